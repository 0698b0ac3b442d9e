//! Decimal digits to big integers.

use num_bigint::BigUint;

/// The most digits that always fit in a `u64`.
pub(crate) const WORD_DIGITS: usize = 19;

/// Below this many digits the quadratic method wins, as products are still schoolbook.
const BLOCK_DIGITS: usize = 64 * WORD_DIGITS;

/// The value of one or more ASCII digits, or `None` for any other text, signs included.
///
/// Blocks of digits are joined pairwise, so the time is that of a few long products.
///
/// ```
/// assert_eq!(polycert_syntax::parse_decimal("0042"), Some(42_u32.into()));
/// assert_eq!(polycert_syntax::parse_decimal("1_000"), None);
/// ```
pub fn parse_decimal(digits: &str) -> Option<BigUint> {
    let digits = digits.as_bytes();
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return None;
    }
    if digits.len() <= WORD_DIGITS {
        return Some(word(digits).into());
    }
    // Equal blocks in a power-of-two number keep every product balanced.
    let block_length = digits
        .len()
        .div_ceil(digits.len().div_ceil(BLOCK_DIGITS).next_power_of_two());
    let blocks = digits
        .rchunks(block_length)
        .map(|block| BigUint::parse_bytes(block, 10));
    let mut blocks = blocks.collect::<Option<Vec<_>>>()?;
    // 10^n is 5^n shifted, and 5^n is a third shorter.
    let (mut shift, mut power_of_five) = (block_length, None::<BigUint>);
    while blocks.len() > 1 {
        let power = power_of_five.map_or_else(
            || BigUint::from(5_u32).pow(block_length as u32),
            |p| &p * &p,
        );
        let join = |pair: &[BigUint]| match pair {
            [low, high] => ((high * &power) << shift) + low,
            _ => pair[0].clone(),
        };
        blocks = blocks.chunks(2).map(join).collect();
        (shift, power_of_five) = (2 * shift, Some(power));
    }
    blocks.pop()
}

/// The value of at most [`WORD_DIGITS`] ASCII digits.
fn word(digits: &[u8]) -> u64 {
    digits
        .iter()
        .fold(0, |value, digit| 10 * value + u64::from(digit - b'0'))
}
