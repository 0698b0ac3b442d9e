//! Products of numbers and of polynomials: formulas (10), (21), (22) and (27) to (34).

use std::collections::BTreeMap;

use crate::{Counts, Product, Scheme};

/// The operations in one product of entries.
pub(crate) fn counts(product: &Product, polynomials: Scheme, numbers: Scheme) -> Counts {
    let (coefficient_products, additions) = match polynomials {
        Scheme::Standard => {
            let pairs = product.left.terms() * product.right.terms();
            (pairs, pairs * product.result_width())
        }
        Scheme::Karatsuba => karatsuba(product),
    };
    coefficient_product(product, numbers) * coefficient_products + Counts::additions(additions)
}

fn coefficient_product(product: &Product, numbers: Scheme) -> Counts {
    if !product.over_integers() {
        return Counts::new(0.0, 1.0, 0.0);
    }
    let (left, right) = (product.left.width(), product.right.width());
    match numbers {
        Scheme::Standard => Counts::multiply_adds(left * right),
        Scheme::Karatsuba => {
            let (short, long) = (left.min(right), left.max(right));
            let leaves = short.powf(3f64.log2());
            Counts::new(10.0 * (leaves - short), leaves, 0.0) * (long / short)
        }
    }
}

/// The products of coefficients and the additions of words in Karatsuba's algorithm.
///
/// The longer operand is cut into pieces as long as the shorter. For a length that is a power of
/// two, the multiplicities are the binomial ones of Proposition 1.
fn karatsuba(product: &Product) -> (f64, f64) {
    let short = product.left.length.min(product.right.length);
    let pieces = product.left.length.max(product.right.length) as f64 / short as f64;
    let overlap = product
        .pair_density()
        .nonzeros_in_run(product.pair_density(), short as f64 - 1.0);
    let mut additions = (pieces - 1.0) * overlap * product.result_width();
    let mut products = 0.0;
    // The key is a length and how often the operands were replaced by differences of halves.
    let mut pending = BTreeMap::from([((short, 0), pieces)]);
    while let Some(((length, doublings), times)) = pending.pop_last() {
        let node = product.doubled(doublings, doublings);
        if length == 1 {
            products += times * node.pair_density().chance();
            continue;
        }
        let half = length.div_ceil(2);
        additions += times * split_additions(&node, length as f64 / 2.0);
        for child in [
            (half, doublings),
            (length - half, doublings),
            (half, doublings + 1),
        ] {
            *pending.entry(child).or_default() += times;
        }
    }
    (products, additions)
}

/// The additions of words in fg = ac + (ac + bd − (a − b)(c − d))·x^half + bd·x^(2·half).
fn split_additions(node: &Product, half: f64) -> f64 {
    let differences = node.doubled(1, 1);
    let operands: f64 = [differences.left, differences.right]
        .iter()
        .map(|side| half * side.density() * side.width())
        .sum();
    let (outer, crossed) = (node.pair_density(), differences.pair_density());
    let sum = (outer + outer).nonzeros_in_product(half, half);
    let middle = (outer + outer + crossed).nonzeros_in_product(half, half);
    let step = outer + crossed;
    let overlap = (outer.summed(half) + step).nonzeros_in_run(step, half - 1.0);
    operands + (sum + middle + 2.0 * overlap) * node.result_width()
}
