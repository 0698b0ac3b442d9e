//! Proofs that polynomials have no common divisor: by images, or by eliminating a variable.
//!
//! An elimination can be as large as a resultant, so it is used only where it is small.

use polycert_certificate::{Count, Domain, Rule, SPELLED_TERMS, Statement, StepId};
use polycert_ring::Ring;

use super::eliminate::{Combination, Search};
use super::images::ImageSearch;
use crate::record::Recorder;
use crate::setting::Value;
use crate::tower::Element;
use crate::{ErrorKind, Result};

/// The work that a first try at an elimination may take, beyond what the images would cost.
const TRIAL_WORK: f64 = 4e6;
/// At a huge degree, an elimination is small only if it is found at once.
const MOST_TRIAL_WORK: f64 = 2e8;
/// About the bytes that an image takes in a file, and those for each degree of a value.
const IMAGE_BYTES: (f64, f64) = (200.0, 16.0);

/// Records that `values` are coprime, which they must be. Their denominators are units of `domain`.
pub(crate) fn coprime(
    recorder: &mut Recorder<'_>,
    values: &[Value],
    domain: Domain,
) -> Result<StepId> {
    let search = Search {
        setting: recorder.setting,
        domain,
    };
    prove(recorder, &search, values, true).map_err(|error| {
        error
            .within("showing that no common factor is left")
            .for_certificate()
    })
}

fn prove(
    recorder: &mut Recorder<'_>,
    search: &Search<'_>,
    values: &[Value],
    is_claimed: bool,
) -> Result<StepId> {
    let ids = values
        .iter()
        .map(|value| recorder.value(value))
        .collect::<Result<_>>()?;
    let numerators: Vec<&Element> = values.iter().map(Value::numerator).collect();
    let column = search.column(&numerators)?;
    let (rule, premise) = if let Some(at) = column
        && let Some(sum) = small_elimination(search, &numerators, at, is_claimed)?
    {
        by_combination(recorder, search, values, column, sum)?
    } else if column.is_some()
        && let Some(inference) = by_images(search, values)?
    {
        inference
    } else {
        by_combination(
            recorder,
            search,
            values,
            column,
            search.combine(&numerators, column)?,
        )?
    };
    let premise = premise.map(|multiples| prove(recorder, search, &search.few(multiples)?, false));
    let premises = premise.transpose()?.into_iter().collect();
    Ok(recorder.builder.step(
        rule,
        premises,
        Statement::Coprime {
            values: ids,
            domain: search.domain,
        },
    ))
}

/// A rule, and the multiples of every common divisor that its premise must show to be coprime.
type Inference = (Rule, Option<Vec<Value>>);

/// For each variable that all the nonzero values have: its place, and the sum of its degrees.
fn shared_variables(search: &Search<'_>, values: &[&Element]) -> Vec<(usize, f64)> {
    let terms = values
        .iter()
        .map(|value| search.setting.numerators.terms(value));
    let degrees: Vec<_> = terms
        .filter(|f| !f.is_zero())
        .map(|f| f.degrees())
        .collect();
    let shared = (0..search.variables()).filter(|&at| degrees.iter().all(|own| own[at] > 0));
    shared
        .map(|at| (at, degrees.iter().map(|own| own[at] as f64).sum()))
        .collect()
}

/// An elimination, if it is no larger than the images would be, or a theorem can name it.
fn small_elimination(
    search: &Search<'_>,
    values: &[&Element],
    column: usize,
    is_claimed: bool,
) -> Result<Option<Combination>> {
    let (setting, numerators) = (search.setting, &search.setting.numerators);
    if numerators.columns.len() == 1 && setting.core().is_finite() {
        // The values are their own images.
        return search.combine(values, Some(column)).map(Some);
    }
    let images = shared_variables(search, values).into_iter();
    let image_bytes: f64 = images
        .map(|(_, degrees)| IMAGE_BYTES.0 + IMAGE_BYTES.1 * degrees)
        .sum();
    let work = (TRIAL_WORK + 100.0 * image_bytes).min(MOST_TRIAL_WORK) as u64;
    let sum = match setting
        .budget()
        .attempt(work, || search.combine(values, Some(column)))
    {
        Err(error) if error.kind() == ErrorKind::Limit => return Ok(None),
        found => found?,
    };
    // A term takes about as many bytes in a file as half of those in memory.
    let bytes: f64 = sum
        .multipliers
        .iter()
        .chain([&sum.total])
        .map(|part| part.bytes() / 2.0)
        .sum();
    // In several variables, an exported theorem names the result of the claim's first elimination.
    let is_named = is_claimed
        && setting.names.len() > 1
        && numerators.terms(&sum.total).term_count() <= SPELLED_TERMS;
    Ok((is_named || bytes <= image_bytes).then_some(sum))
}

fn by_combination(
    recorder: &mut Recorder<'_>,
    search: &Search<'_>,
    values: &[Value],
    column: Option<usize>,
    sum: Combination,
) -> Result<Inference> {
    let setting = search.setting;
    let mut multipliers = Vec::new();
    for (multiplier, value) in sum.multipliers.iter().zip(values) {
        multipliers.push(match value.denominator() {
            Some(denominator) => recorder.whole(&setting.ring().mul(multiplier, denominator)?)?,
            None => recorder.whole(multiplier)?,
        });
    }
    let remainder = recorder.whole(&sum.total)?;
    let is_done = search.is_unit(&sum.total)?;
    let Some(at) = column.filter(|_| !is_done) else {
        return Ok((
            Rule::Bezout {
                multipliers,
                remainder,
            },
            None,
        ));
    };
    setting.rely_on_domain()?;
    let column = Count(setting.numerators.columns[at] as u64);
    Ok((
        Rule::Eliminate {
            column,
            multipliers,
            remainder,
        },
        Some(search.coefficients(values, sum.total, at)?),
    ))
}

/// `None` if some variable has no image that fits in memory, or none is found.
fn by_images(search: &Search<'_>, values: &[Value]) -> Result<Option<Inference>> {
    let (setting, numerators) = (search.setting, &search.setting.numerators);
    let parts: Vec<&Element> = values.iter().map(Value::numerator).collect();
    let flats = values
        .iter()
        .map(|value| Ok(setting.flatten(value)?.numerator));
    let flats = flats.collect::<Result<Vec<_>>>()?;
    let (mut finder, mut images) = (ImageSearch::new(setting.core())?, Vec::new());
    for (at, degrees) in shared_variables(search, &parts) {
        let column = numerators.columns[at];
        setting.report(format_args!(
            "showing that no common factor has {}",
            setting.names[column]
        ));
        if setting.budget().hold(degrees * IMAGE_BYTES.1).is_err() {
            return Ok(None);
        }
        let Some(image) = finder.find(&flats, column)? else {
            return Ok(None);
        };
        images.push(image);
    }
    setting.rely_on_domain()?;
    let is_inverted =
        search.domain == Domain::Polynomials && setting.inverts(&setting.ring().one());
    let coefficients = (!is_inverted && !setting.core().may_be_field()).then(|| {
        let all = parts
            .iter()
            .flat_map(|part| numerators.terms(part).coefficients().to_vec());
        all.map(|c| Value::Whole(numerators.constant(c))).collect()
    });
    Ok(Some((Rule::Images { images }, coefficients)))
}
