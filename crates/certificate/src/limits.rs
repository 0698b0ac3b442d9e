//! Bounds on size and work.

/// How much a job or a certificate may ask for. Past a limit the answer is
/// "undecided", never "false".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Bytes in one input file.
    pub file_bytes: u64,
    /// Variables and generators together.
    pub variables: usize,
    /// Operations in one expression, once its sums and products are unrolled.
    pub operations: u64,
    /// Bytes of memory that one value may take, estimated before it is computed.
    pub value_bytes: u64,
    /// Work for one job or certificate, in operations on machine words, estimated
    /// before each piece is started.
    pub work: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            file_bytes: 1 << 30,
            variables: 1000,
            operations: 20_000_000,
            value_bytes: 1 << 29,
            work: 200_000_000_000,
        }
    }
}
