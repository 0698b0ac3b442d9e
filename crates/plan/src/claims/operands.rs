//! Beside a theorem about expanded operands, the theorem that they are the ones that were written.

use super::request::Request;
use crate::proving::draft::{Draft, General};
use crate::proving::{divisors, fraction};
use crate::stating::original::{Original, has_series};
use crate::stating::reader::Reader;
use crate::stating::values::{show, term_count};
use crate::stating::{forms, printed};
use crate::{Plan, Result, Theorem};
use polycert_certificate::ValueId;
use std::collections::HashSet;

/// `letters` are what the operands are called. `None` if the written ones are their values already.
pub fn theorem(
    request: &Request,
    values @ [.., result]: [ValueId; 3],
    letters: [&str; 2],
) -> Result<Option<Theorem>> {
    let (checked, what) = (request.checked, "The operands, expanded");
    let Some((f, g)) = request.claim.written else {
        return Ok(None);
    };
    let is_scalar = checked.element(result)?.shape.is_none();
    let is_general =
        is_scalar && (has_series(&checked.expression(f)?) || has_series(&checked.expression(g)?));
    let mut reader = Reader::new(checked, None);
    let mut draft = Draft::new(request.ring(), false);
    draft.general = is_general.then(General::default);
    let (total, mut equations) = (term_count(checked, &values)?, Vec::new());
    let (mut facts, mut stated) = (Vec::new(), HashSet::new());
    for ((written, value), letter) in [f, g].into_iter().zip(values).zip(letters) {
        let written = reader.original(&mut draft, written, "p")?;
        let value = show(&mut draft, &checked.element(value)?, letter, total);
        if is_general {
            divisors::choose(&mut draft)?;
        }
        // Polynomials always get both equations, so that a user can name either by its place.
        let is_polynomial = value.shape.or(written.grid.shape).is_none();
        for (written, value) in written.grid.pairs(&mut draft.terms, &value) {
            if is_polynomial || written != value && stated.insert((written, value)) {
                facts.push(fraction::equal(&mut draft, written, value)?);
            }
        }
        equations.push([written, Original::plain(&draft, value)]);
    }
    let outcome = match is_general {
        _ if facts.is_empty() => return Ok(None),
        true => forms::conclude(&mut draft, &reader, what, facts, &equations, &[])?,
        false => reader.conclude(what, facts),
    };
    let name = format!("{}_operands", request.name);
    Ok(Some(draft.finish(&name, outcome)))
}

/// Adds that theorem, or notes that it is missing.
pub fn add(plan: &mut Plan, request: &Request, theorem: Result<Option<Theorem>>) {
    let what = "that its operands are the written ones, expanded";
    match theorem {
        Ok(theorem) => plan.theorems.extend(theorem),
        Err(_) => plan.add_gap(request.name, what),
    }
}

/// The general form of a product of matrices whose operands have sums, products or powers. It is
/// a theorem of its own, since the first form knows only their values.
pub fn product(request: &Request, values @ [.., result]: [ValueId; 3]) -> Result<Option<Theorem>> {
    let (checked, Some((f, g))) = (request.checked, request.claim.written) else {
        return Ok(None);
    };
    let mut draft = Draft::general(request.ring(), false);
    let mut reader = Reader::new(checked, None);
    let f = reader.original(&mut draft, f, "p")?;
    let g = reader.original(&mut draft, g, "p")?;
    if !reader.is_skipped && !f.is_unrolled() && !g.is_unrolled() {
        return Ok(None);
    }
    // Only the equation between matrices is wanted, and none between their entries.
    reader.is_skipped = true;
    let (product, value) = (f.times(&mut draft.terms, &g), checked.element(result)?);
    let result = show(&mut draft, &value, "c", term_count(checked, &values)?);
    divisors::choose(&mut draft)?;
    let printed = printed::original(&mut draft, &value, &result, true)?;
    let (what, sides) = ("A product of matrices", [product, printed]);
    let mut outcome = forms::conclude(&mut draft, &reader, what, Vec::new(), &[sides], &[])?;
    outcome.forms.remove(0);
    (outcome.forms[0].suffix, outcome.forms[0].is_repeat) = (None, false);
    let mut theorem = draft.finish(&format!("{}_general", request.name), outcome);
    theorem.supplement = true;
    Ok(Some(theorem))
}
