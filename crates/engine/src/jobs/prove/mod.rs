//! Identities, with or without hypotheses.

mod basis;
mod givens;
mod refute;

use std::collections::HashSet;
use std::time::Duration;

use polycert_certificate::Statement;
use polycert_syntax::{Equation, Expr, is_name};

use super::{arithmetic_name, ring_element, timed};
use crate::machine::{Log, Machine};
use crate::record::Recorder;
use crate::setting::{Setting, Value, Variables};
use crate::{Arithmetic, Error, ErrorKind, Options, Outcome, Result, Source};

/// An identity to prove.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Goal {
    /// The name of its claim: up to 200 letters, digits, `_`, `-`, `.` and `'`.
    pub name: String,
    /// The identity.
    pub equation: Equation,
    /// The hypotheses.
    pub givens: Vec<Equation>,
    /// One for each hypothesis `P = Q`, so that `left - right` is the sum of
    /// `multiplier * (P - Q)`; or none, to have them searched for.
    pub multipliers: Vec<Expr>,
}

impl Goal {
    /// A goal without hypotheses.
    pub fn new(name: impl Into<String>, equation: Equation) -> Self {
        Self {
            name: name.into(),
            equation,
            givens: Vec::new(),
            multipliers: Vec::new(),
        }
    }

    fn expressions(&self) -> impl Iterator<Item = &Expr> {
        let equations = std::iter::once(&self.equation).chain(&self.givens);
        equations
            .flat_map(|equation| [&equation.left, &equation.right])
            .chain(&self.multipliers)
    }
}

/// Proves every goal, in one certificate with a claim for each.
///
/// The error lists each goal that is [false](ErrorKind::False) or [undecided](ErrorKind::Undecided).
/// A goal with hypotheses is never called false.
///
/// ```
/// use polycert_engine::{ErrorKind, Goal, Options, prove};
/// use polycert_syntax::Equation;
///
/// let mut goal = Goal::new("circle", Equation::parse("x^4 - y^4 = x^2 - y^2")?);
/// let error = prove(&[goal.clone()], &Options::default()).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::False);
///
/// goal.givens.push(Equation::parse("x^2 + y^2 = 1")?);
/// prove(&[goal], &Options::default())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn prove(goals: &[Goal], options: &Options) -> Result<Outcome> {
    check_goals(goals)?;
    let mut variables = Variables::default();
    goals
        .iter()
        .flat_map(Goal::expressions)
        .for_each(|expr| variables.add_expr(expr, &options.limits));
    let mut setting = Setting::new(options, variables.sorted())?;
    // With hypotheses the checker must be shown what is cancelled, which needs exact flattening.
    if goals.iter().any(|goal| !goal.givens.is_empty()) && !setting.ring().is_integral() {
        setting.set_arithmetic(Arithmetic::Naive);
    }
    let setting = &setting;

    let (mut proofs, mut failures, mut time) = (Vec::new(), Vec::new(), Duration::ZERO);
    for (index, goal) in goals.iter().enumerate() {
        match timed(|| prove_one(setting, goal, index, options)) {
            Ok((proof, spent)) => {
                proofs.push(proof);
                time += spent;
            }
            Err(error) if goals.len() == 1 => return Err(error),
            Err(error) if error.kind() == ErrorKind::Input => return Err(error.within(&goal.name)),
            Err(error) => failures.push(error.within(&goal.name)),
        }
    }
    failures.sort_by_key(|error| error.kind() != ErrorKind::False);
    if let Some(error) = failures.into_iter().reduce(|all, next| all.and(&next)) {
        return Err(error);
    }

    let mut recorder = options.certificate.then(|| Recorder::new(setting));
    if let Some(recorder) = &mut recorder {
        for (goal, (log, multipliers)) in goals.iter().zip(proofs) {
            let mut sides = |equation: &Equation| {
                (
                    recorder.expression(&equation.left),
                    recorder.expression(&equation.right),
                )
            };
            let (left, right) = sides(&goal.equation);
            let statement = Statement::Identity {
                left,
                right,
                givens: goal.givens.iter().map(sides).collect(),
            };
            let multipliers = multipliers
                .iter()
                .map(|multiplier| recorder.value(multiplier))
                .collect::<Result<_>>()?;
            let step = log.record(recorder, statement, multipliers, None)?;
            recorder.builder.claim(&goal.name, step, None);
        }
    }
    Outcome::new(Vec::new(), recorder, arithmetic_name(setting), time)
}

fn check_goals(goals: &[Goal]) -> Result<()> {
    let mut seen = HashSet::new();
    for Goal {
        name,
        givens,
        multipliers,
        ..
    } in goals
    {
        if !(1..=200).contains(&name.chars().count())
            || !is_name(&format!("_{}", name.replace(['-', '.'], "_")))
        {
            return Err(Error::input(format!("{name:?} cannot name an identity"))
                .with_help("a name has up to 200 letters, digits, _, -, . and '"));
        }
        if !seen.insert(name) {
            return Err(Error::input(format!("two identities are named `{name}`")));
        }
        if !multipliers.is_empty() && multipliers.len() != givens.len() {
            let (found, wanted) = (multipliers.len(), givens.len());
            return Err(Error::input(format!(
                "each given needs one multiplier, but there are {wanted} and {found}"
            )));
        }
    }
    if goals.is_empty() {
        Err(Error::input("there is no identity to prove"))
    } else {
        Ok(())
    }
}

/// The log of the goal's run, and a multiplier for each hypothesis.
fn prove_one(
    setting: &Setting,
    goal: &Goal,
    index: usize,
    options: &Options,
) -> Result<(Log, Vec<Value>)> {
    let mut machine = Machine::with_log(setting, Log::new(options, !goal.givens.is_empty()));
    let mut side = |expr: &Expr| {
        let value = machine.run(expr, Source::Goal(index))?;
        if setting.name.matrix.is_some() && value.shape().is_some() {
            return ring_element(setting, value)
                .map_err(|error| error.at(Source::Goal(index), expr.span(expr.root())));
        }
        Ok(value)
    };
    let sides = [side(&goal.equation.left)?, side(&goal.equation.right)?];
    if goal.givens.is_empty() {
        // The checker compares the sides itself, so the last subtraction needs no step.
        if sides[0] == sides[1] || setting.is_zero(&setting.sub(&sides[0], &sides[1])?) {
            return Ok((machine.log, Vec::new()));
        }
        return Err(refute::refute(setting, &goal.equation, &sides)?);
    }
    let [left, right] = sides;
    let difference = machine.subtract(left, right)?;
    let multipliers = givens::multipliers(setting, &mut machine, goal, index, &difference)?;
    Ok((machine.log, multipliers))
}
