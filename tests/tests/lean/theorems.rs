//! Every kind of theorem, true and falsified, in both forms.

use polycert_lean_export::{export, proof_term};
use polycert_plan::{DataId, Plan, Proof};
use polycert_prover::Source;
use polycert_tests::{assert_accepts, assert_rejects, lean, sources};

use crate::plans::{Case, case, change_data, falsify, fermat, joined, pole, shortened};
use crate::{cases, goals};

/// Names and sizes that are awkward for Lean in particular.
fn awkward() -> Vec<Case> {
    let names = "(fun + Nat + Claim + Polycert + trivial + sorry + u + h1 + _root_)^2";
    let flat: Vec<String> = (1..150).map(|k| format!("1/{k}")).collect();
    vec![
        case(
            "Nat",
            &["prove", &format!("{names} = {names}"), "--given", "h1 = u"],
        ),
        case("mp", &["mul", "f + exponents", "g - List"]),
        case(
            "sorryAx",
            &["gcd", "IsGcd^2 - 1", "IsGcd + 1", "--ring", "GF(5)"],
        ),
        case("flat", &["eval", &flat.join(" - ")]),
        case(
            "Rat",
            &["eval", "sum(-Int/2^sum(j^j, j, 1, Int), Int, 1, 3)"],
        ),
        case("negative", &["prove", "1/-x - -(-1/x) = -2/x"]),
        case("pieces", &["eval", "7^24000 * x"]),
    ]
}

#[test]
fn compact_proofs_are_accepted() {
    let all = [cases::kinds(), cases::edges(), cases::reported(), awkward()];
    let plan = joined(&Vec::from_iter(all.into_iter().flatten()), false);
    assert_accepts(&lean(), &sources(&export(&plan)));
}

#[test]
fn proofs_by_steps_are_accepted() {
    let all = [cases::kinds(), cases::with_steps()];
    let plan = joined(&Vec::from_iter(all.into_iter().flatten()), true);
    assert_accepts(&lean(), &sources(&export(&plan)));
}

const CHORD: &str = "(y2 - y1)/(x2 - x1)*(x3 - x1)*(x1 + x2 + x3 + y1 + y2 + y3 + 1)^2*\
    ((x1 - x2)*(y3^2 - x3^3) + (x2 - x3)*(y1^2 - x1^3) + (x3 - x1)*(y2^2 - x2^3)) = 0 \
    given y1^2 = x1^3 + a*x1 + b given y2^2 = x2^3 + a*x2 + b given y3^2 = x3^3 + a*x3 + b";

#[test]
fn a_users_file_applies_an_export() {
    let cases = [
        case("square", &["prove", "(x + y)^2 = x^2 + 2*x*y + y^2"]),
        case("root", &["prove", "x^4 = 4", "--given", "x^2 = 2"]),
        case("cancel", &["prove", "x^2/x = x"]),
        case("harmonic", &["eval", "sum(1/k, k, 1, 30)"]),
        case(
            "frobenius",
            &["prove", "(x + y)^7 = x^7 + y^7", "--ring", "Z/7"],
        ),
        case("product", &["mul", "6*x + 1", "2*x + 5", "--ring", "Z/12"]),
        // Its proof is a chain, with a lemma that is used once.
        case("lemma", &["prove", CHORD]),
    ];
    let all = [cases.into(), cases::general(), cases::general_edges()];
    let mut cases = Vec::from_iter(all.into_iter().flatten());
    cases.extend(goals::goals().into_iter().chain(goals::with_relations()));
    let mut sources = sources(&export(&joined(&cases, false)));
    // A single term proves the same, with no module of its own.
    let mut user = include_str!("User.lean").to_owned() + goals::USER;
    for (at, goal) in [
        (
            1,
            "{R : Type} [CommRing R] (a : R) (h : a ^ 2 = 2) : a ^ 4 = 4",
        ),
        (2, "(a : Rat) (h : a ≠ 0) : a ^ 2 / a = a"),
        (5, "(a : Fin 12) : (6 * a + 1) * (2 * a + 5) = 8 * a + 5"),
    ] {
        let term = proof_term(&cases[at].plan(false)).unwrap().term;
        let hypothesis = if goal.contains("(h :") { " h" } else { "" };
        user += &format!("\nexample {goal} :=\n({term}) a{hypothesis}\n");
    }
    sources.push(Source::new("User.lean", &user));
    assert_accepts(&lean(), &sources);
}

/// False claims that a test by values, or a careless one, would let through.
fn near_misses() -> Vec<Plan> {
    let mut modulus = cases::tree("modulus", "karatsuba", "Z/99991", [40, 40]).plan(false);
    modulus.theorems[0].modulus += 1_u8;

    // The theorem is true, but one product deep in its tree is not.
    let mut inner = cases::tree("inner", "karatsuba", "Z", [9, 9]).plan(true);
    let data = inner.theorems[0].terms.polynomials();
    let last = data.iter().rposition(|data| data.name.is_none()).unwrap();
    change_data(&mut inner.theorems[0], DataId(last));

    let mut unused = case("unused", &["prove", "x^4 = 4", "--given", "x^2 = 2"]).plan(false);
    for fact in &mut unused.theorems[0].facts {
        if let Proof::Decide(multiples) = &mut fact.proof {
            multiples.clear();
        }
    }
    vec![fermat(), pole(), modulus, inner, unused]
}

/// Calls of the deciders with parameters at which a false polynomial has the value of zero.
const BAD_PARAMETERS: &str = "
-- x - 16 is zero at x = 2^4.
example : (Poly.sub (.var 0) (.num 16)).packedZero 0 1 4 0 = true := by decide +kernel
-- x + 3 is a multiple of 7 at x = 2^8.
example : (Poly.add (.var 0) (.num 3)).packedZero 7 1 8 2 = true := by decide +kernel
example : (Poly.add (.var 0) (.num 3)).packedZero 7 1 8 7 = true := by decide +kernel
-- x^2 and y would share a place if the radix were too small.
example : (Poly.sub (.pow (.var 0) 2) (.var 1)).packedZero 0 3 8 0 = true := by decide +kernel
example : (Poly.sub (.pow (.var 0) 2) (.var 1)).sparseZero 0 = true := by decide +kernel
";

#[test]
fn falsified_claims_are_rejected() {
    let mut plans = near_misses();
    plans.extend(crate::divisibility::forgeries());
    plans.extend(cases::ranges().iter().map(shortened));
    for (kind, steps) in cases::kinds()
        .iter()
        .flat_map(|kind| [(kind, false), (kind, true)])
    {
        plans.push(kind.plan(steps));
        falsify(plans.last_mut().unwrap());
    }

    for goal in goals::goals() {
        plans.push(goal.plan(false));
        falsify(plans.last_mut().unwrap());
    }

    // One file holds every export, each in a namespace of its own.
    let mut library = polycert_lean_export::library();
    library.retain(|file| file.path != "Polycert/Tactic.lean");
    let mut text = String::from("module\n");
    for file in &library {
        text += &format!(
            "public import {}\n",
            file.path.replace(".lean", "").replace('/', ".")
        );
    }
    text += "set_option Elab.async false\nset_option linter.unusedVariables false\n";
    let mut must_fail = Vec::new();
    let mut add = |name: String, piece: &str| {
        let first = text.lines().count() + 1;
        text += piece;
        must_fail.push((name, first..=text.lines().count()));
    };
    for (at, plan) in plans.iter_mut().enumerate() {
        plan.module = format!("False{at}");
        let files = export(plan).files;
        let modules = files.iter().filter(|file| file.path.starts_with("False"));
        let bodies = modules.map(|file| &file.text[file.text.find("@[expose]").unwrap()..]);
        let body = Vec::from_iter(bodies).join("\nend\n");
        add(
            plan.theorems.last().unwrap().name.clone(),
            &format!("{body}\nend\n"),
        );
    }
    for line in BAD_PARAMETERS
        .lines()
        .filter(|line| line.starts_with("example"))
    {
        add(line.to_owned(), &format!("open Polycert in {line}\n"));
    }

    let mut sources: Vec<_> = library
        .iter()
        .map(|file| Source::library(&file.path, &file.text))
        .collect();
    sources.push(Source::new("False.lean", &text));
    let output = assert_rejects(&lean(), &sources);
    let errors: Vec<(usize, &str)> = output
        .lines()
        .filter_map(|line| line.strip_prefix("False.lean:")?.split_once(':'))
        .map(|(line, message)| (line.parse().unwrap(), message))
        .collect();
    for (name, lines) in must_fail {
        // A computation must be what refuses the proof, not a slip in its syntax.
        let mut own = errors
            .iter()
            .filter(|(line, _)| lines.contains(line))
            .peekable();
        let refusal = if name.starts_with("example") {
            "`decide`"
        } else {
            "unsolved goals"
        };
        assert!(own.peek().is_some(), "{name} was accepted");
        assert!(
            own.all(|(_, message)| message.contains(refusal)),
            "{name}: {output:.6000}"
        );
    }
}
