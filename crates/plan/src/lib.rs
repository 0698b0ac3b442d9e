//! Turns a checked certificate into a proof plan that any prover's backend can print.
//!
//! A [`Plan`] is a list of [`Theorem`]s. Each is a sequence of [`Fact`]s, and each fact
//! is decided by reflection or is one application of a [`Lemma`]. A backend prints the
//! plan as a [`Project`].
//!
//! The plan is untrusted as far as proofs go, since the prover checks them. It does fix
//! the statements. Its items serve the two exporters and are released in step with
//! them; [`Plan::new`], [`Options`] and [`Project`] are the stable part.

#![forbid(unsafe_code)]

mod lemma;
mod options;
mod planner;
mod project;
mod term;
mod theorem;

pub use lemma::Lemma;
pub use options::{Options, PlanError};
pub use project::{File, Project, Role};
pub use term::{Data, DataId, Term, TermId};
pub use theorem::{
    Coefficients, Conclusion, Decision, Fact, FactId, IntegerGcd, Method, Plan, Proof, Proposition,
    Setting, Theorem,
};
