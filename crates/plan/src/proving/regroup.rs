//! Long sums of fractions, regrouped into balanced trees.
//!
//! From the left, each partial sum is nearly as large as the whole, and a proof must write them all.

use super::draft::Draft;
use super::equation::apply;
use crate::{Lemma, Result, Term, TermId, TermTable};

/// A shorter sum is added as it was written.
const FEWEST_SUMMANDS: usize = 32;

/// The partial sums of `sum` in order, as far down as they are `open`, if those are many.
pub fn partial_sums(
    terms: &TermTable,
    sum: TermId,
    open: impl Fn(TermId) -> bool,
) -> Option<Vec<TermId>> {
    let before = |&id: &TermId| match terms[id] {
        Term::Add(a, _) | Term::Sub(a, _) if open(id) => Some(a),
        _ => None,
    };
    let mut sums = Vec::from_iter(std::iter::successors(Some(sum), before));
    sums.reverse();
    (sums.len() >= FEWEST_SUMMANDS).then_some(sums)
}

/// Proves that the last of some partial sums is the first plus a balanced tree, which it gives.
pub fn balanced(draft: &mut Draft, sums: &[TermId]) -> Result<TermId> {
    let (first, middle, last) = (sums[0], sums.len() / 2, sums[sums.len() - 1]);
    match draft.terms[last] {
        Term::Add(_, b) if sums.len() == 2 => apply(draft, Lemma::EqualSelf([last])).map(|_| b),
        Term::Sub(_, b) if sums.len() == 2 => {
            apply(draft, Lemma::SubAsAdd([first, b]))?;
            Ok(draft.terms.add(Term::Neg(b)))
        }
        _ => {
            let a = balanced(draft, &sums[..=middle])?;
            let b = balanced(draft, &sums[middle..])?;
            apply(draft, Lemma::AddTwice([first, sums[middle], last, a, b]))?;
            Ok(draft.terms.add(Term::Add(a, b)))
        }
    }
}
