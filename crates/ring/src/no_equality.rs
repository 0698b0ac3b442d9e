//! A ring stripped to the bare [`Ring`] trait.

use crate::{Result, Ring};

/// The ring `R` with no equality test and no claim to be commutative. An algorithm that compiles
/// over it uses neither.
///
/// ```compile_fail
/// use polycert_ring::{DecidableEq, Integers, NoEquality, Ring};
///
/// let ring = NoEquality(Integers);
/// ring.is_zero(&ring.zero());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct NoEquality<R>(pub R);

/// An element of [`NoEquality`]. It does not implement `PartialEq`.
#[derive(Clone, Copy, Debug)]
pub struct Opaque<E>(pub E);

impl<R: Ring> Ring for NoEquality<R> {
    type Element = Opaque<R::Element>;

    fn zero(&self) -> Self::Element {
        Opaque(self.0.zero())
    }

    fn one(&self) -> Self::Element {
        Opaque(self.0.one())
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        Opaque(self.0.neg(&a.0))
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        self.0.add(&a.0, &b.0).map(Opaque)
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        self.0.mul(&a.0, &b.0).map(Opaque)
    }
}
