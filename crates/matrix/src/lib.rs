//! Products of matrices: of any shape over any ring, and fast for polynomials over Z and Z/m.
//!
//! [`standard`] and [`strassen`] need only a ring, which need not be commutative. For matrices of
//! polynomials, a [`Multiplication`] adds the modular methods and lets the cost model choose:
//!
//! ```
//! use polycert_matrix::{Algorithm, Matrix, Multiplication};
//! use polycert_poly::Polynomial;
//! use polycert_ring::WordResidues;
//!
//! let ring = WordResidues::new(12)?;
//! let a = Matrix::from_fn(2, 2, |i, j| Polynomial::from_dense(&ring, vec![i as u64, j as u64, 1]));
//! let square = polycert_matrix::product(&ring, &a, &a)?;
//! assert_eq!(square[(0, 0)].coefficient(4), Some(&2));
//!
//! let outcome = Multiplication::new(&ring, &a, &a, Algorithm::Ntt.into())?.run()?;
//! assert_eq!(outcome.product, square);
//! assert_eq!(outcome.images.unwrap().bound, 6u8.into());
//! # Ok::<(), polycert_matrix::Error>(())
//! ```
//!
//! Large products share rayon's threads; `RAYON_NUM_THREADS=1` gives one.

mod coefficients;
mod direct;
mod error;
mod estimate;
mod matrix;
mod modular;
mod multiplication;
mod numbers;
mod options;
mod parallel;
mod standard;
mod strassen;
mod survey;

pub use coefficients::Coefficients;
pub use error::{Error, Result};
pub use estimate::Estimate;
pub use matrix::Matrix;
pub use modular::{Images, Points};
pub use multiplication::{Multiplication, Outcome, product};
pub use options::{Algorithm, Numbers, Options, Polynomials};
pub use standard::standard;
pub use strassen::{Node, strassen};
