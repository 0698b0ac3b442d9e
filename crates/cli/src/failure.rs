//! How a command ends other than with success.

use std::fmt::Display;
use std::io;
use std::path::Path;
use std::process::ExitCode;

use crate::output;

pub type Result<T = ()> = std::result::Result<T, Failure>;

/// An exit status. Only a verdict is `False`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    False = 1,
    Usage = 2,
    Undecided = 3,
    Prover = 4,
}

impl Status {
    /// The status that another crate gives as a number.
    pub fn from_code(code: u8) -> Self {
        match code {
            1 => Self::False,
            3 => Self::Undecided,
            _ => Self::Usage,
        }
    }
}

#[derive(Debug)]
pub struct Failure {
    status: Status,
    /// All that goes to standard error.
    text: String,
}

impl Failure {
    pub fn new(status: Status, message: impl Display) -> Self {
        let label = match status {
            Status::False => "rejected",
            Status::Undecided => "undecided",
            Status::Usage | Status::Prover => "error",
        };
        Self::labelled(status, label, message)
    }

    pub fn labelled(status: Status, label: &str, message: impl Display) -> Self {
        Self {
            status,
            text: format!("{label}: {message}"),
        }
    }

    pub fn usage(message: impl Display) -> Self {
        Self::new(Status::Usage, message)
    }

    /// `action` is a verb, such as "read".
    pub fn file(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::usage(format!("cannot {action} {}: {error}", path.display()))
    }

    /// For a command that has said all there is to say.
    pub fn silent(status: Status) -> Self {
        Self {
            status,
            text: String::new(),
        }
    }

    pub fn with_lines(mut self, lines: impl Display) -> Self {
        self.text += &format!("\n{lines}");
        self
    }

    pub fn with_help<T: Display>(self, help: impl IntoIterator<Item = T>) -> Self {
        help.into_iter().fold(self, |failure, help| {
            failure.with_lines(format!("help: {help}"))
        })
    }

    pub fn report(self) -> ExitCode {
        if !self.text.is_empty() {
            output::tell(&self.text);
        }
        ExitCode::from(self.status as u8)
    }
}
