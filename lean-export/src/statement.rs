//! One statement about every ring of some structure, as the user reads it.

use crate::code::Code;
use crate::expression::{InRing, Printer, natural};
use crate::facts::{Facts, Published};
use crate::layout::{Layout, run_variable};
use crate::names::{self, Names};
use crate::notation::{Level, Notation, Operator};
use crate::terms::TOO_LONG;
use crate::writer::Writer;
use crate::{formula, numeral};
use num_traits::Zero;
use polycert_plan::{Form, Proposition, Structure, Term, TermId, Theorem, Written};
use std::collections::{BTreeSet, HashMap};

/// Lean takes quadratic time to find that bare exponents are natural numbers: 90 s for 200.
const MOST_BARE_EXPONENTS: u64 = 10;

/// Such an expression gets a name: Lean elaborates about 250 nodes a second, and its stack holds a
/// few hundred levels.
fn is_too_large(nodes: u64, depth: usize) -> bool {
    nodes > 6000 || depth > 400
}

/// Defines the polynomials that the statements mention, and names the terms that are too large.
pub fn publish(writer: &mut Writer<'_>) -> Published {
    let (theorem, mut published) = (writer.theorem, Published::default());
    let shown = Vec::from_iter(theorem.forms.iter().flat_map(|form| theorem.shown(form)));

    let mentioned = BTreeSet::from_iter(theorem.terms.data_in(shown.iter().copied()));
    let (run_variable, variables) = (run_variable(theorem), theorem.variables.join(", "));
    for id in mentioned {
        let (data, count) = (&theorem.terms[id], theorem.terms[id].polynomial.len());
        let name = writer.data_name(data.name.as_deref().unwrap_or("p"));
        let (mut layout, about) = match Layout::listed(data) {
            Some(layout) => (
                layout,
                "Each term is a coefficient and its exponents.".to_owned(),
            ),
            None => (
                Layout::new(writer.source, data, run_variable),
                format!("Terms: {count}."),
            ),
        };
        let about = format!("A polynomial in [{variables}]. {about}");
        layout.code = writer.source.publish(&name, &about, "Poly", layout.code);
        published.layouts.insert(id, layout);
        published.data.insert(id, name);
    }
    for id in shown {
        let (size, number) = (theorem.terms.traits(id), published.terms.len() + 1);
        if is_too_large(size.nodes, size.depth) {
            (published.terms.entry(id)).or_insert_with(|| writer.data_name(&format!("e{number}")));
        }
    }
    published
}

pub struct Statement<'a> {
    pub theorem: &'a Theorem,
    form: &'a Form,
    /// What stands before the names that only proofs use.
    namespace: Option<String>,
    /// The names that it binds, and all that may shadow global ones.
    locals: Names,
    pub scope: Names,
    pub universe: &'static str,
    /// The names of the ring, of its `HasRationals` if it has that, and of the variables.
    pub ring: String,
    pub rationals: String,
    pub variables: Vec<String>,
    /// What `Term.value` is to divide by.
    pub division: String,
    terms: HashMap<TermId, Notation>,
}

impl<'a> Statement<'a> {
    pub fn new(writer: &Writer<'a>, published: &Published, form: &'a Form) -> Self {
        let (theorem, mut locals) = (writer.theorem, Names::default());
        let variables = locals.take_all(theorem.variables.iter().map(String::as_str));
        let (ring, rationals) = (locals.fresh("R"), locals.fresh("rationals"));
        let scope = writer.members.union(&locals);
        let division = match theorem.structure.is_field() {
            true => "(· / ·)".into(),
            false if form.inverts() => {
                format!("(· * {} ·)", scope.global("Polycert", "Series.inverse"))
            }
            false => "(fun a _ => a)".into(),
        };
        let mut statement = Self {
            theorem,
            form,
            namespace: (!writer.source.is_term).then(|| writer.source.proof_namespace()),
            universe: writer.source.universe(),
            variables: variables.iter().map(|name| names::bound(name)).collect(),
            ring,
            rationals,
            division,
            scope,
            locals,
            terms: HashMap::new(),
        };
        statement.write_terms(writer, published, &theorem.shown(form));
        statement
    }

    fn write_terms(&mut self, writer: &Writer<'_>, published: &Published, shown: &[TermId]) {
        let (table, point) = (&self.theorem.terms, self.point());
        let spelled = (shown.iter().copied()).filter(|id| !published.terms.contains_key(id));
        let powers = table.tabulate(|term, of: &[u64]| {
            let own = u64::from(matches!(term, Term::Pow(..)));
            (term.operands().iter()).fold(own, |sum, a| sum.saturating_add(of[a.0]))
        });
        let are_bare = spelled.clone().map(|id| powers[id.0]).sum::<u64>() <= MOST_BARE_EXPONENTS;
        for id in table.subterms(spelled) {
            let of = |operand: &TermId| self.terms[operand].clone();
            let notation = match &table[id] {
                Term::Natural(n) => natural(n),
                Term::Variable(at) => Notation::new(&self.variables[*at], Level::Atom).known(true),
                Term::Data(data) => {
                    self.evaluated(writer, &published.data[data], &format!("eval {point}"))
                }
                Term::Neg(a) => of(a).negated(),
                Term::Add(a, b) => of(a).binary(Operator::Add, of(b)),
                Term::Sub(a, b) => of(a).binary(Operator::Sub, of(b)),
                Term::Mul(a, b) => of(a).binary(Operator::Mul, of(b)),
                Term::Div(a, b) => of(a).binary(Operator::Div, of(b)),
                &Term::Pow(a, n) if are_bare => of(&a).power(natural(&n.into())),
                &Term::Pow(a, n) => {
                    of(&a).power(natural(&n.into()).typed(&self.scope.global("", "Nat")))
                }
            };
            self.terms.insert(id, notation);
        }
        let value = match self.theorem.structure.is_field() {
            true => format!("value {} {point}", self.division),
            false => format!("eval {point}"),
        };
        for (&id, name) in &published.terms {
            self.terms.insert(id, self.evaluated(writer, name, &value));
        }
    }

    fn evaluated(&self, writer: &Writer<'_>, name: &str, method: &str) -> Notation {
        let text = format!("{}.{method}", self.mention(writer, name));
        let notation = Notation::new(text, Level::Application);
        notation
            .known(!self.variables.is_empty())
            .within(&self.ring)
    }

    pub fn library(&self, name: &str) -> String {
        self.scope.global("Polycert", name)
    }

    /// The name of a hypothesis, counting from 1. The modulus is number 0.
    pub fn label(&self, number: usize) -> String {
        self.locals.clone().fresh(&format!("h{number}"))
    }

    /// The name of something that only proofs use, as this statement's proof must write it.
    pub fn hidden(&self, name: &Code) -> Code {
        let mut code = name.clone();
        if let Some(namespace) = &self.namespace {
            code.text = self.scope.global("", &format!("{namespace}.{}", name.text));
        }
        code
    }

    /// How it refers to a definition of its theorem.
    pub fn mention(&self, writer: &Writer<'_>, name: &str) -> String {
        writer.mention(name, &self.locals)
    }

    pub fn class(&self, name: &str) -> String {
        self.scope.global("", &format!("Lean.Grind.{name}"))
    }

    /// Some of the variables, as a list.
    pub fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let names = columns
            .into_iter()
            .map(|column| self.variables[column].as_str());
        format!("[{}]", Vec::from_iter(names).join(", "))
    }

    /// All of them.
    pub fn point(&self) -> String {
        self.list(0..self.variables.len())
    }

    /// Binds the ring, the variables and these hypotheses. Also gives the proof that the modulus is
    /// zero, which a general form assumes.
    pub fn binders(&self, hypotheses: impl Iterator<Item = String>) -> (String, String) {
        let (ring, universe, label) = (&self.ring, self.universe, self.label(0));
        let (structure, is_general) = (self.form.structure, self.form.is_general);
        let is_modular = !self.theorem.modulus.is_zero();
        let modulus = numeral::shown(&self.theorem.modulus);
        let laws = self.class(if structure.is_field() {
            "Field"
        } else {
            "CommRing"
        });
        let mut binders = format!(" {{{ring} : Type {universe}}} [{laws} {ring}]");
        if structure == Structure::Field || is_modular && !is_general {
            binders += &format!(" [{} {ring} {modulus}]", self.class("IsCharP"));
        }
        if structure == Structure::RationalAlgebra {
            binders += &format!(
                " ({} : {} {ring})",
                self.rationals,
                self.library("HasRationals")
            );
        }
        if !self.variables.is_empty() {
            binders += &format!(" ({} : {ring})", self.variables.join(" "));
        }
        let zero = if !is_modular {
            self.library("ofInt_zero")
        } else if is_general {
            binders += &format!("\n    ({label} : ({modulus} : {ring}) = 0)");
            format!("({} {modulus} {label})", self.library("modulus_zero"))
        } else {
            format!("({} {modulus})", self.library("characteristic"))
        };
        for (text, number) in hypotheses.zip(1..) {
            binders += &format!("\n    ({} : {text})", self.label(number));
        }
        (binders, zero)
    }

    /// A term, whose numerals may need the type of what is around it.
    pub fn bare(&self, id: TermId) -> Notation {
        self.terms[&id].clone()
    }

    /// A term, with its type if it would not have one.
    pub fn term(&self, id: TermId) -> Notation {
        self.bare(id).within(&self.ring)
    }

    pub fn printer<'b>(&'b self, written: &'b Written) -> Printer<'b> {
        let (ring, terms) = (&*self.ring, &self.terms);
        Printer::new(written, Some(InRing { ring, terms }), self.scope.clone())
    }

    /// An expression as the statement has it, and the name of its formula.
    pub fn expression(
        &self,
        writer: &mut Writer<'_>,
        facts: &Facts<'_>,
        written: &Written,
    ) -> (Notation, Code) {
        let root = written.expression.root();
        let mut code = formula::print(writer.source, written, &facts.terms);
        let of_type = formula::of_type(written, root);
        let depth = written.positions.iter().map(|each| each.depth).max();
        let notation = if is_too_large(written.positions.len() as u64, depth.unwrap_or(0)) {
            let name = writer.data_name("formula");
            code = writer.source.publish(&name, TOO_LONG, of_type, code);
            let (name, ring, point) = (self.mention(writer, &name), &self.ring, self.point());
            let value = format!("{name}.value (R := {ring}) {} {point}", self.division);
            Notation::new(value, Level::Application).known(true)
        } else {
            self.printer(written).print(root)
        };
        (notation, writer.source.define("formula", of_type, code))
    }

    /// `a = b`, or with another relation.
    pub fn relation(&self, [a, b]: [Notation; 2], symbol: char) -> String {
        let a = if b.is_typed { a } else { a.within(&self.ring) };
        format!("{} {symbol} {}", a.text(), b.text())
    }

    /// A proposition, with the sides that `written` has for their places.
    pub fn proposition(
        &self,
        proposition: Proposition,
        written: impl Fn(usize) -> Option<Notation>,
    ) -> String {
        let side = |at, id| written(at).unwrap_or_else(|| self.bare(id));
        match proposition {
            Proposition::Equal(a, b) => self.relation([side(0, a), side(1, b)], '='),
            Proposition::NonZero(a) => self.relation([side(0, a), natural(&Zero::zero())], '≠'),
            _ => {
                let arguments = proposition.terms().into_iter().map(|id| self.term(id));
                Notation::call(self.library(proposition.predicate()), arguments).text()
            }
        }
    }
}
