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
    printer.open("Polycert.Rational", "LowestTerms");
    let bezout = printer.member(named.proof_module(), &fact_name(claim.bezout));
    let bezout = format!("({bezout} Polycert.Integer.integers refl λ _ → pos 0)");
    let proof =
        format!("Polycert.Rational.Sound.lowest-terms F χ {closed} {fraction} {bezout} refl");
    statement.finish(&format!("LowestTerms {value} {fraction}"), &proof)
}
