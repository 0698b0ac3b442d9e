//! The theorem of an identity, which may follow from given equations.

use super::lemmas;
use super::request::Request;
use crate::algebra::{Poly, Rings, Scalar, divide};
use crate::grid::Grid;
use crate::proving::divisors;
use crate::proving::draft::Draft;
use crate::proving::equation::{apply, cancel, decide};
use crate::proving::fraction::{self, Hints};
use crate::proving::slices::sliced;
use crate::stating::forms;
use crate::stating::reader::Reader;
use crate::{FactId, Lemma, Plan, Proposition, Result, Term, TermId};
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

/// Proves an equation whose sides differ by multiples of known ones.
pub fn follows(
    draft: &mut Draft,
    [left, right]: [TermId; 2],
    givens: &[([TermId; 2], Scalar)],
    hints: &Hints,
) -> Result<FactId> {
    let one = draft.rings.constant(1);
    let fraction = fraction::of_difference(draft, left, right, hints)?;
    let denominator = fraction.as_ref().map_or(&one, |[_, d]| &d.value);

    // The goal's numerator is Σ (u / c) * given, for the given's numerator. `scale` collects the c.
    let mut scale = one.clone();
    let mut multiples: Vec<(FactId, Poly)> = Vec::new();
    for &([p, q], ref multiplier) in givens.iter().filter(|(_, m)| !m.is_zero()) {
        let (fact, below) = match fraction::of_difference(draft, p, q, &Hints::new())? {
            Some([n, d]) => {
                let fact = apply(draft, Lemma::NumeratorZero([p, q, n.term, d.term]))?;
                (fact, d.value)
            }
            None => (decide(draft, p, q, Vec::new())?, one.clone()),
        };
        let (rings, [m, dm]) = (&draft.rings, draft.rings.parts(multiplier));
        let (u, c) = ratio(rings, [m, denominator.clone()], [dm, below])?;
        for (_, earlier) in &mut multiples {
            *earlier = rings.times(earlier, &c)?;
        }
        multiples.push((fact, rings.times(&u, &scale)?));
        scale = rings.times(&scale, &c)?;
    }
    let by = sliced(draft, &multiples)?;
    let (a, b) = match &fraction {
        Some([n, _]) => (n.term, draft.terms.natural(0_u8)),
        None => (left, right),
    };
    let fact = if scale == one {
        decide(draft, a, b, by)?
    } else {
        cancel(draft, a, b, scale, |draft, a, b| decide(draft, a, b, by))?
    };
    fraction.map_or(Ok(fact), |[n, d]| {
        apply(draft, Lemma::QuotientZero([left, right, n.term, d.term]))
    })
}

/// A product of two polynomials over a product of two, with what divides exactly cancelled.
fn ratio(rings: &Rings, mut above: [Poly; 2], below: [Poly; 2]) -> Result<(Poly, Poly)> {
    let mut denominator = rings.constant(1);
    for mut divisor in below {
        for factor in above.iter_mut().rev() {
            if let Some((scale, quotient)) = divide(&rings.plain, factor, &divisor)? {
                (*factor, divisor) = (quotient, rings.constant(scale));
                break;
            }
        }
        denominator = rings.times(&denominator, &divisor)?;
    }
    let numerator = rings.times(&above[0], &above[1])?;
    Ok(match divide(&rings.plain, &numerator, &denominator)? {
        Some((scale, quotient)) => (quotient, rings.constant(scale)),
        None => (numerator, denominator),
    })
}
