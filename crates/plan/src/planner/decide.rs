//! Equations without division, with the multiples of the relations and of the
//! characteristic that make them identities.

use super::draft::Draft;
use super::{Result, out_of_reach};
use crate::{Decision, FactId, Lemma, Method, Proof, Proposition, Term, TermId};
use num_traits::Zero;
use polycert_checker::internals::Poly;

impl Draft<'_> {
    /// Proves `left = right`, where the sides differ by the given multiples of earlier
    /// facts and by the ring's relations.
    pub fn decide(
        &mut self,
        left: TermId,
        right: TermId,
        mut using: Vec<(FactId, TermId)>,
    ) -> Result<FactId> {
        if let Some(fact) = self.known(Proposition::Equal(left, right)) {
            return Ok(fact);
        }
        if !self.relations.is_empty() {
            let rest = self.difference(left, right, &using);
            let (scale, multipliers) =
                self.divide_by_relations(self.terms.polynomial(rest, &self.plain)?)?;
            if let Some(scale) = scale {
                let factor = self.terms.hidden(&scale);
                using.iter_mut().for_each(|(_, multiplier)| {
                    *multiplier = self.terms.add(Term::Mul(factor, *multiplier))
                });
                self.use_relations(&mut using, &multipliers);
                return self.cancel(left, right, &scale, |draft, left, right| {
                    draft.reflect(left, right, using)
                });
            }
            self.use_relations(&mut using, &multipliers);
        }
        self.reflect(left, right, using)
    }

    /// Proves `left = right` in a field, from a proof that they are equal when multiplied by `factor`.
    pub fn cancel(
        &mut self,
        left: TermId,
        right: TermId,
        factor: &Poly,
        prove: impl FnOnce(&mut Self, TermId, TermId) -> Result<FactId>,
    ) -> Result<FactId> {
        let (c, one) = (self.terms.hidden(factor), self.terms.natural(1_u8));
        self.nonzero(c, factor)?;
        let (scaled, other) = (
            self.terms.add(Term::Mul(left, c)),
            self.terms.add(Term::Mul(right, c)),
        );
        let padded = self.terms.add(Term::Mul(scaled, one));
        prove(self, padded, other)?;
        self.apply(Lemma::QuotientSelf, &[left])?;
        self.apply(Lemma::QuotientSelf, &[right])?;
        self.apply(Lemma::QuotientReplace, &[left, left, one, scaled, c])?;
        self.apply(Lemma::QuotientEqual, &[left, right, scaled, c, right, one])
    }

    fn use_relations(&mut self, using: &mut Vec<(FactId, TermId)>, multipliers: &[Poly]) {
        for (&(fact, negated), multiplier) in self
            .relations
            .iter()
            .zip(multipliers)
            .filter(|(_, q)| !q.is_empty())
        {
            using.push((
                fact,
                self.terms.hidden(&if negated {
                    multiplier.neg()
                } else {
                    multiplier.clone()
                }),
            ));
        }
    }

    /// `(c, multipliers)` with `c*f = Σ multiplier*relation`, where `None` is 1.
    fn divide_by_relations(&self, f: Poly) -> Result<(Option<Poly>, Vec<Poly>)> {
        let (ring, plain) = (self.ring, &self.plain);
        let mut multipliers = vec![Poly::zero(ring.width()); self.relations.len()];
        let mut reduce = |f: Poly| {
            ring.reduce_by_relations(f, |index, multiple| {
                if let Some(lead) = &ring.relations[index].lead {
                    for multiplier in &mut multipliers {
                        *multiplier = plain.raw_product(multiplier, lead)?;
                    }
                }
                multipliers[index] = plain.residues(multipliers[index].add(multiple))?;
                Ok(())
            })
        };
        let mut rest = reduce(f)?;
        if let (Some((re, im)), Some(modulus)) = (&ring.gaussian_modulus, self.gaussian_modulus()) {
            let (quotient, _) = ring.gaussian_quotient(&rest.numerator, re, im)?;
            rest = reduce(
                rest.numerator
                    .add(&plain.raw_product(&quotient, &modulus)?.neg()),
            )?;
            multipliers[ring.relations.len()] = quotient;
        }
        if !rest.is_zero() {
            return out_of_reach("an equation does not follow from the ring's relations");
        }
        Ok((rest.denominator, multipliers))
    }

    /// `left - right - Σ multiplier*(P - Q)`.
    fn difference(&mut self, left: TermId, right: TermId, using: &[(FactId, TermId)]) -> TermId {
        let mut rest = self.terms.add(Term::Sub(left, right));
        for &(fact, multiplier) in using {
            if let Proposition::Equal(p, q) = self.proposition(fact) {
                let given = self.terms.add(Term::Sub(p, q));
                let multiple = self.terms.add(Term::Mul(multiplier, given));
                rest = self.terms.add(Term::Sub(rest, multiple));
            }
        }
        rest
    }

    fn reflect(
        &mut self,
        left: TermId,
        right: TermId,
        using: Vec<(FactId, TermId)>,
    ) -> Result<FactId> {
        self.require_room()?;
        let mut rest = self.difference(left, right, &using);
        let (mut packs, mut quotient) = (self.terms.packing_pays(rest)?, None);
        if packs && !self.ring.modulus.is_zero() {
            let multiple = self.terms.polynomial(rest, &self.integers)?;
            if !multiple.is_empty() {
                let q = self
                    .terms
                    .data_id(&multiple.rewrite(|c, _| Some(c / &self.ring.modulus)));
                let (m, q_term) = (
                    self.terms.integer(&self.ring.modulus),
                    self.terms.add(Term::Data(q)),
                );
                let multiple = self.terms.add(Term::Mul(m, q_term));
                rest = self.terms.add(Term::Sub(rest, multiple));
                (packs, quotient) = (self.terms.packing_pays(rest)?, Some(q));
            }
        }
        let method = if packs {
            Method::Kronecker { quotient }
        } else {
            Method::Sparse
        };
        Ok(self.record(
            Proposition::Equal(left, right),
            Proof::Decide(Decision { using, method }),
        ))
    }
}
