//! Sparse long division, in lexicographic order.

use std::collections::BinaryHeap;

use polycert_ring::{Error, Result, Units};
use rustc_hash::FxHashMap;

use super::MultiPolynomial;
use super::arithmetic::multiply_monomials;
use super::packed::Packing;
use crate::strategy::Meter;

/// The quotients, one for each divisor, and the remainder.
pub(crate) type Division<E> = (Vec<MultiPolynomial<E>>, MultiPolynomial<E>);

/// A divisor's leading coefficient, inverted once if it is a unit.
pub(crate) enum Lead<'a, E> {
    One,
    Inverse(E),
    NotUnit(&'a E),
}

impl<'a, E: Clone> Lead<'a, E> {
    pub(crate) fn new<R: Units<Element = E>>(ring: &R, coefficient: Option<&'a E>) -> Result<Self> {
        let coefficient = coefficient.ok_or(Error::DivisionByZero)?;
        if ring.is_one(coefficient) {
            return Ok(Self::One);
        }
        Ok(ring
            .try_inverse(coefficient)?
            .map_or(Self::NotUnit(coefficient), Self::Inverse))
    }

    /// `coefficient` over this one, if that is exact.
    pub(crate) fn quotient<R: Units<Element = E>>(
        &self,
        ring: &R,
        coefficient: &E,
    ) -> Result<Option<E>> {
        match self {
            Self::One => Ok(Some(coefficient.clone())),
            Self::Inverse(inverse) => ring.mul(coefficient, inverse).map(Some),
            Self::NotUnit(lead) => ring.try_divide(coefficient, lead),
        }
    }
}

/// Divides by the first divisor whose leading term divides the highest term left, until none does.
pub(crate) fn div_rem<R: Units>(
    ring: &R,
    meter: Meter,
    f: &MultiPolynomial<R::Element>,
    divisors: &[&MultiPolynomial<R::Element>],
) -> Result<Division<R::Element>> {
    long_division(ring, meter, f, divisors, None)?.ok_or(Error::NotDivisible)
}

/// `f/g` if long division leaves no remainder. It gives up at the first term of a quotient that
/// would have too high a degree, which is only conclusive without zero divisors.
pub(crate) fn exact<R: Units>(
    ring: &R,
    meter: Meter,
    f: &MultiPolynomial<R::Element>,
    g: &MultiPolynomial<R::Element>,
) -> Result<Option<MultiPolynomial<R::Element>>> {
    if f.is_zero() || g.is_zero() {
        return Ok((!g.is_zero()).then(|| f.clone()));
    }
    f.check_variables(g)?;
    let degrees = f.degrees();
    let room = degrees
        .iter()
        .zip(g.degrees())
        .map(|(f, g)| f.checked_sub(g));
    let Some(room) = room.collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    if let Some(packing) = Packing::new(&degrees) {
        return packing.exact_quotient(ring, meter, [f, g], &room);
    }
    Ok(long_division(ring, meter, f, &[g], Some(&room))?.and_then(|mut division| division.0.pop()))
}

/// With `exact_degrees`, returns `None` as soon as there is a remainder or a quotient exceeds them.
fn long_division<R: Units>(
    ring: &R,
    meter: Meter,
    f: &MultiPolynomial<R::Element>,
    divisors: &[&MultiPolynomial<R::Element>],
    exact_degrees: Option<&[u64]>,
) -> Result<Option<Division<R::Element>>> {
    divisors
        .iter()
        .try_for_each(|divisor| f.check_variables(divisor))?;
    let leads = divisors
        .iter()
        .map(|g| Lead::new(ring, g.coefficients.last()))
        .collect::<Result<Vec<_>>>()?;
    let mut pending = Pending::new(f);
    // Terms are found highest first, so these are backwards until the end.
    let mut quotients = vec![MultiPolynomial::zero(f.variables); divisors.len()];
    let mut remainder = MultiPolynomial::zero(f.variables);
    let mut product = vec![0; f.variables];
    'terms: while let Some((mut monomial, coefficient)) = pending.pop_highest() {
        if ring.is_zero(&coefficient) {
            continue;
        }
        for ((divisor, lead), quotient) in divisors.iter().zip(&leads).zip(&mut quotients) {
            let top = divisor.monomial(divisor.term_count() - 1);
            if !divides(top, &monomial) {
                continue;
            }
            let Some(factor) = lead.quotient(ring, &coefficient)? else {
                continue;
            };
            monomial
                .iter_mut()
                .zip(top)
                .for_each(|(exponent, top)| *exponent -= top);
            if exact_degrees.is_some_and(|degrees| !divides(&monomial, degrees)) {
                return Ok(None);
            }
            meter.charge(divisor.term_count(), 1)?;
            let negated = ring.neg(&factor);
            for (lower, c) in divisor.terms().rev().skip(1) {
                multiply_monomials(&mut product, &monomial, lower)?;
                match pending.coefficients.get_mut(&product[..]) {
                    Some(sum) => ring.add_product(sum, &negated, c)?,
                    None => pending.insert(&product, ring.mul(&negated, c)?),
                }
            }
            quotient.push_backwards(&monomial, factor);
            continue 'terms;
        }
        if exact_degrees.is_some() {
            return Ok(None);
        }
        remainder.push_backwards(&monomial, coefficient);
    }
    quotients.iter_mut().for_each(MultiPolynomial::reverse);
    remainder.reverse();
    Ok(Some((quotients, remainder)))
}

pub(super) fn divides(lower: &[u64], higher: &[u64]) -> bool {
    lower
        .iter()
        .zip(higher)
        .all(|(lower, higher)| lower <= higher)
}

impl<E> MultiPolynomial<E> {
    pub(super) fn push_backwards(&mut self, monomial: &[u64], coefficient: E) {
        self.exponents.extend(monomial.iter().rev());
        self.coefficients.push(coefficient);
    }

    /// Puts terms that were pushed backwards in order.
    pub(super) fn reverse(&mut self) {
        self.exponents.reverse();
        self.coefficients.reverse();
    }
}

/// What is left of the dividend. A term is updated far more often than it is added or removed.
struct Pending<E> {
    coefficients: FxHashMap<Box<[u64]>, E>,
    monomials: BinaryHeap<Box<[u64]>>,
}

impl<E: Clone> Pending<E> {
    fn new(f: &MultiPolynomial<E>) -> Self {
        Self {
            coefficients: f
                .terms()
                .map(|(monomial, c)| (monomial.into(), c.clone()))
                .collect(),
            monomials: f.monomials().rev().map(Box::from).collect(),
        }
    }

    fn insert(&mut self, monomial: &[u64], coefficient: E) {
        self.coefficients.insert(monomial.into(), coefficient);
        self.monomials.push(monomial.into());
    }

    fn pop_highest(&mut self) -> Option<(Box<[u64]>, E)> {
        self.coefficients.remove_entry(&self.monomials.pop()?)
    }
}
