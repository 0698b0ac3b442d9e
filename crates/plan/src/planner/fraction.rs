//! Terms with division: each is brought to one fraction, an operation at a time, and
//! the certificate's cancellations keep the fractions small.

use super::divide::{cancel_content, content, divide};
use super::draft::Draft;
use super::{Result, out_of_reach};
use crate::{FactId, Lemma, Proof, Proposition, Setting, Term, TermId};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use polycert_checker::internals::{Poly, Ring};
use std::collections::{HashMap, HashSet};

/// Term products that clearing numerals may take beyond reading its term.
const CHEAP_PRODUCTS: f64 = 500.0;

/// A term is known to be `numerator / denominator`.
#[derive(Clone)]
pub struct Quotient {
    pub numerator: Part,
    pub denominator: Part,
}

/// A term without division, and its value.
#[derive(Clone)]
pub struct Part {
    pub term: TermId,
    pub value: Poly,
}

/// What the certificate says about one operation, as `[numerator, denominator]` pairs.
pub struct Cancellation {
    pub operands: [[Poly; 2]; 2],
    pub result: [Poly; 2],
    pub witness: Witness,
}

pub enum Witness {
    None,
    /// The product of what was cancelled.
    Factor(Poly),
    /// `g`, `d1'`, `d2'`, `g1` and `g'`.
    Henrici(Vec<Poly>),
}

pub type Cancellations = HashMap<TermId, Cancellation>;

impl Draft<'_> {
    /// Proves an equation that needs no givens.
    pub fn equal(&mut self, left: TermId, right: TermId) -> Result<FactId> {
        self.equal_by(left, right, &Cancellations::new())
    }

    pub fn equal_by(
        &mut self,
        left: TermId,
        right: TermId,
        hints: &Cancellations,
    ) -> Result<FactId> {
        if !self.terms.divides(left) && !self.terms.divides(right) {
            return self.decide(left, right, Vec::new());
        }
        let difference = self.terms.add(Term::Sub(left, right));
        let Quotient {
            numerator,
            denominator,
        } = self.quotient(difference, hints)?;
        self.apply(
            Lemma::QuotientZero,
            &[left, right, numerator.term, denominator.term],
        )
    }

    /// Assumes that the divisors in a statement's term are nonzero, unless they are numbers.
    pub fn assume_divisors(&mut self, root: TermId) {
        for id in self
            .terms
            .below(root, |id| self.terms.divides(id))
            .into_keys()
        {
            if let Term::Div(_, divisor) = self.terms[id] {
                self.setting = Setting::Field;
                if !self.terms.is_closed(divisor) {
                    self.assume(Proposition::NonZero(divisor));
                }
            }
        }
    }

    /// Where numerators and denominators are computed: reduced by the relations if that
    /// brings in no denominators.
    pub fn parts_ring(&self) -> &Ring {
        if self
            .ring
            .relations
            .iter()
            .all(|relation| relation.lead.is_none())
        {
            self.ring
        } else {
            &self.plain
        }
    }

    pub fn times(&self, f: &Poly, g: &Poly) -> Result<Poly> {
        let ring = self.parts_ring();
        Ok(ring.reduce(ring.raw_product(f, g)?)?.numerator)
    }

    pub fn part(&mut self, value: Poly) -> Part {
        Part {
            term: self.terms.hidden(&value),
            value,
        }
    }

    pub fn evaluated(&mut self, term: Term) -> Result<Part> {
        let term = self.terms.add(term);
        Ok(Part {
            term,
            value: self.terms.polynomial(term, self.parts_ring())?,
        })
    }

    /// Proves `Quotient(root, n, d)`.
    pub fn quotient(&mut self, root: TermId, hints: &Cancellations) -> Result<Quotient> {
        self.setting = Setting::Field;
        let clearable = self.clearable(root, hints);
        let mut cleared = HashSet::new();
        let enter = |id| {
            let is_open = self.terms.divides(id) && !self.quotients.contains_key(&id);
            let is_cheap = || {
                self.terms
                    .extent(id)
                    .is_ok_and(|e| e.products <= CHEAP_PRODUCTS + 16.0 * e.linear)
            };
            if is_open && clearable.contains(&id) && is_cheap() {
                cleared.insert(id);
                return false;
            }
            is_open
        };
        for id in self.terms.below(root, enter).into_keys() {
            if self.quotients.contains_key(&id) {
                continue;
            }
            self.require_room()?;
            let quotient = if cleared.contains(&id) {
                self.clear(id)?
            } else {
                self.combine(id, hints.get(&id))?
            };
            self.quotients.insert(id, quotient);
        }
        Ok(self.quotients[&root].clone())
    }

    /// The terms whose divisors are all numerals, and that hold no step to follow.
    fn clearable(&self, root: TermId, hints: &Cancellations) -> HashSet<TermId> {
        let mut clearable = HashSet::new();
        for id in self
            .terms
            .below(root, |id| self.terms.divides(id))
            .into_keys()
        {
            let term = &self.terms[id];
            let is_step = self.steps
                && hints
                    .get(&id)
                    .is_some_and(|hint| matches!(hint.witness, Witness::Henrici(_)));
            let by_numeral = !matches!(term, Term::Div(_, divisor) if !matches!(self.terms[*divisor], Term::Natural(_)));
            if !self.terms.divides(id)
                || by_numeral && !is_step && term.operands().iter().all(|a| clearable.contains(a))
            {
                clearable.insert(id);
            }
        }
        clearable
    }

    fn clear(&mut self, id: TermId) -> Result<Quotient> {
        let mut field = Ring::free(
            self.ring.names.clone(),
            self.ring.width(),
            self.ring.modulus.clone(),
            self.ring.limits(),
        );
        field.field_from = Some(field.width());
        let mut value = cancel_content(self.terms.value(id, &field, cancel_content)?);
        if !field.modulus.is_zero() {
            let inverse = field
                .denominator(&value)
                .as_integer()
                .and_then(|d| d.modinv(&field.modulus));
            let Some(inverse) = inverse else {
                return out_of_reach("a divisor is not invertible");
            };
            value = field.mul(&value.numerator.into(), &field.integer(inverse)?)?;
        }
        let (denominator, numerator) = (
            self.part(field.denominator(&value)),
            self.part(value.numerator),
        );
        self.record(
            Proposition::Quotient(id, numerator.term, denominator.term),
            Proof::Clear,
        );
        Ok(Quotient {
            numerator,
            denominator,
        })
    }

    /// One operation, whose operands are done.
    fn combine(&mut self, id: TermId, hint: Option<&Cancellation>) -> Result<Quotient> {
        if !self.terms.divides(id) {
            self.apply(Lemma::QuotientSelf, &[id])?;
            let numerator = self.evaluated(self.terms[id].clone())?;
            return Ok(Quotient {
                numerator,
                denominator: self.part(self.ring.constant(BigInt::one())),
            });
        }
        let term = self.terms[id].clone();
        let operands = term.operands();
        let Quotient {
            numerator: n,
            denominator: d,
        } = self.quotients[&operands[0]].clone();
        let arguments = [operands[0], n.term, d.term];
        match term {
            Term::Neg(_) => {
                self.apply(Lemma::QuotientNeg, &arguments)?;
                Ok(Quotient {
                    numerator: self.evaluated(Term::Neg(n.term))?,
                    denominator: d,
                })
            }
            Term::Pow(base, exponent) => {
                let premises = self
                    .known(Proposition::Quotient(base, n.term, d.term))
                    .into_iter()
                    .collect();
                let numerator = self.evaluated(Term::Pow(n.term, exponent))?;
                let denominator = self.evaluated(Term::Pow(d.term, exponent))?;
                let proof = Proof::Lemma {
                    lemma: Lemma::QuotientPow,
                    arguments: arguments.into(),
                    premises,
                };
                self.record(
                    Proposition::Quotient(id, numerator.term, denominator.term),
                    proof,
                );
                Ok(Quotient {
                    numerator,
                    denominator,
                })
            }
            _ => self.binary(&term, [operands[0], operands[1]], hint),
        }
    }

    fn binary(
        &mut self,
        term: &Term,
        [a, b]: [TermId; 2],
        hint: Option<&Cancellation>,
    ) -> Result<Quotient> {
        if let Term::Div(..) = term {
            self.divisor(b)?;
        }
        let [left, right] = [a, b].map(|operand| self.quotients[&operand].clone());
        let parts = [
            &left.numerator,
            &left.denominator,
            &right.numerator,
            &right.denominator,
        ];
        let [n1, d1, n2, d2] = parts.map(|part| &part.value);
        let fits = |hint: &&Cancellation| hint.operands.iter().flatten().eq([n1, d1, n2, d2]);
        let is_sum = matches!(term, Term::Add(..) | Term::Sub(..));
        let one = self.ring.constant(BigInt::one());
        let signed = if let Term::Sub(..) = term {
            n2.neg()
        } else {
            n2.clone()
        };

        let (witnesses, result): (Vec<Poly>, [Poly; 2]) = match hint.filter(fits) {
            Some(Cancellation {
                witness: Witness::Henrici(witnesses),
                result,
                ..
            }) => (witnesses.clone(), result.clone()),
            Some(Cancellation {
                witness: Witness::Factor(factor),
                result,
                ..
            }) => (vec![factor.clone()], result.clone()),
            _ if is_sum && d1 == d2 => {
                let numerator = self.times(&n1.add(&signed), &one)?;
                (
                    vec![d1.clone(), one.clone(), one.clone(), one, d1.clone()],
                    [numerator, d1.clone()],
                )
            }
            _ => {
                let (numerator, denominator) = match term {
                    Term::Mul(..) => (self.times(n1, n2)?, self.times(d1, d2)?),
                    Term::Div(..) => (self.times(n1, d2)?, self.times(d1, n2)?),
                    _ => (
                        self.times(&self.times(n1, d2)?.add(&self.times(&signed, d1)?), &one)?,
                        self.times(d1, d2)?,
                    ),
                };
                self.shrink([numerator, denominator], hint)?
            }
        };
        let lemma = match (term, witnesses.len()) {
            (Term::Add(..), 1) => Lemma::QuotientAdd,
            (Term::Sub(..), 1) => Lemma::QuotientSub,
            (Term::Add(..), _) => Lemma::HenriciAdd,
            (Term::Sub(..), _) => Lemma::HenriciSub,
            (Term::Mul(..), _) => Lemma::QuotientMul,
            _ => Lemma::QuotientDiv,
        };
        let [numerator, denominator] = result.map(|value| self.part(value));
        let mut arguments = vec![a, b];
        arguments.extend(parts.map(|part| part.term));
        arguments.extend(witnesses.iter().map(|witness| self.terms.hidden(witness)));
        arguments.extend([numerator.term, denominator.term]);
        self.apply(lemma, &arguments)?;
        Ok(Quotient {
            numerator,
            denominator,
        })
    }

    /// A common factor of a naive fraction, and the fraction without it: the
    /// certificate's result if that divides it, or else the integer content.
    fn shrink(
        &self,
        [n, d]: [Poly; 2],
        hint: Option<&Cancellation>,
    ) -> Result<(Vec<Poly>, [Poly; 2])> {
        if let Some(Cancellation { result, .. }) = hint
            && let Some((scale, factor)) = divide(&self.plain, &d, &result[1])?
            && scale.is_one()
            && self.times(&factor, &result[0])? == n
        {
            return Ok((vec![factor], result.clone()));
        }
        let is_integral = self.ring.modulus.is_zero() && !d.is_empty();
        let common = if is_integral {
            content(&n, content(&d, BigInt::zero()))
        } else {
            BigInt::one()
        };
        Ok((
            vec![self.ring.constant(common.clone())],
            [n, d].map(|f| f.rewrite(|c, _| Some(c / &common))),
        ))
    }
}
