//! Goals in fields: inequations, cases, and divisors that must be shown nonzero.

use std::collections::BTreeSet;

use polycert_certificate::{self as certificate, Chain, Hypothesis, Rule, Statement, StepId};
use polycert_poly::groebner::Verdict;
use polycert_ring::{DecidableEq, Ring};
use polycert_syntax::{Builder, Equation};

use super::chain::Link;
use super::divisors::{Cleared, Divisor, Numerators};
use super::explain::explain;
use super::identity::{self, expressions};
use super::search::{Purpose, Question, Reply, Search};
use super::vacuity::{self, CONTRADICTION};
use super::{Conclusion, Goal, multipliers};
use crate::record::Recorder;
use crate::tower::Element;
use crate::{Error, ErrorKind, Result, Source};

/// Divisors are assumed without a search once this part of the limit on work has gone into them.
const DIVISORS: u64 = 50;

/// Why a polynomial is zero or nonzero.
enum Reason {
    Given(usize),
    /// A divisor that becomes a hypothesis.
    Assumed(usize),
    Derived(Element, Argument),
}

struct Fact {
    reason: Reason,
    /// The earlier facts that it rests on.
    needs: BTreeSet<usize>,
}

/// A chain, with how many of the zero polynomials were known to it. One more may be supposed.
struct Argument {
    links: Vec<Link>,
    known: usize,
}

/// Polynomials, with the place of the fact about each.
#[derive(Default)]
struct Known {
    polynomials: Vec<Element>,
    facts: Vec<usize>,
}

/// The proof of a goal, and while it is sought, what is known.
pub(super) struct FieldProof {
    facts: Vec<Fact>,
    zero: Known,
    nonzero: Known,
    divisors: Vec<(Divisor, BTreeSet<usize>)>,
    /// For each divisor that is settled, the fact that it is nonzero, unless it needs none.
    settled: Vec<Option<Option<usize>>>,
    /// The hypotheses that still wait for a divisor.
    waiting: Vec<(usize, Cleared)>,
    /// How many polynomials were known to be zero and nonzero before any divisor was assumed.
    own: Option<(usize, usize)>,
    argument: Option<Argument>,
    /// Which facts the argument rests on.
    used: BTreeSet<usize>,
}

pub(super) fn prove(
    search: &Search<'_>,
    goal: &Goal,
    number: usize,
    notes: &mut Vec<String>,
) -> Result<FieldProof> {
    let (setting, ring) = (search.setting, search.setting.ring());
    if setting.name.matrix.is_some() {
        return Err(Error::input(format!(
            "there is no field over {}",
            setting.name
        )));
    }
    let mut numerators = Numerators::new(setting);
    let mut waiting = Vec::new();
    for (index, given) in goal.givens.iter().enumerate() {
        waiting.push((
            index,
            numerators.difference(
                given,
                Source::Given {
                    goal: number,
                    index,
                },
            )?,
        ));
    }
    let cases = goal
        .cases()
        .map(|case| numerators.difference(case, Source::Goal(number)));
    let cases = cases.collect::<Result<Vec<_>>>()?;
    let mut needs: BTreeSet<usize> = cases.iter().flat_map(Cleared::needs).collect();
    let mut supplied = None;
    if !goal.multipliers.is_empty() {
        let link = multipliers::of_goal(setting, goal, number)?;
        let used = link.multiples.keys();
        needs.extend(used.flat_map(|&index| waiting[index].1.needs()));
        supplied = Some(link);
    }
    let mut proof = FieldProof {
        facts: Vec::new(),
        zero: Known::default(),
        nonzero: Known::default(),
        settled: vec![None; numerators.divisors.len()],
        divisors: numerators.divisors,
        waiting,
        own: None,
        argument: None,
        used: BTreeSet::new(),
    };
    proof.settle_divisors(search, goal, &needs)?;
    proof.require_settled(&needs)?;

    let (mut zero, mut target) = (proof.zero.polynomials.clone(), ring.one());
    let supposes = matches!(goal.conclusion, Conclusion::Unequal);
    for case in cases {
        match supposes {
            true => zero.push(case.numerator),
            false => target = ring.mul(&target, &case.numerator)?,
        }
    }
    let asks_for_contradiction = goal.conclusion == Conclusion::False
        || !supposes && setting.numerators.is_constant(&target) && !ring.is_zero(&target);
    if !asks_for_contradiction || proof.own.is_some() {
        let is_news = proof.is_contradictory(search)? && !asks_for_contradiction;
        notes.extend(is_news.then(|| CONTRADICTION.into()));
    }

    let question = Question {
        zero: &zero,
        nonzero: &proof.nonzero.polynomials,
        goal: &target,
        in_fields: true,
    };
    let reply = match supplied {
        Some(link) => proof.complete(search, question, link)?,
        None => search.ask(question, Purpose::Proof)?,
    };
    let links = match reply {
        Ok(links) => links,
        Err(verdict) => {
            if verdict != Verdict::RanOut {
                proof.require_settled(
                    &proof
                        .waiting
                        .iter()
                        .flat_map(|given| given.1.needs())
                        .collect(),
                )?;
            }
            let is_false = verdict == Verdict::DoesNotFollow && goal.is_plain_equation();
            // The test for identities names a term that differs, if the ring lets it run.
            if is_false
                && ring.modulus().is_none()
                && let Err(error) = identity::prove(search, goal, number, notes)
                && error.kind() == ErrorKind::False
            {
                return Err(error);
            }
            let error = explain(search, goal, question, verdict)?;
            let message = error.to_string().replacen("no proof found: ", "", 1);
            return Err(if is_false {
                Error::new(ErrorKind::False, message)
            } else {
                error
            });
        }
    };
    let argument = Argument {
        links,
        known: proof.zero.facts.len(),
    };
    proof.used = &proof.needs_of(&argument) | &proof.facts_for(&needs);
    for place in (0..proof.facts.len()).rev() {
        if proof.used.contains(&place) {
            proof.used.extend(&proof.facts[place].needs);
        }
    }
    proof.argument = Some(argument);
    let assumed = proof
        .assumed()
        .map(|divisor| format!("{} ≠ 0", vacuity::brief(divisor)));
    let assumed = assumed.collect::<Vec<_>>().join(", ");
    notes.extend((!assumed.is_empty()).then(|| format!("the claim also assumes {assumed}")));
    Ok(proof)
}

impl FieldProof {
    fn push(&mut self, polynomial: Element, is_zero: bool, fact: Fact) -> usize {
        let known = if is_zero {
            &mut self.zero
        } else {
            &mut self.nonzero
        };
        known.polynomials.push(polynomial);
        known.facts.push(self.facts.len());
        self.facts.push(fact);
        self.facts.len() - 1
    }

    /// The chain that starts with the link of the user's multipliers. Unless the ring divides by
    /// its scale, a search must cancel that.
    fn complete(&self, search: &Search<'_>, question: Question<'_>, link: Link) -> Result<Reply> {
        let (setting, ring) = (search.setting, search.setting.ring());
        let known = |index| {
            let is_it =
                |&fact: &usize| matches!(self.facts[fact].reason, Reason::Given(at) if at == index);
            let place = self.zero.facts.iter().position(is_it);
            place.expect("its divisors are settled")
        };
        let multiples = link.multiples.into_iter();
        let multiples = multiples.map(|(index, m)| (known(index), m)).collect();
        if setting.is_polynomial(&setting.ratio(ring.one(), link.scale.clone())?) {
            return Ok(Ok(vec![Link::new(None, link.scale, multiples)]));
        }
        let lemma = ring.mul(&link.scale, question.goal)?;
        let zero = &[question.zero, std::slice::from_ref(&lemma)].concat();
        let rest = search.ask(Question { zero, ..question }, Purpose::Proof)?;
        let first = Link::new(Some(lemma), ring.one(), multiples);
        Ok(rest.map(|rest| [vec![first], rest].concat()))
    }

    /// The facts that these settled divisors are nonzero.
    fn facts_for(&self, divisors: &BTreeSet<usize>) -> BTreeSet<usize> {
        divisors
            .iter()
            .filter_map(|&divisor| self.settled[divisor].flatten())
            .collect()
    }

    fn needs_of(&self, argument: &Argument) -> BTreeSet<usize> {
        let needs = argument.links.iter().flat_map(|link| {
            let zero = link
                .multiples
                .range(..argument.known)
                .map(|(&index, _)| self.zero.facts[index]);
            zero.chain(link.nonzero.keys().map(|&index| self.nonzero.facts[index]))
        });
        needs.collect()
    }

    /// Takes in the hypotheses whose divisors are settled, and says whether there were any.
    fn take_hypotheses(&mut self, goal: &Goal) -> bool {
        let is_ready = |(_, given): &mut (_, Cleared)| {
            given.needs().iter().all(|&d| self.settled[d].is_some())
        };
        let ready: Vec<_> = self.waiting.extract_if(.., is_ready).collect();
        for (index, given) in &ready {
            let fact = Fact {
                reason: Reason::Given(*index),
                needs: self.facts_for(&given.needs()),
            };
            self.push(given.numerator.clone(), !goal.unequal.contains(index), fact);
        }
        !ready.is_empty()
    }

    /// Shows what divisors it can to be nonzero, and assumes the others if the goal allows that.
    /// A hypothesis that divides can be used only after its divisors, and may then settle more.
    fn settle_divisors(
        &mut self,
        search: &Search<'_>,
        goal: &Goal,
        needed: &BTreeSet<usize>,
    ) -> Result<()> {
        let budget = search.setting.budget();
        let floor = budget.left().saturating_sub(budget.limits.work / DIVISORS);
        let aside = || (budget.left() > floor).then_some(Purpose::Aside);
        self.take_hypotheses(goal);
        for next in 0..self.divisors.len() {
            let mut has_news = next == 0 || self.take_hypotheses(goal);
            while has_news {
                for divisor in next..self.divisors.len() {
                    self.try_to_settle(search, divisor, aside())?;
                }
                has_news = self.take_hypotheses(goal);
            }
            if !goal.assume_divisors {
                let purpose = if needed.contains(&next) {
                    Purpose::Proof
                } else {
                    Purpose::Advice
                };
                self.try_to_settle(search, next, Some(purpose))?;
                continue;
            }
            if self.own.is_some() {
                self.try_to_settle(search, next, aside())?;
            }
            if self.settled[next].is_none() {
                self.own
                    .get_or_insert((self.zero.facts.len(), self.nonzero.facts.len()));
                let (divisor, inner) = &self.divisors[next];
                let fact = Fact {
                    reason: Reason::Assumed(next),
                    needs: self.facts_for(inner),
                };
                self.settled[next] = Some(Some(self.push(divisor.numerator.clone(), false, fact)));
            }
        }
        self.take_hypotheses(goal);
        Ok(())
    }

    /// Without a purpose, it looks only at what needs no search.
    fn try_to_settle(
        &mut self,
        search: &Search<'_>,
        divisor: usize,
        purpose: Option<Purpose>,
    ) -> Result<()> {
        let (ring, numerator) = (
            search.setting.ring(),
            self.divisors[divisor].0.numerator.clone(),
        );
        if self.settled[divisor].is_some() {
            return Ok(());
        }
        if ring.is_one(&numerator)
            || search.has_rationals() && ring.flatten(&numerator)?.numerator.is_constant()
        {
            self.settled[divisor] = Some(None);
        } else if let Some(index) = self
            .nonzero
            .polynomials
            .iter()
            .position(|known| *known == numerator)
        {
            self.settled[divisor] = Some(Some(self.nonzero.facts[index]));
        } else if let Some(purpose) = purpose {
            let zero = &[&self.zero.polynomials[..], std::slice::from_ref(&numerator)].concat();
            let question = Question {
                zero,
                nonzero: &self.nonzero.polynomials,
                goal: &ring.one(),
                in_fields: true,
            };
            if let Ok(links) = search.ask(question, purpose)? {
                let argument = Argument {
                    links,
                    known: self.zero.facts.len(),
                };
                let needs = self.needs_of(&argument);
                let fact = Fact {
                    reason: Reason::Derived(numerator.clone(), argument),
                    needs,
                };
                self.settled[divisor] = Some(Some(self.push(numerator, false, fact)));
            }
        }
        Ok(())
    }

    fn require_settled(&self, divisors: &BTreeSet<usize>) -> Result<()> {
        let Some(&open) = divisors
            .iter()
            .find(|&&divisor| self.settled[divisor].is_none())
        else {
            return Ok(());
        };
        let divisor = &self.divisors[open].0;
        let (name, (source, span)) = (vacuity::brief(divisor), divisor.place);
        let message =
            format!("no proof found: the hypotheses do not show that the divisor {name} is not 0");
        Err(Error::undecided(message)
            .at(source, span)
            .with_help(format!("add the hypothesis {name} ≠ 0")))
    }

    fn is_contradictory(&self, search: &Search<'_>) -> Result<bool> {
        let (zero, nonzero) = (&self.zero.polynomials[..], &self.nonzero.polynomials[..]);
        let own = self
            .own
            .map_or((zero, nonzero), |own| (&zero[..own.0], &nonzero[..own.1]));
        let (mut assumed, mut others) = (Vec::new(), Vec::new());
        for (polynomial, &fact) in nonzero.iter().zip(&self.nonzero.facts) {
            match self.facts[fact].reason {
                Reason::Assumed(divisor) => assumed.push(&self.divisors[divisor].0),
                _ => others.push(polynomial.clone()),
            }
        }
        vacuity::are_contradictory(search, own, (zero, &others), &assumed)
    }

    /// The divisors that the statement must assume.
    fn assumed(&self) -> impl Iterator<Item = &Divisor> {
        self.used
            .iter()
            .filter_map(|&fact| match self.facts[fact].reason {
                Reason::Assumed(divisor) => Some(&self.divisors[divisor].0),
                _ => None,
            })
    }

    pub fn record(&self, recorder: &mut Recorder<'_>, goal: &Goal) -> Result<StepId> {
        let mut sides = |equation: &Equation| expressions(recorder, equation);
        let mut hypotheses = Vec::new();
        for (index, (p, q)) in goal.givens.iter().map(&mut sides).enumerate() {
            let relation = if goal.unequal.contains(&index) {
                Hypothesis::Unequal
            } else {
                Hypothesis::Equal
            };
            hypotheses.push(relation(p, q));
        }
        for divisor in self.assumed() {
            let right = std::mem::take(Builder::new().integer(0_u8)).finish();
            let (p, q) = sides(&Equation {
                left: divisor.expr.clone(),
                right,
            });
            hypotheses.push(Hypothesis::Unequal(p, q));
        }
        let cases: Vec<_> = goal.cases().map(sides).collect();
        let conclusion = match goal.conclusion {
            Conclusion::Unequal => certificate::Conclusion::Unequal(cases[0].0, cases[0].1),
            _ => certificate::Conclusion::Any(cases),
        };

        let (mut facts, mut assumed) = (Vec::new(), goal.givens.len()..);
        for &place in &self.used {
            facts.push(match &self.facts[place].reason {
                Reason::Given(index) => certificate::Fact::Hypothesis(*index),
                Reason::Assumed(_) => certificate::Fact::Hypothesis(assumed.next().unwrap_or(0)),
                Reason::Derived(polynomial, argument) => certificate::Fact::Nonzero {
                    polynomial: recorder.whole(polynomial)?,
                    links: self.record_links(recorder, argument, facts.len())?,
                },
            });
        }
        let argument = self.argument.as_ref().expect("the proof is finished");
        let links = self.record_links(recorder, argument, facts.len())?;
        let statement = Statement::Goal(certificate::Goal {
            hypotheses,
            conclusion,
        });
        Ok(recorder
            .builder
            .step(Rule::Chain(Chain { facts, links }), Vec::new(), statement))
    }

    /// The supposition and the lemmas are numbered from `next`.
    fn record_links(
        &self,
        recorder: &mut Recorder<'_>,
        argument: &Argument,
        next: usize,
    ) -> Result<Vec<certificate::Link>> {
        let number = |fact: usize| self.used.range(..fact).count();
        let zero = |index: usize| match index.checked_sub(argument.known) {
            Some(later) => next + later,
            None => number(self.zero.facts[index]),
        };
        let nonzero = |index: usize| number(self.nonzero.facts[index]);
        argument
            .links
            .iter()
            .map(|link| link.record(recorder, zero, nonzero))
            .collect()
    }
}
