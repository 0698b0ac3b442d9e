//! Sharing work through rayon, without starting its threads for small jobs.

/// Elements in the smallest piece of a linear pass that is worth handing to another thread:
/// some tens of microseconds, about what waking one takes.
pub(crate) const GRAIN: usize = 1 << 14;

/// Whether a job over so many elements should be shared.
pub(crate) fn pays(elements: usize) -> bool {
    elements >= 4 * GRAIN && rayon::current_num_threads() > 1
}

/// Runs both, side by side if `shared`.
pub(crate) fn join(shared: bool, mut a: impl FnMut() + Send, mut b: impl FnMut() + Send) {
    if shared {
        side_by_side(&mut a, &mut b);
    } else {
        a();
        b();
    }
}

/// Not generic, so that rayon's machinery is compiled once.
fn side_by_side(a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
    rayon::join(a, b);
}

/// Calls `work(start, chunk)` on each chunk of `size` items.
pub(crate) fn chunks<T: Send>(
    shared: bool,
    items: &mut [T],
    size: usize,
    work: impl Fn(usize, &mut [T]) + Sync,
) {
    chunks_from(0, shared, items, size, &work);
}

type ChunkWork<'a, T> = &'a (dyn Fn(usize, &mut [T]) + Sync);

fn chunks_from<T: Send>(
    start: usize,
    shared: bool,
    items: &mut [T],
    size: usize,
    work: ChunkWork<T>,
) {
    if !shared || items.len() <= size {
        let chunks = items.chunks_mut(size).enumerate();
        return chunks.for_each(|(number, chunk)| work(start + number * size, chunk));
    }
    let middle = items.len().div_ceil(size) / 2 * size;
    let (low, high) = items.split_at_mut(middle);
    side_by_side(
        &mut || chunks_from(start, true, low, size, work),
        &mut || chunks_from(start + middle, true, high, size, work),
    );
}

/// Calls `work` on matching pieces of `rows`, which have one length.
pub(crate) fn columns<T: Send, const N: usize>(
    shared: bool,
    rows: [&mut [T]; N],
    work: &(dyn Fn([&mut [T]; N]) + Sync),
) {
    if !shared || N * size_of_val(rows[0]) <= GRAIN * size_of::<f64>() {
        return work(rows);
    }
    let mut halves = rows.map(|row| row.split_at_mut(row.len() / 2));
    let mut left = halves.each_mut().map(|half| std::mem::take(&mut half.0));
    let mut right = halves.map(|half| half.1);
    side_by_side(
        &mut || columns(true, left.each_mut().map(|row| &mut **row), work),
        &mut || columns(true, right.each_mut().map(|row| &mut **row), work),
    );
}
