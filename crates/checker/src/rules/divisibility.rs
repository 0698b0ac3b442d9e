//! GCDs, coprimality and division with remainder.

use crate::arithmetic::{Poly, Ring, Scalar};
use crate::error::{Result, reject, require};
use crate::pool::Pool;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use polycert_certificate::{Count, Domain, Rule, Statement, Step, ValueId};
use std::collections::BTreeMap;

/// Reads an element of a domain: a polynomial over that domain's coefficients.
fn member(pool: &Pool<'_>, id: ValueId, domain: Domain) -> Result<Scalar> {
    require!(
        pool.ring.matrix.is_none(),
        "matrices have no divisibility here"
    );
    let value = pool.scalar(id)?;
    require!(
        value.is_polynomial_over(pool.ring.field_of(domain)),
        "value {} is not a polynomial here",
        id.0
    );
    Ok(value)
}

pub fn cofactors(
    pool: &Pool<'_>,
    operands: [ValueId; 2],
    gcd: ValueId,
    cofactors: [ValueId; 2],
    premises: &[&Step],
) -> Result<()> {
    let ring = &pool.ring;
    let read = |id| member(pool, id, Domain::Polynomials);
    let gcd = read(gcd)?;
    for (operand, cofactor) in operands.into_iter().zip(cofactors) {
        ring.require_equal(
            &read(operand)?,
            &ring.mul(&gcd, &read(cofactor)?)?,
            "operand = gcd * cofactor",
        )?;
    }
    let coprime = Statement::Coprime {
        values: cofactors.into(),
        domain: Domain::Polynomials,
    };
    match premises {
        [] if gcd.is_zero() => Ok(()),
        [premise] if premise.conclusion == coprime => {
            // Without unique factorisation, only a Bézout identity makes the divisor greatest.
            let is_bezout = matches!(premise.rule, Rule::Bezout { .. });
            require!(
                ring.factorial || is_bezout,
                "the ring is not proved to have unique factorisation"
            );
            Ok(())
        }
        _ => reject!("the premise must be that the two cofactors are coprime polynomials"),
    }
}

/// Checks `Σ multiplier * value = remainder`, and gives the remainder.
fn combination(
    pool: &Pool<'_>,
    values: &[ValueId],
    domain: Domain,
    multipliers: &[ValueId],
    remainder: ValueId,
) -> Result<Scalar> {
    let ring = &pool.ring;
    require!(
        !values.is_empty() && values.len() == multipliers.len(),
        "each value needs one multiplier"
    );
    let mut sum = ring.integer(0)?;
    for (&value, &multiplier) in values.iter().zip(multipliers) {
        sum = ring.add(
            &sum,
            &ring.mul(
                &member(pool, multiplier, domain)?,
                &member(pool, value, domain)?,
            )?,
        )?;
    }
    let remainder = member(pool, remainder, domain)?;
    ring.require_equal(&sum, &remainder, "Σ multiplier*value = remainder")?;
    Ok(remainder)
}

pub fn bezout(
    pool: &Pool<'_>,
    values: &[ValueId],
    domain: Domain,
    multipliers: &[ValueId],
    remainder: ValueId,
) -> Result<()> {
    let ring = &pool.ring;
    let remainder = combination(pool, values, domain, multipliers, remainder)?;
    let in_field = ring
        .field_of(domain)
        .is_some_and(|from| remainder.numerator.is_free_of(0..from));
    require!(
        in_field && !remainder.is_zero() || remainder == ring.integer(1)?,
        "the remainder {} is not a unit",
        ring.brief(&remainder.numerator)
    );
    Ok(())
}

/// A common divisor divides the remainder, so it is free of the column, so it divides
/// every coefficient in that column.
pub fn eliminate(
    pool: &Pool<'_>,
    values: &[ValueId],
    domain: Domain,
    multipliers: &[ValueId],
    remainder: ValueId,
    column: Count,
    premise: &Step,
) -> Result<()> {
    let ring = &pool.ring;
    require!(ring.domain, "the ring is not proved to be a domain");
    let column = usize::try_from(column.0).unwrap_or(usize::MAX);
    let is_variable =
        ring.is_free(column) && ring.field_of(domain).is_none_or(|from| column < from);
    require!(is_variable, "column {column} is not a free variable here");
    let remainder = combination(pool, values, domain, multipliers, remainder)?;
    require!(!remainder.is_zero(), "the remainder is zero");
    require!(
        remainder.numerator.degree(column) == 0,
        "the remainder is not free of `{}`",
        ring.names[column]
    );

    let Statement::Coprime {
        values: members,
        domain: theirs,
    } = &premise.conclusion
    else {
        reject!("the premise is not a coprimality")
    };
    require!(*theirs == domain, "the premise is about another domain");
    let mut unmatched = members
        .iter()
        .map(|&id| Ok((id, pool.scalar(id)?)))
        .collect::<Result<Vec<_>>>()?;
    let mut strike = |multiple: &Scalar| -> Result<()> {
        for index in (0..unmatched.len()).rev() {
            if ring.equal(&unmatched[index].1, multiple)? {
                unmatched.swap_remove(index);
            }
        }
        Ok(())
    };
    strike(&remainder)?;
    for &id in values {
        let Scalar {
            numerator,
            denominator,
        } = pool.scalar(id)?;
        for numerator in group(&numerator, |c| c == column).into_values() {
            strike(&Scalar {
                numerator,
                denominator: denominator.clone(),
            })?;
        }
    }
    match unmatched.first() {
        Some((id, _)) => reject!(
            "value {} of the premise is neither the remainder nor a coefficient",
            id.0
        ),
        None => Ok(()),
    }
}

/// The coefficient of each monomial in the chosen columns.
fn group(f: &Poly, is_chosen: impl Fn(usize) -> bool) -> BTreeMap<Vec<u64>, Poly> {
    let mut groups = BTreeMap::new();
    for (coefficient, exponents) in f.terms() {
        let keep = |chosen| {
            exponents
                .iter()
                .enumerate()
                .map(|(c, &e)| if is_chosen(c) == chosen { e } else { 0 })
                .collect()
        };
        let (monomial, rest): (Vec<u64>, Vec<u64>) = (keep(true), keep(false));
        groups
            .entry(monomial)
            .or_insert_with(|| Poly::zero(f.width()))
            .push(coefficient.clone(), &rest);
    }
    groups
}

pub fn division(pool: &Pool<'_>, ids: [ValueId; 4]) -> Result<()> {
    let ring = &pool.ring;
    let [f, g, q, r] = ids.map(|id| member(pool, id, Domain::Polynomials));
    let (f, g, q, r) = (f?, g?, q?, r?);
    require!(!g.is_zero(), "division by zero");
    ring.require_equal(
        &f,
        &ring.add(&ring.mul(&q, &g)?, &r)?,
        "dividend = quotient*divisor + remainder",
    )?;
    require!(
        is_reduced(ring, &r.numerator, &g.numerator),
        "the remainder is not reduced"
    );
    Ok(())
}

fn is_reduced(ring: &Ring, remainder: &Poly, divisor: &Poly) -> bool {
    let is_variable = |column| {
        ring.field_from.is_none_or(|from| column < from)
            && ring.relations.iter().all(|r| r.column != column)
    };
    let Some((leading, lead)) = group(divisor, is_variable).pop_last() else {
        return false;
    };
    let terms = group(remainder, is_variable);
    if leading.iter().all(|&e| e == 0) && ring.field_from.is_none() && ring.modulus.is_zero() {
        let gaussian = |column| ring.monomial(column, 2).add(&ring.constant(1.into()));
        let norm = |z: &Poly| z.terms().map(|(c, _)| c * c).sum::<BigInt>();
        match (&ring.relations[..], lead.as_integer()) {
            ([], Some(lead)) => {
                return remainder
                    .terms()
                    .all(|(c, _)| c.is_positive() && *c < lead.abs());
            }
            ([only], _) if only.polynomial == gaussian(only.column) => {
                return terms.values().all(|z| norm(z) < norm(&lead));
            }
            _ => {}
        }
    }
    terms
        .keys()
        .all(|monomial| monomial.iter().zip(&leading).any(|(e, lead)| e < lead))
}
