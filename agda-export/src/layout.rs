//! Decides where each fact of a theorem is proved.
//!
//! A long proof gives runs of its equations to parts. A part takes what it needs from outside as
//! hypotheses, so no part waits for another, and the main block only joins them.

use std::collections::BTreeSet;

use polycert_plan::{Conclusion, FactId, Lemma, Method, Proof, Term, Theorem};

use crate::data;
use crate::subject::terms_of;

/// The work of one file, in characters of a literal. Agda takes several times as long over it as
/// to load the library, and a few hundred megabytes.
pub(crate) const FILE_BUDGET: usize = 2_000_000;

/// A fact costs Agda about as much as this many characters of a literal.
const FACT_COST: usize = 1000;

/// Steps are nested into one definition up to this cost. It also bounds their depth.
const NESTING_BUDGET: usize = 100_000;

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
    /// Proved inside the one step that uses it.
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

/// Whether the proof and its premises are all about `Term`s, and use no hypothesis.
fn is_portable(proof: &Proof) -> bool {
    matches!(proof, Proof::Decide(_)) || is_product_step(proof)
}

/// Each fact's cost. A polynomial counts for the first fact that mentions it.
fn costs(theorem: &Theorem) -> Vec<usize> {
    let mut seen = vec![false; theorem.terms.len()];
    let size = |at: polycert_plan::DataId| data::size(&theorem.data[at.0]);
    let cost = |fact: &polycert_plan::Fact| {
        let mut cost = FACT_COST;
        if let Proof::Decide(decision) = &fact.proof
            && let Method::Kronecker { quotient } = decision.method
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
    pub(crate) fn new(theorem: &Theorem, budget: usize) -> Self {
        let mut layout = Self {
            places: vec![Place::Main; theorem.facts.len()],
            parts: Vec::new(),
        };
        let mut costs = costs(theorem);
        let total: usize = costs.iter().sum();
        layout.nest(theorem, &mut costs, NESTING_BUDGET.min(budget / 4));
        if total > 2 * budget {
            layout.form_parts(theorem, &costs, budget);
            layout.export(theorem);
        }
        layout
    }

    /// Moves each small fact that only one step uses into that step, and its cost with it.
    /// A definition of its own would take Agda longer than the fact does.
    fn nest(&mut self, theorem: &Theorem, costs: &mut [usize], budget: usize) {
        let mut uses = vec![0_usize; theorem.facts.len()];
        let used = theorem.facts.iter().flat_map(|fact| premises(&fact.proof));
        for fact in used.chain(roots(theorem)) {
            uses[fact.0] += 1;
        }
        for (step, fact) in theorem.facts.iter().enumerate() {
            if !is_product_step(&fact.proof) {
                continue;
            }
            for FactId(at) in premises(&fact.proof) {
                if uses[at] == 1 && costs[at] <= budget && is_portable(&theorem.facts[at].proof) {
                    self.places[at] = Place::Inline;
                    costs[step] += costs[at];
                }
            }
        }
    }

    /// The named facts that a fact's proof mentions.
    fn mentions(&self, theorem: &Theorem, fact: FactId) -> Vec<FactId> {
        let (mut named, mut pending) = (Vec::new(), vec![fact]);
        while let Some(fact) = pending.pop() {
            for premise in premises(&theorem.facts[fact.0].proof) {
                match self.places[premise.0] {
                    Place::Inline => pending.push(premise),
                    _ => named.push(premise),
                }
            }
        }
        named
    }

    fn form_parts(&mut self, theorem: &Theorem, costs: &[usize], budget: usize) {
        let mut part = Part::default();
        for (at, fact) in theorem.facts.iter().enumerate() {
            if !is_portable(&fact.proof) || self.places[at] == Place::Inline {
                continue;
            }
            let named = self.mentions(theorem, FactId(at));
            let is_outside = |part: &Part, fact: &FactId| part.facts.binary_search(fact).is_err();
            let is_late = |fact: &FactId| {
                part.facts.first().is_some_and(|first| fact > first) && is_outside(&part, fact)
            };
            if part.cost > budget || named.iter().any(is_late) {
                self.close(std::mem::take(&mut part), budget);
            }
            let outside = named.into_iter().filter(|fact| is_outside(&part, fact));
            part.premises.extend(outside.collect::<Vec<_>>());
            part.facts.push(FactId(at));
            part.cost += costs[at];
        }
        self.close(part, budget);
    }

    /// Keeps the part, unless it is too small to be worth a file, or is the whole proof.
    fn close(&mut self, part: Part, budget: usize) {
        if part.cost > budget / 4 && self.places.len() > 1 {
            for fact in &part.facts {
                self.places[fact.0] = Place::Within(self.parts.len());
            }
            self.parts.push(part);
        }
    }

    fn export(&mut self, theorem: &Theorem) {
        let main = (0..self.places.len()).filter(|at| self.places[*at] == Place::Main);
        let mut needed: Vec<FactId> = main
            .flat_map(|at| self.mentions(theorem, FactId(at)))
            .collect();
        needed.extend(self.parts.iter().flat_map(|part| &part.premises));
        for fact in needed.into_iter().chain(roots(theorem)) {
            if let Place::Within(part) = self.places[fact.0] {
                self.places[fact.0] = Place::Exported(part);
            }
        }
    }
}
