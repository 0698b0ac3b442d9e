//! Seeded operands for the tests.

use num_bigint::{BigInt, BigUint};

/// The SplitMix64 generator.
pub(crate) struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        self.word() % bound
    }

    pub fn residues(&mut self, modulus: u64, length: usize) -> Vec<u64> {
        (0..length).map(|_| self.below(modulus)).collect()
    }

    /// Either sign, and below `2^bits` in size.
    pub fn integer(&mut self, bits: usize) -> BigInt {
        let digits = (0..bits.div_ceil(32)).map(|_| self.word() as u32).collect();
        let size = BigInt::from(BigUint::new(digits) >> (bits.next_multiple_of(32) - bits));
        if self.below(2) == 0 { size } else { -size }
    }

    pub fn integers(&mut self, bits: usize, length: usize) -> Vec<BigInt> {
        (0..length).map(|_| self.integer(bits)).collect()
    }
}
