//! Estimates for the modular algorithms.

use super::weights::Kind;
use super::{CACHED_VALUES, Estimate, Estimator};
use crate::modular::Layout;

impl Estimator<'_> {
    pub fn modular(&self, layout: &Layout, cutoff: usize) -> Estimate {
        let (moduli, points) = (layout.moduli.len() as f64, 4.0 * layout.quads as f64);
        let lengths = self
            .survey
            .factors
            .each_ref()
            .map(|factor| factor.length as f64);
        let length = lengths[0] + lengths[1] - 1.0;
        let entries: f64 = self.areas.iter().sum();
        let terms = self
            .survey
            .factors
            .each_ref()
            .map(|factor| factor.terms as f64);
        let kernel = if layout.is_narrow() {
            Kind::NarrowProduct
        } else {
            Kind::WideProduct
        };

        // The model has one point for each coefficient, or a power of two; the kernels have whole
        // quads and a truncated transform.
        let work = self.model.modular_work(1.0, cutoff as u64);
        let products = work.products * (points / length);
        let mut image = Estimate::of(&[
            (Kind::Modulus, 1.0),
            (Kind::ImageEntry, entries),
            (Kind::Value, entries * points),
            (Kind::FarValue, (entries * points - CACHED_VALUES).max(0.0)),
            (Kind::Quad, points / 4.0),
            (kernel, products.multiplications),
            (Kind::Digit, self.areas[2] * length),
        ]);
        if self.survey.has_integers() {
            let words = terms[0] * self.words[0] + terms[1] * self.words[1];
            image = image.with(&[
                (Kind::Remainder, terms[0] + terms[1]),
                (Kind::RemainderWord, words),
            ]);
        }
        let (blocks, block_entries) = self.strassen_blocks(cutoff);
        image = image.with(&[
            (Kind::ValueSum, block_entries * points),
            (Kind::Block, blocks * points / 4.0),
        ]);
        image = if layout.fourier {
            let whole = self.model.fourier_work(1.0);
            let steps = (whole.evaluation + whole.interpolation).multiplications;
            let order = 4.0 * layout.quads.next_power_of_two() as f64;
            image.with(&[
                (Kind::Step, steps * points / length.log2().ceil().exp2()),
                (
                    Kind::Truncation,
                    if points < order { entries * order } else { 0.0 },
                ),
            ])
        } else {
            let tables = (work.evaluation + work.interpolation).multiplications * points / length;
            image.with(&[(kernel, tables), (Kind::TableEntry, points * length)])
        };

        let coefficients = self.areas[2] * length;
        let mut total = Estimate::of(&[
            (Kind::Setup, 1.0),
            (
                Kind::DigitPair,
                work.remaindering.multiplications * moduli * moduli,
            ),
        ])
        .with(&self.new_coefficients(coefficients));
        total.add(moduli, &image);
        total.bytes =
            8.0 * points * (entries + moduli * self.areas[2]) + coefficients * self.term_bytes();
        total
    }
}
