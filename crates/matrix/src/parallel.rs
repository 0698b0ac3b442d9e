//! Sharing work through rayon, without waking its threads for small jobs.

use rayon::prelude::*;

/// Whether a product of these sizes has enough products of entries to share. An entry's product
/// may take anything from nanoseconds up, so this errs towards sharing.
pub(crate) fn pays(sizes: [usize; 3]) -> bool {
    sizes.into_iter().fold(1, usize::saturating_mul) >= 256 && rayon::current_num_threads() > 1
}

/// The values of `work` at `0..count`.
pub(crate) fn map<T: Send>(
    shared: bool,
    count: usize,
    work: &(dyn Fn(usize) -> T + Sync),
) -> Vec<T> {
    if shared {
        (0..count).into_par_iter().map(work).collect()
    } else {
        (0..count).map(work).collect()
    }
}

/// Calls `work(number, chunk)` on each chunk of `size` items.
pub(crate) fn chunks<T: Send>(
    shared: bool,
    items: &mut [T],
    size: usize,
    work: &(dyn Fn(usize, &mut [T]) + Sync),
) {
    let numbered = |(number, chunk)| work(number, chunk);
    if shared {
        items.par_chunks_mut(size).enumerate().for_each(numbered);
    } else {
        items.chunks_mut(size).enumerate().for_each(numbered);
    }
}
