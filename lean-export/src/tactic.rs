//! A proof as the tactic reads it: lines of text that each start with a key.

use crate::chain::{Chain, Numbering};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed};
use polycert_plan::goal::{Consequence, Goal, Relation, Step};
use polycert_plan::{Conclusion, Poly, Term, TermId, Theorem};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// Multipliers of up to this many terms in all are offered for the source.
const SHORT_TERMS: usize = 16;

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
            .filter_map(|(at, step)| match step {
                Step::Nonzero { links, .. } => Some((&steps[..at], links)),
                Step::Hypothesis(_) => None,
            });
        for (earlier, links) in inner.chain([(&steps[..], &self.goal.links)]) {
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
        let numbering = Numbering {
            variables,
            hypotheses,
        };
        let chain = Chain::new(self.theorem, self.goal, &numbering);
        format!("last {}\nchain {}\n", chain.parts.len() - 1, chain.text())
    }

    /// A Lean list with a multiplier for each of these hypotheses, if that is the whole proof and
    /// is short. `atoms` has the text of each variable, as a factor.
    pub fn multipliers(&self, hypotheses: &[usize], atoms: &[String]) -> Option<String> {
        let [link] = &self.goal.links[..] else {
            return None;
        };
        let Consequence::Any(cases) = &self.goal.conclusion else {
            return None;
        };
        let &[sides] = &cases[..] else { return None };
        let below = self.denominator(sides)? * BigInt::from(link.scale.clone());
        let (mut texts, mut terms) = (vec!["0".to_owned(); hypotheses.len()], 0);
        for &(fact, multiplier) in &link.multiples {
            let (Step::Hypothesis(at), Term::Data(data)) =
                (self.goal.steps.get(fact)?, &self.theorem.terms[multiplier])
            else {
                return None;
            };
            let polynomial = &self.theorem.terms[*data].polynomial;
            terms += polynomial.len();
            // The link is about numerators, and the list about the sides as they are written.
            let (Relation::Equal(p, q) | Relation::Unequal(p, q)) = self.goal.hypotheses[*at];
            let above = self.denominator([p, q])?;
            let common = (polynomial.terms())
                .fold(below.clone(), |common, (c, _)| common.gcd(&(c * &above)));
            let multiplier = polynomial.rewrite(|c, _| Some(c * &above / &common));
            let text = (terms <= SHORT_TERMS).then(|| spelled(&multiplier, atoms))?;
            texts[hypotheses.iter().position(|place| place == at)?] = match &below / common {
                divisor if divisor.is_one() => text,
                divisor if multiplier.len() == 1 => format!("{text} / {divisor}"),
                divisor => format!("({text}) / {divisor}"),
            };
        }
        (link.nonzero.is_empty() && link.power == 1).then(|| format!("[{}]", texts.join(", ")))
    }

    /// The denominator of a difference, by the rule of numerators, if it divides by numerals only.
    fn denominator(&self, sides: [TermId; 2]) -> Option<BigInt> {
        type Powers<'t> = BTreeMap<&'t BigUint, u64>;
        fn joined<'t>(mut a: Powers<'t>, b: &Powers<'t>, join: fn(u64, u64) -> u64) -> Powers<'t> {
            for (&base, &n) in b {
                a.entry(base).and_modify(|m| *m = join(*m, n)).or_insert(n);
            }
            a
        }
        let (terms, mut of) = (&self.theorem.terms, HashMap::<TermId, Powers>::new());
        for id in terms.subterms(sides) {
            let powers = match &terms[id] {
                Term::Natural(_) | Term::Variable(_) | Term::Data(_) => Powers::new(),
                Term::Neg(a) => of[a].clone(),
                Term::Add(a, b) | Term::Sub(a, b) => joined(of[a].clone(), &of[b], u64::max),
                Term::Mul(a, b) => joined(of[a].clone(), &of[b], u64::saturating_add),
                Term::Pow(a, n) => of[a]
                    .iter()
                    .map(|(&base, m)| (base, m.saturating_mul(*n)))
                    .collect(),
                Term::Div(a, b) => match &terms[*b] {
                    Term::Natural(base) => joined([(base, 1)].into(), &of[a], u64::saturating_add),
                    _ => return None,
                },
            };
            of.insert(id, powers);
        }
        let powers = joined(of[&sides[0]].clone(), &of[&sides[1]], u64::max);
        let power =
            |(base, n): (&BigUint, u64)| Some(BigInt::from(base.pow(u8::try_from(n).ok()?.into())));
        powers.into_iter().map(power).product()
    }
}

fn spelled(polynomial: &Poly, atoms: &[String]) -> String {
    let mut text = String::new();
    for (coefficient, exponents) in polynomial.terms() {
        let power = |(atom, &n): (&String, &u64)| match n {
            0 => None,
            1 => Some(atom.clone()),
            _ => Some(format!("{atom} ^ {n}")),
        };
        let mut factors = Vec::from_iter(atoms.iter().zip(exponents).filter_map(power));
        if factors.is_empty() || !coefficient.magnitude().is_one() {
            factors.insert(0, coefficient.magnitude().to_string());
        }
        text += match (text.is_empty(), coefficient.is_negative()) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        text += &factors.join(" * ");
    }
    text
}
