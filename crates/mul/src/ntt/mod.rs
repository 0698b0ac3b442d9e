//! The number-theoretic transform, over 50-bit primes in double precision.

mod buffer;
mod butterfly;
mod convolve;
mod crt;
mod image;
pub(crate) mod integers;
mod lanes;
mod modulus;
mod prime;
mod roots;
mod shared;
#[cfg(test)]
mod tests;
mod tree;
mod truncate;
pub(crate) mod words;

pub use image::TransformPrime;
pub use integers::Extent;
pub use lanes::Lanes;
pub use shared::{IntegerTransform, Spectrum, WordTransform};

/// Nanoseconds for one level of a transform at one point.
const STEP_COST: f64 = 0.3;
