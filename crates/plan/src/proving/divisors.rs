//! Which divisors a general theorem assumes to be nonzero: the factors of those that were written,
//! less each that follows from the others.

use super::draft::{Draft, Part};
use super::numeral;
use crate::algebra::{Poly, divide};
use crate::hypothesis::Factor;
use crate::proposition::Proposition::NonZero;
use crate::{Result, Term, TermId, TermTable};
use num_bigint::BigInt;

/// A divisor of more factors than this is taken whole.
const MOST_FACTORS: usize = 32;

/// The search for what follows from what is quadratic, so it is left out beyond this many factors.
const MOST_COMPARED: usize = 64;

/// A division that fails may first take a step for each degree.
const HIGHEST_COMPARED: u64 = 1000;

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

/// Once the statement is read, assumes the numerals and the factors without division that do not
/// follow from others. A factor with a division waits until the proof knows its numerator.
pub fn choose(draft: &mut Draft) -> Result<()> {
    let general = draft.general.get_or_insert_default();
    let numerals = std::mem::take(&mut general.written_numerals);
    let factors = Vec::from_iter(general.factors.keys().copied());
    for n in numerals {
        numeral::prove(draft, &n)?;
    }
    let mut kept = Vec::new();
    for id in factors {
        if !draft.terms.has_division(id) && draft.known(NonZero(id)).is_none() {
            kept.push(draft.evaluated(draft.terms[id].clone())?);
        }
    }
    // The largest goes first, so that a product gives way to its factors.
    let degree = |f: &Poly| (0..f.width()).map(|at| f.degree(at) as u128).sum::<u128>();
    kept.sort_by_cached_key(|part| (degree(&part.value), part.value.len(), part.value.bits()));
    for at in (0..kept.len()).rev() {
        let part = kept.remove(at);
        if multiple_of(draft, &part.value, &kept)?.is_none() {
            kept.insert(at, part);
        }
    }
    for part in kept {
        draft.assume_for_proof(NonZero(part.term));
        draft.general.get_or_insert_default().nonzero.push(part);
    }
    Ok(())
}

/// Some of `others`, perhaps repeated, whose product `f` divides once it is multiplied by a numeral
/// that is known to be nonzero.
pub fn multiple_of(draft: &Draft, f: &Poly, others: &[Part]) -> Result<Option<Vec<Part>>> {
    if let Some(same) = others.iter().find(|g| g.value == *f) {
        return Ok(Some(vec![same.clone()]));
    }
    let is_low = |f: &Poly| (0..f.width()).all(|at| f.degree(at) <= HIGHEST_COMPARED);
    if others.len() > MOST_COMPARED || !is_low(f) {
        return Ok(None);
    }
    let (ring, mut rest, mut used) = (&draft.rings.plain, f.clone(), Vec::new());
    let others = others.iter().filter(|g| is_low(&g.value));
    for g in others.clone().filter(|g| g.value.as_integer().is_none()) {
        while used.len() < MOST_COMPARED
            && let Some((_, quotient)) = divide(ring, &rest, &g.value)?
        {
            rest = quotient;
            used.push(g.clone());
        }
    }
    for g in others {
        if rest.as_integer().is_none() && divide(ring, &g.value, &rest)?.is_some() {
            rest = draft.rings.constant(1);
            used.push(g.clone());
        }
    }
    if rest.as_integer().is_none() {
        return Ok(None);
    }
    let mut product = draft.rings.constant(1);
    for g in &used {
        product = draft.rings.plain_times(&product, &g.value)?;
    }
    let is_covered = |(scale, _): (BigInt, Poly)| numeral::is_covered(draft, &scale);
    Ok(divide(ring, &product, f)?
        .is_some_and(is_covered)
        .then_some(used))
}
