//! Every kind of theorem, true and falsified, in both forms and both versions of Agda.

use polycert_tests::{agda_27, agdas, assert_accepts, assert_rejects, sources};

use crate::cases;
use crate::plans::{case, exported, falsify, fermat, joined, pole, shortened};

#[test]
fn compact_proofs_are_accepted() {
    let all = [
        cases::kinds(),
        cases::with_steps(),
        cases::edges(),
        cases::general_edges(),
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
    let proofs = files.iter().filter(|file| file.path.starts_with("Claim"));
    let proof: String = proofs.map(|file| &*file.text).collect();
    assert!(proof.contains("kronecker ") && proof.contains("(monomials "));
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
    for decider in ["sparse", "kronecker"] {
        let mut project = polycert_agda_export::export(&fermat());
        let claim = project
            .files
            .iter_mut()
            .find(|file| file.path == "Claim.agda");
        let text = &mut claim.unwrap().text;
        *text = text
            .replace("kronecker", "sparse")
            .replace("sparse", decider);
        assert_computed_false("fermat", &assert_rejects(&agda_27(), &sources(&project)));
    }
}

#[test]
fn a_division_by_zero_has_no_value() {
    assert_computed_false("pole", &assert_rejects(&agda_27(), &exported(&pole())));
}

#[test]
fn a_range_must_be_the_one_that_was_proved() {
    for range in cases::ranges() {
        let complaint = assert_rejects(&agda_27(), &exported(&shortened(&range)));
        assert!(
            complaint.contains("when checking that the"),
            "{}: {complaint:.2000}",
            range.name
        );
    }
}

#[test]
fn a_high_power_of_a_matrix_takes_a_few_kilobytes() {
    let plan = case("power", &["eval", "[[1, 1], [1, 0]]^1000"]).plan(false);
    for project in [
        polycert_agda_export::export(&plan),
        polycert_lean_export::export(&plan),
    ] {
        let proofs = project
            .files
            .iter()
            .filter(|file| file.path.starts_with("Claim"));
        let bytes: usize = proofs.map(|file| file.text.len()).sum();
        assert!(bytes < 7500, "{bytes} bytes");
    }
}
