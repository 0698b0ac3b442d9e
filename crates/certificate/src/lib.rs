//! The polycert certificate format: data, JSON and limits, with no arithmetic.
//!
//! A [`Certificate`] names a ring, holds a pool of [`Value`]s, and proves its
//! [`Claim`]s by a graph of [`Step`]s. Reading one says nothing about its
//! truth; that is the job of `polycert-checker`.
//!
//! ```
//! use polycert_certificate::{Builder, Certificate, Operands, Polynomial, Rule, Statement};
//!
//! // x * x = x^2 over Z
//! let power = |exponent| {
//!     let mut power = Polynomial::zero();
//!     power.push(1, &[exponent]);
//!     power
//! };
//! let mut builder = Builder::new("Z", vec!["x".into()]);
//! let (x, square) = (builder.value(power(1)), builder.value(power(2)));
//! let product = Statement::Product(Operands { left: x, right: x, result: square });
//! let step = builder.step(Rule::Leaf, vec![], product);
//! builder.claim("claim", step, None);
//! let certificate = builder.finish();
//!
//! let mut json = Vec::new();
//! certificate.write(&mut json)?;
//! assert_eq!(Certificate::from_json(str::from_utf8(&json)?)?, certificate);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod builder;
#[doc(hidden)]
pub mod claimed;
mod file;
mod goal;
mod limits;
mod number;
mod rule;
mod statement;
mod strict;
mod value;

pub use builder::Builder;
pub use file::{Certificate, Claim, ReadError, Step, StepId, VERSION};
pub use goal::{Chain, Conclusion, Fact, Goal, Hypothesis, Link};
pub use limits::Limits;
pub use number::{Count, Integer};
pub use rule::{Henrici, Image, Points, Rule, Side, VariableImage};
pub use statement::{Domain, Operands, Statement};
pub use value::{Polynomial, Value, ValueId};

/// An exported statement spells out a polynomial of this many terms at most, since longer sums are
/// slow to elaborate. So the engine keeps a witness that a statement names only up to this size.
#[doc(hidden)]
pub const SPELLED_TERMS: usize = 300;
