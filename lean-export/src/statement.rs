//! One statement about every ring of some structure, as the user reads it.

use crate::code::{Code, documentation};
use crate::expression::{InRing, Printer, natural};
use crate::names::{self, Names};
use crate::notation::{Level, Notation, Operator, wrap};
use crate::terms::TOO_LONG;
use crate::writer::{Writer, is_too_large};
use crate::{formula, numeral};
use num_traits::Zero;
use polycert_plan::modules::Kind;
use polycert_plan::{FactId, Form, Proposition, Structure, Term, TermId, Theorem, Written};
use std::cell::RefCell;
use std::collections::HashMap;

/// Lean takes quadratic time to find that bare exponents are natural numbers: 90 s for 200.
const MOST_BARE_EXPONENTS: u64 = 10;

/// Lean is slow to read a statement, so one of more bytes than this is not written twice.
const LONGEST_REPEAT: usize = 600;

/// The proof of a conjunction from those of its parts, of which there may be just one.
pub fn conjunction(proofs: impl IntoIterator<Item = String>) -> String {
    match &Vec::from_iter(proofs)[..] {
        [only] => only.clone(),
        all => format!("⟨{}⟩", all.join(", ")),
    }
}

/// A statement and its proof are plain text. This notes the declarations that they mention.
pub struct Statement<'a, 'w> {
    pub writer: &'a mut Writer<'w>,
    pub theorem: &'w Theorem,
    pub form: &'w Form,
    /// The names that it binds, and all that may shadow global ones.
    locals: Names,
    pub scope: Names,
    /// The names of the ring, of its `HasRationals` if it has that, and of the variables.
    pub ring: String,
    pub rationals: String,
    pub variables: Vec<String>,
    /// What `Term.value` is to divide by.
    pub division: String,
    /// What stands between its name and its conclusion.
    pub binders: String,
    /// The variables, and the proofs that the modulus is zero and of the theorem's hypotheses.
    pub given: String,
    terms: HashMap<TermId, Notation>,
    /// The sides that are shown with their sums and products, each with its formula.
    pub sides: HashMap<(Proposition, usize), (Notation, Code)>,
    pub uses: RefCell<Vec<usize>>,
}

impl<'a, 'w> Statement<'a, 'w> {
    /// One that binds nothing yet.
    pub fn new(writer: &'a mut Writer<'w>, form: &'w Form) -> Self {
        Self {
            theorem: writer.theorem,
            scope: writer.source.members.clone(),
            writer,
            form,
            locals: Names::default(),
            ring: String::new(),
            rationals: String::new(),
            variables: Vec::new(),
            division: "(fun a _ => a)".into(),
            binders: String::new(),
            given: String::new(),
            terms: HashMap::new(),
            sides: HashMap::new(),
            uses: RefCell::default(),
        }
    }

    /// One with names for a ring and for the variables, and with the terms that the form shows.
    pub fn in_ring(writer: &'a mut Writer<'w>, form: &'w Form) -> Self {
        let mut this = Self::new(writer, form);
        let variables = this.theorem.variables.iter().map(String::as_str);
        let variables = this.locals.take_all(variables);
        this.variables = variables.iter().map(|name| names::bound(name)).collect();
        (this.ring, this.rationals) = (this.local("R"), this.local("rationals"));
        if this.theorem.structure.is_field() {
            this.division = "(· / ·)".into();
        } else if form.inverts() {
            this.division = format!("(· * {} ·)", this.library("Series.inverse"));
        }
        this.write_terms(&this.theorem.shown(form));
        this
    }

    /// A name for something that it binds.
    pub fn local(&mut self, wanted: &str) -> String {
        let name = self.locals.fresh(wanted);
        self.scope = self.scope.union(&self.locals);
        name
    }

    fn write_terms(&mut self, shown: &[TermId]) {
        let (table, point, names) = (&self.theorem.terms, self.point(), &self.writer.term_names);
        let spelled = (shown.iter().copied()).filter(|id| !names.contains_key(id));
        let powers = table.tabulate(|term, of: &[u64]| {
            let own = u64::from(matches!(term, Term::Pow(..)));
            (term.operands().iter()).fold(own, |sum, a| sum.saturating_add(of[a.0]))
        });
        let are_bare = spelled.clone().map(|id| powers[id.0]).sum::<u64>() <= MOST_BARE_EXPONENTS;
        let all = table.subterms(spelled);
        // Lean would take a negation for one of integers before it settles a bare exponent in that.
        let negations = all.iter().filter(|&&id| matches!(table[id], Term::Neg(_)));
        let negated = table.subterms(negations.copied());
        for id in all {
            let is_bare = are_bare && !negated.contains(&id);
            let of = |operand: &TermId| self.terms[operand].clone();
            let notation = match &table[id] {
                Term::Natural(n) => natural(n),
                Term::Variable(at) => Notation::new(&self.variables[*at], Level::Atom).known(true),
                Term::Data(data) => {
                    self.evaluated(&self.writer.data_names[data], &format!("eval {point}"))
                }
                Term::Neg(a) => of(a).negated(),
                Term::Add(a, b) => of(a).binary(Operator::Add, of(b)),
                Term::Sub(a, b) => of(a).binary(Operator::Sub, of(b)),
                Term::Mul(a, b) => of(a).binary(Operator::Mul, of(b)),
                Term::Div(a, b) => of(a).binary(Operator::Div, of(b)),
                &Term::Pow(a, n) if is_bare => of(&a).power(natural(&n.into())),
                &Term::Pow(a, n) => of(&a).power(natural(&n.into()).typed(&self.global("Nat"))),
            };
            self.terms.insert(id, notation);
        }
        let value = match self.theorem.structure.is_field() {
            true => format!("value {} {point}", self.division),
            false => format!("eval {point}"),
        };
        for (&id, name) in names {
            self.terms.insert(id, self.evaluated(name, &value));
        }
    }

    fn evaluated(&self, name: &str, method: &str) -> Notation {
        let text = format!("{}.{method}", self.mention(name));
        let value = Notation::new(text, Level::Application);
        value.known(!self.variables.is_empty()).within(&self.ring)
    }

    pub fn global(&self, name: &str) -> String {
        self.scope.global("", name)
    }

    pub fn library(&self, name: &str) -> String {
        self.scope.global("Polycert", name)
    }

    /// The name of a hypothesis, counting from 1. The modulus is number 0.
    pub fn label(&self, number: usize) -> String {
        self.locals.clone().fresh(&format!("h{number}"))
    }

    /// The name of something that only proofs use, as this statement's proof must write it.
    pub fn cite(&self, name: &Code) -> String {
        self.uses.borrow_mut().extend(&name.uses);
        match self.writer.source.is_term {
            true => name.text.clone(),
            false => self.global(&format!("{}.{name}", self.writer.source.proof_namespace())),
        }
    }

    /// The same for the lemma of a fact.
    pub fn lemma(&self, fact: FactId) -> String {
        self.cite(&self.writer.lemmas[&fact])
    }

    /// All that the lemma of a fact takes after the ring.
    pub fn arguments(&self) -> String {
        format!("{} {}", self.division, self.given)
    }

    /// Such a lemma at the statement's ring and variables.
    pub fn apply(&self, lemma: String) -> String {
        format!("(@{lemma} {} _ {})", self.ring, self.arguments())
    }

    /// How it refers to a definition of its theorem.
    pub fn mention(&self, name: &str) -> String {
        self.writer.mention(name, &self.locals)
    }

    pub fn class(&self, name: &str) -> String {
        self.global(&format!("Lean.Grind.{name}"))
    }

    /// Some of the variables, as a list.
    pub fn list(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let names = columns.into_iter().map(|at| self.variables[at].as_str());
        format!("[{}]", Vec::from_iter(names).join(", "))
    }

    /// All of them.
    pub fn point(&self) -> String {
        self.list(0..self.variables.len())
    }

    /// Binds the ring, the variables and these hypotheses. Gives the proof that the modulus is
    /// zero, which a general form assumes.
    pub fn bind(&mut self, hypotheses: Vec<String>) -> String {
        let (ring, universe, label) = (&self.ring, self.writer.source.universe(), self.label(0));
        let (structure, is_general) = (self.form.structure, self.form.is_general);
        let is_modular = !self.theorem.modulus.is_zero();
        let modulus = numeral::shown(&self.theorem.modulus);
        let [field, commutative, is_char] = ["Field", "CommRing", "IsCharP"].map(|c| self.class(c));
        let laws = if structure.is_field() {
            field
        } else {
            commutative
        };
        let mut binders = format!(" {{{ring} : Type {universe}}} [{laws} {ring}]");
        if structure == Structure::Field || is_modular && !is_general {
            binders += &format!(" [{is_char} {ring} {modulus}]");
        }
        if structure == Structure::RationalAlgebra {
            let has_rationals = self.library("HasRationals");
            binders += &format!(" ({} : {has_rationals} {ring})", self.rationals);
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
        for (text, number) in hypotheses.iter().zip(1..) {
            binders += &format!("\n    ({} : {text})", self.label(number));
        }
        self.binders = binders;
        zero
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
    pub fn expression(&mut self, written: &Written) -> (Notation, Code) {
        let root = written.expression.root();
        let mut code = formula::print(self.writer, written);
        let of_type = formula::of_type(written, root);
        let depth = written.positions.iter().map(|each| each.depth).max();
        let notation = if is_too_large(written.positions.len() as u64, depth.unwrap_or(0)) {
            let name = self.writer.data_name("formula");
            code = self.writer.source.publish(&name, TOO_LONG, of_type, code);
            let (name, ring, point) = (self.mention(&name), &self.ring, self.point());
            let value = format!("{name}.value (R := {ring}) {} {point}", self.division);
            Notation::new(value, Level::Application).known(true)
        } else {
            self.printer(written).print(root)
        };
        let formula = self.writer.source.define("formula", of_type, code);
        (notation, formula)
    }

    /// `a = b`, or with another relation.
    pub fn relation(&self, [a, b]: [Notation; 2], symbol: char) -> String {
        let a = if b.is_typed { a } else { a.within(&self.ring) };
        format!("{} {symbol} {}", a.text(), b.text())
    }

    /// A proposition, with its sides as they are shown.
    pub fn proposition(&self, proposition: Proposition) -> String {
        let side = |at, id| match self.sides.get(&(proposition, at)) {
            Some((written, _)) => written.clone(),
            None => self.bare(id),
        };
        match proposition {
            Proposition::Equal(a, b) => self.relation([side(0, a), side(1, b)], '='),
            Proposition::Unequal(a, b) => self.relation([side(0, a), side(1, b)], '≠'),
            Proposition::NonZero(a) => self.relation([side(0, a), natural(&Zero::zero())], '≠'),
            _ => {
                let arguments = proposition.terms().into_iter().map(|id| self.term(id));
                Notation::call(self.library(proposition.predicate()), arguments).text()
            }
        }
    }

    /// Adds it to the source. A long one that repeats the first form refers to that.
    pub fn finish(self, conclusion: &str, mut proof: String) {
        let (source, name, form) = (&mut *self.writer.source, &self.writer.name, self.form);
        let mut signature = format!("{} :\n    {conclusion}", self.binders);
        let (mut summary, mut uses) = (form.summary.clone(), self.uses.take());
        if form.is_repeat && signature.len() > LONGEST_REPEAT {
            let first = names::member(&source.module, name);
            summary = format!("The same as `{name}`, which assumes only what its proof uses.");
            proof = format!("@{}.{{u}}", source.members.global("", &first));
            (signature, uses) = (format!(" : type_of% {proof}"), Vec::new());
        }
        let fresh = |suffix| source.members.fresh(&format!("{name}_{suffix}"));
        let name = form.suffix.map_or(name.clone(), fresh);
        let name = match source.is_term {
            true => source.numbered("theorem"),
            false => names::member(&source.module, &name),
        };
        if self.theorem.expressions(form).next().is_some() {
            source.imports.insert("Series");
        }
        let rest = Code::new(format!("{} :=\n  {proof}", wrap(&signature)));
        let command = documentation(&summary) + "theorem ";
        source.add(Kind::Statement, &command, &name, Code { uses, ..rest });
        source.statements.push(name);
    }
}
