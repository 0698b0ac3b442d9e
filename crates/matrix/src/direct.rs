//! The standard and Strassen products of matrices of polynomials, with each choice for the entries.

use num_bigint::BigInt;
use polycert_mul::{Extent, IntegerTransform, NoLog, Spectrum, WordTransform};
use polycert_poly::{Polynomial, PolynomialRing, Strategy};
use polycert_ring::{DecidableEq, Ring, WordResidues};

use crate::coefficients::{Big, Factors};
use crate::numbers::WordByWord;
use crate::standard::skipping_zeros;
use crate::strassen::{Leaf, Logged, Recursion};
use crate::{Matrix, Numbers, Options, Polynomials, Result, parallel};

type Entries<E> = Matrix<Polynomial<E>>;

/// The standard or Strassen product over the ring `R`.
pub(crate) type Direct<R, E = <R as Ring>::Element> =
    fn(&R, Factors<E>, &Options) -> Result<Logged<Polynomial<E>>>;

pub(crate) fn over_words(
    ring: &WordResidues,
    factors: Factors<u64>,
    options: &Options,
) -> Result<Logged<Polynomial<u64>>> {
    run(ring, factors, options, &|left, right| {
        let transform = WordTransform::new(ring, length(left), length(right), left.columns());
        let forward = |coefficients: &[u64]| transform.forward(coefficients);
        by_spectra(ring, [left, right], [&forward, &forward], &|pairs| {
            transform.sum_of_products(pairs)
        })
    })
}

pub(crate) fn over_integers(
    ring: &impl Big,
    factors: Factors<BigInt>,
    options: &Options,
) -> Result<Logged<Polynomial<BigInt>>> {
    let leaf = |left: &Entries<BigInt>, right: &Entries<BigInt>| {
        let extent = |matrix: &Entries<BigInt>| {
            let bits = matrix
                .entries()
                .iter()
                .map(|entry| Extent::of(entry.coefficients()).bits);
            Extent {
                length: length(matrix),
                bits: bits.fold(0, u64::max),
            }
        };
        let transform = IntegerTransform::new(extent(left), extent(right), left.columns());
        by_spectra(
            ring,
            [left, right],
            [&|list| transform.forward_left(list), &|list| {
                transform.forward_right(list)
            }],
            &|pairs| {
                transform
                    .sum_of_products(pairs)
                    .into_iter()
                    .map(|n| ring.reduced(n))
                    .collect()
            },
        )
    };
    let threshold = match options.numbers {
        Numbers::Auto => return run(ring, factors, options, &leaf),
        Numbers::Standard => usize::MAX,
        Numbers::Karatsuba => options.threshold,
    };
    run(&WordByWord { ring, threshold }, factors, options, &leaf)
}

/// Multiplies entries as some options say.
struct Chosen(polycert_mul::Options);

impl<R: DecidableEq<Element: 'static>> Strategy<R> for Chosen {
    fn mul(
        &self,
        ring: &R,
        f: &Polynomial<R::Element>,
        g: &Polynomial<R::Element>,
    ) -> polycert_ring::Result<Polynomial<R::Element>> {
        Ok(polycert_mul::multiply(ring, f, g, &self.0, &mut NoLog)?.0)
    }
}

/// `transformed` is the product of the leaves when the entries go through the transform.
fn run<R: DecidableEq<Element: Send + Sync + 'static> + Sync>(
    ring: &R,
    [left, right]: Factors<R::Element>,
    options: &Options,
    transformed: &Leaf<Polynomial<R::Element>>,
) -> Result<Logged<Polynomial<R::Element>>> {
    let ring = &PolynomialRing::with_strategy(ring, Chosen(options.for_entries()));
    let leaf = |left: &_, right: &_| match options.polynomials {
        Polynomials::Fft => transformed(left, right),
        _ => skipping_zeros(ring, left, right, Polynomial::is_zero),
    };
    Recursion {
        ring,
        cutoff: options.cutoff.unwrap_or(usize::MAX),
        leaf: &leaf,
    }
    .run(left, right, options.depth)
}

fn length<E>(matrix: &Entries<E>) -> usize {
    matrix
        .entries()
        .iter()
        .filter_map(Polynomial::degree)
        .fold(0, u64::max) as usize
        + 1
}

type Forward<'a, E> = dyn Fn(&[E]) -> Spectrum + Sync + 'a;
type SumOfProducts<'a, E> = dyn Fn(&[(&Spectrum, &Spectrum)]) -> Vec<E> + Sync + 'a;

/// Rows by columns, with each nonzero entry transformed once and each sum transformed back once.
fn by_spectra<R: DecidableEq<Element: Send + Sync> + Sync>(
    ring: &R,
    factors: Factors<R::Element>,
    forward: [&Forward<R::Element>; 2],
    sum_of_products: &SumOfProducts<R::Element>,
) -> Result<Entries<R::Element>> {
    let [rows, inner, columns] = factors[0].product_sizes(factors[1])?;
    let shared = parallel::pays([
        rows * columns,
        inner,
        length(factors[0]) + length(factors[1]),
    ]);
    let spectra = |side: usize| {
        let entries = factors[side].entries();
        let spectrum = |index: usize| match &entries[index] {
            entry if entry.is_zero() => Ok(None),
            entry => Ok(Some(forward[side](&entry.to_dense(ring)?))),
        };
        parallel::map(shared, entries.len(), &spectrum)
            .into_iter()
            .collect::<Result<Vec<_>>>()
    };
    let (left, right) = (spectra(0)?, spectra(1)?);
    let entries = parallel::map(shared, rows * columns, &|index| {
        let (row, column) = (index / columns, index % columns);
        let pair = |k: usize| {
            left[row * inner + k]
                .as_ref()
                .zip(right[k * columns + column].as_ref())
        };
        match &(0..inner).filter_map(pair).collect::<Vec<_>>()[..] {
            [] => Polynomial::zero(),
            pairs => Polynomial::from_dense(ring, sum_of_products(pairs)),
        }
    });
    Ok(Matrix::from_entries(rows, columns, entries))
}
