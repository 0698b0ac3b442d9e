//! The folder: its statements, its modules and its Makefile.

use std::time::Duration;

use polycert_lean_export::{export, export_split};
use polycert_plan::{Project, Role};
use polycert_tests::{Outcome, Sandbox, assert_accepts, lean, sources};

use crate::cases;
use crate::plans::joined;

/// The final module's signature of `name`, on one line.
fn statement(project: &Project, name: &str) -> String {
    let text = &project
        .files
        .iter()
        .rfind(|file| file.role == Role::Proof)
        .unwrap()
        .text;
    let (_, rest) = text
        .split_once(&format!("\ntheorem Claim.{name} "))
        .unwrap();
    let (signature, _) = rest.split_once(" :=\n").unwrap();
    signature.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn statements_are_the_users_own_in_both_forms() {
    let expected = [
        (
            "given",
            "{R : Type u} [Lean.Grind.CommRing R] (x : R) (h1 : x ^ 2 = 2) : x ^ 4 = 4",
        ),
        (
            "tree_coefficients",
            "(exponents : List Nat) : \
            (Terms.schoolbook Claim.tree.f.terms Claim.tree.g.terms).coefficient exponents % 99991 = \
            Claim.tree.h.terms.coefficient exponents % 99991",
        ),
        (
            "partial",
            "{R : Type u} [Lean.Grind.Field R] [Lean.Grind.IsCharP R 0] (x : R) \
            (h1 : x - 1 ≠ 0) (h2 : x + 1 ≠ 0) (h3 : x ^ 2 - 1 ≠ 0) : \
            1 / (x - 1) - 1 / (x + 1) = 2 / (x ^ 2 - 1)",
        ),
        (
            "harmonic",
            ": (Rational.sum 1 12 (fun k => 1 / (k : Rat)) : Rat) = 86021 / 27720 ∧ Nat.gcd 86021 27720 = 1",
        ),
        (
            "content",
            ": IntegerPolynomial.IsGcd [2, 2] [-6, 0, 6] [4, 8, 4]",
        ),
    ];
    let kinds = cases::kinds();
    let [compact, steps] = [false, true].map(|steps| export(&joined(&kinds, steps)));
    for (name, expected) in expected {
        assert_eq!(statement(&compact, name), expected);
    }
    for name in kinds.iter().map(|kind| kind.name) {
        assert_eq!(statement(&compact, name), statement(&steps, name));
    }
}

fn split_tree() -> [Project; 2] {
    let plan = cases::tree("tree", "karatsuba", "Z/99991", [33, 33]).plan(true);
    let has_parts = |project: &Project| {
        project
            .files
            .iter()
            .any(|file| file.path.ends_with("Part3.lean"))
    };
    let splits = (0..50)
        .rev()
        .map(|tenths| export_split(&plan, Duration::from_millis(200 * tenths)));
    [export(&plan), splits.into_iter().find(has_parts).unwrap()]
}

#[test]
fn a_long_proof_splits_into_parts_that_go_side_by_side() {
    let [whole, split] = split_tree();
    assert_eq!(statement(&whole, "tree"), statement(&split, "tree"));
    let waits = |part: usize| {
        let path = |number| format!("Claim/Part{number}.lean");
        let file = split.files.iter().find(|file| file.path == path(part));
        file.unwrap().imports.contains(&path(part - 1))
    };
    assert!(!waits(2) || !waits(3), "the parts form a chain");
    assert_accepts(&lean(), &sources(&split));
}

#[test]
fn make_compiles_each_module_after_its_imports() {
    let [_, project] = split_tree();
    let sandbox = Sandbox::new();
    for file in &project.files {
        sandbox.write(&file.path, &file.text);
    }
    let mut make = sandbox.program("make");
    make.arg("--dry-run");
    let commands = Outcome::of(make, b"").succeeds().stdout;
    let compiled: Vec<&str> = commands
        .lines()
        .filter_map(|line| line.split(' ').next_back())
        .collect();
    for file in &project.files {
        let place = compiled.iter().position(|&path| path == file.path);
        assert_eq!(place.is_some(), file.role != Role::Extra, "{}", file.path);
        let Some(place) = place else { continue };
        let earlier = &compiled[..place];
        assert!(
            file.imports
                .iter()
                .all(|import| earlier.contains(&import.as_str()))
        );
    }
}

#[test]
fn make_fails_on_an_admitted_goal() {
    let files = export(&cases::kinds()[2].plan(false)).files;
    let makefile = files.iter().find(|file| file.path == "Makefile").unwrap();
    let sandbox = Sandbox::new();
    sandbox.write("Makefile", &makefile.text);
    sandbox.write("Admitted.lean", "module\ntheorem t : 1 = 2 := sorry\n");
    let make = |lean: &str| {
        let mut make = sandbox.program("make");
        make.args([&format!("LEAN={lean}"), "Admitted.olean"]);
        Outcome::of(make, b"")
    };
    make(lean().program().to_str().unwrap())
        .exits(2)
        .says("declaration uses");
    make("false").exits(2);
    // It left nothing that would pass for a result.
    make("echo").succeeds().says("-o Admitted.olean");
}

#[test]
fn the_opening_comment_finds_each_statement() {
    let files = export(&joined(&cases::kinds(), false)).files;
    let claim = files.iter().find(|file| file.path == "Claim.lean").unwrap();
    crate::plans::assert_contents(&claim.text, |name| format!("theorem {name} "));
}
