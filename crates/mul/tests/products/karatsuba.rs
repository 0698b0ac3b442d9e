//! The three forms of Karatsuba's method: their results, their counts and their limits.

use polycert_mul::{Algorithm, NoLog, Options, Rule, Side, Tree, karatsuba, multiply};
use polycert_poly::Polynomial;
use polycert_ring::{Counting, Error, NoEquality, Opaque, WordResidues};

use crate::{Random, matrices, words};

pub const FORMS: [Algorithm; 3] = [
    Algorithm::Karatsuba,
    Algorithm::KaratsubaDense,
    Algorithm::KaratsubaEvenOdd,
];

pub fn options(algorithm: Algorithm, threshold: usize) -> Options {
    let mut options = Options::from(algorithm);
    options.threshold = threshold;
    options
}

fn ones(ring: &WordResidues, exponents: impl IntoIterator<Item = u64>) -> Polynomial<u64> {
    Polynomial::from_terms(ring, exponents.into_iter().map(|exponent| (exponent, 1))).unwrap()
}

#[test]
fn every_pair_of_lengths_and_any_threshold() {
    let (mut random, ring) = (Random::new(1), words(12));
    for (m, n) in (0..24).flat_map(|m| (0..24).chain([200]).map(move |n| (m, n))) {
        let (f, g) = (
            random.residues(&ring, (3 * m, m + 1)),
            random.residues(&ring, (3 * n, n + 1)),
        );
        let expected = f.schoolbook(&ring, &g).unwrap();
        for (algorithm, threshold) in FORMS
            .into_iter()
            .flat_map(|a| [0, 1, 3, 18].map(|t| (a, t)))
        {
            let product = multiply(&ring, &f, &g, &options(algorithm, threshold), &mut NoLog);
            assert_eq!(product, Ok((expected.clone(), algorithm)));
        }
    }
}

#[test]
fn even_odd_needs_no_equality_and_is_right_for_any_fuel() {
    let (mut random, ring) = (Random::new(2), matrices());
    for fuel in 0..7 {
        let [f, g] =
            [21, 13].map(|length| (0..length).map(|_| random.matrix()).collect::<Vec<_>>());
        let [left, right] =
            [&f, &g].map(|list| list.iter().cloned().map(Opaque).collect::<Vec<_>>());
        let product = karatsuba::even_odd(&NoEquality(&ring), &left, &right, fuel, 0, &mut NoLog);
        let product = product.unwrap().into_iter().map(|entry| entry.0).collect();
        let [f, g, product] = [f, g, product].map(|list| Polynomial::from_dense(&ring, list));
        assert_eq!(product, f.schoolbook(&ring, &g).unwrap());
        assert_ne!(product, g.schoolbook(&ring, &f).unwrap());
    }
}

#[test]
fn each_doubling_takes_three_times_the_products() {
    let ring = Counting::new(words(99_991));
    for levels in 0..7 {
        let f = vec![1; 1 << levels];
        karatsuba::dense(&ring, &f, &f, 2, &mut NoLog).unwrap();
        assert_eq!(ring.counts().multiplications, 3u64.pow(levels));
        for fuel in 0..=levels {
            ring.reset();
            karatsuba::even_odd(&ring, &f, &f, fuel as usize, 2, &mut NoLog).unwrap();
            assert_eq!(
                ring.counts().multiplications,
                3u64.pow(fuel) * 4u64.pow(levels - fuel)
            );
        }
        ring.reset();
    }
}

#[test]
fn the_sparse_form_follows_the_cases_of_the_paper() {
    use Side::{Left, Right};
    let split = |at| Rule::Split { at };
    let pad = |side, degree| Rule::Pad { side, degree };
    let peel = |side| Rule::Peel { side };
    let cases: [(&[u64], &[u64], &[Rule]); 9] = [
        // EE, and GE on either side.
        (&[0, 8], &[1, 8], &[split(4)]),
        (&[0, 5], &[1, 8], &[pad(Left, 8), split(4)]),
        (&[1, 8], &[0, 5], &[pad(Right, 8), split(4)]),
        // The four cases of GO, and the last one mirrored.
        (&[0, 8], &[8, 9], &[peel(Right), split(4)]),
        (&[0, 5], &[8, 9], &[peel(Right), pad(Left, 8), split(4)]),
        (&[0, 8], &[3, 9], &[peel(Right), pad(Right, 8), split(4)]),
        (
            &[0, 5],
            &[3, 9],
            &[peel(Right), pad(Right, 8), pad(Left, 8), split(4)],
        ),
        (
            &[3, 9],
            &[0, 5],
            &[peel(Left), pad(Left, 8), pad(Right, 8), split(4)],
        ),
        // EO.
        (&[8, 9], &[8, 9], &[peel(Left), peel(Right), split(4)]),
    ];
    let ring = words(7);
    for (f, g, rules) in cases {
        let [f, g] = [f, g].map(|exponents| ones(&ring, exponents.iter().copied()));
        let mut tree = Tree::new(usize::MAX, usize::MAX);
        karatsuba::sparse(&ring, &f, &g, 2, &mut tree).unwrap();
        let path = tree.into_steps().into_iter().rev().map(|step| step.rule);
        assert_eq!(path.take(rules.len()).collect::<Vec<_>>(), rules);
    }
}

#[test]
fn the_default_threshold_is_eighteen_terms() {
    let ring = words(7);
    for (terms, is_leaf) in [(17, true), (18, false)] {
        let (f, g) = (ones(&ring, 0..terms), ones(&ring, 0..100));
        let mut tree = Tree::new(usize::MAX, usize::MAX);
        multiply(&ring, &f, &g, &Algorithm::Karatsuba.into(), &mut tree).unwrap();
        assert_eq!(tree.into_steps().len() == 1, is_leaf);
    }
}

#[test]
fn huge_exponents_take_few_steps() {
    let (mut random, ring, huge) = (Random::new(3), words(99_991), 1_000_000_000_000);
    for threshold in [0, 18] {
        let (f, mut tree) = (ones(&ring, [huge]), Tree::new(usize::MAX, usize::MAX));
        let product = karatsuba::sparse(&ring, &f, &f, threshold, &mut tree).unwrap();
        assert_eq!(
            (product, tree.into_steps().len()),
            (ones(&ring, [2 * huge]), 1)
        );
    }
    let shifted = ones(&ring, (0..40).map(|i| (1 << 62) + 2 * i));
    let scattered = random.residues(&ring, (30, u64::MAX / 2));
    let (top, low) = (
        ones(&ring, (0..20).map(|i| u64::MAX - 100 - i)),
        ones(&ring, 0..20),
    );
    for (f, g) in [(&shifted, &shifted), (&scattered, &shifted), (&top, &low)] {
        assert_eq!(
            karatsuba::sparse(&ring, f, g, 18, &mut NoLog),
            f.schoolbook(&ring, g)
        );
    }
}

#[test]
fn limits_are_errors() {
    let ring = words(7);
    let (huge, long) = (ones(&ring, [0, 1, 1 << 40]), ones(&ring, 0..3000));
    for &algorithm in Algorithm::ALL {
        let mut options = Options::from(algorithm);
        let overflow = multiply(
            &ring,
            &ones(&ring, [0, u64::MAX]),
            &huge,
            &options,
            &mut NoLog,
        );
        assert_eq!(overflow, Err(Error::ExponentOverflow));
        let is_dense = algorithm == Algorithm::Ntt || FORMS[1..].contains(&algorithm);
        let product = multiply(&ring, &huge, &huge, &options, &mut NoLog);
        assert_eq!(matches!(product, Err(Error::Limit(_))), is_dense);
        options.work_limit = 1000;
        let product = multiply(&ring, &long, &long, &options, &mut NoLog);
        assert!(matches!(product, Err(Error::Limit(_))), "{algorithm}");
        assert_eq!(algorithm.to_string().parse(), Ok(algorithm));
    }
    assert!("toom".parse::<Algorithm>().is_err());
}
