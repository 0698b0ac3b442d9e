//! The numerator of a term, by the rule that the checker and both libraries share.

use crate::{Term, TermId, TermTable};
use num_bigint::BigInt;
use std::collections::{BTreeMap, HashMap};

/// `numerator / Π fact^exponent`, over facts that are not zero.
#[derive(Clone)]
pub struct Ratio {
    pub numerator: TermId,
    below: BTreeMap<usize, u64>,
}

impl Ratio {
    pub fn whole(numerator: TermId) -> Self {
        let below = BTreeMap::new();
        Self { numerator, below }
    }

    /// Its denominator, if that is made of small powers of the facts that are these numerals.
    pub fn number(&self, numerals: &HashMap<usize, BigInt>) -> Option<BigInt> {
        let power = |(fact, &n)| Some(numerals.get(fact)?.pow(u8::try_from(n).ok()?.into()));
        self.below.iter().map(power).product()
    }

    fn exponent(&self, fact: usize) -> u64 {
        self.below.get(&fact).copied().unwrap_or(0)
    }

    fn divide_by(&mut self, fact: usize, exponent: u64) {
        // The checker has refused an exponent that overflows.
        let sum = self.exponent(fact).saturating_add(exponent);
        self.below.insert(fact, sum);
    }

    /// The same value, over the least common multiple of both denominators.
    fn extended(&self, terms: &mut TermTable, facts: &[TermId], other: &Self) -> Self {
        let mut extended = self.clone();
        for (&fact, &exponent) in &other.below {
            if let missing @ 1.. = exponent.saturating_sub(self.exponent(fact)) {
                let factor = terms.add(Term::Pow(facts[fact], missing));
                extended.numerator = terms.add(Term::Mul(extended.numerator, factor));
                extended.divide_by(fact, missing);
            }
        }
        extended
    }

    /// `self / divisor`, where the divisor's numerator is the fact at `place`.
    pub fn over(
        &self,
        terms: &mut TermTable,
        facts: &[TermId],
        divisor: &Self,
        place: usize,
    ) -> Self {
        let mut quotient = self.extended(terms, facts, divisor);
        for (fact, exponent) in &mut quotient.below {
            *exponent -= divisor.exponent(*fact);
        }
        quotient.divide_by(place, 1);
        quotient
    }

    /// Any other operation, on operands whose ratios `of` has.
    pub fn of(
        terms: &mut TermTable,
        facts: &[TermId],
        term: &Term,
        of: &HashMap<TermId, Self>,
    ) -> Self {
        let mut operands = Vec::from_iter(term.operands().iter().map(|a| of[a].clone()));
        if let (Term::Add(..) | Term::Sub(..), [a, b]) = (term, &operands[..]) {
            operands = vec![a.extended(terms, facts, b), b.extended(terms, facts, a)];
        }
        let mut numerators = operands.iter().map(|operand| operand.numerator);
        let numerator = term.map(|operand| numerators.next().unwrap_or(operand));
        let mut ratio = Self::whole(terms.add(numerator));
        let (factors, times) = match *term {
            Term::Mul(..) => (&operands[..], 1),
            Term::Pow(_, exponent) => (&operands[..], exponent),
            _ => (&operands[..1], 1),
        };
        for (&fact, exponent) in factors.iter().flat_map(|factor| &factor.below) {
            ratio.divide_by(fact, exponent.saturating_mul(times));
        }
        ratio
    }
}
