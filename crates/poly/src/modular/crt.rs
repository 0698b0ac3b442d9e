//! Word primes, and integers recovered from their residues.

use polycert_ring::{BigInt, Error, Result, Ring, WordResidues};

use super::field::{FiniteField, Words};
use crate::strategy::Meter;

/// The primes of one length.
pub(super) struct Primes {
    bits: u32,
    /// How far the largest few lie below 2^bits. Finding them would slow down a small GCD.
    gaps: [u64; 8],
}

/// Vector kernels make these the cheaper for each bit.
pub(super) const NARROW: Primes = Primes {
    bits: 30,
    gaps: [35, 41, 83, 101, 105, 107, 135, 153],
};

/// The longest modulo which `WordResidues` reduces a long integer four words at a time.
pub(super) const WIDE: Primes = Primes {
    bits: 61,
    gaps: [1, 31, 45, 229, 259, 283, 339, 391],
};

impl Primes {
    /// Their fields, largest first.
    pub fn fields(&self) -> impl Iterator<Item = Words> + use<> {
        let known = self.gaps.map(|gap| (1 << self.bits) - gap);
        let further = (1 << (self.bits - 1)..known[known.len() - 1]).rev();
        let primes = known.into_iter().chain(further.filter(|&n| is_prime(n)));
        primes.flat_map(WordResidues::new).map(Words::new)
    }
}

/// Miller and Rabin's test for an `n` above 37. The first twelve prime bases decide every word,
/// and the first four every number below 2^31.
fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return false;
    }
    let (ring, twos) = (WordResidues::new(n), (n - 1).trailing_zeros());
    let passes = |ring: WordResidues, base| {
        let start = ring.pow(base, (n - 1) >> twos).ok();
        let squares = std::iter::successors(start, |&x| Some(ring.product(x, x)));
        start == Some(1) || squares.take(twos as usize).any(|x| x == n - 1)
    };
    let bases = &BASES[..if n >> 31 == 0 { 4 } else { 12 }];
    ring.is_ok_and(|ring| bases.iter().all(|base| passes(ring, base)))
}

/// A list of integers modulo more and more primes, by Garner's method: each prime adds a signed
/// digit, whose weight is the product of the primes before it.
#[derive(Default)]
pub(super) struct Residues {
    primes: Vec<u64>,
    /// The digits for each prime.
    rows: Vec<Vec<i64>>,
    /// The binary logarithms of the product of the primes, and of a bound on the integers.
    bits: f64,
    height: f64,
}

fn centred(field: &Words, residue: u64) -> i64 {
    let p = field.ring.modulus();
    residue.wrapping_sub(if residue > p / 2 { p } else { 0 }) as i64
}

impl Residues {
    pub fn push(&mut self, field: &Words, meter: Meter, row: Vec<u64>) -> Result<()> {
        /// So many products of two digits of 60 bits fit in 126.
        const UNREDUCED: usize = 63;
        meter.charge(row.len(), 1 + self.rows.len() / 4)?;
        let (ring, mut weight) = (field.ring, 1);
        let reduce = |sum: i128| match ring.reduce(sum.unsigned_abs()) {
            residue if sum < 0 => ring.neg(&residue),
            residue => residue,
        };
        let mut rests: Vec<i128> = row.into_iter().map(i128::from).collect();
        for (count, (row, &prime)) in (1..).zip(self.rows.iter().zip(&self.primes)) {
            let factor = i128::from(centred(field, weight));
            for (rest, &digit) in rests.iter_mut().zip(row) {
                *rest -= factor * i128::from(digit);
            }
            if count % UNREDUCED == 0 {
                rests
                    .iter_mut()
                    .for_each(|rest| *rest = reduce(*rest).into());
            }
            weight = ring.reduce(u128::from(weight) * u128::from(prime));
        }
        let inverse = field.factor(&field.inverse(&weight).ok_or(Error::NotUnit)?);
        let digit = |rest| centred(field, field.times(&reduce(rest), &inverse));
        let digits: Vec<i64> = rests.into_iter().map(digit).collect();
        if let Some(largest @ 1..) = digits.iter().map(|digit| digit.abs()).max() {
            self.height = self.bits + (largest as f64 + 0.5).log2();
        }
        self.bits += (ring.modulus() as f64).log2();
        self.primes.push(ring.modulus());
        self.rows.push(digits);
        Ok(())
    }

    /// A number of bits that half the product of the primes exceeds.
    pub fn bits(&self) -> u64 {
        // The margin covers the rounding of the logarithms.
        (self.bits - 1.1) as u64
    }

    /// By how many bits, at least, the integers are shorter than that.
    pub fn headroom(&self) -> u64 {
        (self.bits - self.height - 1.1) as u64
    }

    /// The integers of least magnitude with these residues.
    pub fn integers(&self) -> Vec<BigInt> {
        let integer = |column: usize| {
            let digits = self.rows.iter().map(|row| row[column]);
            let mut places = digits.zip(&self.primes).rev().peekable();
            let mut top = 0_i128;
            while let Some((digit, &p)) = places.next_if(|_| top.unsigned_abs() >> 63 == 0) {
                top = top * i128::from(p) + i128::from(digit);
            }
            places.fold(BigInt::from(top), |sum, (digit, &p)| sum * p + digit)
        };
        (0..self.rows.first().map_or(0, Vec::len))
            .map(integer)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_listed_primes_are_the_largest() {
        for primes in [NARROW, WIDE] {
            let found = (0..1 << primes.bits).rev().filter(|&n| is_prime(n));
            let listed = primes.fields().map(|field| field.ring.modulus());
            assert!(listed.take(12).eq(found.take(12)));
        }
    }

    #[test]
    fn integers_are_recovered_within_the_stated_headroom() -> Result<()> {
        for (primes, bits) in [NARROW, WIDE]
            .iter()
            .flat_map(|p| [0, 29, 62, 64, 400].map(|b| (p, b)))
        {
            let top = BigInt::from(1) << bits;
            let integers = [-&top, &top - 1, BigInt::ZERO, (-1).into(), top / 3];
            let mut residues = Residues::default();
            for field in primes.fields().take(70) {
                let row = integers.iter().map(|n| field.image(n)).collect();
                residues.push(&field, Meter(&|_| Ok(())), row)?;
                assert!(residues.bits() <= bits || residues.integers() == integers);
            }
            let spare = residues.bits() - bits;
            assert!((spare - 2..=spare).contains(&residues.headroom()));
        }
        Ok(())
    }
}
