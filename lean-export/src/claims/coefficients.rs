//! A product, coefficient by coefficient.

use crate::numeral;
use crate::statement::Statement;
use crate::writer::Writer;
use num_traits::Zero;
use polycert_plan::{Coefficients, Form};

pub fn state<'w>(writer: &mut Writer<'w>, form: &'w Form, product: &Coefficients) {
    let (theorem, mut statement) = (writer.theorem, Statement::new(writer, form));
    let exponents = statement.local("exponents");
    let [list, nat] = ["List", "Nat"].map(|name| statement.global(name));
    statement.binders = format!(" ({exponents} : {list} {nat})");
    let name = |id| statement.mention(&statement.writer.data_names[&theorem.terms.data_of(id)]);
    let [f, g, h] = product.polynomials.map(name);
    let mut coefficient = format!("coefficient {exponents}");
    let mut lemma = statement.library("coefficients_eq");
    if !theorem.modulus.is_zero() {
        let modulus = numeral::shown(&theorem.modulus);
        coefficient += &format!(" % {modulus}");
        lemma = statement.library("coefficients_mod") + &format!(" (m := {modulus})");
    }
    let schoolbook = statement.library("Terms.schoolbook");
    let left = format!("({schoolbook} {f}.terms {g}.terms)");
    let conclusion = format!("{left}.{coefficient} =\n      {h}.terms.{coefficient}");
    let proof = format!("({lemma} {} {exponents})", statement.lemma(product.fact));
    statement.finish(&conclusion, proof);
}
