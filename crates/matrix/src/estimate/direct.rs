//! Estimates for the standard and Strassen algorithms.

use polycert_cost::{Entries, MatrixScheme, Product, Scheme};
use polycert_mul::{Extent, IntegerTransform, WordTransform};
use polycert_ring::WordResidues;

use super::weights::Kind;
use super::{Estimate, Estimator};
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
            sums += work.result_additions * occupancy.sqrt();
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

    /// The cheapest of the sparse product, the dense one and the transform.
    fn tuned_product(&self, entries: &Product) -> Estimate {
        let bits = self
            .survey
            .factors
            .each_ref()
            .map(|factor| factor.largest.bits() as f64);
        let lengths = [entries.left, entries.right].map(|side| side.length() as f64);
        let sum_bits = bits[0] + bits[1] + lengths[0].min(lengths[1]).log2();
        let integers = self.survey.has_integers();
        let pairs = |count: f64, narrow: bool| {
            if !integers || (bits[0].max(bits[1]) < 64.0 && sum_bits < 128.0) {
                return Estimate::of(&[(
                    if narrow {
                        Kind::NarrowPair
                    } else {
                        Kind::WordPair
                    },
                    count,
                )]);
            }
            // Long integers are multiplied by Karatsuba's method and then by the transform.
            let (short, long) = (
                self.words[0].min(self.words[1]),
                self.words[0].max(self.words[1]),
            );
            let limbs = long * short.min(8.0 * short.powf(0.6)).min(100.0);
            Estimate::of(&[(Kind::IntegerPair, count), (Kind::LimbPair, count * limbs)])
        };
        let (count, terms) = (
            entries.left.terms() * entries.right.terms(),
            entries.result_terms(),
        );
        let mut best =
            pairs(count, false).with(&[(Kind::SparsePair, count), (Kind::SparseTerm, terms)]);
        if let Some(transform) = self.transform(1) {
            let dense = pairs(lengths[0] * lengths[1], !integers && sum_bits < 64.0);
            let mut transformed = Estimate::of(&[]);
            transformed.add(3.0, &transform.0);
            for other in [dense, transformed] {
                let other = other.with(&[(Kind::DenseTerm, lengths[0] + lengths[1])]);
                if other.seconds() < best.seconds() {
                    best = other;
                }
            }
        }
        best.with(&self.new_coefficients(terms))
    }

    /// One transform of an entry, for sums of `terms` products, with its primes and points.
    fn transform(&self, terms: usize) -> Option<(Estimate, f64, f64)> {
        self.survey.result_length()?;
        let [left, right] = self.survey.factors.each_ref().map(|factor| Extent {
            length: factor.length as usize,
            bits: factor.largest.bits(),
        });
        let word = self
            .survey
            .modulus
            .as_ref()
            .and_then(|m| WordResidues::new(m.try_into().ok()?).ok());
        let (primes, points) = match word {
            Some(ring) => {
                WordTransform::new(&ring, left.length, right.length, terms).primes_and_points()
            }
            None => IntegerTransform::new(left, right, terms).primes_and_points(),
        };
        let (primes, points) = (primes as f64, points as f64);
        let digits = if word.is_some() {
            0.0
        } else {
            primes * primes * points
        };
        let steps = primes * points * points.log2();
        let parts = [
            (Kind::EntryTransform, primes),
            (Kind::EntryStep, steps),
            (Kind::EntryDigit, digits),
        ];
        Some((Estimate::of(&parts), primes, points))
    }

    /// A standard product of these sizes in which each entry is transformed once.
    fn by_spectra(&self, sizes: [usize; 3]) -> Option<Estimate> {
        let (transform, primes, points) = self.transform(sizes[1])?;
        let [rows, inner, columns] = sizes.map(|size| size as f64);
        let occupancy = self.survey.occupancy();
        let (factors, results) = (
            (rows + columns) * inner * occupancy.sqrt(),
            rows * columns * (occupancy * inner).min(1.0),
        );
        let (pairs, length) = (
            rows * inner * columns * occupancy * primes,
            self.survey.result_length()? as f64,
        );
        let mut total = Estimate::of(&[
            (Kind::SpectrumPair, pairs),
            (Kind::SpectrumProduct, pairs * points),
            (Kind::DenseTerm, results * length),
        ])
        .with(&self.new_coefficients((results + factors / 2.0) * length));
        total.add(factors + results, &transform);
        total.bytes = 8.0 * (factors + 2.0) * primes * points.log2().ceil().exp2()
            + results * length * self.term_bytes();
        Some(total)
    }
}
