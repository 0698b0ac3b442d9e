//! The element of a field of fractions.

use polycert_ring::{DecidableEq, Error, GcdRing, Result, Ring};

/// A numerator and a nonzero denominator.
///
/// `==` compares the parts. That is equality in the field unless the arithmetic is naive.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<E> {
    pub(crate) numerator: E,
    pub(crate) denominator: E,
}

impl<E> Fraction<E> {
    /// The numerator.
    pub fn numerator(&self) -> &E {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &E {
        &self.denominator
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (E, E) {
        (self.numerator, self.denominator)
    }

    pub(crate) fn new<R: DecidableEq<Element = E>>(
        ring: &R,
        numerator: E,
        denominator: E,
    ) -> Result<Self> {
        if ring.is_zero(&denominator) {
            Err(Error::DivisionByZero)
        } else {
            Ok(Self {
                numerator,
                denominator,
            })
        }
    }

    pub(crate) fn whole<R: Ring<Element = E>>(ring: &R, numerator: E) -> Self {
        Self {
            numerator,
            denominator: ring.one(),
        }
    }

    /// Makes the denominator canonical. Also returns the unit that both parts were multiplied by.
    pub(crate) fn normalise<R: GcdRing<Element = E>>(mut self, ring: &R) -> Result<(Self, E)> {
        let unit = ring.canonical_unit(&self.denominator)?;
        if !ring.is_one(&unit) {
            self.numerator = ring.mul(&unit, &self.numerator)?;
            self.denominator = ring.mul(&unit, &self.denominator)?;
        }
        Ok((self, unit))
    }
}
