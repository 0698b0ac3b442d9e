//! Sums of products with one reduction, and from them the product of blocks of eight.
//!
//! Eight such products cost less than the last three levels of three transforms. Stopping there
//! also makes the tables of roots eight times shorter, and no value has to change lanes.

use super::modulus::Modulus;
use crate::simd::{Octet, Real, Simd};

/// An exact sum of up to eight products whose sizes add up to at most 3.4.
///
/// It starts from a large anchor, so that each partial sum differs from the last by an exact
/// double, from which one fused multiply-add recovers the rounding error.
#[derive(Clone, Copy)]
pub(super) struct ExactSum<T> {
    high: T,
    low: T,
}

/// Keeps the partial sums between 2^100 and 2^103.
pub(super) const ANCHOR: f64 = (9u128 << 99) as f64;

impl<T: Real> ExactSum<T> {
    #[inline(always)]
    pub fn new(anchor: T, a: T, b: T) -> Self {
        let high = a.mul_add(b, anchor);
        Self {
            high,
            low: a.mul_add(b, anchor - high),
        }
    }

    #[inline(always)]
    pub fn add(self, a: T, b: T) -> Self {
        let next = Self::new(self.high, a, b);
        Self {
            low: self.low + next.low,
            ..next
        }
    }

    /// A residue of size at most 2.
    #[inline(always)]
    pub fn reduce(self, anchor: T, p: Modulus<T>) -> T {
        let high = self.high - anchor;
        ((high + self.low) * p.inverse)
            .nearest()
            .neg_mul_add(p.value, high)
            + self.low
    }
}

/// Octets whose factors are laid out before any is multiplied, so that the stores have left the
/// processor's queue when the unaligned loads come.
const BATCH: usize = 16;

/// Multiplies each octet of `data` by that of `factor`, or by itself, and by `scale`.
/// Octets `2j` and `2j + 1` are polynomials modulo `x^8 - roots[j]` and `x^8 + roots[j]`.
#[inline(always)]
pub(super) fn multiply<S: Simd>(
    simd: S,
    modulus: Modulus,
    data: &mut [Octet],
    factor: Option<&[Octet]>,
    roots: &[f64],
    scale: f64,
) {
    let (p, anchor) = (modulus.splat_wide(simd), simd.splat_wide(ANCHOR));
    let wide_scale = p.factor(simd.splat_wide(scale));
    // Unrolled, the sums would be reordered until they spill from the registers.
    let eight = std::hint::black_box(8);
    // `w·b` and then `b`, so that the window from `8 - k` is `x^k·b`.
    let mut windows = Aligned([[[0.0; 8]; 2]; BATCH]);
    for (number, data) in data.chunks_mut(BATCH).enumerate() {
        let mut scaled_roots = [0.0; BATCH / 2];
        for (scaled, &root) in scaled_roots.iter_mut().zip(&roots[number * BATCH / 2..]) {
            *scaled = modulus.mul(root, scale);
        }
        let (data, windows) = (
            data.as_chunks_mut::<2>().0,
            windows.0.as_chunks_mut::<2>().0,
        );
        let factor = factor.map(|factor| factor[number * BATCH..].as_chunks::<2>().0);
        for (index, (a, windows)) in data.iter_mut().zip(&mut *windows).enumerate() {
            for (half, root) in [scaled_roots[index], -scaled_roots[index]]
                .into_iter()
                .enumerate()
            {
                let b = simd.load_wide(&factor.map_or(&*a, |factor| &factor[index])[half]);
                simd.store_wide(
                    &mut windows[half][0],
                    p.mul_small_by(b, p.factor(simd.splat_wide(root))),
                );
                simd.store_wide(&mut windows[half][1], p.mul_small_by(b, wide_scale));
                let shrunk = p.shrink(simd.load_wide(&a[half]));
                simd.store_wide(&mut a[half], shrunk);
            }
        }
        for ([a, b], [u, v]) in data.iter_mut().zip(&*windows) {
            let mut first = ExactSum::new(anchor, simd.splat_wide(a[0]), shifted(simd, u, 0));
            let mut second = ExactSum::new(anchor, simd.splat_wide(b[0]), shifted(simd, v, 0));
            for k in 1..eight.min(8) {
                first = first.add(simd.splat_wide(a[k]), shifted(simd, u, k));
                second = second.add(simd.splat_wide(b[k]), shifted(simd, v, k));
            }
            simd.store_wide(a, first.reduce(anchor, p));
            simd.store_wide(b, second.reduce(anchor, p));
        }
    }
}

#[repr(align(64))]
pub(super) struct Aligned<T>(pub T);

#[inline(always)]
fn shifted<S: Simd>(simd: S, window: &[Octet; 2], k: usize) -> S::Wide {
    simd.load_wide(&window.as_flattened()[8 - k..].as_chunks().0[0])
}
