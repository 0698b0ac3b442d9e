//! Products of matrices over each kind of ring, against `eval` and the checker.

use polycert_certificate::{Certificate, Rule};
use polycert_engine::{
    Depth, ErrorKind, Limits, MatrixOperand, Options, Outcome, Result, Source, eval, matmul,
};
use polycert_matrix::{Algorithm, Matrix, Numbers, Options as Method, Polynomials};
use polycert_syntax::{Expr, RingName, TermList};

fn options(ring: &str) -> Options {
    let mut options = Options::default();
    (options.ring, options.certificate) = (Some(RingName::parse(ring).unwrap()), true);
    options
}

fn parse(text: &str) -> Expr {
    Expr::parse(text).unwrap()
}

/// A matrix whose entries are `template` with `#` and `@` replaced by small numbers.
fn matrix(rows: usize, columns: usize, template: &str) -> String {
    let entry = |at: usize| {
        template
            .replace('#', &(at * at % 7).to_string())
            .replace('@', &((at + rows) % 3 + 1).to_string())
    };
    let row = |row: usize| {
        (0..columns)
            .map(|column| entry(row * columns + column))
            .collect::<Vec<_>>()
            .join(", ")
    };
    format!(
        "[[{}]]",
        (0..rows).map(row).collect::<Vec<_>>().join("], [")
    )
}

fn run(left: &str, right: &str, method: Method, options: &Options) -> Result<Outcome> {
    matmul(parse(left).into(), parse(right).into(), method, options)
}

/// Multiplies, compares with the value of the expression, and has the checker accept.
fn certified(left: &str, right: &str, method: Method, options: &Options) -> Certificate {
    let context = format!("{method:?} over {:?} on {left}", options.ring);
    let outcome =
        run(left, right, method, options).unwrap_or_else(|error| panic!("{context}: {error}"));
    let mut plain = options.clone();
    plain.certificate = false;
    let expected = eval(&parse(&format!("{left}*{right}")), &plain);
    if let Ok(expected) = expected {
        assert_eq!(
            outcome.values[0].to_string(),
            expected.values[0].to_string(),
            "{context}"
        );
    } else {
        assert!(
            options
                .ring
                .as_ref()
                .is_some_and(|ring| ring.matrix.is_some()),
            "{context}"
        );
    }
    let certificate = outcome.certificate.unwrap();
    polycert_checker::check(&certificate, &options.limits)
        .unwrap_or_else(|error| panic!("{context}: {error}"));
    certificate
}

fn ran(certificate: &Certificate) -> Algorithm {
    certificate.meta["algorithm"]
        .as_str()
        .unwrap()
        .parse()
        .unwrap()
}

fn count(certificate: &Certificate, rule: &str) -> usize {
    certificate
        .steps
        .iter()
        .filter(|step| step.rule.name() == rule)
        .count()
}

#[test]
fn every_algorithm_is_certified_over_every_kind_of_ring() {
    // Each ring has a template, and whether its certificate can hold moduli and points.
    for (ring, template, is_plain) in [
        ("Z", "#*x^3 - @*x + 10^20*#", true),
        ("Z", "# - @", true),
        ("Z/2", "#*x^3 - @*x + 1", true),
        ("Z/12", "#*x^3 - @*x + 1", true),
        ("Z/99991", "#*x^3 - @*x + 1", true),
        ("Z/10^30", "#*x^3 - @*x + 1", true),
        ("GF(7)[t]", "#*t^2 + @", true),
        ("Q", "#*x + @", true),
        ("Q", "#*x/@ - 1/(# + 1)", false),
        ("Z", "#*x*y^@ - z + 1", false),
        ("Z[i]", "(# + @*i)*x - i", false),
        ("Z[i]", "# + @*i", false),
        ("Frac(Z[i])", "(# + @*i)*x/3 - i/7", false),
        ("GF(2)[a]/(a^3 + a + 1)", "a^#*x^@ + a", false),
        ("Q[s]/(2*s^2 - 3)", "#*s*x/@ + s", false),
    ] {
        for &algorithm in Algorithm::ALL {
            let certificate = certified(
                &matrix(3, 5, template),
                &matrix(5, 4, template),
                algorithm.into(),
                &options(ring),
            );
            assert_eq!(
                count(&certificate, "modular"),
                usize::from(is_plain && ran(&certificate).is_modular()),
                "{ring}"
            );
            assert!(count(&certificate, "strassen") > 0 || algorithm != Algorithm::Strassen);
        }
    }
}

#[test]
fn fractions_blocks_and_huge_degrees_take_the_generic_algorithms() {
    for (ring, template, [rows, inner, columns]) in [
        ("Q", "(x + #)/(x - @)", [3, 2, 3]),
        ("Frac(Z[i])", "x/(# + @*i) - i", [3, 5, 4]),
        ("GF(7)(t)", "x/(t + #) + @", [2, 3, 2]),
        ("Z/6", "x^(10^12*@)*y^(10^12) + #", [3, 3, 2]),
        ("Mat(2,Z/6)", "#*x + @", [6, 4, 6]),
        ("Mat(3,Q)", "#*x/@ + 1", [6, 9, 6]),
    ] {
        let (left, right) = (
            matrix(rows, inner, template),
            matrix(inner, columns, template),
        );
        for algorithm in [Algorithm::Auto, Algorithm::Standard, Algorithm::Strassen] {
            let certificate = certified(&left, &right, algorithm.into(), &options(ring));
            assert!(count(&certificate, "strassen") > 0 || algorithm != Algorithm::Strassen);
        }
        if ring.starts_with("Mat") {
            certified(&left, &right, Algorithm::Ntt.into(), &options(ring));
        } else {
            let error = run(&left, &right, Algorithm::Ntt.into(), &options(ring)).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Input);
        }
    }
}

#[test]
fn inner_choices_give_the_same_product() {
    for (ring, template) in [("Z", "#*10^50*x^3 - @*x + 1"), ("Q", "(x^2 + #)/(x - @)")] {
        let factor = matrix(2, 2, template);
        for &polynomials in Polynomials::ALL {
            let mut method = Method::from(Algorithm::Strassen);
            (method.polynomials, method.threshold) = (polynomials, 1);
            if ring == "Z" && polynomials == Polynomials::Karatsuba {
                method.numbers = Numbers::Karatsuba;
            }
            certified(&factor, &factor, method, &options(ring));
        }
    }
}

#[test]
fn the_tree_is_cut_at_the_depth_asked_for() {
    let factor = format!(
        "{} + x^2*{}",
        matrix(8, 8, "#*x + @"),
        matrix(8, 8, "#").replace("], [", " + 11], [x + ")
    );
    let mut method = Method::from(Algorithm::Strassen);
    method.cutoff = Some(1);
    let splits = [
        Depth::Levels(0),
        Depth::Levels(1),
        Depth::Levels(2),
        Depth::Auto,
        Depth::Full,
    ]
    .map(|depth| {
        let (factor, mut options) = (format!("({factor})"), options("Z"));
        options.depth = depth;
        count(&certified(&factor, &factor, method, &options), "strassen")
    });
    assert_eq!(splits, [0, 1, 8, 57, 57]);
}

#[test]
fn zero_factors_and_expanded_entries_work() {
    for &algorithm in Algorithm::ALL {
        certified(
            "[[0, 0], [0, 0]]",
            "[[x, 1], [2, 3]]",
            algorithm.into(),
            &options("Z"),
        );
        certified(
            "[[x, 1], [2, 3]]",
            "[[x, 1], [2, 3]]",
            algorithm.into(),
            &options("Z/1"),
        );
    }
    let terms = || {
        MatrixOperand::Terms(Matrix::from_fn(2, 2, |i, j| {
            TermList::parse(&format!("{i}*x - {j}")).unwrap()
        }))
    };
    for (right, is_written) in [
        (terms(), false),
        (parse("[[0, -1], [x, x - 1]]").into(), true),
    ] {
        let outcome = matmul(terms(), right, Algorithm::Ntt.into(), &options("Z/5")).unwrap();
        assert_eq!(
            outcome.values[0].to_string(),
            "[[4*x, 4*x + 1], [x^2 + 4*x, x^2 + 2*x + 1]]"
        );
        let certificate = outcome.certificate.unwrap();
        polycert_checker::check(&certificate, &Limits::default()).unwrap();
        assert!(matches!(certificate.steps[0].rule, Rule::Modular { .. }));
        assert_eq!(certificate.claims[0].written.is_some(), is_written);
    }
}

#[test]
fn bad_factors_are_named() {
    let fail = |left, right, ring| run(left, right, Method::default(), &options(ring)).unwrap_err();
    let error = fail("[[1, 2, 3], [4, 5, 6]]", "[[1], [2]]", "Z");
    assert!(error.to_string().contains("2×3 by 2×1") && error.to_string().contains("row 1"));
    assert_eq!(
        error
            .place()
            .map(|(source, span)| (source, span.start, span.end)),
        Some((Source::Operand(0), 2, 9))
    );
    assert_eq!(
        fail("[[1]]", "x + 1", "Z").to_string(),
        "x + 1 is not a matrix"
    );
    assert!(
        fail("[[1, 2]]", "[[1], [2]]", "Mat(2,Z)")
            .to_string()
            .contains("1×2 matrix cannot be cut")
    );
}

#[test]
fn hopeless_products_are_limits() {
    let far = "[[x^(10^12), 1], [1, x]]";
    certified(far, far, Method::default(), &options("Z"));
    for (factor, algorithm) in [
        (far, Algorithm::Ntt),
        ("[[x^(10^8), 1], [1, x]]", Algorithm::Ntt),
        ("[[x^(10^6), 1], [1, x]]", Algorithm::Modular),
    ] {
        assert_eq!(
            run(factor, factor, algorithm.into(), &options("Z"))
                .unwrap_err()
                .kind(),
            ErrorKind::Limit
        );
    }
}
