//! For each kind of coefficient: its dense and its sparse product, and what they cost.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use polycert_poly::Polynomial;
use polycert_ring::{DecidableEq, Error, Integers, Result, WordResidues};

use super::merged::merge;
use super::packing::Key;
use super::sparse::{self, Factor, Packed};
use crate::dense::{self, Choice, WideSum};
use crate::list::List;
use crate::ntt::{self, Extent};
use crate::{Algorithm, NoLog, karatsuba};

/// Costs are in nanoseconds, as in [`dense`].
pub(super) trait Kernels<E: Clone> {
    /// Brings a sum of products, made in the ring that goes with these kernels, into normal form.
    fn reduce(&self, a: E) -> E {
        a
    }

    /// The mean cost of one product of coefficients, added to a sum.
    fn pair_cost(&self, f: &[E], g: &[E]) -> f64;

    /// The best dense method, and its cost.
    fn choose_dense(&self, f: List<E>, g: List<E>) -> Choice;

    fn dense(&self, choice: Choice, f: List<E>, g: List<E>) -> Result<Polynomial<E>>;

    fn sparse<K: Key>(&self, f: Factor<K, E>, g: Factor<K, E>) -> Result<Packed<K, E>>;
}

impl Kernels<u64> for WordResidues {
    fn pair_cost(&self, _: &[u64], _: &[u64]) -> f64 {
        1.8
    }

    fn choose_dense(&self, f: List<u64>, g: List<u64>) -> Choice {
        dense::choose_for_words(self, f.len(), g.len())
    }

    fn dense(&self, choice: Choice, f: List<u64>, g: List<u64>) -> Result<Polynomial<u64>> {
        Ok(Polynomial::from_dense(
            self,
            match choice.algorithm {
                Algorithm::Ntt => ntt::words::product(self, f, g),
                _ => dense::word_schoolbook(self, &f.filled(0), &g.filled(0)),
            },
        ))
    }

    fn sparse<K: Key>(&self, f: Factor<K, u64>, g: Factor<K, u64>) -> Result<Packed<K, u64>> {
        let add = |sum: &mut WideSum, &a: &u64, &b: &u64| {
            sum.add_product(a, b);
            Ok(())
        };
        let finish = |sum: WideSum| Some(sum.reduce(self)).filter(|&sum| sum != 0);
        sparse::product(f, g, WideSum::default(), add, &finish)
    }
}

/// Z, or Z/m by multiplying in Z and reducing once at the end.
pub(super) struct Big {
    pub modulus: Option<BigInt>,
}

impl Kernels<BigInt> for Big {
    #[inline]
    fn reduce(&self, a: BigInt) -> BigInt {
        match &self.modulus {
            Some(modulus) => a.mod_floor(modulus),
            None => a,
        }
    }

    fn pair_cost(&self, f: &[BigInt], g: &[BigInt]) -> f64 {
        dense::pair_cost(f, g)
    }

    fn choose_dense(&self, f: List<BigInt>, g: List<BigInt>) -> Choice {
        dense::choose_for_integers(f, g)
    }

    fn dense(
        &self,
        choice: Choice,
        f: List<BigInt>,
        g: List<BigInt>,
    ) -> Result<Polynomial<BigInt>> {
        let is_mostly_gaps = f.len() + g.len() > 4 * (f.values.len() + g.values.len());
        if choice.algorithm == Algorithm::Ntt && is_mostly_gaps {
            let (indices, sums) = ntt::integers::terms(f, g, choice.bits);
            let reduced = sums.into_iter().map(|sum| self.reduce(sum));
            return Polynomial::from_terms(&Integers, indices.into_iter().zip(reduced));
        }
        let mut product = match choice.algorithm {
            Algorithm::Ntt => ntt::integers::product(f, g, choice.bits),
            _ => dense::integer_schoolbook(
                &f.filled(BigInt::ZERO),
                &g.filled(BigInt::ZERO),
                choice.bits,
            ),
        };
        if self.modulus.is_some() {
            let shared = crate::parallel::pays(32 * product.len());
            crate::parallel::chunks(shared, &mut product, 256, |_, chunk| {
                chunk
                    .iter_mut()
                    .for_each(|a| *a = self.reduce(std::mem::take(a)));
            });
        }
        Ok(Polynomial::from_dense(&Integers, product))
    }

    fn sparse<K: Key>(
        &self,
        f: Factor<K, BigInt>,
        g: Factor<K, BigInt>,
    ) -> Result<Packed<K, BigInt>> {
        let finish = |sum| Some(self.reduce(sum)).filter(|sum| !sum.is_zero());
        if dense::are_small(Extent::of(f.1), Extent::of(g.1)) {
            let (left, right) = (dense::to_small(f.1), dense::to_small(g.1));
            let add = |sum: &mut i128, &a: &i64, &b: &i64| {
                *sum += i128::from(a) * i128::from(b);
                Ok(())
            };
            return sparse::product((f.0, &left), (g.0, &right), 0, add, &|sum| {
                finish(dense::from_double_word(sum))
            });
        }
        let (rows, columns) = if f.0.len() < g.0.len() {
            (f, g)
        } else {
            (g, f)
        };
        let mut product = (Vec::new(), Vec::new());
        merge(
            rows,
            columns,
            |a| a,
            |row, column, sum| {
                product.extend(finish(sum).map(|sum| (rows.0[row] + columns.0[column], sum)));
            },
        );
        Ok(product)
    }
}

/// Any ring, by its own operations.
pub(super) struct Generic<'a, R>(pub &'a R);

/// A guess at a product in a ring that has no kernel; only its ratio to hashing matters.
const GENERIC_PAIR_COST: f64 = 50.0;

/// The products of coefficients that the dense forms of Karatsuba's method make, roughly.
pub(crate) fn karatsuba_products(m: usize, n: usize, threshold: usize) -> f64 {
    let (mut short, mut products) = (m.min(n), m as f64 * n as f64);
    while short >= threshold.max(2) {
        (short, products) = (short.div_ceil(2), 0.75 * products);
    }
    products
}

impl<E: Clone, R: DecidableEq<Element = E>> Kernels<E> for Generic<'_, R> {
    fn pair_cost(&self, _: &[E], _: &[E]) -> f64 {
        GENERIC_PAIR_COST
    }

    fn choose_dense(&self, f: List<E>, g: List<E>) -> Choice {
        let is_short = f.len().min(g.len()) < karatsuba::DEFAULT_THRESHOLD;
        let method = if is_short {
            Algorithm::Schoolbook
        } else {
            Algorithm::KaratsubaDense
        };
        let products = karatsuba_products(f.len(), g.len(), karatsuba::DEFAULT_THRESHOLD);
        Choice::new(method, GENERIC_PAIR_COST * products)
    }

    fn dense(&self, choice: Choice, f: List<E>, g: List<E>) -> Result<Polynomial<E>> {
        if choice.algorithm == Algorithm::Ntt {
            return Err(Error::Unsupported("transform, which needs Z or Z/m"));
        }
        // Below its threshold this is the schoolbook product.
        let (f, g) = (f.filled(self.0.zero()), g.filled(self.0.zero()));
        karatsuba::dense(self.0, &f, &g, karatsuba::DEFAULT_THRESHOLD, &mut NoLog)
            .map(|list| Polynomial::from_dense(self.0, list))
    }

    fn sparse<K: Key>(&self, f: Factor<K, E>, g: Factor<K, E>) -> Result<Packed<K, E>> {
        let add = |sum: &mut E, a: &E, b: &E| self.0.add_product(sum, a, b);
        let finish = |sum| Some(sum).filter(|sum| !self.0.is_zero(sum));
        sparse::product(f, g, self.0.zero(), add, &finish)
    }
}
