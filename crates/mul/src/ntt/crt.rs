//! What both kinds of Chinese remaindering share.
//!
//! With `P` the product of the primes, the transforms are scaled to give `y_i = c·(P/p_i)^-1`
//! modulo `p_i`. Then `c = Σ y_i·(P/p_i) - t·P`, where `t` is `Σ y_i/p_i - e/P` rounded, and `e` is
//! any estimate within `P/2` of `c`: that of the floating-point transform, or else 0. No step waits
//! for another prime, so the work runs down whole vectors.

use std::sync::OnceLock;

use num_bigint::BigInt;

use super::images::{Convolution, Images};
use super::modulus::{Modulus, to_integer};
use super::prime::{self, MAX_PRIMES, Prime};
use crate::simd::{Backend, vectorised};

/// Entries that are combined at a time; their digits stay in the first-level cache.
pub(super) const BATCH: usize = 128;

/// The last digit is this less `t`, which is positive: a trusted estimate is below `2^46·P`.
const OFFSET: i64 = 1 << 48;

/// The limbs that hold, in two's complement, any `c` that so many images determine.
pub(super) const fn limbs_for(images: usize) -> usize {
    (50 * images + 1).div_ceil(64)
}

/// The constants for the first few primes, or for none.
pub(super) struct Basis {
    scales: Vec<u64>,
    moduli: Vec<Modulus>,
    reciprocal: f64,
    /// The weights of the digits (each `P/p_i`, then `P`), and last the constant `-OFFSET·P`.
    pub weights: Vec<BigInt>,
    /// For each limb, that limb of each weight in two's complement.
    pub limbs: Vec<u64>,
}

impl Basis {
    pub fn get(count: usize) -> &'static Self {
        static BASES: [OnceLock<Basis>; MAX_PRIMES + 1] = [const { OnceLock::new() }; _];
        BASES[count].get_or_init(|| Self::new(count))
    }

    fn new(count: usize) -> Self {
        let product: BigInt = (0..count).map(prime::value).product();
        let mut weights: Vec<_> = (0..count).map(|i| &product / prime::value(i)).collect();
        let scale = |(index, weight)| {
            let prime = Prime::get(index);
            prime.inverse(prime.words.residue(weight))
        };
        let scales = weights.iter().enumerate().map(scale).collect();
        weights.extend([product.clone(), &product * -OFFSET]);
        let width = limbs_for(count + 1);
        let wrap = BigInt::from(1) << (64 * width);
        let wrapped: Vec<_> = weights.iter().map(|weight| weight + &wrap).collect();
        let limb = |index| {
            wrapped
                .iter()
                .map(move |w| w.iter_u64_digits().nth(index).unwrap_or(0))
        };
        Self {
            scales,
            moduli: (0..count).map(|index| Prime::get(index).modulus).collect(),
            reciprocal: num_traits::ToPrimitive::to_f64(&product).map_or(0.0, f64::recip),
            limbs: (0..width).flat_map(limb).collect(),
            weights,
        }
    }

    pub fn convolutions(&self, backend: Backend) -> impl Iterator<Item = Convolution> {
        let each = move |(index, &scale)| Convolution {
            backend,
            prime: Prime::get(index),
            scale,
        };
        self.scales.iter().enumerate().map(each)
    }

    pub fn moduli(&self) -> &[Modulus] {
        &self.moduli
    }

    /// `-e/P` for the `count` entries from `start`.
    #[inline(always)]
    pub fn first_quotients(&self, images: &Images, start: usize, count: usize) -> [f64; BATCH] {
        let mut quotients = [0.0; BATCH];
        if let Some(estimate) = &images.estimate {
            for (quotient, &e) in quotients.iter_mut().zip(&estimate[start..start + count]) {
                *quotient = e * -self.reciprocal;
            }
        }
        quotients
    }

    /// Writes the digits of the `count` entries from `start`: each `y_i`, positive and below 2^51,
    /// and then `OFFSET - t`.
    pub fn digits(
        &self,
        backend: Backend,
        images: &Images,
        (start, count): (usize, usize),
        digits: &mut [[u64; BATCH]],
    ) {
        vectorised!(backend, |_| {
            let mut quotients = self.first_quotients(images, start, count);
            for ((residues, &p), digits) in
                images.residues.iter().zip(&self.moduli).zip(&mut *digits)
            {
                let entries = residues[start..start + count].iter().zip(digits);
                for ((&residue, digit), quotient) in entries.zip(&mut quotients) {
                    let y = p.shrink(residue) + p.value;
                    *quotient = y.mul_add(p.inverse, *quotient);
                    *digit = to_integer(y) as u64;
                }
            }
            for (digit, &quotient) in digits[self.moduli.len()].iter_mut().zip(&quotients) {
                *digit = (OFFSET - to_integer(quotient)) as u64;
            }
        });
    }

    /// Writes `c` for each entry of `digits`, in `width` limbs of two's complement.
    pub fn values(&self, digits: &[[u64; BATCH]], width: usize, values: &mut [u64]) {
        macro_rules! unrolled {
            ($($primes:literal)*) => {
                match self.moduli.len() {
                    $($primes => weigh::<{ $primes + 1 }, { $primes + 2 }>(&self.limbs, digits, width, values),)*
                    _ => unreachable!("there are no more primes"),
                }
            };
        }
        unrolled!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
    }
}

#[inline(never)]
fn weigh<const DIGITS: usize, const WEIGHTS: usize>(
    limbs: &[u64],
    digits: &[[u64; BATCH]],
    width: usize,
    values: &mut [u64],
) {
    // Above the limbs of `P`, only the constant is not zero.
    let used = limbs_for(DIGITS - 1);
    let (low, high) = limbs.as_chunks::<WEIGHTS>().0.split_at(used);
    let digits = &digits[..DIGITS];
    for (value, entry) in values.chunks_exact_mut(width).zip(0..BATCH) {
        let mut sum = 0u128;
        for (value, weights) in value[..used].iter_mut().zip(low) {
            sum += u128::from(weights[DIGITS]);
            for term in 0..DIGITS {
                sum += u128::from(weights[term]) * u128::from(digits[term][entry]);
            }
            (*value, sum) = (sum as u64, sum >> 64);
        }
        if let Some(top) = value.get_mut(used) {
            *top = high[0][DIGITS].wrapping_add(sum as u64);
        }
    }
}
