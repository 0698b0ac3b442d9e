//! Sharing work through rayon, without starting its threads for small jobs.

use rayon::prelude::*;

/// Elements in the smallest piece of a linear pass that is worth handing to another thread:
/// some tens of microseconds, about what waking one takes.
pub(crate) const GRAIN: usize = 1 << 14;

/// Whether a job over so many elements should be shared.
pub(crate) fn pays(elements: usize) -> bool {
    elements >= 4 * GRAIN && rayon::current_num_threads() > 1
}

/// Runs both, side by side if `shared`.
pub(crate) fn join(shared: bool, a: impl FnOnce() + Send, b: impl FnOnce() + Send) {
    if shared {
        rayon::join(a, b);
    } else {
        a();
        b();
    }
}

/// Calls `work(start, chunk)` on each chunk of `size` items.
pub(crate) fn chunks<T: Send>(
    shared: bool,
    items: &mut [T],
    size: usize,
    work: impl Fn(usize, &mut [T]) + Sync,
) {
    let numbered = |(number, chunk)| work(number * size, chunk);
    if shared {
        items.par_chunks_mut(size).enumerate().for_each(numbered);
    } else {
        items.chunks_mut(size).enumerate().for_each(numbered);
    }
}

/// Calls `work` on matching pieces of `rows`, which have one length.
pub(crate) fn columns<T: Send, const N: usize>(
    shared: bool,
    rows: [&mut [T]; N],
    work: &(impl Fn([&mut [T]; N]) + Sync),
) {
    if !shared || N * size_of_val(rows[0]) <= GRAIN * size_of::<f64>() {
        return work(rows);
    }
    let mut halves = rows.map(|row| row.split_at_mut(row.len() / 2));
    let left = halves.each_mut().map(|half| std::mem::take(&mut half.0));
    let right = halves.map(|half| half.1);
    rayon::join(|| columns(true, left, work), || columns(true, right, work));
}
