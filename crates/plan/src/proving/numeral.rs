//! Proofs that numerals are nonzero in a field.
//!
//! A general theorem assumes no characteristic. It assumes that a few numerals are nonzero, no two
//! of which share a factor, and every other numeral that it divides by is made of their primes.

use super::combination::apply;
use super::draft::{Draft, Part};
use crate::algebra::{content, over};
use crate::proposition::Proposition::NonZero;
use crate::{FactId, Lemma, Proof, Result, out_of_reach};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// Rather than assume more numerals than this, a general theorem assumes characteristic 0.
const MOST_NUMERALS: usize = 16;

/// Proves that a positive number is nonzero.
pub fn prove(draft: &mut Draft, n: &BigInt) -> Result<FactId> {
    let (term, one) = (draft.terms.integer(n), draft.terms.natural(1_u8));
    let modulus = &draft.rings.claimed.modulus;
    if let Some(fact) = draft.known(NonZero(term)) {
        return Ok(fact);
    }
    let Some(general) = draft.general.as_ref().filter(|g| !g.needs_characteristic) else {
        return Ok(draft.record(NonZero(term), Proof::Numeral));
    };
    let nonzero = [&*general.implied_numerals, &general.numerals].concat();
    apply(draft, Lemma::QuotientSelf([one]))?;
    apply(draft, Lemma::NonZeroDenominator([one; 3]))?;
    if !modulus.is_zero() || !n.is_positive() {
        let Some(inverse) = n.is_positive().then(|| n.modinv(modulus)).flatten() else {
            return out_of_reach("a divisor is zero");
        };
        let inverse = draft.terms.integer(&inverse);
        return apply(draft, Lemma::NonZeroOfFactor([one, term, inverse]));
    }
    let (mut done, mut rest) = (BigInt::one(), n.clone());
    for a in &nonzero {
        // Squaring takes in twice as much of a prime's power at each turn.
        let (mut multiple, mut part) = (a.clone(), BigInt::one());
        while let common = multiple.gcd(&(&rest % &multiple))
            && common != part
        {
            let terms = [&multiple, &common, &(&multiple / &common)];
            let terms = terms.map(|n| draft.terms.integer(n));
            apply(draft, Lemma::NonZeroOfFactor(terms))?;
            (multiple, part) = (product(draft, &common, &common)?, common);
        }
        (done, rest) = (product(draft, &done, &part)?, rest / part);
    }
    if !rest.is_one() {
        draft.require_consent()?;
        let general = draft.general.get_or_insert_default();
        general.needs_characteristic = general.numerals.len() == MOST_NUMERALS;
        if !general.needs_characteristic {
            // 2 ≠ 0 says as much as 4 ≠ 0, and is what a user has at hand.
            for p in 2..100_u32 {
                while (&rest % (p * p)).is_zero() {
                    rest /= p;
                }
            }
            let new = draft.terms.integer(&rest);
            general.numerals.push(rest);
            draft.assume_for_proof(NonZero(new));
        }
        return prove(draft, n);
    }
    let reason = "a numeral is not the product of its parts";
    (draft.known(NonZero(term))).map_or_else(|| out_of_reach(reason), Ok)
}

/// Proves that the content of a nonzero polynomial is nonzero, so that [`prove`] need not assume it.
pub fn note_content(draft: &mut Draft, part: &Part) -> Result<()> {
    let n = content(&part.value, BigInt::ZERO);
    let implied = &mut draft.general.get_or_insert_default().implied_numerals;
    let is_new = n > BigInt::one() && !implied.contains(&n);
    if is_new && implied.len() < MOST_NUMERALS && draft.rings.plain.modulus.is_zero() {
        let (numeral, rest) = (draft.terms.integer(&n), over(&part.value, &n));
        implied.push(n);
        let rest = draft.terms.for_proof(&rest);
        apply(draft, Lemma::NonZeroOfFactor([part.term, numeral, rest]))?;
    }
    Ok(())
}

/// Whether [`prove`] would assume nothing that the statement does not need anyway.
pub fn is_covered(draft: &Draft, n: &BigInt) -> bool {
    let mut rest = n.clone();
    let numerals = draft.general.iter().flat_map(|general| {
        let known = general.numerals.iter().chain(&general.implied_numerals);
        known.chain(&general.written_numerals)
    });
    for a in numerals.filter(|a| a.is_positive()) {
        let mut common = a.gcd(&rest);
        while !common.is_one() {
            rest /= &common;
            common = (&common * &common).gcd(&rest);
        }
    }
    rest.is_one()
}

fn product(draft: &mut Draft, a: &BigInt, b: &BigInt) -> Result<BigInt> {
    let c = a * b;
    let terms = [a, b, &c].map(|n| draft.terms.integer(n));
    apply(draft, Lemma::NonZeroOfProduct(terms))?;
    Ok(c)
}
