//! Products of polynomials over a tower, by way of the kernels for Z and Z/m.

use std::sync::Arc;

use num_bigint::BigInt;
use polycert_mul::{
    Algorithm, NoLog, Options, WORD_KERNELS, merged_product, multiply, multiply_multi,
};
use polycert_poly::{MultiPolynomial, Polynomial, Strategy, WordKernels};
use polycert_ring::{BigResidues, DecidableEq, Error, Integers, Result, Ring};

use super::element::Part;
use super::{Element, Extent, Flat, FlatFraction, Layer, Polynomials, Tower};
use crate::budget::Budget;

/// Up to this many pairs of terms, converting costs more than the kernels save.
const FEW_PAIRS: usize = 32;
/// The work of one operation on coefficients, in the library's count.
const OPERATION: u64 = 4;

/// The strategy of every ring of polynomials in a tower.
#[derive(Clone)]
pub(crate) struct Kernels(Arc<Budget>);

impl Kernels {
    pub fn new(tower: &Tower) -> Self {
        Self(tower.budget.clone())
    }
}

impl Budget {
    /// Options that hold one product to what is left, with coefficients of about this size.
    pub fn product_options(&self, algorithm: Algorithm, words: u64) -> Options {
        let mut options = Options::from(algorithm);
        options.length_limit = self.limits.value_bytes / 8 / words.max(1);
        options.work_limit = self.left() / OPERATION;
        options
    }
}

fn extent<'a>(exponents: &'a [u64], coefficients: &[Element]) -> Extent<'a> {
    let words = coefficients
        .iter()
        .map(Element::words)
        .max()
        .map_or(1, |words| words - 3);
    Extent {
        exponents,
        terms: coefficients.len(),
        words,
    }
}

fn is_quick(f: usize, g: usize) -> bool {
    f.min(g) <= 1 || f.saturating_mul(g) <= FEW_PAIRS
}

/// A product with one term keeps the order of the terms, so it needs no sorting.
fn times_term(
    tower: &Tower,
    f: &MultiPolynomial<Element>,
    term: &MultiPolynomial<Element>,
) -> Result<MultiPolynomial<Element>> {
    let mut exponents = f.exponents().to_vec();
    for (exponent, shift) in exponents.iter_mut().zip(term.exponents().iter().cycle()) {
        *exponent = exponent
            .checked_add(*shift)
            .ok_or(Error::ExponentOverflow)?;
    }
    let coefficients = f
        .coefficients()
        .iter()
        .map(|c| tower.mul(c, &term.coefficients()[0]));
    MultiPolynomial::from_parts(
        tower,
        f.variables(),
        exponents,
        coefficients.collect::<Result<_>>()?,
    )
}

fn univariate_product<R: DecidableEq<Element: Part + 'static>>(
    tower: &Tower,
    ring: &R,
    factors: [&Polynomial<Element>; 2],
    options: &Options,
) -> Result<Polynomial<Element>> {
    let [f, g] = factors.map(|f| f.map(ring, |c| Ok(c.get::<R::Element>().clone())));
    let (product, _) = multiply(ring, &f?, &g?, options, &mut NoLog)?;
    Polynomial::from_terms(
        tower,
        product
            .into_terms()
            .map(|(exponent, c)| (exponent, c.into())),
    )
}

fn multivariate_product<R: DecidableEq<Element: Part + 'static>>(
    tower: &Tower,
    ring: &R,
    factors: [&MultiPolynomial<Element>; 2],
    options: &Options,
) -> Result<(MultiPolynomial<Element>, Algorithm)> {
    if let (Layer::Integers(_), Algorithm::Auto) = (tower.layer(), options.algorithm)
        && let Some(product) = merged_product(factors[0], factors[1], Element::get)
    {
        return Ok((product, Algorithm::Schoolbook));
    }
    let [f, g] = factors.map(|f| f.map(ring, |c| Ok(c.get::<R::Element>().clone())));
    let (product, ran) = multiply_multi(ring, &f?, &g?, options)?;
    let (variables, (exponents, coefficients)) = (product.variables(), product.into_parts());
    let coefficients = coefficients.into_iter().map(Into::into).collect();
    Ok((
        MultiPolynomial::from_ordered_parts(variables, exponents, coefficients),
        ran,
    ))
}

/// Applies `$body` to the ring if it is Z or Z/m.
macro_rules! with_kernels {
    ($tower:expr, $ring:ident => $body:expr, $otherwise:expr) => {
        match $tower.layer() {
            Layer::Integers($ring) => $body,
            Layer::Words($ring) => $body,
            Layer::Residues($ring) => $body,
            _ => $otherwise,
        }
    };
}

impl Kernels {
    fn prepare(&self, f: Extent<'_>, g: Extent<'_>, algorithm: Algorithm) -> Result<Options> {
        let options = self.0.product_options(algorithm, f.words + g.words);
        f.charge_product(g, &self.0)?;
        Ok(options)
    }

    fn prepare_multi(
        &self,
        factors: [&MultiPolynomial<Element>; 2],
        algorithm: Algorithm,
    ) -> Result<Options> {
        let [f, g] = factors.map(|f| extent(f.exponents(), f.coefficients()));
        self.prepare(f, g, algorithm)
    }
}

impl Strategy<Tower> for Kernels {
    fn mul(
        &self,
        tower: &Tower,
        f: &Polynomial<Element>,
        g: &Polynomial<Element>,
    ) -> Result<Polynomial<Element>> {
        let [left, right] = [f, g].map(|f| extent(f.exponents(), f.coefficients()));
        let options = self.prepare(left, right, Algorithm::Auto)?;
        if is_quick(f.term_count(), g.term_count()) {
            return f.schoolbook(tower, g);
        }
        with_kernels!(
            tower,
            ring => univariate_product(tower, ring, [f, g], &options),
            Ok(multiply(tower, f, g, &options, &mut NoLog)?.0)
        )
    }

    fn mul_multi(
        &self,
        tower: &Tower,
        f: &MultiPolynomial<Element>,
        g: &MultiPolynomial<Element>,
    ) -> Result<MultiPolynomial<Element>> {
        let options = self.prepare_multi([f, g], Algorithm::Auto)?;
        match (f.term_count(), g.term_count()) {
            (1, _) => return times_term(tower, g, f),
            (_, 1) => return times_term(tower, f, g),
            _ => {}
        }
        if is_quick(f.term_count(), g.term_count()) && !matches!(tower.layer(), Layer::Integers(_))
        {
            return f.schoolbook(tower, g);
        }
        let (product, _) = with_kernels!(
            tower,
            ring => multivariate_product(tower, ring, [f, g], &options)?,
            multiply_multi(tower, f, g, &options)?
        );
        Ok(product)
    }

    fn spend(&self, operations: u64) -> Result<()> {
        self.0.spend(operations.saturating_mul(OPERATION))
    }

    fn word_kernels(&self) -> Option<&'static WordKernels> {
        Some(&WORD_KERNELS)
    }
}

impl Polynomials {
    /// `a*b` as one product over Z or Z/m, and the algorithm that ran. `algorithm` is `Auto` or
    /// `Ntt`. Relations are applied once, at the end.
    pub fn product(
        &self,
        a: &Element,
        b: &Element,
        algorithm: Algorithm,
    ) -> Result<(Element, Algorithm)> {
        let (tower, kernels) = (&self.coefficients, Kernels::new(&self.ring));
        with_kernels!(
            tower,
            ring => {
                let (f, g) = (self.terms(a), self.terms(b));
                let options = kernels.prepare_multi([&f, &g], algorithm)?;
                let (product, ran) = multivariate_product(tower, ring, [&f, &g], &options)?;
                Ok((self.element(product), ran))
            },
            self.flat_product(a, b, algorithm)
        )
    }

    fn flat_product(
        &self,
        a: &Element,
        b: &Element,
        algorithm: Algorithm,
    ) -> Result<(Element, Algorithm)> {
        let residues = self.ring.modulus().map(BigResidues::new).transpose()?;
        let times = |f: &Flat, g: &Flat, algorithm| {
            let [left, right] = [f, g].map(|f| Extent {
                exponents: f.exponents(),
                terms: f.term_count(),
                words: 1 + f.coefficients().iter().map(BigInt::bits).max().unwrap_or(0) / 64,
            });
            let options = Kernels::new(&self.ring).prepare(left, right, algorithm)?;
            match &residues {
                Some(ring) => multiply_multi(ring, f, g, &options),
                None => multiply_multi(&Integers, f, g, &options),
            }
        };
        let (a, b) = (self.ring.flatten(a)?, self.ring.flatten(b)?);
        let (numerator, ran) = times(&a.numerator, &b.numerator, algorithm)?;
        let denominator = match (a.denominator, b.denominator) {
            (Some(a), Some(b)) => Some(times(&a, &b, Algorithm::Auto)?.0),
            (a, b) => a.or(b),
        };
        Ok((
            self.ring.unflatten_fraction(&FlatFraction {
                numerator,
                denominator,
            })?,
            ran,
        ))
    }
}
