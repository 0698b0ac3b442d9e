//! The GCD of polynomials over any GCD ring.
//!
//! Cheap reductions come first: contents, common strides of exponents, and variables that the GCD
//! cannot contain. Over Z, Q and GF(p) what remains goes to the modular methods, and otherwise to
//! subresultants. Random choices affect only the time: a guessed divisor is confirmed by division,
//! and the search ends when upper bounds on the degrees show the cofactors to be coprime.

mod eliminant;
mod numbers;
mod several;
mod subresultant;

use std::borrow::Cow;

pub use eliminant::Eliminant;
use num_integer::Integer;
use polycert_ring::{DecidableEq, Gcd, GcdRing, NumberSystem, Result, Ring};

use crate::{MultiPolynomial, MultiPolynomialRing, Strategy, modular};

type Element<R> = MultiPolynomial<<R as Ring>::Element>;

/// Some associate of a GCD, with its cofactors. `None` stands for 1, and saves copying the operands.
type Found<R> = Option<Gcd<Element<R>>>;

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
    pub(crate) fn any_gcd(&self, f: &Element<R>, g: &Element<R>) -> Result<Found<R>> {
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
            return Ok(Some(Gcd {
                left: cofactor(f),
                right: cofactor(g),
                gcd,
            }));
        }
        // The coefficients at the two ends tend to be the smallest, and often settle the content.
        let [f_content, g_content] = [f, g].map(|p| {
            let all = p.coefficients();
            content(base, all.last().into_iter().chain(all))
        });
        let (f_monomial, f_content) = (f.common_monomial(), f_content?);
        let (g_monomial, g_content) = (g.common_monomial(), g_content?);
        let (f, g) = (
            f.over_term(base, &f_monomial, &f_content)?,
            g.over_term(base, &g_monomial, &g_content)?,
        );
        let contents = base.gcd_cofactors(&f_content, &g_content)?;
        let common: Vec<u64> = f_monomial
            .iter()
            .zip(&g_monomial)
            .map(|(i, j)| *i.min(j))
            .collect();
        let found = match self.primitive_gcd(&f, &g)? {
            Some(found) => found,
            None if base.is_one(&contents.gcd) && common.iter().all(|&e| e == 0) => {
                return Ok(None);
            }
            None => Gcd {
                gcd: self.one(),
                left: Cow::into_owned(f),
                right: Cow::into_owned(g),
            },
        };
        let rest = |monomial: &[u64]| {
            monomial
                .iter()
                .zip(&common)
                .map(|(i, j)| i - j)
                .collect::<Vec<_>>()
        };
        Ok(Some(Gcd {
            gcd: found.gcd.times_term(base, &common, &contents.gcd)?,
            left: found
                .left
                .times_term(base, &rest(&f_monomial), &contents.left)?,
            right: found
                .right
                .times_term(base, &rest(&g_monomial), &contents.right)?,
        }))
    }

    /// The GCD of two polynomials that no term divides, units aside.
    fn primitive_gcd(&self, f: &Element<R>, g: &Element<R>) -> Result<Found<R>> {
        if f.is_constant() || g.is_constant() {
            return Ok(None);
        }
        if self.equal(f, g) {
            return Ok(Some(Gcd {
                gcd: f.clone(),
                left: self.one(),
                right: self.one(),
            }));
        }
        let stride = |variable: usize| {
            let mut stride = 0;
            for monomial in f.monomials().chain(g.monomials()) {
                stride = monomial[variable].gcd(&stride);
                if stride == 1 {
                    break;
                }
            }
            stride
        };
        let strides: Vec<u64> = (0..self.variables()).map(stride).collect();
        if strides.iter().any(|&stride| stride > 1) {
            let [f, g] = [f, g].map(|p| p.clone().map_exponents(|v, e| e / strides[v].max(1)));
            let inflate = |p: Element<R>| p.map_exponents(|v, e| e * strides[v]);
            return Ok(self.primitive_gcd(&f, &g)?.map(|found| found.map(inflate)));
        }
        let occurring: Vec<usize> = (0..self.variables())
            .filter(|&variable| strides[variable] > 0)
            .collect();
        match (self.base().number_system(), &occurring[..]) {
            (Some(NumberSystem::Rationals), _) => self.gcd_over_rationals(f, g),
            (system, &[variable]) => self.univariate_gcd(system, [f, g], variable),
            (system, _) => self.multivariate_gcd(system, [f, g], &occurring),
        }
    }

    fn univariate_gcd(
        &self,
        system: Option<NumberSystem>,
        [f, g]: [&Element<R>; 2],
        variable: usize,
    ) -> Result<Found<R>> {
        let base = self.base();
        if let Some(system) = system.filter(|_| modular::fits_densely(f, g)) {
            let found = self.with_methods(|methods| {
                modular::univariate_gcd(&system, methods, [&self.lift(f), &self.lift(g)], variable)
            })?;
            let Some(parts) = found else { return Ok(None) };
            let [gcd, left, right] = parts.map(|part| self.lower_dense(part, variable));
            return Ok(Some(Gcd {
                gcd: gcd?,
                left: left?,
                right: right?,
            }));
        }
        let [a, b] = [f, g].map(|p| p.clone().only_in(base, variable));
        let gcd = self.metered(|meter| subresultant::gcd(base, meter, &a, &b))?;
        let gcd = MultiPolynomial::from_univariate(self.variables(), variable, gcd)?;
        Gcd::by_division(self, gcd, f, g).map(Some)
    }
}
