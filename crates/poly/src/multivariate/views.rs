//! A polynomial in several variables, seen as one in some of them.

use std::borrow::Cow;
use std::collections::BTreeMap;

use polycert_ring::{DecidableEq, Result, Units};

use super::MultiPolynomial;
use super::arithmetic::multiply_monomials;
use crate::Polynomial;

impl<E: Clone> MultiPolynomial<E> {
    /// The coefficients of the monomials in `chosen`, as polynomials in the other variables.
    pub(crate) fn collect_in<R: DecidableEq<Element = E>>(
        &self,
        ring: &R,
        chosen: &[usize],
    ) -> BTreeMap<Vec<u64>, Self> {
        let mut groups = BTreeMap::new();
        let mut rest = vec![0; self.variables];
        let mut key = vec![0; chosen.len()];
        for (monomial, coefficient) in self.terms() {
            rest.copy_from_slice(monomial);
            for (exponent, &variable) in key.iter_mut().zip(chosen) {
                *exponent = std::mem::take(&mut rest[variable]);
            }
            let group = match groups.get_mut(&key) {
                Some(group) => group,
                None => groups
                    .entry(key.clone())
                    .or_insert(Self::zero(self.variables)),
            };
            group.push(ring, &rest, coefficient.clone());
        }
        groups
    }

    /// The coefficient of one power of `variable`, as a polynomial in the others.
    pub(crate) fn coefficient_of<R: DecidableEq<Element = E>>(
        &self,
        ring: &R,
        variable: usize,
        power: u64,
    ) -> Self {
        let mut part = Self::zero(self.variables);
        for (monomial, coefficient) in self.terms().filter(|term| term.0[variable] == power) {
            part.push(ring, monomial, coefficient.clone());
        }
        part.map_exponents(|index, exponent| if index == variable { 0 } else { exponent })
    }

    /// Puts a polynomial in `variable`, whose coefficients are free of it, back together.
    pub(crate) fn flatten<R: DecidableEq<Element = E>>(
        ring: &R,
        variables: usize,
        variable: usize,
        nested: Polynomial<Self>,
    ) -> Result<Self> {
        let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
        for (exponent, part) in nested.into_terms() {
            let part =
                part.map_exponents(|index, old| if index == variable { exponent } else { old });
            exponents.extend(part.exponents);
            coefficients.extend(part.coefficients);
        }
        Self::from_parts(ring, variables, exponents, coefficients)
    }

    /// Changes each exponent, given with its variable, in a way that keeps the order of the terms.
    pub(crate) fn map_exponents(mut self, change: impl Fn(usize, u64) -> u64) -> Self {
        for (exponent, variable) in self.exponents.iter_mut().zip((0..self.variables).cycle()) {
            *exponent = change(variable, *exponent);
        }
        self
    }

    /// The product with one term.
    pub(crate) fn times_term<R: DecidableEq<Element = E>>(
        self,
        ring: &R,
        monomial: &[u64],
        coefficient: &E,
    ) -> Result<Self> {
        if is_one(ring, monomial, coefficient) {
            return Ok(self);
        }
        multiply_monomials(&mut vec![0; self.variables], &self.degrees(), monomial)?;
        let scaled = if ring.is_one(coefficient) {
            self
        } else {
            self.scale(ring, coefficient)?
        };
        Ok(scaled.map_exponents(|variable, exponent| exponent + monomial[variable]))
    }

    /// The quotient by a term that divides every term.
    pub(crate) fn over_term<R: Units<Element = E>>(
        &self,
        ring: &R,
        monomial: &[u64],
        coefficient: &E,
    ) -> Result<Cow<'_, Self>> {
        if is_one(ring, monomial, coefficient) {
            return Ok(Cow::Borrowed(self));
        }
        let scaled = if ring.is_one(coefficient) {
            self.clone()
        } else {
            self.map(ring, |c| ring.divide(c, coefficient))?
        };
        let lower = |variable: usize, exponent| exponent - monomial[variable];
        Ok(Cow::Owned(scaled.map_exponents(lower)))
    }

    /// The highest monomial that divides every term.
    pub(crate) fn common_monomial(&self) -> Vec<u64> {
        let lowest = |variable: usize| {
            let exponents = self.monomials().map(|monomial| monomial[variable]);
            match exponents.clone().any(|exponent| exponent == 0) {
                true => 0,
                false => exponents.min().unwrap_or(0),
            }
        };
        (0..self.variables).map(lowest).collect()
    }

    /// `polynomial`, as the only variable.
    pub(crate) fn wrap(polynomial: &Polynomial<E>) -> Self {
        Self {
            variables: 1,
            exponents: polynomial.exponents().to_vec(),
            coefficients: polynomial.coefficients().to_vec(),
        }
    }

    /// The polynomial in `variable`, when no other occurs.
    pub(crate) fn only_in<R: DecidableEq<Element = E>>(
        self,
        ring: &R,
        variable: usize,
    ) -> Polynomial<E> {
        let mut polynomial = Polynomial::with_capacity(self.term_count());
        for (monomial, coefficient) in self.exponents.chunks(self.variables).zip(self.coefficients)
        {
            polynomial.push(ring, monomial[variable], coefficient);
        }
        polynomial
    }
}

fn is_one<R: DecidableEq>(ring: &R, monomial: &[u64], coefficient: &R::Element) -> bool {
    ring.is_one(coefficient) && monomial.iter().all(|&exponent| exponent == 0)
}
