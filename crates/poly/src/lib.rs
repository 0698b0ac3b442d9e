//! Sparse polynomials with product, division and GCD.
//!
//! [`Polynomial`] and [`MultiPolynomial`] are the elements, in one and in several variables.
//! [`PolynomialRing`] and [`MultiPolynomialRing`] are their rings, over any ring with an equality
//! test. A [`Strategy`] gives those rings a faster product than the schoolbook one.
//!
//! ```
//! use polycert_poly::PolynomialRing;
//! use polycert_ring::{GcdRing, Integers, Ring};
//!
//! let ring = PolynomialRing::new(Integers);
//! let power_minus_one = |n| ring.sub(&ring.pow(&ring.variable(), n)?, &ring.one());
//! let gcd = ring.gcd(&power_minus_one(12)?, &power_minus_one(8)?)?;
//! assert_eq!(gcd, power_minus_one(4)?);
//! # Ok::<(), polycert_ring::Error>(())
//! ```

mod gcd;
#[doc(hidden)]
pub mod groebner;
mod irreducible;
mod merge;
mod modular;
mod multivariate;
mod newton;
mod strategy;
mod univariate;

pub use gcd::Eliminant;
pub use multivariate::{MultiPolynomial, MultiPolynomialRing};
#[doc(hidden)]
pub use strategy::WordKernels;
pub use strategy::{Schoolbook, Strategy};
pub use univariate::{Polynomial, PolynomialRing};
