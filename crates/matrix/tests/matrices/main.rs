//! Every algorithm against the definition, and its operations against the cost model.

mod counts;
mod generic;
mod polynomials;

use num_bigint::{BigInt, Sign};
use polycert_matrix::Matrix;
use polycert_poly::Polynomial;
use polycert_ring::{DecidableEq, Ring};
use quickcheck::{Arbitrary, Gen};

fn generator(seed: u64) -> Gen {
    Gen::from_size_and_seed(100, seed)
}

/// A uniform number below `bound`. quickcheck's own words favour the extremes.
fn below(g: &mut Gen, bound: usize) -> usize {
    let bytes: [u8; 256] = std::array::from_fn(|byte| byte as u8);
    (0..4).fold(0, |high, _| {
        high << 8 | usize::from(*g.choose(&bytes).unwrap())
    }) % bound
}

/// An integer of up to `bits` bits, whose words are often 0 or all ones.
fn integer(g: &mut Gen, bits: usize) -> BigInt {
    let digits = (0..bits.div_ceil(32)).map(|_| u32::arbitrary(g)).collect();
    let size = BigInt::new(Sign::Plus, digits) >> (bits.next_multiple_of(32) - bits);
    if bool::arbitrary(g) { size } else { -size }
}

/// A matrix whose entries have `length` coefficients from `coefficient`.
fn polynomials<R: DecidableEq>(
    ring: &R,
    [rows, columns, length]: [usize; 3],
    mut coefficient: impl FnMut() -> BigInt,
) -> Matrix<Polynomial<R::Element>> {
    Matrix::from_fn(rows, columns, |_, _| {
        Polynomial::from_dense(
            ring,
            (0..length)
                .map(|_| ring.integer(&coefficient()).unwrap())
                .collect(),
        )
    })
}

/// The product as a textbook defines it.
fn definition<R: Ring>(
    ring: &R,
    left: &Matrix<R::Element>,
    right: &Matrix<R::Element>,
) -> Matrix<R::Element> {
    Matrix::from_fn(left.rows(), right.columns(), |i, j| {
        let products =
            (0..left.columns()).map(|k| ring.mul(&left[(i, k)], &right[(k, j)]).unwrap());
        products.fold(ring.zero(), |sum, product| {
            ring.add(&sum, &product).unwrap()
        })
    })
}
