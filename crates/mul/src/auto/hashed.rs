//! The sparse product: every term by every term, collected in a hash table that fits the cache.
//!
//! The product's keys are cut into windows that each receive about the same number of pairs.
//! Both factors are sorted, so the pairs in a window are one run from each row. Sorting each
//! window's terms sorts the whole product.

use polycert_ring::Result;

use super::packing::{GOLDEN_RATIO, Key};

/// The fewest pairs in a window: even if all differ, its table fits the second-level cache.
const WINDOW_PAIRS: usize = 1 << 13;

/// Every window visits every row, so it should take several pairs from each.
const PAIRS_PER_ROW: usize = 16;

const SAMPLES_PER_WINDOW: usize = 8;

/// Ascending keys with their coefficients.
pub(super) type Packed<K, E> = (Vec<K>, Vec<E>);

/// The product of polynomials with these keys, none of whose sums overflow.
/// `add(sum, i, j)` adds the product of term `i` of `f` and term `j` of `g`. `finish` gives a
/// coefficient, or `None` for zero.
pub(super) fn product<K: Key, S: Clone, E>(
    (f, g): (&[K], &[K]),
    zero: S,
    add: impl Fn(&mut S, usize, usize) -> Result<()>,
    finish: impl Fn(S) -> Option<E>,
) -> Result<Packed<K, E>> {
    if f.len() <= g.len() {
        by_rows(f, g, zero, add, finish)
    } else {
        by_rows(g, f, zero, |sum, j, i| add(sum, i, j), finish)
    }
}

fn by_rows<K: Key, S: Clone, E>(
    rows: &[K],
    columns: &[K],
    zero: S,
    add: impl Fn(&mut S, usize, usize) -> Result<()>,
    finish: impl Fn(S) -> Option<E>,
) -> Result<Packed<K, E>> {
    let (mut keys, mut coefficients) = (Vec::new(), Vec::new());
    let mut table = Table::new((rows.len() * columns.len()).min(WINDOW_PAIRS / 4));
    let mut cursors = vec![0; rows.len()];
    for last in window_ends(rows, columns) {
        for (i, (row, cursor)) in rows.iter().zip(&mut cursors).enumerate() {
            if *row > last {
                break;
            }
            let (last_column, mut j) = (last.clone() - row.clone(), *cursor);
            while let Some(column) = columns.get(j).filter(|&column| *column <= last_column) {
                add(table.entry(row.clone() + column.clone(), &zero), i, j)?;
                j += 1;
            }
            *cursor = j;
        }
        table.slots.fill(EMPTY);
        table.entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        for (key, sum) in table.entries.drain(..) {
            if let Some(coefficient) = finish(sum) {
                keys.push(key);
                coefficients.push(coefficient);
            }
        }
    }
    Ok((keys, coefficients))
}

/// The last key of each window: quantiles of a sample of the pairs.
fn window_ends<K: Key>(rows: &[K], columns: &[K]) -> Vec<K> {
    let (Some(last_row), Some(last_column)) = (rows.last(), columns.last()) else {
        return Vec::new();
    };
    let windows = rows.len() * columns.len() / WINDOW_PAIRS.max(PAIRS_PER_ROW * rows.len());
    let samples = windows * SAMPLES_PER_WINDOW;
    // A Fibonacci lattice covers the rectangle of pairs evenly.
    let sample = |number: usize| {
        let fraction = u128::from((number as u64).wrapping_mul(GOLDEN_RATIO));
        let row = (fraction * rows.len() as u128) >> 64;
        let column = number as u128 * columns.len() as u128 / samples as u128;
        rows[row as usize].clone() + columns[column as usize].clone()
    };
    let mut sample: Vec<K> = (0..samples).map(sample).collect();
    sample.sort_unstable();
    let mut ends: Vec<K> = sample
        .into_iter()
        .step_by(SAMPLES_PER_WINDOW)
        .skip(1)
        .collect();
    ends.push(last_row.clone() + last_column.clone());
    ends.dedup();
    ends
}

const EMPTY: u32 = u32::MAX;

/// Open addressing, at most an eighth full, since a collision costs a mispredicted branch.
struct Table<K, S> {
    /// Indices of entries.
    slots: Vec<u32>,
    entries: Vec<(K, S)>,
}

impl<K: Key, S: Clone> Table<K, S> {
    fn new(capacity: usize) -> Self {
        Self {
            slots: vec![EMPTY; 8 * capacity.next_power_of_two()],
            entries: Vec::with_capacity(capacity),
        }
    }

    /// The slot that holds `key`, or the empty one where it belongs.
    #[inline(always)]
    fn find(&self, key: &K) -> usize {
        let mask = self.slots.len() - 1;
        // Packed keys form lattices, which one multiplication alone can map to clusters.
        let hash = u128::from(key.fold()) * u128::from(GOLDEN_RATIO);
        let mut slot =
            ((hash as u64 ^ (hash >> 64) as u64) >> (mask as u64).leading_zeros()) as usize;
        while self
            .entries
            .get(self.slots[slot] as usize)
            .is_some_and(|entry| entry.0 != *key)
        {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline(always)]
    fn entry(&mut self, key: K, zero: &S) -> &mut S {
        let slot = self.find(&key);
        let mut index = self.slots[slot] as usize;
        if index >= self.entries.len() {
            index = self.entries.len();
            self.slots[slot] = index as u32;
            self.entries.push((key, zero.clone()));
            if 8 * index >= self.slots.len() {
                self.grow();
            }
        }
        &mut self.entries[index].1
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![EMPTY; 2 * self.slots.len()];
        for index in 0..self.entries.len() {
            let slot = self.find(&self.entries[index].0);
            self.slots[slot] = index as u32;
        }
    }
}
