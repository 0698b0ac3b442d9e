//! `export`.

use std::path::PathBuf;

use clap::Args;
use polycert_plan::{File, Options, Role};

use crate::failure::{Failure, Result};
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
    #[arg(short, long, value_name = "DIR", required_unless_present = "term")]
    output: Option<PathBuf>,
    /// Write no folder, but print the first theorem's proof as one term, after the imports that it needs
    #[arg(long, conflicts_with_all = ["output", "toolchain"])]
    term: bool,
    /// Follow the certificate step by step, in place of the fastest route to the same theorem
    #[arg(long)]
    steps: bool,
    /// The name of the theorem [default: the claim's name]
    #[arg(long)]
    name: Option<String>,
    /// The name of the module that holds the theorem
    #[arg(long, value_name = "NAME", default_value = "Claim")]
    module: String,
    /// The Lean that Lake builds the folder with, such as v4.34.0 or stable [default: the one that
    /// the folder has, or else the oldest that works]
    #[arg(long, value_name = "VERSION", value_parser = toolchain)]
    toolchain: Option<String>,
    #[command(flatten)]
    limits: LimitFlags,
}

/// A toolchain's full name, as elan reads it from `lean-toolchain`.
fn toolchain(text: &str) -> std::result::Result<String, &'static str> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "./:_-".contains(c);
    if !text.starts_with(|c: char| c.is_ascii_alphanumeric()) || !text.chars().all(is_plain) {
        return Err(
            "expected a version such as v4.34.0, or a name such as leanprover/lean4:stable",
        );
    }
    Ok(match text {
        _ if text.contains(['/', ':']) => text.to_owned(),
        _ if text.starts_with(|c: char| c.is_ascii_digit()) => format!("leanprover/lean4:v{text}"),
        _ => format!("leanprover/lean4:{text}"),
    })
}

impl Export {
    pub fn run(&self) -> Result {
        if self.toolchain.is_some() && self.to != Target::Lean {
            return Err(Failure::usage("--toolchain applies to an export to Lean"));
        }
        let limits = self.limits.limits();
        let certificate = certificate::load(&self.certificate, &limits)?;
        let mut options = Options::default();
        options.steps = self.steps;
        options.name = self.name.clone();
        options.module = Some(self.module.clone());
        let plan = target::plan(&certificate::check(&certificate, &limits)?, &options)?;
        plan.gaps.iter().for_each(output::note);
        let Some(directory) = &self.output else {
            let proof = self.to.proof_term(&plan).expect("a plan has a theorem");
            return output::print_lines([proof.imports.as_str(), proof.term.trim_end()]);
        };
        let mut project = self.to.export(&plan);
        let is_toolchain = |file: &File| file.path == folder::TOOLCHAIN;
        if let Some(name) = &self.toolchain {
            let file = project.files.iter_mut().find(|file| is_toolchain(file));
            file.expect("an export to Lean has a toolchain").text = format!("{name}\n");
        } else if directory.join(folder::TOOLCHAIN).is_file() {
            project.files.retain(|file| !is_toolchain(file));
        }
        let main = project
            .files
            .iter()
            .rfind(|file| file.role == Role::Proof)
            .expect("an export has a proof");
        folder::write(directory, &project.files, &main.path)?;
        output::print_lines([directory.join(&main.path).display()])
    }
}
