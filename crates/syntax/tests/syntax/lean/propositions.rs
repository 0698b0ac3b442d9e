//! Connectives, and which hypotheses are used in which type.

use polycert_syntax::Statement;

use super::{VARIABLES, assert_goals, assert_rows, goals};

fn fullest(all: &[Statement]) -> String {
    goals(&all[0].readings[all[0].fullest])
}

#[test]
fn conclusions() {
    assert_goals(
        &format!("{VARIABLES} : @"),
        r"
        x = 0 ∨ y = 0 ∧ z = 0 ⟹ Q: ⊨ x = 0 ∨ y = 0; ⊨ x = 0 ∨ z = 0
        ¬x = 0 /\ y != 0 ⟹ Q: ⊨ x ≠ 0; ⊨ y ≠ 0
        x = 0 -> y = 0 -> z = 0 ⟹ Q: x = 0, y = 0 ⊨ z = 0
        x = 0 → y = 0 <-> z = 0 ⟹ Q: ⊢ z = 0; z = 0, x = 0 ⊨ y = 0
        x = 0 ∧ (y = 0 → z = 0) ⟹ Q: ⊢ x = 0; y = 0 ⊨ z = 0
        x = 0 ∨ x < 1 ⟹ Q: ⊢ x = 0
        x = 0 ∧ True ⟹ Q: ⊢ x = 0
        forall t : ℝ, t = x → t = y ⟹ Q: t = x ⊨ t = y
        ∀ s t ≠ x, s = t ⟹ Q: s ≠ x, t ≠ x ⊨ s = t
        x = 0 ∧ x < 1 ⟹ ✗ not an equation
        x = 0 ↔ y = 0 ↔ z = 0 ⟹ ✗ not an equation
        x = y = z ⟹ ✗ not an equation
        (x = y) = (y = x) ⟹ ✗ not an equation
        ∃ t, x = t ⟹ ✗ not an equation
        x = 0 ∧ i = j ⟹ ✗ not an equation
        True ⟹ ✗ nothing to prove",
    );
    assert_goals(
        "example [CommRing R] (c : R) @",
        "
        [Nontrivial R] : c ≠ 0 ⟹ Z: c = 0 ⊢ 1 = 0
        [CharP R 4] : c ≠ 0 ⟹ Z/4: c = 0 ⊢ 1 = 0
        (h : c ≠ 1) : c ≠ 0 ⟹ Z: c = 0 ⊢ c = 1
        : c ≠ 0 ⟹ ✗ one element
        [CharP R 1] : c ≠ 0 ⟹ ✗ one element
        [NoZeroDivisors R] : c ≠ 0 ⟹ ✗ one element
        [IsDomain R] : c ≠ 0 ⟹ Z: ⊨ c ≠ 0
        : c ≠ 0 --given c ≠ 1 ⟹ ✗ one element",
    );
    assert_goals(
        "example [CommSemiring R] [Nontrivial R] (c : R) : @",
        "
        c = 0 ∨ c = 1 ⟹ Z: ⊢ c = 0
        c ≠ 0 ⟹ ✗ not known to be a ring",
    );
}

#[test]
fn hypotheses() {
    assert_rows(
        &format!("{VARIABLES} (h : @) : x = 0"),
        fullest,
        "
        y = 1 ∧ 0 < z ⟹ Q: y = 1, z ≠ 0 ⊨ x = 0
        y > z ⟹ Q: z ≠ y ⊨ x = 0
        y >= 1 ⟹ Q: y ≠ 0 ⊨ x = 0
        y < 1 ⟹ Q: y ≠ 1 ⊨ x = 0
        y <= 1 ⟹ Q: ⊢ x = 0
        ¬y < z ⟹ Q: ⊢ x = 0
        i < j ⟹ Q: ⊢ x = 0
        i = j ⟹ Q: ⊢ x = 0
        a - b = 1 ⟹ Q: ⟦(a - b : ℕ)⟧ = 1 ⊨ x = 0
        k ≠ 0 ⟹ Q: k ≠ 0 ⊨ x = 0
        w = 1 ⟹ Q: w = 1 ⊨ x = 0
        Fact (y = 1) ⟹ Q: y = 1 ⊨ x = 0
        IsUnit y ⟹ Q: y ≠ 0 ⊨ x = 0
        IsUnit k ⟹ Q: ⊢ x = 0
        ¬(y = 0 ∨ z = 0) ⟹ Q: y ≠ 0, z ≠ 0 ⊨ x = 0
        y = 0 → z = 0 ⟹ Q: ⊢ x = 0
        y ≠ 0 → z = 0 ⟹ Q: y*z = 0 ⊨ x = 0
        False ⟹ Q: 1 = 0 ⊨ x = 0
        ∀ t, t = y ⟹ Q: ⊢ x = 0
        a ≡ b [MOD 2] ⟹ Q: ⊢ x = 0
        y =ᶠ[l] z ⟹ Q: ⊢ x = 0
        y = 1 := by simp ⟹ Q: y = 1 ⊨ x = 0
        let t := y; t = 1 ⟹ Q: y = 1 ⊨ x = 0
        have t := y; t = 1 := rfl ⟹ Q: y = 1 ⊨ x = 0",
    );
    // A cast may merge elements, so only an equation survives it.
    assert_rows(
        "example [Field K] [LinearOrder K] (c : K) (n : ℕ) (q : ℚ) (h : @) : c = 0",
        fullest,
        "
        n = 2 ⟹ Z: n = 2 ⊨ c = 0
        n ≠ 2 ⟹ Z: ⊢ c = 0
        0 < n ⟹ Z: ⊢ c = 0
        q = 2 ⟹ Z: ⊢ c = 0
        1 ≤ c ⟹ Z: ⊢ c = 0
        NeZero 2 ⟹ Z: ⊢ c = 0
        Invertible (2 : K) ⟹ Z: 2 ≠ 0 ⊨ c = 0",
    );
    assert_rows(
        "example @",
        fullest,
        "
        (c : Fin 7) (h : 7 ≤ c) : c = 1 ⟹ GF(7): ⊢ c = 1
        (n : ℕ) (c : ZMod 4) (h : c = n) : n = 0 ⟹ Z: ⊢ n = 0
        (x : ℝ) (p : ℚ[X]) (h : p = 0) : x = 0 ⟹ Q: ⊢ x = 0
        (x : ℝ) (c : GaussianInt) (h : c ^ 2 = -1) : x = 0 ⟹ Q: ⊢ x = 0
        (x : ℝ) (c : ZMod 0) (h : c = 0) : x = 0 ⟹ Q: ⊢ x = 0
        (c : ZMod 0) : c = 7 / 2 ⟹ Z: ⊢ c = ⟦7 / 2⟧
        (c : F) (h : 1 ≤ c) : c = 1 ⟹ Z: c ≠ 0 ⊨ c = 1
        (c : ZMod 4) (h : c < 1) : c ≠ 1 ⟹ Z/4: c = 1 ⊢ 1 = 0
        [CommRing R] (c : R) (h : IsUnit c) : c ≠ 0 ⟹ ✗ one element
        [CommRing R] (c : R) [NeZero c] : c ≠ 0 ⟹ Z: c = 0 ⊢ c = 0
        [Field K] (c : K) : c = 0 --given 2 ≠ 0 ⟹ Z: 2 ≠ 0 ⊨ c = 0
        [CommRing R] [Algebra ℚ R] (c : R) (q : ℚ) (h : q = 2) : c = 0 ⟹ Q: q = 2 ⊢ c = 0
        [CommRing R] [Algebra ℚ R] (c : R) (x : ℝ) (h : x = 2) : c = 0 ⟹ Q: ⊢ c = 0
        [Field K] (p : K[X]) (c : K) (h : c ≠ 2) : p = 0 ⟹ Z: c ≠ 2 ⊨ p = 0
        (k : ℤ) (x : ℝ) (h : k = x / 2) : k = 0 ⟹ Q: k = x/2 ⊨ k = 0",
    );
}

#[test]
fn what_is_lost_is_noted() {
    let notes = |all: &[Statement]| {
        let reading = &all[0].readings[all[0].fullest];
        let kind = if reading.is_exact { "exact" } else { "inexact" };
        let divisors = if reading.may_assume_divisors {
            ", divisors assumed"
        } else {
            ""
        };
        let notes = reading.notes.iter().map(|note| format!("; {note:.48}"));
        format!("{kind}{divisors}{}", notes.collect::<String>())
            .trim()
            .to_owned()
    };
    assert_rows("@", notes, "
        x / y = 1 ⟹ exact, divisors assumed
        π = 1 ⟹ inexact, divisors assumed
        x = 0 → x = 1 ⟹ exact, divisors assumed
        ∀ x : ℝ, x = 1 ⟹ exact
        ∀ x, x / x = 1 ⟹ inexact; the text gives the goal no type, so it is read i
        example {α : Type} (x : ℝ) (f : ℕ → ℝ) : x = 1 ⟹ exact
        example (x : ℝ) : x = c ⟹ inexact
        example (x : ℝ) (h : 0 < x ∧ x = 2) : x = 1 ⟹ inexact; the order in the hypothesis `h` is used only as
        example (x : ℝ) (h : x = 2 ∧ P x) : x = 1 ⟹ inexact; the hypothesis `h` is used only in part
        example (x : ℝ) (this : P x) : x = 1 ⟹ inexact; the hypothesis `this` is skipped: only equations
        example (x : ℝ) (ih : P x) : x = 1 ⟹ inexact; the hypothesis `ih` is skipped: only equations a
        example (x : ℝ) (_ : ∀ t, t < x) : x = 1 ⟹ inexact; the hypothesis `∀ (t), t < x` is skipped: only e
        example (x height : ℝ) : x = 1 ⟹ exact
        example (x : ℝ) (e : P x → x = 2) : x = 1 ⟹ inexact; the hypothesis `e` is skipped: only equations an
        example (x : ℝ) (e : ∀ t, ¬P t) : x = 1 ⟹ inexact; the hypothesis `e` is skipped: only equations an
        example (x : ℝ) : x = 1 ∨ P x ⟹ inexact; a part of the goal is skipped: only equations an
        example (k : ℤ) (h : k = 2) : k = 1 ⟹ exact; the theorem is about fields; it holds in `ℤ` thr
        example (c : ZMod 4) (h : c ≠ 2) : c = 1 ⟹ inexact; hypotheses with `≠` are skipped, since `ZMod 4`
        example (c : ℕ∞) (h : c = 2) : c = 1 ⟹ inexact; the hypotheses are skipped: terms need not cance
        example (c : ℕ∞) : c = 1 ⟹ inexact");
}
