//! The ring Z.

mod gcd;
mod lehmer;
mod words;

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Euclid, One, Signed, ToPrimitive, Zero};

pub use words::inverse_of_odd_word;

use crate::{
    Bezout, Commutative, DecidableEq, Error, Euclidean, GcdRing, IntegralDomain, NumberSystem,
    Result, Ring, Units,
};

/// The integers. Canonical associates and remainders are not negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Integers;

impl Ring for Integers {
    type Element = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        BigInt::one()
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        Ok(a + b)
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        Ok(a - b)
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        Ok(a * b)
    }

    fn add_assign(&self, sum: &mut BigInt, a: &BigInt) -> Result<()> {
        *sum += a;
        Ok(())
    }

    fn sub_assign(&self, sum: &mut BigInt, a: &BigInt) -> Result<()> {
        *sum -= a;
        Ok(())
    }

    fn integer(&self, n: &BigInt) -> Result<BigInt> {
        Ok(n.clone())
    }

    fn number_system(&self) -> Option<NumberSystem> {
        Some(NumberSystem::Integers)
    }

    fn to_ratio(&self, a: &BigInt) -> Option<(BigInt, BigInt)> {
        Some((a.clone(), BigInt::one()))
    }

    #[inline]
    fn as_integer<'a>(&self, a: &'a BigInt) -> Option<Cow<'a, BigInt>> {
        Some(Cow::Borrowed(a))
    }
}

impl DecidableEq for Integers {
    fn equal(&self, a: &BigInt, b: &BigInt) -> bool {
        a == b
    }

    #[inline]
    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &BigInt) -> bool {
        a.is_one()
    }
}

impl Units for Integers {
    fn try_inverse(&self, a: &BigInt) -> Result<Option<BigInt>> {
        Ok(a.magnitude().is_one().then(|| a.clone()))
    }

    fn try_divide(&self, a: &BigInt, b: &BigInt) -> Result<Option<BigInt>> {
        if b.is_zero() {
            return Ok(None);
        }
        if a.bits() > 256
            && let Some(word) = b.magnitude().to_u64()
        {
            let quotient = words::divide_exactly(a.magnitude(), word);
            return Ok(quotient.map(|quotient| BigInt::from_biguint(a.sign() * b.sign(), quotient)));
        }
        let (quotient, remainder) = a.div_rem(b);
        Ok(remainder.is_zero().then_some(quotient))
    }
}

impl GcdRing for Integers {
    fn canonical_unit(&self, a: &BigInt) -> Result<BigInt> {
        Ok(if a.is_negative() { -1 } else { 1 }.into())
    }

    fn gcd(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        Ok(gcd::gcd(a.magnitude(), b.magnitude()).into())
    }
}

impl Euclidean for Integers {
    fn div_rem(&self, a: &BigInt, b: &BigInt) -> Result<(BigInt, BigInt)> {
        if b.is_zero() {
            Err(Error::DivisionByZero)
        } else {
            Ok(a.div_rem_euclid(b))
        }
    }

    fn size(&self, a: &BigInt) -> BigUint {
        a.magnitude().clone()
    }

    fn bezout(&self, a: &BigInt, b: &BigInt) -> Result<Bezout<BigInt>> {
        let (gcd, u) = gcd::gcd_and_multiplier(a.magnitude(), b.magnitude());
        let (gcd, u) = (BigInt::from(gcd), if a.is_negative() { -u } else { u });
        let v = if b.is_zero() {
            BigInt::ZERO
        } else {
            (&gcd - &u * a) / b
        };
        Ok(Bezout { gcd, u, v })
    }
}

impl Commutative for Integers {}
impl IntegralDomain for Integers {}
