//! The AVX-512 back end. An octet is one register, and a quad is left to AVX2.

use std::arch::x86_64::{__m512d, _MM_FROUND_NO_EXC, _MM_FROUND_TO_NEAREST_INT};
use std::ops::{Add, Mul, Sub};

use pulp::{cast, x86::V4};

use super::avx2::{self, instruction};
use super::{Octet, Quad, ROUNDER, Real, Simd};

#[derive(Clone, Copy)]
pub(crate) struct Vector(V4, __m512d);

impl Add for Vector {
    type Output = Self;
    instruction!(add(b) = avx512f._mm512_add_pd);
}

impl Sub for Vector {
    type Output = Self;
    instruction!(sub(b) = avx512f._mm512_sub_pd);
}

impl Mul for Vector {
    type Output = Self;
    instruction!(mul(b) = avx512f._mm512_mul_pd);
}

impl Real for Vector {
    instruction!(mul_add(b, c) = avx512f._mm512_fmadd_pd);
    instruction!(mul_sub(b, c) = avx512f._mm512_fmsub_pd);
    instruction!(neg_mul_add(b, c) = avx512f._mm512_fnmadd_pd);

    #[inline(always)]
    fn nearest(self) -> Self {
        const MODE: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
        Vector(self.0, self.0.avx512f._mm512_roundscale_pd::<MODE>(self.1))
    }

    // The instruction that rounds takes as long as two others, and all share the same two ports.
    #[inline(always)]
    fn nearest_product(self, b: Self) -> Self {
        let rounder = self.0.splat_wide(ROUNDER);
        self.mul_add(b, rounder) - rounder
    }
}

impl Simd for V4 {
    type Vector = avx2::Vector;
    type Wide = Vector;

    #[inline(always)]
    fn vectorise<T>(self, body: impl FnOnce() -> T) -> T {
        self.vectorize(body)
    }

    #[inline(always)]
    fn load(self, from: &Quad) -> avx2::Vector {
        (*self).load(from)
    }

    #[inline(always)]
    fn store(self, to: &mut Quad, vector: avx2::Vector) {
        (*self).store(to, vector);
    }

    #[inline(always)]
    fn load_wide(self, from: &Octet) -> Vector {
        Vector(self, cast(*from))
    }

    #[inline(always)]
    fn store_wide(self, to: &mut Octet, vector: Vector) {
        *to = cast(vector.1);
    }

    #[inline(always)]
    fn splat_wide(self, x: f64) -> Vector {
        Vector(self, self.avx512f._mm512_set1_pd(x))
    }

    // A load would span two cache lines.
    #[inline(always)]
    fn window_wide(self, [low, high]: &[Octet; 2], start: usize) -> Vector {
        let places: [u64; 8] = std::array::from_fn(|lane| (start + lane) as u64);
        Vector(
            self,
            self.avx512f
                ._mm512_permutex2var_pd(cast(*low), cast(places), cast(*high)),
        )
    }

    #[inline(always)]
    fn load_columns(self, rows: &[Quad; 4]) -> [avx2::Vector; 4] {
        (*self).load_columns(rows)
    }

    #[inline(always)]
    fn store_columns(self, rows: &mut [Quad; 4], columns: [avx2::Vector; 4]) {
        (*self).store_columns(rows, columns);
    }
}
