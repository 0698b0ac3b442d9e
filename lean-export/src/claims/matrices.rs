//! Conclusions about matrices as lists of rows.

use super::rings;
use crate::code::{BY_KERNEL, Code};
use crate::writer::Writer;
use polycert_plan::modules::Kind;
use polycert_plan::{Entries, FactId, Form, MatrixEquation, MatrixProduct, TermId};

/// Milliseconds for the kernel to run one entry of a step.
const ENTRY_COST: f64 = 10.0;

pub fn product<'w>(writer: &mut Writer<'w>, form: &'w Form, product: &MatrixProduct) {
    let statement = rings::assume(writer, form);
    let library = |name| statement.library(&format!("Matrix.{name}"));
    let [mul, nil, cons] = ["mul", "nil_eq", "cons_eq"].map(library);
    let [a, b, c] = product.matrices.each_ref().map(|rows| {
        let entry = |&id: &TermId| statement.term(id).text();
        let row = |row: &Vec<TermId>| Vec::from_iter(row.iter().map(entry)).join(", ");
        let rows = Vec::from_iter(rows.iter().map(row)).join("],\n       [");
        format!("\n      [[{rows}]]")
    });
    let fact = |id| format!("({cons}\n    {} ", statement.apply(statement.lemma(id)));
    let row = |row: &Vec<FactId>| {
        let facts: String = row.iter().copied().map(fact).collect();
        format!("({cons} {facts}{nil}{} ", ")".repeat(row.len()))
    };
    let rows: String = product.entries.iter().map(row).collect();
    let proof = rows + &nil + &")".repeat(product.entries.len());
    statement.finish(&format!("{mul}{a}{b} ={c}"), proof);
}

pub fn equation<'w>(writer: &mut Writer<'w>, form: &'w Form, equation: &MatrixEquation) {
    let mut statement = rings::assume(writer, form);
    let [(a, left), (b, right)] =
        (equation.sides.each_ref()).map(|side| statement.expression(side));
    let writer = &mut *statement.writer;
    let known = |entries: &Entries| {
        let entry = |fact: &FactId| Code::call(".known", [writer.lemmas[fact].clone()]);
        Code::rows(entries.iter().map(|row| row.iter().map(entry)))
    };
    let step = |product: &MatrixProduct| {
        let terms = |row: &Vec<_>| Vec::from_iter(row.iter().map(|id| writer.terms[id].clone()));
        let rows = product.matrices[2].iter().map(terms);
        match product.entries.is_empty() {
            true => Code::call("Matrix.decided", [Code::rows(rows)]),
            false => known(&product.entries),
        }
    };
    let last = (!equation.entries.is_empty()).then(|| known(&equation.entries));
    let (source, setting, mut steps) = (&mut *writer.source, &writer.setting, Code::new("[]"));
    let universe = source.universe();
    for step in equation.products.iter().map(step).chain(last).rev() {
        steps = Code::call(".cons", [step.on_new_line(), steps]);
        if steps.is_large() {
            // It holds proofs, so it must come after them.
            let of_type = Code::new(format!(" : List (Matrix.Step.{{{universe}}} "));
            let rest = of_type.append(setting.clone()).then(") := ").append(steps);
            steps = source.share(Kind::Lemma, "noncomputable def ", "steps", rest);
        }
    }
    let equal = format!("Matrix.Equal.{{{universe}}}");
    let claim = Code::new(" : ").append(Code::call(&equal, [setting.clone(), left, right]));
    let verdict = Code::new(BY_KERNEL).on_new_line();
    let mut proof = Code::call("Matrix.Equal.of", [steps, verdict]);
    let rows = equation.products.iter().flat_map(|each| &each.matrices[2]);
    proof.cost += ENTRY_COST * rows.flatten().count() as f64;
    let lemma = source.prove(Kind::Lemma, claim, proof);
    let proof = statement.apply(statement.cite(&lemma));
    let conclusion = statement.relation([a, b], '=');
    statement.finish(&conclusion, proof);
}
