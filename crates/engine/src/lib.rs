//! Runs a job in a ring chosen at run time, and turns its log into a certificate.
#![allow(dead_code)]

mod error;
mod options;
mod outcome;

pub use error::{Error, ErrorKind, Result, Source};
pub use options::{Depth, Options};
pub use outcome::{Answer, Outcome};
pub use polycert_certificate::Limits;
use polycert_syntax::{Equation, Expr, Operand};

/// A way to multiply; becomes the one of `polycert-mul`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Algorithm {
    #[default]
    Auto,
    Schoolbook,
    Karatsuba,
    KaratsubaDense,
    KaratsubaEvenOdd,
    Ntt,
}

/// When fractions cancel; becomes the one of `polycert-fraction`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Arithmetic {
    Naive,
    Reduce,
    #[default]
    Henrici,
}

/// An identity to prove.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Goal {
    /// The name of its claim.
    pub name: String,
    /// The identity.
    pub equation: Equation,
    /// The hypotheses.
    pub givens: Vec<Equation>,
    /// One for each hypothesis, or none to have them searched for.
    pub multipliers: Vec<Expr>,
}

impl Goal {
    /// A goal without hypotheses.
    pub fn new(name: impl Into<String>, equation: Equation) -> Self {
        Self {
            name: name.into(),
            equation,
            givens: Vec::new(),
            multipliers: Vec::new(),
        }
    }
}

fn missing() -> Result<Outcome> {
    Err(Error::undecided("this job is not built yet"))
}
/// The product.
pub fn mul(_left: Operand, _right: Operand, _options: &Options) -> Result<Outcome> {
    missing()
}
/// The GCD, then both cofactors.
pub fn gcd(_left: Operand, _right: Operand, _options: &Options) -> Result<Outcome> {
    missing()
}
/// The quotient, then the remainder.
pub fn divide(_left: Operand, _right: Operand, _options: &Options) -> Result<Outcome> {
    missing()
}
/// The normal form.
pub fn eval(_expr: &Expr, _options: &Options) -> Result<Outcome> {
    missing()
}
/// Proves every goal.
pub fn prove(_goals: &[Goal], _options: &Options) -> Result<Outcome> {
    missing()
}
