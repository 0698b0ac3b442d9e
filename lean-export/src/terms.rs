//! A theorem's terms and propositions as values of the library's `Term` and `Fact`.

use crate::code::{Code, DEFINITION_COST, Source};
use crate::numeral::{self, small};
use polycert_plan::{DataId, Proposition, Term, TermId, TermTable};
use std::collections::HashMap;

/// The comment on a definition that stands for a part of a statement.
pub const TOO_LONG: &str = "An expression too long for a statement.";

/// A proposition as a `Fact`, given the text of its terms.
pub fn fact(proposition: Proposition, term: impl Fn(TermId) -> Code) -> Code {
    let (initial, rest) = proposition.predicate().split_at(1);
    let head = format!(".{}{rest}", initial.to_lowercase());
    Code::call(&head, proposition.terms().into_iter().map(term))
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

/// Prints the terms of `written`, which lists each as often as it will be used. `data` gives the
/// text of each polynomial, and `published` the names that statements give to terms.
pub fn print(
    source: &mut Source,
    terms: &TermTable,
    written: &[TermId],
    data: impl Fn(DataId) -> Code,
    published: &HashMap<TermId, String>,
) -> HashMap<TermId, Code> {
    let mut texts: HashMap<TermId, Code> = HashMap::new();
    for (id, uses) in terms.uses(written.iter().chain(published.keys()).copied(), |_| true) {
        let mut code = match &terms[id] {
            Term::Data(index) => Code::call(".data", [data(*index)]),
            term => node(term, |operand| texts[&operand].clone()),
        };
        if let Some(name) = published.get(&id) {
            code = source.publish(name, TOO_LONG, "Term", code);
        } else if code.is_large() || is_costly_to_repeat(&code, uses) {
            code = source.define("t", "Term", code);
        }
        texts.insert(id, code);
    }
    texts
}
