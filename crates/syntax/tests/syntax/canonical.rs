//! The strict reader, and numbers.

use num_bigint::BigUint;
use polycert_syntax::{Expr, parse_decimal};

#[test]
fn only_the_printed_form_is_canonical() {
    for text in [
        "-x^2*y - (a - b)/(c*d)",
        "a*(-b) + (-c)*d",
        "(-x)^(2^3)",
        "-(-x)",
        "[[sum(k, k, -1, 2)], [prod]]",
    ] {
        assert_eq!(Expr::parse_canonical(text).unwrap().to_string(), text);
    }
    let spaced = [
        "", "x+1", " x", "x ", "x * y", "(x)", "007", "x^2^3", "a*-b", "2x", "1.5", "x²",
    ];
    let broken = [
        "(x",
        "x)",
        "[[1, 2], [3], [4]]",
        "[[1], [2, 3]]",
        "[[1)",
        "sum(k, k, 1)",
        "sum(k, k, 1, 2, 3)",
        "sum(k, k, 1], [2)",
        "x, y",
    ];
    for text in spaced.into_iter().chain(broken) {
        assert!(Expr::parse_canonical(text).is_err(), "{text}");
    }
}

#[test]
fn long_decimals_match_the_plain_method() {
    for length in [1, 19, 20, 1215, 1216, 1217, 2432, 2433, 4865, 30_001] {
        let mixed: String = (0..length)
            .map(|i| char::from(b'0' + (i * i % 97 % 10) as u8))
            .collect();
        for digits in [
            mixed,
            "9".repeat(length),
            format!("1{}", "0".repeat(length)),
        ] {
            assert_eq!(
                parse_decimal(&digits),
                BigUint::parse_bytes(digits.as_bytes(), 10)
            );
        }
    }
}
