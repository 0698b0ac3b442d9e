//! Estimates for the standard and Strassen algorithms.

use polycert_cost::{Entries, MatrixScheme, Product, Scheme};
use polycert_mul::{
    Extent, IntegerTransform, WordTransform, integer_product_cost, word_product_cost,
};
use polycert_ring::WordResidues;

use super::weights::Kind;
use super::{CACHED_VALUES, Estimate, Estimator};
use crate::Polynomials;

impl Estimator<'_> {
    /// `None` if the entries are too long for a dense method.
    pub fn direct(&self, polynomials: Polynomials, cutoff: usize) -> Option<Estimate> {
        let (blocks, block_entries) = self.strassen_blocks(cutoff);
        // Sums of blocks soon fill in the entries that were zero.
        let occupancy = if blocks == 0.0 {
            self.survey.occupancy()
        } else {
            1.0
        };
        let work = self.model.direct_work(cutoff as u64);
        let mut total = Estimate::of(&[(Kind::Block, blocks), (Kind::BlockEntry, block_entries)]);
        let mut sums = work.operand_additions[0] + work.operand_additions[1];
        let copies = if blocks == 0.0 { 1.0 } else { 4.0 };
        total.bytes =
            copies * self.areas[2] * self.survey.model(true).result_terms() * self.term_bytes();
        if polynomials == Polynomials::Fft {
            let levels = self.levels(cutoff);
            let leaf = self.by_spectra(levels.last().copied().unwrap_or(self.survey.sizes))?;
            total.add(7f64.powi(levels.len() as i32), &leaf);
            total.bytes += leaf.bytes;
            // Results are twice as long as factors, and have eight sums for their ten.
            sums *= 2.6;
        } else {
            for (times, entries) in &work.entry_products {
                total.add(
                    times * occupancy,
                    &self.entry_product(polynomials, entries)?,
                );
                total = total.with(&[(Kind::ZeroProduct, times * (1.0 - occupancy))]);
            }
            sums += work.result_additions * occupancy;
        }
        Some(if self.survey.has_integers() {
            total.with(&[
                (Kind::IntegerSum, sums),
                (Kind::LimbSum, sums * (self.words[0] + self.words[1])),
            ])
        } else {
            total.with(&[(Kind::WordSum, sums)])
        })
    }

    /// The sizes of the products of blocks at each level of Strassen's recursion.
    fn levels(&self, cutoff: usize) -> Vec<[usize; 3]> {
        let halved = |sizes: &[usize; 3]| {
            sizes
                .iter()
                .all(|&size| size > cutoff.max(1))
                .then(|| sizes.map(|size| size.div_ceil(2)))
        };
        std::iter::successors(halved(&self.survey.sizes), halved).collect()
    }

    /// How many blocks Strassen's recursion makes, and the entries in them.
    pub(super) fn strassen_blocks(&self, cutoff: usize) -> (f64, f64) {
        let (mut products, mut blocks, mut entries) = (1.0, 0.0, 0.0);
        for [rows, inner, columns] in self.levels(cutoff) {
            products *= 7.0;
            blocks += 3.0 * products;
            entries += products * (rows * inner + inner * columns + rows * columns) as f64;
        }
        (blocks, entries)
    }

    fn entry_product(&self, polynomials: Polynomials, entries: &Product) -> Option<Estimate> {
        let plain = |polynomials, entries: Product| {
            let (matrices, numbers) = (MatrixScheme::Standard, Scheme::Standard);
            let counts = entries.counts(polycert_cost::Algorithm::Direct {
                matrices,
                polynomials,
                numbers,
            });
            Estimate::of(&[(Kind::PlainOperation, counts.total())])
        };
        let estimate = match polynomials {
            Polynomials::Standard => plain(Scheme::Standard, *entries),
            Polynomials::Karatsuba => {
                self.survey.result_length()?;
                let filled = |side: Entries| {
                    let filled = Entries::new(side.length(), 1.0).ok()?;
                    side.words()
                        .map_or(Some(filled), |words| filled.with_words(words).ok())
                };
                plain(
                    Scheme::Karatsuba,
                    Product::new(entries.shape, filled(entries.left)?, filled(entries.right)?),
                )
            }
            _ => self.tuned_product(entries),
        };
        Some(estimate.with(&[(Kind::EntryProduct, 1.0)]))
    }

    /// The cheaper of the sparse product and the dense one, whose cost `polycert-mul` states.
    fn tuned_product(&self, entries: &Product) -> Estimate {
        let (pairs, terms) = (
            entries.left.terms() * entries.right.terms(),
            entries.result_terms(),
        );
        let sparse = Estimate::of(&[(Kind::SparsePair, pairs), (Kind::SparseTerm, terms)]);
        let sparse = match self.word_ring() {
            Some(_) => sparse,
            None => {
                let [left, right] = self.extents().map(|extent| Extent {
                    length: 1,
                    ..extent
                });
                sparse.with(&[(
                    Kind::SparseIntegers,
                    pairs * integer_product_cost(left, right),
                )])
            }
        };
        let dense = self.survey.result_length().map(|length| {
            let [left, right] = self.extents();
            let cost = match self.word_ring() {
                Some(ring) => (
                    Kind::DenseWords,
                    word_product_cost(&ring, left.length, right.length),
                ),
                None => (Kind::DenseIntegers, integer_product_cost(left, right)),
            };
            Estimate::of(&[cost, (Kind::DenseTerm, length as f64)])
        });
        let is_full = entries.left.density() * entries.right.density() == 1.0 && pairs > 4.0;
        let dense = dense.filter(|dense| is_full || dense.seconds() < sparse.seconds());
        dense.unwrap_or(sparse).with(&self.new_coefficients(terms))
    }

    fn word_ring(&self) -> Option<WordResidues> {
        WordResidues::new(self.survey.modulus.as_ref()?.try_into().ok()?).ok()
    }

    fn extents(&self) -> [Extent; 2] {
        self.survey.factors.each_ref().map(|factor| Extent {
            length: factor.length.max(1) as usize,
            bits: factor.largest.bits(),
        })
    }

    /// A standard product of these sizes in which each entry is transformed once.
    fn by_spectra(&self, sizes: [usize; 3]) -> Option<Estimate> {
        let (length, [left, right]) = (self.survey.result_length()? as f64, self.extents());
        let (primes, points) = match self.word_ring() {
            Some(ring) => {
                WordTransform::new(&ring, left.length, right.length, sizes[1]).primes_and_points()
            }
            None => IntegerTransform::new(left, right, sizes[1]).primes_and_points(),
        };
        let (primes, points) = (primes as f64, points as f64);
        let [rows, inner, columns] = sizes.map(|size| size as f64);
        let occupancy = self.survey.occupancy();
        let (factors, results) = (
            (rows + columns) * inner * occupancy.sqrt(),
            rows * columns * (occupancy * inner).min(1.0),
        );
        let pairs = rows * inner * columns * occupancy * primes;
        let transforms = (factors + results) * primes;
        let digits = if self.survey.has_integers() {
            primes * points
        } else {
            0.0
        };
        let mut total = Estimate::of(&[
            (Kind::EntryTransform, transforms),
            (Kind::EntryStep, transforms * points * points.log2()),
            (Kind::EntryDigit, transforms * digits),
            (
                Kind::EntryFar,
                (factors * primes * points - CACHED_VALUES).max(0.0),
            ),
            (Kind::EntryTerm, (factors / 2.0 + results) * length),
            (
                Kind::EntryInteger,
                if digits > 0.0 {
                    factors / 2.0 * length
                } else {
                    0.0
                },
            ),
            (Kind::SpectrumPair, pairs),
            (Kind::SpectrumProduct, pairs * points),
        ])
        .with(&self.new_coefficients(results * length));
        total.bytes = 8.0 * (factors + 2.0) * primes * points.log2().ceil().exp2()
            + results * length * self.term_bytes();
        Some(total)
    }
}
