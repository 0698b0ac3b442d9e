//! Sums, and the schoolbook product that defines multiplication.

use std::collections::BTreeMap;

use polycert_ring::{DecidableEq, Error, Result, Ring};

use super::{MultiPolynomial, WRONG_VARIABLES};
use crate::merge::{Sign, merge};

impl<E: Clone> MultiPolynomial<E> {
    /// `-self`.
    pub fn neg<R: Ring<Element = E>>(&self, ring: &R) -> Self {
        Self {
            variables: self.variables,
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
        self.check_variables(other)?;
        let mut sum =
            Self::with_capacity(self.variables, self.term_count().max(other.term_count()));
        merge(ring, self.terms(), sign, other.terms(), |monomial, c| {
            sum.push(ring, monomial, c)
        })?;
        Ok(sum)
    }

    /// `factor·self`.
    pub fn scale<R: DecidableEq<Element = E>>(&self, ring: &R, factor: &E) -> Result<Self> {
        self.map(ring, |coefficient| ring.mul(factor, coefficient))
    }

    /// The value at `point`, which has one element for each variable.
    pub fn evaluate<R: Ring<Element = E>>(&self, ring: &R, point: &[E]) -> Result<E> {
        if point.len() != self.variables {
            return Err(WRONG_VARIABLES);
        }
        let mut value = ring.zero();
        for (monomial, coefficient) in self.terms() {
            let mut term = coefficient.clone();
            for (base, &exponent) in point.iter().zip(monomial).filter(|factor| *factor.1 > 0) {
                term = ring.mul(&term, &ring.pow(base, exponent)?)?;
            }
            ring.add_assign(&mut value, &term)?;
        }
        Ok(value)
    }

    /// `self·other`, by multiplying every term by every term. The coefficients need not commute.
    ///
    /// It fails if the two degrees in some variable add up to more than `u64::MAX`.
    pub fn schoolbook<R: DecidableEq<Element = E>>(&self, ring: &R, other: &Self) -> Result<Self> {
        self.check_variables(other)?;
        let mut sums = BTreeMap::<Vec<u64>, E>::new();
        let mut monomial = vec![0; self.variables];
        for (left, a) in self.terms() {
            for (right, b) in other.terms() {
                multiply_monomials(&mut monomial, left, right)?;
                match sums.get_mut(&monomial) {
                    Some(sum) => ring.add_product(sum, a, b)?,
                    None => drop(sums.insert(monomial.clone(), ring.mul(a, b)?)),
                }
            }
        }
        Self::from_terms(ring, self.variables, sums)
    }
}

pub(super) fn multiply_monomials(product: &mut [u64], left: &[u64], right: &[u64]) -> Result<()> {
    for (exponent, (i, j)) in product.iter_mut().zip(left.iter().zip(right)) {
        *exponent = i.checked_add(*j).ok_or(Error::ExponentOverflow)?;
    }
    Ok(())
}
