//! The search for a [`Content`]: a few coefficients, in `Z` or `Z[i]`, that combine to 1.

use crate::algebra::{Poly, Ring};
use crate::divisibility::{Content, gaussian_parts};
use crate::{Result, TermTable, out_of_reach};
use num_bigint::BigInt;
use polycert_ring::{DecidableEq, Euclidean, Gaussian, GaussianIntegers, Ring as _, Units};

/// The only relation that `ring` may have is that of `i`.
pub fn find(
    terms: &mut TermTable,
    ring: &Ring,
    pair: &[Poly; 2],
    variables: &[usize],
) -> Result<Content> {
    let i = ring.relations.first().map(|relation| relation.column);
    let is_variable = Vec::from_iter((0..ring.width()).map(|c| Some(c) != i));
    let mut coefficients = Vec::new();
    for (side, f) in pair.iter().enumerate() {
        for (exponents, z) in f.coefficients_in(&is_variable) {
            let exponents: Vec<u64> = variables.iter().map(|&c| exponents[c]).collect();
            let [re, im] = gaussian_parts(&z);
            coefficients.push((side, exponents, Gaussian { re, im }));
        }
    }
    // Each coefficient costs the prover a pass, and small ones end the search soonest.
    let integers = GaussianIntegers;
    coefficients.sort_by_cached_key(|(_, _, z)| integers.size(z));

    let (mut gcd, mut chosen) = (integers.zero(), Vec::new());
    for coefficient in coefficients {
        if integers.is_zero(&gcd) || integers.try_divide(&coefficient.2, &gcd)?.is_none() {
            let bezout = integers.bezout(&gcd, &coefficient.2)?;
            for (_, weight) in &mut chosen {
                *weight = integers.mul(weight, &bezout.u)?;
            }
            chosen.push((coefficient, bezout.v));
            gcd = bezout.gcd;
        }
    }
    if !integers.is_one(&gcd) {
        return out_of_reach("the coefficients have a common factor");
    }

    let (mut content, mut squares) = (Vec::new(), BigInt::ZERO);
    for ((side, exponents, z), Gaussian { re, im }) in chosen {
        squares += &im * z.im;
        let imaginary = i.map(|i| ring.monomial(i, 1).rewrite(|_, _| Some(im.clone())));
        let weight = (imaginary.iter()).fold(ring.constant(re), |sum, part| sum.add(part));
        content.push((side, exponents, terms.data_id(&weight)));
    }
    Ok(Content {
        terms: content,
        multipliers: Vec::from_iter(i.map(|_| terms.data_id(&ring.constant(-squares)))),
    })
}
