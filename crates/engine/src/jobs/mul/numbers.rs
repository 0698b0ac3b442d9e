//! Products in one variable over Z and Z/m, which never leave the library's own types.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter, Write};

use num_bigint::BigInt;
use num_traits::Signed;
use polycert_certificate::Polynomial as Entry;
use polycert_poly::{MultiPolynomial, Polynomial};
use polycert_ring::{BigResidues, DecidableEq, Integers, Ring, WordResidues};
use polycert_syntax::{Magnitude, Operand, PolynomialWriter, Term};

use super::{Job, Product};
use crate::answer::Held;
use crate::decimal::Decimal;
use crate::jobs::operands::coefficient;
use crate::print::Blocks;
use crate::setting::Value;
use crate::tower::{Element, Part};
use crate::{Answer, FlatFraction, Result};

/// Z or Z/m.
pub(super) trait Numbers: DecidableEq<Element: Number> {
    fn read(&self, term: &Term<'_>) -> Self::Element;
}

impl Numbers for Integers {
    fn read(&self, term: &Term<'_>) -> BigInt {
        coefficient(term)
    }
}

impl Numbers for BigResidues {
    fn read(&self, term: &Term<'_>) -> BigInt {
        self.residue(&coefficient(term))
    }
}

impl Numbers for WordResidues {
    fn read(&self, term: &Term<'_>) -> u64 {
        match term.magnitude {
            Magnitude::Word(word) if term.negative => self.neg(&self.reduce(word.into())),
            Magnitude::Word(word) => self.reduce(word.into()),
            Magnitude::Big(_) => self.residue(&coefficient(term)),
        }
    }
}

pub(super) trait Number: Part + Clone + Into<BigInt> + Send + Sync + 'static {
    /// Whether it is negative, and its absolute value.
    fn split(&self) -> (bool, Magnitude<'_>);

    fn decimal(&self) -> impl Display;
}

impl Number for u64 {
    fn decimal(&self) -> impl Display {
        self
    }

    fn split(&self) -> (bool, Magnitude<'_>) {
        (false, Magnitude::Word(*self))
    }
}

impl Number for BigInt {
    fn decimal(&self) -> impl Display {
        Decimal::from(self)
    }

    fn split(&self) -> (bool, Magnitude<'_>) {
        let magnitude = self.magnitude();
        (
            self.is_negative(),
            magnitude
                .try_into()
                .map_or(Magnitude::Big(magnitude), Magnitude::Word),
        )
    }
}

struct Printed<E> {
    name: [String; 1],
    polynomial: Polynomial<E>,
}

impl<E: Number> Held for Printed<E> {
    fn names(&self) -> &[String] {
        &self.name
    }

    fn shape(&self) -> Option<(usize, usize)> {
        None
    }

    fn entries(&self) -> Cow<'_, [FlatFraction]> {
        let integers = self.polynomial.map(&Integers, |c| Ok(c.clone().into()));
        let numerator = integers.and_then(|f| MultiPolynomial::from_univariate(1, 0, f));
        Cow::Owned(vec![FlatFraction {
            numerator: numerator.expect("the column exists"),
            denominator: None,
        }])
    }
}

impl<E: Number> Display for Printed<E> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Blocks::write(out, |out| {
            let (mut writer, mut digits) = (PolynomialWriter::new(out, &self.name), String::new());
            for (exponent, coefficient) in self.polynomial.terms().rev() {
                match coefficient.split() {
                    (negative, Magnitude::Word(word)) => {
                        writer.word_term(negative, word, [exponent])?
                    }
                    (negative, Magnitude::Big(big)) => {
                        digits.clear();
                        write!(digits, "{}", Decimal::from(big))?;
                        writer.term(negative, &digits, [exponent])?;
                    }
                }
            }
            writer.finish()
        })
    }
}

fn load<R: Numbers>(
    ring: &R,
    text: &Operand,
    value: Option<Value>,
) -> Result<Polynomial<R::Element>> {
    let mut terms: Vec<(u64, R::Element)> = match (&value, text) {
        (Some(value), _) => {
            let terms = value.numerator().get::<MultiPolynomial<Element>>().terms();
            terms
                .map(|(monomial, c)| (monomial[0], c.get::<R::Element>().clone()))
                .collect()
        }
        (None, Operand::Terms(list)) => {
            let exponent = |term: &Term<'_>| term.powers.first().map_or(0, |power| power.1);
            list.terms()
                .map(|term| (exponent(&term), ring.read(&term)))
                .collect()
        }
        (None, Operand::Expr(_)) => unreachable!("an expression comes with its value"),
    };
    if terms.first().map(|term| term.0) > terms.last().map(|term| term.0) {
        terms.reverse();
    }
    Ok(Polynomial::from_terms(ring, terms)?)
}

impl Job<'_, '_> {
    /// An operand that has no value is read from its terms.
    pub(super) fn over_numbers<R: Numbers>(
        mut self,
        ring: &R,
        texts: &[Operand; 2],
        [left, right]: [Option<Value>; 2],
    ) -> Result<Product> {
        let factors = [load(ring, &texts[0], left)?, load(ring, &texts[1], right)?];
        let words = |c: &R::Element| match c.split().1 {
            Magnitude::Word(_) => 1,
            Magnitude::Big(big) => big.bits().div_ceil(64),
        };
        let run = self.multiply(ring, &factors, words, |recorder, terms| {
            let mut entry = Entry::zero();
            for (exponent, coefficient) in terms.iter().rev().filter(|term| !ring.is_zero(&term.1))
            {
                entry.push(coefficient.decimal(), &[*exponent]);
            }
            Ok(recorder.builder.value(entry))
        })?;
        let printed = Printed {
            name: [self.setting.names[0].clone()],
            polynomial: run.product,
        };
        Ok(Product {
            answer: Answer::new(printed),
            algorithm: run.algorithm.name(),
            time: run.time,
            step: run.step,
        })
    }
}
