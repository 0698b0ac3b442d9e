//! The butterflies, and the loops that apply them across a block.
//!
//! Forward butterflies take and give values of size 2, inverse ones of size 1.5. A product by a
//! root takes size `s` up to 3.6 and gives `0.5 + 0.078·s`.

use super::modulus::Modulus;
use super::roots::Run;
use crate::simd::{Quad, Real, Simd};

/// Two levels of the tree at once, on the four quarters of a block.
pub(super) trait Butterfly {
    const FORWARD: bool;

    fn apply<T: Real>(p: Modulus<T>, x: [T; 4], roots: [T; 3]) -> [T; 4];
}

/// `FIRST` is for block 0, where two of the three roots are 1. `HALF` is for a block whose upper
/// half is zero, and does not read it.
pub(super) struct Forward<const FIRST: bool, const HALF: bool>;

impl<const FIRST: bool, const HALF: bool> Butterfly for Forward<FIRST, HALF> {
    const FORWARD: bool = true;

    #[inline(always)]
    fn apply<T: Real>(p: Modulus<T>, x: [T; 4], [outer, even, odd]: [T; 3]) -> [T; 4] {
        let [y0, y1, y2, y3] = if HALF {
            let x0 = p.reduce(x[0]);
            [x0, x[1], x0, x[1]]
        } else if FIRST {
            // The odd root is then of size 0.5 exactly, so it can take size 4.
            [
                p.reduce(x[0] + x[2]),
                x[1] + x[3],
                p.reduce(x[0] - x[2]),
                x[1] - x[3],
            ]
        } else {
            let (x3, x2, x0) = (p.mul(x[3], outer), p.mul(x[2], outer), p.reduce(x[0]));
            [x0 + x2, x[1] + x3, x0 - x2, x[1] - x3]
        };
        let y1 = if FIRST { p.reduce(y1) } else { p.mul(y1, even) };
        let y3 = p.mul(y3, odd);
        [y0 + y1, y0 - y1, y2 + y3, y2 - y3]
    }
}

/// Undoes [`Forward`] up to a factor 4, given the inverse roots.
pub(super) struct Inverse<const FIRST: bool>;

impl<const FIRST: bool> Butterfly for Inverse<FIRST> {
    const FORWARD: bool = false;

    #[inline(always)]
    fn apply<T: Real>(p: Modulus<T>, x: [T; 4], [outer, even, odd]: [T; 3]) -> [T; 4] {
        let y1 = if FIRST {
            p.reduce(x[0] - x[1])
        } else {
            p.mul(x[0] - x[1], even)
        };
        let y3 = p.mul(x[2] - x[3], odd);
        let (y0, y2) = (p.reduce(x[0] + x[1]), p.reduce(x[2] + x[3]));
        if FIRST {
            [y0 + y2, y1 + y3, y0 - y2, y1 - y3]
        } else {
            [
                y0 + y2,
                y1 + y3,
                p.mul(y0 - y2, outer),
                p.mul(y1 - y3, outer),
            ]
        }
    }
}

#[inline(always)]
pub(super) fn quarters(block: &mut [Quad]) -> [&mut [Quad]; 4] {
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
    [a, b, c, d]: [&mut [Quad]; 4],
    roots: [f64; 3],
) {
    let p = p.splat(simd);
    let roots = [
        simd.splat(roots[0]),
        simd.splat(roots[1]),
        simd.splat(roots[2]),
    ];
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        let x = [simd.load(a), simd.load(b), simd.load(c), simd.load(d)];
        let y = B::apply(p, x, roots);
        simd.store(a, y[0]);
        simd.store(b, y[1]);
        simd.store(c, y[2]);
        simd.store(d, y[3]);
    }
}

/// Applies `B` to each of the equal blocks of `data`, one for each entry of the run.
#[inline(always)]
pub(super) fn level<B: Butterfly, S: Simd>(simd: S, p: Modulus, data: &mut [Quad], run: Run) {
    let [outer, even, odd] = run;
    if outer.len() == data.len() {
        return last_level::<B, S>(simd, p, data, run);
    }
    let blocks = data.chunks_exact_mut(data.len() >> outer.len().ilog2());
    for (((block, &outer), &even), &odd) in blocks.zip(outer).zip(even).zip(odd) {
        across::<B, S>(simd, p, quarters(block), [outer, even, odd]);
    }
}

/// Blocks of one quad go four at a time, one in each lane. The spectrum stays in that order.
#[inline(always)]
fn last_level<B: Butterfly, S: Simd>(simd: S, p: Modulus, data: &mut [Quad], run: Run) {
    let p = p.splat(simd);
    let [outer, even, odd] = run.map(|roots| roots.as_chunks::<4>().0);
    let groups = data.as_chunks_mut::<4>().0.iter_mut();
    for (((group, outer), even), odd) in groups.zip(outer).zip(even).zip(odd) {
        let roots = [simd.load(outer), simd.load(even), simd.load(odd)];
        if B::FORWARD {
            let y = B::apply(p, simd.load_columns(group), roots);
            for (to, y) in group.iter_mut().zip(y) {
                simd.store(to, y);
            }
        } else {
            let [a, b, c, d] = &*group;
            let x = [simd.load(a), simd.load(b), simd.load(c), simd.load(d)];
            simd.store_columns(group, B::apply(p, x, roots));
        }
    }
}
