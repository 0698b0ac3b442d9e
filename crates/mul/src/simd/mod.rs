//! Several doubles at a time, by AVX-512, by AVX2 and FMA or by portable code, chosen at run time.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod portable;

use std::ops::{Add, Mul, Sub};
use std::sync::OnceLock;

#[cfg(target_arch = "x86_64")]
pub(crate) use ifma::Ifma;
pub(crate) use portable::Portable;

/// What a [`Simd::Vector`] holds in memory.
pub(crate) type Quad = [f64; 4];

/// What a [`Simd::Wide`] holds in memory.
pub(crate) type Octet = [f64; 8];

/// Adding and then subtracting this rounds to an integer whatever is below 2^51 in size.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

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

    /// The integer nearest to `self·b`, which is below 2^51 in size and may be rounded first.
    #[inline(always)]
    fn nearest_product(self, b: Self) -> Self {
        (self * b).nearest()
    }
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
pub(crate) trait Simd: Copy + Send + Sync {
    type Vector: Real;
    type Wide: Real;

    /// Runs `body` compiled for these instructions. It and what it calls must be
    /// `#[inline(always)]`. The bound makes it a true `FnOnce`: any other closure would be called
    /// through a shim, which is not inlined.
    fn vectorise<T>(self, body: impl FnOnce() -> T) -> T;

    fn load(self, from: &Quad) -> Self::Vector;
    fn store(self, to: &mut Quad, vector: Self::Vector);

    #[inline(always)]
    fn splat(self, x: f64) -> Self::Vector {
        self.load(&[x; 4])
    }

    fn load_wide(self, from: &Octet) -> Self::Wide;
    fn store_wide(self, to: &mut Octet, vector: Self::Wide);
    fn splat_wide(self, x: f64) -> Self::Wide;

    /// Eight of the sixteen doubles, from `start`.
    #[inline(always)]
    fn window_wide(self, from: &[Octet; 2], start: usize) -> Self::Wide {
        self.load_wide(&from.as_flattened()[start..].as_chunks().0[0])
    }

    #[inline(always)]
    fn window(self, from: &[Quad; 2], start: usize) -> Self::Vector {
        self.load(&from.as_flattened()[start..].as_chunks().0[0])
    }

    /// The columns of a 4×4 matrix.
    fn load_columns(self, rows: &[Quad; 4]) -> [Self::Vector; 4];
    fn store_columns(self, rows: &mut [Quad; 4], columns: [Self::Vector; 4]);
}

/// Implements what [`Simd`] says of octets, by pairs of quads.
macro_rules! wide_by_pairs {
    () => {
        type Wide = $crate::simd::Pair<Self::Vector>;

        #[inline(always)]
        fn load_wide(self, from: &$crate::simd::Octet) -> Self::Wide {
            let quads = from.as_chunks().0;
            $crate::simd::Pair(self.load(&quads[0]), self.load(&quads[1]))
        }

        #[inline(always)]
        fn store_wide(self, to: &mut $crate::simd::Octet, pair: Self::Wide) {
            let quads = to.as_chunks_mut().0;
            self.store(&mut quads[0], pair.0);
            self.store(&mut quads[1], pair.1);
        }

        #[inline(always)]
        fn splat_wide(self, x: f64) -> Self::Wide {
            $crate::simd::Pair(self.splat(x), self.splat(x))
        }
    };
}
use wide_by_pairs;

/// The instruction set in use.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Backend {
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    Portable,
}

impl Backend {
    /// Those that this processor has, best first.
    fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [
            pulp::x86::V4::try_new().map(Self::Avx512),
            pulp::x86::V3::try_new().map(Self::Avx2),
        ];
        #[cfg(not(target_arch = "x86_64"))]
        let vector: [Option<Self>; 0] = [];
        vector.into_iter().flatten().chain([Self::Portable])
    }

    /// The one that `POLYCERT_KERNELS` names if the processor has it, and otherwise its best.
    #[inline]
    pub(crate) fn current() -> Self {
        #[cfg(test)]
        if let Some(forced) = tests::FORCED.get() {
            return forced;
        }
        static CHOSEN: OnceLock<Backend> = OnceLock::new();
        *CHOSEN.get_or_init(|| {
            let wanted = std::env::var_os("POLYCERT_KERNELS").unwrap_or_default();
            let named = Self::available().find(|backend| wanted == backend.name());
            named.or(Self::available().next()).unwrap_or(Self::Portable)
        })
    }

    fn name(self) -> &'static str {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "avx2",
            Self::Portable => "portable",
        }
    }
}

/// The name of the kernels in use, as `POLYCERT_KERNELS` takes it.
pub fn kernels() -> &'static str {
    Backend::current().name()
}

/// Runs the body by [`Simd::vectorise`].
macro_rules! vectorised_for {
    ($simd:expr, $body:expr) => {
        $crate::simd::Simd::vectorise(
            $simd,
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use vectorised_for;

/// Compiles the body once for each back end, and runs the one for `$backend`.
macro_rules! vectorised {
    ($backend:expr, |$simd:pat_param| $body:expr) => {
        match $backend {
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Backend::Avx512(avx512) => $crate::simd::vectorised_for!(avx512, {
                let $simd = avx512;
                $body
            }),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Backend::Avx2(avx2) => $crate::simd::vectorised_for!(avx2, {
                let $simd = avx2;
                $body
            }),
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

    use super::Backend;

    thread_local!(pub(super) static FORCED: Cell<Option<Backend>> = const { Cell::new(None) });

    /// Runs `test` with each set of kernels that the processor has, the portable one included.
    pub(crate) fn on_each_backend(mut test: impl FnMut()) {
        for backend in Backend::available() {
            FORCED.set(Some(backend));
            test();
        }
        FORCED.set(None);
    }
}
