//! Conclusions about matrices as lists of rows. Each function gives a formula and its proof.

use super::rings::Context;
use crate::code::Code;
use crate::writer::Writer;
use polycert_plan::modules::Kind;
use polycert_plan::{Entries, FactId, MatrixEquation, MatrixProduct, TermId};

/// Milliseconds for the kernel to run one entry of a step.
const ENTRY_COST: f64 = 10.0;

pub fn product(context: &Context<'_>, product: &MatrixProduct) -> (String, Code) {
    let library = |name: &str| context.statement.library(&format!("Matrix.{name}"));
    let [a, b, c] = product.matrices.each_ref().map(|rows| {
        let entry = |&id: &TermId| Code::new(context.statement.term(id).text());
        let row = |row: &Vec<TermId>| Code::list("[", row.iter().map(entry), "]").text;
        format!(
            "\n      [{}]",
            Vec::from_iter(rows.iter().map(row)).join(",\n       ")
        )
    });
    let list = |proofs: Vec<Code>| {
        let cons = |rest, head| Code::call(&library("cons_eq"), [head, rest]);
        proofs.into_iter().rfold(Code::new(library("nil_eq")), cons)
    };
    let fact = |&id| context.apply(context.lemma(id)).on_new_line();
    let rows = product
        .entries
        .iter()
        .map(|row| list(row.iter().map(fact).collect()));
    (
        format!("{}{a}{b} ={c}", library("mul")),
        list(rows.collect()),
    )
}

pub fn equation(
    writer: &mut Writer<'_>,
    context: &Context<'_>,
    equation: &MatrixEquation,
) -> (String, Code) {
    let (statement, facts) = (context.statement, context.facts);
    let universe = statement.universe;
    let [(a, left), (b, right)] =
        (equation.sides.each_ref()).map(|side| statement.expression(writer, facts, side));
    let known = |entries: &Entries| {
        let entry = |fact: &FactId| Code::call(".known", [facts.lemmas[fact].clone()]);
        Code::rows(entries.iter().map(|row| row.iter().map(entry)))
    };
    let step = |product: &MatrixProduct| {
        let terms =
            |row: &Vec<TermId>| Vec::from_iter(row.iter().map(|id| facts.terms[id].clone()));
        match product.entries.is_empty() {
            true => Code::call(
                "Matrix.decided",
                [Code::rows(product.matrices[2].iter().map(terms))],
            ),
            false => known(&product.entries),
        }
    };
    let last = (!equation.entries.is_empty()).then(|| known(&equation.entries));
    let mut steps = Code::new("[]");
    for step in equation.products.iter().map(step).chain(last).rev() {
        steps = Code::call(".cons", [step.on_new_line(), steps]);
        if steps.is_large() {
            // It holds proofs, so it must come after them.
            let of_type = Code::new(format!(" : List (Matrix.Step.{{{universe}}} "))
                .append(facts.setting.clone());
            let rest = of_type.then(") := ").append(steps);
            steps = writer
                .source
                .share(Kind::Lemma, "noncomputable def ", "steps", rest);
        }
    }
    let claim = Code::call(
        &format!("Matrix.Equal.{{{universe}}}"),
        [facts.setting.clone(), left, right],
    );
    let mut proof = Code::call("Matrix.Equal.of", [steps, Code::by_kernel().on_new_line()]);
    let entries = equation
        .products
        .iter()
        .map(|product| product.matrices[2].concat().len());
    proof.cost += ENTRY_COST * entries.sum::<usize>() as f64;
    let lemma = writer
        .source
        .prove(Kind::Lemma, Code::new(" : ").append(claim), proof);
    (
        statement.relation([a, b], '='),
        context.apply(statement.hidden(&lemma)),
    )
}
