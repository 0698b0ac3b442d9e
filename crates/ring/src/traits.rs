//! The hierarchy from rings to fields.

use std::borrow::Cow;
use std::fmt::Debug;

use num_bigint::{BigInt, BigUint, Sign};

use crate::{Error, Result};

/// A ring with 1. It need not be commutative, and need not have an equality test.
///
/// The ring is a value, so a modulus is data; elements mean nothing without it and must not be
/// passed to another ring. Sums and products return a [`Result`] because a ring of polynomials or
/// of their fractions can run out of exponents. Five methods are required; the others may be
/// overridden for speed.
pub trait Ring {
    /// The representation of an element.
    type Element: Clone + Debug;

    /// The element 0.
    fn zero(&self) -> Self::Element;

    /// The element 1.
    fn one(&self) -> Self::Element;

    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;

    /// `a·b`, in this order.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;

    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        self.add(a, &self.neg(b))
    }

    /// `sum += a`.
    fn add_assign(&self, sum: &mut Self::Element, a: &Self::Element) -> Result<()> {
        *sum = self.add(sum, a)?;
        Ok(())
    }

    /// `sum -= a`.
    fn sub_assign(&self, sum: &mut Self::Element, a: &Self::Element) -> Result<()> {
        *sum = self.sub(sum, a)?;
        Ok(())
    }

    /// `sum += a·b`.
    fn add_product(
        &self,
        sum: &mut Self::Element,
        a: &Self::Element,
        b: &Self::Element,
    ) -> Result<()> {
        self.add_assign(sum, &self.mul(a, b)?)
    }

    /// `base^exponent`, with `0^0 = 1`.
    fn pow(&self, base: &Self::Element, exponent: u64) -> Result<Self::Element> {
        let Some(top_bit) = exponent.checked_ilog2() else {
            return Ok(self.one());
        };
        let mut power = base.clone();
        for bit in (0..top_bit).rev() {
            power = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, base)?;
            }
        }
        Ok(power)
    }

    /// The image of the integer `n`.
    fn integer(&self, n: &BigInt) -> Result<Self::Element> {
        let (one, mut image) = (self.one(), self.zero());
        for bit in (0..n.bits()).rev() {
            image = self.add(&image, &image)?;
            if n.magnitude().bit(bit) {
                self.add_assign(&mut image, &one)?;
            }
        }
        Ok(if n.sign() == Sign::Minus {
            self.neg(&image)
        } else {
            image
        })
    }

    /// Says so if this ring is Z, Q or Z/m, which lets generic code switch to modular methods.
    /// A ring that answers must also implement [`Ring::to_ratio`].
    fn number_system(&self) -> Option<NumberSystem> {
        None
    }

    /// An element of a [`NumberSystem`] as a numerator and a positive denominator. The denominator
    /// is 1 except in Q, and a residue is in `0..m`.
    fn to_ratio(&self, _a: &Self::Element) -> Option<(BigInt, BigInt)> {
        None
    }

    /// The numerator of [`Ring::to_ratio`], borrowed if the element holds it.
    #[doc(hidden)]
    fn as_integer<'a>(&self, a: &'a Self::Element) -> Option<Cow<'a, BigInt>> {
        Some(Cow::Owned(self.to_ratio(a)?.0))
    }
}

/// The rings for which algorithms have special methods.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NumberSystem {
    /// Z.
    Integers,
    /// Q.
    Rationals,
    /// Z/m.
    Residues(BigUint),
}

/// A ring with an equality test.
pub trait DecidableEq: Ring {
    /// Whether `a = b`.
    fn equal(&self, a: &Self::Element, b: &Self::Element) -> bool;

    /// Whether `a = 0`.
    fn is_zero(&self, a: &Self::Element) -> bool {
        self.equal(a, &self.zero())
    }

    /// Whether `a = 1`.
    fn is_one(&self, a: &Self::Element) -> bool {
        self.equal(a, &self.one())
    }
}

/// A ring in which `a·b = b·a`.
pub trait Commutative: Ring {}

/// A ring that recognises and inverts its units.
pub trait Units: DecidableEq {
    /// The two-sided inverse of `a`, or `None` if `a` is not a unit.
    fn try_inverse(&self, a: &Self::Element) -> Result<Option<Self::Element>>;

    /// Some `q` with `q·b = a`, or `None`. It succeeds whenever `b` is a unit, and in a [`GcdRing`]
    /// whenever `b` is nonzero and divides `a`.
    fn try_divide(&self, a: &Self::Element, b: &Self::Element) -> Result<Option<Self::Element>> {
        self.try_inverse(b)?
            .map(|inverse| self.mul(a, &inverse))
            .transpose()
    }

    /// Whether some power of `a` is zero, which decides the units among polynomials over this ring.
    /// The default is right for Z/m and for every ring without nonzero nilpotents.
    fn is_nilpotent(&self, a: &Self::Element) -> Result<bool> {
        Ok(match self.number_system() {
            Some(NumberSystem::Residues(m)) => self.is_zero(&self.pow(a, m.bits())?),
            _ => self.is_zero(a),
        })
    }

    /// The inverse of `a`, or else [`Error::DivisionByZero`] or [`Error::NotUnit`].
    fn inverse(&self, a: &Self::Element) -> Result<Self::Element> {
        self.try_inverse(a)?
            .ok_or_else(|| failure(self, a, Error::NotUnit))
    }

    /// The quotient `a/b`, or else [`Error::DivisionByZero`] or [`Error::NotDivisible`].
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        self.try_divide(a, b)?
            .ok_or_else(|| failure(self, b, Error::NotDivisible))
    }
}

fn failure<R: DecidableEq + ?Sized>(ring: &R, divisor: &R::Element, otherwise: Error) -> Error {
    if ring.is_zero(divisor) {
        Error::DivisionByZero
    } else {
        otherwise
    }
}

/// A commutative ring with `1 ≠ 0` and no zero divisors.
pub trait IntegralDomain: Commutative + DecidableEq {}

/// The greatest common divisor of `a` and `b`, with both cofactors.
///
/// The cofactors are always coprime: for `a = b = 0` the GCD is 0 and both are 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gcd<E> {
    /// The GCD, as its canonical associate.
    pub gcd: E,
    /// `a / gcd`.
    pub left: E,
    /// `b / gcd`.
    pub right: E,
}

impl<E> Gcd<E> {
    /// Completes a canonical GCD of `a` and `b` by dividing.
    pub fn by_division<R: Units<Element = E> + ?Sized>(
        ring: &R,
        gcd: E,
        a: &E,
        b: &E,
    ) -> Result<Self>
    where
        E: Clone,
    {
        let (left, right) = if ring.is_zero(&gcd) {
            (ring.one(), ring.one())
        } else if ring.is_one(&gcd) {
            (a.clone(), b.clone())
        } else {
            (ring.divide(a, &gcd)?, ring.divide(b, &gcd)?)
        };
        Ok(Self { gcd, left, right })
    }

    /// Converts all three parts.
    pub fn map<T>(self, mut convert: impl FnMut(E) -> T) -> Gcd<T> {
        Gcd {
            gcd: convert(self.gcd),
            left: convert(self.left),
            right: convert(self.right),
        }
    }
}

/// An integral domain in which any two elements have a greatest common divisor.
pub trait GcdRing: IntegralDomain + Units {
    /// The unit `u` for which `u·a` is the canonical associate of `a`; 1 for `a = 0`.
    /// The canonical associate of a unit is 1.
    fn canonical_unit(&self, a: &Self::Element) -> Result<Self::Element>;

    /// The canonical GCD of `a` and `b`.
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element>;

    /// The canonical GCD with both cofactors.
    fn gcd_cofactors(&self, a: &Self::Element, b: &Self::Element) -> Result<Gcd<Self::Element>> {
        Gcd::by_division(self, self.gcd(a, b)?, a, b)
    }

    /// The canonical associate of `a`.
    fn canonical(&self, a: &Self::Element) -> Result<Self::Element> {
        self.mul(&self.canonical_unit(a)?, a)
    }
}

/// The witness `u·a + v·b = gcd` that a common divisor of `a` and `b` is the greatest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bezout<E> {
    /// The GCD, as its canonical associate.
    pub gcd: E,
    /// The multiplier of `a`.
    pub u: E,
    /// The multiplier of `b`.
    pub v: E,
}

/// A GCD ring with division with remainder.
pub trait Euclidean: GcdRing {
    /// `(q, r)` with `a = q·b + r` and `r` smaller than `b`. The remainder depends only on the
    /// class of `a` modulo `b`, so that it can stand for that class.
    fn div_rem(
        &self,
        a: &Self::Element,
        b: &Self::Element,
    ) -> Result<(Self::Element, Self::Element)>;

    /// The measure that remainders decrease; 0 only for 0.
    fn size(&self, a: &Self::Element) -> BigUint;

    /// The GCD with Bézout coefficients.
    fn bezout(&self, a: &Self::Element, b: &Self::Element) -> Result<Bezout<Self::Element>> {
        crate::euclid::bezout(self, a, b)
    }
}

/// A commutative ring in which every nonzero element is a unit.
/// [`AsField`](crate::AsField) implements it, and all the traits below it, from [`Units`].
pub trait Field: Euclidean {}
