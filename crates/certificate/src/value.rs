//! The pool of values.

use crate::number::{expect_integer, parse_count};
use serde::de::{self, DeserializeSeed, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt::{self, Write};

/// The place of a value in [`Certificate::values`](crate::Certificate::values).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ValueId(pub usize);

/// An entry of the pool. It may refer to earlier entries only.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Value {
    /// A polynomial with integer coefficients.
    Polynomial(Polynomial),
    /// A numerator and a denominator, both polynomials. The denominator is neither 0 nor 1.
    Fraction(ValueId, ValueId),
    /// Rows of polynomials or fractions. Over `Mat(n,R)` a polynomial is an
    /// n×n matrix, and a matrix of them is written out as one block matrix.
    Matrix(Vec<Vec<ValueId>>),
    /// An expression as the user gave it, in the canonical print of `polycert-syntax`.
    Expression(String),
}

impl Value {
    /// The values that this one is made of.
    pub fn parts(&self) -> Vec<ValueId> {
        match self {
            Self::Fraction(numerator, denominator) => vec![*numerator, *denominator],
            Self::Matrix(rows) => rows.concat(),
            Self::Polynomial(_) | Self::Expression(_) => Vec::new(),
        }
    }

    pub(crate) fn parts_mut(&mut self) -> Vec<&mut ValueId> {
        match self {
            Self::Fraction(numerator, denominator) => vec![numerator, denominator],
            Self::Matrix(rows) => rows.iter_mut().flatten().collect(),
            Self::Polynomial(_) | Self::Expression(_) => Vec::new(),
        }
    }
}

impl From<Polynomial> for Value {
    fn from(polynomial: Polynomial) -> Self {
        Self::Polynomial(polynomial)
    }
}

/// A list of terms: a coefficient, then one exponent for each *column*.
///
/// The columns are the certificate's variables, then the ring's generators
/// from the outermost to the innermost. Terms descend strictly in lexicographic
/// order, and coefficients are nonzero (and in `1..m` over `Z/m`). The exponent of
/// a generator with a relation stays below the relation's degree.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial {
    /// `"3 2;-1 0;"` for 3x² − 1: a pool in this form is smaller than its file.
    packed: String,
}

impl Polynomial {
    /// The polynomial without terms.
    pub fn zero() -> Self {
        Self::default()
    }

    /// Appends a term. `coefficient` must print as a decimal integer.
    pub fn push(&mut self, coefficient: impl fmt::Display, exponents: &[u64]) {
        // Writing to a string cannot fail.
        let _ = write!(self.packed, "{coefficient}");
        for exponent in exponents {
            let _ = write!(self.packed, " {exponent}");
        }
        self.packed.push(';');
    }

    /// Each term as decimal fields: its coefficient, then its exponents.
    pub fn terms(&self) -> impl Iterator<Item = impl Iterator<Item = &str>> {
        pieces(&self.packed, b';').map(|term| pieces(term, b' '))
    }

    /// About how many bytes this takes in a file.
    pub fn file_size(&self) -> usize {
        let count = |mark: u8| self.packed.bytes().filter(|&byte| byte == mark).count();
        self.packed.len() + 2 * count(b' ') + 4 * count(b';')
    }
}

/// Like `str::split_terminator`, which is slow on pieces this short.
fn pieces(mut text: &str, separator: u8) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let end = text
            .bytes()
            .position(|byte| byte == separator)
            .unwrap_or(text.len());
        let piece = (!text.is_empty()).then_some(&text[..end]);
        text = text.get(end + 1..).unwrap_or_default();
        piece
    })
}

impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Term<'a>(&'a str);
        impl Serialize for Term<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_seq(pieces(self.0, b' '))
            }
        }
        serializer.collect_seq(pieces(&self.packed, b';').map(Term))
    }
}

impl<'de> Deserialize<'de> for Polynomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut packed = String::new();
        Reader(&mut packed, Part::Terms).deserialize(deserializer)?;
        packed.shrink_to_fit();
        Ok(Self { packed })
    }
}

#[derive(Clone, Copy)]
enum Part {
    Terms,
    Term,
    Coefficient,
    Exponent,
}

/// Appends one part of a polynomial to its packed text, allocating nothing else.
struct Reader<'a>(&'a mut String, Part);

impl<'de> DeserializeSeed<'de> for Reader<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        match self.1 {
            Part::Terms | Part::Term => deserializer.deserialize_seq(self),
            Part::Coefficient | Part::Exponent => deserializer.deserialize_str(self),
        }
    }
}

impl<'de> Visitor<'de> for Reader<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.1 {
            Part::Terms => "a list of terms",
            Part::Term => "a term: a coefficient and its exponents",
            Part::Coefficient | Part::Exponent => "an integer in a string",
        })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let mut read = |part| items.next_element_seed(Reader(self.0, part));
        if let Part::Terms = self.1 {
            while read(Part::Term)?.is_some() {}
            return Ok(());
        }
        read(Part::Coefficient)?.ok_or_else(|| de::Error::custom("a term has no coefficient"))?;
        while read(Part::Exponent)?.is_some() {}
        self.0.push(';');
        Ok(())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        if let Part::Exponent = self.1 {
            parse_count(text).map_err(E::custom)?;
            self.0.push(' ');
        } else {
            expect_integer(text).map_err(E::custom)?;
        }
        self.0.push_str(text);
        Ok(())
    }
}
