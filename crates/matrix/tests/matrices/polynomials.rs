use num_bigint::{BigInt, BigUint};
use polycert_matrix::{
    Algorithm, Coefficients, Error, Images, Matrix, Multiplication, Numbers, Options, Points,
    Polynomials, product,
};
use polycert_poly::{Polynomial, PolynomialRing};
use polycert_ring::{BigResidues, Integers, WordResidues};
use quickcheck::Gen;

use crate::{below, definition, generator, integer, polynomials};

/// Every valid combination, with Karatsuba's recursion run to the bottom.
fn all_options() -> Vec<Options> {
    let mut all = Vec::new();
    for &algorithm in Algorithm::ALL {
        for &polynomials in Polynomials::ALL {
            for &numbers in Numbers::ALL {
                let mut options = Options::from(algorithm);
                (options.polynomials, options.numbers, options.threshold) =
                    (polynomials, numbers, 1);
                let is_definite = algorithm != Algorithm::Auto && polynomials != Polynomials::Auto;
                if options.validate().is_ok() && (is_definite || numbers == Numbers::Auto) {
                    all.push(options);
                }
            }
        }
    }
    all
}

fn modular_options() -> [Options; 4] {
    let mut deep = Options::from(Algorithm::ModularStrassen);
    deep.cutoff = Some(1);
    [
        Algorithm::Modular.into(),
        Algorithm::ModularStrassen.into(),
        deep,
        Algorithm::Ntt.into(),
    ]
}

fn agree<R: Coefficients<Element: PartialEq>>(
    ring: &R,
    [rows, inner, columns, left_length, right_length]: [usize; 5],
    options: &[Options],
    mut coefficient: impl FnMut() -> BigInt,
) {
    let left = polynomials(ring, [rows, inner, left_length], &mut coefficient);
    let right = polynomials(ring, [inner, columns, right_length], &mut coefficient);
    let expected = definition(&PolynomialRing::new(ring), &left, &right);
    for &options in options {
        let found = Multiplication::new(ring, &left, &right, options)
            .unwrap()
            .run()
            .unwrap();
        let shape = [rows, inner, columns, left_length, right_length];
        assert!(found.product == expected, "{options:?} on {shape:?}");
    }
}

fn at_random(
    ring: &impl Coefficients<Element: PartialEq>,
    g: &mut Gen,
    bits: usize,
    rounds: usize,
) {
    for _ in 0..rounds {
        let shape = [5, 6, 5, 9, 14].map(|bound| below(g, bound) + usize::from(below(g, 8) > 0));
        let sparsity = 1 + below(g, 4);
        let coefficient = || {
            if below(g, sparsity) == 0 {
                integer(g, bits)
            } else {
                BigInt::ZERO
            }
        };
        agree(ring, shape, &all_options(), coefficient);
    }
}

const MODULI: [u64; 11] = [
    1,
    2,
    12,
    13,
    143,
    99991,
    (1 << 25) + 35,
    (1 << 50) - 27,
    (1 << 50) + 55,
    (1 << 61) - 1,
    u64::MAX,
];

#[test]
fn all_algorithms_agree_over_words() {
    let g = &mut generator(2);
    for modulus in MODULI {
        at_random(&WordResidues::new(modulus).unwrap(), g, 70, 10);
    }
}

#[test]
fn all_algorithms_agree_over_long_integers() {
    let g = &mut generator(3);
    for bits in [1, 20, 64, 65, 200] {
        at_random(&Integers, g, bits, 4);
    }
    for modulus in [BigUint::from(12u8), BigUint::from(10u8).pow(30)] {
        at_random(&BigResidues::new(modulus).unwrap(), g, 110, 4);
    }
    // These need more primes than the transform lists.
    agree(&Integers, [2, 3, 2, 3, 4], &modular_options(), || {
        integer(g, 3000)
    });
}

#[test]
fn the_largest_coefficients_fit_at_every_size() {
    for bits in (1..130).chain(390..410) {
        let largest: BigInt = (BigInt::from(1) << bits) - 1;
        for sign in [1, -1] {
            // The first 24 coefficients make the left factor.
            let mut signs = std::iter::repeat_n(1, 24).chain(std::iter::repeat(sign));
            agree(
                &Integers,
                [1, 8, 1, 3, 3],
                &[Algorithm::Modular.into(), Algorithm::Ntt.into()],
                || &largest * signs.next().unwrap(),
            );
        }
    }
    for modulus in MODULI {
        for coefficient in [modulus - 1, modulus / 2] {
            agree(
                &WordResidues::new(modulus).unwrap(),
                [3, 33, 5, 9, 9],
                &modular_options(),
                || coefficient.into(),
            );
        }
    }
}

#[test]
fn lengths_around_each_boundary_work() {
    let (ring, g) = (WordResidues::new(u64::MAX).unwrap(), &mut generator(4));
    for boundary in [4, 16, 32, 48, 64, 128, 256, 512, 1024] {
        for length in boundary - 1..=boundary + 1 {
            let shape = [1, 2, 1, length / 3 + 1, length - length / 3];
            agree(
                &ring,
                shape,
                &[Algorithm::Modular.into(), Algorithm::Ntt.into()],
                || integer(g, 64),
            );
        }
    }
    // Bands of rows, groups of entries, and shares of threads all end unevenly here.
    agree(&ring, [131, 9, 11, 2, 3], &modular_options(), || {
        integer(g, 64)
    });
}

fn images(ring: &impl Coefficients, algorithm: Algorithm) -> Images {
    let factor = polynomials(ring, [2, 2, 3], || 5.into());
    Multiplication::new(ring, &factor, &factor, algorithm.into())
        .unwrap()
        .run()
        .unwrap()
        .images
        .unwrap()
}

#[test]
fn a_ring_with_enough_points_is_its_own_image() {
    let own = images(&WordResidues::new(77).unwrap(), Algorithm::Modular);
    assert_eq!(
        (own.bound, own.moduli),
        (150u8.into(), vec![(77, Points::Consecutive(5))])
    );
    let lifted = images(&WordResidues::new(12).unwrap(), Algorithm::Modular).moduli;
    assert!(matches!(lifted[..], [(prime, Points::Consecutive(5))] if prime > 1 << 49));
    assert!(matches!(
        images(&Integers, Algorithm::Ntt).moduli[..],
        [(_, Points::Powers { order: 16, .. })]
    ));
}

#[test]
fn huge_degrees_are_sparse_work_or_a_limit() {
    let term = |exponent| Polynomial::monomial(&Integers, exponent, BigInt::from(1));
    let factor = |exponent| Matrix::from_fn(2, 2, |i, j| term(if i == j { exponent } else { 0 }));
    let far = factor(1_000_000_000_000);
    assert_eq!(
        product(&Integers, &far, &far).unwrap()[(0, 0)].exponents(),
        [0, 2_000_000_000_000]
    );
    for options in all_options() {
        for far in [&far, &factor(900_000_000), &factor(u64::MAX)] {
            match Multiplication::new(&Integers, far, far, options).and_then(|each| each.run()) {
                Ok(outcome) => assert_eq!(outcome.product, product(&Integers, far, far).unwrap()),
                Err(error) => assert!(matches!(
                    error,
                    Error::Ring(
                        polycert_ring::Error::Limit(_) | polycert_ring::Error::ExponentOverflow
                    )
                )),
            }
        }
    }
}

#[test]
fn auto_follows_the_operands() {
    let ring = WordResidues::new(99991).unwrap();
    let chosen = |factor: &Matrix<_>| {
        let product = Multiplication::new(&ring, factor, factor, Options::default()).unwrap();
        (product.options().algorithm, product.options().polynomials)
    };
    let dense = |order, length| chosen(&polynomials(&ring, [order, order, length], || 5.into()));
    assert_eq!(dense(96, 64).0, Algorithm::Ntt);
    assert_eq!(dense(4, 2000), (Algorithm::Standard, Polynomials::Fft));
    let sparse = Matrix::from_fn(16, 16, |i, j| {
        Polynomial::monomial(&ring, (1000 * i * j) as u64, 1)
    });
    assert_eq!(chosen(&sparse), (Algorithm::Standard, Polynomials::Tuned));
}

#[test]
fn choices_without_effect_are_refused() {
    let mut options = Options::from(Algorithm::Ntt);
    options.polynomials = Polynomials::Karatsuba;
    assert!(options.validate().is_err());
    (options.algorithm, options.cutoff) = (Algorithm::Standard, Some(4));
    assert!(options.validate().is_err());
    options.algorithm = Algorithm::Strassen;
    assert!(options.validate().is_ok());
    (options.polynomials, options.numbers) = (Polynomials::Fft, Numbers::Standard);
    assert!(options.validate().is_err());
}
