//! The half-GCD over GF(p): Euclid's algorithm in the time of a few dozen long products.
//!
//! The quotients that lower the degree by k depend only on the top 2k + 1 coefficients. So their
//! matrix is found from those, and then applied to the rest with the strategy's product.

use polycert_ring::{Gcd, GcdRing, NumberSystem, Result, Ring};

use super::Element;
use crate::{MultiPolynomial, MultiPolynomialRing, Polynomial, Strategy};

type Pair<R> = [Polynomial<<R as Ring>::Element>; 2];

/// Below this drop in degree, single division steps are faster than the recursion.
const LEAST_DROP: u64 = 16;

impl<R: GcdRing, S: Strategy<R>> MultiPolynomialRing<R, S> {
    /// Whether the half-GCD beats the quadratic method on words. It starts to pay at about 32
    /// times the length at which Newton's division does.
    pub(super) fn suits_half_gcd(&self, f: &Element<R>, g: &Element<R>) -> bool {
        matches!(self.base().number_system(), Some(NumberSystem::Residues(_)))
            && self
                .strategy()
                .divides_by_newton(self.base(), f.term_count().min(g.term_count()) as u64 / 32)
    }

    /// The GCD of two polynomials in `variable` alone.
    pub(super) fn half_gcd(
        &self,
        f: Element<R>,
        g: Element<R>,
        variable: usize,
    ) -> Result<Gcd<Element<R>>> {
        let pair = [f, g].map(|p| p.only_in(self.base(), variable));
        let [gcd, _] = self.reduce(pair.clone(), 0, &mut [])?;
        let flat = |p| MultiPolynomial::from_univariate(self.variables(), variable, p);
        let [left, right] = pair.map(|p| flat(p.div_rem(self.base(), self.strategy(), &gcd)?.0));
        Ok(Gcd {
            gcd: flat(gcd)?,
            left: left?,
            right: right?,
        })
    }

    /// `[r, u, v]` with `u·f + v·g = r`, a GCD of the pair `[f, g]`.
    pub(super) fn extended_half_gcd(&self, pair: Pair<R>) -> Result<[Polynomial<R::Element>; 3]> {
        let mut columns = self.identity();
        let [r, _] = self.reduce(pair, 0, &mut columns)?;
        let [[u, _], [v, _]] = columns;
        Ok([r, u, v])
    }

    /// Takes Euclid's steps until the second polynomial has degree below `target`, and does the
    /// same to each of `columns`.
    fn reduce(&self, mut pair: Pair<R>, target: u64, columns: &mut [Pair<R>]) -> Result<Pair<R>> {
        let (base, strategy) = (self.base(), self.strategy());
        while let Some(lower) = pair[1].degree().filter(|&lower| lower >= target) {
            let degree = pair[0].degree().unwrap_or(0);
            let drop = degree
                .saturating_sub(target)
                .min((degree / 4).max(target / 2));
            if drop >= LEAST_DROP && (degree - drop..degree).contains(&lower) {
                let shift = degree - 2 * drop;
                let [(low_a, high_a), (low_b, high_b)] = pair.map(|p| p.split(shift));
                let mut matrix = self.identity();
                let [high_a, high_b] = self.reduce([high_a, high_b], drop, &mut matrix)?;
                let [low_a, low_b] = self.apply(&matrix, &[low_a, low_b])?;
                pair = [
                    low_a.add(base, &high_a.shift(shift)?)?,
                    low_b.add(base, &high_b.shift(shift)?)?,
                ];
                for column in columns.iter_mut() {
                    *column = self.apply(&matrix, column)?;
                }
            } else {
                let (quotient, remainder) = pair[0].div_rem(base, strategy, &pair[1])?;
                pair = [std::mem::take(&mut pair[1]), remainder];
                for [upper, lower] in columns.iter_mut() {
                    *upper = upper.sub(base, &strategy.mul(base, &quotient, lower)?)?;
                    std::mem::swap(upper, lower);
                }
            }
        }
        Ok(pair)
    }

    /// The product of a matrix, given by its columns, and a column.
    fn apply(&self, matrix: &[Pair<R>; 2], [x, y]: &Pair<R>) -> Result<Pair<R>> {
        let mul = |f, g| self.strategy().mul(self.base(), f, g);
        let row = |row: usize| mul(&matrix[0][row], x)?.add(self.base(), &mul(&matrix[1][row], y)?);
        Ok([row(0)?, row(1)?])
    }

    fn identity(&self) -> [Pair<R>; 2] {
        let one = || Polynomial::monomial(self.base(), 0, self.base().one());
        [[one(), Polynomial::zero()], [Polynomial::zero(), one()]]
    }
}
