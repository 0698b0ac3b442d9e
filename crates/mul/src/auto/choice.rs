//! The choice between a sparse and a dense product, for keys that fit a word.

use std::borrow::Cow;

use num_integer::Integer;
use polycert_ring::Result;

use super::kernels::Kernels;
use super::packing::Key;
use super::sparse::{Factor, Packed};
use super::windows::array_pays;
use crate::algorithm::TOO_LONG;
use crate::list::List;
use crate::{Algorithm, Options};

/// Nanoseconds to find the sum for a pair, and to give out a term: from an array, and by hashing.
const ARRAY_COSTS: (f64, f64) = (0.4, 12.0);
const HASH_COSTS: (f64, f64) = (6.0, 40.0);

/// Nanoseconds that count as one operation towards [`Options::work_limit`].
const OPERATION_COST: f64 = 4.0;

/// The product of nonzero factors whose highest keys add without overflow.
pub(super) fn product<E: Clone>(
    kernels: &impl Kernels<E>,
    f: Factor<u64, E>,
    g: Factor<u64, E>,
    options: &Options,
) -> Result<(Packed<u64, E>, Algorithm)> {
    // Factors x^a·F(x^step) and x^b·G(x^step) cost only as much as F and G.
    let (lowest, step) = (
        f.0[0] + g.0[0],
        common_step(g.0, common_step(f.0, 0)).max(1),
    );
    let span = f.0[f.0.len() - 1] + g.0[g.0.len() - 1] - lowest;
    let is_forced = options.algorithm == Algorithm::Ntt;
    if span / step < options.length_limit {
        let positions = [f.0, g.0].map(|keys| match step {
            1 => Cow::Borrowed(keys),
            _ => keys.iter().map(|key| key / step).collect(),
        });
        let (left, right) = (List::new(&positions[0], f.1), List::new(&positions[1], g.1));
        let mut choice = kernels.choose_dense(left, right);
        let has_few_gaps = 4 * left.len() <= 5 * f.0.len() && 4 * right.len() <= 5 * g.0.len();
        if is_forced || has_few_gaps || choice.cost < sparse_cost(kernels, f.1, g.1, span, step) {
            options.allow(choice.cost / OPERATION_COST)?;
            if is_forced {
                choice.algorithm = Algorithm::Ntt;
            }
            let (mut keys, coefficients) = kernels.dense(choice, left, right)?.into_parts();
            if (lowest, step) != (0, 1) {
                keys.iter_mut().for_each(|key| *key = lowest + *key * step);
            }
            return Ok(((keys, coefficients), choice.algorithm));
        }
    } else if is_forced {
        return Err(TOO_LONG);
    }
    Ok((sparse(kernels, f, g, options)?, Algorithm::Schoolbook))
}

fn sparse_cost<E: Clone>(kernels: &impl Kernels<E>, f: &[E], g: &[E], span: u64, step: u64) -> f64 {
    let pairs = f.len() as f64 * g.len() as f64;
    let (pair, term) = if array_pays(pairs, span as f64) {
        ARRAY_COSTS
    } else {
        HASH_COSTS
    };
    pairs * (pair + kernels.pair_cost(f, g)) + term * pairs.min((span / step) as f64) + 200.0
}

pub(super) fn sparse<K: Key, E: Clone>(
    kernels: &impl Kernels<E>,
    f: Factor<K, E>,
    g: Factor<K, E>,
    options: &Options,
) -> Result<Packed<K, E>> {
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
