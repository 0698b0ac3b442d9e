//! The field structure of a ring whose nonzero elements are units.

use num_bigint::BigUint;

use crate::forward::{Wrapper, forward};
use crate::{
    Commutative, DecidableEq, Euclidean, Field, GcdRing, IntegralDomain, Result, Ring, Units,
};

/// A commutative ring that the caller declares to be a field, such as Z/p for a prime p.
///
/// The declaration is not tested. If it is false, an operation that needs a missing inverse
/// returns an error.
///
/// ```
/// use polycert_ring::{AsField, Error, GcdRing, WordResidues};
///
/// assert_eq!(AsField(WordResidues::new(7)?).canonical_unit(&3), Ok(5));
/// assert_eq!(AsField(WordResidues::new(6)?).canonical_unit(&3), Err(Error::NotUnit));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AsField<R>(pub R);

impl<R> Wrapper for AsField<R> {
    type Inner = R;

    fn inner(&self) -> &R {
        &self.0
    }
}

impl<R: Ring> Ring for AsField<R> {
    type Element = R::Element;

    forward!(Ring);
}

impl<R: DecidableEq> DecidableEq for AsField<R> {
    forward!(DecidableEq);
}

impl<R: Units> Units for AsField<R> {
    forward!(Units);
}

impl<R: Commutative + Units> GcdRing for AsField<R> {
    fn canonical_unit(&self, a: &R::Element) -> Result<R::Element> {
        if self.is_zero(a) {
            Ok(self.one())
        } else {
            self.inverse(a)
        }
    }

    fn gcd(&self, a: &R::Element, b: &R::Element) -> Result<R::Element> {
        Ok(if self.is_zero(a) && self.is_zero(b) {
            self.zero()
        } else {
            self.one()
        })
    }
}

impl<R: Commutative + Units> Euclidean for AsField<R> {
    fn div_rem(&self, a: &R::Element, b: &R::Element) -> Result<(R::Element, R::Element)> {
        Ok((self.divide(a, b)?, self.zero()))
    }

    fn size(&self, a: &R::Element) -> BigUint {
        u8::from(!self.is_zero(a)).into()
    }
}

impl<R: Commutative> Commutative for AsField<R> {}
impl<R: Commutative + Units> IntegralDomain for AsField<R> {}
impl<R: Commutative + Units> Field for AsField<R> {}
