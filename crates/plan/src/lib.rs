//! Turns a checked certificate into a proof plan that any prover's backend can print.
//!
//! A [`Plan`] is a list of theorems. Each is a sequence of facts, and each fact
//! is decided by reflection or is one application of a lemma. A backend prints the
//! plan as a [`Project`].
//!
//! The plan is untrusted as far as proofs go, since the prover checks them. It does fix
//! the statements. Its theorems are hidden items, which serve the two exporters and
//! change with them.

#![forbid(unsafe_code)]

mod lemma;
mod options;
mod planner;
mod project;
mod term;
mod theorem;

#[doc(hidden)]
pub use lemma::Lemma;
pub use options::{Options, PlanError};
pub use project::{File, Project, Role};
#[doc(hidden)]
pub use term::{Data, DataId, Term, TermId};
pub use theorem::Plan;
#[doc(hidden)]
pub use theorem::{
    Coefficients, Conclusion, Decision, Fact, FactId, IntegerGcd, Method, Proof, Proposition,
    Setting, Theorem,
};
