//! Runs one experiment for `tests/bench/paper.py` over Z/99991, and prints its figures as JSON.
//!
//! Usage: `bench-paper ALGORITHM power N` raises `x + 1` to `2^N` by squaring;
//! `bench-paper ALGORITHM random M N` multiplies random polynomials of these degrees;
//! `bench-paper ALGORITHM logs N` times such a product with three kinds of log.

mod support;

use std::error::Error;

use polycert_mul::{Algorithm, Log, NoLog, Tree, karatsuba};
use polycert_poly::Polynomial;
use polycert_ring::{Counting, DecidableEq, WordResidues};
use support::best_cpu_time;

const MODULUS: u64 = 99_991;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [algorithm, experiment, numbers @ ..] = &arguments[..] else {
        return Err("usage: bench-paper ALGORITHM EXPERIMENT NUMBER...".into());
    };
    let algorithm: Algorithm = algorithm.parse()?;
    if !matches!(algorithm, Algorithm::Schoolbook | Algorithm::Karatsuba) {
        return Err("the algorithm is schoolbook or karatsuba".into());
    }
    let numbers = numbers
        .iter()
        .map(|number| number.parse())
        .collect::<Result<Vec<usize>, _>>()?;
    let ring = WordResidues::new(MODULUS)?;
    let mut generator = fastrand::Rng::with_seed(1);
    let mut random = |degree| {
        Polynomial::from_dense(
            &ring,
            (0..=degree).map(|_| generator.u64(1..MODULUS)).collect(),
        )
    };
    let (f, g, squarings) = match (experiment.as_str(), &numbers[..]) {
        ("power", &[n]) if n > 0 => {
            let base = Polynomial::from_dense(&ring, vec![1, 1]);
            (base.clone(), base, n - 1)
        }
        ("random", &[m, n]) => (random(m), random(n), 0),
        ("logs", &[n]) => {
            time_logs(&ring, algorithm, &random(n), &random(n));
            return Ok(());
        }
        _ => return Err("the experiment is power N, random M N or logs N".into()),
    };
    let seconds = best_cpu_time(0.1, 1, || run(&ring, algorithm, &f, &g, squarings));
    let counting = Counting::new(ring);
    let terms = run(&counting, algorithm, &f, &g, squarings).term_count();
    let (products, sums) = (
        counting.counts().multiplications,
        counting.counts().additions,
    );
    println!(
        r#"{{"seconds": {seconds}, "products": {products}, "sums": {sums}, "terms": {terms}}}"#
    );
    Ok(())
}

fn multiply<R: DecidableEq<Element = u64>>(
    ring: &R,
    algorithm: Algorithm,
    (f, g): (&Polynomial<u64>, &Polynomial<u64>),
    log: &mut impl Log<u64>,
) -> Polynomial<u64> {
    let product = match algorithm {
        Algorithm::Schoolbook => f.schoolbook(ring, g),
        _ => karatsuba::sparse(ring, f, g, karatsuba::DEFAULT_THRESHOLD, log),
    };
    product.expect("the degrees are small")
}

/// `f·g`, then squared so many times.
fn run<R: DecidableEq<Element = u64>>(
    ring: &R,
    algorithm: Algorithm,
    f: &Polynomial<u64>,
    g: &Polynomial<u64>,
    squarings: usize,
) -> Polynomial<u64> {
    let product = multiply(ring, algorithm, (f, g), &mut NoLog);
    (0..squarings).fold(product, |power, _| {
        multiply(ring, algorithm, (&power, &power), &mut NoLog)
    })
}

/// The three take turns, so that a slow moment of the machine meets them alike.
fn time_logs(ring: &WordResidues, algorithm: Algorithm, f: &Polynomial<u64>, g: &Polynomial<u64>) {
    let logged = |depth| multiply(ring, algorithm, (f, g), &mut Tree::new(depth, usize::MAX));
    let [mut off, mut root, mut whole] = [f64::INFINITY; 3];
    for _ in 0..40 {
        off = off.min(best_cpu_time(0.0, 1, || {
            multiply(ring, algorithm, (f, g), &mut NoLog)
        }));
        root = root.min(best_cpu_time(0.0, 1, || logged(0)));
        whole = whole.min(best_cpu_time(0.0, 1, || logged(usize::MAX)));
    }
    println!(r#"{{"off": {off}, "root": {root}, "whole": {whole}}}"#);
}
