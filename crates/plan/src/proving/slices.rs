//! A long combination of equations, proved in slices, since a kernel frees no memory inside one.
//!
//! Where a variable's exponents in each equation agree modulo some number, a product with that
//! equation keeps monomials of different residues apart. Slices by residue then share no term.

use super::combination::{self, Multiples};
use super::draft::Draft;
use super::equation;
use crate::algebra::Poly;
use crate::{FactId, Result};
use num_integer::Integer;
use std::collections::BTreeMap;

/// Multipliers of this many terms together take Lean about 600 MB.
const SLICE_TERMS: usize = 4000;

/// Equations and multipliers that add up to the same as these multiples.
pub fn sliced(draft: &mut Draft, multiples: &[(FactId, Poly)]) -> Result<Multiples> {
    let total: usize = multiples.iter().map(|(_, factor)| factor.len()).sum();
    if total <= SLICE_TERMS {
        return Ok(as_terms(draft, multiples));
    }
    let mut equations = Vec::new();
    for &(fact, _) in multiples {
        let difference = combination::difference(draft, draft.proposition(fact))?;
        equations.push(draft.terms.polynomial(difference, &draft.rings.plain)?);
    }
    let width = draft.rings.plain.width();
    let slices = slices(multiples, &equations, width);
    if slices.len() == 1 {
        return Ok(as_terms(draft, multiples));
    }
    let (zero, one) = (draft.terms.natural(0_u8), draft.terms.natural(1_u8));
    let mut sums = Vec::new();
    for slice in slices {
        let mut sum = Poly::zero(width);
        for ((_, factor), equation) in slice.iter().zip(&equations) {
            sum = sum.add(&draft.rings.plain.raw_product(factor, equation)?);
        }
        let sum = draft.terms.for_proof(&draft.rings.plain.residues(sum)?);
        let slice = as_terms(draft, &slice);
        sums.push((equation::decide(draft, sum, zero, slice)?, one));
    }
    Ok(sums)
}

fn as_terms(draft: &mut Draft, multiples: &[(FactId, Poly)]) -> Multiples {
    let term = |(fact, factor): &(FactId, Poly)| (*fact, draft.terms.for_proof(factor));
    multiples.iter().map(term).collect()
}

/// The multiples, cut by the residues of their products with `equations`.
fn slices(
    multiples: &[(FactId, Poly)],
    equations: &[Poly],
    width: usize,
) -> Vec<Vec<(FactId, Poly)>> {
    let constant = vec![0; width];
    let first = |f| Poly::terms(f).next().map_or(&constant[..], |term| term.1);
    let mut moduli = vec![0; width];
    for equation in equations {
        for (_, exponents) in equation.terms() {
            for (modulus, (a, b)) in moduli.iter_mut().zip(exponents.iter().zip(first(equation))) {
                *modulus = a.abs_diff(*b).gcd(modulus);
            }
        }
    }
    let class = |exponents: &[u64], equation| -> Vec<u64> {
        let sums = exponents
            .iter()
            .zip(first(equation))
            .map(|(a, b)| a.wrapping_add(*b));
        let residue = |(sum, &modulus): (u64, &u64)| sum.checked_rem(modulus).unwrap_or(sum);
        sums.zip(&moduli).map(residue).collect()
    };

    let mut sizes: BTreeMap<Vec<u64>, usize> = BTreeMap::new();
    for ((_, factor), equation) in multiples.iter().zip(equations) {
        for (_, exponents) in factor.terms() {
            *sizes.entry(class(exponents, equation)).or_default() += 1;
        }
    }
    let (mut places, mut last, mut filled) = (BTreeMap::new(), 0, 0);
    for (class, size) in sizes {
        if filled > 0 && filled + size > SLICE_TERMS {
            (last, filled) = (last + 1, 0);
        }
        filled += size;
        places.insert(class, last);
    }

    let empty = multiples.iter().map(|(fact, _)| (*fact, Poly::zero(width)));
    let mut slices = vec![empty.collect::<Vec<_>>(); last + 1];
    for (at, ((_, factor), equation)) in multiples.iter().zip(equations).enumerate() {
        for (coefficient, exponents) in factor.terms() {
            let slice = &mut slices[places[&class(exponents, equation)]];
            slice[at].1.push(coefficient.clone(), exponents);
        }
    }
    slices
}
