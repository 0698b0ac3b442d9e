//! The certificate's values as a statement shows them.

use crate::algebra::{Element, Scalar};
use crate::grid::Grid;
use crate::proving::divisors;
use crate::proving::draft::Draft;
use crate::{Result, Structure, Term, TermId, TermTable};
use polycert_certificate::ValueId;
use polycert_checker::Checked;

/// How many terms the values have in all.
pub fn term_count(checked: &Checked, values: &[ValueId]) -> Result<usize> {
    let mut count = 0;
    for &id in values {
        let entries = checked.element(id)?.entries.into_iter();
        count += entries.map(|entry| entry.numerator.len()).sum::<usize>();
    }
    Ok(count)
}

/// A numerator, over its denominator if it has one, in a statement of `total` terms.
pub fn fraction(terms: &mut TermTable, value: &Scalar, name: &str, total: usize) -> TermId {
    let numerator = terms.for_statement(&value.numerator, name, total);
    value.denominator.as_ref().map_or(numerator, |denominator| {
        let denominator = terms.for_statement(denominator, &format!("{name}_denominator"), total);
        terms.add(Term::Div(numerator, denominator))
    })
}

/// A scalar or a matrix, whose denominators the statement then assumes to be nonzero.
pub fn show(draft: &mut Draft, value: &Element, name: &str, total: usize) -> Grid {
    let show = |(at, entry)| {
        let name = value.shape.map_or(name.to_owned(), |(_, columns)| {
            format!("{name}_{}_{}", at / columns, at % columns)
        });
        let term = fraction(&mut draft.terms, entry, &name, total);
        assume_divisors(draft, term);
        term
    };
    Grid::new(value.shape, value.entries.iter().enumerate().map(show))
}

/// Assumes that the divisors in a statement's term are nonzero, unless they are numbers.
pub fn assume_divisors(draft: &mut Draft, root: TermId) {
    let terms = &draft.terms;
    for id in terms.uses([root], |id| terms.has_division(id)).into_keys() {
        if let Term::Div(_, divisor) = draft.terms[id] {
            draft.structure = Structure::Field;
            divisors::note(draft, divisor);
        }
    }
}
