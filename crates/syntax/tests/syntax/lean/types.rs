//! What types, instances and known functions say of the arithmetic.

use polycert_syntax::{GoalTexts, Reader, RingName, Statement};

use super::{VARIABLES, assert_goals, assert_rows, assert_terms, goals};

/// The ring and the operators of a type, in the reading that says most.
fn arithmetic(all: &[Statement]) -> String {
    let text = goals(&all[0].readings[all[0].fullest]);
    let has = |part, word| if text.contains(part) { word } else { "" };
    let ring = text.split(':').next().unwrap();
    [
        ring,
        has("= c - ", " subtracts"),
        has("c/c", " divides"),
        has("⊨", " field"),
        has("c = 1", " assumes"),
    ]
    .concat()
}

#[test]
fn named_types() {
    assert_rows(
        "example {p : ℕ} (c : @) (h : c = 1) : c / c = c - c",
        arithmetic,
        "
        ℕ ⟹ Q field assumes
        PNat ⟹ Q field assumes
        Int ⟹ Q subtracts field assumes
        ℚ≥0 ⟹ Q divides field assumes
        NNReal ⟹ Q divides field assumes
        Complex ⟹ Q subtracts divides field assumes
        ℕ∞ ⟹ Z
        ZMod 0 ⟹ Q subtracts field assumes
        ZMod 1 ⟹ Z/1 subtracts assumes
        ZMod 2 ⟹ GF(2) subtracts divides field assumes
        ZMod 97 ⟹ GF(97) subtracts divides field assumes
        ZMod (2 ^ 61 - 1) ⟹ GF(2305843009213693951) subtracts divides field assumes
        ZMod 3215031751 ⟹ Z/3215031751 subtracts assumes
        ZMod p ⟹ Z subtracts assumes
        ZMod P ⟹ Z subtracts divides field assumes
        Fin 7 ⟹ GF(7) subtracts field assumes
        Fin 0 ⟹ Z subtracts assumes
        Fin (p + 1) ⟹ Z subtracts assumes
        Int16 ⟹ Z/65536 subtracts assumes
        BitVec 3 ⟹ Z/8 subtracts assumes
        BitVec p ⟹ Z subtracts assumes
        GaussianInt ⟹ Q subtracts field assumes
        ℤ[i] ⟹ Q subtracts field assumes
        ℤ√ 4 ⟹ Z subtracts assumes
        ℝ[X] ⟹ Q subtracts field assumes
        ℕ[X] ⟹ Q field assumes
        MvPolynomial σ (ZMod 4) ⟹ Z/4 subtracts assumes
        PowerSeries ℤ ⟹ Q subtracts field assumes
        (Matrix m m ℝ)[X] ⟹ ✗ commutative ring
        Float ⟹ ✗ commutative ring
        ℝ × ℝ ⟹ ✗ commutative ring
        ℝˣ ⟹ ✗ commutative ring
        ∀ t : ℕ, ℝ ⟹ ✗ commutative ring",
    );
}

#[test]
fn instances() {
    assert_rows(
        "example @ (c : R) (h : c = 1) : c / c = c - c",
        arithmetic,
        "
        [Field R] ⟹ Z subtracts divides field assumes
        [inst : NormedField R] ⟹ Z subtracts divides field assumes
        [RCLike R] ⟹ Q subtracts divides field assumes
        [Field R] [NumberField R] ⟹ Q subtracts divides field assumes
        [Field R] [Algebra ℚ R] ⟹ Q subtracts divides field assumes
        [Field R] [Algebra ℤ R] ⟹ Z subtracts divides field assumes
        [Field R] [IsAddTorsionFree R] ⟹ Q subtracts divides field assumes
        [Field R] [CharP R 5] ⟹ GF(5) subtracts divides field assumes
        [Field R] [CharP R p] ⟹ Z subtracts divides field assumes
        [Field R] [CharZero S] ⟹ Z subtracts divides field assumes
        [Field S] [CommRing R] [Algebra S R] ⟹ Z subtracts assumes
        [CommRing R] [Algebra ℝ R] ⟹ Q subtracts assumes
        [CommRing R] [Algebra R ℝ] ⟹ Z subtracts assumes
        [CommRing R] [CharZero R] ⟹ Z subtracts assumes
        [CommRing R] [IsAddTorsionFree R] ⟹ Q subtracts assumes
        [CommRing R] [NoZeroDivisors R] ⟹ Z subtracts field assumes
        [CommRing R] (hR : IsDomain R) [CharZero R] ⟹ Q subtracts field assumes
        [CommRing R] (hR : ¬IsDomain R) ⟹ Z subtracts assumes
        [CommRing R] [LinearOrder R] ⟹ Z subtracts assumes
        [CommRing R] [PartialOrder R] [IsStrictOrderedRing R] ⟹ Z subtracts assumes
        [CommRing R] [LinearOrder R] [IsStrictOrderedRing R] ⟹ Q subtracts field assumes
        [EuclideanDomain R] ⟹ Z subtracts field assumes
        [CommSemiring R] [IsDomain R] ⟹ Z
        [Semifield R] [LinearOrder R] [IsStrictOrderedRing R] ⟹ Z
        [CommGroup R] ⟹ Z
        [Fintype R] ⟹ Z subtracts divides field assumes
        [IsLocalRing R] ⟹ Z subtracts divides field assumes
        [DivisionRing R] ⟹ ✗ commutative ring
        [Ring R] [CommMonoid R] ⟹ ✗ commutative ring
        [AddCommMonoid R] ⟹ ✗ commutative ring
        [Module ℝ R] ⟹ ✗ commutative ring
        [Mul R] ⟹ ✗ commutative ring
        [MulOneClass R] ⟹ ✗ commutative ring
        [CStarAlgebra R] ⟹ ✗ commutative ring
        [NonUnitalCommRing R] ⟹ ✗ commutative ring
        [NonUnitalNonAssocCommSemiring R] ⟹ ✗ commutative ring",
    );
    assert_rows(
        "example @ (c : ZMod p) : c / c = c - c",
        arithmetic,
        "
        {p : ℕ} [Fact (Nat.Prime p)] ⟹ Z subtracts divides field
        {p : ℕ} (hp : p.Prime) ⟹ Z subtracts divides field
        {p r : ℕ} [Fact r.Prime] ⟹ Z subtracts",
    );
}

#[test]
fn the_types_of_functions() {
    // The type shows in how `2 - 3` and `1 / 2` come out beside the term.
    let kind = |all: &[Statement]| {
        let reading = &all[0].readings[0];
        let text = goals(reading);
        match text.rsplit(" = ").next().unwrap() {
            _ if reading.notes.concat().contains("no type") => "unknown",
            "0*0" => "ℕ",
            "(2 - 3)*0" => "ℤ",
            "⟦2 - 3⟧*(1/2)" => "ℝ≥0",
            "(2 - 3)*(1/2)" => "a field",
            other => other,
        }
        .to_owned()
    };
    let frame = format!(
        "{VARIABLES} (c : GaussianInt) (r : ZMod 5) (M : Matrix m m ℤ) (G : ℝ → ℝ → ℤ) : @ = (2 - 3) * (1 / 2)"
    );
    assert_rows(
        &frame,
        kind,
        "
        n ! ⟹ ℕ
        n.choose 2 ⟹ ℕ
        Fintype.card α ⟹ ℕ
        s.card ⟹ ℕ
        n.succ ⟹ ℕ
        Nat.dist a b ⟹ ℕ
        Int.gcd k l ⟹ ℕ
        k.natAbs ⟹ ℕ
        q.den ⟹ ℕ
        i.val ⟹ ℕ
        r.val ⟹ ℕ
        ⌊x⌋₊ ⟹ ℕ
        max a b ⟹ ℕ
        ⌈x⌉ ⟹ ℤ
        Int.floor x ⟹ ℤ
        q.num ⟹ ℤ
        c.re ⟹ ℤ
        |k| ⟹ ℤ
        min a k ⟹ ℤ
        M 0 1 ⟹ ℤ
        G x y ⟹ ℤ
        (G x) y ⟹ ℤ
        Real.toNNReal x ⟹ ℝ≥0
        f a ⟹ a field
        π ⟹ a field
        w.re ⟹ a field
        (g w).im ⟹ a field
        ‖k‖ ⟹ a field
        √a ⟹ a field
        Complex.I ⟹ a field
        x.sqrt ⟹ a field
        card ⟹ unknown
        re ⟹ unknown
        h.choose ⟹ unknown
        Ring.choose x 2 ⟹ unknown
        Nat.cast n ⟹ unknown
        n.divisors.sum f ⟹ unknown
        (g x).val ⟹ unknown
        G x ⟹ unknown
        M 0 ⟹ unknown
        ⟨x⟩ ⟹ unknown",
    );
}

#[test]
fn the_goal_has_the_largest_type() {
    assert_goals(
        "example @",
        "
        [CommRing R] (i : Fin 3) (c : R) : i * c = 0 ⟹ Z: ⊢ i*c = 0
        (i : Fin 3) (n : ℕ) : i = n - 1 ⟹ Z: ⊢ i = ⟦n - 1⟧
        (n : ℕ) (c : ZMod 4) : n - 1 = c ⟹ Z/4: ⊢ n - 1 = c
        (s : S) (x : ℝ) : s = x ⟹ Q: ⊢ s = x
        (c : ℤ) (p : ℤ[X]) : c = p ⟹ Z: ⊢ c = p
        (x : ℝ) (c : ZMod 4) : c = 0 ∧ c = 1 ⟹ Z/4: ⊢ c = 0; ⊢ c = 1
        (x : ℝ) (c : ZMod 4) : ¬c = 0 ⟹ Z/4: c = 0 ⊢ 1 = 0
        (k : ℤ) (x : ℝ) (h : k = x) : k = 0 ⟹ Z: ⊢ k = 0
        (n : ℕ) (h : n = g t + 1 / 2) : n = 0 ⟹ Z: n = ⟦g t⟧ + ⟦1 / 2⟧ ⊢ n = 0
        (c : F) : c ≠ 0 ⟹ Z: ⊨ c ≠ 0
        : 1 - 2 = 0 := rfl ⟹ Z: ⊢ 0 = 0
        : 1 - 2 = -1 := rfl ⟹ Z: ⊢ 1 - 2 = -1
        : 1 / 2 = 0.5 := rfl ⟹ Q: ⊢ 1/2 = 5/10
        (k : ℤ) : ↑k / 2 = 0 ⟹ Z: ⊢ ⟦↑k / 2⟧ = 0
        (x : ZMod 4) (h : g x = x) : g 1 = 0 ⟹ Z/4: ⟦g x⟧ = x ⊢ ⟦g 1⟧ = 0
        (n : ℕ) (h : n = 1) : g n - 1 = 0 ⟹ Z: n = 1 ⊢ ⟦g n⟧ - 1 = 0
        (n : ℕ) (h : n - 1 = n) : False ⟹ Q: ⟦n - 1⟧ = n ⊨ False",
    );
    assert_terms(
        "@",
        "
        K : Type⏎c : ZMod 4⏎⊢ 0 = 1 / 2 ⟹ ⟦1 / 2⟧
        c : ZMod 4⏎⊢ g c = 1 / 2 ⟹ 1/2
        n : ℕ⏎⊢ ↑n = 1 / 2 ⟹ ⟦1 / 2⟧
        ⊢ 0 = 1 / 2 ⟹ 1/2",
    );
}

#[test]
fn options_beside_the_type() {
    for (binders, ring, field, expected) in [
        (
            "[CommRing R] (c : R)",
            "",
            true,
            "Z: ⊨ c = 0 `R` is taken to be a field",
        ),
        (
            "[CommSemiring R] (c : R) (h : c = 1)",
            "",
            true,
            "Z: c = 1 ⊨ c = 0",
        ),
        (
            "[CommRing R] (c : R) (h : IsUnit c)",
            "",
            true,
            "Z: c ≠ 0 ⊨ c = 0",
        ),
        ("(c : ℝ)", "", true, "Q: ⊨ c = 0 ."),
        ("(c : ZMod 4)", "", true, "`ZMod 4` is not a field"),
        ("(c : ZMod 4)", "Z/4", false, "⊢ c = 0 ."),
        ("(c : ZMod 4)", "Z", false, "⊢ c = 0 ."),
        ("(c : ZMod 4)", "Q", false, "this is about `ZMod 4`"),
        ("(c : ℝ)", "GF(2)", false, "this is about `ℝ`"),
        ("(c : ℝ)", "Q", false, "⊢ c = 0 ."),
        (
            "[CommRing R] (c : R)",
            "Q",
            false,
            "⊢ c = 0 `R` is taken to be an algebra over Q",
        ),
    ] {
        let text = format!("example {binders} : c = 0");
        let texts = GoalTexts {
            goals: &text,
            field,
            ..GoalTexts::default()
        };
        let mut reader = RingName::parse(ring)
            .map_or_else(|_| Reader::new(), |ring| Reader::new().with_ring(ring));
        let found = reader.goals(&texts).map_or_else(
            |(_, error)| error.to_string(),
            |all| {
                format!(
                    "{} {}.",
                    goals(&all[0].readings[0]),
                    all[0].readings[0].notes.concat()
                )
            },
        );
        assert!(found.starts_with(expected), "{text}: {found}");
    }
}
