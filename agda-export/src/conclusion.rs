//! The last definitions in a module of facts, which put those together as a form concludes them.

use std::collections::HashMap;

use polycert_plan::{Conclusion, Entries, FactId, Form, MatrixEquation, TermId, Written};
use polycert_syntax::Op;

use crate::expression::{self, Sort};
use crate::named::NamedTheorem;
use crate::names::conclusion_name;
use crate::syntax::{self, Level};
use crate::terms::{Dialect, MATRICES, Printer};

const CONGRUENCES: &str =
    "Inverts; equal-cong; same; neg-cong; pow-cong; add-cong; sub-cong; mul-cong; div-cong";

/// Nothing, if the statement uses single facts.
pub(crate) fn define<'a>(printer: &mut Printer<'a>, form: &'a Form) -> String {
    let (name, named) = (&conclusion_name(form), printer.named);
    let conclusion = named.theorem.concluded(form);
    let proof = match conclusion {
        Conclusion::Facts(facts) if form.inverts() => return of_units(printer, form, facts[0]),
        Conclusion::Facts(facts) => {
            Vec::from_iter(facts.iter().map(|&fact| named.of_values(fact))).join(" , ")
        }
        Conclusion::Matrix(product) => entrywise(printer, &product.entries),
        Conclusion::MatrixEquation(equation) => return of_matrices(printer, name, equation),
        Conclusion::Coefficients(_)
        | Conclusion::Goal(_)
        | Conclusion::Rational(_)
        | Conclusion::Greatest(_)
        | Conclusion::Reduced(_) => return String::new(),
    };
    let signature = printer.conclusion(conclusion, Dialect::Value);
    syntax::definition(name, &signature, &proof)
}

/// An equation whose sides divide by units, from the fact about the inverses themselves.
fn of_units<'a>(printer: &mut Printer<'a>, form: &'a Form, fact: FactId) -> String {
    let (named, equation) = (printer.named, printer.named.theorem.proposition(fact));
    let side = |at| congruence(named, form.written.get(&(equation, at))?);
    let [left, right] = [0, 1].map(|at| side(at).unwrap_or("same".into()));
    printer.open("Polycert.Ring.Units", CONGRUENCES);
    printer.form = Some(form);
    let signature = printer.proposition(equation, Dialect::Value);
    printer.form = None;
    let (name, fact) = (conclusion_name(form), named.of_values(fact));
    let proof = format!("λ _⁻¹ inverts → equal-cong {left} {right} {fact}");
    syntax::definition(&name, &format!("∀ _⁻¹ → Inverts _⁻¹ → {signature}"), &proof)
}

/// The proof that an expression with `⁻¹` equals its term, which has the inverses themselves.
/// `None` if it does not divide.
fn congruence(named: &NamedTheorem, written: &Written) -> Option<String> {
    let (mut inverses, mut stack) = (written.inverses.iter(), Vec::<Option<String>>::new());
    let unrolled = written.expression.unroll(u64::MAX);
    for (op, _) in unrolled.expect("the planner has unrolled it") {
        let (lemma, rest) = match op {
            Op::Neg => ("neg", String::new()),
            Op::Pow(n) => ("pow", format!(" {n}")),
            Op::Add => ("add", String::new()),
            Op::Sub => ("sub", String::new()),
            Op::Mul => ("mul", String::new()),
            Op::Div => {
                let inverse = named.of_values(*inverses.next()?);
                ("div", format!(" _⁻¹ inverts {inverse}"))
            }
            _ => ("", String::new()),
        };
        let operands = stack.split_off(stack.len() - op.arity());
        let has_division = op == Op::Div || operands.iter().any(Option::is_some);
        let operands = Vec::from_iter(operands.iter().map(|p| p.as_deref().unwrap_or("same")));
        stack.push(has_division.then(|| format!("({lemma}-cong {}{rest})", operands.join(" "))));
    }
    stack.pop()?
}

/// The proof that two matrices are equal, from one for each entry.
fn entrywise(printer: &Printer, entries: &Entries) -> String {
    syntax::rows(entries, |&fact: &FactId| printer.named.of_values(fact))
}

fn of_matrices(printer: &mut Printer, name: &str, equation: &MatrixEquation) -> String {
    printer.open("Polycert.Matrix", MATRICES);
    printer.open(
        "Polycert.Matrix.Formula",
        "Formula; literal; _‵⊞_; _‵⊟_; _‵⊠_; _‵⊡_; _‵^ᴹ_; ‵∑ᴹ; ‵∏ᴹ; valueᴹ; _▹_; unchanged; equalᴹ",
    );
    let (mut text, mut steps) = (String::new(), Vec::new());
    for (side, written) in ["left", "right"].into_iter().zip(&equation.sides) {
        let formula = expression::print(printer, written, Sort::Proof, Level::Lambda);
        text += &syntax::definition(&format!("{side}·"), "Formula", &formula);
    }
    let mut names: HashMap<&Vec<Vec<TermId>>, String> = HashMap::new();
    for product in &equation.products {
        if !product.entries.is_empty() {
            steps.push(entrywise(printer, &product.entries));
            continue;
        }
        printer.open("Polycert.Matrix.Decide", "Rows; decided");
        let [a, b, c] = product.matrices.each_ref().map(|rows| {
            let name = format!("m·{}", names.len());
            let define = || {
                let rows =
                    syntax::rows(rows, |&id| printer.term(id, Dialect::Reflected, Level::Sum));
                text += &syntax::definition(&name, "Rows", &rows);
                name
            };
            names.entry(rows).or_insert_with(define).clone()
        });
        steps.push(format!("decided {a} {b} {c} refl"));
    }
    steps.push(match equation.entries.is_empty() {
        true => "unchanged".into(),
        false => entrywise(printer, &equation.entries),
    });
    let proof = format!("equalᴹ left· right· ({})", steps.join(" ▹ "));
    text + &syntax::definition(name, "valueᴹ left· ≈ᴹ valueᴹ right·", &proof)
}
