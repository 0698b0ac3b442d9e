//! The hook through which a polynomial ring gets its algorithms and its limit on work.

use polycert_ring::{DecidableEq, Gcd, NumberSystem, Result};

use crate::{MultiPolynomial, Polynomial};

/// The algorithms of a ring of polynomials over `R`. Every method has a default.
pub trait Strategy<R: DecidableEq> {
    /// `f·g` in one variable.
    fn mul(
        &self,
        ring: &R,
        f: &Polynomial<R::Element>,
        g: &Polynomial<R::Element>,
    ) -> Result<Polynomial<R::Element>> {
        self.spend(pairs(f.term_count(), g.term_count()))?;
        f.schoolbook(ring, g)
    }

    /// `f·g` in several variables.
    fn mul_multi(
        &self,
        ring: &R,
        f: &MultiPolynomial<R::Element>,
        g: &MultiPolynomial<R::Element>,
    ) -> Result<MultiPolynomial<R::Element>> {
        self.spend(pairs(f.term_count(), g.term_count()))?;
        f.schoolbook(ring, g)
    }

    /// A GCD with its cofactors, or `None` to use the built-in methods. Any associate will do.
    /// A polynomial in one variable arrives here with `variables() == 1`.
    fn gcd(
        &self,
        _ring: &R,
        _f: &MultiPolynomial<R::Element>,
        _g: &MultiPolynomial<R::Element>,
    ) -> Result<Option<Gcd<MultiPolynomial<R::Element>>>> {
        Ok(None)
    }

    /// Whether to divide by Newton's iteration, on [`Strategy::mul`], when the divisor and the
    /// quotient both have at least `terms` terms. GCDs over GF(p) also ask this, to choose the half-GCD.
    ///
    /// The default does so over Z/m only: in characteristic 0 the inverse series has far larger
    /// coefficients than the quotient.
    fn divides_by_newton(&self, ring: &R, terms: u64) -> bool {
        terms >= 128 && matches!(ring.number_system(), Some(NumberSystem::Residues(_)))
    }

    /// Called before each part of a division or a GCD, and before the default products, with about
    /// the number of operations on coefficients it takes. An error stops the computation.
    ///
    /// The default has no limit, and the quotient of `x^(10^12)` by `x - 1` does not fit in memory.
    fn spend(&self, _operations: u64) -> Result<()> {
        Ok(())
    }
}

/// Schoolbook products and long division, with no limit on work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Schoolbook;

impl<R: DecidableEq> Strategy<R> for Schoolbook {
    fn divides_by_newton(&self, _ring: &R, _terms: u64) -> bool {
        false
    }
}

/// A strategy's limit on work, apart from its ring.
#[derive(Clone, Copy)]
pub(crate) struct Meter<'a>(pub(crate) &'a dyn Fn(u64) -> Result<()>);

impl Meter<'_> {
    /// Spends `count` times `cost` operations.
    pub(crate) fn charge(self, count: usize, cost: usize) -> Result<()> {
        self.0(pairs(count, cost))
    }
}

impl<R: DecidableEq> Strategy<R> for Meter<'_> {
    fn spend(&self, operations: u64) -> Result<()> {
        self.0(operations)
    }
}

fn pairs(left: usize, right: usize) -> u64 {
    (left as u64).saturating_mul(right as u64)
}
