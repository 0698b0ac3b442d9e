//! Goals in fields. The proof is data, which one evaluation of `Polycert.Goal` checks.

use polycert_plan::goal::{Consequence, Goal, Relation};
use polycert_plan::{Form, Proposition, Structure, TermId};

use crate::block::Block;
use crate::chain::{self, Link, Step};
use crate::named::NamedTheorem;
use crate::statement::Statement;
use crate::syntax::{self, Level};
use crate::terms::{Dialect, Printer};

const MODELS: &str = "Polycert.Goal.Model";

/// Agda is constructive, so to choose a case or to take a root it must tell whether an element is
/// zero. A proof by contradiction need not.
fn needs_decidable_equality(goal: &Goal) -> bool {
    match &goal.conclusion {
        Consequence::Any(cases) if cases.len() == 1 => goal.links.iter().any(|l| l.power != 1),
        Consequence::Any(cases) => !cases.is_empty(),
        Consequence::Unequal(_) => false,
    }
}

fn cases(goal: &Goal) -> &[[TermId; 2]] {
    match &goal.conclusion {
        Consequence::Any(cases) => cases,
        Consequence::Unequal(sides) => std::slice::from_ref(sides),
    }
}

/// Defines the chain link by link from its end, since Agda reads deep nesting slowly.
fn define_chain(printer: &mut Printer, name: &str, links: &[Link]) -> String {
    let mut text = String::new();
    for (at, link) in links.iter().enumerate().rev() {
        let exponents = syntax::list(link.exponents.iter().map(u64::to_string));
        let mut body = format!(
            "(link {} {exponents} {}",
            syntax::natural(&link.scale),
            link.power
        );
        for (fact, multiplier) in &link.multiples {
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
        let (relation, sides) = match *hypothesis {
            Relation::Equal(a, b) => ("equal", [a, b]),
            Relation::Unequal(a, b) => ("unequal", [a, b]),
        };
        relation.to_owned() + &printer.arguments(&sides, Dialect::Expression)
    }));
    text += &syntax::definition("hypotheses·", "List Relation", &hypotheses);
    for (at, sides) in cases(goal).iter().enumerate() {
        for (name, side) in ["left", "right"].into_iter().zip(sides) {
            let side = printer.term(*side, Dialect::Expression, Level::Sum);
            text += &syntax::definition(&format!("{name}·{at}"), "Expression", &side);
        }
    }
    let (steps, links) = chain::renumbered(goal);
    let steps = syntax::list(steps.iter().enumerate().map(|(at, step)| match step {
        Step::Hypothesis(place) => format!("hypothesis {place}"),
        Step::Nonzero(polynomial, links) => {
            text += &define_chain(&mut printer, &format!("nonzero·{at}"), links);
            let polynomial = printer.arguments(&[*polynomial], Dialect::Reflected);
            format!("nonzero{polynomial} nonzero·{at}·0")
        }
    }));
    text += &syntax::definition("steps·", "List Step", &steps);
    text += &define_chain(&mut printer, "chain", &links);

    let library = printer.needs.module("Polycert.Goal");
    let header = format!("open Polycert.Prelude using (List)\nopen {library}\n\n");
    Block {
        name: named.proof_module(),
        comment: None,
        scopes: vec![[String::new(), header + &printer.definitions() + &text]],
        facts: links.len(),
        needs: printer.needs,
    }
}

/// The general form, which holds the proof, and then the claim as the certificate has it.
pub(crate) fn statements(named: &NamedTheorem, goal: &Goal) -> Vec<Block> {
    let (forms, general) = (named.theorem.forms(), &named.form_names[1]);
    let model = match forms[1].structure {
        Structure::Field => "inCharacteristicZero F χ".into(),
        _ if named.has_modulus() => format!("inField F {} χ", named.modulus),
        _ => format!("inField F 0 {}", named.zero_vanishes()),
    };
    let (mut statement, conclusion) = state(named, goal, &forms[1]);
    let proof = proof(&mut statement, goal, format!("({MODELS}.{model})"));
    let application = format!("{general} F{}", statement.binders);
    let proved = statement.finish(general, &forms[1].summary, &conclusion, &proof);

    let (mut statement, conclusion) = state(named, goal, &forms[0]);
    statement
        .printer
        .needs
        .blocks
        .entry(general.clone())
        .or_default();
    vec![
        proved,
        statement.finish(&named.name, &forms[0].summary, &conclusion, &application),
    ]
}

/// The statement of a form, and its conclusion.
fn state<'a>(named: &'a NamedTheorem, goal: &Goal, form: &'a Form) -> (Statement<'a>, String) {
    let (mut statement, _) = Statement::of_structure(named, form);
    statement.printer.open("Polycert.Prelude", "⊥; _⊎_");
    statement.printer.open(MODELS, "Decidable≈");
    if needs_decidable_equality(goal) {
        statement.assume("Decidable≈ F", "δ·");
    }
    statement.bind_variables();
    let relation = |printer: &mut Printer, symbol, [a, b]: [TermId; 2]| {
        printer
            .sides(Proposition::Equal(a, b), Dialect::Statement)
            .join(symbol)
    };
    for (at, hypothesis) in goal.hypotheses.iter().enumerate() {
        let premise = match *hypothesis {
            Relation::Equal(a, b) => relation(&mut statement.printer, " ≈ ", [a, b]),
            Relation::Unequal(a, b) => relation(&mut statement.printer, " ≉ ", [a, b]),
        };
        statement.assume(premise, &format!("h·{at}"));
    }
    let printer = &mut statement.printer;
    let conclusion = match &goal.conclusion {
        Consequence::Any(cases) if cases.is_empty() => "⊥".into(),
        Consequence::Any(cases) => {
            Vec::from_iter(cases.iter().map(|&sides| relation(printer, " ≈ ", sides))).join(" ⊎ ")
        }
        Consequence::Unequal(sides) => relation(printer, " ≉ ", *sides),
    };
    (statement, conclusion)
}

/// The proof in a model, which may mention `χ`.
fn proof(statement: &mut Statement, goal: &Goal, mut model: String) -> String {
    let (printer, point) = (&mut statement.printer, &statement.point);
    if needs_decidable_equality(goal) {
        model = format!("({MODELS}.discrete {model} δ·)");
    }
    let module = printer.named.proof_module();
    // A term has the certificate's definitions under their own names.
    let own = if printer.named.is_term {
        String::new()
    } else {
        format!("{module}.")
    };
    printer.needs.blocks.entry(module).or_default();
    let case = |at| format!("({own}left·{at} , {own}right·{at})");
    let (lemma, conclusion) = match &goal.conclusion {
        Consequence::Any(cases) if cases.is_empty() => ("contradiction", String::new()),
        Consequence::Any(cases) => {
            let others = syntax::list((1..cases.len()).map(case));
            ("cases", format!("{} {others}", case(0)))
        }
        Consequence::Unequal(_) => ("inequation", format!("{own}left·0 {own}right·0")),
    };
    let facts = syntax::list((0..goal.hypotheses.len()).map(|at| format!("h·{at}")));
    let sound = printer.needs.module("Polycert.Goal.Sound");
    format!(
        "{sound}.{lemma} {model} {point} {own}hypotheses· {conclusion} {own}steps· {own}chain·0 refl {facts}"
    )
}
