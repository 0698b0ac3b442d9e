//! The GCD of natural numbers: by words, by Lehmer's algorithm, or by half-GCD, according to size.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::lehmer::{self, Columns};
use crate::WordResidues;

/// The fewest bits that one recursive call must remove to beat Lehmer's algorithm, by timing
/// random operands. Tests lower it to reach the recursion with small numbers.
const HALF_GCD_BITS: u64 = if cfg!(test) { 200 } else { 20_000 };

pub(super) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (larger, smaller) = if a < b { (b, a) } else { (a, b) };
    match smaller.to_u64() {
        Some(0) => larger.clone(),
        Some(1) => BigUint::one(),
        Some(word) => word_gcd(larger, word).into(),
        None => {
            let ([a, b], _) = reduce([smaller.clone(), larger % smaller], 64, 0);
            gcd(&a, &b)
        }
    }
}

fn word_gcd(long: &BigUint, word: u64) -> u64 {
    WordResidues::new(word).map_or(0, |ring| word.gcd(&ring.natural_residue(long)))
}

/// The GCD, and a `u` with `u·a ≡ gcd` modulo `b`.
pub(super) fn gcd_and_multiplier(a: &BigUint, b: &BigUint) -> (BigUint, BigInt) {
    let (mut numbers, mut columns) = reduce([a.clone(), b.clone()], 0, 1);
    let row = usize::from(numbers[0].is_zero());
    (
        std::mem::take(&mut numbers[row]),
        std::mem::take(&mut columns[0][row]),
    )
}

/// Does what [`lehmer::reduce`] does, in the time of a few products.
///
/// A matrix that removes `k` bits depends almost only on the top `2k` bits. Any matrix of
/// determinant ±1 keeps the GCD, so one that is slightly wrong costs time but never correctness.
fn reduce(mut numbers: [BigUint; 2], target: u64, columns: usize) -> ([BigUint; 2], Columns) {
    let mut total: Option<Columns> = None;
    loop {
        let sizes = numbers.each_ref().map(BigUint::bits);
        let (smaller, larger) = (sizes[0].min(sizes[1]), sizes[0].max(sizes[1]));
        let removed = larger
            .saturating_sub(target)
            .min((larger / 4).max(target / 2));
        let finish = smaller <= target || removed < HALF_GCD_BITS;
        let wanted = if total.is_some() && columns > 0 {
            2
        } else {
            columns
        };
        let halved = (!finish && larger - smaller < removed)
            .then(|| reduce_by_top(&numbers, larger, removed))
            .flatten();
        let (next, mut matrix) = halved.unwrap_or_else(|| {
            lehmer::reduce(&numbers, if finish { target } else { smaller - 1 }, wanted)
        });
        matrix.truncate(wanted);
        let product = match total {
            Some(total) => total.iter().map(|column| apply(&matrix, column)).collect(),
            None => matrix,
        };
        if finish {
            return (next, product);
        }
        (numbers, total) = (next, Some(product));
    }
}

/// Shortens numbers of `size` bits by about `removed` bits; `None` if that made no progress.
fn reduce_by_top(
    numbers: &[BigUint; 2],
    size: u64,
    removed: u64,
) -> Option<([BigUint; 2], Columns)> {
    // Spare bits keep the error from the low parts below the reduced top parts.
    const SPARE: u64 = 128;
    let shift = size.checked_sub(2 * removed + SPARE)?;
    let (top, mut matrix) = reduce(numbers.each_ref().map(|n| n >> shift), removed + SPARE, 2);
    let mask = (BigUint::one() << shift) - 1u8;
    let mut next = apply(&matrix, &numbers.each_ref().map(|n| (n & &mask).into()));
    for (row, top) in top.into_iter().enumerate() {
        next[row] += BigInt::from(top << shift);
        if next[row].is_negative() {
            matrix.iter_mut().for_each(|column| column[row] *= -1);
        }
    }
    let shorter = next.iter().all(|number| number.bits() < size);
    shorter.then(|| (next.map(|number| number.into_parts().1), matrix))
}

fn apply(matrix: &Columns, [x, y]: &[BigInt; 2]) -> [BigInt; 2] {
    [0, 1].map(|row| &matrix[0][row] * x + &matrix[1][row] * y)
}
