//! Arithmetic on numerals, as Lean does it in ℕ and ℤ.

use std::collections::HashMap;

use num_bigint::{BigInt, BigUint, Sign};

use super::terms::{LocalId, POWER, PRODUCT, SUM, Term, TermId, Terms};
use super::types::{Algebra, INTEGERS, NATURALS};

/// Larger values are left unworked.
const MAX_BITS: u64 = 1 << 14;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Numbers {
    Natural,
    Integer,
    /// A field of characteristic 0, in which only exact quotients are worked out.
    Exact,
    /// A type that the text does not settle, so only what is the same in all is worked out.
    Unknown,
}

impl Numbers {
    pub(super) fn of(algebra: &Algebra) -> Option<Self> {
        match algebra.name.as_str() {
            NATURALS | INTEGERS if algebra.may_be_larger => Some(Self::Unknown),
            NATURALS => Some(Self::Natural),
            INTEGERS => Some(Self::Integer),
            _ => (algebra.is_numbers() && algebra.subtracts).then_some(Self::Exact),
        }
    }
}

pub(super) struct Constants<'a> {
    pub(super) terms: &'a Terms,
    /// The values of the indices of the sums that are being written out.
    pub(super) indices: &'a HashMap<LocalId, BigUint>,
}

impl Terms {
    pub(super) fn natural(&self, term: TermId) -> Option<BigUint> {
        let constants = Constants {
            terms: self,
            indices: &HashMap::new(),
        };
        constants.value(term, Numbers::Natural)?.to_biguint()
    }
}

impl Constants<'_> {
    pub(super) fn value(&self, term: TermId, numbers: Numbers) -> Option<BigInt> {
        let stated = |kind| Numbers::of(&Algebra::numbers(self.terms.constant(kind)?)?);
        match &self.terms[term] {
            Term::Number(value) => Some(value.clone().into()),
            // The index may be in `Fin n`, where sums wrap.
            Term::Local(index)
                if numbers == Numbers::Unknown
                    && self.terms.constant(self.terms[*index].kind?) != Some(NATURALS) =>
            {
                None
            }
            Term::Local(index) => self.indices.get(index).cloned().map(BigInt::from),
            // A leaf of a larger type would make the whole tree that type's.
            Term::Typed(inner, kind) => {
                let own =
                    stated(*kind).filter(|&own| numbers != Numbers::Natural || own == numbers);
                self.value(*inner, own?)
            }
            Term::Prefix("-", inner) if numbers != Numbers::Natural => {
                Some(-self.value(*inner, numbers)?)
            }
            // The type inside these may be another, so they must have one value in every type.
            Term::Value(inner) | Term::Prefix("↑", inner) => match self.terms[*inner] {
                Term::Local(_) => self.value(*inner, Numbers::Natural),
                Term::Prefix("-", _) if numbers == Numbers::Natural => None,
                Term::Chain(..) | Term::Prefix("-", _) => self.value(*inner, Numbers::Unknown),
                _ => self.value(*inner, numbers),
            },
            Term::Chain(POWER, base, links) => {
                let base = self.value(*base, numbers)?;
                let own = if numbers == Numbers::Unknown {
                    numbers
                } else {
                    Numbers::Natural
                };
                let exponent = u32::try_from(self.value(links[0].1, own)?).ok()?;
                (base.bits() * u64::from(exponent) <= MAX_BITS).then(|| base.pow(exponent))
            }
            Term::Chain(SUM | PRODUCT, first, links) => self.chain(*first, links, numbers),
            _ => None,
        }
    }

    pub(super) fn chain(
        &self,
        first: TermId,
        links: &[(&str, TermId)],
        numbers: Numbers,
    ) -> Option<BigInt> {
        links
            .iter()
            .try_fold(self.value(first, numbers)?, |left, &(operator, right)| {
                let right = self.value(right, numbers)?;
                if left.bits() + right.bits() > MAX_BITS {
                    return None;
                }
                // Lean's remainder is never negative, and dividing by 0 gives 0.
                let remainder = match right.sign() {
                    Sign::NoSign => left.clone(),
                    _ => {
                        let size = BigInt::from(right.magnitude().clone());
                        (&left % &size + &size) % &size
                    }
                };
                Some(match operator {
                    "+" => left + right,
                    "*" => left * right,
                    "-" if numbers == Numbers::Natural => (left - right).max(BigInt::ZERO),
                    "-" if numbers != Numbers::Unknown || left >= right => left - right,
                    _ if numbers == Numbers::Unknown => return None,
                    "/" if right.sign() == Sign::NoSign => right,
                    "/" if numbers != Numbers::Exact || remainder.sign() == Sign::NoSign => {
                        (left - remainder) / right
                    }
                    "%" if numbers != Numbers::Exact => remainder,
                    _ => return None,
                })
            })
    }
}
