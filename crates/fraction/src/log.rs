//! The record of what an operation on fractions computed.
//!
//! A difference is logged as the sum with the negative, and a quotient as the product with the
//! inverse. Below, the operands are `n1/d1` and `n2/d2`.

use crate::Fraction;

/// Receives the steps of an operation.
pub trait Log<E> {
    /// Takes one step. Building it copies the values, so a log that is off does not call `step`.
    fn record(&mut self, step: impl FnOnce() -> Step<E>);
}

/// The log that is off. It compiles to nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoLog;

impl<E> Log<E> for NoLog {
    #[inline]
    fn record(&mut self, _step: impl FnOnce() -> Step<E>) {}
}

impl<E> Log<E> for Vec<Step<E>> {
    fn record(&mut self, step: impl FnOnce() -> Step<E>) {
        self.push(step());
    }
}

/// One step of fraction arithmetic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step<E> {
    /// `(n1·d2 + n2·d1)/(d1·d2)`.
    NaiveSum(Operation<E>),
    /// `(n1·n2)/(d1·d2)`.
    NaiveProduct(Operation<E>),
    /// A fraction brought to lowest terms.
    Reduction(Reduction<E>),
    /// Henrici's sum.
    Sum(Sum<E>),
    /// The product with cross-cancellation.
    Product(Product<E>),
}

/// The operands and the result of a sum or a product.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operation<E> {
    /// `n1/d1`.
    pub left: Fraction<E>,
    /// `n2/d2`.
    pub right: Fraction<E>,
    /// The sum or the product.
    pub result: Fraction<E>,
}

impl<E: Clone> Operation<E> {
    pub(crate) fn new(left: &Fraction<E>, right: &Fraction<E>, result: &Fraction<E>) -> Self {
        Self {
            left: left.clone(),
            right: right.clone(),
            result: result.clone(),
        }
    }
}

/// `n/d = (unit·(n/gcd))/(unit·(d/gcd))`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduction<E> {
    /// `n/d`.
    pub input: Fraction<E>,
    /// `gcd(n, d)`.
    pub gcd: E,
    /// The unit that makes the denominator canonical.
    pub unit: E,
    /// The fraction in lowest terms.
    pub result: Fraction<E>,
}

/// A sum whose result is `(unit·s′)/(unit·d1′·d2′·g′)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sum<E> {
    /// The operands and the result.
    pub operation: Operation<E>,
    /// `g = gcd(d1, d2)`.
    pub g: E,
    /// `d1′ = d1/g`.
    pub d1_reduced: E,
    /// `d2′ = d2/g`.
    pub d2_reduced: E,
    /// `s = n1·d2′ + n2·d1′`.
    pub s: E,
    /// `g1 = gcd(s, g)`.
    pub g1: E,
    /// `s′ = s/g1`.
    pub s_reduced: E,
    /// `g′ = g/g1`.
    pub g_reduced: E,
    /// The unit that makes the denominator canonical; always 1 over Z and its polynomials.
    pub unit: E,
}

/// A product whose result is `(unit·n1′·n2′)/(unit·d1′·d2′)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Product<E> {
    /// The operands and the result.
    pub operation: Operation<E>,
    /// `g1 = gcd(n1, d2)`.
    pub g1: E,
    /// `n1′ = n1/g1`.
    pub n1_reduced: E,
    /// `d2′ = d2/g1`.
    pub d2_reduced: E,
    /// `g2 = gcd(n2, d1)`.
    pub g2: E,
    /// `n2′ = n2/g2`.
    pub n2_reduced: E,
    /// `d1′ = d1/g2`.
    pub d1_reduced: E,
    /// The unit that makes the denominator canonical; always 1 over Z and its polynomials.
    pub unit: E,
}
