//! The theorems as the user reads and applies them.

use num_bigint::BigInt;
use polycert_plan::{Coefficients, Conclusion, Data, FactId, IntegerGcd, Setting};

use crate::block::Needs;
use crate::proof::fact_name;
use crate::rational;
use crate::subject::Subject;
use crate::syntax;
use crate::terms::{Dialect, Printer};

/// What makes a commutative ring an algebra over the rationals.
pub(crate) const INVERTIBLE: &str = "(n : Nat) → Divides (# suc n) 1#";

/// Up to this degree, a statement about `Z[x]` shows its lists of coefficients.
const SHOWN_DEGREE: u64 = 300;

/// The parameter of a module over the setting, and the `open` that brings in its operations.
pub(crate) fn structure(setting: Setting, needs: &mut Needs) -> (&'static str, String) {
    let names = "Carrier; _≈_; _≉_; _+_; _-_; _*_; -_; _^_; #_; 0#; 1#";
    if setting == Setting::Field {
        needs.module("Polycert.Field");
        let open = format!("open Field F using ({names}; _/_)");
        ("{c ℓ} (F : Field c ℓ)", open)
    } else {
        let open = format!("open CommutativeRing R using ({names})");
        ("{c ℓ} (R : CommutativeRing c ℓ)", open)
    }
}

/// The conclusion of a theorem about every ring of its setting.
pub(crate) fn conclusion(printer: &mut Printer, dialect: Dialect) -> String {
    let theorem = printer.subject.theorem;
    match &theorem.conclusion {
        Conclusion::Facts(facts) => {
            let propositions = facts.iter().map(|fact| theorem.facts[fact.0].proposition);
            let propositions = propositions.map(|each| printer.proposition(each, dialect));
            propositions.collect::<Vec<_>>().join(" × ")
        }
        Conclusion::Matrix {
            left,
            right,
            result,
            ..
        } => printer.matrices([left, right, result], dialect),
        Conclusion::Rational { .. } | Conclusion::IntegerGcd(_) => {
            unreachable!("closed claims have statements of their own")
        }
    }
}

/// The theorem's statements, each proved from the module of its facts.
pub(crate) fn print(subject: &Subject) -> (String, Needs) {
    let mut printer = Printer::new(subject);
    printer.needs.blocks.insert(subject.proof_module());
    let mut text = syntax::comment(0, &subject.theorem.summary);
    text += &match &subject.theorem.conclusion {
        Conclusion::Rational {
            expression,
            numerator,
            denominator,
            bezout,
        } => rational::statement(&mut printer, expression, (numerator, denominator), *bezout),
        Conclusion::IntegerGcd(gcd) => integer_gcd(&mut printer, gcd),
        Conclusion::Facts(_) | Conclusion::Matrix { .. } => universal(&mut printer),
    };
    if let Some((product, name)) = subject
        .theorem
        .coefficients
        .zip(subject.coefficients_name.as_ref())
    {
        text += &coefficients(&mut printer, product, name);
    }
    (text, printer.needs)
}

fn universal(printer: &mut Printer) -> String {
    let subject = printer.subject;
    let (ring, modulus) = (subject.ring(), &subject.modulus);
    let (mut signature, mut binders) = (String::new(), String::new());
    let mut proof = format!("{}.conclusion ", subject.proof_module());
    if subject.setting == Setting::Field {
        signature += &format!("Characteristic F {modulus} → ");
        binders += " χ";
        proof += "F χ";
    } else if subject.has_modulus() {
        signature += &format!("# {modulus} ≈ 0# → ");
        binders += " χ";
        proof += "R χ";
    } else {
        proof += &format!("R {}", subject.zero_vanishes());
    }
    if subject.setting == Setting::RationalAlgebra {
        printer.divisibility.insert("Divides".into());
        signature += &format!("({INVERTIBLE}) → ");
        binders += " invertible";
        proof += " invertible";
    }
    let point: Vec<String> = (0..subject.variables.len())
        .map(|at| format!("x·{at}"))
        .collect();
    if !point.is_empty() {
        signature += &format!("({} : Carrier) → ", subject.variables.join(" "));
        binders += &format!(" {}", point.join(" "));
    }
    for hypothesis in &subject.theorem.hypotheses {
        signature += &printer.proposition(*hypothesis, Dialect::Statement);
        signature += " → ";
    }
    signature += &conclusion(printer, Dialect::Statement);

    let (parameter, open) = structure(subject.setting, &mut printer.needs);
    let mut text = format!("module _ {parameter} where\n") + &syntax::line(1, &open);
    if !printer.needs.data.is_empty() {
        text += &syntax::line(1, &format!("open Polycert.Value {ring} using (⟦_⟧)"));
    }
    text += &printer.opens(1);
    let value = printer.needs.module("Polycert.Value");
    proof += &format!(" ({value}.assign {ring} {})", syntax::list(point));
    if !binders.is_empty() {
        proof = format!("λ{binders} → {proof}");
    }
    text + "\n" + &syntax::definition(1, &subject.name, &signature, &proof)
}

/// A proof that a fact without hypotheses is an `Identity` of the library.
fn identity(printer: &mut Printer, fact: FactId) -> String {
    let reflection = printer.needs.module("Polycert.Reflection");
    let (module, fact) = (printer.subject.proof_module(), fact_name(fact));
    format!("(λ R χ ρ → {reflection}._≐_.holds ({module}.{fact} R χ ρ))")
}

fn coefficients(printer: &mut Printer, product: Coefficients, name: &str) -> String {
    let [f, g, h] = [product.left, product.right, product.result].map(|data| printer.data(data));
    let identity = identity(printer, product.fact);
    let schoolbook = printer.needs.module("Polycert.Schoolbook");
    let lemmas = printer.needs.module("Polycert.Schoolbook.Coefficients");
    let modulus = &printer.subject.modulus;
    let (relation, suffix, lemma) = if !printer.subject.has_modulus() {
        ("_≋_", String::new(), "product".to_owned())
    } else {
        let suffix = format!(" mod {modulus}");
        ("_≋_mod_", suffix, format!("product-modulo {modulus}"))
    };
    let signature = format!("terms {f} ⊛ terms {g} ≋ terms {h}{suffix}");
    let proof = format!("{lemmas}.{lemma} {f} {g} {h} {identity}");
    let summary = format!("The schoolbook product of {f} and {g} has the coefficients of {h}.");
    syntax::comment(0, &summary)
        + &format!("module _ where\n  open {schoolbook} using (terms; _⊛_; {relation})\n\n")
        + &syntax::definition(1, name, &signature, &proof)
}

/// The coefficients of a polynomial in one variable, from degree 0 up, if there are few.
fn shown_coefficients(data: &Data) -> Option<String> {
    let length = data.terms.first().map_or(0, |(_, degree)| degree[0] + 1);
    let mut coefficients = (length <= SHOWN_DEGREE).then(|| vec![BigInt::ZERO; length as usize])?;
    for (coefficient, degree) in &data.terms {
        coefficients[degree[0] as usize].clone_from(coefficient);
    }
    Some(syntax::list(coefficients.iter().map(syntax::integer)))
}

fn integer_gcd(printer: &mut Printer, gcd: &IntegerGcd) -> String {
    let subject = printer.subject;
    let [f1, g1] = gcd.cofactors;
    let [u, v] = gcd.multipliers;
    let (relation, lemma, stated, used, equations) = if gcd.coprime {
        let (stated, used) = (vec![gcd.left, gcd.right], vec![gcd.left, gcd.right, u, v]);
        ("Coprime", "coprime", stated, used, &gcd.equations[2..])
    } else {
        let stated = vec![gcd.gcd, gcd.left, gcd.right];
        let used = vec![gcd.left, gcd.right, gcd.gcd, f1, g1, u, v];
        ("IsGcd", "gcd", stated, used, &gcd.equations[..])
    };
    let mut signature = relation.to_owned();
    for data in stated {
        let shown = shown_coefficients(&subject.theorem.data[data.0]);
        let list = shown.unwrap_or_else(|| format!("(coefficientList {})", printer.data(data)));
        signature += &format!(" {list}");
    }
    let definitions = printer.needs.module("Polycert.IntegerPolynomial");
    let lemmas = printer.needs.module("Polycert.IntegerPolynomial.Terms");
    let series = printer.needs.module("Polycert.Series");
    let mut proof = vec![format!("{lemmas}.{lemma}-of-terms")];
    proof.extend(used.into_iter().map(|data| printer.data(data)));
    proof.push(syntax::natural(&gcd.remainder));
    for weights in &gcd.weights {
        proof.push(syntax::list(weights.iter().map(syntax::integer)));
    }
    proof.push("(λ ()) refl".into());
    proof.extend(equations.iter().map(|fact| identity(printer, *fact)));
    format!(
        "module _ where\n  open {definitions} using ({relation})\n  \
        open {lemmas} using (coefficientList)\n  open {series} using (-ᶻ_)\n\n"
    ) + &syntax::definition(1, &subject.name, &signature, &proof.join(" "))
}
