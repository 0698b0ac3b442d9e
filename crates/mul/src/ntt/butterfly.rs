//! The butterflies, and the loops that apply them across a block.
//!
//! Forward butterflies take and give values of size 2.3, and inverse ones of size 2.5.

use super::modulus::{Factor, Modulus};
use crate::simd::{Octet, Quad, Real, Simd};

/// Two levels of the tree at once, on the four quarters of block `j`.
pub(super) trait Butterfly {
    const FORWARD: bool;

    /// The roots are `w(j)`, `w(2j)` and `w(2j + 1)`.
    fn apply<T: Real>(p: Modulus<T>, x: [T; 4], roots: [Factor<T>; 3]) -> [T; 4];
}

/// `FIRST` is for block 0, where two of the three roots are 1. `HALF` is for a block whose upper
/// half is zero, and does not read it.
pub(super) struct Forward<const FIRST: bool, const HALF: bool>;

impl<const FIRST: bool, const HALF: bool> Butterfly for Forward<FIRST, HALF> {
    const FORWARD: bool = true;

    #[inline(always)]
    fn apply<T: Real>(p: Modulus<T>, x: [T; 4], [outer, even, odd]: [Factor<T>; 3]) -> [T; 4] {
        let [y0, y1, y2, y3] = if HALF {
            let x0 = p.shrink(x[0]);
            [x0, x[1], x0, x[1]]
        } else if FIRST {
            [
                p.shrink(x[0] + x[2]),
                x[1] + x[3],
                p.shrink(x[0] - x[2]),
                x[1] - x[3],
            ]
        } else {
            let (x3, x2, x0) = (
                p.mul_small_by(x[3], outer),
                p.mul_small_by(x[2], outer),
                p.shrink(x[0]),
            );
            [x0 + x2, x[1] + x3, x0 - x2, x[1] - x3]
        };
        let (y1, y3) = if FIRST {
            (p.shrink(y1), p.mul_by(y3, odd))
        } else {
            (p.mul_small_by(y1, even), p.mul_small_by(y3, odd))
        };
        [y0 + y1, y0 - y1, y2 + y3, y2 - y3]
    }
}

/// Undoes [`Forward`] up to a factor 4, given the inverse roots.
pub(super) struct Inverse<const FIRST: bool>;

impl<const FIRST: bool> Butterfly for Inverse<FIRST> {
    const FORWARD: bool = false;

    #[inline(always)]
    fn apply<T: Real>(p: Modulus<T>, x: [T; 4], [outer, even, odd]: [Factor<T>; 3]) -> [T; 4] {
        let y1 = if FIRST {
            p.shrink(x[0] - x[1])
        } else {
            p.mul_by(x[0] - x[1], even)
        };
        let y3 = p.mul_by(x[2] - x[3], odd);
        let (y0, y2) = (p.shrink(x[0] + x[1]), p.shrink(x[2] + x[3]));
        if FIRST {
            [y0 + y2, y1 + y3, y0 - y2, y1 - y3]
        } else {
            [
                y0 + y2,
                y1 + y3,
                p.mul_small_by(y0 - y2, outer),
                p.mul_small_by(y1 - y3, outer),
            ]
        }
    }
}

/// One level of the tree, on the halves of block `j` with the root `w(j)`.
#[inline(always)]
pub(super) fn split<T: Real>(p: Modulus<T>, a: T, b: T, root: Factor<T>) -> (T, T) {
    let (a, b) = (p.shrink(a), p.mul_by(b, root));
    (a + b, a - b)
}

/// Undoes [`split`] up to a factor 2, given the inverse root.
#[inline(always)]
pub(super) fn merge<T: Real>(p: Modulus<T>, a: T, b: T, root: Factor<T>) -> (T, T) {
    (p.shrink(a + b), p.mul_by(a - b, root))
}

#[inline(always)]
pub(super) fn quarters<T>(block: &mut [T]) -> [&mut [T]; 4] {
    let quarter = block.len() / 4;
    let (a, rest) = block.split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, d) = rest.split_at_mut(quarter);
    [a, b, c, d]
}

/// Applies `B` down the quarters of one block.
#[inline(always)]
pub(super) fn across<B: Butterfly, S: Simd>(
    simd: S,
    p: Modulus,
    [a, b, c, d]: [&mut [Octet]; 4],
    [outer, even, odd]: [f64; 3],
) {
    let p = p.splat_wide(simd);
    let roots = [
        p.factor(simd.splat_wide(outer)),
        p.factor(simd.splat_wide(even)),
        p.factor(simd.splat_wide(odd)),
    ];
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        let x = [
            simd.load_wide(a),
            simd.load_wide(b),
            simd.load_wide(c),
            simd.load_wide(d),
        ];
        let y = B::apply(p, x, roots);
        simd.store_wide(a, y[0]);
        simd.store_wide(b, y[1]);
        simd.store_wide(c, y[2]);
        simd.store_wide(d, y[3]);
    }
}

/// Applies `B` to each of the `count` equal blocks of `data`, which are numbered from `first`.
#[inline(always)]
pub(super) fn level<B: Butterfly, S: Simd>(
    simd: S,
    p: Modulus,
    data: &mut [Octet],
    roots: &[f64],
    (first, count): (usize, usize),
) {
    let roots = roots[first..]
        .iter()
        .zip(&roots.as_chunks::<2>().0[first..]);
    if data.len() == 4 * count {
        // The same loop, but with a length that the compiler knows.
        for (block, (&outer, &[even, odd])) in data.as_chunks_mut::<4>().0.iter_mut().zip(roots) {
            across::<B, S>(simd, p, quarters(block), [outer, even, odd]);
        }
    } else {
        let blocks = data.chunks_exact_mut(data.len() >> count.ilog2());
        for (block, (&outer, &[even, odd])) in blocks.zip(roots) {
            across::<B, S>(simd, p, quarters(block), [outer, even, odd]);
        }
    }
}

/// The last three levels, between octets numbered from `first` and their single points.
/// Four blocks of one quad go together, one in each lane, and the points stay in that order.
#[inline(always)]
pub(super) fn point_levels<B: Butterfly, S: Simd>(
    simd: S,
    p: Modulus,
    data: &mut [Octet],
    roots: &[f64],
    first: usize,
) {
    let p = p.splat(simd);
    let quads: &mut [Quad] = data.as_flattened_mut().as_chunks_mut().0;
    for (group, number) in quads.as_chunks_mut::<4>().0.iter_mut().zip(first / 2..) {
        let w = roots.as_chunks::<8>().0[number];
        let inner = [
            p.factor(simd.load(&roots.as_chunks().0[number])),
            p.factor(simd.load(&[w[0], w[2], w[4], w[6]])),
            p.factor(simd.load(&[w[1], w[3], w[5], w[7]])),
        ];
        if !B::FORWARD {
            let [a, b, c, d] = &*group;
            let x = [simd.load(a), simd.load(b), simd.load(c), simd.load(d)];
            simd.store_columns(group, B::apply(p, x, inner));
        }
        for ([low, high], &root) in group.as_chunks_mut().0.iter_mut().zip(&roots[2 * number..]) {
            let (a, b, root) = (simd.load(low), simd.load(high), p.factor(simd.splat(root)));
            let (a, b) = if B::FORWARD {
                split(p, a, b, root)
            } else {
                merge(p, a, b, root)
            };
            simd.store(low, a);
            simd.store(high, b);
        }
        if B::FORWARD {
            let y = B::apply(p, simd.load_columns(group), inner);
            for (to, y) in group.iter_mut().zip(y) {
                simd.store(to, y);
            }
        }
    }
}
