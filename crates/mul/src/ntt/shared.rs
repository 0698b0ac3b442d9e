//! Transforms that are made once and used in many products.

use num_bigint::BigInt;
use polycert_ring::WordResidues;

use super::buffer::Buffer;
use super::convolve::{Size, Source};
use super::crt::Basis;
use super::integers::{Extent, Layout};
use super::tree::{Job, Tree};
use super::words::{self, Words};
use crate::simd::{Backend, Quad, Real, Simd, vectorised};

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
        let overlap = lengths[0].min(lengths[1]) as f64 * terms as f64;
        let points = Points {
            size: Size::holding(lengths[0] + lengths[1] - 1),
            primes: words::primes_for(ring.modulus(), overlap),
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
            coefficients,
            modulus: self.ring.modulus(),
        })
    }

    /// The `left_length + right_length - 1` coefficients of `Σ left·right`: the pointwise products,
    /// one inverse transform and the CRT.
    ///
    /// # Panics
    /// If there are more pairs than `terms`.
    pub fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)]) -> Vec<u64> {
        let mut out = vec![0; self.lengths[0] + self.lengths[1] - 1];
        words::combine(
            Backend::current(),
            &self.ring,
            &self.points.sum(pairs),
            &mut out,
        );
        out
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
        let layout = Layout::choose(extents[0], extents[1], terms).0;
        let points = Points {
            size: Size::holding(layout.span(extents[0]) + layout.span(extents[1]) - 1),
            primes: layout.primes,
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
        self.points.forward(&self.layout.cut(coefficients, extent))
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

/// Products of size 0.25 that are added before a reduction; their sum stays below size 2.
const UNREDUCED: usize = 7;

/// A sum that starts from this keeps one exponent, so each step's rounding error can be found.
const ANCHOR: f64 = (3u128 << 101) as f64;

impl Points {
    fn forward(self, source: &dyn Source) -> Spectrum {
        let backend = Backend::current();
        let spectra = Basis::get(self.primes)
            .convolutions(backend)
            .map(|convolution| {
                let mut values = convolution.spectrum(source, source.length(), self.size);
                vectorised!(backend, |_| {
                    let p = convolution.prime.modulus;
                    for value in &mut values[..self.size.points] {
                        *value = p.reduce(*value);
                    }
                });
                values
            });
        Spectrum(spectra.collect())
    }

    fn sum(self, pairs: &[(&Spectrum, &Spectrum)]) -> Vec<Buffer> {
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
                let mut factors: [[&[Quad]; 2]; UNREDUCED] = Default::default();
                for (to, (left, right)) in factors.iter_mut().zip(group) {
                    *to = [left.0[index].quads(), right.0[index].quads()];
                }
                let sum = &mut sum.quads_mut()[..points / 4];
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
            let tree = Tree::new(backend, convolution.prime, length);
            tree.run(sum.quads_mut(), length / 4, points / 4, Job::Inverse);
            sum
        });
        sums.collect()
    }
}

#[inline(always)]
fn add_products<S: Simd>(
    simd: S,
    p: super::modulus::Modulus,
    sum: &mut [Quad],
    factors: &[[&[Quad]; 2]],
) {
    let (p, anchor) = (p.splat(simd), simd.splat(ANCHOR));
    for (number, sum) in sum.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let (mut high, mut low) = ([anchor; 4], [simd.splat(0.0); 4]);
        for [left, right] in factors {
            let (left, right) = (
                &left.as_chunks::<4>().0[number],
                &right.as_chunks::<4>().0[number],
            );
            for lane in 0..4 {
                let (a, b) = (simd.load(&left[lane]), simd.load(&right[lane]));
                let next = a.mul_add(b, high[lane]);
                low[lane] = low[lane] + a.mul_add(b, high[lane] - next);
                high[lane] = next;
            }
        }
        for lane in 0..4 {
            let total = simd.load(&sum[lane]) + low[lane] + p.reduce(high[lane] - anchor);
            simd.store(&mut sum[lane], p.reduce(total));
        }
    }
}
