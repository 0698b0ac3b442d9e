//! Products modulo a word: into the transform's primes and back.

use polycert_ring::WordResidues;

use super::buffer::Buffer;
use super::convolve::{self, Source};
use super::crt::{self, BATCH, Basis};
use super::modulus::{Modulus, centred, round, to_double, to_integer};
use super::prime::{self, Prime};
use crate::parallel::{self, GRAIN};
use crate::simd::{Backend, vectorised};

/// Residues of a smaller modulus are handled as doubles throughout.
const NARROW: u64 = 1 << 50;

/// Coefficients in `0..modulus`, read as the integers nearest to 0, which saves two bits.
pub(super) struct Words<'a> {
    pub coefficients: &'a [u64],
    pub modulus: u64,
}

impl Words<'_> {
    #[inline(always)]
    fn signed(&self, word: u64) -> i64 {
        word.wrapping_sub(if word > self.modulus / 2 {
            self.modulus
        } else {
            0
        }) as i64
    }

    /// Two doubles whose sum is the signed value, the second below 2^32.
    #[inline(always)]
    fn halves(&self, word: u64) -> (f64, f64) {
        let biased = self.signed(word) as u64 ^ 1 << 63;
        let high = (to_double(biased >> 32) - (1u64 << 31) as f64) * (1u64 << 32) as f64;
        (high, to_double(biased & 0xffff_ffff))
    }

    /// The Euclidean norm, and the sum modulo 2^64.
    fn measure(&self, backend: Backend) -> (f64, u64) {
        let part = |words: &[u64]| {
            vectorised!(backend, |_| {
                let (mut squares, mut sums) = ([0.0; 8], [0u64; 8]);
                let (groups, rest) = words.as_chunks::<8>();
                let mut last = [0; 8];
                last[..rest.len()].copy_from_slice(rest);
                for groups in [groups, &[last]] {
                    for group in groups {
                        for lane in 0..8 {
                            let (high, low) = self.halves(group[lane]);
                            squares[lane] += (high + low) * (high + low);
                            sums[lane] = sums[lane].wrapping_add(self.signed(group[lane]) as u64);
                        }
                    }
                }
                (
                    squares.iter().sum::<f64>(),
                    sums.into_iter().fold(0, u64::wrapping_add),
                )
            })
        };
        let (mut first, mut second) = ((0.0, 0), (0.0, 0));
        let (low, high) = self.coefficients.split_at(self.length() / 16 * 8);
        parallel::join(
            parallel::pays(self.length()),
            || first = part(low),
            || second = part(high),
        );
        ((first.0 + second.0).sqrt(), first.1.wrapping_add(second.1))
    }
}

impl Source for Words<'_> {
    fn length(&self) -> usize {
        self.coefficients.len()
    }

    fn load(&self, backend: Backend, prime: &Prime, start: usize, out: &mut [f64]) {
        vectorised!(backend, |_| {
            let (this, p) = (Self { ..*self }, prime.modulus);
            let entries = out.iter_mut().zip(&this.coefficients[start..]);
            if this.modulus < NARROW {
                let (modulus, half) = (this.modulus as f64, (this.modulus / 2) as f64);
                for (out, &word) in entries {
                    let x = to_double(word);
                    *out = x - if x > half { modulus } else { 0.0 };
                }
            } else {
                for (out, &word) in entries {
                    let (high, low) = this.halves(word);
                    *out = p.reduce(high) + low;
                }
            }
        });
    }
}

/// The primes for sums of `terms` products of any two residues.
pub(super) fn primes_for(modulus: u64, terms: f64) -> usize {
    prime::count_for(worst_case(modulus, terms)).expect("six primes hold any such sum")
}

fn worst_case(modulus: u64, terms: f64) -> f64 {
    ((modulus / 2) as f64).powi(2) * terms
}

/// The expected time of [`product`] in nanoseconds.
pub(crate) fn cost(modulus: u64, left: usize, right: usize) -> f64 {
    let primes = primes_for(modulus, left.min(right) as f64) as f64;
    primes * (super::STEP_COST * convolve::cost(left, right) + 2.0 * (left + right) as f64) + 200.0
}

/// The product of two lists that are not empty.
pub(crate) fn product(ring: &WordResidues, left: &[u64], right: &[u64]) -> Vec<u64> {
    let (backend, modulus) = (Backend::current(), ring.modulus());
    let mut out = vec![0; left.len() + right.len() - 1];
    let (is_square, shorter) = (left == right, left.len().min(right.len()) as f64);
    let [left, right] = [left, right].map(|coefficients| Words {
        coefficients,
        modulus,
    });
    let second = (!is_square).then_some(&right as &dyn Source);
    let mut primes = primes_for(modulus, shorter);
    if primes > 1 {
        // Cauchy and Schwarz bound each coefficient by the norms of the actual factors.
        let ((left_norm, left_sum), (right_norm, right_sum)) =
            (left.measure(backend), right.measure(backend));
        let bound = (left_norm * right_norm).min(worst_case(modulus, shorter));
        primes = prime::count_for(bound).unwrap_or(primes);
        if primes == 2 && modulus < NARROW && bound < 0.95 * prime::value(0) as f64 {
            let residues = Basis::get(1).product(backend, &left, second);
            let sum = lift_from_below(backend, modulus, &residues[0], bound, &mut out);
            if sum == left_sum.wrapping_mul(right_sum) {
                return out;
            }
        }
    }
    let residues = Basis::get(primes).product(backend, &left, second);
    combine(backend, ring, &residues, &mut out);
    out
}

/// Gets one more bit from a single prime `p`, for coefficients of size at most `bound < p`.
///
/// Each residue is lifted to the least integer from about `-bound` on, which is the coefficient or
/// falls short of it by `p`. None can be too large, so all are right exactly if their sum, returned
/// modulo 2^64, is the product of the factors' sums.
fn lift_from_below(backend: Backend, m: u64, residues: &[f64], bound: f64, out: &mut [u64]) -> u64 {
    use std::sync::atomic::{AtomicU64, Ordering};
    let total = AtomicU64::new(0);
    parallel::chunks(parallel::pays(out.len()), out, GRAIN, |start, out| {
        vectorised!(backend, |_| {
            let (p, m) = (Prime::get(0).modulus, Modulus::new(m));
            let (floor, mut sum) = ((-1.001 * bound).floor(), 0u64);
            for (out, &residue) in out.iter_mut().zip(&residues[start..]) {
                let lifted = p.canonical(residue - floor) + floor;
                sum = sum.wrapping_add(to_integer(lifted) as u64);
                *out = to_integer(m.canonical(lifted)) as u64;
            }
            total.fetch_add(sum, Ordering::Relaxed);
        })
    });
    total.into_inner()
}

/// Chinese remaindering into `ring`.
pub(super) fn combine(backend: Backend, ring: &WordResidues, residues: &[Buffer], out: &mut [u64]) {
    let mut weights = [0; 7];
    for (to, weight) in weights.iter_mut().zip(&Basis::get(residues.len()).weights) {
        let fold = |high, low| ring.reduce(u128::from(high) << 64 | u128::from(low));
        *to = weight.iter_u64_digits().rev().fold(0, fold);
    }
    weights[residues.len()] = ring.difference(0, weights[residues.len()]);
    let weights = &weights[..=residues.len()];
    parallel::chunks(parallel::pays(out.len()), out, GRAIN, |start, out| {
        match (residues, ring.modulus()) {
            ([residues], m @ ..NARROW) => vectorised!(backend, |_| {
                let (p, m) = (Prime::get(0).modulus, Modulus::new(m));
                for (out, &residue) in out.iter_mut().zip(&residues[start..]) {
                    *out = to_integer(m.canonical(p.reduce(residue))) as u64;
                }
            }),
            (_, m @ ..NARROW) => combine_narrow(backend, m, weights, residues, start, out),
            ([_, _], _) => combine_wide(backend, ring, &weights[..3], residues, start, out),
            ([_, _, _], _) => combine_wide(backend, ring, &weights[..4], residues, start, out),
            _ => combine_wide(backend, ring, weights, residues, start, out),
        }
    });
}

fn combine_narrow(
    backend: Backend,
    modulus: u64,
    weights: &[u64],
    residues: &[Buffer],
    start: usize,
    out: &mut [u64],
) {
    vectorised!(backend, |_| {
        let m = Modulus::new(modulus);
        let last = centred(weights[residues.len()], modulus);
        for (number, out) in out.chunks_mut(BATCH).enumerate() {
            let (mut sums, mut quotients) = ([0.0; BATCH], [0.0; BATCH]);
            for (index, (residues, &weight)) in residues.iter().zip(weights).enumerate() {
                let (inverse, weight) =
                    (Prime::get(index).modulus.inverse, centred(weight, modulus));
                let entries = residues[start + number * BATCH..][..out.len()].iter();
                for ((&y, sum), quotient) in entries.zip(&mut sums).zip(&mut quotients) {
                    *sum += m.mul(y, weight);
                    *quotient = y.mul_add(inverse, *quotient);
                }
            }
            for ((out, sum), quotient) in out.iter_mut().zip(&sums).zip(&quotients) {
                *out = to_integer(m.canonical(sum + m.mul(round(*quotient), last))) as u64;
            }
        }
    });
}

/// Inlined so that a known number of weights unrolls the sum.
#[inline(always)]
fn combine_wide(
    backend: Backend,
    ring: &WordResidues,
    weights: &[u64],
    residues: &[Buffer],
    start: usize,
    out: &mut [u64],
) {
    let (mut digits, ring) = ([[0; BATCH]; 7], *ring);
    for (number, out) in out.chunks_mut(BATCH).enumerate() {
        crt::digits(
            backend,
            residues,
            start + number * BATCH,
            out.len(),
            &mut digits,
        );
        for (entry, out) in out.iter_mut().enumerate().take(BATCH) {
            let terms = weights.iter().zip(&digits);
            let sum = terms.map(|(&weight, digits)| u128::from(weight) * u128::from(digits[entry]));
            *out = ring.reduce(sum.sum());
        }
    }
}
