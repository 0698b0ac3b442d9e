//! The theorems of a goal in fields. The library's checker proves them from the goal's chain.

use crate::chain::Chain;
use crate::code::Code;
use crate::library::GOAL;
use crate::statement::{Statement, conjunction};
use crate::writer::Writer;
use crate::{numeral, terms};
use polycert_plan::goal::Goal;
use polycert_plan::modules::Kind;
use polycert_plan::{Form, Proposition};

/// Declares the lemma that the chain passes the checker.
fn check(writer: &mut Writer<'_>, goal: &Goal) -> Code {
    let theorem = writer.theorem;
    terms::print(writer, &theorem.shown(&theorem.forms[0]));
    let node = |head: &str, relation: Proposition, rest: Option<Code>| {
        let sides = relation.terms().into_iter().map(|id| &writer.terms[&id]);
        Code::call(head, sides.cloned().chain(rest))
    };
    let own = |&relation: &_, rest| node(&terms::constructor(relation), relation, rest);
    let (source, mut given) = (&mut *writer.source, Code::new(".nil"));
    for hypothesis in goal.hypotheses.iter().rev() {
        given = own(hypothesis, Some(given)).on_new_line();
        given = source.shorten("given", "Hypotheses", given);
    }
    let mut cases = goal.cases.iter().rev();
    let last = (cases.next()).map_or(Code::new(".absurd"), |last| own(last, None));
    let conclusion = cases.fold(last, |rest, &case| node(".either", case, Some(rest)));
    let modulus = numeral::raw(&theorem.modulus);
    let characteristic = numeral::small(u8::from(!goal.uses_characteristic()));
    let domain = Code::list("⟨⟩", [modulus, Code::new("true, true"), characteristic]);
    let fields = Code::list("⟨⟩", [domain, given, conclusion]);
    let data = source.define("goal", "Goal", fields);

    let variables = Vec::from_iter(0..theorem.variables.len());
    let hypotheses = Vec::from_iter((0..goal.hypotheses.len()).map(Some));
    let chain = Chain::new(theorem, goal, &variables, &hypotheses);
    let last = numeral::small(chain.parts.len() - 1);
    let arguments = [data, chain.define(source), last];
    let with = |head, n| Code::call(head, arguments.iter().cloned().chain([numeral::small(n)]));
    let mut checked = Code::new(".none");
    for (part, &cost) in chain.parts.iter().enumerate() {
        let lemma = source.verdict(with("Goal.check", part), cost);
        checked = Code::call(".next", [checked, lemma]);
    }
    let claim = Code::new(" : ").append(with("Goal.Checked", chain.parts.len()));
    source.prove(Kind::Lemma, claim, checked)
}

/// The first form is for the fields of the claim, and the general one for all in which the proof works.
pub fn state<'w>(writer: &mut Writer<'w>, form: &'w Form, goal: &Goal) {
    if form.suffix.is_none() {
        writer.source.imports.insert(GOAL);
        writer.checked = check(writer, goal);
    }
    let mut statement = Statement::in_ring(writer, form);
    for (&place @ (relation, side), written) in &form.written {
        // The elaborator unfolds a sum to its term, which it can unless that has a name.
        if !(statement.writer.term_names).contains_key(&relation.terms()[side]) {
            let shown = statement.printer(written).print(written.expression.root());
            statement.sides.insert(place, (shown, Code::default()));
        }
    }
    let relation = |&each| statement.proposition(each);
    let conclusion = match goal.cases.is_empty() {
        true => statement.global("False"),
        false => Vec::from_iter(goal.cases.iter().map(relation)).join(" ∨\n    "),
    };
    let zero = statement.bind(goal.hypotheses.iter().map(relation).collect());
    let modulus = numeral::shown(&statement.theorem.modulus);
    let domain = match goal.uses_characteristic() {
        true => statement.library("Domain.field 0"),
        false => statement.library("Domain.anyField") + &format!(" (m := {modulus}) {zero}"),
    };
    let given = (1..=goal.hypotheses.len()).map(|number| statement.label(number));
    let given = conjunction(given.chain([statement.global("trivial")]));
    let (ring, point) = (&statement.ring, statement.point());
    let sound = statement.library("Goal.sound");
    let checked = statement.cite(&statement.writer.checked);
    let proof = format!("{sound} (R := {ring}) {checked} (· / ·) {point} ({domain}) {given}");
    statement.finish(&conclusion, proof);
}
