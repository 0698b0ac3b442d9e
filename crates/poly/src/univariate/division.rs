//! Division with remainder in one variable.

use polycert_ring::{DecidableEq, NumberSystem, Result, Units};

use super::Polynomial;
use crate::modular::{self, Lifted};
use crate::multivariate::division::{self, Lead};
use crate::strategy::{Meter, Methods, Strategy, list_product};
use crate::{MultiPolynomial, newton};

impl<E: Clone> Polynomial<E> {
    /// What [`Polynomial::long_division`] gives, by the method that `strategy` prefers.
    pub(crate) fn div_rem<R: Units<Element = E>>(
        &self,
        ring: &R,
        strategy: &impl Strategy<R>,
        divisor: &Self,
    ) -> Result<(Self, Self)> {
        if let Some((degree, lead)) = divisor.terms().next_back()
            && let Some(gap) = self.degree().and_then(|top| top.checked_sub(degree))
            && self.is_dense_for(divisor)
            && let Some(inverse) = ring.try_inverse(lead)?
        {
            // Long division skips the divisor's gaps, which lists do not.
            let is_full = degree / 8 <= divisor.term_count() as u64;
            let by_newton =
                strategy.divides_by_newton(ring, (gap + 1).min(divisor.term_count() as u64));
            match ring.number_system() {
                Some(NumberSystem::Residues(modulus)) if is_full || by_newton => {
                    let [f, g] =
                        [self, divisor].map(|p| Lifted::new(ring, &p.exponents, &p.coefficients));
                    let divide = |methods: Methods| modular::div_rem(&modulus, methods, [&f, &g]);
                    let [quotient, remainder] = Methods::lend(ring, strategy, divide)?;
                    return Ok((quotient.over(ring)?, remainder.over(ring)?));
                }
                _ if by_newton => return self.newton_division(ring, strategy, divisor, inverse),
                _ => {}
            }
        }
        self.long_division(
            ring,
            Meter(&|operations| strategy.spend(operations)),
            divisor,
        )
    }

    /// Long division. A term whose coefficient the divisor's leading one does not divide stays in
    /// the remainder.
    pub(crate) fn long_division<R: Units<Element = E>>(
        &self,
        ring: &R,
        meter: Meter,
        divisor: &Self,
    ) -> Result<(Self, Self)> {
        if self.degree() < divisor.degree() {
            return Ok((Self::zero(), self.clone()));
        }
        if !self.is_dense_for(divisor) {
            let (f, g) = (MultiPolynomial::wrap(self), MultiPolynomial::wrap(divisor));
            let (mut quotients, remainder) = division::div_rem(ring, meter, &f, &[&g])?;
            return Ok((
                quotients.swap_remove(0).only_in(ring, 0),
                remainder.only_in(ring, 0),
            ));
        }
        let lead = Lead::new(ring, divisor.leading_coefficient())?;
        let degree = divisor.degree().unwrap_or(0) as usize;
        let mut rest = self.to_dense(ring)?;
        let mut quotient = vec![ring.zero(); rest.len() - degree];
        for at in (0..quotient.len()).rev() {
            if ring.is_zero(&rest[at + degree]) {
                continue;
            }
            let Some(factor) = lead.quotient(ring, &rest[at + degree])? else {
                continue;
            };
            meter.charge(divisor.term_count(), 1)?;
            let negated = ring.neg(&factor);
            for (exponent, c) in divisor.terms().take(divisor.term_count() - 1) {
                ring.add_product(&mut rest[at + exponent as usize], &negated, c)?;
            }
            (rest[at + degree], quotient[at]) = (ring.zero(), factor);
        }
        Ok((
            Self::from_dense(ring, quotient),
            Self::from_dense(ring, rest),
        ))
    }

    /// Whether an array of all coefficients is not much larger than the operands.
    fn is_dense_for(&self, divisor: &Self) -> bool {
        self.degree()
            .is_some_and(|degree| degree / 8 <= (self.term_count() + divisor.term_count()) as u64)
    }

    /// `inverse` is that of the divisor's leading coefficient.
    fn newton_division<R: DecidableEq<Element = E>>(
        &self,
        ring: &R,
        strategy: &impl Strategy<R>,
        divisor: &Self,
        inverse: E,
    ) -> Result<(Self, Self)> {
        let (f, g) = (self.to_dense(ring)?, divisor.to_dense(ring)?);
        let mul = |f: &[E], g: &[E]| list_product(ring, strategy, f.to_vec(), g.to_vec());
        let quotient = newton::quotient(&f, &g, [ring.zero(), inverse], |a| ring.neg(a), mul)?;
        let quotient = Self::from_dense(ring, quotient);
        let remainder = self.sub(ring, &strategy.mul(ring, &quotient, divisor)?)?;
        Ok((quotient, remainder))
    }
}
