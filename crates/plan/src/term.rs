//! Ring expressions.

use num_bigint::{BigInt, BigUint};

/// The place of a term in [`Theorem::terms`](crate::Theorem::terms).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(pub usize);

/// The place of a polynomial in [`Theorem::data`](crate::Theorem::data).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DataId(pub usize);

/// A node of an expression. Its operands are earlier terms, and equal terms have one id.
/// A sum may be thousands of nodes deep, so walk terms in order, not by recursion.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// A numeral.
    Natural(BigUint),
    /// One of [`Theorem::variables`](crate::Theorem::variables).
    Variable(usize),
    /// The value of a polynomial at the theorem's variables.
    Data(DataId),
    /// `-a`.
    Neg(TermId),
    /// `a + b`.
    Add(TermId, TermId),
    /// `a - b`.
    Sub(TermId, TermId),
    /// `a * b`.
    Mul(TermId, TermId),
    /// `a / b`, in [`Setting::Field`](crate::Setting::Field) only.
    Div(TermId, TermId),
    /// `a ^ n`.
    Pow(TermId, u64),
}

impl Term {
    /// The terms that this one is made of.
    pub fn operands(&self) -> Vec<TermId> {
        match *self {
            Self::Natural(_) | Self::Variable(_) | Self::Data(_) => Vec::new(),
            Self::Neg(a) | Self::Pow(a, _) => vec![a],
            Self::Add(a, b) | Self::Sub(a, b) | Self::Mul(a, b) | Self::Div(a, b) => vec![a, b],
        }
    }
}

/// A polynomial with integer coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Data {
    /// Set when a statement mentions it: `f`, `g`, `h`, `a_0_1`. Unique in its theorem.
    pub name: Option<String>,
    /// Nonzero coefficients, each with one exponent for every variable of the theorem,
    /// in descending lexicographic order.
    pub terms: Vec<(BigInt, Vec<u64>)>,
}
