//! Prints a proof [`Plan`] as an Agda project that stands alone.
//!
//! The project holds the theorems, the part of the support library that they need, the bridge
//! to the standard library, an `.agda-lib` file and a `Makefile`. Everything is `--safe`.
//!
//! ```
//! let library = polycert_agda_export::library();
//! assert!(library.iter().any(|file| file.path == "Polycert/Kronecker.agda"));
//! ```

#![forbid(unsafe_code)]

mod block;
mod claims;
mod conclusion;
mod costs;
mod data;
mod expression;
mod library;
mod modules;
mod named;
mod names;
mod paste;
mod placement;
mod project;
mod proof;
mod propositions;
mod statement;
mod syntax;
mod terms;

use polycert_plan::{File, Plan, Project, ProofTerm};

#[doc(hidden)]
pub use paste::macro_call;

/// The Agda project that states and proves the plan's theorems. Equal plans give equal projects.
pub fn export(plan: &Plan) -> Project {
    export_with_file_budget(plan, placement::FILE_BUDGET)
}

/// [`export`] with another amount of work for one file, so that tests can split a small proof.
#[doc(hidden)]
pub fn export_with_file_budget(plan: &Plan, budget: usize) -> Project {
    project::assemble(plan, modules::print(plan, budget))
}

/// One closed term that proves a plan's first theorem, for a file that imports the library.
#[doc(hidden)]
pub fn proof_term(plan: &Plan) -> Option<ProofTerm> {
    modules::term(plan)
}

/// Every module of the support library, each after those that it imports.
pub fn library() -> Vec<File> {
    library::all()
}
