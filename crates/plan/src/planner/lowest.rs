//! The theorems that a fraction is in lowest terms.

use super::draft::Draft;
use super::gcd::{LOWEST_TERMS, Witness, combination};
use super::{Result, out_of_reach};
use crate::{Conclusion, FactId, Lemma, Term, TermId, Theorem};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use polycert_certificate::{Rule, Statement, Step, StepId, ValueId};
use polycert_checker::internals::{Poly, Pool};
use polycert_syntax::Expr;
use std::collections::HashSet;

impl Draft<'_> {
    fn coprime_witness(&self, pool: &Pool<'_>, step: &Step) -> Result<Witness> {
        let [u, v, r] = combination(pool, step)?;
        let [u, v] = [u, v].map(|w| [w.numerator.clone(), self.ring.denominator(&w)]);
        let (multipliers, remainder) = self.clear_combination(u, v, &r)?;
        let pair = pair(pool, step)?;
        Ok(Witness {
            operands: pair.clone(),
            gcd: self.ring.constant(BigInt::one()),
            cofactors: pair,
            multipliers,
            remainder,
        })
    }

    pub fn lowest_terms(mut self, pool: &Pool<'_>, name: &str, coprime: StepId) -> Result<Theorem> {
        let step = &pool.certificate.steps[coprime.0];
        if step.rule != Rule::LowestSum {
            let witness = self.coprime_witness(pool, step)?;
            return self.divisibility(pool, name, witness, true);
        }
        let [n, d] = pair(pool, step)?;
        let total = n.len() + d.len();
        let shown = [
            self.terms.shown(&n, "f", total),
            self.terms.shown(&d, "g", total),
        ];
        self.bezout_chain(pool, coprime, shown)?;
        let fact = self.apply(Lemma::BezoutCoprime, &shown)?;
        Ok(self.finish(
            name,
            LOWEST_TERMS.into(),
            Conclusion::Facts(vec![fact]),
            None,
        ))
    }

    pub fn rational(
        mut self,
        pool: &Pool<'_>,
        name: &str,
        expression: Expr,
        [n, d]: [&BigInt; 2],
        coprime: Option<StepId>,
    ) -> Result<Theorem> {
        let pair = [n, d].map(|part| self.terms.integer(part));
        let is_chain = |id: &StepId| pool.certificate.steps[id.0].rule == Rule::LowestSum;
        let bezout = match coprime.filter(|id| self.steps || !is_chain(id)) {
            Some(coprime) => self.bezout_chain(pool, coprime, pair)?,
            None => {
                let euclid = n.extended_gcd(d);
                let [u, v] =
                    [euclid.x, euclid.y].map(|w| self.terms.integer(&(w * euclid.gcd.signum())));
                self.apply(Lemma::BezoutIntro, &[pair[0], pair[1], u, v])?
            }
        };
        let conclusion = Conclusion::Rational {
            expression,
            numerator: n.clone(),
            denominator: d.magnitude().clone(),
            bezout,
        };
        Ok(self.finish(
            name,
            "The value of a rational expression, in lowest terms.".into(),
            conclusion,
            None,
        ))
    }

    /// Proves `Bezout` of the two terms along the Henrici sums that led to them.
    fn bezout_chain(
        &mut self,
        pool: &Pool<'_>,
        root: StepId,
        shown: [TermId; 2],
    ) -> Result<FactId> {
        let steps = &pool.certificate.steps;
        let hidden = |draft: &mut Self, id: ValueId| {
            Ok::<_, crate::PlanError>(draft.terms.hidden(&pool.polynomial(id)?))
        };
        let (mut pending, mut seen, mut last) = (vec![(root, false)], HashSet::new(), None);
        while let Some((id, is_ready)) = pending.pop() {
            let step = &steps[id.0];
            if !is_ready {
                if seen.insert(id) {
                    pending.push((id, true));
                    pending.extend(
                        step.premises
                            .iter()
                            .skip(1)
                            .map(|&premise| (premise, false)),
                    );
                }
                continue;
            }
            let [n, d] = if id == root {
                shown
            } else {
                pair(pool, step)?.map(|part| self.terms.hidden(&part))
            };
            let sum = step.premises.first().map(|premise| &steps[premise.0]);
            last = Some(match sum.map(|sum| (&sum.rule, &sum.conclusion)) {
                Some((Rule::Henrici(h), operation)) => {
                    let mut arguments = Vec::new();
                    for operand in &step.premises[1..3] {
                        arguments.extend(
                            pair(pool, &steps[operand.0])?.map(|part| self.terms.hidden(&part)),
                        );
                    }
                    if let Statement::Difference(_) = operation {
                        self.apply(Lemma::BezoutNeg, &arguments[2..])?;
                        arguments[2] = self.terms.add(Term::Neg(arguments[2]));
                    }
                    for id in [h.g, h.d1_reduced, h.d2_reduced, h.g1, h.g_reduced] {
                        arguments.push(hidden(self, id)?);
                    }
                    arguments.extend([n, d]);
                    // The premise about s' is on its hidden term, which the statement may spell out.
                    if hidden(self, h.s_reduced)? != n {
                        let premise = &steps[step.premises[4].0];
                        self.bezout_step(pool, premise, [n, arguments[8]])?;
                    }
                    self.apply(Lemma::LowestSum, &arguments)?
                }
                _ => self.bezout_step(pool, step, [n, d])?,
            });
        }
        last.map_or_else(|| out_of_reach("a coprimality has no step"), Ok)
    }

    fn bezout_step(&mut self, pool: &Pool<'_>, step: &Step, pair: [TermId; 2]) -> Result<FactId> {
        let witness = self.coprime_witness(pool, step)?;
        if witness.remainder.as_integer() != Some(BigInt::one()) {
            return out_of_reach(
                "a sum in lowest terms rests on a coprimality without a Bézout identity",
            );
        }
        let [u, v] = witness
            .multipliers
            .map(|multiplier| self.terms.hidden(&multiplier));
        self.apply(Lemma::BezoutIntro, &[pair[0], pair[1], u, v])
    }
}

/// The two polynomials that a step says are coprime.
fn pair(pool: &Pool<'_>, step: &Step) -> Result<[Poly; 2]> {
    match step.conclusion.values()[..] {
        [a, b] => Ok([pool.polynomial(a)?, pool.polynomial(b)?]),
        _ => out_of_reach("a coprimality is not of two values"),
    }
}
