//! Multipliers that make a goal a combination of its hypotheses.

use polycert_ring::{Ring, Units};

use super::Goal;
use super::basis;
use crate::machine::Machine;
use crate::setting::{Setting, Value};
use crate::tower::Element;
use crate::{Error, Result, Source};

/// Multipliers with `difference = Σ multiplier * (P - Q)`, each over the denominator of
/// `difference`. Any other denominator could vanish where the goal's divisors do not.
pub(super) fn multipliers(
    setting: &Setting,
    machine: &mut Machine<'_>,
    goal: &Goal,
    number: usize,
    difference: &Value,
) -> Result<Vec<Value>> {
    machine.log.stop();
    let mut givens = Vec::new();
    for (index, given) in goal.givens.iter().enumerate() {
        let source = Source::Given {
            goal: number,
            index,
        };
        let (left, right) = (
            machine.run(&given.left, source)?,
            machine.run(&given.right, source)?,
        );
        givens.push(setting.sub(&left, &right)?);
    }
    if givens
        .iter()
        .chain([difference])
        .any(|value| value.shape().is_some())
    {
        return Err(Error::input("hypotheses cannot be used with matrices"));
    }
    let ring = setting.ring();
    let denominator = difference
        .denominator()
        .cloned()
        .unwrap_or_else(|| ring.one());
    let numerators = match goal.multipliers.is_empty() {
        true => search(setting, difference, &givens)?,
        false => supplied(setting, goal, number, difference, &givens, &denominator)?,
    };
    let over_denominator = |multiplier: Value| {
        if setting.is_zero(&multiplier) {
            return Ok(setting.zero());
        }
        let own = multiplier.denominator().map_or_else(
            || Ok(denominator.clone()),
            |own| ring.mul(own, &denominator),
        )?;
        Ok(setting.ratio(multiplier.numerator().clone(), own)?)
    };
    numerators.into_iter().map(over_denominator).collect()
}

/// The user's multipliers times `denominator`, once they are seen to work.
fn supplied(
    setting: &Setting,
    goal: &Goal,
    number: usize,
    difference: &Value,
    givens: &[Value],
    denominator: &Element,
) -> Result<Vec<Value>> {
    let (mut rest, mut numerators) = (difference.clone(), Vec::new());
    for (index, (expr, given)) in goal.multipliers.iter().zip(givens).enumerate() {
        let source = Source::Multiplier {
            goal: number,
            index,
        };
        let here = |error: Error| error.at(source, expr.span(expr.root()));
        let multiplier = Machine::new(setting).run(expr, source)?;
        if multiplier.shape().is_some() {
            return Err(here(Error::input("a multiplier cannot be a matrix")));
        }
        rest = setting.sub(&rest, &setting.mul(&multiplier, given)?)?;
        let numerator = setting.ring().mul(multiplier.numerator(), denominator)?;
        let numerator = match multiplier.denominator() {
            Some(own) => setting.reduced(numerator, own.clone())?,
            None => Value::Whole(numerator),
        };
        if !setting.is_polynomial(&numerator) {
            return Err(here(Error::undecided(
                "no proof found: this multiplier divides by something that may be zero where the goal is defined",
            )));
        }
        numerators.push(numerator);
    }
    if !setting.is_zero(&rest) {
        return Err(Error::undecided(format!(
            "no proof found: left - right differs from the sum of multiplier * (P - Q) by {}",
            setting.brief(&rest)
        )));
    }
    Ok(numerators)
}

/// Polynomials `m` with `numerator of difference = Σ m * given`.
fn search(setting: &Setting, difference: &Value, givens: &[Value]) -> Result<Vec<Value>> {
    let polynomials = setting.polynomials(0);
    let nest = |value: &Value| {
        let element = polynomials
            .ring
            .unflatten_fraction(&setting.ring().flatten(value.numerator())?)?;
        Ok::<_, Error>(polynomials.terms(&element).into_owned())
    };
    let generators = givens.iter().map(nest).collect::<Result<Vec<_>>>()?;
    let Some(found) =
        basis::combination(&polynomials.coefficients, &nest(difference)?, &generators)
    else {
        let two = setting.core().integer(&2.into())?;
        let is_over_integers = polynomials.coefficients.modulus().is_none()
            && !setting.inverts(&setting.ring().one())
            && setting.core().try_inverse(&two)?.is_none();
        let help = match is_over_integers {
            true => "supply the multipliers, or use --ring Q if the proof may divide by integers",
            false => "supply the multipliers, if you know them",
        };
        return Err(Error::undecided(
            "no proof found from the given equations; this does not make the identity false",
        )
        .with_help(help));
    };
    let unnest = |(multiplier, given): (_, &Value)| {
        let multiplier =
            setting.unflatten(&polynomials.ring.flatten(&polynomials.element(multiplier))?)?;
        Ok(match given.denominator() {
            Some(denominator) => setting.mul(&multiplier, &Value::Whole(denominator.clone()))?,
            None => multiplier,
        })
    };
    found.into_iter().zip(givens).map(unnest).collect()
}
