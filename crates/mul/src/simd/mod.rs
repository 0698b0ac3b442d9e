//! Four doubles at a time, by AVX2 and FMA or by portable code, chosen at run time.
//!
//! Both back ends round alike, so they give the same bits.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;

use std::ops::{Add, Mul, Sub};
use std::sync::OnceLock;

pub(crate) use portable::Portable;

/// What one vector holds in memory.
pub(crate) type Quad = [f64; 4];

/// What a [`Pair`] of vectors holds in memory.
pub(crate) type Octet = [f64; 8];

/// One double or several, with products that are rounded only after the addition.
pub(crate) trait Real:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    /// `self·b + c`.
    fn mul_add(self, b: Self, c: Self) -> Self;
    /// `self·b - c`.
    fn mul_sub(self, b: Self, c: Self) -> Self;
    /// `c - self·b`.
    fn neg_mul_add(self, b: Self, c: Self) -> Self;
    /// The nearest integer.
    fn nearest(self) -> Self;
}

impl Real for f64 {
    #[inline(always)]
    fn mul_add(self, b: f64, c: f64) -> f64 {
        f64::mul_add(self, b, c)
    }
    #[inline(always)]
    fn mul_sub(self, b: f64, c: f64) -> f64 {
        f64::mul_add(self, b, -c)
    }
    #[inline(always)]
    fn neg_mul_add(self, b: f64, c: f64) -> f64 {
        f64::mul_add(-self, b, c)
    }
    #[inline(always)]
    fn nearest(self) -> f64 {
        self.round_ties_even()
    }
}

/// Two values that go through each operation side by side, which hides the latency of both.
#[derive(Clone, Copy)]
pub(crate) struct Pair<T>(pub T, pub T);

macro_rules! pairwise {
    ($name:ident($($operand:ident),*)) => {
        #[inline(always)]
        fn $name(self, $($operand: Self),*) -> Self {
            Pair(self.0.$name($($operand.0),*), self.1.$name($($operand.1),*))
        }
    };
}

impl<T: Real> Add for Pair<T> {
    type Output = Self;
    pairwise!(add(b));
}

impl<T: Real> Sub for Pair<T> {
    type Output = Self;
    pairwise!(sub(b));
}

impl<T: Real> Mul for Pair<T> {
    type Output = Self;
    pairwise!(mul(b));
}

impl<T: Real> Real for Pair<T> {
    pairwise!(mul_add(b, c));
    pairwise!(mul_sub(b, c));
    pairwise!(neg_mul_add(b, c));
    pairwise!(nearest());
}

/// An instruction set. A value of such a type shows that the processor has it.
pub(crate) trait Simd: Copy {
    type Vector: Real;

    fn load(self, from: &Quad) -> Self::Vector;
    fn store(self, to: &mut Quad, vector: Self::Vector);

    #[inline(always)]
    fn splat(self, x: f64) -> Self::Vector {
        self.load(&[x; 4])
    }

    #[inline(always)]
    fn load_pair(self, from: &Octet) -> Pair<Self::Vector> {
        let quads = from.as_chunks().0;
        Pair(self.load(&quads[0]), self.load(&quads[1]))
    }

    #[inline(always)]
    fn store_pair(self, to: &mut Octet, pair: Pair<Self::Vector>) {
        let quads = to.as_chunks_mut().0;
        self.store(&mut quads[0], pair.0);
        self.store(&mut quads[1], pair.1);
    }

    #[inline(always)]
    fn splat_pair(self, x: f64) -> Pair<Self::Vector> {
        Pair(self.splat(x), self.splat(x))
    }

    /// The columns of a 4×4 matrix.
    fn load_columns(self, rows: &[Quad; 4]) -> [Self::Vector; 4];
    fn store_columns(self, rows: &mut [Quad; 4], columns: [Self::Vector; 4]);
}

/// The instruction set in use.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Backend {
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    Portable,
}

impl Backend {
    /// The best that this processor has, unless `POLYCERT_KERNELS` is `portable`.
    pub(crate) fn current() -> Self {
        #[cfg(test)]
        if tests::FORCE_PORTABLE.get() {
            return Self::Portable;
        }
        static CHOSEN: OnceLock<Backend> = OnceLock::new();
        *CHOSEN.get_or_init(|| {
            if std::env::var_os("POLYCERT_KERNELS").is_some_and(|name| name == "portable") {
                return Self::Portable;
            }
            #[cfg(target_arch = "x86_64")]
            if let Some(avx2) = pulp::x86::V3::try_new() {
                return Self::Avx2(avx2);
            }
            Self::Portable
        })
    }
}

/// The bound makes `body` a true `FnOnce`. Any other closure would be called through a shim, which
/// is not inlined and so does not get the instructions.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(crate) fn with_avx2<T>(avx2: pulp::x86::V3, body: impl FnOnce() -> T) -> T {
    avx2.vectorize(body)
}

/// Compiles the body once for each back end, and runs the one for `$backend`.
/// What the body calls must be `#[inline(always)]` to get the wider instructions.
macro_rules! vectorised {
    ($backend:expr, |$simd:pat_param| $body:expr) => {
        match $backend {
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Backend::Avx2(avx2) => $crate::simd::with_avx2(
                avx2,
                #[inline(always)]
                || {
                    let $simd = avx2;
                    $body
                },
            ),
            $crate::simd::Backend::Portable => {
                let $simd = $crate::simd::Portable;
                $body
            }
        }
    };
}
pub(crate) use vectorised;

#[cfg(test)]
pub(crate) mod tests {
    use std::cell::Cell;

    thread_local!(pub(super) static FORCE_PORTABLE: Cell<bool> = const { Cell::new(false) });

    /// Runs `test` with the processor's best kernels, then with the portable ones.
    pub(crate) fn on_each_backend(mut test: impl FnMut()) {
        test();
        FORCE_PORTABLE.set(true);
        test();
        FORCE_PORTABLE.set(false);
    }
}
