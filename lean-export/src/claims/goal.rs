//! The theorems of a goal in fields. The library's checker proves them from the goal's chain.

use crate::chain::{Chain, Numbering};
use crate::code::{Code, MOST_NODES};
use crate::library::GOAL;
use crate::statement::{Statement, publish};
use crate::writer::Writer;
use crate::{numeral, terms};
use polycert_plan::goal::{Consequence, Goal, Relation};
use polycert_plan::modules::Kind;
use polycert_plan::{Proposition, TermId};
use std::collections::HashMap;

/// Whether it is an equation, and its sides.
type Sides = (bool, [TermId; 2]);

fn sides(goal: &Goal) -> (Vec<Sides>, Vec<Sides>) {
    let hypothesis = |relation: &Relation| match *relation {
        Relation::Equal(a, b) => (true, [a, b]),
        Relation::Unequal(a, b) => (false, [a, b]),
    };
    let cases = match &goal.conclusion {
        Consequence::Any(cases) => cases.iter().map(|&case| (true, case)).collect(),
        &Consequence::Unequal(case) => vec![(false, case)],
    };
    (goal.hypotheses.iter().map(hypothesis).collect(), cases)
}

/// Declares the lemma that the chain passes the checker.
fn check(writer: &mut Writer<'_>, goal: &Goal, texts: &HashMap<TermId, Code>) -> Code {
    let (theorem, source) = (writer.theorem, &mut *writer.source);
    let (hypotheses, cases) = sides(goal);
    let node = |head: Option<&str>, &(is_equal, sides): &Sides, rest: Option<Code>| {
        let head = head.unwrap_or(if is_equal { ".equal" } else { ".unequal" });
        Code::call(head, sides.iter().map(|id| texts[id].clone()).chain(rest))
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
    let (hypotheses, cases) = sides(goal);
    let (forms, all) = (theorem.forms(), hypotheses.iter().chain(&cases));
    let shown = Vec::from_iter(all.flat_map(|each| each.1).chain(theorem.shown(&forms[1])));
    let published = publish(writer, &shown);
    let data = |id| published.layouts[&id].code.clone();
    let texts = terms::print(
        writer.source,
        &theorem.terms,
        &shown,
        data,
        &published.terms,
    );
    let checked = check(writer, goal, &texts);

    let statement = Statement::new(writer, &published, &shown, hypotheses.len());
    let (scope, ring, point) = (&statement.scope, &statement.ring, statement.point());
    let given = statement.labels[1..]
        .iter()
        .cloned()
        .chain([scope.global("", "trivial")]);
    let given = Code::conjunction(given.map(Code::new).collect()).text;
    for form in forms.iter() {
        let relation = |&(is_equal, [a, b]): &Sides| {
            // The elaborator unfolds a sum to its term, which it can unless that has a name.
            let side = |(at, id)| match form.written.get(&(Proposition::Equal(a, b), at)) {
                Some(written) if !published.terms.contains_key(&id) => {
                    statement.printer(written).print(written.expression.root())
                }
                _ => statement.bare(id),
            };
            statement.relation([(0, a), (1, b)].map(side), if is_equal { '=' } else { '≠' })
        };
        let conclusion = match cases.is_empty() {
            true => scope.global("", "False"),
            false => Vec::from_iter(cases.iter().map(relation)).join(" ∨\n    "),
        };
        let (binders, zero) = statement.binders(form, hypotheses.iter().map(relation));
        let domain = match goal.uses_characteristic() {
            true => statement.library("Domain.field") + " 0",
            false => {
                let modulus = numeral::shown(&theorem.modulus);
                format!(
                    "{} (m := {modulus}) {zero}",
                    statement.library("Domain.anyField")
                )
            }
        };
        let proof = Code::new(format!(
            "{} (R := {ring}) ",
            statement.library("Goal.sound")
        ))
        .append(writer.hidden(&checked, scope))
        .then(&format!(" (· / ·) {point} ({domain}) {given}"));
        writer.add_form(
            name,
            form,
            Code::new(format!("{binders} :\n    {conclusion}")),
            proof,
        );
    }
}
