//! The rings over which the modular methods work.

use num_bigint::{BigInt, BigUint};
use polycert_poly::Polynomial;
use polycert_ring::{BigResidues, DecidableEq, Integers, WordResidues};

use crate::modular::crt::{Basis, Reducer};
use crate::strassen::Logged;
use crate::{Matrix, Options, Result, direct};

/// Z or Z/m: [`Integers`], [`WordResidues`] or [`BigResidues`]. It cannot be implemented elsewhere.
pub trait Coefficients: Lift {}

impl Coefficients for WordResidues {}
impl Coefficients for Integers {}
impl Coefficients for BigResidues {}

pub(crate) type Factors<'a, E> = [&'a Matrix<Polynomial<E>>; 2];

/// How a ring's elements pass to Z and back.
pub trait Lift: DecidableEq<Element: Send + Sync + 'static> + Sync {
    fn modulus_if_any(&self) -> Option<BigUint>;

    /// The largest size among the lifts.
    fn largest<'a>(coefficients: impl Iterator<Item = &'a Self::Element>) -> BigUint;

    fn remainder(coefficient: &Self::Element, reducer: &Reducer) -> u64;

    /// The elements with these [`Basis::digits`].
    fn recover(&self, basis: &Basis, digits: &[u64]) -> Vec<Self::Element>;

    /// The standard or Strassen product.
    fn direct(
        &self,
        factors: Factors<Self::Element>,
        options: &Options,
    ) -> Result<Logged<Polynomial<Self::Element>>>;
}

impl Lift for WordResidues {
    fn modulus_if_any(&self) -> Option<BigUint> {
        Some(self.modulus().into())
    }

    fn largest<'a>(coefficients: impl Iterator<Item = &'a u64>) -> BigUint {
        coefficients.copied().fold(0, u64::max).into()
    }

    #[inline]
    fn remainder(&coefficient: &u64, reducer: &Reducer) -> u64 {
        let prime = &reducer.modulus;
        if coefficient < prime.modulus() {
            coefficient
        } else {
            prime.reduce(coefficient.into())
        }
    }

    fn recover(&self, basis: &Basis, digits: &[u64]) -> Vec<u64> {
        basis.residues(self, digits)
    }

    fn direct(&self, factors: Factors<u64>, options: &Options) -> Result<Logged<Polynomial<u64>>> {
        direct::over_words(self, factors, options)
    }
}

/// A ring whose elements are their own lifts.
pub trait Big: DecidableEq<Element = BigInt> + Sync {
    fn big_modulus(&self) -> Option<&BigUint>;

    /// The element that an integer stands for.
    fn reduced(&self, n: BigInt) -> BigInt;
}

impl Big for Integers {
    fn big_modulus(&self) -> Option<&BigUint> {
        None
    }

    fn reduced(&self, n: BigInt) -> BigInt {
        n
    }
}

impl Big for BigResidues {
    fn big_modulus(&self) -> Option<&BigUint> {
        Some(self.modulus())
    }

    fn reduced(&self, n: BigInt) -> BigInt {
        self.residue(&n)
    }
}

impl<R: Big> Lift for R {
    fn modulus_if_any(&self) -> Option<BigUint> {
        self.big_modulus().cloned()
    }

    fn largest<'a>(coefficients: impl Iterator<Item = &'a BigInt>) -> BigUint {
        coefficients
            .map(BigInt::magnitude)
            .max()
            .cloned()
            .unwrap_or_default()
    }

    #[inline]
    fn remainder(coefficient: &BigInt, reducer: &Reducer) -> u64 {
        reducer.integer(coefficient)
    }

    fn recover(&self, basis: &Basis, digits: &[u64]) -> Vec<BigInt> {
        basis
            .integers(digits)
            .into_iter()
            .map(|n| self.reduced(n))
            .collect()
    }

    fn direct(
        &self,
        factors: Factors<BigInt>,
        options: &Options,
    ) -> Result<Logged<Polynomial<BigInt>>> {
        direct::over_integers(self, factors, options)
    }
}
