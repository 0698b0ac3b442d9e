//! Multipliers that the user gives in place of a search.

use std::collections::BTreeMap;

use polycert_ring::Ring;
use polycert_syntax::Expr;

use super::Goal;
use super::chain::Link;
use super::divisors::Numerators;
use crate::machine::Machine;
use crate::setting::{Setting, Value};
use crate::tower::Element;
use crate::{Error, Result, Source};

/// The places of the hypotheses that take a multiplier.
pub(super) fn equations(goal: &Goal) -> impl Iterator<Item = usize> {
    (0..goal.givens.len()).filter(|index| !goal.unequal.contains(index))
}

/// The multipliers, once they are seen to make `difference` of the equations' own differences.
fn read(
    setting: &Setting,
    goal: &Goal,
    number: usize,
    difference: &Value,
    givens: &[Value],
    mut run: impl FnMut(&Expr, Source) -> Result<Value>,
) -> Result<Vec<Value>> {
    let (mut rest, mut multipliers) = (difference.clone(), Vec::new());
    for (index, (expr, given)) in goal.multipliers.iter().zip(givens).enumerate() {
        let source = Source::Multiplier {
            goal: number,
            index,
        };
        let multiplier = run(expr, source)?;
        if multiplier.shape().is_some() {
            let error = Error::input("a multiplier cannot be a matrix");
            return Err(error.at(source, expr.span(expr.root())));
        }
        rest = setting.sub(&rest, &setting.mul(&multiplier, given)?)?;
        multipliers.push(multiplier);
    }
    if !setting.is_zero(&rest) {
        return Err(Error::undecided(format!(
            "no proof found: left - right differs from the sum of multiplier * (P - Q) by {}",
            setting.brief(&rest)
        )));
    }
    Ok(multipliers)
}

/// `a * above / below`, in lowest terms.
fn scaled(setting: &Setting, a: &Value, above: &Element, below: &Element) -> Result<Value> {
    let ring = setting.ring();
    let below = match a.denominator() {
        Some(own) => ring.mul(own, below)?,
        None => below.clone(),
    };
    Ok(setting.reduced(ring.mul(a.numerator(), above)?, below)?)
}

/// An identity's multipliers, times the denominator of the difference of its sides.
pub(super) fn of_identity(
    setting: &Setting,
    goal: &Goal,
    number: usize,
    difference: &Value,
    givens: &[Value],
) -> Result<Vec<Value>> {
    let one = setting.ring().one();
    let run = |expr: &Expr, source| Machine::new(setting).run(expr, source);
    let mut multipliers = read(setting, goal, number, difference, givens, run)?;
    for (index, (multiplier, expr)) in multipliers.iter_mut().zip(&goal.multipliers).enumerate() {
        let denominator = difference.denominator().unwrap_or(&one);
        *multiplier = scaled(setting, multiplier, denominator, &one)?;
        if !setting.is_polynomial(multiplier) {
            let source = Source::Multiplier {
                goal: number,
                index,
            };
            return Err(Error::undecided(
                "no proof found: this multiplier divides by something that may be zero where the goal is defined",
            )
            .at(source, expr.span(expr.root())));
        }
    }
    Ok(multipliers)
}

/// The link that a goal's multipliers make of the numerators of its hypotheses, which it names by
/// their places. Its scale is the multipliers' common denominator, and so may be zero.
pub(super) fn of_goal(setting: &Setting, goal: &Goal, number: usize) -> Result<Link> {
    let (ring, one) = (setting.ring(), setting.ring().one());
    let (mut numerators, mut product) = (Numerators::new(setting), setting.one());
    let (mut target_below, mut givens) = (one.clone(), Vec::new());
    for case in goal.cases() {
        let case = numerators.difference(case, Source::Goal(number))?;
        let case = numerators.value(case)?;
        target_below = ring.mul(&target_below, case.denominator().unwrap_or(&one))?;
        product = setting.mul(&product, &case)?;
    }
    for index in equations(goal) {
        let source = Source::Given {
            goal: number,
            index,
        };
        let given = numerators.difference(&goal.givens[index], source)?;
        givens.push(numerators.value(given)?);
    }
    let run = |expr: &Expr, source| {
        let multiplier = numerators.run(expr, source)?;
        numerators.value(multiplier)
    };
    let multipliers = read(setting, goal, number, &product, &givens, run)?;

    let (mut scale, mut fractions) = (one.clone(), Vec::new());
    for ((index, given), multiplier) in equations(goal).zip(&givens).zip(multipliers) {
        let below = given.denominator().unwrap_or(&one);
        let fraction = scaled(setting, &multiplier, &target_below, below)?;
        if let Some(missing) = scaled(setting, &fraction, &scale, &one)?.denominator() {
            scale = ring.mul(&scale, missing)?;
        }
        fractions.extend((!setting.is_zero(&fraction)).then_some((index, fraction)));
    }
    let mut multiples = BTreeMap::new();
    for (index, fraction) in fractions {
        let whole = scaled(setting, &fraction, &scale, &one)?;
        multiples.insert(index, whole.numerator().clone());
    }
    Ok(Link::new(None, scale, multiples))
}
