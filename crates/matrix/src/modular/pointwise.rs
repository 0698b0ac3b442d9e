//! The products of the matrices of values.

use polycert_mul::Lanes;
use polycert_ring::Ring;

use super::Quad;
use crate::strassen::Recursion;
use crate::{Matrix, parallel};

/// Quads that are gathered at a time from small matrices; they fit the first-level cache.
const GATHERED: usize = 512;

/// Rows in one thread's share of a large matrix, which may have only one quad of points.
const BAND: usize = 64;

/// Arithmetic on four residues at a time. Tests put a counting ring in the place of [`Lanes`].
pub(super) trait Kernel: Ring<Element = Quad> + Sync {
    /// As [`Lanes::multiply`].
    fn multiply(&self, rows: &[Quad], columns: &[Quad], inner: usize, out: &mut [Quad]);
}

impl Kernel for Lanes {
    fn multiply(&self, rows: &[Quad], columns: &[Quad], inner: usize, out: &mut [Quad]) {
        Lanes::multiply(self, rows, columns, inner, out);
    }
}

pub(super) struct Pointwise {
    pub sizes: [usize; 3],
    pub quads: usize,
    pub cutoff: usize,
    pub shared: bool,
}

impl Pointwise {
    /// Fills `out` with one product for each quad of points. The factors come entry after entry,
    /// the left one by rows and the right one by columns.
    pub fn multiply(&self, kernel: &impl Kernel, factors: &[Vec<Quad>; 2], out: &mut [Quad]) {
        let [rows, inner, columns] = self.sizes;
        let (areas, area) = ([rows * inner, inner * columns], rows * columns);
        // Two quads make a cache line.
        let group = (GATHERED / (areas[0] + areas[1])).max(2).min(self.quads);
        let tasks = if self.shared {
            4 * rayon::current_num_threads()
        } else {
            1
        };
        let share = self.quads.div_ceil(tasks).next_multiple_of(group);
        parallel::chunks(self.shared, out, share * area, &|task, out| {
            let mut gathered = areas.map(|area| vec![[0.0; 4]; group * area]);
            for (number, out) in out.chunks_mut(group * area).enumerate() {
                let first = task * share + number * group;
                for ((to, values), size) in gathered.iter_mut().zip(factors).zip(areas) {
                    for (entry, values) in values.chunks_exact(self.quads).enumerate() {
                        for (quad, &value) in values[first..].iter().take(group).enumerate() {
                            to[quad * size + entry] = value;
                        }
                    }
                }
                let pairs = gathered[0]
                    .chunks(areas[0])
                    .zip(gathered[1].chunks(areas[1]));
                for ((left, right), out) in pairs.zip(out.chunks_mut(area)) {
                    self.at_one_quad(kernel, left, right, out);
                }
            }
        });
    }

    fn at_one_quad(&self, kernel: &impl Kernel, left: &[Quad], right: &[Quad], out: &mut [Quad]) {
        let [rows, inner, columns] = self.sizes;
        if rows.min(inner).min(columns) <= self.cutoff {
            return parallel::chunks(
                self.shared && rows > BAND,
                out,
                BAND * columns,
                &|band, out| {
                    let left = &left[band * BAND * inner..][..out.len() / columns * inner];
                    kernel.multiply(left, right, inner, out);
                },
            );
        }
        let leaf = |left: &Matrix<Quad>, right: &Matrix<Quad>| {
            let mut out = vec![[0.0; 4]; left.rows() * right.columns()];
            let columns = transposed(right.entries(), right.columns());
            kernel.multiply(left.entries(), &columns, left.columns(), &mut out);
            Ok(Matrix::from_entries(left.rows(), right.columns(), out))
        };
        let left = Matrix::from_entries(rows, inner, left.to_vec());
        let right = Matrix::from_entries(inner, columns, transposed(right, inner));
        let (product, _) = Recursion {
            ring: kernel,
            cutoff: self.cutoff,
            leaf: &leaf,
        }
        .run(&left, &right, 0)
        .expect("the shapes fit, and sums of residues cannot fail");
        out.copy_from_slice(product.entries());
    }
}

fn transposed(entries: &[Quad], columns: usize) -> Vec<Quad> {
    let mut out = Vec::with_capacity(entries.len());
    for column in 0..columns {
        out.extend(entries.chunks_exact(columns).map(|row| row[column]));
    }
    out
}
