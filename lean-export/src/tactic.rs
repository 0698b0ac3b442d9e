//! A proof as the tactic reads it: lines of text that each start with a key.

use crate::chain::Chain;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;
use polycert_plan::goal::{Goal, Step};
use polycert_plan::{Conclusion, Theorem, spell};
use std::collections::BTreeSet;

/// Multipliers of up to this many terms in all are offered for the source.
const SHORT_TERMS: usize = 16;

const OPERATORS: [&str; 5] = ["-", " - ", " + ", " * ", " ^ "];

/// The proof of a [`Theorem::as_goal`].
pub struct TacticProof<'a> {
    theorem: &'a Theorem,
    goal: &'a Goal,
}

impl<'a> TacticProof<'a> {
    /// `None` for a theorem of another kind.
    pub fn new(theorem: &'a Theorem) -> Option<Self> {
        let Conclusion::Goal(goal) = &theorem.conclusion else {
            return None;
        };
        Some(Self { theorem, goal })
    }

    /// The places of the hypotheses that it needs.
    pub fn hypotheses(&self) -> BTreeSet<usize> {
        let (steps, mut needed) = (&self.goal.steps, BTreeSet::new());
        let inner = steps
            .iter()
            .enumerate()
            .map(|(at, step)| (&steps[..at], step.links()));
        for (earlier, links) in inner.chain([(&steps[..], &self.goal.links[..])]) {
            for link in links {
                let zero = link.multiples.iter().map(|&(fact, _)| fact);
                for fact in zero.chain(link.nonzero.iter().map(|&(fact, _)| fact)) {
                    if let Some(&Step::Hypothesis(at)) = earlier.get(fact) {
                        needed.insert(at);
                    }
                }
            }
        }
        needed
    }

    /// The lines `last` and `chain`, given Lean's number for each variable and each hypothesis.
    pub fn lines(&self, variables: Vec<usize>, hypotheses: Vec<Option<usize>>) -> String {
        let chain = Chain::new(self.theorem, self.goal, &variables, &hypotheses);
        format!("last {}\nchain {}\n", chain.parts.len() - 1, chain.text())
    }

    /// A Lean list with a multiplier for each of these hypotheses, if that is the whole proof and
    /// is short. `atoms` has the text of each variable, as a factor.
    pub fn multipliers(&self, hypotheses: &[usize], atoms: &[String]) -> Option<String> {
        let ([link], [case]) = (&self.goal.links[..], &self.goal.cases[..]) else {
            return None;
        };
        let (goal, denominators) = (self.goal, &self.goal.denominators);
        let below =
            denominators.get(case).filter(|_| case.is_equal())? * BigInt::from(link.scale.clone());
        let (mut texts, mut terms) = (vec!["0".to_owned(); hypotheses.len()], 0);
        let table = &self.theorem.terms;
        for &(fact, multiplier) in &link.multiples {
            let Step::Hypothesis(at) = goal.steps.get(fact)? else {
                return None;
            };
            let polynomial = &table[table.data_of(multiplier)].polynomial;
            terms += polynomial.len();
            // The link is about numerators, and the list about the sides as they are written.
            let above = denominators.get(&goal.hypotheses[*at])?;
            let common =
                (polynomial.terms()).fold(below.clone(), |common, (c, _)| common.gcd(&(c * above)));
            let multiplier = polynomial.rewrite(|c, _| Some(c * above / &common));
            let spelled = || {
                spell(&multiplier, OPERATORS, BigUint::to_string, |at| {
                    atoms[at].clone()
                })
            };
            let text = (terms <= SHORT_TERMS).then(spelled)?;
            texts[hypotheses.iter().position(|place| place == at)?] = match &below / common {
                divisor if divisor.is_one() => text,
                divisor if multiplier.len() == 1 => format!("{text} / {divisor}"),
                divisor => format!("({text}) / {divisor}"),
            };
        }
        (link.nonzero.is_empty() && link.power == 1).then(|| format!("[{}]", texts.join(", ")))
    }
}
