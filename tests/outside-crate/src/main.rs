//! Defines a ring that polycert does not know, and multiplies polynomials over it.

use polycert_poly::Polynomial;
use polycert_ring::{DecidableEq, Result, Ring};

/// Subsets of 64 things, with symmetric difference as the sum and intersection as the product.
struct Subsets;

impl Ring for Subsets {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        u64::MAX
    }

    fn neg(&self, a: &u64) -> u64 {
        *a
    }

    fn add(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(a ^ b)
    }

    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(a & b)
    }
}

impl DecidableEq for Subsets {
    fn equal(&self, a: &u64, b: &u64) -> bool {
        a == b
    }
}

fn main() -> Result<()> {
    let f = Polynomial::from_dense(&Subsets, (1..=500).collect());
    let square = polycert_mul::product(&Subsets, &f, &f)?;
    // Cross terms cancel in pairs, and every element is its own square.
    for degree in 0..500 {
        assert_eq!(square.coefficient(2 * degree), Some(&(degree + 1)));
        assert_eq!(square.coefficient(2 * degree + 1), None);
    }
    Ok(())
}
