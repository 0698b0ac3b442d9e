//! Equations without division whose sides differ by multiples of known equations, among them the
//! ring's relations.

use super::draft::Draft;
use crate::algebra::{Poly, Rings, reduce_noting};
use crate::{FactId, Lemma, Proof, Proposition, Result, Term, TermId, out_of_reach};

/// Facts `P = Q`, each with its multiplier.
pub type Multiples = Vec<(FactId, TermId)>;

/// Proves `left = right`, which follows from the ring's relations without any division.
pub fn decide(draft: &mut Draft, left: TermId, right: TermId) -> Result<FactId> {
    match complete(draft, left, right, Vec::new())? {
        (None, multiples) => record(draft, left, right, multiples),
        (Some(_), _) => out_of_reach("an equation needs a division by a relation's coefficient"),
    }
}

/// Applies a lemma whose equations [`decide`] can prove.
pub fn apply(draft: &mut Draft, lemma: Lemma) -> Result<FactId> {
    draft.apply_by(lemma, decide)
}

/// Records `left = right`, whose sides differ by exactly these multiples.
pub fn record(draft: &mut Draft, left: TermId, right: TermId, by: Multiples) -> Result<FactId> {
    draft.require_room()?;
    Ok(draft.record(Proposition::Equal(left, right), Proof::Decide(by)))
}

/// Adds multiples of the relations, so that all add up to `c * (left - right)`. Gives `c` too,
/// unless it is 1.
pub fn complete(
    draft: &mut Draft,
    left: TermId,
    right: TermId,
    mut multiples: Multiples,
) -> Result<(Option<Poly>, Multiples)> {
    if draft.relations.is_empty() {
        return Ok((None, multiples));
    }
    let mut rest = draft.terms.add(Term::Sub(left, right));
    for &(fact, multiplier) in &multiples {
        let given = difference(draft, draft.proposition(fact))?;
        let multiple = draft.terms.add(Term::Mul(multiplier, given));
        rest = draft.terms.add(Term::Sub(rest, multiple));
    }
    let rest = draft.terms.polynomial(rest, &draft.rings.plain)?;
    let (scale, multipliers) = divide_by_relations(&draft.rings, rest)?;
    if let Some(scale) = &scale {
        let factor = draft.terms.for_proof(scale);
        for (_, multiplier) in &mut multiples {
            *multiplier = draft.terms.add(Term::Mul(factor, *multiplier));
        }
    }
    for (&(fact, is_negated), q) in draft.relations.iter().zip(multipliers) {
        if !q.is_empty() {
            let q = if is_negated { q.neg() } else { q };
            multiples.push((fact, draft.terms.for_proof(&q)));
        }
    }
    Ok((scale, multiples))
}

/// The difference of the sides of an equation or an inequation.
pub fn difference(draft: &mut Draft, relation: Proposition) -> Result<TermId> {
    match relation.terms()[..] {
        [p, q] => Ok(draft.terms.add(Term::Sub(p, q))),
        _ => out_of_reach(format!("{relation:?} has no two sides")),
    }
}

/// `(c, multipliers)` with `c*f = Σ multiplier*relation`, where `None` is 1.
fn divide_by_relations(rings: &Rings, f: Poly) -> Result<(Option<Poly>, Vec<Poly>)> {
    let (ring, plain) = (rings.claimed, &rings.plain);
    let mut multipliers = vec![Poly::zero(ring.width()); ring.relations.len()];
    let mut rest = reduce_noting(ring, f, &mut multipliers)?;
    if let (Some((re, im)), Some(modulus)) = (&ring.gaussian_modulus, rings.gaussian_modulus()) {
        let (quotient, _) = ring.gaussian_quotient(&rest.numerator, re, im)?;
        let multiple = plain.raw_product(&quotient, &modulus)?;
        rest = reduce_noting(ring, rest.numerator.add(&multiple.neg()), &mut multipliers)?;
        multipliers.push(quotient);
    }
    if !rest.is_zero() {
        return out_of_reach("an equation does not follow from the ring's relations");
    }
    Ok((rest.denominator, multipliers))
}
