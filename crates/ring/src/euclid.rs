//! Euclid's algorithm for any Euclidean ring.
//!
//! Each remainder is made canonical. Over Q\[x\] that keeps the coefficients from growing
//! exponentially.

use crate::{Bezout, Euclidean, Result};

/// The canonical GCD of `a` and `b`: a ready body for [`GcdRing::gcd`](crate::GcdRing::gcd).
pub fn gcd<R: Euclidean + ?Sized>(ring: &R, a: &R::Element, b: &R::Element) -> Result<R::Element> {
    let (mut a, mut b) = (ring.canonical(a)?, ring.canonical(b)?);
    while !ring.is_zero(&b) {
        let remainder = ring.canonical(&ring.div_rem(&a, &b)?.1)?;
        a = std::mem::replace(&mut b, remainder);
    }
    Ok(a)
}

/// The canonical GCD of `a` and `b` with Bézout coefficients.
pub fn bezout<R: Euclidean + ?Sized>(
    ring: &R,
    a: &R::Element,
    b: &R::Element,
) -> Result<Bezout<R::Element>> {
    // A row is a remainder with its multiplier of `a`; the multiplier of `b` follows at the end.
    let canonical_row = |remainder: &R::Element, u: &R::Element| -> Result<_> {
        let unit = ring.canonical_unit(remainder)?;
        Ok((ring.mul(&unit, remainder)?, ring.mul(&unit, u)?))
    };
    let mut row = canonical_row(a, &ring.one())?;
    let mut next = canonical_row(b, &ring.zero())?;
    while !ring.is_zero(&next.0) {
        let (quotient, remainder) = ring.div_rem(&row.0, &next.0)?;
        let u = ring.sub(&row.1, &ring.mul(&quotient, &next.1)?)?;
        row = std::mem::replace(&mut next, canonical_row(&remainder, &u)?);
    }
    let (gcd, u) = row;
    let v = if ring.is_zero(b) {
        ring.zero()
    } else {
        ring.divide(&ring.sub(&gcd, &ring.mul(&u, a)?)?, b)?
    };
    Ok(Bezout { gcd, u, v })
}

/// `a/b` if it leaves no remainder: a ready body for [`Units::try_divide`](crate::Units::try_divide).
pub fn try_divide<R: Euclidean + ?Sized>(
    ring: &R,
    a: &R::Element,
    b: &R::Element,
) -> Result<Option<R::Element>> {
    if ring.is_zero(b) {
        return Ok(None);
    }
    let (quotient, remainder) = ring.div_rem(a, b)?;
    Ok(ring.is_zero(&remainder).then_some(quotient))
}
