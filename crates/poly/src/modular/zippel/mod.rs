//! Zippel's sparse interpolation of a GCD over a finite field.
//!
//! Variables are restored one at a time. A coefficient that vanishes at a random point very likely
//! vanishes everywhere, so the terms found so far are assumed to be all; each further point then
//! needs only as many univariate GCDs as one coefficient in the main variable has terms.

mod evaluation;

use polycert_ring::{BigInt, Result, Ring};

use super::field::{FiniteField, Random};
use super::{Sparse, dense};
use crate::MultiPolynomial;
use crate::strategy::Meter;

/// The search for the GCD of `f` and `g`, times the factor that makes `lead` its leading
/// coefficient in `main`. Fixing that coefficient makes the univariate images fit together.
pub(crate) struct Problem<E> {
    pub(crate) f: MultiPolynomial<E>,
    pub(crate) g: MultiPolynomial<E>,
    pub(crate) lead: MultiPolynomial<E>,
    pub(crate) main: usize,
}

impl<E> Problem<E> {
    fn parts(&self) -> [&MultiPolynomial<E>; 3] {
        [&self.f, &self.g, &self.lead]
    }

    fn map<T>(
        &self,
        convert: impl Fn(&MultiPolynomial<E>) -> Result<MultiPolynomial<T>>,
    ) -> Result<Problem<T>> {
        Ok(Problem {
            f: convert(&self.f)?,
            g: convert(&self.g)?,
            lead: convert(&self.lead)?,
            main: self.main,
        })
    }
}

impl Problem<BigInt> {
    pub(super) fn image<F: FiniteField>(&self, field: &F) -> Result<Problem<F::Element>> {
        self.map(|p| p.map(field, |coefficient| field.integer(coefficient)))
    }
}

type Values<F> = Vec<<F as Ring>::Element>;
type Image<F> = MultiPolynomial<<F as Ring>::Element>;

pub(super) struct Zippel<'a, F> {
    field: &'a F,
    meter: Meter<'a>,
    random: Random,
}

impl<'a, F: FiniteField> Zippel<'a, F> {
    pub(super) fn new(field: &'a F, meter: Meter<'a>, attempt: usize) -> Self {
        Self {
            field,
            meter,
            random: Random(attempt as u64),
        }
    }

    /// Lowers each variable's bound to the degree of the GCD with the other variables set to
    /// random values. That is an upper bound wherever one polynomial keeps its degree.
    pub(super) fn lower_bounds(mut self, pair: [&Sparse; 2], bounds: &mut [u64]) -> Result<()> {
        let (field, point) = (self.field, self.random_point(bounds.len()));
        // The remaining variable is multiplied by its coordinate, which changes no degree and
        // lets every image use the same values of the terms.
        let term_values = |p: &Sparse| -> Result<Values<F>> {
            let monomials = self.monomial_values(p, &point)?;
            monomials
                .iter()
                .zip(p.coefficients())
                .map(|(value, c)| field.mul(value, &field.integer(c)?))
                .collect()
        };
        let values = [term_values(pair[0])?, term_values(pair[1])?];
        for (variable, bound) in bounds.iter_mut().enumerate().filter(|bound| *bound.1 > 0) {
            let (f, g) = (
                self.gather(pair[0], variable, &values[0])?,
                self.gather(pair[1], variable, &values[1])?,
            );
            if self.keeps_degree(&f) || self.keeps_degree(&g) {
                *bound = (dense::gcd(field, self.meter, f, g)?.len() as u64 - 1).min(*bound);
            }
        }
        Ok(())
    }

    /// The solution of `problem`, given upper `bounds` on the degrees of the GCD.
    pub(super) fn interpolate(
        mut self,
        problem: &Problem<F::Element>,
        bounds: &[u64],
    ) -> Result<Option<Image<F>>> {
        let field = self.field;
        let mut variables: Vec<usize> = (0..bounds.len())
            .filter(|&v| v != problem.main && bounds[v] > 0)
            .collect();
        // The last variable has the most terms to fit at each of its points, so it should have few.
        variables.sort_by_key(|&variable| std::cmp::Reverse(bounds[variable]));
        let point = self.random_point(bounds.len());
        let image = |p| {
            self.gather(
                p,
                problem.main,
                &self.coefficients_at(p, &variables, &point)?,
            )
        };
        let [f, g, lead] = problem.parts().map(image);
        let Some(first) = self.scaled_gcd(f?, g?, &lead?[0])? else {
            return Ok(None);
        };
        let mut found = MultiPolynomial::from_univariate(
            bounds.len(),
            problem.main,
            crate::Polynomial::from_dense(field, first),
        )?;
        let lead_degrees = problem.lead.degrees();
        for (index, &variable) in variables.iter().enumerate() {
            let stage = self.substitute(problem, &variables[index + 1..], &point)?;
            let degree = bounds[variable] + lead_degrees[variable];
            let Some(next) = self.restore(&stage, &found, variable, point.clone(), degree)? else {
                return Ok(None);
            };
            found = next;
        }
        Ok(Some(found))
    }

    /// Newton's interpolation in `variable`, from the solution `known` at its coordinate of `point`.
    fn restore(
        &mut self,
        problem: &Problem<F::Element>,
        known: &Image<F>,
        variable: usize,
        mut point: Values<F>,
        degree: u64,
    ) -> Result<Option<Image<F>>> {
        let field = self.field;
        // rows[e] holds the coefficients of variable^e; `vanishing` is zero at the points used.
        let mut rows = vec![known.coefficients().to_vec()];
        let mut vanishing = vec![field.one()];
        let ratios = self.ratios(problem, known, variable)?;
        for _ in 0..degree {
            vanishing = self.times_linear(vanishing, &point[variable])?;
            let Some((value, weight)) = self.new_point(&vanishing)? else {
                return Ok(None);
            };
            point[variable] = value;
            let [f, g, lead] = problem
                .parts()
                .map(|p| self.coefficients_at(p, &[variable], &point));
            let Some(mut error) = self.fit_from(problem, [f?, g?, lead?], known, &ratios)? else {
                return Ok(None);
            };
            self.meter.charge(rows.len(), error.len())?;
            let mut power = field.one();
            for row in &rows {
                field.sub_multiple(&mut error, &power, row)?;
                power = field.mul(&power, &point[variable])?;
            }
            if error.iter().all(|entry| field.is_zero(entry)) {
                break;
            }
            rows.push(vec![field.zero(); error.len()]);
            for (row, coefficient) in rows.iter_mut().zip(&vanishing) {
                field.sub_multiple(row, &field.neg(&field.mul(coefficient, &weight)?), &error)?;
            }
        }
        let terms = rows.into_iter().zip(0..).flat_map(|(row, exponent)| {
            known
                .monomials()
                .zip(row)
                .filter(|term| !field.is_zero(&term.1))
                .map(move |(monomial, coefficient)| {
                    let mut monomial = monomial.to_vec();
                    monomial[variable] = exponent;
                    (monomial, coefficient)
                })
        });
        MultiPolynomial::from_terms(field, known.variables(), terms).map(Some)
    }

    /// A random value that is no root of `vanishing`, and the inverse of `vanishing` there.
    fn new_point(&mut self, vanishing: &[F::Element]) -> Result<Option<(F::Element, F::Element)>> {
        for _ in 0..8 {
            let value = self.field.random(&mut self.random);
            if let Some(weight) = self.field.try_inverse(&self.evaluate(vanishing, &value)?)? {
                return Ok(Some((value, weight)));
            }
        }
        Ok(None)
    }

    /// The coefficients of the solution, assuming that it has the terms of `shape`.
    pub(super) fn fit(
        &mut self,
        problem: &Problem<F::Element>,
        shape: &Image<F>,
    ) -> Result<Option<Values<F>>> {
        let ratios = self.ratios(problem, shape, problem.main)?;
        self.fit_from(
            problem,
            problem.parts().map(|p| p.coefficients().to_vec()),
            shape,
            &ratios,
        )
    }

    /// The values at a random point of the monomials of the problem and then of `shape`, without
    /// the main variable and `fixed`.
    fn ratios(
        &mut self,
        problem: &Problem<F::Element>,
        shape: &Image<F>,
        fixed: usize,
    ) -> Result<Vec<Values<F>>> {
        let mut point = self.random_point(shape.variables());
        (point[problem.main], point[fixed]) = (self.field.one(), self.field.one());
        problem
            .parts()
            .into_iter()
            .chain([shape])
            .map(|p| self.monomial_values(p, &point))
            .collect()
    }

    /// Fits `shape` to `problem`, whose coefficients are replaced by `values`.
    ///
    /// At the powers of one point, each term takes the powers of one ratio. So every coefficient
    /// in the main variable gives a Vandermonde system, with an equation to spare as a check.
    fn fit_from(
        &self,
        problem: &Problem<F::Element>,
        mut values: [Values<F>; 3],
        shape: &Image<F>,
        ratios: &[Values<F>],
    ) -> Result<Option<Values<F>>> {
        let (field, main, parts) = (self.field, problem.main, problem.parts());
        let mut groups = vec![Vec::new(); shape.degrees()[main] as usize + 1];
        shape
            .monomials()
            .enumerate()
            .for_each(|(term, monomial)| groups[monomial[main] as usize].push(term));
        let mut images = Vec::new();
        for _ in 0..=groups.iter().map(Vec::len).max().unwrap_or(0) {
            for (values, ratios) in values.iter_mut().zip(ratios) {
                for (value, ratio) in values.iter_mut().zip(ratios) {
                    *value = field.mul(value, ratio)?;
                }
            }
            let [f, g, lead] = [0, 1, 2].map(|part| self.gather(parts[part], main, &values[part]));
            match self.scaled_gcd(f?, g?, &lead?[0])? {
                Some(image) if image.len() == groups.len() => images.push(image),
                _ => return Ok(None),
            }
        }
        let mut coefficients = vec![field.zero(); shape.term_count()];
        for (exponent, group) in groups.iter().enumerate() {
            let nodes: Values<F> = group.iter().map(|&term| ratios[3][term].clone()).collect();
            let sums: Values<F> = images.iter().map(|image| image[exponent].clone()).collect();
            let Some(solution) = self.solve_vandermonde(&nodes, &sums)? else {
                return Ok(None);
            };
            group
                .iter()
                .zip(solution)
                .for_each(|(&term, value)| coefficients[term] = value);
        }
        Ok(Some(coefficients))
    }

    /// The `c` with `Σ c[i]·nodes[i]^(j+1) = sums[j]` for `j` up to the number of nodes.
    fn solve_vandermonde(
        &self,
        nodes: &[F::Element],
        sums: &[F::Element],
    ) -> Result<Option<Values<F>>> {
        let field = self.field;
        self.meter.charge(nodes.len(), nodes.len())?;
        let master = nodes.iter().try_fold(vec![field.one()], |product, node| {
            self.times_linear(product, node)
        })?;
        let mut check = field.zero();
        master
            .iter()
            .zip(sums)
            .try_for_each(|(a, b)| field.add_product(&mut check, a, b))?;
        if !field.is_zero(&check) {
            return Ok(None);
        }
        let solve = |node| {
            // master/(x - node) vanishes at the other nodes, so it singles this one out.
            let (mut coefficient, mut sum, mut value) = (field.zero(), field.zero(), field.zero());
            for (above, given) in master[1..].iter().zip(sums).rev() {
                coefficient = field.add(above, &field.mul(&coefficient, node)?)?;
                field.add_product(&mut sum, &coefficient, given)?;
                value = field.mul(&field.add(&value, &coefficient)?, node)?;
            }
            field.try_divide(&sum, &value)
        };
        nodes.iter().map(solve).collect()
    }

    /// The GCD with leading coefficient `lead`; `None` at a point where a degree drops.
    fn scaled_gcd(
        &self,
        f: Values<F>,
        g: Values<F>,
        lead: &F::Element,
    ) -> Result<Option<Values<F>>> {
        if !self.keeps_degree(&f) || !self.keeps_degree(&g) {
            return Ok(None);
        }
        dense::scale(self.field, &dense::gcd(self.field, self.meter, f, g)?, lead).map(Some)
    }

    fn keeps_degree(&self, f: &[F::Element]) -> bool {
        f.last().is_some_and(|lead| !self.field.is_zero(lead))
    }

    /// `f·(x - root)`.
    fn times_linear(&self, f: Values<F>, root: &F::Element) -> Result<Values<F>> {
        let mut product = [&[self.field.zero()], &f[..]].concat();
        self.field.sub_multiple(&mut product, root, &f)?;
        Ok(product)
    }

    fn evaluate(&self, f: &[F::Element], at: &F::Element) -> Result<F::Element> {
        let field = self.field;
        f.iter().rev().try_fold(field.zero(), |value, coefficient| {
            field.add(&field.mul(&value, at)?, coefficient)
        })
    }

    fn random_point(&mut self, variables: usize) -> Values<F> {
        (0..variables)
            .map(|_| self.field.random(&mut self.random))
            .collect()
    }
}
