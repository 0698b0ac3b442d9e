//! The field of fractions of a GCD ring.

use polycert_ring::{
    AsField, BigInt, BigUint, Commutative, DecidableEq, Euclidean, Field, GcdRing, IntegralDomain,
    NumberSystem, Result, Ring, Units,
};

use crate::{Fraction, Log, NaiveFractions, NoLog, Operation, Reduction, Step, henrici};

/// When common factors are cancelled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arithmetic {
    /// Never.
    Naive,
    /// After each naive operation, by one GCD of the whole numerator and denominator.
    Reduce,
    /// Before multiplying, by GCDs of the operands' parts.
    #[default]
    Henrici,
}

/// The field of fractions of a GCD ring.
///
/// Unless the arithmetic is [`Arithmetic::Naive`], every element is in lowest terms and has a
/// canonical denominator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fractions<R> {
    naive: NaiveFractions<R>,
    arithmetic: Arithmetic,
}

type Element<R> = Fraction<<R as Ring>::Element>;

impl<R: GcdRing> Fractions<R> {
    /// The fractions of `base`.
    pub fn new(base: R, arithmetic: Arithmetic) -> Self {
        Self {
            naive: NaiveFractions::new(base),
            arithmetic,
        }
    }

    /// The ring of numerators and denominators.
    pub fn base(&self) -> &R {
        self.naive.base()
    }

    /// The arithmetic in use.
    pub fn arithmetic(&self) -> Arithmetic {
        self.arithmetic
    }

    /// `numerator/1`.
    pub fn embed(&self, numerator: R::Element) -> Element<R> {
        Fraction::whole(self.base(), numerator)
    }

    /// `numerator/denominator`.
    pub fn fraction(&self, numerator: R::Element, denominator: R::Element) -> Result<Element<R>> {
        self.settle(self.naive.fraction(numerator, denominator)?, &mut NoLog)
    }

    /// `a` in lowest terms with a canonical denominator, whatever the arithmetic.
    pub fn reduce(&self, a: &Element<R>) -> Result<Element<R>> {
        self.reduce_logged(a, &mut NoLog)
    }

    /// [`Fractions::reduce`], with its step.
    pub fn reduce_logged(
        &self,
        a: &Element<R>,
        log: &mut impl Log<R::Element>,
    ) -> Result<Element<R>> {
        let found = self.base().gcd_cofactors(&a.numerator, &a.denominator)?;
        let (result, unit) = Fraction {
            numerator: found.left,
            denominator: found.right,
        }
        .normalise(self.base())?;
        log.record(|| {
            Step::Reduction(Reduction {
                input: a.clone(),
                gcd: found.gcd,
                unit,
                result: result.clone(),
            })
        });
        Ok(result)
    }

    /// `a + b`, with its steps.
    pub fn add_logged(
        &self,
        a: &Element<R>,
        b: &Element<R>,
        log: &mut impl Log<R::Element>,
    ) -> Result<Element<R>> {
        if self.arithmetic == Arithmetic::Henrici {
            return henrici::add(self.base(), a, b, log);
        }
        let sum = self.naive.add(a, b)?;
        log.record(|| Step::NaiveSum(Operation::new(a, b, &sum)));
        self.settle(sum, log)
    }

    /// `a - b`, with the steps of `a + (-b)`.
    pub fn sub_logged(
        &self,
        a: &Element<R>,
        b: &Element<R>,
        log: &mut impl Log<R::Element>,
    ) -> Result<Element<R>> {
        self.add_logged(a, &self.neg(b), log)
    }

    /// `a·b`, with its steps.
    pub fn mul_logged(
        &self,
        a: &Element<R>,
        b: &Element<R>,
        log: &mut impl Log<R::Element>,
    ) -> Result<Element<R>> {
        if self.arithmetic == Arithmetic::Henrici {
            return henrici::mul(self.base(), a, b, log);
        }
        let product = self.naive.mul(a, b)?;
        log.record(|| Step::NaiveProduct(Operation::new(a, b, &product)));
        self.settle(product, log)
    }

    /// `a/b`, with the steps of `a·(1/b)`.
    pub fn div_logged(
        &self,
        a: &Element<R>,
        b: &Element<R>,
        log: &mut impl Log<R::Element>,
    ) -> Result<Element<R>> {
        self.mul_logged(a, &self.inverse(b)?, log)
    }

    /// Turns any fraction into an element.
    fn settle(&self, a: Element<R>, log: &mut impl Log<R::Element>) -> Result<Element<R>> {
        if self.arithmetic == Arithmetic::Naive {
            Ok(a)
        } else {
            self.reduce_logged(&a, log)
        }
    }

    /// Turns the power or the inverse of an element into an element; no factor can cancel.
    fn settle_coprime(&self, a: Element<R>) -> Result<Element<R>> {
        if self.arithmetic == Arithmetic::Naive {
            Ok(a)
        } else {
            Ok(a.normalise(self.base())?.0)
        }
    }

    fn same_parts(&self, a: &Element<R>, b: &Element<R>) -> bool {
        self.base().equal(&a.numerator, &b.numerator)
            && self.base().equal(&a.denominator, &b.denominator)
    }
}

impl<R: GcdRing> Ring for Fractions<R> {
    type Element = Element<R>;

    fn zero(&self) -> Element<R> {
        self.naive.zero()
    }

    fn one(&self) -> Element<R> {
        self.naive.one()
    }

    fn neg(&self, a: &Element<R>) -> Element<R> {
        self.naive.neg(a)
    }

    fn add(&self, a: &Element<R>, b: &Element<R>) -> Result<Element<R>> {
        self.add_logged(a, b, &mut NoLog)
    }

    fn mul(&self, a: &Element<R>, b: &Element<R>) -> Result<Element<R>> {
        self.mul_logged(a, b, &mut NoLog)
    }

    fn pow(&self, a: &Element<R>, exponent: u64) -> Result<Element<R>> {
        self.settle_coprime(self.naive.pow(a, exponent)?)
    }

    fn integer(&self, n: &BigInt) -> Result<Element<R>> {
        self.naive.integer(n)
    }

    fn number_system(&self) -> Option<NumberSystem> {
        self.naive.number_system()
    }

    fn to_ratio(&self, a: &Element<R>) -> Option<(BigInt, BigInt)> {
        self.naive.to_ratio(a)
    }
}

impl<R: GcdRing> DecidableEq for Fractions<R> {
    fn equal(&self, a: &Element<R>, b: &Element<R>) -> bool {
        if self.arithmetic != Arithmetic::Naive {
            return self.same_parts(a, b);
        }
        // Cross products can overflow an exponent; lowest terms cannot.
        let by_lowest_terms = |_| {
            self.reduce(a)
                .and_then(|a| Ok(self.same_parts(&a, &self.reduce(b)?)))
        };
        self.naive.try_equal(a, b).or_else(by_lowest_terms) == Ok(true)
    }

    fn is_zero(&self, a: &Element<R>) -> bool {
        self.naive.is_zero(a)
    }

    fn is_one(&self, a: &Element<R>) -> bool {
        self.naive.is_one(a)
    }
}

impl<R: GcdRing> Units for Fractions<R> {
    fn try_inverse(&self, a: &Element<R>) -> Result<Option<Element<R>>> {
        self.naive
            .try_inverse(a)?
            .map(|inverse| self.settle_coprime(inverse))
            .transpose()
    }
}

impl<R: GcdRing> GcdRing for Fractions<R> {
    fn canonical_unit(&self, a: &Element<R>) -> Result<Element<R>> {
        AsField(self).canonical_unit(a)
    }

    fn gcd(&self, a: &Element<R>, b: &Element<R>) -> Result<Element<R>> {
        AsField(self).gcd(a, b)
    }
}

impl<R: GcdRing> Euclidean for Fractions<R> {
    fn div_rem(&self, a: &Element<R>, b: &Element<R>) -> Result<(Element<R>, Element<R>)> {
        AsField(self).div_rem(a, b)
    }

    fn size(&self, a: &Element<R>) -> BigUint {
        AsField(self).size(a)
    }
}

impl<R: GcdRing> Commutative for Fractions<R> {}
impl<R: GcdRing> IntegralDomain for Fractions<R> {}
impl<R: GcdRing> Field for Fractions<R> {}
