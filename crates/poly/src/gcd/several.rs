//! The GCD of primitive polynomials in which several variables occur.

use polycert_ring::{Gcd, GcdRing, NumberSystem, Result, Ring, Units};

use super::{Element, Found, content, subresultant};
use crate::{MultiPolynomial, MultiPolynomialRing, Strategy, modular};

/// How often the modular method tries new points and primes before subresultants take over.
const ATTEMPTS: usize = 12;

impl<R: GcdRing, S: Strategy<R>> MultiPolynomialRing<R, S> {
    pub(super) fn multivariate_gcd(
        &self,
        system: Option<NumberSystem>,
        [f, g]: [&Element<R>; 2],
        occurring: &[usize],
    ) -> Result<Found<R>> {
        let degrees = [f.degrees(), g.degrees()];
        let shortest = |variable: usize| degrees[0][variable].min(degrees[1][variable]);
        let mut bounds: Vec<u64> = (0..self.variables()).map(shortest).collect();
        let system = system.filter(|_| modular::fits_densely(f, g));
        for attempt in 0..ATTEMPTS {
            match &system {
                Some(system) => self.with_methods(|methods| {
                    let pair = [&self.lift(f), &self.lift(g)];
                    modular::lower_bounds(system, methods, attempt, pair, &degrees, &mut bounds)
                })?,
                None if attempt < 2 => {
                    self.lower_bounds_by_evaluation(attempt, [f, g], &mut bounds)?
                }
                None => break,
            }
            let mut absent = occurring.to_vec();
            absent.retain(|&variable| bounds[variable] == 0);
            if absent.len() == occurring.len() {
                return Ok(None);
            }
            for (divisor, degrees) in [g, f].into_iter().zip(degrees.iter().rev()) {
                if bounds == *degrees
                    && let Some(found) = self.with_cofactors(divisor.clone(), f, g)?
                {
                    return Ok(Some(found));
                }
            }
            if !absent.is_empty() {
                let gcd = self.content_in(&[f, g], &absent)?;
                return Gcd::by_division(self, gcd, f, g).map(Some);
            }
            let Some(system) = &system else { continue };
            let (main, lead) = self.main_variable([f, g], &degrees, occurring, &bounds)?;
            let guess = self.with_methods(|methods| {
                let parts = [f, g, &lead].map(|part| self.lift(part));
                let problem = modular::Problem {
                    parts: parts.each_ref(),
                    degrees: [&degrees[0], &degrees[1], &lead.degrees()],
                    main,
                    bounds: &bounds,
                };
                modular::guess_gcd(system, methods, attempt, &problem)
            })?;
            if let Some(multiple) = guess
                && let Some(found) = self.confirm(&self.lower(&multiple)?, main, &bounds, [f, g])?
            {
                return Ok(Some(found));
            }
        }
        let main = occurring
            .iter()
            .copied()
            .min_by_key(|&v| shortest(v))
            .unwrap_or(0);
        let (a, b) = (
            self.coefficients_in(f, main)?,
            self.coefficients_in(g, main)?,
        );
        let gcd = self.metered(|meter| subresultant::gcd(self, meter, &a, &b))?;
        let gcd = MultiPolynomial::flatten(self.base(), self.variables(), main, gcd)?;
        Gcd::by_division(self, gcd, f, g).map(Some)
    }

    /// `divisor` with both cofactors, if it divides `f` and `g`.
    fn with_cofactors(
        &self,
        divisor: Element<R>,
        f: &Element<R>,
        g: &Element<R>,
    ) -> Result<Found<R>> {
        let cofactor = |p: &Element<R>| match p.equal(self.base(), &divisor) {
            true => Ok(Some(self.one())),
            false => self.try_divide(p, &divisor),
        };
        let Some(left) = cofactor(f)? else {
            return Ok(None);
        };
        Ok(cofactor(g)?.map(|right| Gcd {
            gcd: divisor,
            left,
            right,
        }))
    }

    /// The GCD of the coefficients that `polynomials` have in the `chosen` variables.
    fn content_in(&self, polynomials: &[&Element<R>], chosen: &[usize]) -> Result<Element<R>> {
        let mut parts: Vec<_> = polynomials
            .iter()
            .flat_map(|p| p.collect_in(self.base(), chosen).into_values())
            .collect();
        parts.sort_by_key(MultiPolynomial::term_count);
        content(self, &parts)
    }

    /// The variable to take images in, and the GCD of the leading coefficients in it. That GCD
    /// multiplies what has to be interpolated, so it should be short.
    fn main_variable(
        &self,
        pair: [&Element<R>; 2],
        degrees: &[Vec<u64>; 2],
        occurring: &[usize],
        bounds: &[u64],
    ) -> Result<(usize, Element<R>)> {
        let leading_terms = [0, 1].map(|side| {
            let mut counts = vec![0_usize; self.variables()];
            for monomial in pair[side].monomials() {
                for ((count, exponent), degree) in
                    counts.iter_mut().zip(monomial).zip(&degrees[side])
                {
                    *count += usize::from(exponent == degree);
                }
            }
            counts
        });
        let cost = |&v: &usize| {
            let terms = leading_terms[0][v].min(leading_terms[1][v]);
            (terms, std::cmp::Reverse(bounds[v]))
        };
        let main = occurring.iter().copied().min_by_key(cost).unwrap_or(0);
        let leads =
            [0, 1].map(|side| pair[side].coefficient_of(self.base(), main, degrees[side][main]));
        Ok((main, self.gcd(&leads[0], &leads[1])?))
    }

    /// The GCD, if the primitive part of `multiple` in `main` is a proper common divisor.
    fn confirm(
        &self,
        multiple: &Element<R>,
        main: usize,
        bounds: &[u64],
        [f, g]: [&Element<R>; 2],
    ) -> Result<Found<R>> {
        if multiple.degrees()[main] == 0 {
            return Ok(None);
        }
        let divisor = self.divide(multiple, &self.content_in(&[multiple], &[main])?)?;
        let Some(found) = self.with_cofactors(divisor, f, g)? else {
            return Ok(None);
        };
        if found.gcd.degrees() != bounds
            && let Some(rest) = self.primitive_gcd(&found.left, &found.right)?
        {
            let gcd = self.mul(&found.gcd, &rest.gcd)?;
            return Ok(Some(Gcd { gcd, ..rest }));
        }
        Ok(Some(found))
    }

    /// Lowers each variable's bound to the degree of the GCD with the other variables set to
    /// small integers. That is an upper bound wherever `f` or `g` keeps its degree.
    fn lower_bounds_by_evaluation(
        &self,
        attempt: usize,
        pair: [&Element<R>; 2],
        bounds: &mut [u64],
    ) -> Result<()> {
        // The values grow with the degree, and soon cost more than they save.
        const HIGHEST_DEGREE: u64 = 256;
        if pair
            .iter()
            .flat_map(|p| p.degrees())
            .any(|degree| degree > HIGHEST_DEGREE)
        {
            return Ok(());
        }
        let base = self.base();
        let coordinate = |index: usize| {
            base.integer(&((index + 2) * (index + 3 + 4 * attempt) + 1 + index * attempt).into())
        };
        let point = (0..self.variables())
            .map(coordinate)
            .collect::<Result<Vec<_>>>()?;
        for (variable, bound) in bounds.iter_mut().enumerate().filter(|bound| *bound.1 > 0) {
            let image = |p| {
                self.coefficients_in(p, variable)?
                    .map(base, |c| c.evaluate(base, &point))
            };
            let images = [image(pair[0])?, image(pair[1])?];
            if images
                .iter()
                .zip(pair)
                .any(|(image, p)| image.degree() == Some(p.degrees()[variable]))
            {
                let last = self.metered(|meter| {
                    subresultant::last_row(base, meter, images.map(|image| vec![image]))
                })?;
                *bound = last[0].degree().unwrap_or(0).min(*bound);
            }
        }
        Ok(())
    }
}
