//! Lehmer's algorithm: a run of Euclid's steps is found from the top two words of each number,
//! then applied to the whole numbers in one pass.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::words::from_words;

/// The first columns of a matrix of determinant ±1 that maps one pair of numbers to another.
pub(super) type Columns = Vec<[BigInt; 2]>;

/// Words, lowest first. Both numbers of a pair have the same length.
type Pair = [Vec<u64>; 2];

/// Runs Euclid's algorithm on `numbers` until one has at most `target` bits. Returns the new pair
/// and the first `columns` columns of the matrix that gives it.
pub(super) fn reduce(
    numbers: &[BigUint; 2],
    target: u64,
    columns: usize,
) -> ([BigUint; 2], Columns) {
    let mut numbers = pair(numbers);
    // Only magnitudes are kept: the diagonal of the matrix is positive and the rest negative.
    let mut magnitudes: Vec<Pair> = [[1, 0], [0, 1]][..columns]
        .iter()
        .map(|column| column.map(|entry| vec![entry]))
        .collect();
    while numbers.iter().all(|number| bits(number) > target) {
        if let Some(matrix) = word_matrix(top_words(&numbers)) {
            subtract_multiples(&mut numbers, matrix);
            magnitudes
                .iter_mut()
                .for_each(|column| add_multiples(column, matrix));
        } else {
            divide(&mut numbers, &mut magnitudes);
        }
    }
    let signed = |(index, column): (usize, &Pair)| {
        let mut column = unpair(column).map(BigInt::from);
        column[1 - index] *= -1;
        column
    };
    (
        unpair(&numbers),
        magnitudes.iter().enumerate().map(signed).collect(),
    )
}

/// One step with a quotient too large to find from the top words.
fn divide(numbers: &mut Pair, magnitudes: &mut [Pair]) {
    let mut values = unpair(numbers);
    let larger = usize::from(values[0] < values[1]);
    let (quotient, remainder) = values[larger].div_rem(&values[1 - larger]);
    values[larger] = remainder;
    *numbers = pair(&values);
    for column in magnitudes {
        let mut entries = unpair(column);
        entries[larger] += &quotient * &entries[1 - larger];
        *column = pair(&entries);
    }
}

/// The top 128 bits of the larger number, and the same bits of the other.
fn top_words(numbers: &Pair) -> [u128; 2] {
    let word = |number: &[u64], depth| number.iter().rev().nth(depth).copied().unwrap_or(0);
    let shift = (word(&numbers[0], 0) | word(&numbers[1], 0)).leading_zeros();
    numbers.each_ref().map(|number| {
        let top = u128::from(word(number, 0)) << 64 | u128::from(word(number, 1));
        top << shift | u128::from(word(number, 2)) >> (64 - shift)
    })
}

/// The magnitudes of a matrix that reduces any numbers with these top bits, if there is one.
///
/// Both results stay at least 2^65, so the entries are below 2^63 and the ignored low bits cannot
/// make a result negative. A quotient may be too small; the next step then makes up for it.
fn word_matrix([mut x, mut y]: [u128; 2]) -> Option<[[u64; 2]; 2]> {
    const FLOOR: u128 = 1 << 65;
    const IDENTITY: [[u64; 2]; 2] = [[1, 0], [0, 1]];
    fn step(larger: &mut u128, smaller: u128, row: &mut [u64; 2], other_row: [u64; 2]) -> bool {
        let quotient = ((*larger >> 64) as u64 / ((smaller >> 64) as u64).saturating_add(1)).max(1);
        let rest = larger.saturating_sub(u128::from(quotient) * smaller);
        if rest >= FLOOR {
            *larger = rest;
            *row = [
                row[0] + quotient * other_row[0],
                row[1] + quotient * other_row[1],
            ];
        }
        rest >= FLOOR
    }
    if x.min(y) < FLOOR {
        return None;
    }
    let [mut upper, mut lower] = IDENTITY;
    while if x >= y {
        step(&mut x, y, &mut upper, lower)
    } else {
        step(&mut y, x, &mut lower, upper)
    } {}
    Some([upper, lower]).filter(|matrix| *matrix != IDENTITY)
}

fn subtract_multiples([a, b]: &mut Pair, [[p, q], [r, s]]: [[u64; 2]; 2]) {
    let product = |entry: u64, word: u64| (u128::from(entry) * u128::from(word)) as i128;
    let (mut carry_a, mut carry_b) = (0, 0);
    for (x, y) in a.iter_mut().zip(b.iter_mut()) {
        carry_a += product(p, *x) - product(q, *y);
        carry_b += product(s, *y) - product(r, *x);
        (*x, *y) = (carry_a as u64, carry_b as u64);
        (carry_a, carry_b) = (carry_a >> 64, carry_b >> 64);
    }
    while a.last() == Some(&0) && b.last() == Some(&0) {
        a.pop();
        b.pop();
    }
}

fn add_multiples([a, b]: &mut Pair, [[p, q], [r, s]]: [[u64; 2]; 2]) {
    let product = |entry: u64, word: u64| u128::from(entry) * u128::from(word);
    let (mut carry_a, mut carry_b) = (0, 0);
    for (x, y) in a.iter_mut().zip(b.iter_mut()) {
        carry_a += product(p, *x) + product(q, *y);
        carry_b += product(s, *y) + product(r, *x);
        (*x, *y) = (carry_a as u64, carry_b as u64);
        (carry_a, carry_b) = (carry_a >> 64, carry_b >> 64);
    }
    if carry_a | carry_b != 0 {
        a.push(carry_a as u64);
        b.push(carry_b as u64);
    }
}

fn bits(words: &[u64]) -> u64 {
    let top = words.iter().rposition(|&word| word != 0);
    top.map_or(0, |top| 64 * top as u64 + u64::from(words[top].ilog2()) + 1)
}

fn pair(numbers: &[BigUint; 2]) -> Pair {
    let mut pair = numbers.each_ref().map(BigUint::to_u64_digits);
    let length = pair[0].len().max(pair[1].len());
    pair.iter_mut().for_each(|words| words.resize(length, 0));
    pair
}

fn unpair(pair: &Pair) -> [BigUint; 2] {
    pair.each_ref().map(|words| from_words(words))
}
