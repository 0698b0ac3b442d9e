//! Theorems about every ring of some structure, whose conclusion the module of the facts has whole.

use polycert_plan::Conclusion;

use crate::block::Block;
use crate::expression::{self, Sort};
use crate::named::NamedTheorem;
use crate::statement::Statement;
use crate::syntax::Level;
use crate::terms::{Dialect, MATRICES};

/// A form that repeats the first is written out again only up to this many bytes.
const LONGEST_REPEAT: usize = 600;

/// States the form at this place among the theorem's.
pub(crate) fn state(named: &NamedTheorem, place: usize) -> Block {
    let (form, name) = (&named.theorem.forms()[place], &named.form_names[place]);
    let mut statement = Statement::of_form(named, form);
    let printer = &mut statement.printer;
    let conclusion = match &form.conclusion {
        Conclusion::Matrix(product) => printer.product(product, Dialect::Statement),
        Conclusion::MatrixEquation(equation) => {
            printer.open("Polycert.Matrix", MATRICES);
            printer.open("Polycert.Matrix.Power", "_⊞_; _⊟_; _⊡_; _^ᴹ_; ∑ᴹ; ∏ᴹ");
            let side = |side| expression::print(printer, side, Sort::Ring, Level::Sum);
            equation.sides.each_ref().map(side).join(" ≈ᴹ ")
        }
        other => printer.conjunction(&other.facts(), Dialect::Statement),
    };
    if form.is_repeat && conclusion.len() > LONGEST_REPEAT {
        let (first, ring) = (
            &named.name,
            if form.structure.is_field() { 'F' } else { 'R' },
        );
        let summary = format!("The same as {first}, which assumes only what its proof uses.");
        return Statement::new(named, Some(form.structure)).finish(
            name,
            &summary,
            "_",
            &format!("{first} {ring}"),
        );
    }
    let whole = printer.member(named.proof_module(), &named.conclusion(place));
    let inverts = if form.inverts() { "_⁻¹ inverts" } else { "" };
    let proof = format!("{whole} {} {inverts}", statement.context);
    statement.finish(name, &form.summary, &conclusion, &proof)
}
