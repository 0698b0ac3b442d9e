//! Fast products of polynomials.
//!
//! [`product`] and [`multi_product`] pick the cheapest method for any ring: vector kernels and a
//! number-theoretic transform over Z and Z/m, Karatsuba's method elsewhere, and hashing for sparse
//! factors.
//!
//! ```
//! use polycert_poly::Polynomial;
//! use polycert_ring::WordResidues;
//!
//! let ring = WordResidues::new(99_991)?;
//! let f = Polynomial::from_dense(&ring, vec![1; 1000]);
//! let square = polycert_mul::product(&ring, &f, &f)?;
//! assert_eq!(square.coefficient(999), Some(&1000));
//! # Ok::<(), polycert_ring::Error>(())
//! ```
//!
//! [`multiply`] runs a chosen [`Algorithm`] and can record its recursion in a [`Tree`]. No function
//! here swaps its factors, so the ring need not be commutative. Long products share rayon's
//! threads; `RAYON_NUM_THREADS=1` gives one. Lists of coefficients are lowest first.

mod algorithm;
mod auto;
mod dense;
pub mod karatsuba;
mod list;
mod log;
mod ntt;
mod parallel;
mod simd;
#[cfg(test)]
mod testing;

pub use algorithm::{Algorithm, Options, TOO_LONG, TOO_MUCH_WORK, multiply, multiply_multi};
pub use auto::{Fast, multi_product, product};
pub use dense::{big_product, integer_product, word_product};
pub use log::{Log, NoLog, Rule, Side, Step, Terms, Tree};

// The kernels and their costs, for `polycert-matrix` and the engine.
#[doc(hidden)]
pub use auto::merged_product;
#[doc(hidden)]
pub use dense::{WORD_KERNELS, integer_product_cost, word_product_cost};
#[doc(hidden)]
pub use ntt::{Extent, IntegerTransform, Lanes, Spectrum, TransformPrime, WordTransform};
#[doc(hidden)]
pub use simd::kernels;
