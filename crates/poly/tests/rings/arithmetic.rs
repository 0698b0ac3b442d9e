use std::cell::Cell;

use polycert_poly::{MultiPolynomial, MultiPolynomialRing, Polynomial, PolynomialRing, Strategy};
use polycert_ring::laws::{below, cases, integer};
use polycert_ring::{Counting, Error, GcdRing, Integers, Result, Ring, Units, WordResidues};

use crate::{AlwaysNewton, multi, polynomial};

#[test]
fn constructors_keep_the_invariants() {
    cases(100, |g| {
        let ring = WordResidues::new(4)?;
        let f = polynomial(&ring, g, 12, 9, |g| below(g, 4));
        for p in [
            &f,
            &f.schoolbook(&ring, &f)?,
            &f.add(&ring, &f)?,
            &f.scale(&ring, &2)?,
        ] {
            assert!(p.exponents().is_sorted_by(|a, b| a < b) && !p.coefficients().contains(&0));
            assert_eq!(&Polynomial::from_dense(&ring, p.to_dense(&ring)?), p);
        }
        let (low, high) = f.split(4);
        assert_eq!(low.add(&ring, &high.shift(4)?)?, f);
        let flat = MultiPolynomial::from_univariate(3, 1, f.clone())?;
        assert_eq!(flat.to_univariate(&ring, 1), Some(f.clone()));
        assert_eq!(flat.clone().into_univariate(0).is_ok(), flat.is_constant());
        assert_eq!(flat.into_univariate(1), Ok(f));
        Ok(())
    });
}

#[test]
fn a_sum_that_fails_leaves_its_operand_unchanged() -> Result<()> {
    let [narrow, wide] = [1, 2].map(|variables| MultiPolynomialRing::new(Integers, variables));
    let ring = MultiPolynomialRing::new(narrow, 1);
    // Adding the constant terms fails, since they have unlike numbers of variables.
    let (mut sum, misfit) = (ring.one(), ring.constant(wide.one()));
    assert!(ring.add_assign(&mut sum, &misfit).is_err());
    assert_eq!(sum, ring.one());
    Ok(())
}

#[test]
fn products_commute_with_evaluation() {
    cases(50, |g| {
        let z = &Integers;
        let point = [(); 3].map(|()| integer(g));
        let [a, b] = [(); 2].map(|()| polynomial(z, g, 8, 20, integer));
        assert_eq!(
            a.schoolbook(z, &b)?.evaluate(z, &point[0])?,
            a.evaluate(z, &point[0])? * b.evaluate(z, &point[0])?
        );
        let [a, b] = [(); 2].map(|()| multi(z, g, [3, 8, 4], integer));
        assert_eq!(
            a.schoolbook(z, &b)?.evaluate(z, &point)?,
            a.evaluate(z, &point)? * b.evaluate(z, &point)?
        );
        Ok(())
    });
}

#[test]
fn huge_exponents_take_one_step_and_never_wrap() -> Result<()> {
    let base = Counting::new(Integers);
    let power = |exponent| Polynomial::monomial(&base, exponent, 1.into());
    assert_eq!(
        power(10u64.pow(12)).schoolbook(&base, &power(10u64.pow(12)))?,
        power(2 * 10u64.pow(12))
    );
    assert_eq!(base.counts().multiplications, 1);
    assert_eq!(
        power(u64::MAX).schoolbook(&base, &power(0))?,
        power(u64::MAX)
    );
    assert_eq!(
        power(u64::MAX).schoolbook(&base, &power(1)),
        Err(Error::ExponentOverflow)
    );
    assert_eq!(power(u64::MAX).shift(1), Err(Error::ExponentOverflow));
    assert!(matches!(
        power(u64::MAX).to_dense(&base),
        Err(Error::Limit(_))
    ));
    let inner = MultiPolynomialRing::new(Integers, 2);
    let tower = PolynomialRing::new(inner);
    let large = tower.constant(inner.pow(&inner.variable(1)?, 1 << 63)?);
    assert_eq!(tower.mul(&large, &large), Err(Error::ExponentOverflow));
    Ok(())
}

#[test]
fn bad_operands_are_errors() -> Result<()> {
    let ring = MultiPolynomialRing::new(Integers, 2);
    let (x, other) = (
        ring.variable(0)?,
        MultiPolynomial::variable(&Integers, 3, 0)?,
    );
    assert!(
        ring.add(&x, &other).is_err()
            && ring.mul(&x, &other).is_err()
            && ring.gcd(&other, &other).is_err()
    );
    assert!(ring.variable(2).is_err() && ring.eliminant(&x, &x, 2).is_err());
    assert_eq!(
        ring.div_rem_list(&x, &[ring.zero()]),
        Err(Error::DivisionByZero)
    );
    assert_eq!(
        ring.divide(&x, &ring.variable(1)?),
        Err(Error::NotDivisible)
    );
    let ring = PolynomialRing::new(Integers);
    assert_eq!(
        ring.div_rem_unit(&ring.variable(), &ring.constant(2.into())),
        Err(Error::NotUnit)
    );
    Ok(())
}

#[test]
fn dense_sparse_and_newton_division_agree() {
    cases(300, |g| {
        let base = WordResidues::new(12)?;
        let (plain, newton) = (
            PolynomialRing::new(base),
            PolynomialRing::with_strategy(base, AlwaysNewton),
        );
        let (terms, degree) = (1 + below(g, 60), below(g, 40));
        let f = polynomial(&base, g, terms, 100, |g| below(g, 12));
        let lower = polynomial(&base, g, terms, 40, |g| below(g, 12))
            .split(degree)
            .0;
        let divisor = lower.add(&base, &Polynomial::monomial(&base, degree, 5))?;
        let (quotient, remainder) = plain.div_rem_unit(&f, &divisor)?;
        assert!(remainder.degree() < Some(degree));
        assert_eq!(plain.add(&plain.mul(&quotient, &divisor)?, &remainder)?, f);
        assert_eq!(newton.div_rem_unit(&f, &divisor)?, (quotient, remainder));
        Ok(())
    });
}

#[test]
fn division_by_a_list_leaves_no_divisible_term() {
    cases(100, |g| {
        let ring = MultiPolynomialRing::new(Integers, 3);
        let f = multi(&Integers, g, [3, 12, 5], integer);
        let divisors =
            [(); 2].map(|()| multi(&Integers, g, [3, 3, 3], |g| (1 + below(g, 2)).into()));
        let (quotients, remainder) = ring.div_rem_list(&f, &divisors)?;
        let mut sum = remainder.clone();
        for (quotient, divisor) in quotients.iter().zip(&divisors) {
            ring.add_product(&mut sum, quotient, divisor)?;
            let (top, lead) = divisor.leading_term().unwrap();
            for (monomial, coefficient) in remainder.terms() {
                assert!(
                    monomial.iter().zip(top).any(|(i, j)| i < j)
                        || Integers.try_divide(coefficient, lead)?.is_none()
                );
            }
        }
        assert_eq!(sum, f);
        Ok(())
    });
}

struct Budget(Cell<u64>);

impl Strategy<Integers> for Budget {
    fn spend(&self, operations: u64) -> Result<()> {
        self.0.set(
            self.0
                .get()
                .checked_sub(operations)
                .ok_or(Error::Limit("work"))?,
        );
        Ok(())
    }
}

#[test]
fn a_strategy_can_stop_endless_work() -> Result<()> {
    let ring = || PolynomialRing::with_strategy(Integers, Budget(Cell::new(1000)));
    let binomial = |exponent, lead: i32| {
        Polynomial::from_terms(&Integers, [(0, 1.into()), (exponent, lead.into())])
    };
    let huge = binomial(10u64.pow(12), 1)?;
    assert_eq!(
        ring().div_rem_unit(&huge, &binomial(1, 1)?),
        Err(Error::Limit("work"))
    );
    for lead in [1, 3] {
        assert_eq!(
            ring().gcd(&huge, &binomial(1, lead)?),
            Err(Error::Limit("work"))
        );
    }
    assert_eq!(ring().gcd(&huge, &binomial(3 * 10u64.pow(12), 1)?)?, huge);
    Ok(())
}
