//! The checker's arithmetic, which no other module of this crate imports, and what proofs need
//! beyond it.

use crate::options::Result;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};

pub use polycert_checker::algebra::*;

/// Division modulo relations is tried only up to this degree of each, and while the polynomials
/// that it meets have at most so many terms and bits. They may grow exponentially with the degree.
const HIGHEST_RATIONALISED: u64 = 16;
const LARGEST_RATIONALISED: (usize, u64) = (100, 4096);

/// The ring of a claim, and the same columns and characteristic without its relations.
pub struct Rings<'a> {
    pub claimed: &'a Ring,
    pub plain: Ring,
    /// What [`Self::rationalised`] gave, since a search divides by each polynomial many times.
    norms: RefCell<HashMap<Poly, Option<[Poly; 2]>>>,
}

impl<'a> Rings<'a> {
    pub fn new(claimed: &'a Ring) -> Self {
        let plain = free(claimed, claimed.modulus.clone());
        let norms = RefCell::default();
        Self {
            claimed,
            plain,
            norms,
        }
    }

    /// Where numerators and denominators are computed: reduced by the relations if that
    /// brings in no denominators.
    pub fn of_parts(&self) -> &Ring {
        if self.is_monic() {
            self.claimed
        } else {
            &self.plain
        }
    }

    pub fn is_monic(&self) -> bool {
        self.claimed.relations.iter().all(|r| r.lead.is_none())
    }

    pub fn constant(&self, value: impl Into<BigInt>) -> Poly {
        self.claimed.constant(value.into())
    }

    /// The product in [`Self::of_parts`].
    pub fn times(&self, f: &Poly, g: &Poly) -> Result<Poly> {
        times(self.of_parts(), f, g)
    }

    /// The product without the relations.
    pub fn plain_times(&self, f: &Poly, g: &Poly) -> Result<Poly> {
        times(&self.plain, f, g)
    }

    /// [`divide`], but modulo the relations where they are monic and `g` is small.
    pub fn divide(&self, f: &Poly, g: &Poly) -> Result<Option<(BigInt, Poly)>> {
        let mut norms = self.norms.borrow_mut();
        if !norms.contains_key(g) {
            norms.insert(g.clone(), self.rationalised(g)?);
        }
        let Some([norm, conjugate]) = &norms[g] else {
            return divide(&self.plain, f, g);
        };
        let Some((c, q)) = divide(&self.plain, &self.times(f, conjugate)?, norm)? else {
            return Ok(None);
        };
        // Outside a domain, the conjugate may not cancel.
        let is_exact = self.times(f, &self.constant(c.clone()))? == self.times(&q, g)?;
        Ok(is_exact.then_some((c, q)))
    }

    /// `[g * u, u]`, such that no column with a relation occurs in the first, by Euclid's algorithm.
    fn rationalised(&self, g: &Poly) -> Result<Option<[Poly; 2]>> {
        let (ring, (terms, bits)) = (self.claimed, LARGEST_RATIONALISED);
        let is_low = (ring.relations.iter()).all(|r| r.degree <= HIGHEST_RATIONALISED);
        if ring.relations.is_empty() || !is_low || !self.is_monic() {
            return Ok(None);
        }
        let is_large = |f: &Poly| f.len() > terms || f.bits() > bits;
        let mut b = [ring.reduce(g.clone())?.numerator, self.constant(1)];
        for relation in ring.relations.iter().rev() {
            let x = relation.column;
            let mut a = [relation.polynomial.clone(), self.constant(0)];
            while b[0].degree(x) > 0 {
                if a.iter().chain(&b).any(is_large) {
                    return Ok(None);
                }
                let shift = ring.monomial(x, a[0].degree(x) - b[0].degree(x));
                let (u, v) = (lead(&b[0], x), self.plain_times(&lead(&a[0], x), &shift)?);
                for (f, g) in a.iter_mut().zip(&b) {
                    let (f_u, g_v) = (self.plain_times(f, &u)?, self.plain_times(g, &v)?);
                    *f = ring.reduce(f_u.add(&g_v.neg()))?.numerator;
                }
                if a[0].degree(x) < b[0].degree(x) {
                    (a, b) = (b, a);
                }
            }
        }
        Ok(Some(b).filter(|[norm, _]| !norm.is_empty()))
    }

    /// A numerator and its denominator.
    pub fn parts(&self, value: &Scalar) -> [Poly; 2] {
        [value.numerator.clone(), self.claimed.denominator(value)]
    }

    /// `b` for `Z[i]/(b)`.
    pub fn gaussian_modulus(&self) -> Option<Poly> {
        let (re, im) = self.claimed.gaussian_modulus.clone()?;
        let i = self.claimed.monomial(self.claimed.width() - 1, 1);
        Some(i.rewrite(|_, _| Some(im.clone())).add(&self.constant(re)))
    }
}

/// The columns of a ring, modulo a number and without relations.
pub fn free(like: &Ring, modulus: BigInt) -> Ring {
    Ring::free(like.names.clone(), like.variables, modulus, like.limits())
}

/// The product in a ring whose relations are monic.
pub fn times(ring: &Ring, f: &Poly, g: &Poly) -> Result<Poly> {
    Ok(ring.reduce(ring.raw_product(f, g)?)?.numerator)
}

/// Reduces `f`, and adds to the multiplier of each relation what that takes away.
pub fn reduce_noting(ring: &Ring, f: Poly, multipliers: &mut [Poly]) -> Result<Scalar> {
    Ok(ring.reduce_by_relations(f, |index, multiple| {
        if let Some(lead) = &ring.relations[index].lead {
            for multiplier in &mut *multipliers {
                *multiplier = ring.raw_product(multiplier, lead)?;
            }
        }
        multipliers[index] = ring.residues(multipliers[index].add(multiple))?;
        Ok(())
    })?)
}

/// The leading coefficient in a column.
pub fn lead(f: &Poly, column: usize) -> Poly {
    f.split(column, f.degree(column)).0
}

/// Divides each coefficient.
pub fn over(f: &Poly, divisor: &BigInt) -> Poly {
    f.rewrite(|c, _| Some(c / divisor))
}

/// The GCD of `start` and the coefficients.
pub fn content(f: &Poly, start: BigInt) -> BigInt {
    // The remainder first, since num-bigint's GCD is slow on operands of unequal size.
    let gcd = |a: BigInt, b: &BigInt| {
        if a.is_zero() {
            b.abs()
        } else {
            a.gcd(&(b % &a))
        }
    };
    f.terms().fold(start, |content, (c, _)| {
        if content.is_one() {
            content
        } else {
            gcd(content, c)
        }
    })
}

/// Cancels what a fraction's integer denominator shares with its numerator.
pub fn cancel_content(value: Scalar) -> Scalar {
    let Some(denominator) = value.denominator.as_ref().and_then(Poly::as_integer) else {
        return value;
    };
    let common = content(&value.numerator, denominator.abs()) * denominator.signum();
    let divide = |f: &Poly| over(f, &common);
    Scalar {
        numerator: divide(&value.numerator),
        denominator: value.denominator.as_ref().map(divide),
    }
}

/// `(c, q)` with `c*f = q*g` and `c` a positive integer, which is 1 over `Z/m`.
/// `ring` has no relations.
pub fn divide(ring: &Ring, f: &Poly, g: &Poly) -> Result<Option<(BigInt, Poly)>> {
    let scale = if ring.modulus.is_zero() {
        content(g, BigInt::zero())
    } else {
        BigInt::one()
    };
    let g = over(g, &scale);
    let Some((lead, leading)) = g.terms().next() else {
        return Ok(None);
    };
    let is_modular = !ring.modulus.is_zero();
    let inverse = is_modular.then(|| lead.modinv(&ring.modulus)).flatten();
    let room: Option<Vec<u64>> = (0..f.width())
        .map(|column| f.degree(column).checked_sub(g.degree(column)))
        .collect();
    let mut rest: BTreeMap<Vec<u64>, BigInt> =
        f.terms().map(|(c, e)| (e.to_vec(), c.clone())).collect();
    let mut quotient = Poly::zero(f.width());
    while let Some((monomial, coefficient)) = rest.pop_last() {
        let (factor, remainder) = match &inverse {
            Some(inverse) => ((coefficient * inverse).mod_floor(&ring.modulus), 0.into()),
            None => coefficient.div_rem(lead),
        };
        if factor.is_zero() && remainder.is_zero() {
            continue;
        }
        let shift: Option<Vec<u64>> = monomial
            .iter()
            .zip(leading)
            .map(|(e, lead)| e.checked_sub(*lead))
            .collect();
        let fits = |shift: &Vec<u64>| {
            room.as_ref()
                .is_some_and(|room| shift.iter().zip(room).all(|(e, most)| e <= most))
        };
        let Some(shift) = shift.filter(|shift| fits(shift) && remainder.is_zero()) else {
            return Ok(None);
        };
        // Computed in the ring, so that its limits bound the division.
        let multiple = ring.raw_product(&g, &Poly::term(factor.clone(), &shift))?;
        for (c, exponents) in multiple.terms().skip(1) {
            *rest.entry(exponents.to_vec()).or_default() -= c;
        }
        quotient.push(factor, &shift);
    }
    let common = content(&quotient, scale.clone());
    Ok(Some((scale / &common, over(&quotient, &common))))
}
