//! The checker's arithmetic, which no other module of this crate imports, and what proofs need
//! beyond it.

use crate::options::Result;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;

pub use polycert_checker::algebra::*;

/// The ring of a claim, and the same columns and characteristic without its relations.
pub struct Rings<'a> {
    pub claimed: &'a Ring,
    pub plain: Ring,
}

impl<'a> Rings<'a> {
    pub fn new(claimed: &'a Ring) -> Self {
        let plain = free(claimed, claimed.modulus.clone());
        Self { claimed, plain }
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
