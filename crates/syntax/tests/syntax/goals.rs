//! Goals with connectives, and Lean's statements.

use polycert_syntax::{Conclusion, Error, GoalTexts, Reader, Reading, Statement};

pub(crate) fn read(text: &str, is_lean: bool) -> Result<Vec<Statement>, Error> {
    let text = text.replace('⏎', "\n");
    let parts: Vec<_> = text.split(" --given ").collect();
    let texts = GoalTexts {
        goals: parts[0],
        givens: &parts[1..],
        is_lean,
        ..GoalTexts::default()
    };
    Reader::new().goals(&texts).map_err(|(number, error)| {
        assert!(
            parts[number]
                .get(error.span().start..error.span().end)
                .is_some(),
            "{text:?}: {error:?}"
        );
        error
    })
}

/// `RING: premises ⊢ conclusion`, with `⊨` for a goal in fields, then the atoms.
pub(crate) fn summary(reading: &Reading) -> String {
    let goals = reading.goals.iter().map(|goal| {
        let relation = |equation: &polycert_syntax::Equation, is_unequal| {
            format!(
                "{} {} {}",
                equation.left,
                if is_unequal { '≠' } else { '=' },
                equation.right
            )
        };
        let premises: Vec<_> = goal
            .premises
            .iter()
            .map(|premise| relation(&premise.equation, premise.is_unequal))
            .collect();
        let conclusion = match &goal.conclusion {
            Conclusion::Unequal(equation) => relation(equation, true),
            Conclusion::Any(cases) if cases.is_empty() => "False".into(),
            Conclusion::Any(cases) => cases
                .iter()
                .map(|case| relation(case, false))
                .collect::<Vec<_>>()
                .join(" ∨ "),
        };
        format!(
            "{} {} {conclusion}",
            premises.join(", "),
            if goal.field { '⊨' } else { '⊢' }
        )
        .trim()
        .to_owned()
    });
    let ring = reading
        .ring
        .as_ref()
        .map_or(String::new(), |ring| format!("{ring}: "));
    let atoms: String = reading
        .atoms
        .iter()
        .map(|(name, text)| format!(" [{name}: {text}]"))
        .collect();
    format!("{ring}{}{atoms}", goals.collect::<Vec<_>>().join("; "))
}

/// Lines come in pairs: a text, then its readings parted by `or`, or `✗` and part of the message.
#[track_caller]
fn assert_table(is_lean: bool, table: &str) {
    let lines: Vec<_> = table
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect();
    let mut wrong = Vec::new();
    for pair in lines.chunks(2) {
        let found = read(pair[0], is_lean).map_or_else(
            |error| format!("✗ {error}"),
            |statements| {
                let statements = statements.iter().map(|statement| {
                    let readings: Vec<_> = statement.readings.iter().map(summary).collect();
                    statement
                        .name
                        .as_ref()
                        .map_or(String::new(), |name| format!("{name} "))
                        + &readings.join("  or  ")
                });
                statements.collect::<Vec<_>>().join("  and  ")
            },
        );
        let is_refused = |part| found.starts_with('✗') && found.contains(part);
        if !pair[1]
            .strip_prefix("✗ ")
            .map_or(found == pair[1], is_refused)
        {
            wrong.push(format!("{}\n    {found}", pair[0]));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn connectives() {
    assert_table(
        false,
        r"
        x^2 = y^2 → x = y ∨ x = -y
            x^2 = y^2 ⊨ x = y ∨ x = -y
        a = 1 ∧ b = 2 -> c = 3 => 2a = b
            a = 1, b = 2, c = 3 ⊢ 2*a = b
        x*y = 1 → x != 0 --given y <> 2 /\ z = 1
            x*y = 1, y ≠ 2, z = 1 ⊨ x ≠ 0
        ((x + 1) = 0 and (x = 1)) → False
            x + 1 = 0, x = 1 ⊨ False
        (sum(k = 1, 2, k)) = 3
            ⊢ sum(k, k, 1, 2) = 3
        ¬(x = 0 ∨ y = 0) → ¬ x*y = 0
            x ≠ 0, y ≠ 0 ⊨ x*y ≠ 0
        x = 0 ∨ x = 1 → x^2 = x
            x*(x - 1) = 0 ⊨ x^2 = x
        x ≠ 1 ∨ x^2 = 1
            x = 1 ⊢ x^2 = 1
        x = 1 → x^2 = 1 ∧ x^3 = 1
            x = 1 ⊢ x^2 = 1; x = 1 ⊢ x^3 = 1
        x = y ↔ 0 = y - x
            x = y ⊢ 0 = y - x; 0 = y - x ⊢ x = y
        x^{2} = 1 \implies x \neq 0
            x^2 = 1 ⊨ x ≠ 0
        Ne(x, 0) --given Eq(x, 1)
            x = 1 ⊨ x ≠ 0
        a: x = 1 →⏎x ≠ 0⏎b: False given x = 0, x ≠ 0⏎x = 0⏎∨ x = 1⏎y ≠ 0
            a x = 1 ⊨ x ≠ 0  and  b x = 0, x ≠ 0 ⊨ False  and  ⊨ x = 0 ∨ x = 1  and  ⊨ y ≠ 0
        False + 1 = False
            ⊢ False + 1 = False
        example: 1/2 + 1/2 = 1⏎lemma: 2x = x + x
            example ⊢ 1/2 + 1/2 = 1  and  lemma ⊢ 2*x = x + x
        example : 2x = x + x
            example ⊢ 2*x = x + x
        E.a₁ * x = x * E.a₁
            ⊢ E_a₁*x = x*E_a₁ [E_a₁: E.a₁]
        x = 1 → x < 2
            ✗ unexpected character
        x = 1 →
            ✗ input ends
        (x = 1 → x = 2
            ✗ expected `)`",
    );
}

#[test]
fn the_type_sets_the_ring() {
    assert_table(
        false,
        "
        theorem t (x y : ℝ) (h : x = 2 * y) : x / 2 = y := by linarith
            t Q: x = 2*y ⊨ x/2 = y
        example {R : Type*} [CommRing R] (x : R) (h : x ^ 2 = 0) (h' : x ≠ 1) : x = 0
            Z: x^2 = 0 ⊢ x = 0
        example [CommRing R] (x y : R) (h : x * y = 0) : x = 0 ∨ y = 0
            Z: x*y = 0 ⊢ x = 0
        example [CommRing R] [IsDomain R] (x : R) (h : x ^ 2 = 0) : x = 0
            Z: x^2 = 0 ⊢ x = 0  or  Z: x^2 = 0 ⊨ x = 0
        lemma W.t' [Field K] [NeZero (2 : K)] (x : K) (h : 2 * x = 0) : x = 0 :=
            W.t' Z: 2 ≠ 0, 2*x = 0 ⊨ x = 0
        example [Field K] (x : K) (h2 : 2 ≠ 0) (h : 2 * x = 0) : x = 0
            Z: 2*x = 0 ⊨ x = 0
        example [Field K] [CharZero K] (x : K) : x + x = 2 * x
            Q: ⊢ x + x = 2*x
        example [CommRing α] [IsCharP α 8] (x : α) : 8 * x = 0
            Z/8: ⊢ 8*x = 0
        example {p : ℕ} [Fact p.Prime] (hp : p ≠ 2) (b : ZMod p) (h : b ^ 2 = 0) : b = 0
            Z: b^2 = 0 ⊨ b = 0
        example {n : ℕ} (b : ZMod n) (h : b ^ 2 = 0) : b = 0
            Z: b^2 = 0 ⊢ b = 0
        example (b : ZMod 7) (h : b ^ 2 = 0) : b = 0
            GF(7): b^2 = 0 ⊨ b = 0
        example (b : ZMod 561) (h : b ^ 2 = 0) : b = 0
            Z/561: b^2 = 0 ⊢ b = 0
        example (x : UInt8) : 2 * x = 1 → False
            Z/256: 2*x = 1 ⊢ 1 = 0
        example (x : BitVec 4) (h : x ≠ 0) : x + 1 ≠ 1
            Z/16: x + 1 = 1 ⊢ x = 0
        example (x : ℤ) (h : 2 * x = 0) : x = 0
            Z: 2*x = 0 ⊢ x = 0  or  Q: 2*x = 0 ⊨ x = 0
        example (a : ℚ) : (X + C (a / 2)) ^ 2 = (X : ℚ[X]) / X
            Q: ⊢ (X + a/2)^2 = X_ℚ_X_div_X [X_ℚ_X_div_X: (X : ℚ[X]) / X]
        example (a b c : ℝ≥0∞) (h : a + c = b + c) : a = b
            Z: ⊢ a = b
        example [CommRing R] (h : (1 : R) = 0) : False
            ✗ ring with one element
        example [CommRing R] (k : ResidueField R) (x : R) (h : x ^ 2 = 0) : x = 0
            Z: x^2 = 0 ⊢ x = 0
        example (x y : ℚ) (h : 1 < x) (h' : y ≥ 2) (h'' : 0 ≤ y) : x = y
            Q: ⊢ x = y  or  Q: x ≠ 1, x ≠ 0, y ≠ 0 ⊨ x = y
        example [Ring R] (a b : R) : a * b = b * a
            ✗ not known to be a commutative ring
        example (a b : Matrix (Fin 2) (Fin 2) ℝ) : a * b = b * a
            ✗ not known to be a commutative ring
        example [AddCommGroup V] (a b : V) : a + b = b + a
            ✗ not known to be a commutative ring
        example (x : ℝ) : x ≤ x
            ✗ not an equation",
    );
}

#[test]
fn what_rounds_is_an_atom() {
    assert_table(
        false,
        "
        example (a b : ℕ) : a - b + b = a
            Z: ⊢ a_sub_b + b = a [a_sub_b: a - b]
        example (a : ℤ) : a * 3 / 2 * 2 - a % 2 = 0
            Z: ⊢ a_mul_3_div_2*2 - a_mod_2 = 0 [a_mul_3_div_2: a * 3 / 2] [a_mod_2: a % 2]
        example : 7 / 2 + (2 - 3) = 3 := rfl
            Z: ⊢ 3 + 0 = 3
        example : (-7 : ℤ) / 2 = -4 := rfl
            Z: ⊢ -4 = -4
        example (x : Fin 7) : x / 2 - x = 1 / 2
            GF(7): ⊢ x_div_2 - x = t_1_div_2 [x_div_2: x / 2] [t_1_div_2: 1 / 2]
        example (a b : ℕ) (x : ℝ) : a - b + x = ↑(a - b) + ((a + b : ℕ) : ℝ) / 2
            Q: ⊢ a - b + x = a_sub_b_ℕ + (a + b)/2 [a_sub_b_ℕ: (a - b : ℕ)]
        example (i j : Fin 5) : ((i + j : Fin 5) : ℕ) = (i : ℕ) + j
            Z: ⊢ i_add_j = i + j [i_add_j: i + j]
        example (x : ℝ) : ∑ i ∈ Finset.range 2, i / 2 = x ^ (1 / 2)
            Q: ⊢ 0 + 0 = x^0
        example (f : Fin 2 → ℝ) : (∑ i ∈ range 2, i / 2 : ℝ) = ∏ i : Fin 2, f i
            Q: ⊢ 0/2 + 1/2 = f_0*f_1 [f_0: f 0] [f_1: f 1]
        example : ∑ i : Fin 1, (↑(i + 1) / 1 : ℕ) = 0
            Z: ⊢ t_0_add_1_div_1 = 0 [t_0_add_1_div_1: ↑(0 + 1) / 1]
        n : ℕ⏎⊢ ↑n / 2 * 2 = ↑n
            Z: ⊢ n_div_2*2 = n [n_div_2: ↑n / 2]
        example (x : ℝ) (h : 0 < x) : x / x = 1
            Q: ⊨ x/x = 1  or  Q: x ≠ 0 ⊨ x/x = 1  or  Q: x ≠ 0 ⊨ x*x_inv = 1 [x_inv: x⁻¹]  or  Q: x ≠ 0, x*x*x_inv = x, x*x_inv*x_inv = x_inv ⊨ x*x_inv = 1 [x_inv: x⁻¹]",
    );
}

#[test]
fn atoms_and_powers() {
    assert_table(true, "
        U x * V z ^ 2 = -U x - (U) (x)
            ⊢ U_x*V_z^2 = -U_x - U_x [U_x: U x] [V_z: V z]
        Real.sin t + √5 = Real.sqrt 5 + |t| + U_x + U x
            Q: ⊢ sin_t + sqrt_5 = sqrt_5 + abs_t + U_x + U_x_3 [sin_t: Real.sin t] [sqrt_5: √5] [abs_t: |t|] [U_x_3: U x]
        g ^ (n + 2) = g ^ (2 * (n + m)) * g ^ (n - 1)
            ⊢ g_pow_n*g^2 = g_pow_m^2*g_pow_n^2*g_pow_n_sub_1 [g_pow_n: g ^ n] [g_pow_m: g ^ m] [g_pow_n_sub_1: g ^ (n - 1)]
        (2 * g ^ 2) ^ n = 12 ^ n
            ⊢ t_2_pow_n*g_pow_n^2 = t_2_pow_n^2*t_3_pow_n [t_2_pow_n: 2 ^ n] [g_pow_n: g ^ n] [t_3_pow_n: 3 ^ n]
        ∀ (g r : ℝ), g ^ (r + 1) = g ^ (2 : ℝ)
            Q: ⊢ g_pow_r_add_1 = g^2 [g_pow_r_add_1: g ^ (r + 1)]
        ∑ i ∈ s, f i = (∑ j in s, f j) + 2 • x
            ⊢ sum_i_s_f_i = sum_i_s_f_i + 2*x [sum_i_s_f_i: ∑ i ∈ s, f i]
        f ⟨a, b⟩ = ⌊x⌋₊ + f (fun x => x) + v[0] + n !
            Z: ⊢ f_a_b = x_1 + f_fun_x_x + v_0 + n_fact [f_a_b: f ⟨a, b⟩] [x_1: ⌊x⌋₊] [f_fun_x_x: f (fun x => x)] [v_0: v[0]] [n_fact: n !]
        f _ = f _
            ⊢ f_1 = f_2 [f_1: f _] [f_2: f _]
        «a -/ b» = f «{- -- `»
            ⊢ a_sub_div_b = f_sub_sub_sub [a_sub_div_b: «a - / b»] [f_sub_sub_sub: f «{ - - - '»]
        a: f x = 0 given f x = y, y = 0⏎b: let y := x + 1⏎y ^ 2 = y * y
            a f_x = y, y = 0 ⊢ f_x = 0 [f_x: f x]  and  b ⊢ (x + 1)^2 = (x + 1)*(x + 1)
        2 x = x + x
            ✗ no product without
        ∀ x y : ℝ, x y = y x
            ✗ applies a number
        x = x /- + 1
            ✗ never closed");
}

#[test]
fn binders_keep_their_scope() {
    assert_table(false, "
        example (x : ℚ) (h : x = 1) : ∀ x : ℚ, x = 1 --given x = 2
            Q: x_1 = 1, x = 2 ⊨ x = 1 [x_1: x]
        example (x : ℚ) : let y := x + 1; ∀ x : ℚ, y = x + 1
            Q: ⊢ x + 1 = x_1 + 1 [x_1: x]
        theorem t (a b : ℕ) (x : ℚ) :⏎  let d := a - b⏎  let e : ℚ := a - b⏎  d * x = e * x := by⏎  ring
            t Q: ⊢ a_sub_b_ℕ*x = (a - b)*x [a_sub_b_ℕ: (a - b : ℕ)]
        case succ⏎K : Type u_1⏎inst✝ : Field K⏎x✝ x : K⏎y : K := x + 1⏎h : x✝ =⏎  y ∧ 2 ≠ 0⏎hf : ∀ z, z = x⏎⊢ y ≠ x
            succ Z: x_1 = x + 1, 2 ≠ 0 ⊨ x + 1 ≠ x [x_1: x✝]
        x : ℂ, h : x = 1 ⊢ x ^ 2 = 1
            Q: x = 1 ⊨ x^2 = 1
        section⏎variable [Field F] (x : F) (h : x = 0)⏎/-- Doc. -/⏎@[simp] private theorem a : x = 0 := by⏎  simp [h]⏎include h in⏎lemma b : x = 0 := h⏎end⏎example (x : ℤ) : x = x := rfl
            a Z: ⊢ x = 0  and  b Z: x = 0 ⊨ x = 0  and  Z: ⊢ x = x");
}

#[test]
fn only_a_whole_statement_about_numbers_can_be_false() {
    for (text, is_exact, note) in [
        ("example (x : ℝ) (n : ℕ) : x = n", true, None),
        (
            "example (x : ℝ) (h : 1 ≤ x) : x = 1",
            false,
            Some("`h` is skipped"),
        ),
        (
            "example (x : ℝ) (hx : IsRoot p x) : x = 1",
            false,
            Some("`hx` is skipped"),
        ),
        (
            "example (x : ℝ) : Irrational x → x = 1",
            false,
            Some("`Irrational x` is skipped"),
        ),
        ("example (x : ℝ) (small : Tiny x) : x = 1", false, None),
        ("example (x : ZMod 2) : x ^ 2 = x", false, None),
        ("example : φ ^ 2 = φ + 1 := sorry", false, Some("no type")),
        ("example (x : F p) : x = 1", false, Some("what `F p` is")),
        ("I**2 = -1", false, None),
    ] {
        let reading = &read(text, false).unwrap()[0].readings[0];
        assert_eq!(reading.is_exact, is_exact, "{text}");
        assert_eq!(
            reading.notes.is_empty(),
            note.is_none(),
            "{text}: {:?}",
            reading.notes
        );
        assert!(
            reading.notes.concat().contains(note.unwrap_or_default()),
            "{text}: {:?}",
            reading.notes
        );
    }
}

#[test]
fn depth_and_size_have_limits_but_length_has_none() {
    let doubling: String = (0..60)
        .map(|k| format!("let a{} := a{k} * a{k}; ", k + 1))
        .collect();
    for text in [
        "(".repeat(5000) + "x" + &")".repeat(5000) + " = x",
        "- ".repeat(5000) + "x = x",
        "x ^ ".repeat(5000) + "x = x",
        "↑".repeat(5000) + "x = x",
        "¬".repeat(5000) + "x = x",
        "∀ x, ".repeat(5000) + "x = x",
        doubling + "a60 = 0",
        "∑ i ∈ range 9999, ".repeat(3) + "f (x + x + x + x) = 0",
        "(x = 0 ∧ y = 0) ∨ ".repeat(20) + "False",
    ] {
        assert!(read(&text, true).unwrap_err().is_limit(), "{text:.40}");
    }
    assert!(
        read(&("¬".repeat(5000) + "x = x"), false)
            .unwrap_err()
            .is_limit()
    );
    let long = "x = 0 → ".repeat(2000) + &"x * y + ".repeat(20_000) + "1 = 1";
    assert_eq!(
        read(&long, true).unwrap()[0].readings[0].goals[0]
            .premises
            .len(),
        2000
    );
}

#[test]
fn any_text_gives_goals_or_a_located_error() {
    let pieces: Vec<&str> = "x|x|f |n |2|0|1.5|ℕ|ℝ|Fin 3|R|.|,|;| : |:=| = | = | ≠ |+|-|*|/|^|%|•|(|(|)|)|[|]|{|}|⟨|«|»|!|↑|√|⁻¹|¬|∀ |∑ | ∈ range |→|∧|∨|↔|False|let |fun | |\n|⊢|example |\ntheorem t |\nvariable |\nend| in| given | times |--|/-|\"|_|✝| --given ".split('|').chain(["|"]).collect();
    let frames = [
        "@",
        "@ = @",
        "example (x : ℝ) (h : @) : @ = x",
        "n : ℕ\nh : @\n⊢ n = @",
    ];
    let mut random = quickcheck::Gen::from_size_and_seed(8, 1);
    let mut accepted = 0;
    for round in 0..20_000 {
        let mut text = frames[round % frames.len()].to_owned();
        while text.contains('@') {
            let length = *random.choose(&[1, 2, 3, 4, 8]).unwrap();
            let soup: String = (0..length)
                .map(|_| *random.choose(&pieces).unwrap())
                .collect();
            text = text.replacen('@', &soup, 1);
        }
        accepted +=
            usize::from(read(&text, true).is_ok()) + usize::from(read(&text, false).is_ok());
    }
    assert!(accepted > 500, "{accepted}");
}
