//! A product, coefficient by coefficient.

use super::rings::Context;
use crate::code::Code;
use crate::facts::Published;
use crate::names::Names;
use crate::numeral;
use crate::writer::Writer;
use num_traits::Zero;
use polycert_plan::Coefficients;

/// The signature and the proof.
pub fn state(
    writer: &Writer<'_>,
    context: &Context<'_>,
    product: &Coefficients,
    published: &Published,
) -> (String, Code) {
    let (theorem, mut locals) = (writer.theorem, Names::default());
    let exponents = locals.fresh("exponents");
    let scope = writer.members.union(&locals);
    let name = |id| writer.mention(&published.data[&theorem.terms.data_of(id)], &locals);
    let [f, g, h] = product.polynomials.map(name);
    let (mut reduce, mut lemma) = (String::new(), scope.global("Polycert", "coefficients_eq"));
    if !theorem.modulus.is_zero() {
        let modulus = numeral::shown(&theorem.modulus);
        reduce = format!(" % {modulus}");
        lemma = scope.global("Polycert", "coefficients_mod") + &format!(" (m := {modulus})");
    }
    let signature = format!(
        " ({exponents} : {} {}) :\n    ({} {f}.terms {g}.terms).coefficient {exponents}{reduce} =\n      {h}.terms.coefficient {exponents}{reduce}",
        scope.global("", "List"),
        scope.global("", "Nat"),
        scope.global("Polycert", "Terms.schoolbook"),
    );
    let fact = context.lemma(product.fact);
    (signature, Code::call(&lemma, [fact, Code::new(exponents)]))
}
