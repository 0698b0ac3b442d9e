//! Passing operations on to another ring, and with that, references as rings.

use num_bigint::BigUint;

use crate::{
    Bezout, Commutative, DecidableEq, Euclidean, Field, Gcd, GcdRing, IntegralDomain, Result, Ring,
    Units,
};

/// Implements the listed methods, or all those of a trait, by calling them on `self.inner()`.
macro_rules! forward {
    (Ring) => {
        $crate::forward::forward! {
            zero() -> Self::Element;
            one() -> Self::Element;
            neg(a: &Self::Element) -> Self::Element;
            add(a: &Self::Element, b: &Self::Element) -> $crate::Result<Self::Element>;
            sub(a: &Self::Element, b: &Self::Element) -> $crate::Result<Self::Element>;
            mul(a: &Self::Element, b: &Self::Element) -> $crate::Result<Self::Element>;
            add_assign(sum: &mut Self::Element, a: &Self::Element) -> $crate::Result<()>;
            sub_assign(sum: &mut Self::Element, a: &Self::Element) -> $crate::Result<()>;
            add_product(sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) -> $crate::Result<()>;
            pow(base: &Self::Element, exponent: u64) -> $crate::Result<Self::Element>;
            integer(n: &num_bigint::BigInt) -> $crate::Result<Self::Element>;
            number_system() -> Option<$crate::NumberSystem>;
            to_ratio(a: &Self::Element) -> Option<(num_bigint::BigInt, num_bigint::BigInt)>;
        }

        #[inline]
        fn as_integer<'a>(&self, a: &'a Self::Element) -> Option<std::borrow::Cow<'a, num_bigint::BigInt>> {
            R::as_integer($crate::forward::Wrapper::inner(self), a)
        }
    };
    (DecidableEq) => {
        $crate::forward::forward! {
            equal(a: &Self::Element, b: &Self::Element) -> bool;
            is_zero(a: &Self::Element) -> bool;
            is_one(a: &Self::Element) -> bool;
        }
    };
    (Units) => {
        $crate::forward::forward! {
            try_inverse(a: &Self::Element) -> $crate::Result<Option<Self::Element>>;
            is_nilpotent(a: &Self::Element) -> $crate::Result<bool>;
            try_divide(a: &Self::Element, b: &Self::Element) -> $crate::Result<Option<Self::Element>>;
        }
    };
    ($($method:ident($($name:ident: $type:ty),*) -> $output:ty;)*) => {$(
        #[inline]
        fn $method(&self, $($name: $type),*) -> $output {
            R::$method($crate::forward::Wrapper::inner(self), $($name),*)
        }
    )*};
}
pub(crate) use forward;

/// A ring that holds another with the same elements.
pub(crate) trait Wrapper {
    type Inner;

    fn inner(&self) -> &Self::Inner;
}

impl<R> Wrapper for &R {
    type Inner = R;

    fn inner(&self) -> &R {
        self
    }
}

impl<R: Ring> Ring for &R {
    type Element = R::Element;

    forward!(Ring);
}

impl<R: DecidableEq> DecidableEq for &R {
    forward!(DecidableEq);
}

impl<R: Units> Units for &R {
    forward!(Units);
}

impl<R: GcdRing> GcdRing for &R {
    forward! {
        canonical_unit(a: &Self::Element) -> Result<Self::Element>;
        gcd(a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;
        gcd_cofactors(a: &Self::Element, b: &Self::Element) -> Result<Gcd<Self::Element>>;
    }
}

impl<R: Euclidean> Euclidean for &R {
    forward! {
        div_rem(a: &Self::Element, b: &Self::Element) -> Result<(Self::Element, Self::Element)>;
        size(a: &Self::Element) -> BigUint;
        bezout(a: &Self::Element, b: &Self::Element) -> Result<Bezout<Self::Element>>;
    }
}

impl<R: Commutative> Commutative for &R {}
impl<R: IntegralDomain> IntegralDomain for &R {}
impl<R: Field> Field for &R {}
