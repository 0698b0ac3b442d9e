//! Runs a job in a ring chosen at run time, and turns its log into a certificate.
//!
//! Each job is a function from parsed input and [`Options`] to an [`Outcome`]. Nothing here is
//! trusted: a certificate means something only once `polycert-checker` has accepted it.
//!
//! ```
//! use polycert_engine::Options;
//! use polycert_syntax::{Operand, RingName};
//!
//! let mut options = Options::default();
//! options.ring = Some(RingName::parse("GF(2)[a]/(a^2 + a + 1)")?);
//! options.certificate = true;
//! let outcome = polycert_engine::mul(Operand::parse("x + a")?, Operand::parse("a*x + 1")?, &options)?;
//! assert_eq!(outcome.values[0].to_string(), "a*x^2 + a*x + a");
//!
//! let certificate = outcome.certificate.expect("it was asked for");
//! polycert_checker::check(&certificate, &options.limits)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod answer;
mod budget;
mod decimal;
mod error;
mod jobs;
mod machine;
mod options;
mod outcome;
mod print;
mod random;
mod record;
mod setting;
mod tower;
mod witness;

pub use answer::Answer;
pub use error::{Error, ErrorKind, Result, Source};
pub use jobs::{
    Conclusion, Forecast, Goal, MatrixOperand, divide, eval, forecast, gcd, matmul, mul, prove,
};
pub use options::{Depth, Options};
pub use outcome::Outcome;
pub use polycert_certificate::Limits;
pub use polycert_fraction::Arithmetic;
pub use polycert_mul::Algorithm;
pub use tower::FlatFraction;
