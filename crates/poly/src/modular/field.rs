//! What the modular methods need of a finite field.

use polycert_ring::{BigInt, BigResidues, Commutative, Result, Units, WordResidues};

/// A fixed sequence of random-looking words (SplitMix64), so that equal input takes equal steps.
pub(super) struct Random(pub(super) u64);

impl Random {
    pub(super) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }
}

pub(super) trait FiniteField: Commutative + Units {
    /// A random nonzero element.
    fn random(&self, random: &mut Random) -> Self::Element;

    /// The integer that an element of the prime field stands for.
    fn lift(&self, a: &Self::Element) -> BigInt;

    /// `target[i] -= factor·source[i]`.
    fn sub_multiple(
        &self,
        target: &mut [Self::Element],
        factor: &Self::Element,
        source: &[Self::Element],
    ) -> Result<()> {
        sub_multiple_plainly(self, target, factor, source)
    }

    fn images(&self, integers: &[BigInt]) -> Result<Vec<Self::Element>> {
        integers.iter().map(|n| self.integer(n)).collect()
    }

    fn lifts(&self, elements: &[Self::Element]) -> Vec<BigInt> {
        elements.iter().map(|a| self.lift(a)).collect()
    }
}

fn sub_multiple_plainly<F: FiniteField + ?Sized>(
    field: &F,
    target: &mut [F::Element],
    factor: &F::Element,
    source: &[F::Element],
) -> Result<()> {
    let negated = field.neg(factor);
    target
        .iter_mut()
        .zip(source)
        .try_for_each(|(sum, a)| field.add_product(sum, &negated, a))
}

impl FiniteField for WordResidues {
    fn random(&self, random: &mut Random) -> u64 {
        1 + random.word() % (self.modulus() - 1).max(1)
    }

    fn lift(&self, a: &u64) -> BigInt {
        (*a).into()
    }

    fn sub_multiple(&self, target: &mut [u64], factor: &u64, source: &[u64]) -> Result<()> {
        let p = self.modulus();
        if p >> 63 != 0 {
            return sub_multiple_plainly(self, target, factor, source);
        }
        // Shoup's product: with factor/p known to 64 bits, the quotient is off by at most 1.
        let ratio = ((u128::from(*factor) << 64) / u128::from(p)) as u64;
        for (sum, &a) in target.iter_mut().zip(source) {
            let quotient = ((u128::from(ratio) * u128::from(a)) >> 64) as u64;
            let product = factor
                .wrapping_mul(a)
                .wrapping_sub(quotient.wrapping_mul(p));
            *sum = self.difference(*sum, product.min(product.wrapping_sub(p)));
        }
        Ok(())
    }
}

impl FiniteField for BigResidues {
    fn random(&self, random: &mut Random) -> BigInt {
        (random.word() | 1).into()
    }

    fn lift(&self, a: &BigInt) -> BigInt {
        a.clone()
    }
}
