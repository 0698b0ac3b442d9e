//! Runs the standard and Strassen algorithms over a counting ring, on random operands.

use polycert_cost::{Entries, Product, Shape};
use polycert_matrix::{Matrix, strassen};
use polycert_mul::{NoLog, karatsuba};
use polycert_ring::{Counting, DecidableEq, Result, Ring, WordResidues};

use crate::{below, generator};

/// Counts as the paper does: a product only of two nonzero words, a sum of at least one.
struct Nonzero(Counting<WordResidues>);

impl Ring for Nonzero {
    type Element = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn neg(&self, a: &u64) -> u64 {
        self.0.neg(a)
    }

    fn add(&self, a: &u64, b: &u64) -> Result<u64> {
        if a | b == 0 { Ok(0) } else { self.0.add(a, b) }
    }

    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        if *a == 0 || *b == 0 {
            Ok(0)
        } else {
            self.0.mul(a, b)
        }
    }

    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) -> Result<()> {
        match self.mul(a, b)? {
            0 => Ok(()),
            product => self.add_assign(sum, &product),
        }
    }
}

impl DecidableEq for Nonzero {
    fn equal(&self, a: &u64, b: &u64) -> bool {
        a == b
    }
}

type ListProduct = fn(&Nonzero, &[u64], &[u64]) -> Vec<u64>;

/// Polynomials as lists, so that a term added to a gap reaches the ring and is counted.
struct Lists(Nonzero, ListProduct);

fn add(ring: &Nonzero, f: &[u64], g: &[u64]) -> Vec<u64> {
    let at = |list: &[u64], index| list.get(index).copied().unwrap_or(0);
    (0..f.len().max(g.len()))
        .map(|index| ring.add(&at(f, index), &at(g, index)).unwrap())
        .collect()
}

fn sub(ring: &Nonzero, f: &[u64], g: &[u64]) -> Vec<u64> {
    add(ring, f, &g.iter().map(|a| ring.neg(a)).collect::<Vec<_>>())
}

impl Ring for Lists {
    type Element = Vec<u64>;

    fn zero(&self) -> Vec<u64> {
        vec![]
    }

    fn one(&self) -> Vec<u64> {
        vec![1]
    }

    fn neg(&self, f: &Vec<u64>) -> Vec<u64> {
        f.iter().map(|a| self.0.neg(a)).collect()
    }

    fn add(&self, f: &Vec<u64>, g: &Vec<u64>) -> Result<Vec<u64>> {
        Ok(add(&self.0, f, g))
    }

    fn mul(&self, f: &Vec<u64>, g: &Vec<u64>) -> Result<Vec<u64>> {
        Ok(self.1(&self.0, f, g))
    }
}

fn schoolbook(ring: &Nonzero, f: &[u64], g: &[u64]) -> Vec<u64> {
    karatsuba::dense(ring, f, g, usize::MAX, &mut NoLog).unwrap()
}

fn dense_karatsuba(ring: &Nonzero, f: &[u64], g: &[u64]) -> Vec<u64> {
    karatsuba::dense(ring, f, g, 1, &mut NoLog).unwrap()
}

/// The paper's formula (16) to the letter, for equal lengths that are a power of two.
fn formula_16(ring: &Nonzero, f: &[u64], g: &[u64]) -> Vec<u64> {
    let half = f.len() / 2;
    if half == 0 {
        return vec![ring.mul(&f[0], &g[0]).unwrap()];
    }
    let ((a, b), (c, d)) = (f.split_at(half), g.split_at(half));
    let (ac, bd) = (formula_16(ring, a, c), formula_16(ring, b, d));
    let crossed = formula_16(ring, &sub(ring, a, b), &sub(ring, c, d));
    let middle = sub(ring, &add(ring, &ac, &bd), &crossed);
    let low = add(ring, &ac[half..], &middle[..half - 1]);
    let high = add(ring, &middle[half..], &bd[..half - 1]);
    [
        &ac[..half],
        &low,
        &middle[half - 1..half],
        &high,
        &bd[half - 1..],
    ]
    .concat()
}

/// The counted multiplications and additions, over those of the model's algorithm `number`.
fn ratios(number: usize, product: ListProduct, sizes: [usize; 3], percent: usize) -> [f64; 2] {
    const RUNS: usize = 4;
    const LENGTH: usize = 16;
    let ring = Lists(
        Nonzero(Counting::new(WordResidues::new((1 << 61) - 1).unwrap())),
        product,
    );
    let ([rows, inner, columns], g) = (sizes, &mut generator(5));
    for _ in 0..RUNS {
        let mut coefficient = || {
            if below(g, 100) < percent {
                below(g, 1 << 31) as u64 + 1
            } else {
                0
            }
        };
        let mut entry = |_, _| (0..LENGTH).map(|_| coefficient()).collect();
        let (left, right) = (
            Matrix::from_fn(rows, inner, &mut entry),
            Matrix::from_fn(inner, columns, &mut entry),
        );
        strassen(&ring, &left, &right, [usize::MAX, 1][number / 2], 0).unwrap();
    }
    let kind = Entries::new(LENGTH as u64, percent as f64 / 100.0).unwrap();
    let model = Product::new(
        Shape::new(rows as u64, inner as u64, columns as u64).unwrap(),
        kind,
        kind,
    );
    let (expected, counted) = (
        model.counts(model.algorithms()[number]) * RUNS as f64,
        ring.0.0.counts(),
    );
    let ratios = [
        counted.multiplications as f64 / expected.multiplications,
        counted.additions as f64 / expected.additions,
    ];
    println!("algorithm {number}, sizes {sizes:?}, density {percent}%: {ratios:.3?}");
    ratios
}

const SIZES: [[usize; 3]; 2] = [[8, 8, 8], [8, 32, 4]];

#[test]
fn the_model_is_exact_for_dense_operands_and_close_for_sparse_ones() {
    let products: [ListProduct; 4] = [schoolbook, formula_16, schoolbook, formula_16];
    for (number, product) in products.into_iter().enumerate() {
        for sizes in SIZES {
            for ratio in ratios(number, product, sizes, 100) {
                assert!((ratio - 1.0).abs() < 1e-9);
            }
            // The model takes the terms of a sum to be independent. Those that Karatsuba and
            // Strassen add have the same gaps, or cancel, so it counts too many additions.
            for (percent, least) in [(50, 0.9), (10, 0.5)] {
                let [multiplications, additions] = ratios(number, product, sizes, percent);
                assert!((multiplications - 1.0).abs() < 0.08);
                assert!((if number == 0 { 0.92 } else { least }..1.08).contains(&additions));
            }
        }
    }
}

#[test]
fn the_real_karatsuba_adds_more_and_skips_leading_zeros() {
    // It adds each of the 3^4 products to zero, and has one more addition in each of 40 splits.
    let (model, extra) = (6.0 * 81.0 - 8.0 * 16.0 + 2.0, 81.0 + 40.0);
    let [multiplications, additions] = ratios(1, dense_karatsuba, [1, 1, 1], 100);
    assert!(
        (multiplications - 1.0).abs() < 1e-9 && (additions - (model + extra) / model).abs() < 1e-9
    );
    for number in [1, 3] {
        for (percent, range) in [(100, 0.999..1.001), (50, 0.9..1.05), (10, 0.5..1.0)] {
            assert!(range.contains(&ratios(number, dense_karatsuba, SIZES[0], percent)[0]));
        }
    }
}
