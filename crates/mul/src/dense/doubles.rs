//! The schoolbook product in doubles, for integers so small that every sum is exact.

use crate::simd::{Backend, Octet, Real, Simd, vectorised};

/// The sums must stay below 2^51, from where they convert to integers without a branch.
pub(super) const BITS: u32 = 51;

/// Nanoseconds for one pair of coefficients.
pub(super) const PAIR_COST: f64 = 0.12;

/// The sums that stay in registers together.
const OCTETS: usize = 4;
const BLOCK: usize = 8 * OCTETS;

/// The product of two lists that are not empty. Both conversions are compiled for the vector
/// instructions if they are marked `#[inline(always)]`.
#[inline(always)]
pub(super) fn product<T, U>(
    [f, g]: [&[T]; 2],
    to_double: impl Fn(&T) -> f64,
    from_double: impl Fn(f64) -> U,
) -> Vec<U> {
    let (short, long) = if f.len() < g.len() { (f, g) } else { (g, f) };
    let length = f.len() + g.len() - 1;
    let needed = long.len() + 2 * BLOCK + short.len();
    let (mut stack, mut heap) = ([0.0; 4 * BLOCK], Vec::new());
    let buffer = stack.get_mut(..needed).unwrap_or_else(|| {
        heap.resize(needed, 0.0);
        &mut heap
    });
    let mut product = Vec::with_capacity(length);
    vectorised!(Backend::current(), |simd| {
        // The long factor stands between two blocks of zeros.
        let (factors, padded) = buffer.split_at_mut(short.len());
        for (list, doubles) in [(short, &mut *factors), (long, &mut padded[BLOCK..])] {
            for (to, a) in doubles.iter_mut().zip(list) {
                *to = to_double(a);
            }
        }
        for start in (0..length).step_by(BLOCK) {
            let rows = (start + 1).saturating_sub(long.len())..short.len().min(start + BLOCK);
            let windows = padded[..start + 2 * BLOCK - rows.start]
                .windows(BLOCK)
                .rev();
            let sums = block(simd, &factors[rows], windows);
            let sums = &sums.as_flattened()[..BLOCK.min(length - start)];
            product.extend(sums.iter().map(|&sum| from_double(sum)));
        }
    });
    product
}

#[inline(always)]
fn block<'a, S: Simd>(
    simd: S,
    factors: &[f64],
    windows: impl Iterator<Item = &'a [f64]>,
) -> [Octet; OCTETS] {
    let mut sums = [simd.splat_wide(0.0); OCTETS];
    for (&factor, window) in factors.iter().zip(windows) {
        let factor = simd.splat_wide(factor);
        for (sum, octet) in sums.iter_mut().zip(window[..BLOCK].as_chunks().0) {
            *sum = simd.load_wide(octet).mul_add(factor, *sum);
        }
    }
    let mut out = [[0.0; 8]; OCTETS];
    for (to, sum) in out.iter_mut().zip(sums) {
        simd.store_wide(to, sum);
    }
    out
}
