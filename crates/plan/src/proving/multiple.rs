//! The search for a product of nonzero polynomials that another one divides.

use super::draft::Part;
use crate::Result;
use crate::algebra::{Poly, Rings};
use num_bigint::BigInt;

/// A search for each of many polynomials is quadratic, so it is left out beyond this many.
const MOST_COMPARED: usize = 64;

/// A division that fails may first take a step for each degree.
const HIGHEST_COMPARED: u64 = 1000;

/// `scale * Π factors = f * cofactor`, modulo the ring's relations.
pub struct Multiple {
    pub factors: Vec<Part>,
    /// A positive integer.
    pub scale: BigInt,
    pub cofactor: Poly,
}

/// Whether a polynomial's degrees are low enough to search with.
pub fn is_low(f: &Poly) -> bool {
    (0..f.width()).all(|at| f.degree(at) <= HIGHEST_COMPARED)
}

/// A multiple of `f` whose factors are among `others`, and may repeat.
pub fn find(rings: &Rings, f: &Poly, others: &[Part]) -> Result<Option<Multiple>> {
    let (one, mut rest, mut factors) = (rings.constant(1), f.clone(), Vec::new());
    if let Some(same) = others.iter().find(|g| g.value == *f) {
        let (factors, scale) = (vec![same.clone()], BigInt::from(1));
        return Ok(Some(Multiple {
            factors,
            scale,
            cofactor: one,
        }));
    } else if others.len() > MOST_COMPARED || !is_low(f) {
        return Ok(None);
    }
    // A number, such as `1 + i`, divides everything up to a scale.
    let is_number = |g: &Poly| rings.divide(&one, g).map(|quotient| quotient.is_some());
    let (mut numbers, mut polynomials) = (Vec::new(), Vec::new());
    for g in others.iter().filter(|g| is_low(&g.value)) {
        match is_number(&g.value)? {
            true => numbers.push(g),
            false => polynomials.push(g),
        }
    }
    for &g in &polynomials {
        while factors.len() < MOST_COMPARED
            && let Some((_, quotient)) = rings.divide(&rest, &g.value)?
        {
            rest = quotient;
            factors.push(g.clone());
        }
    }
    for &g in &polynomials {
        if !is_number(&rest)? && rings.divide(&g.value, &rest)?.is_some() {
            rest = one.clone();
            factors.push(g.clone());
        }
    }
    if !is_number(&rest)? {
        return Ok(None);
    }
    let mut product = (factors.iter()).try_fold(one.clone(), |p, g| rings.times(&p, &g.value))?;
    let Some((mut scale, mut cofactor)) = rings.divide(&product, f)? else {
        return Ok(None);
    };
    for g in numbers {
        while let larger = rings.times(&product, &g.value)?
            && let Some(better) = rings.divide(&larger, f)?
            && better.0 < scale
        {
            (product, (scale, cofactor)) = (larger, better);
            factors.push(g.clone());
        }
    }
    Ok(Some(Multiple {
        factors,
        scale,
        cofactor,
    }))
}
