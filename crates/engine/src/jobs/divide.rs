//! Division with remainder.

use polycert_certificate::{Rule, Statement};
use polycert_poly::MultiPolynomial;
use polycert_ring::{DecidableEq, Euclidean, Ring, Units};
use polycert_syntax::Operand;

use super::operands::{self, Operands};
use super::{answers, timed};
use crate::budget::{TOO_LARGE, TOO_MUCH_WORK};
use crate::record::Recorder;
use crate::tower::{Element, Layer, Polynomials};
use crate::{Error, Options, Outcome, Result};

type Sparse = MultiPolynomial<Element>;

/// The quotient and the remainder of two polynomials.
///
/// Variables are ordered as they first appear in the divisor, and the divisor's leading monomial
/// divides no monomial of the remainder. A divisor in Z or Z\[i\] divides each coefficient.
///
/// ```
/// use polycert_engine::{Options, divide};
/// use polycert_syntax::Operand;
///
/// let outcome = divide(Operand::parse("x^2 + 1")?, Operand::parse("x - a")?, &Options::default())?;
/// let values: Vec<String> = outcome.values.iter().map(ToString::to_string).collect();
/// assert_eq!(values, ["x + a", "a^2 + 1"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn divide(dividend: Operand, divisor: Operand, options: &Options) -> Result<Outcome> {
    let setting = &operands::setting(options, [&divisor, &dividend], |variables| variables)?;
    let mut operands = Operands::new(setting, [dividend, divisor]);
    let [dividend, divisor] = operands.polynomials()?;
    if setting.is_zero(&divisor) {
        let message = format!("division by zero: the divisor is 0 over {}", setting.name);
        let error =
            Error::input(message).with_help("over a field, such as Q, any nonzero divisor will do");
        return Err(operands.blame(1, error));
    }
    let polynomials = setting.polynomials(0);
    let nest = |value| {
        polynomials
            .ring
            .unflatten_fraction(&setting.flatten(value)?)
    };
    let unnest = |terms| setting.unflatten(&polynomials.ring.flatten(&polynomials.element(terms))?);
    let (f, g) = (nest(&dividend)?, nest(&divisor)?);
    let (found, time) = timed(|| {
        div_rem(
            &polynomials,
            polynomials.take_terms(f),
            &polynomials.terms(&g),
        )
    })?;
    let Some([quotient, remainder]) = found else {
        let lead = polynomials
            .coefficients
            .flatten(&polynomials.leading_coefficient(&g))?;
        let lead = setting.brief(&setting.unflatten(&lead)?);
        let message = format!(
            "cannot divide by the leading coefficient {lead}, which is not a unit over {}",
            setting.name
        );
        return Err(operands.blame(1, Error::input(message)));
    };
    let (quotient, remainder) = (unnest(quotient)?, unnest(remainder)?);

    let mut recorder = options.certificate.then(|| Recorder::new(setting));
    if let Some(recorder) = &mut recorder {
        let statement = Statement::Division {
            dividend: recorder.printed(&dividend)?,
            divisor: recorder.printed(&divisor)?,
            quotient: recorder.printed(&quotient)?,
            remainder: recorder.printed(&remainder)?,
        };
        let step = recorder.builder.step(Rule::Leaf, Vec::new(), statement);
        operands.claim(recorder, step)?;
    }
    Outcome::new(
        answers(setting, &[quotient, remainder])?,
        recorder,
        "division",
        time,
    )
}

/// `None` if the divisor's leading coefficient leaves a term that should have gone.
fn div_rem(
    polynomials: &Polynomials,
    f: Sparse,
    g: &Sparse,
) -> polycert_ring::Result<Option<[Sparse; 2]>> {
    let ring = &polynomials.coefficients;
    let (top, lead) = g.leading_term().expect("the divisor is not zero");
    if g.is_constant() && matches!(ring.layer(), Layer::Integers(_) | Layer::Gaussian(..)) {
        return Ok(Some([
            f.map(ring, |c| Ok(ring.div_rem(c, lead)?.0))?,
            f.map(ring, |c| Ok(ring.div_rem(c, lead)?.1))?,
        ]));
    }
    let is_small = g.term_count() == 1 || is_small_quotient(polynomials, &f, g);
    let divide = || {
        let f = match g.to_univariate(ring, 0) {
            Some(g) if !top.is_empty() && ring.try_inverse(lead)?.is_some() => {
                match f.into_univariate(0) {
                    Ok(f) => {
                        let (quotient, remainder) = ring.univariate().div_rem_unit(&f, &g)?;
                        let widen = |f| Sparse::from_univariate(top.len(), 0, f);
                        return Ok([widen(quotient)?, widen(remainder)?]);
                    }
                    Err(f) => f,
                }
            }
            _ => f,
        };
        let (mut quotients, remainder) = polynomials
            .library_ring()
            .div_rem_list(&f, std::slice::from_ref(g))?;
        Ok([quotients.remove(0), remainder])
    };
    // Each word of the quotient costs work for each lower term of the divisor, so a bound on work
    // stops a quotient that outgrows the limit on size.
    let budget = ring.budget();
    let work = (budget.limits.value_bytes / 8).saturating_mul(g.term_count() as u64 - 1);
    let [quotient, remainder] = if is_small || work >= budget.left() {
        divide()?
    } else {
        budget.attempt(work, divide).map_err(|error| {
            if error == TOO_MUCH_WORK {
                TOO_LARGE
            } else {
                error
            }
        })?
    };
    let is_reduced = remainder
        .monomials()
        .all(|monomial| monomial.iter().zip(top).any(|(e, top)| e < top));
    Ok(is_reduced.then_some([quotient, remainder]))
}

/// Whether the quotient is within the limit on size even if it is dense and its coefficients grow.
fn is_small_quotient(polynomials: &Polynomials, f: &Sparse, g: &Sparse) -> bool {
    let ring = &polynomials.coefficients;
    let ([dividend], [divisor]) = (&f.degrees()[..], &g.degrees()[..]) else {
        return false;
    };
    let terms = dividend.saturating_sub(*divisor) as f64;
    let bytes = g
        .coefficients()
        .iter()
        .map(Element::bytes)
        .fold(0.0, f64::max);
    let is_sign = |c: &Element| ring.is_one(c) || ring.is_one(&ring.neg(c));
    let is_bounded =
        ring.is_finite() || g.term_count() == 2 && g.coefficients().iter().all(is_sign);
    ring.budget()
        .hold(terms * bytes * if is_bounded { 1.0 } else { terms })
        .is_ok()
}
