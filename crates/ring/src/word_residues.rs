//! Z/m for a modulus that fits in a word.

use std::hint::select_unpredictable;

use num_bigint::{BigInt, BigUint, Sign};

use crate::{Commutative, DecidableEq, Error, NumberSystem, Result, Ring, Units};

/// Z/m for `1 ≤ m < 2^64`. An element is a `u64` in `0..m`.
///
/// ```
/// use polycert_ring::{Ring, WordResidues};
///
/// let ring = WordResidues::new(u64::MAX)?;
/// let minus_one = ring.neg(&ring.one());
/// assert_eq!(ring.mul(&minus_one, &minus_one)?, 1);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordResidues {
    modulus: u64,
    /// The shift that sets the top bit of the modulus.
    shift: u32,
    /// `(2^128 - 1) / (modulus << shift) - 2^64`, which turns division into multiplication
    /// (Möller and Granlund's method).
    reciprocal: u64,
}

impl WordResidues {
    /// Z/`modulus`. The modulus 0 is an error.
    pub fn new(modulus: u64) -> Result<Self> {
        if modulus == 0 {
            return Err(Error::Invalid("the modulus must be at least 1"));
        }
        let shift = modulus.leading_zeros();
        let reciprocal = (u128::MAX / u128::from(modulus << shift)) as u64;
        Ok(Self {
            modulus,
            shift,
            reciprocal,
        })
    }

    /// The modulus m.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// `n mod m`.
    #[inline]
    pub fn reduce(&self, n: u128) -> u64 {
        let high = (n >> 64) as u64;
        let high = if high < self.modulus {
            high
        } else {
            self.reduce_narrow(high.into())
        };
        self.reduce_narrow(u128::from(high) << 64 | u128::from(n as u64))
    }

    /// `n mod m` for `n < m·2^64`.
    #[inline]
    fn reduce_narrow(&self, n: u128) -> u64 {
        let (n, divisor) = (n << self.shift, self.modulus << self.shift);
        let estimate = (u128::from(self.reciprocal) * (n >> 64)).wrapping_add(n);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut remainder = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        remainder = remainder.wrapping_add(select_unpredictable(
            remainder > estimate as u64,
            divisor,
            0,
        ));
        if remainder >= divisor {
            remainder -= divisor;
        }
        remainder >> self.shift
    }

    /// `n mod m`.
    #[inline]
    pub fn residue(&self, n: &BigInt) -> u64 {
        let residue = match u64::try_from(n.magnitude()) {
            Ok(word) if word < self.modulus => word,
            _ => self.natural_residue(n.magnitude()),
        };
        select_unpredictable(n.sign() == Sign::Minus, self.neg(&residue), residue)
    }

    pub(crate) fn natural_residue(&self, n: &BigUint) -> u64 {
        let mut digits = n.iter_u64_digits().rev();
        let mut head = 0;
        // Folding four words at once by the residues of the powers of 2^64 avoids the chain of
        // dependent reductions. Five products with residues below 2^61 fit in 128 bits.
        if self.modulus >> 61 == 0 && digits.len() >= 16 {
            let mut powers = [self.reduce(1 << 64); 5];
            (1..5).for_each(|i| powers[i] = self.product(powers[i - 1], powers[0]));
            while digits.len() >= 4 {
                let [d3, d2, d1, d0] = [(); 4].map(|()| digits.next().unwrap_or(0));
                let words = [d1, d2, d3, head as u64, (head >> 64) as u64];
                let products = (0..5).map(|i| u128::from(words[i]) * u128::from(powers[i]));
                head = u128::from(d0) + products.sum::<u128>();
            }
        }
        // The same for one word at a time, where working out two powers is repaid.
        if self.modulus >> 62 == 0 && digits.len() > 2 {
            let once = self.reduce(1 << 64);
            let powers = [once, self.product(once, once)].map(u128::from);
            head = (&mut digits).fold(head, |head, digit| {
                u128::from(digit) + u128::from(head as u64) * powers[0] + (head >> 64) * powers[1]
            });
        }
        digits.fold(self.reduce(head), |high, low| {
            self.reduce_narrow(u128::from(high) << 64 | u128::from(low))
        })
    }

    /// `a + b`: [`Ring::add`] by value, since it cannot fail here.
    #[inline]
    pub fn sum(&self, a: u64, b: u64) -> u64 {
        self.difference(a, self.modulus - b)
    }

    /// `a - b`.
    #[inline]
    pub fn difference(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(select_unpredictable(borrow, self.modulus, 0))
    }

    /// `a·b`.
    #[inline]
    pub fn product(&self, a: u64, b: u64) -> u64 {
        self.reduce_narrow(u128::from(a) * u128::from(b))
    }
}

impl Ring for WordResidues {
    type Element = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        u64::from(self.modulus > 1)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.difference(0, *a)
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.sum(*a, *b))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.difference(*a, *b))
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.product(*a, *b))
    }

    #[inline]
    fn integer(&self, n: &BigInt) -> Result<u64> {
        Ok(self.residue(n))
    }

    fn number_system(&self) -> Option<NumberSystem> {
        Some(NumberSystem::Residues(self.modulus.into()))
    }

    #[inline]
    fn to_ratio(&self, a: &u64) -> Option<(BigInt, BigInt)> {
        Some(((*a).into(), 1.into()))
    }
}

impl DecidableEq for WordResidues {
    #[inline]
    fn equal(&self, a: &u64, b: &u64) -> bool {
        a == b
    }
}

impl Units for WordResidues {
    fn try_inverse(&self, a: &u64) -> Result<Option<u64>> {
        // Euclid's multipliers of `a` alternate in sign, so their magnitudes add and fit in a word.
        let (mut r, mut next_r) = (self.modulus, *a);
        let (mut u, mut next_u, mut negative) = (0, 1, true);
        while next_r != 0 {
            (u, next_u) = (next_u, u + r / next_r * next_u);
            (r, next_r) = (next_r, r % next_r);
            negative = !negative;
        }
        Ok((r == 1).then(|| if negative { self.neg(&u) } else { u }))
    }
}

impl Commutative for WordResidues {}
