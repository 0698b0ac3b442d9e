//! Exact division of polynomials, which finds the cofactors that proofs need.

use super::Result;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use polycert_checker::internals::{Poly, Ring, Scalar};
use std::collections::BTreeMap;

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
    let divide = |f: &Poly| f.rewrite(|c, _| Some(c / &common));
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
    let g = g.rewrite(|c, _| Some(c / &scale));
    let Some((lead, leading)) = g.terms().next() else {
        return Ok(None);
    };
    let inverse = if ring.modulus.is_zero() {
        None
    } else {
        lead.modinv(&ring.modulus)
    };
    let room: Option<Vec<u64>> = (0..f.width())
        .map(|column| f.degree(column).checked_sub(g.degree(column)))
        .collect();
    let mut rest: BTreeMap<Vec<u64>, BigInt> =
        f.terms().map(|(c, e)| (e.to_vec(), c.clone())).collect();
    let mut quotient = Poly::zero(f.width());
    while let Some((monomial, coefficient)) = rest.pop_last() {
        let (factor, remainder) = match &inverse {
            Some(inverse) => (
                (coefficient * inverse).mod_floor(&ring.modulus),
                BigInt::zero(),
            ),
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
    Ok(Some((
        scale / &common,
        quotient.rewrite(|c, _| Some(c / &common)),
    )))
}
