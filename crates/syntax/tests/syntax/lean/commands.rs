//! Files of commands, binders, the infoview, and bare propositions.

use super::{assert_goals, assert_rows};
use crate::goals::read;

#[test]
fn commands() {
    assert_goals("variable (x : ℚ) (h : x = 1) (g : x = 2)⏎@", "
        theorem t : x = 0 ⟹ t Q: ⊢ x = 0
        theorem t.{u, v} : x = 0 := by⏎  have e : x = 3 := sorry ⟹ t Q: ⊢ x = 0
        theorem «a b» : x = 0 ⟹ _a_b_ Q: ⊢ x = 0
        open Real⏎def d : x = 3 := sorry⏎#check d⏎example : x = 0 ⟹ Q: ⊢ x = 0
        lemma s : x = 0⏎open Real in lemma t : x = 3 ⟹ s Q: ⊢ x = 0  and  t Q: ⊢ x = 3
        private⏎noncomputable lemma t : x = 0 ⟹ t Q: ⊢ x = 0
        include h⏎lemma s : x = 0⏎lemma t : x = 0 ⟹ s Q: x = 1 ⊨ x = 0  and  t Q: x = 1 ⊨ x = 0
        include h in⏎lemma s : x = 0⏎lemma t : x = 0 ⟹ s Q: x = 1 ⊨ x = 0  and  t Q: ⊢ x = 0
        include h in⏎include g in⏎lemma s : x = 0⏎lemma t : x = 0 ⟹ s Q: x = 1, x = 2 ⊨ x = 0  and  t Q: ⊢ x = 0
        include h g⏎omit h in⏎lemma s : x = 0 ⟹ s Q: x = 2 ⊨ x = 0
        namespace A⏎include h⏎end A⏎lemma s : x = 0 ⟹ s Q: ⊢ x = 0
        section⏎  variable (x : ZMod 4)⏎lemma s : x = 0⏎end⏎lemma t : x = 0 ⟹ s Z/4: ⊢ x = 0  and  t Q: ⊢ x = 0
        lemma s (x : ZMod 4) : x = 0⏎lemma t : x = 0 ⟹ s Z/4: ⊢ x = 0  and  t Q: ⊢ x = 0
        variable {x}⏎lemma s : x = 0 ⟹ s Q: ⊢ x = 0
        lemma s : x =⏎  end ⟹ s Q: ⊢ x = end
        lemma s (x : ℚ) x = 0 ⟹ ✗ expected `:`, but found `=`
        lemma s () : x = 0 ⟹ ✗ expected a name");
    assert_goals(
        "variable [Field K] (c : K) @⏎example : c = 0",
        "
        [CharZero K] ⟹ Q: ⊢ c = 0
        (h : CharZero K) ⟹ Z: ⊢ c = 0
        [Fact (c = 1)] ⟹ Z: c = 1 ⊨ c = 0
        [CharZero K]⏎omit [CharZero K] in ⟹ Z: ⊢ c = 0
        [h : CharZero K]⏎omit h in ⟹ Z: ⊢ c = 0
        [h : CharZero K]⏎include h ⟹ Q: ⊢ c = 0
        [CharZero K] [Fintype K]⏎omit [Fintype K] ⟹ Q: ⊢ c = 0",
    );
}

#[test]
fn binders() {
    assert_goals(
        "example @ : c - 1 = 0",
        "
        {c : ℕ} ⟹ Z: ⊢ ⟦c - 1⟧ = 0
        ⦃b c : ℕ⦄ ⟹ Z: ⊢ ⟦c - 1⟧ = 0
        {{c : ℕ}} ⟹ Z: ⊢ ⟦c - 1⟧ = 0
        (c : ℕ := 3) ⟹ Z: ⊢ ⟦c - 1⟧ = 0
        (c : ℕ) (c : ℚ) ⟹ Q: ⊢ c - 1 = 0
        (b) (c : ℚ) (h : b = c) ⟹ Q: b = c ⊨ c - 1 = 0
        (c : ℚ) (h : ∀ c : ℕ, c ≈≈ 0) ⟹ Q: ⊢ c - 1 = 0",
    );
}

#[test]
fn the_infoview() {
    assert_goals("@", "
        2 goals⏎case a⏎x : ℚ⏎h : x = 1⏎⊢ x = 0⏎case b⏎x : ℤ⏎⊢ x = 0 ⟹ a Q: x = 1 ⊨ x = 0  and  b Z: ⊢ x = 0
        x : ℕ⏎⊢ x = 0⏎⊢ x - 1 = 0 ⟹ Z: ⊢ x = 0  and  Z: ⊢ x - 1 = 0
        R : Type⏎inst✝¹ : CommSemiring R⏎c : R⏎⊢ c - 1 = 0 ⟹ Z: ⊢ ⟦c - 1⟧ = 0
        x : ℚ⏎y := x + 1⏎⊢ y = 0 ⟹ Q: ⊢ x + 1 = 0
        x : ℚ⏎g : ℚ → ℚ := fun t => t⏎⊢ g x = 0 ⟹ Q: ⊢ ⟦g x⟧ = 0
        x : ℚ⏎h : x = 1 := rfl⏎⊢ x = 0 ⟹ Q: x = 1 ⊨ x = 0
        x : ℚ⏎h : let t := x; t = 1⏎⊢ x = 0 ⟹ Q: x = 1 ⊨ x = 0
        x : ℚ⏎h : x =⏎  y⏎y z : ℚ⏎⊢ x = 0 ⟹ Q: x = y ⊨ x = 0
        x = 1⏎⊢ x = 0 ⟹ Z: x = 1 ⊢ x = 0
        x : ℚ⏎⊢ x = 0⏎h : x = 1 ⟹ ✗ a goal with `⊢` after this");
}

#[test]
fn bare_propositions() {
    assert_goals(
        "@",
        "
        g x = 0 := by ring ⟹ ⊢ ⟦g x⟧ = 0
        x = 0 --given h : x = 1 ⟹ x = 1 ⊢ x = 0
        ∀ n : ℕ, n = 0 given n - 1 = 0 ⟹ Z: ⟦n - 1⟧ = 0 ⊢ n = 0
        x = 0, x = 1 ⟹ ✗ found `,`
        -- nothing ⟹ ✗ empty",
    );
    let multipliers = |all: &[polycert_syntax::Statement]| {
        let each = all[0].readings[0].multipliers.iter();
        each.map(|(term, text)| format!("{term} in {text};"))
            .collect()
    };
    assert_rows(
        "@",
        multipliers,
        "x = 0 given x = 1 times y --given x = 2 times -z ⟹ y in 0;-z in 1;",
    );
}

#[test]
fn a_text_shows_that_it_is_leans() {
    for (text, is_lean) in [
        ("⊢ g x = 0", true),
        ("lemma t : g x = 0", true),
        ("example : g x = 0 := rfl", true),
        ("∀ x, g x = 0", true),
        ("example: g x = 0", false),
        ("example : g x = 0⏎b : x = x", false),
        ("example : g x = 0 given x = 0", false),
        ("lemma : g x = 0", false),
    ] {
        let atoms = &read(text, false).unwrap()[0].readings[0].atoms;
        assert_eq!(!atoms.is_empty(), is_lean, "{text}");
    }
}
