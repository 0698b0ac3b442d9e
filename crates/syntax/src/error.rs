//! Errors and the places they point at.

/// A range of bytes in the text that was read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte.
    pub end: usize,
}

impl Span {
    /// The bytes `start..end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The smallest span that covers both.
    pub fn join(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }
}

/// Why text could not be read, or an expression could not be unrolled.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    span: Span,
    help: Option<String>,
    limit: bool,
}

impl Error {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            span,
            help: None,
            limit: false,
        }
    }

    pub(crate) fn limit(span: Span, message: impl Into<String>) -> Self {
        Self {
            limit: true,
            ..Self::new(span, message)
        }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    /// Where the fault is.
    pub fn span(&self) -> Span {
        self.span
    }

    /// What to write instead, such as the readings of an ambiguous text.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Whether the input is too large, as opposed to wrong.
    pub fn is_limit(&self) -> bool {
        self.limit
    }
}
