//! Printing polynomials term by term.

use std::fmt::{self, Write};

/// Prints a polynomial as `3*x^2 - x + 1`, in the order that its terms are given.
///
/// ```
/// let mut text = String::new();
/// let mut writer = polycert_syntax::PolynomialWriter::new(&mut text, &["x", "y"]);
/// writer.term(false, "3", [2, 1])?;
/// writer.word_term(true, 1, [1, 0])?;
/// writer.term(false, "1/2", [0, 0])?;
/// writer.finish()?;
/// assert_eq!(text, "3*x^2*y - x + 1/2");
/// # Ok::<(), std::fmt::Error>(())
/// ```
#[derive(Debug)]
pub struct PolynomialWriter<'a, W, S> {
    out: W,
    names: &'a [S],
    empty: bool,
}

impl<'a, W: Write, S: AsRef<str>> PolynomialWriter<'a, W, S> {
    /// Starts a polynomial in the variables `names`.
    pub fn new(out: W, names: &'a [S]) -> Self {
        Self {
            out,
            names,
            empty: true,
        }
    }

    /// Writes one term, with an exponent for each name.
    ///
    /// `digits` is the coefficient without its sign. It may be any text that can stand before
    /// `*`, such as `1/2` or `(i + 1)`.
    #[inline]
    pub fn term(
        &mut self,
        negative: bool,
        digits: &str,
        exponents: impl IntoIterator<Item = u64>,
    ) -> fmt::Result {
        self.out.write_str(match (self.empty, negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        self.empty = false;
        let mut has_factor = digits != "1";
        if has_factor {
            self.out.write_str(digits)?;
        }
        for (name, exponent) in self
            .names
            .iter()
            .zip(exponents)
            .filter(|&(_, exponent)| exponent > 0)
        {
            if has_factor {
                self.out.write_char('*')?;
            }
            has_factor = true;
            self.out.write_str(name.as_ref())?;
            if exponent > 1 {
                self.out.write_char('^')?;
                self.out.write_str(itoa::Buffer::new().format(exponent))?;
            }
        }
        if has_factor {
            Ok(())
        } else {
            self.out.write_char('1')
        }
    }

    /// Writes one term whose coefficient fits in a word, without allocating.
    #[inline]
    pub fn word_term(
        &mut self,
        negative: bool,
        magnitude: u64,
        exponents: impl IntoIterator<Item = u64>,
    ) -> fmt::Result {
        self.term(negative, itoa::Buffer::new().format(magnitude), exponents)
    }

    /// Ends the polynomial, which is `0` if it had no terms.
    pub fn finish(mut self) -> fmt::Result {
        if self.empty {
            self.out.write_char('0')
        } else {
            Ok(())
        }
    }
}
