//! What the benchmark drivers share.

use std::hint::black_box;

use cpu_time::ProcessTime;

/// The least CPU time of `work` in seconds, over at least `runs` runs and `seconds` in all.
/// Dropping its result counts too.
pub fn best_cpu_time<T>(seconds: f64, runs: usize, mut work: impl FnMut() -> T) -> f64 {
    let (mut best, mut spent, mut done, mut batch) = (f64::INFINITY, 0.0, 0, 1);
    while done < runs || spent < seconds {
        let start = ProcessTime::now();
        for _ in 0..batch {
            black_box(work());
        }
        let elapsed = start.elapsed().as_secs_f64();
        (best, spent, done) = (
            best.min(elapsed / f64::from(batch)),
            spent + elapsed,
            done + 1,
        );
        // Reading the clock must not count, so quick calls go in batches.
        if elapsed < 0.0005 {
            batch *= 2;
        }
    }
    best
}
