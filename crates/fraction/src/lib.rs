//! Fields of fractions that log their operations.
//!
//! [`Fractions`] is the field of fractions of a GCD ring, in any of three [`Arithmetic`]s.
//! [`NaiveFractions`] needs only an integral domain, and never cancels.
//!
//! ```
//! use polycert_fraction::{Arithmetic, Fractions, Step};
//! use polycert_ring::Integers;
//!
//! let rationals = Fractions::new(Integers, Arithmetic::Henrici);
//! let a = rationals.fraction(1.into(), 6.into())?;
//! let b = rationals.fraction(1.into(), 10.into())?;
//! let mut log = Vec::new();
//! let sum = rationals.add_logged(&a, &b, &mut log)?;
//! assert_eq!(sum.into_parts(), (4.into(), 15.into()));
//! assert!(matches!(&log[..], [Step::Sum(step)] if step.g == 2.into() && step.s == 8.into()));
//! # Ok::<(), polycert_ring::Error>(())
//! ```

mod field;
mod fraction;
mod henrici;
mod log;
mod naive;

pub use field::{Arithmetic, Fractions};
pub use fraction::Fraction;
pub use log::{Log, NoLog, Operation, Product, Reduction, Step, Sum};
pub use naive::NaiveFractions;
