//! Sparse polynomials with product, division and GCD.

mod merge;
mod multivariate;
mod univariate;

pub use multivariate::MultiPolynomial;
pub use univariate::Polynomial;
