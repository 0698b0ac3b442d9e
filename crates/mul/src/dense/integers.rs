//! Products of lists over Z.

use std::hint::select_unpredictable;

use num_bigint::{BigInt, Sign};

use super::{Accumulator, Choice, cheaper, diagonal, doubles};
use crate::Algorithm;
use crate::karatsuba::product_length;
use crate::list::List;
use crate::ntt::{self, Extent, to_integer};

/// The product of two lists of integers.
///
/// ```
/// use polycert_ring::BigInt;
///
/// let f = [-1, 1].map(BigInt::from);
/// assert_eq!(polycert_mul::integer_product(&f, &f), [1, -2, 1].map(BigInt::from));
/// ```
pub fn integer_product(f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
    let choice = choose_for_integers(f.into(), g.into());
    match choice.algorithm {
        Algorithm::Ntt => ntt::integers::product(f.into(), g.into(), choice.bits),
        _ => integer_schoolbook(f, g, choice.bits),
    }
}

/// The nanoseconds that [`integer_product`] is expected to take for factors that fill these bounds.
pub fn integer_product_cost(left: Extent, right: Extent) -> f64 {
    let limbs = || [left, right].map(|extent| extent.bits.div_ceil(64) as f64);
    choose_by_extent(left, right, pair_cost_by_extent(left, right, limbs), 0).cost
}

pub(crate) fn choose_for_integers(f: List<BigInt>, g: List<BigInt>) -> Choice {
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

fn choose_by_extent(left: Extent, right: Extent, pair_cost: f64, gaps: usize) -> Choice {
    let pairs = left.length as f64 * right.length as f64;
    let outputs = if pairs == 0.0 {
        0
    } else {
        left.length + right.length
    };
    let (pair_cost, output_cost) = match (are_tiny(left, right), are_small(left, right)) {
        (true, _) => (doubles::PAIR_COST, 10.0),
        (_, true) => (
            pair_cost,
            if sum_bits(left, right) < 64 {
                10.0
            } else {
                45.0
            },
        ),
        _ => (pair_cost, 60.0),
    };
    let schoolbook = pair_cost * pairs + output_cost * outputs as f64;
    Choice {
        bits: [left.bits, right.bits],
        ..cheaper(schoolbook, || ntt::integers::cost(left, right, gaps))
    }
}

/// The bits of a coefficient of the product, at most, without its sign.
fn sum_bits(left: Extent, right: Extent) -> u64 {
    left.bits + right.bits + u64::from(left.length.min(right.length).next_power_of_two().ilog2())
}

/// Whether the coefficients fit `i64`, and those of the product `i128`.
pub(crate) fn are_small(left: Extent, right: Extent) -> bool {
    left.bits.max(right.bits) < 64 && sum_bits(left, right) < 128
}

fn are_tiny(left: Extent, right: Extent) -> bool {
    sum_bits(left, right) <= doubles::BITS.into()
}

/// The value of an integer that fits `i64`.
#[inline(always)]
fn small(a: &BigInt) -> i64 {
    let size = a.iter_u64_digits().next().unwrap_or(0) as i64;
    select_unpredictable(a.sign() == Sign::Minus, -size, size)
}

pub(crate) fn to_small(f: &[BigInt]) -> Vec<i64> {
    f.iter().map(small).collect()
}

/// num-bigint builds a word faster than a double word.
#[inline(always)]
pub(crate) fn from_double_word(n: i128) -> BigInt {
    i64::try_from(n).map_or_else(|_| n.into(), BigInt::from)
}

/// The mean cost of adding the product of a coefficient of `f` and one of `g` to a sum.
pub(crate) fn pair_cost(f: &[BigInt], g: &[BigInt]) -> f64 {
    pair_cost_by_extent(Extent::of(f), Extent::of(g), || [f, g].map(mean_limbs))
}

fn pair_cost_by_extent(left: Extent, right: Extent, limbs: impl FnOnce() -> [f64; 2]) -> f64 {
    if are_small(left, right) {
        1.5
    } else {
        10.0 + limb_product_cost(limbs())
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

pub(crate) fn integer_schoolbook(f: &[BigInt], g: &[BigInt], bits: [u64; 2]) -> Vec<BigInt> {
    let (degrees, [left, right]) = (
        0..product_length(f, g),
        Extent::pair([f.len(), g.len()], bits),
    );
    if are_tiny(left, right) && !degrees.is_empty() {
        return doubles::product([f, g], |a| small(a) as f64, |sum| to_integer(sum).into());
    }
    if are_small(left, right) {
        let (f, g) = (to_small(f), to_small(g));
        let term = |(&a, &b): (&i64, &i64)| i128::from(a) * i128::from(b);
        return degrees
            .map(|k| from_double_word(diagonal(&f, &g, k).map(term).sum()))
            .collect();
    }
    let mut sum = Accumulator::default();
    let coefficient = |degree| {
        diagonal(f, g, degree).for_each(|(a, b)| sum.add_product(a, b));
        sum.take()
    };
    degrees.map(coefficient).collect()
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
    let bits = [a.bits(), b.bits()];
    let [a, b] = [a, b].map(|factor| List::from(std::slice::from_ref(factor)));
    ntt::integers::product(a, b, bits).swap_remove(0)
}
