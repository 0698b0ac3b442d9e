//! A ring that counts the operations done in it.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use num_bigint::{BigInt, BigUint};

use crate::forward::{Wrapper, forward};
use crate::{
    Commutative, DecidableEq, Euclidean, Field, GcdRing, IntegralDomain, Result, Ring, Units,
};

/// Numbers of operations. Negations, comparisons and conversions are free.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Additions and subtractions.
    pub additions: u64,
    /// Multiplications.
    pub multiplications: u64,
    /// Inversions, exact divisions and divisions with remainder.
    pub divisions: u64,
    /// Greatest common divisors.
    pub gcds: u64,
}

/// The ring `R`, with a tally of operations that its clones share.
///
/// It hides the [`Ring::number_system`] of `R`, so no special method bypasses the tally.
///
/// ```
/// use polycert_ring::{Counting, Integers, Ring};
///
/// let ring = Counting::new(Integers);
/// ring.pow(&3.into(), 8)?;
/// assert_eq!(ring.counts().multiplications, 3);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Counting<R> {
    ring: R,
    tally: Arc<[AtomicU64; 4]>,
}

#[derive(Clone, Copy)]
enum Operation {
    Addition,
    Multiplication,
    Division,
    Gcd,
}

impl<R> Counting<R> {
    /// Wraps `ring`, with all counts 0.
    pub fn new(ring: R) -> Self {
        Self {
            ring,
            tally: Arc::default(),
        }
    }

    /// The ring itself; work done there is not counted.
    pub fn base(&self) -> &R {
        &self.ring
    }

    /// The operations so far.
    pub fn counts(&self) -> Counts {
        let [additions, multiplications, divisions, gcds] =
            self.tally.each_ref().map(|count| count.load(Relaxed));
        Counts {
            additions,
            multiplications,
            divisions,
            gcds,
        }
    }

    /// Sets all counts to 0.
    pub fn reset(&self) {
        self.tally.iter().for_each(|count| count.store(0, Relaxed));
    }

    fn count(&self, operation: Operation) -> &R {
        self.tally[operation as usize].fetch_add(1, Relaxed);
        &self.ring
    }
}

impl<R> Wrapper for Counting<R> {
    type Inner = R;

    fn inner(&self) -> &R {
        &self.ring
    }
}

impl<R: Ring> Ring for Counting<R> {
    type Element = R::Element;

    forward! {
        zero() -> R::Element;
        one() -> R::Element;
        neg(a: &R::Element) -> R::Element;
        integer(n: &BigInt) -> Result<R::Element>;
    }

    fn add(&self, a: &R::Element, b: &R::Element) -> Result<R::Element> {
        self.count(Operation::Addition).add(a, b)
    }

    fn sub(&self, a: &R::Element, b: &R::Element) -> Result<R::Element> {
        self.count(Operation::Addition).sub(a, b)
    }

    fn mul(&self, a: &R::Element, b: &R::Element) -> Result<R::Element> {
        self.count(Operation::Multiplication).mul(a, b)
    }
}

impl<R: DecidableEq> DecidableEq for Counting<R> {
    forward!(DecidableEq);
}

impl<R: Units> Units for Counting<R> {
    forward! {
        is_nilpotent(a: &R::Element) -> Result<bool>;
    }

    fn try_inverse(&self, a: &R::Element) -> Result<Option<R::Element>> {
        self.count(Operation::Division).try_inverse(a)
    }

    fn try_divide(&self, a: &R::Element, b: &R::Element) -> Result<Option<R::Element>> {
        self.count(Operation::Division).try_divide(a, b)
    }
}

impl<R: GcdRing> GcdRing for Counting<R> {
    forward! {
        canonical_unit(a: &R::Element) -> Result<R::Element>;
    }

    fn gcd(&self, a: &R::Element, b: &R::Element) -> Result<R::Element> {
        self.count(Operation::Gcd).gcd(a, b)
    }
}

impl<R: Euclidean> Euclidean for Counting<R> {
    forward! {
        size(a: &R::Element) -> BigUint;
    }

    fn div_rem(&self, a: &R::Element, b: &R::Element) -> Result<(R::Element, R::Element)> {
        self.count(Operation::Division).div_rem(a, b)
    }
}

impl<R: Commutative> Commutative for Counting<R> {}
impl<R: IntegralDomain> IntegralDomain for Counting<R> {}
impl<R: Field> Field for Counting<R> {}
