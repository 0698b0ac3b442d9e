//! One theorem as the user reads it: its assumptions, which its proof binds, and its conclusion.

use polycert_plan::{FactId, Form, Hypothesis, Reason, Structure, Written};

use crate::block::Block;
use crate::expression::{Expression, Sort};
use crate::named::NamedTheorem;
use crate::syntax::{self, Level};
use crate::terms::{Dialect, INVERTIBLE, Printer};

pub(crate) struct Statement<'a> {
    pub(crate) printer: Printer<'a>,
    form: &'a Form,
    /// What it ranges over, unless it is about data alone.
    structure: Option<Structure>,
    signature: String,
    /// The names that its proof gives to its assumptions.
    pub(crate) binders: String,
    /// The value of each variable, as the library's `Nat → Carrier`.
    pub(crate) point: String,
    /// The arguments of the module of the facts.
    pub(crate) context: String,
}

impl<'a> Statement<'a> {
    pub(crate) fn new(
        named: &'a NamedTheorem<'a>,
        form: &'a Form,
        structure: Option<Structure>,
    ) -> Self {
        Self {
            printer: Printer::new(named),
            form,
            structure,
            signature: String::new(),
            binders: String::new(),
            point: String::new(),
            context: String::new(),
        }
    }

    /// With all that a form assumes.
    pub(crate) fn of_form(named: &'a NamedTheorem<'a>, form: &'a Form) -> Self {
        let (mut statement, laws) = Self::of_structure(named, form);
        statement.bind(&laws);
        statement
    }

    /// With what a form assumes of its ring. Also proves what the facts assume of that.
    pub(crate) fn of_structure(named: &'a NamedTheorem<'a>, form: &'a Form) -> (Self, String) {
        let (mut statement, modulus) =
            (Self::new(named, form, Some(form.structure)), &named.modulus);
        let mut laws = String::from("χ");
        if form.structure == Structure::Field {
            statement.assume(format!("Characteristic F {modulus}"), "χ");
            if named.theorem.structure != Structure::Field {
                laws = "(Characteristic.vanishes χ)".into();
            }
        } else if named.has_modulus() {
            statement.assume(format!("# {modulus} ≈ 0#"), "χ");
        } else {
            laws = named.zero_vanishes();
        }
        if form.structure == Structure::RationalAlgebra {
            statement.printer.open("Polycert.Divisibility", "Divides");
            statement.assume(format!("({INVERTIBLE})"), "invertible");
            laws += " invertible";
        }
        if form.inverts() {
            statement.printer.open("Polycert.Ring.Units", "Inverts");
            statement.assume("(_⁻¹ : Carrier → Carrier) → Inverts _⁻¹", "_⁻¹ inverts");
        }
        statement.printer.form = Some(form);
        (statement, laws)
    }

    pub(crate) fn assume(&mut self, premise: impl AsRef<str>, name: &str) {
        self.signature += &format!("{} → ", premise.as_ref());
        self.binders += &format!(" {name}");
    }

    pub(crate) fn bind_variables(&mut self) {
        let named = self.printer.named;
        let names = Vec::from_iter((0..named.variables.len()).map(|at| format!("x·{at}")));
        if !names.is_empty() {
            let variables = named.variables.join(" ");
            self.assume(format!("({variables} : Carrier)"), &names.join(" "));
        }
        let (ring, values) = (named.ring(), syntax::list(names));
        self.point = format!("(Polycert.Value.assign {ring} {values})");
    }

    /// Binds the variables and the hypotheses of a form. `laws` prove what the facts assume of the ring.
    pub(crate) fn bind(&mut self, laws: &str) {
        let form = self.form;
        self.bind_variables();
        for (at, hypothesis) in form.hypotheses.iter().enumerate() {
            let premise = match hypothesis {
                Hypothesis::Plain(plain) => self.printer.proposition(*plain, Dialect::Statement),
                Hypothesis::EachNonZero(written, depth) => self.each_nonzero(written, *depth),
            };
            self.assume(premise, &format!("h·{at}"));
        }
        let reasons = Vec::from_iter((0..form.reasons.len()).map(|at| self.reason(at)));
        let reasons = (self.printer.named.theorem).bundle(reasons, |a, b| format!("({a} , {b})"));
        let parameter = if form.structure.is_field() { 'F' } else { 'R' };
        self.context = format!("{parameter} {laws} {} {}", self.point, reasons.join(" "));
    }

    fn each_nonzero(&mut self, written: &Written, depth: usize) -> String {
        let (binders, summand) = written.binders(depth);
        let mut expression = Expression::new(&mut self.printer, written, Sort::Ring);
        let mut text = String::from("(");
        for series in binders {
            let [from, to] = series.bounds.map(|id| expression.print(id, Level::Sum));
            let k = &expression.names[series.index];
            text += &format!("∀ {k} → {from} ≤ᶻ {k} → {k} ≤ᶻ {to} → ");
        }
        text + &expression.print(summand, Level::Sum) + " ≉ 0#)"
    }

    /// The proof of one of the theorem's own hypotheses, fit to be an argument.
    fn reason(&self, at: usize) -> String {
        let (theorem, printer) = (&self.printer.named.theorem, &self.printer);
        match &self.form.reasons[at] {
            Reason::Characteristic => {
                let numeral = syntax::natural(theorem.numeral(theorem.hypotheses[at].terms()[0]));
                format!("(Polycert.Field.Quotient.nonzero-numeral F χ {numeral} refl)")
            }
            Reason::Hypothesis(place, path) => {
                path.iter().fold(format!("h·{place}"), |proof, step| {
                    let lemma = printer.equation_lemma(&format!("{}-nonzero", step.name()));
                    format!("({lemma} {proof})")
                })
            }
            Reason::Instance(place, indices) => {
                let index = |k| format!(" ({}) refl refl", syntax::integer(k));
                let indices: String = indices.iter().map(index).collect();
                format!("(h·{place}{indices})")
            }
        }
    }

    /// A proof of an equation between values, fit to be an argument.
    pub(crate) fn fact(&mut self, fact: FactId) -> String {
        format!("({})", self.printer.equation(fact, &self.context))
    }

    pub(crate) fn finish(self, conclusion: &str, proof: &str) -> Block {
        let (named, form) = (self.printer.named, self.form);
        let name = named.form_name(form);
        let structure = self.structure.map(|each| self.printer.structure(each));
        let (parameters, open) = structure
            .map(|(own, open)| (own, syntax::line(0, &open)))
            .unwrap_or_default();
        let proof = match self.binders.is_empty() {
            true => proof.into(),
            false => format!("λ{} → {proof}", self.binders),
        };
        let definition = syntax::definition(name, &(self.signature + conclusion), &proof);
        let body = open + &self.printer.opens() + "\n" + &definition;
        Block {
            name: name.into(),
            comment: Some(named.comment(&form.summary)),
            scopes: vec![[parameters.into(), body]],
            facts: 0,
            needs: self.printer.needs,
        }
    }
}
