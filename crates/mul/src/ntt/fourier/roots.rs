//! Complex roots of unity, each within `1.5·2^-53` of the truth.
//!
//! They are made in 62-bit fixed point and rounded once, so the error bound does not rest on any
//! library's sine. A generator is within `4·2^-62` and a product adds `2^-62`. An entry has at most
//! 80 factors, which makes `0.8·2^-53`, and rounding it to doubles adds less than `0.71·2^-53`.

use std::sync::OnceLock;

/// The longest transform, in doubles, for which that count of factors holds.
pub(in crate::ntt) const LONGEST: usize = 1 << 28;

const POINT: u32 = 62;

#[derive(Clone, Copy)]
struct Fixed(i64, i64);

impl Fixed {
    fn times(self, other: Self) -> Self {
        let [a, b, c, d] = [self.0, self.1, other.0, other.1].map(i128::from);
        let round = |x: i128| ((x + (1 << (POINT - 1))) >> POINT) as i64;
        Self(round(a * c - b * d), round(a * d + b * c))
    }

    fn to_doubles(self) -> [f64; 2] {
        [self.0, self.1].map(|x| x as f64 / (1u64 << POINT) as f64)
    }
}

/// Entry `k` is `i^(1/2^k)`, by the half-angle formulas with one more bit.
fn generators() -> impl Iterator<Item = Fixed> {
    let halve = |&(cosine, sine): &(u128, u128)| {
        let cosine = (((2 << POINT) + cosine) << POINT).isqrt();
        Some((cosine, (sine << POINT) / cosine))
    };
    let angles = std::iter::successors(Some((0, 2 << POINT)), halve);
    angles.map(|(cosine, sine)| Fixed(cosine.div_ceil(2) as i64, sine.div_ceil(2) as i64))
}

/// `w`, `w^2` and `w^3`, for a block that is modulo `x^n - w^4`.
pub(super) type Powers = [[f64; 2]; 3];

/// The powers for each block that is `depth` halvings from `x^N - i`, built on first use.
pub(super) fn level(depth: usize) -> &'static [Powers] {
    const DEPTHS: usize = LONGEST.ilog2() as usize - 4;
    static LEVELS: [OnceLock<Vec<Powers>>; DEPTHS] = [const { OnceLock::new() }; DEPTHS];
    LEVELS[depth].get_or_init(|| {
        let generators: Vec<_> = generators().take(depth + 3).collect();
        let mut roots = Vec::with_capacity(1 << depth);
        roots.push(generators[depth + 2]);
        for &generator in &generators[1..=depth] {
            for index in 0..roots.len() {
                roots.push(generator.times(roots[index]));
            }
        }
        let powers = |w: Fixed| [w, w.times(w), w.times(w).times(w)].map(Fixed::to_doubles);
        roots.into_iter().map(powers).collect()
    })
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    /// `w^(2^squarings)`, to 200 bits.
    fn raise(w: [BigInt; 2], squarings: usize) -> [BigInt; 2] {
        (0..squarings).fold(w, |[a, b], _| [(&a * &a - &b * &b) >> 200, (a * b) >> 199])
    }

    /// An error grows by the exponent when a root is raised to `i`.
    fn error(w: [BigInt; 2], squarings: usize) -> f64 {
        let [a, b] = raise(w, squarings);
        let small = |x: BigInt| i128::try_from(x >> 100).unwrap() as f64 / 2f64.powi(100);
        small(a).hypot(small(b - (BigInt::from(1) << 200))) / 2f64.powi(squarings as i32)
    }

    #[test]
    fn roots_are_as_exact_as_the_bound_assumes() {
        for (k, Fixed(a, b)) in generators().take(LONGEST.ilog2() as usize).enumerate() {
            let w = [a, b].map(|x| BigInt::from(x) << (200 - POINT));
            assert!(error(w, k) <= 4.0 / 2f64.powi(62), "generator {k}");
        }
        for [w, square, _] in level(9) {
            let exact = |x: f64| BigInt::from((x * 2f64.powi(120)) as i128) << 80;
            assert!(error(w.map(exact), 11) <= 1.5 / 2f64.powi(53));
            assert!(error(square.map(exact), 10) <= 1.5 / 2f64.powi(53));
        }
    }
}
