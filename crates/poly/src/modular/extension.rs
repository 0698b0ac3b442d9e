//! GF(p^k) for a p whose own field has too few points to evaluate at, and a k up to 4.

use polycert_ring::{AsField, BigInt, Error, Result, Ring, WordResidues};

use super::field::{FiniteField, Random};
use crate::{Polynomial, PolynomialRing};

/// The coefficients of a polynomial in the generator, lowest first; those from the degree on are 0.
type Digits = [u32; Extension::MOST_DEGREE];

/// The digits of x^`degree` modulo a random irreducible polynomial of that degree.
pub(super) fn random_overflow(
    prime: WordResidues,
    degree: usize,
    random: &mut Random,
) -> Result<Vec<u32>> {
    let ring = PolynomialRing::new(AsField(prime));
    // About one polynomial in `degree` is irreducible.
    for _ in 0..100 * degree {
        let lower: Vec<u64> = (0..degree)
            .map(|_| random.word() % prime.modulus())
            .collect();
        let relation = Polynomial::from_dense(&prime, [&lower[..], &[1]].concat());
        if ring.is_irreducible(&relation, &prime.modulus().into())? {
            return Ok(lower.iter().map(|digit| prime.neg(digit) as u32).collect());
        }
    }
    Err(Error::NotUnit)
}

pub(super) struct Extension {
    prime: WordResidues,
    degree: usize,
    /// The generator to the power `degree`.
    overflow: Digits,
}

impl Extension {
    pub const MOST_DEGREE: usize = 4;

    /// The prime must be below 2^30, which keeps sums of products within a word.
    pub fn new(prime: WordResidues, degree: usize) -> Result<Self> {
        let mut overflow = Digits::default();
        overflow[..degree].copy_from_slice(&random_overflow(prime, degree, &mut Random(0))?);
        Ok(Self {
            prime,
            degree,
            overflow,
        })
    }

    fn digits(&self, mut digit: impl FnMut(usize) -> u64) -> Digits {
        let mut digits = Digits::default();
        (0..self.degree).for_each(|index| digits[index] = digit(index) as u32);
        digits
    }
}

impl FiniteField for Extension {
    type Element = Digits;

    fn zero(&self) -> Digits {
        Digits::default()
    }

    fn one(&self) -> Digits {
        self.digits(|index| u64::from(index == 0))
    }

    fn neg(&self, a: &Digits) -> Digits {
        self.digits(|index| self.prime.difference(0, a[index].into()))
    }

    fn add(&self, a: &Digits, b: &Digits) -> Digits {
        self.digits(|index| self.prime.sum(a[index].into(), b[index].into()))
    }

    fn mul(&self, a: &Digits, b: &Digits) -> Digits {
        let (p, degree) = (self.prime.modulus(), self.degree);
        let add_multiple = |sums: &mut [u64], factor: u32, digits: &Digits| {
            for (sum, &digit) in sums.iter_mut().zip(&digits[..degree]) {
                *sum += u64::from(factor) * u64::from(digit);
            }
        };
        let mut sums = [0; 2 * Self::MOST_DEGREE];
        (0..degree).for_each(|index| add_multiple(&mut sums[index..], a[index], b));
        for index in (0..degree - 1).rev() {
            let top = (sums[index + degree] % p) as u32;
            add_multiple(&mut sums[index..], top, &self.overflow);
        }
        self.digits(|index| sums[index] % p)
    }

    fn inverse(&self, a: &Digits) -> Option<Digits> {
        let order = self.prime.modulus().pow(self.degree as u32);
        Some(self.pow(a, order - 2)).filter(|inverse| self.mul(a, inverse) == self.one())
    }

    fn image(&self, n: &BigInt) -> Digits {
        self.digits(|index| if index == 0 { self.prime.residue(n) } else { 0 })
    }

    fn lift(&self, a: &Digits) -> BigInt {
        a[0].into()
    }

    fn random(&self, random: &mut Random) -> Digits {
        let element = self.digits(|_| random.word() % self.prime.modulus());
        if self.is_zero(&element) {
            self.one()
        } else {
            element
        }
    }
}
