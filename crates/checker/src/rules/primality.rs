//! Primes.

use crate::error::{Result, reject, require};
use crate::pool::Pool;
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use polycert_certificate::{Integer, Statement, Step};

/// No composite below 3·10^23 is a strong probable prime to all of these bases.
const BASES: [u8; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// How many bases Pocklington's test tries. The checker finds them itself, so that a
/// certificate holds no number that could be changed freely.
const POCKLINGTON_BASES: u32 = 1000;

pub fn small_prime(n: &BigInt) -> Result<()> {
    require!(
        n.bits() <= 64,
        "a number of {} bits needs a proof of primality",
        n.bits()
    );
    require!(
        *n > BigInt::one() && BASES.iter().all(|&base| passes(n, &base.into())),
        "{n} is not prime"
    );
    Ok(())
}

/// The strong probable-prime test, for `n > 1`.
fn passes(n: &BigInt, base: &BigInt) -> bool {
    let minus_one: BigInt = n - 1;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let first = base.modpow(&(&minus_one >> twos), n);
    let squares = std::iter::successors(Some(first.clone()), |power| Some(power * power % n));
    n == base || first.is_one() || squares.take(twos as usize).any(|power| power == minus_one)
}

/// The prime that a premise states.
pub fn premise(pool: &Pool<'_>, premise: &Step) -> Result<BigInt> {
    let Statement::Prime(prime) = &premise.conclusion else {
        reject!("a premise is not a primality")
    };
    pool.integer(prime.as_str())
}

pub fn pocklington(pool: &Pool<'_>, number: &Integer, premises: &[&Step]) -> Result<()> {
    let n = pool.integer(number.as_str())?;
    require!(n > BigInt::from(2), "{n} is too small for this rule");
    let power_work = 4.0 * (n.bits() as f64 + 64.0).powi(3) / 4096.0;
    let order: BigInt = &n - 1;
    let (mut rest, mut last) = (order.clone(), BigInt::one());
    for step in premises {
        let q = premise(pool, step)?;
        pool.ring.budget.spend(power_work)?;
        require!(
            q > last && rest.is_multiple_of(&q),
            "{q} is out of order, or does not divide n - 1"
        );
        while rest.is_multiple_of(&q) {
            rest /= &q;
        }
        // Such a base shows that the full power of q divides p - 1 for each prime p in n.
        let mut bases = (2..POCKLINGTON_BASES).map(BigInt::from);
        loop {
            let Some(base) = bases.next() else {
                reject!("no base below {POCKLINGTON_BASES} serves for {q}")
            };
            pool.ring.budget.spend(power_work)?;
            let power = base.modpow(&(&order / &q), &n);
            require!(power.modpow(&q, &n).is_one(), "{n} is not prime");
            if (power - 1_u8).gcd(&n).is_one() {
                break;
            }
        }
        last = q;
    }
    let factored = &order / &rest;
    require!(
        factored.pow(3) >= n,
        "the primes make up less than the cube root of {n}"
    );
    // A composite n would be (a*F + 1)(b*F + 1), with a*b and a + b the digits of (n - 1)/F in base F.
    let (product, sum) = rest.div_rem(&factored);
    let discriminant: BigInt = &sum * &sum - &product * 4;
    let is_square = !discriminant.is_negative() && discriminant.sqrt().pow(2) == discriminant;
    require!(product.is_zero() || !is_square, "{n} is not prime");
    Ok(())
}
