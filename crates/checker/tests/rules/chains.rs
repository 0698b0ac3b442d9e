//! Chains of lemmas. Above all, what holds only in fields is refused for rings.

use crate::forge::{accepts, accepts_only, forge, rejects, rejects_certificate};
use polycert_certificate::Limits;
use polycert_checker::check;
use polycert_syntax::Equation;

/// `p` is empty on the last link.
fn link(p: &str, scale: &str, nonzero: &[(usize, u64)], k: u64, sum: &[(usize, &str)]) -> String {
    let p = if p.is_empty() {
        "null".into()
    } else {
        format!("<{p}>")
    };
    let nonzero: Vec<_> = nonzero
        .iter()
        .map(|(j, e)| format!(r#"[{j}, "{e}"]"#))
        .collect();
    let sum: Vec<_> = sum.iter().map(|(i, m)| format!("[{i}, <{m}>]")).collect();
    format!(
        r#"{{"polynomial": {p}, "scale": <{scale}>, "nonzero": [{}], "power": "{k}", "multiples": [{}]}}"#,
        nonzero.join(", "),
        sum.join(", ")
    )
}

fn last(sum: &[(usize, &str)]) -> String {
    link("", "1", &[], 1, sum)
}

fn uses(place: usize) -> String {
    format!(r#"{{"hypothesis": {place}}}"#)
}

fn nonzero(polynomial: &str, links: &[String]) -> String {
    let links = links.join(", ");
    format!(r#"{{"nonzero": {{"polynomial": <{polynomial}>, "links": [{links}]}}}}"#)
}

fn chain(facts: &[String], links: &[String]) -> String {
    let (facts, links) = (facts.join(", "), links.join(", "));
    format!(r#"{{"chain": {{"facts": [{facts}], "links": [{links}]}}}}"#)
}

fn sides(relation: &str) -> String {
    let (p, q) = relation.split_once(['=', '≠']).unwrap();
    format!("[<={}>, <={}>]", p.trim(), q.trim())
}

fn goal(hypotheses: &[&str], cases: &[&str]) -> String {
    let relation = |text: &&str| {
        let kind = if text.contains('≠') {
            "unequal"
        } else {
            "equal"
        };
        format!(r#"{{"{kind}": {}}}"#, sides(text))
    };
    let conclusion = match cases {
        [case] if case.contains('≠') => relation(case),
        _ => format!(
            r#"{{"any": [{}]}}"#,
            Vec::from_iter(cases.iter().map(|case| sides(case))).join(", ")
        ),
    };
    let hypotheses = Vec::from_iter(hypotheses.iter().map(relation)).join(", ");
    format!(r#"{{"goal": {{"hypotheses": [{hypotheses}], "conclusion": {conclusion}}}}}"#)
}

fn step(ring: &str, facts: &[String], links: &[String], statement: &str) -> String {
    format!("{ring} | x y z\n{} | | {statement}", chain(facts, links))
}

fn statement(text: &str) -> String {
    let certificate = forge(text);
    let checked = check(&certificate, &Limits::default()).unwrap();
    checked.statements(None).remove(0).1
}

const EQUATION: &str = "= Σ m*z fails";

#[test]
fn an_identity_follows_from_lemmas() {
    let links = [
        link("x-z", "1", &[], 1, &[(0, "z"), (1, "-x")]),
        last(&[(2, "x+z")]),
    ];
    let identity = "identity <=x^2> <=z^2> <=x*y> <=1> <=y*z> <=1>";
    accepts_only(
        &step("Z", &[uses(0), uses(1)], &links, identity),
        &[
            ("<x-z>", "<x+z>", EQUATION),
            ("<=z^2>", "<=y^2>", EQUATION),
            ("<=y*z>", "<=z>", EQUATION),
            ("[0, <z>]", "[2, <z>]", "not an earlier zero fact"),
            ("[2, <x+z>]", "[3, <x+z>]", "not an earlier zero fact"),
            (r#"hypothesis": 1"#, r#"hypothesis": 2"#, "no hypothesis 2"),
            ("null", "<x^2-z^2>", "the last link states"),
            ("<x-z>", "null", "states no polynomial"),
            ("Z |", "Mat(2,Z) |", "matrices"),
            ("<=z^2>", "<=[[z^2]]>", "matrices"),
            (
                "<=y*z> <=1>",
                "<=y*z> <=1> <=w> <=1>",
                "`w` is not a variable",
            ),
        ],
    );
    rejects(&step("Z", &[], &[], "identity <=x> <=x>"), "no link");
    rejects(
        &step("Z", &[], &[last(&[])], "product <0> <0> <0>"),
        "an expression must stand",
    );
    rejects(
        &step("Z", &[], &[last(&[])], "prime 4"),
        "the rule gives a goal",
    );
}

#[test]
fn roots_are_taken_only_in_fields() {
    let root = [link("", "1", &[], 2, &[(0, "1")])];
    let field = step("Z", &[uses(0)], &root, &goal(&["x^2 = 0"], &["x = 0"]));
    assert_eq!(statement(&field), "x = 0 in every field, given x^2 = 0");
    accepts_only(
        &field,
        &[(r#""power": "2""#, r#""power": "0""#, "the power is 0")],
    );
    let lemma = [link("x", "1", &[], 2, &[(0, "1")]), last(&[(1, "1")])];
    for ring in ["Z", "Q", "Z/4"] {
        for links in [&root[..], &lemma] {
            let text = step(ring, &[uses(0)], links, "identity <=x> <=0> <=x^2> <=0>");
            rejects(&text, "holds in rings");
        }
    }
}

#[test]
fn factors_are_cancelled_only_in_fields() {
    let (facts, links) = (
        [uses(0), uses(1)],
        [link("", "1", &[(1, 1)], 1, &[(0, "1")])],
    );
    accepts_only(
        &step(
            "Z",
            &facts,
            &links,
            &goal(&["x*y = 0", "x ≠ 0"], &["y = 0"]),
        ),
        &[
            ("unequal", "equal", "not an earlier nonzero fact"),
            (r#"[1, "1"]"#, r#"[1, "2"]"#, EQUATION),
            ("[0, <1>]", "[1, <y>]", "not an earlier zero fact"),
        ],
    );
    let identity = "identity <=y> <=0> <=x*y> <=0> <=x> <=0>";
    rejects(
        &step("Q", &facts, &links, identity),
        "not an earlier nonzero fact",
    );

    // x is nonzero here, and even a unit, but an identity may not say so.
    let facts = [
        uses(0),
        nonzero("x", &[last(&[(0, "-1"), (1, "z")])]),
        uses(1),
    ];
    let links = [link("", "1", &[(1, 1)], 1, &[(2, "1")])];
    accepts(&step(
        "Z",
        &facts,
        &links,
        &goal(&["x*z = 1", "x*y = 0"], &["y = 0"]),
    ));
    let identity = "identity <=y> <=0> <=x*z> <=1> <=x*y> <=0>";
    rejects(&step("Z", &facts, &links, identity), "holds in rings");
}

#[test]
fn nothing_is_divided_by_unless_it_is_a_unit() {
    let halves = [link("", "2", &[], 1, &[(0, "1")])];
    for claim in [
        goal(&["2*x = 0"], &["x = 0"]),
        "identity <=x> <=0> <=2*x> <=0>".into(),
    ] {
        let unit = "not known to be a unit";
        accepts_only(
            &step("Q", &[uses(0)], &halves, &claim),
            &[
                ("Q |", "Z |", unit),
                ("Q |", "Z/4 |", unit),
                ("<2>", "<0>", unit),
            ],
        );
    }
    for claim in [
        goal(&["x*y = 0"], &["x = 0"]),
        "identity <=x> <=0> <=x*y> <=0>".into(),
    ] {
        let by_scale = [link("", "y", &[], 1, &[(0, "1")])];
        rejects(
            &step("Q", &[uses(0)], &by_scale, &claim),
            "not known to be a unit",
        );
        rejects(
            &step("Q", &[uses(0)], &[last(&[(0, "1//y")])], &claim),
            "divides by a variable",
        );
    }
    let by_generator = [link("", "t", &[], 1, &[(0, "1")])];
    accepts_only(
        &step(
            "Q(t)",
            &[uses(0)],
            &by_generator,
            &goal(&["t*x = 0"], &["x = 0"]),
        ),
        &[("Q(t)", "Q[t]", "not known to be a unit")],
    );
    let by_hypothesis = [link("", "1", &[(1, 1)], 1, &[(0, "1")])];
    let claim = goal(&["2*x = 0", "2 ≠ 0"], &["x = 0"]);
    accepts(&step("Z", &[uses(0), uses(1)], &by_hypothesis, &claim));
}

#[test]
fn each_kind_of_conclusion_has_its_target() {
    let cases = step(
        "Q",
        &[uses(0)],
        &[last(&[(0, "1")])],
        &goal(&["x^2 = y^2"], &["x = y", "x = -y"]),
    );
    assert_eq!(
        statement(&cases),
        "x = y ∨ x = -y in every field of characteristic 0, given x^2 = y^2"
    );
    accepts_only(&cases, &[(", [<=x>, <=-y>]", "", EQUATION)]);
    let (certificate, equation) = (forge(&cases), Equation::parse("x = y").unwrap());
    let checked = check(&certificate, &Limits::default()).unwrap();
    assert!(checked.confirm(&equation.left, &equation.right).is_err());

    let links = [last(&[(0, "-1"), (1, "y")])];
    let unequal = step("Z", &[uses(0)], &links, &goal(&["x*y = 1"], &["x ≠ 0"]));
    assert_eq!(statement(&unequal), "x ≠ 0 in every field, given x*y = 1");
    accepts_only(&unequal, &[("[<=x>, <=0>]", "[<=x>, <=1>]", EQUATION)]);
    let equal = goal(&["x*y = 1"], &["x = 0"]);
    rejects(
        &step("Z", &[uses(0)], &[last(&[(1, "1")])], &equal),
        "not an earlier zero fact",
    );

    let links = [last(&[(0, "6"), (1, "y")])];
    let absurd = step(
        "Z/7",
        &[uses(0), uses(1)],
        &links,
        &goal(&["x*y = 1", "x = 0"], &[]),
    );
    assert_eq!(
        statement(&absurd),
        "False in every field over Z/7, given x*y = 1, given x = 0"
    );
    rejects(&step("Z", &[], &[last(&[])], &goal(&[], &[])), EQUATION);
}

#[test]
fn a_supposition_ends_with_its_sub_goal() {
    let proof = [
        link("x*y", "1", &[], 1, &[(1, "y")]),
        last(&[(0, "-1"), (2, "1")]),
    ];
    let facts = [uses(0), nonzero("x", &proof)];
    let claim = |conclusion| goal(&["x*y = 1"], &[conclusion]);
    accepts_only(
        &step("Z", &facts, &[last(&[(0, "-1")])], &claim("1/x = y")),
        &[("[2, <1>]", "[2, <2>]", "fact 1, the last link")],
    );
    rejects(
        &step("Z", &facts, &[last(&[(1, "1")])], &claim("x = 0")),
        "not an earlier zero fact",
    );
    rejects(
        &step("Z", &facts, &[last(&[(2, "1")])], &claim("x*y = 0")),
        "not an earlier zero fact",
    );
    let circular = [nonzero("x", &[link("", "1", &[(0, 1)], 1, &[(0, "1")])])];
    rejects(
        &step("Z", &circular, &[last(&[])], &goal(&[], &["x/x = 1"])),
        "not an earlier nonzero fact",
    );
}

#[test]
fn every_divisor_is_nonzero_before_it_is_used() {
    let refused = "may not divide";
    accepts_only(
        &step(
            "Z",
            &[uses(0)],
            &[last(&[])],
            &goal(&["x ≠ 0"], &["x/x = 1"]),
        ),
        &[
            ("unequal", "equal", refused),
            ("<=x/x>", "<=y/y>", refused),
            ("<=x/x>", "<=x*x^-1*y*y^-1>", refused),
        ],
    );
    accepts_only(
        &step("Q", &[], &[last(&[])], &goal(&[], &["x/2 + x/2 = x"])),
        &[("Q |", "Z |", refused)],
    );
    let claim = goal(&["y/x = 0", "x ≠ 0"], &["y = 0"]);
    accepts(&step(
        "Q",
        &[uses(1), uses(0)],
        &[last(&[(1, "1")])],
        &claim,
    ));
    rejects(
        &step("Q", &[uses(0), uses(1)], &[last(&[(0, "1")])], &claim),
        refused,
    );
    rejects(
        &step(
            "Q",
            &[uses(0)],
            &[last(&[(0, "1")])],
            "identity <=y/x> <=0> <=y> <=0>",
        ),
        refused,
    );
}

#[test]
fn a_given_of_an_identity_may_divide() {
    let links = [link("y", "1", &[], 1, &[(0, "x")]), last(&[(1, "z")])];
    let text = step("Q", &[uses(0)], &links, "identity <=y*z> <=0> <=y/x> <=0>");
    accepts_only(
        &text,
        &[
            ("[0, <x>]", "[0, <1>]", EQUATION),
            ("<=y/x>", "<=y/z>", EQUATION),
            ("<=y/x>", "<=y/(x - x)>", "division by zero"),
            ("Q |", "Z/4 |", "not proved to be invertible"),
        ],
    );
    let by_its_own = step(
        "Q",
        &[uses(0)],
        &[last(&[(0, "1")])],
        "identity <=y> <=0> <=x*y/x> <=0>",
    );
    accepts_only(
        &by_its_own,
        &[
            ("<=x*y/x>", "<=x*y>", EQUATION),
            ("<=x*y/x>", "<=y^2/x>", EQUATION),
            ("<=x*y/x>", "<=y/(1/x)>", EQUATION),
        ],
    );
    // Nothing says that x is invertible here.
    let cancels = [last(&[(0, "1//x")])];
    let claim = "identity <=y> <=0> <=x*y> <=0>";
    rejects(&step("Q", &[uses(0)], &cancels, claim), "by a variable");
}

#[test]
fn numerators_are_over_the_least_powers_of_the_divisors() {
    for (expression, numerator) in [
        ("1/x + z/x", "1+z"),
        ("(1/x)^3 - 1/x", "1-x^2"),
        ("-(1/x)*(z/x) + 1/y", "x^2-y*z"),
        ("(z/x)/(y/x) + 1", "z+y"),
        ("z/((1/x)^2*y) + 1", "z*x^2+y"),
        ("(1/x)^2/(y/x) + 1", "1+x*y"),
        ("(1/x)^0 + 1/y", "y+1"),
    ] {
        let hypotheses = ["x ≠ 0", "y ≠ 0", &format!("{numerator} = 0")];
        let claim = goal(&hypotheses, &[&format!("{expression} = 0")]);
        let text = step(
            "Z",
            &[uses(0), uses(1), uses(2)],
            &[last(&[(2, "1")])],
            &claim,
        );
        accepts_only(&text, &[("[2, <1>]", "[2, <x>]", EQUATION)]);
    }
}

#[test]
fn an_identity_that_divides_rests_on_a_premise() {
    let lemma = [link("x-z", "1", &[], 1, &[(0, "z"), (1, "-x")])];
    let text = format!(
        "Q | x y z
        run - <1//z> | | identity <=x/z> <=1> <=x-z> <=0>
        {} | 0 | identity <=x/z> <=1> <=x*y> <=1> <=y*z> <=1>",
        chain(&[uses(0), uses(1)], &lemma)
    );
    accepts_only(
        &text,
        &[
            ("<=x/z> <=1> <=x*y>", "<=x/y> <=1> <=x*y>", "other sides"),
            ("<=1> <=x*y>", "<=2> <=x*y>", "other sides"),
            (&lemma[0], "", "not a zero fact"),
            ("<-x>", "<x>", EQUATION),
            (
                "run - <1//z> | | identity <=x/z> <=1> <=x-z> <=0>",
                "leaf | | prime 2",
                "not an identity",
            ),
            (
                "<1//z> | | identity <=x/z> <=1> <=x-z>",
                "<y//z> | | identity <=x/z> <=1> <=(x-z)/y>",
                "may not divide",
            ),
        ],
    );
    // What holds in fields is no premise for an identity.
    let root = chain(&[uses(0)], &[link("", "1", &[], 2, &[(0, "1")])]);
    let (field, ring) = (
        goal(&["x^2 = 0"], &["x = 0"]),
        "identity <=x> <=0> <=x^2> <=0>",
    );
    let text = format!(
        "Z | x\n{root} | | {field}\n{} | 0 | {ring}",
        chain(&[uses(0)], &[])
    );
    rejects(&text, "not an identity");
}

#[test]
fn the_text_of_an_atom_stays_text() {
    let with_atoms = |atoms: &[(&str, &str)]| {
        let mut certificate = forge("Z | x y\nrun - | | identity <=x*y> <=y*x>");
        certificate.claims[0].atoms = atoms.iter().map(|&(a, b)| (a.into(), b.into())).collect();
        certificate
    };
    let honest = with_atoms(&[("x", "√5"), ("y", "f (a - b)")]);
    let statement = check(&honest, &Limits::default())
        .unwrap()
        .statements(None)
        .remove(0)
        .1;
    assert!(statement.ends_with(", where x stands for `√5`, y stands for `f (a - b)`"));
    rejects_certificate(&with_atoms(&[("w", "a")]), "not a variable");
    rejects_certificate(&with_atoms(&[("x", "a"), ("x", "b")]), "listed twice");
    for text in [
        "",
        "a\nb",
        "a` b",
        "-/ a",
        "a -}",
        "a\u{202e}",
        "a\u{2066}",
        &"a".repeat(401),
    ] {
        rejects_certificate(&with_atoms(&[("x", text)]), "cannot be shown");
    }
}
