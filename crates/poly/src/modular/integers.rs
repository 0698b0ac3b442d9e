//! GCDs and resultants over Z, from their images modulo many primes.
//!
//! An equation that holds modulo M holds over Z if both sides are smaller than M/2. So in one
//! variable the results are proved by their sizes, and nothing is multiplied out.

use polycert_ring::{BigInt, Error, Gcd, Integers, Result, WordResidues};

use super::crt::{Residues, primes};
use super::field::FiniteField;
use super::zippel::{Problem, Zippel};
use super::{Sparse, dense};
use crate::gcd::content;
use crate::strategy::Meter;
use crate::{Eliminant, MultiPolynomial};

const OUT_OF_PRIMES: Error = Error::Limit("the number of primes");

fn height(f: &[BigInt]) -> u64 {
    f.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// The bits of the sum of the magnitudes, at most.
fn norm_bits(f: &[BigInt]) -> u64 {
    height(f) + u64::from(f.len().next_power_of_two().ilog2())
}

/// Both images, if neither loses its leading term.
fn images(
    field: &WordResidues,
    meter: Meter,
    f: &[BigInt],
    g: &[BigInt],
) -> Result<Option<[Vec<u64>; 2]>> {
    meter.charge(
        f.len() + g.len(),
        1 + (height(f).max(height(g)) / 512) as usize,
    )?;
    let images = [field.images(f)?, field.images(g)?];
    Ok(images
        .iter()
        .all(|image| image.last() != Some(&0))
        .then_some(images))
}

fn divide_all(f: &[BigInt], divisor: &BigInt) -> Vec<BigInt> {
    f.iter().map(|coefficient| coefficient / divisor).collect()
}

/// The GCD, up to a constant factor unless `f` and `g` are primitive.
pub(super) fn univariate_gcd(meter: Meter, f: &[BigInt], g: &[BigInt]) -> Result<Gcd<Vec<BigInt>>> {
    // With h the monic GCD, lead·h, f/h and g/h have integer coefficients.
    let lead = content(&Integers, f.last().into_iter().chain(g.last()))?;
    let least_bits = lead.bits() + height(f).max(height(g)) + 1;
    let (mut residues, mut length) = (Residues::default(), usize::MAX);
    for field in primes() {
        let Some([f_image, g_image]) = images(&field, meter, f, g)? else {
            continue;
        };
        let monic = dense::gcd(&field, meter, f_image.clone(), g_image.clone())?;
        if monic.len() == 1 {
            return Ok(Gcd {
                gcd: vec![1.into()],
                left: f.to_vec(),
                right: g.to_vec(),
            });
        }
        // An image of the GCD can only be too large, so the lowest degree seen wins.
        if monic.len() < length {
            (residues, length) = (Residues::default(), monic.len());
        } else if monic.len() > length {
            continue;
        }
        let mut row = dense::scale(&field, &monic, &field.residue(&lead))?;
        row.extend(dense::exact_quotient(&field, meter, &f_image, &monic)?);
        row.extend(dense::exact_quotient(&field, meter, &g_image, &monic)?);
        residues.push(field, row);
        if residues.bits() < least_bits {
            continue;
        }
        let Some(all) = residues.try_recover(meter, 2)? else {
            continue;
        };
        let (multiple, cofactors) = all.split_at(length);
        if norm_bits(multiple) + height(cofactors) < residues.bits() {
            let gcd = divide_all(multiple, &content(&Integers, multiple)?);
            let mut left = divide_all(cofactors, &gcd[length - 1]);
            let right = left.split_off(f.len() + 1 - length);
            return Ok(Gcd { gcd, left, right });
        }
    }
    Err(OUT_OF_PRIMES)
}

/// The resultant with its multipliers, less their common factor; `None` if it is zero.
pub(super) fn eliminant(
    meter: Meter,
    f: &[BigInt],
    g: &[BigInt],
) -> Result<Option<Eliminant<Vec<BigInt>>>> {
    if univariate_gcd(meter, f, g)?.gcd.len() > 1 {
        return Ok(None);
    }
    let mut residues = Residues::default();
    for field in primes() {
        let Some([f_image, g_image]) = images(&field, meter, f, g)? else {
            continue;
        };
        let Some(Eliminant { u, v, r }) = dense::resultant(&field, meter, f_image, g_image)? else {
            continue;
        };
        residues.push(field, [u, v, r].concat());
        if let Some(all) = residues.try_recover(meter, norm_bits(f).max(norm_bits(g)) + 2)? {
            let mut u = divide_all(&all, &content(&Integers, &all)?);
            let r = u.split_off(all.len() - 1);
            let v = u.split_off(g.len() - 1);
            return Ok(Some(Eliminant { u, v, r }));
        }
    }
    Err(OUT_OF_PRIMES)
}

/// Interpolates modulo one prime, then finds only the coefficients of the same terms modulo others.
pub(super) fn guess_gcd(
    meter: Meter,
    attempt: usize,
    problem: &Problem<BigInt>,
    bounds: &[u64],
) -> Result<Option<Sparse>> {
    // A wrong value looks this short once in 2^16 times.
    const HEADROOM: u64 = 16;
    // Mignotte's bound on a factor; going past it means that an image was wrong.
    let most_bits = norm_bits(problem.f.coefficients())
        + norm_bits(problem.lead.coefficients())
        + bounds.iter().sum::<u64>()
        + HEADROOM;
    let mut fields = primes().skip(attempt);
    let first = fields.next().ok_or(OUT_OF_PRIMES)?;
    let Some(shape) =
        Zippel::new(&first, meter, attempt).interpolate(&problem.image(&first)?, bounds)?
    else {
        return Ok(None);
    };
    let mut residues = Residues::default();
    residues.push(first, shape.coefficients().to_vec());
    for field in fields {
        if let Some(coefficients) = residues.try_recover(meter, HEADROOM)? {
            return MultiPolynomial::from_parts(
                &Integers,
                shape.variables(),
                shape.into_parts().0,
                coefficients,
            )
            .map(Some);
        }
        match Zippel::new(&field, meter, attempt).fit(&problem.image(&field)?, &shape)? {
            Some(row) if residues.bits() < 2 * most_bits => residues.push(field, row),
            _ => break,
        }
    }
    Ok(None)
}
