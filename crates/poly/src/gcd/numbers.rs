//! Moving polynomials over Z, Q and Z/m to integer coefficients and back.

use polycert_ring::{BigInt, Error, Gcd, GcdRing, Integers, Result};

use super::Element;
use crate::strategy::Meter;
use crate::{MultiPolynomial, MultiPolynomialRing, Polynomial, Strategy};

impl<R: GcdRing, S: Strategy<R>> MultiPolynomialRing<R, S> {
    fn ratio(&self, coefficient: &R::Element) -> Result<(BigInt, BigInt)> {
        self.base()
            .to_ratio(coefficient)
            .ok_or(Error::Unsupported("conversion to integers"))
    }

    /// `f` over Z, when its coefficients have no denominators.
    pub(super) fn lift(&self, f: &Element<R>) -> Result<MultiPolynomial<BigInt>> {
        f.map(&Integers, |coefficient| Ok(self.ratio(coefficient)?.0))
    }

    pub(super) fn lower(&self, f: &MultiPolynomial<BigInt>) -> Result<Element<R>> {
        f.map(self.base(), |coefficient| self.base().integer(coefficient))
    }

    /// All coefficients of a polynomial in `variable` alone.
    pub(super) fn lift_dense(&self, f: &Element<R>, variable: usize) -> Result<Vec<BigInt>> {
        self.lift(f)?
            .only_in(&Integers, variable)
            .to_dense(&Integers)
    }

    pub(super) fn lower_dense(&self, f: Vec<BigInt>, variable: usize) -> Result<Element<R>> {
        let coefficients = f
            .iter()
            .map(|c| self.base().integer(c))
            .collect::<Result<_>>()?;
        MultiPolynomial::from_univariate(
            self.variables(),
            variable,
            Polynomial::from_dense(self.base(), coefficients),
        )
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

    pub(super) fn gcd_over_rationals(
        &self,
        f: &Element<R>,
        g: &Element<R>,
    ) -> Result<Gcd<Element<R>>> {
        let ((f, f_denominator), (g, g_denominator)) =
            (self.clear_denominators(f)?, self.clear_denominators(g)?);
        let found = self.metered(|meter| gcd_over_integers(meter, &f, &g))?;
        let over = |p, denominator| {
            self.lower(p)?
                .scale(self.base(), &self.base().inverse(denominator)?)
        };
        Ok(Gcd {
            gcd: self.lower(&found.gcd)?,
            left: over(&found.left, &f_denominator)?,
            right: over(&found.right, &g_denominator)?,
        })
    }
}

/// Not generic, so that it is compiled once.
fn gcd_over_integers(
    meter: Meter,
    f: &Element<Integers>,
    g: &Element<Integers>,
) -> Result<Gcd<Element<Integers>>> {
    MultiPolynomialRing::with_strategy(Integers, f.variables(), meter).any_gcd(f, g)
}
