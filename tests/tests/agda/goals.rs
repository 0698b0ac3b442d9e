//! Goals in fields.

use polycert_plan::goal::Goal;
use polycert_plan::{Conclusion, Plan};
use polycert_prover::Source;
use polycert_tests::{agda_27, agdas, assert_accepts, assert_rejects};

use crate::plans::{Case, case, exported, falsify, joined};

fn goal(name: &'static str, text: &str, ring: &str) -> Case {
    case(name, &["prove", text, "--field", "--ring", ring])
}

fn goals() -> Vec<Case> {
    vec![
        goal("cancel", "x*y = 3*x → x ≠ 0 → y = 3", "Z"),
        goal("root", "(x - 3)^2 = 0 → x = 3", "Z"),
        goal("cases", "x^3 = 9*x → x = 3 ∨ x = 0 ∨ x = -3", "Z"),
        goal("apart", "(x*y - 3)^2 = 0 → x ≠ 0", "Q"),
        goal("absurd", "x^2 = 0 → x ≠ 0 → False", "Q"),
        goal("halves", "2 ≠ 0 → x + y = 1 → x = y → x = 1/2", "Z"),
        goal(
            "slope",
            "u ≠ v → m = (u^2 - v^2)/(v - u) → (m/2)^2 = (u + v)^2/4",
            "Q",
        ),
        goal("nested", "x*y = 1 → 1/(1/x) + x/(x/y) = x + y", "Z"),
        goal("residues", "3*x = y → x = y/3", "GF(7)"),
        goal("gaussian", "x^2 = -1 → x = i ∨ x = -i", "Q[i]"),
        goal(
            "extension",
            "x^2 = 1/2 → x ≠ a → x = -a",
            "Q[a]/(2*a^2 - 1)",
        ),
        goal(
            "cleared",
            "y*(x + a^2) = 1 → 1/(x + a^2) = y",
            "Q(t)[a]/(t*a^2 - 1)",
        ),
        case(
            "lemmas",
            &[
                "prove",
                "x = 1/y → y = 1/z → (x - z)*(x + y + z + w)^4/w = 0",
            ],
        ),
        goal("parameter", "t*x = 1 → x = 1/t", "Q(t)"),
    ]
}

/// Each signature is the whole statement, so nothing more is assumed.
const USER: &str = "{-# OPTIONS --safe #-}
module User where
open import Polycert.Prelude using (Dec; ⊥; _⊎_)
open import Polycert.Field
open import Claim
module _ {c ℓ} (F : Field c ℓ) where
  open Field F
  _ : ∀ x y → x * y ≈ # 3 * x → x ≉ 0# → y ≈ # 3
  _ = cancel F
  _ : (∀ a b → Dec (a ≈ b)) → ∀ x → (x - # 3) ^ 2 ≈ 0# → x ≈ # 3
  _ = root F
  _ : (∀ a b → Dec (a ≈ b)) → ∀ x → x ^ 3 ≈ # 9 * x → x ≈ # 3 ⊎ x ≈ 0# ⊎ x ≈ - # 3
  _ = cases F
  _ : Characteristic F 0 → ∀ x y → (x * y - # 3) ^ 2 ≈ 0# → x ≉ 0#
  _ = apart F
  _ : Characteristic F 0 → ∀ x → x ^ 2 ≈ 0# → x ≉ 0# → ⊥
  _ = absurd F
  _ : ∀ x y → x * y ≈ 1# → 1# / (1# / x) + x / (x / y) ≈ x + y
  _ = nested F
  _ : # 7 ≈ 0# → ∀ x y → # 3 * x ≈ y → x ≈ y / # 3
  _ = residues F
  _ : ∀ x → x ^ 2 ≈ 0# → x ≉ 0# → ⊥
  _ = absurd-general F
";

#[test]
fn goals_are_accepted_with_the_users_own_statements() {
    let mut sources = exported(&joined(&goals(), false));
    sources.push(Source::new("User.agda", USER));
    for agda in agdas() {
        assert_accepts(&agda, &sources);
    }
}

fn forged(place: usize, forge: impl FnOnce(&mut Goal)) -> Plan {
    let mut plan = goals()[place].plan(false);
    let Conclusion::Goal(goal) = &mut plan.theorems[0].conclusion else {
        panic!("it is a goal");
    };
    forge(goal);
    plan
}

#[track_caller]
fn assert_computed_false(sources: &[Source]) {
    let complaint = assert_rejects(&agda_27(), sources);
    assert!(complaint.contains("false !="), "{complaint:.2000}");
}

#[test]
fn forged_goals_are_rejected() {
    let mut changed = goals()[2].plan(false);
    falsify(&mut changed);
    let without_a_case = forged(2, |goal| _ = goal.cases.pop());
    // It is false in characteristic 3.
    let mut in_any_field = goals()[3].plan(false);
    for form in &mut in_any_field.theorems[0].forms {
        form.structure = polycert_plan::Structure::AnyField;
    }
    for plan in [changed, without_a_case, in_any_field] {
        assert_computed_false(&exported(&plan));
    }
}

/// A root, a cancelled factor, a choice of case and a division each pass in a field and in no ring.
const SETTINGS: &str = "{-# OPTIONS --safe #-}
module User where
open import Polycert.Prelude
open import Polycert.Term
open import Polycert.Goal
x = term (var 0)
y = term (var 1)
o = number 0
once = multiple 0 (con 1) none
verdicts : (isField isDiscrete : Bool) → List Bool
verdicts f d =
    proves (equal (x ‵^ 2) o ∷ []) (x , o) [] (hypothesis 0 ∷ []) (finally (link 1 [] 2 once))
  ∷ proves (equal (x ‵* y) o ∷ unequal y o ∷ []) (x , o) [] (hypothesis 0 ∷ hypothesis 1 ∷ [])
      (finally (link 1 (1 ∷ []) 1 once))
  ∷ proves (equal (x ‵* y) o ∷ []) (x , o) ((y , o) ∷ []) (hypothesis 0 ∷ []) (finally (link 1 [] 1 once))
  ∷ proves (unequal x o ∷ []) (x ‵/ x , number 1) [] (hypothesis 0 ∷ []) (finally (link 1 [] 1 none))
  ∷ proves (unequal y o ∷ []) (x ‵/ x , number 1) [] (hypothesis 0 ∷ []) (finally (link 1 [] 1 none))
  ∷ []
  where open Check record { modulus = 0 ; isField = f ; isDiscrete = d ; isRational = false }
_ : verdicts true true ≡ true ∷ true ∷ true ∷ true ∷ false ∷ []
_ = refl
_ : verdicts true false ≡ false ∷ true ∷ false ∷ true ∷ false ∷ []
_ = refl
_ : verdicts false true ≡ false ∷ false ∷ false ∷ false ∷ false ∷ []
_ = refl
";

#[test]
fn what_holds_only_in_fields_passes_in_no_ring() {
    let library = polycert_agda_export::library().into_iter();
    let mut sources = Vec::from_iter(library.map(|file| Source::library(file.path, file.text)));
    sources.push(Source::new("User.agda", SETTINGS));
    assert_accepts(&agda_27(), &sources);
}
