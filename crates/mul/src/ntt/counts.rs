//! Counts the products by roots in the real transform, and compares them with the cost model.

use std::cell::Cell;

use polycert_cost::{Entries, Product, Shape};

use super::TransformPrime;
use crate::testing::Random;

thread_local!(pub(super) static PRODUCTS: Cell<usize> = const { Cell::new(0) });

/// The model charges a product to each point of each level, where a butterfly has one for two.
#[test]
fn transforms_take_under_half_the_products_of_the_model() {
    let (prime, mut random) = (TransformPrime::get(0).unwrap(), Random::new(3));
    for length in [128, 1024, 8192] {
        let entries = Entries::new(length as u64, 1.0).unwrap();
        let model = Product::new(Shape::SCALAR, entries, entries).fourier_work(1.0);
        let mut values = vec![[0.0; 4]; length / 2];
        PRODUCTS.set(0);
        for _factor in 0..2 {
            let quad = |_| [(); 4].map(|()| random.below(1 << 40) as f64);
            let mut data: Vec<_> = (0..length / 2).map(quad).collect();
            prime.forward(&mut data, length / 4, &mut values);
        }
        let forward = PRODUCTS.take() as f64 / model.evaluation.multiplications;
        prime.inverse(&mut values, 1, &mut vec![[0.0; 4]; length / 2]);
        let inverse = PRODUCTS.take() as f64 / model.interpolation.multiplications;
        println!("length {length}: {forward:.2} forward, {inverse:.2} back");
        assert!(
            [forward, inverse]
                .iter()
                .all(|ratio| (0.37..=0.5).contains(ratio))
        );
    }
}
