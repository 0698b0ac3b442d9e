//! Products of lists over Z/m, for a word m.

use polycert_ring::WordResidues;

use super::{Choice, cheaper, diagonal, doubles};
use crate::Algorithm;
use crate::karatsuba::product_length;
use crate::ntt::{self, Modulus, to_double, to_integer};

/// The product of two lists of residues in `0..m`.
///
/// ```
/// let ring = polycert_ring::WordResidues::new(10)?;
/// assert_eq!(polycert_mul::word_product(&ring, &[1, 2], &[3, 4]), [3, 0, 8]);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
pub fn word_product(ring: &WordResidues, f: &[u64], g: &[u64]) -> Vec<u64> {
    match choose_for_words(ring, f.len(), g.len()).algorithm {
        Algorithm::Ntt => ntt::words::product(ring, f.into(), g.into()),
        _ => word_schoolbook(ring, f, g),
    }
}

/// The nanoseconds that [`word_product`] is expected to take for these lengths. Only ratios of such
/// figures carry over to another processor.
pub fn word_product_cost(ring: &WordResidues, left_length: usize, right_length: usize) -> f64 {
    choose_for_words(ring, left_length, right_length).cost
}

pub(crate) fn choose_for_words(ring: &WordResidues, m: usize, n: usize) -> Choice {
    cheaper(word_schoolbook_cost(ring, m, n), || {
        ntt::words::cost(ring.modulus(), m, n)
    })
}

/// The bits of a sum of `terms` products, at most.
fn sum_bits(ring: &WordResidues, terms: usize) -> u32 {
    let bits = u64::BITS - (ring.modulus() - 1).leading_zeros();
    2 * bits + terms.next_power_of_two().ilog2()
}

fn word_schoolbook_cost(ring: &WordResidues, m: usize, n: usize) -> f64 {
    let (pair, each) = match sum_bits(ring, m.min(n)) {
        _ if m.min(n) == 0 => (0.0, 0.0),
        ..=doubles::BITS => (doubles::PAIR_COST, 2.0),
        bits if bits <= u128::BITS => (1.0, 8.0),
        _ => (1.4, 12.0),
    };
    pair * m as f64 * n as f64 + each * (m + n) as f64
}

pub(crate) fn word_schoolbook(ring: &WordResidues, f: &[u64], g: &[u64]) -> Vec<u64> {
    let degrees = 0..product_length(f, g);
    match sum_bits(ring, f.len().min(g.len())) {
        _ if degrees.is_empty() => Vec::new(),
        ..=doubles::BITS => {
            let m = Modulus::new(ring.modulus());
            doubles::product(
                [f, g],
                #[inline(always)]
                |&a| to_double(a),
                #[inline(always)]
                move |sum| to_integer(m.canonical(sum)) as u64,
            )
        }
        bits if bits <= u128::BITS => {
            let term = |(&a, &b): (&u64, &u64)| u128::from(a) * u128::from(b);
            let sum = |degree| ring.reduce(diagonal(f, g, degree).map(term).sum());
            degrees.map(sum).collect()
        }
        _ => {
            let sum = |degree| {
                let mut sum = WideSum::default();
                diagonal(f, g, degree).for_each(|(&a, &b)| sum.add_product(a, b));
                sum.reduce(ring)
            };
            degrees.map(sum).collect()
        }
    }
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
