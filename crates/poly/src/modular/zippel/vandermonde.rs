//! Transposed Vandermonde systems, in quadratic time.

use polycert_ring::Result;

use super::{Dense, FiniteField, List};

/// Multiplies `f` by `x - root`.
pub(super) fn times_linear<F: FiniteField>(field: &F, f: &mut List<F>, root: &F::Element) {
    let (root, mut below) = (field.factor(root), field.zero());
    for a in f.iter_mut() {
        let next = field.sub(&below, &field.times(a, &root));
        below = std::mem::replace(a, next);
    }
    f.push(below);
}

/// For each node i, its `c[i]` in each system `Σ c[i]·nodes[i]^(j+1) = sums[j]`. `None` if two
/// nodes are equal, or if a system has an equation to spare and that one fails.
pub(super) fn solve<F: FiniteField>(
    dense: &Dense<F>,
    nodes: &[F::Element],
    systems: &[List<F>],
) -> Result<Option<Vec<List<F>>>> {
    let field = dense.field;
    dense.charge((nodes.len() + 1).pow(2).saturating_mul(systems.len() + 3))?;
    let systems: Vec<List<F>> = systems
        .iter()
        .map(|sums| {
            sums.iter()
                .take(nodes.len() + 1)
                .map(|sum| field.factor(sum))
                .collect()
        })
        .collect();
    let dot = |f: &[F::Element], sums: &[F::Element]| {
        let products = f.iter().zip(sums).map(|(a, sum)| field.times(a, sum));
        products.fold(field.zero(), |total, product| field.add(&total, &product))
    };
    let mut master = vec![field.one()];
    nodes
        .iter()
        .for_each(|node| times_linear(field, &mut master, node));
    let fails = |sums: &List<F>| sums.len() > nodes.len() && !field.is_zero(&dot(&master, sums));
    if systems.iter().any(fails) {
        return Ok(None);
    }
    let mut others = master[1..].to_vec();
    let solve = |node: &F::Element| {
        // master/(x - node) vanishes at the other nodes, so it singles this one out.
        let (node, mut above, mut value) = (field.factor(node), field.zero(), field.zero());
        for (to, a) in others.iter_mut().zip(&master[1..]).rev() {
            above = field.add(a, &field.times(&above, &node));
            value = field.times(&field.add(&value, &above), &node);
            *to = above.clone();
        }
        let inverse = field.inverse(&value)?;
        Some(
            systems
                .iter()
                .map(|sums| field.mul(&dot(&others, sums), &inverse))
                .collect(),
        )
    };
    Ok(nodes.iter().map(solve).collect())
}
