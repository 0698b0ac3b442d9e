//! Sparse polynomials in several variables.

mod arithmetic;
pub(crate) mod division;
mod packed;
mod ring;
mod views;

pub use ring::MultiPolynomialRing;

use polycert_ring::{DecidableEq, Error, Result};

use crate::Polynomial;

const WRONG_VARIABLES: Error = Error::Invalid("the numbers of variables differ");

/// A sparse polynomial in a fixed number of variables, with coefficients of type `E`.
///
/// A monomial is a slice with one exponent for each variable. The monomials strictly increase in
/// lexicographic order, variable 0 counting most, and no coefficient is zero. Methods take the
/// ring of the coefficients; mixing different numbers of variables is an error.
///
/// ```
/// use polycert_poly::MultiPolynomial;
/// use polycert_ring::Integers;
///
/// let x = MultiPolynomial::variable(&Integers, 2, 0)?;
/// let y = MultiPolynomial::variable(&Integers, 2, 1)?;
/// let product = x.add(&Integers, &y)?.schoolbook(&Integers, &x.sub(&Integers, &y)?)?;
/// assert_eq!(product.exponents(), [0, 2, 2, 0]);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultiPolynomial<E> {
    variables: usize,
    exponents: Vec<u64>,
    coefficients: Vec<E>,
}

impl<E> MultiPolynomial<E> {
    /// The polynomial with no terms.
    pub const fn zero(variables: usize) -> Self {
        Self {
            variables,
            exponents: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    /// The constant `value`.
    pub fn constant<R: DecidableEq<Element = E>>(ring: &R, variables: usize, value: E) -> Self {
        let mut constant = Self::zero(variables);
        constant.push(ring, &vec![0; variables], value);
        constant
    }

    /// The variable numbered `index`, from 0.
    pub fn variable<R: DecidableEq<Element = E>>(
        ring: &R,
        variables: usize,
        index: usize,
    ) -> Result<Self> {
        Self::from_univariate(variables, index, Polynomial::monomial(ring, 1, ring.one()))
    }

    /// The sum of `terms`, which may come in any order and repeat monomials.
    pub fn from_terms<R: DecidableEq<Element = E>, M: AsRef<[u64]>>(
        ring: &R,
        variables: usize,
        terms: impl IntoIterator<Item = (M, E)>,
    ) -> Result<Self> {
        let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
        for (monomial, coefficient) in terms {
            if monomial.as_ref().len() != variables {
                return Err(WRONG_VARIABLES);
            }
            exponents.extend_from_slice(monomial.as_ref());
            coefficients.push(coefficient);
        }
        Self::from_parts(ring, variables, exponents, coefficients)
    }

    /// Like [`MultiPolynomial::from_terms`], with the monomials end to end in `exponents`.
    /// If the terms are in order and nonzero, it keeps both vectors as they are.
    pub fn from_parts<R: DecidableEq<Element = E>>(
        ring: &R,
        variables: usize,
        exponents: Vec<u64>,
        coefficients: Vec<E>,
    ) -> Result<Self> {
        if Some(exponents.len()) != coefficients.len().checked_mul(variables) {
            return Err(WRONG_VARIABLES);
        }
        let raw = Self {
            variables,
            exponents,
            coefficients,
        };
        if raw.monomials().is_sorted_by(|a, b| a < b)
            && !raw.coefficients.iter().any(|c| ring.is_zero(c))
        {
            return Ok(raw);
        }
        let monomials = (0..).map(|term| &raw.exponents[term * variables..][..variables]);
        let mut terms: Vec<_> = raw.coefficients.into_iter().zip(monomials).collect();
        terms.sort_by_key(|term| term.1);
        let mut sum = Self::zero(variables);
        let mut terms = terms.into_iter().peekable();
        while let Some((mut coefficient, monomial)) = terms.next() {
            while let Some((like, _)) = terms.next_if(|term| term.1 == monomial) {
                ring.add_assign(&mut coefficient, &like)?;
            }
            sum.push(ring, monomial, coefficient);
        }
        Ok(sum)
    }

    /// [`MultiPolynomial::from_parts`] for terms that are known to be in order and nonzero.
    #[doc(hidden)]
    pub fn from_ordered_parts(variables: usize, exponents: Vec<u64>, coefficients: Vec<E>) -> Self {
        let polynomial = Self {
            variables,
            exponents,
            coefficients,
        };
        debug_assert!(polynomial.monomials().is_sorted_by(|a, b| a < b));
        polynomial
    }

    /// `polynomial`, in the variable numbered `index`.
    pub fn from_univariate(
        variables: usize,
        index: usize,
        polynomial: Polynomial<E>,
    ) -> Result<Self> {
        if index >= variables {
            return Err(Error::Invalid("there is no such variable"));
        }
        let (mut exponents, coefficients) = polynomial.into_parts();
        if variables > 1 {
            let powers = std::mem::replace(&mut exponents, vec![0; coefficients.len() * variables]);
            for (monomial, power) in exponents.chunks_mut(variables).zip(powers) {
                monomial[index] = power;
            }
        }
        Ok(Self {
            variables,
            exponents,
            coefficients,
        })
    }

    /// The number of variables, whether or not they occur.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.leading_term()
            .is_none_or(|(monomial, _)| monomial.iter().all(|&exponent| exponent == 0))
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    /// The monomials end to end, lowest first.
    pub fn exponents(&self) -> &[u64] {
        &self.exponents
    }

    /// The nonzero coefficients, lowest term first.
    pub fn coefficients(&self) -> &[E] {
        &self.coefficients
    }

    /// The monomials, lowest first.
    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &[u64]> + ExactSizeIterator + Clone {
        (0..self.term_count()).map(|term| self.monomial(term))
    }

    /// The terms as monomial and coefficient, lowest first.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&[u64], &E)> + ExactSizeIterator + Clone {
        self.monomials().zip(&self.coefficients)
    }

    /// The exponents and the coefficients, as [`MultiPolynomial::from_parts`] takes them.
    pub fn into_parts(self) -> (Vec<u64>, Vec<E>) {
        (self.exponents, self.coefficients)
    }

    /// The highest term; `None` for zero.
    pub fn leading_term(&self) -> Option<(&[u64], &E)> {
        self.terms().next_back()
    }

    /// The highest exponent of each variable; all 0 for zero.
    pub fn degrees(&self) -> Vec<u64> {
        let mut degrees = vec![0; self.variables];
        for monomial in self.monomials() {
            degrees
                .iter_mut()
                .zip(monomial)
                .for_each(|(degree, &exponent)| *degree = exponent.max(*degree));
        }
        degrees
    }

    /// Converts each coefficient to an element of `target`, and drops those that become zero.
    pub fn map<T: DecidableEq>(
        &self,
        target: &T,
        mut convert: impl FnMut(&E) -> Result<T::Element>,
    ) -> Result<MultiPolynomial<T::Element>> {
        let mut image = MultiPolynomial::with_capacity(self.variables, self.term_count());
        for (monomial, coefficient) in self.terms() {
            image.push(target, monomial, convert(coefficient)?);
        }
        Ok(image)
    }

    /// Whether the two are equal in `ring`. This differs from `==` only if an element has several
    /// representations.
    pub fn equal<R: DecidableEq<Element = E>>(&self, ring: &R, other: &Self) -> bool {
        (self.variables, self.term_count()) == (other.variables, other.term_count())
            && self.exponents == other.exponents
            && self
                .coefficients
                .iter()
                .zip(&other.coefficients)
                .all(|(a, b)| ring.equal(a, b))
    }

    fn with_capacity(variables: usize, terms: usize) -> Self {
        Self {
            variables,
            exponents: Vec::with_capacity(variables * terms),
            coefficients: Vec::with_capacity(terms),
        }
    }

    pub(crate) fn monomial(&self, term: usize) -> &[u64] {
        &self.exponents[term * self.variables..][..self.variables]
    }

    /// Appends a term above all the others, unless it is zero.
    pub(crate) fn push<R: DecidableEq<Element = E>>(
        &mut self,
        ring: &R,
        monomial: &[u64],
        coefficient: E,
    ) {
        debug_assert!(self.monomials().next_back() < Some(monomial));
        if !ring.is_zero(&coefficient) {
            self.exponents.extend_from_slice(monomial);
            self.coefficients.push(coefficient);
        }
    }

    pub(crate) fn check_variables(&self, other: &Self) -> Result<()> {
        if self.variables == other.variables {
            Ok(())
        } else {
            Err(WRONG_VARIABLES)
        }
    }
}

impl<E: Clone> MultiPolynomial<E> {
    /// The same polynomial in one variable; `None` if any but the one numbered `index` occurs.
    pub fn to_univariate<R: DecidableEq<Element = E>>(
        &self,
        ring: &R,
        index: usize,
    ) -> Option<Polynomial<E>> {
        let mut polynomial = Polynomial::with_capacity(self.term_count());
        for (exponent, c) in self
            .exponents_of_only(index)?
            .into_iter()
            .zip(&self.coefficients)
        {
            polynomial.push(ring, exponent, c.clone());
        }
        Some(polynomial)
    }

    /// The same without a copy of the coefficients. It gives itself back if another variable occurs.
    #[doc(hidden)]
    pub fn into_univariate(self, index: usize) -> std::result::Result<Polynomial<E>, Self> {
        match self.exponents_of_only(index) {
            Some(exponents) => Ok(Polynomial::from_ordered_parts(exponents, self.coefficients)),
            None => Err(self),
        }
    }

    fn exponents_of_only(&self, index: usize) -> Option<Vec<u64>> {
        let only = |monomial: &[u64]| {
            let is_alone = (monomial.iter().enumerate()).all(|(at, &e)| at == index || e == 0);
            is_alone.then(|| monomial.get(index).copied().unwrap_or(0))
        };
        self.monomials().map(only).collect()
    }
}
