//! Names of variables, with their subscripts in any notation.

use std::borrow::Cow;

use super::calls::is_known_word;
use super::lexer::{Kind, Lexer};
use super::unicode::{italic, plain, subscript};
use crate::Error;
use crate::name::{continues_name, is_name, starts_name};

impl<'a> Lexer<'a> {
    pub(super) fn word(&mut self) -> Result<(), Error> {
        let start = self.at;
        self.skip("Polynomial.");
        self.skip("MvPolynomial.");
        self.skip("Finset.");
        let rest = self.rest();
        let letters = &rest[..rest
            .bytes()
            .take(16)
            .take_while(u8::is_ascii_alphabetic)
            .count()];
        // In LaTeX, as on paper, each letter is a variable.
        let letter_by_letter = self.is_latex && !self.has_stars && !is_known_word(letters);
        let mut previous = None;
        let ends_name = |&(at, raw): &(usize, char)| {
            let c = plain(raw);
            let Some(before) = previous.replace(raw) else {
                return false;
            };
            let is_new_letter = letter_by_letter
                || italic(raw).or(italic(before)).is_some()
                || ('₀'..='₉').contains(&before);
            match c {
                '_' => letter_by_letter || rest[at..].starts_with("_{"),
                _ => !continues_name(c) || (starts_name(c) && is_new_letter && before != '_'),
            }
        };
        let source = &rest[..rest
            .char_indices()
            .find(ends_name)
            .map_or(rest.len(), |(at, _)| at)];
        self.at += source.len();
        let name = if source.is_ascii() {
            Cow::Borrowed(source)
        } else {
            source.chars().map(plain).collect()
        };
        match self.rest().as_bytes() {
            [b'.', b'0'..=b'9', ..] if name.starts_with(char::is_uppercase) => {
                self.at += 1;
                self.magma_generator(&name, start)
            }
            [b'[', ..] if name == "Subscript" => {
                self.at += 1;
                let name = self.indices(']', start)?;
                self.push_name(name.into(), start)
            }
            _ => self.subscripted(name, start),
        }
    }

    /// `$.1` or `F.1`, after the dot.
    pub(super) fn magma_generator(&mut self, parent: &str, start: usize) -> Result<(), Error> {
        let number = self.take_while(|c| c.is_ascii_digit());
        if number.is_empty() {
            // The end of a LaTeX formula, and of the sentence around it.
            self.push_symbol('.', start);
            return Ok(());
        }
        self.push_name(format!("{parent}_{number}").into(), start)
    }

    /// Adds a name with the subscript that follows it: `a_{1,2}` and `a[1,2]` both give `a_1_2`.
    pub(super) fn subscripted(
        &mut self,
        mut name: Cow<'a, str>,
        start: usize,
    ) -> Result<(), Error> {
        let is_index_list = |after: &str| {
            after
                .trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || c == ' ')
                .starts_with(']')
        };
        let suffix = if self.skip("_{") {
            self.indices('}', start)?
        } else if self.skip("_") {
            let digits = self.take_while(|c| c.is_ascii_digit());
            let letter = self
                .rest()
                .get(..1)
                .filter(|_| digits.is_empty())
                .unwrap_or_default();
            self.at += letter.len();
            format!("{digits}{letter}")
        } else if name.chars().count() == 1
            && self.rest().strip_prefix('[').is_some_and(is_index_list)
        {
            self.at += 1;
            self.indices(']', start)?
        } else {
            let marks = self.take_while(|c| plain(c) == '\'' || subscript(c).is_some());
            marks.chars().for_each(|c| name.to_mut().push(plain(c)));
            return self.push_name(name, start);
        };
        let primes = "'".repeat(self.take_while(|c| plain(c) == '\'').chars().count());
        if suffix.is_empty() {
            return Err(self.error(start, "the subscript is missing"));
        }
        self.push_name(format!("{name}_{suffix}{primes}").into(), start)
    }

    /// Reads `1, 2` and the closing bracket, and gives `1_2`.
    fn indices(&mut self, close: char, start: usize) -> Result<String, Error> {
        let inside = self.take_while(|c| continues_name(c) || c == ',' || c == ' ');
        if !self.skip(close.encode_utf8(&mut [0; 4])) {
            return Err(self
                .error(start, "a subscript can hold only letters and digits")
                .with_help("a subscript is part of a variable's name, and is not computed"));
        }
        Ok(inside
            .split([',', ' '])
            .filter(|index| !index.is_empty())
            .collect::<Vec<_>>()
            .join("_"))
    }

    pub(super) fn push_name(&mut self, name: Cow<'a, str>, start: usize) -> Result<(), Error> {
        if !is_name(&name) {
            return Err(self.error(start, "this cannot be the name of a variable"));
        }
        self.push(Kind::Name(name), start);
        Ok(())
    }
}
