//! The law suite on fields of fractions, the three arithmetics against each other, and the log.

use polycert_fraction::{Arithmetic, Fraction, Fractions, NaiveFractions, Step};
use polycert_poly::{MultiPolynomial, MultiPolynomialRing, Polynomial, PolynomialRing};
use polycert_ring::laws::{self, Gen, below, cases, integer, integer_of};
use polycert_ring::{
    AsField, BigInt, DecidableEq, Error, Gaussian, GaussianIntegers, GcdRing, Integers, Quotient,
    Result, Ring, Units,
};

const ARITHMETICS: [Arithmetic; 3] = [Arithmetic::Naive, Arithmetic::Reduce, Arithmetic::Henrici];

fn fraction<R: GcdRing>(
    field: &Fractions<R>,
    g: &mut Gen,
    sample: impl Fn(&mut Gen) -> R::Element,
) -> Fraction<R::Element> {
    field
        .fraction(sample(g), sample(g))
        .unwrap_or_else(|_| field.embed(sample(g)))
}

fn gaussian(g: &mut Gen) -> Gaussian {
    Gaussian::new(integer_of(g, 3), integer_of(g, 3))
}

/// Each arithmetic gives a field, and the same lowest terms as the others.
fn assert_fields<R: GcdRing<Element: PartialEq> + Copy>(
    base: R,
    sample: impl Fn(&mut Gen) -> R::Element,
) {
    let fields = ARITHMETICS.map(|arithmetic| Fractions::new(base, arithmetic));
    for field in &fields {
        laws::field(field, |g| fraction(field, g, &sample));
    }
    cases(60, |g| {
        let [a, b, c] = [(); 3].map(|()| fraction(&fields[2], g, &sample));
        let [naive, reduced, henrici] = fields.each_ref().map(|field| {
            let sum = field.sub(&field.mul(&a, &c)?, &field.mul(&b, &field.pow(&c, 2)?)?)?;
            field.divide(&sum, &c)
        });
        assert_eq!(henrici, reduced);
        assert_eq!(henrici, naive.and_then(|naive| fields[0].reduce(&naive)));
        Ok(())
    });
}

#[test]
fn fractions_of_gcd_rings_are_fields() {
    assert_fields(Integers, integer);
    assert_fields(GaussianIntegers, gaussian);
    assert_fields(MultiPolynomialRing::new(Integers, 3), |g| {
        let terms = (0..2).map(|_| ([(); 3].map(|()| below(g, 2)), integer_of(g, 3)));
        MultiPolynomial::from_terms(&Integers, 3, terms).unwrap()
    });
}

#[test]
fn naive_fractions_need_only_a_domain() {
    let field = NaiveFractions::new(Integers);
    laws::field(&AsField(field), |g| {
        field.fraction(integer(g), 2 * integer(g) + 1).unwrap()
    });
    let half = field.fraction(1.into(), 2.into()).unwrap();
    assert_eq!(
        field.add(&half, &half).unwrap().into_parts(),
        (4.into(), 4.into())
    );
}

#[test]
fn rationals_carry_polynomials_and_number_fields() -> Result<()> {
    for arithmetic in ARITHMETICS {
        let rationals = Fractions::new(Integers, arithmetic);
        let quadratic = |g: &mut Gen| {
            let coefficients = (0..3).map(|_| fraction(&rationals, g, |g| integer_of(g, 4)));
            Polynomial::from_dense(&rationals, coefficients.collect())
        };
        let ring = PolynomialRing::new(rationals);
        laws::euclidean(&ring, quadratic);
        let cube_root = ring.sub(&ring.pow(&ring.variable(), 3)?, &ring.integer(&2.into())?)?;
        laws::field(&AsField(Quotient::new(ring, cube_root)?), quadratic);
    }
    Ok(())
}

#[test]
fn a_sum_logs_its_seven_values() -> Result<()> {
    let field = Fractions::new(Integers, Arithmetic::Henrici);
    let mut log = Vec::new();
    let (a, b) = (
        field.fraction(7.into(), 30.into())?,
        field.fraction(5.into(), 42.into())?,
    );
    let difference = field.sub_logged(&a, &b, &mut log)?;
    let [Step::Sum(sum)] = &log[..] else {
        panic!("{log:?}")
    };
    let logged = [
        &sum.g,
        &sum.d1_reduced,
        &sum.d2_reduced,
        &sum.s,
        &sum.g1,
        &sum.s_reduced,
        &sum.g_reduced,
    ];
    assert_eq!(
        logged.map(BigInt::clone),
        [6, 5, 7, 24, 6, 4, 1].map(BigInt::from)
    );
    assert_eq!(
        (&sum.operation.right, &sum.operation.result),
        (&field.neg(&b), &difference)
    );
    assert_eq!(difference.into_parts(), (4.into(), 35.into()));
    Ok(())
}

#[test]
fn logged_values_satisfy_their_equations() {
    let base = GaussianIntegers;
    let is_product = |whole: &Gaussian, factors: &[&Gaussian]| {
        assert_eq!(
            Ok(whole),
            factors
                .iter()
                .try_fold(base.one(), |product, factor| base.mul(&product, factor))
                .as_ref()
        );
    };
    cases(200, |g| {
        let [_, reduce, henrici] = ARITHMETICS.map(|arithmetic| Fractions::new(base, arithmetic));
        let [a, b] = [(); 2].map(|()| fraction(&henrici, g, gaussian));
        let mut log = Vec::new();
        let sum = henrici.add_logged(&a, &b, &mut log)?;
        let product = henrici.mul_logged(&a, &b, &mut log)?;
        reduce.add_logged(&a, &b, &mut log)?;
        let [
            Step::Sum(s),
            Step::Product(p),
            Step::NaiveSum(naive),
            Step::Reduction(r),
        ] = &log[..]
        else {
            panic!("{log:?}")
        };
        is_product(a.denominator(), &[&s.g, &s.d1_reduced]);
        is_product(b.denominator(), &[&s.g, &s.d2_reduced]);
        is_product(&s.s, &[&s.g1, &s.s_reduced]);
        is_product(&s.g, &[&s.g1, &s.g_reduced]);
        is_product(sum.numerator(), &[&s.unit, &s.s_reduced]);
        is_product(
            sum.denominator(),
            &[&s.unit, &s.d1_reduced, &s.d2_reduced, &s.g_reduced],
        );
        is_product(a.numerator(), &[&p.g1, &p.n1_reduced]);
        is_product(b.denominator(), &[&p.g1, &p.d2_reduced]);
        is_product(b.numerator(), &[&p.g2, &p.n2_reduced]);
        is_product(a.denominator(), &[&p.g2, &p.d1_reduced]);
        is_product(
            product.numerator(),
            &[&p.unit, &p.n1_reduced, &p.n2_reduced],
        );
        is_product(
            product.denominator(),
            &[&p.unit, &p.d1_reduced, &p.d2_reduced],
        );
        is_product(
            &base.mul(&r.unit, naive.result.numerator())?,
            &[&r.gcd, sum.numerator()],
        );
        assert_eq!((&r.input, &r.result), (&naive.result, &sum));
        Ok(())
    });
}

#[test]
fn failures_are_values() -> Result<()> {
    let base = MultiPolynomialRing::new(Integers, 3);
    let huge = base.pow(&base.variable(0)?, 1 << 63)?;
    for arithmetic in ARITHMETICS {
        let field = Fractions::new(base, arithmetic);
        assert_eq!(
            field.fraction(base.one(), base.zero()),
            Err(Error::DivisionByZero)
        );
        assert_eq!(
            field.div_logged(&field.one(), &field.zero(), &mut Vec::new()),
            Err(Error::DivisionByZero)
        );
        assert_eq!(
            field.pow(&field.embed(huge.clone()), 2),
            Err(Error::ExponentOverflow)
        );
        let twice = base.add(&huge, &huge)?;
        let ones = [&huge, &twice].map(|part| field.fraction(part.clone(), part.clone()));
        assert!(field.equal(&ones[0].clone()?, &ones[1].clone()?));
    }
    Ok(())
}
