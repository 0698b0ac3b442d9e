//! The complex butterflies, and the product of blocks that are one vector long.
//!
//! Real and imaginary parts lie in separate rows, so no value changes lanes.

use super::roots::Powers;
use crate::ntt::butterfly::quarters;
use crate::ntt::pointwise::Aligned;
use crate::simd::{Octet, Pair, Quad, Real, Simd};

/// An instruction set's vectors of `N` doubles.
pub(super) trait Width<const N: usize>: Simd {
    type Row: Real;

    fn get(self, from: &[f64; N]) -> Self::Row;
    fn put(self, to: &mut [f64; N], vector: Self::Row);
    fn fill(self, x: f64) -> Self::Row;
    /// `x^k·b`, from `c·b` and `b`.
    fn shifted(self, from: &[[f64; N]; 2], k: usize) -> Self::Row;
}

macro_rules! width {
    ($n:literal, $Memory:ty, $Vector:ident, $load:ident, $store:ident, $splat:ident, $window:ident) => {
        impl<S: Simd> Width<$n> for S {
            type Row = S::$Vector;

            #[inline(always)]
            fn get(self, from: &$Memory) -> Self::Row {
                self.$load(from)
            }

            #[inline(always)]
            fn put(self, to: &mut $Memory, vector: Self::Row) {
                self.$store(to, vector);
            }

            #[inline(always)]
            fn fill(self, x: f64) -> Self::Row {
                self.$splat(x)
            }

            #[inline(always)]
            fn shifted(self, from: &[$Memory; 2], k: usize) -> Self::Row {
                self.$window(from, $n - k)
            }
        }
    };
}

width!(4, Quad, Vector, load, store, splat, window);
width!(
    8,
    Octet,
    Wide,
    load_wide,
    store_wide,
    splat_wide,
    window_wide
);

/// The real parts, then the imaginary parts.
pub(super) type Rows<'a, const N: usize> = [&'a mut [[f64; N]]; 2];

/// `a·w`, or `a` times the conjugate of `w`, with a relative error of at most `2·2^-53`.
#[inline(always)]
fn rotate<T: Real>(a: Pair<T>, w: Pair<T>, forward: bool) -> Pair<T> {
    if forward {
        Pair(a.1.neg_mul_add(w.1, a.0 * w.0), a.0.mul_add(w.1, a.1 * w.0))
    } else {
        Pair(a.1.mul_add(w.1, a.0 * w.0), a.0.neg_mul_add(w.1, a.1 * w.0))
    }
}

#[inline(always)]
fn splat<const N: usize, S: Width<N>>(simd: S, [re, im]: [f64; 2]) -> Pair<S::Row> {
    Pair(simd.fill(re), simd.fill(im))
}

/// Splits a block modulo `x^2h - w^2` into `x^h - w` and `x^h + w`, or merges them again.
#[inline(always)]
pub(super) fn halves<const FORWARD: bool, const N: usize, S: Width<N>>(
    simd: S,
    rows: [&mut [[f64; N]]; 4],
    w: [f64; 2],
) {
    let ([a_re, b_re, a_im, b_im], w) = (rows, splat::<N, S>(simd, w));
    for (((a_re, b_re), a_im), b_im) in a_re.iter_mut().zip(b_re).zip(a_im).zip(b_im) {
        let (a, b) = (
            Pair(simd.get(a_re), simd.get(a_im)),
            Pair(simd.get(b_re), simd.get(b_im)),
        );
        let b = if FORWARD { rotate(b, w, true) } else { b };
        let (a, b) = (
            a + b,
            if FORWARD {
                a - b
            } else {
                rotate(a - b, w, false)
            },
        );
        simd.put(a_re, a.0);
        simd.put(a_im, a.1);
        simd.put(b_re, b.0);
        simd.put(b_im, b.1);
    }
}

/// Splits a block modulo `x^4q - w^4` into `x^q - c` for `c = w, -w, iw, -iw`, or merges them again.
/// The rows are the real quarters, then the imaginary ones, which `REAL` takes as zero unread.
#[inline(always)]
pub(super) fn fourths<const FORWARD: bool, const REAL: bool, const N: usize, S: Width<N>>(
    simd: S,
    rows: [&mut [[f64; N]]; 8],
    powers: &Powers,
) {
    let w = [
        splat::<N, S>(simd, powers[0]),
        splat::<N, S>(simd, powers[1]),
        splat::<N, S>(simd, powers[2]),
    ];
    let length = rows[0].len();
    assert!(rows.iter().all(|row| row.len() == length));
    #[expect(
        clippy::needless_range_loop,
        reason = "it indexes each row, not the list of rows"
    )]
    for column in 0..length {
        let mut x = [w[0]; 4];
        for row in 0..4 {
            x[row] = Pair(
                simd.get(&rows[row][column]),
                simd.get(&rows[row + 4][column]),
            );
        }
        let y = if FORWARD {
            let (a, b, c, d) = if REAL {
                let [a, b, c, d] = [x[0].0, x[1].0, x[2].0, x[3].0];
                (
                    Pair(a, simd.fill(0.0)),
                    Pair(b, b) * w[0],
                    Pair(c, c) * w[1],
                    Pair(d, d) * w[2],
                )
            } else {
                (
                    x[0],
                    rotate(x[1], w[0], true),
                    rotate(x[2], w[1], true),
                    rotate(x[3], w[2], true),
                )
            };
            let (s, t, u, v) = (a + c, a - c, b + d, b - d);
            [
                s + u,
                s - u,
                Pair(t.0 - v.1, t.1 + v.0),
                Pair(t.0 + v.1, t.1 - v.0),
            ]
        } else {
            let (s, u, t, v) = (x[0] + x[1], x[0] - x[1], x[2] + x[3], x[2] - x[3]);
            let (b, d) = (Pair(u.0 + v.1, u.1 - v.0), Pair(u.0 - v.1, u.1 + v.0));
            [
                s + t,
                rotate(b, w[0], false),
                rotate(s - t, w[1], false),
                rotate(d, w[2], false),
            ]
        };
        for row in 0..4 {
            simd.put(&mut rows[row][column], y[row].0);
            simd.put(&mut rows[row + 4][column], y[row].1);
        }
    }
}

#[inline(always)]
pub(super) fn eighths<'a, const N: usize>([re, im]: Rows<'a, N>) -> [&'a mut [[f64; N]]; 8] {
    let ([a, b, c, d], [e, f, g, h]) = (quarters(re), quarters(im));
    [a, b, c, d, e, f, g, h]
}

/// Applies [`fourths`] to equal blocks, one for each entry of `powers`.
#[inline(always)]
pub(super) fn level<const FORWARD: bool, const N: usize, S: Width<N>>(
    simd: S,
    [re, im]: Rows<N>,
    powers: &[Powers],
) {
    if re.len() == 4 * powers.len() {
        // The same loop, but with a length that the compiler knows.
        let blocks = re
            .as_chunks_mut::<4>()
            .0
            .iter_mut()
            .zip(im.as_chunks_mut::<4>().0);
        for ((re, im), powers) in blocks.zip(powers) {
            fourths::<FORWARD, false, N, S>(simd, eighths([re, im]), powers);
        }
    } else {
        let length = re.len() >> powers.len().ilog2();
        let blocks = re.chunks_exact_mut(length).zip(im.chunks_exact_mut(length));
        for ((re, im), powers) in blocks.zip(powers) {
            fourths::<FORWARD, false, N, S>(simd, eighths([re, im]), powers);
        }
    }
}

/// Multiplies each block of `N` coefficients by that of `factor`, or by itself, and by `scale`.
/// `powers` are those of the last split.
#[inline(always)]
pub(super) fn multiply<const N: usize, S: Width<N>>(
    simd: S,
    [re, im]: Rows<N>,
    factor: Option<[&[[f64; N]]; 2]>,
    powers: &[Powers],
    scale: f64,
) {
    const BATCH: usize = 4;
    let (zero, scale) = (simd.fill(0.0), splat::<N, S>(simd, [scale; 2]));
    // For each block and part, `c·b` and then `b`, so that the window from `N - k` is `x^k·b`.
    let mut windows = Aligned([[[[[0.0; N]; 2]; 2]; 4]; BATCH]);
    let (re, im) = (re.as_chunks_mut::<4>().0, im.as_chunks_mut::<4>().0);
    for (number, (re, im)) in re.chunks_mut(BATCH).zip(im.chunks_mut(BATCH)).enumerate() {
        for (index, ((re, im), windows)) in re.iter().zip(&*im).zip(&mut windows.0).enumerate() {
            let group = number * BATCH + index;
            let (re, im) = match factor {
                Some([re, im]) => (&re.as_chunks::<4>().0[group], &im.as_chunks::<4>().0[group]),
                None => (re, im),
            };
            let w = splat::<N, S>(simd, powers[group][0]);
            let minus = Pair(zero, zero) - w;
            let constants = [w, minus, Pair(minus.1, w.0), Pair(w.1, minus.0)];
            for (block, [real, imaginary]) in windows.iter_mut().enumerate() {
                let b = Pair(simd.get(&re[block]), simd.get(&im[block])) * scale;
                let wrapped = rotate(b, constants[block], true);
                simd.put(&mut real[0], wrapped.0);
                simd.put(&mut real[1], b.0);
                simd.put(&mut imaginary[0], wrapped.1);
                simd.put(&mut imaginary[1], b.1);
            }
        }
        let blocks = re.as_flattened_mut().iter_mut().zip(im.as_flattened_mut());
        for ((re, im), window) in blocks.zip(windows.0.as_flattened()) {
            // Chains of two products each, which are added in a tree, keep the error small.
            let mut terms = [Pair(zero, zero); 4];
            for k in 0..N {
                let a = splat::<N, S>(simd, [re[k], im[k]]);
                let b = Pair(simd.shifted(&window[0], k), simd.shifted(&window[1], k));
                let sum = terms[k / 2];
                terms[k / 2] = if k % 2 == 0 {
                    rotate(a, b, true)
                } else {
                    let sum = a.mul_add(Pair(b.0, b.0), sum);
                    Pair(a.1.neg_mul_add(b.1, sum.0), a.0.mul_add(b.1, sum.1))
                };
            }
            let mut product = terms[0] + terms[1];
            if N == 8 {
                product = product + (terms[2] + terms[3]);
            }
            simd.put(re, product.0);
            simd.put(im, product.1);
        }
    }
}
