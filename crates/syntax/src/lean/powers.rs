//! Powers, of which those with a variable in the exponent split: `x ^ (2 * n + 1)` is `(x ^ n)^2 * x`.

use std::collections::BTreeMap;

use num_bigint::{BigUint, Sign};

use super::arithmetic::Arithmetic;
use super::constants::Numbers;
use super::terms::{POWER, PRODUCT, SUM, Term, TermId};
use super::types::Algebra;
use crate::{Error, Span};

/// An exponent with more terms, or with higher ones, is not split.
const MAX_TERMS: usize = 32;

/// The key and the text of each factor, in order.
type Monomial = Vec<(String, String)>;
/// A polynomial with natural coefficients, in natural numbers.
type Exponent = BTreeMap<Monomial, u64>;

fn add(mut sum: Exponent, other: Exponent) -> Option<Exponent> {
    for (monomial, coefficient) in other {
        let own = sum.entry(monomial).or_default();
        *own = own.checked_add(coefficient)?;
    }
    (sum.len() <= MAX_TERMS).then_some(sum)
}

fn multiply(left: &Exponent, right: &Exponent) -> Option<Exponent> {
    let mut product = Exponent::new();
    for ((a, c), (b, d)) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
        let mut monomial = [&a[..], b].concat();
        monomial.sort();
        (monomial.len() <= MAX_TERMS).then_some(())?;
        product = add(product, Exponent::from([(monomial, c.checked_mul(*d)?)]))?;
    }
    Some(product)
}

fn constant(value: u64) -> Exponent {
    Exponent::from([(Vec::new(), value)])
}

impl Arithmetic<'_> {
    pub(super) fn power(
        &mut self,
        term: TermId,
        base: TermId,
        exponent: TermId,
        within: &Algebra,
    ) -> Result<(), Error> {
        let span = self.span(exponent);
        self.spend(self.terms.size(exponent), term)?;
        let own = self.types.standalone(&self.types.leaves(&[exponent]));
        let value = Numbers::of(&own).and_then(|numbers| self.constants().value(exponent, numbers));
        match value {
            Some(value) if value.sign() != Sign::Minus => {
                self.push(base, within)?;
                self.builder
                    .integer(value.magnitude().clone())
                    .at(span)
                    .power();
            }
            Some(value) if self.can_divide(base, within) && self.inverts_to_atoms => {
                self.push_inverse(base, within)?;
                self.builder
                    .integer(value.magnitude().clone())
                    .at(span)
                    .power();
            }
            Some(value) if self.can_divide(base, within) => {
                self.builder.integer(1_u32).at(span);
                self.push(base, within)?;
                self.builder
                    .integer(value.magnitude().clone())
                    .at(span)
                    .power()
                    .over();
            }
            // Only natural exponents add at every base, 0 included.
            None if own.is_surely_natural()
                && let Some(exponent) = self.exponent(exponent) =>
            {
                self.split_power(base, &exponent, within)?;
            }
            _ => self.atom(term, within)?,
        }
        Ok(())
    }

    fn is_natural(&self, term: TermId) -> bool {
        self.types
            .standalone(&self.types.leaves(&[term]))
            .is_surely_natural()
    }

    fn exponent(&self, term: TermId) -> Option<Exponent> {
        if let Some(value) = self.constants().value(term, Numbers::Natural) {
            return u64::try_from(value).ok().map(constant);
        }
        match &self.terms[term] {
            // Sums in `Fin n` wrap.
            Term::Value(inner) | Term::Typed(inner, _) if self.is_natural(term) => {
                self.exponent(*inner)
            }
            Term::Chain(level @ (SUM | PRODUCT), first, links) => {
                let rounds = links.iter().rposition(|link| !matches!(link.0, "+" | "*"));
                let (whole, rest) = links.split_at(rounds.map_or(0, |last| last + 1));
                let start = if whole.is_empty() {
                    self.exponent(*first)?
                } else {
                    let [key, text] = [true, false].map(|is_key| {
                        self.print(is_key, |printer| printer.chain(*level, *first, whole))
                    });
                    Exponent::from([(vec![(key, format!("({text})"))], 1)])
                };
                rest.iter()
                    .try_fold(start, |left, &(operator, right)| match operator {
                        "+" => add(left, self.exponent(right)?),
                        _ => multiply(&left, &self.exponent(right)?),
                    })
            }
            Term::Chain(POWER, base, links)
                if let Term::Number(count) = &self.terms[links[0].1]
                    && *count <= BigUint::from(MAX_TERMS) =>
            {
                let base = self.exponent(*base)?;
                (0..u32::try_from(count).ok()?)
                    .try_fold(constant(1), |power, _| multiply(&power, &base))
            }
            _ => {
                let [key, text] = [true, false]
                    .map(|is_key| self.print(is_key, |printer| printer.term(term, POWER + 1)));
                Some(Exponent::from([(vec![(key, text)], 1)]))
            }
        }
    }

    fn split_power(
        &mut self,
        base: TermId,
        exponent: &Exponent,
        within: &Algebra,
    ) -> Result<(), Error> {
        let span = self.span(base);
        for (place, (monomial, &count)) in exponent.iter().rev().enumerate() {
            if monomial.is_empty() {
                self.push(base, within)?;
            } else {
                self.power_atoms(base, monomial, within)?;
            }
            if count != 1 {
                self.builder.integer(count).at(span).power();
            }
            if place > 0 {
                self.builder.times();
            }
        }
        Ok(())
    }

    /// Pushes `base ^ monomial`, with an atom for each factor of the base.
    fn power_atoms(
        &mut self,
        base: TermId,
        monomial: &Monomial,
        within: &Algebra,
    ) -> Result<(), Error> {
        let span = self.span(base);
        match &self.terms[base] {
            Term::Typed(inner, kind)
                if let own = self.types.algebra(*kind)
                    && own.casts_to(within) =>
            {
                self.expected.insert(*inner);
                self.power_atoms(*inner, monomial, &own)?
            }
            Term::Chain(PRODUCT, first, links) if links.iter().all(|link| link.0 == "*") => {
                self.power_atoms(*first, monomial, within)?;
                for &(_, factor) in links {
                    self.power_atoms(factor, monomial, within)?;
                    self.builder.times();
                }
            }
            Term::Chain(POWER, inner, links)
                if let Some(exponent) = self.natural_exponent(links[0].1, monomial) =>
            {
                self.split_power(*inner, &exponent, within)?;
            }
            Term::Prefix("-", inner) if within.subtracts => {
                self.power_atom("-1", "(-1)", monomial, span);
                if !matches!(&self.terms[*inner], Term::Number(value) if value.bits() == 1) {
                    self.power_atoms(*inner, monomial, within)?;
                    self.builder.times();
                }
            }
            Term::Number(value) if value.bits() == 1 => _ = self.builder.integer(1_u32).at(span),
            Term::Number(value) if let Ok(value @ 2..=0xffff) = u32::try_from(value) => {
                self.powers_of_primes(value, monomial, span)
            }
            _ => {
                // Two bases are the same if they are the same expression in the carrier.
                let key = self.expr(base, within)?.to_string();
                self.spend(self.terms.size(base), base)?;
                let text = self.print(false, |printer| printer.term(base, POWER + 1));
                self.power_atom(&key, &text, monomial, span);
            }
        }
        Ok(())
    }

    /// `term * monomial`, if `term` is a natural number.
    fn natural_exponent(&self, term: TermId, monomial: &Monomial) -> Option<Exponent> {
        let exponent = match self.constants().value(term, Numbers::Unknown) {
            Some(value) => constant(value.try_into().ok()?),
            None => self.exponent(Some(term).filter(|&term| self.is_natural(term))?)?,
        };
        multiply(&exponent, &Exponent::from([(monomial.clone(), 1)]))
    }

    /// So that `4 ^ n` is `(2 ^ n)^2`.
    fn powers_of_primes(&mut self, mut value: u32, monomial: &Monomial, span: Span) {
        let mut is_first = true;
        for prime in 2.. {
            let mut count = 0_u32;
            while value.is_multiple_of(prime) {
                (value, count) = (value / prime, count + 1);
            }
            if count > 0 {
                self.power_atom(&prime.to_string(), &prime.to_string(), monomial, span);
                if count > 1 {
                    self.builder.integer(count).at(span).power();
                }
                if !std::mem::take(&mut is_first) {
                    self.builder.times();
                }
            }
            if value == 1 {
                break;
            }
        }
    }

    fn power_atom(&mut self, key: &str, text: &str, monomial: &Monomial, span: Span) {
        let (keys, texts): (Vec<_>, Vec<_>) = monomial.iter().cloned().unzip();
        let text = || match &texts[..] {
            [single] => format!("{text} ^ {single}"),
            _ => format!("{text} ^ ({})", texts.join(" * ")),
        };
        let name = self.variables.name(format!("{key}\0^{keys:?}"), text);
        self.builder.variable(name).at(span);
    }
}
