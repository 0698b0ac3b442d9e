//! Evaluation at 0, 1, 2, …, and Lagrange's interpolation.
//!
//! Both are products by a table, of powers or of Lagrange's basis, and run on the matrix kernel.
//! A table has quadratic size, so it is made a few columns at a time.

use polycert_mul::Lanes;
use polycert_ring::{Ring, Units, WordResidues};

use super::pointwise::Kernel;
use super::{Evaluation, Load, Points, Quad};
use crate::{Result, parallel};

/// Quads of a table that exist at a time: 2 MiB.
const TABLE: usize = 1 << 16;

/// Entries that are multiplied by the table together.
const GROUP: usize = 8;

pub(super) struct Consecutive<'a, K> {
    field: WordResidues,
    lanes: Lanes,
    kernel: &'a K,
    /// The coefficients of the product of all `x - point`, lowest first and without the top one.
    vanishing: Vec<u64>,
    /// For each point, the inverse of the product of its differences from the others.
    weights: Vec<u64>,
    shared: bool,
}

impl<'a, K: Kernel> Consecutive<'a, K> {
    /// Every number from 1 and below `count` must be a unit.
    pub fn new(field: WordResidues, kernel: &'a K, count: usize, shared: bool) -> Result<Self> {
        let mut vanishing = vec![0; count];
        for point in 0..count {
            // The coefficients so far are right-aligned, under an implicit leading 1.
            let mut above = field.one();
            for coefficient in vanishing[count - 1 - point..].iter_mut().rev() {
                let lowered = field.difference(*coefficient, field.product(above, point as u64));
                above = std::mem::replace(coefficient, lowered);
            }
        }
        let factorial = (1..count as u64).fold(field.one(), |product, n| field.product(product, n));
        let mut inverses = vec![field.inverse(&factorial)?; count];
        for n in (1..count).rev() {
            inverses[n - 1] = field.product(inverses[n], n as u64);
        }
        let weight = |point: usize| {
            let later = count - 1 - point;
            let size = field.product(inverses[point], inverses[later]);
            if later % 2 == 1 {
                field.neg(&size)
            } else {
                size
            }
        };
        let weights = (0..count).map(weight).collect();
        Ok(Self {
            field,
            lanes: Lanes::new(field.modulus())?,
            kernel,
            vanishing,
            weights,
            shared,
        })
    }

    /// Multiplies each entry's row of `inner` numbers by a table. `column` writes the table's
    /// column for one quad of an entry of `out`, and is asked for the last one first.
    fn apply(
        &self,
        inner: usize,
        load: &Load,
        column: &mut dyn FnMut(usize, &mut [Quad]),
        out: &mut [Quad],
    ) {
        let quads = self.weights.len().div_ceil(4);
        let width = TABLE.div_ceil(inner).max(8).min(quads);
        let mut table = vec![[0.0; 4]; width * inner];
        for first in (0..quads).step_by(width).rev() {
            let width = width.min(quads - first);
            let table = &mut table[..width * inner];
            for (index, to) in table.chunks_mut(inner).enumerate().rev() {
                column(first + index, to);
            }
            parallel::chunks(self.shared, out, GROUP * quads, &|number, out| {
                let count = out.len() / quads;
                let mut rows = vec![0.0; count * inner];
                for (index, row) in rows.chunks_mut(inner).enumerate() {
                    load(number * GROUP + index, row);
                }
                let rows: Vec<Quad> = rows.into_iter().map(|number| [number; 4]).collect();
                let mut products = vec![[0.0; 4]; count * width];
                self.kernel.multiply(&rows, table, inner, &mut products);
                for (out, products) in out.chunks_mut(quads).zip(products.chunks(width)) {
                    out[first..][..width].copy_from_slice(products);
                }
            });
        }
    }
}

impl<K: Kernel> Evaluation for Consecutive<'_, K> {
    fn points(&self) -> Points {
        Points::Consecutive(self.weights.len() as u64)
    }

    fn evaluate(&self, length: usize, load: &Load, values: &mut [Quad]) {
        let mut powers = |quad: usize, column: &mut [Quad]| {
            // Spare lanes repeat the last point.
            let points =
                [0, 1, 2, 3].map(|lane| (4 * quad + lane).min(self.weights.len() - 1) as u64);
            let mut powers = [self.field.one(); 4];
            for to in column {
                for ((to, power), point) in to.iter_mut().zip(&mut powers).zip(points) {
                    *to = self.lanes.lane(*power);
                    *power = self.field.product(*power, point);
                }
            }
        };
        self.apply(length, load, &mut powers, values);
    }

    fn interpolate(&self, values: &[Quad], scale: u64, out: &mut [Quad]) {
        let (field, count) = (self.field, self.weights.len());
        let entries = values.len() / count.div_ceil(4);
        let load = |entry: usize, row: &mut [f64]| {
            for (to, matrix) in row.chunks_mut(4).zip(values.chunks_exact(entries)) {
                to.iter_mut()
                    .zip(matrix[entry])
                    .for_each(|(to, value)| *to = value);
            }
        };
        // Dividing the vanishing polynomial by each `x - point` gives the basis from the top down.
        let weights: Vec<u64> = self
            .weights
            .iter()
            .map(|&weight| field.product(weight, scale))
            .collect();
        let mut quotients = vec![field.one(); count];
        let mut basis = |quad: usize, column: &mut [Quad]| {
            for degree in (4 * quad..count.min(4 * quad + 4)).rev() {
                for (point, (to, quotient)) in column.iter_mut().zip(&mut quotients).enumerate() {
                    to[degree % 4] = self.lanes.lane(field.product(*quotient, weights[point]));
                    *quotient = field.sum(
                        field.product(*quotient, point as u64),
                        self.vanishing[degree],
                    );
                }
            }
        };
        self.apply(count, &load, &mut basis, out);
    }
}
