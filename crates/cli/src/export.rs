//! `export`.

use std::path::PathBuf;

use clap::Args;
use polycert_plan::{Options, Role};

use crate::failure::Result;
use crate::limits::LimitFlags;
use crate::target::{self, Target};
use crate::{certificate, folder, output};

#[derive(Args)]
pub struct Export {
    /// The certificate, or - for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// The prover
    #[arg(long, value_name = "PROVER")]
    to: Target,
    /// The folder. Files in it that polycert did not write are never replaced
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Follow the certificate step by step, in place of the fastest route to the same theorem
    #[arg(long)]
    steps: bool,
    /// The name of the theorem [default: the claim's name]
    #[arg(long)]
    name: Option<String>,
    /// The name of the module that holds the theorem
    #[arg(long, value_name = "NAME", default_value = "Claim")]
    module: String,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Export {
    pub fn run(&self) -> Result {
        let limits = self.limits.limits();
        let certificate = certificate::load(&self.certificate, &limits)?;
        let mut options = Options::default();
        options.steps = self.steps;
        options.name = self.name.clone();
        options.module = Some(self.module.clone());
        let plan = target::plan(&certificate::check(&certificate, &limits)?, &options)?;
        plan.gaps.iter().for_each(output::note);
        let project = self.to.export(&plan);
        let main = project
            .files
            .iter()
            .rfind(|file| file.role == Role::Proof)
            .expect("an export has a proof");
        folder::write(&self.output, &project.files, &main.path)?;
        output::print_lines([self.output.join(&main.path).display()])
    }
}
