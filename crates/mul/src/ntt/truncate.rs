//! Single levels of the tree, and from them van der Hoeven's truncated transform.
//!
//! A product with `n` coefficients needs only the first `n` points of the spectrum. These make up
//! whole blocks, one for each set bit of `n`, which hang off one path from the root.

use super::tree::{Job, Tree};
use crate::parallel;
use crate::simd::{Quad, Simd, vectorised};

/// Replaces each pair `(a, b)` of vectors from two rows by the body's value. The body also sees
/// the modulus and `w(index)` from the given table.
macro_rules! pairs {
    ($tree:ident.$table:ident[$index:expr], $low:expr, $high:expr,
     |$simd:pat_param, $p:ident, $root:ident, $a:ident, $b:ident| $body:expr) => {
        parallel::columns(
            $tree.shared,
            [$low, $high],
            &|[low, high]: [&mut [Quad]; 2]| {
                vectorised!($tree.backend, |simd| {
                    let ($simd, $p) = (simd, $tree.modulus.splat(simd));
                    let $root = simd.splat($tree.$table.at($index));
                    for (low, high) in low.iter_mut().zip(high) {
                        let ($a, $b) = (simd.load(low), simd.load(high));
                        let (a, b) = $body;
                        simd.store(low, a);
                        simd.store(high, b);
                    }
                })
            },
        )
    };
}

impl Tree {
    /// Does `job` with the first `wanted` quads of the spectrum alone. An inverse is right if the
    /// polynomial has no coefficients beyond those.
    pub fn run(&self, data: &mut [Quad], filled: usize, wanted: usize, job: Job) {
        self.descend(data, 0, filled, wanted, job);
        if job.ascends() && wanted < data.len() {
            data[wanted..].fill([0.0; 4]);
            self.ascend(data, 0, wanted);
        }
    }

    /// Turns block `index` into its two children.
    pub fn split(&self, data: &mut [Quad], index: usize, filled: usize) {
        let (low, high) = data.split_at_mut(data.len() / 2);
        let (tall, filled) = (filled.saturating_sub(low.len()), filled.min(low.len()));
        let short = [&mut low[tall..filled], &mut high[tall..filled]];
        parallel::columns(self.shared, short, &|[low, high]| high.copy_from_slice(low));
        pairs!(
            self.forward[index],
            &mut low[..tall],
            &mut high[..tall],
            |_, p, root, a, b| {
                let (a, b) = (p.reduce(a), p.mul(b, root));
                (a + b, a - b)
            }
        );
    }

    /// Undoes [`Self::split`], up to a factor 2.
    pub fn merge(&self, low: &mut [Quad], high: &mut [Quad], index: usize) {
        pairs!(self.inverse[index], low, high, |_, p, root, a, b| {
            (p.reduce(a + b), p.mul(a - b, root))
        });
    }

    /// Goes down the path, and does `job` on each whole block beside it.
    fn descend(&self, data: &mut [Quad], index: usize, filled: usize, wanted: usize, job: Job) {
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
                |_, p, root, a, b| { (p.reduce(a) + p.mul(b, root), b) }
            );
            self.descend(low, 2 * index, filled.min(half), wanted, job);
        }
    }

    /// Finds the first `known` coefficients of block `index`, from the inverted whole blocks that
    /// stand in their place and from the coefficients after them.
    fn ascend(&self, data: &mut [Quad], index: usize, known: usize) {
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
                    let right = p.reduce(a) - p.mul(b, root);
                    (p.reduce(a + right), right)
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
                |simd, p, root, a, b| { (p.mul(a + p.mul(b, root), simd.splat(one_half)), b) }
            );
            self.ascend(low, 2 * index, known);
            pairs!(
                self.forward[index],
                &mut low[..known],
                &mut high[..known],
                |_, p, root, a, b| { (p.reduce(a + a - p.mul(b, root)), b) }
            );
        }
    }
}
