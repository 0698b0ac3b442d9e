//! The standard and Karatsuba products of integers, word by word.

use num_bigint::{BigInt, BigUint};
use polycert_ring::{DecidableEq, Result, Ring};

use crate::coefficients::Big;

/// Z or Z/m with the products of this module. It names no number system, so no kernel bypasses them.
pub(crate) struct WordByWord<'a, R> {
    pub ring: &'a R,
    pub threshold: usize,
}

impl<R: Big> Ring for WordByWord<'_, R> {
    type Element = BigInt;

    fn zero(&self) -> BigInt {
        self.ring.zero()
    }

    fn one(&self) -> BigInt {
        self.ring.one()
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        self.ring.neg(a)
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        self.ring.add(a, b)
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        let words = |a, b| u128::from(a) * u128::from(b);
        Ok(self.ring.reduced(product(a, b, self.threshold, &words)))
    }
}

impl<R: Big> DecidableEq for WordByWord<'_, R> {
    fn equal(&self, a: &BigInt, b: &BigInt) -> bool {
        a == b
    }
}

/// `a·b`, by Karatsuba's equation while both have `threshold` words and then by the standard
/// algorithm. `words` multiplies two words.
fn product(a: &BigInt, b: &BigInt, threshold: usize, words: &impl Fn(u64, u64) -> u128) -> BigInt {
    let (left, right) = (a.iter_u64_digits().len(), b.iter_u64_digits().len());
    if left.min(right) < threshold.max(2) {
        return BigInt::from_biguint(
            a.sign() * b.sign(),
            standard(a.magnitude(), b.magnitude(), words),
        );
    }
    let at = 64 * left.max(right).div_ceil(2);
    let halves = |n: &BigInt| {
        let high = BigInt::from_biguint(n.sign(), n.magnitude() >> at);
        (n - (&high << at), high)
    };
    let ((a_low, a_high), (b_low, b_high)) = (halves(a), halves(b));
    let low = product(&a_low, &b_low, threshold, words);
    let high = product(&a_high, &b_high, threshold, words);
    // Differences, unlike sums, never need another word.
    let middle = &low + &high - product(&(a_low - a_high), &(b_low - b_high), threshold, words);
    (((high << at) + middle) << at) + low
}

fn standard(a: &BigUint, b: &BigUint, words: &impl Fn(u64, u64) -> u128) -> BigUint {
    let width = b.iter_u64_digits().len();
    let mut sum = vec![0u64; a.iter_u64_digits().len() + width];
    for (shift, word) in a.iter_u64_digits().enumerate() {
        let mut carry = 0;
        for (place, other) in sum[shift..].iter_mut().zip(b.iter_u64_digits()) {
            let total = words(word, other) + u128::from(*place) + u128::from(carry);
            (*place, carry) = (total as u64, (total >> 64) as u64);
        }
        sum[shift + width] = carry;
    }
    BigUint::new(
        sum.into_iter()
            .flat_map(|word| [word as u32, (word >> 32) as u32])
            .collect(),
    )
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use polycert_cost::{Entries, Product, Shape};

    use super::*;

    #[test]
    fn words_are_multiplied_as_often_as_the_model_says() {
        for words in [1, 2, 8, 64] {
            let dense =
                |base: u8| BigInt::from(base).pow(64 * words) % (BigInt::from(1) << (64 * words));
            let (a, b) = (dense(5), -dense(7));
            let entries = Entries::new(1, 1.0)
                .unwrap()
                .with_words(words.into())
                .unwrap();
            let model = Product::new(Shape::SCALAR, entries, entries);
            for (algorithm, threshold) in model.algorithms().into_iter().zip([usize::MAX, 1]) {
                let count = Cell::new(0.0);
                let counted = |a, b| {
                    count.set(count.get() + 1.0);
                    u128::from(a) * u128::from(b)
                };
                assert_eq!(product(&a, &b, threshold, &counted), &a * &b);
                assert_eq!(count.get(), model.counts(algorithm).multiplications.round());
            }
        }
    }

    #[test]
    fn carries_and_lopsided_factors_are_right() {
        let ones = |words: usize| (BigInt::from(1) << (64 * words)) - 1u8;
        let plain = |a, b| u128::from(a) * u128::from(b);
        for (left, right, threshold) in (0..200).map(|n| (n % 10, n / 10, n % 3)) {
            for (a, b) in [
                (ones(left), ones(right)),
                (-ones(left) - 1, ones(right) + 2),
            ] {
                assert_eq!(product(&a, &b, threshold, &plain), a * b);
            }
        }
    }
}
