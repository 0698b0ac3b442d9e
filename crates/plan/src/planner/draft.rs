//! A theorem in the making.

use super::fraction::Quotient;
use super::terms::Terms;
use super::{Result, out_of_reach};
use crate::{
    Coefficients, Conclusion, Data, Fact, FactId, Proof, Proposition, Setting, Term, TermId,
    Theorem,
};
use num_bigint::BigInt;
use polycert_checker::internals::{Poly, Ring};
use std::collections::HashMap;

/// No prover takes a theorem with more terms than this.
const MAX_TERMS: usize = 4_000_000;

pub struct Draft<'a> {
    /// The claim's ring.
    pub ring: &'a Ring,
    /// The same columns and characteristic, without the relations.
    pub plain: Ring,
    /// The same columns over the integers.
    pub integers: Ring,
    /// Follow the certificate's steps.
    pub steps: bool,
    pub setting: Setting,
    pub terms: Terms,
    /// For each of the ring's relations, then its Gaussian modulus: the fact `P = Q`, and
    /// whether `P - Q` is the relation's negative.
    pub relations: Vec<(FactId, bool)>,
    /// Each term with a division that has been brought to one fraction.
    pub quotients: HashMap<TermId, Quotient>,
    hypotheses: Vec<Proposition>,
    facts: Vec<Fact>,
    known: HashMap<Proposition, FactId>,
}

impl<'a> Draft<'a> {
    /// A draft without hypotheses.
    pub fn bare(ring: &'a Ring, steps: bool) -> Self {
        let free = |modulus| Ring::free(ring.names.clone(), ring.variables, modulus, ring.limits());
        Self {
            ring,
            plain: free(ring.modulus.clone()),
            integers: free(BigInt::ZERO),
            steps,
            setting: Setting::Ring,
            terms: Terms::new(ring.width()),
            relations: Vec::new(),
            quotients: HashMap::new(),
            hypotheses: Vec::new(),
            facts: Vec::new(),
            known: HashMap::new(),
        }
    }

    /// A draft that assumes the ring's relations.
    pub fn new(ring: &'a Ring, steps: bool) -> Self {
        let mut draft = Self::bare(ring, steps);
        let relations = ring
            .relations
            .iter()
            .map(|relation| relation.polynomial.clone());
        for relation in relations.chain(draft.gaussian_modulus()) {
            let equation =
                Proposition::Equal(draft.terms.spelled(&relation), draft.terms.natural(0_u8));
            let fact = draft.assume(equation);
            draft.relations.push((fact, false));
        }
        draft
    }

    /// `b` for `Z[i]/(b)`.
    pub fn gaussian_modulus(&self) -> Option<Poly> {
        let (re, im) = self.ring.gaussian_modulus.clone()?;
        let i = self.ring.monomial(self.ring.width() - 1, 1);
        Some(
            i.rewrite(|_, _| Some(im.clone()))
                .add(&self.ring.constant(re)),
        )
    }

    pub fn known(&self, proposition: Proposition) -> Option<FactId> {
        self.known.get(&proposition).copied()
    }

    pub fn proposition(&self, fact: FactId) -> Proposition {
        self.facts[fact.0].proposition
    }

    pub fn hypotheses(&self) -> &[Proposition] {
        &self.hypotheses
    }

    pub fn assume(&mut self, proposition: Proposition) -> FactId {
        if !self.hypotheses.contains(&proposition) {
            self.hypotheses.push(proposition);
        }
        self.record(proposition, Proof::Hypothesis(self.hypotheses.len() - 1))
    }

    /// Adds a fact, unless it is known.
    pub fn record(&mut self, proposition: Proposition, proof: Proof) -> FactId {
        *self.known.entry(proposition).or_insert_with(|| {
            self.facts.push(Fact { proposition, proof });
            FactId(self.facts.len() - 1)
        })
    }

    pub fn require_room(&self) -> Result<()> {
        if self.terms.len() > MAX_TERMS {
            return out_of_reach(format!("the proof has more than {MAX_TERMS} terms"));
        }
        Ok(())
    }

    /// The theorem, which binds only the variables that it mentions.
    pub fn finish(
        self,
        name: &str,
        summary: String,
        conclusion: Conclusion,
        coefficients: Option<Coefficients>,
    ) -> Theorem {
        let (mut terms, data) = self.terms.into_parts();
        // Coefficient lists need their one variable, even if no term has it.
        let mut used = vec![matches!(conclusion, Conclusion::IntegerGcd(_)); self.ring.width()];
        for term in &terms {
            if let Term::Variable(column) = *term {
                used[column] = true;
            }
        }
        for (_, exponents) in data.iter().flat_map(|(polynomial, _)| polynomial.terms()) {
            used.iter_mut()
                .zip(exponents)
                .for_each(|(used, &exponent)| *used |= exponent > 0);
        }
        let columns: Vec<usize> = (0..used.len()).filter(|&column| used[column]).collect();
        let select = |row: &[u64]| {
            columns
                .iter()
                .map(|&column| row[column])
                .collect::<Vec<_>>()
        };

        for term in &mut terms {
            if let Term::Variable(column) = term {
                *column = columns.partition_point(|kept| kept < column);
            }
        }
        let narrow = |(polynomial, name): (Poly, Option<String>)| Data {
            name,
            terms: polynomial
                .terms()
                .map(|(c, exponents)| (c.clone(), select(exponents)))
                .collect(),
        };
        Theorem {
            name: name.to_owned(),
            auxiliary: false,
            summary,
            setting: self.setting,
            modulus: self.ring.modulus.magnitude().clone(),
            variables: columns
                .iter()
                .map(|&column| self.ring.names[column].clone())
                .collect(),
            data: data.into_iter().map(narrow).collect(),
            terms,
            hypotheses: self.hypotheses,
            facts: self.facts,
            conclusion,
            coefficients,
        }
    }
}
