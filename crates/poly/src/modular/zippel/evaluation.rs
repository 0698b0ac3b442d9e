//! Setting variables to values, term by term.

use std::slice::ChunksExact;

use polycert_ring::Result;

use super::{Dense, FiniteField, List, Problem, Zippel};

/// A variable, with the powers of its value as [factors](FiniteField::factor).
pub(super) type Coordinate<F> = (usize, List<F>);

/// The powers of `value` up to `degree`, as factors.
pub(super) fn powers<F: FiniteField>(field: &F, value: &F::Element, degree: usize) -> List<F> {
    let (one, value) = (field.factor(&field.one()), field.factor(value));
    let powers = std::iter::successors(Some(one), |power| Some(field.times(power, &value)));
    powers.take(degree + 1).collect()
}

impl<F: FiniteField> Zippel<'_, F> {
    /// Random values for `variables`, good for polynomials of any of these `degrees`.
    pub(super) fn random_point<const N: usize>(
        &mut self,
        variables: &[usize],
        degrees: [&[u64]; N],
    ) -> Vec<Coordinate<F>> {
        let coordinate = |&variable: &usize| {
            let degree = degrees.iter().map(|of| of[variable]).fold(0, u64::max);
            let value = self.field.random(&mut self.random);
            (variable, powers(self.field, &value, degree as usize))
        };
        variables.iter().map(coordinate).collect()
    }

    /// Multiplies each of `values` by its monomial's powers of the variables of `point`.
    pub(super) fn times_monomials(
        &self,
        mut values: List<F>,
        monomials: ChunksExact<u64>,
        point: &[Coordinate<F>],
    ) -> Result<List<F>> {
        for (variable, powers) in point {
            self.dense.charge(values.len() + powers.len())?;
            for (value, monomial) in values.iter_mut().zip(monomials.clone()) {
                *value = self
                    .field
                    .times(value, &powers[monomial[*variable] as usize]);
            }
        }
        Ok(values)
    }
}

/// A polynomial at one power after another of a point, which leaves it in the main variable and
/// in at most one other.
pub(super) struct Progression<F: FiniteField> {
    values: List<F>,
    /// For each term, the factor from one power of the point to the next.
    ratios: List<F>,
    /// For each term, which of `sums` it belongs to.
    cells: Vec<usize>,
    /// For each of `sums`, its exponents of the main variable and of the other.
    exponents: Vec<[usize; 2]>,
    sums: List<F>,
    pub degrees: [usize; 2],
}

impl<F: FiniteField> Progression<F> {
    /// For a part of the problem whose terms start with these `values`.
    pub fn new(
        zippel: &Zippel<F>,
        problem: &Problem,
        part: usize,
        values: List<F>,
        point: &[Coordinate<F>],
        other: Option<usize>,
    ) -> Result<Self> {
        let (field, monomials) = (zippel.field, problem.parts[part].monomials());
        let free =
            |all: &[u64]| [all[problem.main], other.map_or(0, |v| all[v])].map(|e| e as usize);
        let degrees = free(problem.degrees[part]);
        let [height, width] = degrees.map(|degree| degree + 1);
        let places = monomials.clone().map(free);
        let (cells, exponents): (_, Vec<_>) = if height.saturating_mul(width) < values.len() {
            let grid = (0..width).flat_map(|column| (0..height).map(move |row| [row, column]));
            (
                places.map(|[row, column]| column * height + row).collect(),
                grid.collect(),
            )
        } else {
            ((0..values.len()).collect(), places.collect())
        };
        let ones = vec![field.factor(&field.one()); values.len()];
        Ok(Self {
            ratios: zippel.times_monomials(ones, monomials, point)?,
            sums: vec![field.zero(); exponents.len()],
            values,
            cells,
            exponents,
            degrees,
        })
    }

    pub fn advance(&mut self, dense: &Dense<F>) -> Result<()> {
        dense.charge(self.values.len())?;
        let (field, sums) = (dense.field, &mut self.sums[..]);
        sums.fill(field.zero());
        for ((value, ratio), &cell) in self.values.iter_mut().zip(&self.ratios).zip(&self.cells) {
            *value = field.times(value, ratio);
            sums[cell] = field.add(&sums[cell], value);
        }
        Ok(())
    }

    /// All the coefficients in the main variable, where the other has these [`powers`].
    pub fn at(&self, dense: &Dense<F>, powers: &[F::Element]) -> Result<List<F>> {
        dense.charge(self.sums.len() + self.degrees[0])?;
        let field = dense.field;
        let mut image = vec![field.zero(); self.degrees[0] + 1];
        for (sum, &[row, column]) in self.sums.iter().zip(&self.exponents) {
            image[row] = field.add(&image[row], &field.times(sum, &powers[column]));
        }
        Ok(image)
    }
}
