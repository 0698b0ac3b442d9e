//! The instruction stream, which is part of the certificate format.

use polycert_syntax::{Error, Expr, Op};

fn unrolled(text: &str) -> Result<String, Error> {
    let expr = Expr::parse(text).unwrap();
    let words = expr.unroll(100_000)?.map(|(op, _)| match op {
        Op::Integer(value) => value.to_string(),
        Op::Variable(name) => expr.names()[name].clone(),
        other => format!("{other:?}"),
    });
    Ok(words.collect::<Vec<_>>().join(" "))
}

#[test]
fn streams() {
    for (text, expected) in [
        ("-x*2 - 1/y", "x Neg 2 Mul 1 y Div Sub"),
        ("x^-2", "1 x Pow(2) Div"),
        ("x^(2^3 - 6/2)", "x Pow(5)"),
        ("x^((-1)^(10^18))", "x Pow(1)"),
        ("x^(2^64 - 1)", "x Pow(18446744073709551615)"),
        ("sum(k, k, -1, 1)", "1 Neg 0 Add 1 Add"),
        ("sum(x, k, 1, 0) + prod(x, k, 1, 0)", "0 1 Add"),
        ("prod(x^sum(j, j, 1, k), k, 2, 3)", "x Pow(3) x Pow(6) Mul"),
        (
            "sum(sum(k, k, 5, k + 4)*k, k, 1, 2) + k",
            "5 1 Mul 5 6 Add 2 Mul Add k Add",
        ),
    ] {
        assert_eq!(unrolled(text).unwrap(), expected);
    }
}

#[test]
fn limits_and_errors() {
    for text in [
        "9^9^9^9",
        "x^(2^64)",
        "sum(k, k, 1, 10^15)",
        "sum(sum(1, j, 1, 999), k, 1, 999)",
        "x^sum(sum(0, j, 1, 999), k, 1, 999)",
        "sum(1, k, -2^126, 2^126)",
    ] {
        assert!(unrolled(text).unwrap_err().is_limit(), "{text}");
    }
    for text in [
        "x^y",
        "x^(1/2)",
        "x^0.5",
        "x^(1/0)",
        "x^2^-1",
        "sum(k, k, 1, n)",
        "sum(1, k, 1, k)",
        "x^[[1]]",
    ] {
        assert!(!unrolled(text).unwrap_err().is_limit(), "{text}");
    }
}
