//! GCDs, lowest terms and remainders over each kind of ring: applied by a user, and forged.

use polycert_lean_export::export;
use polycert_plan::divisibility::{Bound, GcdForm, Greatest};
use polycert_plan::{Conclusion, Plan, Poly, Structure, Theorem};
use polycert_prover::Source;
use polycert_tests::{assert_accepts, lean, sources};

use crate::plans::{Case, case, joined};

fn gcd(name: &'static str, ring: &str, f: &str, g: &str) -> Case {
    case(name, &["gcd", f, g, "--ring", ring])
}

/// Two dense polynomials whose GCD is `x + 1`, and whose Bézout identity is long.
fn long() -> Case {
    let [f, g] = ["k^3 + 1", "2^k - k"].map(|c| format!("(x + 1)*sum(({c})*x^k, k, 0, 310)"));
    gcd("long", "Q", &f, &g)
}

#[test]
fn a_users_file_applies_each_kind() {
    let cases = [
        gcd("several", "Z", "6*x^2 - 6*y^2", "4*x^2 + 4*x*y"),
        case("fraction", &["eval", "1/x + 1/y"]),
        gcd("gaussian", "Z[i]", "x^2 + 1", "(x + i)*(1 + 2*i)"),
        gcd("root", "Q[a]/(a^2-2)", "x^2 - 2*y^2", "x^2 + a*x*y"),
        gcd("parameter", "Q(t)", "x^2 - t^2", "x^2 + t*x"),
        gcd("binary", "GF(2)", "x*y^2 + x*y + 1", "x*y^2 + x*y + y"),
        gcd("integers", "Z", "6*x^2 - 6", "4*x^2 + 8*x + 4"),
        long(),
        case("division", &["divide", "x^2*y + y^3", "x*y - 1"]),
        case("residues", &["divide", "7*x - 1", "5"]),
        // These are proved, and not applied.
        gcd(
            "tower",
            "GF(2)(t)[a]/(t*a^2+a+1)",
            "(x*a + y)*(x + 1)",
            "(x*a + y)*(y*a + t)",
        ),
        gcd("constants", "Q(x)", "x", "x + 1"),
        case("pole", &["eval", "1/(x - 1) - 1/(x + 1)"]),
        gcd("lead", "Q[a]/(2*a^2-1)", "2*x^2 - 1", "x^2 + a*x"),
        gcd("K", "Z", "ring^100000*free + 1", "ring^100000 + free"),
        case(
            "norms",
            &["divide", "7*x - 9*i", "2 + 3*i", "--ring", "Z[i]"],
        ),
    ];
    let mut plan = joined(&cases, false);
    // Other tests cover these, and the long sums are slow to prove.
    plan.theorems
        .retain(|each| !each.name.ends_with("_operands"));
    // Our own certificates have a Bézout identity over GF(p), but another's may have an image.
    let mut modular = plan
        .theorems
        .iter()
        .find(|each| each.name == "long")
        .unwrap()
        .clone();
    modular.modulus = greatest(&mut modular).images[0].prime.clone();
    (modular.name, modular.structure) = ("modular".into(), Structure::Ring);
    plan.theorems.push(modular);
    let mut sources = sources(&export(&plan));
    sources.push(Source::new("User.lean", include_str!("Divisibility.lean")));
    assert_accepts(&lean(), &sources);
}

/// A plan of one theorem, which `forge` has changed.
fn forged(case: Case, name: &str, forge: impl FnOnce(&mut Theorem)) -> Plan {
    let mut plan = case.plan(false);
    plan.theorems.retain(|theorem| theorem.name == name);
    forge(&mut plan.theorems[0]);
    plan
}

fn greatest(theorem: &mut Theorem) -> &mut Greatest {
    match &mut theorem.conclusion {
        Conclusion::Greatest(gcd) => gcd,
        other => panic!("{other:?} rests on no images"),
    }
}

/// Changes two coprime operands in `Z[x]`, which are their own cofactors, given the image's prime.
fn on_lists(name: &'static str, change: fn(&Poly, u32) -> Poly) -> Plan {
    forged(gcd(name, "Z", "2*x + 9", "4*x + 2"), name, |theorem| {
        let gcd = greatest(theorem).clone();
        assert_eq!(gcd.form, GcdForm::Lists);
        for id in gcd.cofactors {
            let polynomial = &mut theorem.terms[id].polynomial;
            *polynomial = change(polynomial, (&gcd.images[0].prime).try_into().unwrap());
        }
    })
}

/// In each, every equation still holds, and one condition on the witness does not.
pub fn forgeries() -> Vec<Plan> {
    let several = |name, ring, forge: fn(&mut Theorem)| {
        forged(
            gcd(name, ring, "x*y^2 + x*y + 1", "x*y^2 + x*y + y"),
            &format!("{name}_general"),
            forge,
        )
    };
    let remainder = |name, divisor, forge: fn(&mut Bound)| {
        let case = case(name, &["divide", "x^3 + 4*x", divisor]);
        forged(
            case,
            &format!("{name}_reduced"),
            |theorem| match &mut theorem.conclusion {
                Conclusion::Reduced(reduced) => forge(&mut reduced.bound),
                other => panic!("{other:?} is not about a remainder"),
            },
        )
    };
    vec![
        // The common factor prime*x + 1 is 1 in the image.
        on_lists("vanishing_lead", |f, prime| {
            let shifted = f.rewrite(|c, exponents| {
                exponents[0] += 1;
                Some(c * prime)
            });
            shifted.add(f)
        }),
        // The same image, with every coefficient even.
        on_lists("common_content", |f, prime| {
            f.rewrite(|c, _| Some(c + c % 2 * prime))
        }),
        several("variable_left_out", "Z", |theorem| {
            _ = greatest(theorem).images.pop()
        }),
        several("zero_ring", "Z", |theorem| {
            greatest(theorem).images[0].prime = 1_u8.into()
        }),
        several("other_characteristic", "GF(5)", |theorem| {
            theorem.modulus = 7_u8.into()
        }),
        several("constant_modulus", "GF(2)", |theorem| {
            let (_, modulus) = greatest(theorem).images[0].extension.unwrap();
            theorem.terms[modulus].polynomial = Poly::term(1.into(), &[0, 0]);
        }),
        remainder("lower_lead", "x^2 + 1", |bound| {
            if let Bound::Monomials { leading, .. } = bound {
                leading[0] = 1;
            }
        }),
        remainder("lower_residue", "5", |bound| {
            *bound = Bound::Residues(4_u8.into())
        }),
    ]
}
