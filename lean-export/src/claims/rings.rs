//! Theorems about every ring of some structure.

use super::{coefficients, greatest, matrices, reduced};
use crate::code::Code;
use crate::facts::Facts;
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
    /// What a conclusion about divisibility rests on, besides facts.
    pub witnesses: &'a [Code],
    /// The variables, and the proofs that the modulus is zero and of the theorem's hypotheses.
    given: String,
    /// The sides that are shown with their sums and products, each with its formula.
    sides: HashMap<(Proposition, usize), (Notation, Code)>,
}

/// States each form of the theorem.
pub fn state(writer: &mut Writer<'_>, name: &str) {
    let (theorem, mut published) = (writer.theorem, publish(writer));
    for form in &theorem.forms {
        for written in theorem.expressions(form) {
            published.others.extend(written.terms.values());
        }
        if let Conclusion::MatrixEquation(equation) = theorem.concluded(form) {
            published.others.extend(equation.decided_terms());
        }
    }
    let witnesses = match &theorem.conclusion {
        Conclusion::Greatest(gcd) => greatest::declare(writer, gcd, &mut published),
        Conclusion::Reduced(remainder) => reduced::declare(writer, remainder, &mut published),
        _ => Vec::new(),
    };
    let facts = &writer.prove(&theorem.roots(), &mut published);
    for form in &theorem.forms {
        let statement = &Statement::new(writer, &published, form);
        let context = Context {
            statement,
            facts,
            witnesses: &witnesses,
            given: String::new(),
            sides: HashMap::new(),
        };
        let (signature, proof) = match theorem.concluded(form) {
            Conclusion::Coefficients(product) => {
                coefficients::state(writer, &context, product, &published)
            }
            _ => context.state(writer, form),
        };
        writer.add(name, form, Code::new(signature), proof);
    }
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
    /// The signature and the proof of a form.
    fn state(mut self, writer: &mut Writer<'_>, form: &Form) -> (String, Code) {
        let (statement, theorem) = (self.statement, writer.theorem);
        for (&place, written) in &form.written {
            let side = statement.expression(writer, self.facts, written);
            self.sides.insert(place, side);
        }
        let hypotheses = form.hypotheses.iter().map(|hypothesis| match hypothesis {
            Hypothesis::Plain(proposition) => self.proposition(*proposition),
            Hypothesis::EachNonZero(written, depth) => each_nonzero(statement, written, *depth),
        });
        let (mut binders, zero) = statement.binders(hypotheses);
        self.given = format!("{} {zero} {}", statement.point(), self.hypotheses(form));
        let (conclusion, proof) = match theorem.concluded(form) {
            Conclusion::Greatest(gcd) => greatest::conclude(&self, gcd, &mut binders),
            Conclusion::Reduced(remainder) => reduced::conclude(&self, remainder),
            Conclusion::Matrix(product) => matrices::product(&self, product),
            Conclusion::MatrixEquation(equation) => matrices::equation(writer, &self, equation),
            other => {
                let both = |id| {
                    let (each, fact) = (theorem.proposition(id), self.apply(self.lemma(id)));
                    (self.proposition(each), self.convert(form, each, fact, true))
                };
                let (texts, proofs): (Vec<_>, _) = other.facts().into_iter().map(both).unzip();
                (texts.join(" ∧\n    "), Code::conjunction(proofs))
            }
        };
        (format!("{binders} :\n    {conclusion}"), proof)
    }

    /// All that the lemma of a fact takes after the ring.
    pub fn arguments(&self) -> String {
        format!("{} {}", self.statement.division, self.given)
    }

    /// The lemma of a fact, as the statement's proof must write it.
    pub fn lemma(&self, fact: FactId) -> Code {
        self.statement.hidden(&self.facts.lemmas[&fact])
    }

    /// Such a lemma at the statement's ring and variables.
    pub fn apply(&self, lemma: Code) -> Code {
        let rest = format!(" {} _ {})", self.statement.ring, self.arguments());
        Code::new("(@").append(lemma).then(&rest)
    }

    fn proposition(&self, proposition: Proposition) -> String {
        let written = |side| Some(self.sides.get(&(proposition, side))?.0.clone());
        self.statement.proposition(proposition, written)
    }

    /// The proof of all the theorem's own hypotheses, from those of the form.
    fn hypotheses(&self, form: &Form) -> String {
        let (statement, theorem) = (self.statement, self.statement.theorem);
        let [rfl, trivial] = ["rfl", "trivial"].map(|name| statement.scope.global("", name));
        let modulus = numeral::shown(&theorem.modulus);
        let laws = match theorem.structure {
            Structure::Ring => None,
            Structure::Field => Some(statement.library("fieldLaws") + " " + &modulus),
            Structure::AnyField => Some(statement.library("anyField")),
            Structure::RationalAlgebra => Some(statement.rationals.clone()),
        };
        let lemma = |word: &str| statement.library(&format!("{word}_nonzero"));
        let reason = |reason: &Reason| match reason {
            Reason::Characteristic => Code::new(format!("({} _ {rfl})", lemma("numeral"))),
            Reason::Hypothesis(at, path) => {
                let mut proof = Code::new(statement.label(at + 1));
                if let Hypothesis::Plain(proposition) = form.hypotheses[*at] {
                    proof = self.convert(form, proposition, proof, false);
                }
                (path.iter()).fold(proof, |proof, step| {
                    Code::call(&lemma(step.name()), [proof])
                })
            }
            Reason::Instance(at, indices) => {
                let index = |k| Code::new(format!("({k}) (by decide) (by decide)"));
                Code::call(&statement.label(at + 1), indices.iter().map(index)).on_new_line()
            }
        };
        let proofs = form.reasons.iter().map(reason).collect();
        let proofs = theorem.bundle(proofs, |a, b| Code::conjunction(vec![a, b]));
        let all = laws.map(Code::new).into_iter().chain(proofs);
        Code::conjunction(all.chain([Code::new(trivial)]).collect()).text
    }

    /// The proof that a formula has the value of its term.
    fn unrolled(&self, written: &Written, formula: &Code) -> Code {
        let (statement, ring) = (self.statement, &self.statement.ring);
        let unit = |&fact| Code::list("⟨", [self.lemma(fact)], "⟩");
        let units = BTreeSet::from_iter(&written.inverses).into_iter().map(unit);
        let (lemma, first, rest) = match written.inverses.is_empty() {
            true => ("", statement.division.clone(), &statement.point()),
            false => ("_units", Code::list("[", units, "]").text, &self.given),
        };
        let head = format!(
            "{}{lemma} (R := {ring}) {first} {rest}",
            statement.library("Series.unrolled")
        );
        Code::call(&head, [statement.hidden(formula), Code::by_kernel()]).on_new_line()
    }

    /// Turns a proof about terms into one about the sides as they are written or, if not
    /// `to_written`, the other way.
    fn convert(&self, form: &Form, about: Proposition, mut proof: Code, to_written: bool) -> Code {
        let [symm, trans] =
            ["Eq.symm", "Eq.trans"].map(|name| self.statement.scope.global("", name));
        let unequal = self.statement.library("Series.ne_of_eq");
        for (place @ &(_, side), written) in form.written.range((about, 0)..=(about, 1)) {
            let mut equation = self.unrolled(written, &self.sides[place].1);
            if to_written == (side == 1) {
                equation = Code::call(&symm, [equation]);
            }
            proof = match about {
                Proposition::NonZero(_) => Code::call(&unequal, [equation, proof]),
                _ if side == 0 => Code::call(&trans, [equation, proof]),
                _ => Code::call(&trans, [proof, equation]),
            };
        }
        proof
    }
}
