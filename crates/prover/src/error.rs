//! The ways in which a run ends without acceptance.

use std::time::Duration;

use crate::Language;

/// Why the modules were not accepted.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The prover read a module and found it wrong.
    #[error("{language} rejects {path}:\n{output}")]
    Rejected {
        /// The prover.
        language: Language,
        /// The module's file.
        path: String,
        /// What the prover printed.
        output: String,
    },
    /// A module uses something that would let a false theorem pass, or imports itself.
    #[error("{path}:{line}: {reason}")]
    Refused {
        /// The module's file.
        path: String,
        /// The line, counted from 1.
        line: usize,
        /// What is wrong there.
        reason: String,
    },
    /// The prover cannot be found or started.
    #[error("{language} is not available: {reason}")]
    Missing {
        /// The prover.
        language: Language,
        /// What was tried.
        reason: String,
    },
    /// The prover crashed, ran out of some resource, or could not compile the library.
    #[error("{language} gave no verdict on {path} ({status}):\n{output}")]
    Failed {
        /// The prover.
        language: Language,
        /// The module's file.
        path: String,
        /// How the process ended.
        status: String,
        /// What the prover printed.
        output: String,
    },
    /// The time ran out.
    #[error("{} gave no verdict within {} s", .0, .1.as_secs_f64())]
    TimedOut(Language, Duration),
    /// The caller asked to stop.
    #[error("interrupted")]
    Interrupted,
    /// The working folder could not be written.
    #[error("cannot use the prover's working folder: {0}")]
    Io(#[from] std::io::Error),
}

impl Error {
    /// Whether this is a verdict on the proof, as opposed to trouble with the prover.
    pub fn is_rejection(&self) -> bool {
        matches!(self, Self::Rejected { .. } | Self::Refused { .. })
    }
}
