//! The primes of the transform.

use std::sync::OnceLock;

use polycert_ring::WordResidues;

use super::buffer::Buffer;
use super::modulus::{Modulus, centred};
use crate::simd::{Backend, vectorised};

/// Every prime has roots of unity of order 2^32, so this is the logarithm of the longest transform.
pub(super) const MAX_LOG: usize = 32;

/// With more primes the CRT, which is quadratic, costs more than cutting coefficients into digits.
pub(super) const MAX_PRIMES: usize = 16;

/// The largest `k` for which `p = k·2^32 + 1` is a prime below 2^50 and the double nearest to `1/p`
/// has a relative error of at most 2^-56, which the bound of [`Modulus::mul`] assumes.
const MULTIPLIERS: [u64; MAX_PRIMES] = [
    262080, 262048, 261837, 261718, 261606, 261528, 261471, 261402, 261351, 261250, 260905, 260670,
    260560, 260407, 260310, 259972,
];

pub(super) fn value(index: usize) -> u64 {
    (MULTIPLIERS[index] << MAX_LOG) + 1
}

/// The fewest primes, perhaps none, that determine an integer which is known to within `bound`.
pub(super) fn count_for(bound: f64) -> Option<usize> {
    // The margin covers the rounding of `bound`, and of the quotient in the CRT.
    let mut capacity = 0.499;
    for count in 0..MAX_PRIMES {
        if bound < capacity {
            return Some(count);
        }
        capacity *= value(count) as f64;
    }
    (bound < capacity).then_some(MAX_PRIMES)
}

pub(super) struct Prime {
    pub words: WordResidues,
    pub modulus: Modulus,
    /// Entry `k` of the first array has order 2^k and is the square of the next. The second array
    /// has their inverses.
    pub generators: [[f64; MAX_LOG + 1]; 2],
    roots: [OnceLock<[Buffer; 2]>; MAX_LOG + 1],
}

impl Prime {
    pub fn get(index: usize) -> &'static Self {
        static PRIMES: [OnceLock<Box<Prime>>; MAX_PRIMES] = [const { OnceLock::new() }; MAX_PRIMES];
        PRIMES[index].get_or_init(|| Box::new(Self::new(value(index))))
    }

    pub fn new(p: u64) -> Self {
        let words = WordResidues::new(p).expect("a prime is not zero");
        let non_square = (2..p)
            .find(|&base| power(words, base, p / 2) == p - 1)
            .expect("half of all residues are not squares");
        let root = power(words, non_square, p >> MAX_LOG);
        let squares = |mut root| {
            let mut generators = [0.0; MAX_LOG + 1];
            for generator in generators.iter_mut().rev() {
                *generator = centred(root, p);
                root = words.product(root, root);
            }
            generators
        };
        Self {
            words,
            modulus: Modulus::new(p),
            generators: [root, power(words, root, p - 2)].map(squares),
            roots: [const { OnceLock::new() }; MAX_LOG + 1],
        }
    }

    pub fn inverse(&self, a: u64) -> u64 {
        power(self.words, a, self.words.modulus() - 2)
    }

    /// `a / length` for a power of two `length`, of size 0.5.
    pub fn over(&self, a: u64, length: usize) -> f64 {
        let p = self.words.modulus();
        centred(self.words.product(a, p - ((p - 1) >> length.ilog2())), p)
    }

    /// The first `count` roots `w(j)` of the [tree](super::tree), and their inverses, all of size at
    /// most 0.55. `count` is a power of two; the tables are built on first use.
    pub fn roots(&self, count: usize) -> &[Buffer; 2] {
        let bits = count.ilog2() as usize;
        let build = |generators: &[f64; _]| {
            let mut table = Buffer::new(count);
            table[0] = 1.0;
            vectorised!(Backend::current(), |_| {
                let p = self.modulus;
                for (bit, &generator) in generators[2..][..bits].iter().enumerate() {
                    let (known, next) = table.split_at_mut(1 << bit);
                    for (next, &known) in next.iter_mut().zip(&*known) {
                        *next = p.mul(known, generator);
                    }
                }
            });
            table
        };
        self.roots[bits].get_or_init(|| self.generators.each_ref().map(build))
    }
}

fn power(words: WordResidues, base: u64, exponent: u64) -> u64 {
    polycert_ring::Ring::pow(&words, &base, exponent).expect("word arithmetic cannot fail")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_have_the_promised_properties() {
        assert!(MULTIPLIERS.is_sorted_by(|a, b| a > b));
        for index in 0..MAX_PRIMES {
            let prime = Prime::get(index);
            assert!(value(index) < 1 << 50);
            // Proth's theorem: a number of this form with such a root of -1 is prime.
            assert_eq!(prime.generators[0][1], -1.0);
            let error = prime.modulus.inverse.mul_add(prime.modulus.value, -1.0);
            assert!(error.abs() <= 0.5f64.powi(56));
        }
    }

    #[test]
    fn products_are_exact_and_bounded_up_to_the_stated_size() {
        let mut random = crate::testing::Random::new(1);
        for index in 0..MAX_PRIMES {
            let (p, modulus) = (value(index) as i64, Prime::get(index).modulus);
            for _ in 0..5000 {
                let a = 4 * p - random.below(1 << 45) as i64;
                let b = random.below(1 << 40) as i64 - p / 2;
                let (large, root) = (2 * a - 1, b + b / 11);
                let product = modulus.mul_by(large as f64, modulus.factor(root as f64));
                assert!(product.abs() <= (0.5 + 0.147 * 8.0) * modulus.value);
                let exact = i128::from(large) * i128::from(root);
                assert_eq!((exact - product as i128) % i128::from(p), 0);
                let product = modulus.mul(a as f64, b as f64);
                assert!(product.abs() <= (0.5 + 0.141 * 2.0) * modulus.value);
                assert_eq!(
                    (i128::from(a) * i128::from(b) - product as i128) % i128::from(p),
                    0
                );
            }
        }
    }
}
