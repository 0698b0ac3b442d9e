//! `prove` on goals with connectives, and on Lean's statements.

use polycert_tests::{Sandbox, polycert};

/// Proves a goal, and gives the statement of its certificate.
#[track_caller]
fn statement(arguments: &[&str]) -> String {
    let sandbox = Sandbox::new();
    sandbox
        .run(&[&["prove", "-o", "c.json"], arguments].concat())
        .succeeds();
    sandbox.run(&["check", "c.json"]).succeeds().stdout
}

#[test]
fn a_field_is_implied_only_where_the_text_has_one() {
    for goal in [
        &["x^2 = 0 → x = 0", "--field"][..],
        &["x*y = 0 → x = 0 ∨ y = 0"],
        &["x = 0", "--given", "x*y = 0", "--given", "y != 0"],
        &["x*y = 1 ∧ x = 0 → False"],
        &["example (x : ℝ) (h : x ^ 2 = 0) : x = 0"],
        &["example (x : ℤ) (h : 2 * x ^ 2 = 0) : x = 0"],
        &["x y : ℝ\nh : 0 < y\nh' : x * y = 0\n⊢ x = 0"],
    ] {
        assert!(statement(goal).contains("field"), "{goal:?}");
    }
    assert!(!statement(&["example (x y : ℤ) (h : x = y) : x ^ 2 = y ^ 2"]).contains("field"));
    for goal in [
        "x^2 = 0 → x = 0",
        "example [CommRing R] (x : R) (h : x ^ 2 = 0) : x = 0",
        "example [CommRing R] (x y : R) (h : x * y = 0) : x = 0 ∨ y = 0",
        "example [CommRing R] (x y : R) (h : x * y = 0) (hy : y ≠ 0) : x = 0",
        "example (x : UInt8) (h : 2 * x = 0) : x = 0",
        "example (x : ZMod 4) (h : x ^ 2 = 0) : x = 0",
        "example [Field K] (x : K) (h : 2 * x = 0) : x = 0",
    ] {
        polycert(&["prove", goal]).exits(3);
    }
}

#[test]
fn what_is_false_in_lean_is_not_proved() {
    for (goal, code) in [
        ("example (x : ℝ) : x / x = 1", 3),
        ("example [Field K] (x : K) : x / 2 + x / 2 = x", 3),
        ("example (a b : ℕ) : a - b + b = a", 3),
        ("example (a : ℤ) : a / 2 * 2 = a", 3),
        ("example (x : ℝ) : x ^ (1 / 2) = x", 1),
        ("example : 1 / 2 + 1 / 2 = 1 := rfl", 1),
        ("example (x : ℝ) : (x + 1) ^ 2 = x ^ 2 + 1", 1),
    ] {
        polycert(&["prove", goal]).exits(code);
    }
    let sum = statement(&["example (a b c : ℝ) : (a + b) / c = a / c + b / c"]);
    assert!(sum.contains("c_inv stands for `c⁻¹`"), "{sum}");
}

#[test]
fn what_lean_knows_of_its_types_is_used() {
    for goal in [
        "(x y : ℝ) (h : x / y = 2) : x = 2 * y",
        "[Field K] (x y : K) (h : x ≠ 0) : x / (x / y) = y",
        "[Field K] [CharP K 3] (x : K) : x / 3 = 0",
        "(x y : ℝ) (h : 0 < x ∧ y = 1) : y * x / x = 1",
        "[CommRing R] [NoZeroDivisors R] [NeZero (2 : R)] (x : R) (h : 2 * x = 0) : x = 0",
        "(x : ℝ) (n : ℕ) : (-2 * x) ^ n = (-1) ^ n * 2 ^ n * x ^ n",
    ] {
        statement(&[&format!("example {goal}")]);
    }
    let laws = statement(&["@[simp] lemma cancel (x : ℝ) : x ^ 2 / x = x"]);
    assert!(laws.contains("given x*x*x_inv = x"), "{laws}");
}

#[test]
fn a_goal_in_fields_takes_a_multiplier_for_each_equation() {
    let prove = |goal: &str, multipliers: &[&str]| {
        let flags = multipliers.iter().flat_map(|m| ["--multiplier", m]);
        let arguments = ["prove", goal, "--field", "-o", "c.json"].into_iter();
        let sandbox = Sandbox::new();
        let outcome = sandbox.run(&Vec::from_iter(arguments.chain(flags)));
        if outcome.stdout == "true\n" {
            sandbox.run(&["check", "c.json"]).succeeds();
        }
        outcome
    };
    prove("x ≠ 0 → x*y = 0 → y = 0", &["1/x"]).succeeds();
    prove("x^2 = y^2 → x = y ∨ x = -y", &["1"]).succeeds();
    prove("x*y = 1 → x = 0 → False", &["-1", "y"]).succeeds();
    prove("y ≠ 0 → 2*x/y = 1 → x = y/2", &["y/2"]).succeeds();
    let halves = "example [Field K] (x y : K) (_ : (2 : K) ≠ 0) (h : 2 * x = y) : x = y / 2";
    prove(halves, &["1 / 2"]).succeeds();
    prove("x*y = 0 → y = 0", &["1/x"]).exits(3).says("x = 0");
    prove("x^2 = y^2 → x = y ∨ x = -y", &["2"])
        .exits(3)
        .says("differs from the sum");
    prove("x*y = 1 → x ≠ 0", &["1"]).exits(2).says("→ False");
}

#[test]
fn what_may_be_true_in_lean_is_not_called_false() {
    polycert(&[
        "prove",
        "Real.sin t ^ 2 + Real.cos t ^ 2 = 1",
        "--syntax",
        "lean",
    ])
    .exits(3)
    .says("`Real.sin t` as sin_t");
    polycert(&["prove", "example (x : ℝ) (h : x ^ 2 ≤ 0) : x = 0"])
        .exits(3)
        .says("`h` is skipped");
    polycert(&["prove", "example (x : ZMod 2) : x ^ 2 = x"]).exits(3);
    polycert(&["prove", "I**2 = -1"]).exits(3);
}

#[test]
fn the_statement_and_the_theorems_name_each_atom() {
    let sandbox = Sandbox::new();
    let goal = "(P x + «-/ -} a») ^ 2 - P x ^ 2 = «-/ -} a» * (2 * P x + «-/ -} a»)";
    sandbox
        .run(&["prove", goal, "--syntax", "lean", "-o", "c.json"])
        .prints("true");
    let atom = "P_x stands for `P x`";
    sandbox.run(&["check", "c.json"]).succeeds().says(atom);
    for prover in ["lean", "agda"] {
        let module = sandbox
            .run(&["export", "c.json", "--to", prover, "-o", prover])
            .succeeds()
            .stdout;
        let module = sandbox.read(module.trim_end());
        assert!(
            module.contains("stands for `P x`") && module.contains("«- / - } a»"),
            "{module}"
        );
    }
}

#[test]
fn a_file_of_theorems_has_one_ring() {
    let sandbox = Sandbox::new();
    let theorems = "import Mathlib\nvariable (x y : ℝ)\n\ntheorem a (h : x = y) : x ^ 2 = y ^ 2 ∧ y = x := by\n  simp [h]\n\nlemma b : x / y + x / y = 2 * x / y := by ring\n";
    sandbox.write("f.lean", theorems);
    sandbox
        .run(&["prove", "@f.lean", "-o", "c.json"])
        .prints("a: true\nb: true");
    sandbox.run(&["check", "c.json"]).succeeds().says("a_2: ");
    sandbox.write(
        "f.lean",
        format!("{theorems}example (z : UInt8) : z = z := rfl"),
    );
    sandbox
        .run(&["prove", "@f.lean"])
        .exits(2)
        .says("is over Z/256");
    polycert(&["prove", "example (x : ℝ) : x = x", "--ring", "Z/7"]).exits(2);
}

#[test]
fn a_fault_is_shown_in_its_own_text() {
    polycert(&[
        "prove",
        "example (x : ℝ) : x = 0",
        "--given",
        "x = 1",
        "--given",
        "2x = 1",
    ])
    .exits(2)
    .says("--> --given:1:1\n  | 2x = 1");
    polycert(&["prove", "x ≠ 0 → x = 1", "--given", "x = 1/(y - y)"])
        .exits(2)
        .says("--> --given:1:");
}

#[test]
fn the_name_of_a_goal_does_not_choose_the_advice() {
    let goals = "sum_of_variables: (x + y + z + 1)^40 = (1 + z + y + x)^40\nother: x = x";
    polycert(&["prove", goals, "--max-work", "1000"])
        .exits(3)
        .says("sum_of_variables")
        .says("--max-work");
}
