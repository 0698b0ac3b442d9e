//! Divisions and GCDs with the kernels, against the plain ones, on both sides of each threshold.

use polycert_mul::Fast;
use polycert_poly::{Polynomial, PolynomialRing};
use polycert_ring::{AsField, BigInt, Euclidean, GcdRing, Integers, Result, Ring};

use crate::{Random, words};

#[test]
fn divisions_modulo_any_word() -> Result<()> {
    let mut random = Random::new(21);
    for modulus in [
        2,
        12,
        99_991,
        1 << 30,
        (1 << 50) - 2,
        (1 << 61) - 1,
        u64::MAX - 1,
        u64::MAX,
    ] {
        let base = words(modulus);
        let ring = PolynomialRing::with_strategy(base, Fast);
        for (degree, length) in [
            (0, 50),
            (1, 300),
            (20, 1),
            (59, 61),
            (100, 100),
            (101, 700),
            (700, 129),
        ] {
            let [lower, remainder] = [(); 2].map(|()| random.residues(&base, (2 * degree, degree)));
            let divisor = lower.add(&base, &Polynomial::monomial(&base, degree, modulus - 1))?;
            let quotient = random.residues(&base, (2 * length, length));
            let dividend = quotient
                .schoolbook(&base, &divisor)?
                .add(&base, &remainder)?;
            assert_eq!(
                ring.div_rem_unit(&dividend, &divisor)?,
                (quotient, remainder)
            );
        }
    }
    Ok(())
}

#[test]
fn gcds_and_multipliers_modulo_primes() -> Result<()> {
    let mut random = Random::new(22);
    for prime in [2, 3, 99_991, (1 << 50) - 27, (1 << 61) - 1, u64::MAX - 58] {
        let base = AsField(words(prime));
        let (plain, fast) = (
            PolynomialRing::new(base),
            PolynomialRing::with_strategy(base, Fast),
        );
        for lengths in [[40, 30, 20], [1500, 1400, 300], [1700, 200, 150]] {
            let [a, b, c] = lengths.map(|length| random.residues(&base.0, (3 * length, length)));
            let (f, g) = (fast.mul(&a, &c)?, fast.mul(&b, &c)?);
            assert_eq!(fast.gcd_cofactors(&f, &g)?, plain.gcd_cofactors(&f, &g)?);
        }
        // So long a pair gets its multipliers from the half-GCD.
        let [f, g] = [(); 2].map(|()| random.residues(&base.0, (20_000, 4200)));
        let found = fast.bezout(&f, &g)?;
        assert_eq!(
            fast.add(&fast.mul(&found.u, &f)?, &fast.mul(&found.v, &g)?)?,
            found.gcd
        );
        assert!(
            [f, g]
                .iter()
                .all(|p| fast.div_rem(p, &found.gcd).unwrap().1.is_zero())
        );
    }
    Ok(())
}

#[test]
fn gcds_over_the_integers_whichever_part_is_the_larger() -> Result<()> {
    let (mut random, ring) = (
        Random::new(23),
        PolynomialRing::with_strategy(Integers, Fast),
    );
    for (length, limbs) in [(3, [1, 40]), (3, [40, 1]), (300, [1, 3]), (300, [3, 1])] {
        let [a, c] = limbs
            .map(|limbs| random.polynomial(&Integers, (2 * length, length), |r| r.integer(limbs)));
        // A prime divides the leading coefficient, and so is passed over.
        let lead = BigInt::from((1 << 30) - 35);
        let c = c.add(&Integers, &Polynomial::monomial(&Integers, length, lead))?;
        let b = ring.add(&a, &ring.one())?;
        let found = ring.gcd_cofactors(&ring.mul(&a, &c)?, &ring.mul(&b, &c)?)?;
        assert_eq!((found.gcd, found.left, found.right), (c, a, b));
    }
    Ok(())
}
