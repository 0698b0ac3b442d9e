//! The hook through which a polynomial ring gets its algorithms and its limit on work.

use polycert_ring::{BigInt, DecidableEq, Error, Gcd, NumberSystem, Result, WordResidues};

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

    /// Faster arithmetic on lists of words, for divisions and GCDs over Z, Q and Z/m.
    #[doc(hidden)]
    fn word_kernels(&self) -> Option<&'static WordKernels> {
        None
    }
}

/// What `polycert-mul` lends to this crate. Lists hold residues, lowest coefficient first.
#[doc(hidden)]
#[derive(Debug)]
pub struct WordKernels {
    /// The product of two lists.
    pub product: fn(&WordResidues, &[u64], &[u64]) -> Vec<u64>,
    /// With the weights `[c, p, q]`, sets each `target[i]` to
    /// `c·target[i] + p·source[i + 1] + q·source[i]`. This is one of Euclid's steps.
    pub combine: fn(&WordResidues, &mut [u64], &[u64], [u64; 3]),
    /// The sizes from which `product` wins: the length for Newton's division, the length for the
    /// half-GCD, and the drop in degree for its recursion.
    pub thresholds: fn(&WordResidues) -> [usize; 3],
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

type IntegerProduct<'a> = &'a dyn Fn(&[BigInt], &[BigInt]) -> Result<Vec<BigInt>>;

/// What the modular methods use of a strategy, apart from its ring.
#[derive(Clone, Copy)]
pub(crate) struct Methods<'a> {
    pub meter: Meter<'a>,
    pub kernels: Option<&'static WordKernels>,
    pub divides_by_newton: &'a dyn Fn(u64) -> bool,
    /// The product of two lists in the strategy's own ring.
    pub product: IntegerProduct<'a>,
}

impl Methods<'_> {
    /// Runs `work` with the methods of a strategy for Z, Q or Z/m.
    pub fn lend<R: DecidableEq, T>(
        ring: &R,
        strategy: &impl Strategy<R>,
        work: impl FnOnce(Methods) -> T,
    ) -> T {
        let lower = |f: &[BigInt]| f.iter().map(|n| ring.integer(n)).collect::<Result<_>>();
        let lift = |a| Some(ring.to_ratio(&a)?.0);
        work(Methods {
            meter: Meter(&|operations| strategy.spend(operations)),
            kernels: strategy.word_kernels(),
            divides_by_newton: &|terms| strategy.divides_by_newton(ring, terms),
            product: &|f, g| {
                let product = list_product(ring, strategy, lower(f)?, lower(g)?)?;
                let lifts: Option<_> = product.into_iter().map(lift).collect();
                lifts.ok_or(Error::Unsupported("conversion to integers"))
            },
        })
    }
}

impl<R: DecidableEq> Strategy<R> for Methods<'_> {
    fn spend(&self, operations: u64) -> Result<()> {
        self.meter.0(operations)
    }

    fn word_kernels(&self) -> Option<&'static WordKernels> {
        self.kernels
    }
}

/// The product of two lists that are not empty, leading zeros included.
pub(crate) fn list_product<R: DecidableEq>(
    ring: &R,
    strategy: &impl Strategy<R>,
    f: Vec<R::Element>,
    g: Vec<R::Element>,
) -> Result<Vec<R::Element>> {
    let length = f.len() + g.len() - 1;
    let [f, g] = [f, g].map(|list| Polynomial::from_dense(ring, list));
    let mut product = strategy.mul(ring, &f, &g)?.to_dense(ring)?;
    product.resize(length, ring.zero());
    Ok(product)
}

fn pairs(left: usize, right: usize) -> u64 {
    (left as u64).saturating_mul(right as u64)
}
