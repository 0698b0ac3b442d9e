//! The transform modulo a single prime, for callers that combine the primes themselves.

use std::sync::Mutex;

use polycert_ring::{Ring, WordResidues};

use super::prime::{self, MAX_LOG, MAX_PRIMES, Prime};
use super::tree::{Job, Tree};
use crate::simd::{Backend, vectorised};

/// One of the transform's primes, which are below 2^50 and have roots of unity of order 2^32.
/// Values and coefficients are elements of its [`Lanes`](crate::Lanes).
///
/// ```
/// use polycert_mul::TransformPrime;
///
/// let prime = TransformPrime::get(20).unwrap();
/// let (mut data, mut values, mut back) = ([[0.0; 4]; 4], [[0.0; 4]; 4], [[0.0; 4]; 4]);
/// data[0] = [1.0, -2.0, 3.0, 0.0];
/// prime.forward(&mut data, 1, &mut values);
/// prime.inverse(&mut values, 10, &mut back);
/// assert_eq!(back[0], [10.0, -20.0, 30.0, 0.0]);
/// ```
#[derive(Clone, Copy)]
pub struct TransformPrime(&'static Prime);

impl TransformPrime {
    /// How many primes there are, each above 2^49.
    pub const COUNT: usize = 1024;

    /// The prime of this index, if that is below [`Self::COUNT`].
    pub fn get(index: usize) -> Option<Self> {
        static FURTHER: Mutex<Vec<&'static Prime>> = Mutex::new(Vec::new());
        let Some(further) = index.checked_sub(MAX_PRIMES) else {
            return Some(Self(Prime::get(index)));
        };
        if index >= Self::COUNT {
            return None;
        }
        let mut found = FURTHER
            .lock()
            .unwrap_or_else(|poisoned| poisoned.into_inner());
        while found.len() <= further {
            let last = found
                .last()
                .map_or(prime::value(MAX_PRIMES - 1), |last| last.words.modulus());
            let candidates = (1..last >> MAX_LOG).rev().map(|k| (k << MAX_LOG) + 1);
            let next = candidates.into_iter().find(|&p| is_suitable(p))?;
            found.push(Box::leak(Box::new(Prime::new(next))));
        }
        Some(Self(found[further]))
    }

    /// The residues modulo this prime.
    pub fn residues(self) -> WordResidues {
        self.0.words
    }

    /// The root of unity whose powers are the points of a transform of length `order`, which is a
    /// power of two up to 2^32.
    pub fn root(self, order: usize) -> u64 {
        self.0
            .modulus
            .canonical(self.0.generators[0][order.ilog2() as usize]) as u64
    }

    /// The number of points for a polynomial with `length` coefficients. The transform's length
    /// is the next power of two.
    pub fn points_for(length: usize) -> usize {
        length
            .max(1)
            .next_multiple_of((length.next_power_of_two() / 32).max(16))
    }

    /// Writes the values of the polynomial in the first `filled` elements of `data`, which has the
    /// transform's length and is overwritten. `values` has room for [`Self::points_for`] points.
    pub fn forward(self, data: &mut [[f64; 4]], filled: usize, values: &mut [[f64; 4]]) {
        let (backend, p) = (Backend::current(), self.0.modulus);
        Tree::new(backend, self.0, 4 * data.len()).run(data, filled, values.len(), Job::Forward);
        vectorised!(backend, |_| {
            for (to, &value) in values
                .as_flattened_mut()
                .iter_mut()
                .zip(data.as_flattened())
            {
                *to = p.reduce(value);
            }
        });
    }

    /// Undoes [`Self::forward`] on the values at the start of `data`, as many as `coefficients`
    /// has room for, and multiplies by the residue `scale`.
    pub fn inverse(self, data: &mut [[f64; 4]], scale: u64, coefficients: &mut [[f64; 4]]) {
        let (backend, p, length) = (Backend::current(), self.0.modulus, 4 * data.len());
        Tree::new(backend, self.0, length).run(data, length / 4, coefficients.len(), Job::Inverse);
        let scale = self.0.over(scale, length);
        vectorised!(backend, |_| {
            for (to, &value) in coefficients
                .as_flattened_mut()
                .iter_mut()
                .zip(data.as_flattened())
            {
                *to = p.reduce(p.mul(value, scale));
            }
        });
    }
}

/// Whether `p = k·2^32 + 1` has as exact a reciprocal as the listed primes, and is prime by
/// Proth's theorem.
fn is_suitable(p: u64) -> bool {
    let error = (1.0 / p as f64).mul_add(p as f64, -1.0);
    let words = WordResidues::new(p).expect("the candidate is not zero");
    let powers = [3, 5, 7, 11, 13, 17, 19]
        .into_iter()
        .map(|base| words.pow(&base, p / 2));
    error.abs() <= 0.5f64.powi(56)
        && powers.into_iter().find(|power| *power != Ok(1)) == Some(Ok(p - 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_descend_and_have_their_roots() {
        let primes: Vec<_> = (0..).map_while(TransformPrime::get).collect();
        assert_eq!(primes.len(), TransformPrime::COUNT);
        assert!(primes.is_sorted_by(|a, b| a.residues().modulus() > b.residues().modulus()));
        for prime in primes {
            let words = prime.residues();
            assert!(words.modulus() > 1 << 49);
            assert_eq!(
                words.pow(&prime.root(1 << 20), 1 << 19),
                Ok(words.modulus() - 1)
            );
        }
    }

    #[test]
    fn values_are_those_at_distinct_powers_of_the_root() {
        let prime = TransformPrime::get(MAX_PRIMES + 3).unwrap();
        let words = prime.residues();
        for length in [2, 17, 33, 100, 129, 1100] {
            let points = TransformPrime::points_for(length);
            let order = points.next_power_of_two();
            let (mut data, mut values) = (vec![[0.0; 4]; order / 4], vec![[0.0; 4]; points / 4]);
            data[0][1] = 1.0;
            prime.forward(&mut data, 1, &mut values);
            let mut unused: Vec<u64> = (0..order as u64)
                .map(|k| words.pow(&prime.root(order), k).unwrap())
                .collect();
            for &value in values.as_flattened() {
                let value = prime.0.modulus.canonical(value) as u64;
                unused.swap_remove(unused.iter().position(|&power| power == value).unwrap());
            }
        }
    }
}
