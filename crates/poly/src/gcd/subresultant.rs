//! The subresultant remainder sequence, over any GCD ring.
//!
//! Each pseudo-remainder is divided by a factor that is known in advance, so coefficients grow
//! only linearly and no content has to be computed on the way.

use polycert_ring::{Error, GcdRing, Result, Ring};

use super::content;
use crate::Polynomial;
use crate::strategy::Meter;

/// A remainder, then any multipliers that are carried along with it.
type Row<R> = Vec<Polynomial<<R as Ring>::Element>>;

/// The row of the last nonzero remainder, which is the GCD up to a constant factor.
pub(super) fn last_row<R: GcdRing>(
    ring: &R,
    meter: Meter,
    [mut upper, mut lower]: [Row<R>; 2],
) -> Result<Row<R>> {
    if upper[0].degree() < lower[0].degree() {
        std::mem::swap(&mut upper, &mut lower);
    }
    let (mut previous_lead, mut principal) = (ring.one(), ring.one());
    while let (Some(degree), Some(lead)) =
        (lower[0].degree(), lower[0].leading_coefficient().cloned())
    {
        if degree == 0 {
            return Ok(lower);
        }
        let gap = upper[0].degree().unwrap_or(degree) - degree;
        if ring.try_inverse(&lead)?.is_none() || ring.try_inverse(&principal)?.is_none() {
            // The powers below are as long as `gap` coefficients.
            meter.0(gap)?;
        }
        let scale = ring.pow(&lead, gap.checked_add(1).ok_or(Error::ExponentOverflow)?)?;
        let (quotient, remainder) = upper[0]
            .scale(ring, &scale)?
            .long_division(ring, meter, &lower[0])?;
        if remainder.is_zero() {
            return Ok(lower);
        }
        let mut next = vec![remainder];
        for (above, below) in upper.iter().zip(&lower).skip(1) {
            meter.charge(quotient.term_count(), below.term_count())?;
            next.push(
                above
                    .scale(ring, &scale)?
                    .sub(ring, &quotient.schoolbook(ring, below)?)?,
            );
        }
        let known_factor = ring.mul(&previous_lead, &ring.pow(&principal, gap)?)?;
        let next = next
            .iter()
            .map(|p| divide(ring, p, &known_factor))
            .collect::<Result<_>>()?;
        if gap > 0 {
            principal = ring.divide(&ring.pow(&lead, gap)?, &ring.pow(&principal, gap - 1)?)?;
        }
        (upper, lower, previous_lead) = (lower, next, lead);
    }
    Ok(upper)
}

/// An associate of the GCD of two nonzero polynomials.
pub(super) fn gcd<R: GcdRing>(
    ring: &R,
    meter: Meter,
    f: &Polynomial<R::Element>,
    g: &Polynomial<R::Element>,
) -> Result<Polynomial<R::Element>> {
    let split = |p: &Polynomial<R::Element>| -> Result<_> {
        let content = content(ring, p.coefficients())?;
        Ok((divide(ring, p, &content)?, content))
    };
    let ((f, f_content), (g, g_content)) = (split(f)?, split(g)?);
    let last = last_row(ring, meter, [vec![f], vec![g]])?;
    split(&last[0])?
        .0
        .scale(ring, &ring.gcd(&f_content, &g_content)?)
}

pub(super) fn divide<R: GcdRing>(
    ring: &R,
    f: &Polynomial<R::Element>,
    divisor: &R::Element,
) -> Result<Polynomial<R::Element>> {
    match ring.try_inverse(divisor)? {
        Some(inverse) => f.scale(ring, &inverse),
        None => f.map(ring, |coefficient| ring.divide(coefficient, divisor)),
    }
}
