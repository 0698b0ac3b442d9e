//! `prove`.

use clap::Args;
use polycert_engine::{Goal, Source};
use polycert_syntax::{Hypothesis, Reader};

use crate::failure::{Failure, Result};
use crate::job::{Job, JobFlags};
use crate::{input, output};

#[derive(Args)]
pub struct Prove {
    /// The identity: text, @FILE, or - for standard input. A file may hold many, each as
    /// `name: LHS = RHS`, perhaps followed by `given P = Q`
    #[arg(value_name = "LHS = RHS", allow_hyphen_values = true, value_parser = input::operand)]
    identities: String,
    /// A hypothesis for every identity; may be repeated
    #[arg(long, value_name = "P = Q", allow_hyphen_values = true, value_parser = input::operand)]
    given: Vec<String>,
    /// One for each --given, in order, such that LHS - RHS is the sum of M*(P - Q)
    /// [default: found by division]
    #[arg(long, value_name = "M", allow_hyphen_values = true, value_parser = input::operand)]
    multiplier: Vec<String>,
    #[command(flatten)]
    flags: JobFlags,
}

impl Prove {
    pub fn run(&self) -> Result {
        let mut job = Job::new(&self.flags)?;
        let identities = job.read(&self.identities, "identity", Reader::identities)?;
        let is_alone = identities.len() == 1;
        let mut goals = Vec::new();
        for (place, identity) in identities.into_iter().enumerate() {
            let name = identity.name.unwrap_or_else(|| {
                if is_alone {
                    "claim".into()
                } else {
                    format!("claim{}", place + 1)
                }
            });
            let mut goal = Goal::new(name, identity.goal);
            job.stands_for([Source::Goal(place)]);
            identity
                .given
                .iter()
                .for_each(|hypothesis| assume(&mut job, place, &mut goal, hypothesis));
            goals.push(goal);
        }
        for argument in &self.given {
            let hypothesis = job.read(argument, "--given", Reader::hypothesis)?;
            goals
                .iter_mut()
                .enumerate()
                .for_each(|(place, goal)| assume(&mut job, place, goal, &hypothesis));
        }
        for argument in &self.multiplier {
            let multiplier = job.read(argument, "--multiplier", Reader::expr)?;
            for (place, goal) in goals.iter_mut().enumerate() {
                job.stands_for([Source::Multiplier {
                    goal: place,
                    index: goal.multipliers.len(),
                }]);
                goal.multipliers.push(multiplier.clone());
            }
        }
        goals.iter().try_for_each(require_all_multipliers_or_none)?;
        let verdicts = goals.iter().map(|goal| {
            if is_alone {
                "true".into()
            } else {
                format!("{}: true", goal.name)
            }
        });
        job.run_and_print(
            |options| polycert_engine::prove(&goals, options),
            |_| output::print_lines(verdicts),
        )
    }
}

/// Adds a hypothesis from the job's last input to the goal at `place`.
fn assume(job: &mut Job, place: usize, goal: &mut Goal, hypothesis: &Hypothesis) {
    job.stands_for([Source::Given {
        goal: place,
        index: goal.givens.len(),
    }]);
    goal.givens.push(hypothesis.equation.clone());
    if let Some(multiplier) = &hypothesis.multiplier {
        job.stands_for([Source::Multiplier {
            goal: place,
            index: goal.multipliers.len(),
        }]);
        goal.multipliers.push(multiplier.clone());
    }
}

fn require_all_multipliers_or_none(goal: &Goal) -> Result {
    let (givens, multipliers) = (goal.givens.len(), goal.multipliers.len());
    if multipliers == 0 || multipliers == givens {
        return Ok(());
    }
    let message = format!(
        "`{}` needs one multiplier for each hypothesis, or none: it has {multipliers} for {givens}",
        goal.name
    );
    Err(Failure::usage(message).with_help(["give 0 for a hypothesis that is not needed"]))
}
