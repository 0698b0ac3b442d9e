//! The sparse product: every term by every term, collected where the cache can hold it.
//!
//! The product's keys are cut into windows. Both factors are sorted, so the pairs in a window are
//! one run from each of some rows, and each row waits in the queue of the window where its next
//! run starts. The windows' terms come out in order, and so does the whole product.

use polycert_ring::Result;

use super::packing::Key;
use super::windows::{Array, Hashed, Windows};

/// Ascending keys with their coefficients.
pub(super) type Packed<K, E> = (Vec<K>, Vec<E>);

/// Ascending keys and their nonzero coefficients.
pub(super) type Factor<'a, K, E> = (&'a [K], &'a [E]);

/// The product of nonzero polynomials, none of whose keys overflow when added.
/// `add(sum, a, b)` adds `a·b`. `finish` gives a coefficient, or `None` for zero.
pub(super) fn product<K: Key, C, S: Clone, E>(
    f: Factor<K, C>,
    g: Factor<K, C>,
    zero: S,
    add: impl Fn(&mut S, &C, &C) -> Result<()>,
    finish: &dyn Fn(S) -> Option<E>,
) -> Result<Packed<K, E>> {
    let mut product = (Vec::new(), Vec::new());
    let mut emit = |key, sum| {
        if let Some(coefficient) = finish(sum) {
            product.0.push(key);
            product.1.push(coefficient);
        }
    };
    match Array::new(f.0, g.0, &zero) {
        Some(array) => collect(array, f, g, &add, &mut emit)?,
        None => collect(Hashed::new(f.0, g.0, zero), f, g, &add, &mut emit)?,
    }
    Ok(product)
}

const END: usize = usize::MAX;

fn collect<K: Key, C, S>(
    mut windows: impl Windows<K, S>,
    (rows, row_values): Factor<K, C>,
    (columns, column_values): Factor<K, C>,
    add: &impl Fn(&mut S, &C, &C) -> Result<()>,
    emit: &mut impl FnMut(K, S),
) -> Result<()> {
    // The queues are linked lists: the first row of each window, and for each row the next one
    // and its own next column.
    let mut first = vec![END; windows.count()];
    let mut window = 0;
    let mut enqueue = |(i, &row): (usize, &K)| {
        window = windows.find(window, row + columns[0]);
        (std::mem::replace(&mut first[window], i), 0)
    };
    let mut waiting: Vec<(usize, usize)> = rows.iter().enumerate().map(&mut enqueue).collect();
    for window in 0..first.len() {
        let mut i = first[window];
        if i == END {
            continue;
        }
        windows.open(window);
        while i != END {
            let ((next, j), row, a) = (waiting[i], rows[i], &row_values[i]);
            let j = j + windows.add_run(row, (&columns[j..], &column_values[j..]), |sum, b| {
                add(sum, a, b)
            })?;
            if let Some(&column) = columns.get(j) {
                let later = windows.find(window + 1, row + column);
                waiting[i] = (std::mem::replace(&mut first[later], i), j);
            }
            i = next;
        }
        windows.drain(emit);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;
    use crate::testing::Random;

    #[test]
    fn every_kind_of_window_gives_every_sum_in_order() {
        let mut random = Random::new(12);
        // Crowded arrays of one window and of several, marked arrays, and hash tables.
        for (terms, bound) in [
            (90, 100),
            (700, 9000),
            (100, 90_000),
            (300, 1 << 24),
            (1, 9),
        ] {
            for lowest in [0, u64::MAX / 2 - bound] {
                let [f, g] = [(); 2].map(|()| {
                    let keys: BTreeSet<_> =
                        (0..terms).map(|_| lowest + random.below(bound)).collect();
                    keys.into_iter()
                        .map(|key| (key, 1 + random.below(9)))
                        .unzip::<_, _, Vec<_>, Vec<_>>()
                });
                let mut expected = BTreeMap::new();
                for (i, a) in f.0.iter().zip(&f.1) {
                    for (j, b) in g.0.iter().zip(&g.1) {
                        *expected.entry(i + j).or_default() += a * b;
                    }
                }
                let add = |sum: &mut u64, a: &u64, b: &u64| {
                    *sum += a * b;
                    Ok(())
                };
                let found = product((&f.0, &f.1), (&g.0, &g.1), 0, add, &|sum| {
                    (sum != 0).then_some(sum)
                });
                assert_eq!(found, Ok(expected.into_iter().unzip::<u64, u64, _, _>()));
            }
        }
    }
}
