//! The GCD of polynomials over any GCD ring.
//!
//! Cheap reductions come first: contents, common strides of exponents, and variables that the GCD
//! cannot contain. Over Z, Q and GF(p) what remains goes to the modular methods, and otherwise to
//! subresultants. Random choices affect only the time: a guessed divisor is confirmed by division,
//! and the search ends when upper bounds on the degrees show the cofactors to be coprime.

mod eliminant;
mod half;
mod numbers;
mod subresultant;

pub use eliminant::Eliminant;
use num_integer::Integer;
use polycert_ring::{DecidableEq, Gcd, GcdRing, NumberSystem, Result, Ring, Units};

use crate::{MultiPolynomial, MultiPolynomialRing, Polynomial, Strategy, modular};

type Element<R> = MultiPolynomial<<R as Ring>::Element>;

/// How often the modular method tries new points and primes before subresultants take over.
const ATTEMPTS: usize = 12;

/// The canonical GCD of all `elements`.
pub(crate) fn content<'a, R: GcdRing<Element: 'a>>(
    ring: &R,
    elements: impl IntoIterator<Item = &'a R::Element>,
) -> Result<R::Element> {
    let mut content = ring.zero();
    for element in elements {
        content = ring.gcd(&content, element)?;
        if ring.is_one(&content) {
            break;
        }
    }
    Ok(content)
}

impl<R: GcdRing, S: Strategy<R>> MultiPolynomialRing<R, S> {
    /// Some associate of the GCD, with its cofactors.
    pub(crate) fn any_gcd(&self, f: &Element<R>, g: &Element<R>) -> Result<Gcd<Element<R>>> {
        let base = self.base();
        if f.is_zero() || g.is_zero() {
            let gcd = self.add(f, g)?;
            let cofactor = |p: &Element<R>| {
                if p.is_zero() && !gcd.is_zero() {
                    self.zero()
                } else {
                    self.one()
                }
            };
            return Ok(Gcd {
                left: cofactor(f),
                right: cofactor(g),
                gcd,
            });
        }
        let (f_monomial, f_content) = (f.common_monomial(), content(base, f.coefficients())?);
        let (g_monomial, g_content) = (g.common_monomial(), content(base, g.coefficients())?);
        let found = self.primitive_gcd(
            f.over_term(base, &f_monomial, &f_content)?,
            g.over_term(base, &g_monomial, &g_content)?,
        )?;
        let contents = base.gcd_cofactors(&f_content, &g_content)?;
        let common: Vec<u64> = f_monomial
            .iter()
            .zip(&g_monomial)
            .map(|(i, j)| *i.min(j))
            .collect();
        let rest = |monomial: &[u64]| {
            monomial
                .iter()
                .zip(&common)
                .map(|(i, j)| i - j)
                .collect::<Vec<_>>()
        };
        Ok(Gcd {
            gcd: found.gcd.times_term(base, &common, &contents.gcd)?,
            left: found
                .left
                .times_term(base, &rest(&f_monomial), &contents.left)?,
            right: found
                .right
                .times_term(base, &rest(&g_monomial), &contents.right)?,
        })
    }

    /// The GCD of two polynomials that no term divides, units aside.
    fn primitive_gcd(&self, f: Element<R>, g: Element<R>) -> Result<Gcd<Element<R>>> {
        if f.is_constant() || g.is_constant() {
            return Ok(Gcd {
                gcd: self.one(),
                left: f,
                right: g,
            });
        }
        if self.equal(&f, &g) {
            return Ok(Gcd {
                gcd: f,
                left: self.one(),
                right: self.one(),
            });
        }
        let mut strides = vec![0; self.variables()];
        for monomial in f.monomials().chain(g.monomials()) {
            for (stride, exponent) in strides.iter_mut().zip(monomial).filter(|pair| *pair.0 != 1) {
                *stride = exponent.gcd(stride);
            }
        }
        if strides.iter().any(|&stride| stride > 1) {
            let [f, g] = [f, g]
                .map(|p| p.map_exponents(|variable, exponent| exponent / strides[variable].max(1)));
            let found = self.primitive_gcd(f, g)?;
            return Ok(
                found.map(|p| p.map_exponents(|variable, exponent| exponent * strides[variable]))
            );
        }
        let occurring: Vec<usize> = (0..self.variables())
            .filter(|&variable| strides[variable] > 0)
            .collect();
        match (self.base().number_system(), &occurring[..]) {
            (Some(NumberSystem::Rationals), _) => self.gcd_over_rationals(&f, &g),
            (_, &[variable]) if self.suits_half_gcd(&f, &g) => self.half_gcd(f, g, variable),
            (system, &[variable]) => self.univariate_gcd(system, f, g, variable),
            (system, _) => self.multivariate_gcd(system, f, g, &occurring),
        }
    }

    fn univariate_gcd(
        &self,
        system: Option<NumberSystem>,
        f: Element<R>,
        g: Element<R>,
        variable: usize,
    ) -> Result<Gcd<Element<R>>> {
        let base = self.base();
        if let Some(system) = system
            && modular::fits_densely(&f, &g)
        {
            let (f, g) = (
                self.lift_dense(&f, variable)?,
                self.lift_dense(&g, variable)?,
            );
            let found = self.metered(|meter| modular::univariate_gcd(&system, meter, &f, &g))?;
            let lower = |p| self.lower_dense(p, variable);
            return Ok(Gcd {
                gcd: lower(found.gcd)?,
                left: lower(found.left)?,
                right: lower(found.right)?,
            });
        }
        let [a, b] = [&f, &g].map(|p| p.clone().only_in(base, variable));
        let gcd = self.metered(|meter| subresultant::gcd(base, meter, &a, &b))?;
        Gcd::by_division(
            self,
            MultiPolynomial::from_univariate(self.variables(), variable, gcd)?,
            &f,
            &g,
        )
    }

    fn multivariate_gcd(
        &self,
        system: Option<NumberSystem>,
        f: Element<R>,
        g: Element<R>,
        occurring: &[usize],
    ) -> Result<Gcd<Element<R>>> {
        let (f_degrees, g_degrees) = (f.degrees(), g.degrees());
        let mut bounds: Vec<u64> = f_degrees
            .iter()
            .zip(&g_degrees)
            .map(|(i, j)| *i.min(j))
            .collect();
        let modular = match system {
            Some(system) if modular::fits_densely(&f, &g) => {
                Some((system, self.lift(&f)?, self.lift(&g)?))
            }
            _ => None,
        };
        for attempt in 0..ATTEMPTS {
            match &modular {
                Some((system, f, g)) => self.metered(|meter| {
                    modular::lower_bounds(system, meter, attempt, [f, g], &mut bounds)
                })?,
                None if attempt < 2 => {
                    self.lower_bounds_by_evaluation(attempt, [&f, &g], &mut bounds)?
                }
                None => break,
            }
            let absent: Vec<usize> = occurring
                .iter()
                .copied()
                .filter(|&variable| bounds[variable] == 0)
                .collect();
            if absent.len() == occurring.len() {
                return Ok(Gcd {
                    gcd: self.one(),
                    left: f,
                    right: g,
                });
            }
            if !absent.is_empty() {
                return Gcd::by_division(self, self.content_in(&[&f, &g], &absent)?, &f, &g);
            }
            if bounds == g_degrees
                && let Some(left) = self.try_divide(&f, &g)?
            {
                return Ok(Gcd {
                    gcd: g,
                    left,
                    right: self.one(),
                });
            }
            if bounds == f_degrees
                && let Some(right) = self.try_divide(&g, &f)?
            {
                return Ok(Gcd {
                    gcd: f,
                    left: self.one(),
                    right,
                });
            }
            let Some((system, lifted_f, lifted_g)) = &modular else {
                continue;
            };
            let (main, lead) = self.main_variable(&f, &g, occurring, &bounds)?;
            let problem = modular::Problem {
                f: lifted_f.clone(),
                g: lifted_g.clone(),
                lead: self.lift(&lead)?,
                main,
            };
            if let Some(multiple) =
                self.metered(|meter| modular::guess_gcd(system, meter, attempt, &problem, &bounds))?
                && let Some(found) = self.confirm(&self.lower(&multiple)?, main, &f, &g)?
            {
                return Ok(found);
            }
        }
        let shortest = |&variable: &usize| f_degrees[variable].min(g_degrees[variable]);
        let main = occurring.iter().copied().min_by_key(shortest).unwrap_or(0);
        let (a, b) = (
            self.coefficients_in(&f, main)?,
            self.coefficients_in(&g, main)?,
        );
        let gcd = self.metered(|meter| subresultant::gcd(self, meter, &a, &b))?;
        Gcd::by_division(
            self,
            MultiPolynomial::flatten(self.base(), self.variables(), main, gcd)?,
            &f,
            &g,
        )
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
        f: &Element<R>,
        g: &Element<R>,
        occurring: &[usize],
        bounds: &[u64],
    ) -> Result<(usize, Element<R>)> {
        let leading_terms = |p: &Element<R>, variable: usize| {
            let degree = p.monomials().map(|monomial| monomial[variable]).max();
            p.monomials()
                .filter(|monomial| Some(monomial[variable]) == degree)
                .count()
        };
        let cost = |&v: &usize| {
            (
                leading_terms(f, v).min(leading_terms(g, v)),
                std::cmp::Reverse(bounds[v]),
            )
        };
        let main = occurring.iter().copied().min_by_key(cost).unwrap_or(0);
        let (f, g) = (
            self.coefficients_in(f, main)?,
            self.coefficients_in(g, main)?,
        );
        Ok((
            main,
            content(
                self,
                [&f, &g]
                    .into_iter()
                    .filter_map(Polynomial::leading_coefficient),
            )?,
        ))
    }

    /// The GCD, if the primitive part of `multiple` in `main` is a proper common divisor.
    fn confirm(
        &self,
        multiple: &Element<R>,
        main: usize,
        f: &Element<R>,
        g: &Element<R>,
    ) -> Result<Option<Gcd<Element<R>>>> {
        if multiple.degrees()[main] > 0
            && let divisor = self.divide(multiple, &self.content_in(&[multiple], &[main])?)?
            && let Some(left) = self.try_divide(f, &divisor)?
            && let Some(right) = self.try_divide(g, &divisor)?
        {
            let rest = self.primitive_gcd(left, right)?;
            return Ok(Some(Gcd {
                gcd: self.mul(&divisor, &rest.gcd)?,
                ..rest
            }));
        }
        Ok(None)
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
