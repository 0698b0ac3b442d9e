//! Times one product for `tests/bench/products.py`, and prints the seconds.
//!
//! Usage: `bench-products CLOCK SHAPE`. The clock is `cpu` or `wall` (the best of several runs) or
//! `cold` (the first run). The shape is `residues MODULUS TERMS TERMS`, `integers BITS TERMS TERMS`,
//! `square MODULUS TERMS`, `dense-multi POWER` or `sparse-multi POWER`. `bench-products kernels`
//! names the vector kernels instead.

mod support;

use std::error::Error;
use std::time::Instant;

use polycert_mul::{multi_product, product};
use polycert_poly::{MultiPolynomial, Polynomial};
use polycert_ring::{BigInt, BigResidues, BigUint, DecidableEq, Integers, WordResidues};
use support::best_cpu_time;

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    // Steers the allocator as the command does.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(31 << 20)));
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    if arguments == ["kernels"] {
        println!("{}", polycert_mul::kernels());
        return Ok(());
    }
    let seconds = match arguments[..] {
        [clock, "residues", modulus, m, n] => match modulus.parse() {
            Ok(modulus) => {
                let ring = WordResidues::new(modulus)?;
                dense(clock, &ring, &[m, n], || fastrand::u64(..modulus))?
            }
            Err(_) => {
                let ring = BigResidues::new(modulus.parse()?)?;
                let bits = ring.modulus().bits() as usize + 64;
                dense(clock, &ring, &[m, n], || ring.residue(&integer(bits)))?
            }
        },
        [clock, "square", modulus, n] => {
            let ring = WordResidues::new(modulus.parse()?)?;
            dense(clock, &ring, &[n], || fastrand::u64(..ring.modulus()))?
        }
        [clock, "integers", bits, m, n] => {
            let bits = bits.parse()?;
            dense(clock, &Integers, &[m, n], || integer(bits))?
        }
        [clock, "dense-multi", n] => {
            let f = power(&[(0, 1, 1), (1, 1, 1), (2, 1, 1), (3, 1, 1)], n.parse()?)?;
            let g = f.add(
                &Integers,
                &MultiPolynomial::constant(&Integers, 4, 1.into()),
            )?;
            time(clock, || multi_product(&Integers, &f, &g))?
        }
        [clock, "sparse-multi", n] => {
            let f = power(
                &[(0, 1, 1), (1, 1, 1), (2, 2, 2), (3, 3, 3), (4, 5, 5)],
                n.parse()?,
            )?;
            let g = power(
                &[(4, 1, 1), (3, 1, 1), (2, 2, 2), (1, 3, 3), (0, 5, 5)],
                n.parse()?,
            )?;
            time(clock, || multi_product(&Integers, &f, &g))?
        }
        _ => return Err("usage: bench-products CLOCK SHAPE".into()),
    };
    println!("{seconds}");
    Ok(())
}

/// Either sign, and below `2^bits` in size.
fn integer(bits: usize) -> BigInt {
    let digits = (0..bits.div_ceil(32)).map(|_| fastrand::u32(..)).collect();
    let size = BigInt::from(BigUint::new(digits) >> (bits.next_multiple_of(32) - bits));
    if fastrand::bool() { size } else { -size }
}

/// Times the product of random factors with two lengths, or the square of one.
fn dense<E: Clone + 'static, R: DecidableEq<Element = E>>(
    clock: &str,
    ring: &R,
    lengths: &[&str],
    coefficient: impl Fn() -> E,
) -> Outcome<f64> {
    fastrand::seed(1);
    let mut factors = Vec::new();
    for length in lengths {
        let coefficients = (0..length.parse::<usize>()?)
            .map(|_| coefficient())
            .collect();
        factors.push(Polynomial::from_dense(ring, coefficients));
    }
    time(clock, || {
        product(ring, &factors[0], &factors[factors.len() - 1])
    })
}

/// `(1 + Σ coefficient·variable^exponent)^n`, from each term's variable, exponent and coefficient.
fn power(terms: &[(usize, u64, u8)], n: u32) -> Outcome<MultiPolynomial<BigInt>> {
    let one = MultiPolynomial::constant(&Integers, terms.len(), 1.into());
    let term = |&(variable, exponent, coefficient): &(usize, u64, u8)| {
        let mut monomial = vec![0; terms.len()];
        monomial[variable] = exponent;
        (monomial, coefficient.into())
    };
    let base = MultiPolynomial::from_terms(&Integers, terms.len(), terms.iter().map(term))?;
    let base = base.add(&Integers, &one)?;
    Ok((0..n).try_fold(one, |power, _| multi_product(&Integers, &power, &base))?)
}

fn time<T>(clock: &str, work: impl Fn() -> polycert_ring::Result<T>) -> Outcome<f64> {
    let work = || work().expect("the benchmark's products have results");
    let once = || {
        let start = Instant::now();
        let _product = std::hint::black_box(work());
        start.elapsed().as_secs_f64()
    };
    match clock {
        "cpu" => Ok(best_cpu_time(0.1, 2, work)),
        "wall" => Ok((0..7).map(|_| once()).fold(f64::INFINITY, f64::min)),
        "cold" => Ok(once()),
        _ => Err("the clock is cpu, wall or cold".into()),
    }
}
