//! The plan's terms and propositions in Agda.

use std::collections::BTreeSet;

use polycert_plan::{DataId, Proposition, Term, TermId};

use crate::block::Needs;
use crate::data;
use crate::subject::{Subject, terms_of};
use crate::syntax::{self, Level, Shape};

/// The ways to write a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dialect {
    /// As a `Term` of the library, which cannot divide.
    Reflected,
    /// As a `Scaled`, which divides by numerals.
    Scaled,
    /// As an element of the ring in a proof, where `⟦_⟧` gives a `Term`'s value.
    Value,
    /// As an element of the ring in a statement: whole, with the user's variables.
    Statement,
}

type Node = (TermId, Dialect);

/// Writes terms, and remembers what they refer to.
pub(crate) struct Printer<'a> {
    pub(crate) subject: &'a Subject<'a>,
    pub(crate) needs: Needs,
    abbreviations: BTreeSet<Node>,
    /// The definitions from `Polycert.Divisibility` that were mentioned.
    pub(crate) divisibility: BTreeSet<String>,
    /// The same for `Polycert.Field.Quotient`.
    pub(crate) fractions: BTreeSet<String>,
}

fn abbreviation((term, dialect): Node) -> String {
    let letter = match dialect {
        Dialect::Reflected => 't',
        Dialect::Scaled => 's',
        Dialect::Value | Dialect::Statement => 'e',
    };
    format!("{letter}·{}", term.0)
}

impl<'a> Printer<'a> {
    pub(crate) fn new(subject: &'a Subject<'a>) -> Self {
        Self {
            subject,
            needs: Needs::default(),
            abbreviations: BTreeSet::new(),
            divisibility: BTreeSet::new(),
            fractions: BTreeSet::new(),
        }
    }

    /// The term, bracketed if it binds less tightly than `level`.
    pub(crate) fn term(&mut self, term: TermId, dialect: Dialect, level: Level) -> String {
        syntax::print((term, dialect), level, |node| self.shape(node))
    }

    /// The terms as the arguments of a function, each after a space.
    pub(crate) fn arguments(&mut self, terms: &[TermId], dialect: Dialect) -> String {
        let argument = |term: &TermId| format!(" {}", self.term(*term, dialect, Level::Atom));
        terms.iter().map(argument).collect()
    }

    /// The polynomial, fit to be an argument.
    pub(crate) fn data(&mut self, at: DataId) -> String {
        let subject = self.subject;
        if subject.is_inline(at) {
            let text = data::print(&subject.theorem.data[at.0], subject.forms[at.0]);
            return format!("({text})");
        }
        *self.needs.data.entry((subject.index, at)).or_default() += 1;
        subject.data_name(at).to_owned()
    }

    fn shape(&mut self, node @ (term, dialect): Node) -> Shape<Node> {
        let reflected = (term, Dialect::Reflected);
        match dialect {
            Dialect::Value if !self.subject.divides(term) => {
                Shape::around(Level::Atom, "⟦ ", (reflected, Level::Sum), " ⟧")
            }
            Dialect::Scaled if !self.subject.divides(term) => {
                Shape::around(Level::Application, "term ", (reflected, Level::Atom), "")
            }
            Dialect::Statement => self.unfolded(node),
            _ if self.subject.is_abbreviated(term) => {
                self.abbreviations.insert(node);
                Shape::text(Level::Atom, abbreviation(node))
            }
            _ => self.unfolded(node),
        }
    }

    fn unfolded(&mut self, (term, dialect): Node) -> Shape<Node> {
        let subject = self.subject;
        let operator = |symbol: char| match dialect {
            Dialect::Reflected => format!(":{symbol}"),
            Dialect::Scaled => format!("⊙{symbol}"),
            Dialect::Value | Dialect::Statement => symbol.to_string(),
        };
        let infix = |level, a, symbol, b| {
            Shape::infix(level, (a, dialect), &operator(symbol), (b, dialect))
        };
        let in_statement = dialect == Dialect::Statement;
        match subject.theorem.terms[term.0] {
            Term::Natural(ref number) if in_statement => syntax::numeral(number),
            Term::Natural(ref number) => Shape::text(
                Level::Application,
                format!("con {}", syntax::natural(number)),
            ),
            Term::Variable(at) if in_statement => {
                Shape::text(Level::Atom, subject.variables[at].clone())
            }
            Term::Variable(at) => Shape::text(Level::Application, format!("var {at}")),
            Term::Data(data) if in_statement => {
                self.needs.module("Polycert.Value");
                let point = syntax::list(subject.variables.iter().cloned());
                let value = format!("⟦ {} ⟧ {point}", self.data(data));
                Shape::text(Level::Application, value)
            }
            Term::Data(data) => Shape::text(Level::Atom, self.data(data)),
            Term::Neg(a) => Shape::negation(&operator('-'), (a, dialect)),
            Term::Add(a, b) => infix(Level::Sum, a, '+', b),
            Term::Sub(a, b) => infix(Level::Sum, a, '-', b),
            Term::Mul(a, b) => infix(Level::Product, a, '*', b),
            Term::Div(a, b) => match &subject.theorem.terms[b.0] {
                Term::Natural(divisor) if dialect == Dialect::Scaled => {
                    let (dividend, after) =
                        ((a, dialect), format!(" ⊙/ {}", syntax::natural(divisor)));
                    Shape::around(Level::Product, "", (dividend, Level::Product), &after)
                }
                _ => infix(Level::Product, a, '/', b),
            },
            Term::Pow(a, exponent) => Shape::power((a, dialect), &operator('^'), exponent),
        }
    }

    /// The definitions of the names given to terms so far, each after those that it uses.
    pub(crate) fn definitions(&mut self, depth: usize) -> String {
        let mut definitions = Vec::new();
        // A term's operands come before it, so none is met again once it is popped.
        while let Some(node) = self.abbreviations.pop_last() {
            let mut is_root = true;
            let body = syntax::print(node, Level::Sum, |node| {
                if std::mem::take(&mut is_root) {
                    self.unfolded(node)
                } else {
                    self.shape(node)
                }
            });
            let signature = match node.1 {
                Dialect::Reflected => "Term",
                Dialect::Scaled => "Scaled",
                Dialect::Value | Dialect::Statement => "Carrier",
            };
            let name = abbreviation(node);
            definitions.push(syntax::definition(depth, &name, signature, &body));
        }
        definitions.into_iter().rev().collect()
    }

    /// The proposition, about values unless the dialect is [`Dialect::Reflected`].
    pub(crate) fn proposition(&mut self, proposition: Proposition, dialect: Dialect) -> String {
        let mut side = |term| self.term(term, dialect, Level::Sum);
        let relation = match proposition {
            Proposition::Equal(a, b) if dialect == Dialect::Reflected => {
                return format!("{} ≐ {}", side(a), side(b));
            }
            Proposition::Equal(a, b) => return format!("{} ≈ {}", side(a), side(b)),
            Proposition::NonZero(a) => return format!("{} ≉ 0#", side(a)),
            Proposition::Quotient(..) => "Quotient",
            Proposition::Divides(..) => "Divides",
            Proposition::Bezout(..) => "Bezout",
            Proposition::Coprime(..) => "Coprime",
            Proposition::IsGcd(..) => "IsGcd",
            Proposition::CommonDivide(..) => "CommonDivide",
        };
        match proposition {
            Proposition::Quotient(..) => self.fractions.insert(relation.into()),
            _ => self.divisibility.insert(relation.into()),
        };
        relation.to_owned() + &self.arguments(&terms_of(proposition), dialect)
    }

    /// The equation `left * right = result` between matrices.
    pub(crate) fn matrices(&mut self, matrices: [&[Vec<TermId>]; 3], dialect: Dialect) -> String {
        self.needs.module("Polycert.Matrix");
        let [left, right, result] =
            matrices.map(|rows| {
                syntax::list(rows.iter().map(|row| {
                    syntax::list(row.iter().map(|at| self.term(*at, dialect, Level::Sum)))
                }))
            });
        format!("{left} ⊠ {right} ≈ᴹ {result}")
    }

    /// Opens the modules that the propositions and lemmas mentioned so far come from.
    pub(crate) fn opens(&mut self, depth: usize) -> String {
        let ring = self.subject.ring();
        let mut text = String::new();
        for (module, argument, names) in [
            ("Polycert.Divisibility", ring, &self.divisibility),
            ("Polycert.Field.Quotient", "F", &self.fractions),
        ] {
            if !names.is_empty() {
                let module = self.needs.module(module);
                let names = Vec::from_iter(names.iter().cloned()).join("; ");
                text += &syntax::line(depth, &format!("open {module} {argument} using ({names})"));
            }
        }
        if self.needs.library.contains("Polycert.Matrix") {
            let open = format!("open Polycert.Matrix {ring} using (_⊠_; _≈ᴹ_; []; _∷_)");
            text += &syntax::line(depth, &open);
        }
        text
    }
}
