//! Polynomials with integer coefficients, and their linear operations.

use num_bigint::BigInt;
use num_traits::Zero;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Range;

/// Nonzero terms in strictly descending lexicographic order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly {
    width: usize,
    exponents: Vec<u64>,
    coefficients: Vec<BigInt>,
}

impl Poly {
    pub fn zero(width: usize) -> Self {
        Self {
            width,
            exponents: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    pub fn term(coefficient: BigInt, exponents: &[u64]) -> Self {
        let mut term = Self::zero(exponents.len());
        term.push(coefficient, exponents);
        term
    }

    /// Appends a term that is below all the others.
    pub fn push(&mut self, coefficient: BigInt, exponents: &[u64]) {
        if !coefficient.is_zero() {
            self.coefficients.push(coefficient);
            self.exponents.extend_from_slice(exponents);
        }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&BigInt, &[u64])> + Clone {
        let monomial = |index: usize| &self.exponents[index * self.width..][..self.width];
        self.coefficients
            .iter()
            .enumerate()
            .map(move |(index, c)| (c, monomial(index)))
    }

    /// The greatest exponent in a column; 0 for the zero polynomial.
    pub fn degree(&self, column: usize) -> u64 {
        self.terms()
            .map(|(_, exponents)| exponents[column])
            .max()
            .unwrap_or(0)
    }

    pub fn is_free_of(&self, columns: Range<usize>) -> bool {
        self.terms()
            .all(|(_, exponents)| exponents[columns.clone()].iter().all(|&e| e == 0))
    }

    pub fn as_integer(&self) -> Option<BigInt> {
        self.is_free_of(0..self.width)
            .then(|| self.coefficients.iter().sum())
    }

    pub fn as_term(&self) -> Option<(&BigInt, &[u64])> {
        self.terms().next().filter(|_| self.len() == 1)
    }

    /// The bits of the largest coefficient.
    pub fn bits(&self) -> u64 {
        self.coefficients
            .iter()
            .map(BigInt::bits)
            .max()
            .unwrap_or(0)
    }

    /// Its size in memory.
    pub fn bytes(&self) -> f64 {
        let digits: u64 = self.coefficients.iter().map(|c| c.bits() / 8).sum();
        digits as f64 + (self.len() * (32 + 8 * self.width)) as f64
    }

    /// Rewrites each term, or drops it for `None`. The terms' order must survive.
    pub fn rewrite(&self, mut change: impl FnMut(&BigInt, &mut [u64]) -> Option<BigInt>) -> Self {
        let mut result = Self::zero(self.width);
        let mut exponents = vec![0; self.width];
        for (coefficient, original) in self.terms() {
            exponents.copy_from_slice(original);
            if let Some(coefficient) = change(coefficient, &mut exponents) {
                result.push(coefficient, &exponents);
            }
        }
        result
    }

    /// `(high, low)` with `self = x^at * high + low` and `low` of degree below `at` in `x`.
    pub fn split(&self, column: usize, at: u64) -> (Self, Self) {
        let high = self.rewrite(|c, e| {
            e[column] = e[column].checked_sub(at)?;
            Some(c.clone())
        });
        (
            high,
            self.rewrite(|c, e| (e[column] < at).then(|| c.clone())),
        )
    }

    /// The coefficient of the leading monomial in the first `count` columns.
    pub fn leading(&self, count: usize) -> Self {
        self.rewrite(|c, e| {
            let is_leading = e[..count] == self.exponents[..count];
            e[..count].fill(0);
            is_leading.then(|| c.clone())
        })
    }

    /// The coefficient of each monomial in the chosen columns.
    pub fn coefficients_in(&self, is_chosen: &[bool]) -> BTreeMap<Vec<u64>, Self> {
        let mut groups = BTreeMap::new();
        for (coefficient, exponents) in self.terms() {
            let keep = |side: bool| -> Vec<u64> {
                let columns = exponents.iter().zip(is_chosen);
                columns
                    .map(|(&e, &chosen)| if chosen == side { e } else { 0 })
                    .collect()
            };
            let group = groups
                .entry(keep(true))
                .or_insert_with(|| Self::zero(self.width));
            group.push(coefficient.clone(), &keep(false));
        }
        groups
    }

    pub fn derivative(&self, column: usize) -> Self {
        self.rewrite(|c, e| {
            e[column] = e[column].checked_sub(1)?;
            Some(c * (e[column] + 1))
        })
    }

    /// Changes each coefficient.
    pub fn try_map<E>(mut self, change: impl Fn(&BigInt) -> Result<BigInt, E>) -> Result<Self, E> {
        for coefficient in &mut self.coefficients {
            *coefficient = change(coefficient)?;
        }
        let mut kept = self
            .coefficients
            .iter()
            .flat_map(|c| std::iter::repeat_n(!c.is_zero(), self.width));
        self.exponents.retain(|_| kept.next() == Some(true));
        self.coefficients.retain(|c| !c.is_zero());
        Ok(self)
    }

    pub fn neg(&self) -> Self {
        self.rewrite(|c, _| Some(-c))
    }

    pub fn add(&self, other: &Self) -> Self {
        let mut sum = Self::zero(self.width);
        let mut rest = other.terms().peekable();
        for (coefficient, exponents) in self.terms() {
            let mut coefficient = coefficient.clone();
            while let Some(&(c, e)) = rest.peek() {
                match e.cmp(exponents) {
                    Ordering::Greater => sum.push(c.clone(), e),
                    Ordering::Equal => coefficient += c,
                    Ordering::Less => break,
                }
                rest.next();
            }
            sum.push(coefficient, exponents);
        }
        rest.for_each(|(c, e)| sum.push(c.clone(), e));
        sum
    }
}
