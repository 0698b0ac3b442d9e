//! Products of lists over Z/m and Z: schoolbook kernels for short ones, the transform for the rest.
//!
//! Costs are nanoseconds on the benchmark machine, fitted to timings on both sides of each cut-off.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use polycert_ring::WordResidues;

use crate::Algorithm;
use crate::karatsuba::product_length;
use crate::list::List;
use crate::ntt::{self, Extent};
use crate::simd::{Backend, vectorised};

/// The product of two lists of residues in `0..m`.
///
/// ```
/// let ring = polycert_ring::WordResidues::new(10)?;
/// assert_eq!(polycert_mul::word_product(&ring, &[1, 2], &[3, 4]), [3, 0, 8]);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
pub fn word_product(ring: &WordResidues, f: &[u64], g: &[u64]) -> Vec<u64> {
    match choose_for_words(ring, f.len(), g.len()).0 {
        Algorithm::Ntt => ntt::words::product(ring, f.into(), g.into()),
        _ => word_schoolbook(ring, f, g),
    }
}

/// The nanoseconds that [`word_product`] is expected to take for these lengths. Only ratios of such
/// figures carry over to another processor.
pub fn word_product_cost(ring: &WordResidues, left_length: usize, right_length: usize) -> f64 {
    choose_for_words(ring, left_length, right_length).1
}

pub(crate) fn choose_for_words(ring: &WordResidues, m: usize, n: usize) -> (Algorithm, f64) {
    cheaper(word_schoolbook_cost(ring, m, n), || {
        ntt::words::cost(ring.modulus(), m, n)
    })
}

fn cheaper(schoolbook: f64, transform: impl FnOnce() -> f64) -> (Algorithm, f64) {
    match (schoolbook > TRANSFORM_FLOOR).then(transform) {
        Some(transform) if transform < schoolbook => (Algorithm::Ntt, transform),
        _ => (Algorithm::Schoolbook, schoolbook),
    }
}

/// No transform is quicker than this, so cheaper products skip its estimate.
const TRANSFORM_FLOOR: f64 = 600.0;

/// Whether a sum of `terms` products fits a word.
fn fits_word(ring: &WordResidues, terms: usize) -> bool {
    let top = ring.modulus() - 1;
    top.checked_mul(top)
        .and_then(|square| square.checked_mul(terms as u64))
        .is_some()
}

fn word_schoolbook_cost(ring: &WordResidues, m: usize, n: usize) -> f64 {
    let pair = if fits_word(ring, m.min(n)) { 0.35 } else { 1.8 };
    pair * m as f64 * n as f64
        + if m.min(n) == 0 {
            0.0
        } else {
            6.0 * (m + n) as f64
        }
}

pub(crate) fn word_schoolbook(ring: &WordResidues, f: &[u64], g: &[u64]) -> Vec<u64> {
    let (short, long) = if f.len() < g.len() { (f, g) } else { (g, f) };
    let mut product = vec![0; product_length(f, g)];
    if fits_word(ring, short.len()) {
        vectorised!(Backend::current(), |_| {
            // Blocks keep the sums in the first-level cache.
            for (number, block) in long.chunks(1024).enumerate() {
                for (shift, &a) in short.iter().enumerate() {
                    for (sum, &b) in product[number * 1024 + shift..].iter_mut().zip(block) {
                        *sum += u64::from(a as u32) * u64::from(b as u32);
                    }
                }
            }
        });
        product
            .iter_mut()
            .for_each(|sum| *sum = ring.reduce((*sum).into()));
    } else {
        for (degree, out) in product.iter_mut().enumerate() {
            let mut sum = WideSum::default();
            for (&a, &b) in diagonal(short, long, degree) {
                sum.add_product(a, b);
            }
            *out = sum.reduce(ring);
        }
    }
    product
}

/// The pairs of coefficients whose degrees add up to `degree`.
fn diagonal<'a, T>(f: &'a [T], g: &'a [T], degree: usize) -> impl Iterator<Item = (&'a T, &'a T)> {
    let top = degree.min(g.len() - 1);
    f[degree - top..].iter().zip(g[..=top].iter().rev())
}

/// A sum of products of words, in three words.
#[derive(Clone, Copy, Default)]
pub(crate) struct WideSum {
    low: u128,
    high: u64,
}

impl WideSum {
    #[inline(always)]
    pub fn add_product(&mut self, a: u64, b: u64) {
        let (low, carry) = self.low.overflowing_add(u128::from(a) * u128::from(b));
        *self = Self {
            low,
            high: self.high + u64::from(carry),
        };
    }

    #[inline(always)]
    pub fn reduce(self, ring: &WordResidues) -> u64 {
        if self.high == 0 {
            return ring.reduce(self.low);
        }
        let top = ring.reduce(u128::from(self.high) << 64 | self.low >> 64);
        ring.reduce(u128::from(top) << 64 | u128::from(self.low as u64))
    }
}

/// The product of two lists of integers.
///
/// ```
/// use polycert_ring::BigInt;
///
/// let f = [-1, 1].map(BigInt::from);
/// assert_eq!(polycert_mul::integer_product(&f, &f), [1, -2, 1].map(BigInt::from));
/// ```
pub fn integer_product(f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
    match choose_for_integers(f.into(), g.into()).0 {
        Algorithm::Ntt => ntt::integers::product(f.into(), g.into()),
        _ => integer_schoolbook(f, g),
    }
}

/// The nanoseconds that [`integer_product`] is expected to take for factors that fill these bounds.
pub fn integer_product_cost(left: Extent, right: Extent) -> f64 {
    let limbs = || [left, right].map(|extent| extent.bits.div_ceil(64) as f64);
    choose_by_extent(left, right, pair_cost_by_extent(left, right, limbs), 0).1
}

pub(crate) fn choose_for_integers(f: List<BigInt>, g: List<BigInt>) -> (Algorithm, f64) {
    let (left, right) = (Extent::of(f.values), Extent::of(g.values));
    let limbs = || match left.bits.max(right.bits) {
        ..=64 => [1.0; 2],
        _ => [f.values, g.values].map(mean_limbs),
    };
    let pair = pair_cost_by_extent(left, right, limbs);
    choose_by_extent(
        Extent {
            length: f.len(),
            ..left
        },
        Extent {
            length: g.len(),
            ..right
        },
        pair,
        f.len() + g.len() - left.length - right.length,
    )
}

fn choose_by_extent(left: Extent, right: Extent, pair_cost: f64, gaps: usize) -> (Algorithm, f64) {
    let pairs = left.length as f64 * right.length as f64;
    let outputs = if pairs == 0.0 {
        0
    } else {
        left.length + right.length
    };
    cheaper(pair_cost * pairs + 28.0 * outputs as f64, || {
        ntt::integers::cost(left, right, gaps)
    })
}

/// Whether the coefficients fit `i64`, and those of the product `i128`.
pub(crate) fn are_small(left: Extent, right: Extent) -> bool {
    let overlap = u64::from(left.length.min(right.length).next_power_of_two().ilog2());
    left.bits.max(right.bits) < 64 && left.bits + right.bits + overlap < 128
}

pub(crate) fn to_small(f: &[BigInt]) -> Vec<i64> {
    f.iter()
        .map(|a| a.to_i64().expect("checked by are_small"))
        .collect()
}

/// The mean cost of adding the product of a coefficient of `f` and one of `g` to a sum.
pub(crate) fn pair_cost(f: &[BigInt], g: &[BigInt]) -> f64 {
    pair_cost_by_extent(Extent::of(f), Extent::of(g), || [f, g].map(mean_limbs))
}

fn pair_cost_by_extent(left: Extent, right: Extent, limbs: impl FnOnce() -> [f64; 2]) -> f64 {
    if are_small(left, right) {
        1.6
    } else {
        85.0 + limb_product_cost(limbs())
    }
}

fn mean_limbs(f: &[BigInt]) -> f64 {
    f.iter().map(|a| a.iter_u64_digits().len()).sum::<usize>() as f64 / f.len().max(1) as f64
}

/// The cost of num-bigint's product, which is quadratic up to 32 limbs.
fn limb_product_cost([m, n]: [f64; 2]) -> f64 {
    let short = m.min(n);
    1.4 * m.max(n)
        * if short <= 32.0 {
            short + 1.0
        } else {
            32.0 * (short / 32.0).powf(0.6)
        }
}

pub(crate) fn integer_schoolbook(f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
    let degrees = 0..product_length(f, g);
    if are_small(Extent::of(f), Extent::of(g)) {
        let (f, g) = (to_small(f), to_small(g));
        let term = |(&a, &b): (&i64, &i64)| i128::from(a) * i128::from(b);
        return degrees
            .map(|k| diagonal(&f, &g, k).map(term).sum::<i128>().into())
            .collect();
    }
    let sum = |degree| {
        let pairs = diagonal(f, g, degree).filter(|(a, b)| !a.is_zero() && !b.is_zero());
        pairs
            .map(|(a, b)| big_product(a, b))
            .reduce(|sum, term| sum + term)
            .unwrap_or_default()
    };
    degrees.map(sum).collect()
}

/// `a·b`, in near-linear time.
///
/// ```
/// let a = polycert_ring::BigInt::from(3).pow(100_000);
/// assert_eq!(polycert_mul::big_product(&a, &a), &a * &a);
/// ```
pub fn big_product(a: &BigInt, b: &BigInt) -> BigInt {
    /// The transform and num-bigint were timed level at factors of 128 limbs.
    const TRANSFORM_BITS: u64 = 64 * 128;
    if a.bits().min(b.bits()) < TRANSFORM_BITS {
        return a * b;
    }
    let [a, b] = [a, b].map(|factor| List::from(std::slice::from_ref(factor)));
    ntt::integers::product(a, b).swap_remove(0)
}
