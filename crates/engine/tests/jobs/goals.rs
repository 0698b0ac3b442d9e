//! Goals with hypotheses: in fields, where they fail, and where they would be vacuous.

use std::sync::{Arc, Mutex};

use polycert_certificate::{Certificate, Value};
use polycert_checker::check;
use polycert_engine::{Conclusion, ErrorKind, Goal, Source, prove};
use polycert_syntax::Equation;

use crate::support::{accept, json, over};

/// Reads `conclusion; hypothesis; …`. A leading `field` asks for fields.
fn goal(text: &str) -> Goal {
    let equation = |text: &str| Equation::parse(&text.replace('≠', "=")).expect(text);
    let mut parts = text.trim_start_matches("field ").split(';');
    let conclusion = parts.next().unwrap();
    let mut cases = conclusion
        .split('∨')
        .map(|case| equation(&case.replace("False", "0 = 0")));
    let mut goal = Goal::new("claim", cases.next().unwrap());
    goal.field = text.starts_with("field ");
    goal.conclusion = match conclusion {
        "False" => Conclusion::False,
        _ if conclusion.contains('≠') => Conclusion::Unequal,
        _ if conclusion.contains('∨') => Conclusion::Or(cases.collect()),
        _ => Conclusion::Equal,
    };
    for (index, given) in parts.enumerate() {
        goal.unequal.extend(given.contains('≠').then_some(index));
        goal.givens.push(equation(given));
    }
    goal
}

/// The checked statement, the notes and the certificate.
fn proved(ring: &str, text: &str) -> (String, String, Certificate) {
    let options = over(ring);
    let outcome = prove(&[goal(text)], &options);
    let notes = outcome
        .as_ref()
        .map(|outcome| outcome.notes.join("\n"))
        .unwrap_or_default();
    let (_, certificate) = accept(text, &options, outcome);
    let statement = check(&certificate, &options.limits)
        .unwrap()
        .statements(None)
        .remove(0)
        .1;
    (statement, notes, certificate)
}

fn terms(certificate: &Certificate) -> usize {
    let terms = |value: &Value| match value {
        Value::Polynomial(f) => f.terms().count(),
        _ => 0,
    };
    certificate.values.iter().map(terms).sum()
}

#[test]
fn goals_follow_in_fields_with_no_further_assumption() {
    for (ring, text) in [
        ("Z", "field x + y = 0; x^2 = 0; y^3 = 0"),
        ("Z", "field x = 0; x^37 = 0"),
        ("Z", "x = y ∨ x = -y; x^2 = y^2"),
        ("Z", "x = 0 ∨ x = 1 ∨ x = -1; x^5 = x^3"),
        ("Z", "y = 0; x*y = 0; x ≠ 0"),
        ("Z", "z = 0; x^3*z^2 = 0; x*y ≠ 0"),
        ("Z", "x ≠ 0; x*y = 1"),
        ("Z", "x*y ≠ 0; x ≠ 0; y ≠ 0"),
        ("Z", "x + 1 ≠ x"),
        ("Z", "False; x = 0; x ≠ 0"),
        ("Z", "False; x ≠ x"),
        ("Z", "x = 0; 4*x = 0; 6 ≠ 0"),
        ("Z", "x = 0; 12*x^2 = 0; 3 ≠ 0; -2 ≠ 0"),
        ("Z", "field x = 0; 2*x = 0; 3*x^2 = 0"),
        ("Z", "field y = 0; 2*x = 1; 2*y = 0"),
        (
            "Z",
            "u + v + w = m^2; u ≠ v; u ≠ w; v ≠ w; (m*u + n)^2 = u^3 + a*u + b; (m*v + n)^2 = v^3 + a*v + b; (m*w + n)^2 = w^3 + a*w + b",
        ),
        ("Z", "field 1/x = y; x*y = 1"),
        ("Z", "(x^2 - y^2)/(y - x) = -x - y; x ≠ y"),
        ("Z", "x/2 + x/4 = 3*x/4; 2 ≠ 0"),
        ("Z", "1/(1/x) = x; x^2 ≠ 0"),
        ("Z", "1/y = x; y = 1/x; x ≠ 0"),
        ("Z", "x^-2*x^3 = x/-1*-1; x ≠ 0"),
        ("Z", "field x = y; x = y; 1/z = 1/w"),
        ("Q", "field x/2 = y/3; 3*x = 2*y"),
        ("Q", "a/b ≠ 0; a*b = 5"),
        (
            "Q",
            "sum(1/(x + k) - 1/(x + k + 1), k, 1, 3) = 3/(x + 1)/(x + 4); prod(x + k, k, 1, 4) ≠ 0",
        ),
        ("GF(7)", "field x/2 = 4*x"),
        ("Z/2", "field x = y; x^2 = y^2"),
        ("Z/12", "field 6 = 0"),
        ("Z/1", "False"),
        ("GF(2^127 - 1)", "y = 3; 2*x*y = 6*x; x ≠ 0"),
        ("Z[i]", "x = i ∨ x = -i; x^2 = -1"),
        ("Z[i]/(2 + i)", "field 5*x = 0"),
        ("Q[a]/(a^2 - 2)", "x = a/2 ∨ x = -1/a; 2*x^2 = 1"),
        ("Q[a]/(2*a^2 - 1)", "x = a^3 ∨ x/a = -1/2; 8*x^2 = 1"),
        ("Q(t)", "field x/t = 0; (t + 1)*x^2 = 0"),
        ("GF(3)(t)[a]/(a^2 - t)", "x = a; t*x^2 = t^2; x ≠ -a"),
    ] {
        let (statement, notes, _) = proved(ring, text);
        assert!(statement.contains(" in every field"), "{statement}");
        assert_eq!(
            statement.matches("given").count(),
            text.matches(';').count(),
            "{statement}"
        );
        assert!(
            !notes.contains("assumes") && !notes.contains("contradict"),
            "{text}: {notes}"
        );
    }
}

#[test]
fn a_divisor_that_may_be_zero_becomes_a_hypothesis() {
    for (ring, text, assumed) in [
        ("Z", "field x/x = 1", "x ≠ 0"),
        ("Z", "field x/2 + x/2 = x", "2 ≠ 0"),
        ("Q", "field 1/x + 1/x^2 = (x + 1)/(x*x)", "x ≠ 0"),
        ("Q", "a ≠ 0; a/b = 1", "b ≠ 0"),
        ("Q", "field 1/(1 + 1/x) = x/(x + 1)", "x ≠ 0, 1 + 1/x ≠ 0"),
    ] {
        let (statement, notes, _) = proved(ring, text);
        assert_eq!(notes, format!("the claim also assumes {assumed}"));
        assert!(
            statement.ends_with(&assumed.replace(", ", ", given ")),
            "{statement}"
        );

        let mut strict = goal(text);
        strict.assume_divisors = false;
        let error = prove(&[strict], &over(ring)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Undecided);
        assert!(
            assumed.starts_with(
                error
                    .help()
                    .unwrap()
                    .trim_start_matches("add the hypothesis ")
            )
        );
    }
}

#[test]
fn a_failure_says_why() {
    for (ring, text, reason, help) in [
        (
            "Z",
            "field x = y; x^2 = y^2",
            "at x = 1, y = -1 the hypotheses hold",
            "",
        ),
        ("Z", "x = 0; 3*x = 1", "at x = 1/3 ", ""),
        ("GF(5)", "x ≠ 2; x^2 = -1", "at x = 2 ", ""),
        ("Z/4", "x = 0; 2*x = 0", "at x = 2 ", ""),
        (
            "Q",
            "field x = 0; x^2 = 2",
            "as a complete Gröbner basis shows",
            "",
        ),
        (
            "Q(t)",
            "x = t; x^2 = t^2",
            "as a complete Gröbner basis shows",
            "",
        ),
        ("Z", "x = 0; 606*x = 0", "characteristic 2 or 3", " 6 ≠ 0"),
        ("Z", "2 ≠ 0", "in a field where 2 = 0", "--ring Q"),
        ("Z", "x ≠ 0", "at x = 0 it fails", ""),
        ("Z", "x = 0; 2*x = 0", "must divide by 2: ", "--ring Q"),
        ("Z", "field x = 0; 4*x = 0", "must divide by 2: ", "2 ≠ 0"),
        ("Z", "x = 0; 6*x = 0; 3 ≠ 0", "must divide by 2: ", "2 ≠ 0"),
        (
            "Z",
            "field x = 0; 101*x = 0",
            "divides by 101, and no proof",
            "101 ≠ 0",
        ),
        (
            "Q",
            "x + y = 0; x^2 = 0; y^3 = 0",
            "not in every ring",
            "--field",
        ),
        (
            "Z",
            "x = 0; 2*x^2 = 0",
            "characteristic 0",
            "--field --ring Q",
        ),
        (
            "Q",
            "y + 1/x = 1/x; x*y = 0",
            "not by multipliers alone",
            "--field",
        ),
    ] {
        let error = prove(&[goal(text)], &over(ring)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Undecided, "{text}: {error}");
        assert!(error.to_string().contains(reason), "{text}: {error}");
        assert!(
            error.help().unwrap_or("").contains(help),
            "{text}: {:?}",
            error.help()
        );
    }
}

#[test]
fn only_an_equation_without_hypotheses_or_atoms_is_called_false() {
    for text in ["x*y = x", "field x*y = x", "field x/y = x"] {
        let mut goal = goal(text);
        assert_eq!(
            prove(&[goal.clone()], &over("Z")).unwrap_err().kind(),
            ErrorKind::False
        );
        goal.atoms.push(("y".into(), "cos 0".into()));
        assert_eq!(
            prove(&[goal], &over("Z")).unwrap_err().kind(),
            ErrorKind::Undecided
        );
    }
    let mut goal = goal("x*y = y*x");
    goal.atoms = vec![
        ("y".into(), "cos 0".into()),
        ("unused".into(), "f 1".into()),
    ];
    let (_, certificate) = accept("atoms", &over(""), prove(&[goal.clone()], &over("")));
    assert_eq!(certificate.claims[0].atoms, goal.atoms[..1]);
}

#[test]
fn a_divisor_that_the_hypotheses_make_zero_is_an_error() {
    for (text, named, source) in [
        (
            "(x^2 - 1)/(x - 1) = 2; x = 1",
            "x - 1 is 0",
            Source::Goal(0),
        ),
        (
            "field (x^2 - 1)/(x - 1) = 2; x = 1",
            "x - 1 is 0",
            Source::Goal(0),
        ),
        ("1/y + 1/x = 7; x^3 = 0", " x is 0", Source::Goal(0)),
        ("x^-1*x = 1; x = 0", " x is 0", Source::Goal(0)),
        (
            "1/(x - z) = 1; x*y = 1; y*z = 1",
            "x - z is 0",
            Source::Goal(0),
        ),
        (
            "sum(1/(x - k), k, 1, 5) = 0; x = 3",
            "x - 3 is 0",
            Source::Goal(0),
        ),
        ("1/x = 1/y; x*y = 0", "unless x or y is 0", Source::Goal(0)),
        (
            "y = 1; y = 1/x; x = 0",
            " x is 0",
            Source::Given { goal: 0, index: 0 },
        ),
        ("y/y = 1; x*y = 0; x ≠ 0", " y is 0", Source::Goal(0)),
    ] {
        let error = prove(&[goal(text)], &over("")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Input, "{text}: {error}");
        assert!(error.to_string().contains(named), "{text}: {error}");
        assert_eq!(error.place().unwrap().0, source, "{text}");
    }
}

#[test]
fn contradictory_hypotheses_are_noted_unless_they_are_the_point() {
    for (ring, text, is_noted) in [
        ("Z", "x = 5; x = 1; x = 2", true),
        ("Q", "1/x = 5; x = 1; x = 3", true),
        ("Z", "x = 5; x^2 = 0; x ≠ 0", true),
        ("Z", "x ≠ 5; x*y = 1; y = 0", true),
        // These hold in characteristic 2.
        ("Z", "x = 5; x = 1; x = 3", false),
        ("Z", "1 = 0; x = 1; x = 2", false),
        ("Z", "False; x = 1; x = 2", false),
    ] {
        assert_eq!(
            proved(ring, text).1.contains("contradict"),
            is_noted,
            "{text}"
        );
    }
}

#[test]
fn a_prime_of_the_search_in_the_input_misleads_nothing() {
    let [p, q] = ["3133965575612453627", "7640891576956012829"];
    proved("Q", &format!("x = 0; {p}*x = 0"));
    proved("Q", &format!("x = 0; {p}*{q}*x = 0"));
    proved("Q", &format!("x = 0; x + y = 0; ({p} + 1)*x + y = 0"));
    let error = prove(
        &[goal(&format!("x + y = 0; ({p} + 1)*x + y = 0"))],
        &over("Q"),
    )
    .unwrap_err();
    assert!(error.to_string().contains("does not follow"), "{error}");
}

/// The wheel with an odd rim has no colouring in three colours.
fn wheel(rim: usize) -> String {
    let edge = |a, b| format!("; x{a}^2 + x{a}*x{b} + x{b}^2 = 0");
    let spokes = (1..=rim).map(|k| format!("; x{k}^3 = 1{}{}", edge(0, k), edge(k, k % rim + 1)));
    format!("False; x0^3 = 1{}", spokes.collect::<String>())
}

#[test]
fn the_search_is_repeatable_and_shows_progress() {
    let (_, _, first) = proved("Q", &wheel(7));
    assert!(terms(&first) < 200, "{} terms", terms(&first));
    let (mut options, line) = (over("Q"), Arc::new(Mutex::new(String::new())));
    options.progress = Some(line.clone());
    let (_, second) = accept("wheel", &options, prove(&[goal(&wheel(7))], &options));
    assert_eq!(json(&first), json(&second));
    assert!(line.lock().unwrap().contains("terms"));
}

#[test]
fn a_search_that_runs_out_names_the_limit() {
    let mut options = over("Q");
    options.limits.work = 2_000_000;
    let error = prove(&[goal(&wheel(15))], &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Undecided, "{error}");
    assert!(error.help().unwrap().contains("--max-work"));
    proved("Q", &wheel(15));

    options.limits.work = 200_000_000;
    let error = prove(&[goal("x^(2^60) = 2; x^2 = x + 1")], &options).unwrap_err();
    assert!(error.to_string().contains("ran out"), "{error}");
    proved("Z", "x^(2^60) = 1; x^(2^58) = -1");
}

#[test]
fn many_inequations_stay_within_the_limit_on_memory() {
    let apart = String::from_iter((0..100).map(|k| format!("; x ≠ {k}")));
    let (goal, mut options) = (goal(&format!("x = 0; x^2 = 2{apart}")), over("Q"));
    options.limits.value_bytes = 1_000_000;
    let error = prove(&[goal], &options).unwrap_err();
    assert!(error.to_string().contains("ran out"), "{error}");
}

#[test]
fn a_point_ends_a_search_that_would_be_long() {
    // Katsura's quadrics in ten unknowns have a large basis, and hold at 0.
    let sum = |m: i32| {
        let indices = (-9..=9_i32).filter(|k| (m - k).abs() <= 9);
        Vec::from_iter(indices.map(|k| format!("u{}*u{}", k.abs(), (m - k).abs()))).join(" + ")
    };
    let hypotheses: String = (0..10).map(|m| format!("; {} = u{m}", sum(m))).collect();
    let error = prove(&[goal(&format!("u0 = 1{hypotheses}"))], &over("Q")).unwrap_err();
    assert!(error.to_string().contains("at u0 = 0, u1 = 0"), "{error}");
}

#[test]
fn long_numbers_do_not_stop_a_deep_proof() {
    let run = |length: usize| {
        let product = |k| Vec::from_iter((k..k + length).map(|v| format!("x{}", v % 6))).join("*");
        format!("; {} = 0", Vec::from_iter((0..6).map(product)).join(" + "))
    };
    let conclusion = "x5^48 + 499722*x5^18 + 399710*x5^12 + 2554*x5^6 = 2554*x5^42 + 399710*x5^36 + 499722*x5^30 + 1";
    let cyclic = format!(
        "field {conclusion}; x0*x1*x2*x3*x4*x5 = 1{}",
        String::from_iter((1..6).map(run))
    );
    let (_, _, certificate) = proved("Q", &cyclic);
    assert!(
        terms(&certificate) < 10_000,
        "{} terms",
        terms(&certificate)
    );
}

#[test]
fn an_identity_keeps_its_lemmas_when_its_hypotheses_divide() {
    for (ring, text) in [
        ("Q", "(x - z)*(x + y + z + w)^6 = 0; x = 1/y; y = 1/z"),
        (
            "Q",
            "(x - z)*(x + y + z + w)^6/w = 0; x*y/2 = 1/2; y*z*w/w = 1",
        ),
        ("GF(7)", "(x - z)*(x + y + z + w)^6 = 0; x/3 = 5/y; y*z = 1"),
    ] {
        let (statement, _, certificate) = proved(ring, text);
        assert!(!statement.contains("every field"), "{statement}");
        assert!(json(&certificate).contains("\"chain\""), "{text}");
    }
}

#[test]
fn a_goal_may_divide_by_a_unit_that_the_checker_cannot_invert() {
    for (ring, text) in [
        ("Z[i]/(3+2i)", "2*x = y; x = y/2"),
        ("Z[i]/(1)", "x = 1; x = y/2"),
        (
            "Z[i]",
            "(x^7 + y^7 + z^7)/1 = 0; (x + y + z)/i = 0; x*y + y*z + z*x = 0; x*y*z = 1",
        ),
    ] {
        let (statement, _, _) = proved(ring, text);
        assert!(statement.contains("given"), "{statement}");
    }
}

#[test]
fn a_proof_over_the_rationals_divides_only_if_it_must() {
    let divides = |text| {
        let values = proved("Q", text).2.values;
        values
            .iter()
            .any(|value| matches!(value, Value::Fraction(..)))
    };
    assert!(!divides("x = 0; 2*x = 0; 3*x = 0"));
    assert!(divides("x = 0; 2*x = 0; 6*x = 0"));
}
