//! Theorems about every ring of some structure: their hypotheses, and the conjunctions of facts.

use crate::code::{BY_KERNEL, Code};
use crate::statement::{Statement, conjunction};
use crate::writer::Writer;
use crate::{facts, numeral};
use num_bigint::BigInt;
use num_traits::Signed;
use polycert_plan::{FactId, Form, Hypothesis, Proposition, Reason, Structure, Written};
use std::collections::BTreeSet;

pub fn state<'w>(writer: &mut Writer<'w>, form: &'w Form, facts: &[FactId]) {
    let statement = assume(writer, form);
    let both = |&id| {
        let (each, fact) = (statement.theorem.proposition(id), statement.lemma(id));
        let proof = convert(&statement, each, statement.apply(fact), true);
        (statement.proposition(each), proof)
    };
    let (texts, proofs): (Vec<_>, Vec<_>) = facts.iter().map(both).unzip();
    statement.finish(&texts.join(" ∧\n    "), conjunction(proofs));
}

/// A statement with all that a form assumes, and with the arguments for the lemmas of facts.
pub fn assume<'a, 'w>(writer: &'a mut Writer<'w>, form: &'w Form) -> Statement<'a, 'w> {
    // The forms share one proof.
    if form.suffix.is_none() {
        facts::prove(writer);
    }
    let mut statement = Statement::in_ring(writer, form);
    for (&place, written) in &form.written {
        let side = statement.expression(written);
        statement.sides.insert(place, side);
    }
    let hypotheses = form.hypotheses.iter().map(|hypothesis| match hypothesis {
        Hypothesis::Plain(proposition) => statement.proposition(*proposition),
        Hypothesis::EachNonZero(written, depth) => each_nonzero(&statement, written, *depth),
    });
    let zero = statement.bind(hypotheses.collect());
    statement.given = format!("{} {zero} {}", statement.point(), reasons(&statement));
    statement
}

/// That each summand of so many sums, one inside the other, is nonzero.
fn each_nonzero(statement: &Statement, written: &Written, depth: usize) -> String {
    let ((binders, summand), printer) = (written.binders(depth), statement.printer(written));
    let (mut text, int) = (String::new(), printer.scope.global("", "Int"));
    for series in binders {
        let [from, to] = series.bounds.map(|id| printer.print(id).text());
        let k = &printer.indices[series.index];
        text += &format!("∀ {k} : {int}, {from} ≤ {k} → {k} ≤ {to} → ");
    }
    text + &printer.print(summand).within(&statement.ring).text() + " ≠ 0"
}

/// The proof of all the theorem's own hypotheses, from those of the form.
fn reasons(statement: &Statement) -> String {
    let (theorem, form) = (statement.theorem, statement.form);
    let modulus = numeral::shown(&theorem.modulus);
    let laws = match theorem.structure {
        Structure::Ring => None,
        Structure::Field => Some(statement.library("fieldLaws") + " " + &modulus),
        Structure::AnyField => Some(statement.library("anyField")),
        Structure::RationalAlgebra => Some(statement.rationals.clone()),
    };
    let lemma = |word: &str| statement.library(&format!("{word}_nonzero"));
    let reason = |reason: &Reason| match reason {
        Reason::Characteristic => format!("({} _ {})", lemma("numeral"), statement.global("rfl")),
        Reason::Hypothesis(at, path) => {
            let mut proof = statement.label(at + 1);
            if let Hypothesis::Plain(proposition) = form.hypotheses[*at] {
                proof = convert(statement, proposition, proof, false);
            }
            let steps = path.iter().map(|step| lemma(step.name()));
            steps.fold(proof, |proof, step| format!("({step} {proof})"))
        }
        Reason::Instance(at, indices) => {
            // Given `-1` in place of a constructor, Lean fails to match the instance with its term.
            let index = |k: &BigInt| match k.is_negative() {
                true => format!(" (.negSucc {}) (by decide) (by decide)", !k),
                false => format!(" ({k}) (by decide) (by decide)"),
            };
            let indices: String = indices.iter().map(index).collect();
            format!("\n    ({}{indices})", statement.label(at + 1))
        }
    };
    let proofs = form.reasons.iter().map(reason).collect();
    let proofs = theorem.bundle(proofs, |a, b| conjunction([a, b]));
    let trivial = statement.global("trivial");
    conjunction(laws.into_iter().chain(proofs).chain([trivial]))
}

/// The proof that a formula has the value of its term.
fn unrolled(statement: &Statement, written: &Written, formula: &Code) -> String {
    let unit = |&fact| format!("⟨{}⟩", statement.lemma(fact));
    let units = Vec::from_iter(BTreeSet::from_iter(&written.inverses).into_iter().map(unit));
    let (ring, lemma) = (&statement.ring, statement.library("Series.unrolled"));
    let (division, point, given) = (&statement.division, statement.point(), &statement.given);
    let head = match units.is_empty() {
        true => format!("{lemma} (R := {ring}) {division} {point}"),
        false => format!("{lemma}_units (R := {ring}) [{}] {given}", units.join(", ")),
    };
    format!("\n    ({head} {} {BY_KERNEL})", statement.cite(formula))
}

/// Turns a proof about terms into one about the sides as they are written or, if not
/// `to_written`, the other way.
fn convert(
    statement: &Statement,
    about: Proposition,
    mut proof: String,
    to_written: bool,
) -> String {
    let [symm, trans] = ["Eq.symm", "Eq.trans"].map(|name| statement.global(name));
    let unequal = statement.library("Series.ne_of_eq");
    for (place @ &(_, side), written) in statement.form.written.range((about, 0)..=(about, 1)) {
        let mut equation = unrolled(statement, written, &statement.sides[place].1);
        if to_written == (side == 1) {
            equation = format!(" ({symm}{equation})");
        }
        proof = match about {
            Proposition::NonZero(_) => format!("({unequal}{equation} {proof})"),
            _ if side == 0 => format!("({trans}{equation} {proof})"),
            _ => format!("({trans} {proof}{equation})"),
        };
    }
    proof
}
