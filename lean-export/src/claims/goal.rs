//! The theorems of a goal in fields. The library's checker proves them from the goal's chain.

use crate::chain::{Chain, Numbering};
use crate::code::{Code, MOST_NODES};
use crate::library::GOAL;
use crate::statement::{Statement, publish};
use crate::writer::Writer;
use crate::{numeral, terms};
use polycert_plan::goal::{Goal, Relation};
use polycert_plan::modules::Kind;
use polycert_plan::{Proposition, TermId};
use std::collections::HashMap;

/// Declares the lemma that the chain passes the checker.
fn check(writer: &mut Writer<'_>, goal: &Goal, texts: &HashMap<TermId, Code>) -> Code {
    let (theorem, source) = (writer.theorem, &mut *writer.source);
    let [hypotheses, cases] = goal.relations();
    let node = |head: Option<&str>, relation: &Relation, rest: Option<Code>| {
        let own = if let Relation::Equal(..) = relation {
            ".equal"
        } else {
            ".unequal"
        };
        let sides = relation.sides().map(|id| texts[&id].clone());
        Code::call(head.unwrap_or(own), sides.into_iter().chain(rest))
    };
    let mut given = Code::new(".nil");
    for hypothesis in hypotheses.iter().rev() {
        given = node(None, hypothesis, Some(given)).on_new_line();
        if given.nodes > MOST_NODES {
            given = source.define("given", "Hypotheses", given);
        }
    }
    let conclusion = cases
        .split_last()
        .map_or(Code::new(".absurd"), |(last, others)| {
            let either = |rest, case| node(Some(".either"), case, Some(rest));
            others.iter().rfold(node(None, last, None), either)
        });
    let characteristic = numeral::small(u8::from(!goal.uses_characteristic()));
    let domain = [
        numeral::raw(&theorem.modulus),
        Code::new("true, true"),
        characteristic,
    ];
    let fields = [Code::list("⟨", domain, "⟩"), given, conclusion];
    let data = source.define("goal", "Goal", Code::list("⟨", fields, "⟩"));

    let numbering = Numbering {
        variables: (0..theorem.variables.len()).collect(),
        hypotheses: (0..hypotheses.len()).map(Some).collect(),
    };
    let chain = Chain::new(theorem, goal, &numbering);
    let arguments = [
        data,
        chain.define(source),
        numeral::small(chain.parts.len() - 1),
    ];
    let with = |head: &str, n: usize| {
        Code::call(head, arguments.iter().cloned().chain([numeral::small(n)]))
    };
    let mut checked = Code::new(".none");
    for (part, cost) in chain.parts.iter().enumerate() {
        let claim = Code::new(" : verdict ").append(with("Goal.check", part));
        let mut proof = Code::by_kernel();
        proof.cost += cost;
        let lemma = source.prove(Kind::Lemma, claim.then(" = true"), proof);
        checked = Code::call(".next", [checked, lemma]);
    }
    let claim = Code::new(" : ").append(with("Goal.Checked", chain.parts.len()));
    source.prove(Kind::Lemma, claim, checked)
}

/// States `name` for the fields of the claim, and `name_general` for all those in which the proof works.
pub fn state(writer: &mut Writer<'_>, name: &str, goal: &Goal) {
    let theorem = writer.theorem;
    writer.source.imports.insert(GOAL);
    let [hypotheses, cases] = goal.relations();
    let (published, shown) = (publish(writer), theorem.shown(&theorem.forms[0]));
    let data = |id| published.layouts[&id].code.clone();
    let texts = terms::print(
        writer.source,
        &theorem.terms,
        &shown,
        data,
        &published.terms,
    );
    let checked = check(writer, goal, &texts);
    for form in &theorem.forms {
        let statement = Statement::new(writer, &published, form);
        let relation = |relation: &Relation| {
            let [a, b] = relation.sides();
            // The elaborator unfolds a sum to its term, which it can unless that has a name.
            let side = |(at, id)| match form.written.get(&(Proposition::Equal(a, b), at)) {
                Some(written) if !published.terms.contains_key(&id) => {
                    statement.printer(written).print(written.expression.root())
                }
                _ => statement.bare(id),
            };
            let symbol = if *relation == Relation::Equal(a, b) {
                '='
            } else {
                '≠'
            };
            statement.relation([(0, a), (1, b)].map(side), symbol)
        };
        let conclusion = match cases.is_empty() {
            true => statement.scope.global("", "False"),
            false => Vec::from_iter(cases.iter().map(relation)).join(" ∨\n    "),
        };
        let (binders, zero) = statement.binders(hypotheses.iter().map(relation));
        let modulus = numeral::shown(&theorem.modulus);
        let domain = match goal.uses_characteristic() {
            true => statement.library("Domain.field 0"),
            false => statement.library("Domain.anyField") + &format!(" (m := {modulus}) {zero}"),
        };
        let given = (1..=hypotheses.len()).map(|number| statement.label(number));
        let given = given.chain([statement.scope.global("", "trivial")]);
        let given = Code::conjunction(given.map(Code::new).collect()).text;
        let (ring, point) = (&statement.ring, statement.point());
        let proof = Code::new(format!(
            "{} (R := {ring}) ",
            statement.library("Goal.sound")
        ))
        .append(statement.hidden(&checked))
        .then(&format!(" (· / ·) {point} ({domain}) {given}"));
        writer.add(
            name,
            form,
            Code::new(format!("{binders} :\n    {conclusion}")),
            proof,
        );
    }
}
