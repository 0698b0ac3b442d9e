//! The theorem of an identity, which may follow from given equations.

use super::lemmas;
use super::request::Request;
use crate::grid::Grid;
use crate::proving::divisors;
use crate::proving::draft::Draft;
use crate::proving::givens::follows;
use crate::stating::forms;
use crate::stating::reader::Reader;
use crate::{Plan, Proposition, Result, Term};
use polycert_certificate::claimed::Identity;

pub fn add(plan: &mut Plan, request: &Request, claim: Identity) -> Result<()> {
    let mut own = Draft::general(request.ring(), request.steps);
    let draft = &mut own;
    let mut reader = Reader::new(request.checked, lemmas::expression_step(request));
    let left = reader.original(draft, claim.left, "p")?;
    let right = reader.original(draft, claim.right, "q")?;
    let sides @ [a, b] = [left.term(), right.term()];
    let shape = left.grid.shape.or(right.grid.shape);
    let difference = draft.terms.add(Term::Sub(a, b));
    reader.advance(draft, &Grid::new(shape, [difference]))?;
    let mut givens = Vec::new();
    for &(p, q) in claim.givens {
        let p = reader.original(draft, p, "given")?;
        let q = reader.original(draft, q, "given")?;
        draft.assume(Proposition::Equal(p.term(), q.term()));
        givens.push([p, q]);
    }
    divisors::choose(draft)?;
    let known = Vec::from_iter(givens.iter().map(|[p, q]| [p.term(), q.term()]));
    let facts = match &lemmas::multiples(draft, request, &known)?[..] {
        multiples @ [_, ..] if !reader.is_skipped => {
            vec![follows(draft, sides, multiples, &reader.hints)?]
        }
        _ => reader.equal(draft, &left.grid, &right.grid)?,
    };
    let equation = [[left, right]];
    let outcome = forms::conclude(draft, &reader, "An identity", facts, &equation, &givens)?;
    plan.add(own, request.name, outcome);
    Ok(())
}
