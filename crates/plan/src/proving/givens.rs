//! Equations that follow from given ones, any of which may divide.

use super::draft::Draft;
use super::equation::{apply, cancel, decide};
use super::fraction::{self, Hints};
use super::slices::sliced;
use crate::algebra::{Poly, Rings, Scalar, divide};
use crate::{FactId, Lemma, Result, TermId};

/// The sides of a known equation, and its multiplier.
pub type Given = ([TermId; 2], Scalar);

/// Proves an equation whose sides differ by multiples of known ones.
pub fn follows(
    draft: &mut Draft,
    [left, right]: [TermId; 2],
    givens: &[Given],
    hints: &Hints,
) -> Result<FactId> {
    let one = draft.rings.constant(1);
    let fraction = fraction::of_difference(draft, left, right, hints)?;
    let denominator = fraction.as_ref().map_or(&one, |[_, d]| &d.value);

    // The goal's numerator is Σ (u / c) * given, for the given's numerator. `scale` collects the c.
    let mut scale = one.clone();
    let mut multiples: Vec<(FactId, Poly)> = Vec::new();
    for &([p, q], ref multiplier) in givens.iter().filter(|(_, m)| !m.is_zero()) {
        let (fact, below) = match fraction::of_difference(draft, p, q, &Hints::new())? {
            Some([n, d]) => {
                let fact = apply(draft, Lemma::NumeratorZero([p, q, n.term, d.term]))?;
                (fact, d.value)
            }
            None => (decide(draft, p, q, Vec::new())?, one.clone()),
        };
        let (rings, [m, dm]) = (&draft.rings, draft.rings.parts(multiplier));
        let (u, c) = ratio(rings, [m, denominator.clone()], [dm, below])?;
        for (_, earlier) in &mut multiples {
            *earlier = rings.times(earlier, &c)?;
        }
        multiples.push((fact, rings.times(&u, &scale)?));
        scale = rings.times(&scale, &c)?;
    }
    let by = sliced(draft, &multiples)?;
    let (a, b) = match &fraction {
        Some([n, _]) => (n.term, draft.terms.natural(0_u8)),
        None => (left, right),
    };
    let fact = if scale == one {
        decide(draft, a, b, by)?
    } else {
        cancel(draft, a, b, scale, |draft, a, b| decide(draft, a, b, by))?
    };
    fraction.map_or(Ok(fact), |[n, d]| {
        apply(draft, Lemma::QuotientZero([left, right, n.term, d.term]))
    })
}

/// A product of two polynomials over a product of two, with what divides exactly cancelled.
fn ratio(rings: &Rings, mut above: [Poly; 2], below: [Poly; 2]) -> Result<(Poly, Poly)> {
    let mut denominator = rings.constant(1);
    for mut divisor in below {
        for factor in above.iter_mut().rev() {
            if let Some((scale, quotient)) = divide(&rings.plain, factor, &divisor)? {
                (*factor, divisor) = (quotient, rings.constant(scale));
                break;
            }
        }
        denominator = rings.times(&denominator, &divisor)?;
    }
    let numerator = rings.times(&above[0], &above[1])?;
    Ok(match divide(&rings.plain, &numerator, &denominator)? {
        Some((scale, quotient)) => (quotient, rings.constant(scale)),
        None => (numerator, denominator),
    })
}
