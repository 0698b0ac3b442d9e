//! Saying where the two sides of a false identity differ.

use polycert_poly::MultiPolynomial;
use polycert_ring::{DecidableEq, Ring};
use polycert_syntax::Equation;

use crate::machine::Machine;
use crate::random::Random;
use crate::setting::{Setting, Value};
use crate::tower::Element;
use crate::{Error, ErrorKind, Result, Source};

const POINTS: u64 = 200;
/// The work that one point may take, and that all of them may.
const POINT_WORK: u64 = 100_000_000;
const SEARCH_WORK: u64 = 500_000_000;

/// The error for an equation whose sides have these different values.
pub(super) fn refute(setting: &Setting, equation: &Equation, sides: &[Value; 2]) -> Result<Error> {
    let mut message = format!(
        "over {}, {}",
        setting.name,
        first_difference(setting, sides)?
    );
    let mut used: Vec<usize> = [&equation.left, &equation.right]
        .iter()
        .flat_map(|side| side.variables())
        .filter_map(|name| {
            setting
                .column(name)
                .filter(|&column| column < setting.variables)
        })
        .collect();
    used.sort_unstable();
    used.dedup();
    if !used.is_empty() {
        message += &match setting
            .budget()
            .attempt(SEARCH_WORK, || find_point(setting, equation, &used))
        {
            Some((point, [left, right])) => {
                let coordinate = |&column: &usize| {
                    format!(
                        "{} = {}",
                        setting.names[column],
                        setting.brief(&Value::Whole(point[column].clone()))
                    )
                };
                let point = used.iter().map(coordinate).collect::<Vec<_>>().join(", ");
                format!(
                    "\nat {point} the left side is {} and the right side is {}",
                    setting.brief(&left),
                    setting.brief(&right)
                )
            }
            None => {
                "\nthe sides differ as polynomials, though they agree at each point that was tried"
                    .into()
            }
        };
    }
    Ok(Error::new(ErrorKind::False, message))
}

fn first_difference(setting: &Setting, sides: &[Value; 2]) -> Result<String> {
    if let Some((_, columns)) = sides[0].shape().or(sides[1].shape()) {
        let (left, right) = (
            setting.widen(&sides[0], columns)?,
            setting.widen(&sides[1], columns)?,
        );
        for (at, pair) in left.entries.into_iter().zip(right.entries).enumerate() {
            if !setting.is_zero(&setting.sub(&pair.0, &pair.1)?) {
                let difference = first_difference(setting, &pair.into())?;
                return Ok(format!(
                    "in row {}, column {}, {difference}",
                    at / columns + 1,
                    at % columns + 1
                ));
            }
        }
    }
    let (ring, numerators) = (setting.ring(), &setting.numerators);
    let one = ring.one();
    let [d1, d2] = sides
        .each_ref()
        .map(|side| side.denominator().unwrap_or(&one));
    let cleared = [
        ring.mul(sides[0].numerator(), d2)?,
        ring.mul(sides[1].numerator(), d1)?,
    ];
    let difference = ring.sub(&cleared[0], &cleared[1])?;
    let difference = numerators.terms(&difference);
    let top = &difference.leading_term().expect("the sides differ").0[..setting.variables];

    let are_polynomials = sides.iter().all(|side| setting.is_polynomial(side));
    let coefficient = |side: usize| {
        let part = numerators.coefficient(&cleared[side], top)?;
        let value = if are_polynomials {
            setting.reduced(part, ring.mul(d1, d2)?)?
        } else {
            Value::Whole(part)
        };
        Ok::<_, Error>(setting.brief(&value))
    };
    let mut monomial = top.to_vec();
    monomial.resize(numerators.columns.len(), 0);
    let monomial = MultiPolynomial::from_terms(
        setting.core(),
        monomial.len(),
        [(&monomial, setting.core().one())],
    )?;
    let monomial = numerators.element(monomial);
    let term = match ring.is_one(&monomial) {
        true => "the constant term".into(),
        false => format!(
            "the coefficient of {}",
            setting.brief(&Value::Whole(monomial))
        ),
    };
    let preface = if are_polynomials {
        ""
    } else {
        "after cross-multiplying, "
    };
    Ok(format!(
        "{preface}{term} is {} on the left and {} on the right",
        coefficient(0)?,
        coefficient(1)?
    ))
}

/// A point at which both sides are defined and differ, with their values. Over a finite ring
/// there may be none.
fn find_point(
    setting: &Setting,
    equation: &Equation,
    used: &[usize],
) -> Option<(Vec<Element>, [Value; 2])> {
    let (ring, mut random) = (setting.ring(), Random::default());
    let mut point = vec![ring.zero(); setting.variables];
    for round in 0..POINTS {
        for &column in used {
            point[column] = setting
                .integer(if round < 3 {
                    round
                } else {
                    random.below(round / 2 + 1)
                })
                .ok()?;
            // The integers may be too few, as in GF(4).
            for generator in
                (setting.variables..setting.names.len()).filter(|_| round >= POINTS / 4)
            {
                let shifted = ring
                    .mul(&point[column], &setting.generator(generator).ok()?)
                    .ok()?;
                point[column] = ring
                    .add(&shifted, &setting.integer(random.below(round)).ok()?)
                    .ok()?;
            }
        }
        let found = setting.budget().attempt(POINT_WORK, || {
            let mut machine = Machine::at_point(setting, &point);
            let mut side = |expr| machine.run(expr, Source::Ring).ok();
            let values = [side(&equation.left)?, side(&equation.right)?];
            (!setting.is_zero(&setting.sub(&values[0], &values[1]).ok()?)).then_some(values)
        });
        if let Some(values) = found {
            return Some((point, values));
        }
    }
    None
}
