//! Times one job for `tests/bench/fraction.py`. The job is a JSON file, and the answer is the
//! least CPU time in seconds with the result. Integers are in hexadecimal.

use std::error::Error;

use cpu_time::ProcessTime;
use num_traits::Num;
use polycert_fraction::{Arithmetic, Fractions};
use polycert_mul::Fast;
use polycert_poly::{MultiPolynomial, MultiPolynomialRing};
use polycert_ring::{AsField, BigInt, GcdRing, Integers, Ring, WordResidues};
use serde_json::{Value, json};

type Result<T> = std::result::Result<T, Box<dyn Error>>;
type Terms = Vec<(Vec<u64>, String)>;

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

fn read<R: GcdRing>(base: &R, terms: &Value) -> Result<MultiPolynomial<R::Element>> {
    let terms: Terms = serde_json::from_value(terms.clone())?;
    let variables = terms.first().ok_or("an operand is zero")?.0.len();
    let term = |(monomial, digits): (_, String)| {
        Ok((
            monomial,
            base.integer(&BigInt::from_str_radix(&digits, 16)?)?,
        ))
    };
    let terms = terms.into_iter().map(term).collect::<Result<Vec<_>>>()?;
    Ok(MultiPolynomial::from_terms(base, variables, terms)?)
}

fn polynomial_job<R: GcdRing<Element: 'static>>(base: R, job: &Value) -> Result<Value> {
    let (f, g) = (read(&base, &job["f"])?, read(&base, &job["g"])?);
    let ring = MultiPolynomialRing::with_strategy(base, f.variables(), Fast);
    let digits = |c| Some(ring.base().to_ratio(&c)?.0.to_str_radix(16));
    let show = |p: MultiPolynomial<R::Element>| {
        json!(
            p.terms()
                .map(|(monomial, c)| (monomial, digits(c.clone())))
                .collect::<Vec<_>>()
        )
    };
    if job["job"] == "witness" {
        timed(
            || ring.eliminant(&f, &g, 0),
            |found| json!([found.u, found.v, found.r].map(show)),
        )
    } else {
        timed(|| ring.gcd_cofactors(&f, &g), |found| show(found.gcd))
    }
}

fn main() -> Result<()> {
    let path = std::env::args()
        .nth(1)
        .ok_or("usage: bench-fraction JOB.json")?;
    let job: Value = serde_json::from_slice(&std::fs::read(path)?)?;
    let terms = job["terms"].as_u64().unwrap_or(0);
    let integer = |name| BigInt::from_str_radix(job[name].as_str().unwrap_or(""), 16);
    let answer = match (job["job"].as_str(), job["prime"].as_u64()) {
        (Some("naive"), _) => harmonic(Arithmetic::Naive, terms)?,
        (Some("reduce"), _) => harmonic(Arithmetic::Reduce, terms)?,
        (Some("henrici"), _) => harmonic(Arithmetic::Henrici, terms)?,
        (Some("integers"), _) => {
            let (a, b) = (integer("f")?, integer("g")?);
            timed(|| Integers.gcd(&a, &b), |gcd| json!(gcd.to_str_radix(16)))?
        }
        (_, Some(prime)) => polynomial_job(AsField(WordResidues::new(prime)?), &job)?,
        (_, None) => polynomial_job(Integers, &job)?,
    };
    println!("{answer}");
    Ok(())
}
