//! The rings over which the modular methods work.

use num_bigint::{BigInt, BigUint};
use polycert_poly::Polynomial;
use polycert_ring::{BigResidues, DecidableEq, Integers, WordResidues};

use crate::modular::crt::{Basis, Reducer};
use crate::{Matrix, Multiplication, Outcome, Result, direct};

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

    /// Runs a product. Through this method each ring's code is compiled here, and not by the caller.
    fn run(multiplication: &Multiplication<Self>) -> Result<Outcome<Polynomial<Self::Element>>>
    where
        Self: Coefficients + Sized;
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

    fn run(multiplication: &Multiplication<Self>) -> Result<Outcome<Polynomial<u64>>> {
        multiplication.run_with(direct::over_words)
    }
}

/// A ring whose elements are their own lifts.
pub(crate) trait Big: DecidableEq<Element = BigInt> + Sync {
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

macro_rules! lift_big {
    ($Ring:ty) => {
        impl Lift for $Ring {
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

            fn run(multiplication: &Multiplication<Self>) -> Result<Outcome<Polynomial<BigInt>>> {
                multiplication.run_with(direct::over_integers)
            }
        }
    };
}

lift_big!(Integers);
lift_big!(BigResidues);
