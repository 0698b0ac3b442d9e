//! The back end in plain Rust, which the compiler vectorises where the target allows.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

use super::{Quad, Real, Simd, wide_by_pairs};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

#[derive(Clone, Copy)]
pub(crate) struct Vector(Quad);

// Plain x86-64 has neither FMA nor rounding, so each lane calls a library function. Inlining
// those calls gains nothing, and would double the time to compile this crate.
macro_rules! lanewise {
    ($name:ident($($operand:ident),*)) => {
        #[cfg_attr(target_arch = "x86_64", inline(never))]
        #[cfg_attr(not(target_arch = "x86_64"), inline(always))]
        fn $name(self, $($operand: Self),*) -> Self {
            Vector(from_fn(|lane| self.0[lane].$name($($operand.0[lane]),*)))
        }
    };
}

impl Add for Vector {
    type Output = Self;
    lanewise!(add(b));
}

impl Sub for Vector {
    type Output = Self;
    lanewise!(sub(b));
}

impl Mul for Vector {
    type Output = Self;
    lanewise!(mul(b));
}

impl Real for Vector {
    lanewise!(mul_add(b, c));
    lanewise!(mul_sub(b, c));
    lanewise!(neg_mul_add(b, c));
    lanewise!(nearest());
}

impl Simd for Portable {
    type Vector = Vector;

    wide_by_pairs!();

    #[inline(always)]
    fn vectorise<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    #[inline(always)]
    fn load(self, from: &Quad) -> Vector {
        Vector(*from)
    }

    #[inline(always)]
    fn store(self, to: &mut Quad, vector: Vector) {
        *to = vector.0;
    }

    #[inline]
    fn load_columns(self, rows: &[Quad; 4]) -> [Vector; 4] {
        from_fn(|column| Vector(rows.map(|row| row[column])))
    }

    #[inline]
    fn store_columns(self, rows: &mut [Quad; 4], columns: [Vector; 4]) {
        *rows = from_fn(|row| columns.map(|column| column.0[row]));
    }
}
