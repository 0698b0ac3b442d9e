//! Theorems about every ring of some structure.

use super::{coefficients, greatest, matrices, reduced};
use crate::code::Code;
use crate::facts::{Facts, Published};
use crate::notation::Notation;
use crate::numeral;
use crate::statement::{Statement, publish};
use crate::writer::Writer;
use polycert_plan::{
    Conclusion, FactId, Form, Hypothesis, Proposition, Reason, Structure, Written,
};
use std::collections::{BTreeSet, HashMap};

/// What a conclusion and its proof are written with.
pub struct Context<'a> {
    pub statement: &'a Statement<'a>,
    pub facts: &'a Facts<'a>,
    /// The proofs that the modulus is zero, and of the theorem's hypotheses.
    zero: String,
    given: String,
    /// The sides that are shown with their sums and products, each with its formula.
    sides: HashMap<(Proposition, usize), (Notation, Code)>,
}

/// States each form of the theorem.
pub fn state(writer: &mut Writer<'_>, name: &str) {
    let (theorem, forms) = (writer.theorem, writer.theorem.forms());
    let shown = Vec::from_iter(forms.iter().flat_map(|form| theorem.shown(form)));
    let mut published = publish(writer, &shown);
    for form in forms.iter() {
        for written in form.expressions() {
            published.others.extend(written.terms.values());
        }
        if let Conclusion::MatrixEquation(equation) = &form.conclusion {
            let results = equation
                .decided()
                .map(|product| product.matrices[2].concat());
            published.others.extend(results.flatten());
        }
    }
    let witnesses = match &theorem.conclusion {
        Conclusion::Greatest(gcd) => greatest::declare(writer, gcd, &mut published),
        Conclusion::Reduced(remainder) => reduced::declare(writer, remainder, &mut published),
        _ => Vec::new(),
    };
    let facts = writer.prove(&theorem.roots(), &mut published);
    for form in forms.iter() {
        let (signature, proof) = statement(writer, &published, &facts, &witnesses, form);
        writer.add_form(name, form, signature, proof);
        if let (None, Some(product)) = (form.suffix, theorem.coefficients) {
            coefficients::state(writer, name, product, &published, &facts);
        }
    }
}

/// The signature and the proof of one form.
fn statement(
    writer: &mut Writer<'_>,
    published: &Published,
    facts: &Facts<'_>,
    witnesses: &[Code],
    form: &Form,
) -> (Code, Code) {
    let theorem = writer.theorem;
    let mut statement = Statement::new(
        writer,
        published,
        &theorem.shown(form),
        form.hypotheses.len(),
    );
    if form.inverts() {
        statement.division = format!("(· * {} ·)", statement.library("Series.inverse"));
    }
    let (statement, scope) = (&statement, &statement.scope);
    let mut context = Context {
        statement,
        facts,
        zero: String::new(),
        given: String::new(),
        sides: HashMap::new(),
    };
    for (&place, written) in &form.written {
        let (notation, formula) = statement.expression(writer, facts, written);
        context
            .sides
            .insert(place, (notation, writer.hidden(&formula, scope)));
    }
    let hypotheses = form.hypotheses.iter().map(|hypothesis| match hypothesis {
        Hypothesis::Plain(proposition) => context.proposition(*proposition),
        Hypothesis::EachNonZero(written, depth) => each_nonzero(statement, written, *depth),
    });
    let (mut binders, zero) = statement.binders(form, hypotheses);
    (context.zero, context.given) = (zero, context.hypotheses(form));

    let witnesses = Vec::from_iter(witnesses.iter().map(|name| writer.hidden(name, scope)));
    let (conclusion, proof) = match &form.conclusion {
        Conclusion::Greatest(gcd) => {
            greatest::conclude(writer, &context, gcd, &witnesses, &mut binders)
        }
        Conclusion::Reduced(remainder) => {
            reduced::conclude(writer, &context, remainder, &witnesses)
        }
        Conclusion::Matrix(product) => matrices::product(writer, &context, product),
        Conclusion::MatrixEquation(equation) => matrices::equation(writer, &context, equation),
        other => {
            let both = |id| {
                let (each, fact) = (
                    theorem.proposition(id),
                    context.apply(writer, &facts.lemmas[&id]),
                );
                let units = |side| context.units(writer, &form.written[&(each, side)].inverses);
                (
                    context.proposition(each),
                    context.convert(each, fact, Some(&units)),
                )
            };
            let (texts, proofs): (Vec<_>, _) = other.facts().into_iter().map(both).unzip();
            (texts.join(" ∧\n    "), Code::conjunction(proofs))
        }
    };
    (Code::new(format!("{binders} :\n    {conclusion}")), proof)
}

/// That each summand of so many sums, one inside the other, is nonzero.
fn each_nonzero(statement: &Statement<'_>, written: &Written, depth: usize) -> String {
    let ((binders, summand), printer) = (written.binders(depth), statement.printer(written));
    let (mut text, int) = (String::new(), printer.scope.global("", "Int"));
    for series in binders {
        let [from, to] = series.bounds.map(|id| printer.print(id).text());
        let k = &printer.indices[series.index];
        text += &format!("∀ {k} : {int}, {from} ≤ {k} → {k} ≤ {to} → ");
    }
    text + &printer.print(summand).within(&statement.ring).text() + " ≠ 0"
}

impl Context<'_> {
    /// All that the lemma of a fact takes after the ring.
    pub fn arguments(&self) -> String {
        let Self {
            statement,
            zero,
            given,
            ..
        } = self;
        format!(
            "{} {} {zero} {given}",
            statement.division,
            statement.point()
        )
    }

    /// The lemma of a fact, as the statement's proof must write it.
    pub fn lemma(&self, writer: &Writer<'_>, fact: FactId) -> Code {
        writer.hidden(&self.facts.lemmas[&fact], &self.statement.scope)
    }

    /// Such a lemma at the statement's ring and variables.
    pub fn apply(&self, writer: &Writer<'_>, lemma: &Code) -> Code {
        let head = Code::new("(@").append(writer.hidden(lemma, &self.statement.scope));
        head.then(&format!(" {} _ {})", self.statement.ring, self.arguments()))
    }

    fn proposition(&self, proposition: Proposition) -> String {
        let written = |side| Some(self.sides.get(&(proposition, side))?.0.clone());
        self.statement.proposition(proposition, written)
    }

    /// The proof of all the theorem's own hypotheses, from those of the form.
    fn hypotheses(&self, form: &Form) -> String {
        let (statement, labels) = (self.statement, &self.statement.labels[1..]);
        let (theorem, global) = (statement.theorem, |name| statement.scope.global("", name));
        let laws = match theorem.structure {
            Structure::Ring => None,
            Structure::Field => {
                Some(statement.library("fieldLaws") + " " + &numeral::shown(&theorem.modulus))
            }
            Structure::AnyField => Some(statement.library("anyField")),
            Structure::RationalAlgebra => Some(statement.rationals.clone()),
        };
        let reason = |reason: &Reason| match reason {
            Reason::Characteristic => Code::new(format!(
                "({} _ {})",
                statement.library("numeral_nonzero"),
                global("rfl")
            )),
            Reason::Hypothesis(at, path) => {
                let mut proof = Code::new(&labels[*at]);
                if let Hypothesis::Plain(proposition) = form.hypotheses[*at] {
                    proof = self.convert(proposition, proof, None);
                }
                path.iter().fold(proof, |proof, step| {
                    Code::call(
                        &statement.library(&format!("{}_nonzero", step.name())),
                        [proof],
                    )
                })
            }
            Reason::Instance(at, indices) => {
                let index = |k| Code::new(format!("({k}) (by decide) (by decide)"));
                Code::call(&labels[*at], indices.iter().map(index)).on_new_line()
            }
        };
        let proofs = form.reasons.iter().map(reason).collect();
        let proofs = theorem.bundle(proofs, |a, b| Code::conjunction(vec![a, b]));
        let all = laws.map(Code::new).into_iter().chain(proofs);
        Code::conjunction(all.chain([Code::new(global("trivial"))]).collect()).text
    }

    /// The library's `unrolled_units` for these divisions, up to its formula.
    fn units(&self, writer: &Writer<'_>, inverses: &[FactId]) -> Option<String> {
        let unit = |&fact| Code::list("⟨", [self.lemma(writer, fact)], "⟩");
        let units = Code::list(
            "[",
            BTreeSet::from_iter(inverses).into_iter().map(unit),
            "]",
        )
        .text;
        let (
            Self {
                statement,
                zero,
                given,
                ..
            },
            point,
        ) = (self, self.statement.point());
        let lemma = statement.library("Series.unrolled_units");
        (!inverses.is_empty()).then(|| {
            format!(
                "{lemma} (R := {}) {units} {point} {zero} {given}",
                statement.ring
            )
        })
    }

    /// Turns a proof about the sides as they are written into one about terms or, given how to
    /// unroll a side that has inverses, the other way.
    fn convert(
        &self,
        proposition: Proposition,
        mut proof: Code,
        to_written: Option<&dyn Fn(usize) -> Option<String>>,
    ) -> Code {
        let statement = self.statement;
        let [symm, trans] = ["Eq.symm", "Eq.trans"].map(|name| statement.scope.global("", name));
        for side in 0..2 {
            let Some((_, formula)) = self.sides.get(&(proposition, side)) else {
                continue;
            };
            let head = to_written.and_then(|units| units(side)).unwrap_or_else(|| {
                let (lemma, ring) = (statement.library("Series.unrolled"), &statement.ring);
                format!(
                    "{lemma} (R := {ring}) {} {}",
                    statement.division,
                    statement.point()
                )
            });
            let mut equation =
                Code::call(&head, [formula.clone(), Code::by_kernel()]).on_new_line();
            if to_written.is_some() == (side == 1) {
                equation = Code::call(&symm, [equation]);
            }
            proof = match proposition {
                Proposition::NonZero(_) => {
                    Code::call(&statement.library("Series.ne_of_eq"), [equation, proof])
                }
                _ if side == 0 => Code::call(&trans, [equation, proof]),
                _ => Code::call(&trans, [proof, equation]),
            };
        }
        proof
    }
}
