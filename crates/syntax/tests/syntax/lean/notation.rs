//! Tokens, precedence, and the names and texts of atoms.

use super::{assert_beside, assert_rows, assert_terms};

#[test]
fn numerals_and_comments() {
    assert_beside(
        "x",
        r#"
        0x1F + 0b101 + 0o17 ⟹ 31 + 5 + 15
        1_000_000 + 12.50 ⟹ 1000000 + 1250/100
        12e10 + 12E+10 + 12e-10 ⟹ 12*10000000000 + 12*10000000000 + 12/10000000000
        0b12 ⟹ ✗ cannot be read
        1e99999999999 ⟹ ✗ cannot be read
        y /- a /- b -/ + c -/ + z ⟹ y + z
        y /-/- -/-/ + z ⟹ y + z
        y -- + 1⏎ − z ⟹ y - z
        y /- /- -/ + z ⟹ ✗ comment is never closed
        g "a\" -- b" ⟹ ✗ expected an operator
        g ("a\")" ) + y ⟹ ⟦g ('a∖')' )⟧ + y"#,
    );
}

#[test]
fn precedence_and_application() {
    assert_beside(
        "x",
        "
        -y ^ 2 ⟹ -y^2
        (-y) ^ 2 ⟹ (-y)^2
        x - y - z ⟹ x - y - z
        x / y * z ⟹ x/y*z
        x / 2 • y ⟹ x/(2*y)
        f a ^ 2 ⟹ ⟦f a⟧^2
        f a -1 ⟹ ⟦f a⟧ - 1
        √y ^ 2 ⟹ ⟦√y⟧^2
        √y⁻¹ + (√y)⁻¹ ⟹ ⟦√y⁻¹⟧ + 1/⟦√y⟧
        g y⁻¹ ⟹ ⟦g y⁻¹⟧
        f n ! + n! ⟹ ⟦f n !⟧ + ⟦n!⟧
        (g a) b - g a b - g (a b) ⟹ ⟦g a b⟧ - ⟦g a b⟧ - ⟦g (a b)⟧
        abs y - |y| ⟹ ⟦|y|⟧ - ⟦|y|⟧
        g |y| ‖z‖ ↑a √y * |g y| ⟹ ⟦g |y| ‖z‖ ↑a √y⟧*⟦|g y|⟧
        |y - |z| | ⟹ ⟦|y - |z||⟧
        g ![y, z] !![y; z] #[y] ⟹ ⟦g ![y, z] !![y; z] #[y]⟧
        g [y] + g[y] ⟹ ⟦g [y]⟧ + ⟦g[y]⟧
        (g y).1 + (g y).2 ⟹ ⟦(g y).1⟧ + ⟦(g y).2⟧
        g Aᵀ Aˣ () ⟹ ⟦g Aᵀ Aˣ ()⟧
        ⟪y, z⟫_ℝ + y ⟹ ⟦⟪y, z⟫_ℝ⟧ + y
        y + g fun t => t + z ⟹ y + ⟦g (fun t => t + z)⟧
        y * if a = 0 then 1 else 2 + z := rfl ⟹ y*⟦if a = 0 then 1 else 2 + z⟧
        (let t := y; t) + (∑ m ∈ range 1, z) ⟹ y + z
        (y <| z) + 1 ⟹ ⟦(y <| z)⟧ + 1
        y ⊔ z + y * z ⊓ x ⟹ ⟦y ⊔ z⟧ + ⟦y * z ⊓ x⟧
        g (∀ (s t : ℕ) (_ : s = t), ¬s < t) ⟹ ⟦g (∀ (s t : ℕ) (_ : s = t), ¬s < t)⟧
        g (-(-y)) (-y ^ 2) (y - (z - x)) ⟹ ⟦g (-(-y)) (-y ^ 2) (y - (z - x))⟧
        _root_.t - t ⟹ t - t
        f(a) ⟹ ✗ no product without
        1.5 y ⟹ ✗ no product without
        y (z + 1) ⟹ ✗ applies a number
        (y + z ⟹ ✗ bracket is never closed
        |y ⟹ ✗ expected `|`, but the input ends
        y + * z ⟹ ✗ expected a term, but found `*`
        y, z ⟹ ✗ expected an operator or `:=`, but found `,`",
    );
    assert_terms(
        "example (g : F) (M : Matrix m m ℝ) : (0 : ℝ) = @",
        "g 1 + M 0 1 ⟹ ⟦g 1⟧ + ⟦M 0 1⟧",
    );
}

#[test]
fn names_of_atoms() {
    let names = |all: &[polycert_syntax::Statement]| {
        let atoms = all[0].readings[0].atoms.iter();
        atoms.map(|atom| &*atom.0).collect::<Vec<_>>().join(" ")
    };
    assert_rows(
        "0 = @",
        names,
        "
        ‖x‖ + |x| ⟹ norm_x abs_x
        Complex.exp x + Nat.fib n + Finset.card s ⟹ exp_x fib_n card_s
        g (x⁻¹ % y) + g (2 • x) ⟹ g_x_inv_mod_y g_2_smul_x
        ∏ i, g i ⟹ prod_i_g_i
        g x_y + g x y ⟹ g_x_y g_x_y_1
        g x + g_x + g_x_1 ⟹ g_x_2
        abcdefghijk lmnopqrstuvw + abcdefghijk lmnopqrstuvwx ⟹ abcdefghijk_lmnopqrstuvw t_2
        [] + _ ⟹ t_1 t_2
        x✝¹ + x✝ + x? ⟹ x x_1 x_2",
    );
    let long = "a".repeat(148);
    assert_terms(
        "0 = @",
        &format!(
            "
        g {long} ⟹ ⟦g {long}⟧
        g {long}b ⟹ ⟦g {long}…⟧
        g «/- -}} \u{202e}» ⟹ ⟦g «/ - - }} ?»⟧"
        ),
    );
}
