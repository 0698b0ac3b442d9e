//! Identities, which hold in every ring where their hypotheses do.

use polycert_certificate::{Chain, Fact, Rule, Statement, StepId, ValueId};
use polycert_ring::{DecidableEq, Ring, Units};
use polycert_syntax::{Equation, Expr};

use super::chain::{Link, flatten};
use super::explain::explain;
use super::search::{Purpose, Question, Search};
use super::vacuity::{CONTRADICTION, are_contradictory};
use super::{Goal, divisors, multipliers, refute};
use crate::jobs::ring_element;
use crate::machine::{Log, Machine};
use crate::record::Recorder;
use crate::setting::{Setting, Value};
use crate::tower::Element;
use crate::{Error, Result, Source};

/// Writing a proof without its lemmas may take this part of the limit on work.
const FLATTENING: u64 = 20;
/// Listing the divisors may take this part of the limit on work.
const DIVISORS: u64 = 200;

pub(super) struct IdentityProof {
    /// The log of running both sides.
    log: Log,
    /// The denominator of `left - right`.
    denominator: Element,
    givens: Vec<Value>,
    sides_divide: bool,
    givens_divide: bool,
    argument: Argument,
}

enum Argument {
    /// `m` with `numerator of left - right = Σ m * (P - Q)`.
    Multipliers(Vec<Value>),
    /// From the numerators of the givens to that of `left - right`.
    Chain(Vec<Link>),
}

pub(super) fn prove(
    search: &Search<'_>,
    goal: &Goal,
    number: usize,
    notes: &mut Vec<String>,
) -> Result<IdentityProof> {
    let (setting, ring) = (search.setting, search.setting.ring());
    let mut machine = Machine::with_log(setting, Log::new(search.options, !goal.givens.is_empty()));
    let mut side = |expr: &Expr| {
        let value = machine.run(expr, Source::Goal(number))?;
        if setting.name.matrix.is_some() && value.shape().is_some() {
            return ring_element(setting, value)
                .map_err(|error| error.at(Source::Goal(number), expr.span(expr.root())));
        }
        Ok(value)
    };
    let sides = [side(&goal.equation.left)?, side(&goal.equation.right)?];
    let mut proof = IdentityProof {
        log: Log::default(),
        denominator: ring.one(),
        givens: Vec::new(),
        sides_divide: machine.has_divided(),
        givens_divide: false,
        argument: Argument::Multipliers(Vec::new()),
    };
    if goal.givens.is_empty() {
        // The checker compares the sides itself, so the last subtraction needs no step.
        if sides[0] == sides[1] || setting.is_zero(&setting.sub(&sides[0], &sides[1])?) {
            return Ok(IdentityProof {
                log: machine.log,
                ..proof
            });
        }
        let error = refute::refute(setting, &goal.equation, &sides)?;
        return Err(match goal.atoms.is_empty() {
            true => error,
            false => Error::undecided(format!(
                "no proof found: the goal does not hold for all values of its atoms\n{error}"
            )),
        });
    }
    let [left, right] = sides;
    let difference = machine.subtract(left, right)?;
    machine.log.stop();
    let mut machine = Machine::with_log(setting, machine.log);
    for (index, given) in goal.givens.iter().enumerate() {
        let source = Source::Given {
            goal: number,
            index,
        };
        let (left, right) = (
            machine.run(&given.left, source)?,
            machine.run(&given.right, source)?,
        );
        proof.givens.push(setting.sub(&left, &right)?);
    }
    if proof
        .givens
        .iter()
        .chain([&difference])
        .any(|value| value.shape().is_some())
    {
        return Err(divisors::matrices());
    }
    proof.givens_divide = machine.has_divided();
    proof.log = machine.log;
    if let Some(denominator) = difference.denominator() {
        proof.denominator = denominator.clone();
    }

    let zero = &Vec::from_iter(proof.givens.iter().map(|given| given.numerator().clone()));
    let (divisors, are_all) = list_divisors(setting, goal, number);
    let whole = proof
        .givens
        .iter()
        .filter(|given| setting.is_polynomial(given));
    let whole = &Vec::from_iter(whole.map(|given| given.numerator().clone()));
    let target = difference.numerator();
    let asks_for_contradiction = setting.numerators.is_constant(target) && !ring.is_zero(target);
    if !asks_for_contradiction || !divisors.is_empty() {
        let divisors = &Vec::from_iter(&divisors);
        let is_news = are_contradictory(search, (whole, &[]), (zero, &[]), divisors)?
            && !asks_for_contradiction;
        notes.extend(is_news.then(|| CONTRADICTION.into()));
    }
    if !goal.multipliers.is_empty() {
        let multipliers =
            multipliers::of_identity(setting, goal, number, &difference, &proof.givens)?;
        return Ok(IdentityProof {
            argument: Argument::Multipliers(multipliers),
            ..proof
        });
    }
    let question = Question {
        zero,
        nonzero: &[],
        goal: target,
        in_fields: false,
    };
    match search.ask(question, Purpose::Proof)? {
        Ok(links) => Ok(IdentityProof {
            argument: Argument::Chain(links),
            ..proof
        }),
        Err(_) if !are_all => Err(Error::undecided("no proof found by multipliers")
            .with_help("--field lets a proof cancel the divisors")),
        Err(verdict) => {
            let nonzero = &Vec::from_iter(divisors.into_iter().map(|divisor| divisor.numerator));
            Err(explain(
                search,
                goal,
                Question {
                    nonzero,
                    ..question
                },
                verdict,
            )?)
        }
    }
}

/// The divisors that a little work finds, and whether those are all.
fn list_divisors(setting: &Setting, goal: &Goal, number: usize) -> (Vec<divisors::Divisor>, bool) {
    let givens = goal.givens.iter().zip(0..);
    let givens = givens.map(|(given, index)| {
        (
            given,
            Source::Given {
                goal: number,
                index,
            },
        )
    });
    let mut equations = [(&goal.equation, Source::Goal(number))]
        .into_iter()
        .chain(givens);
    let (budget, mut all) = (setting.budget(), Vec::new());
    let result = budget.attempt(budget.limits.work / DIVISORS, || {
        equations.try_for_each(|(equation, source)| {
            divisors::collect(setting, &equation.left, source, &mut all)?;
            divisors::collect(setting, &equation.right, source, &mut all)
        })
    });
    (all, result.is_ok())
}

impl IdentityProof {
    pub fn record(self, recorder: &mut Recorder<'_>, goal: &Goal) -> Result<StepId> {
        let (setting, count) = (recorder.setting, goal.givens.len());
        let sides = expressions(recorder, &goal.equation);
        let givens: Vec<_> = goal
            .givens
            .iter()
            .map(|given| expressions(recorder, given))
            .collect();
        let links = match &self.argument {
            Argument::Multipliers(multipliers) => {
                return self.record_run(recorder, sides, givens, multipliers);
            }
            Argument::Chain(links) => links,
        };
        // The rule `chain` knows nothing of matrices and takes no premise for a given's inverses, and
        // a prover's lemmas have no denominators.
        let mut needs_flat = links.len() == 1 || setting.name.matrix.is_some();
        needs_flat |= self.givens_divide && !self.log.unproved_units(setting)?.is_empty();
        let stated = &self.with_numerators(setting, links);
        let lemmas = stated.iter().flat_map(|link| &link.polynomial);
        for lemma in lemmas.chain(self.givens.iter().map(Value::numerator)) {
            needs_flat |= setting.ring().flatten(lemma)?.denominator.is_some();
        }
        if needs_flat {
            let help = "the proof is too large without its lemmas; with --field the certificate keeps them";
            let work = setting.budget().limits.work / FLATTENING;
            let flat = setting
                .budget()
                .attempt(work, || flatten(setting.ring(), links.clone(), count))
                .map_err(|error| error.with_help(help))?;
            let multipliers = (0..count).map(|fact| self.multiplier(setting, &flat, fact));
            return self.record_run(
                recorder,
                sides,
                givens,
                &multipliers.collect::<Result<Vec<_>>>()?,
            );
        }

        let links = stated;
        let (last, lemmas) = links.split_last().expect("a chain has a link");
        let (mut premises, mut kept) = (Vec::new(), &links[..]);
        // The rule `chain` runs no division in the sides, nor in the givens of its premise.
        if self.sides_divide {
            let (mut needed, mut multipliers) = (Vec::new(), Vec::new());
            for &fact in last.multiples.keys() {
                let lemma = fact.checked_sub(count).map(|at| &lemmas[at].polynomial);
                let polynomial = match lemma {
                    Some(Some(lemma)) => lemma,
                    _ => self.givens[fact].numerator(),
                };
                let text = format!("{} = 0", setting.print(&Value::Whole(polynomial.clone()))?);
                let equation =
                    Equation::parse(&text).map_err(|error| Error::input(error.to_string()))?;
                needed.push(expressions(recorder, &equation));
                multipliers.push(self.multiplier(setting, last, fact)?);
            }
            premises.push(self.record_run(recorder, sides, needed, &multipliers)?);
            kept = lemmas;
        }
        let used: Vec<usize> = (0..count)
            .filter(|fact| links.iter().any(|link| link.multiples.contains_key(fact)))
            .collect();
        let number =
            |fact: usize| used.partition_point(|&given| given < fact) + fact.saturating_sub(count);
        let chain = Chain {
            facts: used.iter().map(|&index| Fact::Hypothesis(index)).collect(),
            links: kept
                .iter()
                .map(|link| link.record(recorder, number, |index| index))
                .collect::<Result<_>>()?,
        };
        let statement = Statement::Identity {
            left: sides.0,
            right: sides.1,
            givens,
        };
        Ok(recorder
            .builder
            .step(Rule::Chain(chain), premises, statement))
    }

    /// The links, after a lemma for the numerator of each given with a denominator that they use.
    /// To the rule `chain`, a given is its whole difference.
    fn with_numerators(&self, setting: &Setting, links: &[Link]) -> Vec<Link> {
        let (count, mut all) = (self.givens.len(), Vec::new());
        let mut places = Vec::from_iter(0..count);
        for (fact, given) in self.givens.iter().enumerate() {
            if let Some(denominator) = given.denominator()
                && links.iter().any(|link| link.multiples.contains_key(&fact))
            {
                places[fact] = count + all.len();
                let (lemma, one) = (given.numerator().clone(), setting.ring().one());
                all.push(Link::new(
                    Some(lemma),
                    one,
                    [(fact, denominator.clone())].into(),
                ));
            }
        }
        places.extend((count + all.len()..).take(links.len()));
        for mut link in links.iter().cloned() {
            let multiples = link.multiples.into_iter();
            link.multiples = multiples.map(|(fact, m)| (places[fact], m)).collect();
            all.push(link);
        }
        all
    }

    /// What the whole difference of a fact is multiplied by, once a link is divided by its scale.
    fn multiplier(&self, setting: &Setting, link: &Link, fact: usize) -> Result<Value> {
        let (ring, Some(multiplier)) = (setting.ring(), link.multiples.get(&fact)) else {
            return Ok(setting.zero());
        };
        let multiplier = match self.givens.get(fact).and_then(Value::denominator) {
            Some(denominator) => ring.mul(multiplier, denominator)?,
            None => multiplier.clone(),
        };
        Ok(match ring.try_inverse(&link.scale)? {
            Some(inverse) => Value::Whole(ring.mul(&multiplier, &inverse)?),
            None => setting.reduced(multiplier, link.scale.clone())?,
        })
    }

    /// The step that runs both sides. Each multiplier is put over the denominator of their
    /// difference, since any other could vanish where the goal's divisors do not.
    fn record_run(
        &self,
        recorder: &mut Recorder<'_>,
        (left, right): (ValueId, ValueId),
        givens: Vec<(ValueId, ValueId)>,
        multipliers: &[Value],
    ) -> Result<StepId> {
        let (setting, mut recorded) = (recorder.setting, Vec::new());
        for multiplier in multipliers {
            let below = match multiplier.denominator() {
                _ if setting.is_zero(multiplier) => setting.ring().one(),
                Some(own) => setting.ring().mul(own, &self.denominator)?,
                None => self.denominator.clone(),
            };
            recorded.push(recorder.value(&setting.ratio(multiplier.numerator().clone(), below)?)?);
        }
        self.log.record(
            recorder,
            Statement::Identity {
                left,
                right,
                givens,
            },
            recorded,
            None,
        )
    }
}

pub(super) fn expressions(recorder: &mut Recorder<'_>, equation: &Equation) -> (ValueId, ValueId) {
    (
        recorder.expression(&equation.left),
        recorder.expression(&equation.right),
    )
}
