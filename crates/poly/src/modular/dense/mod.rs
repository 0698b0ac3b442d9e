//! Polynomials over a finite field, as lists of all their coefficients, lowest first.

mod euclid;
mod resultant;

use polycert_ring::{Error, Result};

use super::field::{FiniteField, List, Thresholds};
use crate::newton;
use crate::strategy::Methods;

pub(super) struct Dense<'a, F> {
    pub field: &'a F,
    methods: Methods<'a>,
    thresholds: Thresholds,
}

impl<'a, F: FiniteField> Dense<'a, F> {
    pub fn new(field: &'a F, methods: Methods<'a>) -> Self {
        Self {
            field,
            methods,
            thresholds: field.thresholds(methods),
        }
    }

    /// Spends the work of so many products in the field.
    pub fn charge(&self, products: usize) -> Result<()> {
        let meter = self.methods.meter;
        meter.charge(1 + products / F::PRODUCTS_PER_OPERATION, 1)
    }

    pub fn trim(&self, f: &mut List<F>) {
        while f.pop_if(|top| self.field.is_zero(top)).is_some() {}
    }

    pub fn scale(&self, f: &mut [F::Element], factor: &F::Element) {
        f.iter_mut().for_each(|a| *a = self.field.mul(a, factor));
    }

    /// With the weights `[c, p, q]`, sets `target` to `c·target + (p + q·x)·source`, as far as it
    /// has room.
    pub fn combine(
        &self,
        target: &mut [F::Element],
        source: &[F::Element],
        weights: &[F::Element; 3],
    ) -> Result<()> {
        self.charge(target.len())?;
        let (field, shared) = (self.field, target.len().min(source.len()));
        if shared > 1 {
            field.combine(
                self.methods,
                &mut target[1..shared],
                &source[..shared],
                weights,
            );
        }
        let zero = field.zero();
        let entry = |index: usize| source.get(index).unwrap_or(&zero);
        for index in (0..shared.min(1)).chain(shared..target.len()) {
            let values = [&target[index], entry(index), entry(index.wrapping_sub(1))];
            target[index] = field.dot(values, weights);
        }
        Ok(())
    }

    /// `target += f·g`, as far as `target` has room.
    fn add_product(
        &self,
        target: &mut [F::Element],
        f: &[F::Element],
        g: &[F::Element],
    ) -> Result<()> {
        let (short, long) = if f.len() < g.len() { (f, g) } else { (g, f) };
        let field = self.field;
        if short.len() > self.thresholds.drop / 2 {
            let product = field.product(self.methods, short, long)?;
            for (sum, term) in target.iter_mut().zip(&product) {
                *sum = field.add(sum, term);
            }
            return Ok(());
        }
        for (at, pair) in (0..target.len()).step_by(2).zip(short.chunks(2)) {
            let high = pair.get(1).cloned().unwrap_or_else(|| field.zero());
            let end = target.len().min(at + long.len() + 1);
            self.combine(
                &mut target[at..end],
                long,
                &[field.one(), pair[0].clone(), high],
            )?;
        }
        Ok(())
    }

    /// Replaces `f` by its remainder, and returns the quotient.
    pub fn divide(&self, f: &mut List<F>, g: &[F::Element]) -> Result<List<F>> {
        self.divide_above(f, g, 0)
    }

    /// `f/g`, where `g` divides `f`.
    pub fn exact_quotient(&self, mut f: List<F>, g: &[F::Element]) -> Result<List<F>> {
        self.divide_above(&mut f, g, g.len().saturating_sub(1))
    }

    /// [`Dense::divide`], but the lowest `ignored` coefficients of the remainder are arbitrary.
    fn divide_above(&self, f: &mut List<F>, g: &[F::Element], ignored: usize) -> Result<List<F>> {
        let field = self.field;
        let (lead, lower) = g.split_last().ok_or(Error::DivisionByZero)?;
        let inverse = match *lead == field.one() {
            true => field.one(),
            false => field.inverse(lead).ok_or(Error::NotUnit)?,
        };
        let length = f.len().saturating_sub(lower.len());
        let quotient = if length.min(g.len()) >= self.thresholds.newton {
            let product = |f: &[_], g: &[_]| field.product(self.methods, f, g);
            let quotient =
                newton::quotient(f, g, [field.zero(), inverse], |a| field.neg(a), product)?;
            f.truncate(lower.len());
            if ignored < lower.len() {
                let multiple = product(&quotient[..length.min(g.len())], g)?;
                for (a, b) in f.iter_mut().zip(&multiple) {
                    *a = field.sub(a, b);
                }
            }
            quotient
        } else {
            let (mut quotient, zero) = (vec![field.zero(); length], field.zero());
            // Each pass over the divisor finds two coefficients.
            for (number, pair) in quotient.chunks_mut(2).enumerate().rev() {
                let (at, mut high) = (2 * number, field.zero());
                if let [_, slot] = pair {
                    high = field.mul(&f[at + g.len()], &inverse);
                    *slot = high.clone();
                }
                let taken = field.mul(&high, lower.last().unwrap_or(&zero));
                pair[0] = field.mul(&field.sub(&f[at + lower.len()], &taken), &inverse);
                f.truncate(at + lower.len());
                if pair.iter().any(|a| !field.is_zero(a)) {
                    let skipped = ignored.saturating_sub(at + 1);
                    let weights = [field.one(), field.neg(&pair[0]), field.neg(&high)];
                    self.combine(&mut f[at + skipped..], &g[skipped..], &weights)?;
                }
            }
            quotient
        };
        self.trim(f);
        Ok(quotient)
    }

    /// `upper -= quotient·lower`.
    fn sub_multiple(
        &self,
        upper: &mut List<F>,
        quotient: &[F::Element],
        lower: &[F::Element],
    ) -> Result<()> {
        let negated: List<F> = quotient.iter().map(|a| self.field.neg(a)).collect();
        upper.resize(
            upper.len().max(negated.len() + lower.len()),
            self.field.zero(),
        );
        self.add_product(upper, &negated, lower)?;
        self.trim(upper);
        Ok(())
    }
}
