//! Z/m for a modulus of any size.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::{
    Commutative, DecidableEq, Error, Euclidean, Integers, NumberSystem, Result, Ring, Units,
};

/// Z/m for any `m ≥ 1`. An element is a `BigInt` in `0..m`, so it is its own lift to Z.
/// [`WordResidues`](crate::WordResidues) is faster for `m < 2^64`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BigResidues {
    modulus: BigInt,
}

impl BigResidues {
    /// Z/`modulus`. The modulus 0 is an error.
    pub fn new(modulus: BigUint) -> Result<Self> {
        if modulus.is_zero() {
            return Err(Error::Invalid("the modulus must be at least 1"));
        }
        Ok(Self {
            modulus: modulus.into(),
        })
    }

    /// The modulus m.
    pub fn modulus(&self) -> &BigUint {
        self.modulus.magnitude()
    }

    /// `n mod m`.
    pub fn residue(&self, n: &BigInt) -> BigInt {
        n.mod_floor(&self.modulus)
    }
}

impl Ring for BigResidues {
    type Element = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        u8::from(!self.modulus.is_one()).into()
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        if a.is_zero() {
            BigInt::ZERO
        } else {
            &self.modulus - a
        }
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        let sum = a + b;
        Ok(if sum < self.modulus {
            sum
        } else {
            sum - &self.modulus
        })
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        Ok(if a < b { a - b + &self.modulus } else { a - b })
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        Ok(a * b % &self.modulus)
    }

    fn integer(&self, n: &BigInt) -> Result<BigInt> {
        Ok(self.residue(n))
    }

    fn number_system(&self) -> Option<NumberSystem> {
        Some(NumberSystem::Residues(self.modulus().clone()))
    }

    fn to_ratio(&self, a: &BigInt) -> Option<(BigInt, BigInt)> {
        Integers.to_ratio(a)
    }
}

impl DecidableEq for BigResidues {
    fn equal(&self, a: &BigInt, b: &BigInt) -> bool {
        a == b
    }
}

impl Units for BigResidues {
    fn try_inverse(&self, a: &BigInt) -> Result<Option<BigInt>> {
        let bezout = Integers.bezout(a, &self.modulus)?;
        Ok(bezout.gcd.is_one().then(|| self.residue(&bezout.u)))
    }
}

impl Commutative for BigResidues {}
