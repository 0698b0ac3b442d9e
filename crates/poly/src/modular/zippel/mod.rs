//! Zippel's sparse interpolation of a GCD over a finite field.
//!
//! Variables are restored one at a time. A coefficient that vanishes at a random point very likely
//! vanishes everywhere, so the terms found so far are assumed to be all. The next variable then
//! needs only as many GCDs in two variables as one coefficient in the main variable has terms.

mod bivariate;
mod evaluation;
mod vandermonde;

use polycert_ring::Result;

use self::evaluation::Progression;
use super::Lifted;
use super::dense::Dense;
use super::field::{FiniteField, List, Random};
use crate::strategy::Methods;

/// How often a variable is tried with new points, before the whole search starts again.
const TRIES: usize = 3;

/// The search for the GCD of `f` and `g`, times the factor that makes `lead` its leading
/// coefficient in `main`. Fixing that coefficient makes the univariate images fit together.
pub(crate) struct Problem<'a> {
    /// `f`, `g` and `lead`.
    pub parts: [&'a Lifted<'a>; 3],
    /// The degree of each part in each variable.
    pub degrees: [&'a [u64]; 3],
    pub main: usize,
    /// Upper bounds on the degrees of the GCD.
    pub bounds: &'a [u64],
}

/// Monomials end to end, by ascending exponent of the main variable.
type Shape = Vec<u64>;

pub(super) struct Zippel<'a, F> {
    field: &'a F,
    dense: Dense<'a, F>,
    random: Random,
}

impl<'a, F: FiniteField> Zippel<'a, F> {
    pub fn new(field: &'a F, methods: Methods<'a>, attempt: usize) -> Self {
        Self {
            field,
            dense: Dense::new(field, methods),
            random: Random(attempt as u64),
        }
    }

    /// Lowers each variable's bound to the degree of the GCD with the other variables set to
    /// random values. That is an upper bound wherever one polynomial keeps its degree.
    pub fn lower_bounds(
        mut self,
        pair: [&Lifted; 2],
        degrees: &[Vec<u64>; 2],
        bounds: &mut [u64],
    ) -> Result<()> {
        let (field, all): (_, Vec<usize>) = (self.field, (0..bounds.len()).collect());
        let point = self.random_point(&all, [&degrees[0], &degrees[1]]);
        // The remaining variable is multiplied by its coordinate, which changes no degree and
        // lets every image use the same values of the terms.
        let [f, g] = pair.map(|p| self.times_monomials(p.images(field)?, p.monomials(), &point));
        let values = [f?, g?];
        for (variable, bound) in bounds.iter_mut().enumerate().filter(|bound| *bound.1 > 0) {
            let images = [0, 1].map(|side| {
                let mut sums = vec![field.zero(); degrees[side][variable] as usize + 1];
                for (monomial, value) in pair[side].monomials().zip(&values[side]) {
                    let sum = &mut sums[monomial[variable] as usize];
                    *sum = field.add(sum, value);
                }
                sums
            });
            self.dense.charge(images[0].len() + images[1].len())?;
            if images.iter().any(|image| self.keeps_degree(image)) {
                *bound = (self.dense.gcd(images, &field.one())?.len() as u64 - 1).min(*bound);
            }
        }
        Ok(())
    }

    /// The monomials and the coefficients of the solution.
    pub fn interpolate(mut self, problem: &Problem) -> Result<Option<(Shape, List<F>)>> {
        let (field, main, bounds) = (self.field, problem.main, problem.bounds);
        let mut variables: Vec<usize> = (0..bounds.len())
            .filter(|&v| v != main && bounds[v] > 0)
            .collect();
        // The last variable has the most terms to fit at each of its points, so it should have few.
        variables.sort_by_key(|&variable| std::cmp::Reverse(bounds[variable]));
        let anchor = self.random_point(&variables, problem.degrees);
        let [f, g, lead] = problem.parts.map(|part| part.images(field));
        let images = [f?, g?, lead?];
        let power = |exponent| (0..bounds.len()).map(move |v| if v == main { exponent } else { 0 });
        let mut shape: Shape = (0..=bounds[main]).flat_map(power).collect();
        let mut coefficients = Vec::new();
        // The first round finds which powers of the main variable occur.
        let rounds = std::iter::once(None).chain(variables.iter().copied().map(Some));
        for (free, variable) in rounds.enumerate() {
            let mut fixed = images.clone();
            for (values, part) in fixed.iter_mut().zip(problem.parts) {
                *values = self.times_monomials(
                    std::mem::take(values),
                    part.monomials(),
                    &anchor[free..],
                )?;
            }
            let known = &variables[..free.saturating_sub(1)];
            let Some(rows) = self.restore(problem, &fixed, &shape, known, variable)? else {
                return Ok(None);
            };
            let mut next = Shape::new();
            coefficients.clear();
            for (monomial, row) in shape.chunks(bounds.len()).zip(rows) {
                for (exponent, value) in (0..).zip(row).filter(|term| !field.is_zero(&term.1)) {
                    let start = next.len();
                    next.extend_from_slice(monomial);
                    if let Some(variable) = variable {
                        next[start + variable] = exponent;
                    }
                    coefficients.push(value);
                }
            }
            shape = next;
        }
        Ok(Some((shape, coefficients)))
    }

    /// The coefficients of the solution, assuming that it has the terms of `shape`.
    pub fn fit(mut self, problem: &Problem, shape: &Shape) -> Result<Option<List<F>>> {
        let known: Vec<usize> = (0..problem.bounds.len())
            .filter(|&variable| variable != problem.main)
            .collect();
        let [f, g, lead] = problem.parts.map(|part| part.images(self.field));
        let rows = self.restore(problem, &[f?, g?, lead?], shape, &known, None)?;
        Ok(rows.map(|rows| rows.concat()))
    }

    /// For each monomial of `shape`, which is in the main and the `known` variables, its
    /// coefficient in the solution as a polynomial in `variable`. The terms of the problem have
    /// these `values` once any other variables are set.
    fn restore(
        &mut self,
        problem: &Problem,
        values: &[List<F>; 3],
        shape: &Shape,
        known: &[usize],
        variable: Option<usize>,
    ) -> Result<Option<Vec<List<F>>>> {
        for _ in 0..TRIES {
            if let Some(rows) = self.try_restore(problem, values, shape, known, variable)? {
                return Ok(Some(rows));
            }
        }
        Ok(None)
    }

    /// At the powers of one point, each term takes the powers of one ratio. So every coefficient
    /// in the main variable gives a Vandermonde system, with an equation to spare as a check.
    fn try_restore(
        &mut self,
        problem: &Problem,
        values: &[List<F>; 3],
        shape: &Shape,
        known: &[usize],
        variable: Option<usize>,
    ) -> Result<Option<Vec<List<F>>>> {
        let (field, main) = (self.field, problem.main);
        let [f, g, lead] = problem.degrees;
        let monomials = shape.chunks_exact(problem.bounds.len());
        let most: Vec<u64> = (0..f.len()).map(|v| f[v].max(g[v]) + lead[v]).collect();
        let point = self.random_point(known, [&most]);
        let ones = vec![field.one(); monomials.len()];
        let (mut support, mut groups) = (Vec::new(), Vec::new());
        for (monomial, node) in monomials
            .clone()
            .zip(self.times_monomials(ones, monomials, &point)?)
        {
            if support.last() != Some(&(monomial[main] as usize)) {
                support.push(monomial[main] as usize);
                groups.push(Vec::new());
            }
            groups[support.len() - 1].push(node);
        }
        let [f, g, lead] = [0, 1, 2].map(|part| {
            Progression::new(self, problem, part, values[part].clone(), &point, variable)
        });
        let mut parts = [f?, g?, lead?];
        let mut degree = variable.map_or(0, |v| problem.bounds[v] + problem.degrees[2][v]) as usize;
        let count = groups.iter().map(Vec::len).max().unwrap_or(0) + usize::from(!known.is_empty());
        let mut images = Vec::with_capacity(count);
        for _ in 0..count {
            parts
                .iter_mut()
                .try_for_each(|part| part.advance(&self.dense))?;
            let Some(image) = self.bivariate_gcd(&parts, &support, degree)? else {
                return Ok(None);
            };
            // The first image very likely has the true degree, which saves points for the others.
            degree = if images.is_empty() {
                image.len() - 1
            } else {
                degree
            };
            images.push(image);
        }
        let (mut rows, zero) = (Vec::new(), field.zero());
        for (group, nodes) in groups.iter().enumerate() {
            let sums = |power: usize| -> List<F> {
                let entries = images
                    .iter()
                    .map(|image| image.get(power).map(|row| &row[group]));
                entries
                    .map(|entry| entry.unwrap_or(&zero).clone())
                    .collect()
            };
            let systems: Vec<List<F>> = (0..=degree).map(sums).collect();
            let Some(solutions) = vandermonde::solve(&self.dense, nodes, &systems)? else {
                return Ok(None);
            };
            rows.extend(solutions);
        }
        Ok(Some(rows))
    }

    fn keeps_degree(&self, f: &[F::Element]) -> bool {
        f.last().is_some_and(|lead| !self.field.is_zero(lead))
    }
}
