//! A theorem's terms and propositions as values of the library's `Term` and `Fact`.

use crate::code::{Code, DEFINITION_COST};
use crate::numeral::{self, small};
use crate::writer::Writer;
use polycert_plan::{Proposition, Term, TermId};

/// The comment on a definition that stands for a part of a statement.
pub const TOO_LONG: &str = "An expression too long for a statement.";

/// The library's constructor for a proposition.
pub fn constructor(proposition: Proposition) -> String {
    let (initial, rest) = proposition.predicate().split_at(1);
    format!(".{}{rest}", initial.to_lowercase())
}

/// A proposition as a `Fact`, given the text of its terms.
pub fn fact(proposition: Proposition, term: impl Fn(TermId) -> Code) -> Code {
    Code::call(
        &constructor(proposition),
        proposition.terms().into_iter().map(term),
    )
}

/// One node, given the text of its operands. A leaf that is data is the caller's to print.
pub fn node(term: &Term, operand: impl Fn(TermId) -> Code) -> Code {
    let head = match term {
        Term::Natural(n) => return Code::call(".num", [numeral::raw(n)]),
        Term::Variable(variable) => return Code::call(".var", [small(variable)]),
        Term::Pow(base, n) => return Code::call(".pow", [operand(*base), small(n)]),
        Term::Data(_) => ".data",
        Term::Neg(_) => ".neg",
        Term::Add(..) => ".add",
        Term::Sub(..) => ".sub",
        Term::Mul(..) => ".mul",
        Term::Div(..) => ".div",
    };
    Code::call(head, term.operands().into_iter().map(operand))
}

fn is_costly_to_repeat(code: &Code, uses: usize) -> bool {
    // A name is hardly shorter than a small numeral or a variable.
    let most = if code.nodes > 2 { usize::MAX } else { 1 };
    let is_long_numeral = code.nodes == 2 && code.text.len() > 80 && uses > 1;
    is_long_numeral || code.cost * uses.saturating_sub(1).min(most) as f64 > DEFINITION_COST
}

/// Gives the writer the text of the terms of `written`, which lists each as often as it will be used.
pub fn print(writer: &mut Writer<'_>, written: &[TermId]) {
    let (terms, names) = (&writer.theorem.terms, &writer.term_names);
    for (id, uses) in terms.uses(written.iter().chain(names.keys()).copied(), |_| true) {
        let mut code = match &terms[id] {
            Term::Data(data) => Code::call(".data", [writer.layouts[data].code.clone()]),
            term => node(term, |operand| writer.term(operand)),
        };
        if let Some(name) = names.get(&id) {
            code = writer.source.publish(name, TOO_LONG, "Term", code);
        } else if code.is_large() || is_costly_to_repeat(&code, uses) {
            code = writer.source.define("t", "Term", code);
        }
        writer.terms.insert(id, code);
    }
}
