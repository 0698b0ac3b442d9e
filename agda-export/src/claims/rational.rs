//! Closed rational claims.

use polycert_plan::{Form, RationalValue, Structure, Written};

use crate::block::Block;
use crate::expression::{self, Sort};
use crate::named::NamedTheorem;
use crate::names::fact_name;
use crate::statement::Statement;
use crate::syntax::{self, Level};

pub(crate) fn state(named: &NamedTheorem, form: &Form, claim: &RationalValue) -> Block {
    let mut statement = Statement::new(named, form, Some(Structure::Field));
    statement.assume("Characteristic F 0", "χ");
    let written = Written::new(claim.expression.clone());
    let printer = &mut statement.printer;
    let [value, closed] = [Sort::Rational, Sort::Closed]
        .map(|sort| expression::print(printer, &written, sort, Level::Atom));
    let numerator = syntax::integer(&claim.numerator);
    let fraction = format!("({numerator}) {}", syntax::natural(&claim.denominator));
    let conclusion = format!(
        "{} {value} {fraction}",
        printer.using("Polycert.Rational", "LowestTerms")
    );
    let bezout = printer.member(named.proof_module(), &fact_name(claim.bezout));
    let [sound, integers] =
        ["Polycert.Rational.Sound", "Polycert.Integer"].map(|each| printer.needs.module(each));
    let proof = format!(
        "{sound}.lowest-terms F χ {closed} {fraction} ({bezout} {integers}.integers refl λ _ → pos 0) refl"
    );
    statement.finish(&conclusion, &proof)
}
