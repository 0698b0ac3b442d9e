//! What both kinds of Chinese remaindering share.
//!
//! With `P` the product of the primes, the transforms are scaled to give `y_i = c·(P/p_i)^-1`
//! modulo `p_i`. Then `c = Σ y_i·(P/p_i) - t·P`, where `t` is `Σ y_i/p_i` rounded. No step waits
//! for another prime, so the work runs down whole vectors.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::buffer::Buffer;
use super::convolve::{Convolution, Source};
use super::modulus::{round, to_integer};
use super::prime::{self, MAX_PRIMES, Prime};
use crate::simd::{Backend, vectorised};

/// Entries that are combined at a time; their digits stay in the first-level cache.
pub(super) const BATCH: usize = 64;

/// The `y_i` in `0..p_i`, and then `t`, for a batch of entries.
pub(super) type Digits = [[u64; BATCH]];

/// The limbs that hold any `c` for so many primes, in two's complement.
pub(super) const fn limbs_for(primes: usize) -> usize {
    (50 * primes + 1).div_ceil(64)
}

/// The constants for the first few primes.
pub(super) struct Basis {
    scales: Vec<u64>,
    /// Each `P/p_i`, then `P`.
    pub weights: Vec<BigUint>,
    /// For each limb, that limb of each `P/p_i` and of `-P`.
    pub limbs: Vec<u64>,
}

impl Basis {
    pub fn get(count: usize) -> &'static Self {
        static BASES: [OnceLock<Basis>; MAX_PRIMES] = [const { OnceLock::new() }; MAX_PRIMES];
        BASES[count - 1].get_or_init(|| Self::new(count))
    }

    fn new(count: usize) -> Self {
        let product: BigUint = (0..count).map(prime::value).product();
        let mut weights: Vec<_> = (0..count).map(|i| &product / prime::value(i)).collect();
        let scale = |(index, weight): (usize, &BigUint)| {
            let prime = Prime::get(index);
            prime.inverse(prime.words.residue(&weight.clone().into()))
        };
        let scales = weights.iter().enumerate().map(scale).collect();
        let width = limbs_for(count);
        let negated = (BigUint::from(1u8) << (64 * width)) - &product;
        let limb = |index| {
            let terms = weights.iter().chain([&negated]);
            terms.map(move |term| term.iter_u64_digits().nth(index).unwrap_or(0))
        };
        let limbs = (0..width).flat_map(limb).collect();
        weights.push(product);
        Self {
            scales,
            weights,
            limbs,
        }
    }

    pub fn convolutions(&self, backend: Backend) -> impl Iterator<Item = Convolution> {
        self.scales
            .iter()
            .enumerate()
            .map(move |(index, &scale)| Convolution {
                backend,
                prime: Prime::get(index),
                scale,
            })
    }

    /// The `y_i` of each entry of a product, or of a square without `right`.
    pub fn product(
        &self,
        backend: Backend,
        left: &dyn Source,
        right: Option<&dyn Source>,
    ) -> Vec<Buffer> {
        self.convolutions(backend)
            .map(|each| each.product(left, right))
            .collect()
    }
}

/// Writes the digits of the `count` entries from `start`.
pub(super) fn digits(
    backend: Backend,
    residues: &[Buffer],
    start: usize,
    count: usize,
    digits: &mut Digits,
) {
    vectorised!(backend, |_| {
        let mut quotients = [0.0; BATCH];
        for (index, (residues, digits)) in residues.iter().zip(&mut *digits).enumerate() {
            let p = Prime::get(index).modulus;
            let entries = residues[start..start + count].iter().zip(digits);
            for ((&residue, digit), quotient) in entries.zip(&mut quotients) {
                let y = p.canonical(residue);
                *quotient = y.mul_add(p.inverse, *quotient);
                *digit = to_integer(y) as u64;
            }
        }
        for (digit, &quotient) in digits[residues.len()].iter_mut().zip(&quotients) {
            *digit = to_integer(round(quotient)) as u64;
        }
    });
}
