//! A proof as one term, in a user's own module.

use polycert_agda_export::{library, proof_term};
use polycert_plan::ProofTerm;
use polycert_prover::Source;
use polycert_tests::{Sandbox, agda, agda_27, assert_accepts, assert_rejects};

use crate::cases;
use crate::plans::{case, falsify};

/// The library, and a module that has each term as `proof0`, `proof1` and so on before `rest`.
fn module(proofs: &[ProofTerm], rest: &str) -> Vec<Source> {
    let mut text = String::from("{-# OPTIONS --safe #-}\nmodule User where\n");
    text.extend(proofs.iter().map(|proof| &*proof.imports));
    for (at, proof) in proofs.iter().enumerate() {
        text += &format!("proof{at} =\n");
        text.extend(proof.term.lines().map(|line| format!("  {line}\n")));
    }
    let mut sources = Vec::from_iter(library().into_iter().map(Source::from));
    sources.push(Source::new("User.agda", text + rest));
    sources
}

const APPLIED: &str = "
module _ {c ℓ} (R : Polycert.Ring.CommutativeRing c ℓ) where
  open Polycert.Ring.CommutativeRing R

  fourth : ∀ a → a ^ 2 ≈ # 2 → a ^ 4 ≈ # 4
  fourth = proof0 R
";

#[test]
fn each_kind_of_theorem_has_a_term() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&["prove", "x^4 = 4", "--given", "x^2 = 2", "-o", "c.json"])
        .succeeds();
    let printed = sandbox
        .run(&["export", "c.json", "--to", "agda", "--term"])
        .succeeds()
        .stdout;
    let (imports, term) = printed.split_once("\n\n").unwrap();
    let mut proofs = vec![ProofTerm {
        imports: format!("{imports}\n"),
        term: term.into(),
    }];

    let mut others = cases::kinds();
    others.retain(|kind| {
        ["partial", "harmonic", "powers", "content", "strassen"].contains(&kind.name)
    });
    others.push(case("goal", &["prove", "x^2 = y^2 → x = y ∨ x = -y"]));
    proofs.extend(
        others
            .iter()
            .map(|kind| proof_term(&kind.plan(true)).unwrap()),
    );
    assert_accepts(&agda(), &module(&proofs, APPLIED));
}

#[test]
fn a_falsified_term_is_rejected() {
    let mut plan = case("root", &["prove", "x^4 = 4", "--given", "x^2 = 2"]).plan(false);
    falsify(&mut plan);
    let complaint = assert_rejects(&agda_27(), &module(&[proof_term(&plan).unwrap()], ""));
    assert!(complaint.contains("false !="), "{complaint:.2000}");
}
