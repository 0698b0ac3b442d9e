use polycert_poly::{MultiPolynomialRing, Polynomial, PolynomialRing};
use polycert_ring::laws::{self, Gen, below, integer, integer_of};
use polycert_ring::{
    AsField, BigResidues, BigUint, Gaussian, GaussianIntegers, Integers, MatrixRing, Quotient,
    WordResidues,
};

use crate::{multi, polynomial, prime_field};

#[test]
fn polynomials_with_zero_divisors() {
    for modulus in [1, 4, 6, 72, u64::MAX] {
        let base = WordResidues::new(modulus).unwrap();
        let ring = PolynomialRing::new(base);
        laws::commutative(&ring, |g| {
            polynomial(&base, g, 6, 1 << 40, |g| below(g, modulus))
        });
        laws::units(&ring, |g| polynomial(&base, g, 3, 3, |g| below(g, modulus)));
        let ring = MultiPolynomialRing::new(base, 2);
        let sample = |g: &mut Gen| multi(&base, g, [2, 3, 2], |g| below(g, modulus));
        laws::commutative(&ring, sample);
        laws::units(&ring, sample);
    }
}

#[test]
fn polynomials_over_matrices() {
    let base = MatrixRing::new(Integers, 2);
    let matrix = |g: &mut Gen| (0..4).map(|_| integer_of(g, 2)).collect();
    laws::ring(&PolynomialRing::new(base), |g| {
        polynomial(&base, g, 4, 5, matrix)
    });
    laws::ring(&MultiPolynomialRing::new(base, 2), |g| {
        multi(&base, g, [2, 4, 3], matrix)
    });
}

#[test]
fn polynomials_over_fields_are_euclidean() {
    for prime in [2, 7, 99_991, u64::MAX - 58] {
        let base = prime_field(prime);
        laws::euclidean(&PolynomialRing::new(base), |g| {
            polynomial(&base, g, 9, 9, |g| below(g, prime))
        });
    }
    let big = BigResidues::new((BigUint::from(1u8) << 89) - 1u8).unwrap();
    laws::euclidean(&PolynomialRing::new(AsField(&big)), |g| {
        polynomial(&big, g, 5, 5, |g| big.residue(&integer(g)))
    });
}

#[test]
fn polynomials_over_gcd_rings_have_gcds() {
    let inner = PolynomialRing::new(Integers);
    laws::gcd_ring(&inner, |g| polynomial(&Integers, g, 6, 7, integer));
    let small = |g: &mut Gen| polynomial(&Integers, g, 3, 3, |g| integer_of(g, 3));
    laws::gcd_ring(&PolynomialRing::new(inner), |g| {
        polynomial(&inner, g, 3, 3, small)
    });
    for variables in [0, 1, 2, 4] {
        let ring = MultiPolynomialRing::new(Integers, variables as usize);
        laws::gcd_ring(&ring, |g| multi(&Integers, g, [variables, 5, 3], integer));
    }
    for prime in [2, 3, 99_991] {
        let base = prime_field(prime);
        laws::gcd_ring(&MultiPolynomialRing::new(base, 3), |g| {
            multi(&base, g, [3, 6, 3], |g| below(g, prime))
        });
    }
    let gaussian = |g: &mut Gen| Gaussian::new(integer_of(g, 3), integer_of(g, 3));
    laws::gcd_ring(&MultiPolynomialRing::new(GaussianIntegers, 2), |g| {
        multi(&GaussianIntegers, g, [2, 4, 3], gaussian)
    });
}

#[test]
fn residues_of_polynomials() {
    let bits = prime_field(2);
    let modulo = |exponents: &[u64]| {
        let modulus = Polynomial::from_terms(&bits, exponents.iter().map(|&e| (e, 1))).unwrap();
        Quotient::new(PolynomialRing::new(bits), modulus).unwrap()
    };
    let byte = |g: &mut Gen| polynomial(&bits, g, 8, 8, |_| 1);
    let field = AsField(modulo(&[8, 4, 3, 1, 0]));
    laws::field(&field, byte);
    laws::euclidean(&PolynomialRing::new(&field), |g| {
        polynomial(&field, g, 4, 4, byte)
    });
    let with_nilpotents = modulo(&[8, 0]);
    laws::commutative(&with_nilpotents, byte);
    laws::units(&with_nilpotents, byte);
}
