//! GCDs and their witnesses over Z and GF(p), computed from images in finite fields.
//!
//! Polynomials come and go with integer coefficients, so this is compiled once for all rings.

mod crt;
mod dense;
mod extension;
mod field;
mod integers;
mod zippel;

use num_traits::ToPrimitive;
use polycert_ring::{
    BigInt, BigResidues, BigUint, Gcd, Integers, NumberSystem, Result, WordResidues,
};
pub(crate) use zippel::Problem;

use self::extension::Extension;
use self::field::FiniteField;
use self::zippel::Zippel;
use crate::strategy::Meter;
use crate::{Eliminant, MultiPolynomial};

type Sparse = MultiPolynomial<BigInt>;

/// Evaluates `$body` with `$field` as GF(`$prime`).
macro_rules! in_prime_field {
    ($prime:expr, |$field:ident| $body:expr) => {
        if let Some(word) = $prime.to_u64() {
            let $field = &WordResidues::new(word)?;
            $body
        } else {
            let $field = &BigResidues::new($prime.clone())?;
            $body
        }
    };
}

/// Evaluates `$body` with `$field` as a field of characteristic `$prime` that has enough random
/// points. Later attempts pay for a larger one.
macro_rules! in_large_field {
    ($prime:expr, $attempt:expr, |$field:ident| $body:expr) => {
        if let Some(extension) = Extension::with_bits($prime, 12 + 4 * $attempt as u32)? {
            let $field = &extension;
            $body
        } else {
            in_prime_field!($prime, |$field| $body)
        }
    };
}

/// Whether the degrees are low enough to store every coefficient in one variable.
pub(crate) fn fits_densely<E>(f: &MultiPolynomial<E>, g: &MultiPolynomial<E>) -> bool {
    let longest = (8 * (f.term_count() + g.term_count()) as u64).max(1 << 20);
    f.exponents()
        .iter()
        .chain(g.exponents())
        .all(|&exponent| exponent <= longest)
}

/// The GCD of two primitive polynomials, each given by all its coefficients.
pub(crate) fn univariate_gcd(
    system: &NumberSystem,
    meter: Meter,
    f: &[BigInt],
    g: &[BigInt],
) -> Result<Gcd<Vec<BigInt>>> {
    let NumberSystem::Residues(prime) = system else {
        return integers::univariate_gcd(meter, f, g);
    };
    in_prime_field!(prime, |field| {
        let (f, g) = (field.images(f)?, field.images(g)?);
        let gcd = dense::gcd(field, meter, f.clone(), g.clone())?;
        let (left, right) = (
            dense::exact_quotient(field, meter, &f, &gcd)?,
            dense::exact_quotient(field, meter, &g, &gcd)?,
        );
        Ok(Gcd { gcd, left, right }.map(|part| field.lifts(&part)))
    })
}

/// `u·f + v·g = r` with `r` a nonzero constant, unless there is a common factor.
/// Neither polynomial may be constant.
pub(crate) fn eliminant(
    system: &NumberSystem,
    meter: Meter,
    f: &[BigInt],
    g: &[BigInt],
) -> Result<Option<Eliminant<Vec<BigInt>>>> {
    let NumberSystem::Residues(prime) = system else {
        return integers::eliminant(meter, f, g);
    };
    in_prime_field!(prime, |field| {
        let found = dense::resultant(field, meter, field.images(f)?, field.images(g)?)?;
        Ok(found.map(|Eliminant { u, v, r }| Eliminant {
            u: field.lifts(&u),
            v: field.lifts(&v),
            r: field.lifts(&r),
        }))
    })
}

/// Lowers `bounds`, which are upper bounds on the degree of the GCD in each variable.
pub(crate) fn lower_bounds(
    system: &NumberSystem,
    meter: Meter,
    attempt: usize,
    pair: [&Sparse; 2],
    bounds: &mut [u64],
) -> Result<()> {
    let prime = match system {
        NumberSystem::Residues(prime) => prime.clone(),
        _ => BigUint::from(
            crt::primes()
                .nth(attempt)
                .map_or(2, |field| field.modulus()),
        ),
    };
    in_large_field!(&prime, attempt, |field| Zippel::new(field, meter, attempt)
        .lower_bounds(pair, bounds))
}

/// Very likely the associate of the GCD that [`Problem`] describes; `None` after bad luck.
pub(crate) fn guess_gcd(
    system: &NumberSystem,
    meter: Meter,
    attempt: usize,
    problem: &Problem<BigInt>,
    bounds: &[u64],
) -> Result<Option<Sparse>> {
    let NumberSystem::Residues(prime) = system else {
        return integers::guess_gcd(meter, attempt, problem, bounds);
    };
    in_large_field!(prime, attempt, |field| {
        let found =
            Zippel::new(field, meter, attempt).interpolate(&problem.image(field)?, bounds)?;
        found
            .map(|gcd| gcd.map(&Integers, |coefficient| Ok(field.lift(coefficient))))
            .transpose()
    })
}
