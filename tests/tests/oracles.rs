//! The command line against python-flint, PARI/GP and SymPy, which also read its results back.

use fastrand::Rng;
use polycert_tests::{gp, polycert, python};

/// The values that a job prints.
fn values(arguments: &[&str]) -> Vec<String> {
    polycert(arguments)
        .succeeds()
        .stdout
        .lines()
        .map(str::to_owned)
        .collect()
}

/// A polynomial with up to `terms` terms, exponents below `degree` and coefficients of `digits` digits.
fn polynomial(
    random: &mut Rng,
    names: &[&str],
    terms: usize,
    degree: u32,
    digits: usize,
) -> String {
    let mut text = String::from("(0");
    for _ in 0..terms {
        text += if random.bool() { " + " } else { " - " };
        text.push(random.char('1'..='9'));
        text.extend((1..digits).map(|_| random.digit(10)));
        text.extend(
            names
                .iter()
                .map(|name| format!("*{name}^{}", random.u32(..degree))),
        );
    }
    text + ")"
}

/// A sum of quotients whose denominators share factors.
fn rational(random: &mut Rng, names: &[&str]) -> String {
    let [a, b, c] = [(); 3].map(|()| format!("(x^3 + {})", polynomial(random, names, 2, 2, 1)));
    let [p, q] = [(); 2].map(|()| polynomial(random, names, 3, 3, 2));
    format!("{p}/({a}*{b}) - ({q}*{c}/{b}^2)/({c}/{a}) + 1/{a}")
}

/// Reads lines of `modulus; left; right` and prints `left == right` for each.
const FLINT: &str = r#"
import sys
from flint import fmpz_mod_mpoly_ctx, fmpz_mpoly_ctx
for line in sys.stdin:
    modulus, *sides = line.replace("^", "**").split(";")
    names = ("x", "y", "z")
    ring = fmpz_mod_mpoly_ctx.get(names, int(modulus)) if int(modulus) else fmpz_mpoly_ctx.get(names)
    scope = dict(zip(names, ring.gens()), gcd=lambda f, g: f.gcd(g), zero=ring.constant(0))
    left, right = (scope["zero"] + eval(side.strip(), scope) for side in sides)
    print(left == right)
"#;

fn assert_all(verdicts: &str, truth: &str, cases: &[String]) {
    assert_eq!(verdicts.lines().count(), cases.len());
    for (verdict, case) in verdicts.lines().zip(cases) {
        assert_eq!(verdict, truth, "{case}");
    }
}

#[test]
fn products_gcds_and_quotients_agree_with_flint() {
    let (mut random, mut cases) = (Rng::with_seed(1), Vec::new());
    for modulus in [
        "0",
        "2",
        "99991",
        "18446744073709551557",
        "170141183460469231731687303715884105727",
    ] {
        let ring = if modulus == "0" {
            "Z".into()
        } else {
            format!("Z/{modulus}")
        };
        for (names, terms, degree) in [(&["x"][..], 150, 120), (&["x", "y", "z"], 12, 4)] {
            let [f, g, h] = [(); 3].map(|()| polynomial(&mut random, names, terms, degree, 25));
            for algorithm in [
                "auto",
                "schoolbook",
                "karatsuba",
                "karatsuba-dense",
                "karatsuba-even-odd",
                "ntt",
            ] {
                let product = values(&[
                    "mul",
                    &f,
                    &g,
                    "--ring",
                    &ring,
                    "--algorithm",
                    algorithm,
                    "--threshold",
                    "3",
                ]);
                cases.push(format!("{modulus}; {f}*{g}; {}", product[0]));
            }
            let (left, right) = (format!("{f}*{h}"), format!("{g}*{h}"));
            let found = values(&["gcd", &left, &right, "--ring", &ring]);
            cases.push(format!("{modulus}; gcd({left}, {right}); {}", found[0]));
            cases.push(format!("{modulus}; {left}; ({})*({})", found[0], found[1]));
            cases.push(format!("{modulus}; {right}; ({})*({})", found[0], found[2]));

            let divisor = format!("(x^{degree} + {g})");
            let found = values(&["divide", &left, &divisor, "--ring", &ring]);
            cases.push(format!(
                "{modulus}; divmod({left}, {divisor})[0]; {}",
                found[0]
            ));
            cases.push(format!(
                "{modulus}; divmod({left}, {divisor})[1]; {}",
                found[1]
            ));
        }
    }
    assert_all(&python(FLINT, &cases.join("\n")), "True", &cases);
}

#[test]
fn towers_agree_with_pari() {
    let (mut random, mut cases) = (Rng::with_seed(2), Vec::new());
    for (ring, generator, meaning) in [
        ("Q[i]", "i", "I"),
        ("Q(t)", "t", "'t"),
        ("GF(5)(t)", "t", "Mod(1, 5)*'t"),
        ("Q[a]/(a^3 - a - 1)", "a", "Mod('a, 'a^3 - 'a - 1)"),
        ("Q[a]/(3*a^2 - 2)", "a", "Mod('a, 3*'a^2 - 2)"),
        (
            "GF(2)[a]/(a^8 + a^4 + a^3 + a + 1)",
            "a",
            "ffgen(Mod(1, 2)*('a^8 + 'a^4 + 'a^3 + 'a + 1))",
        ),
        ("GF(103)[i]", "i", "ffgen(Mod(1, 103)*('i^2 + 1))"),
    ] {
        let names = ["x", generator];
        // Multiplying by `one` moves a text without the generator into the ring.
        let mut claim = |test: String| {
            cases.push(format!("my({generator} = {meaning}, one = {generator}/{generator}, x = one*'x); print({test})"))
        };
        for _ in 0..3 {
            let expr = rational(&mut random, &names);
            let value = values(&["eval", &expr, "--ring", ring]).remove(0);
            claim(format!("one*({expr}) == one*({value})"));
            let below = value.split_once('/').map_or("1", |parts| parts.1);
            claim(format!(
                "poldegree(denominator({expr}, 'x), 'x) == poldegree(one*{below}, 'x)"
            ));

            let [f, g, h] =
                [(); 3].map(|()| format!("(x^4 + {})", polynomial(&mut random, &names, 5, 4, 2)));
            let product = values(&[
                "mul",
                &f,
                &g,
                "--ring",
                ring,
                "--algorithm",
                "karatsuba",
                "--threshold",
                "2",
            ]);
            claim(format!("{f}*{g} == {}", product[0]));
            let found = values(&[
                "gcd",
                &format!("{f}*{h}"),
                &format!("{g}*{h}"),
                "--ring",
                ring,
            ]);
            claim(format!(
                "(d -> d/pollead(d))(gcd({f}*{h}, {g}*{h})) == {}",
                found[0]
            ));
        }
    }
    assert_all(&gp(&(cases.join("\n") + "\n")), "1", &cases);
}

/// Reads lines of `expression; value`, and prints whether the value is the expression in lowest terms.
const SYMPY: &str = r#"
import sys
from sympy import Matrix, QQ, field, gcd, sympify
rational = field("x, y", QQ)[0]
for line in sys.stdin:
    expression, value = line.split(";")
    if "[" in value:
        left, right = (Matrix(sympify(factor)) for factor in expression.split("@"))
        print((left * right).expand() == Matrix(sympify(value)))
    else:
        above, below = (sympify(part) for part in value.split("/"))
        print(rational(sympify(expression)) == rational(sympify(value)) and gcd(above, below) == 1)
"#;

#[test]
fn fractions_and_matrices_agree_with_sympy() {
    let (mut random, mut cases) = (Rng::with_seed(3), Vec::new());
    for arithmetic in ["henrici", "reduce"] {
        for names in [&["x"][..], &["x", "y"]] {
            let expr = rational(&mut random, names);
            cases.push(format!(
                "{expr}; {}",
                values(&["eval", &expr, "--fractions", arithmetic])[0]
            ));
        }
    }
    for algorithm in ["auto", "karatsuba-even-odd"] {
        let [a, b] = [(); 2].map(|()| {
            let [p, q, r, s] = [(); 4].map(|()| polynomial(&mut random, &["x", "y"], 4, 5, 2));
            format!("[[{p}, {q}/3], [{r}, {s}]]")
        });
        let product = values(&[
            "mul",
            &a,
            &b,
            "--ring",
            "Mat(2,Q)",
            "--algorithm",
            algorithm,
            "--threshold",
            "2",
        ]);
        cases.push(format!("{a} @ {b}; {}", product[0]));
    }
    assert_all(&python(SYMPY, &cases.join("\n")), "True", &cases);
}
