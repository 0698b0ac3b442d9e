//! Conclusions about matrices.

use crate::proposition::FactId;
use crate::term::TermId;
use crate::written::Written;

/// A fact for each entry of a matrix, by rows.
pub type Entries = Vec<Vec<FactId>>;

/// A product of matrices as lists of rows, by the library's plain definition. No dimension is zero.
#[derive(Clone, Debug)]
pub struct MatrixProduct {
    /// The two factors and their product.
    pub matrices: [Vec<Vec<TermId>>; 3],
    /// For each entry, the fact `a0*b0 + (a1*b1 + (… + Natural(0))) = c`.
    pub entries: Entries,
}

/// Two expressions in matrices are equal. A prover runs the left one and then the right one on
/// matrices of terms, and takes a power by squaring, from the highest bit of its exponent down.
#[derive(Clone, Debug)]
pub struct MatrixEquation {
    /// The left and the right side.
    pub sides: [Written; 2],
    /// Each product of two matrices that it meets. One without `entries` is small, has no
    /// division, and is decided whole by the sparse normaliser.
    pub products: Vec<MatrixProduct>,
    /// The entries that the sides come to are equal. Empty if they are the same terms.
    pub entries: Entries,
}
