//! Exact arithmetic modulo a number below 2^50, on integers held in doubles.
//!
//! A fused multiply-add gives the rounding error of a product exactly, so nothing is lost.
//! Residues are signed and only loosely reduced. Sizes in this module's comments, and in those of
//! the transform, are multiples of the modulus.

use crate::simd::{ROUNDER, Real, Simd};

const TWO_52: f64 = (1u64 << 52) as f64;

/// `x`, which is below 2^52, as a double. Unlike a cast, this has an AVX2 form.
#[inline(always)]
pub(crate) fn to_double(x: u64) -> f64 {
    f64::from_bits(x | TWO_52.to_bits()) - TWO_52
}

/// The integer nearest to `x`, which is below 2^51 in size.
#[inline(always)]
pub(crate) fn to_integer(x: f64) -> i64 {
    (x + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}

/// The residue of `x`, in `0..modulus`, that is nearest to 0.
pub(super) fn centred(x: u64, modulus: u64) -> f64 {
    x.wrapping_sub(if x > modulus / 2 { modulus } else { 0 }) as i64 as f64
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus<T = f64> {
    pub value: T,
    pub inverse: T,
    rounder: T,
}

impl Modulus {
    pub fn new(value: u64) -> Self {
        Self {
            value: value as f64,
            inverse: 1.0 / value as f64,
            rounder: ROUNDER,
        }
    }

    #[inline(always)]
    pub fn splat<S: Simd>(self, simd: S) -> Modulus<S::Vector> {
        Modulus {
            value: simd.splat(self.value),
            inverse: simd.splat(self.inverse),
            rounder: simd.splat(self.rounder),
        }
    }

    #[inline(always)]
    pub fn splat_wide<S: Simd>(self, simd: S) -> Modulus<S::Wide> {
        Modulus {
            value: simd.splat_wide(self.value),
            inverse: simd.splat_wide(self.inverse),
            rounder: simd.splat_wide(self.rounder),
        }
    }

    /// The residue of `a` in `0..modulus`.
    #[inline(always)]
    pub fn canonical(self, a: f64) -> f64 {
        let a = self.reduce(a);
        a + if a < 0.0 { self.value } else { 0.0 }
    }
}

impl<T: Real> Modulus<T> {
    /// A residue of `a`, of size 0.5 and a rounding error. The quotient must be below 2^51.
    #[inline(always)]
    pub fn reduce(self, a: T) -> T {
        let quotient = a.mul_add(self.inverse, self.rounder) - self.rounder;
        quotient.neg_mul_add(self.value, a)
    }

    /// A residue of `a·b`. The product `s` of their sizes must be at most 2. The result has size
    /// `0.5 + 0.141·s` for the transform's primes, and 1 for any modulus.
    #[inline(always)]
    pub fn mul(self, a: T, b: T) -> T {
        let rounded = a * b;
        self.reduce(rounded) + a.mul_sub(b, rounded)
    }

    /// Like [`Self::reduce`], but the quotient may be rounded twice. With AVX2 that leaves the adders
    /// free, which are what the butterflies wait for, and is as exact for an `a` of a few times the modulus.
    #[inline(always)]
    pub fn shrink(self, a: T) -> T {
        a.nearest_product(self.inverse).neg_mul_add(self.value, a)
    }

    /// Prepares `value`, of size at most 0.55, for [`Self::mul_by`].
    #[inline(always)]
    pub fn factor(self, value: T) -> Factor<T> {
        Factor {
            value,
            ratio: value * self.inverse,
        }
    }

    /// A residue of `a·b`, of size `0.5 + 0.147·s` for an `a` of size `s` up to 8, modulo one of
    /// the transform's primes. Its quotient does not wait for the product.
    #[inline(always)]
    pub fn mul_by(self, a: T, b: Factor<T>) -> T {
        self.mul_with(a, b, (a * b.ratio).nearest())
    }

    /// The same for an `a` of size up to 3.6, which may be faster.
    #[inline(always)]
    pub fn mul_small_by(self, a: T, b: Factor<T>) -> T {
        self.mul_with(a, b, a.nearest_product(b.ratio))
    }

    #[inline(always)]
    fn mul_with(self, a: T, b: Factor<T>, quotient: T) -> T {
        #[cfg(test)]
        super::counts::PRODUCTS
            .with(|count| count.update(|n| n + size_of::<T>() / size_of::<f64>()));
        let rounded = a * b.value;
        quotient.neg_mul_add(self.value, rounded) + a.mul_sub(b.value, rounded)
    }
}

/// A residue with its ratio to the modulus.
#[derive(Clone, Copy)]
pub(crate) struct Factor<T> {
    value: T,
    ratio: T,
}
