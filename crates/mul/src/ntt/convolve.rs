//! The product of two sequences modulo one prime, in the cheapest of three shapes.

use super::buffer::Buffer;
use super::prime::Prime;
use super::tree::{Job, Tree};
use crate::parallel::{self, GRAIN};
use crate::simd::Backend;

/// A sequence of integers.
pub(super) trait Source: Sync {
    fn length(&self) -> usize;

    /// Fills `out` with residues, of size at most 2, of the entries from `start`.
    fn load(&self, backend: Backend, prime: &Prime, start: usize, out: &mut [f64]);
}

/// A transform length, and how many of its points are used.
#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    pub length: usize,
    pub points: usize,
}

impl Size {
    /// The size for `points` coefficients. Finer truncation would lengthen the path by more than it
    /// saves.
    pub fn holding(points: usize) -> Self {
        let length = points.next_power_of_two().max(16);
        let points = points.next_multiple_of((length / 32).max(64));
        Self {
            length,
            points: if points > length / 8 * 7 {
                length
            } else {
                points
            },
        }
    }

    /// The time of one transform, in points times levels.
    fn cost(self) -> f64 {
        let path = if self.points < self.length {
            2 * self.length
        } else {
            0
        };
        self.points as f64 * f64::from(self.length.ilog2() + 2) + (path + 200) as f64
    }
}

#[derive(Clone, Copy, Debug)]
enum Shape {
    /// One transform that holds the product.
    Whole(Size),
    /// A transform a little too short, so that the top coefficients wrap round onto the lowest.
    /// A small second product finds the lowest alone, which parts them again.
    Wrapped(Size),
    /// The long factor in overlapping windows, each against one spectrum of the short factor.
    Windows(Size),
}

/// The cheapest shape for factors of these lengths, and its cost.
fn choose(long: usize, short: usize) -> (Shape, f64) {
    let total = long + short - 1;
    let whole = Size::holding(total);
    let mut best = (Shape::Whole(whole), 3.0 * whole.cost());
    let mut consider = |shape, cost| {
        if cost < best.1 {
            best = (shape, cost);
        }
    };
    let half = whole.length / 2;
    if half >= long.max(16) && total - half <= half / 4 {
        let (size, excess) = (Size::holding(half), total - half);
        consider(
            Shape::Wrapped(size),
            3.0 * size.cost() + cost(excess, excess),
        );
    }
    let mut length = (2 * short).next_power_of_two().max(256);
    while length <= half {
        let (size, windows) = (Size::holding(length), total.div_ceil(length - short + 1));
        consider(
            Shape::Windows(size),
            (2.1 * windows as f64 + 1.0) * size.cost(),
        );
        length *= 2;
    }
    best
}

/// The time of a product modulo one prime, in points times levels.
pub(super) fn cost(left: usize, right: usize) -> f64 {
    choose(left.max(right), left.min(right)).1
}

/// Products modulo one prime, multiplied by a constant.
#[derive(Clone, Copy)]
pub(super) struct Convolution {
    pub backend: Backend,
    pub prime: &'static Prime,
    pub scale: u64,
}

impl Convolution {
    /// The product of two sequences that are not empty, or a square without `right`. Its entries
    /// have size at most 3, and arbitrary ones may follow them.
    pub fn product(self, left: &dyn Source, right: Option<&dyn Source>) -> Buffer {
        self.of_prefixes(left, right, usize::MAX)
    }

    /// The product of the first `limit` entries of each factor.
    fn of_prefixes(self, left: &dyn Source, right: Option<&dyn Source>, limit: usize) -> Buffer {
        let (long, short) = match right {
            Some(right) if right.length() > left.length() => (right, left),
            _ => (left, right.unwrap_or(left)),
        };
        let (long_length, short_length) = (long.length().min(limit), short.length().min(limit));
        let total = long_length + short_length - 1;
        let size = match choose(long_length, short_length).0 {
            Shape::Whole(size) | Shape::Wrapped(size) => size,
            Shape::Windows(size) => {
                return self.by_windows(long, long_length, short, short_length, size);
            }
        };
        let scale = self.prime.over(self.scale, size.length);
        let factor = right.map(|_| self.spectrum(short, short_length, size));
        let job = match &factor {
            Some(factor) => Job::Multiply(factor.quads(), scale),
            None => Job::Square(scale),
        };
        let mut product = Buffer::new(size.length.max(total));
        self.transform(long, long_length, size, &mut product, job);
        drop(factor);
        if total > size.length {
            let (low, high) = product[..total].split_at_mut(size.length);
            let lowest = self.of_prefixes(left, right, high.len());
            for ((low, high), &lowest) in low.iter_mut().zip(high).zip(lowest.iter()) {
                let lowest = self.prime.modulus.reduce(lowest);
                (*low, *high) = (lowest, *low - lowest);
            }
        }
        product
    }

    /// The spectrum of the first `count` entries.
    pub fn spectrum(self, source: &dyn Source, count: usize, size: Size) -> Buffer {
        let mut spectrum = Buffer::new(size.length);
        self.transform(source, count, size, &mut spectrum, Job::Forward);
        spectrum
    }

    fn transform(self, source: &dyn Source, count: usize, size: Size, data: &mut Buffer, job: Job) {
        let tree = Tree::new(self.backend, self.prime, size.length);
        parallel::chunks(tree.shared, &mut data[..count], GRAIN, |start, out| {
            source.load(self.backend, self.prime, start, out);
        });
        data[count..count.next_multiple_of(4)].fill(0.0);
        let quads = &mut data.quads_mut()[..size.length / 4];
        tree.run(quads, count.div_ceil(4), size.points / 4, job);
    }

    fn by_windows(
        self,
        long: &dyn Source,
        long_length: usize,
        short: &dyn Source,
        short_length: usize,
        size: Size,
    ) -> Buffer {
        let factor = self.spectrum(short, short_length, size);
        let job = Job::Multiply(factor.quads(), self.prime.over(self.scale, size.length));
        let tree = Tree::new(self.backend, self.prime, size.length);
        let overlap = short_length - 1;
        let total = long_length + overlap;
        let mut product = Buffer::new(total);
        let step = size.length - overlap;
        parallel::chunks(
            parallel::pays(total),
            &mut product[..total],
            step,
            |start, out| {
                // The window begins `overlap` entries before `start`; only those get wrapped sums.
                let mut window = Buffer::new(size.length);
                let (before, first) =
                    (overlap.saturating_sub(start), start.saturating_sub(overlap));
                let end = before + (start + step).min(long_length) - first;
                window[..before].fill(0.0);
                long.load(self.backend, self.prime, first, &mut window[before..end]);
                window[end..].fill(0.0);
                tree.block(window.quads_mut(), 0, size.length / 4, job);
                out.copy_from_slice(&window[overlap..][..out.len()]);
            },
        );
        product
    }
}
