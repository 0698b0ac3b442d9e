//! `prove`.

use clap::{Args, ValueEnum};
use polycert_engine::{Conclusion, ErrorKind, Goal, Options, Outcome, Source};
use polycert_syntax::{Base, Equation, GoalTexts, Reading, RingName, Sequent, Statement};

use crate::failure::{Failure, Result, Status};
use crate::job::{Job, JobFlags};
use crate::{input, output};

/// The atoms that a message lists.
const MAX_SHOWN_ATOMS: usize = 24;

#[derive(Args)]
pub struct Prove {
    /// The goal: text, @FILE, or - for standard input. It is `LHS = RHS`, `LHS ≠ RHS`, `False` or
    /// equations joined by `∨`, perhaps after hypotheses and `→`; or a Lean theorem's header, or
    /// the infoview's text. A file may hold many, each as `name: GOAL`, perhaps followed by
    /// `given P = Q`
    #[arg(value_name = "GOAL", allow_hyphen_values = true, value_parser = input::operand)]
    goals: String,
    /// A hypothesis for every goal, `P = Q` or `P ≠ Q` (also `P != Q`); may be repeated
    #[arg(long, value_name = "P = Q", allow_hyphen_values = true, value_parser = input::operand)]
    given: Vec<String>,
    /// One for each given equation, in order, such that LHS - RHS is the sum of M*(P - Q)
    /// [default: found by a search]
    #[arg(long, value_name = "M", allow_hyphen_values = true, value_parser = input::operand)]
    multiplier: Vec<String>,
    /// Claim the goal only in fields, so that its proof may cancel and take roots. `≠`, `∨` and a
    /// Lean type that is a field imply it
    #[arg(long)]
    field: bool,
    /// With `lean`, `f x` is an application, and a term that is not ring arithmetic is a variable.
    /// A header or `⊢` implies it
    #[arg(long, value_name = "S")]
    syntax: Option<Syntax>,
    #[command(flatten)]
    flags: JobFlags,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Syntax {
    Lean,
}

/// A statement, and which of its readings is to be proved.
struct Claim {
    name: String,
    statement: Statement,
    chosen: usize,
}

impl Prove {
    pub fn run(&self) -> Result {
        let mut job = Job::new(&self.flags)?;
        let (mut claims, first_input) = self.read(&mut job)?;
        let outcome = job.watch(|options| prove(&mut claims, options))?;

        let is_alone = claims.len() == 1;
        let named = |claim: &Claim, text: &str| match is_alone {
            true => text.to_owned(),
            false => format!("{}: {text}", claim.name),
        };
        if let Some(ring) = common_ring(&claims)?.filter(|ring| ring.base != Base::Integers) {
            output::note(format_args!("the ring is {ring}, as the type says"));
        }
        for claim in &claims {
            for note in claim.notes(outcome.is_ok()) {
                output::note(named(claim, &note));
            }
        }
        match outcome {
            Ok(outcome) => job.finish(outcome, |_| {
                output::print_lines(claims.iter().map(|claim| named(claim, "true")))
            }),
            Err(error) => {
                locate(&mut job, &claims, first_input);
                // With several statements, the error has a line for each that failed.
                let text = error.to_string();
                let has_failed = |claim: &&Claim| {
                    is_alone
                        || claim
                            .goals()
                            .any(|goal| text.contains(&format!("{}: ", goal.name)))
                };
                let failed: Vec<_> = claims.iter().filter(has_failed).collect();
                let failure = match error.kind() {
                    ErrorKind::Input => return Err(job.explain(&error)),
                    ErrorKind::False if !failed.iter().all(|claim| claim.reading().is_exact) => {
                        Failure::new(Status::Undecided, format_args!("not an identity of polynomials: {error}"))
                            .with_help(["it may yet hold by what was skipped, or by what is known of its type and its constants"])
                    }
                    _ => job.explain(&error),
                };
                let atoms = failed
                    .iter()
                    .filter_map(|claim| Some(named(claim, &claim.atoms()?)));
                Err(failure.with_help(atoms.map(|atoms| format!("{atoms}; nothing is known of them but the hypotheses, to which --given adds"))))
            }
        }
    }

    /// Also gives the job's number for the first text.
    fn read(&self, job: &mut Job) -> Result<(Vec<Claim>, usize)> {
        let mut arguments = vec![(self.goals.as_str(), "identity")];
        arguments.extend(self.given.iter().map(|given| (given.as_str(), "--given")));
        arguments.extend(
            self.multiplier
                .iter()
                .map(|multiplier| (multiplier.as_str(), "--multiplier")),
        );
        let (statements, first_input) = job.read_together(&arguments, |reader, texts| {
            let (givens, multipliers) = texts[1..].split_at(self.given.len());
            let (is_lean, field) = (self.syntax == Some(Syntax::Lean), self.field);
            reader.goals(&GoalTexts {
                goals: texts[0],
                givens,
                multipliers,
                is_lean,
                field,
            })
        })?;
        let is_alone = statements.len() == 1;
        let claim = |(statement, number): (Statement, usize)| {
            let unnamed = || {
                if is_alone {
                    "claim".into()
                } else {
                    format!("claim{number}")
                }
            };
            let claim = Claim {
                name: statement.name.clone().unwrap_or_else(unnamed),
                statement,
                chosen: 0,
            };
            claim.require_all_multipliers_or_none().map(|()| claim)
        };
        let claims = statements
            .into_iter()
            .zip(1..)
            .map(claim)
            .collect::<Result<_>>()?;
        Ok((claims, first_input))
    }
}

/// Proves the first reading of each statement, or else chooses the first of each that succeeds.
fn prove(claims: &mut [Claim], options: &Options) -> Result<polycert_engine::Result<Outcome>> {
    let run = |claims: &[Claim], options: &Options| {
        let mut options = options.clone();
        options.ring = common_ring(claims)?.cloned().or(options.ring);
        let goals: Vec<_> = claims.iter().flat_map(Claim::goals).collect();
        Ok(polycert_engine::prove(&goals, &options))
    };
    if let [claim] = claims {
        let mut failures = Vec::new();
        for place in 0..claim.statement.readings.len() {
            claim.chosen = place;
            match run(std::slice::from_ref(claim), options)? {
                Ok(outcome) => return Ok(Ok(outcome)),
                Err(error) => failures.push(error),
            }
        }
        claim.chosen = claim.statement.fullest;
        return Ok(Err(failures.swap_remove(claim.chosen)));
    }
    let mut trial = options.clone();
    trial.certificate = false;
    for claim in claims
        .iter_mut()
        .filter(|claim| claim.statement.readings.len() > 1)
    {
        // A failure is reported by the run of them all.
        _ = prove(std::slice::from_mut(claim), &trial)?;
    }
    run(claims, options)
}

/// The ring that the statements' types set. A certificate has one ring.
fn common_ring(claims: &[Claim]) -> Result<Option<&RingName>> {
    let mut rings = claims
        .iter()
        .filter_map(|claim| Some((&claim.name, claim.reading().ring.as_ref()?)));
    let Some((first, ring)) = rings.next() else {
        return Ok(None);
    };
    match rings.find(|(_, other)| *other != ring) {
        Some((second, other)) => Err(Failure::usage(format!(
            "`{first}` is over {ring}, but `{second}` is over {other}"
        ))
        .with_help(["one run has one ring: prove them apart, or choose it with --ring"])),
        None => Ok(Some(ring)),
    }
}

/// Tells the job which text holds each part of each goal.
fn locate(job: &mut Job, claims: &[Claim], first_input: usize) {
    let readings = claims.iter().map(Claim::reading);
    let goals =
        readings.flat_map(|reading| reading.goals.iter().map(move |sequent| (reading, sequent)));
    for (goal, (reading, sequent)) in goals.enumerate() {
        job.input_stands_for(first_input, Source::Goal(goal));
        for (index, premise) in sequent.premises.iter().enumerate() {
            job.input_stands_for(first_input + premise.text, Source::Given { goal, index });
        }
        for (index, (_, text)) in reading.multipliers.iter().enumerate() {
            job.input_stands_for(first_input + text, Source::Multiplier { goal, index });
        }
    }
}

impl Claim {
    fn reading(&self) -> &Reading {
        &self.statement.readings[self.chosen]
    }

    fn goals(&self) -> impl Iterator<Item = Goal> {
        let sequents = &self.reading().goals;
        sequents
            .iter()
            .zip(1..)
            .map(|(sequent, number)| match sequents.len() {
                1 => self.goal(self.name.clone(), sequent),
                _ => self.goal(format!("{}_{number}", self.name), sequent),
            })
    }

    fn goal(&self, name: String, sequent: &Sequent) -> Goal {
        let (equation, conclusion) = match &sequent.conclusion {
            polycert_syntax::Conclusion::Unequal(equation) => {
                (equation.clone(), Conclusion::Unequal)
            }
            polycert_syntax::Conclusion::Any(cases) => match &cases[..] {
                [] => (
                    Equation::parse("1 = 0").expect("it is an equation"),
                    Conclusion::False,
                ),
                [only] => (only.clone(), Conclusion::Equal),
                [first, others @ ..] => (first.clone(), Conclusion::Or(others.to_vec())),
            },
        };
        let (reading, premises) = (self.reading(), &sequent.premises);
        let mut goal = Goal::new(name, equation);
        goal.conclusion = conclusion;
        goal.givens = premises
            .iter()
            .map(|premise| premise.equation.clone())
            .collect();
        goal.unequal = (0..premises.len())
            .filter(|&place| premises[place].is_unequal)
            .collect();
        goal.multipliers = reading
            .multipliers
            .iter()
            .map(|(multiplier, _)| multiplier.clone())
            .collect();
        goal.field = sequent.field;
        goal.assume_divisors = reading.may_assume_divisors;
        goal.atoms.clone_from(&reading.atoms);
        goal
    }

    fn notes(&self, is_proved: bool) -> Vec<String> {
        let (mut notes, count) = (self.reading().notes.clone(), self.reading().goals.len());
        notes.dedup();
        if count > 1 {
            notes.push(format!(
                "its parts are the claims `{0}_1` to `{0}_{count}`",
                self.name
            ));
        }
        notes.extend(self.atoms().filter(|_| is_proved));
        notes
    }

    /// Which variable stands for which term.
    fn atoms(&self) -> Option<String> {
        let atoms = &self.reading().atoms;
        let mut shown: Vec<_> = (atoms.iter().take(MAX_SHOWN_ATOMS))
            .map(|(name, text)| format!("`{text}` as {name}"))
            .collect();
        shown.extend(
            atoms
                .get(MAX_SHOWN_ATOMS)
                .map(|_| format!("and {} more", atoms.len() - MAX_SHOWN_ATOMS)),
        );
        (!atoms.is_empty()).then(|| format!("atoms are read as variables: {}", shown.join(", ")))
    }

    fn require_all_multipliers_or_none(&self) -> Result {
        let multipliers = self.reading().multipliers.len();
        let equations = |goal: &Sequent| goal.premises.iter().filter(|p| !p.is_unequal).count();
        let mut counts = self.reading().goals.iter().map(equations);
        let Some(givens) = counts.find(|&givens| multipliers != 0 && multipliers != givens) else {
            return Ok(());
        };
        let message = format!(
            "`{}` needs one multiplier for each given equation, or none: it has {multipliers} for {givens}",
            self.name
        );
        Err(Failure::usage(message).with_help(["give 0 for a hypothesis that is not needed"]))
    }
}
