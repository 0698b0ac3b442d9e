//! Euclid's algorithm, and the half-GCD, which takes the time of a few dozen long products.
//!
//! The quotients that lower the degree by k depend only on the top 2k + 1 coefficients. So their
//! matrix is found from those, and then applied to the rest by products.

use polycert_ring::{Error, Result};

use super::{Dense, FiniteField, List};

type Pair<F> = [List<F>; 2];

impl<F: FiniteField> Dense<'_, F> {
    /// The GCD whose leading coefficient is `lead`. The operands may have leading zeros.
    pub fn gcd(&self, mut pair: Pair<F>, lead: &F::Element) -> Result<List<F>> {
        pair.iter_mut().for_each(|f| self.trim(f));
        let [mut gcd, _] = self.reduce(pair, 0, &mut [])?;
        if let Some(top) = gcd.last() {
            let inverse = self.field.inverse(top).ok_or(Error::NotUnit)?;
            self.scale(&mut gcd, &self.field.mul(lead, &inverse));
        }
        Ok(gcd)
    }

    /// `[u, v, r]` with `u·f + v·g = r`, a GCD of the pair `[f, g]`.
    pub(super) fn extended_gcd(&self, pair: Pair<F>) -> Result<[List<F>; 3]> {
        let mut columns = self.identity();
        let [r, _] = self.reduce(pair, 0, &mut columns)?;
        let [[u, _], [v, _]] = columns;
        Ok([u, v, r])
    }

    /// Takes Euclid's steps until the second polynomial has degree below `target`, and does the
    /// same to each of `columns`.
    fn reduce(&self, mut pair: Pair<F>, target: usize, columns: &mut [Pair<F>]) -> Result<Pair<F>> {
        while pair[1].len() > target {
            let (degree, lower) = (pair[0].len().saturating_sub(1), pair[1].len() - 1);
            let drop = degree
                .saturating_sub(target)
                .min((degree / 4).max(target / 2));
            let pays = !columns.is_empty() || degree >= self.thresholds.half_gcd;
            if pays && drop >= self.thresholds.drop && (degree - drop..degree).contains(&lower) {
                let shift = degree - 2 * drop;
                let mut matrix = self.identity();
                let high = pair.each_mut().map(|f| f.split_off(shift));
                let high = self.reduce(high, drop, &mut matrix)?;
                let shifted = high.map(|f| [vec![self.field.zero(); shift], f].concat());
                pair = self.add_image(shifted, &matrix, &pair)?;
                for column in columns.iter_mut() {
                    *column = self.add_image(Default::default(), &matrix, column)?;
                }
            } else {
                self.step(&mut pair, columns)?;
            }
        }
        Ok(pair)
    }

    /// Replaces `[f, g]` by `g` and a nonzero multiple of the remainder.
    fn step(&self, [f, g]: &mut Pair<F>, columns: &mut [Pair<F>]) -> Result<()> {
        let field = self.field;
        if let Some(weights) = self.short_quotient(f, g) {
            f.truncate(g.len() - 1);
            self.combine(f, g, &weights)?;
            self.trim(f);
            for [upper, lower] in columns.iter_mut() {
                upper.resize(upper.len().max(lower.len() + 1), field.zero());
                self.combine(upper, lower, &weights)?;
                self.trim(upper);
            }
        } else if f.len() >= g.len() {
            let quotient = self.divide(f, g)?;
            for [upper, lower] in columns.iter_mut() {
                self.sub_multiple(upper, &quotient, lower)?;
            }
        }
        std::mem::swap(f, g);
        columns.iter_mut().for_each(|column| column.swap(0, 1));
        Ok(())
    }

    /// The weights that cancel the top of `f`, if the quotient has one or two coefficients, as it
    /// nearly always does. Scaling `f` saves an inverse.
    fn short_quotient(&self, f: &[F::Element], g: &[F::Element]) -> Option<[F::Element; 3]> {
        let field = self.field;
        match (f.len().checked_sub(g.len())?, f, g) {
            (0, [.., top], [.., lead]) => Some([lead.clone(), field.neg(top), field.zero()]),
            (1, [.., next, top], [.., second, lead]) => Some([
                field.mul(lead, lead),
                field.sub(&field.mul(top, second), &field.mul(lead, next)),
                field.neg(&field.mul(top, lead)),
            ]),
            _ => None,
        }
    }

    /// `sums` plus the product of a matrix, given by its columns, and a column.
    fn add_image(
        &self,
        mut sums: Pair<F>,
        matrix: &[Pair<F>; 2],
        column: &Pair<F>,
    ) -> Result<Pair<F>> {
        for (row, sum) in sums.iter_mut().enumerate() {
            for (entries, f) in matrix.iter().zip(column) {
                let length = sum.len().max(entries[row].len() + f.len());
                sum.resize(length, self.field.zero());
                self.add_product(sum, &entries[row], f)?;
            }
            self.trim(sum);
        }
        Ok(sums)
    }

    fn identity(&self) -> [Pair<F>; 2] {
        let one = || vec![self.field.one()];
        [[one(), vec![]], [vec![], one()]]
    }
}
