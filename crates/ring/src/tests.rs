//! The law suite on every ring of this crate, and each fast path against the plain one.

use num_integer::Integer;
use num_traits::One;

use crate::laws::{self, Gen, below, cases, integer, integer_of};
use crate::*;

const WORD_MODULI: [u64; 9] = [
    1,
    2,
    6,
    8,
    99_991,
    1 << 32,
    (1 << 61) - 1,
    1 << 63,
    u64::MAX,
];

fn gaussian(g: &mut Gen) -> Gaussian {
    Gaussian::new(integer(g), integer(g))
}

fn images<R: Ring>(ring: &R) -> impl Fn(&mut Gen) -> R::Element {
    |g| ring.integer(&integer(g)).unwrap()
}

#[test]
fn integers_are_euclidean() {
    laws::euclidean(&Integers, integer);
    laws::euclidean(&&Integers, integer);
    laws::euclidean(&Counting::new(Integers), integer);
    laws::euclidean(&GaussianIntegers, gaussian);
}

#[test]
fn residues_are_commutative_rings() {
    for modulus in WORD_MODULI {
        let ring = WordResidues::new(modulus).unwrap();
        laws::commutative(&ring, images(&ring));
        laws::units(&ring, images(&ring));
    }
    for modulus in [
        BigUint::one(),
        BigUint::from(12u8),
        BigUint::one() << 64,
        BigUint::from(15u8).pow(40),
    ] {
        let ring = BigResidues::new(modulus).unwrap();
        laws::commutative(&ring, images(&ring));
        laws::units(&ring, images(&ring));
    }
}

#[test]
fn residues_modulo_a_prime_are_fields() {
    for prime in [2, 99_991, u64::MAX - 58] {
        let field = AsField(WordResidues::new(prime).unwrap());
        laws::field(&field, images(&field));
    }
    let field = AsField(BigResidues::new((BigUint::one() << 127) - 1u8).unwrap());
    laws::field(&field, images(&field));
    let field = AsField(Quotient::new(GaussianIntegers, Gaussian::new(7, 0)).unwrap());
    laws::field(&field, |g| field.0.reduce(&gaussian(g)).unwrap());
}

#[test]
fn quotients_are_commutative_rings() {
    for (re, im) in [(0, 1), (1, 1), (4, 0), (-6, 18)] {
        let ring = Quotient::new(GaussianIntegers, Gaussian::new(re, im)).unwrap();
        laws::commutative(&ring, |g| ring.reduce(&gaussian(g)).unwrap());
        laws::units(&ring, |g| ring.reduce(&gaussian(g)).unwrap());
    }
}

#[test]
fn matrices_are_rings() {
    for (modulus, order) in [(5, 0), (5, 1), (4, 2), (12, 3), (101, 5)] {
        let ring = MatrixRing::new(WordResidues::new(modulus).unwrap(), order);
        let sample = |g: &mut Gen| (0..order * order).map(|_| below(g, modulus)).collect();
        laws::ring(&ring, sample);
        laws::units(&ring, sample);
    }
    laws::ring_up_to(
        &NoEquality(Integers),
        |a, b| a.0 == b.0,
        |g| Opaque(integer(g)),
    );
}

#[test]
#[should_panic(expected = "the law")]
fn the_suite_refuses_a_false_field() {
    laws::field(&AsField(WordResidues::new(6).unwrap()), |g| below(g, 6));
}

#[test]
fn bad_arguments_are_errors() {
    assert!(WordResidues::new(0).is_err());
    assert!(BigResidues::new(BigUint::ZERO).is_err());
    assert!(Quotient::new(Integers, BigInt::ZERO).is_err());
    assert!(MatrixRing::new(Integers, 2).mul(&vec![], &vec![]).is_err());
    assert_eq!(
        Integers.divide(&3.into(), &2.into()),
        Err(Error::NotDivisible)
    );
}

#[test]
fn word_residues_agree_with_big_ones() {
    cases(2000, |g| {
        let random = (below(g, u64::MAX) >> below(g, 64)) + 1;
        let modulus = *g.choose(&[WORD_MODULI, [random; 9]].concat()).unwrap();
        let (word, big) = (
            WordResidues::new(modulus)?,
            BigResidues::new(modulus.into())?,
        );
        let bits = below(g, 2000);
        let (m, n) = (integer(g), integer_of(g, bits));
        let (a, b, x, y) = (
            word.residue(&m),
            word.residue(&n),
            big.residue(&m),
            big.residue(&n),
        );
        assert_eq!(BigInt::from(word.sum(a, b)), big.add(&x, &y)?);
        assert_eq!(BigInt::from(word.product(a, b)), big.mul(&x, &y)?);
        assert_eq!(
            word.try_inverse(&a)?.map(BigInt::from),
            big.try_inverse(&x)?
        );
        let ones = (BigInt::one() << bits) - 1;
        assert_eq!(BigInt::from(word.residue(&ones)), big.residue(&ones));
        let wide = u128::MAX - u128::from(a) * u128::from(b);
        assert_eq!(u128::from(word.reduce(wide)), wide % u128::from(modulus));
        Ok(())
    });
}

#[test]
fn exact_division_by_a_word_agrees_with_long_division() {
    cases(1000, |g| {
        let bits = 1 + below(g, 64);
        let (word, long) = (integer_of(g, bits), integer_of(g, 500));
        for n in [&long * &word, &long * &word + 1, &long * &word / 2, long] {
            let expected = (word != BigInt::ZERO && n.is_multiple_of(&word)).then(|| &n / &word);
            assert_eq!(Integers.try_divide(&n, &word)?, expected);
        }
        Ok(())
    });
}

fn assert_gcd(a: &BigInt, b: &BigInt) -> Result<()> {
    let (expected, bezout) = (a.gcd(b), Integers.bezout(a, b)?);
    assert_eq!(
        Integers.gcd_cofactors(a, b)?,
        Gcd::by_division(&Integers, expected.clone(), a, b)?
    );
    assert_eq!(bezout.gcd, expected);
    assert_eq!(&bezout.u * a + &bezout.v * b, expected);
    assert!(bezout.u.bits() <= b.bits() + 1);
    Ok(())
}

#[test]
fn integer_gcd_agrees_with_the_binary_algorithm() {
    cases(400, |g| {
        let [a, b, c] = [(); 3].map(|()| {
            let longest = 8 << below(g, 11);
            let bits = below(g, longest);
            integer_of(g, bits)
        });
        assert_gcd(&(&a * &c), &(&b * &c))?;
        assert_gcd(&a, &(&a + &b))
    });
}

#[test]
fn integer_gcd_handles_extreme_quotients() -> Result<()> {
    let (mut a, mut b) = (BigInt::one(), BigInt::one());
    for index in 0..6000 {
        (a, b) = (&a + b, a);
        if index % 397 == 0 {
            assert_gcd(&a, &b)?;
        }
    }
    let ones = |bits: u32| (BigInt::one() << bits) - 1;
    for i in [63, 64, 65, 127, 128, 129, 192, 1000, 4096] {
        for j in [1, 64, 128, 960, 4095, 4096] {
            assert_gcd(&ones(i), &ones(j))?;
            assert_gcd(&(ones(i) + 1), &ones(j))?;
        }
    }
    Ok(())
}

#[test]
fn long_gaussian_integers_round_like_short_ones() {
    cases(300, |g| {
        let [a, b] = [(); 2].map(|()| Gaussian::new(integer_of(g, 3), integer_of(g, 3)));
        let (ring, factor) = (
            GaussianIntegers,
            Gaussian::new(integer_of(g, 600), (BigInt::one() << 599) + 1),
        );
        let long = ring.div_rem(&ring.mul(&a, &factor)?, &ring.mul(&b, &factor)?);
        assert_eq!(
            long.map(|pair| pair.0),
            ring.div_rem(&a, &b).map(|pair| pair.0)
        );
        Ok(())
    });
}

#[test]
fn counting_tallies_each_kind_of_operation() -> Result<()> {
    let ring = Counting::new(Integers);
    let mut sum = ring.sub(&5.into(), &3.into())?;
    ring.clone().add_product(&mut sum, &2.into(), &5.into())?;
    ring.gcd_cofactors(&sum, &8.into())?;
    assert_eq!(
        ring.counts(),
        Counts {
            additions: 2,
            multiplications: 1,
            divisions: 2,
            gcds: 1
        }
    );
    ring.reset();
    assert_eq!(ring.counts(), Counts::default());
    Ok(())
}
