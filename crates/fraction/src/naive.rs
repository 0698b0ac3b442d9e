//! Fractions that are never reduced: the definition of their arithmetic.

use polycert_ring::{
    BigInt, Commutative, DecidableEq, IntegralDomain, NumberSystem, Result, Ring, Units,
};

use crate::Fraction;

/// The fractions of any integral domain, never reduced.
///
/// They form a field: wrap this in [`AsField`](polycert_ring::AsField) to use it as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NaiveFractions<R> {
    base: R,
}

impl<R: IntegralDomain> NaiveFractions<R> {
    /// The fractions of `base`.
    pub fn new(base: R) -> Self {
        Self { base }
    }

    /// The ring of numerators and denominators.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// `numerator/denominator`.
    pub fn fraction(
        &self,
        numerator: R::Element,
        denominator: R::Element,
    ) -> Result<Fraction<R::Element>> {
        Fraction::new(&self.base, numerator, denominator)
    }

    /// Whether `n1·d2 = n2·d1`. Where those products fail, this returns the error and
    /// [`DecidableEq::equal`] returns false.
    pub fn try_equal(&self, a: &Fraction<R::Element>, b: &Fraction<R::Element>) -> Result<bool> {
        let base = &self.base;
        if base.equal(&a.denominator, &b.denominator) {
            return Ok(base.equal(&a.numerator, &b.numerator));
        }
        Ok(base.equal(
            &base.mul(&a.numerator, &b.denominator)?,
            &base.mul(&b.numerator, &a.denominator)?,
        ))
    }
}

impl<R: IntegralDomain> Ring for NaiveFractions<R> {
    type Element = Fraction<R::Element>;

    fn zero(&self) -> Self::Element {
        Fraction::whole(&self.base, self.base.zero())
    }

    fn one(&self) -> Self::Element {
        Fraction::whole(&self.base, self.base.one())
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        Fraction {
            numerator: self.base.neg(&a.numerator),
            denominator: a.denominator.clone(),
        }
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        let mut numerator = self.base.mul(&a.numerator, &b.denominator)?;
        self.base
            .add_product(&mut numerator, &b.numerator, &a.denominator)?;
        self.fraction(numerator, self.base.mul(&a.denominator, &b.denominator)?)
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        self.fraction(
            self.base.mul(&a.numerator, &b.numerator)?,
            self.base.mul(&a.denominator, &b.denominator)?,
        )
    }

    fn pow(&self, a: &Self::Element, exponent: u64) -> Result<Self::Element> {
        self.fraction(
            self.base.pow(&a.numerator, exponent)?,
            self.base.pow(&a.denominator, exponent)?,
        )
    }

    fn integer(&self, n: &BigInt) -> Result<Self::Element> {
        Ok(Fraction::whole(&self.base, self.base.integer(n)?))
    }

    fn number_system(&self) -> Option<NumberSystem> {
        (self.base.number_system()? == NumberSystem::Integers).then_some(NumberSystem::Rationals)
    }

    fn to_ratio(&self, a: &Self::Element) -> Option<(BigInt, BigInt)> {
        self.number_system()?;
        let (n, d) = (
            self.base.to_ratio(&a.numerator)?.0,
            self.base.to_ratio(&a.denominator)?.0,
        );
        Some(if d < BigInt::ZERO { (-n, -d) } else { (n, d) })
    }
}

impl<R: IntegralDomain> DecidableEq for NaiveFractions<R> {
    fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.try_equal(a, b) == Ok(true)
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        self.base.is_zero(&a.numerator)
    }

    fn is_one(&self, a: &Self::Element) -> bool {
        self.base.equal(&a.numerator, &a.denominator)
    }
}

impl<R: IntegralDomain> Units for NaiveFractions<R> {
    fn try_inverse(&self, a: &Self::Element) -> Result<Option<Self::Element>> {
        Ok(self
            .fraction(a.denominator.clone(), a.numerator.clone())
            .ok())
    }
}

impl<R: IntegralDomain> Commutative for NaiveFractions<R> {}
impl<R: IntegralDomain> IntegralDomain for NaiveFractions<R> {}
