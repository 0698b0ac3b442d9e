//! A polynomial over any ring that is Z or Z/m, read as one with integer coefficients.

use std::borrow::Cow;

use polycert_ring::{BigInt, Error, Result, Ring};

use super::field::{FiniteField, List};

trait Integers {
    fn get(&self, term: usize) -> Option<Cow<'_, BigInt>>;
}

impl<R: Ring> Integers for (&R, &[R::Element]) {
    fn get(&self, term: usize) -> Option<Cow<'_, BigInt>> {
        self.0.as_integer(&self.1[term])
    }
}

/// It borrows the terms, so the modular methods are compiled once and copy nothing.
pub(crate) struct Lifted<'a> {
    /// The monomials end to end, lowest first.
    exponents: &'a [u64],
    variables: usize,
    coefficients: Box<dyn Integers + 'a>,
}

impl<'a> Lifted<'a> {
    /// There must be a term and a variable.
    pub fn new<R: Ring>(ring: &'a R, exponents: &'a [u64], coefficients: &'a [R::Element]) -> Self {
        Self {
            exponents,
            variables: exponents.len() / coefficients.len(),
            coefficients: Box::new((ring, coefficients)),
        }
    }

    pub(super) fn term_count(&self) -> usize {
        self.monomials().len()
    }

    pub(super) fn monomials(&self) -> std::slice::ChunksExact<'a, u64> {
        self.exponents.chunks_exact(self.variables)
    }

    pub(super) fn coefficient(&self, term: usize) -> Result<Cow<'_, BigInt>> {
        self.coefficients
            .get(term)
            .ok_or(Error::Unsupported("conversion to integers"))
    }

    /// The degree of a polynomial in `variable` alone.
    pub(super) fn degree(&self, variable: usize) -> u64 {
        self.monomials().next_back().map_or(0, |top| top[variable])
    }

    /// The bits of the largest coefficient.
    pub(super) fn height(&self) -> Result<u64> {
        (0..self.term_count())
            .try_fold(0, |most, term| Ok(self.coefficient(term)?.bits().max(most)))
    }

    /// The image of each term's coefficient.
    pub(super) fn images<F: FiniteField>(&self, field: &F) -> Result<List<F>> {
        let mut images = Vec::with_capacity(self.term_count());
        for term in 0..self.term_count() {
            images.push(field.image(&*self.coefficient(term)?));
        }
        Ok(images)
    }

    /// The images of all the coefficients of a polynomial in `variable` alone, zeros included.
    pub(super) fn dense_image<F: FiniteField>(
        &self,
        field: &F,
        variable: usize,
    ) -> Result<List<F>> {
        let images = self.images(field)?;
        let length = self.degree(variable) as usize + 1;
        if length == images.len() {
            return Ok(images);
        }
        let mut dense = vec![field.zero(); length];
        for (monomial, image) in self.monomials().zip(images) {
            dense[monomial[variable] as usize] = image;
        }
        Ok(dense)
    }
}
