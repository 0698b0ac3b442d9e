//! Single levels of the tree, and from them van der Hoeven's truncated transform.
//!
//! A product with `n` coefficients needs only the first `n` points of the spectrum. These make up
//! whole blocks, one for each set bit of `n`, which hang off one path from the root.

use super::butterfly;
use super::tree::{Job, Tree};
use crate::parallel;
use crate::simd::{Octet, Quad, Simd, vectorised};

/// Replaces each pair `(a, b)` of vectors from two rows by the body's value. The body also sees
/// the modulus and `w(index)` from the given table.
macro_rules! pairs {
    ($tree:ident.$table:ident[$index:expr], $low:expr, $high:expr,
     |$simd:pat_param, $p:ident, $root:ident, $a:ident, $b:ident| $body:expr) => {
        parallel::columns(
            $tree.shared,
            [$low, $high],
            &|[low, high]: [&mut [Octet]; 2]| {
                vectorised!($tree.backend, |simd| {
                    let ($simd, $p) = (simd, $tree.modulus.splat_wide(simd));
                    let $root = $p.factor(simd.splat_wide($tree.$table[$index]));
                    for (low, high) in low.iter_mut().zip(high) {
                        let ($a, $b) = (simd.load_wide(low), simd.load_wide(high));
                        let (a, b) = $body;
                        simd.store_wide(low, a);
                        simd.store_wide(high, b);
                    }
                })
            },
        )
    };
}

impl Tree {
    /// Does `job` with the first `wanted` quads of the spectrum alone, a multiple of four. An inverse
    /// is right if the polynomial has no coefficients beyond those.
    pub fn run(&self, data: &mut [Quad], filled: usize, wanted: usize, job: Job) {
        data[filled..filled.next_multiple_of(2)].fill([0.0; 4]);
        let (data, wanted) = (data.as_flattened_mut().as_chunks_mut().0, wanted / 2);
        self.descend(data, 0, filled.div_ceil(2), wanted, job);
        if job.ascends() && wanted < data.len() {
            data[wanted..].fill([0.0; 8]);
            self.ascend(data, 0, wanted);
        }
    }

    /// Turns block `index` into its two children.
    pub fn split(&self, data: &mut [Octet], index: usize, filled: usize) {
        let (low, high) = data.split_at_mut(data.len() / 2);
        let (tall, filled) = (filled.saturating_sub(low.len()), filled.min(low.len()));
        let short = [&mut low[tall..filled], &mut high[tall..filled]];
        parallel::columns(self.shared, short, &|[low, high]| high.copy_from_slice(low));
        pairs!(
            self.forward[index],
            &mut low[..tall],
            &mut high[..tall],
            |_, p, root, a, b| butterfly::split(p, a, b, root)
        );
    }

    /// Undoes [`Self::split`], up to a factor 2.
    pub fn merge(&self, low: &mut [Octet], high: &mut [Octet], index: usize) {
        pairs!(self.inverse[index], low, high, |_, p, root, a, b| {
            butterfly::merge(p, a, b, root)
        });
    }

    /// Goes down the path, and does `job` on each whole block beside it.
    fn descend(&self, data: &mut [Octet], index: usize, filled: usize, wanted: usize, job: Job) {
        if wanted == data.len() {
            return self.block(data, index, filled, job);
        }
        let half = data.len() / 2;
        if wanted > half {
            if job.descends() {
                self.split(data, index, filled);
            }
            let (filled, shared) = (filled.min(half), self.shares(data.len()));
            let (low, high) = data.split_at_mut(half);
            parallel::join(
                shared,
                || self.block(low, 2 * index, filled, job),
                || self.descend(high, 2 * index + 1, filled, wanted - half, job.from(half)),
            );
        } else {
            let (low, high) = data.split_at_mut(half);
            let tall = if job.descends() {
                filled.saturating_sub(half)
            } else {
                0
            };
            pairs!(
                self.forward[index],
                &mut low[..tall],
                &mut high[..tall],
                |_, p, root, a, b| { (p.shrink(a) + p.mul_by(b, root), b) }
            );
            self.descend(low, 2 * index, filled.min(half), wanted, job);
        }
    }

    /// Finds the first `known` coefficients of block `index`, from the inverted whole blocks that
    /// stand in their place and from the coefficients after them.
    fn ascend(&self, data: &mut [Octet], index: usize, known: usize) {
        if known == 0 {
            return;
        }
        let (low, high) = data.split_at_mut(data.len() / 2);
        if let Some(rest) = known.checked_sub(low.len()) {
            pairs!(
                self.forward[index],
                &mut low[rest..],
                &mut high[rest..],
                |_, p, root, a, b| {
                    let right = p.shrink(a) - p.mul_by(b, root);
                    (p.shrink(a + right), right)
                }
            );
            self.ascend(high, 2 * index + 1, rest);
            self.merge(&mut low[..rest], &mut high[..rest], index);
        } else {
            let one_half = (1.0 - self.modulus.value) / 2.0;
            pairs!(
                self.forward[index],
                &mut low[known..],
                &mut high[known..],
                |simd, p, root, a, b| {
                    (
                        p.mul_by(a + p.mul_by(b, root), p.factor(simd.splat_wide(one_half))),
                        b,
                    )
                }
            );
            self.ascend(low, 2 * index, known);
            pairs!(
                self.forward[index],
                &mut low[..known],
                &mut high[..known],
                |_, p, root, a, b| { (p.shrink(a + a - p.mul_by(b, root)), b) }
            );
        }
    }
}
