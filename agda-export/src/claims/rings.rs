//! Theorems about every ring of some structure, whose conclusion the module of the facts has whole.

use polycert_plan::{Conclusion, Form};

use crate::block::Block;
use crate::expression::{self, Sort};
use crate::named::NamedTheorem;
use crate::names::conclusion_name;
use crate::statement::Statement;
use crate::syntax::{self, Level};
use crate::terms::{Dialect, MATRICES};

/// A form that repeats the first is written out again only up to this many bytes.
const LONGEST_REPEAT: usize = 600;

pub(crate) fn state(named: &NamedTheorem, form: &Form) -> Block {
    let mut statement = Statement::of_form(named, form);
    let printer = &mut statement.printer;
    let conclusion = match named.theorem.concluded(form) {
        Conclusion::MatrixEquation(equation) => {
            printer.open("Polycert.Matrix", MATRICES);
            printer.open("Polycert.Matrix.Power", "_⊞_; _⊟_; _⊡_; _^ᴹ_; ∑ᴹ; ∏ᴹ");
            let side = |side| expression::print(printer, side, Sort::Ring, Level::Sum);
            equation.sides.each_ref().map(side).join(" ≈ᴹ ")
        }
        other => printer.conclusion(other, Dialect::Statement),
    };
    if form.is_repeat && conclusion.len() > LONGEST_REPEAT {
        let ring = if form.structure.is_field() { 'F' } else { 'R' };
        let first = &named.name;
        let alias = Statement::new(named, form, Some(form.structure));
        let mut block = alias.finish("_", &format!("{first} {ring}"));
        let summary = format!("The same as {first}, which assumes only what its proof uses.");
        block.comment = Some(syntax::comment(&summary));
        return block;
    }
    let whole = printer.member(named.proof_module(), &conclusion_name(form));
    let inverts = if form.inverts() { "_⁻¹ inverts" } else { "" };
    let proof = format!("{whole} {} {inverts}", statement.context);
    statement.finish(&conclusion, &proof)
}
