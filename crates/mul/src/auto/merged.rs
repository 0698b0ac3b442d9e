//! The sparse product over Z by merging one row for each term of the shorter factor.
//!
//! One sum at a time is enough, so this suits coefficients too long to keep a sum for each key of
//! a window. With few rows it is the fastest for any coefficients.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use num_bigint::{BigInt, Sign};
use polycert_poly::MultiPolynomial;

use super::packing::{Key, Packing, degrees};
use crate::dense::Accumulator;

/// Gives `emit` each sum in order, with the places in `rows` and `columns` of one of its pairs.
pub(super) fn merge<K: Key, C>(
    rows: (&[K], &[C]),
    columns: (&[K], &[C]),
    integer: impl Fn(&C) -> &BigInt,
    mut emit: impl FnMut(usize, usize, BigInt),
) {
    let head = |row: usize, column: usize| Reverse((rows.0[row] + columns.0[column], row));
    let mut heads: BinaryHeap<_> = (0..rows.0.len()).map(|row| head(row, 0)).collect();
    let (mut reached, mut sum) = (vec![0; rows.0.len()], Accumulator::default());
    while let Some(&Reverse((key, first))) = heads.peek() {
        let column = reached[first];
        while let Some(mut least) = heads.peek_mut().filter(|least| least.0.0 == key) {
            let row = least.0.1;
            sum.add_product(integer(&rows.1[row]), integer(&columns.1[reached[row]]));
            reached[row] += 1;
            if reached[row] < columns.0.len() {
                *least = head(row, reached[row]);
            } else {
                PeekMut::pop(least);
            }
        }
        emit(first, column, sum.take());
    }
}

/// The product of nonzero polynomials whose coefficients hold integers, without a copy of those.
/// `None` unless one factor is very short, and the monomials fit a word.
pub fn merged_product<E: From<BigInt>>(
    f: &MultiPolynomial<E>,
    g: &MultiPolynomial<E>,
    integer: impl Fn(&E) -> &BigInt,
) -> Option<MultiPolynomial<E>> {
    /// With more rows, the transform or the windows may win.
    const MOST_ROWS: usize = 8;
    let (short, long) = if f.term_count() < g.term_count() {
        (f, g)
    } else {
        (g, f)
    };
    if short.term_count() > MOST_ROWS || f.is_zero() || g.is_zero() {
        return None;
    }
    let (packing, width) = (Packing::<u64>::new(&degrees(f, g).ok()?)?, f.variables());
    let room = long.term_count() * short.term_count().min(2);
    let (mut exponents, mut coefficients) =
        (Vec::with_capacity(room * width), Vec::with_capacity(room));
    let (rows, columns) = (packing.pack(short), packing.pack(long));
    let (rows, columns) = (
        (&rows[..], short.coefficients()),
        (&columns[..], long.coefficients()),
    );
    merge(rows, columns, integer, |row, column, sum| {
        if sum.sign() != Sign::NoSign {
            let left = &short.exponents()[row * width..][..width];
            let right = &long.exponents()[column * width..][..width];
            exponents.extend(left.iter().zip(right).map(|(i, j)| i + j));
            coefficients.push(sum.into());
        }
    });
    Some(MultiPolynomial::from_ordered_parts(
        width,
        exponents,
        coefficients,
    ))
}
