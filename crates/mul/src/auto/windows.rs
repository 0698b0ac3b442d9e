//! Two ways to collect the terms of a sparse product, one window of keys at a time.

use polycert_ring::Result;

use super::packing::{GOLDEN_RATIO, Key};
use super::sparse::Factor;

pub(super) trait Windows<K, S> {
    fn count(&self) -> usize;

    /// The window of `key`, which is known not to be before `from`.
    fn find(&self, from: usize, key: K) -> usize;

    fn open(&mut self, window: usize);

    /// Calls `add` on the sum for each key `row + column` until one is past the open window, and
    /// says how many were in it.
    fn add_run<C>(
        &mut self,
        row: K,
        columns: Factor<K, C>,
        add: impl Fn(&mut S, &C) -> Result<()>,
    ) -> Result<usize>;

    /// Takes out the sums, in order.
    fn drain(&mut self, emit: &mut impl FnMut(K, S));
}

/// Windows of one width, with a place for every key.
pub(super) struct Array<K, S> {
    lowest: K,
    highest: K,
    /// The first key of the open window.
    start: K,
    zero: S,
    sums: Vec<S>,
    /// 1 for each sum in use. Unlike a bit, a byte is set without being read.
    used: Vec<[u8; 8]>,
    is_crowded: bool,
}

/// Sums of 16 bytes then take half of a 512 KiB second-level cache.
const ARRAY_WIDTH: usize = 1 << 14;

/// With so many pairs to a key, the runs are long enough for a window that fits the first-level
/// cache, and it is cheaper to give out every sum than to mark those in use.
const CROWDED: usize = 16;
const CROWDED_WIDTH: usize = 1 << 12;

/// Scanning so many empty places costs about what hashing one pair does.
const KEYS_PER_PAIR: f64 = 64.0;

/// Whether an [`Array`] suits a product of so many pairs over so many keys.
pub(super) fn array_pays(pairs: f64, keys: f64) -> bool {
    keys <= KEYS_PER_PAIR * pairs
}

impl<K: Key, S: Clone> Array<K, S> {
    pub fn new(f: &[K], g: &[K], zero: &S) -> Option<Self> {
        let (lowest, highest) = (f[0] + g[0], f[f.len() - 1] + g[g.len() - 1]);
        let (pairs, span) = (
            f.len().saturating_mul(g.len()),
            (highest - lowest).to_usize()?,
        );
        let is_crowded = pairs / CROWDED > span;
        let widest = if is_crowded {
            CROWDED_WIDTH
        } else {
            ARRAY_WIDTH
        };
        let width = span.min(pairs).clamp(8, widest).next_power_of_two();
        array_pays(pairs as f64, span as f64).then(|| Self {
            lowest,
            highest,
            start: lowest,
            zero: zero.clone(),
            sums: vec![zero.clone(); width],
            used: vec![[0; 8]; width / 8],
            is_crowded,
        })
    }
}

impl<K: Key, S: Clone> Windows<K, S> for Array<K, S> {
    fn count(&self) -> usize {
        self.find(0, self.highest) + 1
    }

    #[inline]
    fn find(&self, _: usize, key: K) -> usize {
        (key - self.lowest).low_word() as usize >> self.sums.len().ilog2()
    }

    fn open(&mut self, window: usize) {
        self.start = self.lowest + K::of(window * self.sums.len());
    }

    // On its own, the loop has the registers to itself.
    #[inline(never)]
    fn add_run<C>(
        &mut self,
        row: K,
        columns: Factor<K, C>,
        add: impl Fn(&mut S, &C) -> Result<()>,
    ) -> Result<usize> {
        // Keys differ by less than a word, so their low words are enough.
        let offset = row.low_word().wrapping_sub(self.start.low_word());
        let places = columns
            .0
            .iter()
            .map(|column| column.low_word().wrapping_add(offset) as usize);
        let (sums, mut count) = (&mut self.sums[..], 0);
        let used = &mut self.used.as_flattened_mut()[..sums.len()];
        let is_crowded = self.is_crowded;
        for (place, value) in places.zip(columns.1) {
            let Some(sum) = sums.get_mut(place) else {
                break;
            };
            add(sum, value)?;
            if !is_crowded {
                used[place] = 1;
            }
            count += 1;
        }
        Ok(count)
    }

    fn drain(&mut self, emit: &mut impl FnMut(K, S)) {
        if self.is_crowded {
            let keys = (self.highest - self.start).low_word() as usize + 1;
            self.used.as_flattened_mut()[..keys.min(self.sums.len())].fill(1);
        }
        for (number, group) in self.used.chunks_mut(8).enumerate() {
            if group
                .iter()
                .fold(0, |any, &bytes| any | u64::from_ne_bytes(bytes))
                == 0
            {
                continue;
            }
            // The product gathers the low bits of eight bytes in its top byte.
            let gather =
                |bytes| u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
            let mut bits = group
                .iter_mut()
                .rfold(0, |bits, bytes| bits << 8 | gather(std::mem::take(bytes)));
            while bits != 0 {
                let place = 64 * number + bits.trailing_zeros() as usize;
                let sum = std::mem::replace(&mut self.sums[place], self.zero.clone());
                emit(self.start + K::of(place), sum);
                bits &= bits - 1;
            }
        }
    }
}

/// Windows that receive about the same number of pairs, each collected in a hash table.
pub(super) struct Hashed<K, S> {
    /// The last key of each window.
    ends: Vec<K>,
    /// That of the open window.
    last: K,
    zero: S,
    /// Indices of `keys`, by open addressing. At most an eighth are taken, since a collision costs
    /// a mispredicted branch.
    slots: Vec<u32>,
    /// Each key with the index of its sum.
    keys: Vec<(K, u32)>,
    sums: Vec<S>,
}

/// Even if all of a window's pairs differ, its table stays near the first-level cache.
const WINDOW_PAIRS: usize = 2048;

const SAMPLES_PER_WINDOW: usize = 8;

const EMPTY: u32 = u32::MAX;

impl<K: Key, S: Clone> Hashed<K, S> {
    pub fn new(f: &[K], g: &[K], zero: S) -> Self {
        let pairs = f.len().saturating_mul(g.len());
        let samples = pairs / WINDOW_PAIRS * SAMPLES_PER_WINDOW;
        // The ends are quantiles of a sample. A Fibonacci lattice covers the pairs evenly.
        let sample = |number: usize| {
            let fraction = u128::from((number as u64).wrapping_mul(GOLDEN_RATIO));
            let (i, j) = (
                (fraction * f.len() as u128) >> 64,
                number as u128 * g.len() as u128,
            );
            f[i as usize] + g[(j / samples as u128) as usize]
        };
        let mut sample: Vec<K> = (0..samples).map(sample).collect();
        sample.sort_unstable();
        let mut ends: Vec<K> = sample
            .into_iter()
            .step_by(SAMPLES_PER_WINDOW)
            .skip(1)
            .collect();
        ends.push(f[f.len() - 1] + g[g.len() - 1]);
        ends.dedup();
        let slots = vec![EMPTY; 8 * pairs.min(WINDOW_PAIRS / 2).next_power_of_two()];
        Self {
            last: ends[0],
            ends,
            zero,
            slots,
            keys: Vec::new(),
            sums: Vec::new(),
        }
    }

    /// The slot that holds `key`, or the empty one where it belongs.
    #[inline(always)]
    fn slot(&self, key: K) -> usize {
        let mask = self.slots.len() - 1;
        // Packed keys form lattices, which a plain multiplicative hash can map to clusters.
        let hash = u128::from(key.fold()) * u128::from(GOLDEN_RATIO);
        let mut slot = ((hash as u64 ^ (hash >> 64) as u64) >> 24) as usize & mask;
        while self
            .keys
            .get(self.slots[slot] as usize)
            .is_some_and(|entry| entry.0 != key)
        {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline(always)]
    fn sum(&mut self, key: K) -> &mut S {
        let slot = self.slot(key);
        let mut index = self.slots[slot] as usize;
        if index >= self.keys.len() {
            index = self.keys.len();
            self.slots[slot] = index as u32;
            self.keys.push((key, index as u32));
            self.sums.push(self.zero.clone());
            if 8 * index >= self.slots.len() {
                self.grow();
            }
        }
        &mut self.sums[index]
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![EMPTY; 2 * self.slots.len()];
        for &(key, index) in &self.keys {
            let slot = self.slot(key);
            self.slots[slot] = index;
        }
    }
}

impl<K: Key, S: Clone> Windows<K, S> for Hashed<K, S> {
    fn count(&self) -> usize {
        self.ends.len()
    }

    /// Gallops, since the window is usually near.
    fn find(&self, from: usize, key: K) -> usize {
        let (ends, mut reach) = (&self.ends[from..], 4);
        while ends.get(reach - 1).is_some_and(|&end| end < key) {
            reach *= 4;
        }
        from + ends[..reach.min(ends.len())].partition_point(|&end| end < key)
    }

    fn open(&mut self, window: usize) {
        self.last = self.ends[window];
    }

    #[inline(always)]
    fn add_run<C>(
        &mut self,
        row: K,
        columns: Factor<K, C>,
        add: impl Fn(&mut S, &C) -> Result<()>,
    ) -> Result<usize> {
        let (last, mut count) = (self.last - row, 0);
        for (&column, value) in columns
            .0
            .iter()
            .zip(columns.1)
            .take_while(|term| *term.0 <= last)
        {
            add(self.sum(row + column), value)?;
            count += 1;
        }
        Ok(count)
    }

    fn drain(&mut self, emit: &mut impl FnMut(K, S)) {
        self.slots.fill(EMPTY);
        sort(&mut self.keys);
        for (key, index) in self.keys.drain(..) {
            emit(
                key,
                std::mem::replace(&mut self.sums[index as usize], self.zero.clone()),
            );
        }
        self.sums.clear();
    }
}

/// Apart from `drain`, so that it is compiled once for each kind of key and not for each ring.
fn sort<K: Key>(keys: &mut [(K, u32)]) {
    keys.sort_unstable_by_key(|entry| entry.0);
}
