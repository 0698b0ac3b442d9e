use polycert_poly::{MultiPolynomial, MultiPolynomialRing, Polynomial, PolynomialRing};
use polycert_ring::laws::{Gen, below, cases, integer, integer_of};
use polycert_ring::{
    AsField, BigInt, BigResidues, BigUint, Counting, Euclidean, GcdRing, Integers, Result, Ring,
};

use crate::{AlwaysNewton, multi, polynomial, prime_field};

/// Compares with the subresultant method, which a counting ring is sure to use, and checks the
/// witness for the cofactors in each variable.
fn assert_like_subresultants<R: GcdRing<Element: PartialEq> + Copy>(
    base: R,
    coefficient: impl Fn(&mut Gen) -> R::Element,
) {
    cases(40, |g| {
        let shape = *g.choose(&[[1, 10, 10], [2, 5, 3], [3, 4, 2]]).unwrap();
        let ring = MultiPolynomialRing::new(base, shape[0] as usize);
        let plain = MultiPolynomialRing::new(Counting::new(base), ring.variables());
        let [a, b, c] = [(); 3].map(|()| multi(&base, g, shape, &coefficient));
        let (f, h) = (ring.mul(&a, &c)?, ring.mul(&b, &c)?);
        let found = ring.gcd_cofactors(&f, &h)?;
        assert_eq!(found, plain.gcd_cofactors(&f, &h)?);
        for variable in 0..ring.variables() {
            for witness in [
                ring.eliminant(&found.left, &found.right, variable)?,
                plain.eliminant(&found.left, &found.right, variable)?,
            ] {
                assert_eq!(
                    ring.add(
                        &ring.mul(&witness.u, &found.left)?,
                        &ring.mul(&witness.v, &found.right)?
                    )?,
                    witness.r
                );
                assert!(!witness.r.is_zero() && witness.r.degrees()[variable] == 0);
            }
            let has_factor = found.gcd.is_zero() || found.gcd.degrees()[variable] > 0;
            assert_eq!(ring.eliminant(&f, &h, variable).is_err(), has_factor);
        }
        Ok(())
    });
}

#[test]
fn modular_methods_agree_with_subresultants() {
    assert_like_subresultants(Integers, integer);
    for prime in [2, 5, 4099, u64::MAX - 58] {
        assert_like_subresultants(prime_field(prime), |g| below(g, prime));
    }
}

/// `a·c` and `(a + 1)·c` have the GCD `c`. Subresultants would not finish at this size.
fn assert_planted_factor<R: GcdRing<Element: PartialEq> + Copy>(
    base: R,
    coefficient: impl Fn(&mut Gen) -> R::Element,
) {
    cases(3, |g| {
        let ring = MultiPolynomialRing::new(base, 7);
        let [a, c] = [(); 2].map(|()| multi(&base, g, [7, 60, 5], &coefficient));
        let (f, h) = (
            ring.mul(&a, &c)?,
            ring.mul(&ring.add(&a, &ring.one())?, &c)?,
        );
        assert_eq!(ring.gcd(&f, &h)?, ring.canonical(&c)?);
        Ok(())
    });
}

#[test]
fn sparse_factors_in_many_variables_are_found() {
    assert_planted_factor(Integers, integer);
    let big = BigResidues::new((BigUint::from(1u8) << 89) - 1u8).unwrap();
    assert_planted_factor(AsField(&big), |g| big.residue(&integer(g)));
    // Tables of logarithms, an extension too large for them, and the prime field itself.
    for prime in [2, 17, 1021, 1031, 99_991] {
        assert_planted_factor(prime_field(prime), |g| 1 + below(g, prime - 1));
    }
}

#[test]
fn coefficients_that_look_short_modulo_each_prime_are_found() {
    for bits in [30_u8, 61, 64, 122] {
        assert_planted_factor(Integers, |g| BigInt::from(1) << (bits * below(g, 2) as u8));
    }
}

#[test]
fn unlucky_primes_are_passed_over() -> Result<()> {
    let primes = [(30u8, 35), (30, 41), (30, 83), (61, 1), (61, 31)];
    let primes: [BigInt; 5] = primes.map(|(bits, gap)| (BigInt::from(1) << bits) - gap);
    for bad in [
        primes[0].clone(),
        primes[1].clone(),
        primes[3].clone(),
        primes.iter().product(),
    ] {
        for variables in [1, 2] {
            let ring = MultiPolynomialRing::new(Integers, variables);
            let x = ring.add(&ring.variable(0)?, &ring.variable(variables - 1)?)?;
            let linear = |slope: &BigInt, offset: &BigInt| {
                ring.add(&x.scale(&Integers, slope)?, &ring.integer(offset)?)
            };
            let (one, three) = (BigInt::from(1), BigInt::from(3));
            // The cofactors are equal modulo `bad`; the common factor loses a term there, or none.
            let (a, b) = (linear(&one, &one)?, linear(&one, &(&bad + 1))?);
            for common in [
                linear(&bad, &one)?,
                linear(&one, &bad)?,
                linear(&one, &three)?,
            ] {
                assert_eq!(
                    ring.gcd(&ring.mul(&a, &common)?, &ring.mul(&b, &common)?)?,
                    common
                );
            }
            assert_eq!(
                ring.canonical(&ring.eliminant(&a, &b, 0)?.r)?,
                ring.integer(&bad)?
            );
        }
    }
    Ok(())
}

#[test]
fn witnesses_need_many_primes() {
    cases(3, |g| {
        let ring = PolynomialRing::new(Integers);
        let [f, h] = [(); 2].map(|()| polynomial(&Integers, g, 200, 60, |g| integer_of(g, 64)));
        let found = ring.gcd_cofactors(&f, &h)?;
        let witness = ring.eliminant(&found.left, &found.right)?;
        assert_eq!(witness.r.degree(), Some(0));
        assert_eq!(
            ring.add(
                &ring.mul(&witness.u, &found.left)?,
                &ring.mul(&witness.v, &found.right)?
            )?,
            witness.r
        );
        Ok(())
    });
}

#[test]
fn huge_degrees_stay_sparse() -> Result<()> {
    let ring = MultiPolynomialRing::new(Integers, 2);
    let huge = MultiPolynomial::from_univariate(
        2,
        0,
        Polynomial::monomial(&Integers, 10u64.pow(12), 1.into()),
    )?;
    let common = ring.add(&ring.add(&huge, &ring.variable(0)?)?, &ring.variable(1)?)?;
    let times = |n: i32| {
        ring.mul(
            &common,
            &ring.add(&ring.variable(1)?, &ring.integer(&n.into())?)?,
        )
    };
    assert_eq!(ring.gcd(&times(1)?, &times(2)?)?, common);
    Ok(())
}

#[test]
fn the_half_gcd_agrees_with_euclid() {
    cases(40, |g| {
        let prime = *g.choose(&[2, 3, 99_991]).unwrap();
        let base = prime_field(prime);
        let (plain, fast) = (
            PolynomialRing::new(base),
            PolynomialRing::with_strategy(base, AlwaysNewton),
        );
        let [a, b, c] = [300, 300, 100]
            .map(|length| polynomial(&base, g, 2 * length, length, |g| below(g, prime)));
        let (f, h) = (plain.mul(&a, &c)?, plain.mul(&b, &c)?);
        assert_eq!(fast.gcd_cofactors(&f, &h)?, plain.gcd_cofactors(&f, &h)?);
        assert_eq!(fast.bezout(&f, &h)?, plain.bezout(&f, &h)?);
        Ok(())
    });
}
