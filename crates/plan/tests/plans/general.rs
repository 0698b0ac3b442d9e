//! The general forms of theorems.

use polycert_certificate::Limits;
use polycert_plan::{Conclusion, Form, Options, Plan, Theorem};
use quickcheck::{Gen, QuickCheck, TestResult};

use crate::audit::{audit, statement, term, written};

#[test]
fn a_general_form_assumes_only_what_its_proof_uses() {
    let cases = [
        (
            "divide Q | x^2 + 1 | 2*x + 3",
            "AnyField 0 [x]: 2 ≠ 0 → x^2 + 1 = (1/2*x - 3/4)*(2*x + 3) + 13/4",
        ),
        (
            "prove Q | 1/x + 1/y = (x+y)/(x*y)",
            "AnyField 0 [x, y]: x ≠ 0 → y ≠ 0 → 1/x + 1/y = (x + y)/(x*y)",
        ),
        (
            "prove Q | 2/(x^2-1) = 1/(x-1) - 1/(x+1)",
            "AnyField 0 [x]: x - 1 ≠ 0 → x + 1 ≠ 0 → 2/(x^2 - 1) = 1/(x - 1) - 1/(x + 1)",
        ),
        (
            "prove Q | (x+1)/(x^2-1) = 1/(x-1)",
            "AnyField 0 [x]: x^2 - 1 ≠ 0 → (x + 1)/(x^2 - 1) = 1/(x - 1)",
        ),
        (
            "prove Q | 1/(1/x + 1/y) = x*y/(x+y)",
            "AnyField 0 [x, y]: x ≠ 0 → y ≠ 0 → x + y ≠ 0 → 1/(1/x + 1/y) = x*y/(x + y)",
        ),
        (
            "prove Q | 4*x/(4*x^3) = 2/(2*x^2)",
            "AnyField 0 [x]: 2 ≠ 0 → x ≠ 0 → 4*x/(4*x^3) = 2/(2*x^2)",
        ),
        (
            "prove Q | x = 0 | 2*x = 0 | y = 1",
            "AnyField 0 [x, y]: 2 ≠ 0 → 2*x = 0 → x = 0",
        ),
        (
            "prove Q(t) | x/t = 0 | t^2*x = 0",
            "AnyField 0 [x, t]: t ≠ 0 → t^2*x = 0 → x/t = 0",
        ),
        (
            "prove Q | x/3^5 = 3*x/3^6",
            "AnyField 0 [x]: 3 ≠ 0 → x/3^5 = 3*x/3^6",
        ),
        (
            "prove Q | x/2/(2*x+2) = x/(4*x+4)",
            "AnyField 0 [x]: 2*x + 2 ≠ 0 → x/2/(2*x + 2) = x/(4*x + 4)",
        ),
        (
            "eval Q[i] | x/i",
            "AnyField 0 [x, i]: i^2 + 1 = 0 → x/i = -i*x",
        ),
        (
            "eval Q[i] | 1/(x^(2^63) + i)",
            "AnyField 0 [x, i]: i^2 + 1 = 0 → x^9223372036854775808 + i ≠ 0 → \
            1/(x^9223372036854775808 + i) = 1/(x^9223372036854775808 + i)",
        ),
        (
            "eval Q[i] | (3+4*i)/(1+2*i)",
            "AnyField 0 [i]: i^2 + 1 = 0 → 5 ≠ 0 → (3 + 4*i)/(1 + 2*i) = -2/5*i + 11/5",
        ),
        (
            "prove Q[i] | (1+2*i)/(1+2*i) = 1",
            "AnyField 0 [i]: i^2 + 1 = 0 → 1 + 2*i ≠ 0 → (1 + 2*i)/(1 + 2*i) = 1",
        ),
        (
            "prove Q[i] | 1/(x+2*i*x) = 1/(1+2*i)/x",
            "AnyField 0 [x, i]: i^2 + 1 = 0 → 1 + 2*i ≠ 0 → x ≠ 0 → \
            1/(x + 2*i*x) = 1/(1 + 2*i)/x",
        ),
        (
            "prove Q[i] | 1/(x+i*x) = (1-i)/(2*x)",
            "AnyField 0 [x, i]: i^2 + 1 = 0 → 2 ≠ 0 → x ≠ 0 → 1/(x + i*x) = (1 - i)/(2*x)",
        ),
        (
            "eval Q(t)[a]/(a^2-t) | 1/(a*x)",
            "AnyField 0 [x, a, t]: a^2 - t = 0 → a ≠ 0 → x ≠ 0 → 1/(a*x) = a/(t*x)",
        ),
        (
            "prove Q(t)[a]/(t*a^2-1) | z = a^3/(y + a)/y | z/a^3 = 1/(y^2 + a*y)",
            "AnyField 0 [y, z, a, t]: a^2*t - 1 = 0 → y + a ≠ 0 → y ≠ 0 → a ≠ 0 → \
            z/a^3 = 1/(y^2 + a*y) → z = a^3/(y + a)/y",
        ),
        ("prove GF(7) | x/2 = 4*x", "AnyField 7 [x]: x/2 = 4*x"),
        (
            "prove GF(7) | 1/(2*x) = 4/x",
            "AnyField 7 [x]: x ≠ 0 → 1/(2*x) = 4/x",
        ),
        (
            "mul Q | x/2 + 1 | x - 1/3",
            "AnyField 0 [x]: 2 ≠ 0 → 3 ≠ 0 → (x/2 + 1)*(x - 1/3) = 1/2*x^2 + 5/6*x - 1/3",
        ),
        (
            "mul Z | sum(x^k, k, 0, 2) | x - 1",
            "Ring 0 [x]: sum(x^k, k, 0, 2)*(x - 1) = x^3 - 1",
        ),
        (
            "eval Q | sum(1/(k*(x+k)), k, 1, 2)",
            "AnyField 0 [x]: 2 ≠ 0 → each of sum(x + k, k, 1, 2) ≠ 0 → \
            sum(1/(k*(x + k)), k, 1, 2) = (3*x + 5)/(2*x^2 + 6*x + 4)",
        ),
        (
            "prove Q | sum(x/k, k, 1, 60) = x*sum(1/k, k, 1, 60)",
            "Field 0 [x]: sum(x/k, k, 1, 60) = x*sum(1/k, k, 1, 60)",
        ),
        (
            "eval Z | [[1,1],[1,0]]^5",
            "Ring 0 []: [[1, 1], [1, 0]]^5 = [[8, 5], [5, 3]]",
        ),
        (
            "prove Z | [[1,x],[0,1]]^1000 - 1 = 1000*[[0,x],[0,0]]",
            "Ring 0 [x]: [[1, x], [0, 1]]^1000 - [[1, 0], [0, 1]] = 1000*[[0, x], [0, 0]]",
        ),
        (
            "eval Z | -prod([[k,1],[1,0]], k, 1, 3)*sum(x^k, k, 0, 1)",
            "Ring 0 [x]: sum(x^k, k, 0, 1)*(-1*prod([[k, 1], [1, 0]], k, 1, 3)) = \
            [[-10*x - 10, -3*x - 3], [-7*x - 7, -2*x - 2]]",
        ),
        (
            "eval Q | [[sum(1/(x+k), k, 1, 2)]]",
            "AnyField 0 [x]: each of sum(x + k, k, 1, 2) ≠ 0 → \
            [[sum(1/(x + k), k, 1, 2)]] = [[(2*x + 3)/(x^2 + 3*x + 2)]]",
        ),
        (
            "strassen Z | [[1,1],[1,0]]^40 | [[1],[0]]",
            "Ring 0 []: [[1, 1], [1, 0]]^40*[[1], [0]] = [[165580141], [102334155]]",
        ),
        (
            "divide Z | x^4 | sum(x^k, k, 0, 2)",
            "Ring 0 [x]: x^4 = (x^2 - x)*sum(x^k, k, 0, 2) + x",
        ),
        (
            "gcd Z | sum(x^k, k, 0, 1) | x + 1",
            "Ring 0 [x]: sum(x^k, k, 0, 1) = x + 1 ∧ x + 1 = x + 1",
        ),
        (
            "eval Z | x + sum([[1, 2], [3, 4]], k, 1, 0)",
            "Ring 0 [x]: x + 0 = x",
        ),
        (
            "eval Z | sum(sum([[1, 2]], j, 1, k)*sum([[3], [4]], j, 1, k), k, 0, 1)",
            "Ring 0 []: 0*0 + (1*3 + 2*4) = 11",
        ),
        (
            "eval Z[i]/(3+2i) | x/2",
            "Ring 0 [x, i]: i^2 + 1 = 0 → 2*i + 3 = 0 → 2*(-i - 1) = 1 ∧ x*(-i - 1) = -i*x - x",
        ),
        ("eval Q | [[1/x]]^0", "Ring 0 [x]: 1 = 1"),
        (
            "eval Z/49 | sum(1/k, k, 1, 6)",
            "Ring 49 []: sum(1/k, k, 1, 6) = 0",
        ),
        (
            "prove Z | sum(k*x, k, 1, 2) = 1*x + 2*x",
            "Ring 0 [x]: sum(k*x, k, 1, 2) = 1*x + 2*x",
        ),
    ];
    for (job, expected) in cases {
        let (_, plan) = crate::plan(job);
        let (theorem, form) = general(&plan);
        assert_eq!(statement(theorem, &form), expected, "{job}");
    }
}

/// The first general form, or else the claim's only one.
fn general(plan: &Plan) -> (&Theorem, Form) {
    let stated = || plan.theorems.iter().filter(|each| !each.auxiliary);
    let general = stated().find_map(|theorem| {
        let forms = &theorem.forms;
        Some((theorem, forms.iter().find(|form| form.is_general)?.clone()))
    });
    general
        .or_else(|| stated().map(|each| (each, each.forms[0].clone())).next())
        .unwrap()
}

#[test]
fn a_long_expression_keeps_its_sums() {
    let sums = Vec::from_iter((2..200).map(|n| format!("sum({n}*x^k, k, 0, 1)"))).join(" + ");
    let (_, plan) = crate::plan(&format!("eval Z | {sums}"));
    let (theorem, form) = general(&plan);
    assert_eq!(
        statement(theorem, &form),
        format!("Ring 0 [x]: {sums} = 19899*x + 19899")
    );
}

/// Each ring, with elements of it.
const RINGS: [(&str, &[&str]); 13] = [
    ("Z", &["-1", "3"]),
    ("Q", &["1/2", "-2/3", "4"]),
    ("Z/12", &["5", "6"]),
    ("GF(7)", &["3", "1/2"]),
    ("Z[i]", &["i", "2 - i"]),
    ("Q[i]", &["i/2", "1 + 2*i", "1/(1 + i)"]),
    ("Z[i]/(3+2i)", &["i", "5"]),
    ("Z[t]", &["t", "t - 2"]),
    ("Q(t)", &["1/t", "t/2 + 1"]),
    ("Q[a]/(a^2-2)", &["a/3", "1 - a"]),
    ("GF(2)[a]/(a^2+a+1)", &["a", "1/a"]),
    ("GF(3)(s)(t)", &["s/t", "t + s"]),
    ("Mat(2,Q)", &["[[0,1/2],[1,0]]", "[[1,1],[0,1]]^2"]),
];

/// The general theorem's result is the printed one, letter for letter, and the certificate is accepted.
fn agree(ring: usize, command: u8, (a, b, c, d): (usize, usize, usize, usize)) -> TestResult {
    let (ring, elements) = RINGS[ring % RINGS.len()];
    let element = |at: usize| format!("({})", elements[at % elements.len()]);
    let monomial = |at: usize| ["1", "x", "y", "x^2*y"][at / 8 % 4];
    let [f, g] = [(a, b), (c, d)].map(|(a, b)| {
        format!(
            "({}*{} + {}*{})",
            element(a),
            monomial(a),
            element(b),
            monomial(b)
        )
    });
    let arithmetic = ["", "naive", "reduce"][usize::from(command / 4 % 4) % 3];
    let job = match command % 4 {
        0 => format!("mul {ring} | {f} | {g}"),
        1 => format!("eval {ring} {arithmetic} | {f}^2 - {g}"),
        2 => format!("eval {ring} {arithmetic} | {f}/{g}"),
        _ => format!("strassen {ring} | [[{f}, 1]] | [[{g}], [{f}]]"),
    };
    // Not every element can be divided by.
    let Ok(outcome) = crate::run(&job) else {
        return TestResult::discard();
    };
    let certificate = outcome.certificate.as_ref().unwrap();
    let checked = polycert_checker::check(certificate, &Limits::default()).unwrap();
    let plan = match Plan::new(&checked, &Options::default()) {
        Ok(plan) => plan,
        Err(error) => return TestResult::error(format!("{job}: {error}")),
    };
    let (theorem, form) = general(&plan);
    audit(theorem);
    let printed = outcome.values[0].to_string();
    let literal = |rows: Vec<Vec<_>>| {
        let row = |row: &Vec<_>| Vec::from_iter(row.iter().map(|&id| term(theorem, id, 0)));
        format!("{:?}", Vec::from_iter(rows.iter().map(row))).replace('"', "")
    };
    let stated = match theorem.concluded(&form) {
        Conclusion::Facts(facts) => {
            let right = |fact: &_| theorem.proposition(*fact).terms()[1];
            match &facts[..] {
                [.., a, b, c, d] if printed.starts_with('[') => {
                    literal(vec![vec![right(a), right(b)], vec![right(c), right(d)]])
                }
                _ => term(theorem, right(facts.last().unwrap()), 0),
            }
        }
        Conclusion::Matrix(product) => literal(product.matrices[2].clone()),
        Conclusion::MatrixEquation(equation) => written(theorem, &equation.sides[1]),
        Conclusion::Rational(value) => {
            let fraction = format!("{}/{}", value.numerator, value.denominator);
            fraction.strip_suffix("/1").unwrap_or(&fraction).to_owned()
        }
        other => return TestResult::error(format!("{job}: {other:?}")),
    };
    match stated == printed {
        true => TestResult::passed(),
        false => TestResult::error(format!("{job}: prints {printed} and states {stated}")),
    }
}

#[test]
fn printed_certified_and_exported_results_agree() {
    let mut check = QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 1))
        .tests(600);
    check.quickcheck(agree as fn(_, _, _) -> _);
}
