//! Proofs that divisors and denominators are nonzero.

use super::divide::divide;
use super::draft::Draft;
use super::fraction::{Cancellations, Part, Quotient};
use super::{Result, out_of_reach};
use crate::{FactId, Lemma, Proof, Proposition, Setting, Term, TermId};
use num_bigint::BigInt;
use num_traits::{One, Signed};
use polycert_checker::internals::Poly;

impl Draft<'_> {
    /// Proves that a divisor is nonzero.
    pub fn divisor(&mut self, divisor: TermId) -> Result<FactId> {
        if let Some(fact) = self.known(Proposition::NonZero(divisor)) {
            return Ok(fact);
        }
        let Quotient {
            numerator,
            denominator,
        } = self.quotients[&divisor].clone();
        self.nonzero(numerator.term, &numerator.value)?;
        self.apply(
            Lemma::NonZeroOfQuotient,
            &[divisor, numerator.term, denominator.term],
        )
    }

    /// Spares the statement a hypothesis: the denominator of an expression's value
    /// divides the one that its own divisors give it.
    pub fn derive_denominator(
        &mut self,
        expression: TermId,
        value: TermId,
        hints: &Cancellations,
    ) -> Result<()> {
        let Term::Div(_, divisor) = self.terms[value] else {
            return Ok(());
        };
        let Quotient {
            numerator,
            denominator,
        } = self.quotient(expression, hints)?;
        self.apply(
            Lemma::NonZeroDenominator,
            &[expression, numerator.term, denominator.term],
        )?;
        let polynomial = self.terms.polynomial(divisor, &self.plain)?;
        if self
            .nonzero_factor(divisor, &polynomial, &denominator)?
            .is_none()
        {
            self.assume_divisors(value);
        }
        Ok(())
    }

    /// Proves that a term without division is nonzero: because it is a number, or divides
    /// what the hypotheses say is nonzero. A constant of the ring of coefficients, such
    /// as `t` in `Q(t)`, becomes a hypothesis if all else fails.
    pub fn nonzero(&mut self, term: TermId, value: &Poly) -> Result<FactId> {
        self.setting = Setting::Field;
        if let Some(fact) = self.known(Proposition::NonZero(term)) {
            return Ok(fact);
        }
        if let Some(integer) = value.as_integer() {
            let (numeral, sign) = (
                self.terms.integer(&integer.abs()),
                self.terms.integer(&integer.signum()),
            );
            self.record(Proposition::NonZero(numeral), Proof::Numeral);
            return self.apply(Lemma::NonZeroOfFactor, &[numeral, term, sign]);
        }
        let mut product = self.part(self.ring.constant(BigInt::one()));
        self.nonzero(product.term, &product.value)?;
        let factors = self.nonzero_numerators()?;
        // Each alone, then ever longer products, in which each comes twice at last.
        for factor in &factors {
            if let Some(fact) = self.nonzero_factor(term, value, factor)? {
                return Ok(fact);
            }
        }
        for factor in factors.iter().chain(&factors).take(8) {
            product = self.nonzero_product(&product, factor)?;
            if let Some(fact) = self.nonzero_factor(term, value, &product)? {
                return Ok(fact);
            }
        }
        if !value.is_free_of(0..self.ring.variables) {
            return out_of_reach(format!(
                "the hypotheses do not show that {} is nonzero",
                self.ring.brief(value)
            ));
        }
        let (shown, one) = (
            self.terms.shown(value, "constant", 0),
            self.terms.natural(1_u8),
        );
        self.assume(Proposition::NonZero(shown));
        self.apply(Lemma::NonZeroOfFactor, &[shown, term, one])
    }

    /// The numerators of the terms that are assumed nonzero, as far as they are worked out.
    fn nonzero_numerators(&mut self) -> Result<Vec<Part>> {
        let mut parts = Vec::new();
        for hypothesis in self.hypotheses().to_vec() {
            let Proposition::NonZero(term) = hypothesis else {
                continue;
            };
            if !self.terms.divides(term) {
                parts.push(self.evaluated(self.terms[term].clone())?);
            } else if let Some(Quotient {
                numerator,
                denominator,
            }) = self.quotients.get(&term).cloned()
            {
                self.apply(
                    Lemma::NonZeroNumerator,
                    &[term, numerator.term, denominator.term],
                )?;
                parts.push(numerator);
            }
        }
        Ok(parts)
    }

    fn nonzero_product(&mut self, a: &Part, b: &Part) -> Result<Part> {
        let product = self
            .plain
            .residues(self.plain.raw_product(&a.value, &b.value)?)?;
        let product = self.part(product);
        self.apply(Lemma::NonZeroOfProduct, &[a.term, b.term, product.term])?;
        Ok(product)
    }

    fn nonzero_factor(
        &mut self,
        term: TermId,
        value: &Poly,
        multiple: &Part,
    ) -> Result<Option<FactId>> {
        let Some((scale, cofactor)) = divide(&self.plain, &multiple.value, value)? else {
            return Ok(None);
        };
        let scale = self.part(self.ring.constant(scale));
        self.nonzero(scale.term, &scale.value)?;
        let (multiple, cofactor) = (
            self.nonzero_product(&scale, multiple)?,
            self.terms.hidden(&cofactor),
        );
        self.apply(Lemma::NonZeroOfFactor, &[multiple.term, term, cofactor])
            .map(Some)
    }
}
