//! Proofs that polynomials are nonzero.

use super::combination::apply;
use super::draft::{Draft, Part};
use super::multiple::{self, Multiple};
use super::{divisors, numeral};
use crate::algebra::divide;
use crate::proposition::Proposition::NonZero;
use crate::{FactId, Lemma, Result, Term, TermId, out_of_reach};
use num_traits::Signed;

/// Proves that a polynomial is nonzero: because it is a number, or divides what the hypotheses
/// say is nonzero. A constant of the ring of coefficients, such as `t` in `Q(t)`, becomes a
/// hypothesis if all else fails.
pub fn prove(draft: &mut Draft, part: &Part) -> Result<FactId> {
    draft.require_field()?;
    if let Some(fact) = draft.known(NonZero(part.term)) {
        return Ok(fact);
    }
    if let Some(integer) = part.value.as_integer() {
        let [numeral, sign] = [integer.abs(), integer.signum()].map(|n| draft.terms.integer(&n));
        numeral::prove(draft, &integer.abs())?;
        return apply(draft, Lemma::NonZeroOfFactor([numeral, part.term, sign]));
    }
    let mut multiple = draft.part(draft.rings.constant(1));
    prove(draft, &multiple)?;
    let factors = assumed(draft)?;
    // Each alone, then ever longer products, in which each comes twice at last.
    for factor in &factors {
        if let Some(fact) = as_factor(draft, part, factor)? {
            return Ok(fact);
        }
    }
    for factor in factors.iter().chain(&factors).take(8) {
        multiple = product(draft, &multiple, factor)?;
        if let Some(fact) = as_factor(draft, part, &multiple)? {
            return Ok(fact);
        }
    }
    if !part.value.is_free_of(0..draft.rings.claimed.variables) {
        return modulo_relations(draft, part, factors);
    }
    let constant = draft.terms.for_statement(&part.value, "constant", 0);
    let one = draft.terms.natural(1_u8);
    draft.require_consent()?;
    if follows(draft, part)? {
        // The first form has this hypothesis all the same, since its arguments are promised.
        draft.stated.push(NonZero(constant));
        apply(draft, Lemma::NonZeroOfFactor([part.term, constant, one]))?;
    } else {
        draft.assume(NonZero(constant));
    }
    apply(draft, Lemma::NonZeroOfFactor([constant, part.term, one]))
}

/// Proves that a polynomial is nonzero, if by the relations it divides a product of `factors` and
/// of constants. Such a constant is most often a relation's leading coefficient.
fn modulo_relations(draft: &mut Draft, part: &Part, mut factors: Vec<Part>) -> Result<FactId> {
    let ring = draft.rings.claimed;
    let is_variable = Vec::from_iter((0..ring.width()).map(|at| at < ring.variables));
    let mut constants = Vec::from_iter(ring.relations.iter().flat_map(|r| r.lead.clone()));
    let lead = part.value.coefficients_in(&is_variable).pop_last();
    constants.extend(lead.map(|(_, coefficient)| coefficient));
    let kept = draft.general.iter().flat_map(|general| &general.nonzero);
    factors.extend(kept.cloned());
    for constant in [None].into_iter().chain(constants.into_iter().map(Some)) {
        factors.extend(constant.map(|value| draft.part(value)));
        if let Some(multiple) = multiple::find(&draft.rings, &part.value, &factors)? {
            return by_multiple(draft, part, multiple);
        }
    }
    let value = ring.brief(&part.value);
    out_of_reach(format!(
        "the hypotheses do not show that {value} is nonzero"
    ))
}

/// The factors of a divisor that a general theorem splits, or else the divisor itself.
pub fn factors(draft: &Draft, divisor: TermId) -> Vec<TermId> {
    if !draft.general.iter().any(|g| g.divisors.contains(&divisor)) {
        return vec![divisor];
    }
    let factors = divisors::factors(&draft.terms, divisor).into_iter();
    factors.map(|(factor, _)| factor).collect()
}

/// Proves that a divisor is nonzero, once each of its [`factors`] that has a division has been
/// brought to one fraction.
pub fn divisor(draft: &mut Draft, divisor: TermId) -> Result<FactId> {
    if let Some(fact) = draft.known(NonZero(divisor)) {
        return Ok(fact);
    }
    for factor in factors(draft, divisor) {
        if draft.known(NonZero(factor)).is_none() {
            whole(draft, factor)?;
        }
    }
    from_factors(draft, divisor)
}

fn from_factors(draft: &mut Draft, id: TermId) -> Result<FactId> {
    if let Some(fact) = draft.known(NonZero(id)) {
        return Ok(fact);
    }
    for operand in draft.terms[id].operands() {
        from_factors(draft, operand)?;
    }
    let lemma = match draft.terms[id] {
        Term::Mul(a, b) => Lemma::NonZeroMul([a, b]),
        Term::Neg(a) => Lemma::NonZeroNeg([a]),
        Term::Pow(a, k) => Lemma::NonZeroPow([a], k),
        _ => return out_of_reach("a divisor is not the product of its factors"),
    };
    apply(draft, lemma)
}

/// Proves that a term is nonzero by its numerator. A written factor is assumed unless it follows
/// from those that are.
fn whole(draft: &mut Draft, id: TermId) -> Result<()> {
    let is_fraction = draft.terms.has_division(id);
    let part = match draft.fractions.get(&id).filter(|_| is_fraction) {
        Some([numerator, _]) => numerator.clone(),
        None => draft.evaluated(draft.terms[id].clone())?,
    };
    if !draft.general.iter().any(|g| g.factors.contains_key(&id)) {
        prove(draft, &part)?;
    } else if !follows(draft, &part)? {
        draft.assume_for_proof(NonZero(id));
        if is_fraction {
            apply(draft, Lemma::NonZeroNumerator(draft.quotient(id)))?;
        }
        divisors::keep(draft, part)?;
    }
    if is_fraction {
        apply(draft, Lemma::NonZeroOfQuotient(draft.quotient(id)))?;
    }
    Ok(())
}

/// Proves that a polynomial is nonzero, if that follows from what a general theorem assumes.
fn follows(draft: &mut Draft, part: &Part) -> Result<bool> {
    let Some(general) = &draft.general else {
        return Ok(false);
    };
    match multiple::find(&draft.rings, &part.value, &general.nonzero)? {
        Some(multiple) if numeral::is_covered(draft, &multiple.scale) => {
            by_multiple(draft, part, multiple).map(|_| true)
        }
        _ => Ok(false),
    }
}

/// The numerators of the terms that the statement assumes nonzero, as far as they are worked out.
fn assumed(draft: &mut Draft) -> Result<Vec<Part>> {
    let mut parts = Vec::new();
    for hypothesis in draft.stated.clone() {
        let NonZero(term) = hypothesis else { continue };
        if !draft.terms.has_division(term) {
            divisor(draft, term)?;
            parts.push(draft.evaluated(draft.terms[term].clone())?);
        } else if let Some([numerator, _]) = draft.fractions.get(&term).cloned()
            && draft.known(hypothesis).is_some()
        {
            apply(draft, Lemma::NonZeroNumerator(draft.quotient(term)))?;
            parts.push(numerator);
        }
    }
    Ok(parts)
}

fn product(draft: &mut Draft, a: &Part, b: &Part) -> Result<Part> {
    let c = draft.part(draft.rings.plain_times(&a.value, &b.value)?);
    apply(draft, Lemma::NonZeroOfProduct([a.term, b.term, c.term]))?;
    Ok(c)
}

/// Proves that a polynomial is nonzero, if without the relations it divides one that is known to
/// be. The hypotheses of a first form depend on this test, so it must not become stronger.
pub fn as_factor(draft: &mut Draft, part: &Part, known: &Part) -> Result<Option<FactId>> {
    let Some((scale, cofactor)) = divide(&draft.rings.plain, &known.value, &part.value)? else {
        return Ok(None);
    };
    let factors = vec![known.clone()];
    by_multiple(
        draft,
        part,
        Multiple {
            factors,
            scale,
            cofactor,
        },
    )
    .map(Some)
}

fn by_multiple(draft: &mut Draft, part: &Part, multiple: Multiple) -> Result<FactId> {
    let mut known = draft.part(draft.rings.constant(multiple.scale));
    prove(draft, &known)?;
    for factor in &multiple.factors {
        prove(draft, factor)?;
        known = product(draft, &known, factor)?;
    }
    let cofactor = draft.terms.for_proof(&multiple.cofactor);
    apply(
        draft,
        Lemma::NonZeroOfFactor([known.term, part.term, cofactor]),
    )
}
