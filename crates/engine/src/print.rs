//! Values as text that polycert, PARI/GP and SymPy read back.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter, Write};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Signed};
use polycert_ring::{GcdRing, Integers};
use polycert_syntax::PolynomialWriter;

use crate::answer::Held;
use crate::decimal::Decimal;
use crate::tower::{Flat, FlatFraction};

/// The names of the columns, in the order of a product's factors: generators from the
/// innermost, since they belong to the coefficient, and then the variables.
pub(crate) struct Factors {
    columns: Vec<usize>,
    in_order: Vec<String>,
    /// By column.
    names: Vec<String>,
}

impl Factors {
    pub fn new(names: &[String], variables: usize) -> Arc<Self> {
        let columns: Vec<usize> = (variables..names.len()).rev().chain(0..variables).collect();
        let in_order = columns
            .iter()
            .map(|&column| names[column].clone())
            .collect();
        Arc::new(Self {
            columns,
            in_order,
            names: names.to_vec(),
        })
    }

    /// Writes `flat / divisor`, with each coefficient in lowest terms.
    fn write(
        &self,
        out: &mut Blocks<'_, '_>,
        flat: &Flat,
        divisor: Option<&BigInt>,
    ) -> fmt::Result {
        let mut writer = PolynomialWriter::new(out, &self.in_order);
        let mut digits = String::new();
        for (monomial, coefficient) in flat.terms().rev() {
            let negative = coefficient.is_negative() != divisor.is_some_and(Signed::is_negative);
            let exponents = self.columns.iter().map(|&column| monomial[column]);
            if let (Ok(word), None) = (u64::try_from(coefficient.magnitude()), divisor) {
                writer.word_term(negative, word, exponents)?;
                continue;
            }
            digits.clear();
            match divisor {
                None => write!(digits, "{}", Decimal::from(coefficient.magnitude()))?,
                Some(divisor) => {
                    let parts = Integers
                        .gcd_cofactors(coefficient, divisor)
                        .map_err(|_| fmt::Error)?;
                    write!(digits, "{}", Decimal::from(parts.left.magnitude()))?;
                    if !parts.right.magnitude().is_one() {
                        write!(digits, "/{}", Decimal::from(parts.right.magnitude()))?;
                    }
                }
            }
            writer.term(negative, &digits, exponents)?;
        }
        writer.finish()
    }

    fn write_bracketed(
        &self,
        out: &mut Blocks<'_, '_>,
        flat: &Flat,
        brackets: bool,
    ) -> fmt::Result {
        out.write_str(if brackets { "(" } else { "" })?;
        self.write(out, flat, None)?;
        out.write_str(if brackets { ")" } else { "" })
    }
}

/// A scalar, or a matrix by rows.
pub(crate) struct Printed {
    pub factors: Arc<Factors>,
    pub entries: Vec<FlatFraction>,
    /// The length of a row, for a matrix.
    pub columns: Option<usize>,
    /// Whether an integer denominator is shared out among the terms, as in `1/2*x + 1/3`.
    pub distribute: bool,
}

impl Printed {
    fn write_scalar(&self, out: &mut Blocks<'_, '_>, scalar: &FlatFraction) -> fmt::Result {
        let (factors, numerator) = (&self.factors, &scalar.numerator);
        let Some(denominator) = &scalar.denominator else {
            return factors.write(out, numerator, None);
        };
        // A lone number is in lowest terms already, and its GCD may be dear.
        if self.distribute && denominator.is_constant() && !numerator.is_constant() {
            return factors.write(out, numerator, denominator.coefficients().first());
        }
        let is_one_factor = match denominator.coefficients() {
            [c] if c.is_positive() => {
                let powers = denominator.exponents().iter().filter(|&&e| e > 0).count();
                powers + usize::from(!c.is_one()) <= 1
            }
            _ => false,
        };
        factors.write_bracketed(out, numerator, numerator.term_count() > 1)?;
        out.write_char('/')?;
        factors.write_bracketed(out, denominator, !is_one_factor)
    }

    /// The text for a message, without its middle if it is long.
    pub fn brief(&self) -> String {
        const KEPT: usize = 60;
        let text: Vec<char> = self.to_string().chars().collect();
        if text.len() <= 3 * KEPT {
            return text.into_iter().collect();
        }
        text[..KEPT]
            .iter()
            .chain(&[' ', '.', '.', '.', ' '])
            .chain(&text[text.len() - KEPT..])
            .collect()
    }
}

impl Held for Printed {
    fn names(&self) -> &[String] {
        &self.factors.names
    }

    fn shape(&self) -> Option<(usize, usize)> {
        self.columns
            .map(|columns| (self.entries.len() / columns, columns))
    }

    fn entries(&self) -> Cow<'_, [FlatFraction]> {
        Cow::Borrowed(&self.entries)
    }
}

impl Display for Printed {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Blocks::write(out, |out| self.write(out))
    }
}

impl Printed {
    fn write(&self, out: &mut Blocks<'_, '_>) -> fmt::Result {
        let Some(columns) = self.columns else {
            return self.write_scalar(out, &self.entries[0]);
        };
        for (index, entry) in self.entries.iter().enumerate() {
            out.write_str(match index {
                0 => "[[",
                _ if index % columns == 0 => "], [",
                _ => ", ",
            })?;
            self.write_scalar(out, entry)?;
        }
        out.write_str("]]")
    }
}

/// Gathers the many short pieces of a polynomial, since each write to a formatter is a dynamic call.
pub(crate) struct Blocks<'a, 'b> {
    out: &'a mut Formatter<'b>,
    block: String,
}

impl<'a, 'b> Blocks<'a, 'b> {
    const BYTES: usize = 1 << 16;

    pub fn write(
        out: &'a mut Formatter<'b>,
        text: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> fmt::Result {
        let mut blocks = Self {
            out,
            block: String::new(),
        };
        text(&mut blocks)?;
        blocks.flush()
    }

    fn flush(&mut self) -> fmt::Result {
        self.out.write_str(&self.block)?;
        self.block.clear();
        Ok(())
    }
}

impl Write for Blocks<'_, '_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.block.push_str(text);
        if self.block.len() < Self::BYTES {
            Ok(())
        } else {
            self.flush()
        }
    }

    #[inline]
    fn write_char(&mut self, character: char) -> fmt::Result {
        self.block.push(character);
        Ok(())
    }
}
