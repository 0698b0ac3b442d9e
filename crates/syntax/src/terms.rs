//! Expanded polynomials, read straight into terms. A tree would take ten times the memory.

use num_bigint::BigUint;

use crate::decimal::WORD_DIGITS;
use crate::{Builder, Error, Expr, Reader, parse_decimal};

/// An operand of a job, in the cheapest form that its text allows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operand {
    /// A sum of monomials with integer coefficients.
    Terms(TermList),
    /// Anything else.
    Expr(Expr),
}

impl Operand {
    /// Reads what [`Expr::parse`] reads, with the same meaning.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Reader::over_integers().operand(text)
    }
}

impl From<Expr> for Operand {
    fn from(expr: Expr) -> Self {
        Self::Expr(expr)
    }
}

/// The absolute value of a coefficient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Magnitude<'a> {
    /// One that was written with at most 19 digits.
    Word(u64),
    /// Any other.
    Big(&'a BigUint),
}

/// One term of a [`TermList`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term<'a> {
    /// Whether the term is subtracted.
    pub negative: bool,
    /// The coefficient without its sign; it may be zero.
    pub magnitude: Magnitude<'a>,
    /// Indices into [`TermList::names`], each at most once, with their exponents, which may be zero.
    pub powers: &'a [(usize, u64)],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Entry {
    /// The magnitude, or its index in `big`.
    value: u64,
    power_count: u32,
    is_big: bool,
    negative: bool,
}

/// A sum of monomials, in the order written. Like terms are not collected.
///
/// ```
/// use polycert_syntax::{Magnitude, TermList};
///
/// let list = TermList::parse("x*y - 3*x^2").unwrap();
/// let last = list.terms().last().unwrap();
/// assert_eq!((last.negative, last.magnitude, last.powers), (true, Magnitude::Word(3), &[(0, 2)][..]));
/// assert!(TermList::parse("(x + 1)^2").is_none());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TermList {
    names: Vec<String>,
    entries: Vec<Entry>,
    powers: Vec<(usize, u64)>,
    big: Vec<BigUint>,
}

/// Names are found by a linear search, which beats hashing only while they are few.
const MAX_NAMES: usize = 64;

impl TermList {
    /// Reads a plainly written sum of monomials, or gives `None` for [`Expr::parse`] to read or refuse.
    pub fn parse(text: &str) -> Option<Self> {
        let mut list = Self {
            names: Vec::new(),
            entries: Vec::new(),
            powers: Vec::new(),
            big: Vec::new(),
        };
        let mut scanner = Scanner(text.as_bytes());
        scanner.skip_blanks();
        let mut negative = scanner.eat(b"-");
        loop {
            list.read_term(&mut scanner, negative)?;
            if scanner.0.is_empty() {
                return Some(list);
            }
            negative = scanner.eat(b"-");
            (negative || scanner.eat(b"+")).then_some(())?;
        }
    }

    /// The variables, in order of appearance.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The terms, of which there is at least one.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = Term<'_>> {
        let mut rest = &self.powers[..];
        self.entries.iter().map(move |entry| {
            let powers;
            (powers, rest) = rest.split_at(entry.power_count as usize);
            let magnitude = match entry.is_big {
                true => Magnitude::Big(&self.big[entry.value as usize]),
                false => Magnitude::Word(entry.value),
            };
            Term {
                negative: entry.negative,
                magnitude,
                powers,
            }
        })
    }

    /// The same sum as a tree, without source spans, and without factors and exponents of 1.
    pub fn to_expr(&self) -> Expr {
        let mut builder = Builder::new();
        for (position, term) in self.terms().enumerate() {
            let coefficient = match term.magnitude {
                Magnitude::Word(1) if !term.powers.is_empty() => None,
                Magnitude::Word(value) => Some((None, value.into())),
                Magnitude::Big(value) => Some((None, value.clone())),
            };
            let powers = term
                .powers
                .iter()
                .map(|&(name, exponent)| (Some(name), BigUint::from(exponent)));
            for (factor, (name, number)) in coefficient.into_iter().chain(powers).enumerate() {
                match name {
                    None => builder.integer(number),
                    Some(name) if number.bits() == 1 => builder.variable(&self.names[name]),
                    Some(name) => builder.variable(&self.names[name]).integer(number).power(),
                };
                if factor > 0 {
                    builder.times();
                } else if position == 0 && term.negative {
                    builder.negate();
                }
            }
            match (position, term.negative) {
                (0, _) => &mut builder,
                (_, true) => builder.minus(),
                (_, false) => builder.plus(),
            };
        }
        builder.finish()
    }

    #[inline]
    fn read_term(&mut self, scanner: &mut Scanner, negative: bool) -> Option<()> {
        let (digits, value) = scanner.number();
        let mut entry = Entry {
            value: if digits.is_empty() { 1 } else { value },
            power_count: 0,
            is_big: false,
            negative,
        };
        if digits.len() > WORD_DIGITS {
            (entry.value, entry.is_big) = (self.big.len() as u64, true);
            self.big.push(parse_decimal(str::from_utf8(digits).ok()?)?);
        }
        let first_power = self.powers.len();
        let mut more = digits.is_empty() || scanner.eat(b"*");
        while more {
            let name =
                self.intern(scanner.take(|byte| byte.is_ascii_alphanumeric() || byte == b'_'))?;
            let mut exponent = 1;
            if scanner.eat(b"^") || scanner.eat(b"**") {
                let (digits, value) = scanner.number();
                exponent = (1..=WORD_DIGITS).contains(&digits.len()).then_some(value)?;
            }
            if self.powers[first_power..]
                .iter()
                .any(|&(earlier, _)| earlier == name)
            {
                return None;
            }
            self.powers.push((name, exponent));
            entry.power_count += 1;
            more = scanner.eat(b"*");
        }
        self.entries.push(entry);
        Some(())
    }

    #[inline]
    fn intern(&mut self, name: &[u8]) -> Option<usize> {
        // Names are too short to repay a call to `memcmp`.
        let is_same = |known: &String| {
            known.len() == name.len() && known.bytes().zip(name).all(|(a, &b)| a == b)
        };
        self.names
            .iter()
            .position(is_same)
            .or_else(|| self.add_name(name))
    }

    #[cold]
    fn add_name(&mut self, name: &[u8]) -> Option<usize> {
        let name = str::from_utf8(name)
            .ok()
            .filter(|name| self.names.len() < MAX_NAMES && crate::is_name(name))?;
        self.names.push(name.to_owned());
        Some(self.names.len() - 1)
    }
}

/// The rest of the text, which never starts with a blank or a comment.
///
/// Reading is most of the time of a large product, so these all inline into one loop.
struct Scanner<'a>(&'a [u8]);

impl<'a> Scanner<'a> {
    #[inline(always)]
    fn skip_blanks(&mut self) {
        loop {
            self.0 = match self.0 {
                [b'$'..=u8::MAX, ..] => return,
                [b' ' | b'\t' | b'\r' | b'\n', rest @ ..] => rest,
                [b'#', rest @ ..] => {
                    &rest[rest
                        .iter()
                        .take_while(|&&byte| byte != b'\n' && byte != b'\r')
                        .count()..]
                }
                _ => return,
            };
        }
    }

    #[inline(always)]
    fn eat<const N: usize>(&mut self, expected: &[u8; N]) -> bool {
        let Some((_, rest)) = self
            .0
            .split_first_chunk()
            .filter(|(start, _)| *start == expected)
        else {
            return false;
        };
        self.0 = rest;
        self.skip_blanks();
        true
    }

    #[inline(always)]
    fn take(&mut self, mut wanted: impl FnMut(u8) -> bool) -> &'a [u8] {
        let run;
        (run, self.0) = self.0.split_at(
            self.0
                .iter()
                .position(|&byte| !wanted(byte))
                .unwrap_or(self.0.len()),
        );
        self.skip_blanks();
        run
    }

    /// A run of digits, and its value if there are at most [`WORD_DIGITS`].
    #[inline(always)]
    fn number(&mut self) -> (&'a [u8], u64) {
        let mut value = 0_u64;
        let digits = self.take(|byte| {
            let digit = byte.wrapping_sub(b'0');
            if digit < 10 {
                value = value.wrapping_mul(10).wrapping_add(digit.into());
            }
            digit < 10
        });
        (digits, value)
    }
}
