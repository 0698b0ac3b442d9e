//! GCDs, lowest terms and remainders over each kind of ring: applied by a user, and falsified.

use polycert_plan::divisibility::{Bound, GcdForm};
use polycert_plan::{Conclusion, Plan};
use polycert_prover::Source;
use polycert_tests::{agda_27, agdas, assert_accepts, assert_rejects};

use crate::cases::dense;
use crate::plans::{Case, case, exported, falsify, joined};

fn gcd(name: &'static str, left: &str, right: &str, ring: &str) -> Case {
    case(name, &["gcd", left, right, "--ring", ring])
}

fn plane() -> Case {
    gcd("plane", "x^2 - y^2", "2*x*y + 2*y^2", "Z")
}

fn residue() -> Case {
    case("residue", &["divide", "7*x + 5", "3"])
}

/// Its Bézout identity is too large for the certificate.
fn long() -> Case {
    let [f, g] = [1, 2].map(|seed| format!("({})*(2*x + 3)", dense(60, -99, 99, seed)));
    gcd("long", &f, &g, "Q")
}

#[test]
fn theorems_apply_in_a_users_file() {
    let cases = [
        plane(),
        residue(),
        long(),
        gcd("line", "4", "2*x", "Z"),
        gcd("binary", "x^2 + x + y^2 + y", "x^2 + x", "GF(2)"),
        gcd("extended", "x*(y^2 + y) + 1", "x*(y^2 + y) + y", "GF(2)"),
        gcd("gaussian", "(1 + i)*x", "2", "Z[i]"),
        gcd("between", "(x + i*t)*x", "x^2 + t^2", "Z[t][i]"),
        gcd("radical", "x^2 - t*y^2", "x*y + a*y^2", "Q(t)[a]/(a^2 - t)"),
        gcd("parametric", "x^2 - t^2", "x^2 + t*x", "Q(t)"),
        gcd("complex", "x^2 + y^2", "x*y + i*y^2", "Q[i]"),
        gcd("names", "K*R*F", "K*R + K", "Q"),
        case("fraction", &["eval", "1/x + 1/y"]),
        case("monomial", &["divide", "x^2*y + 2", "x - y"]),
        case(
            "norm",
            &["divide", "(7 + 2*i)*x + 5", "2 + i", "--ring", "Z[i]"],
        ),
    ];
    let plan = joined(&cases, false);
    let gcds = plan
        .theorems
        .iter()
        .filter_map(|theorem| match &theorem.conclusion {
            Conclusion::Greatest(gcd) => Some(gcd),
            _ => None,
        });
    assert!(gcds.clone().any(|gcd| gcd.form == GcdForm::AnyRing));
    assert!(
        gcds.flat_map(|gcd| &gcd.images)
            .any(|image| image.extension.is_some())
    );
    assert_eq!(plan.gaps, [""; 0]);

    let mut sources = exported(&plan);
    sources.push(Source::new("Gcds.agda", include_str!("Gcds.agda")));
    for agda in agdas() {
        assert_accepts(&agda, &sources);
    }
}

/// The case's plan, with only the theorem that rests on images or says "reduced".
fn decided(case: &Case) -> Plan {
    let mut plan = case.plan(false);
    let is_decided =
        |of: &Conclusion| matches!(of, Conclusion::Greatest(_) | Conclusion::Reduced(_));
    plan.theorems
        .retain(|theorem| is_decided(&theorem.conclusion));
    plan
}

#[test]
fn falsified_copies_are_rejected() {
    let scaled = gcd("scaled", "3*x^2 - 3*y^2", "x*y + y^2", "Z");
    let mut plans = [&scaled, &plane(), &residue()].map(decided);
    falsify(&mut plans[0]);
    for plan in &mut plans[1..] {
        match &mut plan.theorems[0].conclusion {
            Conclusion::Greatest(gcd) => gcd.images.truncate(1),
            Conclusion::Reduced(reduced) => reduced.bound = Bound::Residues(2_u8.into()),
            other => panic!("cannot falsify {other:?}"),
        }
    }
    for plan in &plans {
        let complaint = assert_rejects(&agda_27(), &exported(plan));
        assert!(complaint.contains("false !="), "{complaint:.2000}");
    }
}
