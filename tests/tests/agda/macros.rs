//! The macros, in a user's own modules.

use polycert_prover::{Prover, Source};
use polycert_tests::{agda, agda_27, agdas, assert_accepts, assert_rejects, checkout, polycert};

fn with_library(name: &str, text: &str) -> Vec<Source> {
    let library = polycert_agda_export::library().into_iter();
    let library = library.map(|file| Source::library(file.path, file.text));
    library.chain([Source::new(name, text)]).collect()
}

/// A module with these declarations about an abstract ring.
fn in_a_ring(declarations: &str) -> Vec<Source> {
    let header = "{-# OPTIONS --safe #-}
module User where
open import Polycert.Prelude using (Nat)
import Polycert.Nat
open import Polycert.Ring
open import Polycert.Macro
module _ {c ℓ} (R : CommutativeRing c ℓ) (open CommutativeRing R) (f : Nat → Carrier) where
";
    with_library("User.agda", &format!("{header}{declarations}"))
}

#[track_caller]
fn complaint(prover: &Prover, declarations: &str, expected: &[&str]) -> String {
    let output = assert_rejects(prover, &in_a_ring(declarations));
    let words = Vec::from_iter(output.split_whitespace()).join(" ");
    for text in expected {
        assert!(words.contains(text), "{output}\nlacks `{text}`");
    }
    assert!(!output.contains("false !="), "{output}");
    output
}

/// What the command in a message prints.
fn answer(message: &str) -> String {
    let mut lines = message.lines().map(str::trim);
    let command = lines.find_map(|line| line.strip_prefix("polycert paste "));
    let pieces = command.unwrap().split('\'').map(str::trim);
    let mut arguments = vec!["paste"];
    arguments.extend(pieces.filter(|piece| !piece.is_empty()));
    polycert(&arguments).succeeds().stdout
}

/// Its hypotheses stand among other things, and its atoms are not in the order of their names.
const CIRCLE: &str = "
  circle : ∀ s → s * s + f 1 ^ 2 ≈ 1# → ∀ (n : Nat) t → t ≈ # 2 * f n * s →
           (f 1 ^ 4 - s ^ 4) * t ≈ # 2 * (f 1 ^ 2 - s ^ 2) * s * f n
  circle = ";

#[test]
fn a_stuck_goal_shows_the_command_that_closes_it() {
    let identities = "
  Square : Carrier → Set _
  Square x = ∀ y → f (1 Polycert.Nat.+ 1) * x * y ≈ y * x * f 2
  square : ∀ x y → (x + y) ^ 2 ≈ x * x + # 2 * x * y + y ^ 2 * # 1
  square x y = polycert
  atoms : ∀ n {y} → (f n + y) * (f n - y) + 0# ≈ f n ^ 2 - y * y * 1#
  atoms = polycert
  later : ∀ x → Square x
  later = polycert
  large : ∀ x y z → let p = (1# + x + y + z) ^ 10 in p * (p + 1#) ≈ (z + y + x + 1#) ^ 20 + p
  large x y z = polycert
  given : ∀ x y z → x * y ≈ 1# → y * z ≈ 1# → x ≈ z
  given x y z h k = polycert-using (z times h plus - x times k)
";
    let mut proof = String::new();
    for agda in agdas() {
        let expected = [
            "differ in the coefficient of",
            "These are atoms",
            "x1 is f 1",
        ];
        let message = complaint(&agda, &format!("{CIRCLE}polycert"), &expected);
        proof = answer(&message);
        assert_accepts(&agda, &in_a_ring(&format!("{identities}{CIRCLE}{proof}")));
    }
    let changed = CIRCLE.replace("≈ 1#", "≈ # 3") + &proof;
    complaint(&agda_27(), &changed, &["does not fit", "= 3'"]);
}

#[test]
fn a_failure_names_its_cause() {
    for (goal, proof, expected) in [
        (
            "(x + y) ^ 2 ≈ x ^ 2 + y ^ 2",
            "polycert",
            "coefficient of x * y",
        ),
        (
            "x ≈ y",
            "polycert-using (x times h)",
            "the sum of the multiples, differ",
        ),
        (
            "x ≈ y",
            "polycert-using (x times y)",
            "no equation in the goal's ring: y",
        ),
        ("x ≈ y", "polycert-by \"1 2\"", "is damaged"),
        ("Nat", "polycert", "not an equation in a ring"),
    ] {
        let declarations = format!("  bad : ∀ x y → x * y ≈ 0# → {goal}\n  bad x y h = {proof}");
        complaint(&agda_27(), &declarations, &[expected]);
    }
}

#[test]
fn the_tutorial_is_accepted() {
    let page = std::fs::read_to_string(checkout().join("docs/agda-macro.md")).unwrap();
    let blocks = page
        .split("\n```")
        .filter_map(|block| block.strip_prefix("agda\n"));
    let text = Vec::from_iter(blocks).join("\n\n");
    assert!(text.matches("polycert-by \"").count() == 2, "{text}");
    assert_accepts(&agda(), &with_library("Tutorial.agda", &text));
}
