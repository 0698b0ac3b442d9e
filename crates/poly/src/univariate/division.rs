//! Division with remainder in one variable.

use polycert_ring::{DecidableEq, Result, Units};

use super::Polynomial;
use crate::MultiPolynomial;
use crate::multivariate::division::{self, Lead};
use crate::strategy::{Meter, Strategy};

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
            && strategy.divides_by_newton(ring, (gap + 1).min(divisor.term_count() as u64))
            && let Some(inverse) = ring.try_inverse(lead)?
        {
            return self.newton_division(ring, strategy, divisor, inverse);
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

    /// Division in a few products: read backwards, the quotient is a quotient of power series.
    /// `inverse` is that of the divisor's leading coefficient.
    fn newton_division<R: DecidableEq<Element = E>>(
        &self,
        ring: &R,
        strategy: &impl Strategy<R>,
        divisor: &Self,
        inverse: E,
    ) -> Result<(Self, Self)> {
        let (degree, divisor_degree) = (self.degree().unwrap_or(0), divisor.degree().unwrap_or(0));
        let length = degree - divisor_degree + 1;
        let backwards = divisor.reversed(divisor_degree);
        let (mut series, mut known) = (Self::monomial(ring, 0, inverse), 1);
        for halvings in (0..length.next_power_of_two().ilog2()).rev() {
            let wanted = length.div_ceil(1 << halvings);
            let product = strategy.mul(ring, &backwards.clone().truncated(wanted), &series)?;
            let error = product.truncated(wanted).split(known).1;
            let correction = strategy
                .mul(ring, &series, &error)?
                .truncated(wanted - known);
            (series, known) = (series.sub(ring, &correction.shift(known)?)?, wanted);
        }
        let quotient = strategy.mul(ring, &self.reversed(degree).truncated(length), &series)?;
        let quotient = quotient.truncated(length).reversed(length - 1);
        let remainder = self.sub(ring, &strategy.mul(ring, &quotient, divisor)?)?;
        Ok((quotient, remainder))
    }

    /// `x^degree·self(1/x)`.
    fn reversed(&self, degree: u64) -> Self {
        let (exponents, coefficients) = self
            .terms()
            .rev()
            .map(|(exponent, c)| (degree - exponent, c.clone()))
            .unzip();
        Self {
            exponents,
            coefficients,
        }
    }

    /// The terms below `x^length`.
    fn truncated(mut self, length: u64) -> Self {
        let cut = self
            .exponents
            .partition_point(|&exponent| exponent < length);
        self.exponents.truncate(cut);
        self.coefficients.truncate(cut);
        self
    }
}
