//! The ways in which arithmetic can fail.

/// Why a ring operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// The element is not zero, but has no inverse.
    #[error("the element is not a unit")]
    NotUnit,
    /// A division that had to be exact leaves a remainder.
    #[error("the division is not exact")]
    NotDivisible,
    /// An exponent of the result does not fit in 64 bits.
    #[error("an exponent exceeds 2^64 - 1")]
    ExponentOverflow,
    /// An argument is outside the operation's domain, such as the modulus 0.
    #[error("{0}")]
    Invalid(&'static str),
    /// A ring chosen at run time lacks the named operation.
    #[error("this ring has no {0}")]
    Unsupported(&'static str),
    /// The named quantity is over a limit.
    #[error("over the limit on {0}")]
    Limit(&'static str),
}

/// The result of a ring operation.
pub type Result<T> = std::result::Result<T, Error>;
