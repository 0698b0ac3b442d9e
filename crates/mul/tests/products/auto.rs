//! The automatic choice, on shapes and rings that reach each of its paths.

use std::fmt::Debug;

use polycert_mul::{
    Algorithm, NoLog, Options, big_product, multi_product, multiply, multiply_multi,
};
use polycert_poly::{MultiPolynomial, Polynomial};
use polycert_ring::{
    BigInt, BigResidues, BigUint, DecidableEq, Error, Integers, NumberSystem, Result, Ring,
    WordResidues,
};

use crate::{Random, matrices, words};

/// Terms and a bound on exponents: tiny, dense, with gaps, sparse, and scattered.
const SHAPES: [(u64, u64); 8] = [
    (0, 1),
    (2, 3),
    (9, 9),
    (400, 70),
    (150, 300),
    (90, 40_000),
    (100, 3_000_000),
    (70, 1 << 62),
];

fn check_shapes<E: Clone + Debug + PartialEq + 'static, R: DecidableEq<Element = E>>(
    ring: &R,
    coefficient: impl Fn(&mut Random) -> E,
) {
    let mut random = Random::new(7);
    for (index, &left) in SHAPES.iter().enumerate() {
        for right in [left, SHAPES[(index + 3) % SHAPES.len()]] {
            let [f, g] = [left, right].map(|shape| random.polynomial(ring, shape, &coefficient));
            assert_eq!(polycert_mul::product(ring, &f, &g), f.schoolbook(ring, &g));
        }
    }
}

#[test]
fn over_words() {
    for modulus in [1, 2, 12, 99_991, (1 << 32) + 1, (1 << 61) - 1, u64::MAX] {
        check_shapes(&words(modulus), |random| random.below(modulus));
        check_shapes(&words(modulus), |_| modulus - 1);
    }
}

#[test]
fn over_integers_and_big_moduli() {
    for limbs in [1, 2, 9] {
        check_shapes(&Integers, |random| random.integer(limbs));
    }
    for bits in [10, 60, 61, 63] {
        check_shapes(&Integers, |_| (BigInt::from(1) << bits) - 1);
    }
    for modulus in [
        BigUint::from(6u8),
        BigUint::from(1u8) << 64,
        BigUint::from(6u8).pow(100),
    ] {
        let ring = BigResidues::new(modulus).unwrap();
        check_shapes(&ring, |random| ring.residue(&random.integer(5)));
    }
}

#[test]
fn over_a_ring_that_does_not_commute() {
    let ring = matrices();
    check_shapes(&ring, Random::matrix);
    let f = Random::new(8).polynomial(&ring, (9, 9), Random::matrix);
    let forced = multiply(&ring, &f, &f, &Algorithm::Ntt.into(), &mut NoLog);
    assert!(matches!(forced, Err(Error::Unsupported(_))));
}

/// Z/m, with each element stored as its negative.
struct Negated(WordResidues);

impl Ring for Negated {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        self.0.neg(&1)
    }

    fn neg(&self, a: &u64) -> u64 {
        self.0.neg(a)
    }

    fn add(&self, a: &u64, b: &u64) -> Result<u64> {
        self.0.add(a, b)
    }

    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        self.0.mul(&self.neg(a), b)
    }

    fn number_system(&self) -> Option<NumberSystem> {
        self.0.number_system()
    }

    fn to_ratio(&self, a: &u64) -> Option<(BigInt, BigInt)> {
        self.0.to_ratio(&self.neg(a))
    }
}

impl DecidableEq for Negated {
    fn equal(&self, a: &u64, b: &u64) -> bool {
        a == b
    }
}

#[test]
fn over_residues_in_another_representation() {
    check_shapes(&Negated(words(1000)), |random| random.below(1000));
}

#[test]
fn the_choice_follows_density_after_shifts_and_steps() {
    let (mut random, ring) = (Random::new(9), words(99_991));
    let dense = random.residues(&ring, (3000, 1000));
    let spaced = dense
        .terms()
        .map(|(exponent, &a)| (1_000_000_000_007 + 999_983 * exponent, a));
    let spaced = Polynomial::from_terms(&ring, spaced).unwrap();
    let sparse = random.residues(&ring, (100, 1_000_000));
    for (f, expected) in [
        (dense, Algorithm::Ntt),
        (spaced, Algorithm::Ntt),
        (sparse, Algorithm::Schoolbook),
    ] {
        let product = multiply(&ring, &f, &f, &Options::default(), &mut NoLog);
        assert_eq!(product, Ok((f.schoolbook(&ring, &f).unwrap(), expected)));
    }
}

#[test]
fn the_transform_reads_lists_with_gaps() {
    let mut random = Random::new(10);
    for modulus in [99_991, u64::MAX] {
        let ring = words(modulus);
        for missing in [0, 1, 255, 256, 700, 1499] {
            let terms = (0..1500).map(|i| {
                (
                    i,
                    if i == missing {
                        0
                    } else {
                        1 + random.below(modulus - 1)
                    },
                )
            });
            let f = Polynomial::from_terms(&ring, terms).unwrap();
            let g = random.residues(&ring, (60, 1 + missing * 9));
            let product = multiply(&ring, &f, &g, &Algorithm::Ntt.into(), &mut NoLog).unwrap();
            assert_eq!(product, (f.schoolbook(&ring, &g).unwrap(), Algorithm::Ntt));
        }
    }
}

#[test]
fn the_transform_gives_only_the_terms_of_lists_that_are_mostly_gaps() {
    fn check<R: DecidableEq<Element = BigInt>>(ring: &R, limbs: usize) {
        let mut random = Random::new(14);
        for (lowest, step) in [(0, 1), (5, 3)] {
            let coefficient = |random: &mut Random| ring.integer(&random.integer(limbs)).unwrap();
            let [f, g] = [(); 2].map(|()| {
                let f = random.polynomial(ring, (50, 5000), coefficient);
                let terms = f.terms().map(|(e, a)| (lowest + step * e, a.clone()));
                Polynomial::from_terms(ring, terms).unwrap()
            });
            let product = multiply(ring, &f, &g, &Algorithm::Ntt.into(), &mut NoLog).unwrap();
            assert_eq!(product, (f.schoolbook(ring, &g).unwrap(), Algorithm::Ntt));
        }
    }
    check(&Integers, 1);
    check(&Integers, 9);
    check(&BigResidues::new(BigUint::from(6u8).pow(30)).unwrap(), 2);
}

#[test]
fn crowded_windows_of_a_sparse_product() {
    let ring = words(99_991);
    // Two far clusters: most pairs share a few keys, and the table must grow for the rest.
    let exponents = (0..150).flat_map(|i| [i, (1 << 40) + i * i * i]);
    let f = Polynomial::from_terms(&ring, exponents.map(|exponent| (exponent, 3))).unwrap();
    assert_eq!(
        polycert_mul::product(&ring, &f, &f),
        f.schoolbook(&ring, &f)
    );
}

fn multi<R: DecidableEq>(
    ring: &R,
    random: &mut Random,
    (variables, terms, bound): (usize, usize, u64),
) -> MultiPolynomial<R::Element> {
    let mut term = |_| {
        let monomial: Vec<_> = (0..variables).map(|_| random.below(bound)).collect();
        (monomial, ring.integer(&random.integer(1)).unwrap())
    };
    MultiPolynomial::from_terms(ring, variables, (0..terms).map(&mut term)).unwrap()
}

#[test]
fn in_several_variables_with_keys_of_every_width() {
    let mut random = Random::new(11);
    let (small, big) = (
        words(12),
        BigResidues::new(BigUint::from(6u8).pow(30)).unwrap(),
    );
    let dense = [(0, 1, 1), (1, 90, 50), (2, 300, 12), (3, 200, 5)];
    let sparse = [
        (5, 60, 9),
        (2, 60, 1 << 31),
        (2, 60, 1 << 63),
        (30, 40, 4),
        (200, 20, 2),
    ];
    for shape in dense.into_iter().chain(sparse) {
        let [f, g] = [(); 2].map(|()| multi(&small, &mut random, shape));
        assert_eq!(multi_product(&small, &f, &g), f.schoolbook(&small, &g));
        for &algorithm in Algorithm::ALL.iter().filter(|_| dense.contains(&shape)) {
            let product = multiply_multi(&small, &f, &g, &algorithm.into()).unwrap().0;
            assert_eq!(Ok(product), f.schoolbook(&small, &g));
        }
        let [f, g] = [(); 2].map(|()| multi(&Integers, &mut random, shape));
        assert_eq!(
            multi_product(&Integers, &f, &g),
            f.schoolbook(&Integers, &g)
        );
        let [f, g] = [(); 2].map(|()| multi(&big, &mut random, shape));
        assert_eq!(multi_product(&big, &f, &g), f.schoolbook(&big, &g));
    }
}

#[test]
fn bad_factors_in_several_variables_are_errors() {
    let (mut random, ring) = (Random::new(12), words(99_991));
    let (f, g) = (
        multi(&ring, &mut random, (2, 9, 9)),
        multi(&ring, &mut random, (3, 9, 9)),
    );
    assert!(matches!(
        multi_product(&ring, &f, &g),
        Err(Error::Invalid(_))
    ));
    let top = MultiPolynomial::from_terms(&ring, 2, [([0, u64::MAX], 1)]).unwrap();
    assert_eq!(multi_product(&ring, &f, &top), Err(Error::ExponentOverflow));
}

#[test]
fn lists_on_both_sides_of_the_cut_offs() {
    let mut random = Random::new(13);
    for length in (0..130).step_by(3) {
        // The last two moduli are either side of a sum of `length` products fitting a word.
        let edge = (u64::MAX / length.max(2) as u64).isqrt();
        for modulus in [99_991, u64::MAX, edge + 1, edge + 2] {
            let (ring, f) = (words(modulus), vec![modulus - 1; length]);
            let overlaps = (1..2 * length).map(|k| k.min(2 * length - k) as u64);
            assert_eq!(
                polycert_mul::word_product(&ring, &f, &f),
                overlaps.collect::<Vec<_>>()
            );
        }
        let f: Vec<_> = (0..length / 3)
            .map(|_| random.integer(1 + length % 4))
            .collect();
        let square = Polynomial::from_dense(&Integers, polycert_mul::integer_product(&f, &f));
        let f = Polynomial::from_dense(&Integers, f);
        assert_eq!(Ok(square), f.schoolbook(&Integers, &f));
    }
    for limbs in (1..900).step_by(37) {
        let (a, b) = (random.integer(limbs), random.integer(2 * limbs));
        assert_eq!(big_product(&a, &b), &a * &b);
    }
}

#[test]
fn merging_agrees_with_the_schoolbook_product() {
    let mut random = Random::new(13);
    for (limbs, terms) in [(1, 1), (1, 8), (2, 5), (5, 3), (40, 2)] {
        let [f, g] = [terms, 60].map(|count| {
            let term = |_| {
                (
                    [(); 3].map(|()| random.below(4)),
                    random.integer(limbs) >> (64 * random.below(2)),
                )
            };
            MultiPolynomial::from_terms(&Integers, 3, (0..count).map(term)).unwrap()
        });
        // The second product has sums that cancel.
        let conjugate = f
            .terms()
            .map(|(m, c)| (m, if m[0] % 2 == 0 { c.clone() } else { -c }));
        for g in [
            g,
            MultiPolynomial::from_terms(&Integers, 3, conjugate).unwrap(),
        ] {
            let merged = polycert_mul::merged_product(&g, &f, |a| a);
            assert_eq!(
                merged,
                f.schoolbook(&Integers, &g).ok().filter(|_| !f.is_zero())
            );
        }
    }
}
