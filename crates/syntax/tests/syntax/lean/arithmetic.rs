//! Operators in each kind of type, casts, powers and sums.

use super::{VARIABLES, assert_beside, assert_rows, assert_terms, right_side};

#[test]
fn operators_that_round() {
    assert_beside(
        "n",
        "
        a + b - 1 + 2 ⟹ ⟦a + b - 1⟧ + 2
        a * b / 2 * 3 ⟹ ⟦a * b / 2⟧*3
        5 + 4 - 2 ⟹ 7
        3 * 5 / 2 ⟹ 7
        2 - 5 ⟹ 0
        7 % 4 ⟹ 3
        7 / 0 ⟹ 0
        7 % 0 ⟹ 7
        2 ^ 5 - 3 ^ 2 ⟹ 23
        2 ^ (1 - 2) - 0 ⟹ 1
        2 ^ 9000 / 2 ⟹ ⟦2 ^ 9000 / 2⟧
        2 ^ 8192 / 2 ^ 8191 ⟹ ⟦2 ^ 8192 / 2 ^ 8191⟧
        2 ^ 8191 / 2 ^ 8190 ⟹ 2
        (9 : ℕ) / 2 ⟹ 4
        -a ⟹ ✗ no negative numbers
        1.5 ⟹ ⟦15e-1⟧
        a⁻¹ ⟹ ⟦a⁻¹⟧
        a ++ b ⟹ ⟦a ++ b⟧",
    );
    assert_beside(
        "k",
        "
        a - b ⟹ a - b
        -a ⟹ -a
        (2 - 9) / 2 ⟹ -4
        7 / -2 ⟹ -3
        -7 / -2 ⟹ 4
        -7 % 3 ⟹ 2
        7 % -3 ⟹ 1
        -7 % 0 ⟹ -7
        (2 - 9 : ℕ) / 2 ⟹ 0
        (2 - 9 : ℤ) / 2 ⟹ -4
        ↑(2 - 9) / 2 ⟹ ⟦↑(2 - 9) / 2⟧
        ↑(2 + 9) / 2 ⟹ 5
        ↑(-(1 : Fin 5)) / 1 ⟹ ⟦↑(-(1 : Fin 5)) / 1⟧",
    );
    assert_beside(
        "u",
        "
        u - v ⟹ ⟦u - v⟧
        2 - 3 ⟹ ⟦2 - 3⟧
        -v ⟹ ⟦-v⟧
        v / 2 ⟹ v/2",
    );
    assert_beside(
        "x",
        "
        a - b ⟹ a - b
        k / l ⟹ k/l
        7 % 4 ⟹ ⟦7 % 4⟧
        y⁻¹ ⟹ 1/y
        0.25 ⟹ 25/100
        2e3 ⟹ 2*1000
        1.5e1 ⟹ 15*1
        1e-30 ⟹ 1/10^30",
    );
}

#[test]
fn a_function_of_unknown_type_may_be_the_largest_leaf() {
    assert_beside(
        "n",
        "
        sin t * (1 / 2) ⟹ ⟦sin t⟧*⟦1 / 2⟧
        sin t * (1 - 2) ⟹ ⟦sin t⟧*⟦1 - 2⟧
        sin t * (2 - 2) * (5 - 2) ⟹ ⟦sin t⟧*0*3
        sin t * -a ⟹ ⟦sin t⟧*⟦-a⟧
        Foo.c * (1 / 2) ⟹ ⟦Foo.c⟧*⟦1 / 2⟧
        t * (1 / 2) ⟹ t*0
        (g t * (1 / 2) : ℕ) ⟹ ⟦g t⟧*0",
    );
    assert_terms("example (n : ℕ) (h : n = g t + 1 / 2) : n = @", "1 / 2 ⟹ 0");
    assert_terms("n : ℕ⏎⊢ n = @", "g n * (1 / 2) ⟹ ⟦g n⟧*0");
}

#[test]
fn casts() {
    assert_beside(
        "x",
        "
        (a - b : ℕ) ⟹ ⟦(a - b : ℕ)⟧
        (a - b : ℤ) ⟹ a - b
        (a - b : _) ⟹ a - b
        (k / 2 : ℤ) ⟹ ⟦(k / 2 : ℤ)⟧
        (k / 2 : ℚ) ⟹ k/2
        ↑(k - l) ⟹ k - l
        ↑(u - v) ⟹ ⟦(u - v : ℝ≥0)⟧
        ↑(↑a - k) ⟹ a - k
        ↑(1 / 2) ⟹ 0
        ↑(-1 - 2) ⟹ -1 - 2
        ↑↑i ⟹ i
        ↑(i + j) ⟹ ⟦i + j⟧
        ↑t + ↑(g t) ⟹ t + ⟦g t⟧
        ↑(t - 1) + (t - 1) ⟹ ⟦t - 1⟧ + (t - 1)
        ↑(-t) ⟹ ⟦-t⟧
        ↑(f a) - f a ⟹ ⟦f a⟧ - ⟦f a⟧
        ↑(a / b) - ↑(↑a / ↑b : ℤ) ⟹ ⟦(a / b : ℕ)⟧ - ⟦(↑a / ↑b : ℤ)⟧",
    );
    assert_terms(
        "x : ℝ⏎a : ℕ⏎k : ℤ⏎⊢ x = @",
        "
        ↑(↑a / 2) ⟹ ⟦↑a / 2⟧
        ↑(1 / 2) ⟹ ⟦1 / 2⟧
        ↑(↑k - 2) ⟹ k - 2
        ↑(-↑a) ⟹ -a
        ↑a / 2 ⟹ a/2",
    );
}

#[test]
fn some_leaves_are_read_before_they_are_cast() {
    assert_beside("x", "
        (u - v)⁻¹ ⟹ 1/⟦(u - v : ℝ≥0)⟧
        ((u - v)⁻¹ : ℝ) ⟹ 1/(u - v)
        (a + 1)⁻¹ ⟹ 1/(a + 1)
        |k / l| - (|k / l| : ℝ) ⟹ ⟦|k / l|⟧ - ⟦|k / l|⟧′
        |k / l| - ↑|k / l| ⟹ ⟦|k / l|⟧ - ⟦|k / l|⟧
        max (a - b) n - (max (a - b) n : ℝ) ⟹ ⟦max (a - b) n⟧ - ⟦max (a - b) n⟧′
        ∑ m ∈ range n, m / 2 - (∑ m ∈ range n, m / 2 : ℝ) ⟹ ⟦(∑ m ∈ range n, m / 2 : ℕ)⟧ - ⟦∑ m ∈ range n, m / 2⟧
        ∑ m ∈ range 1, ∑ p ∈ range 2, p / 2 ⟹ 0 + 0
        (∑ m ∈ range 1, ∑ p ∈ range 2, p / 2 : ℝ) ⟹ 0/2 + 1/2
        ((∑ p ∈ range 2, p / 2)⁻¹ : ℝ) ⟹ 1/(0/2 + 1/2)
        (-∑ p ∈ range 2, p / 2 : ℝ) ⟹ -(0 + 0)
        (∑ p ∈ range 2, p / 2 : ℝ) ^ n - (0 / 2 + 1 / 2) ^ n ⟹ ⟦(∑ p ∈ range 2, p / 2) ^ n⟧ - ⟦(∑ p ∈ range 2, p / 2) ^ n⟧");
    assert_terms(
        "example (p : ℚ[X]) : p = @",
        "C (∑ m ∈ range 2, m / 2) ⟹ 0/2 + 1/2",
    );
}

#[test]
fn a_let_keeps_its_type() {
    assert_terms(
        &format!(
            "{VARIABLES} : let d := @; x = g d - g (a - b) - g (k - l) - g (k / l) - g (i + j) - g (a + b)"
        ),
        "
        a - b ⟹ ⟦g (a - b)⟧ - ⟦g (a - b)⟧′ - ⟦g (k - l)⟧ - ⟦g (k / l)⟧ - ⟦g (i + j)⟧ - ⟦g (a + b)⟧
        k - l ⟹ ⟦g (k - l)⟧ - ⟦g (a - b)⟧ - ⟦g (k - l)⟧ - ⟦g (k / l)⟧ - ⟦g (i + j)⟧ - ⟦g (a + b)⟧
        k / l ⟹ ⟦g (k / l)⟧ - ⟦g (a - b)⟧ - ⟦g (k - l)⟧ - ⟦g (k / l)⟧′ - ⟦g (i + j)⟧ - ⟦g (a + b)⟧
        i + j ⟹ ⟦g (i + j)⟧ - ⟦g (a - b)⟧ - ⟦g (k - l)⟧ - ⟦g (k / l)⟧ - ⟦g (i + j)⟧′ - ⟦g (a + b)⟧
        a + b ⟹ ⟦g (a + b)⟧ - ⟦g (a - b)⟧ - ⟦g (k - l)⟧ - ⟦g (k / l)⟧ - ⟦g (i + j)⟧ - ⟦g (a + b)⟧",
    );
    assert_terms(
        &format!("{VARIABLES} : let d @"),
        "
        := n + 1; x = y ^ d ⟹ ⟦y ^ n⟧*y
        := i + 1; x = y ^ (d : ℕ) ⟹ ⟦y ^ (i + 1)⟧
        := 2 + 1; x = y ^ (d - 1) ⟹ y^2
        := -1; x = y ^ d ⟹ 1/y^1
        : ℤ := 2; x = y ^ 2 ^ (d - 3 + 2) ⟹ ⟦y ^ (2 ^ ((2 : ℤ) - 3 + 2))⟧
        := y / 2; x = g d - g (y / 2) ⟹ ⟦g (y / 2)⟧ - ⟦g (y / 2)⟧
        : ℕ → ℕ := g; a = d 1 * (1 / 2) ⟹ ⟦(g : ℕ → ℕ) 1⟧*0
        (t : ℝ) := t + 1; x = d y ⟹ ⟦d y⟧
        := y; have d := d + 1; x = d ⟹ y + 1",
    );
}

#[test]
fn scalars() {
    assert_beside(
        "x",
        "
        2 • 3 • y ⟹ 2*(3*y)
        -2 • y ⟹ -2*y
        2 • y ^ 2 * z ⟹ 2*y^2*z
        (a - b) • y ⟹ ⟦(a - b : ℕ)⟧*y
        (k - l) • y ⟹ (k - l)*y
        (1 / 2) • y ⟹ 0*y
        (q / 2) • y ⟹ q/2*y
        2⁻¹ • y ⟹ 1/2*y
        t • y ⟹ t*y
        (t - 1) • y ⟹ ⟦t - 1⟧*y
        (i + j) • y ⟹ ⟦(i + j) • y⟧
        y *ᵥ z ⟹ ⟦y *ᵥ z⟧",
    );
    assert_beside(
        "n",
        "
        a *ᵥ y + (1 - 1) ⟹ ⟦a *ᵥ y⟧ + 0
        2 • y / 2 ⟹ 2*y/2",
    );
    assert_terms(
        "example [Field K] (x : K) (q : ℚ) : x = @",
        "
        q • x ⟹ ⟦q • x⟧
        2⁻¹ • x ⟹ ⟦2⁻¹ • x⟧",
    );
    assert_terms(
        "x : ℝ⏎⊢ x = @",
        "
        (1 / 2) • x ⟹ ⟦1 / 2⟧*x
        (-1 / 2) • x ⟹ ⟦-1 / 2⟧*x
        (2 + 1) • x ⟹ (2 + 1)*x",
    );
}

#[test]
fn division_needs_a_field_or_an_invertible_numeral() {
    assert_terms(
        "example (p : ℚ[X]) (q : ℚ) : p = @",
        "
        C (q / 2) ⟹ q/2
        Polynomial.C (q / 0.5) * Polynomial.X ⟹ q/(5/10)*X
        C (q / 0) ⟹ ⟦(q / 0 : ℚ)⟧
        C (1 / q) ⟹ ⟦(1 / q : ℚ)⟧
        C q⁻¹ ⟹ ⟦q⁻¹⟧
        p / 2 ⟹ ⟦p / 2⟧",
    );
    assert_terms(
        "example [Field K] (p : K[X]) (c : K) : p = @",
        "C (c / 2) ⟹ ⟦c / 2⟧",
    );
    assert_terms("example (p : (ZMod 7)[X]) : p = @", "C (1 / 2) ⟹ ⟦1 / 2⟧");
    assert_terms("example (p : Polynomial ℕ) : p = @", "C (2 - 3) ⟹ 0");
    assert_beside("x", "C y ⟹ ⟦C y⟧");
}

#[test]
fn inverses_by_the_laws_that_hold_at_zero() {
    let with_atoms =
        |all: &[polycert_syntax::Statement]| right_side(all[0].readings.last().unwrap());
    assert_rows(
        &format!("{VARIABLES} : x = @"),
        with_atoms,
        "
        z / y ⟹ z*⟦y⁻¹⟧
        z / 2 ⟹ z/2
        z / 0 ⟹ z*0
        z / -y ⟹ z*(-⟦y⁻¹⟧)
        z / y⁻¹ ⟹ z*y
        z / (u - v)⁻¹ ⟹ z*⟦(u - v : ℝ≥0)⟧
        z / (2 * y / x) ⟹ z*(1/2*⟦y⁻¹⟧*x)
        z / (y % x) ⟹ z*⟦(y % x)⁻¹⟧
        z / y ^ 2 ⟹ z*⟦y⁻¹⟧^2
        z / (y + 1) - z / (↑y + 1) ⟹ z*⟦(y + 1)⁻¹⟧ - z*⟦(y + 1)⁻¹⟧
        y ^ (-2 : ℤ) ⟹ ⟦y⁻¹⟧^2",
    );
    assert_rows(
        "example (x : ZMod 7) : x = @",
        with_atoms,
        "
        x / 3 + x / x ⟹ x/3 + x*⟦x⁻¹⟧
        x / 14 ⟹ x*⟦14⁻¹⟧",
    );
    assert_rows(
        "example [Field K] (x : K) : x = @",
        with_atoms,
        "
        x / 2 ⟹ x*⟦2⁻¹⟧
        x / 1 ⟹ x*1",
    );
}

#[test]
fn powers() {
    assert_beside(
        "x",
        "
        y ^ 2 ^ 3 ⟹ y^8
        y ^ (2 - 3) ⟹ y^0
        y ^ (2 - 3 : ℤ) ⟹ 1/y^1
        y ^ (-3 / 2) ⟹ 1/y^2
        y ^ (4 / 2 : ℝ) ⟹ y^2
        y ^ (3 / 2 : ℝ) ⟹ ⟦y ^ (3 / 2 : ℝ)⟧
        y ^ (3 % 2 : ℝ) ⟹ ⟦y ^ (3 % 2 : ℝ)⟧
        y ^ 0.5 ⟹ ⟦y ^ 5e-1⟧
        y ^ (k + 1) ⟹ ⟦y ^ (k + 1)⟧
        y ^ (log z + 1) ⟹ ⟦y ^ (log z + 1)⟧
        y ^ (n + log z) ⟹ ⟦y ^ (n + log z)⟧
        y ^ (↑n + 1) ⟹ ⟦y ^ (↑n + 1)⟧
        y ^ (n + 1 : ℕ) ⟹ ⟦y ^ n⟧*y
        y ^ ((i + 1 : Fin 5) : ℕ) ⟹ ⟦y ^ (i + 1 : Fin 5)⟧
        y ^ (n - 1 + 2) ⟹ ⟦y ^ (n - 1)⟧*y^2
        y ^ (n / 2 * 2) ⟹ ⟦y ^ (n / 2)⟧^2
        y ^ (n + n + 3 * n) ⟹ ⟦y ^ n⟧^5
        y ^ (a * b) - y ^ (b * a) ⟹ ⟦y ^ (a * b)⟧ - ⟦y ^ (a * b)⟧
        y ^ (n + 3) ^ 2 ⟹ ⟦y ^ (n * n)⟧*⟦y ^ n⟧^6*y^9
        y ^ n ^ 33 ⟹ ⟦y ^ (n ^ 33)⟧
        y ^ (n + 1) ^ 32 ⟹ ⟦y ^ ((n + 1) ^ 32)⟧
        (y * z) ^ n ⟹ ⟦y ^ n⟧*⟦z ^ n⟧
        (y / z) ^ n ⟹ ⟦(y / z) ^ n⟧
        (y ^ a) ^ b ⟹ ⟦y ^ (a * b)⟧
        (y ^ (-1)) ^ n ⟹ ⟦(y ^ (-1)) ^ n⟧
        (y ^ z) ^ n ⟹ ⟦(y ^ z) ^ n⟧
        (y ^ 2) ^ z ⟹ ⟦(y ^ 2) ^ z⟧
        (-1) ^ n * (-2) ^ n ⟹ ⟦(-1) ^ n⟧*(⟦(-1) ^ n⟧*⟦2 ^ n⟧)
        1 ^ n + 0 ^ n ⟹ 1 + ⟦0 ^ n⟧
        90 ^ n ⟹ ⟦2 ^ n⟧*⟦3 ^ n⟧^2*⟦5 ^ n⟧
        (4 : ℤ) ^ n ⟹ ⟦2 ^ n⟧^2
        (7 : Fin 5) ^ n - 7 ^ n ⟹ ⟦(7 : Fin 5) ^ n⟧ - ⟦7 ^ n⟧
        (a - b : ℕ) ^ n - (a - b) ^ n ⟹ ⟦(a - b) ^ n⟧ - ⟦(a - b) ^ n⟧′",
    );
    assert_beside("k", "l ^ (-1) ⟹ ⟦l ^ (-1)⟧");
    assert_beside("u", "(-v) ^ n ⟹ ⟦(-v) ^ n⟧");
    // The infoview shows a real exponent as it does a natural one.
    assert_terms(
        "x : ℝ⏎n : ℕ⏎⊢ x = @",
        "
        x ^ (1 / 2) ⟹ ⟦x ^ (1 / 2)⟧
        x ^ (1 / 2 + 1) ⟹ ⟦x ^ (1 / 2 + 1)⟧
        x ^ (1 - 2) ⟹ ⟦x ^ (1 - 2)⟧
        x ^ 4 ^ (1 / 2) ⟹ ⟦x ^ (4 ^ (1 / 2))⟧
        (x ^ (1 / 2)) ^ n ⟹ ⟦(x ^ (1 / 2)) ^ n⟧
        x ^ (3 - 1) * x ^ (-1) ⟹ x^2*(1/x^1)
        x ^ (n + 1) * x ^ (m + 1) ⟹ ⟦x ^ n⟧*x*(⟦x ^ m⟧*x)
        (x ^ 2) ^ n ⟹ ⟦x ^ n⟧^2
        ∑ i ∈ range 2, x ^ (↑i / 2) ⟹ ⟦x ^ (↑0 / 2)⟧ + ⟦x ^ (↑1 / 2)⟧
        ∑ i ∈ range 2, x ^ (↑i + 1) ⟹ x^1 + x^2",
    );
}

#[test]
fn sums_and_products() {
    assert_beside(
        "x",
        "
        ∑ m ∈ Finset.range 2, f m * y + z ⟹ ⟦f 0⟧*y + ⟦f 1⟧*y + z
        ∑ m in range (1 + 1), f m ⟹ ⟦f 0⟧ + ⟦f 1⟧
        ∑ m ∈ range 0, f m ⟹ 0
        ∏ m ∈ Ico 3 1, f m ⟹ 1
        ∏ m ∈ Ico 1 3, f m ⟹ ⟦f 1⟧*⟦f 2⟧
        ∑ m ∈ Icc 2 3, f m ⟹ ⟦f 2⟧ + ⟦f 3⟧
        ∑ m : ℕ ∈ Icc 2 (1 + 1), f m ⟹ ⟦f 2⟧
        ∑ m ∈ Icc (1 - 2) 0, g m ⟹ ⟦∑ m ∈ Icc (1 - 2) 0, g m⟧
        ∑ m : ℤ ∈ Icc (1 - 2) 0, g m ⟹ ⟦∑ m ∈ Icc (1 - 2) 0, g m⟧
        ∑ m ∈ Ico (1 - 2) 1, g m ⟹ ⟦∑ m ∈ Ico (1 - 2) 1, g m⟧
        ∑ m ∈ Ioo 0 2, f m ⟹ ⟦∑ m ∈ Ioo 0 2, f m⟧
        ∑ m ∈ range 10001, f m ⟹ ⟦∑ m ∈ range 10001, f m⟧
        ∑ m ∈ range 2, ∏ p ∈ range (m + 1), f p ⟹ ⟦f 0⟧ + ⟦f 0⟧*⟦f 1⟧
        ∑ m ∈ range 2, y ^ (m - 1) ⟹ y^0 + y^0
        ∑ m ∈ range 2, (m - 1) * y ⟹ (0 - 1)*y + (1 - 1)*y
        ∑ m ∈ range 1, (m - 1) * g m ⟹ ⟦0 - 1⟧*⟦g 0⟧
        ∑ (m : Fin 2), (m + y) ⟹ 0 + y + (1 + y)
        ∑ m : Fin 2, (m + 1) ⟹ ⟦∑ m : Fin 2, (m + 1)⟧
        (∑ a ∈ range 1, f a) + f a ⟹ ⟦f 0⟧ + ⟦f a⟧
        ∑ m ∈ s, f m - ∑ p ∈ s, f p ⟹ ⟦∑ m ∈ s, f m⟧ - ⟦∑ m ∈ s, f m⟧
        ∑ m ∈ s, f m - ∏ m ∈ s, f m ⟹ ⟦∑ m ∈ s, f m⟧ - ⟦∏ m ∈ s, f m⟧
        ∑ m : A, y - ∑ m : B, y ⟹ ⟦∑ m : A, y⟧ - ⟦∑ m : B, y⟧
        ∑ m, ∑ p, g m p - ∑ p, ∑ m, g m p ⟹ ⟦∑ m, (∑ p, g m p)⟧ - ⟦∑ p, (∑ m, g m p)⟧
        ∑ m p, g m p ⟹ ✗ over one index",
    );
    assert_beside(
        "k",
        "
        ∑ m ∈ range 2, (m - 1) ⟹ 0 + 0
        ∑ m ∈ Icc 0 1, (m - 1) ⟹ ⟦0 - 1⟧ + 0
        (∑ m : Fin 1, ↑(-m) / 1 : ℤ) ⟹ ⟦↑(-0) / 1⟧
        (∑ m : Fin 2, ↑m / 1 : ℤ) ⟹ 0 + 1",
    );
}
