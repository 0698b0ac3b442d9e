//! The ring of square matrices.

use num_bigint::BigInt;

use crate::{Commutative, DecidableEq, Error, Result, Ring, Units};

/// Mat(n, R). An element is a vector of the n² entries, row by row.
///
/// ```
/// use polycert_ring::{MatrixRing, Ring, WordResidues};
///
/// let ring = MatrixRing::new(WordResidues::new(7)?, 2);
/// let (a, b) = (vec![0, 1, 0, 0], vec![0, 0, 1, 0]);
/// assert_ne!(ring.mul(&a, &b)?, ring.mul(&b, &a)?);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MatrixRing<R> {
    base: R,
    order: usize,
}

type Entries<R> = Vec<<R as Ring>::Element>;

impl<R: Ring> MatrixRing<R> {
    /// The matrices over `base` with `order` rows and columns.
    pub fn new(base: R, order: usize) -> Self {
        Self { base, order }
    }

    /// The ring of the entries.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The number of rows.
    pub fn order(&self) -> usize {
        self.order
    }

    /// `value` times the identity matrix.
    pub fn scalar(&self, value: R::Element) -> Entries<R> {
        let mut matrix = self.zero();
        matrix
            .iter_mut()
            .step_by(self.order + 1)
            .for_each(|entry| *entry = value.clone());
        matrix
    }

    fn check(&self, a: &[R::Element]) -> Result<()> {
        if a.len() == self.order * self.order {
            Ok(())
        } else {
            Err(Error::Invalid("the matrix has the wrong number of entries"))
        }
    }

    fn dot<'a>(
        &self,
        left: impl IntoIterator<Item = &'a R::Element>,
        right: impl IntoIterator<Item = &'a R::Element>,
    ) -> Result<R::Element>
    where
        R::Element: 'a,
    {
        let mut sum = self.base.zero();
        for (a, b) in left.into_iter().zip(right) {
            self.base.add_product(&mut sum, a, b)?;
        }
        Ok(sum)
    }
}

impl<R: Commutative> MatrixRing<R> {
    /// The coefficients of det(x - a), highest first, by Berkowitz's method, which never divides.
    fn characteristic_polynomial(&self, a: &[R::Element]) -> Result<Entries<R>> {
        let n = self.order;
        let mut polynomial = vec![self.base.one()];
        for k in 0..n {
            // The leading block M of order k gains a row r, a column c and a corner d. The
            // polynomial is multiplied by the series 1, -d, -r·c, -r·M·c, -r·M²·c, ...
            let mut series = vec![self.base.one(), self.base.neg(&a[k * n + k])];
            let mut column: Entries<R> = (0..k).map(|row| a[row * n + k].clone()).collect();
            for _ in 0..k {
                series.push(self.base.neg(&self.dot(&a[k * n..], &column)?));
                column = (0..k)
                    .map(|row| self.dot(&a[row * n..], &column))
                    .collect::<Result<_>>()?;
            }
            polynomial = (0..k + 2)
                .map(|i| self.dot(&polynomial, series[..=i].iter().rev()))
                .collect::<Result<_>>()?;
        }
        Ok(polynomial)
    }
}

impl<R: Ring> Ring for MatrixRing<R> {
    type Element = Entries<R>;

    fn zero(&self) -> Entries<R> {
        vec![self.base.zero(); self.order * self.order]
    }

    fn one(&self) -> Entries<R> {
        self.scalar(self.base.one())
    }

    fn neg(&self, a: &Entries<R>) -> Entries<R> {
        a.iter().map(|entry| self.base.neg(entry)).collect()
    }

    fn add(&self, a: &Entries<R>, b: &Entries<R>) -> Result<Entries<R>> {
        self.check(a).and(self.check(b))?;
        a.iter().zip(b).map(|(a, b)| self.base.add(a, b)).collect()
    }

    fn mul(&self, a: &Entries<R>, b: &Entries<R>) -> Result<Entries<R>> {
        self.check(a).and(self.check(b))?;
        let n = self.order;
        (0..n * n)
            .map(|at| self.dot(&a[at - at % n..], b[at % n..].iter().step_by(n)))
            .collect()
    }

    fn integer(&self, n: &BigInt) -> Result<Entries<R>> {
        Ok(self.scalar(self.base.integer(n)?))
    }
}

impl<R: DecidableEq> DecidableEq for MatrixRing<R> {
    fn equal(&self, a: &Entries<R>, b: &Entries<R>) -> bool {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| self.base.equal(a, b))
    }

    fn is_zero(&self, a: &Entries<R>) -> bool {
        a.iter().all(|entry| self.base.is_zero(entry))
    }
}

impl<R: Commutative + Units> Units for MatrixRing<R> {
    fn try_inverse(&self, a: &Entries<R>) -> Result<Option<Entries<R>>> {
        self.check(a)?;
        // By Cayley and Hamilton, a·q(a) = -c where the characteristic polynomial is x·q(x) + c.
        let polynomial = self.characteristic_polynomial(a)?;
        let Some(factor) = self
            .base
            .try_inverse(&self.base.neg(&polynomial[self.order]))?
        else {
            return Ok(None);
        };
        let mut value = self.zero();
        for coefficient in &polynomial[..self.order] {
            value = self.add(&self.mul(&value, a)?, &self.scalar(coefficient.clone()))?;
        }
        self.mul(&value, &self.scalar(factor)).map(Some)
    }

    fn is_nilpotent(&self, a: &Entries<R>) -> Result<bool> {
        self.check(a)?;
        let polynomial = self.characteristic_polynomial(a)?;
        polynomial[1..]
            .iter()
            .try_fold(true, |all, c| Ok(all && self.base.is_nilpotent(c)?))
    }
}
