//! From the images of slots back to integers.

use std::hint::select_unpredictable;

use num_bigint::{BigInt, Sign};

use super::Layout;
use crate::ntt::crt::{self, BATCH, Basis};
use crate::ntt::images::Images;
use crate::parallel::{self, GRAIN};
use crate::simd::Backend;

impl Layout {
    /// Chinese remaindering and carrying, for the first `length` coefficients.
    pub fn combine(self, backend: Backend, images: &Images, length: usize) -> Vec<BigInt> {
        let mut out = zeros(length);
        let (shared, block) = self.blocks(length);
        parallel::chunks(shared, &mut out, block, |start, out| {
            self.combine_from(backend, images, start, out)
        });
        out
    }

    /// The same as indices and nonzero coefficients, without ever holding the zeros.
    pub fn combine_nonzero(
        self,
        backend: Backend,
        images: &Images,
        length: usize,
    ) -> (Vec<u64>, Vec<BigInt>) {
        let (shared, block) = self.blocks(length);
        let mut blocks = vec![Vec::new(); length.div_ceil(block)];
        parallel::chunks(shared, &mut blocks, 1, |number, terms| {
            let start = number * block;
            let mut out = zeros(block.min(length - start));
            self.combine_from(backend, images, start, &mut out);
            let all = (start as u64..).zip(out);
            terms[0] = all.filter(|(_, a)| a.sign() != Sign::NoSign).collect();
        });
        blocks.into_iter().flatten().unzip()
    }

    /// Whether so many coefficients are shared among threads, and how many go together.
    fn blocks(self, length: usize) -> (bool, usize) {
        let shared = parallel::pays(length * self.stride * self.moduli.count());
        (shared, (GRAIN / 4).div_ceil(self.stride))
    }

    fn combine_from(self, backend: Backend, images: &Images, start: usize, out: &mut [BigInt]) {
        // Known sizes let the compiler unroll the loops over limbs.
        match (self.stride, self.width, crt::limbs_for(self.moduli.count())) {
            (1, _, 1) => Self { stride: 1, ..self }.run(backend, 1, images, start, out),
            (1, _, 2) => Self { stride: 1, ..self }.run(backend, 2, images, start, out),
            (1, _, 3) => Self { stride: 1, ..self }.run(backend, 3, images, start, out),
            (_, 1, 3) => Self { width: 1, ..self }.run(backend, 3, images, start, out),
            (.., limbs) => self.run(backend, limbs, images, start, out),
        }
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
        let mut halves = vec![[0; 2]; sum.len().max(BATCH * limbs)];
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
            if (self.stride, limbs) == (1, 1) {
                for (&value, out) in values.iter().zip(&mut out) {
                    *out = BigInt::from(value as i64);
                }
                continue;
            }
            if self.stride == 1 {
                // A number is built only once the stores of its halves have left the queue.
                let mut sizes = [(Sign::NoSign, 0); BATCH];
                let rooms = halves.chunks_exact_mut(limbs).zip(&mut sizes);
                for (value, (halves, size)) in values.chunks_exact(limbs).zip(rooms) {
                    *size = magnitude(value, halves);
                }
                let numbers = halves[..values.len()].chunks_exact(limbs).zip(sizes);
                for ((halves, (sign, used)), out) in numbers.zip(&mut out) {
                    out.assign_from_slice(sign, halves[..used].as_flattened());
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
                    assign(out.next().expect("one for each stride"), &sum, &mut halves);
                    slot = 0;
                }
            }
        }
    }
}

fn zeros(count: usize) -> Vec<BigInt> {
    std::iter::repeat_with(BigInt::default)
        .take(count)
        .collect()
}

/// Adds `value` to the signed number in the first `valid` limbs of `sum`, and extends it to all.
#[inline(always)]
fn add_signed(sum: &mut [u64], valid: usize, value: &[u64]) {
    let (extension, mut carry) = ((sum[valid - 1] as i64 >> 63) as u64, false);
    for (index, (sum, &value)) in sum.iter_mut().zip(value).enumerate() {
        (*sum, carry) = value.carrying_add(if index < valid { *sum } else { extension }, carry);
    }
}

/// Sets a zero to a number in two's complement. `halves` is room for as many limbs, in the form that
/// num-bigint takes. Building the number in place spares a copy that would wait for its stores.
#[inline(always)]
pub(crate) fn assign(out: &mut BigInt, limbs: &[u64], halves: &mut [[u32; 2]]) {
    let (sign, used) = magnitude(limbs, halves);
    out.assign_from_slice(sign, halves[..used].as_flattened());
}

/// Writes the magnitude of a number in two's complement, and gives its sign and its length.
#[inline(always)]
fn magnitude(limbs: &[u64], halves: &mut [[u32; 2]]) -> (Sign, usize) {
    // Signs are unpredictable, so the negation has no branch.
    let mask = (limbs[limbs.len() - 1] as i64 >> 63) as u64;
    let (mut carry, mut used) = (mask != 0, 0);
    for (index, (&limb, halves)) in limbs.iter().zip(&mut *halves).enumerate() {
        let size;
        (size, carry) = (limb ^ mask).overflowing_add(carry.into());
        *halves = [size as u32, (size >> 32) as u32];
        used = if size == 0 { used } else { index + 1 };
    }
    (
        select_unpredictable(mask == 0, Sign::Plus, Sign::Minus),
        used,
    )
}
