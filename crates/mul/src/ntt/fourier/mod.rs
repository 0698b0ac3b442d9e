//! A floating-point transform with a proved bound on its error.
//!
//! It finds the top 44 bits or so of each coefficient in less than half the time of one prime.
//! Small products are then known outright, and for the others it takes the place of a prime.
//!
//! A real polynomial modulo `x^2n + 1` is a complex one modulo `x^n - i`, whose real parts are its
//! lower half and whose imaginary parts are its upper half.

mod kernels;
mod roots;

use super::convolve::{Cyclic, Size, Source};
use crate::parallel;
use crate::simd::{Backend, Portable, vectorised_for};
use kernels::{Rows, Width};
pub(super) use roots::LONGEST;

/// The most that a coefficient of the product can be off, for factors of Euclidean norm 1.
///
/// In units of 2^-53, a pass has a relative error of 5.5: two additions, a product (2) and its root
/// (1.5). Passes are unitary up to scale, so in a forward transform these add up in the Euclidean
/// norm. By Cauchy and Schwarz, the errors of one coefficient of every small product then sum to at
/// most the product of the norms times those of both transforms and of the small product (15).
/// Each result is a mean of these with weights of size 1, to which the inverse adds its own passes.
/// That is Percival's argument. Blocks of eight take no more passes than those of four, and their
/// product one more addition: `√2·6 + 3.5` is within the 15.
pub(super) fn error_bound(length: usize) -> f64 {
    let passes = f64::from((length / 8).ilog2().div_ceil(2));
    (3.0 * 5.5 * passes + 15.0) / (1u64 << 53) as f64
}

/// A block of so many doubles in each row, and its factor, fit a 32 KiB first-level cache together.
const LEAF: usize = 1024;

/// Products modulo `x^N + 1`, approximately.
#[derive(Clone, Copy)]
pub(super) struct Fourier(pub Backend);

impl Cyclic for Fourier {
    const TRUNCATES: bool = false;

    fn load(self, source: &dyn Source, start: usize, out: &mut [f64]) {
        source.load(self.0, None, start, out);
    }

    fn prepare(self, data: &mut [f64], filled: usize, _: Size) {
        self.walk(data, filled, None, false);
    }

    fn multiply(self, data: &mut [f64], filled: usize, _: Size, factor: Option<&[f64]>) {
        self.walk(data, filled, factor, true);
    }

    fn scalar_product(self, a: f64, b: f64) -> f64 {
        a * b
    }

    fn unwrap(self, wrapped: f64, lowest: f64) -> (f64, f64) {
        (lowest, lowest - wrapped)
    }
}

impl Fourier {
    fn walk(self, data: &mut [f64], filled: usize, factor: Option<&[f64]>, multiplies: bool) {
        macro_rules! walk {
            ($n:literal, $simd:expr) => {
                Walk::<$n, _>::new($simd, data.len(), multiplies).run(data, filled, factor)
            };
        }
        match self.0 {
            // A leaf needs four blocks in each row.
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512(simd) if data.len() >= 64 => walk!(8, simd),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512(simd) => walk!(4, *simd),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2(simd) => walk!(4, simd),
            Backend::Portable => walk!(4, Portable),
        }
    }
}

type Factor<'a, const N: usize> = Option<[&'a [[f64; N]]; 2]>;

fn skip<const N: usize>(factor: Factor<N>, start: usize) -> Factor<N> {
    factor.map(|rows| rows.map(|row| &row[start..]))
}

/// Depth first, as in [`super::tree`], down to blocks of `N`. Without a scale it only goes down.
struct Walk<const N: usize, S> {
    simd: S,
    shared: bool,
    scale: Option<f64>,
}

impl<const N: usize, S: Width<N>> Walk<N, S> {
    fn new(simd: S, length: usize, multiplies: bool) -> Self {
        Self {
            simd,
            shared: parallel::pays(length),
            scale: multiplies.then(|| (2 * N) as f64 / length as f64),
        }
    }

    fn run(&self, data: &mut [f64], filled: usize, factor: Option<&[f64]>) {
        let (simd, shared, length) = (self.simd, self.shared, data.len());
        let blocks = length / (2 * N);
        let factor = factor.map(|factor| factor.as_chunks().0.split_at(blocks).into());
        let is_power_of_four = blocks.ilog2().is_multiple_of(2);
        // A factor seldom reaches far into the imaginary half. The first pass of a long transform
        // reads only the columns that it does reach.
        let reach = filled.saturating_sub(length / 2).div_ceil(N);
        let skips = is_power_of_four && length / 2 > LEAF && reach < blocks / 4;
        let cleared = if skips { length / 2 } else { length };
        parallel::chunks(
            shared,
            &mut data[filled.min(cleared)..cleared],
            parallel::GRAIN,
            |_, rest| rest.fill(0.0),
        );
        data[filled..filled.next_multiple_of(N)].fill(0.0);
        let (re, im) = data.as_chunks_mut().0.split_at_mut(blocks);
        if skips {
            im.chunks_mut(blocks / 4)
                .skip(1)
                .for_each(|row| row[..reach].fill([0.0; N]));
            let mut parts = kernels::eighths([re, im]).map(|row| row.split_at_mut(reach));
            self.pass::<true, false>(parts.each_mut().map(|part| &mut *part.0), 0, 0);
            self.pass::<true, true>(parts.map(|part| part.1), 0, 0);
            return self.children([re, im], 0, 0, factor);
        }
        if is_power_of_four {
            return self.block([re, im], 0, 0, factor);
        }
        let (half, root) = (re.len() / 2, roots::level(0)[0][1]);
        let ((a_re, b_re), (a_im, b_im)) = (re.split_at_mut(half), im.split_at_mut(half));
        parallel::columns(shared, [&mut *a_re, b_re, a_im, b_im], &|rows| {
            vectorised_for!(simd, kernels::halves::<true, N, S>(simd, rows, root))
        });
        parallel::join(
            shared,
            || self.block([a_re, a_im], 1, 0, factor),
            || self.block([b_re, b_im], 1, 1, skip(factor, half)),
        );
        if self.scale.is_some() {
            parallel::columns(shared, [a_re, b_re, a_im, b_im], &|rows| {
                vectorised_for!(simd, kernels::halves::<false, N, S>(simd, rows, root))
            });
        }
    }

    /// Does a block whose rows are a power of four long.
    fn block(&self, [re, im]: Rows<N>, depth: usize, index: usize, factor: Factor<N>) {
        if N * re.len() <= LEAF {
            return vectorised_for!(self.simd, self.leaf([re, im], depth, index, factor));
        }
        self.pass::<true, false>(kernels::eighths([re, im]), depth, index);
        self.children([re, im], depth, index, factor);
    }

    /// Does the four children of a block that has been split, and merges them.
    fn children(&self, [re, im]: Rows<N>, depth: usize, index: usize, factor: Factor<N>) {
        let (quarter, shared) = (
            re.len() / 4,
            self.shared && 2 * N * re.len() > parallel::GRAIN,
        );
        let [a, b, c, d, e, f, g, h] = kernels::eighths([re, im]);
        parallel::chunks(
            shared,
            &mut [[a, e], [b, f], [c, g], [d, h]],
            1,
            |child, rows| {
                let [re, im] = &mut rows[0];
                self.block(
                    [re, im],
                    depth + 2,
                    4 * index + child,
                    skip(factor, child * quarter),
                );
            },
        );
        if self.scale.is_some() {
            self.pass::<false, false>(kernels::eighths([re, im]), depth, index);
        }
    }

    fn pass<const FORWARD: bool, const REAL: bool>(
        &self,
        rows: [&mut [[f64; N]]; 8],
        depth: usize,
        index: usize,
    ) {
        let (simd, powers) = (self.simd, &roots::level(depth)[index]);
        parallel::columns(self.shared, rows, &|rows| {
            vectorised_for!(
                simd,
                kernels::fourths::<FORWARD, REAL, N, S>(simd, rows, powers)
            )
        });
    }

    #[inline(always)]
    fn leaf(&self, [re, im]: Rows<N>, depth: usize, index: usize, factor: Factor<N>) {
        let powers = |level: usize| {
            &roots::level(depth + 2 * level)[index << (2 * level)..][..1 << (2 * level)]
        };
        let (simd, levels) = (self.simd, re.len().ilog2() as usize / 2);
        for level in 0..levels {
            kernels::level::<true, N, S>(simd, [re, im], powers(level));
        }
        if let Some(scale) = self.scale {
            kernels::multiply(simd, [re, im], factor, powers(levels - 1), scale);
            for level in (0..levels).rev() {
                kernels::level::<false, N, S>(simd, [re, im], powers(level));
            }
        }
    }
}
