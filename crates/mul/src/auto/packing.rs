//! Kronecker substitution: a monomial as one number in a mixed radix, first variable highest.

use num_traits::PrimInt;
use polycert_poly::MultiPolynomial;
use polycert_ring::{Error, Result};

/// A packed monomial. Keys add as monomials multiply, and are ordered as they are.
pub(crate) trait Key: PrimInt + From<u64> {
    fn of(index: usize) -> Self {
        (index as u64).into()
    }

    fn low_word(self) -> u64;

    /// All of its bits in one word, for hashing.
    fn fold(self) -> u64;
}

pub(super) const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

impl Key for u64 {
    #[inline]
    fn low_word(self) -> u64 {
        self
    }

    #[inline]
    fn fold(self) -> u64 {
        self
    }
}

impl Key for u128 {
    #[inline]
    fn low_word(self) -> u64 {
        self as u64
    }

    #[inline]
    fn fold(self) -> u64 {
        ((self >> 64) as u64)
            .wrapping_mul(GOLDEN_RATIO)
            .rotate_left(32)
            ^ self as u64
    }
}

/// The degree of `f·g` in each variable, barring zero divisors.
pub(crate) fn degrees<E>(f: &MultiPolynomial<E>, g: &MultiPolynomial<E>) -> Result<Vec<u64>> {
    if f.variables() != g.variables() {
        return Err(Error::Invalid(
            "the factors have different numbers of variables",
        ));
    }
    let sum = |(a, b): (u64, u64)| a.checked_add(b).ok_or(Error::ExponentOverflow);
    f.degrees().into_iter().zip(g.degrees()).map(sum).collect()
}

pub(crate) struct Packing<K> {
    /// The key of each variable.
    weights: Vec<K>,
}

impl<K: Key> Packing<K> {
    /// For monomials up to these degrees; `None` if their keys would not fit `K`.
    pub fn new(degrees: &[u64]) -> Option<Self> {
        let mut weights = vec![K::one(); degrees.len()];
        let mut highest = K::zero();
        for (weight, &degree) in weights.iter_mut().zip(degrees).rev() {
            *weight = highest.checked_add(&K::one())?;
            highest = highest.checked_add(&weight.checked_mul(&degree.into())?)?;
        }
        Some(Self { weights })
    }

    pub fn pack<E>(&self, f: &MultiPolynomial<E>) -> Vec<K> {
        let key = |monomial: &[u64]| {
            let powers = monomial.iter().zip(&self.weights);
            powers.fold(K::zero(), |key, (&power, &weight)| {
                key + weight * power.into()
            })
        };
        f.monomials().map(key).collect()
    }

    /// The monomials of ascending keys, end to end. Neighbours mostly share their first exponents,
    /// so a division is made only where one changes.
    pub fn unpack(&self, keys: &[K]) -> Vec<u64> {
        let mut exponents = vec![0; keys.len() * self.weights.len()];
        let Some((_, weights)) = self.weights.split_last() else {
            return exponents;
        };
        let mut last = vec![0; weights.len()];
        for (&key, monomial) in keys
            .iter()
            .zip(exponents.chunks_exact_mut(self.weights.len()))
        {
            let mut rest = key;
            for ((&weight, last), exponent) in weights.iter().zip(&mut last).zip(&mut *monomial) {
                rest = rest
                    .checked_sub(&(weight * u64::into(*last)))
                    .filter(|&rest| rest < weight)
                    .unwrap_or_else(|| {
                        *last = (rest / weight).low_word();
                        rest % weight
                    });
                *exponent = *last;
            }
            monomial[weights.len()] = rest.low_word();
        }
        exponents
    }
}
