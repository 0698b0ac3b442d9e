//! Sparse polynomials in one variable.

mod arithmetic;
mod division;
mod ring;

pub use ring::PolynomialRing;

use polycert_ring::{DecidableEq, Error, Result, Ring};

/// A sparse polynomial in one variable with coefficients of type `E`.
///
/// Its exponents strictly increase and no coefficient is zero. Every way to build one keeps this
/// true, also where the ring has zero divisors. Methods take the ring of the coefficients.
///
/// ```
/// use polycert_poly::Polynomial;
/// use polycert_ring::WordResidues;
///
/// let ring = WordResidues::new(6)?;
/// let f = Polynomial::from_terms(&ring, [(1_000_000_000_000, 2), (0, 1)])?;
/// let g = Polynomial::monomial(&ring, 1, 3);
/// assert_eq!(f.schoolbook(&ring, &g)?, g);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<E> {
    exponents: Vec<u64>,
    coefficients: Vec<E>,
}

impl<E> Default for Polynomial<E> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<E> Polynomial<E> {
    /// The polynomial with no terms.
    pub const fn zero() -> Self {
        Self {
            exponents: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.exponents.is_empty()
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.exponents.len()
    }

    /// The highest exponent; `None` for zero.
    pub fn degree(&self) -> Option<u64> {
        self.exponents.last().copied()
    }

    /// The coefficient of the highest term; `None` for zero.
    pub fn leading_coefficient(&self) -> Option<&E> {
        self.coefficients.last()
    }

    /// The coefficient of `x^exponent`; `None` where it is zero.
    pub fn coefficient(&self, exponent: u64) -> Option<&E> {
        Some(&self.coefficients[self.exponents.binary_search(&exponent).ok()?])
    }

    /// The exponents, lowest first.
    pub fn exponents(&self) -> &[u64] {
        &self.exponents
    }

    /// The nonzero coefficients, in the order of [`Polynomial::exponents`].
    pub fn coefficients(&self) -> &[E] {
        &self.coefficients
    }

    /// The terms as exponent and coefficient, lowest first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (u64, &E)> + ExactSizeIterator + Clone {
        self.exponents.iter().copied().zip(&self.coefficients)
    }

    /// The terms by value, lowest first.
    pub fn into_terms(self) -> impl DoubleEndedIterator<Item = (u64, E)> + ExactSizeIterator {
        self.exponents.into_iter().zip(self.coefficients)
    }

    /// `coefficient·x^exponent`.
    pub fn monomial<R: DecidableEq<Element = E>>(ring: &R, exponent: u64, coefficient: E) -> Self {
        let mut monomial = Self::zero();
        monomial.push(ring, exponent, coefficient);
        monomial
    }

    /// The sum of `terms`, which may come in any order and repeat exponents.
    /// It takes linear time if the exponents increase or decrease throughout.
    pub fn from_terms<R: DecidableEq<Element = E>>(
        ring: &R,
        terms: impl IntoIterator<Item = (u64, E)>,
    ) -> Result<Self> {
        let mut terms = terms.into_iter();
        let mut sum = Self::with_capacity(terms.size_hint().0);
        while let Some((exponent, coefficient)) = terms.next() {
            if sum.degree() >= Some(exponent) {
                let all = sum
                    .into_terms()
                    .chain([(exponent, coefficient)])
                    .chain(terms);
                return Self::from_unordered(ring, all.collect());
            }
            sum.push(ring, exponent, coefficient);
        }
        Ok(sum)
    }

    fn from_unordered<R: DecidableEq<Element = E>>(
        ring: &R,
        mut terms: Vec<(u64, E)>,
    ) -> Result<Self> {
        terms.sort_by_key(|term| term.0);
        let mut sum = Self::with_capacity(terms.len());
        let mut terms = terms.into_iter().peekable();
        while let Some((exponent, mut coefficient)) = terms.next() {
            while let Some((_, like)) = terms.next_if(|term| term.0 == exponent) {
                ring.add_assign(&mut coefficient, &like)?;
            }
            sum.push(ring, exponent, coefficient);
        }
        Ok(sum)
    }

    /// The polynomial whose coefficient of `x^i` is `coefficients[i]`. It reuses the vector.
    pub fn from_dense<R: DecidableEq<Element = E>>(ring: &R, mut coefficients: Vec<E>) -> Self {
        // Blocks without a zero, the usual case, are tested and numbered without a branch a term.
        const BLOCK: usize = 64;
        let mut exponents = Vec::with_capacity(coefficients.len());
        for start in (0..coefficients.len()).step_by(BLOCK) {
            let (kept, end) = (exponents.len(), coefficients.len().min(start + BLOCK));
            let block = coefficients[start..end].iter();
            if block.fold(false, |has_zero, a| has_zero | ring.is_zero(a)) {
                // The zeros may be many and unpredictable, so there is no branch here either.
                let (mut places, mut count) = ([0; BLOCK], 0);
                for (index, a) in (start as u64..).zip(&coefficients[start..end]) {
                    places[count % BLOCK] = index;
                    count += usize::from(!ring.is_zero(a));
                }
                for (to, &from) in (kept..).zip(&places[..count]) {
                    coefficients.swap(to, from as usize);
                }
                exponents.extend_from_slice(&places[..count]);
            } else {
                exponents.extend(start as u64..end as u64);
                if kept < start {
                    // What stands between is zeros, of which no more than a block need move up.
                    let (zeros, block) = coefficients[kept..end].split_at_mut(start - kept);
                    match zeros.get_mut(..block.len()) {
                        Some(zeros) => zeros.swap_with_slice(block),
                        None => coefficients[kept..end].rotate_left(start - kept),
                    }
                }
            }
        }
        coefficients.truncate(exponents.len());
        Self {
            exponents,
            coefficients,
        }
    }

    /// Converts each coefficient to an element of `target`, and drops those that become zero.
    pub fn map<T: DecidableEq>(
        &self,
        target: &T,
        mut convert: impl FnMut(&E) -> Result<T::Element>,
    ) -> Result<Polynomial<T::Element>> {
        let mut image = Polynomial::with_capacity(self.term_count());
        for (exponent, coefficient) in self.terms() {
            image.push(target, exponent, convert(coefficient)?);
        }
        Ok(image)
    }

    /// The product with `x^by`.
    pub fn shift(mut self, by: u64) -> Result<Self> {
        self.degree()
            .unwrap_or(0)
            .checked_add(by)
            .ok_or(Error::ExponentOverflow)?;
        self.exponents
            .iter_mut()
            .for_each(|exponent| *exponent += by);
        Ok(self)
    }

    /// Whether the two are equal in `ring`. This differs from `==` only if an element has several
    /// representations.
    pub fn equal<R: DecidableEq<Element = E>>(&self, ring: &R, other: &Self) -> bool {
        self.exponents == other.exponents
            && self
                .coefficients
                .iter()
                .zip(&other.coefficients)
                .all(|(a, b)| ring.equal(a, b))
    }

    #[doc(hidden)]
    pub fn into_parts(self) -> (Vec<u64>, Vec<E>) {
        (self.exponents, self.coefficients)
    }

    /// The exponents must increase, and no coefficient may be zero.
    #[doc(hidden)]
    pub fn from_ordered_parts(exponents: Vec<u64>, coefficients: Vec<E>) -> Self {
        debug_assert!(
            exponents.is_sorted_by(|a, b| a < b) && exponents.len() == coefficients.len()
        );
        Self {
            exponents,
            coefficients,
        }
    }

    pub(crate) fn with_capacity(terms: usize) -> Self {
        Self {
            exponents: Vec::with_capacity(terms),
            coefficients: Vec::with_capacity(terms),
        }
    }

    /// Appends a term above all the others, unless it is zero.
    #[inline]
    pub(crate) fn push<R: DecidableEq<Element = E>>(
        &mut self,
        ring: &R,
        exponent: u64,
        coefficient: E,
    ) {
        debug_assert!(self.degree() < Some(exponent));
        if !ring.is_zero(&coefficient) {
            self.exponents.push(exponent);
            self.coefficients.push(coefficient);
        }
    }
}

impl<E: Clone> Polynomial<E> {
    /// All coefficients from `x^0` to the degree. It is an error if they cannot be allocated.
    pub fn to_dense<R: Ring<Element = E>>(&self, ring: &R) -> Result<Vec<E>> {
        let too_long = Error::Limit("the length of a dense polynomial");
        let length = self.degree().map_or(0, |degree| degree.saturating_add(1));
        let length = usize::try_from(length).map_err(|_| too_long)?;
        if length == self.term_count() {
            return Ok(self.coefficients.clone());
        }
        let mut dense = Vec::new();
        dense.try_reserve_exact(length).map_err(|_| too_long)?;
        for (exponent, coefficient) in self.terms() {
            dense.resize(exponent as usize, ring.zero());
            dense.push(coefficient.clone());
        }
        Ok(dense)
    }

    /// `(low, high)` with `self = low + x^at·high` and `low` of degree below `at`.
    pub fn split(&self, at: u64) -> (Self, Self) {
        let cut = self.exponents.partition_point(|&exponent| exponent < at);
        let part = |range: std::ops::Range<usize>, offset: u64| Self {
            exponents: self.exponents[range.clone()]
                .iter()
                .map(|exponent| exponent - offset)
                .collect(),
            coefficients: self.coefficients[range].to_vec(),
        };
        (part(0..cut, 0), part(cut..self.term_count(), at))
    }
}
