//! Word primes, and integers recovered from their residues.

use std::sync::LazyLock;

use polycert_ring::{BigInt, BigUint, Result, Ring, Units, WordResidues};

use crate::strategy::Meter;

/// The prime fields below 2^63, largest first.
pub(super) fn primes() -> impl Iterator<Item = WordResidues> {
    static FIRST: LazyLock<Vec<WordResidues>> =
        LazyLock::new(|| primes_below(1 << 63).take(8).collect());
    FIRST
        .iter()
        .copied()
        .chain(primes_below(FIRST[FIRST.len() - 1].modulus()))
}

fn primes_below(bound: u64) -> impl Iterator<Item = WordResidues> {
    (1 << 62..bound).rev().filter_map(prime_field)
}

/// Miller and Rabin's test, whose first twelve prime bases decide every word.
fn prime_field(n: u64) -> Option<WordResidues> {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return None;
    }
    let (ring, twos) = (WordResidues::new(n).ok()?, (n - 1).trailing_zeros());
    let passes = |base| {
        let start = ring.pow(base, (n - 1) >> twos).ok();
        let squares = std::iter::successors(start, |&x| Some(ring.product(x, x)));
        start == Some(1) || squares.take(twos as usize).any(|x| x == n - 1)
    };
    BASES.iter().all(passes).then_some(ring)
}

/// The residues of a list of integers modulo more and more primes.
#[derive(Default)]
pub(super) struct Residues {
    fields: Vec<WordResidues>,
    rows: Vec<Vec<u64>>,
    /// For each prime, the product of the others modulo it.
    others: Vec<u64>,
    /// The number of primes at the last try to recover the integers.
    tried: usize,
}

impl Residues {
    pub(super) fn push(&mut self, field: WordResidues, row: Vec<u64>) {
        let mut product = 1;
        for (old, others) in self.fields.iter().zip(&mut self.others) {
            *others = old.product(*others, old.reduce(field.modulus().into()));
            product = field.product(product, field.reduce(old.modulus().into()));
        }
        self.fields.push(field);
        self.rows.push(row);
        self.others.push(product);
    }

    /// A number of bits that the product of the primes exceeds.
    pub(super) fn bits(&self) -> u64 {
        (63 * self.fields.len() as u64).saturating_sub(1)
    }

    /// The integers of least magnitude with these residues, if all are `headroom` bits shorter
    /// than [`Residues::bits`]. To save time, it declines until there are 1/32 more primes.
    pub(super) fn try_recover(
        &mut self,
        meter: Meter,
        headroom: u64,
    ) -> Result<Option<Vec<BigInt>>> {
        let count = self.fields.len();
        if count <= self.tried + self.tried / 32 {
            return Ok(None);
        }
        self.tried = count;
        let tree = Tree::new(&self.fields);
        let weights = self
            .fields
            .iter()
            .zip(&self.others)
            .map(|(field, others)| field.inverse(others))
            .collect::<Result<Vec<_>>>()?;
        let (modulus, half) = (BigInt::from(tree.product.clone()), &tree.product >> 1);
        let mut digits = vec![0; count];
        let mut recover = |residue: &dyn Fn(usize) -> u64| {
            (0..count).for_each(|i| digits[i] = self.fields[i].product(weights[i], residue(i)));
            let value = tree.combine(&digits) % &tree.product;
            let value = if value > half {
                BigInt::from(value) - &modulus
            } else {
                value.into()
            };
            (value.bits() + headroom <= self.bits()).then_some(value)
        };
        // If any integer is too long, so is nearly always their sum, which is cheap to try first.
        if recover(&|i| {
            self.rows[i]
                .iter()
                .fold(0, |sum, &residue| self.fields[i].sum(sum, residue))
        })
        .is_none()
        {
            return Ok(None);
        }
        meter.charge(self.rows[0].len(), count)?;
        Ok((0..self.rows[0].len())
            .map(|column| recover(&|i| self.rows[i][column]))
            .collect())
    }
}

/// The products of the primes by halves.
struct Tree {
    product: BigUint,
    halves: Option<Box<[Tree; 2]>>,
}

impl Tree {
    fn new(fields: &[WordResidues]) -> Self {
        if let [field] = fields {
            return Self {
                product: field.modulus().into(),
                halves: None,
            };
        }
        let (left, right) = fields.split_at(fields.len() / 2);
        let halves = [Self::new(left), Self::new(right)];
        Self {
            product: &halves[0].product * &halves[1].product,
            halves: Some(Box::new(halves)),
        }
    }

    /// The sum of each digit times the product of the other primes.
    fn combine(&self, digits: &[u64]) -> BigUint {
        let Some([left, right]) = self.halves.as_deref() else {
            return digits[0].into();
        };
        let (low, high) = digits.split_at(digits.len() / 2);
        left.combine(low) * &right.product + right.combine(high) * &left.product
    }
}
