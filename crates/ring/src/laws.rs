//! The laws of each trait, as seeded property tests (feature `laws`).
//!
//! Each suite takes a ring and a source of its elements, runs the suites of the traits below it,
//! and panics with the law and the elements that break it. Besides the samples it tries 0, 1 and
//! -1. The variable `POLYCERT_TEST_SCALE` multiplies the number of cases.
//!
//! ```
//! use polycert_ring::{Integers, laws};
//!
//! laws::euclidean(&Integers, laws::integer);
//! ```

use num_bigint::{BigInt, BigUint};
use quickcheck::Arbitrary;
pub use quickcheck::Gen;

use crate::{
    Commutative, DecidableEq, Error, Euclidean, Field, GcdRing, IntegralDomain, NumberSystem,
    Result, Ring, Units,
};

/// Runs `case` on `count` generators with fixed seeds.
///
/// # Panics
/// If a case returns an error.
pub fn cases(count: u64, mut case: impl FnMut(&mut Gen) -> Result<()>) {
    let scale = std::env::var("POLYCERT_TEST_SCALE")
        .ok()
        .and_then(|scale| scale.parse().ok());
    for seed in 0..count * scale.unwrap_or(1) {
        if let Err(error) = case(&mut Gen::from_size_and_seed(16, seed)) {
            panic!("seed {seed}: {error}");
        }
    }
}

/// A number in `0..bound`.
pub fn below(g: &mut Gen, bound: u64) -> u64 {
    u64::arbitrary(g) % bound
}

/// An integer of either sign with at most `bits` bits. Words of all zeros or all ones are frequent.
pub fn integer_of(g: &mut Gen, bits: u64) -> BigInt {
    let bytes = (0..bits.div_ceil(64)).flat_map(|_| u64::arbitrary(g).to_le_bytes());
    let magnitude =
        BigUint::from_bytes_le(&bytes.collect::<Vec<_>>()) >> (bits.next_multiple_of(64) - bits);
    BigInt::from(magnitude) * if bool::arbitrary(g) { 1 } else { -1 }
}

/// An integer, from tiny to a few words long.
pub fn integer(g: &mut Gen) -> BigInt {
    let bits = [2, 4, 8, 32, 64, 65, 200][below(g, 7) as usize];
    integer_of(g, bits)
}

/// Runs `law` on triples of elements.
fn for_triples<R: Ring>(
    ring: &R,
    sample: &impl Fn(&mut Gen) -> R::Element,
    law: impl Fn([&R::Element; 3], &dyn Fn(&str, bool)) -> Result<()>,
) {
    cases(48, |g| {
        let triple = [(); 3].map(|()| match below(g, 16) {
            0 => ring.zero(),
            1 => ring.one(),
            2 => ring.neg(&ring.one()),
            _ => sample(g),
        });
        law(triple.each_ref(), &|name, holds| {
            assert!(holds, "the law `{name}` fails for {triple:?}")
        })
    });
}

/// The laws of [`Ring`], for a ring whose elements only the test can compare.
pub fn ring_up_to<R: Ring>(
    r: &R,
    equal: impl Fn(&R::Element, &R::Element) -> bool,
    sample: impl Fn(&mut Gen) -> R::Element,
) {
    for_triples(r, &sample, |[a, b, c], holds| {
        let same = |name, left: &R::Element, right: &R::Element| holds(name, equal(left, right));
        let (sum, product) = (r.add(a, b)?, r.mul(a, b)?);
        same("a + b = b + a", &sum, &r.add(b, a)?);
        same(
            "(a + b) + c = a + (b + c)",
            &r.add(&sum, c)?,
            &r.add(a, &r.add(b, c)?)?,
        );
        same("a + 0 = a", &r.add(a, &r.zero())?, a);
        same("a + -a = 0", &r.add(a, &r.neg(a))?, &r.zero());
        same("(a + b) - b = a", &r.sub(&sum, b)?, a);
        same(
            "(ab)c = a(bc)",
            &r.mul(&product, c)?,
            &r.mul(a, &r.mul(b, c)?)?,
        );
        same("1a = a", &r.mul(&r.one(), a)?, a);
        same("a1 = a", &r.mul(a, &r.one())?, a);
        same(
            "(a + b)c = ac + bc",
            &r.mul(&sum, c)?,
            &r.add(&r.mul(a, c)?, &r.mul(b, c)?)?,
        );
        same(
            "c(a + b) = ca + cb",
            &r.mul(c, &sum)?,
            &r.add(&r.mul(c, a)?, &r.mul(c, b)?)?,
        );
        same("a^0 = 1", &r.pow(a, 0)?, &r.one());
        same("a^3 = aaa", &r.pow(a, 3)?, &r.mul(a, &r.mul(a, a)?)?);
        let mut total = c.clone();
        r.add_product(&mut total, a, b)?;
        same("add_product adds the product", &total, &r.add(c, &product)?);
        r.sub_assign(&mut total, c)?;
        same("sub_assign subtracts", &total, &product);
        r.add_assign(&mut total, a)?;
        same("add_assign adds", &total, &r.add(&product, a)?);
        if let Some(system) = r.number_system() {
            let (n, d) = r.to_ratio(a).ok_or(Error::Unsupported("to_ratio"))?;
            same("a = n/d", &r.mul(a, &r.integer(&d)?)?, &r.integer(&n)?);
            let in_range = match system {
                NumberSystem::Integers => d == 1.into(),
                NumberSystem::Rationals => d > BigInt::ZERO,
                NumberSystem::Residues(m) => d == 1.into() && (BigInt::ZERO..m.into()).contains(&n),
            };
            holds("n and d are in range", in_range);
        }
        Ok(())
    });
    cases(16, |g| {
        let (m, n) = (integer(g), integer(g));
        let (a, b) = (r.integer(&m)?, r.integer(&n)?);
        assert!(
            equal(&r.integer(&1.into())?, &r.one()),
            "1 does not map to 1"
        );
        assert!(
            equal(&r.integer(&(&m + &n))?, &r.add(&a, &b)?),
            "{m} + {n} does not map to the sum"
        );
        Ok(())
    });
}

/// The laws of [`Ring`] and [`DecidableEq`].
pub fn ring<R: DecidableEq>(r: &R, sample: impl Fn(&mut Gen) -> R::Element) {
    ring_up_to(r, |a, b| r.equal(a, b), &sample);
    for_triples(r, &sample, |[a, b, _], holds| {
        holds(
            "a = b iff a - b = 0",
            r.equal(a, b) == r.is_zero(&r.sub(a, b)?),
        );
        holds(
            "is_one compares with 1",
            r.is_one(a) == r.equal(a, &r.one()),
        );
        holds(
            "a = a + 1 iff 1 = 0",
            r.equal(a, &r.add(a, &r.one())?) == r.is_zero(&r.one()),
        );
        holds("if 1 = 0 then a = 0", !r.is_zero(&r.one()) || r.is_zero(a));
        Ok(())
    });
}

/// The laws of [`Commutative`].
pub fn commutative<R: Commutative + DecidableEq>(r: &R, sample: impl Fn(&mut Gen) -> R::Element) {
    ring(r, &sample);
    for_triples(r, &sample, |[a, b, _], holds| {
        holds("ab = ba", r.equal(&r.mul(a, b)?, &r.mul(b, a)?));
        Ok(())
    });
}

/// The laws of [`Units`] alone; run [`ring`] or [`commutative`] as well.
pub fn units<R: Units>(r: &R, sample: impl Fn(&mut Gen) -> R::Element) {
    for_triples(r, &sample, |[a, b, _], holds| {
        let is_unit = |x: &R::Element| r.try_inverse(x).map(|inverse| inverse.is_some());
        holds("1 is a unit", is_unit(&r.one())?);
        holds(
            "ab is a unit iff a and b are",
            is_unit(&r.mul(a, b)?)? == (is_unit(a)? && is_unit(b)?),
        );
        if let Some(inverse) = r.try_inverse(a)? {
            holds(
                "the inverse is two-sided",
                r.is_one(&r.mul(a, &inverse)?) && r.is_one(&r.mul(&inverse, a)?),
            );
        }
        match r.try_divide(b, a)? {
            Some(quotient) => holds("(b/a)a = b", r.equal(&r.mul(&quotient, a)?, b)),
            None => holds("a unit divides everything", !is_unit(a)?),
        }
        if r.is_nilpotent(a)? {
            holds("1 + a nilpotent is a unit", is_unit(&r.add(&r.one(), a)?)?);
        } else {
            holds("if a^2 = 0 then a is nilpotent", !r.is_zero(&r.mul(a, a)?));
        }
        Ok(())
    });
}

/// The laws of [`IntegralDomain`].
pub fn integral_domain<R: IntegralDomain>(r: &R, sample: impl Fn(&mut Gen) -> R::Element) {
    commutative(r, &sample);
    for_triples(r, &sample, |[a, b, _], holds| {
        holds("1 is not 0", !r.is_zero(&r.one()));
        holds(
            "no zero divisors",
            r.is_zero(&r.mul(a, b)?) == (r.is_zero(a) || r.is_zero(b)),
        );
        Ok(())
    });
}

/// The laws of [`GcdRing`].
pub fn gcd_ring<R: GcdRing>(r: &R, sample: impl Fn(&mut Gen) -> R::Element) {
    integral_domain(r, &sample);
    units(r, &sample);
    for_triples(r, &sample, |[a, b, c], holds| {
        let same = |name, left: &R::Element, right: &R::Element| holds(name, r.equal(left, right));
        let (ac, bc) = (r.mul(a, c)?, r.mul(b, c)?);
        let found = r.gcd_cofactors(&ac, &bc)?;
        same("gcd·left = a", &r.mul(&found.gcd, &found.left)?, &ac);
        same("gcd·right = b", &r.mul(&found.gcd, &found.right)?, &bc);
        same(
            "the cofactors are coprime",
            &r.gcd(&found.left, &found.right)?,
            &r.one(),
        );
        same(
            "gcd(ac, bc) = gcd(b, a)c",
            &found.gcd,
            &r.canonical(&r.mul(&r.gcd(b, a)?, c)?)?,
        );
        same(
            "gcd(a, 0) is the canonical a",
            &r.gcd(a, &r.zero())?,
            &r.canonical(a)?,
        );
        let associate = r.mul(a, &r.inverse(&r.canonical_unit(b)?)?)?;
        same(
            "associates have one canonical form",
            &r.canonical(&associate)?,
            &r.canonical(a)?,
        );
        match r.divide(&ac, c) {
            Ok(quotient) => holds("ac/c = a", !r.is_zero(c) && r.equal(&quotient, a)),
            Err(error) => holds(
                "only division by 0 fails",
                r.is_zero(c) && error == Error::DivisionByZero,
            ),
        }
        Ok(())
    });
}

/// The laws of [`Euclidean`].
pub fn euclidean<R: Euclidean>(r: &R, sample: impl Fn(&mut Gen) -> R::Element) {
    gcd_ring(r, &sample);
    for_triples(r, &sample, |[a, b, c], holds| {
        let (ac, bc) = (r.mul(a, c)?, r.mul(b, c)?);
        let bezout = r.bezout(&ac, &bc)?;
        let combination = r.add(&r.mul(&bezout.u, &ac)?, &r.mul(&bezout.v, &bc)?)?;
        holds(
            "ua + vb = gcd",
            r.equal(&combination, &bezout.gcd) && r.equal(&bezout.gcd, &r.gcd(&ac, &bc)?),
        );
        if r.is_zero(b) {
            holds(
                "division by 0 fails",
                r.div_rem(a, b).err() == Some(Error::DivisionByZero),
            );
            return Ok(());
        }
        let (quotient, remainder) = r.div_rem(a, b)?;
        holds(
            "a = qb + r",
            r.equal(a, &r.add(&r.mul(&quotient, b)?, &remainder)?),
        );
        holds("r is smaller than b", r.size(&remainder) < r.size(b));
        holds(
            "r depends only on a mod b",
            r.equal(&r.div_rem(&r.add(a, &bc)?, b)?.1, &remainder),
        );
        Ok(())
    });
}

/// The laws of [`Field`].
pub fn field<R: Field>(r: &R, sample: impl Fn(&mut Gen) -> R::Element) {
    euclidean(r, &sample);
    for_triples(r, &sample, |[a, _, _], holds| {
        holds(
            "all but 0 are units",
            r.try_inverse(a)?.is_some() != r.is_zero(a),
        );
        Ok(())
    });
}
