//! Proofs that polynomials have no common divisor.
//!
//! One column at a time is eliminated, until a combination of what is left is a unit.

use polycert_certificate::{Count, Domain, Rule, Statement, StepId};
use polycert_ring::{DecidableEq, Euclidean, GcdRing, Ring, Units};

use crate::Result;
use crate::record::Recorder;
use crate::setting::{Setting, Value};
use crate::tower::Element;

/// Records that `values` are coprime, which they must be. Their denominators are units of `domain`.
pub(crate) fn coprime(
    recorder: &mut Recorder<'_>,
    values: &[Value],
    domain: Domain,
) -> Result<StepId> {
    let setting = recorder.setting;
    let search = Search { setting, domain };
    let numerators: Vec<&Element> = values.iter().map(Value::numerator).collect();
    let column = search.column(&numerators)?;
    let mut sum = match column {
        Some(column) => search.eliminate(&numerators, column)?,
        None => search.among_constants(&numerators)?,
    };
    let is_done = search.is_unit(&sum.total)?;
    if let Some(inverse) = search.inverse(&sum.total)? {
        sum.scale(setting, &inverse)?;
    }

    let ids = values
        .iter()
        .map(|value| recorder.value(value))
        .collect::<Result<_>>()?;
    let mut multipliers = Vec::new();
    for (multiplier, value) in sum.multipliers.iter().zip(values) {
        multipliers.push(match value.denominator() {
            Some(denominator) => recorder.whole(&setting.ring().mul(multiplier, denominator)?)?,
            None => recorder.whole(multiplier)?,
        });
    }
    let remainder = recorder.whole(&sum.total)?;
    let (rule, premises) = match column.filter(|_| !is_done) {
        None => (
            Rule::Bezout {
                multipliers,
                remainder,
            },
            Vec::new(),
        ),
        Some(column) => {
            setting.rely_on_domain()?;
            let premise = coprime(
                recorder,
                &search.few_coefficients(values, sum.total, column)?,
                domain,
            )?;
            let column = Count(setting.numerators.columns[column] as u64);
            (
                Rule::Eliminate {
                    column,
                    multipliers,
                    remainder,
                },
                vec![premise],
            )
        }
    };
    Ok(recorder.builder.step(
        rule,
        premises,
        Statement::Coprime {
            values: ids,
            domain,
        },
    ))
}

/// `total` is the sum of `multiplier * value`.
struct Combination {
    multipliers: Vec<Element>,
    total: Element,
}

impl Combination {
    fn single(setting: &Setting, values: &[&Element], index: usize) -> Self {
        let mut multipliers = vec![setting.ring().zero(); values.len()];
        multipliers[index] = setting.ring().one();
        Self {
            multipliers,
            total: values[index].clone(),
        }
    }

    fn scale(&mut self, setting: &Setting, factor: &Element) -> Result<()> {
        for part in self.multipliers.iter_mut().chain([&mut self.total]) {
            *part = setting.ring().mul(part, factor)?;
        }
        Ok(())
    }

    /// Becomes `u` times itself plus `v` times a value that it does not use yet.
    fn join(&mut self, setting: &Setting, index: usize, [u, v, total]: [Element; 3]) -> Result<()> {
        for multiplier in &mut self.multipliers {
            *multiplier = setting.ring().mul(multiplier, &u)?;
        }
        (self.multipliers[index], self.total) = (v, total);
        Ok(())
    }
}

/// Columns are counted among the free ones here.
struct Search<'a> {
    setting: &'a Setting,
    domain: Domain,
}

impl Search<'_> {
    fn inverse(&self, a: &Element) -> Result<Option<Element>> {
        if !self.setting.numerators.is_constant(a) {
            return Ok(None);
        }
        Ok(self.setting.ring().try_inverse(a)?)
    }

    fn is_unit(&self, a: &Element) -> Result<bool> {
        let is_inverted = self.domain == Domain::Polynomials && self.setting.inverts(a);
        Ok(is_inverted && !self.setting.ring().is_zero(a) || self.inverse(a)?.is_some())
    }

    /// The column that is cheapest to eliminate; `None` if there is none, or no need.
    fn column(&self, values: &[&Element]) -> Result<Option<usize>> {
        let numerators = &self.setting.numerators;
        let mut degrees = Vec::new();
        for value in values
            .iter()
            .filter(|value| !numerators.ring.is_zero(value))
        {
            if self.is_unit(value)? {
                return Ok(None);
            }
            degrees.push(numerators.terms(value).degrees());
        }
        let count = match self.domain {
            Domain::Polynomials => self.setting.polynomial_columns(),
            _ => numerators.columns.len(),
        };
        let cost = |column: usize| {
            let degrees = || degrees.iter().map(|degrees| degrees[column]);
            (degrees().min(), degrees().max(), column)
        };
        Ok((0..count)
            .map(cost)
            .filter(|cost| cost.1 > Some(0))
            .min()
            .map(|cost| cost.2))
    }

    /// A combination that is a unit, if one value is a unit or all are constants.
    fn among_constants(&self, values: &[&Element]) -> Result<Combination> {
        for (index, value) in values.iter().enumerate() {
            if self.is_unit(value)? {
                return Ok(Combination::single(self.setting, values, index));
            }
        }
        let numerators = &self.setting.numerators;
        let mut sum = Combination::single(self.setting, values, 0);
        for (index, value) in values.iter().enumerate().skip(1) {
            let [a, b] = [&sum.total, value].map(|a| numerators.leading_coefficient(a));
            let found = numerators.coefficients.bezout(&a, &b)?;
            sum.join(
                self.setting,
                index,
                [found.u, found.v, found.gcd].map(|c| numerators.constant(c)),
            )?;
        }
        Ok(sum)
    }

    /// A nonzero combination that is free of `column`.
    fn eliminate(&self, values: &[&Element], column: usize) -> Result<Combination> {
        let (ring, numerators) = (self.setting.ring(), &self.setting.numerators);
        let degree = |a: &Element| numerators.terms(a).degrees()[column];
        let mut order: Vec<usize> = (0..values.len())
            .filter(|&index| !ring.is_zero(values[index]))
            .collect();
        order.sort_by_cached_key(|&index| (degree(values[index]), values[index].words()));
        let mut sum = Combination::single(self.setting, values, order[0]);
        for &index in &order[1..] {
            if degree(&sum.total) == 0 {
                break;
            }
            let common = ring.gcd_cofactors(&sum.total, values[index])?;
            let found = numerators.library_ring().eliminant(
                common.left.get(),
                common.right.get(),
                column,
            )?;
            let total = ring.mul(&found.r.into(), &common.gcd)?;
            sum.join(self.setting, index, [found.u.into(), found.v.into(), total])?;
        }
        Ok(sum)
    }

    /// A short coprime list from `remainder` and the coefficients that `values` have in `column`.
    fn few_coefficients(
        &self,
        values: &[Value],
        remainder: Element,
        column: usize,
    ) -> Result<Vec<Value>> {
        let (setting, polynomials) = (self.setting, self.setting.numerators.library_ring());
        let mut candidates = vec![Value::Whole(remainder)];
        for value in values {
            let denominator = value
                .denominator()
                .cloned()
                .unwrap_or_else(|| setting.ring().one());
            for (_, coefficient) in polynomials
                .coefficients_in(value.numerator().get(), column)?
                .into_terms()
            {
                candidates.push(setting.ratio(coefficient.into(), denominator.clone())?);
            }
        }
        candidates.sort_by_cached_key(|candidate| candidate.numerator().words());
        let (mut chosen, mut common) = (Vec::new(), setting.ring().zero());
        for candidate in candidates {
            let smaller = setting.ring().gcd(&common, candidate.numerator())?;
            if self.is_unit(candidate.numerator())? {
                return Ok(vec![candidate]);
            }
            if smaller != common {
                chosen.push(candidate);
                common = smaller;
            }
            if self.is_unit(&common)? {
                break;
            }
        }
        // A member that the others do not need could be changed without the checker noticing.
        for index in (0..chosen.len().saturating_sub(1)).rev() {
            let mut others = chosen[..index].iter().chain(&chosen[index + 1..]);
            let ring = setting.ring();
            let common = others.try_fold(ring.zero(), |common, other| {
                ring.gcd(&common, other.numerator())
            })?;
            if self.is_unit(&common)? {
                chosen.remove(index);
            }
        }
        Ok(chosen)
    }
}
