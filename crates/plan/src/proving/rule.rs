//! Rules that the libraries lack, each proved once as a theorem of the export. Its variables stand
//! for whatever it is applied to, so proving it multiplies no data.

use super::draft::{Draft, Outcome};
use super::{combination, fraction};
use crate::algebra::{Relation, Ring};
use crate::proposition::Sequent;
use crate::{
    Conclusion, FactId, Plan, Proof, Proposition, Result, Term, TermId, TermTable, out_of_reach,
};
use num_bigint::BigInt;
use polycert_certificate::Limits;

/// Equations about variables, of which each hypothesis defines one. So substituting proves it.
pub struct DerivedRule {
    pub name: &'static str,
    /// Tells it from other rules of that name.
    pub sizes: Vec<usize>,
    /// The first terms are the variables.
    pub terms: TermTable,
    pub statement: Sequent,
}

impl DerivedRule {
    /// Applies the rule to each list of arguments.
    pub fn apply(
        &self,
        draft: &mut Draft,
        plan: &mut Plan,
        applications: Vec<Vec<TermId>>,
    ) -> Result<Vec<FactId>> {
        let apply = |arguments: Vec<TermId>| {
            let theorem = self.theorem(plan, arguments.len())?;
            let statement = self.instance(&mut draft.terms, &arguments);
            draft.infer(statement, fraction::equal, |premises| Proof::Theorem {
                theorem,
                arguments,
                premises,
            })
        };
        applications.into_iter().map(apply).collect()
    }

    fn instance(&self, terms: &mut TermTable, arguments: &[TermId]) -> Sequent {
        let ids = self.terms.tabulate(|term, ids: &[TermId]| match term {
            Term::Variable(at) => arguments[*at],
            _ => terms.add(term.map(|operand| ids[operand.0])),
        });
        let fill = |proposition: &Proposition| proposition.map(|id| ids[id.0]);
        Sequent {
            hypotheses: self.statement.hypotheses.iter().map(fill).collect(),
            conclusion: fill(&self.statement.conclusion),
        }
    }

    /// The place of its theorem, which is added if it is new.
    fn theorem(&self, plan: &mut Plan, variables: usize) -> Result<usize> {
        let key = (self.name, self.sizes.clone());
        if let Some(&place) = plan.rules.get(&key) {
            return Ok(place);
        }
        let names = (0..variables).map(|at| format!("v{at}")).collect();
        let mut ring = Ring::free(names, 0, BigInt::ZERO, Limits::default());
        let hypotheses = &self.statement.hypotheses;
        let mut definitions = Vec::new();
        for (at, &hypothesis) in hypotheses.iter().enumerate() {
            let (is_product, relation) = self.definition(hypothesis, &ring)?;
            definitions.push((at + 1 == hypotheses.len(), is_product, at, relation));
        }
        // Substitution runs from the last: the result, then the products, then their factors.
        definitions.sort_by_key(|&(is_result, is_product, ..)| (is_result, is_product));
        ring.relations = definitions.iter().map(|each| each.3.clone()).collect();

        let mut draft = Draft::bare(&ring, false);
        draft.terms = self.terms.clone();
        let facts: Vec<FactId> = hypotheses.iter().map(|&each| draft.assume(each)).collect();
        for (_, is_product, at, _) in definitions {
            draft.relations.push((facts[at], is_product));
        }
        let Proposition::Equal(left, right) = self.statement.conclusion else {
            return out_of_reach("a rule is misstated");
        };
        let conclusion = Conclusion::Facts(vec![combination::decide(&mut draft, left, right)?]);
        let outcome = Outcome::new("A rule for products, for one entry.", conclusion);
        let mut theorem = draft.finish(&format!("{}_{}", self.name, plan.rules.len()), outcome);
        theorem.auxiliary = true;
        plan.rules.insert(key, plan.theorems.len());
        plan.theorems.push(theorem);
        Ok(plan.theorems.len() - 1)
    }

    /// A hypothesis as a relation on its variable, and whether that stands on the right.
    fn definition(&self, hypothesis: Proposition, ring: &Ring) -> Result<(bool, Relation)> {
        let (is_product, column, value) = match hypothesis.map(|id| (id, &self.terms[id])) {
            Proposition::Equal((_, &Term::Variable(column)), (value, _)) => (false, column, value),
            Proposition::Equal((value, _), (_, &Term::Variable(column))) => (true, column, value),
            _ => return out_of_reach("a rule is misstated"),
        };
        let tail = self.terms.polynomial(value, ring)?.neg();
        let relation = ring.monomial(column, 1).add(&tail);
        Ok((is_product, Relation::new(relation, column)))
    }
}
