//! Evaluation at roots of unity, by the truncated number-theoretic transform.

use polycert_mul::TransformPrime;

use super::{Evaluation, Load, Points, Quad};
use crate::parallel;

/// Quads in the entries that are transformed together; they fit the first-level cache.
const GROUP: usize = 512;

pub(super) struct Fourier {
    prime: TransformPrime,
    /// The quads of points in use, and in the whole transform.
    quads: usize,
    whole: usize,
    shared: bool,
}

impl Fourier {
    pub fn new(prime: TransformPrime, length: usize, shared: bool) -> Self {
        let quads = TransformPrime::points_for(length) / 4;
        Self {
            prime,
            quads,
            whole: quads.next_power_of_two(),
            shared,
        }
    }

    fn group(&self) -> usize {
        GROUP.div_ceil(self.whole)
    }
}

impl Evaluation for Fourier {
    fn points(&self) -> Points {
        let order = 4 * self.whole;
        Points::Powers {
            root: self.prime.root(order),
            order: order as u64,
        }
    }

    fn evaluate(&self, length: usize, load: &Load, values: &mut [Quad]) {
        let (group, filled) = (self.group(), length.div_ceil(4));
        parallel::chunks(
            self.shared,
            values,
            group * self.quads,
            &|number, values| {
                let mut data = vec![[0.0; 4]; self.whole];
                for (index, values) in values.chunks_mut(self.quads).enumerate() {
                    data[..filled].fill([0.0; 4]);
                    load(number * group + index, data.as_flattened_mut());
                    self.prime.forward(&mut data, filled, values);
                }
            },
        );
    }

    fn interpolate(&self, values: &[Quad], scale: u64, out: &mut [Quad]) {
        let (group, entries) = (self.group(), values.len() / self.quads);
        parallel::chunks(self.shared, out, group * self.quads, &|number, out| {
            let count = out.len() / self.quads;
            let mut data = vec![[0.0; 4]; count * self.whole];
            for (quad, matrix) in values.chunks_exact(entries).enumerate() {
                for (index, &value) in matrix[number * group..][..count].iter().enumerate() {
                    data[index * self.whole + quad] = value;
                }
            }
            for (data, out) in data.chunks_mut(self.whole).zip(out.chunks_mut(self.quads)) {
                self.prime.inverse(data, scale, out);
            }
        });
    }
}
