//! The two forms of a theorem about expressions. The first assumes the characteristic and each
//! divisor as it was written. The general one assumes only what the proof uses, and shows sums,
//! products and results as the user saw them.

use super::original::Original;
use super::reader::Reader;
use super::series::Binders;
use super::{matrices, printed};
use crate::goal::Goal;
use crate::proving::draft::{Draft, Outcome};
use crate::{
    Conclusion, FactId, Form, Hypothesis, Proposition, Reason, Result, Structure, Written,
};
use std::collections::{BTreeMap, HashMap};

/// The outcome of a general draft that concludes equations, which is called `what`.
///
/// `facts` are those of the first form, entry by entry. The general form has the sides of
/// `equations`, whose right ones may be spelled otherwise, and those of `givens`.
pub fn conclude(
    draft: &mut Draft,
    reader: &Reader,
    what: &str,
    facts: Vec<FactId>,
    equations: &[[Original; 2]],
    givens: &[[Original; 2]],
) -> Result<Outcome> {
    let (mut outcome, mut binders) = (reader.conclude(what, facts.clone()), Binders::default());
    let sides = || equations.iter().chain(givens).flatten();
    let is_unrolled = reader.is_skipped || sides().any(Original::is_unrolled);
    let is_matrix = sides().any(|side| side.grid.shape.is_some());
    for side in sides().filter(|side| side.is_unrolled() && !reader.has_inverses()) {
        binders.add_divisors(draft, reader.checked, side)?;
    }
    if reader.is_skipped {
        outcome.conclusion = matrices::equation(draft, reader, &equations[0])?;
        return Ok(add(draft, outcome, None, binders));
    } else if is_matrix
        && is_unrolled
        && let Ok(general) = matrices::equation(draft, reader, &equations[0])
    {
        return Ok(add(draft, outcome, Some(general), binders));
    }
    let mut printed = Vec::new();
    for [a, b] in equations {
        printed.extend(b.grid.shaped(&mut draft.terms, a.grid.shape).entries);
    }
    let restated = printed::restate(draft, &facts, &printed)?;
    let mut general = (restated != facts).then(|| reader.conjunction(&restated));

    if is_unrolled && !is_matrix {
        let written = written(draft, equations.iter().chain(givens).map(equation))?;
        // Each inverse is a fact of the proof, so only a conclusion can rest on it. A field has its own `/`.
        let explains = |sides @ [a, b]: &[Original; 2]| {
            let is_shown = |at| written.contains_key(&(equation(sides).0, at));
            (a.inverses.is_empty() || is_shown(0)) && (b.inverses.is_empty() || is_shown(1))
        };
        let can_invert = matches!(equations, [only] if explains(only))
            && draft.structure == Structure::Ring
            && givens.iter().flatten().all(|side| side.inverses.is_empty());
        if !reader.has_inverses() {
            binders.written.extend(written);
        } else if can_invert {
            (binders.written, general) = (written, Some(Conclusion::Facts(restated)));
        }
    }
    Ok(add(draft, outcome, general, binders))
}

/// An equation or an inequation, with its sides as the user wrote them.
pub type Sides<'a> = (Proposition, &'a [Original; 2]);

pub fn equation(sides @ [a, b]: &[Original; 2]) -> Sides<'_> {
    (Proposition::Equal(a.term(), b.term()), sides)
}

/// Those sides of some relations that say more than their terms, and that can be shown.
pub fn written<'a>(
    draft: &mut Draft,
    relations: impl Iterator<Item = Sides<'a>>,
) -> Result<BTreeMap<(Proposition, usize), Written>> {
    let mut all = BTreeMap::new();
    for (relation, sides) in relations {
        for (at, side) in sides.iter().enumerate() {
            if (side.is_unrolled() || !side.inverses.is_empty())
                && let Some(mut written) = side.written(draft, side.expression.clone())?
            {
                written.inverses.clone_from(&side.inverses);
                all.insert((relation, at), written);
            }
        }
    }
    Ok(all)
}

/// The outcome of a goal with these relations of the user's. Its forms leave their hypotheses to
/// the goal.
pub fn of_goal(
    draft: &mut Draft,
    summary: String,
    goal: Goal,
    relations: &[(Proposition, [Original; 2])],
) -> Result<Outcome> {
    let structure = |has_characteristic| match has_characteristic {
        true => Structure::Field,
        false => Structure::AnyField,
    };
    let first = Form::direct(&summary, structure(goal.characteristic_zero), &[]);
    let mut general = general(&summary, structure(goal.uses_characteristic()), None);
    general.written = written(draft, relations.iter().map(|(each, sides)| (*each, sides)))?;
    let outcome = Outcome::new(summary, Conclusion::Goal(Box::new(goal)));
    Ok(pair(draft, outcome, first, general))
}

fn general(summary: &str, structure: Structure, conclusion: Option<Conclusion>) -> Form {
    let summary = format!("{summary} This form assumes only what the proof uses.");
    Form::beside("general", &summary, structure, conclusion)
}

fn pair(draft: &Draft, mut outcome: Outcome, first: Form, mut general: Form) -> Outcome {
    general.is_repeat = general.structure == first.structure
        && draft.rings.plain.modulus == 0.into()
        && general.written.is_empty()
        && general.plain_hypotheses().eq(first.plain_hypotheses())
        && general.conclusion.is_none();
    outcome.forms = vec![first, general];
    outcome
}

/// Gives the outcome of a general draft its forms, and leaves the draft with just the hypotheses
/// that they need. `conclusion` is the general form's, if that has its own.
pub fn add(
    draft: &mut Draft,
    outcome: Outcome,
    conclusion: Option<Conclusion>,
    mut binders: Binders,
) -> Outcome {
    let state = draft.general.take().unwrap_or_default();
    let places: HashMap<Proposition, usize> = draft.stated.iter().copied().zip(0..).collect();
    let reason = |hypothesis: &Proposition| match (places.get(hypothesis), hypothesis) {
        (Some(&place), _) => Reason::Hypothesis(place, Vec::new()),
        (None, Proposition::NonZero(id)) if state.factors.contains_key(id) => {
            let (divisor, path) = &state.factors[id];
            Reason::Hypothesis(places[&Proposition::NonZero(*divisor)], path.clone())
        }
        (None, _) => Reason::Characteristic,
    };
    // Relations, then numerals, then the rest in the order of the first form.
    let relations = draft.relations.len();
    let order = |hypothesis: &Proposition| match reason(hypothesis) {
        Reason::Hypothesis(place, _) if place >= relations => (place + 1, hypothesis.terms()),
        Reason::Hypothesis(place, _) => (place, Vec::new()),
        _ => (relations, Vec::new()),
    };
    let concluded = conclusion.as_ref().unwrap_or(&outcome.conclusion).facts();
    let roots = [&outcome.conclusion.facts()[..], &concluded].concat();
    draft.keep_hypotheses(&roots, order);

    let summary = &outcome.summary;
    let mut first = Form::direct(summary, draft.structure, &draft.stated);
    first.reasons = draft.hypotheses().iter().map(reason).collect();
    if draft.structure == Structure::Field && !state.needs_characteristic {
        draft.structure = Structure::AnyField;
    }
    let mut form = general(summary, draft.structure, conclusion);
    let mut ranges = HashMap::new();
    for &hypothesis in draft.hypotheses() {
        if state.needs_characteristic && reason(&hypothesis) == Reason::Characteristic {
            form.reasons.push(Reason::Characteristic);
            continue;
        }
        let place = form.hypotheses.len();
        let Some((range, indices)) = binders.instances.remove(&hypothesis) else {
            form.hypotheses.push(Hypothesis::Plain(hypothesis));
            form.reasons.push(Reason::Hypothesis(place, Vec::new()));
            continue;
        };
        let place = *ranges.entry(range).or_insert_with(|| {
            form.hypotheses.push(binders.ranges[range].clone());
            place
        });
        form.reasons.push(Reason::Instance(place, indices));
    }
    let concluded = concluded.into_iter().map(|fact| draft.proposition(fact));
    let stated = Vec::from_iter(form.plain_hypotheses().chain(concluded));
    binders.written.retain(|(each, _), _| stated.contains(each));
    form.written = binders.written;
    pair(draft, outcome, first, form)
}
