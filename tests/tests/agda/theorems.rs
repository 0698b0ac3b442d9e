//! Every kind of theorem, true and falsified, in both forms and both versions of Agda.

use polycert_plan::{Conclusion, Method, Proof};
use polycert_tests::{agda_27, agdas, assert_accepts, assert_rejects};

use crate::cases;
use crate::plans::{case, exported, falsify, joined};

#[test]
fn compact_proofs_are_accepted() {
    let all = [
        cases::kinds(),
        cases::with_steps(),
        cases::edges(),
        cases::reported(),
    ];
    let sources = exported(&joined(&Vec::from_iter(all.into_iter().flatten()), false));
    for agda in agdas() {
        assert_accepts(&agda, &sources);
    }
}

#[test]
fn proofs_by_steps_are_accepted() {
    let all = [cases::kinds(), cases::with_steps()];
    let sources = exported(&joined(&Vec::from_iter(all.into_iter().flatten()), true));
    for agda in agdas() {
        assert_accepts(&agda, &sources);
    }
}

/// Spelled out for the other decider, they would exhaust Agda's memory on a large claim.
#[test]
fn scattered_polynomials_stay_packed_beside_dense_equations() {
    let files = polycert_agda_export::export(&cases::edwards().plan(false)).files;
    let proof = &files
        .iter()
        .find(|file| file.path == "Claim.agda")
        .unwrap()
        .text;
    assert!(proof.contains("kronecker refl") && proof.contains("(monomials "));
}

/// A decider must be what refuses the proof, not a slip in its syntax.
#[track_caller]
fn assert_computed_false(name: &str, complaint: &str) {
    assert!(complaint.contains("false !="), "{name}: {complaint:.2000}");
}

#[test]
fn falsified_claims_are_rejected() {
    // Each kind meets each version and each form, and the pairing alternates.
    for (at, kind) in cases::kinds().iter().enumerate() {
        for (version, agda) in agdas().iter().enumerate() {
            let mut plan = kind.plan((at + version) % 2 == 0);
            falsify(&mut plan);
            assert_computed_false(kind.name, &assert_rejects(agda, &exported(&plan)));
        }
    }
}

#[test]
fn equal_values_are_not_equal_polynomials() {
    for method in [Method::Sparse, Method::Kronecker { quotient: None }] {
        // x^3 = x at every point of Z/3.
        let mut plan = case("fermat", &["prove", "x^3 = x^2*x", "--ring", "Z/3"]).plan(false);
        let theorem = &mut plan.theorems[0];
        for term in &mut theorem.terms {
            if let polycert_plan::Term::Pow(_, exponent @ 2) = term {
                *exponent = 0;
            }
        }
        for fact in &mut theorem.facts {
            if let Proof::Decide(decision) = &mut fact.proof {
                decision.method = method.clone();
            }
        }
        assert_computed_false("fermat", &assert_rejects(&agda_27(), &exported(&plan)));
    }
}

#[test]
fn a_division_by_zero_has_no_value() {
    let mut plan = case("pole", &["eval", "1/2"]).plan(false);
    let Conclusion::Rational { expression, .. } = &mut plan.theorems[0].conclusion else {
        panic!("a closed fraction is a rational claim");
    };
    *expression = polycert_syntax::Expr::parse("1/2 + 1/(1/0)").unwrap();
    assert_computed_false("pole", &assert_rejects(&agda_27(), &exported(&plan)));
}
