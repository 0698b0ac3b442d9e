//! The transform against plain arithmetic, at the edges of each shape and bound.

use num_bigint::BigInt;
use polycert_ring::{Integers, WordResidues};

use super::images::Moduli;
use super::{Extent, IntegerTransform, WordTransform, integers, prime, words};
use crate::karatsuba::schoolbook;
use crate::simd::tests::on_each_backend;
use crate::testing::Random;

const MODULI: [u64; 12] = [
    1,
    2,
    12,
    99_991,
    998_244_353,
    1 << 32,
    (1 << 50) - 1,
    1 << 50,
    (1 << 61) - 1,
    1 << 63,
    u64::MAX - 58,
    u64::MAX,
];

fn ring(modulus: u64) -> WordResidues {
    WordResidues::new(modulus).unwrap()
}

fn check_words(modulus: u64, f: &[u64], g: &[u64]) {
    let ring = ring(modulus);
    let (product, expected) = (
        words::product(&ring, f.into(), g.into()),
        schoolbook(&ring, f, g).unwrap(),
    );
    assert!(
        product == expected,
        "modulus {modulus}, lengths {} and {}",
        f.len(),
        g.len()
    );
}

/// For products too long for the schoolbook; the modulus should be a large prime.
fn check_by_evaluation(modulus: u64, f: &[u64], g: &[u64]) {
    let ring = ring(modulus);
    let product = words::product(&ring, f.into(), g.into());
    for point in [12_345, 67_891] {
        let value = |f: &[u64]| {
            f.iter()
                .rfold(0, |sum, &a| ring.sum(ring.product(sum, point), a))
        };
        let lengths = (f.len(), g.len());
        assert_eq!(
            value(&product),
            ring.product(value(f), value(g)),
            "{modulus}, {lengths:?}"
        );
    }
}

#[test]
fn words_of_every_short_length() {
    let mut random = Random::new(2);
    on_each_backend(|| {
        for length in 1..=140 {
            let modulus = MODULI[length % MODULI.len()];
            let f = random.residues(modulus, length);
            for other in [1, 2, length / 2 + 1, length, length + 1] {
                check_words(modulus, &f, &random.residues(modulus, other));
            }
            check_words(modulus, &f, &f);
        }
    });
}

#[test]
fn words_with_extreme_coefficients_around_powers_of_two() {
    on_each_backend(|| {
        for modulus in MODULI {
            for length in [63, 64, 65, 128, 129] {
                // The largest residue, and the two that are furthest from zero.
                let extremes = [modulus - 1, modulus / 2, (modulus / 2 + 1) % modulus];
                for (a, b) in [(0, 0), (1, 1), (1, 2)] {
                    check_words(
                        modulus,
                        &vec![extremes[a]; length],
                        &vec![extremes[b]; length],
                    );
                }
            }
        }
    });
}

#[test]
fn words_on_both_sides_of_each_count_of_primes() {
    for (length, primes) in [(64, 1), (64, 2), (600, 1), (600, 2)] {
        let capacity: f64 = (0..primes)
            .map(|index| prime::value(index) as f64)
            .product();
        for share in [0.49, 0.4989, 0.4991, 0.51, 0.7, 0.949, 0.951, 1.01] {
            let half = (share * capacity / length as f64).sqrt() as u64;
            // A positive product defeats the lift from below, and a negative one just passes it.
            for other in [half, half + 1] {
                check_words(2 * half + 1, &vec![half; length], &vec![other; length]);
            }
        }
    }
}

#[test]
fn words_with_random_coefficients_as_one_prime_runs_out() {
    let mut random = Random::new(3);
    for step in 0..24 {
        let modulus = 2_800_000 + 110_000 * step;
        check_words(
            modulus,
            &random.residues(modulus, 600),
            &random.residues(modulus, 600),
        );
    }
}

#[test]
fn words_at_every_truncation_and_lopsided() {
    let mut random = Random::new(4);
    for total in (1024..4200).step_by(31) {
        for left in [total / 2, total / 3, total / 9, 40] {
            // The first needs the estimate alone, and the second a prime too.
            for modulus in [99_991, 998_244_353] {
                let f = random.residues(modulus, left);
                check_by_evaluation(modulus, &f, &random.residues(modulus, total - left));
            }
        }
    }
}

#[test]
fn long_words_on_two_threads() {
    let mut random = Random::new(5);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(2)
        .build()
        .unwrap();
    for (m, n) in [
        (65_537, 65_537),
        (90_000, 77_777),
        (131_072, 131_000),
        (200_000, 700),
    ] {
        for modulus in [99_991, (1 << 61) - 1] {
            let (f, g) = (random.residues(modulus, m), random.residues(modulus, n));
            pool.install(|| check_by_evaluation(modulus, &f, &g));
        }
    }
    let f = random.residues(99_991, 40_000);
    on_each_backend(|| check_by_evaluation(99_991, &f, &f));
}

fn check_integers(f: &[BigInt], g: &[BigInt]) {
    let (product, expected) = (
        integers::product(f.into(), g.into(), [f, g].map(|list| Extent::of(list).bits)),
        schoolbook(&Integers, f, g).unwrap(),
    );
    assert!(
        product == expected,
        "{:?} by {:?}",
        Extent::of(f),
        Extent::of(g)
    );
}

#[test]
fn integers_of_every_size_and_sign() {
    let mut random = Random::new(6);
    let sizes = (0..=420)
        .step_by(7)
        .chain([48, 64, 65, 96, 128, 192, 256, 768, 769, 1500, 4096]);
    on_each_backend(|| {
        for bits in sizes.clone() {
            let f = random.integers(bits, 9);
            check_integers(&f, &random.integers(bits, 12));
            check_integers(&f, &random.integers(5, 3));
            check_integers(&random.integers(130, 1), &f);
            let largest = vec![(BigInt::from(1) << bits) - 1; 16];
            check_integers(&largest, &largest);
            check_integers(&largest, &largest.iter().map(|a| -a).collect::<Vec<_>>());
        }
    });
}

#[test]
fn integers_of_mixed_sizes() {
    let mut random = Random::new(7);
    for length in [2, 33, 200] {
        let mut coefficient = |_| {
            let bits = [0, 1, 64, 700][random.below(4) as usize];
            random.integer(bits)
        };
        let all: Vec<_> = (0..2 * length).map(&mut coefficient).collect();
        check_integers(&all[..length], &all[length..]);
    }
    for (m, n) in [
        (100_000, 100_000),
        (64 * 1024, 64 * 1025),
        (3_000_000, 20_000),
    ] {
        check_integers(&[random.integer(m)], &[random.integer(n)]);
    }
}

#[test]
fn shared_word_spectra_give_sums_of_products() {
    let mut random = Random::new(8);
    on_each_backend(|| {
        for (index, modulus) in MODULI.into_iter().enumerate() {
            let (m, n, terms) = [(1, 1, 1), (64, 64, 16), (70, 100, 8)][index % 3];
            let (ring, mut expected) = (ring(modulus), vec![0; m + n - 1]);
            let transform = WordTransform::new(&ring, m, n, terms);
            let mut spectra = Vec::new();
            for term in 0..terms {
                let (f, g) = (random.residues(modulus, m - term), vec![modulus / 2; n]);
                for (sum, a) in expected.iter_mut().zip(schoolbook(&ring, &f, &g).unwrap()) {
                    *sum = ring.sum(*sum, a);
                }
                spectra.push((transform.forward(&f), transform.forward(&g)));
            }
            let pairs: Vec<_> = spectra.iter().map(|(f, g)| (f, g)).collect();
            assert_eq!(transform.sum_of_products(&pairs), expected);
        }
    });
}

#[test]
fn shared_integer_spectra_give_sums_of_products() {
    let mut random = Random::new(9);
    for bits in [0, 20, 256, 2000] {
        let extent = Extent {
            length: 10,
            bits: bits as u64,
        };
        let transform = IntegerTransform::new(extent, extent, 11);
        let (mut expected, mut spectra) = (vec![BigInt::ZERO; 19], Vec::new());
        for term in 0..=10 {
            let (f, g) = (
                random.integers(bits, term),
                random.integers(bits >> (term % 3), 10),
            );
            for (sum, a) in expected
                .iter_mut()
                .zip(schoolbook(&Integers, &f, &g).unwrap())
            {
                *sum += a;
            }
            spectra.push((transform.forward_left(&f), transform.forward_right(&g)));
        }
        let pairs: Vec<_> = spectra.iter().map(|(f, g)| (f, g)).collect();
        assert_eq!(transform.sum_of_products(&pairs), expected);
    }
}

#[test]
fn the_estimate_stays_within_its_bound() {
    let mut random = Random::new(10);
    // The exact product of coefficients this large fits an `i128`, and is far from fitting a double.
    let (modulus, backend) = ((1 << 49) + 1, crate::simd::Backend::current());
    let half = modulus / 2;
    for (m, n) in [
        (5, 7),
        (17, 17),
        (300, 333),
        (512, 513),
        (1100, 1100),
        (3000, 40),
    ] {
        let alternating = |length| (0..length).map(|i| half + i % 2).collect::<Vec<_>>();
        for (f, g) in [
            (random.residues(modulus, m), random.residues(modulus, n)),
            (vec![half - 12_345; m], vec![half - 54_321; n]),
            (alternating(m as u64), alternating(n as u64)),
        ] {
            let signed = |&a: &u64| i128::from(a) - if a > half { i128::from(modulus) } else { 0 };
            let mut exact = vec![0; m + n - 1];
            for (i, a) in f.iter().map(signed).enumerate() {
                exact[i..]
                    .iter_mut()
                    .zip(&g)
                    .for_each(|(sum, b)| *sum += a * signed(b));
            }
            let [f, g] = [&f, &g].map(|coefficients| words::Words {
                coefficients: coefficients[..].into(),
                modulus,
            });
            let images = Moduli {
                primes: 0,
                estimated: true,
            }
            .product(backend, &f, Some(&g));
            let bound = words::worst(modulus, m).error(words::worst(modulus, n));
            for (&estimate, exact) in images.estimate.unwrap().iter().zip(exact) {
                assert!(
                    ((estimate as i128 - exact).abs() as f64) < bound / 2.0,
                    "{m}, {n}"
                );
            }
        }
    }
}

#[test]
fn words_as_each_choice_of_images_runs_out() {
    let mut random = Random::new(11);
    for length in [40, 513] {
        let choice = |modulus| {
            let bounds = words::worst(modulus, length);
            Moduli::choose(bounds, bounds)
        };
        let (mut modulus, mut changes) = (2, 0);
        while let Some(next) = u64::checked_add(modulus, modulus / 64 + 1) {
            if choice(modulus) != choice(next) {
                changes += 1;
                for modulus in [modulus, next] {
                    let (high, low) = (vec![modulus / 2; length], vec![modulus / 2 + 1; length]);
                    check_words(modulus, &high, &high);
                    check_words(modulus, &high, &low);
                    check_words(modulus, &random.residues(modulus, length), &low);
                }
            }
            modulus = next;
        }
        assert_eq!(changes, 4);
    }
}

#[test]
fn words_that_reach_into_the_imaginary_half() {
    let mut random = Random::new(13);
    for long in [4095, 4096, 4097, 4100, 4500, 5116, 5117, 5121] {
        check_by_evaluation(
            99_991,
            &random.residues(99_991, long),
            &random.residues(99_991, 3000),
        );
    }
}

#[test]
fn words_whose_large_coefficients_are_bunched() {
    let mut random = Random::new(14);
    // Small norms, and a sample that sees only small coefficients or only large ones.
    for modulus in [1 << 22, 1 << 44, u64::MAX] {
        for large in [0..0, 0..1, 1..9, 0..90, 500..600] {
            let mut f = random.residues(3, 600);
            f[large].fill(modulus / 2);
            check_words(modulus, &f, &f);
        }
    }
}
