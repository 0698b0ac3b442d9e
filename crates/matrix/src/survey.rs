//! What one pass over the factors tells about their product.

use num_bigint::BigUint;
use polycert_cost::{Entries, Product, Shape};
use polycert_poly::Polynomial;

use crate::{Coefficients, Matrix, Result, parallel};

/// The longest product that the modular methods index.
const LONGEST: u64 = 1 << 31;

/// Terms in a piece of the survey that is worth another thread.
const PIECE: usize = 1 << 15;

pub(crate) struct Factor {
    /// One more than the largest degree, or 0 for a matrix of zeros.
    pub length: u64,
    pub terms: usize,
    /// The entries that are not zero.
    pub occupied: usize,
    /// The largest size of a coefficient, lifted to Z.
    pub largest: BigUint,
}

pub(crate) struct Survey {
    pub sizes: [usize; 3],
    pub factors: [Factor; 2],
    /// The m of Z/m.
    pub modulus: Option<BigUint>,
}

impl Survey {
    pub fn new<R: Coefficients>(
        ring: &R,
        matrices: [&Matrix<Polynomial<R::Element>>; 2],
    ) -> Result<Self> {
        let factors = matrices.map(|matrix| {
            let entries = matrix.entries().iter();
            let degree = entries.clone().filter_map(Polynomial::degree).max();
            let terms = entries.clone().map(Polynomial::term_count).sum();
            Factor {
                length: degree.map_or(0, |degree| degree.saturating_add(1)),
                terms,
                occupied: entries.filter(|entry| !entry.is_zero()).count(),
                largest: largest::<R>(matrix.entries(), terms),
            }
        });
        Ok(Self {
            sizes: matrices[0].product_sizes(matrices[1])?,
            factors,
            modulus: ring.modulus_if_any(),
        })
    }

    /// Whether a factor has no terms.
    pub fn is_zero(&self) -> bool {
        self.factors.iter().any(|factor| factor.terms == 0)
    }

    /// The coefficients in a dense entry of the product, unless there are none or far too many.
    pub fn result_length(&self) -> Option<usize> {
        let length = self.factors[0].length.checked_add(self.factors[1].length)?;
        (!self.is_zero() && length <= LONGEST).then(|| length as usize - 1)
    }

    /// No coefficient of the product over Z is larger in size.
    pub fn bound(&self) -> BigUint {
        let [left, right] = &self.factors;
        &left.largest * &right.largest * left.length.min(right.length) * self.sizes[1]
    }

    /// The most words in a coefficient.
    pub fn words(&self) -> usize {
        self.factors
            .iter()
            .map(|factor| factor.largest.iter_u64_digits().len())
            .fold(1, usize::max)
    }

    /// Whether coefficients are held as integers of any size, rather than as words.
    pub fn has_integers(&self) -> bool {
        self.modulus
            .as_ref()
            .is_none_or(|modulus| modulus.bits() > 64)
    }

    /// The chance that both entries of a pair are nonzero.
    pub fn occupancy(&self) -> f64 {
        let [rows, inner, columns] = self.sizes.map(|size| size.max(1) as f64);
        let [left, right] = self.factors.each_ref().map(|factor| factor.occupied as f64);
        left / (rows * inner) * right / (inner * columns)
    }

    /// The kind of random product that this one is most like. The densities are those of all
    /// entries, or of the nonzero ones alone.
    pub fn model(&self, count_zeros: bool) -> Product {
        let [rows, inner, columns] = self.sizes.map(|size| size.max(1) as u64);
        let entries = |factor: &Factor, area: u64| {
            let (length, count) = (
                factor.length.max(1),
                if count_zeros {
                    area
                } else {
                    factor.occupied.max(1) as u64
                },
            );
            let entries = Entries::new(
                length,
                (factor.terms as f64 / count as f64 / length as f64).min(1.0),
            )?;
            let words = factor.largest.bits().div_ceil(64).max(1);
            if self.has_integers() {
                entries.with_words(words)
            } else {
                Ok(entries)
            }
        };
        let model = || {
            let (left, right) = (
                entries(&self.factors[0], rows * inner)?,
                entries(&self.factors[1], inner * columns)?,
            );
            Shape::new(rows, inner, columns).map(|shape| Product::new(shape, left, right))
        };
        model().expect("sizes are positive and densities are fractions")
    }
}

fn largest<R: Coefficients>(entries: &[Polynomial<R::Element>], terms: usize) -> BigUint {
    let pieces = (terms / PIECE).max(1);
    let piece = |number: usize| {
        let entries =
            &entries[number * entries.len() / pieces..(number + 1) * entries.len() / pieces];
        R::largest(entries.iter().flat_map(Polynomial::coefficients))
    };
    let shared = pieces > 1 && rayon::current_num_threads() > 1;
    parallel::map(shared, pieces, &piece)
        .into_iter()
        .max()
        .unwrap_or_default()
}
