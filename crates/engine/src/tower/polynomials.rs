//! Polynomials in any number of columns, none included.

use std::borrow::Cow;
use std::sync::Arc;

use polycert_poly::{MultiPolynomial, MultiPolynomialRing};
use polycert_ring::{Result, Ring};

use super::{Element, Kernels, Layer, Tower};

/// `coefficients[columns]`. Without columns it is the ring of coefficients itself, so that
/// numbers pay nothing for being polynomials.
#[derive(Clone)]
pub(crate) struct Polynomials {
    pub ring: Tower,
    pub coefficients: Tower,
    /// Ascending.
    pub columns: Vec<usize>,
}

impl Polynomials {
    pub fn new(coefficients: Tower, columns: Vec<usize>) -> Self {
        let mut all = Self {
            ring: coefficients.clone(),
            coefficients,
            columns,
        };
        if !all.columns.is_empty() {
            all.ring = all
                .ring
                .with(Layer::Polynomials(all.library_ring(), all.columns.clone()));
        }
        all
    }

    /// The ring of [`Polynomials::terms`].
    pub fn library_ring(&self) -> MultiPolynomialRing<Tower, Kernels> {
        MultiPolynomialRing::with_strategy(
            self.coefficients.clone(),
            self.columns.len(),
            Kernels::new(&self.ring),
        )
    }

    pub fn terms<'a>(&self, a: &'a Element) -> Cow<'a, MultiPolynomial<Element>> {
        if self.columns.is_empty() {
            Cow::Owned(MultiPolynomial::constant(&self.coefficients, 0, a.clone()))
        } else {
            Cow::Borrowed(a.get())
        }
    }

    /// The same, without a copy if nothing else shares them.
    pub fn take_terms(&self, a: Element) -> MultiPolynomial<Element> {
        match a {
            Element::Polynomial(terms) if !self.columns.is_empty() => Arc::unwrap_or_clone(terms),
            _ => self.terms(&a).into_owned(),
        }
    }

    pub fn element(&self, terms: MultiPolynomial<Element>) -> Element {
        if self.columns.is_empty() {
            terms
                .into_parts()
                .1
                .pop()
                .unwrap_or_else(|| self.ring.zero())
        } else {
            terms.into()
        }
    }

    pub fn constant(&self, coefficient: Element) -> Element {
        self.element(MultiPolynomial::constant(
            &self.coefficients,
            self.columns.len(),
            coefficient,
        ))
    }

    pub fn is_constant(&self, a: &Element) -> bool {
        self.columns.is_empty() || self.terms(a).is_constant()
    }

    /// Whether the first `count` columns are absent from `a`.
    pub fn is_free_of(&self, a: &Element, count: usize) -> bool {
        count == 0
            || self
                .terms(a)
                .leading_term()
                .is_none_or(|(top, _)| top[..count].iter().all(|&e| e == 0))
    }

    pub fn leading_coefficient(&self, a: &Element) -> Element {
        let terms = self.terms(a);
        terms
            .leading_term()
            .map_or_else(|| self.coefficients.zero(), |term| term.1.clone())
    }

    /// The coefficient of a monomial in the first few columns.
    pub fn coefficient(&self, a: &Element, monomial: &[u64]) -> Result<Element> {
        let (terms, zeros) = (self.terms(a), vec![0; monomial.len()]);
        let part = terms.terms().filter_map(|(whole, c)| {
            Some(([&zeros, whole.strip_prefix(monomial)?].concat(), c.clone()))
        });
        Ok(self.element(MultiPolynomial::from_terms(
            &self.coefficients,
            self.columns.len(),
            part,
        )?))
    }

    /// The coefficient of the highest monomial in the first `count` columns.
    pub fn leading_part(&self, a: &Element, count: usize) -> Result<Element> {
        self.coefficient(
            a,
            self.terms(a)
                .leading_term()
                .map_or(&[], |(top, _)| &top[..count]),
        )
    }
}
