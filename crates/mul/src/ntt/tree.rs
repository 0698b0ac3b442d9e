//! One walk over the tree of blocks: forward on the way down, inverse on the way up.
//!
//! The transform splits `x^N - 1` down a binary tree. Block `j` of any level is a polynomial modulo
//! `x^2h - w(j)^2`, and its children `2j` and `2j + 1` are modulo `x^h - w(j)` and `x^h + w(j)`.
//! `w(2^k)` has order `2^(k+2)`, and `w(a + b) = w(a)·w(b)` when `a` and `b` share no bit.
//!
//! The walk is depth first, so that a block stays in the cache from its split to its merge,
//! its product included. Lengths in this module count octets.

use super::butterfly::{Butterfly, Forward, Inverse, across, level, point_levels, quarters};
use super::modulus::Modulus;
use super::pointwise;
use super::prime::Prime;
use crate::parallel;
use crate::simd::{Backend, Octet, Simd, vectorised};

/// A block this long and its factor fit a 32 KiB first-level cache together.
const LEAF: usize = 256;

/// What a walk does to the data.
#[derive(Clone, Copy)]
pub(super) enum Job<'a> {
    /// Forward, down to single points.
    Forward,
    /// Back from single points.
    Inverse,
    /// Forward, down to octets: the factor of a later `Multiply`.
    Prepare,
    /// Forward, the product with a prepared factor (or with itself) and a scale, and back.
    Multiply(Option<&'a [Octet]>, f64),
}

impl Job<'_> {
    pub fn descends(self) -> bool {
        !matches!(self, Self::Inverse)
    }

    pub fn ascends(self) -> bool {
        matches!(self, Self::Inverse | Self::Multiply(..))
    }

    /// The job for the part of the data from `start`.
    pub fn from(self, start: usize) -> Self {
        match self {
            Self::Multiply(Some(factor), scale) => Self::Multiply(Some(&factor[start..]), scale),
            other => other,
        }
    }
}

/// The transform of one length modulo one prime.
#[derive(Clone, Copy)]
pub(super) struct Tree {
    pub backend: Backend,
    pub modulus: Modulus,
    pub forward: &'static [f64],
    pub inverse: &'static [f64],
    pub shared: bool,
}

impl Tree {
    /// For any job. `length` counts doubles, and is a power of two from 16.
    pub fn new(backend: Backend, prime: &'static Prime, length: usize) -> Self {
        Self::with_roots(backend, prime, length, length / 2)
    }

    /// For the jobs that stop at octets.
    pub fn for_products(backend: Backend, prime: &'static Prime, length: usize) -> Self {
        Self::with_roots(backend, prime, length, length / 16)
    }

    fn with_roots(backend: Backend, prime: &'static Prime, length: usize, roots: usize) -> Self {
        let [forward, inverse] = prime.roots(roots);
        Self {
            backend,
            modulus: prime.modulus,
            forward,
            inverse,
            shared: parallel::pays(length),
        }
    }

    pub fn shares(&self, octets: usize) -> bool {
        self.shared && 8 * octets > parallel::GRAIN
    }

    /// Does `job` on block `index`, of two octets or more. Those from `filled` on stand for zeros,
    /// whatever they hold. The way back doubles the coefficients at each level.
    pub fn block(&self, data: &mut [Octet], index: usize, filled: usize, job: Job) {
        let shared = self.shares(data.len());
        if data.len() == 2 {
            data[filled..].fill([0.0; 8]);
            if job.descends() {
                self.split(data, index, 2);
            }
            vectorised!(self.backend, |simd| self.octets(simd, data, 2 * index, job));
            if job.ascends() {
                let (low, high) = data.split_at_mut(1);
                self.merge(low, high, index);
            }
        } else if data.len().ilog2() % 2 == 1 {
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
        } else if data.len() > if index == 0 { LEAF / 16 } else { LEAF } {
            if job.descends() {
                self.split_in_four(data, index, filled);
            }
            let quarter = data.len() / 4;
            parallel::chunks(shared, data, quarter, |start, child| {
                let index = 4 * index + (start >> quarter.ilog2());
                self.block(child, index, quarter, job.from(start));
            });
            match (job.ascends(), index) {
                (false, _) => {}
                (true, 0) => self.pass::<Inverse<true>>(quarters(data), index),
                (true, _) => self.pass::<Inverse<false>>(quarters(data), index),
            }
        } else {
            data[filled..].fill([0.0; 8]);
            vectorised!(self.backend, |simd| self.leaf(simd, data, index, job));
        }
    }

    fn split_in_four(&self, data: &mut [Octet], index: usize, filled: usize) {
        let quarter = data.len() / 4;
        // The columns that reach into the upper half.
        let tall = filled.saturating_sub(2 * quarter).min(quarter);
        for (number, row) in quarters(data).into_iter().enumerate() {
            let read = if number < 2 { quarter } else { tall };
            row[filled.saturating_sub(number * quarter).min(read)..read].fill([0.0; 8]);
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

    fn pass<B: Butterfly>(&self, rows: [&mut [Octet]; 4], index: usize) {
        if rows[0].is_empty() {
            return;
        }
        let table = if B::FORWARD {
            self.forward
        } else {
            self.inverse
        };
        let roots = [table[index], table[2 * index], table[2 * index + 1]];
        parallel::columns(self.shared, rows, &|rows| {
            vectorised!(self.backend, |simd| across::<B, _>(
                simd,
                self.modulus,
                rows,
                roots
            ))
        });
    }

    /// Does a small block, whose length is a power of four, level by level.
    #[inline(always)]
    fn leaf<S: Simd>(&self, simd: S, data: &mut [Octet], index: usize, job: Job) {
        let levels =
            (0..data.len().ilog2() / 2).map(|depth| (index << (2 * depth), 1 << (2 * depth)));
        if job.descends() {
            for blocks in levels.clone() {
                level::<Forward<false, false>, S>(simd, self.modulus, data, self.forward, blocks);
            }
        }
        self.octets(simd, data, index * data.len(), job);
        if job.ascends() {
            for blocks in levels.rev() {
                level::<Inverse<false>, S>(simd, self.modulus, data, self.inverse, blocks);
            }
        }
    }

    /// Does what `job` has left to do on single octets, numbered from the even `first`.
    #[inline(always)]
    fn octets<S: Simd>(&self, simd: S, data: &mut [Octet], first: usize, job: Job) {
        let p = self.modulus;
        match job {
            Job::Forward => {
                point_levels::<Forward<false, false>, S>(simd, p, data, self.forward, first)
            }
            Job::Inverse => point_levels::<Inverse<false>, S>(simd, p, data, self.inverse, first),
            Job::Prepare => {}
            Job::Multiply(factor, scale) => {
                pointwise::multiply(simd, p, data, factor, &self.forward[first / 2..], scale);
            }
        }
    }
}
