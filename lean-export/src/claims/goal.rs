//! The theorems of a goal in fields. The library's checker proves them from the goal's chain.

use crate::chain::Chain;
use crate::code::Code;
use crate::library::GOAL;
use crate::statement::{Statement, conjunction};
use crate::writer::Writer;
use crate::{numeral, terms};
use polycert_plan::goal::{Goal, Relation};
use polycert_plan::modules::Kind;
use polycert_plan::{Form, Proposition};

/// Declares the lemma that the chain passes the checker.
fn check(writer: &mut Writer<'_>, goal: &Goal) -> Code {
    let theorem = writer.theorem;
    terms::print(writer, &theorem.shown(&theorem.forms[0]));
    let node = |head: Option<&str>, relation: &Relation, rest: Option<Code>| {
        let own = if relation.is_equal {
            ".equal"
        } else {
            ".unequal"
        };
        let sides = relation.sides.map(|id| writer.terms[&id].clone());
        Code::call(head.unwrap_or(own), sides.into_iter().chain(rest))
    };
    let (source, mut given) = (&mut *writer.source, Code::new(".nil"));
    for hypothesis in goal.hypotheses.iter().rev() {
        given = node(None, hypothesis, Some(given)).on_new_line();
        given = source.shorten("given", "Hypotheses", given);
    }
    let mut cases = goal.cases.iter().rev();
    let last = (cases.next()).map_or(Code::new(".absurd"), |last| node(None, last, None));
    let conclusion = cases.fold(last, |rest, case| node(Some(".either"), case, Some(rest)));
    let modulus = numeral::raw(&theorem.modulus);
    let characteristic = numeral::small(u8::from(!goal.uses_characteristic()));
    let domain = Code::list("⟨⟩", [modulus, Code::new("true, true"), characteristic]);
    let data = source.define(
        "goal",
        "Goal",
        Code::list("⟨⟩", [domain, given, conclusion]),
    );

    let variables = Vec::from_iter(0..theorem.variables.len());
    let hypotheses = Vec::from_iter((0..goal.hypotheses.len()).map(Some));
    let chain = Chain::new(theorem, goal, &variables, &hypotheses);
    let arguments = [
        data,
        chain.define(source),
        numeral::small(chain.parts.len() - 1),
    ];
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
    let relation = |&Relation {
                        sides: [a, b],
                        is_equal,
                    }: &Relation| {
        // The elaborator unfolds a sum to its term, which it can unless that has a name.
        let side = |(at, id)| match form.written.get(&(Proposition::Equal(a, b), at)) {
            Some(written) if !statement.writer.term_names.contains_key(&id) => {
                statement.printer(written).print(written.expression.root())
            }
            _ => statement.bare(id),
        };
        statement.relation([(0, a), (1, b)].map(side), if is_equal { '=' } else { '≠' })
    };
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
    let (ring, point, sound) = (
        &statement.ring,
        statement.point(),
        statement.library("Goal.sound"),
    );
    let checked = statement.hidden(&statement.writer.checked);
    let proof = format!("{sound} (R := {ring}) {checked} (· / ·) {point} ({domain}) {given}");
    statement.finish(&conclusion, proof);
}
