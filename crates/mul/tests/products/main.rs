//! Every algorithm against the schoolbook product, through the public interface.

mod auto;
mod gcds;
mod karatsuba;
mod trees;

use polycert_poly::Polynomial;
use polycert_ring::{BigInt, DecidableEq, Integers, MatrixRing, WordResidues};
use quickcheck::{Arbitrary, Gen};

/// A seeded source of operands.
struct Random(Gen);

impl Random {
    fn new(seed: u64) -> Self {
        Self(Gen::from_size_and_seed(100, seed))
    }

    /// Biased towards the ends of its range, as quickcheck's integers are.
    fn word(&mut self) -> u64 {
        u64::arbitrary(&mut self.0)
    }

    fn below(&mut self, bound: u64) -> u64 {
        self.word() % bound
    }

    fn integer(&mut self, limbs: usize) -> BigInt {
        let top = BigInt::from(self.word() as i64);
        (1..limbs).fold(top, |high, _| (high << 64) + self.word())
    }

    fn matrix(&mut self) -> Vec<BigInt> {
        (0..4).map(|_| BigInt::from(self.below(5)) - 2).collect()
    }

    /// Up to so many terms, with exponents below `bound`.
    fn polynomial<R: DecidableEq>(
        &mut self,
        ring: &R,
        (terms, bound): (u64, u64),
        coefficient: impl Fn(&mut Self) -> R::Element,
    ) -> Polynomial<R::Element> {
        let terms = (0..terms).map(|_| (self.below(bound), coefficient(self)));
        Polynomial::from_terms(ring, terms).unwrap()
    }

    fn residues(&mut self, ring: &WordResidues, shape: (u64, u64)) -> Polynomial<u64> {
        self.polynomial(ring, shape, |random| random.below(ring.modulus()))
    }
}

fn words(modulus: u64) -> WordResidues {
    WordResidues::new(modulus).unwrap()
}

fn matrices() -> MatrixRing<Integers> {
    MatrixRing::new(Integers, 2)
}
