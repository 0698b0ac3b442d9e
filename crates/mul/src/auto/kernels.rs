//! For each kind of coefficient: its dense and its sparse product, and what they cost.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use polycert_ring::{DecidableEq, Error, Result, WordResidues};

use super::hashed::{self, Packed};
use super::packing::Key;
use crate::dense::{self, WideSum};
use crate::ntt::{self, Extent};
use crate::{Algorithm, NoLog, karatsuba};

/// Ascending keys and their nonzero coefficients.
pub(super) type Factor<'a, K, E> = (&'a [K], &'a [E]);

/// Costs are in nanoseconds, as in [`dense`].
pub(super) trait Kernels {
    type Element: Clone;

    fn zero(&self) -> Self::Element;

    fn is_zero(&self, a: &Self::Element) -> bool;

    /// The mean cost of one product of coefficients, added to a sum.
    fn pair_cost(&self, f: &[Self::Element], g: &[Self::Element]) -> f64;

    /// The best dense method for these coefficients spread over these lengths, and its cost.
    fn choose_dense(
        &self,
        f: &[Self::Element],
        g: &[Self::Element],
        lengths: [usize; 2],
    ) -> (Algorithm, f64);

    fn dense(
        &self,
        method: Algorithm,
        f: &[Self::Element],
        g: &[Self::Element],
    ) -> Result<Vec<Self::Element>>;

    fn sparse<K: Key>(
        &self,
        f: Factor<K, Self::Element>,
        g: Factor<K, Self::Element>,
    ) -> Result<Packed<K, Self::Element>>;
}

impl Kernels for WordResidues {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn pair_cost(&self, _: &[u64], _: &[u64]) -> f64 {
        1.3
    }

    fn choose_dense(&self, _: &[u64], _: &[u64], [m, n]: [usize; 2]) -> (Algorithm, f64) {
        dense::choose_for_words(self, m, n)
    }

    fn dense(&self, method: Algorithm, f: &[u64], g: &[u64]) -> Result<Vec<u64>> {
        Ok(match method {
            Algorithm::Ntt => ntt::words::product(self, f, g),
            _ => dense::word_schoolbook(self, f, g),
        })
    }

    fn sparse<K: Key>(&self, f: Factor<K, u64>, g: Factor<K, u64>) -> Result<Packed<K, u64>> {
        let add = |sum: &mut WideSum, i: usize, j: usize| {
            sum.add_product(f.1[i], g.1[j]);
            Ok(())
        };
        let finish = |sum: WideSum| Some(sum.reduce(self)).filter(|&sum| sum != 0);
        hashed::product((f.0, g.0), WideSum::default(), add, finish)
    }
}

/// Z, or Z/m by multiplying in Z and reducing once at the end.
pub(super) struct Big {
    pub modulus: Option<BigInt>,
}

impl Big {
    fn reduce(&self, a: BigInt) -> BigInt {
        match &self.modulus {
            Some(modulus) => a.mod_floor(modulus),
            None => a,
        }
    }
}

impl Kernels for Big {
    type Element = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    fn pair_cost(&self, f: &[BigInt], g: &[BigInt]) -> f64 {
        dense::pair_cost(f, g)
    }

    fn choose_dense(&self, f: &[BigInt], g: &[BigInt], lengths: [usize; 2]) -> (Algorithm, f64) {
        dense::choose_for_integers(f, g, lengths)
    }

    fn dense(&self, method: Algorithm, f: &[BigInt], g: &[BigInt]) -> Result<Vec<BigInt>> {
        let mut product = match method {
            Algorithm::Ntt => ntt::integers::product(f, g),
            _ => dense::integer_schoolbook(f, g),
        };
        if self.modulus.is_some() {
            let shared = crate::parallel::pays(32 * product.len());
            crate::parallel::chunks(shared, &mut product, 256, |_, chunk| {
                chunk
                    .iter_mut()
                    .for_each(|a| *a = self.reduce(std::mem::take(a)));
            });
        }
        Ok(product)
    }

    fn sparse<K: Key>(
        &self,
        f: Factor<K, BigInt>,
        g: Factor<K, BigInt>,
    ) -> Result<Packed<K, BigInt>> {
        let finish = |sum| Some(self.reduce(sum)).filter(|sum| !sum.is_zero());
        if dense::are_small(Extent::of(f.1), Extent::of(g.1)) {
            let (left, right) = (dense::to_small(f.1), dense::to_small(g.1));
            let add = |sum: &mut i128, i: usize, j: usize| {
                *sum += i128::from(left[i]) * i128::from(right[j]);
                Ok(())
            };
            return hashed::product((f.0, g.0), 0, add, |sum| finish(sum.into()));
        }
        let add = |sum: &mut BigInt, i: usize, j: usize| {
            *sum = std::mem::take(sum) + dense::big_product(&f.1[i], &g.1[j]);
            Ok(())
        };
        hashed::product((f.0, g.0), BigInt::ZERO, add, finish)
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

impl<E: Clone, R: DecidableEq<Element = E>> Kernels for Generic<'_, R> {
    type Element = E;

    fn zero(&self) -> E {
        self.0.zero()
    }

    fn is_zero(&self, a: &E) -> bool {
        self.0.is_zero(a)
    }

    fn pair_cost(&self, _: &[E], _: &[E]) -> f64 {
        GENERIC_PAIR_COST
    }

    fn choose_dense(&self, _: &[E], _: &[E], [m, n]: [usize; 2]) -> (Algorithm, f64) {
        let is_short = m.min(n) < karatsuba::DEFAULT_THRESHOLD;
        let method = if is_short {
            Algorithm::Schoolbook
        } else {
            Algorithm::KaratsubaDense
        };
        (
            method,
            GENERIC_PAIR_COST * karatsuba_products(m, n, karatsuba::DEFAULT_THRESHOLD),
        )
    }

    fn dense(&self, method: Algorithm, f: &[E], g: &[E]) -> Result<Vec<E>> {
        match method {
            Algorithm::Ntt => Err(Error::Unsupported(
                "the transform over a ring other than Z or Z/m",
            )),
            Algorithm::Schoolbook => karatsuba::schoolbook(self.0, f, g),
            _ => karatsuba::dense(self.0, f, g, karatsuba::DEFAULT_THRESHOLD, &mut NoLog),
        }
    }

    fn sparse<K: Key>(&self, f: Factor<K, E>, g: Factor<K, E>) -> Result<Packed<K, E>> {
        let add = |sum: &mut E, i: usize, j: usize| self.0.add_product(sum, &f.1[i], &g.1[j]);
        let finish = |sum| Some(sum).filter(|sum| !self.0.is_zero(sum));
        hashed::product((f.0, g.0), self.0.zero(), add, finish)
    }
}
