//! The user's expressions in Lean's notation, with their sums and products kept as binders.

use crate::names::{self, Names};
use crate::notation::{Level, Notation, Operator};
use crate::numeral;
use num_bigint::BigUint;
use polycert_plan::{TermId, Written};
use polycert_syntax::{Node, NodeId};
use std::collections::HashMap;

/// The ring of a theorem, and the terms of its statement.
#[derive(Clone, Copy)]
pub struct InRing<'a> {
    pub ring: &'a str,
    pub terms: &'a HashMap<TermId, Notation>,
}

pub struct Printer<'a> {
    pub written: &'a Written,
    /// `None` in `Rat`.
    ring: Option<InRing<'a>>,
    /// The names that may shadow global ones.
    pub scope: Names,
    /// What each of the expression's names is called as an index.
    pub indices: Vec<String>,
}

pub fn operator(node: &Node) -> Option<Operator> {
    match node {
        Node::Add(..) => Some(Operator::Add),
        Node::Sub(..) => Some(Operator::Sub),
        Node::Mul(..) => Some(Operator::Mul),
        Node::Div(..) => Some(Operator::Div),
        _ => None,
    }
}

/// The library's word for an operation that is no leaf.
pub fn operation(written: &Written, id: NodeId) -> &'static str {
    match written.expression[id] {
        Node::Neg(_) => "neg",
        Node::Mul(a, b) if written.is_matrix(b) && !written.is_matrix(a) => "scale",
        Node::Pow(..) if written.signed_powers.contains(&id.index()) => "zpow",
        Node::Pow(..) => "pow",
        Node::Sum { .. } => "sum",
        Node::Product { .. } => "prod",
        ref node => operator(node).map_or("literal", Operator::name),
    }
}

pub fn natural(n: &BigUint) -> Notation {
    Notation::new(numeral::shown(n), Level::Atom)
}

impl<'a> Printer<'a> {
    pub fn new(written: &'a Written, ring: Option<InRing<'a>>, mut scope: Names) -> Self {
        let names = written.expression.names().iter().map(String::as_str);
        let indices = scope.take_all(names).into_iter();
        Self {
            written,
            ring,
            indices: indices.map(|index| names::bound(&index)).collect(),
            scope,
        }
    }

    pub fn library(&self, name: &str) -> String {
        let namespace = self.ring.map_or("Rational", |_| "Series");
        (self.scope).global("Polycert", &format!("{namespace}.{name}"))
    }

    /// The part of the expression under `root`.
    pub fn print(&self, root: NodeId) -> Notation {
        self.written
            .fold(root, |id, operands| self.node(id, operands))
    }

    /// One node, given its operands.
    pub fn node(&self, id: NodeId, mut operands: Vec<Notation>) -> Notation {
        let (written, name) = (self.written, operation(self.written, id));
        let node = &written.expression[id];
        let is_integer = written.positions[id.index()].is_integer;
        let matrix = |name: &str| self.scope.global("Polycert", &format!("Matrix.{name}"));
        let rows = written.shapes[id.index()].map(|(rows, _)| natural(&rows.into()));
        // Lean would take a power of numerals in an argument for a natural number.
        let typed = |argument: Notation| match self.ring {
            Some(InRing { ring, .. }) if !is_integer => argument.within(ring),
            _ => argument,
        };
        if let Some(series) = node.series() {
            let body = typed(operands.remove(0));
            let (index, is_typed) = (&self.indices[series.index], body.is_typed);
            let body = Notation::new(format!("(fun {index} => {})", body.text()), Level::Atom);
            let function = match rows {
                Some(_) => matrix(name),
                None => self.library(&format!("{name}{}", if is_integer { "Int" } else { "" })),
            };
            let arguments = rows.into_iter().chain(operands).chain([body]);
            return Notation::call(function, arguments).known(is_typed);
        }
        match (node, self.ring) {
            (Node::Integer(n), _) => natural(n),
            (&Node::Variable(name), _) => self.variable(id, name),
            (Node::Neg(_), _) => operands.remove(0).negated(),
            (Node::Matrix(rows), Some(InRing { ring, .. })) => {
                let entries =
                    Vec::from_iter(operands.into_iter().map(|each| each.within(ring).text()));
                let gap = if entries.concat().len() > 60 {
                    ",\n       "
                } else {
                    ", "
                };
                let rows = entries
                    .chunks(rows[0].len())
                    .map(|row| format!("[{}]", row.join(", ")));
                Notation::new(format!("[{}]", Vec::from_iter(rows).join(gap)), Level::Atom)
                    .known(true)
            }
            (&Node::Pow(_, n), _) => {
                let exponent = self.exponent(id, n, operands.remove(1));
                let base = operands.remove(0);
                let function = match (name, written.inverses.is_empty()) {
                    _ if rows.is_some() => matrix(name),
                    ("zpow", true) => self.library(name),
                    ("zpow", false) => self.library("unitPow"),
                    _ => return base.power(exponent),
                };
                Notation::call(function, [typed(base), exponent])
            }
            _ if rows.is_some() => Notation::call(matrix(name), operands.into_iter().map(typed)),
            (Node::Div(..), _) if !is_integer && !written.inverses.is_empty() => {
                let inverse = Notation::call(self.library("inverse"), operands.pop().map(typed));
                operands.remove(0).binary(Operator::Mul, inverse)
            }
            _ => {
                let operator = operator(node).expect("only a ring has matrices");
                operands.remove(0).binary(operator, operands.remove(0))
            }
        }
    }

    fn variable(&self, id: NodeId, name: usize) -> Notation {
        let index = Notation::new(&self.indices[name], Level::Atom);
        match (self.ring, self.written.term(id, name)) {
            _ if self.written.positions[id.index()].is_integer => index,
            (None, _) => index.typed(&self.scope.global("", "Rat")),
            (Some(InRing { terms, .. }), Some(term)) => terms[&term].clone(),
            (Some(InRing { ring, .. }), None) => {
                Notation::call(self.library("index"), [index]).typed(ring)
            }
        }
    }

    /// The exponent `n` of a power, as a natural number unless it may be negative.
    pub fn exponent(&self, power: NodeId, n: NodeId, exponent: Notation) -> Notation {
        let [nat, int] = ["Nat", "Int"].map(|name| self.scope.global("", name));
        let conversion = match self.written.expression[n] {
            Node::Integer(_) if self.written.is_matrix(power) => return exponent,
            Node::Integer(_) => return exponent.typed(&nat),
            _ if operation(self.written, power) == "zpow" => return exponent,
            // An integer power is negative only for the bases 1 and -1.
            _ if self.written.positions[power.index()].is_integer => ".natAbs",
            _ => self.ring.map_or("", |_| ".toNat"),
        };
        Notation::new(exponent.typed(&int).text() + conversion, Level::Atom)
    }
}
