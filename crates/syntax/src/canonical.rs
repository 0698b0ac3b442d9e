//! The strict reader of expressions, which the checker trusts.
//!
//! It reads by operator precedence, prints what it read, and accepts only if that gives the
//! text back. So a mistake here can refuse a text but cannot misread one.

use std::fmt::{self, Write};

use crate::name::name_length;
use crate::{Builder, Error, Expr, Span, is_name, parse_decimal};

/// An operator or opening bracket that waits for its operands.
enum Pending<'a> {
    Infix(char),
    Sign,
    Bracket,
    /// `sum(` or `prod(`, with its index once that is read, and the number of commas after it.
    Loop {
        is_sum: bool,
        index: Option<&'a str>,
        commas: usize,
    },
    /// `[[`, with the number of entries so far, and the row length once a row has ended.
    Matrix {
        entries: usize,
        columns: Option<usize>,
    },
}

impl Pending<'_> {
    fn binding(&self) -> u8 {
        match self {
            Self::Infix('+' | '-') => 1,
            Self::Infix('*' | '/') => 2,
            Self::Sign => 3,
            Self::Infix(_) => 4,
            _ => 0,
        }
    }
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    builder: Builder,
    pending: Vec<(Pending<'a>, usize)>,
}

impl Expr {
    /// Reads exactly the form that `Display` prints, and nothing else.
    pub fn parse_canonical(text: &str) -> Result<Self, Error> {
        let expr = read(text)?;
        require_printed_as(&expr, text)?;
        Ok(expr)
    }
}

fn read(text: &str) -> Result<Expr, Error> {
    let mut reader = Reader {
        text,
        at: 0,
        builder: Builder::new(),
        pending: Vec::new(),
    };
    match reader.expression() {
        Some(()) => Ok(reader.builder.finish()),
        None => Err(not_canonical(reader.at)),
    }
}

pub(crate) fn not_canonical(at: usize) -> Error {
    Error::new(
        Span::new(at, at),
        format!("not in canonical form at byte {at}"),
    )
}

/// Fails at the first piece where `value` prints differently from `text`.
pub(crate) fn require_printed_as(value: &impl fmt::Display, text: &str) -> Result<(), Error> {
    struct Rest<'a>(&'a str);
    impl Write for Rest<'_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0 = self.0.strip_prefix(piece).ok_or(fmt::Error)?;
            Ok(())
        }
    }
    let mut rest = Rest(text);
    match write!(rest, "{value}") {
        Ok(()) if rest.0.is_empty() => Ok(()),
        _ => Err(not_canonical(text.len() - rest.0.len())),
    }
}

impl<'a> Reader<'a> {
    fn expression(&mut self) -> Option<()> {
        loop {
            self.operand()?;
            while self.closing_bracket()? {}
            if self.at == self.text.len() {
                self.reduce(1);
                return self.pending.is_empty().then_some(());
            }
            self.separator()?;
        }
    }

    /// Reads signs and opening brackets, and then a number or a name.
    fn operand(&mut self) -> Option<()> {
        loop {
            let start = self.at;
            let opened = if self.eat("-") {
                Pending::Sign
            } else if self.eat("(") {
                Pending::Bracket
            } else if self.eat("[[") {
                Pending::Matrix {
                    entries: 1,
                    columns: None,
                }
            } else if self.eat("sum(") {
                Pending::Loop {
                    is_sum: true,
                    index: None,
                    commas: 0,
                }
            } else if self.eat("prod(") {
                Pending::Loop {
                    is_sum: false,
                    index: None,
                    commas: 0,
                }
            } else {
                break;
            };
            self.pending.push((opened, start));
        }
        let start = self.at;
        let digits = self.text[start..]
            .bytes()
            .take_while(u8::is_ascii_digit)
            .count();
        if digits > 0 {
            self.at += digits;
            self.builder
                .integer(parse_decimal(&self.text[start..self.at])?);
        } else {
            let name = self.name()?;
            self.builder.variable(name);
        }
        self.builder.at(Span::new(start, self.at));
        Some(())
    }

    /// Reads a closing bracket if one is next.
    fn closing_bracket(&mut self) -> Option<bool> {
        let round = self.eat(")");
        if !round && !self.eat("]]") {
            return Some(false);
        }
        self.reduce(1);
        let (opened, start) = self.pending.pop()?;
        match opened {
            Pending::Bracket if round => &mut self.builder,
            Pending::Loop {
                is_sum: true,
                index,
                commas: 1,
            } if round => self.builder.sum(index?),
            Pending::Loop {
                is_sum: false,
                index,
                commas: 1,
            } if round => self.builder.product(index?),
            // Ragged rows that happen to fill a rectangle print differently, and are refused then.
            Pending::Matrix { entries, columns } if !round => {
                let columns = columns.unwrap_or(entries);
                (entries % columns == 0).then_some(())?;
                self.builder.matrix(entries / columns, columns)
            }
            _ => return None,
        }
        .at(Span::new(start, self.at));
        Some(true)
    }

    /// Reads an infix operator or a comma.
    fn separator(&mut self) -> Option<()> {
        for (text, symbol) in [
            (" + ", '+'),
            (" - ", '-'),
            ("*", '*'),
            ("/", '/'),
            ("^", '^'),
        ] {
            if self.eat(text) {
                let operator = Pending::Infix(symbol);
                self.reduce(operator.binding());
                self.pending.push((operator, self.at));
                return Some(());
            }
        }
        let ends_row = self.eat("], [");
        (ends_row || self.eat(", ")).then_some(())?;
        self.reduce(1);
        let (mut opened, start) = self.pending.pop()?;
        match &mut opened {
            Pending::Loop {
                index: index @ None,
                ..
            } => {
                *index = Some(self.name()?);
                self.eat(", ").then_some(())?;
            }
            Pending::Loop { commas, .. } => *commas += 1,
            Pending::Matrix { entries, columns } => {
                if ends_row {
                    columns.get_or_insert(*entries);
                }
                *entries += 1;
            }
            _ => return None,
        }
        self.pending.push((opened, start));
        Some(())
    }

    /// Applies the waiting operators that bind at least as tightly as `binding`.
    fn reduce(&mut self, binding: u8) {
        while let Some((operator, start)) = self.pending.pop_if(|(top, _)| top.binding() >= binding)
        {
            let end = self.builder.top_span().end;
            match operator {
                Pending::Infix('+') => self.builder.plus(),
                Pending::Infix('-') => self.builder.minus(),
                Pending::Infix('*') => self.builder.times(),
                Pending::Infix('/') => self.builder.over(),
                Pending::Infix(_) => self.builder.power(),
                _ => self.builder.negate().at(Span::new(start, end)),
            };
        }
    }

    fn name(&mut self) -> Option<&'a str> {
        let rest = &self.text[self.at..];
        let name = &rest[..name_length(rest)];
        self.at += name.len();
        is_name(name).then_some(name)
    }

    fn eat(&mut self, expected: &str) -> bool {
        let found = self.text[self.at..].starts_with(expected);
        if found {
            self.at += expected.len();
        }
        found
    }
}
