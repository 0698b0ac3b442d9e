//! Cutting integers into slots, and slots into pieces that doubles hold exactly.

use num_bigint::{BigInt, Sign};

use super::{Extent, Layout};
use crate::list::List;
use crate::ntt::buffer::Buffer;
use crate::ntt::convolve::Source;
use crate::ntt::modulus::Modulus;
use crate::simd::{Backend, vectorised};

const PIECE_BITS: usize = 48;

/// Signed slots, as one plane for each piece, lowest first.
pub(in crate::ntt) struct Pieces {
    planes: Buffer,
    count: usize,
    length: usize,
}

impl Layout {
    /// Cuts up coefficients of at most so many bits.
    pub fn cut(self, coefficients: List<BigInt>, bits: u64) -> Pieces {
        let extent = Extent {
            length: coefficients.len(),
            bits,
        };
        let (count, length) = (
            extent.slot_bits(self.width).div_ceil(PIECE_BITS),
            self.span(extent),
        );
        let mut buffer = Buffer::new(count * length);
        buffer.fill(0.0);
        // Known sizes let the compiler unroll the loop over pieces.
        match (self.width, count) {
            (1, 2) if self.stride == 1 && coefficients.values.len() == length => {
                fill_with_words(coefficients.values, &mut buffer)
            }
            (1, 2) => Self { width: 1, ..self }.fill(coefficients, &mut buffer, 2, length),
            _ => self.fill(coefficients, &mut buffer, count, length),
        }
        Pieces {
            planes: buffer,
            count,
            length,
        }
    }

    #[inline(always)]
    fn fill(self, coefficients: List<BigInt>, planes: &mut [f64], count: usize, length: usize) {
        for (number, coefficient) in coefficients.values.iter().enumerate() {
            let piece = signed_piece(coefficient);
            let (mut limbs, mut slot) = (
                coefficient.iter_u64_digits(),
                coefficients.index(number) * self.stride,
            );
            while let Some(first) = limbs.next() {
                planes[slot] = piece(first);
                // The bits of the last limb that no piece has taken yet.
                let (mut rest, mut held, mut unread) =
                    (first >> PIECE_BITS, 64 - PIECE_BITS, self.width - 1);
                for plane in 1..count {
                    let to = &mut planes[plane * length + slot];
                    if held < PIECE_BITS && unread > 0 {
                        let limb = limbs.next().unwrap_or(0);
                        *to = piece(rest | limb << held);
                        (rest, held, unread) = (
                            limb >> (PIECE_BITS - held),
                            held + 64 - PIECE_BITS,
                            unread - 1,
                        );
                    } else {
                        *to = piece(rest);
                        (rest, held) = (0, 0);
                    }
                }
                slot += 1;
            }
        }
    }
}

/// Gives the lowest piece of some bits the sign of `coefficient`.
#[inline(always)]
fn signed_piece(coefficient: &BigInt) -> impl Fn(u64) -> f64 + use<> {
    let sign = std::hint::select_unpredictable(coefficient.sign() == Sign::Minus, -1, 0);
    move |bits| (((bits as i64 & ((1 << PIECE_BITS) - 1)) ^ sign) - sign) as f64
}

/// Two planes, for a list without gaps whose coefficients fit a limb.
fn fill_with_words(coefficients: &[BigInt], planes: &mut [f64]) {
    let (low, high) = planes.split_at_mut(coefficients.len());
    for ((coefficient, low), high) in coefficients.iter().zip(low).zip(high) {
        let limb = coefficient.iter_u64_digits().next().unwrap_or(0);
        let piece = signed_piece(coefficient);
        (*low, *high) = (piece(limb), piece(limb >> PIECE_BITS));
    }
}

impl Source for Pieces {
    fn length(&self) -> usize {
        self.length
    }

    /// Horner's rule. A shift is exact in a double.
    fn load(&self, backend: Backend, prime: Option<Modulus>, start: usize, out: &mut [f64]) {
        const CHUNK: usize = 512;
        const SHIFT: f64 = (1u64 << PIECE_BITS) as f64;
        vectorised!(backend, |_| {
            for (out, start) in out.chunks_mut(CHUNK).zip((start..).step_by(CHUNK)) {
                let plane = |index| &self.planes[index * self.length + start..];
                out.copy_from_slice(&plane(self.count - 1)[..out.len()]);
                for index in (0..self.count - 1).rev() {
                    let entries = out.iter_mut().zip(plane(index));
                    if let Some(p) = prime {
                        for (out, &piece) in entries {
                            *out = p.shrink(*out * SHIFT) + piece;
                        }
                    } else {
                        for (out, &piece) in entries {
                            *out = *out * SHIFT + piece;
                        }
                    }
                }
            }
        });
    }
}
