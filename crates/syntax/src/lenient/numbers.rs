//! Numerals: integers, and decimals, which are read exactly.

use num_bigint::BigUint;

use super::lexer::{Kind, Lexer};
use super::unicode::plain;
use crate::{Builder, Error, Span, parse_decimal};

/// `numerator / denominator * 10^exponent`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Decimal {
    numerator: BigUint,
    denominator: u32,
    exponent: i64,
}

/// Up to this many places, a decimal becomes a fraction in lowest terms. That lets `0.5` be read
/// modulo 5, where 10 has no inverse.
const REDUCED_PLACES: i64 = 9;

impl Decimal {
    pub(super) fn fraction(numerator: u32, denominator: u32) -> Kind<'static> {
        Kind::Decimal(Box::new(Self {
            numerator: numerator.into(),
            denominator,
            exponent: 0,
        }))
    }

    fn new(mut numerator: BigUint, exponent: i64) -> Self {
        if !(-REDUCED_PLACES..0).contains(&exponent) {
            return Self {
                numerator,
                denominator: 1,
                exponent,
            };
        }
        let mut denominator = 10_u32.pow(-exponent as u32);
        for prime in [2_u32, 5] {
            while denominator.is_multiple_of(prime) && (&numerator % prime).bits() == 0 {
                (numerator, denominator) = (numerator / prime, denominator / prime);
            }
        }
        Self {
            numerator,
            denominator,
            exponent: 0,
        }
    }

    pub(super) fn build(self, builder: &mut Builder, span: Span) {
        builder.integer(self.numerator).at(span);
        if self.denominator != 1 {
            builder.integer(self.denominator).at(span).over();
        }
        if self.exponent != 0 {
            builder
                .integer(10_u32)
                .at(span)
                .integer(self.exponent.unsigned_abs())
                .at(span)
                .power();
            if self.exponent < 0 {
                builder.over()
            } else {
                builder.times()
            };
        }
    }
}

fn is_digit(c: char) -> bool {
    plain(c).is_ascii_digit()
}

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> Result<(), Error> {
        let start = self.at;
        let mut digits = String::new();
        self.digits(&mut digits);
        if digits == "0"
            && matches!(self.rest().as_bytes(), [b'x' | b'X' | b'b' | b'o', next, ..] if next.is_ascii_hexdigit())
        {
            self.take_while(|c| c.is_ascii_alphanumeric());
            return Err(self.error(start, "only decimal numbers are read"));
        }
        let whole_digits = digits.len();
        let has_point = !self.rest().starts_with("..") && self.skip(".");
        if has_point {
            self.digits(&mut digits);
            if digits.len() == whole_digits
                && self
                    .rest()
                    .starts_with(|c: char| c.is_alphabetic() || c == '(')
                && self.exponent_length(true) == 0
            {
                return Err(self
                    .error(start, "this dot is ambiguous")
                    .with_help("write `*` for a product, or digits after a decimal point"));
            }
            digits.truncate(whole_digits.max(digits.trim_end_matches('0').len()));
        }
        let places = (digits.len() - whole_digits) as i64;
        let exponent = self.exponent(start, has_point || digits == "1", has_point)?;
        let value = parse_decimal(&digits).unwrap_or_default();
        let kind = match exponent - places {
            0 => Kind::Integer(value),
            exponent => Kind::Decimal(Box::new(Decimal::new(value, exponent))),
        };
        self.push(kind, start);
        Ok(())
    }

    /// Reads digits, across `_` as Python writes it and `\` with a line break as Magma does.
    fn digits(&mut self, digits: &mut String) {
        loop {
            let run = self.take_while(is_digit);
            digits.extend(run.chars().map(plain));
            let rest = self.rest();
            let continued = rest
                .strip_prefix('\\')
                .filter(|after| after.starts_with(['\r', '\n']))
                .map(str::trim_start);
            match continued.or(rest.strip_prefix('_')) {
                Some(after) if !run.is_empty() && after.starts_with(is_digit) => {
                    self.at += rest.len() - after.len()
                }
                _ => return,
            }
        }
    }

    /// The length of the `e`, PARI's ` E` or Mathematica's `*^` that starts a power of ten here, or 0.
    fn exponent_length(&self, has_point: bool) -> usize {
        let starts_exponent = |mark: &&str| {
            let after = self.rest().strip_prefix(mark).unwrap_or_default();
            after
                .strip_prefix(['+', '-'])
                .unwrap_or(after)
                .starts_with(|c: char| c.is_ascii_digit())
        };
        ["e", "E", "*^"]
            .into_iter()
            .chain(has_point.then_some(" E"))
            .find(starts_exponent)
            .map_or(0, str::len)
    }

    /// Reads a power of ten. `2e3` could also be `2*e3`, but nobody writes `1e3` for `1*e3`.
    fn exponent(&mut self, start: usize, is_certain: bool, has_point: bool) -> Result<i64, Error> {
        let (mark, length) = (self.at, self.exponent_length(has_point));
        if length == 0 {
            return Ok(0);
        }
        self.at += length;
        let _ = self.skip("-") || self.skip("+");
        self.take_while(|c| c.is_ascii_digit());
        let power = &self.text[mark + length..self.at];
        if !is_certain && length == 1 {
            let (number, name) = (
                self.quote(Span::new(start, mark)),
                self.quote(Span::new(mark, self.at)),
            );
            let help = format!("write `{number}*10^({power:.20})` or `{number}*{name}`");
            return Err(self
                .error(start, format!("`{number}{name}` is ambiguous"))
                .with_help(help));
        }
        let too_large =
            |_| Error::limit(Span::new(start, self.at), "this power of ten is too large");
        power.parse::<i32>().map(i64::from).map_err(too_large)
    }
}
