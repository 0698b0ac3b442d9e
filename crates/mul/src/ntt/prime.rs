//! The primes of the transform.

use std::sync::OnceLock;

use polycert_ring::WordResidues;

use super::modulus::{Modulus, centred};
use super::roots::Roots;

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

/// The fewest primes that determine a signed integer of size at most `bound`, if any do.
pub(super) fn count_for(bound: f64) -> Option<usize> {
    let mut product = 1.0;
    (1..=MAX_PRIMES).find(|count| {
        product *= value(count - 1) as f64;
        // The margin covers the rounding of `bound`, and of the quotient in the CRT.
        bound < 0.499 * product
    })
}

pub(super) struct Prime {
    pub words: WordResidues,
    pub modulus: Modulus,
    /// Entry `k` of the first array has order 2^k and is the square of the next. The second array
    /// has their inverses.
    pub generators: [[f64; MAX_LOG + 1]; 2],
    roots: [OnceLock<[Roots; 2]>; MAX_LOG + 1],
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
        centred(self.words.product(a, p - (p >> length.ilog2())), p)
    }

    /// The roots for the forward and the inverse transform of this length, built on first use.
    pub fn roots(&self, length: usize) -> &[Roots; 2] {
        self.roots[length.ilog2() as usize].get_or_init(|| {
            let build = |generators: &[f64; _]| Roots::new(self.modulus, generators, length);
            self.generators.each_ref().map(build)
        })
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
