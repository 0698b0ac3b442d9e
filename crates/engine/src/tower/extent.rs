//! The size of a product, estimated before it is computed.

use polycert_ring::Result;

use crate::budget::{Budget, product_work};
use crate::random::Random;

/// Products this small are not worth a closer estimate.
const SMALL_PAIRS: f64 = 1000.0;
/// Enough pairs of terms to tell a billion different monomials from fewer.
const SAMPLES: usize = 1 << 17;

/// What an estimate needs to know of a factor.
#[derive(Clone, Copy)]
pub(crate) struct Extent<'a> {
    /// The monomials end to end.
    pub exponents: &'a [u64],
    pub terms: usize,
    /// The words in the digits of the largest coefficient.
    pub words: u64,
}

impl Extent<'_> {
    fn variables(&self) -> usize {
        self.exponents.len() / self.terms
    }

    fn monomials(&self) -> impl Iterator<Item = &[u64]> {
        self.exponents.chunks(self.variables().max(1))
    }

    /// How far the exponents of one variable spread.
    fn range(&self, variable: usize) -> f64 {
        let bounds = self
            .monomials()
            .fold((u64::MAX, 0), |(low, high), monomial| {
                (monomial[variable].min(low), monomial[variable].max(high))
            });
        (bounds.1 - bounds.0) as f64
    }

    /// Refuses a product that is over the limits, and otherwise charges for the quickest way to it.
    pub fn charge_product(self, other: Self, budget: &Budget) -> Result<()> {
        let pairs = self.terms as f64 * other.terms as f64;
        let words = (self.words + other.words) as f64;
        let term_bytes = 8.0 * (words + 3.0 + self.variables_with(other) as f64);
        let mut work = pairs * (5 + product_work(self.words, other.words)) as f64;
        let mut terms = pairs;
        if pairs > SMALL_PAIRS {
            let ranges = (0..self.variables()).map(|v| self.range(v) + other.range(v) + 1.0);
            let dense: f64 = ranges.product();
            terms = terms.min(dense);
            work = work.min(50.0 * dense * words);
            if budget.hold(terms * term_bytes).is_err() {
                terms = terms.min(self.sample_terms(other));
            }
        }
        budget.hold(terms * term_bytes)?;
        budget.spend((work + terms * term_bytes) as u64)
    }

    fn variables_with(self, other: Self) -> usize {
        if self.terms == 0 || other.terms == 0 {
            0
        } else {
            self.variables()
        }
    }

    /// The number of terms in the product, judged by how often random pairs of terms collide.
    /// Bounds from degrees are far too high for sparse factors in many variables.
    fn sample_terms(self, other: Self) -> f64 {
        let mut random = Random::default();
        let weights: Vec<u64> = (0..self.variables()).map(|_| random.word()).collect();
        // The hash of a product of monomials is the sum of their hashes.
        let hash = |monomial: &[u64]| {
            let weighted = monomial
                .iter()
                .zip(&weights)
                .map(|(e, w)| e.wrapping_mul(*w));
            weighted.fold(0, u64::wrapping_add)
        };
        let hashes = [self, other].map(|f| f.monomials().map(hash).collect::<Vec<_>>());
        let mut pick = |hashes: &[u64]| hashes[random.below(hashes.len() as u64) as usize];
        let mut sums: Vec<u64> = (0..SAMPLES)
            .map(|_| pick(&hashes[0]).wrapping_add(pick(&hashes[1])))
            .collect();
        sums.sort_unstable();
        let collisions: usize = sums
            .chunk_by(u64::eq)
            .map(|same| same.len() * (same.len() - 1))
            .sum();
        // Collisions favour the common monomials, so they count too few; hence the factor 2.
        2.0 * (SAMPLES as f64).powi(2) / collisions as f64
    }
}
