//! The theorems of an expression's value.

use super::lowest_terms;
use super::request::Request;
use crate::algebra::content;
use crate::proving::draft::{Draft, Outcome, Part};
use crate::proving::equation::apply;
use crate::proving::fraction::{self, Hints};
use crate::proving::{divisors, nonzero};
use crate::stating::reader::Reader;
use crate::stating::{forms, printed, values};
use crate::{Conclusion, Lemma, Plan, RationalValue, Result, Term, TermId};
use num_bigint::BigInt;
use num_traits::Zero;
use polycert_certificate::claimed::Evaluation;
use polycert_syntax::{Expr, Node};

/// The value; then, if it is claimed, that it is in lowest terms.
pub fn add(plan: &mut Plan, request: &Request, claim: Evaluation) -> Result<()> {
    let (ring, name, steps) = (request.ring(), request.name, request.steps);
    let last_premise = request.step().premises.last().copied();
    let coprime = last_premise.filter(|_| claim.lowest_terms);
    let Some((expression, [n, d])) = as_rational(request, claim)? else {
        let mut draft = Draft::general(ring, steps);
        let outcome = value(&mut draft, request, claim)?;
        plan.add(draft, name, outcome);
        return coprime.map_or(Ok(()), |step| lowest_terms::add(plan, request, step));
    };
    let mut draft = Draft::new(ring, steps);
    let conclusion = Conclusion::Rational(RationalValue {
        expression,
        bezout: lowest_terms::of_integers(&mut draft, request.checked, [&n, &d], coprime)?,
        numerator: n,
        denominator: d.into_parts().1,
    });
    let summary = "The value of a rational expression, in lowest terms.";
    plan.add(draft, name, Outcome::new(summary, conclusion));
    if steps && Reader::new(request.checked, Some(request.step())).has_checkpoints() {
        let mut draft = Draft::new(ring, true);
        let outcome = value(&mut draft, request, claim)?;
        plan.add(draft, &format!("{name}_steps"), outcome);
    }
    Ok(())
}

/// A closed expression over the rationals, with its value in lowest terms.
fn as_rational(request: &Request, claim: Evaluation) -> Result<Option<(Expr, [BigInt; 2])>> {
    let ring = request.ring();
    let expression = request.checked.expression(claim.expression)?;
    let is_matrix = |node: &Node| matches!(node, Node::Matrix(_));
    let is_closed = expression.variables().is_empty() && !expression.nodes().iter().any(is_matrix);
    let is_rational = ring.field_from.is_some() && ring.modulus.is_zero();
    if is_closed
        && is_rational
        && ring.relations.is_empty()
        && let Ok(value) = request.checked.element(claim.result)?.scalar()
        && (claim.lowest_terms || value.denominator.is_none())
        && let Some(n) = value.numerator.as_integer()
        && let Some(d) = ring.denominator(value).as_integer()
    {
        return Ok(Some((expression, [n, d])));
    }
    Ok(None)
}

fn value(draft: &mut Draft, request: &Request, claim: Evaluation) -> Result<Outcome> {
    let mut reader = Reader::new(request.checked, Some(request.step()));
    let left = reader.original(draft, claim.expression, "p")?;
    let total = values::term_count(request.checked, &[claim.result])?;
    let result = request.checked.element(claim.result)?;
    if let Some(general) = &mut draft.general {
        // Under a relation the value may divide by new numerals, which imply written divisors.
        let denominators = result.entries.iter().flat_map(|entry| &entry.denominator);
        let numerals = denominators.map(|d| content(d, BigInt::ZERO));
        (general.written_numerals).extend(numerals.filter(|_| !draft.relations.is_empty()));
        divisors::choose(draft)?;
    }
    let right = match result.scalar() {
        Ok(value) if draft.terms.has_division(left.term()) => {
            let right = values::fraction(&mut draft.terms, value, "value", total);
            derive_denominator(draft, left.term(), right, &reader.hints)?;
            right.into()
        }
        _ => values::show(draft, &result, "value", total),
    };
    let what = "The value of an expression";
    let facts = reader.equal(draft, &left.grid, &right)?;
    if draft.general.is_none() {
        return Ok(reader.conclude(what, facts));
    }
    // Naive arithmetic prints a fraction as it comes. The note on it decides only the spelling.
    let algorithm = request.checked.certificate().meta.get("algorithm");
    let is_reduced = algorithm.is_none_or(|name| name != "naive");
    let printed = printed::original(draft, &result, &right, is_reduced)?;
    forms::conclude(draft, &reader, what, facts, &[[left, printed]], &[])
}

/// Spares the statement a hypothesis: the denominator of an expression's value
/// divides the one that its own divisors give it.
fn derive_denominator(draft: &mut Draft, left: TermId, value: TermId, hints: &Hints) -> Result<()> {
    let Term::Div(_, term) = draft.terms[value] else {
        return Ok(());
    };
    let [_, denominator] = fraction::of(draft, left, hints)?;
    apply(draft, Lemma::NonZeroDenominator(draft.quotient(left)))?;
    let divisor = Part {
        term,
        value: draft.terms.polynomial(term, &draft.rings.plain)?,
    };
    if nonzero::as_factor(draft, &divisor, &denominator)?.is_none() {
        values::assume_divisors(draft, value);
    }
    Ok(())
}
