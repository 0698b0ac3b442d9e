//! Goals in fields. The proof is data, which one evaluation of `Polycert.Goal` checks.

use polycert_plan::goal::{Goal, Numbered, Step};
use polycert_plan::{Form, Structure};

use crate::block::Block;
use crate::named::NamedTheorem;
use crate::statement::Statement;
use crate::syntax::{self, Level};
use crate::terms::{Dialect, Printer};

const MODELS: &str = "Polycert.Goal.Model";

/// Agda is constructive, so to choose a case or to take a root it must tell whether an element is
/// zero. A proof by contradiction need not.
fn needs_decidable_equality(goal: &Goal) -> bool {
    match goal.cases[..] {
        [] => false,
        [only] => only.is_equal() && goal.links.iter().any(|link| link.power != 1),
        _ => true,
    }
}

/// Defines the chain link by link from its end, since Agda reads deep nesting slowly.
fn define_chain(printer: &mut Printer, name: &str, links: &[Numbered]) -> String {
    let mut text = String::new();
    for (at, numbered) in links.iter().enumerate().rev() {
        let link = numbered.link;
        let exponents = syntax::numbers(&numbered.exponents);
        let scale = syntax::natural(&link.scale);
        let mut body = format!("(link {scale} {exponents} {}", link.power);
        for (place, multiplier) in &numbered.multiples {
            let fact = numbered.zeros - 1 - place;
            let multiplier = printer.arguments(&[*multiplier], Dialect::Reflected);
            body += &format!(" (multiple {fact}{multiplier}");
        }
        body += &format!(" none{}", ")".repeat(link.multiples.len() + 1));
        let body = if at + 1 == links.len() {
            format!("finally {body}")
        } else {
            let polynomial = printer.arguments(&[link.polynomial], Dialect::Reflected);
            format!("lemma{polynomial} {body} {name}·{}", at + 1)
        };
        text += &syntax::definition(&format!("{name}·{at}"), "Chain", &body);
    }
    text
}

/// The module that holds the goal and its certificate as data.
pub(crate) fn certificate(named: &NamedTheorem, goal: &Goal) -> Block {
    let (mut printer, mut text) = (Printer::new(named), String::new());
    let hypotheses = syntax::list(goal.hypotheses.iter().map(|hypothesis| {
        let sides = printer.arguments(&hypothesis.terms(), Dialect::Expression);
        hypothesis.predicate().to_lowercase() + &sides
    }));
    text += &syntax::definition("hypotheses·", "List Relation", &hypotheses);
    for (at, case) in goal.cases.iter().enumerate() {
        for (name, side) in ["left", "right"].into_iter().zip(case.terms()) {
            let side = printer.term(side, Dialect::Expression, Level::Sum);
            text += &syntax::definition(&format!("{name}·{at}"), "Expression", &side);
        }
    }
    let (inner, links) = goal.numbered(|_| true, false);
    let steps = syntax::list(goal.steps.iter().enumerate().map(|(at, step)| match step {
        Step::Hypothesis(place) => format!("hypothesis {place}"),
        Step::Nonzero { polynomial, .. } => {
            text += &define_chain(&mut printer, &format!("nonzero·{at}"), &inner[at]);
            let polynomial = printer.arguments(&[*polynomial], Dialect::Reflected);
            format!("nonzero{polynomial} nonzero·{at}·0")
        }
    }));
    text += &syntax::definition("steps·", "List Step", &steps);
    text += &define_chain(&mut printer, "chain", &links);

    let header = "open Polycert.Prelude using (List)\nopen Polycert.Goal\n\n".to_owned();
    Block {
        name: named.proof_module(),
        comment: None,
        scopes: vec![[String::new(), header + &printer.definitions() + &text]],
        facts: links.len(),
        needs: printer.needs,
    }
}

/// The general form holds the proof, and the first applies it.
pub(crate) fn state(named: &NamedTheorem, form: &Form, goal: &Goal) -> Block {
    let (mut statement, _) = Statement::of_structure(named, form);
    statement.printer.open("Polycert.Prelude", "⊥; _⊎_");
    statement.printer.open(MODELS, "Decidable≈");
    if needs_decidable_equality(goal) {
        statement.assume("Decidable≈ F", "δ·");
    }
    statement.bind_variables();
    for (at, &hypothesis) in goal.hypotheses.iter().enumerate() {
        let premise = (statement.printer).proposition(hypothesis, Dialect::Statement);
        statement.assume(premise, &format!("h·{at}"));
    }
    let write = |&case| statement.printer.proposition(case, Dialect::Statement);
    let cases = Vec::from_iter(goal.cases.iter().map(write)).join(" ⊎ ");
    let general = &named.theorem.forms[1];
    let proof = if form.is_general {
        proof(&mut statement, form, goal)
    } else {
        let name = named.form_name(general);
        (statement.printer.needs.blocks).insert(name.into(), Default::default());
        let binders = statement.binders.split_whitespace();
        let binders = binders.skip(usize::from(form.structure != general.structure));
        format!("{name} F {}", Vec::from_iter(binders).join(" "))
    };
    statement.finish(if cases.is_empty() { "⊥" } else { &cases }, &proof)
}

fn proof(statement: &mut Statement, form: &Form, goal: &Goal) -> String {
    let (printer, point) = (&mut statement.printer, &statement.point);
    let named = printer.named;
    let mut model = match form.structure {
        Structure::Field => format!("({MODELS}.inCharacteristicZero F χ)"),
        _ if named.has_modulus() => format!("({MODELS}.inField F {} χ)", named.modulus),
        _ => format!("({MODELS}.inField F 0 {})", named.zero_vanishes()),
    };
    if needs_decidable_equality(goal) {
        model = format!("({MODELS}.discrete {model} δ·)");
    }
    let module = named.proof_module();
    // A term has the certificate's definitions under their own names.
    let own = match named.is_term {
        true => String::new(),
        false => format!("{module}."),
    };
    printer.needs.blocks.entry(module).or_default();
    let case = |at| format!("({own}left·{at} , {own}right·{at})");
    let (lemma, conclusion) = match goal.cases.len() {
        0 => ("contradiction", String::new()),
        _ if goal.supposes() => ("inequation", format!("{own}left·0 {own}right·0")),
        count => ("cases", case(0) + " " + &syntax::list((1..count).map(case))),
    };
    let facts = syntax::list((0..goal.hypotheses.len()).map(|at| format!("h·{at}")));
    format!(
        "Polycert.Goal.Sound.{lemma} {model} {point} {own}hypotheses· {conclusion} \
        {own}steps· {own}chain·0 refl {facts}"
    )
}
