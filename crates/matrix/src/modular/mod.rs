//! Products through their images: modulo primes, and at points.
//!
//! Coefficients are lifted to Z, so the ring need not have enough points or any roots of unity.
//! Values are held four points to a vector, and each vector of points is one product of matrices.

mod consecutive;
pub(crate) mod crt;
mod fourier;
mod pointwise;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;
use polycert_mul::{Lanes, TransformPrime};
use polycert_poly::Polynomial;
use polycert_ring::WordResidues;

use self::consecutive::Consecutive;
use self::crt::{Basis, Reducer};
use self::fourier::Fourier;
use self::pointwise::{Kernel, Pointwise};
use crate::coefficients::Factors;
use crate::survey::Survey;
use crate::{Coefficients, Matrix, Result, parallel};

/// Values at four points, or four coefficients.
type Quad = [f64; 4];

/// Coefficients that are recovered at a time; their digits stay in the cache.
const BATCH: usize = 256;

/// What determines the result of a modular product.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Images {
    /// No coefficient of the product over Z is larger in size. This is the inner size, times the
    /// lesser of the factors' lengths, times the largest coefficient of each factor.
    pub bound: BigUint,
    /// The ring's own modulus, or else distinct primes whose product exceeds twice the bound,
    /// each with its points.
    pub moduli: Vec<(u64, Points)>,
}

/// Where the entries were evaluated, modulo one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Points {
    /// At this many points: 0, 1, 2 and so on.
    Consecutive(u64),
    /// At powers of a root of unity; at all of them, or at enough for the product's length.
    Powers {
        /// The root.
        root: u64,
        /// Its order, a power of two.
        order: u64,
    },
}

/// Writes the coefficients of the numbered entry into a slice of zeros.
type Load<'a> = dyn Fn(usize, &mut [f64]) + Sync + 'a;

/// Evaluation and interpolation modulo one number.
trait Evaluation {
    fn points(&self) -> Points;

    /// Fills `values` with the values of entries of this `length`, entry after entry.
    fn evaluate(&self, length: usize, load: &Load, values: &mut [Quad]);

    /// Fills `out`, entry after entry, with `scale` times the coefficients. `values` comes as one
    /// whole matrix for each quad of points.
    fn interpolate(&self, values: &[Quad], scale: u64, out: &mut [Quad]);
}

/// The moduli and points for a product.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub moduli: Vec<WordResidues>,
    /// The quads of points for each modulus.
    pub quads: usize,
    pub fourier: bool,
}

impl Layout {
    /// `None` if the primes, or their roots of unity, run out.
    pub fn new(survey: &Survey, fourier: bool) -> Option<Self> {
        let length = survey.result_length()?;
        let points = if fourier {
            TransformPrime::points_for(length)
        } else {
            length
        };
        let moduli = match own_modulus(survey, length) {
            Some(modulus) if !fourier => vec![modulus],
            _ => primes(&survey.bound())?,
        };
        Some(Self {
            moduli,
            quads: points.div_ceil(4),
            fourier,
        })
    }

    /// Whether the products of values run on the faster kernel.
    pub fn is_narrow(&self) -> bool {
        Lanes::new(self.moduli[0].modulus()).is_ok_and(|lanes| lanes.is_narrow())
    }

    /// The product, by Strassen's algorithm above `cutoff`.
    pub fn multiply<R: Coefficients>(
        &self,
        ring: &R,
        survey: &Survey,
        [left, right]: Factors<R::Element>,
        cutoff: usize,
        shared: bool,
    ) -> Result<(Matrix<Polynomial<R::Element>>, Images)> {
        let [rows, inner, columns] = survey.sizes;
        let length = survey.result_length().expect("a layout has a length");
        let basis = Basis::new(&self.moduli);
        let mut workspace = Workspace::new(survey, self.quads, cutoff, shared);
        let (mut images, mut moduli) = (Vec::new(), Vec::new());
        for (index, (&modulus, &scale)) in self.moduli.iter().zip(&basis.scales).enumerate() {
            let lanes = Lanes::new(modulus.modulus())?;
            let reducer = Reducer::new(modulus, survey.words());
            let load = |entry: &Polynomial<R::Element>, out: &mut [f64]| {
                for (exponent, coefficient) in entry.terms() {
                    out[exponent as usize] = lanes.lane(R::remainder(coefficient, &reducer));
                }
            };
            let evaluation: Box<dyn Evaluation> = if self.fourier {
                let prime = TransformPrime::get(index).expect("the layout holds this prime");
                Box::new(Fourier::new(prime, length, shared))
            } else {
                Box::new(Consecutive::new(modulus, &lanes, length, shared)?)
            };
            let by_rows = |index: usize, out: &mut [f64]| load(&left.entries()[index], out);
            let by_columns =
                |index: usize, out: &mut [f64]| load(&right[(index % inner, index / inner)], out);
            images.push(workspace.image(&lanes, &*evaluation, [&by_rows, &by_columns], scale));
            moduli.push((modulus.modulus(), evaluation.points()));
        }
        drop(workspace);

        let entries = parallel::map(shared, rows * columns, &|entry| {
            let mut coefficients = Vec::with_capacity(length);
            for start in (0..length).step_by(BATCH) {
                let rows = images
                    .iter()
                    .map(|image| &image[entry * self.quads..].as_flattened()[start..]);
                coefficients
                    .extend(ring.recover(&basis, &basis.digits(rows, BATCH.min(length - start))));
            }
            Polynomial::from_dense(ring, coefficients)
        });
        Ok((
            Matrix::from_entries(rows, columns, entries),
            Images {
                bound: survey.bound(),
                moduli,
            },
        ))
    }
}

/// The ring's modulus, if the kernel takes it and the differences of the points are units.
fn own_modulus(survey: &Survey, points: usize) -> Option<WordResidues> {
    let modulus = u64::try_from(survey.modulus.as_ref()?).ok()?;
    Lanes::new(modulus).ok()?;
    // A composite modulus has a factor up to its root, and longer products go to the transform.
    let tried = (points as u64).min(modulus.isqrt() + 1);
    let usable = (points as u64).max(2) <= modulus && points < 1 << 20;
    (usable && (2..tried).all(|step| !modulus.is_multiple_of(step)))
        .then(|| WordResidues::new(modulus).ok())?
}

/// Enough primes for integers of size up to `bound`.
fn primes(bound: &BigUint) -> Option<Vec<WordResidues>> {
    if bound.bits() > 49 * TransformPrime::COUNT as u64 {
        return None;
    }
    // The margin covers the rounding of the quotient in the CRT.
    let needed = (bound << 1u8) + (bound >> 8u8) + 1u8;
    let (mut primes, mut product) = (Vec::new(), BigUint::from(1u8));
    while product <= needed {
        let prime = TransformPrime::get(primes.len())?.residues();
        product *= prime.modulus();
        primes.push(prime);
    }
    Some(primes)
}

/// The values of both factors and of the product, in memory that serves one modulus after another.
struct Workspace {
    pointwise: Pointwise,
    lengths: [usize; 2],
    factors: [Vec<Quad>; 2],
    product: Vec<Quad>,
}

impl Workspace {
    fn new(survey: &Survey, quads: usize, cutoff: usize, shared: bool) -> Self {
        let sizes @ [rows, inner, columns] = survey.sizes;
        let values = |entries: usize| vec![[0.0; 4]; entries * quads];
        Self {
            pointwise: Pointwise {
                sizes,
                quads,
                cutoff,
                shared,
            },
            lengths: survey
                .factors
                .each_ref()
                .map(|factor| factor.length as usize),
            factors: [values(rows * inner), values(inner * columns)],
            product: values(rows * columns),
        }
    }

    /// The coefficients of the product modulo one number, times `scale`. The left factor is
    /// loaded by rows and the right one by columns.
    fn image(
        &mut self,
        kernel: &impl Kernel,
        evaluation: &dyn Evaluation,
        loads: [&Load; 2],
        scale: u64,
    ) -> Vec<Quad> {
        for ((values, load), length) in self.factors.iter_mut().zip(loads).zip(self.lengths) {
            evaluation.evaluate(length, load, values);
        }
        self.pointwise
            .multiply(kernel, &self.factors, &mut self.product);
        let mut image = vec![[0.0; 4]; self.product.len()];
        evaluation.interpolate(&self.product, scale, &mut image);
        image
    }
}
