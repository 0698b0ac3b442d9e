//! Moving polynomials over Z, Q and Z/m to integer coefficients and back.

use polycert_ring::{BigInt, Error, Gcd, GcdRing, Integers, Result};

use super::{Element, Found};
use crate::modular::{Coefficients, Lifted};
use crate::strategy::Methods;
use crate::{MultiPolynomial, MultiPolynomialRing, Strategy};

impl<R: GcdRing, S: Strategy<R>> MultiPolynomialRing<R, S> {
    fn ratio(&self, coefficient: &R::Element) -> Result<(BigInt, BigInt)> {
        self.base()
            .to_ratio(coefficient)
            .ok_or(Error::Unsupported("conversion to integers"))
    }

    /// A nonzero `f` over Z, when its coefficients have no denominators.
    pub(super) fn lift<'a>(&'a self, f: &'a Element<R>) -> Lifted<'a> {
        Lifted::new(self.base(), f.exponents(), f.coefficients())
    }

    pub(super) fn lower(&self, f: &MultiPolynomial<BigInt>) -> Result<Element<R>> {
        f.map(self.base(), |coefficient| self.base().integer(coefficient))
    }

    pub(super) fn lower_dense(&self, f: Coefficients, variable: usize) -> Result<Element<R>> {
        MultiPolynomial::from_univariate(self.variables(), variable, f.over(self.base())?)
    }

    pub(super) fn with_methods<T>(&self, work: impl FnOnce(Methods) -> T) -> T {
        Methods::lend(self.base(), self.strategy(), work)
    }

    /// `d·f` over Z and the common denominator `d`.
    pub(super) fn clear_denominators(
        &self,
        f: &Element<R>,
    ) -> Result<(MultiPolynomial<BigInt>, R::Element)> {
        let mut common = BigInt::from(1);
        for coefficient in f.coefficients() {
            let denominator = self.ratio(coefficient)?.1;
            common *= &denominator / Integers.gcd(&common, &denominator)?;
        }
        let cleared = f.map(&Integers, |c| self.ratio(c).map(|(n, d)| n * (&common / d)))?;
        Ok((cleared, self.base().integer(&common)?))
    }

    pub(super) fn gcd_over_rationals(&self, f: &Element<R>, g: &Element<R>) -> Result<Found<R>> {
        let ((f, f_denominator), (g, g_denominator)) =
            (self.clear_denominators(f)?, self.clear_denominators(g)?);
        let Some(found) = self.with_methods(|methods| gcd_over_integers(methods, &f, &g))? else {
            return Ok(None);
        };
        let over = |p, denominator| {
            self.lower(p)?
                .scale(self.base(), &self.base().inverse(denominator)?)
        };
        Ok(Some(Gcd {
            gcd: self.lower(&found.gcd)?,
            left: over(&found.left, &f_denominator)?,
            right: over(&found.right, &g_denominator)?,
        }))
    }
}

/// Not generic, so that it is compiled once.
fn gcd_over_integers(
    methods: Methods,
    f: &Element<Integers>,
    g: &Element<Integers>,
) -> Result<Found<Integers>> {
    MultiPolynomialRing::with_strategy(Integers, f.variables(), methods).any_gcd(f, g)
}
