//! Equations without division, which in a field may hold only once a factor is cancelled.

use super::combination::{self, Multiples};
use super::draft::Draft;
use super::nonzero;
use crate::algebra::Poly;
use crate::{FactId, Lemma, Proposition, Result, Term, TermId};

/// Applies a lemma of the library. Equations among its hypotheses are decided if they are not
/// known; all other hypotheses must be known.
pub fn apply(draft: &mut Draft, lemma: Lemma) -> Result<FactId> {
    draft.apply_by(lemma, |draft, a, b| decide(draft, a, b, Vec::new()))
}

/// Proves `left = right`, whose sides differ by these multiples and by the ring's relations.
pub fn decide(draft: &mut Draft, left: TermId, right: TermId, by: Multiples) -> Result<FactId> {
    if let Some(fact) = draft.known(Proposition::Equal(left, right)) {
        return Ok(fact);
    }
    match combination::complete(draft, left, right, by)? {
        (None, by) => combination::record(draft, left, right, by),
        (Some(scale), by) => cancel(draft, left, right, scale, |draft, left, right| {
            combination::record(draft, left, right, by)
        }),
    }
}

/// Proves `left = right` in a field, from a proof that they are equal when multiplied by `factor`.
pub fn cancel(
    draft: &mut Draft,
    left: TermId,
    right: TermId,
    factor: Poly,
    prove: impl FnOnce(&mut Draft, TermId, TermId) -> Result<FactId>,
) -> Result<FactId> {
    let (factor, one) = (draft.part(factor), draft.terms.natural(1_u8));
    nonzero::prove(draft, &factor)?;
    let c = factor.term;
    let [scaled, other] = [left, right].map(|side| draft.terms.add(Term::Mul(side, c)));
    let padded = draft.terms.add(Term::Mul(scaled, one));
    prove(draft, padded, other)?;
    apply(draft, Lemma::QuotientSelf([left]))?;
    apply(draft, Lemma::QuotientSelf([right]))?;
    apply(draft, Lemma::QuotientReplace([left, left, one, scaled, c]))?;
    let arguments = [left, right, scaled, c, right, one];
    apply(draft, Lemma::QuotientEqual(arguments))
}
