//! Products modulo a word: into the transform's primes and back.

use std::sync::atomic::{AtomicU64, Ordering};

use polycert_ring::WordResidues;

use super::buffer::Buffer;
use super::convolve::Source;
use super::crt::{BATCH, Basis};
use super::images::{Bounds, Images, Moduli};
use super::modulus::{Modulus, centred, to_double, to_integer};
use super::prime::{self, Prime};
use crate::list::List;
use crate::parallel::{self, GRAIN};
use crate::simd::{Backend, Real, vectorised};

/// Residues of a smaller modulus are handled as doubles throughout.
const NARROW: u64 = 1 << 50;

/// Coefficients in `0..modulus`, read as the integers nearest to 0, which saves two bits.
#[derive(Clone, Copy)]
pub(super) struct Words<'a> {
    pub coefficients: List<'a, u64>,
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

    /// The signed value, for a narrow modulus.
    #[inline(always)]
    fn narrow(&self, word: u64) -> f64 {
        let (x, half) = (to_double(word), to_double(self.modulus / 2));
        x - if x > half {
            to_double(self.modulus)
        } else {
            0.0
        }
    }

    fn worst(&self) -> Bounds {
        Bounds::worst(
            self.length(),
            self.coefficients.values.len(),
            (self.modulus / 2) as f64,
        )
    }

    /// Bounds with a norm that a few coefficients suggest, on the low side.
    fn hoped_for(&self) -> Bounds {
        let values = self.coefficients.values;
        let sample = values.iter().step_by(values.len().div_ceil(64));
        let mean = |squares: f64| squares / sample.len() as f64;
        let mean = mean(
            sample
                .clone()
                .map(|&word| (self.signed(word) as f64).powi(2))
                .sum(),
        );
        Bounds {
            norm: (0.7 * mean * values.len() as f64).sqrt(),
            ..self.worst()
        }
    }

    /// Bounds with the true norm, and the sum modulo 2^64 if the modulus is narrow.
    fn measure(&self, backend: Backend) -> (Bounds, u64) {
        let words = self.coefficients.values;
        let part = |start: usize, end: usize| {
            let (mut squares, mut sums) = ([0.0; 16], [0u64; 16]);
            let mut values = [[0.0; 16]; 16];
            for start in (start..end).step_by(256) {
                let (count, flat) = (256.min(end - start), values.as_flattened_mut());
                self.convert(backend, None, &words[start..], &mut flat[..count]);
                flat[count..].fill(0.0);
                vectorised!(backend, |_| {
                    let (mut new_squares, mut new_sums) = (squares, sums);
                    for group in &values {
                        for (lane, &x) in group.iter().enumerate() {
                            new_squares[lane] = x.mul_add(x, new_squares[lane]);
                            new_sums[lane] = new_sums[lane].wrapping_add(to_integer(x) as u64);
                        }
                    }
                    (squares, sums) = (new_squares, new_sums);
                });
            }
            (
                squares.iter().sum::<f64>(),
                sums.into_iter().fold(0, u64::wrapping_add),
            )
        };
        let (mut low, mut high, length) = ((0.0, 0), (0.0, 0), words.len());
        let middle = (length / 2).next_multiple_of(256).min(length);
        parallel::join(
            parallel::pays(length),
            || low = part(0, middle),
            || high = part(middle, length),
        );
        let norm = (low.0 + high.0).sqrt();
        (
            Bounds {
                norm,
                ..self.worst()
            },
            low.1.wrapping_add(high.1),
        )
    }

    /// Residues modulo a prime, or without one the nearest doubles.
    fn convert(&self, backend: Backend, prime: Option<Modulus>, words: &[u64], out: &mut [f64]) {
        vectorised!(backend, |_| {
            let (this, entries) = (*self, out.iter_mut().zip(words));
            if this.modulus < NARROW {
                for (out, &word) in entries {
                    *out = this.narrow(word);
                }
            } else if let Some(p) = prime {
                for (out, &word) in entries {
                    let (high, low) = this.halves(word);
                    *out = p.shrink(high) + low;
                }
            } else {
                for (out, &word) in entries {
                    let (high, low) = this.halves(word);
                    *out = high + low;
                }
            }
        });
    }
}

impl Source for Words<'_> {
    fn length(&self) -> usize {
        self.coefficients.len()
    }

    fn load(&self, backend: Backend, prime: Option<Modulus>, start: usize, out: &mut [f64]) {
        self.coefficients.convert(start, out, &|words, out| {
            self.convert(backend, prime, words, out)
        });
    }
}

pub(super) fn worst(modulus: u64, length: usize) -> Bounds {
    Bounds::worst(length, length, (modulus / 2) as f64)
}

fn moduli(left: Bounds, right: Bounds) -> Moduli {
    Moduli::choose(left, right).expect("four primes hold any product of words")
}

/// The expected time of [`product`] in nanoseconds.
pub(crate) fn cost(modulus: u64, left: usize, right: usize) -> f64 {
    let moduli = moduli(worst(modulus, left), worst(modulus, right));
    let each = if modulus < NARROW { 1.0 } else { 2.5 };
    moduli.cost(left, right) + each * (moduli.count() * (left + right)) as f64 + 250.0
}

/// The product of two lists that are not empty.
pub(crate) fn product(ring: &WordResidues, left: List<u64>, right: List<u64>) -> Vec<u64> {
    let (backend, modulus) = (Backend::current(), ring.modulus());
    let (length, is_square) = (left.len() + right.len() - 1, left == right);
    let [left, right] = [left, right].map(|coefficients| Words {
        coefficients,
        modulus,
    });
    let second = (!is_square).then_some(&right as &dyn Source);
    let choose = |left: Bounds, right: Bounds| {
        let (moduli, bound) = (moduli(left, right), left.of_product(right));
        let is_liftable =
            moduli.count() == 2 && modulus < NARROW && bound < 0.95 * prime::value(0) as f64;
        (moduli, is_liftable)
    };
    let mut chosen = choose(left.worst(), right.worst());
    // The true norms may allow fewer images, but short factors would not repay the look.
    let may_gain = || chosen.1 || chosen != choose(left.hoped_for(), right.hoped_for());
    if chosen.0.primes > 0 && length > 1000 && may_gain() {
        let (left_bounds, left_sum) = left.measure(backend);
        let (right_bounds, right_sum) = right.measure(backend);
        chosen = choose(left_bounds, right_bounds);
        if chosen.1 {
            let images = Moduli {
                primes: 1,
                estimated: false,
            }
            .product(backend, &left, second);
            let (mut out, bound) = (Buffer::words(length), left_bounds.of_product(right_bounds));
            let sum = lift_from_below(backend, modulus, &images.residues[0], bound, &mut out);
            if sum == left_sum.wrapping_mul(right_sum) {
                return out;
            }
        }
    }
    combine(
        backend,
        ring,
        &chosen.0.product(backend, &left, second),
        length,
    )
}

/// Gets one more bit from a single prime `p`, for coefficients of size at most `bound < p`.
///
/// Each residue is lifted to the least integer from about `-bound` on, which is the coefficient or
/// falls short of it by `p`. None can be too large, so all are right exactly if their sum, returned
/// modulo 2^64, is the product of the factors' sums.
fn lift_from_below(backend: Backend, m: u64, residues: &[f64], bound: f64, out: &mut [u64]) -> u64 {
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

/// The most digits in a sum of products of words: five primes and the quotient.
const MAX_DIGITS: usize = 6;

/// Chinese remaindering into `ring`.
pub(super) fn combine(
    backend: Backend,
    ring: &WordResidues,
    images: &Images,
    length: usize,
) -> Vec<u64> {
    let mut out = Buffer::words(length);
    let (basis, modulus) = (Basis::get(images.residues.len()), ring.modulus());
    let mut weights = [0; MAX_DIGITS + 1];
    for (to, weight) in weights.iter_mut().zip(&basis.weights) {
        *to = ring.residue(weight);
    }
    let weights = &weights[..basis.weights.len()];
    parallel::chunks(
        parallel::pays(length),
        &mut out,
        GRAIN,
        |start, out| match (&images.residues[..], &images.estimate, modulus < NARROW) {
            ([], Some(estimate), true) => vectorised!(backend, |_| {
                let m = Modulus::new(modulus);
                for (out, &estimate) in out.iter_mut().zip(&estimate[start..]) {
                    *out = to_integer(m.canonical(estimate.nearest())) as u64;
                }
            }),
            ([residues], None, true) => vectorised!(backend, |_| {
                let (p, m) = (basis.moduli()[0], Modulus::new(modulus));
                for (out, &residue) in out.iter_mut().zip(&residues[start..]) {
                    *out = to_integer(m.canonical(p.shrink(residue))) as u64;
                }
            }),
            (_, _, true) => combine_narrow(backend, modulus, weights, images, start, out),
            ([_, _], ..) => combine_wide(backend, modulus, &weights[..4], images, start, out),
            ([_, _, _], ..) => combine_wide(backend, modulus, &weights[..5], images, start, out),
            _ => combine_wide(backend, modulus, weights, images, start, out),
        },
    );
    out
}

fn combine_narrow(
    backend: Backend,
    modulus: u64,
    weights: &[u64],
    images: &Images,
    start: usize,
    out: &mut [u64],
) {
    vectorised!(backend, |_| {
        let (m, basis) = (Modulus::new(modulus), Basis::get(images.residues.len()));
        let last = centred(weights[images.residues.len()], modulus);
        for (out, start) in out.chunks_mut(BATCH).zip((start..).step_by(BATCH)) {
            let mut quotients = basis.first_quotients(images, start, out.len());
            let mut sums = [0.0; BATCH];
            for ((residues, p), &weight) in images.residues.iter().zip(basis.moduli()).zip(weights)
            {
                let (inverse, weight) = (p.inverse, centred(weight, modulus));
                let entries = residues[start..][..out.len()].iter();
                for ((&y, sum), quotient) in entries.zip(&mut sums).zip(&mut quotients) {
                    *sum += m.mul(y, weight);
                    *quotient = y.mul_add(inverse, *quotient);
                }
            }
            for ((out, sum), quotient) in out.iter_mut().zip(&sums).zip(&quotients) {
                *out = to_integer(m.canonical(sum - m.mul(quotient.nearest(), last))) as u64;
            }
        }
    });
}

/// Inlined so that a known number of weights unrolls the sum.
///
/// The weights are shifted with the modulus until its top bit is set. The sum is then below 2^118,
/// so its top word and a reciprocal give the quotient to within one.
#[inline(always)]
fn combine_wide(
    backend: Backend,
    modulus: u64,
    weights: &[u64],
    images: &Images,
    start: usize,
    out: &mut [u64],
) {
    let (basis, shift) = (Basis::get(images.residues.len()), modulus.leading_zeros());
    let (count, modulus) = (weights.len() - 1, modulus << shift);
    let reciprocal = (u128::MAX / u128::from(modulus) / 2) as u64;
    let (mut digits, mut shifted) = ([[0; BATCH]; MAX_DIGITS], [0; MAX_DIGITS + 1]);
    for (to, weight) in shifted.iter_mut().zip(weights) {
        *to = u128::from(weight << shift);
    }
    for (out, start) in out.chunks_mut(BATCH).zip((start..).step_by(BATCH)) {
        basis.digits(backend, images, (start, out.len()), &mut digits);
        for (entry, out) in out.iter_mut().enumerate().take(BATCH) {
            let terms = shifted[..count].iter().zip(&digits);
            let products = terms.map(|(&weight, digits)| weight * u128::from(digits[entry]));
            let sum = products.sum::<u128>() + shifted[count];
            let quotient = (u128::from((sum >> 56) as u64) * u128::from(reciprocal)) >> 71;
            let rest = sum - u128::from(quotient as u64) * u128::from(modulus);
            let (less, borrow) = rest.overflowing_sub(modulus.into());
            *out = std::hint::select_unpredictable(borrow, rest as u64, less as u64) >> shift;
        }
    }
}
