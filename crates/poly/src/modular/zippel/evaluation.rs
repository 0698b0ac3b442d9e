//! Setting variables to values, term by term.

use polycert_ring::Result;

use super::{FiniteField, Image, Problem, Values, Zippel};
use crate::MultiPolynomial;

impl<F: FiniteField> Zippel<'_, F> {
    /// `problem` with each of `variables` set to its coordinate of `point`.
    pub(super) fn substitute(
        &self,
        problem: &Problem<F::Element>,
        variables: &[usize],
        point: &[F::Element],
    ) -> Result<Problem<F::Element>> {
        problem.map(|p| {
            let mut exponents = p.exponents().to_vec();
            for monomial in exponents.chunks_mut(point.len()) {
                variables
                    .iter()
                    .for_each(|&variable| monomial[variable] = 0);
            }
            MultiPolynomial::from_parts(
                self.field,
                point.len(),
                exponents,
                self.coefficients_at(p, variables, point)?,
            )
        })
    }

    /// The coefficient of each term once `variables` are set to their coordinates of `point`.
    pub(super) fn coefficients_at(
        &self,
        p: &Image<F>,
        variables: &[usize],
        point: &[F::Element],
    ) -> Result<Values<F>> {
        self.times_powers(
            p,
            p.coefficients().to_vec(),
            variables.iter().copied(),
            point,
        )
    }

    pub(super) fn monomial_values<E>(
        &self,
        p: &MultiPolynomial<E>,
        point: &[F::Element],
    ) -> Result<Values<F>> {
        self.times_powers(
            p,
            vec![self.field.one(); p.term_count()],
            0..point.len(),
            point,
        )
    }

    /// Multiplies `values`, one for each term of `p`, by that term's powers of `variables`.
    fn times_powers<E>(
        &self,
        p: &MultiPolynomial<E>,
        mut values: Values<F>,
        variables: impl Iterator<Item = usize>,
        point: &[F::Element],
    ) -> Result<Values<F>> {
        let field = self.field;
        for variable in variables {
            self.meter.charge(1 + values.len() / 4, 1)?;
            let mut powers = vec![field.one()];
            for (value, exponent) in values
                .iter_mut()
                .zip(exponents_of(p, variable))
                .filter(|term| term.1 > 0)
            {
                // A table longer than the polynomial would cost more than it saves.
                while powers.len() <= exponent.min(p.term_count()) {
                    powers.push(field.mul(&powers[powers.len() - 1], &point[variable])?);
                }
                *value = match powers.get(exponent) {
                    Some(power) => field.mul(value, power)?,
                    None => field.mul(value, &field.pow(&point[variable], exponent as u64)?)?,
                };
            }
        }
        Ok(values)
    }

    /// Sums `values`, one for each term of `p`, by that term's exponent of `variable`.
    pub(super) fn gather<E>(
        &self,
        p: &MultiPolynomial<E>,
        variable: usize,
        values: &[F::Element],
    ) -> Result<Values<F>> {
        let mut sums = vec![self.field.zero()];
        for (exponent, value) in exponents_of(p, variable).zip(values) {
            if sums.len() <= exponent {
                sums.resize(exponent + 1, self.field.zero());
            }
            self.field.add_assign(&mut sums[exponent], value)?;
        }
        self.meter.charge(1 + (values.len() + sums.len()) / 4, 1)?;
        Ok(sums)
    }
}

fn exponents_of<E>(p: &MultiPolynomial<E>, variable: usize) -> impl Iterator<Item = usize> {
    p.exponents()
        .chunks_exact(p.variables())
        .map(move |monomial| monomial[variable] as usize)
}
