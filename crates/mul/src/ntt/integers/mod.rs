//! Products over Z: into the transform's primes and back.
//!
//! Moderate coefficients are reduced modulo as many primes as they need. Long ones are cut into
//! slots of a few limbs, spaced so that the slots of different coefficients of the product never
//! meet (Kronecker substitution), and the carries are made afterwards.

mod carry;
mod pieces;

pub(crate) use carry::assign;
use num_bigint::BigInt;

use super::convolve::Source;
use super::crt;
use super::images::{Bounds, Images, Moduli};
use super::prime::MAX_PRIMES;
use crate::list::List;
use crate::parallel;
use crate::simd::Backend;

/// The limbs in the widest slot or CRT result.
const MAX_WIDTH: usize = crt::limbs_for(MAX_PRIMES);

/// Nanoseconds to pass over a zero.
const ZERO_COST: f64 = 4.0;

/// Nanoseconds to make and free a coefficient of the result. One limb needs no allocation.
fn allocation_cost(left: Extent, right: Extent) -> f64 {
    if left.bits + right.bits < 56 {
        10.0
    } else {
        45.0
    }
}

/// Bounds on a polynomial over Z.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    /// The number of coefficients.
    pub length: usize,
    /// The bits of the largest coefficient, without its sign.
    pub bits: u64,
}

impl Extent {
    /// The least bounds on this list of coefficients.
    pub fn of(coefficients: &[BigInt]) -> Self {
        let (mut limbs, mut tops) = (0, 0);
        for coefficient in coefficients {
            let mut digits = coefficient.iter_u64_digits();
            let (length, top) = (digits.len(), digits.next_back().unwrap_or(0));
            if length > limbs {
                (limbs, tops) = (length, 0);
            }
            tops |= if length == limbs { top } else { 0 };
        }
        Self {
            length: coefficients.len(),
            bits: (64 * limbs as u64).saturating_sub(tops.leading_zeros().into()),
        }
    }

    pub(crate) fn pair(lengths: [usize; 2], bits: [u64; 2]) -> [Self; 2] {
        [0, 1].map(|side| Self {
            length: lengths[side],
            bits: bits[side],
        })
    }

    fn slots(self, width: usize) -> usize {
        (self.bits as usize).div_ceil(64 * width).max(1)
    }

    fn span(self, width: usize, stride: usize) -> usize {
        (self.length.max(1) - 1) * stride + self.slots(width)
    }

    fn slot_bits(self, width: usize) -> usize {
        (self.bits as usize).clamp(1, 64 * width)
    }
}

/// How coefficients are laid out in the transform.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    /// Limbs in a slot.
    width: usize,
    /// Slots from one coefficient to the next.
    stride: usize,
    pub moduli: Moduli,
}

impl Layout {
    /// The cheapest layout, and the nanoseconds for one product. It is for one product alone, or
    /// for sums of so many `terms` of them, which primes alone must determine.
    pub fn choose(left: Extent, right: Extent, terms: Option<usize>) -> (Self, f64) {
        let candidate = |width| {
            let stride = left.slots(width) + right.slots(width) - 1;
            let [a, b] = [left, right].map(|extent| {
                let largest = 2f64.powi(extent.slot_bits(width) as i32);
                Bounds::worst(
                    extent.span(width, stride),
                    extent.length * extent.slots(width),
                    largest,
                )
            });
            let moduli = match terms {
                Some(terms) => Moduli::exact(a.of_product(b) * terms as f64)?,
                None => Moduli::choose(a, b)?,
            };
            let images = moduli.count() as f64;
            let conversions = (a.length + b.length) as f64 * (3.0 + images * (1.5 + 0.9 * images));
            let allocations = allocation_cost(left, right) * (left.length + right.length) as f64;
            let cost = moduli.cost(a.length, b.length) + conversions + allocations + 900.0;
            Some((
                Self {
                    width,
                    stride,
                    moduli,
                },
                cost,
            ))
        };
        let widest = (left.bits.max(right.bits).div_ceil(64) as usize).clamp(1, MAX_WIDTH - 1);
        (1..=widest)
            .filter_map(candidate)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .expect("slots of one limb need at most six primes")
    }

    /// The slots that a polynomial takes.
    pub fn span(self, extent: Extent) -> usize {
        extent.span(self.width, self.stride)
    }
}

/// The expected time of [`product`] in nanoseconds, if the factors have so many `gaps` together.
pub(crate) fn cost(left: Extent, right: Extent, gaps: usize) -> f64 {
    Layout::choose(left, right, None).1 - (allocation_cost(left, right) - ZERO_COST) * gaps as f64
}

/// The product of two lists that are not empty, with coefficients of at most so many bits.
pub(crate) fn product(left: List<BigInt>, right: List<BigInt>, bits: [u64; 2]) -> Vec<BigInt> {
    let (layout, images) = images(left, right, bits);
    layout.combine(Backend::current(), &images, left.len() + right.len() - 1)
}

/// The indices and the nonzero coefficients of that product.
pub(crate) fn terms(
    left: List<BigInt>,
    right: List<BigInt>,
    bits: [u64; 2],
) -> (Vec<u64>, Vec<BigInt>) {
    let (layout, images) = images(left, right, bits);
    layout.combine_nonzero(Backend::current(), &images, left.len() + right.len() - 1)
}

fn images(left: List<BigInt>, right: List<BigInt>, bits: [u64; 2]) -> (Layout, Images) {
    let [a, b] = Extent::pair([left.len(), right.len()], bits);
    let (backend, layout) = (Backend::current(), Layout::choose(a, b, None).0);
    let (mut first, mut second) = (None, None);
    parallel::join(
        parallel::pays(layout.span(a)),
        || first = Some(layout.cut(left, a.bits)),
        || second = (left != right).then(|| layout.cut(right, b.bits)),
    );
    let first = first.expect("both halves of a join run");
    let second = second.as_ref().map(|pieces| pieces as &dyn Source);
    (layout, layout.moduli.product(backend, &first, second))
}
