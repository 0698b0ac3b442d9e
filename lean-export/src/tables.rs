//! Scattered polynomials as the library's `Poly.unpack`: a digit for each term, in one numeral.

use crate::code::{Code, Source};
use crate::layout::{Layout, Packed};
use crate::numeral::hexadecimal;
use num_bigint::{BigInt, BigUint};
use num_traits::One;
use polycert_plan::decider::Decider;
use polycert_plan::{Data, DataId, Poly, TermId, TermTable};
use std::collections::{HashMap, HashSet};

/// Elaborating and reading one run costs about as much as this many terms of a table.
const TERMS_PER_RUN: usize = 12;
/// Terms whose exponents differ by more than this hardly share a run.
const RUN_LENGTH: u64 = 64;

/// A polynomial that no statement shows: in runs along the variable, or as a table if that is
/// cheaper. A table's text is left for [`code`], once [`orders`] knows how it will be read.
pub fn layout(source: &mut Source, data: &Data, run_variable: usize) -> Layout {
    let run = |(_, exponents): (_, &[u64])| {
        let mut run = exponents.to_vec();
        if let Some(exponent) = run.get_mut(run_variable) {
            *exponent /= RUN_LENGTH;
        }
        run
    };
    let runs = HashSet::<_>::from_iter(data.polynomial.terms().map(run)).len();
    match runs > 1 && data.polynomial.len() < TERMS_PER_RUN * runs {
        true => table(&data.polynomial),
        false => Layout::new(source, data, run_variable),
    }
}

/// The measures of a table.
pub fn table(polynomial: &Poly) -> Layout {
    Layout {
        code: Code::default(),
        norm: (polynomial.len().max(1) as f64).log2() + coefficient_bits(polynomial) as f64,
        runs: 0,
        length: polynomial.len() as u64,
    }
}

/// For each table, the variables that the costliest equation on it packs.
pub fn orders<'a>(
    terms: &TermTable,
    layouts: &HashMap<DataId, Layout>,
    equations: impl Iterator<Item = (Vec<TermId>, &'a Decider)>,
) -> HashMap<DataId, Vec<usize>> {
    let tables = layouts.iter().filter(|(_, layout)| layout.runs == 0);
    let mut orders: HashMap<_, _> = tables.map(|(&id, _)| (id, Vec::new())).collect();
    let mut equations = Vec::from_iter(equations);
    equations.sort_by(|a, b| a.1.cost.total_cmp(&b.1.cost));
    for (roots, decider) in equations {
        for id in terms.data_in(roots) {
            let packed = decider.packed().collect();
            orders.entry(id).and_modify(|order| *order = packed);
        }
    }
    orders
}

/// The least `c` such that no coefficient passes `2^c` in size.
fn coefficient_bits(polynomial: &Poly) -> u64 {
    let sizes = polynomial.terms().map(|(c, _)| c.magnitude());
    sizes.max().map_or(0, |size| (size - 1_u8).bits())
}

/// The header and the digits. The terms come in the order of the decider that packs these
/// variables, which then need not sort them. `number` gives each variable's number in Lean.
pub fn numerals(
    polynomial: &Poly,
    packed: &[usize],
    number: impl Fn(usize) -> usize,
) -> [BigUint; 2] {
    let mut places = Vec::from_iter((0..polynomial.width()).map(|v| (v, polynomial.degree(v))));
    places.retain(|&(_, degree)| degree > 0);
    places.sort_by_key(|&(v, _)| (!packed.contains(&v), number(v)));

    let bits = coefficient_bits(polynomial);
    let bound = BigInt::one() << bits;
    let digit = |(coefficient, exponents): (&BigInt, &[u64])| {
        let place =
            |number, &(v, degree): &(usize, u64)| number * (u128::from(degree) + 1) + exponents[v];
        let monomial: BigInt = places.iter().rfold(BigInt::ZERO, place);
        monomial * (&bound * 2 + 1) + &bound + coefficient
    };
    let mut digits: Vec<BigInt> = polynomial.terms().map(digit).collect();
    digits.sort();
    let table = Packed::new((0..).zip(&digits), digits.len() as u64, false);

    let mut fields = vec![bits, table.width, table.count, places.len() as u64];
    fields.extend(
        places
            .iter()
            .flat_map(|&(v, degree)| [number(v) as u64, degree]),
    );
    let size = fields
        .iter()
        .max()
        .map_or(0, |most| 64 - most.leading_zeros());
    let header = (fields.iter()).rfold(BigUint::ZERO, |header, &field| (header << size) + field);
    [(header << 8) + size, table.digits]
}

pub fn code(data: &Data, packed: &[usize]) -> Code {
    let numerals = numerals(&data.polynomial, packed, |v| v);
    Code::call(".unpack", numerals.iter().map(hexadecimal))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packed_variables_take_the_lowest_places() {
        // y - 2*x^2: the bound is 2, so a digit is 5 * monomial + 2 + coefficient.
        let data = Data::new(None, 2, &[(-2, &[2, 0]), (1, &[0, 1])]);
        let numerals = |packed| numerals(&data.polynomial, &[packed], |v| v);
        assert_eq!(numerals(0), [0x11_2022_8104_u64, 0x120a].map(BigUint::from));
        assert_eq!(numerals(1), [0x20_1122_8104_u64, 0x1408].map(BigUint::from));
    }
}
