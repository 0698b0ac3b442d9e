//! The two forms of a theorem about expressions. The first assumes the characteristic and each
//! divisor as it was written. The general one assumes only what the proof uses, and shows sums,
//! products and results as the user saw them.

use super::original::Original;
use super::reader::Reader;
use super::series::Binders;
use super::{matrices, printed};
use crate::goal::Goal;
use crate::hypothesis::{Hypothesis, Reason};
use crate::options::Result;
use crate::proposition::Proposition;
use crate::proving::draft::{Draft, Outcome};
use crate::theorem::{Conclusion, FactId, Form, Structure};
use crate::written::Written;
use std::collections::{BTreeMap, HashMap};
use std::mem::discriminant;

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
    if is_unrolled && !reader.has_inverses() {
        for side in sides().filter(|side| side.is_unrolled()) {
            binders.add_divisors(draft, reader.checked, side)?;
        }
    }
    if is_matrix && is_unrolled {
        let equation = matrices::equation(draft, reader, &equations[0]);
        if reader.is_skipped {
            outcome.conclusion = equation.clone()?;
        }
        if let Ok(general) = equation {
            return Ok(add(draft, outcome, general, binders));
        }
    }
    let pairs = equations
        .iter()
        .flat_map(|[a, b]| a.grid.pairs(&mut draft.terms, &b.grid));
    let printed = Vec::from_iter(pairs.map(|(_, right)| right));
    let facts = printed::restate(draft, &facts, &printed)?;
    let mut general = reader.conjunction(&facts);

    // The inverses are facts of the proof, so no hypothesis can rest on them. A field has its own `/`.
    let can_invert = equations.len() == 1
        && draft.structure == Structure::Ring
        && givens.iter().flatten().all(|side| side.inverses.is_empty());
    if is_unrolled && !is_matrix && (can_invert || !reader.has_inverses()) {
        binders
            .written
            .extend(written(draft, equations.iter().chain(givens))?);
        let explained = binders.written.values().map(|side| side.inverses.len());
        if explained.sum::<usize>() == sides().map(|side| side.inverses.len()).sum::<usize>() {
            general = Conclusion::Facts(facts);
        } else {
            binders = Binders::default();
        }
    }
    Ok(add(draft, outcome, general, binders))
}

/// Those sides of some equations that say more than their terms, and that can be shown.
fn written<'a>(
    draft: &mut Draft,
    equations: impl Iterator<Item = &'a [Original; 2]>,
) -> Result<BTreeMap<(Proposition, usize), Written>> {
    let mut all = BTreeMap::new();
    for sides @ [a, b] in equations {
        for (at, side) in sides.iter().enumerate() {
            if (side.is_unrolled() || !side.inverses.is_empty())
                && let Some(mut written) = side.written(draft, side.expression.clone())?
            {
                written.inverses.clone_from(&side.inverses);
                all.insert((Proposition::Equal(a.term(), b.term()), at), written);
            }
        }
    }
    Ok(all)
}

/// The outcome of a goal whose relations have these sides. Its forms leave their hypotheses to
/// the goal, and list each relation in `written` as an equation.
pub fn of_goal(
    draft: &mut Draft,
    summary: String,
    goal: Goal,
    sides: &[[Original; 2]],
) -> Result<Outcome> {
    let structures = [goal.characteristic_zero, goal.uses_characteristic()];
    let mut outcome = Outcome::new(summary, Conclusion::Goal(Box::new(goal)));
    let [first, mut general] = structures.map(|has_characteristic| {
        let structure = if has_characteristic {
            Structure::Field
        } else {
            Structure::AnyField
        };
        Form::direct(&outcome.summary, structure, &[], &outcome.conclusion)
    });
    general.make_general(written(draft, sides.iter())?, &first, draft);
    outcome.forms = vec![first, general];
    Ok(outcome)
}

impl Form {
    /// Makes it the general form beside `first`, once it has its hypotheses.
    fn make_general(
        &mut self,
        written: BTreeMap<(Proposition, usize), Written>,
        first: &Self,
        draft: &Draft,
    ) {
        self.summary += " This form assumes only what the proof uses.";
        (self.suffix, self.is_general, self.written) = (Some("general"), true, written);
        self.is_repeat = self.structure == first.structure
            && draft.rings.plain.modulus == 0.into()
            && self.written.is_empty()
            && self.plain_hypotheses().eq(first.plain_hypotheses())
            && discriminant(&self.conclusion) == discriminant(&first.conclusion)
            && self.conclusion.facts() == first.conclusion.facts();
    }
}

/// Gives the outcome of a general draft its forms, and leaves the draft with just the hypotheses
/// that they need. `general` is what the general form concludes.
pub fn add(
    draft: &mut Draft,
    mut outcome: Outcome,
    general: Conclusion,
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
    let roots = [outcome.conclusion.facts(), general.facts()].concat();
    draft.keep_hypotheses(&roots, order);

    let summary = &outcome.summary;
    let mut first = Form::direct(summary, draft.structure, &draft.stated, &outcome.conclusion);
    first.reasons = draft.hypotheses().iter().map(reason).collect();
    if draft.structure == Structure::Field && !state.needs_characteristic {
        draft.structure = Structure::AnyField;
    }
    let mut form = Form::direct(summary, draft.structure, &[], &general);
    let mut ranges = HashMap::new();
    for &hypothesis in draft.hypotheses() {
        if state.needs_characteristic && reason(&hypothesis) == Reason::Characteristic {
            form.reasons.push(Reason::Characteristic);
            continue;
        }
        let place = form.hypotheses.len();
        let Some((range, indices)) = binders.instance(hypothesis) else {
            form.hypotheses.push(Hypothesis::Plain(hypothesis));
            form.reasons.push(Reason::Hypothesis(place, Vec::new()));
            continue;
        };
        let place = *ranges.entry(range).or_insert_with(|| {
            form.hypotheses.push(binders.hypothesis(range));
            place
        });
        form.reasons.push(Reason::Instance(place, indices));
    }
    let concluded = general
        .facts()
        .into_iter()
        .map(|fact| draft.proposition(fact));
    let stated = Vec::from_iter(form.plain_hypotheses().chain(concluded));
    binders.written.retain(|(each, _), _| stated.contains(each));
    form.make_general(binders.written, &first, draft);
    outcome.forms = vec![first, form];
    outcome
}
