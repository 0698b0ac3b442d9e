//! A theorem's terms and propositions as values of the library's `Term` and `Fact`.

use crate::code::{Code, DEFINITION_COST, MOST_NODES, Source};
use crate::numeral::{self, small};
use polycert_plan::{Proposition, Term, TermId, Theorem};
use std::collections::{BTreeSet, HashMap};

/// A term deeper than this gets a definition, to spare the elaborator's stack.
const DEEPEST: usize = 60;

/// These terms and all that they are made of, operands first.
pub fn subterms(theorem: &Theorem, roots: impl IntoIterator<Item = TermId>) -> BTreeSet<TermId> {
    let mut pending: Vec<TermId> = roots.into_iter().collect();
    let mut found = BTreeSet::new();
    while let Some(id) = pending.pop() {
        if found.insert(id) {
            pending.extend(theorem.terms[id.0].operands());
        }
    }
    found
}

/// The library's name for a proposition, and its terms.
pub fn parts(proposition: Proposition) -> (&'static str, Vec<TermId>) {
    match proposition {
        Proposition::Equal(a, b) => (".equal", vec![a, b]),
        Proposition::NonZero(a) => (".nonzero", vec![a]),
        Proposition::Quotient(e, n, d) => (".quotient", vec![e, n, d]),
        Proposition::Divides(d, a) => (".divides", vec![d, a]),
        Proposition::Bezout(a, b) => (".bezout", vec![a, b]),
        Proposition::Coprime(a, b) => (".coprime", vec![a, b]),
        Proposition::IsGcd(g, a, b) => (".isGcd", vec![g, a, b]),
        Proposition::CommonDivide(a, b, w) => (".commonDivide", vec![a, b, w]),
    }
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

fn is_costly_to_repeat(code: &Code, uses: u32) -> bool {
    // A name is hardly shorter than a small numeral or a variable.
    let repeats = if code.nodes > 2 {
        uses.saturating_sub(1)
    } else {
        1.min(uses.saturating_sub(1))
    };
    code.cost * f64::from(repeats) > DEFINITION_COST
}

/// The text of the terms that a proof writes out.
pub struct Terms(HashMap<TermId, Code>);

impl Terms {
    /// Prints the terms of `written`, which lists each as often as it will be used. `data` has the
    /// text of each polynomial, and `published` the names that statements give to terms.
    pub fn new(
        source: &mut Source,
        theorem: &Theorem,
        written: &[TermId],
        data: &HashMap<usize, Code>,
        published: &HashMap<TermId, String>,
    ) -> Self {
        let needed = subterms(theorem, written.iter().chain(published.keys()).copied());
        let mut uses = vec![0_u32; theorem.terms.len()];
        let operands = needed.iter().flat_map(|id| theorem.terms[id.0].operands());
        for id in operands.chain(written.iter().copied()) {
            uses[id.0] += 1;
        }
        let mut texts: HashMap<TermId, Code> = HashMap::new();
        for id in needed {
            let mut code = match &theorem.terms[id.0] {
                Term::Data(index) => Code::call(".data", [data[&index.0].clone()]),
                term => node(term, |operand| texts[&operand].clone()),
            };
            if let Some(name) = published.get(&id) {
                code = source.publish(
                    name,
                    "An expression too long for a statement.",
                    "Term",
                    code,
                );
            } else if code.depth > DEEPEST
                || code.nodes > MOST_NODES
                || is_costly_to_repeat(&code, uses[id.0])
            {
                code = source.define("t", "Term", code);
            }
            texts.insert(id, code);
        }
        Self(texts)
    }

    pub fn term(&self, id: TermId) -> Code {
        self.0[&id].clone()
    }

    pub fn proposition(&self, proposition: Proposition) -> Code {
        let (head, terms) = parts(proposition);
        Code::call(head, terms.into_iter().map(|id| self.term(id)))
    }
}
