//! What a caller may ask of a plan, and why there may be none.

/// How to export.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Follow the certificate's steps, not the fastest route. The theorems are the same.
    pub steps: bool,
    /// The theorem's name in place of the claim's; with several claims, a prefix.
    pub name: Option<String>,
    /// The final module's name, by default `Claim`.
    pub module: Option<String>,
}

/// Why a checked certificate cannot be exported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlanError {
    /// A name in the options cannot be used.
    #[error("{0}")]
    Name(String),
    /// The proof would pass a limit, or no lemma covers it. The claim is true all the same.
    #[error("cannot export: {0}")]
    OutOfReach(String),
}

impl PlanError {
    /// The exit status of the command line: 2 for a name, otherwise 3.
    pub fn exit_code(&self) -> u8 {
        match self {
            Self::Name(_) => 2,
            Self::OutOfReach(_) => 3,
        }
    }
}

impl From<polycert_checker::Error> for PlanError {
    fn from(error: polycert_checker::Error) -> Self {
        Self::OutOfReach(error.to_string().trim_start_matches(": ").to_owned())
    }
}

impl From<polycert_syntax::Error> for PlanError {
    fn from(error: polycert_syntax::Error) -> Self {
        Self::OutOfReach(error.to_string())
    }
}
