//! Transforms that are made once and used in many products.

use num_bigint::BigInt;
use polycert_ring::WordResidues;

use super::buffer::Buffer;
use super::convolve::{self, Size, Source};
use super::crt::Basis;
use super::images::{Images, Moduli};
use super::integers::{Extent, Layout};
use super::modulus::Modulus;
use super::pointwise::{ANCHOR, ExactSum};
use super::tree::Job;
use super::words::{self, Words};
use crate::simd::{Backend, Octet, Simd, vectorised};

/// The values of a polynomial at the points of a [`WordTransform`] or an [`IntegerTransform`].
/// It means nothing to any other transform.
#[derive(Debug)]
pub struct Spectrum(Vec<Buffer>);

/// Sums of products over Z/m, with each factor transformed only once.
///
/// ```
/// use polycert_mul::WordTransform;
/// use polycert_ring::WordResidues;
///
/// let transform = WordTransform::new(&WordResidues::new(12)?, 2, 2, 2);
/// let (f, g) = (transform.forward(&[1, 5]), transform.forward(&[2, 1]));
/// assert_eq!(transform.sum_of_products(&[(&f, &g), (&g, &g)]), [6, 3, 6]);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WordTransform {
    ring: WordResidues,
    points: Points,
    lengths: [usize; 2],
}

impl WordTransform {
    /// For sums of up to `terms` products, each of a factor with at most `left_length` coefficients
    /// by one with at most `right_length`.
    pub fn new(ring: &WordResidues, left_length: usize, right_length: usize, terms: usize) -> Self {
        let lengths = [left_length.max(1), right_length.max(1)];
        // No list of pairs is longer, and four primes then suffice.
        let terms = terms.min(u32::MAX as usize);
        let [left, right] = lengths.map(|length| words::worst(ring.modulus(), length));
        let moduli = Moduli::exact(left.of_product(right) * terms as f64);
        let points = Points {
            size: Size::holding(lengths[0] + lengths[1] - 1, true),
            primes: moduli
                .expect("four primes hold any sum of products of words")
                .primes,
            terms,
        };
        Self {
            ring: *ring,
            points,
            lengths,
        }
    }

    /// The number of primes, and the number of points for each.
    pub fn primes_and_points(&self) -> (usize, usize) {
        (self.points.primes, self.points.size.points)
    }

    /// The spectrum of a left or right factor, given lowest coefficient first.
    ///
    /// # Panics
    /// If it is longer than both lengths given to [`Self::new`].
    pub fn forward(&self, coefficients: &[u64]) -> Spectrum {
        assert!(
            self.lengths
                .iter()
                .any(|&length| coefficients.len() <= length),
            "factor too long"
        );
        self.points.forward(&Words {
            coefficients: coefficients.into(),
            modulus: self.ring.modulus(),
        })
    }

    /// The `left_length + right_length - 1` coefficients of `Σ left·right`: the pointwise products,
    /// one inverse transform and the CRT.
    ///
    /// # Panics
    /// If there are more pairs than `terms`.
    pub fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)]) -> Vec<u64> {
        let length = self.lengths[0] + self.lengths[1] - 1;
        words::combine(
            Backend::current(),
            &self.ring,
            &self.points.sum(pairs),
            length,
        )
    }
}

/// Sums of products over Z, with each factor transformed only once.
///
/// ```
/// use polycert_mul::{Extent, IntegerTransform};
/// use polycert_ring::BigInt;
///
/// let f = [BigInt::from(-3), BigInt::from(1)];
/// let transform = IntegerTransform::new(Extent::of(&f), Extent::of(&f), 1);
/// let spectrum = transform.forward_left(&f);
/// let square = transform.sum_of_products(&[(&spectrum, &transform.forward_right(&f))]);
/// assert_eq!(square, [9, -6, 1].map(BigInt::from));
/// ```
#[derive(Clone, Debug)]
pub struct IntegerTransform {
    layout: Layout,
    points: Points,
    extents: [Extent; 2],
}

impl IntegerTransform {
    /// For sums of up to `terms` products of factors within these bounds.
    pub fn new(left: Extent, right: Extent, terms: usize) -> Self {
        let extents = [left, right].map(|extent| Extent {
            length: extent.length.max(1),
            ..extent
        });
        let layout = Layout::choose(extents[0], extents[1], Some(terms)).0;
        let points = Points {
            size: Size::holding(layout.span(extents[0]) + layout.span(extents[1]) - 1, true),
            primes: layout.moduli.primes,
            terms,
        };
        Self {
            layout,
            points,
            extents,
        }
    }

    /// The number of primes, and the number of points for each.
    pub fn primes_and_points(&self) -> (usize, usize) {
        (self.points.primes, self.points.size.points)
    }

    /// The spectrum of a left factor, given lowest coefficient first.
    ///
    /// # Panics
    /// If it passes the left bounds.
    pub fn forward_left(&self, coefficients: &[BigInt]) -> Spectrum {
        self.forward(coefficients, self.extents[0])
    }

    /// The spectrum of a right factor.
    ///
    /// # Panics
    /// If it passes the right bounds.
    pub fn forward_right(&self, coefficients: &[BigInt]) -> Spectrum {
        self.forward(coefficients, self.extents[1])
    }

    fn forward(&self, coefficients: &[BigInt], bounds: Extent) -> Spectrum {
        let extent = Extent::of(coefficients);
        assert!(
            extent.length <= bounds.length && extent.bits <= bounds.bits,
            "factor too large"
        );
        self.points
            .forward(&self.layout.cut(coefficients.into(), extent.bits))
    }

    /// The `left.length + right.length - 1` coefficients of `Σ left·right`: the pointwise products,
    /// one inverse transform and the CRT.
    ///
    /// # Panics
    /// If there are more pairs than `terms`.
    pub fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)]) -> Vec<BigInt> {
        let length = self.extents[0].length + self.extents[1].length - 1;
        self.layout
            .combine(Backend::current(), &self.points.sum(pairs), length)
    }
}

#[derive(Clone, Copy, Debug)]
struct Points {
    size: Size,
    primes: usize,
    terms: usize,
}

/// The products that one [`ExactSum`] takes.
const UNREDUCED: usize = 8;

impl Points {
    fn forward(self, source: &dyn Source) -> Spectrum {
        let backend = Backend::current();
        let spectra = Basis::get(self.primes)
            .convolutions(backend)
            .map(|convolution| {
                let mut values = Buffer::new(self.size.length);
                convolve::load(convolution, source, &mut values[..source.length()]);
                convolution.run(&mut values, source.length(), self.size, Job::Forward);
                vectorised!(backend, |_| {
                    let p = convolution.prime.modulus;
                    for value in &mut values[..self.size.points] {
                        *value = p.shrink(*value);
                    }
                });
                values
            });
        Spectrum(spectra.collect())
    }

    fn sum(self, pairs: &[(&Spectrum, &Spectrum)]) -> Images {
        assert!(
            pairs.len() <= self.terms,
            "more products than the primes can hold"
        );
        let (backend, Size { length, points }) = (Backend::current(), self.size);
        let convolutions = Basis::get(self.primes).convolutions(backend).enumerate();
        let sums = convolutions.map(|(index, convolution)| {
            let (p, mut sum) = (convolution.prime.modulus, Buffer::new(length));
            sum[..points].fill(0.0);
            for group in pairs.chunks(UNREDUCED) {
                let mut factors: [[&[[Octet; 2]]; 2]; UNREDUCED] = Default::default();
                for (to, &(left, right)) in factors.iter_mut().zip(group) {
                    *to = [left, right].map(|side| side.0[index].as_chunks().0.as_chunks().0);
                }
                let sum = sum[..points].as_chunks_mut().0.as_chunks_mut().0;
                vectorised!(backend, |simd| add_products(
                    simd,
                    p,
                    sum,
                    &factors[..group.len()]
                ));
            }
            let scale = convolution.prime.over(convolution.scale, length);
            vectorised!(backend, |_| {
                for value in &mut sum[..points] {
                    *value = p.mul(*value, scale);
                }
            });
            convolution.run(&mut sum, length, self.size, Job::Inverse);
            sum
        });
        Images {
            residues: sums.collect(),
            estimate: None,
        }
    }
}

#[inline(always)]
fn add_products<S: Simd>(
    simd: S,
    p: Modulus,
    total: &mut [[Octet; 2]],
    factors: &[[&[[Octet; 2]]; 2]],
) {
    let (p, anchor) = (p.splat_wide(simd), simd.splat_wide(ANCHOR));
    for (number, total) in total.iter_mut().enumerate() {
        let zero = simd.splat_wide(0.0);
        let mut sums = [ExactSum::new(anchor, zero, zero); 2];
        for [left, right] in factors {
            for ((sum, a), b) in sums.iter_mut().zip(&left[number]).zip(&right[number]) {
                *sum = sum.add(simd.load_wide(a), simd.load_wide(b));
            }
        }
        for (total, sum) in total.iter_mut().zip(sums) {
            simd.store_wide(
                total,
                p.shrink(simd.load_wide(total) + sum.reduce(anchor, p)),
            );
        }
    }
}
