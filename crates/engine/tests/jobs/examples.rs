//! Jobs with known results, and jobs that must be refused.

use polycert_engine::ErrorKind::{self, False, Input, Undecided};

use crate::support::{certified, over, refusal};

const AES: &str = "GF(2)[a]/(a^8 + a^4 + a^3 + a + 1)";

#[test]
fn results_are_right_and_certified() {
    let cases = [
        ("", "mul x + 1; x - 1", "x^2 - 1"),
        (
            "",
            "mul x^1000000000000; x^1000000000000",
            "x^2000000000000",
        ),
        ("", "mul 6; -7", "-42"),
        ("", "mul 0; x", "0"),
        ("", "mul y + x10; x2", "x2*x10 + x2*y"),
        ("", "mul x/2 + 1/3; 3*x", "3/2*x^2 + x"),
        ("", "mul 1/x; x^2 + x", "x + 1"),
        ("Z/1", "mul x; 1", "0"),
        ("Z/4", "mul 2*t^2 + t; 2*t + 1", "t"),
        ("Z/7", "mul x - 1; x/3", "5*x^2 + 2*x"),
        ("Z/(7)", "mul x - 1; 1", "x + 6"),
        (
            "Z/18446744073709551629",
            "mul x - 1; x + 1",
            "x^2 + 18446744073709551628",
        ),
        ("Z[i]", "mul x + i; x - i", "x^2 + 1"),
        ("Z[i]/(2 + i)", "mul 2*x; 1", "-i*x"),
        (
            "Z[i]/(1 + i)",
            "gcd x^2 + 1; x + 1",
            "-i*x - i; -i*x - i; -i",
        ),
        ("Z[i]/(i)", "mul x; 1", "0"),
        ("Z[t]", "mul t + 1; t - 1", "t^2 - 1"),
        (
            AES,
            "mul a^6 + a^4 + a^2 + a + 1; a^7 + a + 1",
            "a^7 + a^6 + 1",
        ),
        (AES, "mul a^255000000000000; x", "x"),
        (
            "Mat(2,Z)",
            "mul [[0, 1], [0, 0]]*x; [[0, 0], [1, 0]] + x",
            "[[x, x^2], [0, 0]]",
        ),
        ("Mat(2,Z)", "mul x; x", "[[x^2, 0], [0, x^2]]"),
        ("", "eval sum(1/k, k, 1, 10)", "7381/2520"),
        ("", "eval prod(k, k, 1, 20)", "2432902008176640000"),
        ("", "eval 1/(x - 1) - 1/(x + 1)", "2/(x^2 - 1)"),
        ("", "eval (x^2 - y^2)/(2*y - 2*x)", "-1/2*x - 1/2*y"),
        ("", "eval x^-2/(3*y)", "1/(3*x^2*y)"),
        ("", "eval 0.25 - 1/4", "0"),
        ("", "eval [[1, 1], [1, 0]]^10", "[[89, 55], [55, 34]]"),
        ("Z", "eval x/(-1)", "-x"),
        ("Z/4", "eval 1/(1 + 2*x)", "2*x + 1"),
        ("Z/1", "eval 1/x", "0"),
        ("Z/2", "eval (x + 1)^(2^40)", "x^1099511627776 + 1"),
        ("Z/7", "eval 1/(2*x + 1)", "4/(x + 4)"),
        ("Q[i]", "eval 1/(1 + i)", "-1/2*i + 1/2"),
        (
            "Q[i]",
            "eval (x^2 + 1)/(x^2 + 2*i*x - 1)",
            "(x - i)/(x + i)",
        ),
        ("Q(t)[s]", "eval s/(2*t) + 1/t", "(s + 2)/(2*t)"),
        ("Q[a]/(a^2 - 2)", "eval 1/(a + 1)", "a - 1"),
        ("Q[a]/(2*a^2 - 1)", "eval a^2 + 1/a", "2*a + 1/2"),
        (
            "Q[a]/(a^2 - 2)",
            "eval (x^2 - 2)/(2*x^2 + 4*a*x + 4)",
            "(x - a)/(2*x + 2*a)",
        ),
        ("Q[a]/(a^2 - 1)", "eval 1/a", "a"),
        ("Q[a]/(a^4 + 1)", "eval (x^4 + 1)/(x^2 - a^2)", "x^2 + a^2"),
        (
            "Q[a]/(a^2 - 2)[b]/(b^2 - 3)",
            "eval 1/(a + b) + 1/x",
            "(b*x - a*x + 1)/x",
        ),
        ("Q(t)[a]/(a^2 - t)", "eval 1/(a*x)", "a/(t*x)"),
        ("Z[a]/(a^2 - 2)", "eval 1/(3 + 2*a)", "-2*a + 3"),
        ("Frac(Z[a]/(a^2 + 5))", "eval 6/(1 + a)", "-a + 1"),
        (AES, "eval 1/(a^6 + a^4 + a + 1)", "a^7 + a^6 + a^3 + a"),
        ("", "gcd 12; -18", "6; 2; -3"),
        ("", "gcd 0; 0", "0; 1; 1"),
        ("", "gcd 0; -x", "x; 0; -1"),
        (
            "",
            "gcd 6*x^2 - 6; 4*x^2 + 8*x + 4",
            "2*x + 2; 3*x - 3; 2*x + 2",
        ),
        (
            "",
            "gcd x^3 - y^3; x^2 - y^2",
            "x - y; x^2 + x*y + y^2; x + y",
        ),
        ("", "gcd 2; x", "1; 2; x"),
        ("Q", "gcd 4*x^2 - 1; 6*x + 3", "x + 1/2; 4*x - 2; 6"),
        ("Q", "gcd 4; 6", "1; 4; 6"),
        (
            "Q(t)",
            "gcd t^2*x^2 - 1; t*x + 1",
            "(t*x + 1)/t; t^2*x - t; t",
        ),
        ("GF(7)", "gcd 3*x^2 - 3; 2*x + 2", "x + 1; 3*x + 4; 2"),
        ("Z[i]", "gcd 5; 1 + 3*i", "i + 2; -i + 2; i + 1"),
        ("Z[i]/(3)", "gcd x^2 + 1; x - i", "x - i; x + i; 1"),
        ("", "divide -7; 2", "-4; 1"),
        ("", "divide 2*x^2 + 3*x + 5; 2*x + 1", "x + 1; 4"),
        (
            "",
            "divide x^1000000000000; x^500000000000 - 1",
            "x^500000000000 + 1; 1",
        ),
        ("Q", "divide x^2; 2*x + 1", "1/2*x - 1/4; 1/4"),
        ("Z/6", "divide x^2; 5*x + 1", "5*x + 5; 1"),
        ("Z[i]", "divide 7*x + i; 2 + i", "-i*x + 3*x; -i*x + i"),
    ];
    for (ring, job, expected) in cases {
        assert_eq!(certified(job, &over(ring)).0, expected, "{job} over {ring}");
    }
}

#[test]
fn refusals_have_the_right_kind_and_name_the_cause() {
    let cases: &[(&str, &str, ErrorKind, &str)] = &[
        ("", "eval 1/(x - x)", Input, "division by zero"),
        ("Z/7", "eval x/14", Input, "division by zero"),
        ("Z", "eval x/2", Input, "divide by 2, which is not a unit"),
        ("Z/6", "eval x/4", Input, "divide by 4, which is not a unit"),
        ("Z/6", "eval 1/x", Input, "6 is not prime"),
        ("Q[t]", "eval 1/t", Input, "divide by t, which"),
        (
            "Q[a]/(a^2 - 1)",
            "eval 1/(a + 1)",
            Input,
            "divide by a + 1, which",
        ),
        ("Q[a]/(a^2 - 1)", "eval 1/x", Input, "reducible"),
        ("GF(2)[a]/(a^2 + 1)", "gcd x; a", Input, "reducible"),
        ("Q[a]/(a^4 + 4)", "eval 1/x", Undecided, "irreducible"),
        ("GF(15)", "mul x; x", Input, "15 is not prime"),
        (
            "GF(3317044064679887385961981)",
            "mul x; x",
            Input,
            "not prime",
        ),
        ("Z/6(t)", "eval t", Input, "6 is not prime"),
        ("Z/6", "gcd 2*x; 3", Input, "2*3 = 0"),
        ("Z[a]/(a^2 + 5)", "gcd 2; a + 1", Input, "no GCDs"),
        ("Z[a]/(2*a - 1)", "eval a", Input, "leading coefficient 2"),
        ("Q[a]/(3)", "eval a", Input, "must contain `a`"),
        ("Q[a]/(a - a)", "eval a", Input, "nonzero"),
        ("Mat(2,Z)", "gcd x; x", Input, "no GCDs"),
        ("Mat(2,Z)", "mul [[1, 2]]; x", Input, "1×2 matrix"),
        ("", "mul [[1]]; x", Input, "matrix is not in Z"),
        ("", "eval [[1, 2]] + [[1], [2]]", Input, "shapes"),
        ("", "gcd 1/x; x", Input, "1/x is not a polynomial"),
        ("", "divide x; 0", Input, "division by zero"),
        ("", "divide x^2; 2*x + 1", Input, "leading coefficient 2"),
        (
            "Q[a]/(a^2 - 2)(t)[b]/((a*t + 1)*b^2 - 1)",
            "eval b",
            Undecided,
            "cannot state",
        ),
        ("Z[i]/(3)", "eval 1/x", Undecided, "cannot prove"),
        (
            "",
            "prove (x + y)^2 = x^2 + y^2",
            False,
            "of x*y is 2 on the left and 0 on the right",
        ),
        (
            "",
            "prove x/2 = x/3",
            False,
            "of x is 1/2 on the left and 1/3 on the right",
        ),
        (
            "",
            "prove 1/x = 1/(x + 1)",
            False,
            "at x = 1 the left side is 1 and the right side is 1/2",
        ),
        (
            "Z/2",
            "prove (x + y)^2 = x^128 + y^2",
            False,
            "agree at each point",
        ),
        ("GF(2)[a]/(a^2 + a + 1)", "prove x^2 = x", False, "at x = a"),
        (
            "Mat(2,Z)",
            "prove [[0, 1], [0, 0]]*x = 0",
            False,
            "row 1, column 2",
        ),
        ("", "prove x = 0; 2*x = 0", Undecided, "no proof found"),
        ("", "prove x = y; x^2 = y^2", Undecided, "no proof found"),
        ("", "prove x^2 = 1; x = 1 | x", Undecided, "by x - 1"),
        ("Q", "prove y = 0; x*y = 0 | 1/x", Undecided, "may be zero"),
        ("", "prove x = 1; x = 1 | 1; 2", Input, "one multiplier"),
    ];
    for &(ring, job, kind, words) in cases {
        let error = refusal(job, &over(ring));
        assert_eq!(error.kind(), kind, "{job} over {ring}: {error}");
        assert!(
            error.to_string().contains(words),
            "{job} over {ring}: {error}"
        );
    }
}
