//! Two polynomials as a GCD times its cofactors.

use super::request::Request;
use crate::algebra::Poly;
use crate::proving::combination;
use crate::proving::draft::Draft;
use crate::{FactId, Result, Term, TermId, TermTable};
use num_traits::Zero;
use polycert_certificate::Domain;

/// `a = gcd*p` and `b = gcd*q` for coprime `p` and `q`, without denominators.
#[derive(Clone)]
pub struct Factored<'a> {
    pub request: &'a Request<'a>,
    pub operands: [Poly; 2],
    pub gcd: Poly,
    pub cofactors: [Poly; 2],
    /// The claim is that the operands are coprime. They are their own cofactors.
    pub coprime: bool,
}

impl Factored<'_> {
    /// Where the field of constants starts, if there is one.
    pub fn field(&self) -> Option<usize> {
        self.request.ring().field_of(match self.coprime {
            true => Domain::Numerators,
            false => Domain::Polynomials,
        })
    }

    pub fn term_count(&self) -> usize {
        self.operands.iter().map(Poly::len).sum::<usize>() + self.gcd.len()
    }

    /// The GCD and the operands, for a statement.
    pub fn shown(&self, terms: &mut TermTable) -> [TermId; 3] {
        let ([a, b], total) = (&self.operands, self.term_count());
        let [a, b, g] = [(a, "f"), (b, "g"), (&self.gcd, "divisor")]
            .map(|(f, name)| terms.for_statement(f, name, total));
        [g, a, b]
    }

    pub fn summary(&self) -> String {
        if self.coprime {
            return "Numerator and denominator are coprime.".into();
        }
        let ring = self.request.ring();
        let name = &self.request.checked.certificate().ring;
        let has_parameters = |from| ring.width() - from > ring.relations.len();
        let is_scaled =
            (ring.field_from).is_some_and(|from| ring.modulus.is_zero() || has_parameters(from));
        let scaled = " Each polynomial is scaled by a unit, to integer coefficients.";
        let scaled = if is_scaled { scaled } else { "" };
        format!("A greatest common divisor over {name}.{scaled}")
    }

    /// Proves `operand = gcd * Data(cofactor)` twice. Gives the GCD and the operands as they are stated,
    /// which `as_lists` is by name, the cofactors and the facts. Under a relation that is not monic, an
    /// operand is scaled by its leading coefficient, since only a field could cancel that.
    pub fn equations(
        &self,
        draft: &mut Draft,
        as_lists: bool,
    ) -> Result<([TermId; 3], [Poly; 2], [FactId; 2])> {
        let (mut scaled, mut multiples) = (self.clone(), [Vec::new(), Vec::new()]);
        let has_relations = !draft.relations.is_empty();
        for side in (0..2).filter(|_| !self.coprime && has_relations) {
            let [a, p] = [&mut scaled.operands[side], &mut scaled.cofactors[side]];
            let [left, g, cofactor] = [&*a, &self.gcd, &*p].map(|f| draft.terms.data(f));
            let right = draft.terms.add(Term::Mul(g, cofactor));
            let scale;
            (scale, multiples[side]) = combination::complete(draft, left, right, Vec::new())?;
            if let Some(scale) = scale {
                *a = draft.rings.plain_times(a, &scale)?;
                *p = draft.rings.plain_times(p, &scale)?;
            }
        }
        let terms = &mut draft.terms;
        let shown = if as_lists {
            let [a, b] =
                [(0, "f"), (1, "g")].map(|(at, name)| terms.named(&scaled.operands[at], name));
            match scaled.coprime {
                true => [terms.natural(1_u8), a, b],
                false => [terms.named(&scaled.gcd, "divisor"), a, b],
            }
        } else {
            scaled.shown(terms)
        };
        let [left, right] = [0, 1].map(|side| {
            let cofactor = draft.terms.data(&scaled.cofactors[side]);
            let product = draft.terms.add(Term::Mul(shown[0], cofactor));
            combination::record(draft, shown[side + 1], product, multiples[side].clone())
        });
        Ok((shown, scaled.cofactors, [left?, right?]))
    }
}
