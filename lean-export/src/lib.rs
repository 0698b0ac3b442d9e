//! Prints a proof plan as a Lean 4 project that stands alone.
//!
//! The project holds the theorems, a support library that needs core Lean only, a
//! `lakefile.toml` and a `Makefile`. Lean's kernel checks everything in it, so this crate is
//! trusted for one thing: that the statements say what the plan says.
//!
//! ```
//! use polycert_plan::{Plan, Role};
//!
//! /// The source that holds the final theorems.
//! fn theorems(plan: &Plan) -> Option<String> {
//!     let files = polycert_lean_export::export(plan).files;
//!     let last = files.into_iter().rfind(|file| file.role == Role::Proof)?;
//!     Some(last.text)
//! }
//! ```

#![forbid(unsafe_code)]

mod chain;
mod claims;
mod code;
mod costs;
mod expression;
mod facts;
mod formula;
mod layout;
mod library;
mod names;
mod notation;
mod numeral;
mod project;
mod statement;
mod tables;
mod tactic;
mod terms;
mod writer;

use polycert_plan::modules::{self, Kind};
use polycert_plan::{Plan, Project, ProofTerm};
use std::collections::BTreeSet;
use std::time::Duration;

pub use library::{library, package};
#[doc(hidden)]
pub use tactic::TacticProof;

/// Each module costs Lean ten seconds to start, and must fit in 2 GB on WebAssembly.
const MODULE_TIME: Duration = Duration::from_secs(60);

/// The project that proves a plan's theorems. A long proof is split into modules.
pub fn export(plan: &Plan) -> Project {
    export_split(plan, MODULE_TIME)
}

/// Like [`export`], aiming at modules that each take a WebAssembly build of Lean this long.
/// The theorems do not depend on the split.
pub fn export_split(plan: &Plan, module_time: Duration) -> Project {
    let source = claims::declare(plan, false);
    let cost = module_time.as_secs_f64() * 1000.0;
    project::assemble(
        &source,
        &modules::split(&plan.module, &source.declarations, cost),
    )
}

/// One closed term that proves a plan's first theorem, for a file that imports the library.
#[doc(hidden)]
pub fn proof_term(plan: &Plan) -> Option<ProofTerm> {
    let source = claims::declare(plan, true);
    let all = &source.declarations;
    let last = all.iter().position(|each| each.kind == Kind::Statement)?;
    // Nothing would tell the universe of a lemma that only a later statement uses.
    let (mut used, mut lets) = (BTreeSet::from([last]), String::new());
    for (at, declaration) in all[..=last].iter().enumerate().rev() {
        if used.contains(&at) || declaration.kind == Kind::Definition {
            used.extend(&declaration.uses);
            lets.insert_str(0, &format!("{}\n", declaration.text));
        }
    }
    let import = |module| format!("import Polycert.{module}\n");
    Some(ProofTerm {
        imports: source.imports.iter().map(import).collect(),
        term: format!("open Polycert in\n{lets}{}", source.statements[0]),
    })
}
