//! Decides where each fact of a theorem is proved.
//!
//! A long proof gives runs of its equations to parts. A part takes what it needs from outside as
//! hypotheses, so no part waits for another, and the main block only joins them.

use std::collections::BTreeSet;

use polycert_plan::{Conclusion, FactId, Lemma, Method, Proof, Term, Theorem};

use crate::data;
use crate::subject::{Subject, terms_of};

/// The work of one file, in characters of data. It takes Agda some seconds, against about one to
/// start, and a few hundred megabytes.
pub(crate) const FILE_BUDGET: usize = 600_000;

/// A fact costs Agda about as much as this many characters of data.
const FACT_COST: usize = 300;

/// Which of the library's modules proves a lemma.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Family {
    /// `Polycert.Reflection`, whose lemmas are about `Term`s.
    Products,
    Fractions,
    Divisibility,
}

pub(crate) fn family(lemma: Lemma) -> Family {
    use Lemma::*;
    match lemma {
        Split | EvenOdd | PadLeft | PadRight | PeelLeft | PeelRight | CutLeft | CutRight | Swap
        | ProductOfEqual => Family::Products,
        NonZeroOfFactor | NonZeroOfProduct | NonZeroOfQuotient | NonZeroNumerator
        | NonZeroDenominator | QuotientSelf | QuotientNeg | QuotientPow | QuotientAdd
        | QuotientSub | QuotientMul | QuotientDiv | HenriciAdd | HenriciSub | QuotientReplace
        | QuotientEqual | QuotientZero | NumeratorZero => Family::Fractions,
        DividesIntro | BezoutIntro | BezoutScaled | BezoutNeg | BezoutCoprime | GcdIntro
        | CommonIntro | LowestSum => Family::Divisibility,
    }
}

#[derive(Default)]
pub(crate) struct Part {
    /// What it proves, in order.
    pub(crate) facts: Vec<FactId>,
    /// What it assumes. All come before its first fact.
    pub(crate) premises: BTreeSet<FactId>,
    cost: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Main,
    /// A side equation, proved where its one lemma is applied.
    Inline,
    /// In this part, and needed nowhere else.
    Within(usize),
    /// In this part, and restated in the main block.
    Exported(usize),
}

pub(crate) struct Layout {
    pub(crate) places: Vec<Place>,
    pub(crate) parts: Vec<Part>,
}

fn premises(proof: &Proof) -> Vec<FactId> {
    match proof {
        Proof::Hypothesis(_) | Proof::Numeral | Proof::Clear => Vec::new(),
        Proof::Decide(decision) => decision.using.iter().map(|(fact, _)| *fact).collect(),
        Proof::Lemma { premises, .. } | Proof::Theorem { premises, .. } => premises.clone(),
    }
}

/// The facts that the statements rest on.
fn roots(theorem: &Theorem) -> Vec<FactId> {
    let mut roots = match &theorem.conclusion {
        Conclusion::Facts(facts) => facts.clone(),
        Conclusion::Matrix { entries, .. } => entries.concat(),
        Conclusion::Rational { bezout, .. } => vec![*bezout],
        Conclusion::IntegerGcd(gcd) => gcd.equations.to_vec(),
    };
    roots.extend(theorem.coefficients.map(|product| product.fact));
    roots
}

fn is_product_step(proof: &Proof) -> bool {
    matches!(proof, Proof::Lemma { lemma, .. } if family(*lemma) == Family::Products)
}

/// Each fact's cost. A polynomial counts for the first fact that mentions it.
fn costs(theorem: &Theorem) -> Vec<usize> {
    let mut seen = vec![false; theorem.terms.len()];
    let size = |at: polycert_plan::DataId| data::size(&theorem.data[at.0]);
    let cost = |fact: &polycert_plan::Fact| {
        let mut cost = FACT_COST;
        if let Proof::Decide(decision) = &fact.proof
            && let Method::Kronecker { quotient, .. } = decision.method
        {
            cost += quotient.map_or(0, size);
        }
        let mut pending = terms_of(fact.proposition);
        while let Some(term) = pending.pop() {
            if !std::mem::replace(&mut seen[term.0], true) {
                let term = &theorem.terms[term.0];
                pending.extend(term.operands());
                if let Term::Data(data) = term {
                    cost += size(*data);
                }
            }
        }
        cost
    };
    theorem.facts.iter().map(cost).collect()
}

impl Layout {
    pub(crate) fn new(subject: &Subject) -> Self {
        let theorem = subject.theorem;
        let mut layout = Self {
            places: vec![Place::Main; theorem.facts.len()],
            parts: Vec::new(),
        };
        layout.inline_side_equations(theorem);
        let costs = costs(theorem);
        if costs.iter().sum::<usize>() > 2 * FILE_BUDGET {
            layout.form_parts(theorem, &costs);
            layout.export(theorem);
        }
        layout
    }

    fn inline_side_equations(&mut self, theorem: &Theorem) {
        let mut uses = vec![0_usize; theorem.facts.len()];
        let used = theorem.facts.iter().flat_map(|fact| premises(&fact.proof));
        for fact in used.chain(roots(theorem)) {
            uses[fact.0] += 1;
        }
        let steps = theorem.facts.iter().map(|fact| &fact.proof);
        for fact in steps
            .filter(|step| is_product_step(step))
            .flat_map(premises)
        {
            if uses[fact.0] == 1 && matches!(theorem.facts[fact.0].proof, Proof::Decide(_)) {
                self.places[fact.0] = Place::Inline;
            }
        }
    }

    /// The named facts that a fact's proof mentions, and its inline ones.
    fn mentions(&self, theorem: &Theorem, fact: FactId) -> (Vec<FactId>, Vec<FactId>) {
        let premises_of = |fact: &FactId| premises(&theorem.facts[fact.0].proof);
        let (inline, mut named): (Vec<_>, Vec<_>) = premises_of(&fact)
            .into_iter()
            .partition(|premise| self.places[premise.0] == Place::Inline);
        named.extend(inline.iter().flat_map(premises_of));
        (named, inline)
    }

    fn form_parts(&mut self, theorem: &Theorem, costs: &[usize]) {
        let mut part = Part::default();
        for (at, fact) in theorem.facts.iter().enumerate() {
            let is_portable =
                matches!(fact.proof, Proof::Decide(_)) || is_product_step(&fact.proof);
            if !is_portable || self.places[at] == Place::Inline {
                continue;
            }
            let (named, inline) = self.mentions(theorem, FactId(at));
            let is_outside = |part: &Part, fact: &FactId| part.facts.binary_search(fact).is_err();
            let is_late = |fact: &FactId| {
                part.facts.first().is_some_and(|first| fact > first) && is_outside(&part, fact)
            };
            if part.cost > FILE_BUDGET || named.iter().any(is_late) {
                self.close(std::mem::take(&mut part));
            }
            let outside = named.into_iter().filter(|fact| is_outside(&part, fact));
            part.premises.extend(outside.collect::<Vec<_>>());
            part.facts.push(FactId(at));
            part.cost += costs[at] + inline.iter().map(|fact| costs[fact.0]).sum::<usize>();
        }
        self.close(part);
    }

    /// Keeps the part, unless it is too small to be worth a file, or is the whole proof.
    fn close(&mut self, part: Part) {
        if part.cost > FILE_BUDGET / 4 && self.places.len() > 1 {
            for fact in &part.facts {
                self.places[fact.0] = Place::Within(self.parts.len());
            }
            self.parts.push(part);
        }
    }

    fn export(&mut self, theorem: &Theorem) {
        let main = (0..self.places.len()).filter(|at| self.places[*at] == Place::Main);
        let mut needed: Vec<FactId> = main
            .flat_map(|at| self.mentions(theorem, FactId(at)).0)
            .collect();
        needed.extend(self.parts.iter().flat_map(|part| &part.premises));
        for fact in needed.into_iter().chain(roots(theorem)) {
            if let Place::Within(part) = self.places[fact.0] {
                self.places[fact.0] = Place::Exported(part);
            }
        }
    }
}
