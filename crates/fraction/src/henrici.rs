//! Henrici's sum and product. The operands are in lowest terms, so only a few small factors can
//! cancel, and no GCD of the full numerator and denominator is needed.

use std::borrow::Cow;

use polycert_ring::{DecidableEq, GcdRing, Result};

use crate::{Fraction, Log, Operation, Product, Step, Sum};

pub(crate) fn add<R: GcdRing>(
    ring: &R,
    a: &Fraction<R::Element>,
    b: &Fraction<R::Element>,
    log: &mut impl Log<R::Element>,
) -> Result<Fraction<R::Element>> {
    let (g, d1, d2) = cancel(ring, &a.denominator, &b.denominator)?;
    let mut s = times(ring, &a.numerator, &d2)?.into_owned();
    ring.add_assign(&mut s, &*times(ring, &b.numerator, &d1)?)?;
    let (g1, s_reduced, g_reduced) = cancel(ring, &s, &g)?;
    let denominator = times(ring, &d1, &*times(ring, &d2, &g_reduced)?)?.into_owned();
    let (result, unit) = Fraction {
        numerator: s_reduced.clone().into_owned(),
        denominator,
    }
    .normalise(ring)?;
    log.record(|| {
        Step::Sum(Sum {
            operation: Operation::new(a, b, &result),
            g: g.clone(),
            d1_reduced: d1.into_owned(),
            d2_reduced: d2.into_owned(),
            s: s.clone(),
            g1,
            s_reduced: s_reduced.into_owned(),
            g_reduced: g_reduced.into_owned(),
            unit,
        })
    });
    Ok(result)
}

pub(crate) fn mul<R: GcdRing>(
    ring: &R,
    a: &Fraction<R::Element>,
    b: &Fraction<R::Element>,
    log: &mut impl Log<R::Element>,
) -> Result<Fraction<R::Element>> {
    let (g1, n1, d2) = cancel(ring, &a.numerator, &b.denominator)?;
    let (g2, n2, d1) = cancel(ring, &b.numerator, &a.denominator)?;
    let numerator = times(ring, &n1, &n2)?.into_owned();
    let denominator = times(ring, &d1, &d2)?.into_owned();
    let (result, unit) = Fraction {
        numerator,
        denominator,
    }
    .normalise(ring)?;
    log.record(|| {
        Step::Product(Product {
            operation: Operation::new(a, b, &result),
            g1,
            n1_reduced: n1.into_owned(),
            d2_reduced: d2.into_owned(),
            g2,
            n2_reduced: n2.into_owned(),
            d1_reduced: d1.into_owned(),
            unit,
        })
    });
    Ok(result)
}

type Cancelled<'a, E> = (E, Cow<'a, E>, Cow<'a, E>);

/// The GCD and the cofactors. Polynomials and integers have denominator 1, so that case is free.
fn cancel<'a, R: GcdRing>(
    ring: &R,
    a: &'a R::Element,
    b: &'a R::Element,
) -> Result<Cancelled<'a, R::Element>> {
    if ring.is_one(a) || ring.is_one(b) {
        return Ok((ring.one(), Cow::Borrowed(a), Cow::Borrowed(b)));
    }
    let found = ring.gcd_cofactors(a, b)?;
    Ok((found.gcd, Cow::Owned(found.left), Cow::Owned(found.right)))
}

fn times<'a, R: DecidableEq>(
    ring: &R,
    a: &'a R::Element,
    b: &'a R::Element,
) -> Result<Cow<'a, R::Element>> {
    Ok(if ring.is_one(a) {
        Cow::Borrowed(b)
    } else if ring.is_one(b) {
        Cow::Borrowed(a)
    } else {
        Cow::Owned(ring.mul(a, b)?)
    })
}
