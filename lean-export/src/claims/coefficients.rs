//! A product, coefficient by coefficient.

use crate::code::Code;
use crate::facts::{Facts, Published};
use crate::names::Names;
use crate::numeral;
use crate::writer::Writer;
use num_traits::Zero;
use polycert_plan::Coefficients;

pub fn state(
    writer: &mut Writer<'_>,
    name: &str,
    product: Coefficients,
    published: &Published,
    facts: &Facts<'_>,
) {
    let name = writer.members.fresh(&format!("{name}_coefficients"));
    let mut locals = Names::default();
    let exponents = locals.fresh("exponents");
    let scope = writer.members.union(&locals);
    let [f, g, h] = [product.left, product.right, product.result]
        .map(|id| writer.mention(&published.data[&id], &locals));
    let (mut reduce, mut lemma) = (String::new(), scope.global("Polycert", "coefficients_eq"));
    if !writer.theorem.modulus.is_zero() {
        let modulus = numeral::shown(&writer.theorem.modulus);
        reduce = format!(" % {modulus}");
        lemma = scope.global("Polycert", "coefficients_mod") + &format!(" (m := {modulus})");
    }
    let signature = format!(
        " ({exponents} : {} {}) :\n    ({} {f}.terms {g}.terms).coefficient {exponents}{reduce} =\n      {h}.terms.coefficient {exponents}{reduce}",
        scope.global("", "List"),
        scope.global("", "Nat"),
        scope.global("Polycert", "Terms.schoolbook"),
    );
    let proof = Code::new(format!("{lemma} "))
        .append(writer.hidden(&facts.lemmas[&product.fact], &scope))
        .then(&format!(" {exponents}"));
    let summary =
        "The same product, coefficient by coefficient, against the schoolbook definition.";
    writer.add(&name, summary, Code::new(signature), proof);
}
