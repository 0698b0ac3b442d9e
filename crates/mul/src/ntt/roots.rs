//! Tables of roots of unity, all of size at most 0.55.
//!
//! The transform splits `x^N - 1` down a binary tree. Block `j` of any level is a polynomial modulo
//! `x^2h - w(j)^2`, and its children `2j` and `2j + 1` are modulo `x^h - w(j)` and `x^h + w(j)`.
//! `w(2^k)` has order `2^(k+2)`, and `w(a + b) = w(a)·w(b)` when `a` and `b` share no bit. So a
//! long transform needs only two short tables, and multiplies their entries as it goes.

use super::buffer::Buffer;
use super::modulus::Modulus;
use crate::simd::{Backend, vectorised};

/// The longest transform whose roots are all stored. Longer tables would crowd the data out of
/// the cache, and cost a first call more than they save a later one.
const LONGEST_STORED: usize = 1 << 16;

/// The most blocks in one [`Run`], and the length of a long transform's tables.
pub(super) const LONGEST_RUN: usize = 256;

/// `w(j)`, `w(2j)` and `w(2j + 1)`, which split a block in four, for consecutive `j`.
pub(super) type Run<'a> = [&'a [f64]; 3];

pub(super) struct Roots {
    modulus: Modulus,
    /// The run from block 0.
    low: [Buffer; 3],
    /// `w(j)` for the multiples `j` of that run's length.
    high: Buffer,
}

impl Roots {
    /// `generators[k]` has order 2^k.
    pub fn new(modulus: Modulus, generators: &[f64], length: usize) -> Self {
        let stored = if length <= LONGEST_STORED {
            length / 4
        } else {
            LONGEST_RUN
        };
        let table = |first, generators, length| products(modulus, first, generators, length);
        Self {
            modulus,
            low: [
                table(1.0, &generators[2..], stored),
                table(1.0, &generators[3..], stored),
                table(generators[2], &generators[3..], stored),
            ],
            high: table(
                1.0,
                &generators[2 + stored.ilog2() as usize..],
                length / 2 / stored,
            ),
        }
    }

    /// `w(block)`.
    #[inline(always)]
    pub fn at(&self, block: usize) -> f64 {
        let low = &self.low[0];
        let (high, low) = (block >> low.len().ilog2(), low[block & (low.len() - 1)]);
        if high == 0 {
            low
        } else {
            self.modulus.mul(low, self.high[high])
        }
    }

    /// The run of `count` blocks from `first`; `count` is a power of two that divides `first`.
    #[inline(always)]
    pub fn run<'a>(&'a self, first: usize, count: usize, spare: &'a mut Option<Buffer>) -> Run<'a> {
        let [outer, even, odd] = &self.low;
        if first < outer.len() {
            let blocks = first..first + count;
            return [&outer[blocks.clone()], &even[blocks.clone()], &odd[blocks]];
        }
        let spare = spare.get_or_insert_with(|| Buffer::new(3 * LONGEST_RUN));
        let (new_outer, rest) = spare[..3 * count].split_at_mut(count);
        let (new_even, new_odd) = rest.split_at_mut(count);
        let inner = self.at(2 * first);
        scale(self.modulus, new_outer, outer, self.at(first));
        scale(self.modulus, new_even, even, inner);
        scale(self.modulus, new_odd, odd, inner);
        [new_outer, new_even, new_odd]
    }
}

/// Entry `j` is `first` times the generators at the set bits of `j`.
fn products(modulus: Modulus, first: f64, generators: &[f64], length: usize) -> Buffer {
    let mut table = Buffer::new(length);
    table[0] = first;
    vectorised!(Backend::current(), |_| {
        for (bit, &generator) in generators[..length.ilog2() as usize].iter().enumerate() {
            let (known, next) = table.split_at_mut(1 << bit);
            scale(modulus, next, known, generator);
        }
    });
    table
}

#[inline(always)]
fn scale(modulus: Modulus, to: &mut [f64], from: &[f64], factor: f64) {
    for (to, &from) in to.iter_mut().zip(from) {
        *to = modulus.mul(from, factor);
    }
}
