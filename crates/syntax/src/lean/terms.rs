//! Lean's terms, with each name resolved to its binder, and their printed form.

use std::collections::HashMap;
use std::fmt::Write;
use std::ops::Index;

use num_bigint::BigUint;

use crate::{Error, Span};

/// Every pass over a term recurses, so terms are held to this depth. A long sum is one level.
pub(super) const MAX_DEPTH: usize = 200;
/// The nodes of one term, once each `let` is written out.
const MAX_SIZE: u64 = 1 << 23;

pub(super) const IFF: u16 = 20;
pub(super) const ARROW: u16 = 25;
pub(super) const OR: u16 = 30;
pub(super) const AND: u16 = 35;
pub(super) const NOT: u16 = 40;
pub(super) const RELATION: u16 = 50;
pub(super) const SUM: u16 = 65;
pub(super) const LOOP_BODY: u16 = 67;
pub(super) const PRODUCT: u16 = 70;
pub(super) const SCALE: u16 = 73;
pub(super) const SIGN: u16 = 75;
pub(super) const POWER: u16 = 80;
const APPLICATION: u16 = 1000;
pub(super) const ARGUMENT: u16 = 1024;

/// The operators of Lean and Mathlib, by how tightly they bind.
const INFIXES: [(u16, &[&str]); 17] = [
    (IFF, &["↔"]),
    (ARROW, &["→"]),
    (OR, &["∨"]),
    (AND, &["∧"]),
    (36, &["×"]),
    (
        RELATION,
        &["=", "≠", "<", ">", "≤", "≥", "∣", "∈", "∉", "⊆", "≡", "≈"],
    ),
    (55, &["|||"]),
    (58, &["^^^"]),
    (60, &["&&&"]),
    (SUM, &["+", "-", "++", "+ᵥ", "-ᵥ"]),
    (68, &["⊔", "⊓"]),
    (PRODUCT, &["*", "/", "%"]),
    (72, &["⬝ᵥ"]),
    (SCALE, &["•", "*ᵥ"]),
    (SIGN, &["<<<", ">>>"]),
    (POWER, &["^"]),
    (90, &["∘"]),
];

pub(super) fn infix(text: &str) -> Option<(u16, &'static str)> {
    INFIXES.iter().find_map(|(level, operators)| {
        Some((
            *level,
            *operators.iter().find(|operator| **operator == text)?,
        ))
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct TermId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct LocalId(usize);

/// What a name refers to.
pub(super) struct Local {
    pub(super) name: String,
    pub(super) kind: Option<TermId>,
    /// What `let` gives it.
    pub(super) value: Option<TermId>,
    /// No binder introduces it: it is a constant, or a variable from elsewhere.
    pub(super) is_free: bool,
}

/// `(x y : T)`, `(h : P)` or `[C]`.
#[derive(Clone, Debug)]
pub(super) struct Binder {
    pub(super) names: Vec<LocalId>,
    pub(super) kind: Option<TermId>,
    pub(super) is_instance: bool,
    /// It comes from `variable`, so a theorem need not take it as a hypothesis.
    pub(super) is_optional: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Piece {
    Text(String),
    Term(TermId),
}

/// Operands with the operator before each.
pub(super) type Links = Vec<(&'static str, TermId)>;

#[derive(Clone, Debug)]
pub(super) enum Term {
    Number(BigUint),
    /// `digits * 10^exponent`.
    Decimal(BigUint, i32),
    Local(LocalId),
    /// A use of a `let`.
    Value(TermId),
    Apply(TermId, Vec<TermId>),
    /// `a.b`.
    Field(TermId, String),
    /// `a[b]`.
    Entry(TermId, TermId),
    /// `-`, `¬`, `↑` or `√`.
    Prefix(&'static str, TermId),
    Postfix(TermId, &'static str),
    /// `|a|` or `‖a‖`.
    Bars(&'static str, TermId),
    /// Operators of one level.
    Chain(u16, TermId, Links),
    /// `(a : T)`.
    Typed(TermId, TermId),
    Loop {
        is_sum: bool,
        index: LocalId,
        set: Option<TermId>,
        body: TermId,
    },
    Forall(Vec<Binder>, TermId),
    /// Notation that is not read, token by token.
    Opaque(Vec<Piece>),
}

struct Stored {
    term: Term,
    span: Span,
    depth: usize,
    size: u64,
}

/// The terms of all the texts of one job.
#[derive(Default)]
pub(super) struct Terms {
    stored: Vec<Stored>,
    pub(super) locals: Vec<Local>,
}

impl Index<TermId> for Terms {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.stored[id.0].term
    }
}

impl Index<LocalId> for Terms {
    type Output = Local;

    fn index(&self, id: LocalId) -> &Local {
        &self.locals[id.0]
    }
}

impl Term {
    fn parts(&self) -> Vec<TermId> {
        match self {
            Self::Number(_) | Self::Decimal(..) | Self::Local(_) => Vec::new(),
            Self::Value(a)
            | Self::Field(a, _)
            | Self::Prefix(_, a)
            | Self::Postfix(a, _)
            | Self::Bars(_, a) => vec![*a],
            Self::Entry(a, b) | Self::Typed(a, b) => vec![*a, *b],
            Self::Apply(head, arguments) => [&[*head][..], arguments].concat(),
            Self::Chain(_, first, links) => {
                links.iter().map(|link| link.1).chain([*first]).collect()
            }
            Self::Loop { set, body, .. } => set.iter().chain([body]).copied().collect(),
            Self::Forall(binders, body) => binders
                .iter()
                .filter_map(|binder| binder.kind)
                .chain([*body])
                .collect(),
            Self::Opaque(pieces) => (pieces.iter())
                .filter_map(|piece| {
                    if let Piece::Term(term) = piece {
                        Some(*term)
                    } else {
                        None
                    }
                })
                .collect(),
        }
    }
}

pub(super) fn too_deep(span: Span) -> Error {
    Error::limit(span, format!("Lean's text may nest only {MAX_DEPTH} deep"))
}

impl Terms {
    pub(super) fn add(&mut self, term: Term, span: Span) -> Result<TermId, Error> {
        let (mut depth, mut size) = (1, 1);
        let index_type = if let Term::Loop { index, .. } = term {
            self[index].kind
        } else {
            None
        };
        for part in term.parts().into_iter().chain(index_type) {
            depth = depth.max(1 + self.stored[part.0].depth);
            size += self.stored[part.0].size;
        }
        if depth > MAX_DEPTH {
            return Err(too_deep(span));
        } else if size > MAX_SIZE {
            return Err(Error::limit(
                span,
                "with each `let` written out, this term is too large",
            ));
        }
        self.stored.push(Stored {
            term,
            span,
            depth,
            size,
        });
        Ok(TermId(self.stored.len() - 1))
    }

    pub(super) fn add_local(&mut self, local: Local) -> LocalId {
        self.locals.push(local);
        LocalId(self.locals.len() - 1)
    }

    pub(super) fn span(&self, term: TermId) -> Span {
        self.stored[term.0].span
    }

    pub(super) fn size(&self, term: TermId) -> u64 {
        self.stored[term.0].size
    }

    /// The last part of a name that no binder introduces, such as `range` of `Finset.range`.
    pub(super) fn constant(&self, term: TermId) -> Option<&str> {
        self.full_constant(term)?.rsplit('.').next()
    }

    pub(super) fn full_constant(&self, term: TermId) -> Option<&str> {
        match self[term] {
            Term::Local(local) if self[local].is_free => Some(&self[local].name),
            _ => None,
        }
    }

    /// The function of a term and its arguments, of which there may be none.
    pub(super) fn application(&self, term: TermId) -> (TermId, &[TermId]) {
        match &self[term] {
            Term::Apply(head, arguments) => (*head, arguments),
            _ => (term, &[]),
        }
    }

    /// Whether `term` has the type of its operands, yet is a leaf of the arithmetic around it.
    pub(super) fn has_type_of_operands(&self, term: TermId) -> bool {
        match &self[term] {
            Term::Loop { .. } | Term::Bars("|", _) | Term::Postfix(_, "⁻¹") => true,
            Term::Apply(head, _) => matches!(self.full_constant(*head), Some("min" | "max")),
            _ => false,
        }
    }

    /// The term as Lean would show it.
    pub(super) fn show(&self, term: TermId) -> String {
        Printer::new(self, None, &HashMap::new()).finish(|printer| printer.term(term, 0))
    }
}

/// Prints terms for people, or as keys: two terms with one key are the same term.
pub(super) struct Printer<'a> {
    terms: &'a Terms,
    /// For a key, whether the value of a `let` would mean something else in a larger type.
    rounds: Option<&'a dyn Fn(TermId) -> bool>,
    /// The values of the indices of the sums that are being written out.
    indices: &'a HashMap<LocalId, BigUint>,
    /// The names that the term binds itself. A key has their places, so `∑ i, f i` is `∑ j, f j`.
    bound: Vec<LocalId>,
    out: String,
}

impl<'a> Printer<'a> {
    pub(super) fn new(
        terms: &'a Terms,
        rounds: Option<&'a dyn Fn(TermId) -> bool>,
        indices: &'a HashMap<LocalId, BigUint>,
    ) -> Self {
        Self {
            terms,
            rounds,
            indices,
            bound: Vec::new(),
            out: String::new(),
        }
    }

    pub(super) fn finish(mut self, print: impl FnOnce(&mut Self)) -> String {
        print(&mut self);
        self.out
    }

    fn text(&mut self, text: impl std::fmt::Display) -> &mut Self {
        write!(self.out, "{text}").expect("a string takes any text");
        self
    }

    fn is_key(&self) -> bool {
        self.rounds.is_some()
    }

    fn local(&mut self, local: LocalId) {
        let name = &self.terms[local].name;
        match (
            self.bound.iter().rposition(|&own| own == local),
            self.indices.get(&local),
        ) {
            (Some(place), _) if self.is_key() => self.text(format_args!("\0b{place}\0")),
            (None, Some(value)) => self.text(value),
            _ if self.is_key() => self.text(format_args!("\0{}\0", local.0)),
            _ => self.text(name),
        };
    }

    pub(super) fn chain(&mut self, level: u16, first: TermId, links: &[(&str, TermId)]) {
        self.term(first, level + 1);
        for &(operator, operand) in links {
            self.text(format_args!(" {operator} "))
                .term(operand, level + 1);
        }
    }

    /// In brackets if it binds more loosely than `context`.
    pub(super) fn term(&mut self, id: TermId, context: u16) {
        let terms = self.terms;
        let own = match terms[id] {
            Term::Value(value) if self.rounds.is_some_and(|rounds| rounds(value)) => {
                return self.text("\0let").term(value, ARGUMENT);
            }
            Term::Value(value) => return self.term(value, context),
            Term::Chain(level, ..) => level,
            Term::Prefix("-", _) => SIGN,
            Term::Prefix("¬", _) => NOT,
            Term::Prefix(..) => ARGUMENT - 1,
            Term::Apply(..) => APPLICATION,
            Term::Loop { .. } | Term::Forall(..) => 0,
            Term::Opaque(ref pieces) => match pieces.first() {
                Some(Piece::Text(text))
                    if text.starts_with(char::is_alphabetic) || text.starts_with('∃') =>
                {
                    0
                }
                _ => ARGUMENT,
            },
            _ => ARGUMENT,
        };
        let (open, close) = if own < context { ("(", ")") } else { ("", "") };
        self.text(open);
        let known = self.bound.len();
        match &terms[id] {
            Term::Number(value) => _ = self.text(value),
            Term::Decimal(digits, exponent) => _ = self.text(format_args!("{digits}e{exponent}")),
            Term::Local(local) => self.local(*local),
            Term::Value(_) => {}
            Term::Apply(head, arguments) => {
                self.term(*head, APPLICATION);
                arguments
                    .iter()
                    .for_each(|&argument| self.text(' ').term(argument, APPLICATION + 1));
            }
            Term::Field(base, name) => {
                self.term(*base, ARGUMENT);
                self.text(format_args!(".{name}"));
            }
            Term::Entry(base, index) => {
                self.term(*base, ARGUMENT);
                self.text('[').term(*index, 0);
                self.text(']');
            }
            Term::Prefix(operator, operand) => self.text(operator).term(*operand, own + 1),
            Term::Postfix(operand, operator) => {
                self.term(*operand, ARGUMENT);
                self.text(if *operator == "!" { " !" } else { operator });
            }
            Term::Bars(bar, inner) => {
                self.text(bar).term(*inner, 0);
                self.text(bar);
            }
            Term::Chain(level, first, links) => self.chain(*level, *first, links),
            Term::Typed(inner, kind) => {
                self.text('(').term(*inner, 0);
                self.text(" : ").term(*kind, 0);
                self.text(')');
            }
            Term::Loop {
                is_sum,
                index,
                set,
                body,
            } => {
                let kind = terms[*index]
                    .kind
                    .filter(|_| self.is_key() || set.is_none());
                self.text(if *is_sum { "∑ " } else { "∏ " })
                    .bind(&[*index], kind);
                set.inspect(|&set| self.text(" ∈ ").term(set, 0));
                self.text(", ").term(*body, LOOP_BODY);
            }
            Term::Forall(binders, body) => {
                self.text('∀');
                for binder in binders {
                    self.text(" (").bind(&binder.names, binder.kind);
                    self.text(')');
                }
                self.text(", ").term(*body, 0);
            }
            Term::Opaque(pieces) => pieces.iter().for_each(|piece| match piece {
                Piece::Text(text) => _ = self.text(text),
                Piece::Term(term) => self.term(*term, ARGUMENT),
            }),
        }
        self.bound.truncate(known);
        self.text(close);
    }

    fn bind(&mut self, names: &[LocalId], kind: Option<TermId>) {
        for (place, &name) in names.iter().enumerate() {
            self.bound.push(name);
            self.text(if place > 0 { " " } else { "" }).local(name);
        }
        let colon = if names.is_empty() { "" } else { " : " };
        kind.inspect(|&kind| self.text(colon).term(kind, 0));
    }
}
