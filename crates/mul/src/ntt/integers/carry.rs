//! From the images of slots back to integers.

use num_bigint::{BigInt, BigUint, Sign};

use super::Layout;
use crate::ntt::crt::{self, BATCH, Basis};
use crate::ntt::images::Images;
use crate::parallel::{self, GRAIN};
use crate::simd::Backend;

impl Layout {
    /// Chinese remaindering and carrying, for the first `length` coefficients.
    pub fn combine(self, backend: Backend, images: &Images, length: usize) -> Vec<BigInt> {
        let mut out: Vec<_> = std::iter::repeat_with(BigInt::default)
            .take(length)
            .collect();
        let shared = parallel::pays(length * self.stride * self.moduli.count());
        parallel::chunks(
            shared,
            &mut out,
            GRAIN.div_ceil(self.stride),
            |start, out| {
                // Known sizes let the compiler unroll the loops over limbs.
                match (self.stride, self.width, crt::limbs_for(self.moduli.count())) {
                    (1, _, 1) => Self { stride: 1, ..self }.run(backend, 1, images, start, out),
                    (1, _, 2) => Self { stride: 1, ..self }.run(backend, 2, images, start, out),
                    (1, _, 3) => Self { stride: 1, ..self }.run(backend, 3, images, start, out),
                    (_, 1, 3) => Self { width: 1, ..self }.run(backend, 3, images, start, out),
                    (.., limbs) => self.run(backend, limbs, images, start, out),
                }
            },
        );
        out
    }

    /// Does the coefficients from `first`, for slots whose values have so many `limbs`.
    #[inline(always)]
    fn run(
        self,
        backend: Backend,
        limbs: usize,
        images: &Images,
        first: usize,
        out: &mut [BigInt],
    ) {
        let (basis, end) = (
            Basis::get(self.moduli.primes),
            (first + out.len()) * self.stride,
        );
        let mut digits = vec![[0; BATCH]; self.moduli.primes + 1];
        let mut values = vec![0; BATCH * limbs];
        let mut sum = vec![0; (self.stride - 1) * self.width + limbs];
        let mut halves = vec![[0; 2]; sum.len()];
        let (mut out, mut slot) = (out.iter_mut(), 0);
        for start in (first * self.stride..end).step_by(BATCH) {
            let values = &mut values[..BATCH.min(end - start) * limbs];
            basis.digits(
                backend,
                images,
                (start, BATCH.min(end - start)),
                &mut digits,
            );
            basis.values(&digits, limbs, values);
            if self.stride == 1 {
                for (value, out) in values.chunks_exact(limbs).zip(&mut out) {
                    *out = from_twos_complement(value, &mut halves[..limbs]);
                }
                continue;
            }
            for value in values.chunks_exact(limbs) {
                let window = &mut sum[slot * self.width..][..limbs];
                if slot == 0 {
                    window.copy_from_slice(value);
                } else {
                    add_signed(window, limbs - self.width, value);
                }
                slot += 1;
                if slot == self.stride {
                    *out.next().expect("one for each stride") =
                        from_twos_complement(&sum, &mut halves);
                    slot = 0;
                }
            }
        }
    }
}

/// Adds `value` to the signed number in the first `valid` limbs of `sum`, and extends it to all.
#[inline(always)]
fn add_signed(sum: &mut [u64], valid: usize, value: &[u64]) {
    let (extension, mut carry) = ((sum[valid - 1] as i64 >> 63) as u64, false);
    for (index, (sum, &value)) in sum.iter_mut().zip(value).enumerate() {
        (*sum, carry) = value.carrying_add(if index < valid { *sum } else { extension }, carry);
    }
}

/// `halves` is room for as many limbs, in the form that num-bigint takes.
#[inline(always)]
fn from_twos_complement(limbs: &[u64], halves: &mut [[u32; 2]]) -> BigInt {
    if let &[limb] = limbs {
        return BigInt::from(limb as i64);
    }
    // Signs are unpredictable, so the negation has no branch.
    let mask = (limbs[limbs.len() - 1] as i64 >> 63) as u64;
    let (mut carry, mut used) = (mask != 0, 0);
    for (index, (&limb, halves)) in limbs.iter().zip(&mut *halves).enumerate() {
        let size;
        (size, carry) = (limb ^ mask).overflowing_add(carry.into());
        *halves = [size as u32, (size >> 32) as u32];
        used = if size == 0 { used } else { index + 1 };
    }
    let sign = if mask == 0 { Sign::Plus } else { Sign::Minus };
    BigInt::from_biguint(sign, BigUint::from_slice(halves[..used].as_flattened()))
}
