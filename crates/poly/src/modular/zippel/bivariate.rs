//! A GCD in two variables, by Newton's interpolation of GCDs in the main one.

use polycert_ring::Result;

use super::evaluation::{Progression, powers};
use super::{FiniteField, List, Zippel};

/// After so many useless points, the fault is likely not theirs.
const MOST_MISSES: usize = 4;

impl<F: FiniteField> Zippel<'_, F> {
    /// For each power of the other variable up to at most `degree`, the coefficients of the powers
    /// of the main one in `support`, which ascend. `None` if the GCD has another support.
    pub(super) fn bivariate_gcd(
        &mut self,
        parts: &[Progression<F>; 3],
        support: &[usize],
        degree: usize,
    ) -> Result<Option<Vec<List<F>>>> {
        let (field, length) = (self.field, support.len());
        let highest = parts
            .iter()
            .map(|part| part.degrees[1])
            .fold(degree, usize::max);
        // `vanishing` is zero at the points used.
        let (mut rows, mut vanishing) = (Vec::<List<F>>::new(), vec![field.one()]);
        let mut misses = 0;
        while rows.len() <= degree {
            let value = field.random(&mut self.random);
            let powers = powers(field, &value, highest);
            let terms = vanishing
                .iter()
                .zip(&powers)
                .map(|(a, power)| field.times(a, power));
            let weight = field.inverse(&terms.fold(field.zero(), |sum, a| field.add(&sum, &a)));
            let image = self
                .scaled_gcd(parts, &powers)?
                .and_then(|image| self.select(image, support));
            let Some((mut error, weight)) = image.zip(weight) else {
                misses += 1;
                if misses > MOST_MISSES + rows.len() / 8 {
                    return Ok(None);
                }
                continue;
            };
            self.dense.charge(2 * rows.len() * length + highest)?;
            for (row, power) in rows.iter().zip(&powers) {
                for (entry, a) in error.iter_mut().zip(row) {
                    *entry = field.sub(entry, &field.times(a, power));
                }
            }
            if !rows.is_empty() && error.iter().all(|entry| field.is_zero(entry)) {
                break;
            }
            rows.push(vec![field.zero(); length]);
            for (row, coefficient) in rows.iter_mut().zip(&vanishing) {
                let factor = field.factor(&field.mul(coefficient, &weight));
                for (a, entry) in row.iter_mut().zip(&error) {
                    *a = field.add(a, &field.times(entry, &factor));
                }
            }
            super::vandermonde::times_linear(field, &mut vanishing, &value);
        }
        Ok(Some(rows))
    }

    /// The coefficients of `f` at `support`, if it has no others and ends where that does.
    fn select(&self, mut f: List<F>, support: &[usize]) -> Option<List<F>> {
        support.last().filter(|&top| top + 1 == f.len())?;
        let take = |&power: &usize| std::mem::replace(&mut f[power], self.field.zero());
        let selected = support.iter().map(take).collect();
        f.iter().all(|a| self.field.is_zero(a)).then_some(selected)
    }

    /// The GCD in the main variable whose leading coefficient is the third part; `None` at a point
    /// where a degree drops.
    fn scaled_gcd(
        &self,
        parts: &[Progression<F>; 3],
        powers: &[F::Element],
    ) -> Result<Option<List<F>>> {
        let [f, g, lead] = parts.each_ref().map(|part| part.at(&self.dense, powers));
        let (pair, lead) = ([f?, g?], lead?);
        if !pair.iter().all(|f| self.keeps_degree(f)) {
            return Ok(None);
        }
        self.dense.gcd(pair, &lead[0]).map(Some)
    }
}
