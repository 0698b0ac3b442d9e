//! Products of huge integers, by one level of Schönhage and Strassen's method.
//!
//! num-bigint stops at Toom-3, which is too slow for a million terms. Modulo 2^n + 1 the
//! number 2 is a root of unity of order 2n, so a transform needs only shifts and sums.

use num_bigint::{BigInt, BigUint};

/// Below this size of the shorter factor, num-bigint alone is as fast.
const TRANSFORM_BITS: u64 = 600_000;

pub fn big_product(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < TRANSFORM_BITS {
        return a * b;
    }
    BigInt::from_biguint(
        a.sign() * b.sign(),
        by_transform(a.magnitude(), b.magnitude()),
    )
}

fn by_transform(a: &BigUint, b: &BigUint) -> BigUint {
    let (a, b) = (a.to_u32_digits(), b.to_u32_digits());
    let digits = a.len() + b.len();
    let count = (2 * digits.isqrt()).next_power_of_two().max(4);
    // The two have at most `count` pieces together, so the cyclic product does not wrap.
    let piece = digits.div_ceil(count - 2).max(1);
    let log_count = count.ilog2() as usize;
    let ring = Fermat::new((64 * piece + log_count).next_multiple_of(count / 2));
    let root = 2 * ring.bits / count;

    let spectrum = |digits: &[u32]| {
        let mut pieces: Vec<_> = digits.chunks(piece).map(BigUint::from_slice).collect();
        pieces.resize(count, BigUint::ZERO);
        ring.transform(pieces, root)
    };
    let products = spectrum(&a)
        .into_iter()
        .zip(spectrum(&b))
        .map(|(a, b)| ring.fold(a * b));
    // Transforming twice gives `count` times the input, in the order 0, -1, -2, …
    let mut pieces = ring.transform(products.collect(), root);
    pieces[1..].reverse();

    let mut result = Vec::with_capacity(count * piece);
    let mut carry = BigUint::ZERO;
    for scaled in pieces {
        // 1/count = -2^(n - log count).
        carry += ring.sub(BigUint::ZERO, &ring.fold(scaled << (ring.bits - log_count)));
        result.extend(
            carry
                .iter_u32_digits()
                .chain(std::iter::repeat(0))
                .take(piece),
        );
        carry >>= 32 * piece;
    }
    BigUint::new(result)
}

/// Residues in `0..=2^bits`.
struct Fermat {
    bits: usize,
    mask: BigUint,
    modulus: BigUint,
}

impl Fermat {
    fn new(bits: usize) -> Self {
        let power = BigUint::from(1_u8) << bits;
        Self {
            bits,
            mask: &power - 1_u8,
            modulus: power + 1_u8,
        }
    }

    /// Reduces a value of at most 2^(2·bits).
    fn fold(&self, value: BigUint) -> BigUint {
        let high = &value >> self.bits;
        self.sub(value & &self.mask, &high)
    }

    fn sub(&self, a: BigUint, b: &BigUint) -> BigUint {
        if a >= *b {
            a - b
        } else {
            a + &self.modulus - b
        }
    }

    fn add(&self, a: BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum >= self.modulus {
            sum - &self.modulus
        } else {
            sum
        }
    }

    /// The values at the powers of 2^root. It recurses on the logarithm of the length.
    fn transform(&self, values: Vec<BigUint>, root: usize) -> Vec<BigUint> {
        if values.len() == 1 {
            return values;
        }
        let mut halves = [Vec::new(), Vec::new()];
        for (index, value) in values.into_iter().enumerate() {
            halves[index % 2].push(value);
        }
        let [even, odd] = halves.map(|half| self.transform(half, 2 * root));
        let (mut low, mut high) = (Vec::new(), Vec::new());
        for (index, (even, odd)) in even.into_iter().zip(odd).enumerate() {
            let turned = self.fold(odd << (index * root));
            high.push(self.sub(even.clone(), &turned));
            low.push(self.add(even, &turned));
        }
        low.extend(high);
        low
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_transform_agrees_with_the_plain_product() {
        let sizes = [
            0, 1, 31, 32, 33, 64, 100, 511, 512, 2047, 2048, 2049, 9000, 40_000,
        ];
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
                assert_eq!(by_transform(a, b), a * b, "{left} by {right} bits");
            }
        }
    }

    #[test]
    fn huge_products_keep_their_sign() {
        let a: BigInt = (BigInt::from(1) << (TRANSFORM_BITS + 5)) / 7;
        assert_eq!(big_product(&-&a, &(&a + 1)), -&a * (&a + 1));
    }
}
