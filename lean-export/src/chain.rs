//! A goal's proof as a value of the library's `Chain`, for an export or for the tactic.

use crate::code::{Code, MOST_NODES, Source};
use crate::costs::Kernel;
use crate::numeral::{LITERAL_BITS, hexadecimal, small};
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
    /// A polynomial, which is written once all the links that use it have their deciders.
    Data(DataId),
}

/// The number that Lean's statement gives to each of the theorem's variables and hypotheses.
pub struct Numbering {
    /// For each variable.
    pub variables: Vec<usize>,
    /// For each hypothesis, unless it is left out.
    pub hypotheses: Vec<Option<usize>>,
}

/// In postfix notation: each constructor follows its fields.
pub struct Chain {
    words: Vec<Word>,
    /// What each part costs the kernel.
    pub parts: Vec<f64>,
}

struct Builder<'a> {
    theorem: &'a Theorem,
    facts: &'a [TermId],
    kernel: Kernel<'a>,
    numbers: &'a [usize],
    chain: Chain,
    /// The terms of each link, and its decider.
    equations: Vec<(Vec<TermId>, Decider)>,
}

impl Builder<'_> {
    fn number(&mut self, n: impl Into<BigUint>) {
        self.chain.words.push(Word::Number(n.into()));
    }

    fn heads(&mut self, head: Head, count: usize) {
        (self.chain.words).extend(std::iter::repeat_n(Word::Head(head), count));
    }

    fn polynomial(&mut self, id: TermId) {
        (self.chain.words).push(Word::Data(self.theorem.terms.data_of(id)));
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
        let Numbered {
            link,
            exponents,
            multiples,
            ..
        } = numbered;
        let nonzero = link.nonzero.iter().map(|&(j, e)| (self.facts[j], e));
        let mut products = vec![Vec::from_iter(
            nonzero.chain([(link.polynomial, link.power)]),
        )];
        products.extend(
            multiples
                .iter()
                .map(|&(_, fact, m)| vec![(m, 1), (fact, 1)]),
        );
        let decider = decider::for_sum(self.theorem, &products, &self.kernel);

        let (parts, cost) = (&mut self.chain.parts, decider.cost.min(1e5) + LINK_COST);
        match parts.last_mut() {
            Some(part) if *part + cost < PART_COST || *part < PART_COST / 10.0 => *part += cost,
            _ => parts.push(cost),
        }
        self.number(self.chain.parts.len() - 1);
        let packed = decider.packing.iter().flat_map(|packing| &packing.shifts);
        self.number(
            packed
                .map(|&(v, _)| BigUint::one() << self.numbers[v])
                .sum::<BigUint>(),
        );
        self.number(link.scale.clone());

        exponents.iter().for_each(|&exponent| self.number(exponent));
        self.heads(NO_EXPONENTS, 1);
        self.heads(EXPONENTS, exponents.len());
        self.number(link.power);
        for &(place, _, multiplier) in multiples {
            self.number(place);
            self.polynomial(multiplier);
        }
        self.heads(NO_MULTIPLES, 1);
        self.heads(MULTIPLES, multiples.len());
        self.heads(LINK, 1);
        let terms = products.concat().into_iter().map(|(term, _)| term);
        self.equations.push((terms.collect(), decider));
    }

    fn steps(&mut self, goal: &Goal, hypotheses: &[Option<usize>]) {
        let (inner, last) = goal.numbered(|at| hypotheses[at].is_some(), true);
        let mut heads = Vec::new();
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
    }
}

/// Adds a number, in pieces if Lean would be slow to read it whole.
fn push_number(words: &mut Vec<Word>, n: BigUint) {
    if n.bits() <= LITERAL_BITS {
        return words.push(Word::Number(n));
    }
    let bits = n.bits().next_power_of_two() / 2;
    words.push(Word::Number(bits.into()));
    push_number(words, &n >> bits);
    push_number(words, n & ((BigUint::one() << bits) - 1_u8));
    words.push(Word::Head(WIDE));
}

impl Chain {
    pub fn new(theorem: &Theorem, goal: &Goal, numbering: &Numbering) -> Self {
        let all = theorem.terms.polynomials().iter().enumerate();
        let layouts =
            HashMap::from_iter(all.map(|(id, data)| (DataId(id), tables::table(&data.polynomial))));
        let (words, parts) = (Vec::new(), Vec::new());
        let mut builder = Builder {
            theorem,
            facts: &goal.facts,
            kernel: Kernel::new(theorem, 0, &layouts),
            numbers: &numbering.variables,
            chain: Self { words, parts },
            equations: Vec::new(),
        };
        let mut divisors = 0;
        for step in &goal.steps {
            if let &Step::Nonzero { polynomial, .. } = step {
                builder.polynomial(polynomial);
                divisors += 1;
            }
        }
        builder.heads(NO_DIVISORS, 1);
        builder.heads(DIVISORS, divisors);
        builder.steps(goal, &numbering.hypotheses);
        builder.heads(CHAIN, 1);

        let equations = (builder.equations.iter()).map(|(terms, decider)| (terms.clone(), decider));
        let orders = tables::orders(&theorem.terms, &layouts, equations);
        let (mut words, parts) = (Vec::new(), builder.chain.parts);
        for word in builder.chain.words {
            match word {
                Word::Number(n) => push_number(&mut words, n),
                Word::Head(_) => words.push(word),
                Word::Data(id) => {
                    let polynomial = &theorem.terms[id].polynomial;
                    if let Some(constant) = polynomial.as_integer() {
                        push_number(&mut words, constant.magnitude().clone());
                        words.push(Word::Head(NUM));
                        words.extend(constant.is_negative().then_some(Word::Head(NEG)));
                    } else {
                        let numerals =
                            tables::numerals(polynomial, &orders[&id], |v| numbering.variables[v]);
                        (numerals.into_iter()).for_each(|n| push_number(&mut words, n));
                        words.push(Word::Head(UNPACK));
                    }
                }
            }
        }
        Self { words, parts }
    }

    /// As the tactic reads it.
    pub fn text(&self) -> String {
        let word = |word: &Word| match word {
            Word::Number(n) => n.to_string(),
            Word::Head(head) => head.0.to_owned(),
            Word::Data(_) => unreachable!("the polynomials have been written"),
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
                Word::Data(_) => unreachable!("the polynomials have been written"),
            };
            stack.push(code);
        }
        stack.remove(0)
    }
}
