//! The plan's terms in Agda.

use std::collections::{BTreeMap, BTreeSet};

use polycert_plan::{DataId, FactId, Form, Structure, Term, TermId};

use crate::block::Needs;
use crate::named::NamedTheorem;
use crate::names::fact_name;
use crate::syntax::{self, Level, Phrase};

/// What makes a commutative ring an algebra over the rationals.
pub(crate) const INVERTIBLE: &str = "(n : Nat) → Divides (# suc n) 1#";

/// What `Polycert.Matrix` has for stating and proving that matrices are equal.
pub(crate) const MATRICES: &str = "_⊠_; _≈ᴹ_; []; _∷_";

/// The ways to write a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dialect {
    /// As a `Term` of the library, which cannot divide.
    Reflected,
    /// As a `Scaled`, which divides by numerals.
    Scaled,
    /// As an `Expression` of a goal, which divides by anything.
    Expression,
    /// As an element of the ring in a proof, where `⟦_⟧` gives a `Term`'s value.
    Value,
    /// As an element of the ring in a statement: whole, with the user's variables.
    Statement,
}

type Node = (TermId, Dialect);

/// Writes terms, and remembers what they refer to.
pub(crate) struct Printer<'a> {
    pub(crate) named: &'a NamedTheorem<'a>,
    pub(crate) needs: Needs,
    /// The form whose sides it shows with their sums and products.
    pub(crate) form: Option<&'a Form>,
    abbreviations: BTreeSet<Node>,
    /// The names in use from each module of the library. Opening the rest would cost Agda time.
    opened: BTreeMap<&'static str, BTreeSet<String>>,
}

impl Dialect {
    /// The type of its terms, the letter of their names, and what stands before its operators.
    fn spelling(self) -> [&'static str; 3] {
        match self {
            Self::Reflected => ["Term", "t", ":"],
            Self::Scaled => ["Scaled", "s", "⊙"],
            Self::Expression => ["Expression", "g", "‵"],
            Self::Value | Self::Statement => ["Carrier", "e", ""],
        }
    }
}

fn abbreviation((term, dialect): Node) -> String {
    format!("{}·{}", dialect.spelling()[1], term.0)
}

impl<'a> Printer<'a> {
    pub(crate) fn new(named: &'a NamedTheorem<'a>) -> Self {
        Self {
            named,
            needs: Needs::default(),
            form: None,
            abbreviations: BTreeSet::new(),
            opened: BTreeMap::new(),
        }
    }

    /// The term, bracketed if it binds less tightly than `level`.
    pub(crate) fn term(&mut self, term: TermId, dialect: Dialect, level: Level) -> String {
        syntax::print((term, dialect), level, |node| self.phrase(node))
    }

    /// The term as a part of another kind of expression.
    pub(crate) fn whole<N>(&mut self, term: TermId, dialect: Dialect) -> Phrase<N> {
        let mut level = None;
        let text = syntax::print((term, dialect), Level::Lambda, |node| {
            let phrase = self.phrase(node);
            level.get_or_insert(phrase.level);
            phrase
        });
        Phrase::new(level.unwrap_or(Level::Atom), &text, [])
    }

    /// The terms as the arguments of a function, each after a space.
    pub(crate) fn arguments(&mut self, terms: &[TermId], dialect: Dialect) -> String {
        let argument = |term: &TermId| format!(" {}", self.term(*term, dialect, Level::Atom));
        terms.iter().map(argument).collect()
    }

    /// Some of the columns, as a list of the statement's variables.
    pub(crate) fn variables(&self, columns: &[usize]) -> String {
        syntax::list(columns.iter().map(|&at| self.named.variables[at].clone()))
    }

    /// The polynomial, fit to be an argument.
    pub(crate) fn data(&mut self, at: DataId) -> String {
        let named = self.named;
        if named.data[at.0].is_inline {
            return format!("({})", named.data_text(at));
        }
        *self.needs.data.entry((named.index, at)).or_default() += 1;
        named.data[at.0].name.clone()
    }

    fn phrase(&mut self, node @ (term, dialect): Node) -> Phrase<Node> {
        let reflected = (term, Dialect::Reflected);
        let has_division = self.named.theorem.terms.has_division(term);
        match dialect {
            Dialect::Value if !has_division => {
                Phrase::new(Level::Atom, "⟦ □ ⟧", [(reflected, Level::Sum)])
            }
            Dialect::Scaled | Dialect::Expression if !has_division => {
                Phrase::new(Level::Application, "term □", [(reflected, Level::Atom)])
            }
            Dialect::Statement => self.unfolded(node),
            _ if self.named.abbreviated[term.0] => {
                self.abbreviations.insert(node);
                Phrase::atom(&abbreviation(node))
            }
            _ => self.unfolded(node),
        }
    }

    fn unfolded(&mut self, (term, dialect): Node) -> Phrase<Node> {
        let named = self.named;
        let operator = |symbol: char| format!("{}{symbol}", dialect.spelling()[2]);
        let infix = |level, a, symbol, b| {
            Phrase::infix(level, (a, dialect), &operator(symbol), (b, dialect))
        };
        let in_statement = dialect == Dialect::Statement;
        match named.theorem.terms[term] {
            Term::Natural(ref number) if in_statement => syntax::numeral(number),
            Term::Natural(ref number) => Phrase::call("con", syntax::natural(number)),
            Term::Variable(at) if in_statement => Phrase::atom(&named.variables[at]),
            Term::Variable(at) => Phrase::call("var", at),
            Term::Data(data) if in_statement => {
                self.open("Polycert.Value", "⟦_⟧");
                let point = syntax::list(named.variables.iter().cloned());
                Phrase::call(&format!("⟦ {} ⟧", self.data(data)), point)
            }
            Term::Data(data) => Phrase::atom(&self.data(data)),
            Term::Neg(a) => Phrase::negation(&operator('-'), (a, dialect)),
            Term::Add(a, b) => infix(Level::Sum, a, '+', b),
            Term::Sub(a, b) => infix(Level::Sum, a, '-', b),
            Term::Mul(a, b) => infix(Level::Product, a, '*', b),
            Term::Div(a, b) if dialect == Dialect::Scaled => {
                let template = format!("□ ⊙/ {}", syntax::natural(named.theorem.numeral(b)));
                Phrase::new(Level::Product, &template, [((a, dialect), Level::Product)])
            }
            Term::Div(a, b) => infix(Level::Product, a, '/', b),
            Term::Pow(a, exponent) => Phrase::power((a, dialect), &operator('^'), exponent),
        }
    }

    /// The definitions of the names given to terms so far, each after those that it uses.
    pub(crate) fn definitions(&mut self) -> String {
        let mut definitions = Vec::new();
        // A term's operands come before it, so none is met again once it is popped.
        while let Some(node) = self.abbreviations.pop_last() {
            let body = syntax::print(node, Level::Sum, |part| match part == node {
                true => self.unfolded(part),
                false => self.phrase(part),
            });
            let (name, [signature, ..]) = (abbreviation(node), node.1.spelling());
            definitions.push(syntax::definition(&name, signature, &body));
        }
        definitions.into_iter().rev().collect()
    }

    /// A definition in a module of facts.
    pub(crate) fn member(&mut self, module: String, member: &str) -> String {
        let dot = if self.named.is_term { '·' } else { '.' };
        let name = format!("{module}{dot}{member}");
        let members = self.needs.blocks.entry(module).or_default();
        members.insert(member.into());
        name
    }

    /// An equation of the theorem between values, from the arguments of its module.
    pub(crate) fn equation(&mut self, fact: FactId, arguments: &str) -> String {
        let fact = self.member(self.named.proof_module(), &fact_name(fact));
        format!("Polycert.Reflection._≐_.holds ({fact} {arguments})")
    }

    /// A proof that a fact without hypotheses is an `Identity` of the library.
    pub(crate) fn identity(&mut self, fact: FactId) -> String {
        format!("(λ R χ ρ → {})", self.equation(fact, "R χ ρ"))
    }

    /// The parameter of a module over a structure, and the `open` that brings in its operations.
    pub(crate) fn structure(&self, structure: Structure) -> (&'static str, String) {
        let names = "Carrier; _≈_; _≉_; _+_; _-_; _*_; -_; _^_; #_; 0#; 1#";
        if structure.is_field() {
            let open = format!("open Field F using ({names}; _/_)");
            ("{c ℓ} (F : Field c ℓ)", open)
        } else {
            let open = format!("open CommutativeRing R using ({names})");
            ("{c ℓ} (R : CommutativeRing c ℓ)", open)
        }
    }

    /// A lemma of `Polycert.Equation`, at the theorem's ring.
    pub(crate) fn equation_lemma(&self, name: &str) -> String {
        format!("Polycert.Equation.{name} {}", self.named.ring())
    }

    /// Brings names of a module into scope. They stand as `using` lists them.
    pub(crate) fn open(&mut self, module: &'static str, names: &str) {
        let opened = self.opened.entry(module).or_default();
        opened.extend(names.split("; ").map(String::from));
    }

    /// The same for one name, which it gives back.
    pub(crate) fn using(&mut self, module: &'static str, name: &str) -> String {
        self.open(module, name);
        name.into()
    }

    /// The declarations that do so, each with its module's arguments.
    pub(crate) fn opens(&self) -> String {
        let ring = self.named.ring();
        let modulus = &self.named.modulus;
        let vanishes = self.named.vanishes();
        let open = |(&module, names): (&&str, &BTreeSet<String>)| {
            let arguments = match module.trim_start_matches("Polycert.") {
                "Reflection" | "Matrix.Decide" => format!("{ring} {modulus} {vanishes} ρ"),
                "Field.Clear" => format!("F {modulus} {vanishes} ρ"),
                "Field.Quotient" | "Rational" => "F".into(),
                "Divisibility" | "Matrix" | "Matrix.Formula" | "Matrix.Power" | "Reduced"
                | "Ring.Series" | "Ring.Units" | "Value" => ring.into(),
                _ => String::new(),
            };
            let names = Vec::from_iter(names.iter().map(String::as_str)).join("; ");
            syntax::line(0, &format!("open {module} {arguments} using ({names})"))
        };
        self.opened.iter().map(open).collect()
    }
}
