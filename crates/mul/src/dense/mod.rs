//! Products of lists over Z/m and Z: schoolbook kernels for short ones, the transform for the rest.
//!
//! Costs are nanoseconds on the benchmark machine, fitted to timings on both sides of each cut-off.

mod accumulator;
mod doubles;
mod euclid;
mod integers;
mod words;

pub(crate) use accumulator::Accumulator;
pub use euclid::WORD_KERNELS;
pub(crate) use integers::{
    are_small, choose_for_integers, from_double_word, integer_schoolbook, pair_cost, to_small,
};
pub use integers::{big_product, integer_product, integer_product_cost};
pub(crate) use words::{WideSum, choose_for_words, word_schoolbook};
pub use words::{word_product, word_product_cost};

use crate::Algorithm;

/// No transform is quicker than this, so cheaper products skip its estimate.
const TRANSFORM_FLOOR: f64 = 600.0;

/// The method for a dense product.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub algorithm: Algorithm,
    pub cost: f64,
    /// Over Z, the bits of each factor's largest coefficient, which take a pass to find.
    pub bits: [u64; 2],
}

impl Choice {
    pub fn new(algorithm: Algorithm, cost: f64) -> Self {
        Self {
            algorithm,
            cost,
            bits: [0; 2],
        }
    }
}

fn cheaper(schoolbook: f64, transform: impl FnOnce() -> f64) -> Choice {
    match (schoolbook > TRANSFORM_FLOOR).then(transform) {
        Some(transform) if transform < schoolbook => Choice::new(Algorithm::Ntt, transform),
        _ => Choice::new(Algorithm::Schoolbook, schoolbook),
    }
}

/// The pairs of coefficients whose degrees add up to `degree`.
fn diagonal<'a, T>(f: &'a [T], g: &'a [T], degree: usize) -> impl Iterator<Item = (&'a T, &'a T)> {
    let top = degree.min(g.len() - 1);
    f[degree - top..].iter().zip(g[..=top].iter().rev())
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use polycert_ring::{Integers, WordResidues};

    use super::*;
    use crate::karatsuba::schoolbook;
    use crate::simd::tests::on_each_backend;
    use crate::testing::Random;

    const LENGTHS: [(usize, usize); 7] = [
        (1, 1),
        (1, 70),
        (2, 31),
        (8, 8),
        (32, 33),
        (64, 64),
        (40, 97),
    ];

    #[test]
    fn words_are_exact_up_to_each_kernels_bound() {
        let mut random = Random::new(6);
        on_each_backend(|| {
            for modulus in [
                1,
                2,
                3,
                1 << 22,
                1 << 23,
                1 << 24,
                1 << 25,
                1 << 26,
                1 << 61,
                1 << 62,
                u64::MAX,
            ] {
                let ring = WordResidues::new(modulus).unwrap();
                for (m, n) in LENGTHS {
                    let any = [m, n].map(|length| random.residues(modulus, length));
                    for [f, g] in [any, [m, n].map(|length| vec![modulus - 1; length])] {
                        assert_eq!(
                            Ok(word_schoolbook(&ring, &f, &g)),
                            schoolbook(&ring, &f, &g)
                        );
                    }
                }
            }
        });
    }

    #[test]
    fn integers_are_exact_up_to_each_kernels_bound() {
        on_each_backend(|| {
            for (bits, (m, n)) in [1, 22, 23, 24, 25, 26, 60, 61, 63, 64, 65, 128]
                .into_iter()
                .flat_map(|bits| LENGTHS.map(|lengths| (bits, lengths)))
            {
                let top: BigInt = (BigInt::from(1) << bits) - 1;
                let f = vec![top.clone(); m];
                for period in [1, 3, usize::MAX] {
                    let signed = |i: usize| {
                        if (i + 1).is_multiple_of(period) {
                            -&top
                        } else {
                            top.clone()
                        }
                    };
                    let g: Vec<_> = (0..n).map(signed).collect();
                    assert_eq!(
                        Ok(integer_schoolbook(&f, &g, [bits; 2])),
                        schoolbook(&Integers, &f, &g)
                    );
                }
            }
        });
    }
}
