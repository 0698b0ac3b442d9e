//! Decides where each fact of a theorem is proved.
//!
//! A long proof gives runs of its equations to parts. A part takes what it needs from outside as
//! hypotheses, so no part waits for another, and the main block only joins them.

use std::collections::BTreeSet;

use polycert_plan::{FactId, Family, Proof, Term, Theorem};

use crate::data;
use crate::named::NamedTheorem;

/// The work of one file, in characters of a literal. Agda takes several times as long over it as
/// to load the library, and a few hundred megabytes.
pub(crate) const FILE_BUDGET: usize = 2_000_000;

/// A fact costs Agda about as much as this many characters of a literal.
pub(crate) const FACT_COST: usize = 1000;

/// Steps are nested into one definition up to this cost. It also bounds their depth.
const NESTING_BUDGET: usize = 100_000;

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
    /// No statement rests on it.
    Nowhere,
    Main,
    /// Proved inside the one step that uses it.
    Inline,
    /// In this part, and needed nowhere else.
    Within(usize),
    /// In this part, and restated in the main block.
    Exported(usize),
}

pub(crate) struct Placement {
    pub(crate) places: Vec<Place>,
    pub(crate) parts: Vec<Part>,
}

fn is_product_step(proof: &Proof) -> bool {
    matches!(proof, Proof::Lemma(lemma, _) if lemma.family() == Family::Products)
}

/// Whether the proof and its premises are all about `Term`s, and use no hypothesis.
pub(crate) fn is_portable(proof: &Proof) -> bool {
    matches!(proof, Proof::Decide(_)) || is_product_step(proof)
}

/// Each fact's cost. A polynomial counts for the first fact that mentions it.
fn costs(named: &NamedTheorem, places: &[Place]) -> Vec<usize> {
    let (theorem, terms) = (&named.theorem, &named.theorem.terms);
    let mut seen = vec![false; terms.ids().len()];
    let cost = |fact: FactId| {
        if places[fact.0] == Place::Nowhere {
            return 0;
        }
        let mut data = Vec::from_iter(named.packed.get(&fact).copied().flatten());
        terms.uses(theorem.proposition(fact).terms(), |id| {
            let is_new = !std::mem::replace(&mut seen[id.0], true);
            if let (true, Term::Data(id)) = (is_new, &terms[id]) {
                data.push(*id);
            }
            is_new
        });
        FACT_COST + data.iter().map(|&id| data::size(&terms[id])).sum::<usize>()
    };
    (0..theorem.facts.len()).map(FactId).map(cost).collect()
}

impl Placement {
    pub(crate) fn new(named: &NamedTheorem, budget: usize) -> Self {
        let theorem = &named.theorem;
        let mut placement = Self {
            places: vec![Place::Nowhere; theorem.facts.len()],
            parts: Vec::new(),
        };
        for (fact, _) in theorem.needed() {
            placement.places[fact.0] = Place::Main;
        }
        let mut costs = costs(named, &placement.places);
        let total: usize = costs.iter().sum();
        placement.nest(theorem, &mut costs, NESTING_BUDGET.min(budget / 4));
        if total > 2 * budget {
            placement.form_parts(theorem, &costs, budget);
            placement.export(theorem);
        }
        placement
    }

    /// Moves each small fact that only one step uses into that step, and its cost with it.
    /// A definition of its own would take Agda longer than the fact does, and slow every later one.
    fn nest(&mut self, theorem: &Theorem, costs: &mut [usize], budget: usize) {
        let mut uses = vec![0_usize; theorem.facts.len()];
        let used = theorem.facts.iter().flat_map(|fact| fact.proof.premises());
        for fact in used.chain(theorem.roots()) {
            uses[fact.0] += 1;
        }
        for (step, fact) in theorem.facts.iter().enumerate() {
            if !matches!(fact.proof, Proof::Lemma(..)) || self.places[step] == Place::Nowhere {
                continue;
            }
            for FactId(at) in fact.proof.premises() {
                let fits = match &theorem.facts[at].proof {
                    premise if is_product_step(&fact.proof) => is_portable(premise),
                    // Inside a step about values it could not move to a part, so it must be small.
                    Proof::Decide(multiples) => multiples.is_empty() && costs[at] <= 5 * FACT_COST,
                    premise => !is_portable(premise),
                };
                if uses[at] == 1 && costs[at] <= budget && fits {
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
            for premise in theorem.facts[fact.0].proof.premises() {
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
            if !is_portable(&fact.proof) || self.places[at] != Place::Main {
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
        let mut needed = Vec::from_iter(main.flat_map(|at| self.mentions(theorem, FactId(at))));
        needed.extend(self.parts.iter().flat_map(|part| &part.premises));
        for fact in needed.into_iter().chain(theorem.roots()) {
            if let Place::Within(part) = self.places[fact.0] {
                self.places[fact.0] = Place::Exported(part);
            }
        }
    }
}
