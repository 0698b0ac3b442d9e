//! The complex butterflies and the product of blocks of four.
//!
//! Real and imaginary parts lie in separate rows, so no value changes lanes.

use super::roots::Powers;
use crate::ntt::butterfly::quarters;
use crate::ntt::pointwise::Aligned;
use crate::simd::{Pair, Quad, Real, Simd};

/// The real parts, then the imaginary parts.
pub(super) type Rows<'a> = [&'a mut [Quad]; 2];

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
fn splat<S: Simd>(simd: S, [re, im]: [f64; 2]) -> Pair<S::Vector> {
    Pair(simd.splat(re), simd.splat(im))
}

/// Splits a block modulo `x^2h - w^2` into `x^h - w` and `x^h + w`, or merges them again.
#[inline(always)]
pub(super) fn halves<const FORWARD: bool, S: Simd>(simd: S, rows: [&mut [Quad]; 4], w: [f64; 2]) {
    let ([a_re, b_re, a_im, b_im], w) = (rows, splat(simd, w));
    for (((a_re, b_re), a_im), b_im) in a_re.iter_mut().zip(b_re).zip(a_im).zip(b_im) {
        let (a, b) = (
            Pair(simd.load(a_re), simd.load(a_im)),
            Pair(simd.load(b_re), simd.load(b_im)),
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
        simd.store(a_re, a.0);
        simd.store(a_im, a.1);
        simd.store(b_re, b.0);
        simd.store(b_im, b.1);
    }
}

/// Splits a block modulo `x^4q - w^4` into `x^q - c` for `c = w, -w, iw, -iw`, or merges them again.
/// The rows are the real quarters, then the imaginary ones, which `REAL` takes as zero unread.
#[inline(always)]
pub(super) fn fourths<const FORWARD: bool, const REAL: bool, S: Simd>(
    simd: S,
    rows: [&mut [Quad]; 8],
    powers: &Powers,
) {
    let w = [
        splat(simd, powers[0]),
        splat(simd, powers[1]),
        splat(simd, powers[2]),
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
                simd.load(&rows[row][column]),
                simd.load(&rows[row + 4][column]),
            );
        }
        let y = if FORWARD {
            let (a, b, c, d) = if REAL {
                let [a, b, c, d] = [x[0].0, x[1].0, x[2].0, x[3].0];
                (
                    Pair(a, simd.splat(0.0)),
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
            simd.store(&mut rows[row][column], y[row].0);
            simd.store(&mut rows[row + 4][column], y[row].1);
        }
    }
}

#[inline(always)]
pub(super) fn eighths<'a>([re, im]: Rows<'a>) -> [&'a mut [Quad]; 8] {
    let ([a, b, c, d], [e, f, g, h]) = (quarters(re), quarters(im));
    [a, b, c, d, e, f, g, h]
}

/// Applies [`fourths`] to equal blocks, one for each entry of `powers`.
#[inline(always)]
pub(super) fn level<const FORWARD: bool, S: Simd>(simd: S, [re, im]: Rows, powers: &[Powers]) {
    if re.len() == 4 * powers.len() {
        // The same loop, but with a length that the compiler knows.
        let blocks = re
            .as_chunks_mut::<4>()
            .0
            .iter_mut()
            .zip(im.as_chunks_mut::<4>().0);
        for ((re, im), powers) in blocks.zip(powers) {
            fourths::<FORWARD, false, S>(simd, eighths([re, im]), powers);
        }
    } else {
        let length = re.len() >> powers.len().ilog2();
        let blocks = re.chunks_exact_mut(length).zip(im.chunks_exact_mut(length));
        for ((re, im), powers) in blocks.zip(powers) {
            fourths::<FORWARD, false, S>(simd, eighths([re, im]), powers);
        }
    }
}

/// Multiplies each block of four coefficients by that of `factor`, or by itself, and by `scale`.
/// `powers` are those of the last split.
#[inline(always)]
pub(super) fn multiply<S: Simd>(
    simd: S,
    [re, im]: Rows,
    factor: Option<[&[Quad]; 2]>,
    powers: &[Powers],
    scale: f64,
) {
    const BATCH: usize = 4;
    // For each block and part, `c·b` and then `b`, so that the window from `4 - k` is `x^k·b`.
    let mut windows = Aligned([[[[[0.0; 4]; 2]; 2]; 4]; BATCH]);
    let (re, im) = (re.as_chunks_mut::<4>().0, im.as_chunks_mut::<4>().0);
    for (number, (re, im)) in re.chunks_mut(BATCH).zip(im.chunks_mut(BATCH)).enumerate() {
        for (index, ((re, im), windows)) in re.iter().zip(&*im).zip(&mut windows.0).enumerate() {
            let group = number * BATCH + index;
            let (re, im) = match factor {
                Some([re, im]) => (&re.as_chunks::<4>().0[group], &im.as_chunks::<4>().0[group]),
                None => (re, im),
            };
            let w = splat(simd, powers[group][0]);
            let minus = Pair(simd.splat(0.0), simd.splat(0.0)) - w;
            let constants = [w, minus, Pair(minus.1, w.0), Pair(w.1, minus.0)];
            for block in 0..4 {
                let b = Pair(simd.load(&re[block]), simd.load(&im[block])) * simd.splat_pair(scale);
                let wrapped = rotate(b, constants[block], true);
                simd.store_pair(octet(&mut windows[block][0]), Pair(wrapped.0, b.0));
                simd.store_pair(octet(&mut windows[block][1]), Pair(wrapped.1, b.1));
            }
        }
        let blocks = re.as_flattened_mut().iter_mut().zip(im.as_flattened_mut());
        for ((re, im), window) in blocks.zip(windows.0.as_flattened()) {
            let mut terms = [simd.splat_pair(0.0); 2];
            for k in 0..4 {
                let a = splat(simd, [re[k], im[k]]);
                let b = Pair(shifted(simd, &window[0], k), shifted(simd, &window[1], k));
                // Two chains of sums, each half as long.
                let sum = terms[k / 2];
                terms[k / 2] = if k % 2 == 0 {
                    rotate(a, b, true)
                } else {
                    let sum = a.mul_add(Pair(b.0, b.0), sum);
                    Pair(a.1.neg_mul_add(b.1, sum.0), a.0.mul_add(b.1, sum.1))
                };
            }
            let product = terms[0] + terms[1];
            simd.store(re, product.0);
            simd.store(im, product.1);
        }
    }
}

#[inline(always)]
fn octet(quads: &mut [Quad; 2]) -> &mut crate::simd::Octet {
    &mut quads.as_flattened_mut().as_chunks_mut().0[0]
}

#[inline(always)]
fn shifted<S: Simd>(simd: S, window: &[Quad; 2], k: usize) -> S::Vector {
    simd.load(&window.as_flattened()[4 - k..].as_chunks().0[0])
}
