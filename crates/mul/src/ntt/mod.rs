//! The number-theoretic transform, over 50-bit primes in double precision.

mod buffer;
mod butterfly;
mod convolve;
#[cfg(test)]
mod counts;
mod crt;
mod fourier;
mod image;
mod images;
pub(crate) mod integers;
mod lanes;
mod modulus;
mod pointwise;
mod prime;
mod shared;
#[cfg(test)]
mod tests;
mod tree;
mod truncate;
pub(crate) mod words;

pub use image::TransformPrime;
pub use integers::Extent;
pub use lanes::Lanes;
pub(crate) use modulus::{Modulus, to_double, to_integer};
pub use shared::{IntegerTransform, Spectrum, WordTransform};
