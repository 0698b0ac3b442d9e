//! The AVX2 and FMA back end.

use std::arch::x86_64::{__m256d, _MM_FROUND_NO_EXC, _MM_FROUND_TO_NEAREST_INT};
use std::ops::{Add, Mul, Sub};

use pulp::{cast, x86::V3};

use super::{Quad, Real, Simd, wide_by_pairs};

#[derive(Clone, Copy)]
pub(crate) struct Vector(V3, __m256d);

macro_rules! instruction {
    ($name:ident($($operand:ident),*) = $set:ident.$intrinsic:ident) => {
        #[inline(always)]
        fn $name(self, $($operand: Self),*) -> Self {
            Self(self.0, self.0.$set.$intrinsic(self.1, $($operand.1),*))
        }
    };
}
pub(super) use instruction;

impl Add for Vector {
    type Output = Self;
    instruction!(add(b) = avx._mm256_add_pd);
}

impl Sub for Vector {
    type Output = Self;
    instruction!(sub(b) = avx._mm256_sub_pd);
}

impl Mul for Vector {
    type Output = Self;
    instruction!(mul(b) = avx._mm256_mul_pd);
}

impl Real for Vector {
    instruction!(mul_add(b, c) = fma._mm256_fmadd_pd);
    instruction!(mul_sub(b, c) = fma._mm256_fmsub_pd);
    instruction!(neg_mul_add(b, c) = fma._mm256_fnmadd_pd);

    #[inline(always)]
    fn nearest(self) -> Self {
        const MODE: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
        Vector(self.0, self.0.avx._mm256_round_pd::<MODE>(self.1))
    }
}

impl Vector {
    instruction!(even_lanes(b) = avx._mm256_unpacklo_pd);
    instruction!(odd_lanes(b) = avx._mm256_unpackhi_pd);
}

impl Simd for V3 {
    type Vector = Vector;

    wide_by_pairs!();

    #[inline(always)]
    fn vectorise<T>(self, body: impl FnOnce() -> T) -> T {
        self.vectorize(body)
    }

    #[inline(always)]
    fn load(self, from: &Quad) -> Vector {
        Vector(self, cast(*from))
    }

    #[inline(always)]
    fn store(self, to: &mut Quad, vector: Vector) {
        *to = cast(vector.1);
    }

    // Half vectors move through memory, which is cheaper than a shuffle across halves.
    #[inline(always)]
    fn load_columns(self, [a, b, c, d]: &[Quad; 4]) -> [Vector; 4] {
        let (ac_low, ac_high) = load_halves(self, a, c);
        let (bd_low, bd_high) = load_halves(self, b, d);
        [
            ac_low.even_lanes(bd_low),
            ac_low.odd_lanes(bd_low),
            ac_high.even_lanes(bd_high),
            ac_high.odd_lanes(bd_high),
        ]
    }

    #[inline(always)]
    fn store_columns(self, [a, b, c, d]: &mut [Quad; 4], [w, x, y, z]: [Vector; 4]) {
        store_halves(a, c, w.even_lanes(x), y.even_lanes(z));
        store_halves(b, d, w.odd_lanes(x), y.odd_lanes(z));
    }
}

/// The low halves of `a` and `b`, then their high halves.
#[inline(always)]
fn load_halves(simd: V3, a: &Quad, b: &Quad) -> (Vector, Vector) {
    let low = simd
        .avx
        ._mm256_set_m128d(cast([b[0], b[1]]), cast([a[0], a[1]]));
    let high = simd
        .avx
        ._mm256_set_m128d(cast([b[2], b[3]]), cast([a[2], a[3]]));
    (Vector(simd, low), Vector(simd, high))
}

#[inline(always)]
fn store_halves(a: &mut Quad, b: &mut Quad, low: Vector, high: Vector) {
    let avx = low.0.avx;
    for (half, vector) in [low.1, high.1].into_iter().enumerate() {
        a.as_chunks_mut::<2>().0[half] = cast(avx._mm256_castpd256_pd128(vector));
        b.as_chunks_mut::<2>().0[half] = cast(avx._mm256_extractf128_pd::<1>(vector));
    }
}
