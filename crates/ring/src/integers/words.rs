//! Natural numbers as lists of words, lowest first.

use num_bigint::BigUint;

pub(super) fn from_words(words: &[u64]) -> BigUint {
    let halves: Vec<[u32; 2]> = words
        .iter()
        .map(|&word| [word as u32, (word >> 32) as u32])
        .collect();
    BigUint::from_slice(halves.as_flattened())
}

/// The inverse modulo 2^64.
#[inline]
pub fn inverse_of_odd_word(odd: u64) -> u64 {
    // This start is right to 5 bits, and each of Newton's steps doubles that.
    (0..4).fold(odd.wrapping_mul(3) ^ 2, |x, _| {
        x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x)))
    })
}

/// `n/divisor` if that is exact, for nonzero operands.
///
/// Hensel's division works upwards with the inverse of the divisor modulo 2^64, and so needs no
/// division instruction. It is exact when nothing is borrowed from above the top word.
pub(super) fn divide_exactly(n: &BigUint, divisor: u64) -> Option<BigUint> {
    let twos = divisor.trailing_zeros();
    if n.trailing_zeros() < Some(twos.into()) {
        return None;
    }
    let odd = divisor >> twos;
    let inverse = inverse_of_odd_word(odd);
    let (mut words, mut borrow) = (n.to_u64_digits(), 0);
    for word in &mut words {
        let (rest, wrapped) = word.overflowing_sub(borrow);
        *word = rest.wrapping_mul(inverse);
        borrow = ((u128::from(*word) * u128::from(odd)) >> 64) as u64 + u64::from(wrapped);
    }
    (borrow == 0).then(|| from_words(&words) >> twos)
}
