//! That a remainder is reduced.

use polycert_plan::Form;
use polycert_plan::divisibility::{Bound, Reduced};

use crate::block::Block;
use crate::named::NamedTheorem;
use crate::statement::Statement;
use crate::syntax::{self, Level};
use crate::terms::Dialect;

pub(crate) fn state(named: &NamedTheorem, form: &Form, reduced: &Reduced) -> Block {
    let mut statement = Statement::of_form(named, form);
    let (constants, printer) = (&reduced.constants, &statement.printer);
    // A predicate and its rule for each subject. The statement gives their other arguments by name,
    // and the rule by column.
    let (parts, [named_columns, columns], bound): (&[_], _, _) = match &reduced.bound {
        Bound::Monomials { leading, .. } => (
            &[("LowerThan", "lower-than"), ("ReducedBy", "reduced-by")],
            [printer.variables(constants), syntax::numbers(constants)],
            syntax::numbers(leading),
        ),
        Bound::Residues(bound) => (
            &[("ResiduesBelow", "residues-below")],
            Default::default(),
            syntax::natural(bound),
        ),
        Bound::Norm { i, norm } => (
            &[("NormsBelow", "norms-below")],
            [named.variables[*i].clone(), i.to_string()],
            syntax::natural(norm),
        ),
    };
    let variables = printer.variables(&reduced.variables);
    let places = syntax::numbers(&reduced.variables);
    let (mut conclusions, mut proofs) = (Vec::new(), Vec::new());
    for ((predicate, rule), shown) in parts.iter().zip(reduced.shown()) {
        let equation = statement.fact(shown.equation);
        let (printer, point) = (&mut statement.printer, &statement.point);
        let subject = printer.term(shown.term, Dialect::Statement, Level::Atom);
        printer.open("Polycert.Reduced", predicate);
        let arguments = format!("{variables} {named_columns} {bound} {subject}");
        conclusions.push(format!("{predicate} {arguments}"));
        let data = printer.data(shown.data);
        let arguments = format!("{point} {places} {columns} {bound} {data} refl {equation}");
        proofs.push(format!("Polycert.Reduced.Sound.{rule} R {arguments}"));
    }
    statement.finish(&conclusions.join(" × "), &proofs.join(" , "))
}
