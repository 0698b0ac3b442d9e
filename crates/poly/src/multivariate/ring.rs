//! The ring of polynomials in several variables.

use polycert_ring::{
    BigInt, Commutative, DecidableEq, Error, Gcd, GcdRing, IntegralDomain, Result, Ring, Units,
};

use super::{MultiPolynomial, WRONG_VARIABLES, division};
use crate::strategy::Meter;
use crate::{Polynomial, Schoolbook, Strategy};

/// R\[x₀, …, xₙ₋₁\]. It is a GCD ring if R is; a canonical associate has a canonical leading
/// coefficient.
///
/// ```
/// use polycert_poly::MultiPolynomialRing;
/// use polycert_ring::{GcdRing, Integers, Ring};
///
/// let ring = MultiPolynomialRing::new(Integers, 2);
/// let (x, y) = (ring.variable(0)?, ring.variable(1)?);
/// let difference = |n| ring.sub(&ring.pow(&x, n)?, &ring.pow(&y, n)?);
/// let found = ring.gcd_cofactors(&difference(2)?, &difference(3)?)?;
/// assert_eq!((found.gcd, found.left), (difference(1)?, ring.add(&x, &y)?));
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MultiPolynomialRing<R, S = Schoolbook> {
    base: R,
    variables: usize,
    strategy: S,
}

type Element<R> = MultiPolynomial<<R as Ring>::Element>;

impl<R: DecidableEq> MultiPolynomialRing<R> {
    /// The polynomials over `base`, with the schoolbook product.
    pub fn new(base: R, variables: usize) -> Self {
        Self::with_strategy(base, variables, Schoolbook)
    }
}

impl<R: DecidableEq, S: Strategy<R>> MultiPolynomialRing<R, S> {
    /// The polynomials over `base`, with the algorithms of `strategy`.
    pub fn with_strategy(base: R, variables: usize, strategy: S) -> Self {
        Self {
            base,
            variables,
            strategy,
        }
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The strategy.
    pub fn strategy(&self) -> &S {
        &self.strategy
    }

    /// The variable numbered `index`, from 0.
    pub fn variable(&self, index: usize) -> Result<Element<R>> {
        MultiPolynomial::variable(&self.base, self.variables, index)
    }

    /// The constant `value`.
    pub fn constant(&self, value: R::Element) -> Element<R> {
        MultiPolynomial::constant(&self.base, self.variables, value)
    }

    /// `f` as a polynomial in `variable`, whose coefficients are free of that variable.
    pub fn coefficients_in(
        &self,
        f: &Element<R>,
        variable: usize,
    ) -> Result<Polynomial<Element<R>>> {
        if variable >= f.variables {
            return Err(Error::Invalid("there is no such variable"));
        }
        let groups = f.collect_in(&self.base, &[variable]);
        Polynomial::from_terms(self, groups.into_iter().map(|(key, part)| (key[0], part)))
    }

    pub(crate) fn check(&self, f: &Element<R>, g: &Element<R>) -> Result<()> {
        if [f.variables, g.variables] == [self.variables; 2] {
            Ok(())
        } else {
            Err(WRONG_VARIABLES)
        }
    }

    /// Runs `work` under the strategy's limit.
    pub(crate) fn metered<T>(&self, work: impl FnOnce(Meter) -> T) -> T {
        work(Meter(&|operations| self.strategy.spend(operations)))
    }
}

impl<R: Units, S: Strategy<R>> MultiPolynomialRing<R, S> {
    /// Quotients `q` and a remainder `r` with `f = Σ q[i]·divisors[i] + r`.
    ///
    /// No leading term of a divisor divides a term of `r`; coefficients are divided by
    /// [`Units::try_divide`]. Where several could, the first divisor is used.
    pub fn div_rem_list(
        &self,
        f: &Element<R>,
        divisors: &[Element<R>],
    ) -> Result<(Vec<Element<R>>, Element<R>)> {
        let divisors: Vec<_> = divisors.iter().collect();
        self.metered(|meter| division::div_rem(&self.base, meter, f, &divisors))
    }
}

impl<R: DecidableEq, S: Strategy<R>> Ring for MultiPolynomialRing<R, S> {
    type Element = Element<R>;

    fn zero(&self) -> Element<R> {
        MultiPolynomial::zero(self.variables)
    }

    fn one(&self) -> Element<R> {
        self.constant(self.base.one())
    }

    fn neg(&self, f: &Element<R>) -> Element<R> {
        f.neg(&self.base)
    }

    fn add(&self, f: &Element<R>, g: &Element<R>) -> Result<Element<R>> {
        f.add(&self.base, g)
    }

    fn sub(&self, f: &Element<R>, g: &Element<R>) -> Result<Element<R>> {
        f.sub(&self.base, g)
    }

    fn mul(&self, f: &Element<R>, g: &Element<R>) -> Result<Element<R>> {
        self.check(f, g)?;
        self.strategy.mul_multi(&self.base, f, g)
    }

    fn integer(&self, n: &BigInt) -> Result<Element<R>> {
        Ok(self.constant(self.base.integer(n)?))
    }
}

impl<R: DecidableEq, S: Strategy<R>> DecidableEq for MultiPolynomialRing<R, S> {
    fn equal(&self, f: &Element<R>, g: &Element<R>) -> bool {
        f.equal(&self.base, g)
    }

    fn is_zero(&self, f: &Element<R>) -> bool {
        f.is_zero()
    }

    fn is_one(&self, f: &Element<R>) -> bool {
        match f.coefficients() {
            [] => self.base.is_one(&self.base.zero()),
            [only] => f.is_constant() && self.base.is_one(only),
            _ => false,
        }
    }
}

impl<R: Commutative + Units, S: Strategy<R>> Units for MultiPolynomialRing<R, S> {
    /// The units are the sums of a constant unit and a nilpotent, such as `1 + 2x` over Z/4.
    fn try_inverse(&self, f: &Element<R>) -> Result<Option<Element<R>>> {
        let mut constant = self.base.zero();
        for (monomial, coefficient) in f.terms().rev() {
            if monomial.iter().all(|&exponent| exponent == 0) {
                constant = coefficient.clone();
            } else if !self.base.is_nilpotent(coefficient)? {
                return Ok(None);
            }
        }
        let Some(inverse) = self.base.try_inverse(&constant)? else {
            return Ok(None);
        };
        let mut inverse = self.constant(inverse);
        // Each round squares the error, which is nilpotent.
        while !f.is_constant() {
            let error = self.sub(&self.one(), &self.mul(f, &inverse)?)?;
            if error.is_zero() {
                break;
            }
            inverse = self.add(&inverse, &self.mul(&inverse, &error)?)?;
        }
        Ok(Some(inverse))
    }

    fn try_divide(&self, f: &Element<R>, g: &Element<R>) -> Result<Option<Element<R>>> {
        self.check(f, g)?;
        match self.try_inverse(g)? {
            Some(inverse) => self.mul(f, &inverse).map(Some),
            None => self.metered(|meter| division::exact(&self.base, meter, f, g)),
        }
    }

    fn is_nilpotent(&self, f: &Element<R>) -> Result<bool> {
        f.coefficients()
            .iter()
            .try_fold(true, |all, c| Ok(all && self.base.is_nilpotent(c)?))
    }
}

impl<R: GcdRing, S: Strategy<R>> MultiPolynomialRing<R, S> {
    /// [`GcdRing::gcd_cofactors`], or perhaps `None` if the GCD is 1, which saves copying both.
    #[doc(hidden)]
    pub fn common_factor(&self, f: &Element<R>, g: &Element<R>) -> Result<Option<Gcd<Element<R>>>> {
        self.check(f, g)?;
        let found = match self.strategy.gcd(&self.base, f, g)? {
            None => self.any_gcd(f, g)?,
            found => found,
        };
        let Some(found) = found else { return Ok(None) };
        let Some(lead) = found.gcd.coefficients().last() else {
            return Ok(Some(found));
        };
        let unit = self.base.canonical_unit(lead)?;
        if self.base.is_one(&unit) {
            return Ok(Some(found));
        }
        let inverse = self.base.inverse(&unit)?;
        Ok(Some(Gcd {
            gcd: found.gcd.scale(&self.base, &unit)?,
            left: found.left.scale(&self.base, &inverse)?,
            right: found.right.scale(&self.base, &inverse)?,
        }))
    }
}

impl<R: GcdRing, S: Strategy<R>> GcdRing for MultiPolynomialRing<R, S> {
    fn canonical_unit(&self, f: &Element<R>) -> Result<Element<R>> {
        let Some(lead) = f.coefficients().last() else {
            return Ok(self.one());
        };
        Ok(self.constant(self.base.canonical_unit(lead)?))
    }

    fn gcd(&self, f: &Element<R>, g: &Element<R>) -> Result<Element<R>> {
        let found = self.common_factor(f, g)?;
        Ok(found.map_or_else(|| self.one(), |found| found.gcd))
    }

    fn gcd_cofactors(&self, f: &Element<R>, g: &Element<R>) -> Result<Gcd<Element<R>>> {
        match self.common_factor(f, g)? {
            Some(found) => Ok(found),
            None => Gcd::by_division(self, self.one(), f, g),
        }
    }
}

impl<R: Commutative + DecidableEq, S: Strategy<R>> Commutative for MultiPolynomialRing<R, S> {}
impl<R: IntegralDomain, S: Strategy<R>> IntegralDomain for MultiPolynomialRing<R, S> {}
