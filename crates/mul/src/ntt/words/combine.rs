//! From the images of a product back to residues modulo a word.

use std::sync::atomic::{AtomicU64, Ordering};

use polycert_ring::WordResidues;

use super::NARROW;
use crate::ntt::buffer::Buffer;
use crate::ntt::crt::{BATCH, Basis};
use crate::ntt::images::Images;
use crate::ntt::modulus::{Modulus, centred, to_integer};
use crate::ntt::prime::Prime;
use crate::parallel::{self, GRAIN};
use crate::simd::{Backend, Real, vectorised};

/// Chinese remaindering into `ring`, from at most four primes.
pub(in crate::ntt) fn combine(
    backend: Backend,
    ring: &WordResidues,
    images: &Images,
    length: usize,
) -> Vec<u64> {
    let (primes, modulus) = (images.residues.len(), ring.modulus());
    let (basis, mut weights) = (Basis::get(primes), [0; 5]);
    for (to, weight) in weights[..=primes].iter_mut().zip(&basis.weights) {
        *to = ring.residue(weight);
    }
    let mut out = Buffer::words(length);
    parallel::chunks(
        parallel::pays(length),
        &mut out,
        GRAIN,
        |start, out| match (&images.residues[..], &images.estimate, modulus < NARROW) {
            ([], Some(estimate), true) => vectorised!(backend, |_| {
                let m = Modulus::new(modulus);
                for (out, &estimate) in out.iter_mut().zip(&estimate[start..]) {
                    *out = to_integer(m.canonical(estimate.nearest())) as u64;
                }
            }),
            ([residues], None, true) => vectorised!(backend, |_| {
                let (p, m) = (basis.moduli()[0], Modulus::new(modulus));
                for (out, &residue) in out.iter_mut().zip(&residues[start..]) {
                    *out = to_integer(m.canonical(p.shrink(residue))) as u64;
                }
            }),
            (_, _, true) => combine_narrow(backend, modulus, &weights, images, start, out),
            ([], ..) => combine_wide::<0>(backend, modulus, &weights, images, start, out),
            ([_], ..) => combine_wide::<1>(backend, modulus, &weights, images, start, out),
            ([_, _], ..) => combine_wide::<2>(backend, modulus, &weights, images, start, out),
            ([_, _, _], ..) => combine_wide::<3>(backend, modulus, &weights, images, start, out),
            _ => combine_wide::<4>(backend, modulus, &weights, images, start, out),
        },
    );
    out
}

fn combine_narrow(
    backend: Backend,
    modulus: u64,
    weights: &[u64],
    images: &Images,
    start: usize,
    out: &mut [u64],
) {
    vectorised!(backend, |_| {
        let (m, basis) = (Modulus::new(modulus), Basis::get(images.residues.len()));
        let last = centred(weights[images.residues.len()], modulus);
        for (out, start) in out.chunks_mut(BATCH).zip((start..).step_by(BATCH)) {
            let mut quotients = basis.first_quotients(images, start, out.len());
            let mut sums = [0.0; BATCH];
            for ((residues, p), &weight) in images.residues.iter().zip(basis.moduli()).zip(weights)
            {
                let (inverse, weight) = (p.inverse, centred(weight, modulus));
                let entries = residues[start..][..out.len()].iter();
                for ((&y, sum), quotient) in entries.zip(&mut sums).zip(&mut quotients) {
                    *sum += m.mul(y, weight);
                    *quotient = y.mul_add(inverse, *quotient);
                }
            }
            for ((out, sum), quotient) in out.iter_mut().zip(&sums).zip(&quotients) {
                *out = to_integer(m.canonical(sum - m.mul(quotient.nearest(), last))) as u64;
            }
        }
    });
}

/// Doubles give the weighted sum divided by the modulus to within 0.4, hence a quotient and a rough
/// remainder. Words give the remainder exactly but only modulo 2^64, and the rough one signs it.
fn combine_wide<const PRIMES: usize>(
    backend: Backend,
    modulus: u64,
    weights: &[u64],
    images: &Images,
    start: usize,
    out: &mut [u64],
) {
    /// The rough remainder leaves out so many bits, to fit a double.
    const DROPPED: u32 = 13;
    let with_ratio = |weight: u64| {
        let weight = weight.wrapping_sub(if weight > modulus / 2 { modulus } else { 0 }) as i64;
        let ratio = (i128::from(weight) << 63) / i128::from(modulus);
        (weight, ratio as f64 / (1u64 << 63) as f64)
    };
    let (basis, last) = (Basis::get(PRIMES), with_ratio(weights[PRIMES]));
    let primes: [_; PRIMES] = std::array::from_fn(|i| (basis.moduli()[i], with_ratio(weights[i])));
    vectorised!(backend, |_| {
        let (primes, last, modulus) = (primes, last, modulus);
        let rough_modulus = (modulus >> DROPPED) as f64;
        for (out, start) in out.chunks_mut(BATCH).zip((start..).step_by(BATCH)) {
            let quotients = basis.first_quotients(images, start, out.len());
            let residues: [_; PRIMES] =
                std::array::from_fn(|i| &images.residues[i][start..][..out.len()]);
            for entry in 0..out.len().min(BATCH) {
                let (mut t, mut ratio, mut sum) = (quotients[entry], 0.0, 0i64);
                for (residues, &(p, weight)) in residues.iter().zip(&primes) {
                    let y = p.shrink(residues[entry]);
                    t = y.mul_add(p.inverse, t);
                    ratio = y.mul_add(weight.1, ratio);
                    sum = sum.wrapping_add(to_integer(y).wrapping_mul(weight.0));
                }
                ratio = t.nearest().neg_mul_add(last.1, ratio);
                sum = sum.wrapping_sub(to_integer(t).wrapping_mul(last.0));
                let rest = sum.wrapping_sub(to_integer(ratio).wrapping_mul(modulus as i64));
                let rough = to_integer((ratio - ratio.nearest()) * rough_modulus);
                let is_negative = rough + (rest.wrapping_sub(rough << DROPPED) >> DROPPED) < 0;
                out[entry] = (rest as u64).wrapping_add(if is_negative { modulus } else { 0 });
            }
        }
    });
}

/// Gets one more bit from a single prime `p`, for coefficients of size at most `bound < p`.
///
/// Each residue is lifted to the least integer from about `-bound` on, which is the coefficient or
/// falls short of it by `p`. None can be too large, so all are right exactly if their sum, returned
/// modulo 2^64, is the product of the factors' sums.
pub(super) fn lift_from_below(
    backend: Backend,
    m: u64,
    residues: &[f64],
    bound: f64,
    out: &mut [u64],
) -> u64 {
    let total = AtomicU64::new(0);
    parallel::chunks(parallel::pays(out.len()), out, GRAIN, |start, out| {
        vectorised!(backend, |_| {
            let (p, m) = (Prime::get(0).modulus, Modulus::new(m));
            let (floor, mut sum) = ((-1.001 * bound).floor(), 0u64);
            for (out, &residue) in out.iter_mut().zip(&residues[start..]) {
                let lifted = p.canonical(residue - floor) + floor;
                sum = sum.wrapping_add(to_integer(lifted) as u64);
                *out = to_integer(m.canonical(lifted)) as u64;
            }
            total.fetch_add(sum, Ordering::Relaxed);
        })
    });
    total.into_inner()
}
