//! Values and numbers as text, within a bound on the size of all that is printed.
//!
//! A small file can name a long value many times, or a long variable in many terms.

use crate::arithmetic::{Poly, Ring, Scalar};
use crate::budget::Budget;
use crate::error::Result;
use crate::pool::Pool;
use num_bigint::BigInt;
use num_traits::Signed;
use polycert_certificate::{Polynomial, Value, ValueId};
use polycert_syntax::PolynomialWriter;
use std::cell::Cell;
use std::fmt::{self, Write};

/// How many characters an abridged text may take for each term that it may show.
const CHARACTERS_PER_TERM: usize = 30;
/// The bytes that may be printed, beyond a multiple of the pool's own size.
const ROOM: usize = 1 << 26;
/// The bytes of each value that are shown even when the room has run out.
const LEAST_ROOM: usize = 200;

/// Text that stops growing when it is full.
struct Capped {
    text: String,
    room: usize,
}

impl Write for Capped {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let fits = &piece[..piece.floor_char_boundary(self.room)];
        self.text.push_str(fits);
        self.room -= fits.len();
        if fits.len() == piece.len() {
            Ok(())
        } else {
            Err(fmt::Error)
        }
    }
}

/// At most `room` bytes of what is written, and `…` if there is more.
fn capped(room: usize, write: impl FnOnce(&mut Capped) -> fmt::Result) -> String {
    let mut out = Capped {
        text: String::new(),
        room,
    };
    if write(&mut out).is_err() {
        out.text.push('…');
    }
    out.text
}

pub struct Printer<'a> {
    pub pool: &'a Pool<'a>,
    /// For what a statement repeats of the check, which many claims may share.
    pub budget: Budget,
    max_terms: usize,
    room: Cell<usize>,
}

impl<'a> Printer<'a> {
    pub fn new(pool: &'a Pool<'a>, max_terms: Option<usize>) -> Self {
        let size = |value: &Value| match value {
            Value::Polynomial(f) => f.file_size(),
            Value::Expression(text) => text.len(),
            _ => 6 * value.parts().len(),
        };
        let whole = pool
            .certificate
            .values
            .iter()
            .take_while(|_| max_terms.is_none());
        let mut limits = pool.ring.limits();
        limits.work = 2 * pool.ring.budget.spent() as u64;
        Self {
            pool,
            budget: Budget::new(limits),
            max_terms: max_terms.unwrap_or(usize::MAX),
            room: Cell::new(ROOM + 8 * whole.map(size).sum::<usize>()),
        }
    }

    /// Takes this much room, and says whether any is left.
    pub fn take(&self, bytes: usize) -> bool {
        self.room.update(|room| room.saturating_sub(bytes));
        self.room.get() > 0
    }

    fn write(&self, write: impl FnOnce(&mut Capped) -> fmt::Result) -> String {
        let text = capped(self.room.get().max(LEAST_ROOM), write);
        self.take(text.len());
        text
    }

    pub fn text(&self, text: impl fmt::Display) -> String {
        self.write(|out| write!(out, "{text}"))
    }

    /// Recurses at most from a matrix to a fraction to a polynomial, since the value was checked.
    pub fn value(&self, id: ValueId) -> String {
        self.abridge(match &self.pool.certificate.values[id.0] {
            Value::Polynomial(f) => return self.polynomial(f),
            Value::Fraction(n, d) => return format!("{}/{}", self.factor(*n), self.factor(*d)),
            Value::Matrix(rows) => capped(self.room.get().max(LEAST_ROOM), |out| {
                for (i, row) in rows.iter().enumerate() {
                    for (j, &entry) in row.iter().enumerate() {
                        let before = if j > 0 {
                            ", "
                        } else if i > 0 {
                            "], ["
                        } else {
                            "[["
                        };
                        write!(out, "{before}{}", self.value(entry))?;
                        (self.take(2) || out.text.len() < LEAST_ROOM)
                            .then_some(())
                            .ok_or(fmt::Error)?;
                    }
                }
                out.write_str("]]")
            }),
            Value::Expression(text) => self.text(text),
            other => self.text(format_args!("{other:?}")),
        })
    }

    /// The same, in brackets unless it is a number or a name.
    pub fn factor(&self, id: ValueId) -> String {
        let mut text = self.value(id);
        if !text.chars().all(char::is_alphanumeric) {
            text.insert(0, '(');
            text.push(')');
        }
        text
    }

    fn abridge(&self, mut text: String) -> String {
        let room = self.max_terms.saturating_mul(CHARACTERS_PER_TERM);
        if text.len() > room
            && let Some((end, _)) = text.char_indices().nth(room)
        {
            let omitted = text[end..].chars().count();
            text.replace_range(end.., &format!("… [{omitted} more characters]"));
        }
        text
    }

    fn polynomial(&self, f: &Polynomial) -> String {
        let (names, mut terms) = (&self.pool.ring.names, f.terms());
        let text = self.abridge(self.write(|out| {
            let mut writer = PolynomialWriter::new(out, names);
            for mut fields in terms.by_ref().take(self.max_terms) {
                let coefficient = fields.next().unwrap_or_default();
                let digits = coefficient.trim_start_matches('-');
                writer.term(
                    digits != coefficient,
                    digits,
                    fields.flat_map(str::parse::<u64>),
                )?;
            }
            writer.finish()
        }));
        // Counting the rest takes time, so it takes room.
        let omitted = terms.try_fold(0, |count, fields| {
            self.take(fields.map(str::len).sum::<usize>() / 8 + 1)
                .then_some(count + 1)
        });
        match omitted {
            Some(0) => text,
            Some(omitted) => format!("{text} + … [{omitted} more terms]"),
            None => format!("{text} + …"),
        }
    }
}

/// A number for a message. Printing a long one would cost more than any check of it.
pub fn number(n: &BigInt) -> String {
    match n.bits() {
        ..=400 => n.to_string(),
        bits => format!(
            "{}<{bits}-bit number>",
            if n.is_negative() { "-" } else { "" }
        ),
    }
}

impl Ring {
    /// The start of a polynomial, for a message.
    pub fn brief(&self, f: &Poly) -> String {
        const TERMS: usize = 4;
        let text = capped(LEAST_ROOM, |out| {
            let mut writer = PolynomialWriter::new(out, &self.names);
            for (c, exponents) in f.terms().take(TERMS) {
                writer.term(
                    c.is_negative(),
                    number(c).trim_start_matches('-'),
                    exponents.iter().copied(),
                )?;
            }
            writer.finish()
        });
        match f.len().saturating_sub(TERMS) {
            0 => text,
            omitted => format!("{text} + … [{omitted} more terms]"),
        }
    }

    /// Says where two unequal scalars differ.
    pub(crate) fn first_difference(&self, a: &Scalar, b: &Scalar) -> Result<String> {
        let difference = self.sub(a, b)?.numerator;
        let first = difference
            .terms()
            .next()
            .map_or(&[][..], |(_, exponents)| exponents);
        let monomial = self.brief(&Poly::term(1.into(), first));
        if a.denominator != b.denominator {
            return Ok(format!(
                "cross-multiplied, the sides differ by {}",
                self.brief(&difference)
            ));
        }
        let [left, right] = [a, b].map(|side| {
            let coefficient = side
                .numerator
                .terms()
                .find(|(_, exponents)| *exponents == first);
            self.brief(&self.constant(coefficient.map(|(c, _)| c.clone()).unwrap_or_default()))
        });
        Ok(format!(
            "the coefficient of {monomial} is {left} on the left and {right} on the right"
        ))
    }
}
