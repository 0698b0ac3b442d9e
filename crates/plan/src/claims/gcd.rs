//! The theorems of a GCD.

use super::divisibility::{self, Combination};
use super::factored::Factored;
use super::operands;
use super::request::Request;
use crate::algebra::{Poly, Rings, Scalar, divide};
use crate::{Plan, Result};
use num_traits::One;
use polycert_certificate::claimed::Gcd;

pub fn add(plan: &mut Plan, request: &Request, claim: Gcd) -> Result<()> {
    let (checked, rings) = (request.checked, &Rings::new(request.ring()));
    let constants = |pair: [u8; 2]| pair.map(|n| rings.constant(n));
    let (gcd, premise) = (checked.scalar(claim.gcd)?, request.step().premises.first());
    // Only the GCD 0 has no premise, and then the certificate's cofactors can be anything.
    let side = |at: usize| match premise {
        None => Ok((rings.constant(0), rings.constant(1 - at), constants([1, 1]))),
        Some(_) => {
            let [operand, cofactor] =
                [claim.operands, claim.cofactors].map(|ids| checked.scalar(ids[at]));
            cleared(rings, [&operand?, &gcd, &cofactor?])
        }
    };
    let ((a, p, left), (b, q, right)) = (side(0)?, side(1)?);
    let factored = &Factored {
        request,
        operands: [a, b],
        gcd: gcd.numerator.clone(),
        cofactors: [p, q],
        coprime: false,
    };
    divisibility::add(plan, request.name, factored, |draft| {
        let mut combination = Combination {
            multipliers: constants([1, 0]),
            remainder: rings.constant(1),
        };
        if let Some(&premise) = premise {
            let [u, v, r] = divisibility::combination(checked, checked.step(premise))?;
            let scaled = |u: &Scalar, [above, below]: &[Poly; 2]| -> Result<[Poly; 2]> {
                let [u, du] = rings.parts(u);
                Ok([rings.times(&u, above)?, rings.times(&du, below)?])
            };
            combination = Combination::cleared(rings, scaled(&u, &left)?, scaled(&v, &right)?, &r)?;
        }
        combination.state(draft, factored)
    })?;
    let [f, g] = claim.operands;
    let expanded = operands::theorem(request, [f, g, claim.gcd], ["f", "g"]);
    operands::add(plan, request, expanded);
    Ok(())
}

/// Denominators are units, so the statement may speak of numerators. From an operand, the GCD and a
/// cofactor: the operand, the cofactor, and the old cofactor over the new as a fraction.
fn cleared(rings: &Rings, values: [&Scalar; 3]) -> Result<(Poly, Poly, [Poly; 2])> {
    let [[f, df], [g, dg], [p, dp]] = values.map(|value| rings.parts(value));
    if values.iter().all(|value| value.denominator.is_none()) {
        return Ok((f, p, [dg, df]));
    }
    let times = |a: &Poly, b: &Poly| rings.times(a, b);
    Ok(match divide(&rings.plain, &f, &g)? {
        Some((scale, p)) if scale.is_one() => (f, p, [dg, df]),
        _ => {
            let ratio = [rings.constant(1), times(&dp, &df)?];
            (times(&times(&f, &dg)?, &dp)?, times(&p, &df)?, ratio)
        }
    })
}
