//! `doctor`.

use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use polycert_certificate::Limits;
use polycert_engine::Goal;
use polycert_prover::{Error, Prover, Source};
use polycert_syntax::Equation;

use crate::failure::{Failure, Result, Status};
use crate::target::{self, Target};
use crate::{certificate, output, verify};

/// Enough to compile the support library on a slow machine.
const TIMEOUT: Duration = Duration::from_secs(1200);

#[derive(Args)]
pub struct Doctor {
    /// Try only this prover
    #[arg(long, value_name = "PROVER")]
    with: Option<Target>,
}

impl Doctor {
    pub fn run(&self) -> Result {
        let mut options = polycert_engine::Options::default();
        options.certificate = true;
        let identity = Equation::parse("(x + 1)^2 = x^2 + 2*x + 1").expect("it is an equation");
        let outcome =
            polycert_engine::prove(&[Goal::new("claim", identity)], &options).expect("it is true");
        let certificate = outcome.certificate.expect("one was asked for");
        let checked = certificate::check(&certificate, &Limits::default())?;
        output::print_lines([format!(
            "polycert {}: the built-in checker works",
            env!("CARGO_PKG_VERSION")
        )])?;

        let plan = target::plan(&checked, &Default::default())?;
        let mut all_work = true;
        for target in Target::value_variants()
            .iter()
            .filter(|&&target| self.with.is_none_or(|only| only == target))
        {
            let sources = verify::sources(target.export(&plan));
            if let Err(failure) = try_prover(*target, &sources) {
                output::print_lines([format!("{}: does not work", target.language())])?;
                failure.report();
                all_work = false;
            }
        }
        if all_work {
            Ok(())
        } else {
            Err(Failure::silent(Status::Prover))
        }
    }
}

fn try_prover(target: Target, true_claim: &[Source]) -> Result {
    let language = target.language();
    let prover = Prover::find(language)
        .map_err(verify::explain)?
        .with_timeout(TIMEOUT);
    output::print_lines([format!("{language}: found {}", prover.program().display())])?;
    let started = Instant::now();
    let version = verify::check(&prover, true_claim).map_err(verify::explain)?;
    let seconds = started.elapsed().as_secs_f64();
    let false_claim = match target {
        Target::Lean => Source::new("Wrong.lean", "module\nexample : 1 + 1 = 3 := by decide\n"),
        Target::Agda => Source::new(
            "Wrong.agda",
            "open import Agda.Builtin.Equality\nopen import Agda.Builtin.Nat\nwrong : 1 + 1 ≡ 3\nwrong = refl\n",
        ),
    };
    match verify::check(&prover, &[false_claim]) {
        Err(Error::Rejected { .. }) => {}
        Err(other) => return Err(verify::explain(other)),
        Ok(_) => {
            return Err(Failure::new(
                Status::Prover,
                format!("{version} accepts 1 + 1 = 3"),
            ));
        }
    }
    let cache = prover
        .cache()
        .map_or("nowhere; set POLYCERT_CACHE".into(), |folder| {
            format!("in {}", folder.display())
        });
    output::print_lines([
        format!("{language}: {version}"),
        format!("{language}: accepts a true claim ({seconds:.1} s) and rejects a false one"),
        format!("{language}: compiled libraries are kept {cache}"),
    ])
}
