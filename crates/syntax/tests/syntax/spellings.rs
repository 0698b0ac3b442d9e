//! What other systems print and people type, with the right reading of each.

use polycert_syntax::{Equation, Expr, Reader, RingName, decode};

/// Each line is `spelling  ⇒  canonical form`, with `⏎` for a line break.
#[track_caller]
fn assert_reads(ring: &str, table: &str) {
    let wrong: Vec<String> = table
        .lines()
        .filter_map(|line| {
            let (text, expected) = line.trim().split_once("  ⇒  ")?;
            let mut reader = Reader::new().with_ring(RingName::parse(ring).unwrap());
            let found = reader
                .expr(&text.replace('⏎', "\n"))
                .map(|expr| expr.to_string());
            (found.as_deref() != Ok(expected)).then(|| format!("{text} gives {found:?}"))
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn matrices_with_a_row_on_each_line() {
    assert_reads(
        "Q",
        r"
        [x + 1     y]⏎[    0     1]  ⇒  [[x + 1, y], [0, 1]]
        [ x -1]⏎⏎[-2  y]⏎  ⇒  [[x, -1], [-2, y]]
        [(x - 1)/(x + 1)  x - 1]⏎[        1/2*x^2 -x + 1]  ⇒  [[(x - 1)/(x + 1), x - 1], [1/2*x^2, -x + 1]]
        [x]⏎[y]  ⇒  [[x], [y]]",
    );
    for uneven in [
        "[x -1]\n[x - 1]",
        "[2 x y]\n[10 20]",
        "[x y]\n[1, 2]",
        "[1 2]",
    ] {
        assert!(Expr::parse(uneven).is_err(), "{uneven}");
    }
}

#[test]
fn sympy() {
    assert_reads(
        "Q",
        r"
        x**2*y - x**2/2 + 2*x*y  ⇒  x^2*y - x^2/2 + 2*x*y
        x**(-2) + x**-1  ⇒  x^(-2) + x^(-1)
        Poly(x**2 + y, x, y, domain='ZZ')  ⇒  x^2 + y
        Poly(y*x, x, domain='QQ[y]')  ⇒  y*x
        Rational(1, 2)*x + Integer(3) + S(1)/3  ⇒  1/2*x + 3 + 1/3
        Sum(x**k, (k, 0, 5))  ⇒  sum(x^k, k, 0, 5)
        Matrix([⏎[x, 1],⏎[0, x]])  ⇒  [[x, 1], [0, x]]
        1.50000000000000*x + 1.0e-5 + 1_000  ⇒  3/2*x + 1/100000 + 1000
        >>> x + 1  ⇒  x + 1",
    );
    assert_reads(
        "Z/7",
        r"
        Poly(x**2 - x + 2, x, modulus=7)  ⇒  x^2 - x + 2
        Poly(x + 1, x, domain='GF(7)')  ⇒  x + 1
        x**2 + 6 mod 7*x + 2 mod 7  ⇒  x^2 + 6*x + 2",
    );
    assert_reads("Z[i]", "x + 2*I  ⇒  x + 2*i");
}

#[test]
fn pari_sage_and_flint() {
    assert_reads(
        "Q",
        r"
        %3 = 1/2*x^2 - 3  ⇒  1/2*x^2 - 3
        sum(k = 1, 10, 1/k)  ⇒  sum(1/k, k, 1, 10)
        [x, 1; 0, x]  ⇒  [[x, 1], [0, x]]
        2.5 E-3*x  ⇒  1/400*x
        3*x^3 + (-2)*x + 1  ⇒  3*x^3 + (-2)*x + 1
        3  1 -2 1/3  ⇒  1/3*x^2 + (-2)*x^1 + 1
        1  -2  ⇒  1 - 2",
    );
    assert_reads(
        "GF(7)",
        r"
        Mod(1, 7)*x^2 + Mod(6, 7)*x + Mod(2, 7)  ⇒  1*x^2 + 6*x + 2
        2 7  3 4  ⇒  4*x^1 + 3",
    );
    assert_reads(
        "GF(2)[a]/(a^2 + a + 1)",
        "Mod(Mod(1, 2)*a, Mod(1, 2)*a^2 + Mod(1, 2)*a + Mod(1, 2))*x  ⇒  1*a*x",
    );
}

#[test]
fn mathematica_maple_and_magma() {
    assert_reads(
        "Q",
        r"
        1 + 2 x + x^2 y  ⇒  1 + 2*x + x^2*y
        1/2 (-1 + x) (1 + x)  ⇒  1/2*(-1 + x)*(1 + x)
        (3 x^2)/2 + a (b + c)  ⇒  3*x^2/2 + a*(b + c)
        Out[2]= \[Alpha]^2 + Subscript[a, 1] (* note *)  ⇒  α^2 + a_1
        {{x, 1}, {0, x}}  ⇒  [[x, 1], [0, x]]
        Sum[x^k, {k, 0, 3}] + Product[k, {k, 4}]  ⇒  sum(x^k, k, 0, 3) + prod(k, k, 1, 4)
        2. x + 1.5*^3  ⇒  2*x + 15*10^2
        (1/2)*x[1]^2 + a[1, 2];  ⇒  1/2*x_1^2 + a_1_2
        add(x^k, k = 0..3):  ⇒  sum(x^k, k, 0, 3)
        x^2 +⏎    12345\⏎67890*x;  ⇒  x^2 + 1234567890*x
        // Magma⏎$.1^2 + F.2 /* note */  ⇒  X_1^2 + F_2",
    );
    assert_reads("Z/7", "x^8 + 1 mod 7  ⇒  x^8 + 1\nx + 1 (mod 7)  ⇒  x + 1");
}

#[test]
fn lean() {
    assert_reads(
        "Q",
        r"
        X ^ 2 + 3 * X + 1  ⇒  X^2 + 3*X + 1
        a₁ ^ 2 * a₂ - α  ⇒  a₁^2*a₂ - α
        C 3 * X ^ 2 + Polynomial.C (1 / 2) * Polynomial.X + C a  ⇒  3*X^2 + 1/2*X + a
        X 0 * X 1 + 1  ⇒  X_0*X_1 + 1
        (2 : ℚ) * ↑n ^ (3 : ℕ) + 2 • x'  ⇒  2*n^3 + 2*x'
        x⁻¹ ^ 2  ⇒  (x^(-1))^2
        ∑ k ∈ Finset.range 3, 2 * x ^ k + 1  ⇒  sum(2*x^k, k, 0, 3 - 1) + 1
        ∏ k in Finset.Icc 1 (2 + 2), (x - k)  ⇒  prod(x - k, k, 1, 2 + 2)
        !![1, x; 0, 1]  ⇒  [[1, x], [0, 1]]
        -- note⏎sum * prod + fun * mod  ⇒  sum*prod + fun*mod",
    );
    assert_reads("Z/5", "(3 : ZMod 5) * x  ⇒  3*x");
}

#[test]
fn latex() {
    assert_reads(
        "Q",
        r"
        x^{2} y - \frac{x^{2}}{2} + 2 x y  ⇒  x^2*y - x^2/2 + 2*x*y
        $ax^{2} + 2xy + \frac12 z$  ⇒  a*x^2 + 2*x*y + 1/2*z
        \left(x + 1\right)^{10} \cdot \alpha_{1} \times a_1b_2  ⇒  (x + 1)^10*α_1*a_1*b_2
        \dfrac{1}{2} \, {\left(x + 1\right)} \mathit{xy} x y  ⇒  1/2*(x + 1)*xy*x*y
        x \left(y + 1\right)  ⇒  x*(y + 1)
        \sum_{k=0}^{5} k x^k + 1  ⇒  sum(k*x^k, k, 0, 5) + 1
        \left[\begin{matrix}x & 1\\0 & x\end{matrix}\right]  ⇒  [[x, 1], [0, x]]
        \begin{pmatrix} a & b \\ \end{pmatrix}  ⇒  [[a, b]]
        \[ x^{-1} + a_{1,2} \]  ⇒  x^(-1) + a_1_2",
    );
}

#[test]
fn typed_and_pasted() {
    assert_reads(
        "Q",
        "
        2x^2 + 3(x+1)(x-1)  ⇒  2*x^2 + 3*(x + 1)*(x - 1)
        x(x+1) + x^2y + a(b+c) - a  ⇒  x*(x + 1) + x^2*y + a*(b + c) - a
        0.25*x + 1.5 + .5 + 2.0 + 1e3  ⇒  1/4*x + 3/2 + 1/2 + 2 + 1*10^3
        -(x+y)^2 + -x^-2*y + +1  ⇒  -(x + y)^2 + (-x^(-2))*y + 1
        x^2^3  ⇒  x^(2^3)
        2[x + 1] + [[x + 1]*y + 1]  ⇒  2*(x + 1) + ((x + 1)*y + 1)
        x*y + xy + x2  ⇒  x*y + xy + x2
        x² − 2·x + 1  ⇒  x^2 - 2*x + 1
        3𝑥𝑦² – ½𝑥¹⁰ × x₁x₂ ÷ ２.  ⇒  3*x*y^2 - 1/2*x^10*x₁*x₂/2
        x\u{a0}+\u{2009}1\u{200b}  ⇒  x + 1
        \u{feff}# see \\cite⏎⏎foo +\r⏎ bar # more  ⇒  foo + bar",
    );
}

#[test]
fn equations() {
    for text in [
        "x^2 = x*x",
        "x**2 == x*x",
        "Eq(x**2, x*x)",
        "x² ≡ x·x.",
        "\\begin{align*} x^{2} &= x x \\end{align*}",
    ] {
        assert_eq!(
            Equation::parse(text).unwrap().to_string(),
            "x^2 = x*x",
            "{text}"
        );
    }
}

#[test]
fn declared_variables_are_never_ambiguous() {
    let text = "2xy + x + y + a(b + 1)";
    assert!(Expr::parse(text).is_err());
    let expr = Reader::new()
        .with_variables(["xy", "a"])
        .expr(text)
        .unwrap();
    assert_eq!(expr.to_string(), "2*xy + x + y + a*(b + 1)");
}

#[test]
fn doubtful_readings_are_reported() {
    for (text, note) in [("ax + b", "`ax`"), ("x*I", "square root")] {
        let mut reader = Reader::new();
        reader.operand(text).unwrap();
        assert!(reader.notes()[0].contains(note), "{text}");
    }
}

#[test]
fn encodings() {
    for text in ["x² − 1\r\n", "α + 𝑥", "\u{feff}x", "\u{feff}α"] {
        let utf16 =
            |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        let utf32 = |bytes: fn(u32) -> [u8; 4]| {
            text.chars()
                .map(u32::from)
                .flat_map(bytes)
                .collect::<Vec<_>>()
        };
        for bytes in [
            text.into(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            utf32(u32::to_le_bytes),
            utf32(u32::to_be_bytes),
        ] {
            assert_eq!(
                decode(&bytes).unwrap(),
                text.trim_start_matches('\u{feff}'),
                "{bytes:?}"
            );
        }
    }
    assert!(
        decode(b"1\nx\xb2")
            .unwrap_err()
            .to_string()
            .contains("line 2")
    );
    assert!(decode(b"\xff\xfex\0+").is_err());
}
