//! The choice between a sparse and a dense product, for keys that fit a word.

use std::borrow::Cow;

use num_integer::Integer;
use polycert_ring::Result;

use super::hashed::Packed;
use super::kernels::{Factor, Kernels};
use super::packing::Key;
use crate::algorithm::TOO_LONG;
use crate::{Algorithm, Options};

/// Nanoseconds to find a pair's place in the hash table.
const HASH_COST: f64 = 3.0;

/// Nanoseconds to sort and emit a term of a sparse product.
const SORT_COST: f64 = 25.0;

/// Nanoseconds that count as one operation towards [`Options::work_limit`].
const OPERATION_COST: f64 = 4.0;

pub(super) enum Product<E> {
    /// The coefficient of every key from 0, zero or not.
    Dense(Vec<E>),
    Sparse(Packed<u64, E>),
}

/// The product of nonzero factors whose highest keys add without overflow.
pub(super) fn product<C: Kernels>(
    kernels: &C,
    f: Factor<u64, C::Element>,
    g: Factor<u64, C::Element>,
    options: &Options,
) -> Result<(Product<C::Element>, Algorithm)> {
    // Factors x^a·F(x^step) and x^b·G(x^step) cost only as much as F and G.
    let step = common_step(g.0, common_step(f.0, 0)).max(1);
    let degrees = [f.0, g.0].map(|keys| (keys[keys.len() - 1] - keys[0]) / step);
    let degree = degrees[0] + degrees[1];
    let pairs = f.0.len() as f64 * g.0.len() as f64;
    let dense = (degree < options.length_limit)
        .then(|| kernels.choose_dense(f.1, g.1, degrees.map(|degree| degree as usize + 1)));
    let is_gapless = degree as f64 + 2.0 == (f.0.len() + g.0.len()) as f64;
    let sparse_cost =
        || pairs * (HASH_COST + kernels.pair_cost(f.1, g.1)) + SORT_COST * pairs.min(degree as f64);
    let (method, cost) = match (options.algorithm, dense) {
        (Algorithm::Ntt, None) => return Err(TOO_LONG),
        (Algorithm::Ntt, Some((_, cost))) => (Algorithm::Ntt, cost),
        (_, Some(dense)) if is_gapless || dense.1 < sparse_cost() => dense,
        _ => {
            return Ok((
                Product::Sparse(sparse(kernels, f, g, options)?),
                Algorithm::Schoolbook,
            ));
        }
    };
    options.allow(cost / OPERATION_COST)?;
    let list = kernels.dense(method, &spread(kernels, f, step), &spread(kernels, g, step))?;
    let lowest = f.0[0] + g.0[0];
    if (lowest, step) == (0, 1) {
        return Ok((Product::Dense(list), method));
    }
    Ok((
        Product::Sparse(gather(list, lowest, step, |a| kernels.is_zero(a))),
        method,
    ))
}

pub(super) fn sparse<K: Key, C: Kernels>(
    kernels: &C,
    f: Factor<K, C::Element>,
    g: Factor<K, C::Element>,
    options: &Options,
) -> Result<Packed<K, C::Element>> {
    options.allow(f.0.len() as f64 * g.0.len() as f64)?;
    kernels.sparse(f, g)
}

/// The greatest common divisor of `step` and the gaps between keys.
fn common_step(keys: &[u64], mut step: u64) -> u64 {
    for pair in keys.windows(2) {
        step = step.gcd(&(pair[1] - pair[0]));
        if step == 1 {
            break;
        }
    }
    step
}

/// The coefficients at every `step`-th key from the lowest.
fn spread<'a, C: Kernels>(
    kernels: &C,
    (keys, coefficients): Factor<'a, u64, C::Element>,
    step: u64,
) -> Cow<'a, [C::Element]> {
    let index = |key: u64| if step == 1 { key - keys[0] } else { (key - keys[0]) / step } as usize;
    let length = index(keys[keys.len() - 1]) + 1;
    if length == keys.len() {
        return Cow::Borrowed(coefficients);
    }
    let mut list = vec![kernels.zero(); length];
    for (&key, coefficient) in keys.iter().zip(coefficients) {
        list[index(key)] = coefficient.clone();
    }
    Cow::Owned(list)
}

/// The nonzero terms of a list whose entry `i` has the key `lowest + i·step`.
pub(super) fn gather<E>(
    mut list: Vec<E>,
    lowest: u64,
    step: u64,
    is_zero: impl Fn(&E) -> bool,
) -> Packed<u64, E> {
    let (mut keys, mut index) = (Vec::new(), 0);
    list.retain(|coefficient| {
        let is_kept = !is_zero(coefficient);
        if is_kept {
            keys.push(lowest + index * step);
        }
        index += 1;
        is_kept
    });
    list.shrink_to_fit();
    (keys, list)
}
