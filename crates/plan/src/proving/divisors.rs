//! Which divisors a general theorem assumes to be nonzero: the factors of those that were written,
//! less each that follows from the others.

use super::combination::apply;
use super::draft::{Draft, Part};
use super::{multiple, numeral};
use crate::algebra::Poly;
use crate::hypothesis::Factor;
use crate::proposition::Proposition::NonZero;
use crate::{Lemma, Result, Term, TermId, TermTable};

/// A divisor of more factors than this is taken whole.
const MOST_FACTORS: usize = 32;

/// A factor of more terms than this is not squared.
const LONGEST_SQUARED: usize = 32;

/// The factors of a divisor as it was written, each with the way to it. A number is not split.
pub fn factors(terms: &TermTable, divisor: TermId) -> Vec<(TermId, Vec<Factor>)> {
    let (mut factors, mut pending) = (Vec::new(), vec![(divisor, Vec::new())]);
    while let Some((id, path)) = pending.pop() {
        if factors.len().max(path.len()) >= MOST_FACTORS {
            return vec![(divisor, Vec::new())];
        }
        let step = |operand, factor| (operand, [&path[..], &[factor]].concat());
        match terms[id] {
            Term::Neg(a) if !terms.is_closed(id) => pending.push(step(a, Factor::Negated)),
            Term::Pow(a, 1..) if !terms.is_closed(id) => pending.push(step(a, Factor::Base)),
            Term::Mul(a, b) if !terms.is_closed(id) => {
                pending.extend([step(b, Factor::Right), step(a, Factor::Left)]);
            }
            _ => factors.push((id, path)),
        }
    }
    factors
}

/// Notes a divisor of the statement. The first form of the theorem assumes that it is nonzero,
/// unless it is a number.
pub fn note(draft: &mut Draft, divisor: TermId) {
    let (terms, is_closed) = (&draft.terms, draft.terms.is_closed(divisor));
    if let Some(general) = &mut draft.general {
        for (factor, path) in factors(terms, divisor) {
            if !terms.is_closed(factor) {
                general.factors.entry(factor).or_insert((divisor, path));
                continue;
            }
            let splits = |id| matches!(terms[id], Term::Neg(_) | Term::Mul(..) | Term::Pow(_, 1..));
            for id in terms.uses([factor], splits).into_keys() {
                if let Term::Natural(n) = &terms[id] {
                    general.written_numerals.insert(n.clone().into());
                }
            }
        }
        if !is_closed && general.divisors.insert(divisor) {
            draft.stated.push(NonZero(divisor));
        }
    } else if !is_closed {
        draft.assume(NonZero(divisor));
    }
}

/// Once the statement is read, assumes the factors without division and then the numerals that do
/// not follow from others. A factor with a division waits until the proof knows its numerator.
pub fn choose(draft: &mut Draft) -> Result<()> {
    let general = draft.general.get_or_insert_default();
    let numerals = general.written_numerals.clone();
    let mut kept = Vec::new();
    for id in Vec::from_iter(general.factors.keys().copied()) {
        if !draft.terms.has_division(id) && draft.known(NonZero(id)).is_none() {
            kept.push(draft.evaluated(draft.terms[id].clone())?);
        }
    }
    // The largest goes first, so that a product gives way to its factors.
    let degree = |f: &Poly| (0..f.width()).map(|at| f.degree(at) as u128).sum::<u128>();
    kept.sort_by_cached_key(|part| (degree(&part.value), part.value.len(), part.value.bits()));
    for at in (0..kept.len()).rev() {
        let part = kept.remove(at);
        let multiple = multiple::find(&draft.rings, &part.value, &kept)?;
        if !multiple.is_some_and(|found| numeral::is_covered(draft, &found.scale)) {
            kept.insert(at, part);
        }
    }
    for part in kept {
        draft.assume_for_proof(NonZero(part.term));
        keep(draft, part)?;
    }
    (numerals.iter()).try_for_each(|n| numeral::prove(draft, n).map(drop))
}

/// Notes that the theorem assumes a polynomial to be nonzero. Then so is a numeral that divides it,
/// or under a relation its square: 2 divides that of `1 + i`.
pub fn keep(draft: &mut Draft, part: Part) -> Result<()> {
    let (mut multiple, f) = (part.clone(), &part.value);
    if !draft.relations.is_empty() && f.len() <= LONGEST_SQUARED && multiple::is_low(f) {
        apply(draft, Lemma::NonZeroPow([part.term], 2))?;
        multiple = draft.evaluated(Term::Pow(part.term, 2))?;
    }
    draft.general.get_or_insert_default().nonzero.push(part);
    numeral::note_content(draft, &multiple)
}
