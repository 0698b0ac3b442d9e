//! One walk over the tree of blocks: forward on the way down, inverse on the way up.
//!
//! Depth first, so that a block stays in the cache from its split to its merge, pointwise product
//! included. Lengths in this module count quads.

use super::buffer::Buffer;
use super::butterfly::{Butterfly, Forward, Inverse, across, level, quarters};
use super::modulus::Modulus;
use super::prime::Prime;
use super::roots::{LONGEST_RUN, Roots};
use crate::parallel;
use crate::simd::{Backend, Quad, Simd, vectorised};

/// A block this long, with its factor and roots, fits a 32 KiB first-level cache.
const LEAF: usize = LONGEST_RUN;

/// What a walk does to the data.
#[derive(Clone, Copy)]
pub(super) enum Job<'a> {
    Forward,
    /// Forward, pointwise product with this spectrum and the scale, inverse.
    Multiply(&'a [Quad], f64),
    /// The same with the data's own spectrum.
    Square(f64),
    Inverse,
}

impl Job<'_> {
    pub fn descends(self) -> bool {
        !matches!(self, Self::Inverse)
    }

    pub fn ascends(self) -> bool {
        !matches!(self, Self::Forward)
    }

    /// The job for the part of the data from `start`.
    pub fn from(self, start: usize) -> Self {
        match self {
            Self::Multiply(factor, scale) => Self::Multiply(&factor[start..], scale),
            other => other,
        }
    }
}

/// The transform of one length modulo one prime.
#[derive(Clone, Copy)]
pub(super) struct Tree {
    pub backend: Backend,
    pub modulus: Modulus,
    pub forward: &'static Roots,
    pub inverse: &'static Roots,
    pub shared: bool,
}

impl Tree {
    /// `length` counts doubles, and is a power of two from 16.
    pub fn new(backend: Backend, prime: &'static Prime, length: usize) -> Self {
        let [forward, inverse] = prime.roots(length);
        Self {
            backend,
            modulus: prime.modulus,
            forward,
            inverse,
            shared: parallel::pays(length),
        }
    }

    pub fn shares(&self, quads: usize) -> bool {
        self.shared && 4 * quads > parallel::GRAIN
    }

    /// Does `job` on block `index`. Quads from `filled` on stand for zeros, whatever they hold.
    /// An inverse leaves the coefficients multiplied by their number.
    pub fn block(&self, data: &mut [Quad], index: usize, filled: usize, job: Job) {
        let shared = self.shares(data.len());
        if data.len().ilog2() % 2 == 1 {
            let half = data.len() / 2;
            if job.descends() {
                self.split(data, index, filled);
            }
            let (low, high) = data.split_at_mut(half);
            parallel::join(
                shared,
                || self.block(low, 2 * index, filled.min(half), job),
                || self.block(high, 2 * index + 1, filled.min(half), job.from(half)),
            );
            if job.ascends() {
                self.merge(low, high, index);
            }
        // Block 0 has cheaper butterflies, so it goes further before it is a leaf.
        } else if data.len() > if index == 0 { LEAF / 4 } else { LEAF } {
            if job.descends() {
                self.split_in_four(data, index, filled);
            }
            let quarter = data.len() / 4;
            parallel::chunks(shared, data, quarter, |start, child| {
                self.block(child, 4 * index + start / quarter, quarter, job.from(start));
            });
            match (job.ascends(), index) {
                (false, _) => {}
                (true, 0) => self.pass::<Inverse<true>>(quarters(data), index),
                (true, _) => self.pass::<Inverse<false>>(quarters(data), index),
            }
        } else {
            data[filled..].fill([0.0; 4]);
            vectorised!(self.backend, |simd| self.leaf(simd, data, index, job));
        }
    }

    fn split_in_four(&self, data: &mut [Quad], index: usize, filled: usize) {
        let quarter = data.len() / 4;
        // The columns that reach into the upper half.
        let tall = filled.saturating_sub(2 * quarter).min(quarter);
        for (number, row) in data.chunks_mut(quarter).enumerate() {
            let read = if number < 2 { quarter } else { tall };
            row[filled.saturating_sub(number * quarter).min(read)..read].fill([0.0; 4]);
        }
        let [a, b, c, d] = quarters(data).map(|row| row.split_at_mut(tall));
        let (tall, short) = ([a.0, b.0, c.0, d.0], [a.1, b.1, c.1, d.1]);
        if index == 0 {
            self.pass::<Forward<true, false>>(tall, index);
            self.pass::<Forward<true, true>>(short, index);
        } else {
            self.pass::<Forward<false, false>>(tall, index);
            self.pass::<Forward<false, true>>(short, index);
        }
    }

    fn pass<B: Butterfly>(&self, rows: [&mut [Quad]; 4], index: usize) {
        if rows[0].is_empty() {
            return;
        }
        let roots = if B::FORWARD {
            self.forward
        } else {
            self.inverse
        };
        parallel::columns(self.shared, rows, &|rows| {
            vectorised!(self.backend, |simd| {
                let roots = [
                    roots.at(index),
                    roots.at(2 * index),
                    roots.at(2 * index + 1),
                ];
                across::<B, _>(simd, self.modulus, rows, roots);
            })
        });
    }

    /// Does a small block, whose length is a power of four, level by level.
    #[inline(always)]
    fn leaf<S: Simd>(&self, simd: S, data: &mut [Quad], index: usize, job: Job) {
        let mut spare: Option<Buffer> = None;
        let levels = 0..data.len().ilog2() / 2 + 1;
        if job.descends() {
            for depth in levels.clone() {
                let run = self
                    .forward
                    .run(index << (2 * depth), 1 << (2 * depth), &mut spare);
                level::<Forward<false, false>, S>(simd, self.modulus, data, run);
            }
        }
        let p = self.modulus.splat(simd);
        match job {
            Job::Multiply(factor, scale) => {
                for (a, b) in data.iter_mut().zip(factor) {
                    let scaled = p.mul(simd.load(b), simd.splat(scale));
                    simd.store(a, p.mul(simd.load(a), scaled));
                }
            }
            Job::Square(scale) => {
                for a in data.iter_mut() {
                    let scaled = p.mul(simd.load(a), simd.splat(scale));
                    simd.store(a, p.mul(simd.load(a), scaled));
                }
            }
            Job::Forward | Job::Inverse => {}
        }
        if job.ascends() {
            for depth in levels.rev() {
                let run = self
                    .inverse
                    .run(index << (2 * depth), 1 << (2 * depth), &mut spare);
                level::<Inverse<false>, S>(simd, self.modulus, data, run);
            }
        }
    }
}
