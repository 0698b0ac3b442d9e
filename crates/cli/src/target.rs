//! The provers as the command line names them, each with its exporter.

use clap::ValueEnum;
use polycert_checker::Checked;
use polycert_plan::{File, Options, Plan, Project, ProofTerm};
use polycert_prover::Language;

use crate::failure::{Failure, Result, Status};
use crate::{output, progress};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Target {
    Lean,
    Agda,
}

impl Target {
    pub fn language(self) -> Language {
        match self {
            Self::Lean => Language::Lean,
            Self::Agda => Language::Agda,
        }
    }

    /// Every file of the support library, as this program holds it.
    pub fn library(self) -> Vec<File> {
        match self {
            Self::Lean => polycert_lean_export::library(),
            Self::Agda => polycert_agda_export::library(),
        }
    }

    pub fn proof_term(self, plan: &Plan) -> Option<ProofTerm> {
        match self {
            Self::Lean => polycert_lean_export::proof_term(plan),
            Self::Agda => polycert_agda_export::proof_term(plan),
        }
    }

    pub fn export(self, plan: &Plan) -> Project {
        progress::spinner("writing the proof", || match self {
            Self::Lean => polycert_lean_export::export(plan),
            Self::Agda => polycert_agda_export::export(plan),
        })
    }
}

/// Plans the theorems, and tells the user where they cannot follow the certificate's steps.
pub fn plan(checked: &Checked, options: &Options) -> Result<Plan> {
    let plan = progress::spinner("planning the proof", || Plan::new(checked, options))
        .map_err(|error| Failure::new(Status::from_code(error.exit_code()), error))?;
    plan.notices.iter().for_each(output::note);
    Ok(plan)
}
