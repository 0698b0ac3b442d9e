//! The witness that two polynomials share no factor in a given variable.

use num_integer::Integer;
use polycert_ring::{Error, GcdRing, Integers, NumberSystem, Result, Ring};

use super::{Element, content, subresultant};
use crate::modular::Lifted;
use crate::strategy::Meter;
use crate::{MultiPolynomial, MultiPolynomialRing, Polynomial, Strategy, modular};

/// A shorter common stride of the exponents saves little, and taking it out could change `r`,
/// which exported theorems name.
const LONG_STRIDE: u64 = 16;

const COMMON_FACTOR: Error =
    Error::Invalid("the polynomials have a common factor in that variable");

/// `u·f + v·g = r`, with `r` nonzero and free of a chosen variable.
///
/// A common divisor of `f` and `g` divides `r`, so it is free of that variable too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Eliminant<P> {
    /// The multiplier of `f`.
    pub u: P,
    /// The multiplier of `g`.
    pub v: P,
    /// The combination.
    pub r: P,
}

impl<R: GcdRing, S: Strategy<R>> MultiPolynomialRing<R, S> {
    /// `u·f + v·g = r` with `r` nonzero and free of `variable`. It is an error if a common divisor
    /// of `f` and `g` contains that variable.
    ///
    /// In general `r` is as large as the resultant, and far larger than `f` and `g`.
    pub fn eliminant(
        &self,
        f: &Element<R>,
        g: &Element<R>,
        variable: usize,
    ) -> Result<Eliminant<Element<R>>> {
        self.check(f, g)?;
        if variable >= self.variables() {
            return Err(Error::Invalid("there is no such variable"));
        }
        let mut degrees = [f.degrees(), g.degrees()];
        let mut take = |side: usize| std::mem::take(&mut degrees[side][variable]);
        match (
            (!f.is_zero()).then_some(take(0)),
            (!g.is_zero()).then_some(take(1)),
        ) {
            (Some(0), _) => {
                return Ok(Eliminant {
                    u: self.one(),
                    v: self.zero(),
                    r: f.clone(),
                });
            }
            (_, Some(0)) => {
                return Ok(Eliminant {
                    u: self.zero(),
                    v: self.one(),
                    r: g.clone(),
                });
            }
            (None, _) | (_, None) => return Err(COMMON_FACTOR),
            _ => {}
        }
        if degrees.iter().flatten().any(|&degree| degree > 0) {
            let (a, b) = (
                self.coefficients_in(f, variable)?,
                self.coefficients_in(g, variable)?,
            );
            let found = self.metered(|meter| by_subresultants(self, meter, a, b))?;
            let [r, u, v] =
                found.map(|p| MultiPolynomial::flatten(self.base(), self.variables(), variable, p));
            return Ok(Eliminant {
                u: u?,
                v: v?,
                r: r?,
            });
        }
        let stride = f
            .exponents()
            .iter()
            .chain(g.exponents())
            .fold(0, |all, e| e.gcd(&all));
        if stride >= LONG_STRIDE {
            let [f, g] = [f, g].map(|p| p.clone().map_exponents(|_, e| e / stride));
            let found = self.eliminant(&f, &g, variable)?;
            let [u, v, r] = [found.u, found.v, found.r].map(|p| p.map_exponents(|_, e| e * stride));
            return Ok(Eliminant { u, v, r });
        }
        if let Some(system) = self.base().number_system()
            && modular::fits_densely(f, g)
        {
            return self.modular_eliminant(&system, f, g, variable);
        }
        let [a, b] = [f, g].map(|p| p.clone().only_in(self.base(), variable));
        let found = self.metered(|meter| by_subresultants(self.base(), meter, a, b))?;
        let [r, u, v] =
            found.map(|p| MultiPolynomial::from_univariate(self.variables(), variable, p));
        Ok(Eliminant {
            u: u?,
            v: v?,
            r: r?,
        })
    }

    fn modular_eliminant(
        &self,
        system: &NumberSystem,
        f: &Element<R>,
        g: &Element<R>,
        variable: usize,
    ) -> Result<Eliminant<Element<R>>> {
        let ((f, f_denominator), (g, g_denominator)) =
            (self.clear_denominators(f)?, self.clear_denominators(g)?);
        let [f, g] = [&f, &g].map(|p| Lifted::new(&Integers, p.exponents(), p.coefficients()));
        let [u, v, r] = self
            .with_methods(|methods| modular::eliminant(system, methods, [&f, &g], variable))?
            .ok_or(COMMON_FACTOR)?
            .map(|part| self.lower_dense(part, variable));
        Ok(Eliminant {
            u: u?.scale(self.base(), &f_denominator)?,
            v: v?.scale(self.base(), &g_denominator)?,
            r: r?,
        })
    }
}

/// `[r, u, v]`, without a common constant factor.
fn by_subresultants<R: GcdRing>(
    ring: &R,
    meter: Meter,
    f: Polynomial<R::Element>,
    g: Polynomial<R::Element>,
) -> Result<[Polynomial<R::Element>; 3]> {
    let one = Polynomial::monomial(ring, 0, ring.one());
    let rows = [
        vec![f, one.clone(), Polynomial::zero()],
        vec![g, Polynomial::zero(), one],
    ];
    let row = subresultant::last_row(ring, meter, rows)?;
    if row[0].degree() != Some(0) {
        return Err(COMMON_FACTOR);
    }
    // Whatever divides u and v also divides r.
    let common = content(
        ring,
        row[1].coefficients().iter().chain(row[2].coefficients()),
    )?;
    let part = |index: usize| subresultant::divide(ring, &row[index], &common);
    Ok([part(0)?, part(1)?, part(2)?])
}
