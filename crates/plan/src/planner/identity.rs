//! The theorems of identities, evaluations and divisions.

use super::divide::divide;
use super::draft::Draft;
use super::expression::{Grid, Reader};
use super::fraction::{Cancellations, Quotient};
use super::{Result, Theorems, out_of_reach};
use crate::{Conclusion, FactId, Lemma, Proposition, Term, TermId, Theorem};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use polycert_certificate::{Claim, Rule, Statement, ValueId};
use polycert_checker::internals::{Poly, Pool, Scalar};
use polycert_syntax::Node;
use std::collections::HashSet;

impl Theorems {
    /// The value; then, if it is claimed, that it is in lowest terms.
    pub(super) fn add_evaluation(
        &mut self,
        pool: &Pool<'_>,
        claim: &Claim,
        name: &str,
        steps: bool,
    ) -> Result<()> {
        let Statement::Evaluation {
            expression,
            result,
            lowest_terms,
        } = claim.statement
        else {
            return Ok(());
        };
        let (ring, step) = (&pool.ring, &pool.certificate.steps[claim.step.0]);
        let coprime = step.premises.last().copied().filter(|_| lowest_terms);
        let (expression, result) = (pool.expression(expression)?, pool.element(result)?);

        let is_closed = expression.variables().is_empty()
            && !expression
                .nodes()
                .iter()
                .any(|node| matches!(node, Node::Matrix(_)));
        let over_rationals =
            ring.field_from.is_some() && ring.modulus.is_zero() && ring.relations.is_empty();
        if let (true, Ok(value)) = (is_closed && over_rationals, result.scalar())
            && (lowest_terms || value.denominator.is_none())
            && let (Some(n), Some(d)) = (
                value.numerator.as_integer(),
                ring.denominator(value).as_integer(),
            )
        {
            self.add(pool, steps, |draft, _| {
                draft.rational(pool, name, expression.clone(), [&n, &d], coprime)
            })?;
            if steps && Reader::new(pool, Some(step)).has_checkpoints() {
                self.list.push(Draft::new(ring, true).evaluation(
                    pool,
                    claim,
                    &format!("{name}_steps"),
                )?);
            }
            return Ok(());
        }
        self.add(pool, steps, |draft, _| draft.evaluation(pool, claim, name))?;
        let Some(coprime) = coprime else {
            return Ok(());
        };
        let name = format!("{name}_lowest_terms");
        self.add(pool, steps, |draft, _| {
            draft.lowest_terms(pool, &name, coprime)
        })
    }
}

impl Draft<'_> {
    /// A value of the pool as a statement shows it.
    pub fn show(&mut self, pool: &Pool<'_>, id: ValueId, name: &str, total: usize) -> Result<Grid> {
        let value = pool.element(id)?;
        let mut entries = Vec::new();
        for (at, entry) in value.entries.iter().enumerate() {
            let name = value.shape.map_or(name.to_owned(), |(_, columns)| {
                format!("{name}_{}_{}", at / columns, at % columns)
            });
            entries.push(self.terms.shown_fraction(entry, &name, total));
            self.assume_divisors(entries[at]);
        }
        Ok(Grid {
            shape: value.shape,
            entries,
        })
    }

    /// The two operands of a claim as the user wrote them, or else as the pool has them.
    pub fn operands(
        &mut self,
        reader: &mut Reader<'_>,
        pool: &Pool<'_>,
        claim: &Claim,
        total: usize,
    ) -> Result<[Grid; 2]> {
        let values = claim.statement.values();
        Ok(match claim.written {
            Some((f, g)) => [self.read(reader, f, "f")?, self.read(reader, g, "g")?],
            None => [
                self.show(pool, values[0], "f", total)?,
                self.show(pool, values[1], "g", total)?,
            ],
        })
    }

    /// The theorem that the written operands equal their values, unless they are those already.
    pub fn expansions(
        mut self,
        pool: &Pool<'_>,
        claim: &Claim,
        name: &str,
        letters: [&str; 2],
    ) -> Result<Option<Theorem>> {
        let Some((f, g)) = claim.written else {
            return Ok(None);
        };
        let values = claim.statement.values();
        let (mut reader, mut facts) = (Reader::new(pool, None), Vec::new());
        let (total, mut stated) = (term_count(pool, &values[..3])?, HashSet::new());
        for ((written, value), letter) in [f, g].into_iter().zip(values).zip(letters) {
            let written = self.read(&mut reader, written, "p")?;
            let value = self.show(pool, value, letter, total)?;
            let (written, value) = (
                self.shaped(&written, value.shape),
                self.shaped(&value, written.shape),
            );
            // Polynomials always get both equations, so that a user can name either by its place.
            let is_polynomial = value.shape.is_none();
            for (&written, &value) in written.entries.iter().zip(&value.entries) {
                if is_polynomial || written != value && stated.insert((written, value)) {
                    facts.push(self.equal(written, value)?);
                }
            }
        }
        let (name, what) = (format!("{name}_operands"), "The operands, expanded");
        Ok((!facts.is_empty()).then(|| self.conclude(pool, &name, what, reader, facts)))
    }

    /// Ends a theorem that concludes equations, after those that explain its inverses.
    pub fn conclude(
        self,
        pool: &Pool<'_>,
        name: &str,
        what: &str,
        reader: Reader<'_>,
        facts: Vec<FactId>,
    ) -> Theorem {
        let mut summary = format!("{what} over {}.", pool.certificate.ring);
        if !reader.inverses.is_empty() {
            summary.push_str(
                " Each division is a product with an inverse, which the first equations prove.",
            );
        }
        self.finish(
            name,
            summary,
            Conclusion::Facts([reader.inverses, facts].concat()),
            None,
        )
    }

    fn equal_grids(
        &mut self,
        left: &Grid,
        right: &Grid,
        hints: &Cancellations,
    ) -> Result<Vec<FactId>> {
        let (left, right) = (
            self.shaped(left, right.shape),
            self.shaped(right, left.shape),
        );
        left.entries
            .iter()
            .zip(&right.entries)
            .map(|(&left, &right)| self.equal_by(left, right, hints))
            .collect()
    }

    fn evaluation(mut self, pool: &Pool<'_>, claim: &Claim, name: &str) -> Result<Theorem> {
        let mut reader = Reader::new(pool, Some(&pool.certificate.steps[claim.step.0]));
        let values = claim.statement.values();
        let left = self.read(&mut reader, values[0], "p")?;
        let total = term_count(pool, &values[1..])?;
        let right = match pool.element(values[1])?.scalar() {
            Ok(value) if self.terms.divides(left.entries[0]) => {
                let right = self.terms.shown_fraction(value, "value", total);
                self.derive_denominator(left.entries[0], right, &reader.hints)?;
                right.into()
            }
            _ => self.show(pool, values[1], "value", total)?,
        };
        let facts = self.equal_grids(&left, &right, &reader.hints)?;
        Ok(self.conclude(pool, name, "The value of an expression", reader, facts))
    }

    pub fn division(mut self, pool: &Pool<'_>, claim: &Claim, name: &str) -> Result<Theorem> {
        let values = claim.statement.values();
        let (mut reader, total) = (Reader::new(pool, None), term_count(pool, &values)?);
        let [f, g] = self.operands(&mut reader, pool, claim, total)?;
        let (q, r) = (
            self.show(pool, values[2], "q", total)?,
            self.show(pool, values[3], "r", total)?,
        );
        let multiple = self.terms.add(Term::Mul(q.entries[0], g.entries[0]));
        let sum = self.terms.add(Term::Add(multiple, r.entries[0]));
        let fact = self.equal(f.entries[0], sum)?;
        Ok(self.conclude(
            pool,
            name,
            "The equation of a division with remainder",
            reader,
            vec![fact],
        ))
    }

    pub fn identity(mut self, pool: &Pool<'_>, claim: &Claim, name: &str) -> Result<Theorem> {
        let step = &pool.certificate.steps[claim.step.0];
        let (
            Statement::Identity {
                left,
                right,
                givens,
            },
            Rule::Expression { multipliers, .. },
        ) = (&claim.statement, &step.rule)
        else {
            return out_of_reach("an identity has an unknown rule");
        };
        let mut reader = Reader::new(pool, Some(step));
        let (left, right) = (
            self.read(&mut reader, *left, "p")?,
            self.read(&mut reader, *right, "q")?,
        );
        let difference = self.terms.add(Term::Sub(left.entries[0], right.entries[0]));
        reader.advance(&Grid {
            shape: left.shape.or(right.shape),
            entries: vec![difference],
        })?;
        let mut equations = Vec::new();
        for (&(p, q), &multiplier) in givens.iter().zip(multipliers) {
            let (p, q) = (
                self.read(&mut reader, p, "given")?,
                self.read(&mut reader, q, "given")?,
            );
            self.assume(Proposition::Equal(p.entries[0], q.entries[0]));
            equations.push(([p.entries[0], q.entries[0]], pool.scalar(multiplier)?));
        }
        let facts = match &equations[..] {
            [] => self.equal_grids(&left, &right, &reader.hints)?,
            _ => vec![self.follows(
                [left.entries[0], right.entries[0]],
                &equations,
                &reader.hints,
            )?],
        };
        Ok(self.conclude(pool, name, "An identity", reader, facts))
    }

    /// Proves an equation whose sides differ by multiples of assumed ones.
    fn follows(
        &mut self,
        [left, right]: [TermId; 2],
        givens: &[([TermId; 2], Scalar)],
        hints: &Cancellations,
    ) -> Result<FactId> {
        let one = self.ring.constant(BigInt::one());
        let fraction = self.as_fraction([left, right], hints)?;
        let denominator = fraction
            .as_ref()
            .map_or(&one, |fraction| &fraction.denominator.value)
            .clone();

        // The goal's numerator is Σ (u / c) * given, for the given's numerator. `scale` collects the c.
        let mut scale = one.clone();
        let mut multiples: Vec<(FactId, Poly)> = Vec::new();
        for (sides @ [p, q], multiplier) in givens
            .iter()
            .filter(|(_, multiplier)| !multiplier.is_zero())
        {
            let (fact, below) = match self.as_fraction(*sides, &Cancellations::new())? {
                Some(Quotient {
                    numerator,
                    denominator,
                }) => (
                    self.apply(
                        Lemma::NumeratorZero,
                        &[*p, *q, numerator.term, denominator.term],
                    )?,
                    denominator.value,
                ),
                None => (self.assume(Proposition::Equal(*p, *q)), one.clone()),
            };
            let (u, c) = self.ratio(
                [&multiplier.numerator, &denominator],
                [&self.ring.denominator(multiplier), &below],
            )?;
            for (_, earlier) in &mut multiples {
                *earlier = self.times(earlier, &c)?;
            }
            multiples.push((fact, self.times(&u, &scale)?));
            scale = self.times(&scale, &c)?;
        }
        let using = self.sliced(&multiples)?;
        let (a, b) = fraction.as_ref().map_or((left, right), |fraction| {
            (fraction.numerator.term, self.terms.natural(0_u8))
        });
        let fact = if scale == one {
            self.decide(a, b, using)?
        } else {
            self.cancel(a, b, &scale, |draft, a, b| draft.decide(a, b, using))?
        };
        let Some(Quotient {
            numerator,
            denominator,
        }) = fraction
        else {
            return Ok(fact);
        };
        self.apply(
            Lemma::QuotientZero,
            &[left, right, numerator.term, denominator.term],
        )
    }

    /// The difference of two sides as one fraction, if either divides.
    fn as_fraction(
        &mut self,
        [left, right]: [TermId; 2],
        hints: &Cancellations,
    ) -> Result<Option<Quotient>> {
        let difference = self.terms.add(Term::Sub(left, right));
        self.terms
            .divides(difference)
            .then(|| self.quotient(difference, hints))
            .transpose()
    }

    /// A product of two polynomials over a product of two, with what divides exactly cancelled.
    fn ratio(&self, above: [&Poly; 2], below: [&Poly; 2]) -> Result<(Poly, Poly)> {
        let mut above = above.map(Poly::clone);
        let mut denominator = self.ring.constant(BigInt::one());
        for divisor in below {
            let mut left = divisor.clone();
            for factor in above.iter_mut().rev() {
                if let Some((scale, quotient)) = divide(&self.plain, factor, divisor)? {
                    (*factor, left) = (quotient, self.ring.constant(scale));
                    break;
                }
            }
            denominator = self.times(&denominator, &left)?;
        }
        let numerator = self.times(&above[0], &above[1])?;
        Ok(match divide(&self.plain, &numerator, &denominator)? {
            Some((scale, quotient)) => (quotient, self.ring.constant(scale)),
            None => (numerator, denominator),
        })
    }
}

/// How many terms the values have in all.
pub fn term_count(pool: &Pool<'_>, values: &[ValueId]) -> Result<usize> {
    let count = |&id| {
        Ok(pool
            .element(id)?
            .entries
            .iter()
            .map(|entry| entry.numerator.len())
            .sum::<usize>())
    };
    values.iter().map(count).sum()
}
