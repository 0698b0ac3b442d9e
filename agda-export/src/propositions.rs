//! The plan's propositions in Agda.

use polycert_plan::{Conclusion, Proposition};

use crate::expression::{self, Sort};
use crate::syntax::{self, Level};
use crate::terms::{Dialect, MATRICES, Printer};

impl Printer<'_> {
    /// The proposition, about values unless the dialect is [`Dialect::Reflected`].
    pub(crate) fn proposition(&mut self, proposition: Proposition, dialect: Dialect) -> String {
        let module = match proposition {
            Proposition::Equal(..) if dialect == Dialect::Reflected => {
                return self.sides(proposition, dialect).join(" ≐ ");
            }
            Proposition::Equal(..) => return self.sides(proposition, dialect).join(" ≈ "),
            Proposition::Unequal(..) => return self.sides(proposition, dialect).join(" ≉ "),
            Proposition::NonZero(_) => return self.sides(proposition, dialect).concat() + " ≉ 0#",
            Proposition::Quotient(..) => "Polycert.Field.Quotient",
            _ => "Polycert.Divisibility",
        };
        self.using(module, proposition.predicate()) + &self.arguments(&proposition.terms(), dialect)
    }

    /// The terms of a proposition, as they were written if the form has that.
    fn sides(&mut self, proposition: Proposition, dialect: Dialect) -> Vec<String> {
        let sort = match dialect {
            Dialect::Statement => Sort::Ring,
            _ => Sort::Proof,
        };
        let written = |at| self.form?.written.get(&(proposition, at));
        let (written, terms) = ([0, 1].map(written), proposition.terms());
        let side = |(term, written)| match written {
            Some(written) => expression::print(self, written, sort, Level::Sum),
            None => self.term(term, dialect, Level::Sum),
        };
        terms.into_iter().zip(written).map(side).collect()
    }

    /// That one matrix is the product of two others, or else the conjunction of the facts.
    pub(crate) fn conclusion(&mut self, conclusion: &Conclusion, dialect: Dialect) -> String {
        let (theorem, facts) = (&self.named.theorem, conclusion.facts());
        let Conclusion::Matrix(product) = conclusion else {
            let write = |&fact| self.proposition(theorem.proposition(fact), dialect);
            return Vec::from_iter(facts.iter().map(write)).join(" × ");
        };
        self.open("Polycert.Matrix", MATRICES);
        let literal = |rows: &Vec<_>| syntax::rows(rows, |&id| self.term(id, dialect, Level::Sum));
        let [a, b, c] = product.matrices.each_ref().map(literal);
        format!("{a} ⊠ {b} ≈ᴹ {c}")
    }
}
