//! Products of long lists and of huge integers, by a transform modulo one prime.
//!
//! num-bigint stops at Toom-3, which is too slow for a million terms.

use num_bigint::{BigInt, BigUint};

/// 7 generates its units, so there are roots of unity of order 2^32.
const PRIME: u64 = u64::MAX - (1 << 32) + 2;

/// Below this size of the shorter factor, num-bigint alone is as fast.
const TRANSFORM_BITS: u64 = 600_000;

/// The longest product by one transform, which then takes 160 MB.
const LONGEST_BITS: u64 = 1 << 27;

pub fn big_product(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < TRANSFORM_BITS {
        return a * b;
    }
    let size = by_transform(a.magnitude(), b.magnitude(), LONGEST_BITS);
    BigInt::from_biguint(a.sign() * b.sign(), size)
}

fn by_transform(a: &BigUint, b: &BigUint, longest: u64) -> BigUint {
    if a.bits() + b.bits() + 64 > longest {
        // Karatsuba's step.
        let (half, times) = (a.bits().max(b.bits()) / 2, |a: &_, b: &_| {
            by_transform(a, b, longest)
        });
        let [(a1, a0), (b1, b0)] = [a, b].map(|n| (n >> half, n - (n >> half << half)));
        let (high, low) = (times(&a1, &b1), times(&a0, &b0));
        let middle = times(&(a1 + a0), &(b1 + b0)) - &high - &low;
        return (((high << half) + middle) << half) + low;
    }
    // There are at most 2^23 digits of 16 bits, so each sum is below 2^55.
    let digits = |n: &BigUint| {
        n.iter_u32_digits()
            .flat_map(|d| [d & 0xffff, d >> 16])
            .map(i64::from)
            .collect()
    };
    let mut carry = 0;
    let sums = convolve(digits(a), digits(b)).into_iter().chain([0; 4]);
    let bytes = sums.flat_map(|sum| {
        carry = (carry >> 16) + sum;
        (carry as u16).to_le_bytes()
    });
    BigUint::from_bytes_le(&bytes.collect::<Vec<_>>())
}

/// The product of two lists, of at most 2^32 entries together, if each of its own entries is below
/// 2^62 in size. It ends with one zero more.
pub fn convolve(f: Vec<i64>, g: Vec<i64>) -> Vec<i64> {
    let total = f.len() + g.len();
    let length = total.saturating_sub(1).next_power_of_two();
    let mut roots = vec![1];
    while roots.len() < length / 2 {
        let root = power(7, (PRIME - 1) / (4 * roots.len() as u64));
        (0..roots.len()).for_each(|index| roots.push(mul(roots[index], root)));
    }
    let [mut values, other] = [f, g].map(|list| {
        let residue = |a: i64| (a as u64).wrapping_add(if a < 0 { PRIME } else { 0 });
        let mut values: Vec<u64> = list.into_iter().map(residue).collect();
        values.resize(length, 0);
        transform::<true>(&mut values, &roots, 0);
        values
    });
    let scale = power(length as u64, PRIME - 2);
    values
        .iter_mut()
        .zip(other)
        .for_each(|(a, b)| *a = mul(mul(*a, b), scale));
    // The transposed transform gives `length` times the product, in the order 0, -1, -2, …
    transform::<false>(&mut values, &roots, 0);
    values[1..].reverse();
    values.resize(total, 0);
    let signed = |a: u64| a.wrapping_sub(if a > PRIME / 2 { PRIME } else { 0 }) as i64;
    values.into_iter().map(signed).collect()
}

/// Splits a polynomial modulo x^2h - w^2 into its residues modulo x^h - w and x^h + w, and so on
/// down to its values. `w` is `roots[block]`. Without `FORWARD`, it is the transposed linear map.
fn transform<const FORWARD: bool>(data: &mut [u64], roots: &[u64], block: usize) {
    let ((low, high), w) = (data.split_at_mut(data.len() / 2), roots[block]);
    if FORWARD {
        for (a, b) in low.iter_mut().zip(&mut *high) {
            let turned = mul(*b, w);
            (*a, *b) = (sub(*a, PRIME - turned), sub(*a, turned));
        }
    }
    if low.len() > 1 {
        transform::<FORWARD>(low, roots, 2 * block);
        transform::<FORWARD>(high, roots, 2 * block + 1);
    }
    if !FORWARD {
        for (a, b) in low.iter_mut().zip(high) {
            (*a, *b) = (sub(*a, PRIME - *b), mul(sub(*a, *b), w));
        }
    }
}

/// `a - b` modulo the prime, for `b` up to it. The result is below it, unless `a - b` is not.
fn sub(a: u64, b: u64) -> u64 {
    a.wrapping_sub(b)
        .wrapping_add(std::hint::select_unpredictable(a < b, PRIME, 0))
}

/// Modulo the prime, 2^64 is 2^32 - 1 and 2^96 is -1.
fn mul(a: u64, b: u64) -> u64 {
    let (low, high) = a.carrying_mul(b, 0);
    let sum = sub(
        sub(low, high >> 32),
        PRIME - (high & 0xffff_ffff) * 0xffff_ffff,
    );
    sum.min(sum.wrapping_sub(PRIME))
}

fn power(base: u64, exponent: u64) -> u64 {
    let factor = |bit: u32| if exponent >> bit & 1 == 1 { base } else { 1 };
    (0..64)
        .rev()
        .fold(1, |power, bit| mul(mul(power, power), factor(bit)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_transform_agrees_with_the_plain_product() {
        let sizes = [0, 1, 31, 32, 33, 64, 100, 512, 2048, 2049, 9000, 40_000];
        let one = BigUint::from(1_u8);
        for (left, right) in sizes.iter().flat_map(|&a| sizes.map(|b| (a, b))) {
            let shapes = |bits: u32| {
                [
                    (&one << bits) - 1_u8,
                    &one << bits,
                    BigUint::from(3_u8).pow(bits),
                ]
            };
            for (a, b) in shapes(left).iter().zip(&shapes(right)) {
                for longest in [LONGEST_BITS, 30_000] {
                    assert_eq!(by_transform(a, b, longest), a * b, "{left} by {right} bits");
                }
            }
        }
    }

    #[test]
    fn residues_agree_with_plain_division() {
        let edges = [
            0,
            1,
            2,
            7,
            1 << 31,
            1 << 32,
            1 << 48,
            1 << 63,
            (1 << 33) - 1,
        ];
        let edges = edges.map(|a| [a, a + 1, PRIME - 1 - a]).concat();
        for (&a, &b) in edges.iter().flat_map(|a| edges.iter().map(move |b| (a, b))) {
            let [x, y, p] = [a, b, PRIME].map(u128::from);
            assert_eq!(u128::from(mul(a, b)), x * y % p);
            assert_eq!(u128::from(sub(a, b)), (x + p - y) % p);
        }
        assert_eq!(power(7, (PRIME - 1) / 2), PRIME - 1);
    }

    #[test]
    fn huge_products_keep_their_sign() {
        let a: BigInt = (BigInt::from(1) << (TRANSFORM_BITS + 5)) / 7;
        assert_eq!(big_product(&-&a, &(&a + 1)), -&a * (&a + 1));
    }
}
