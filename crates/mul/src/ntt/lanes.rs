//! Products of matrices modulo a number below 2^50, four matrices at a time.

use polycert_ring::{Error, Result, Ring};

use super::modulus::{Modulus, centred};
use crate::simd::{Backend, Quad, Real, Simd, vectorised};

/// Below this a modulus leaves room for 16 or more exact products in one double.
const NARROW: u64 = 1 << 25;

/// A sum that starts from this keeps one exponent, so each step's rounding error can be found.
const ANCHOR: f64 = (3u128 << 101) as f64;

/// How many products of a wide modulus stay within that exponent.
const ANCHORED: usize = 7;

/// Quads of the right factor in use at a time: a quarter of a 512 KiB second-level cache.
const PANEL: usize = 1 << 12;

/// The ring (Z/m)⁴ for `m < 2^50`, on which the modular products of matrices run.
///
/// An element is four integers held in doubles, each of size at most `0.53·m`.
///
/// ```
/// use polycert_mul::Lanes;
///
/// let lanes = Lanes::new(7)?;
/// let (row, column) = ([[1.0, 2.0, 3.0, 0.0], [1.0; 4]], [[2.0; 4], [1.0; 4]]);
/// let mut product = [[0.0; 4]];
/// lanes.multiply(&row, &column, 2, &mut product);
/// assert_eq!(product, [[3.0, -2.0, 0.0, 1.0]]);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Lanes {
    value: u64,
    modulus: Modulus,
}

impl Lanes {
    /// The ring for a modulus from 1 and below 2^50.
    pub fn new(modulus: u64) -> Result<Self> {
        if !(1..1 << 50).contains(&modulus) {
            return Err(Error::Invalid("the modulus must be from 1 and below 2^50"));
        }
        Ok(Self {
            value: modulus,
            modulus: Modulus::new(modulus),
        })
    }

    /// Whether the modulus is small enough for the faster of the two kernels.
    pub fn is_narrow(&self) -> bool {
        self.value < NARROW
    }

    /// A residue in `0..m` as one lane of an element.
    #[inline]
    pub fn lane(&self, residue: u64) -> f64 {
        centred(residue, self.value)
    }

    /// Writes the product of two matrices to `out`, by rows. The left factor is given by its
    /// `rows` and the right one by its `columns`, each of `inner` elements.
    ///
    /// # Panics
    /// If `inner` is 0 or the lengths do not fit it.
    pub fn multiply(
        &self,
        rows: &[[f64; 4]],
        columns: &[[f64; 4]],
        inner: usize,
        out: &mut [[f64; 4]],
    ) {
        assert_eq!(
            rows.len() * columns.len(),
            out.len() * inner * inner,
            "the shapes do not fit"
        );
        let product = Product {
            modulus: self.modulus,
            rows,
            columns,
            inner,
        };
        if self.is_narrow() {
            let run = ((1 << 53) / (self.value * self.value)).min(1 << 20) as usize * 2;
            vectorised!(Backend::current(), |simd| product
                .tiles::<_, 4, false>(simd, run, out));
        } else {
            vectorised!(Backend::current(), |simd| product
                .tiles::<_, 2, true>(simd, ANCHORED, out));
        }
    }

    #[inline]
    fn recentred(&self, sum: f64) -> f64 {
        let m = self.modulus.value;
        sum - if sum > 0.5 * m { m } else { 0.0 } + if sum < -0.5 * m { m } else { 0.0 }
    }
}

impl Ring for Lanes {
    type Element = [f64; 4];

    fn zero(&self) -> Quad {
        [0.0; 4]
    }

    fn one(&self) -> Quad {
        [self.lane(1 % self.value); 4]
    }

    fn neg(&self, a: &Quad) -> Quad {
        a.map(|lane| -lane)
    }

    #[inline]
    fn add(&self, a: &Quad, b: &Quad) -> Result<Quad> {
        Ok(std::array::from_fn(|lane| {
            self.recentred(a[lane] + b[lane])
        }))
    }

    #[inline]
    fn sub(&self, a: &Quad, b: &Quad) -> Result<Quad> {
        Ok(std::array::from_fn(|lane| {
            self.recentred(a[lane] - b[lane])
        }))
    }

    fn mul(&self, a: &Quad, b: &Quad) -> Result<Quad> {
        let mut product = [self.zero()];
        self.multiply(&[*a], &[*b], 1, &mut product);
        Ok(product[0])
    }
}

#[derive(Clone, Copy)]
struct Product<'a> {
    modulus: Modulus,
    rows: &'a [Quad],
    columns: &'a [Quad],
    inner: usize,
}

impl Product<'_> {
    /// Covers the result with tiles of 2 rows and `WIDTH` columns, whose sums stay in registers.
    #[inline(always)]
    fn tiles<S: Simd, const WIDTH: usize, const WIDE: bool>(
        self,
        simd: S,
        run: usize,
        out: &mut [Quad],
    ) {
        let (height, width) = (
            self.rows.len() / self.inner,
            self.columns.len() / self.inner,
        );
        let panel = (PANEL / self.inner + 1).next_multiple_of(WIDTH);
        for first in (0..width).step_by(panel) {
            let end = width.min(first + panel);
            for row in (0..height).step_by(2) {
                let mut column = first;
                while column < end {
                    let out = &mut out[row * width + column..];
                    let place = (row, column, width);
                    column += match (row + 2 <= height, column + WIDTH <= end) {
                        (true, true) => self.tile::<S, 2, WIDTH, WIDE>(simd, run, place, out),
                        (true, false) => self.tile::<S, 2, 1, WIDE>(simd, run, place, out),
                        (false, true) => self.tile::<S, 1, WIDTH, WIDE>(simd, run, place, out),
                        (false, false) => self.tile::<S, 1, 1, WIDE>(simd, run, place, out),
                    };
                }
            }
        }
    }

    /// Computes one tile, reducing after each `run` of products, and returns its width.
    #[inline(always)]
    fn tile<S: Simd, const HEIGHT: usize, const WIDTH: usize, const WIDE: bool>(
        self,
        simd: S,
        run: usize,
        (row, column, stride): (usize, usize, usize),
        out: &mut [Quad],
    ) -> usize {
        let (p, anchor, inner) = (self.modulus.splat(simd), simd.splat(ANCHOR), self.inner);
        let rows: [_; HEIGHT] = std::array::from_fn(|i| &self.rows[(row + i) * inner..][..inner]);
        let columns: [_; WIDTH] =
            std::array::from_fn(|j| &self.columns[(column + j) * inner..][..inner]);
        let mut low = [[simd.splat(0.0); WIDTH]; HEIGHT];
        let mut start = 0;
        while start < inner {
            let mut high = [[anchor; WIDTH]; HEIGHT];
            for k in start..inner.min(start + run) {
                for i in 0..HEIGHT {
                    for j in 0..WIDTH {
                        let (a, b) = (simd.load(&rows[i][k]), simd.load(&columns[j][k]));
                        if WIDE {
                            let next = a.mul_add(b, high[i][j]);
                            low[i][j] = low[i][j] + a.mul_add(b, high[i][j] - next);
                            high[i][j] = next;
                        } else {
                            low[i][j] = a.mul_add(b, low[i][j]);
                        }
                    }
                }
            }
            for (low, high) in low.iter_mut().zip(high) {
                for (low, high) in low.iter_mut().zip(high) {
                    *low = p.reduce(if WIDE {
                        *low + p.reduce(high - anchor)
                    } else {
                        *low
                    });
                }
            }
            start += run;
        }
        for (i, sums) in low.into_iter().enumerate() {
            for (to, sum) in out[i * stride..][..WIDTH].iter_mut().zip(sums) {
                simd.store(to, sum);
            }
        }
        WIDTH
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::tests::on_each_backend;
    use crate::testing::Random;

    #[test]
    fn products_are_exact_at_the_largest_sizes() {
        let mut random = Random::new(5);
        on_each_backend(|| {
            for m in [
                1,
                2,
                12,
                99991,
                NARROW - 1,
                NARROW,
                (1 << 37) + 1,
                (1 << 50) - 1,
            ] {
                let (lanes, largest) = (Lanes::new(m).unwrap(), (0.53 * m as f64).floor());
                for (height, inner, width) in [(1, 1, 1), (3, 7, 5), (2, 8, 4), (5, 1500, 7)] {
                    let mut factor = |count: usize, sign: f64| -> Vec<Quad> {
                        let mut any = || lanes.lane(random.below(m));
                        (0..count * inner)
                            .map(|_| [largest, sign * largest, any(), any()])
                            .collect()
                    };
                    let (rows, columns) = (factor(height, 1.0), factor(width, -1.0));
                    let mut out = vec![[0.0; 4]; height * width];
                    lanes.multiply(&rows, &columns, inner, &mut out);
                    for (place, lane) in (0..4 * out.len()).map(|n| (n / 4, n % 4)) {
                        let pairs = rows[place / width * inner..]
                            .iter()
                            .zip(&columns[place % width * inner..]);
                        let exact: i128 = pairs
                            .take(inner)
                            .map(|(a, b)| a[lane] as i128 * b[lane] as i128)
                            .sum();
                        assert_eq!(
                            (exact - out[place][lane] as i128) % i128::from(m),
                            0,
                            "{m} {inner}"
                        );
                        assert!(out[place][lane].abs() <= largest);
                    }
                }
            }
        });
    }
}
