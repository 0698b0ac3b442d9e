//! Runs the modular algorithms over a counting ring, and compares the counts with the model.

use polycert_cost::{Algorithm, MatrixScheme};
use polycert_ring::{Counting, Ring};

use super::*;

impl Kernel for Counting<Lanes> {
    fn multiply(&self, rows: &[Quad], columns: &[Quad], inner: usize, out: &mut [Quad]) {
        let pairs = rows
            .chunks(inner)
            .flat_map(|row| columns.chunks(inner).map(move |column| (row, column)));
        for (out, (row, column)) in out.iter_mut().zip(pairs) {
            let products = row.iter().zip(column).map(|(a, b)| self.mul(a, b).unwrap());
            *out = products
                .reduce(|sum, term| self.add(&sum, &term).unwrap())
                .unwrap();
        }
    }
}

#[test]
fn counts_are_those_of_the_model() {
    let (order, lengths) = (8, [16, 17]);
    let ring = WordResidues::new(99991).unwrap();
    let [left, right] = lengths.map(|length| {
        let coefficient = |i, j, k: usize| ((i + 2) * (j + 3) * (k + 5) * 7919 % 99990 + 1) as u64;
        Matrix::from_fn(order, order, |i, j| {
            Polynomial::from_dense(&ring, (0..length).map(|k| coefficient(i, j, k)).collect())
        })
    });
    let survey = Survey::new(&ring, [&left, &right]).unwrap();
    let expected = crate::product(&ring, &left, &right).unwrap();
    let lanes = Lanes::new(ring.modulus()).unwrap();
    let load = |entry: &Polynomial<u64>, out: &mut [f64]| {
        entry
            .terms()
            .for_each(|(exponent, &c)| out[exponent as usize] = lanes.lane(c));
    };
    let by_rows = |index: usize, out: &mut [f64]| load(&left.entries()[index], out);
    let by_columns =
        |index: usize, out: &mut [f64]| load(&right[(index % order, index / order)], out);

    for (scheme, cutoff) in [
        (MatrixScheme::Standard, usize::MAX),
        (MatrixScheme::Strassen, 1),
    ] {
        let kernel = Counting::new(lanes);
        let points = Consecutive::new(ring, &kernel, 32, false).unwrap();
        let image = Workspace::new(&survey, 8, cutoff, false).image(
            &kernel,
            &points,
            [&by_rows, &by_columns],
            1,
        );
        for (found, entry) in image.as_flattened().chunks(32).zip(expected.entries()) {
            let dense = entry.to_dense(&ring).unwrap();
            assert_eq!(
                found,
                dense.into_iter().map(|c| lanes.lane(c)).collect::<Vec<_>>()
            );
        }

        let (counts, model) = (
            kernel.counts(),
            survey.model(true).counts(Algorithm::Modular(scheme)),
        );
        assert_eq!(4.0 * counts.multiplications as f64, model.multiplications);
        // The model also counts adding the first product of each sum to zero.
        let sums = (order * order * 32 * if cutoff == 1 { 3 } else { 4 }) as f64;
        assert_eq!(4.0 * counts.additions as f64 + sums, model.additions);
    }

    let prime = TransformPrime::get(0).unwrap();
    let kernel = Counting::new(Lanes::new(prime.residues().modulus()).unwrap());
    let points = Fourier::new(prime, 32, false);
    Workspace::new(&survey, 8, usize::MAX, false).image(
        &kernel,
        &points,
        [&by_rows, &by_columns],
        1,
    );
    let model = survey.model(true).fourier_work(1.0).products;
    assert_eq!(
        4.0 * kernel.counts().multiplications as f64,
        model.multiplications
    );
}
