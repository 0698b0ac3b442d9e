//! What a caller may ask of a plan, and why there may be none.

use polycert_syntax::is_name;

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
    /// The message, without the words that every message of its kind starts with.
    pub(crate) fn reason(self) -> String {
        let (Self::Name(reason) | Self::OutOfReach(reason)) = self;
        reason
    }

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

impl From<polycert_ring::Error> for PlanError {
    fn from(error: polycert_ring::Error) -> Self {
        Self::OutOfReach(error.to_string())
    }
}

impl From<polycert_syntax::Error> for PlanError {
    fn from(error: polycert_syntax::Error) -> Self {
        Self::OutOfReach(error.to_string())
    }
}

pub(crate) type Result<T> = std::result::Result<T, PlanError>;

pub(crate) fn out_of_reach<T>(reason: impl Into<String>) -> Result<T> {
    Err(PlanError::OutOfReach(reason.into()))
}

/// Top-level modules of the support libraries and of the provers' own.
const TAKEN_MODULES: [&str; 16] = [
    "Agda", "Algebra", "Data", "Function", "IO", "Init", "Lake", "Lean", "Level", "Polycert",
    "Prop", "Relation", "Set", "Sort", "Std", "Type",
];

impl Options {
    pub(crate) fn module_name(&self) -> Result<String> {
        let module = self.module.as_deref().unwrap_or("Claim");
        let is_plain = module.starts_with(|c: char| c.is_ascii_uppercase())
            && module.bytes().all(|b| b.is_ascii_alphanumeric());
        let is_taken = |taken: &&str| taken.eq_ignore_ascii_case(module);
        if !is_plain || module.len() > 100 || TAKEN_MODULES.iter().any(is_taken) {
            return Err(PlanError::Name(format!(
                "{module:?} cannot name the module: use an ASCII capital, then letters and digits, and none of {}",
                TAKEN_MODULES.join(", ")
            )));
        }
        Ok(module.to_owned())
    }

    /// The name of the theorem for a claim, which is one of `count`.
    pub(crate) fn theorem_name(&self, claim: &str, count: usize) -> Result<String> {
        match &self.name {
            None => Ok(claim.to_owned()),
            Some(name) if !is_name(&name.replace(['-', '.'], "_")) || name.len() > 200 => {
                Err(PlanError::Name(format!(
                    "{name:?} cannot name a theorem: use a letter, then letters, digits and _"
                )))
            }
            Some(name) if count == 1 => Ok(name.clone()),
            Some(prefix) => Ok(format!("{prefix}_{claim}")),
        }
    }
}
