//! From integers to their remainders and back.
//!
//! With `P` the product of the moduli, each image of a coefficient `c` arrives scaled to
//! `y = c·(P/p)^-1` modulo `p`. Then `c = Σ y·(P/p) - t·P`, where `t` is `Σ y/p` rounded.

use num_bigint::{BigInt, BigUint, Sign};
use polycert_ring::{Ring, Units, WordResidues};

/// Takes integers modulo one word. The products by powers of 2^64 do not wait for each other, as
/// the steps of Horner's rule would.
pub struct Reducer {
    pub(crate) modulus: WordResidues,
    /// Those powers, then their negatives.
    powers: [Vec<u64>; 2],
    /// The residue of 2^96.
    fold: u64,
}

impl Reducer {
    /// For a modulus below 2^50 and integers of up to `words` words, at most 2^14.
    pub(crate) fn new(modulus: WordResidues, words: usize) -> Self {
        let next = |&power: &u64| Some(modulus.reduce(u128::from(power) << 64));
        let powers = [modulus.one(), modulus.neg(&modulus.one())].map(|first| {
            std::iter::successors(Some(first), next)
                .take(words)
                .collect()
        });
        Self {
            modulus,
            powers,
            fold: modulus.reduce(1 << 96),
        }
    }

    /// No branch here depends on the sign or the digits, which are unpredictable.
    #[inline]
    pub(crate) fn integer(&self, n: &BigInt) -> u64 {
        let terms = n
            .iter_u64_digits()
            .zip(&self.powers[usize::from(n.sign() == Sign::Minus)]);
        let sum: u128 = terms
            .map(|(word, &power)| u128::from(word) * u128::from(power))
            .sum();
        self.modulus
            .reduce(sum % (1 << 96) + (sum >> 96) * u128::from(self.fold))
    }
}

/// The constants for a list of coprime moduli below 2^50.
pub struct Basis {
    /// Each `P/p`, then `-P`.
    weights: Vec<BigInt>,
    /// For each word of a result in two's complement, that word of each weight.
    words: Vec<u64>,
    moduli: Vec<u64>,
    /// Each `(P/p)^-1` modulo `p`.
    pub(crate) scales: Vec<u64>,
}

impl Basis {
    pub(crate) fn new(moduli: &[WordResidues]) -> Self {
        let product: BigInt = moduli.iter().map(WordResidues::modulus).product();
        let mut weights: Vec<BigInt> = moduli.iter().map(|p| &product / p.modulus()).collect();
        let scale = |(p, weight): (&WordResidues, _)| {
            p.inverse(&p.residue(weight))
                .expect("the moduli are coprime")
        };
        let scales = moduli.iter().zip(&weights).map(scale).collect();

        let width = (product.bits() as usize + 1).div_ceil(64);
        let negated = (BigUint::from(1u8) << (64 * width)) - product.magnitude();
        let mut words = vec![0; width * (moduli.len() + 1)];
        for (index, weight) in weights
            .iter()
            .map(BigInt::magnitude)
            .chain([&negated])
            .enumerate()
        {
            for (place, word) in weight.iter_u64_digits().enumerate() {
                words[place * (moduli.len() + 1) + index] = word;
            }
        }
        weights.push(-product);
        let moduli = moduli.iter().map(WordResidues::modulus).collect();
        Self {
            weights,
            words,
            moduli,
            scales,
        }
    }

    /// The digits `y` and then `t` of each coefficient, from the rows of its scaled images.
    pub(crate) fn digits<'a>(
        &self,
        rows: impl Iterator<Item = &'a [f64]>,
        count: usize,
    ) -> Vec<u64> {
        let stride = self.weights.len();
        let (mut digits, mut quotients) = (vec![0; count * stride], vec![0.5; count]);
        for (index, (row, &modulus)) in rows.zip(&self.moduli).enumerate() {
            let (modulus, reciprocal) = (modulus as i64, 1.0 / modulus as f64);
            let places = digits.chunks_exact_mut(stride).zip(&mut quotients);
            for ((digits, quotient), &residue) in places.zip(row) {
                let signed = residue as i64;
                let y = signed + (signed >> 63 & modulus);
                *quotient += y as f64 * reciprocal;
                digits[index] = y as u64;
            }
        }
        for (digits, quotient) in digits.chunks_exact_mut(stride).zip(quotients) {
            digits[stride - 1] = u64::from(quotient as u32);
        }
        digits
    }

    /// The coefficients modulo a word.
    pub(crate) fn residues(&self, ring: &WordResidues, digits: &[u64]) -> Vec<u64> {
        let weights: Vec<u64> = self
            .weights
            .iter()
            .map(|weight| ring.residue(weight))
            .collect();
        digits
            .chunks_exact(weights.len())
            .map(|digits| ring.reduce(dot(digits, &weights)))
            .collect()
    }

    /// The coefficients as integers.
    pub(crate) fn integers(&self, digits: &[u64]) -> Vec<BigInt> {
        let stride = self.weights.len();
        let mut halves = vec![[0u32; 2]; self.words.len() / stride];
        let mut words = vec![0u64; halves.len()];
        let integer = |digits: &[u64]| {
            let mut carry = 0;
            for (word, weights) in words.iter_mut().zip(self.words.chunks_exact(stride)) {
                carry += dot(digits, weights);
                (*word, carry) = (carry as u64, carry >> 64);
            }
            let negative = words.last().is_some_and(|top| top >> 63 == 1);
            let (flip, mut carry) = (u64::from(negative).wrapping_neg(), negative);
            for (halves, word) in halves.iter_mut().zip(&words) {
                let magnitude;
                (magnitude, carry) = (word ^ flip).overflowing_add(carry.into());
                *halves = [magnitude as u32, (magnitude >> 32) as u32];
            }
            BigInt::from_slice(
                if negative { Sign::Minus } else { Sign::Plus },
                halves.as_flattened(),
            )
        };
        digits.chunks_exact(stride).map(integer).collect()
    }
}

/// Digits are below 2^50 and there are fewer than 2^13 of them, so the sum fits.
fn dot(digits: &[u64], weights: &[u64]) -> u128 {
    digits
        .iter()
        .zip(weights)
        .map(|(&digit, &weight)| u128::from(digit) * u128::from(weight))
        .sum()
}
