//! Identities in rings and goals in fields, with or without hypotheses.

mod chain;
mod divisors;
mod explain;
mod field;
mod identity;
mod multipliers;
mod refute;
mod search;
mod vacuity;

use std::collections::HashSet;
use std::time::Duration;

use polycert_syntax::{Equation, Expr, is_name};

use super::{arithmetic_name, timed};
use crate::record::Recorder;
use crate::setting::{Setting, Variables};
use crate::{Arithmetic, Error, ErrorKind, Options, Outcome, Result};
use search::Search;

/// What to prove: an identity, which holds in every ring over that of the job, or a goal in fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Goal {
    /// The name of its claim: up to 200 letters, digits, `_`, `-`, `.` and `'`.
    pub name: String,
    /// The conclusion, as [`Goal::conclusion`] reads it.
    pub equation: Equation,
    /// The hypotheses.
    pub givens: Vec<Equation>,
    /// One for each hypothesis `P = Q`, so that `left - right` is the sum of
    /// `multiplier * (P - Q)`; or none, to have them searched for. With cases, that sum is the
    /// product of their differences, and for [`Conclusion::False`] it is 1.
    pub multipliers: Vec<Expr>,
    /// The places in `givens` of the hypotheses that say `P ≠ Q`.
    pub unequal: Vec<usize>,
    /// What is said of `equation`.
    pub conclusion: Conclusion,
    /// Whether the claim is only about fields, so that a proof may cancel and take roots.
    /// An inequation, a disjunction or `False` implies that.
    pub field: bool,
    /// Whether a goal in fields gains the hypothesis `d ≠ 0` for a divisor that may be zero, as
    /// it does by default. Otherwise such a goal is not proved.
    pub assume_divisors: bool,
    /// Variables that stand for terms outside ring arithmetic, each with that term's text.
    /// A goal that has some is never called false.
    pub atoms: Vec<(String, String)>,
}

/// What a [`Goal`] says of its equation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conclusion {
    /// It holds.
    #[default]
    Equal,
    /// It does not hold.
    Unequal,
    /// It holds, or one of these does.
    Or(Vec<Equation>),
    /// Nothing: the hypotheses are contradictory.
    False,
}

impl Goal {
    /// A goal without hypotheses.
    pub fn new(name: impl Into<String>, equation: Equation) -> Self {
        Self {
            name: name.into(),
            equation,
            givens: Vec::new(),
            multipliers: Vec::new(),
            unequal: Vec::new(),
            conclusion: Conclusion::Equal,
            field: false,
            assume_divisors: true,
            atoms: Vec::new(),
        }
    }

    /// The equations that the conclusion speaks of.
    fn cases(&self) -> impl Iterator<Item = &Equation> {
        let (first, others) = match &self.conclusion {
            Conclusion::Equal | Conclusion::Unequal => (Some(&self.equation), &[][..]),
            Conclusion::Or(others) => (Some(&self.equation), &others[..]),
            Conclusion::False => (None, &[][..]),
        };
        first.into_iter().chain(others)
    }

    fn is_in_fields(&self) -> bool {
        self.field || !self.unequal.is_empty() || self.conclusion != Conclusion::Equal
    }

    /// Whether a failure means that the goal is false.
    fn is_plain_equation(&self) -> bool {
        self.givens.is_empty() && self.atoms.is_empty() && self.conclusion == Conclusion::Equal
    }

    fn expressions(&self) -> impl Iterator<Item = &Expr> {
        let equations = self.cases().chain(&self.givens);
        equations
            .flat_map(|equation| [&equation.left, &equation.right])
            .chain(&self.multipliers)
    }
}

/// Proves every goal, in one certificate with a claim for each.
///
/// The error lists each goal that is [false](ErrorKind::False) or [undecided](ErrorKind::Undecided).
/// A goal with hypotheses is never called false. A divisor that a short search shows to be zero
/// under the hypotheses is an [error of the input](ErrorKind::Input). [`Outcome::notes`] says if
/// that search found the hypotheses to be contradictory, and which divisors a goal in fields assumes
/// to be nonzero.
///
/// ```
/// use polycert_engine::{Conclusion, ErrorKind, Goal, Options, prove};
/// use polycert_syntax::Equation;
///
/// let mut goal = Goal::new("circle", Equation::parse("x^4 - y^4 = x^2 - y^2")?);
/// let error = prove(&[goal.clone()], &Options::default()).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::False);
///
/// goal.givens.push(Equation::parse("x^2 + y^2 = 1")?);
/// prove(&[goal], &Options::default())?;
///
/// let mut cases = Goal::new("cases", Equation::parse("x = y")?);
/// cases.conclusion = Conclusion::Or(vec![Equation::parse("x = -y")?]);
/// cases.givens.push(Equation::parse("x^2 = y^2")?);
/// prove(&[cases], &Options::default())?;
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

    let search = Search::new(setting, options)?;

    let (mut proofs, mut failures, mut time) = (Vec::new(), Vec::new(), Duration::ZERO);
    let mut notes = Vec::new();
    for (index, goal) in goals.iter().enumerate() {
        let mut own = Vec::new();
        let prove_one = || match goal.is_in_fields() {
            true => field::prove(&search, goal, index, &mut own).map(Proof::Field),
            false => identity::prove(&search, goal, index, &mut own).map(Proof::Identity),
        };
        match timed(prove_one) {
            Ok((proof, spent)) => {
                proofs.push(proof);
                time += spent;
            }
            Err(error) if goals.len() == 1 => return Err(error),
            Err(error) if error.kind() == ErrorKind::Input => return Err(error.within(&goal.name)),
            Err(error) => failures.push(error.within(&goal.name)),
        }
        let named = |note| {
            if goals.len() == 1 {
                note
            } else {
                format!("{}: {note}", goal.name)
            }
        };
        notes.extend(own.into_iter().map(named));
    }
    failures.sort_by_key(|error| error.kind() != ErrorKind::False);
    if let Some(error) = failures.into_iter().reduce(|all, next| all.and(&next)) {
        return Err(error);
    }

    let mut recorder = options.certificate.then(|| Recorder::new(setting));
    if let Some(recorder) = &mut recorder {
        for (goal, proof) in goals.iter().zip(proofs) {
            let step = match proof {
                Proof::Identity(proof) => proof.record(recorder, goal)?,
                Proof::Field(proof) => proof.record(recorder, goal)?,
            };
            recorder.builder.claim(&goal.name, step, None);
            let occurs = |(name, _): &&(String, String)| {
                setting
                    .column(name)
                    .is_some_and(|column| column < setting.variables)
            };
            recorder
                .builder
                .atoms(goal.atoms.iter().filter(occurs).cloned().collect());
        }
    }
    let mut outcome = Outcome::new(Vec::new(), recorder, arithmetic_name(setting), time)?;
    outcome.notes.splice(0..0, notes);
    Ok(outcome)
}

enum Proof {
    Identity(identity::IdentityProof),
    Field(field::FieldProof),
}

fn check_goals(goals: &[Goal]) -> Result<()> {
    let mut seen = HashSet::new();
    for goal in goals {
        let Goal {
            name,
            givens,
            multipliers,
            ..
        } = goal;
        if !(1..=200).contains(&name.chars().count())
            || !is_name(&format!("_{}", name.replace(['-', '.'], "_")))
        {
            return Err(Error::input(format!("{name:?} cannot name an identity"))
                .with_help("a name has up to 200 letters, digits, _, -, . and '"));
        }
        if !seen.insert(name) {
            return Err(Error::input(format!("two identities are named `{name}`")));
        }
        let (found, wanted) = (multipliers.len(), multipliers::equations(goal).count());
        if found != 0 && found != wanted {
            return Err(Error::input(format!(
                "each given equation needs one multiplier, but there are {wanted} and {found}"
            )));
        }
        if goal.unequal.iter().any(|&index| index >= givens.len()) {
            return Err(Error::input(format!(
                "`{name}` has an inequation that is not among its givens"
            )));
        }
        if found != 0 && goal.conclusion == Conclusion::Unequal {
            return Err(Error::input(format!(
                "`{name}` concludes an inequation, which takes no multipliers"
            ))
            .with_help("leave them out, or write `P = Q → False` and give `P = Q` one too"));
        }
    }
    if goals.is_empty() {
        Err(Error::input("there is no identity to prove"))
    } else {
        Ok(())
    }
}
