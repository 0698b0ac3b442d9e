//! A result as the command prints it, which is how a general theorem states it.

use super::original::Original;
use crate::algebra::{Element, Scalar};
use crate::grid::Grid;
use crate::proving::draft::Draft;
use crate::proving::equation::apply;
use crate::proving::{fraction, nonzero};
use crate::{FactId, Lemma, Proposition, Result, Term, TermId};
use num_bigint::BigInt;

/// The entries of `value` as they are printed. `shown` has them as fractions, whose denominators
/// are known or assumed to be nonzero. An entry with a named polynomial stays as it is.
///
/// With `distribute`, a denominator that is a number is shared out, as in `1/2*x + 1/3`.
pub fn original(
    draft: &mut Draft,
    value: &Element,
    shown: &Grid,
    distribute: bool,
) -> Result<Original> {
    let entries = value.entries.iter().zip(&shown.entries);
    let entries = entries.map(|(value, &shown)| entry(draft, value, shown, distribute));
    let grid = Grid::new(shown.shape, entries.collect::<Result<Vec<_>>>()?);
    Ok(Original::plain(draft, grid))
}

fn entry(draft: &mut Draft, value: &Scalar, shown: TermId, distribute: bool) -> Result<TermId> {
    if !draft.terms.data_in([shown]).is_empty() {
        return Ok(shown);
    }
    // Generators belong to the coefficient, so they come first, from the innermost.
    let (variables, width) = (draft.rings.claimed.variables, draft.rings.claimed.width());
    let columns = Vec::from_iter((variables..width).rev().chain(0..variables));
    let (one, numerator) = (BigInt::from(1), &value.numerator);
    let Some(denominator) = &value.denominator else {
        return Ok(draft.terms.spelled_as(numerator, &columns, &one));
    };
    if let Some(number) = denominator.as_integer()
        && distribute
        && numerator.as_integer().is_none()
    {
        return Ok(draft.terms.spelled_as(numerator, &columns, &number));
    }
    let [n, d] = [numerator, denominator].map(|f| draft.terms.spelled_as(f, &columns, &one));
    if let Term::Div(_, known) = draft.terms[shown]
        && known != d
    {
        nonzero::divisor(draft, known)?;
        let one = draft.terms.natural(1_u8);
        apply(draft, Lemma::NonZeroOfFactor([known, d, one]))?;
    }
    Ok(draft.terms.add(Term::Div(n, d)))
}

/// From the facts `a = b`, proves that each `a` is the same entry of `printed`.
pub fn restate(draft: &mut Draft, facts: &[FactId], printed: &[TermId]) -> Result<Vec<FactId>> {
    let restate = |(&fact, &c): (&FactId, &TermId)| match draft.proposition(fact) {
        Proposition::Equal(a, b) if b != c => {
            fraction::equal(draft, b, c)?;
            apply(draft, Lemma::EqualTrans([a, b, c]))
        }
        _ => Ok(fact),
    };
    facts.iter().zip(printed).map(restate).collect()
}
