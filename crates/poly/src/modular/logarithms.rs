//! A small extension field whose elements are their logarithms, so that a product is a sum.
//! A sum takes one look-up in Zech's table, of the logarithm of 1 plus each element.

use polycert_ring::{BigInt, Error, Result, WordResidues};

use super::extension::random_overflow;
use super::field::{FiniteField, Random};

/// What stands for the logarithm of 0.
const ZERO: u32 = u32::MAX;

pub(super) struct Logarithms {
    prime: WordResidues,
    /// The number of nonzero elements.
    period: u32,
    zech: Vec<u32>,
    /// The logarithm of each element of the prime field.
    constants: Vec<u32>,
}

impl Logarithms {
    /// The order of the largest, whose table takes 16 MiB.
    pub const MOST_ORDER: u64 = 1 << 22;

    pub fn new(prime: WordResidues, degree: usize) -> Result<Self> {
        let (order, mut random) = (prime.modulus().pow(degree as u32) as usize, Random(1));
        // The generator of a random relation generates every unit a fair part of the time.
        for _ in 0..200 {
            let powers = powers(
                prime.modulus() as u32,
                &random_overflow(prime, degree, &mut random)?,
                order,
            );
            if powers.len() + 1 == order {
                return Ok(Self::from_powers(prime, powers));
            }
        }
        Err(Error::NotUnit)
    }

    fn from_powers(prime: WordResidues, mut powers: Vec<u32>) -> Self {
        let (p, mut logarithms) = (prime.modulus() as u32, vec![ZERO; powers.len() + 1]);
        for (logarithm, &power) in (0..).zip(&powers) {
            logarithms[power as usize] = logarithm;
        }
        for power in &mut powers {
            let carry = if (*power + 1) % p == 0 { p } else { 0 };
            *power = logarithms[(*power + 1 - carry) as usize];
        }
        Self {
            prime,
            period: powers.len() as u32,
            zech: powers,
            constants: logarithms[..p as usize].to_vec(),
        }
    }

    fn wrap(&self, sum: u32) -> u32 {
        sum.min(sum.wrapping_sub(self.period))
    }
}

/// The different powers of the generator, each as the number with its digits in base p.
fn powers(p: u32, overflow: &[u32], order: usize) -> Vec<u32> {
    let degree = overflow.len();
    let multiple = |top| overflow.iter().map(move |digit| digit * top % p);
    let multiples: Vec<u32> = (0..p).flat_map(multiple).collect();
    let weights: Vec<u32> = (0..degree).map(|place| p.pow(place as u32)).collect();
    let (mut digits, mut powers) = (vec![0; degree], vec![1]);
    digits[0] = 1;
    loop {
        let overflow = &multiples[digits[degree - 1] as usize * degree..][..degree];
        let (mut lower, mut number) = (0, 0);
        for ((digit, added), weight) in digits.iter_mut().zip(overflow).zip(&weights) {
            let sum = lower + added;
            lower = std::mem::replace(digit, sum.min(sum.wrapping_sub(p)));
            number += *digit * weight;
        }
        if number == 1 || powers.len() == order {
            return powers;
        }
        powers.push(number);
    }
}

impl FiniteField for Logarithms {
    type Element = u32;

    const PRODUCTS_PER_OPERATION: usize = 4;

    fn zero(&self) -> u32 {
        ZERO
    }

    fn one(&self) -> u32 {
        0
    }

    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.constants[self.constants.len() - 1])
    }

    fn add(&self, &a: &u32, &b: &u32) -> u32 {
        let (low, high) = (a.min(b), a.max(b));
        if high == ZERO {
            return low;
        }
        self.mul(&low, &self.zech[(high - low) as usize])
    }

    fn mul(&self, &a: &u32, &b: &u32) -> u32 {
        if a.max(b) == ZERO {
            ZERO
        } else {
            self.wrap(a + b)
        }
    }

    fn inverse(&self, &a: &u32) -> Option<u32> {
        (a != ZERO).then(|| self.wrap(self.period - a))
    }

    fn image(&self, n: &BigInt) -> u32 {
        self.constants[self.prime.residue(n) as usize]
    }

    fn lift(&self, a: &u32) -> BigInt {
        let found = self.constants.iter().position(|constant| constant == a);
        found.unwrap_or(0).into()
    }

    fn random(&self, random: &mut Random) -> u32 {
        (random.word() % u64::from(self.period)) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_give_a_field_over_the_prime_one() -> Result<()> {
        for (p, degree) in [(2_u8, 10), (3, 6), (17, 3), (101, 2)] {
            let field = Logarithms::new(WordResidues::new(p.into())?, degree)?;
            let mut random = Random(3);
            for n in 0..500 {
                let [a, b, c] = [(); 3].map(|()| field.random(&mut random));
                let (left, right) = (field.add(&a, &b), field.add(&b, &c));
                assert_eq!(field.add(&left, &c), field.add(&a, &right));
                let products = field.add(&field.mul(&a, &b), &field.mul(&a, &c));
                assert_eq!(field.mul(&a, &right), products);
                assert_eq!(field.sub(&a, &a), ZERO);
                assert_eq!(field.mul(&a, &field.inverse(&a).unwrap()), field.one());
                let next = field.add(&field.image(&n.into()), &field.one());
                assert_eq!(field.lift(&next), ((n + 1) % i32::from(p)).into());
            }
        }
        Ok(())
    }
}
