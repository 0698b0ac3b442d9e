//! The lemmas by which a chain proves an identity. Each becomes a fact of its theorem.

use super::request::Request;
use crate::algebra::{Scalar, evaluate};
use crate::proving::draft::Draft;
use crate::proving::fraction::Hints;
use crate::proving::givens::{Given, follows};
use crate::{Result, Term, TermId, out_of_reach};
use polycert_certificate::{Fact, Link, Rule, Statement, Step};
use polycert_checker::Checked;

/// The step that runs an identity's sides, unless a chain reaches their difference itself.
pub fn expression_step<'a>(request: &Request<'a>) -> Option<&'a Step> {
    let step = request.step();
    match step.rule {
        Rule::Chain(_) => step.premises.first().map(|&id| request.checked.step(id)),
        _ => Some(step),
    }
}

/// Proves the lemmas, if there are any, and gives the multiples by which the sides differ.
pub fn multiples(
    draft: &mut Draft,
    request: &Request,
    givens: &[[TermId; 2]],
) -> Result<Vec<Given>> {
    let checked = request.checked;
    let Rule::Chain(chain) = &request.step().rule else {
        return with_multipliers(checked, request.step(), givens);
    };
    let mut facts = Vec::new();
    for fact in &chain.facts {
        let Fact::Hypothesis(place) = fact else {
            return out_of_reach("an identity has a nonzero fact");
        };
        facts.push(givens[*place]);
    }
    for link in &chain.links {
        let multiples = of_link(draft, checked, link, &facts)?;
        let Some(lemma) = link.polynomial else {
            return Ok(multiples);
        };
        let lemma = checked.scalar(lemma)?;
        if lemma.denominator.is_some() {
            return out_of_reach("a polynomial of a chain has a denominator");
        }
        let sides = [
            draft.terms.for_proof(&lemma.numerator),
            draft.terms.natural(0_u8),
        ];
        follows(draft, sides, &multiples, &Hints::new())?;
        facts.push(sides);
    }
    let premise = expression_step(request).map(|step| (step, &step.conclusion));
    let Some((premise, Statement::Identity { givens, .. })) = premise else {
        return out_of_reach("a chain does not reach its identity");
    };
    let ring = request.ring();
    let mut needed = Vec::new();
    for &(p, q) in givens {
        let [p, q] =
            [p, q].map(|id| -> Result<_> { Ok(evaluate(ring, &checked.expression(id)?)?) });
        needed.push(find(draft, &facts, &ring.sub(p?.scalar()?, q?.scalar()?)?)?);
    }
    with_multipliers(checked, premise, &needed)
}

fn with_multipliers(
    checked: &Checked,
    step: &Step,
    equations: &[[TermId; 2]],
) -> Result<Vec<Given>> {
    let Rule::Expression { multipliers, .. } = &step.rule else {
        return out_of_reach("an identity has an unknown rule");
    };
    let pairs = equations.iter().zip(multipliers);
    pairs
        .map(|(&sides, &id)| Ok((sides, checked.scalar(id)?)))
        .collect()
}

fn of_link(
    draft: &Draft,
    checked: &Checked,
    link: &Link,
    facts: &[[TermId; 2]],
) -> Result<Vec<Given>> {
    let (ring, scale) = (draft.rings.claimed, checked.scalar(link.scale)?);
    let is_one = ring.equal(&scale, &ring.integer(1)?)?;
    let multiple = |&(place, id): &(usize, _)| {
        let mut multiplier = checked.scalar(id)?;
        if !is_one {
            multiplier = ring.mul(&multiplier, &ring.inverse(&scale)?)?;
        }
        Ok((facts[place], multiplier))
    };
    link.multiples.iter().map(multiple).collect()
}

/// The fact whose sides have this difference.
fn find(draft: &mut Draft, facts: &[[TermId; 2]], wanted: &Scalar) -> Result<[TermId; 2]> {
    let ring = draft.rings.claimed;
    for &[p, q] in facts {
        let difference = draft.terms.add(Term::Sub(p, q));
        if ring.equal(&draft.terms.value(difference, ring, |x| x)?, wanted)? {
            return Ok([p, q]);
        }
    }
    out_of_reach("a given of a chain's premise is no fact")
}
