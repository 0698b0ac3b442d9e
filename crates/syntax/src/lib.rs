//! Expressions and ring names: reading, printing, and errors that know their place.
//!
//! There are two readers. [`Expr::parse`] takes what people type and other systems print.
//! [`Expr::parse_canonical`] takes only what `Display` prints; certificates hold that form,
//! so the checker need not trust the lenient reader. Neither recurses on the input's depth.
//!
//! ```
//! use polycert_syntax::Expr;
//!
//! let expr = Expr::parse("((x+1))^2 - 3*x")?;
//! assert_eq!(expr.to_string(), "(x + 1)^2 - 3*x");
//! assert_eq!(Expr::parse_canonical("(x + 1)^2 - 3*x")?, expr);
//! # Ok::<(), polycert_syntax::Error>(())
//! ```
#![forbid(unsafe_code)]

mod builder;
mod canonical;
mod decimal;
mod decode;
mod error;
mod expr;
mod goal;
mod lean;
mod lenient;
mod look_alike;
mod name;
mod print;
mod ring_name;
mod terms;
mod unroll;
mod writer;

pub use builder::Builder;
pub use decimal::parse_decimal;
pub use decode::decode;
pub use error::{Error, Limit, Span};
#[doc(hidden)]
pub use expr::Series;
pub use expr::{Equation, Expr, Node, NodeId};
#[doc(hidden)]
pub use goal::{Conclusion, GoalTexts, Premise, Reading, Sequent, Statement};
pub use lenient::{Hypothesis, Identity, Reader};
pub use look_alike::look_alikes;
pub use name::is_name;
pub use ring_name::{Base, Layer, RingName};
pub use terms::{Magnitude, Operand, Term, TermList};
pub use unroll::{Op, Unroll};
pub use writer::PolynomialWriter;
