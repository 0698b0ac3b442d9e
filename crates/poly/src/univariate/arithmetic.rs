//! Sums, and the schoolbook product that defines multiplication.

use std::collections::BTreeMap;

use polycert_ring::{DecidableEq, Error, Result, Ring};

use super::Polynomial;
use crate::merge::{Sign, merge};

impl<E: Clone> Polynomial<E> {
    /// `-self`.
    pub fn neg<R: Ring<Element = E>>(&self, ring: &R) -> Self {
        Self {
            exponents: self.exponents.clone(),
            coefficients: self.coefficients.iter().map(|c| ring.neg(c)).collect(),
        }
    }

    /// `self + other`.
    pub fn add<R: DecidableEq<Element = E>>(&self, ring: &R, other: &Self) -> Result<Self> {
        self.combine(ring, Sign::Plus, other)
    }

    /// `self - other`.
    pub fn sub<R: DecidableEq<Element = E>>(&self, ring: &R, other: &Self) -> Result<Self> {
        self.combine(ring, Sign::Minus, other)
    }

    fn combine<R: DecidableEq<Element = E>>(
        &self,
        ring: &R,
        sign: Sign,
        other: &Self,
    ) -> Result<Self> {
        let mut sum = Self::with_capacity(self.term_count().max(other.term_count()));
        merge(ring, self.terms(), sign, other.terms(), |exponent, c| {
            sum.push(ring, exponent, c)
        })?;
        Ok(sum)
    }

    /// `factor·self`.
    pub fn scale<R: DecidableEq<Element = E>>(&self, ring: &R, factor: &E) -> Result<Self> {
        self.map(ring, |coefficient| ring.mul(factor, coefficient))
    }

    /// The value at `point`, with the coefficients on the left of its powers.
    pub fn evaluate<R: Ring<Element = E>>(&self, ring: &R, point: &E) -> Result<E> {
        let (mut value, mut above) = (ring.zero(), self.degree().unwrap_or(0));
        for (exponent, coefficient) in self.terms().rev() {
            value = ring.add(
                &ring.mul(&value, &ring.pow(point, above - exponent)?)?,
                coefficient,
            )?;
            above = exponent;
        }
        ring.mul(&value, &ring.pow(point, above)?)
    }

    /// `self·other`, by multiplying every term by every term. The coefficients need not commute.
    ///
    /// It fails if the two degrees add up to more than `u64::MAX`.
    pub fn schoolbook<R: DecidableEq<Element = E>>(&self, ring: &R, other: &Self) -> Result<Self> {
        let (Some(degree), Some(other_degree)) = (self.degree(), other.degree()) else {
            return Ok(Self::zero());
        };
        let highest = degree
            .checked_add(other_degree)
            .ok_or(Error::ExponentOverflow)?;
        let lowest = self.exponents[0] + other.exponents[0];
        let accumulate = |slot: &mut Option<E>, a: &E, b: &E| match slot {
            Some(sum) => ring.add_product(sum, a, b),
            None => ring.mul(a, b).map(|product| *slot = Some(product)),
        };
        let pairs = (self.term_count() as u64).saturating_mul(other.term_count() as u64);
        // An array is faster than a tree, provided that most of it can be used.
        if highest - lowest < pairs {
            let mut sums = vec![None; (highest - lowest) as usize + 1];
            for (i, a) in self.terms() {
                for (j, b) in other.terms() {
                    accumulate(&mut sums[(i + j - lowest) as usize], a, b)?;
                }
            }
            Self::from_terms(
                ring,
                (lowest..=highest)
                    .zip(sums)
                    .filter_map(|(e, sum)| Some((e, sum?))),
            )
        } else {
            let mut sums = BTreeMap::new();
            for (i, a) in self.terms() {
                for (j, b) in other.terms() {
                    accumulate(sums.entry(i + j).or_default(), a, b)?;
                }
            }
            Self::from_terms(
                ring,
                sums.into_iter().filter_map(|(e, sum)| Some((e, sum?))),
            )
        }
    }
}
