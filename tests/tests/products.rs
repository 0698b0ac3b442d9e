//! The tuned products against python-flint, at sizes beyond the reach of the schoolbook.

use std::fmt::Display;

use polycert_mul::{big_product, integer_product, multi_product, product, word_product};
use polycert_poly::{MultiPolynomial, Polynomial};
use polycert_ring::{BigInt, BigResidues, BigUint, Integers, WordResidues};
use polycert_tests::python;

/// Reads groups of four lines: a modulus or 0, two factors and their product, in hexadecimal.
const CHECK_LISTS: &str = "
import sys, flint
lines = [[int(word, 16) for word in line.split()] for line in sys.stdin]
for (m,), f, g, h in zip(*[iter(lines)] * 4):
    exact = (flint.fmpz_poly(f) * flint.fmpz_poly(g)).coeffs()
    exact = [a % m if m else a for a in exact]
    print(flint.fmpz_poly(exact) == flint.fmpz_poly(h))
";

/// Reads groups of three lines, each of terms: four exponents, then a coefficient.
const CHECK_TERMS: &str = "
import sys, flint
context = flint.fmpz_mpoly_ctx.get(('x', 4), 'lex')
def read(line):
    terms = zip(*[iter(map(int, line.split()))] * 5)
    return context.from_dict({term[:4]: term[4] for term in terms})
for f, g, h in zip(*[map(read, sys.stdin)] * 3):
    print(f * g == h)
";

fn line<T: Display>(words: impl IntoIterator<Item = T>) -> String {
    words
        .into_iter()
        .map(|word| format!("{word} "))
        .collect::<String>()
        + "\n"
}

fn case<T: std::fmt::LowerHex>(modulus: T, lists: [&[T]; 3]) -> String {
    let hexadecimal = |list: &[T]| line(list.iter().map(|a| format!("{a:x}")));
    hexadecimal(&[modulus]) + &lists.map(hexadecimal).concat()
}

/// The oracle must accept every case, and refuse the falsified one after them.
fn confirm(program: &str, cases: &[String], falsified: &str) {
    let verdicts = python(program, &(cases.concat() + falsified));
    let mut expected = vec!["True"; cases.len()];
    expected.push("False");
    assert_eq!(verdicts.lines().collect::<Vec<_>>(), expected);
}

fn integer(random: &mut fastrand::Rng, bits: usize) -> BigInt {
    let digits = (0..bits.div_ceil(32)).map(|_| random.u32(..)).collect();
    let size = BigInt::from(BigUint::new(digits) >> (bits.next_multiple_of(32) - bits));
    if random.bool() { size } else { -size }
}

#[test]
fn modulo_words() {
    let (mut random, mut cases) = (fastrand::Rng::with_seed(1), Vec::new());
    for modulus in [2, 99_991, 998_244_353, 1 << 50, (1 << 61) - 1, u64::MAX] {
        let ring = WordResidues::new(modulus).unwrap();
        for (m, n) in [(16_385, 16_385), (5000, 6001), (300, 20_000)] {
            let f: Vec<_> = (0..m).map(|_| random.u64(..modulus)).collect();
            let g = if m == 5000 {
                vec![modulus / 2; n]
            } else {
                (0..n).map(|_| random.u64(..modulus)).collect()
            };
            cases.push(case(modulus, [&f, &g, &word_product(&ring, &f, &g)]));
        }
    }
    confirm(
        CHECK_LISTS,
        &cases,
        &case(7, [&[1, 2], &[3, 4], &[3, 3, 2]]),
    );
}

#[test]
fn over_integers_and_big_moduli() {
    let (mut random, mut cases) = (fastrand::Rng::with_seed(2), Vec::new());
    let mut list = |bits, length| {
        (0..length)
            .map(|_| integer(&mut random, bits))
            .collect::<Vec<_>>()
    };
    for (bits, length) in [
        (10, 5000),
        (40, 3000),
        (64, 1024),
        (256, 2049),
        (4096, 200),
        (70_000, 9),
    ] {
        let (f, g) = (list(bits, length), list(bits, length));
        cases.push(case(BigInt::ZERO, [&f, &g, &integer_product(&f, &g)]));
    }
    let (a, b) = (list(3_000_000, 1), list(2_000_000, 1));
    cases.push(case(BigInt::ZERO, [&a, &b, &[big_product(&a[0], &b[0])]]));
    let ring = BigResidues::new(BigUint::from(10u8).pow(40)).unwrap();
    let [f, g] = [1500, 2100].map(|length| {
        list(200, length)
            .iter()
            .map(|a| ring.residue(a))
            .collect::<Vec<_>>()
    });
    let [left, right] = [&f, &g].map(|list| Polynomial::from_dense(&ring, list.clone()));
    let h = product(&ring, &left, &right)
        .unwrap()
        .to_dense(&ring)
        .unwrap();
    cases.push(case(ring.modulus().clone().into(), [&f, &g, &h]));
    confirm(
        CHECK_LISTS,
        &cases,
        &case(0, [&[1, 2], &[3, 4], &[3, 10, 9]]),
    );
}

#[test]
fn in_several_variables() {
    let (mut random, mut cases) = (fastrand::Rng::with_seed(3), Vec::new());
    for (terms, bound, bits) in [
        (3000, 6, 100),
        (400, 12, 30),
        (200, 500, 70),
        (150, 1 << 25, 20),
    ] {
        let [f, g] = [(); 2].map(|()| {
            let term = |_| {
                (
                    [(); 4].map(|()| random.u64(..bound)),
                    integer(&mut random, bits),
                )
            };
            MultiPolynomial::from_terms(&Integers, 4, (0..terms).map(term)).unwrap()
        });
        let h = multi_product(&Integers, &f, &g).unwrap();
        let term = |(m, a): (&[u64], &BigInt)| format!("{} {} {} {} {a}", m[0], m[1], m[2], m[3]);
        cases.push([f, g, h].map(|f| line(f.terms().map(term))).concat());
    }
    confirm(CHECK_TERMS, &cases, "1 0 0 0 2\n0 1 0 0 3\n1 1 0 0 5\n");
}
