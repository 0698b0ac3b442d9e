//! Products over Z: into the transform's primes and back.
//!
//! Moderate coefficients are reduced modulo as many primes as they need. Long ones are cut into
//! slots of a few limbs, spaced so that the slots of different coefficients of the product never
//! meet (Kronecker substitution), and the carries are made afterwards.

use num_bigint::{BigInt, BigUint, Sign};

use super::buffer::Buffer;
use super::convolve::{self, Source};
use super::crt::{self, BATCH, Basis};
use super::prime::{self, MAX_PRIMES, Prime};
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
    pub primes: usize,
}

impl Layout {
    /// The cheapest layout for sums of `terms` products, and the nanoseconds for one product.
    pub fn choose(left: Extent, right: Extent, terms: usize) -> (Self, f64) {
        let candidate = |width| {
            let (left_slots, right_slots) = (left.slots(width), right.slots(width));
            let bits = left.slot_bits(width) + right.slot_bits(width);
            let overlap = left.length.min(right.length) as f64 * left_slots.min(right_slots) as f64;
            let primes = prime::count_for(2f64.powi(bits as i32) * overlap * terms as f64)?;
            let stride = left_slots + right_slots - 1;
            let layout = Self {
                width,
                stride,
                primes,
            };
            let (a, b) = (layout.span(left), layout.span(right));
            let transforms = super::STEP_COST * convolve::cost(a, b);
            let conversions = (a + b) as f64 * (3.0 + 0.9 * primes as f64);
            let allocations = 40.0 * (left.length + right.length) as f64;
            Some((
                layout,
                primes as f64 * (transforms + conversions) + allocations + 500.0,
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
        (extent.length.max(1) - 1) * self.stride + extent.slots(self.width)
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
    pub fn combine(self, backend: Backend, residues: &[Buffer], length: usize) -> Vec<BigInt> {
        let mut out = vec![BigInt::ZERO; length];
        let shared = parallel::pays(length * self.stride * self.primes);
        let size = (GRAIN / 4).div_ceil(self.stride);
        parallel::chunks(shared, &mut out, size, |start, out| {
            // Known counts let the compiler unroll the sums.
            match self.primes {
                1 => self.combine_run(backend, 1, residues, start, out),
                2 => self.combine_run(backend, 2, residues, start, out),
                3 => self.combine_run(backend, 3, residues, start, out),
                4 => self.combine_run(backend, 4, residues, start, out),
                6 => self.combine_run(backend, 6, residues, start, out),
                primes => self.combine_run(backend, primes, residues, start, out),
            }
        });
        out
    }

    #[inline(always)]
    fn combine_run(
        self,
        backend: Backend,
        primes: usize,
        residues: &[Buffer],
        first: usize,
        out: &mut [BigInt],
    ) {
        let width = crt::limbs_for(primes);
        let weights = &Basis::get(primes).limbs[..width * (primes + 1)];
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
                    crt::digits(backend, residues, start + position, count, &mut digits);
                }
                let (mut sum, mut value) = (0u128, [0u64; MAX_WIDTH]);
                for limb in 0..width {
                    sum += u128::from(carried[limb]);
                    for term in 0..=primes {
                        let digit = digits[term][position % BATCH];
                        sum += u128::from(weights[limb * (primes + 1) + term]) * u128::from(digit);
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

impl Source for Pieces {
    fn length(&self) -> usize {
        self.length
    }

    fn load(&self, backend: Backend, prime: &Prime, start: usize, out: &mut [f64]) {
        vectorised!(backend, |_| {
            let (p, shift) = (prime.modulus, (1u64 << PIECE_BITS) as f64);
            for (number, out) in out.chunks_mut(512).enumerate() {
                let plane = |index| &self.planes[index * self.length + start + number * 512..];
                out.copy_from_slice(&plane(self.count - 1)[..out.len()]);
                // Horner's rule; a shift is exact in a double.
                for index in (0..self.count - 1).rev() {
                    for (out, &piece) in out.iter_mut().zip(plane(index)) {
                        *out = p.reduce(*out * shift) + piece;
                    }
                }
            }
        });
    }
}

/// The expected time of [`product`] in nanoseconds.
pub(crate) fn cost(left: Extent, right: Extent) -> f64 {
    Layout::choose(left, right, 1).1
}

/// The product of two lists that are not empty.
pub(crate) fn product(left: &[BigInt], right: &[BigInt]) -> Vec<BigInt> {
    let (left_extent, right_extent) = (Extent::of(left), Extent::of(right));
    let (backend, layout) = (
        Backend::current(),
        Layout::choose(left_extent, right_extent, 1).0,
    );
    let (mut first, mut second) = (None, None);
    parallel::join(
        parallel::pays(layout.span(left_extent)),
        || first = Some(layout.cut(left, left_extent)),
        || second = (left != right).then(|| layout.cut(right, right_extent)),
    );
    let first = first.expect("both halves of a join run");
    let second = second.as_ref().map(|pieces| pieces as &dyn Source);
    let residues = Basis::get(layout.primes).product(backend, &first, second);
    layout.combine(backend, &residues, left.len() + right.len() - 1)
}
