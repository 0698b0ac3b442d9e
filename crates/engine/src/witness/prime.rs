//! Primality: a quick test, and the search for a chain of Pocklington steps.

use std::sync::LazyLock;

use num_bigint::BigUint;
use num_integer::Integer as _;
use num_traits::One;
use polycert_certificate::{Builder, Rule, Statement, StepId};

use super::factor::{primes_below, proper_factor, smoothness};
use crate::record::integer;

static SMALL_PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| primes_below(1 << 16));

/// Divisors of `q - 1`, for primes `q` in the chains of standard elliptic curves, that would take
/// the search minutes to find. They are only tried as divisors, like the small primes.
const HINTS: &str = include_str!("factor-hints.txt");

/// How long to search, in products of one word by one word.
#[derive(Clone, Copy)]
pub(crate) struct Effort(u64);

impl Effort {
    /// Some hundredths of a second, for a witness that is merely welcome.
    pub const SLIGHT: Self = Self(2_000_000);
    /// Several seconds, for one that a claim rests on.
    pub const FULL: Self = Self(600_000_000);

    fn spend(&mut self, products: u64, modulus: &BigUint) -> Option<()> {
        let words = modulus.bits().div_ceil(64).max(4);
        self.0 = self.0.checked_sub(products.saturating_mul(words * words))?;
        Some(())
    }
}

/// The Miller–Rabin test. With these bases it is exact below 2^64.
pub(crate) fn is_probable_prime(n: &BigUint) -> bool {
    const BASES: [u8; 16] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
    if n.bits() < 2 {
        return false;
    }
    let minus_one = n - 1_u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    BASES.map(BigUint::from).iter().all(|base| {
        let first = base.modpow(&(&minus_one >> twos), n);
        let squares = std::iter::successors(Some(first.clone()), |power| Some(power * power % n));
        n == base || first.is_one() || squares.take(twos as usize).any(|power| power == minus_one)
    })
}

/// The least prime factor of `n`, if it is below 2^16.
pub(crate) fn small_factor(n: &BigUint) -> Option<u64> {
    SMALL_PRIMES
        .iter()
        .copied()
        .find(|&prime| (n % prime).bits() == 0)
}

/// A prime, with proofs of enough primes in its predecessor; none below 2^64.
#[derive(Clone, Debug)]
pub(crate) struct PrimeProof {
    prime: BigUint,
    premises: Vec<PrimeProof>,
}

impl PrimeProof {
    /// Searches for a proof of a probable prime.
    pub fn find(prime: &BigUint, mut effort: Effort) -> Option<Self> {
        Self::search(prime, &mut effort)
    }

    fn search(prime: &BigUint, effort: &mut Effort) -> Option<Self> {
        let mut proof = Self {
            prime: prime.clone(),
            premises: Vec::new(),
        };
        if prime.bits() <= 64 {
            return Some(proof);
        }
        let order = prime - 1_u8;
        let mut rest = order.clone();
        let hints = HINTS.lines().filter_map(|line| line.parse().ok());
        let known = SMALL_PRIMES
            .iter()
            .map(|&small| BigUint::from(small))
            .chain(hints);
        // Factors of `rest`, which may repeat and need not be prime. The least comes last.
        let mut parts: Vec<BigUint> = known
            .filter(|factor| order.is_multiple_of(factor))
            .collect();
        parts.reverse();
        let mut curve = 0;
        while (&order / &rest).pow(3) < *prime {
            let part = parts
                .pop()
                .map_or_else(|| rest.clone(), |part| part.gcd(&rest));
            effort.spend(part.bits(), &part)?;
            if is_probable_prime(&part) {
                proof.premises.push(Self::search(&part, effort)?);
                while rest.is_multiple_of(&part) {
                    rest /= &part;
                }
            } else if !part.is_one() {
                let factor = split(&part, &mut curve, effort)?;
                let other = &part / &factor;
                parts.extend(if factor < other {
                    [other, factor]
                } else {
                    [factor, other]
                });
            }
        }
        proof.premises.sort_by(|a, b| a.prime.cmp(&b.prime));
        Some(proof)
    }

    pub fn record(&self, builder: &mut Builder) -> StepId {
        let premises: Vec<StepId> = self
            .premises
            .iter()
            .map(|proof| proof.record(builder))
            .collect();
        let rule = if premises.is_empty() {
            Rule::Leaf
        } else {
            Rule::Pocklington
        };
        builder.step(rule, premises, Statement::Prime(integer(&self.prime)))
    }
}

fn split(composite: &BigUint, curve: &mut u32, effort: &mut Effort) -> Option<BigUint> {
    let root = composite.sqrt();
    if root.pow(2) == *composite {
        return Some(root);
    }
    loop {
        effort.spend(33 * smoothness(*curve), composite)?;
        *curve += 1;
        if let Some(factor) = proper_factor(composite, *curve - 1) {
            return Some(factor);
        }
    }
}
