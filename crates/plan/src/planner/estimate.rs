//! What each decider would cost a prover, in operations on one term of a sparse polynomial.

use super::Result;
use super::terms::Terms;
use crate::{Term, TermId};

/// A kernel does about this many word operations in the time of one term operation.
const WORDS_PER_OPERATION: f64 = 20_000.0;

/// Up to this many words, a product of integers is quadratic.
const QUADRATIC_WORDS: f64 = 2048.0;

/// A kernel keeps every integer that it computes, so all of them together must fit.
const MAX_PACKED_WORDS: f64 = 1e8;

/// Upper bounds on a term's expansion.
#[derive(Clone)]
pub struct Extent {
    degrees: Vec<f64>,
    total_degree: f64,
    /// The logarithm of a bound on the sum of the coefficients' magnitudes.
    norm_bits: f64,
    count: f64,
    /// Products of two terms.
    pub products: f64,
    /// Terms read, or passed through a sum.
    pub linear: f64,
}

impl Extent {
    fn leaf(degrees: Vec<f64>, total_degree: f64, norm_bits: f64, count: f64) -> Self {
        Self {
            degrees,
            total_degree,
            norm_bits,
            count,
            products: 0.0,
            linear: count,
        }
    }

    fn sum(&self, other: &Self) -> Self {
        let (high, low) = (
            self.norm_bits.max(other.norm_bits),
            self.norm_bits.min(other.norm_bits),
        );
        Self {
            degrees: self
                .degrees
                .iter()
                .zip(&other.degrees)
                .map(|(a, b)| a.max(*b))
                .collect(),
            total_degree: self.total_degree.max(other.total_degree),
            norm_bits: high + (1.0 + (low - high).exp2()).log2(),
            count: self.count + other.count,
            products: self.products + other.products,
            linear: self.linear + other.linear + 2.0 * self.count.min(other.count),
        }
        .capped()
    }

    fn product(&self, other: &Self) -> Self {
        Self {
            degrees: self
                .degrees
                .iter()
                .zip(&other.degrees)
                .map(|(a, b)| a + b)
                .collect(),
            total_degree: self.total_degree + other.total_degree,
            norm_bits: self.norm_bits + other.norm_bits,
            count: self.count * other.count,
            products: self.products + other.products + self.count * other.count,
            linear: self.linear + other.linear,
        }
        .capped()
    }

    fn power(&self, exponent: u64) -> Self {
        let mut power = Self::leaf(vec![0.0; self.degrees.len()], 0.0, 0.0, 1.0);
        let free = |extent: &Self| Self {
            products: 0.0,
            linear: 0.0,
            ..extent.clone()
        };
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.product(&free(&power));
            if exponent >> bit & 1 == 1 {
                power = power.product(&free(self));
            }
        }
        // A power has at most one term for each multiset of the base's terms.
        power.count = power
            .count
            .min(multisets(exponent as f64, self.count as usize));
        power.products += self.products;
        power.linear += self.linear;
        power
    }

    /// No more terms than there are monomials within the degrees.
    fn capped(mut self) -> Self {
        let in_box: f64 = self.degrees.iter().map(|degree| degree + 1.0).product();
        let variables = self.degrees.iter().filter(|&&degree| degree > 0.0).count();
        self.count = self
            .count
            .min(in_box)
            .min(multisets(self.total_degree, variables + 1));
        self
    }
}

/// The number of ways to choose `size` things of so many kinds, or more.
fn multisets(size: f64, kinds: usize) -> f64 {
    if kinds > 1000 {
        f64::INFINITY
    } else {
        (1..kinds).map(|k| (size + k as f64) / k as f64).product()
    }
}

impl Terms {
    /// A division counts as a product.
    fn extent_from(&self, term: &Term, operands: &[Extent]) -> Extent {
        let mut degrees = vec![0.0; self.width()];
        match (term, operands) {
            (Term::Natural(value), _) => Extent::leaf(degrees, 0.0, value.bits() as f64, 1.0),
            (Term::Data(id), _) => {
                let f = &self[*id];
                let total = f
                    .terms()
                    .map(|(_, e)| e.iter().map(|&e| e as f64).sum())
                    .fold(0.0, f64::max);
                let degrees = (0..self.width())
                    .map(|column| f.degree(column) as f64)
                    .collect();
                let count = f.len().max(1) as f64;
                Extent::leaf(degrees, total, f.bits() as f64 + count.log2(), count)
            }
            (Term::Variable(column), _) => {
                degrees[*column] = 1.0;
                Extent::leaf(degrees, 1.0, 0.0, 1.0)
            }
            (Term::Add(..) | Term::Sub(..), _) => operands[0].sum(&operands[1]),
            (Term::Mul(..) | Term::Div(..), _) => operands[0].product(&operands[1]),
            (Term::Pow(_, exponent), _) => operands[0].power(*exponent),
            (Term::Neg(_), _) => operands[0].clone(),
        }
    }

    pub fn extent(&self, root: TermId) -> Result<Extent> {
        self.fold(root, |term, operands| Ok(self.extent_from(term, &operands)))
    }

    /// Whether Kronecker packing is the cheaper way to decide that a term is zero.
    pub fn packing_pays(&self, root: TermId) -> Result<bool> {
        let whole = self.extent(root)?;
        let width = whole.norm_bits.ceil() + 2.0;
        let words = |extent: &Extent| {
            let columns = whole.degrees.iter().zip(&extent.degrees);
            (columns.fold(0.0, |slot, (most, degree)| slot * (most + 1.0) + degree) + 1.0) * width
                / 32.0
        };
        let (mut work, mut held, mut read) = (0.0, 0.0, 0.0);
        self.fold(root, |term, operands: Vec<Extent>| {
            let extent = self.extent_from(term, &operands);
            let (size, sizes) = (
                words(&extent),
                operands.iter().map(words).collect::<Vec<_>>(),
            );
            held += size;
            work += match term {
                Term::Mul(..) => product_words(sizes[0], sizes[1]),
                Term::Pow(..) => 1.5 * product_words(size / 2.0, size / 2.0),
                Term::Data(_) => {
                    read += extent.count;
                    held += size * extent.count.log2();
                    size * extent.count.log2()
                }
                _ => size,
            };
            Ok(extent)
        })?;
        let pays = work / WORDS_PER_OPERATION + read < 2.0 * whole.products + whole.linear;
        Ok(pays && held < MAX_PACKED_WORDS)
    }
}

fn product_words(a: f64, b: f64) -> f64 {
    let short = a.min(b);
    a.max(b) * short.min(QUADRATIC_WORDS * (short / QUADRATIC_WORDS).powf(0.585))
}
