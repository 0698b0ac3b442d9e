//! Turns a checked certificate into a proof plan that any prover's back end can print.
//!
//! A [`Plan`] is a list of theorems. Each is a sequence of facts, and each fact
//! is decided by reflection or is one application of a lemma. A back end prints the
//! plan as a [`Project`].
//!
//! The plan is untrusted as far as proofs go, since the prover checks them. It does fix
//! the statements. Its theorems are hidden items, which serve the two exporters and
//! change with them.

#![forbid(unsafe_code)]

mod algebra;
mod claims;
#[doc(hidden)]
pub mod decider;
#[doc(hidden)]
pub mod divisibility;
mod extent;
#[doc(hidden)]
pub mod goal;
mod grid;
mod hypothesis;
mod lemma;
mod matrix;
#[doc(hidden)]
pub mod modules;
mod options;
mod project;
mod proposition;
mod proving;
mod stating;
mod support;
mod term;
mod theorem;
mod walk;
mod written;

use options::{Result, out_of_reach};

pub use options::{Options, PlanError};
pub use project::{File, Project, Role};
pub use theorem::Plan;
#[doc(hidden)]
pub use {
    algebra::Poly,
    hypothesis::{Hypothesis, Reason},
    lemma::{Family, Lemma},
    matrix::{Entries, MatrixEquation, MatrixProduct},
    project::ProofTerm,
    proposition::{FactId, Proposition},
    term::{Data, DataId, Monomial, Term, TermId, TermTable, spell},
    theorem::{Coefficients, Conclusion, Fact, Form, Proof, RationalValue, Structure, Theorem},
    walk::pairwise,
    written::Written,
};
