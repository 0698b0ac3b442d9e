//! The ways in which a product of matrices can fail.

/// Why a matrix cannot be built or two cannot be multiplied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A row differs in length from the first.
    #[error("row {row} has length {length}, but row 1 has length {expected}")]
    Ragged {
        /// The row, counted from 1.
        row: usize,
        /// Its number of entries.
        length: usize,
        /// The number of entries in the first row.
        expected: usize,
    },
    /// The rows of the left factor are not as long as the right factor is high.
    #[error(
        "row 1 of the left matrix has length {columns}, but the right matrix ends with row {rows}"
    )]
    Mismatch {
        /// The columns of the left factor.
        columns: usize,
        /// The rows of the right factor.
        rows: usize,
    },
    /// The arithmetic on entries failed, or is over a limit.
    #[error(transparent)]
    Ring(#[from] polycert_ring::Error),
}

/// The result of an operation on matrices.
pub type Result<T> = std::result::Result<T, Error>;
