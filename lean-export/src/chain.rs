//! A goal's proof as a value of the library's `Chain`, for an export or for the tactic.

use crate::code::{Code, MOST_NODES, Source};
use crate::costs::Kernel;
use crate::numeral::{LITERAL_BITS, halves, hexadecimal, small};
use crate::tables;
use num_bigint::BigUint;
use num_traits::{One, Signed};
use polycert_plan::decider::{self, Decider};
use polycert_plan::goal::{Goal, Numbered, Step};
use polycert_plan::{DataId, TermId, Theorem};
use std::collections::HashMap;

/// A part ends once it costs this many milliseconds, since the kernel frees no memory inside one.
const PART_COST: f64 = 15_000.0;
/// Finding a link's facts, and passing it over in the other parts.
const LINK_COST: f64 = 10.0;
/// A value deeper than this gets a definition, to spare the elaborator's stack.
const DEEPEST: usize = 40;

/// A constructor: its word in the tactic's notation, its name, its type, and how many fields it has.
#[derive(Clone, Copy)]
struct Head(&'static str, &'static str, &'static str, usize);

const CHAIN: Head = Head("chain", ".mk", "Chain", 2);
const DIVISORS: Head = Head("divisors", ".cons", "Divisors", 2);
const NO_DIVISORS: Head = Head("no-divisors", ".nil", "Divisors", 0);
const HYPOTHESIS: Head = Head("hypothesis", ".hypothesis", "Steps", 2);
const DIVISOR: Head = Head("divisor", ".divisor", "Steps", 2);
const CONCLUDE: Head = Head("conclude", ".conclude", "Steps", 1);
const NEXT: Head = Head("next", ".next", "Links", 3);
const LAST: Head = Head("last", ".last", "Links", 1);
const LINK: Head = Head("link", ".mk", "Link", 6);
const EXPONENTS: Head = Head("exponents", ".cons", "Exponents", 2);
const NO_EXPONENTS: Head = Head("no-exponents", ".nil", "Exponents", 0);
const MULTIPLES: Head = Head("multiples", ".cons", "Multiples", 3);
const NO_MULTIPLES: Head = Head("no-multiples", ".nil", "Multiples", 0);
const UNPACK: Head = Head("unpack", ".unpack", "Poly", 2);
const WIDE: Head = Head("wide", "_root_.Polycert.wide", "Nat", 3);
const NUM: Head = Head("num", ".num", "Poly", 1);
const NEG: Head = Head("neg", ".neg", "Poly", 1);

#[derive(Clone)]
enum Word {
    Number(BigUint),
    Head(Head),
}

/// In postfix notation: each constructor follows its fields.
#[derive(Default)]
pub struct Chain {
    words: Vec<Word>,
    /// What each part costs the kernel.
    pub parts: Vec<f64>,
}

struct Builder<'a> {
    theorem: &'a Theorem,
    /// The number that Lean's statement gives to each variable.
    numbers: &'a [usize],
    /// The decider of each link that is still to be written, and the order of each table.
    deciders: std::slice::Iter<'a, Decider>,
    orders: HashMap<DataId, Vec<usize>>,
    chain: Chain,
}

impl Builder<'_> {
    /// Adds a number, in pieces if Lean would be slow to read it whole.
    fn number(&mut self, n: impl Into<BigUint>) {
        let n = n.into();
        if n.bits() <= LITERAL_BITS {
            return self.chain.words.push(Word::Number(n));
        }
        let (bits, [high, low]) = halves(&n);
        self.number(bits);
        self.number(high);
        self.number(low);
        self.heads(WIDE, 1);
    }

    fn heads(&mut self, head: Head, count: usize) {
        (self.chain.words).extend(std::iter::repeat_n(Word::Head(head), count));
    }

    fn polynomial(&mut self, term: TermId) {
        let id = self.theorem.terms.data_of(term);
        let polynomial = &self.theorem.terms[id].polynomial;
        if let Some(constant) = polynomial.as_integer() {
            self.number(constant.magnitude().clone());
            self.heads(NUM, 1);
            self.heads(NEG, usize::from(constant.is_negative()));
        } else {
            let numerals = tables::numerals(polynomial, &self.orders[&id], |v| self.numbers[v]);
            numerals.into_iter().for_each(|n| self.number(n));
            self.heads(UNPACK, 1);
        }
    }

    fn links(&mut self, links: &[Numbered]) {
        for (at, numbered) in links.iter().enumerate() {
            if at + 1 < links.len() {
                self.polynomial(numbered.link.polynomial);
            }
            self.link(numbered);
        }
        self.heads(LAST, 1);
        self.heads(NEXT, links.len() - 1);
    }

    fn link(&mut self, numbered: &Numbered) {
        let decider = self.deciders.next().expect("each link has its decider");
        let (parts, cost) = (&mut self.chain.parts, decider.cost.min(1e5) + LINK_COST);
        match parts.last_mut() {
            Some(part) if *part + cost < PART_COST || *part < PART_COST / 10.0 => *part += cost,
            _ => parts.push(cost),
        }
        self.number(self.chain.parts.len() - 1);
        let packed = decider.packed().map(|v| BigUint::one() << self.numbers[v]);
        self.number(packed.sum::<BigUint>());
        self.number(numbered.link.scale.clone());

        numbered.exponents.iter().for_each(|&n| self.number(n));
        self.heads(NO_EXPONENTS, 1);
        self.heads(EXPONENTS, numbered.exponents.len());
        self.number(numbered.link.power);
        for &(place, multiplier) in &numbered.multiples {
            self.number(place);
            self.polynomial(multiplier);
        }
        self.heads(NO_MULTIPLES, 1);
        self.heads(MULTIPLES, numbered.multiples.len());
        self.heads(LINK, 1);
    }

    fn chain(mut self, goal: &Goal, hypotheses: &[Option<usize>]) -> Chain {
        let divisors = goal.steps.iter().filter_map(|step| match step {
            Step::Hypothesis(_) => None,
            Step::Nonzero { polynomial, .. } => Some(*polynomial),
        });
        divisors.clone().for_each(|each| self.polynomial(each));
        self.heads(NO_DIVISORS, 1);
        self.heads(DIVISORS, divisors.count());
        let (inner, last) = goal.numbered(|at| hypotheses[at].is_some(), true);
        let mut heads = vec![CHAIN];
        for (step, links) in goal.steps.iter().zip(inner) {
            match step {
                &Step::Hypothesis(at) => {
                    heads.extend(hypotheses[at].map(|_| HYPOTHESIS));
                    hypotheses[at].into_iter().for_each(|at| self.number(at));
                }
                Step::Nonzero { .. } => {
                    self.links(&links);
                    heads.push(DIVISOR);
                }
            }
        }
        self.links(&last);
        self.heads(CONCLUDE, 1);
        heads.into_iter().rev().for_each(|head| self.heads(head, 1));
        self.chain
    }
}

impl Chain {
    /// Takes the number that Lean's statement gives to each variable, and to each hypothesis that
    /// it does not leave out.
    pub fn new(
        theorem: &Theorem,
        goal: &Goal,
        numbers: &[usize],
        hypotheses: &[Option<usize>],
    ) -> Self {
        let all = theorem.terms.polynomials().iter().enumerate();
        let layouts =
            HashMap::from_iter(all.map(|(id, data)| (DataId(id), tables::table(&data.polynomial))));
        let kernel = Kernel::new(theorem, 0, &layouts);
        let sums = || goal.all_links().map(|link| link.products.clone());
        let deciders = Vec::from_iter(sums().map(|sum| decider::for_sum(theorem, &sum, &kernel)));
        let builder = Builder {
            theorem,
            numbers,
            deciders: deciders.iter(),
            orders: tables::orders(&theorem.terms, &layouts, sums().zip(&deciders)),
            chain: Self::default(),
        };
        builder.chain(goal, hypotheses)
    }

    /// As the tactic reads it.
    pub fn text(&self) -> String {
        let word = |word: &Word| match word {
            Word::Number(n) => n.to_string(),
            Word::Head(head) => head.0.to_owned(),
        };
        Vec::from_iter(self.words.iter().map(word)).join(" ")
    }

    /// Defines it, after definitions of those of its parts that are large.
    pub fn define(&self, source: &mut Source) -> Code {
        let mut stack: Vec<Code> = Vec::new();
        for word in &self.words {
            let code = match word {
                Word::Number(n) if n.bits() <= 32 => small(n),
                Word::Number(n) => hexadecimal(n),
                &Word::Head(Head(_, name, _, 0)) => Code::new(name),
                &Word::Head(Head(_, name, of_type, fields)) => {
                    let code = Code::call(name, stack.split_off(stack.len() - fields));
                    match code.nodes > MOST_NODES || code.depth > DEEPEST || of_type == CHAIN.2 {
                        true => source.define("chain", of_type, code),
                        false if of_type == LINK.2 => code.on_new_line(),
                        false => code,
                    }
                }
            };
            stack.push(code);
        }
        stack.remove(0)
    }
}
