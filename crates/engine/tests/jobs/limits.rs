//! Jobs that must be refused before they are tried, and large ones that must not.

use polycert_engine::{Algorithm, ErrorKind};

use crate::support::{over, refusal, run};

#[test]
fn hopeless_jobs_are_over_a_limit() {
    for (ring, job) in [
        ("", "eval (x + 1)^1000000000"),
        ("Z/99991", "eval (x + 1)^1000000000"),
        ("", "eval 9^9^9^9"),
        ("", "eval 9^9^9"),
        ("", "eval 9^(9^15)"),
        ("GF(2)[a]/(a^(10^12) + a + 1)", "eval 1/(a + 1)"),
        ("", "gcd x^(10^12) - 1; x^3 - x - 2"),
        ("", "eval (a + b + c + d + e + f + g + h)^500"),
        ("", "eval sum(k, k, 1, 10^15)"),
        ("", "eval (1/x + 2/3)^1000000000"),
        ("", "eval [[1, 1], [1, 0]]^(10^15)"),
        ("Q[a]/(a^2 - 2)", "eval (a + 1)^(10^15)"),
        ("", "eval x^(2^63)*x^(2^63)"),
        ("", "mul sum(x^k, k, 1, 9000); sum(y^k, k, 1, 9000)"),
        ("Z/(2^100000)", "eval 1/(1 + 2*x)"),
        ("Z/(2^300)", "eval 1/(1 + 2*x + 2*y + 2*z + 2*w)"),
        ("", "eval sum(1/(x + k), k, 1, 100000)"),
        ("Mat(1000000,Z)", "mul x; x"),
    ] {
        assert_eq!(
            refusal(job, &over(ring)).kind(),
            ErrorKind::Limit,
            "{job} over {ring}"
        );
    }
}

#[test]
fn a_modulus_too_long_to_test_is_not_called_composite() {
    let error = refusal("eval 1/2", &over("GF(2^44497 - 1)"));
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(
        error
            .to_string()
            .starts_with("testing a modulus of 44497 bits")
    );
}

#[test]
fn each_limit_can_be_lowered() {
    type Lower = fn(&mut polycert_engine::Limits);
    let cases: [(&str, Lower); 6] = [
        ("eval a + b + c", |limits| limits.variables = 2),
        ("eval sum(k, k, 1, 100)", |limits| limits.operations = 100),
        ("eval (x + y)^100", |limits| limits.value_bytes = 5000),
        ("divide x^2000; x - 2", |limits| limits.value_bytes = 50_000),
        ("eval (x + y)^100", |limits| limits.work = 10_000),
        ("gcd x^3000 - 1; x^2 + x + 2", |limits| limits.work = 1000),
    ];
    for (job, lower) in cases {
        let mut options = over("");
        options.certificate = false;
        run(job, &options).unwrap();
        lower(&mut options.limits);
        assert_eq!(refusal(job, &options).kind(), ErrorKind::Limit, "{job}");
    }
}

#[test]
fn dense_algorithms_refuse_huge_degrees() {
    let mut options = over("Z/7");
    options.algorithm = Algorithm::KaratsubaDense;
    assert_eq!(
        refusal("mul x^1000000000000 + 1; x + 1", &options).kind(),
        ErrorKind::Limit
    );
}

/// Adding one term at a time would take over 3·10^8 operations.
#[test]
fn long_sums_take_near_linear_work() {
    for (term, last) in [("k*x^k", "2*x^2 + x"), ("k/6*x^k", "1/3*x^2 + 1/6*x")] {
        let mut options = over("");
        (options.certificate, options.limits.work) = (false, 60_000_000);
        let outcome = run(&format!("eval sum({term}, k, 1, 6000)"), &options).unwrap();
        assert!(outcome.values[0].to_string().ends_with(last));
    }
}

/// The bound from degrees and the number of pairs are both far above the real size.
#[test]
fn sparse_products_are_judged_by_their_real_size() {
    let mut options = over("");
    (options.certificate, options.limits.value_bytes) = (false, 2_000_000);
    let power = "(a^9 + b^9 + c^9 + d^9 + e^9)^7";
    run(&format!("mul {power}; {power}"), &options).unwrap();
}
