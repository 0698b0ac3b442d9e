//! Karatsuba's method in three forms, over any ring, commutative or not.
//!
//! Each multiplies directly when a factor has fewer than `threshold` terms. A single term is always
//! multiplied directly, so thresholds 0 and 1 act as 2.

mod dense;
mod even_odd;
mod lists;
mod sparse;

pub use dense::dense;
pub use even_odd::even_odd;
pub(crate) use lists::product_length;
#[cfg(test)]
pub(crate) use lists::schoolbook;
pub use sparse::sparse;
pub(crate) use sparse::sparse_within;

/// The threshold that Meshveliani measured for the sparse form.
pub const DEFAULT_THRESHOLD: usize = 18;
