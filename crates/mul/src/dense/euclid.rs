//! The kernels that `polycert-poly` divides and takes GCDs with.

use std::hint::select_unpredictable;

use polycert_poly::WordKernels;
use polycert_ring::{WordResidues, inverse_of_odd_word};

use super::word_product;
use crate::simd::{Backend, vectorised};

/// What a [`Strategy`](polycert_poly::Strategy) that multiplies with this crate should lend.
pub static WORD_KERNELS: WordKernels = WordKernels {
    product: word_product,
    combine,
    thresholds,
};

/// Up to this modulus, three products and a multiple of it by 32 bits fit a word.
const NARROW: u64 = 1 << 30;

/// Below this modulus m, three products stay below m·2^64.
const ROOMY: u64 = 1 << 62;

/// Timed on GCDs of degree 1,000 and 4,000 with AVX-512. Half or twice each costs under a fifth more.
fn thresholds(ring: &WordResidues) -> [usize; 3] {
    match ring.modulus() {
        ..=NARROW => [100, 1500, 128],
        _ => [60, 1200, 100],
    }
}

fn combine(ring: &WordResidues, target: &mut [u64], source: &[u64], weights: [u64; 3]) {
    let m = ring.modulus();
    #[cfg(target_arch = "x86_64")]
    if let Some(ifma) = crate::simd::Ifma::for_modulus(m) {
        let (whole, rest) = target.as_chunks_mut();
        ifma.combine(
            m,
            whole,
            [&source[1..], source].map(|row| row.as_chunks().0),
            weights,
        );
        return wide(rest, &source[8 * whole.len()..], weights, |[x, y, z]| {
            ring.reduce(x + y + z)
        });
    }
    // Montgomery's reduction divides by the radix, so the weights are first multiplied by it.
    let scaled = |bits: u32| weights.map(|weight| ring.reduce(u128::from(weight) << bits));
    let inverse = inverse_of_odd_word(m);
    let over_radix = |sum: u128| {
        let multiple = u128::from((sum as u64).wrapping_mul(inverse)) * u128::from(m);
        ring.difference((sum >> 64) as u64, (multiple >> 64) as u64)
    };
    match m {
        ..=NARROW if m.is_power_of_two() => {
            narrow(target, source, weights, move |sum| sum & (m - 1))
        }
        ..=NARROW if m % 2 == 1 => narrow(target, source, scaled(32), move |sum| {
            let multiple = low(low(sum) * low(inverse.wrapping_neg())) * low(m);
            let rest = (sum + multiple) >> 32;
            rest.min(rest.wrapping_sub(m))
        }),
        _ if m.is_multiple_of(2) => wide(target, source, weights, |[x, y, z]| {
            ring.reduce(x + u128::from(ring.reduce(y + u128::from(ring.reduce(z)))))
        }),
        ..ROOMY => wide(target, source, scaled(64), |[x, y, z]| {
            over_radix(x + y + z)
        }),
        _ => wide(target, source, scaled(64), |products| {
            // Taking a multiple of m·2^64 from a sum leaves its residue.
            let add = |a: u128, b: u128| {
                let (rest, borrow) = a.overflowing_sub((u128::from(m) << 64) - b);
                rest.wrapping_add(u128::from(select_unpredictable(borrow, m, 0)) << 64)
            };
            over_radix(add(add(products[0], products[1]), products[2]))
        }),
    }
}

/// The low half, which tells the compiler that a vector product of 32 bits will do.
#[inline(always)]
fn low(word: u64) -> u64 {
    word & 0xffff_ffff
}

#[inline(always)]
fn narrow(
    target: &mut [u64],
    source: &[u64],
    [c, p, q]: [u64; 3],
    reduce: impl Fn(u64) -> u64 + Copy,
) {
    vectorised!(Backend::current(), |_| {
        let (c, p, q, reduce) = (low(c), low(p), low(q), reduce);
        for ((a, &above), &below) in target.iter_mut().zip(&source[1..]).zip(source) {
            *a = reduce(c * low(*a) + p * low(above) + q * low(below));
        }
    });
}

#[inline(always)]
fn wide(
    target: &mut [u64],
    source: &[u64],
    [c, p, q]: [u64; 3],
    reduce: impl Fn([u128; 3]) -> u64,
) {
    for ((a, &above), &below) in target.iter_mut().zip(&source[1..]).zip(source) {
        let product = |weight: u64, b: u64| u128::from(weight) * u128::from(b);
        *a = reduce([product(c, *a), product(p, above), product(q, below)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::tests::on_each_backend;
    use crate::testing::Random;

    #[test]
    fn a_step_agrees_with_plain_arithmetic() {
        let mut random = Random::new(4);
        on_each_backend(|| {
            for m in [
                1,
                2,
                6,
                99_991,
                NARROW - 1,
                NARROW,
                NARROW + 1,
                (1 << 50) - 1,
                1 << 50,
                (1 << 62) - 1,
                (1 << 62) + 1,
                u64::MAX - 1,
                u64::MAX,
            ] {
                let ring = WordResidues::new(m).unwrap();
                for round in 0..20 {
                    let mut residue = || {
                        if random.below(20) < round {
                            m - 1
                        } else {
                            random.below(m)
                        }
                    };
                    let (weights, source) =
                        ([(); 3].map(|()| residue()), [(); 76].map(|()| residue()));
                    let mut target = [(); 75].map(|()| residue());
                    let expected: [u64; 75] = std::array::from_fn(|i| {
                        let terms = [target[i], source[i + 1], source[i]]
                            .into_iter()
                            .zip(weights);
                        terms.fold(0, |sum, (a, weight)| ring.sum(sum, ring.product(a, weight)))
                    });
                    combine(&ring, &mut target, &source, weights);
                    assert_eq!(target, expected, "modulo {m}");
                }
            }
        });
    }
}
