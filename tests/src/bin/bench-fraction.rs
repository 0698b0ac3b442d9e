//! Times one job for `tests/bench/fraction.py`. The job is a JSON file, and the answer is the
//! least CPU time in seconds with the result. Integers are in hexadecimal.

use std::error::Error;

use cpu_time::ProcessTime;
use num_traits::Num;
use polycert_fraction::{Arithmetic, Fractions};
use polycert_mul::Fast;
use polycert_poly::{Polynomial, PolynomialRing};
use polycert_ring::{BigInt, GcdRing, Integers, Ring};
use serde_json::{Value, json};

type Result<T> = std::result::Result<T, Box<dyn Error>>;
type Terms = Vec<(u64, String)>;

fn timed<T>(
    work: impl Fn() -> polycert_ring::Result<T>,
    show: impl Fn(T) -> Value,
) -> Result<Value> {
    let (start, mut best) = (ProcessTime::now(), f64::INFINITY);
    loop {
        let run = ProcessTime::now();
        let result = work()?;
        best = best.min(run.elapsed().as_secs_f64());
        if start.elapsed().as_secs_f64() > 0.5 {
            return Ok(json!({ "seconds": best, "result": show(result) }));
        }
    }
}

fn harmonic(arithmetic: Arithmetic, terms: u64) -> Result<Value> {
    let field = Fractions::new(Integers, arithmetic);
    let sum = || {
        (1..=terms).try_fold(field.zero(), |sum, k| {
            field.add(&sum, &field.fraction(1.into(), k.into())?)
        })
    };
    timed(sum, |sum| {
        json!([sum.numerator(), sum.denominator()].map(|n| n.to_str_radix(16)))
    })
}

fn read(terms: &Value) -> Result<Polynomial<BigInt>> {
    let terms: Terms = serde_json::from_value(terms.clone())?;
    let term =
        |(exponent, digits): (_, String)| Ok((exponent, BigInt::from_str_radix(&digits, 16)?));
    let terms = terms.into_iter().map(term).collect::<Result<Vec<_>>>()?;
    Ok(Polynomial::from_terms(&Integers, terms)?)
}

fn witness(job: &Value) -> Result<Value> {
    let (f, g) = (read(&job["f"])?, read(&job["g"])?);
    let show = |p: Polynomial<BigInt>| -> Terms {
        p.terms()
            .map(|(exponent, c)| (exponent, c.to_str_radix(16)))
            .collect()
    };
    timed(
        || PolynomialRing::with_strategy(Integers, Fast).eliminant(&f, &g),
        |found| json!([found.u, found.v, found.r].map(show)),
    )
}

fn main() -> Result<()> {
    let path = std::env::args()
        .nth(1)
        .ok_or("usage: bench-fraction JOB.json")?;
    let job: Value = serde_json::from_slice(&std::fs::read(path)?)?;
    let terms = job["terms"].as_u64().unwrap_or(0);
    let integer = |name| BigInt::from_str_radix(job[name].as_str().unwrap_or(""), 16);
    let answer = match job["job"].as_str() {
        Some("naive") => harmonic(Arithmetic::Naive, terms)?,
        Some("reduce") => harmonic(Arithmetic::Reduce, terms)?,
        Some("henrici") => harmonic(Arithmetic::Henrici, terms)?,
        Some("integers") => {
            let (a, b) = (integer("f")?, integer("g")?);
            timed(|| Integers.gcd(&a, &b), |gcd| json!(gcd.to_str_radix(16)))?
        }
        _ => witness(&job)?,
    };
    println!("{answer}");
    Ok(())
}
