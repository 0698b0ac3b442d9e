//! Ring traits, their laws, and the base rings.
//!
//! A ring is a value, and its methods do the arithmetic on plain elements:
//!
//! ```
//! use polycert_ring::{Error, Ring, Units, WordResidues};
//!
//! let ring = WordResidues::new(12)?;
//! assert_eq!(ring.mul(&3, &4)?, 0);
//! assert_eq!(ring.inverse(&5), Ok(5));
//! assert_eq!(ring.inverse(&4), Err(Error::NotUnit));
//! # Ok::<(), Error>(())
//! ```
//!
//! [`Ring`] asks for neither an equality test nor commutativity. [`DecidableEq`], [`Commutative`],
//! [`Units`], [`IntegralDomain`], [`GcdRing`], [`Euclidean`] and [`Field`] each add one thing.
//! A reference to a ring is a ring too.

mod as_field;
mod big_residues;
mod counting;
mod error;
pub mod euclid;
mod forward;
mod gaussian;
mod integers;
#[cfg(any(test, feature = "laws"))]
pub mod laws;
mod matrix;
mod no_equality;
mod quotient;
#[cfg(test)]
mod tests;
mod traits;
mod word_residues;

pub use as_field::AsField;
pub use big_residues::BigResidues;
pub use counting::{Counting, Counts};
pub use error::{Error, Result};
pub use gaussian::{Gaussian, GaussianIntegers};
pub use integers::Integers;
#[doc(hidden)]
pub use integers::inverse_of_odd_word;
pub use matrix::MatrixRing;
pub use no_equality::{NoEquality, Opaque};
pub use num_bigint::{BigInt, BigUint};
pub use quotient::Quotient;
pub use traits::{
    Bezout, Commutative, DecidableEq, Euclidean, Field, Gcd, GcdRing, IntegralDomain, NumberSystem,
    Ring, Units,
};
pub use word_residues::WordResidues;
