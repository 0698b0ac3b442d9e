//! Adding theorems to a plan.

use super::draft::{Draft, Outcome};
use crate::{Plan, Theorem};
use std::collections::HashSet;

impl Plan {
    pub(crate) fn empty(module: String) -> Self {
        let (theorems, notices, gaps, rules) = Default::default();
        Self {
            module,
            theorems,
            notices,
            gaps,
            rules,
        }
    }

    /// Finishes a draft, and adds its theorem.
    pub(crate) fn add(&mut self, draft: Draft, name: &str, outcome: Outcome) {
        let notice = |reason| format!("`{name}` is proved in the compact form: {reason}");
        self.notices.extend(draft.detour.as_ref().map(notice));
        self.theorems.push(draft.finish(name, outcome));
    }

    /// Adds a theorem that says more than its claim's own.
    pub(crate) fn add_supplement(&mut self, mut theorem: Theorem) {
        theorem.supplement = true;
        self.theorems.push(theorem);
    }

    /// Notes something that the checker accepted and a theorem leaves out.
    pub(crate) fn add_gap(&mut self, name: &str, what: &str) {
        let gap = format!("`{name}` does not state {what}; only polycert's checker proves that");
        self.gaps.push(gap);
    }

    /// A claim's own name wins over one that was derived from another claim's.
    pub(crate) fn make_names_unique(&mut self, claimed: &[String]) {
        let is_own = |theorem: &&mut Theorem| !theorem.auxiliary && claimed.contains(&theorem.name);
        let (own, derived): (Vec<_>, Vec<_>) = self.theorems.iter_mut().partition(is_own);
        let mut taken = HashSet::new();
        for theorem in own.into_iter().chain(derived) {
            while !taken.insert(theorem.name.clone()) {
                theorem.name.push('_');
            }
        }
    }
}
