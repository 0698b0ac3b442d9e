//! A product, coefficient by coefficient.

use polycert_plan::{Coefficients, Form};

use crate::block::Block;
use crate::named::NamedTheorem;
use crate::statement::Statement;

pub(crate) fn state(named: &NamedTheorem, form: &Form, product: &Coefficients) -> Block {
    let mut statement = Statement::new(named, form, None);
    let printer = &mut statement.printer;
    let [f, g, h] = (product.polynomials).map(|id| printer.data(named.theorem.terms.data_of(id)));
    let identity = printer.identity(product.fact);
    let modulus = &named.modulus;
    let (relation, suffix, lemma) = if !named.has_modulus() {
        ("_≋_", String::new(), "product".to_owned())
    } else {
        let suffix = format!(" mod {modulus}");
        ("_≋_mod_", suffix, format!("product-modulo {modulus}"))
    };
    let signature = format!("terms {f} ⊛ terms {g} ≋ terms {h}{suffix}");
    let proof = format!("Polycert.Schoolbook.Coefficients.{lemma} {f} {g} {h} {identity}");
    printer.open("Polycert.Schoolbook", &format!("terms; _⊛_; {relation}"));
    statement.finish(&signature, &proof)
}
