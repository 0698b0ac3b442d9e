//! The reader for what people type and other systems print.

use crate::{Equation, Error, Expr, RingName, Span};

impl Expr {
    /// Reads an expression as people type it and other systems print it.
    pub fn parse(text: &str) -> Result<Self, Error> {
        crate::canonical::read(
            &text
                .split_whitespace()
                .collect::<String>()
                .replace(',', ", "),
        )
    }
}

impl Equation {
    /// Reads `LHS = RHS`. The spans of both sides are offsets into `text`.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let missing = || Error::new(Span::new(0, text.len()), "expected `LHS = RHS`");
        let (left, right) = text.split_once('=').ok_or_else(missing)?;
        Ok(Self {
            left: Expr::parse(left)?,
            right: Expr::parse(right)?,
        })
    }
}

impl RingName {
    /// Reads a ring's name as people type it.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_canonical(
            &text
                .replace(' ', "")
                .replace('+', " + ")
                .replace('-', " - "),
        )
    }
}
