//! The theorems of GCDs.
//!
//! A Bézout identity makes a divisor greatest in every commutative ring, so in the
//! polynomial ring itself. `Z[x]` has none, and gets a theorem about coefficient lists.

use super::divide::divide;
use super::draft::Draft;
use super::{Result, out_of_reach};
use crate::{Conclusion, IntegerGcd, Lemma, Proof, Proposition, Setting, Term, Theorem};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use polycert_certificate::{Claim, Step};
use polycert_checker::internals::{Poly, Pool, Scalar};

/// Coefficient lists are dense, so their length has a limit.
const MAX_LIST_DEGREE: u64 = 1 << 20;

/// `a = gcd*p`, `b = gcd*q` and `u*p + v*q = r`, without denominators.
pub struct Witness {
    pub operands: [Poly; 2],
    pub gcd: Poly,
    pub cofactors: [Poly; 2],
    pub multipliers: [Poly; 2],
    pub remainder: Poly,
}

/// The multipliers and the remainder of a step that has them.
pub fn combination(pool: &Pool<'_>, step: &Step) -> Result<[Scalar; 3]> {
    match step.rule.values()[..] {
        [u, v, r] => Ok([pool.scalar(u)?, pool.scalar(v)?, pool.scalar(r)?]),
        _ => out_of_reach("a coprimality has no linear combination"),
    }
}

impl Draft<'_> {
    pub fn gcd(self, pool: &Pool<'_>, claim: &Claim, name: &str) -> Result<Theorem> {
        let ring = self.ring;
        let values = claim
            .statement
            .values()
            .into_iter()
            .map(|id| Ok(pool.scalar(id)?))
            .collect::<Result<Vec<_>>>()?;
        let (gcd, constant) = (&values[2], |n: u8| ring.constant(n.into()));
        let Some(premise) = pool.certificate.steps[claim.step.0].premises.first() else {
            let pair = [constant(1), constant(0)];
            let witness = Witness {
                operands: [constant(0), constant(0)],
                gcd: constant(0),
                cofactors: pair.clone(),
                multipliers: pair,
                remainder: constant(1),
            };
            return self.divisibility(pool, name, witness, false);
        };
        let [u, v, r] = combination(pool, &pool.certificate.steps[premise.0])?;
        // Denominators are units, so the statement may speak of numerators. Each side gives
        // its operand, its cofactor, and its multiplier rescaled to go with that cofactor.
        let side = |operand: &Scalar,
                    cofactor: &Scalar,
                    multiplier: &Scalar|
         -> Result<(Poly, Poly, [Poly; 2])> {
            let [df, dg, dp, du] =
                [operand, gcd, cofactor, multiplier].map(|value| ring.denominator(value));
            let f = &operand.numerator;
            if operand.denominator.is_none()
                && gcd.denominator.is_none()
                && cofactor.denominator.is_none()
            {
                return Ok((
                    f.clone(),
                    cofactor.numerator.clone(),
                    [multiplier.numerator.clone(), du],
                ));
            }
            Ok(
                match divide(&self.plain, f, &gcd.numerator)?.filter(|(scale, _)| scale.is_one()) {
                    Some((_, p)) => (
                        f.clone(),
                        p,
                        [
                            self.times(&multiplier.numerator, &dg)?,
                            self.times(&du, &df)?,
                        ],
                    ),
                    None => {
                        let below = self.times(&self.times(&du, &dp)?, &df)?;
                        (
                            self.times(&self.times(f, &dg)?, &dp)?,
                            self.times(&cofactor.numerator, &df)?,
                            [multiplier.numerator.clone(), below],
                        )
                    }
                },
            )
        };
        let ((a, p, u), (b, q, v)) = (
            side(&values[0], &values[3], &u)?,
            side(&values[1], &values[4], &v)?,
        );
        let (multipliers, remainder) = self.clear_combination(u, v, &r)?;
        let witness = Witness {
            operands: [a, b],
            gcd: gcd.numerator.clone(),
            cofactors: [p, q],
            multipliers,
            remainder,
        };
        self.divisibility(pool, name, witness, false)
    }

    /// Multiplies `u*p + v*q = r` through by its denominators, and makes an integer `r`
    /// positive, or 1 if it has an inverse.
    pub fn clear_combination(
        &self,
        [u, du]: [Poly; 2],
        [v, dv]: [Poly; 2],
        r: &Scalar,
    ) -> Result<([Poly; 2], Poly)> {
        let (ring, dr) = (self.ring, self.ring.denominator(r));
        let remainder = self.times(&self.times(&r.numerator, &du)?, &dv)?;
        let unit = remainder.as_integer().and_then(|r| {
            if ring.modulus.is_zero() {
                Some(r.signum())
            } else {
                r.modinv(&ring.modulus)
            }
        });
        let unit = ring.constant(unit.unwrap_or_else(BigInt::one));
        let scale = self.times(&dr, &unit)?;
        let multipliers = [
            self.times(&self.times(&u, &dv)?, &scale)?,
            self.times(&self.times(&v, &du)?, &scale)?,
        ];
        Ok((multipliers, self.times(&remainder, &unit)?))
    }

    /// States that the GCD is one, or that the operands are coprime, as strongly as the witness allows.
    pub fn divisibility(
        mut self,
        pool: &Pool<'_>,
        name: &str,
        witness: Witness,
        coprime: bool,
    ) -> Result<Theorem> {
        let ring = self.ring;
        let field = if coprime {
            ring.numerator_field_from
        } else {
            ring.field_from
        };
        let is_integral = ring.modulus.is_zero() && field.is_none();
        if is_integral && ring.width() == 1 && ring.relations.is_empty() {
            return self.integer_gcd(name, witness, coprime);
        }
        let total = witness.operands.iter().map(Poly::len).sum::<usize>() + witness.gcd.len();
        let (a, b) = (
            self.terms.shown(&witness.operands[0], "f", total),
            self.terms.shown(&witness.operands[1], "g", total),
        );
        let g = self.terms.shown(&witness.gcd, "divisor", total);
        let [p, q] = if coprime {
            [a, b]
        } else {
            witness.cofactors.each_ref().map(|p| self.terms.hidden(p))
        };
        let [u, v] = witness.multipliers.each_ref().map(|u| self.terms.hidden(u));
        let r = self.terms.shown(&witness.remainder, "r", total);
        let mut summary = if coprime {
            LOWEST_TERMS.into()
        } else {
            format!("A greatest common divisor over {}.", pool.certificate.ring)
        };
        if !coprime && ring.modulus.is_zero() && field.is_some() {
            summary.push_str(" Each polynomial is scaled by a unit, to integer coefficients.");
        }

        let integer = witness.remainder.as_integer();
        if ring.modulus.is_zero() && field.is_some() && integer.is_some() {
            self.setting = Setting::RationalAlgebra;
            let one = self.terms.natural(1_u8);
            self.record(Proposition::Divides(r, one), Proof::Numeral);
            self.apply(Lemma::BezoutScaled, &[p, q, u, v, r])?;
        } else if witness.remainder == ring.integer(1)?.numerator {
            self.apply(Lemma::BezoutIntro, &[p, q, u, v])?;
        } else {
            let multiple = if coprime {
                r
            } else {
                self.terms.add(Term::Mul(r, g))
            };
            let mut facts = Vec::new();
            if !coprime {
                facts.extend([
                    self.apply(Lemma::DividesIntro, &[g, a, p])?,
                    self.apply(Lemma::DividesIntro, &[g, b, q])?,
                ]);
            }
            facts.push(self.apply(Lemma::CommonIntro, &[a, b, u, v, multiple])?);
            summary.push_str(PARTIAL);
            return Ok(self.finish(name, summary, Conclusion::Facts(facts), None));
        }
        let fact = if coprime {
            self.apply(Lemma::BezoutCoprime, &[a, b])?
        } else {
            self.apply(Lemma::GcdIntro, &[g, a, b, p, q])?
        };
        Ok(self.finish(name, summary, Conclusion::Facts(vec![fact]), None))
    }

    fn integer_gcd(mut self, name: &str, witness: Witness, coprime: bool) -> Result<Theorem> {
        let Witness {
            operands,
            gcd,
            cofactors,
            multipliers,
            remainder,
        } = witness;
        if operands
            .iter()
            .chain(&multipliers)
            .any(|f| f.degree(0) > MAX_LIST_DEGREE)
        {
            return out_of_reach(format!(
                "a GCD in Z[x] is stated on coefficient lists, up to degree {MAX_LIST_DEGREE}"
            ));
        }
        let Some(remainder) = remainder.as_integer() else {
            return out_of_reach("a remainder is not an integer");
        };
        let (left, right) = (
            self.terms.name(&operands[0], "f"),
            self.terms.name(&operands[1], "g"),
        );
        let divisor = if coprime {
            self.terms.data_id(&gcd)
        } else {
            self.terms.name(&gcd, "divisor")
        };
        let weights = weights(&cofactors);
        let [cofactors, multipliers] =
            [cofactors, multipliers].map(|pair| pair.map(|f| self.terms.data_id(&f)));

        let mut product = |a, b| {
            let [a, b] = [a, b].map(|id| self.terms.add(Term::Data(id)));
            self.terms.add(Term::Mul(a, b))
        };
        let [f_product, g_product] = cofactors.map(|cofactor| product(divisor, cofactor));
        let sum = Term::Add(
            product(multipliers[0], cofactors[0]),
            product(multipliers[1], cofactors[1]),
        );
        let [f, g, sum] =
            [Term::Data(left), Term::Data(right), sum].map(|term| self.terms.add(term));
        let r = self.terms.integer(&remainder);
        let equations = [
            self.equal(f, f_product)?,
            self.equal(g, g_product)?,
            self.equal(sum, r)?,
        ];
        let remainder = remainder.magnitude().clone();
        let conclusion = IntegerGcd {
            coprime,
            left,
            right,
            gcd: divisor,
            cofactors,
            multipliers,
            remainder,
            weights,
            equations,
        };
        let summary = if coprime {
            "Numerator and denominator are coprime in Z[x]."
        } else {
            "A greatest common divisor in Z[x]."
        };
        Ok(self.finish(
            name,
            summary.into(),
            Conclusion::IntegerGcd(Box::new(conclusion)),
            None,
        ))
    }
}

pub const LOWEST_TERMS: &str = "Numerator and denominator are coprime.";

const PARTIAL: &str = " Proved here is less: every common divisor divides the stated multiple. Its \
    factor r is a constant of the ring or lacks a variable, and only polycert's checker goes on from there.";

/// Weights under which the coefficients of both polynomials add up to their GCD.
fn weights(polynomials: &[Poly; 2]) -> [Vec<BigInt>; 2] {
    let mut weights = [Vec::new(), Vec::new()];
    let mut gcd = BigInt::zero();
    for (side, f) in polynomials.iter().enumerate() {
        for (coefficient, exponents) in f.terms().rev() {
            if !gcd.is_zero() && coefficient.is_multiple_of(&gcd) {
                continue;
            }
            let euclid = gcd.extended_gcd(coefficient);
            let sign = euclid.gcd.signum();
            weights
                .iter_mut()
                .flatten()
                .for_each(|weight| *weight *= &euclid.x * &sign);
            weights[side].resize(exponents[0] as usize, BigInt::zero());
            weights[side].push(euclid.y * &sign);
            gcd = euclid.gcd * sign;
        }
    }
    weights
}
