//! Products over Z: into the transform's primes and back.
//!
//! Moderate coefficients are reduced modulo as many primes as they need. Long ones are cut into
//! slots of a few limbs, spaced so that the slots of different coefficients of the product never
//! meet (Kronecker substitution), and the carries are made afterwards.

use num_bigint::{BigInt, BigUint, Sign};

use super::buffer::Buffer;
use super::convolve::Source;
use super::crt::{self, BATCH, Basis};
use super::images::{Bounds, Images, Moduli};
use super::prime::{MAX_PRIMES, Prime};
use crate::parallel::{self, GRAIN};
use crate::simd::{Backend, vectorised};

/// A slot reaches the primes in pieces of this many bits, which doubles hold exactly.
const PIECE_BITS: usize = 48;

/// The limbs in the widest slot or CRT result.
const MAX_WIDTH: usize = crt::limbs_for(MAX_PRIMES);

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
        Self {
            length: coefficients.len(),
            bits: coefficients.iter().map(BigInt::bits).max().unwrap_or(0),
        }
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
            let allocations = 40.0 * (left.length + right.length) as f64;
            let cost = moduli.cost(a.length, b.length) + conversions + allocations + 800.0;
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

    /// Cuts up `coefficients`, which are within `extent`.
    pub fn cut(self, coefficients: &[BigInt], extent: Extent) -> Pieces {
        let length = self.span(Extent {
            length: coefficients.len(),
            ..extent
        });
        let count = extent.slot_bits(self.width).div_ceil(PIECE_BITS);
        let mut planes = Buffer::new(count * length);
        planes.fill(0.0);
        for (index, coefficient) in coefficients.iter().enumerate() {
            let sign = if coefficient.sign() == Sign::Minus {
                -1.0
            } else {
                1.0
            };
            let mut limbs = coefficient.iter_u64_digits();
            for slot in index * self.stride..index * self.stride + limbs.len().div_ceil(self.width)
            {
                let (mut window, mut held, mut unread) = (0u128, 0, self.width);
                for plane in 0..count {
                    if held < PIECE_BITS && unread > 0 {
                        window |= u128::from(limbs.next().unwrap_or(0)) << held;
                        (held, unread) = (held + 64, unread - 1);
                    }
                    let piece = window as i64 & ((1 << PIECE_BITS) - 1);
                    planes[plane * length + slot] = sign * piece as f64;
                    (window, held) = (window >> PIECE_BITS, held.saturating_sub(PIECE_BITS));
                }
            }
        }
        Pieces {
            planes,
            count,
            length,
        }
    }

    /// Chinese remaindering and carrying, for the first `length` coefficients.
    pub fn combine(self, backend: Backend, images: &Images, length: usize) -> Vec<BigInt> {
        let mut out = vec![BigInt::ZERO; length];
        let shared = parallel::pays(length * self.stride * self.moduli.count());
        parallel::chunks(
            shared,
            &mut out,
            GRAIN.div_ceil(self.stride),
            |start, out| {
                // Known counts let the compiler unroll the sums.
                match (self.moduli.primes, crt::limbs_for(self.moduli.count())) {
                    (0, 1) => self.combine_run(backend, (0, 1), images, start, out),
                    (1, 2) => self.combine_run(backend, (1, 2), images, start, out),
                    (2, 3) => self.combine_run(backend, (2, 3), images, start, out),
                    (3, 3) => self.combine_run(backend, (3, 3), images, start, out),
                    (5, 5) => self.combine_run(backend, (5, 5), images, start, out),
                    (10, 9) => self.combine_run(backend, (10, 9), images, start, out),
                    counts => self.combine_run(backend, counts, images, start, out),
                }
            },
        );
        out
    }

    #[inline(always)]
    fn combine_run(
        self,
        backend: Backend,
        (primes, width): (usize, usize),
        images: &Images,
        first: usize,
        out: &mut [BigInt],
    ) {
        let basis = Basis::get(primes);
        let weights = &basis.limbs[..width * (primes + 2)];
        let mut digits = [[0; BATCH]; MAX_PRIMES + 1];
        let (start, end) = (first * self.stride, (first + out.len()) * self.stride);
        let mut halves = vec![0; 2 * ((self.stride - 1) * self.width + width)];
        let limbs = halves.as_chunks_mut::<2>().0;
        for (index, out) in out.iter_mut().enumerate() {
            // Each slot is added over the signed carry that the one before left in `limbs`.
            let mut carried = [0u64; MAX_WIDTH];
            for slot in 0..self.stride {
                let position = index * self.stride + slot;
                if position.is_multiple_of(BATCH) {
                    let count = BATCH.min(end - start - position);
                    basis.digits(backend, images, (start + position, count), &mut digits);
                }
                let (mut sum, mut value) = (0u128, [0u64; MAX_WIDTH]);
                for limb in 0..width {
                    let weights = &weights[limb * (primes + 2)..][..primes + 2];
                    sum += u128::from(carried[limb]) + u128::from(weights[primes + 1]);
                    for term in 0..=primes {
                        let digit = digits[term][position % BATCH];
                        sum += u128::from(weights[term]) * u128::from(digit);
                    }
                    (value[limb], sum) = (sum as u64, sum >> 64);
                }
                let extension = (value[width - 1] as i64 >> 63) as u64;
                let to = &mut limbs[slot * self.width..][..width];
                for limb in 0..width {
                    to[limb] = [value[limb] as u32, (value[limb] >> 32) as u32];
                    let from = limb + self.width;
                    carried[limb] = if from < width { value[from] } else { extension };
                }
            }
            *out = from_twos_complement(limbs);
        }
    }
}

/// Limbs come as pairs of halves, since that is how num-bigint takes them.
#[inline(always)]
fn from_twos_complement(limbs: &mut [[u32; 2]]) -> BigInt {
    let join = |[low, high]: [u32; 2]| u64::from(high) << 32 | u64::from(low);
    if let [limb] = limbs {
        return BigInt::from(join(*limb) as i64);
    }
    // Signs are unpredictable, so the negation has no branch.
    let mask = (join(limbs[limbs.len() - 1]) as i64 >> 63) as u64;
    let mut carry = mask != 0;
    for limb in limbs.iter_mut() {
        let magnitude;
        (magnitude, carry) = (join(*limb) ^ mask).overflowing_add(carry.into());
        *limb = [magnitude as u32, (magnitude >> 32) as u32];
    }
    let used = limbs
        .iter()
        .rposition(|&limb| limb != [0; 2])
        .map_or(0, |top| top + 1);
    let sign = if mask == 0 { Sign::Plus } else { Sign::Minus };
    BigInt::from_biguint(sign, BigUint::from_slice(limbs[..used].as_flattened()))
}

/// Signed slots, as one plane for each piece, lowest first.
pub(super) struct Pieces {
    planes: Buffer,
    count: usize,
    length: usize,
}

impl Pieces {
    /// Horner's rule, with `reduce` after each shift, which is exact in a double.
    #[inline(always)]
    fn evaluate(&self, start: usize, out: &mut [f64], reduce: impl Fn(f64) -> f64) {
        const CHUNK: usize = 512;
        for (out, start) in out.chunks_mut(CHUNK).zip((start..).step_by(CHUNK)) {
            let plane = |index| &self.planes[index * self.length + start..];
            out.copy_from_slice(&plane(self.count - 1)[..out.len()]);
            for index in (0..self.count - 1).rev() {
                for (out, &piece) in out.iter_mut().zip(plane(index)) {
                    *out = reduce(*out * (1u64 << PIECE_BITS) as f64) + piece;
                }
            }
        }
    }
}

impl Source for Pieces {
    fn length(&self) -> usize {
        self.length
    }

    fn load(&self, backend: Backend, prime: &Prime, start: usize, out: &mut [f64]) {
        let p = prime.modulus;
        vectorised!(backend, |_| self.evaluate(
            start,
            out,
            #[inline(always)]
            move |x| p.shrink(x)
        ));
    }

    fn approximate(&self, backend: Backend, start: usize, out: &mut [f64]) {
        vectorised!(backend, |_| self.evaluate(start, out, |x| x));
    }
}

/// The expected time of [`product`] in nanoseconds.
pub(crate) fn cost(left: Extent, right: Extent) -> f64 {
    Layout::choose(left, right, None).1
}

/// The product of two lists that are not empty.
pub(crate) fn product(left: &[BigInt], right: &[BigInt]) -> Vec<BigInt> {
    let (left_extent, right_extent) = (Extent::of(left), Extent::of(right));
    let (backend, layout) = (
        Backend::current(),
        Layout::choose(left_extent, right_extent, None).0,
    );
    let (mut first, mut second) = (None, None);
    parallel::join(
        parallel::pays(layout.span(left_extent)),
        || first = Some(layout.cut(left, left_extent)),
        || second = (left != right).then(|| layout.cut(right, right_extent)),
    );
    let first = first.expect("both halves of a join run");
    let second = second.as_ref().map(|pieces| pieces as &dyn Source);
    let images = layout.moduli.product(backend, &first, second);
    layout.combine(backend, &images, left.len() + right.len() - 1)
}
