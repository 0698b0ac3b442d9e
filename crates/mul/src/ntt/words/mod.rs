//! Products modulo a word: into the transform's primes and back.

mod combine;

use polycert_ring::WordResidues;

use super::buffer::Buffer;
use super::convolve::Source;
use super::images::{BLOCK, Bounds, Moduli};
use super::modulus::{Modulus, to_double, to_integer};
use super::prime;
use crate::list::List;
use crate::parallel;
use crate::simd::{Backend, Real, vectorised};
pub(super) use combine::combine;
use combine::lift_from_below;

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

    /// Two doubles whose sum is the signed value, the second just above 2^52. Each half of the word
    /// is placed under the exponent that gives it its weight.
    #[inline(always)]
    fn halves(&self, word: u64) -> (f64, f64) {
        const LOW: f64 = (1u64 << 52) as f64;
        const HIGH: f64 = (1u128 << 84) as f64;
        let biased = self.signed(word) as u64 ^ 1 << 63;
        let high =
            f64::from_bits(biased >> 32 | HIGH.to_bits()) - (HIGH + (1u64 << 63) as f64 + LOW);
        (high, f64::from_bits(biased & 0xffff_ffff | LOW.to_bits()))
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
            densest: 0.7 * mean * BLOCK as f64,
            ..self.worst()
        }
    }

    /// Bounds with the true norm, and the sum modulo 2^64 if the modulus is narrow.
    fn measure(&self, backend: Backend) -> (Bounds, u64) {
        let words = self.coefficients.values;
        let part = |words: &[u64]| {
            let (mut total, mut densest, mut sum) = (0.0, 0.0f64, 0u64);
            let mut values = [[0.0; 16]; BLOCK / 16];
            for block in words.chunks(BLOCK) {
                let (filled, rest) = values.as_flattened_mut().split_at_mut(block.len());
                self.convert(backend, None, block, filled);
                rest.fill(0.0);
                let (squares, sums) = vectorised!(backend, |_| {
                    let (mut squares, mut sums) = ([0.0; 16], [0u64; 16]);
                    for group in &values {
                        for (lane, &x) in group.iter().enumerate() {
                            squares[lane] = x.mul_add(x, squares[lane]);
                            sums[lane] = sums[lane].wrapping_add(to_integer(x) as u64);
                        }
                    }
                    (squares, sums)
                });
                let squares: f64 = squares.iter().sum();
                (total, densest) = (total + squares, densest.max(squares));
                sum = sums.into_iter().fold(sum, u64::wrapping_add);
            }
            (total, densest, sum)
        };
        let (mut low, mut high) = Default::default();
        let (first, second) = words.split_at(words.len() / 2 / BLOCK * BLOCK);
        parallel::join(
            parallel::pays(words.len()),
            || low = part(first),
            || high = part(second),
        );
        let (norm, densest) = ((low.0 + high.0).sqrt(), low.1.max(high.1));
        (
            Bounds {
                norm,
                densest,
                ..self.worst()
            },
            low.2.wrapping_add(high.2),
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
                    *out = ((high + low) * p.inverse)
                        .nearest()
                        .neg_mul_add(p.value, high)
                        + low;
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
    let each = if modulus < NARROW { 2.2 } else { 3.6 };
    moduli.cost(left, right) + moduli.count() as f64 * (each * (left + right) as f64 + 450.0)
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
