//! Irreducible relations.
//!
//! No rule takes an irreducibility as a premise, so each of these steps is in `field`,
//! after those that make the layers below a domain.

use super::primality;
use crate::arithmetic::{Element, Poly, Relation, Ring};
use crate::budget::product_work;
use crate::error::{Result, reject, require};
use crate::pool::Pool;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use polycert_certificate::{Count, Integer, Step};

/// The relation of this number, and those below it.
fn relation(ring: &Ring, number: Count) -> Result<(&Relation, &[Relation])> {
    let index = usize::try_from(number.0).unwrap_or(usize::MAX);
    let Some(relation) = ring.relations.get(index) else {
        reject!("there is no relation {index}")
    };
    Ok((relation, &ring.relations[..index]))
}

pub fn leaf(pool: &Pool<'_>, number: Count) -> Result<()> {
    let ring = &pool.ring;
    let (relation, below) = relation(ring, number)?;
    if ring.modulus.is_zero() {
        let gaussian = ring
            .monomial(relation.column, 2)
            .add(&ring.constant(BigInt::one()));
        let is_plain = relation.degree == 1 || below.is_empty() && relation.polynomial == gaussian;
        require!(
            is_plain,
            "in characteristic 0 this relation needs a witness"
        );
        return Ok(());
    }
    require!(
        relation.column + 1 + below.len() == ring.width(),
        "the layers below are not a finite field"
    );
    rabin(
        ring,
        relation,
        below.iter().map(|lower| lower.degree as f64).product(),
    )
}

/// Rabin's test over the field of `modulus^dimension` elements.
fn rabin(ring: &Ring, relation: &Relation, dimension: f64) -> Result<()> {
    let n = relation.degree;
    let order_bits = ring.modulus.bits() as f64 * dimension * n as f64;
    ring.budget.hold(order_bits)?;
    ring.budget.spend(1000.0 * order_bits)?;
    let (Ok(degree), true) = (u32::try_from(n), dimension <= f64::from(u32::MAX)) else {
        reject!("the field is too large")
    };
    let q = ring.modulus.magnitude().pow(dimension as u32);
    let generator: Element = ring.reduce(ring.monomial(relation.column, 1))?.into();
    let one: Element = ring.integer(1)?.into();
    let (mut conjugate, mut product) = (generator.clone(), one.clone());
    for k in 1..=n {
        conjugate = ring.power(&conjugate, &q)?;
        if k < n && n.is_multiple_of(k) {
            product = ring.times(&product, &ring.minus(&conjugate, &generator)?)?;
        }
    }
    // The first equation makes the quotient a product of subfields of GF(q^n). The second
    // makes `product` a unit, so that none of them is a proper subfield.
    let units: BigUint = q.pow(degree) - 1_u8;
    let irreducible =
        ring.same(&conjugate, &generator)? && ring.same(&ring.power(&product, &units)?, &one)?;
    require!(
        irreducible,
        "the relation of `{}` is reducible modulo {}",
        ring.names[relation.column],
        ring.modulus
    );
    Ok(())
}

/// Simple roots make the local ring at the point integrally closed, so a factorisation
/// of the relation would survive the specialisation.
pub fn specialise(pool: &Pool<'_>, number: Count, point: &[Integer], premise: &Step) -> Result<()> {
    let ring = &pool.ring;
    let (relation, below) = relation(ring, number)?;
    let p = primality::premise(pool, premise)?;
    require!(
        ring.modulus.is_zero() || ring.modulus == p,
        "the prime is not the characteristic"
    );
    require!(
        relation.column + 1 + point.len() == ring.width(),
        "each generator below needs one residue"
    );
    let mut residues = vec![BigInt::zero(); relation.column + 1];
    for residue in point.iter().rev() {
        let residue = pool.integer(residue.as_str())?;
        require!(
            !residue.is_negative() && residue < p,
            "{residue} is not a residue modulo {p}"
        );
        residues.push(residue);
    }
    let name = ring.names[relation.column].clone();
    let mut image = Ring::free(vec![name], 0, p.clone(), ring.budget.limits);
    image.budget.spend(ring.budget.spent())?;

    // A relation as a polynomial in its own generator, at the point.
    let at_point = |relation: &Relation| -> Result<Poly> {
        let mut sum = Poly::zero(1);
        for (coefficient, exponents) in relation.polynomial.terms() {
            image.budget.spend(
                200.0 * point.len() as f64 * product_work(p.bits() as f64, p.bits() as f64),
            )?;
            let lower = exponents.iter().zip(&residues).skip(relation.column + 1);
            let value = lower.fold(coefficient.clone(), |value, (&e, residue)| {
                value * residue.modpow(&e.into(), &p) % &p
            });
            sum = image.residues(sum.add(&Poly::term(value, &[exponents[relation.column]])))?;
        }
        require!(
            sum.degree(0) == relation.degree,
            "the relation of `{}` loses its degree",
            ring.names[relation.column]
        );
        Ok(sum)
    };
    for lower in below {
        let (f, root) = (at_point(lower)?, &residues[lower.column]);
        let value = |f: &Poly| {
            f.terms()
                .map(|(c, e)| c * root.modpow(&e[0].into(), &p))
                .sum::<BigInt>()
        };
        let derivative = f.rewrite(|c, e| {
            e[0] = e[0].checked_sub(1)?;
            Some(c * (e[0] + 1))
        });
        let is_simple_root = value(&f).is_multiple_of(&p) && !value(&derivative).is_multiple_of(&p);
        require!(
            is_simple_root,
            "{root} is not a simple root for `{}`",
            ring.names[lower.column]
        );
    }
    let polynomial = at_point(relation)?;
    let (lead, tail) = polynomial.split(0, relation.degree);
    let specialised = Relation {
        column: 0,
        degree: relation.degree,
        lead: Some(lead),
        tail,
        polynomial,
    };
    image.relations.push(specialised.clone());
    rabin(&image, &specialised, 1.0)?;
    ring.budget
        .spend(image.budget.spent() - ring.budget.spent())
}

/// Every root is more than `d` away from the point, so every factor of positive degree
/// has a value above `d` there. Of two factors, one would have a value that divides `d`.
pub fn prime_value(pool: &Pool<'_>, number: Count, point: &Integer, premise: &Step) -> Result<()> {
    let ring = &pool.ring;
    let (relation, _) = relation(ring, number)?;
    let is_first = ring.modulus.is_zero() && relation.column + 1 == ring.width();
    require!(is_first, "the relation is not over the rationals");
    let (p, point) = (
        primality::premise(pool, premise)?,
        pool.integer(point.as_str())?,
    );
    let f = &relation.polynomial;
    let bits = point.bits() as f64 * relation.degree as f64 + f.bits() as f64;
    ring.budget.hold(bits / 8.0)?;
    ring.budget
        .spend(4.0 * f.len() as f64 * product_work(bits, bits))?;
    let power = |exponent: u64| num_traits::Pow::pow(&point, exponent);
    let value: BigInt = f
        .terms()
        .map(|(c, exponents)| c * power(exponents[relation.column]))
        .sum();
    let (d, remainder) = value.abs().div_rem(&p);
    require!(
        remainder.is_zero(),
        "{p} does not divide the relation's value at {point}"
    );
    let lead = f.terms().next().map(|(c, _)| c.abs()).unwrap_or_default();
    let height = f.terms().map(|(c, _)| c.abs()).max().unwrap_or_default();
    require!(
        (&point - d - 1) * lead >= height,
        "the point {point} is too near the roots"
    );
    Ok(())
}
