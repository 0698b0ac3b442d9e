//! Products of polynomial matrices over the integers; a lone product is the 1×1 case.
//!
//! Dense operands are packed into integers, with slots so wide that no coefficient of
//! the product can spill into the next (Kronecker substitution). Sparse ones go term by term.

use super::Poly;
use super::big_product::{big_product, convolve};
use crate::budget::{Budget, product_work};
use crate::error::{Error, Result};
use num_bigint::{BigInt, Sign};
use polycert_syntax::Limit;
use std::collections::{BinaryHeap, binary_heap::PeekMut};
use std::ops::Range;

/// From so many slots in each factor, and up to the transform's longest, lists beat packed integers.
const LISTED_SLOTS: Range<f64> = 1000.0..2e9;

/// `left` and `right` list their entries by rows; `inner` is their common dimension.
pub fn multiply(
    left: &[&Poly],
    right: &[&Poly],
    inner: usize,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let shape = ProductSizes {
        rows: left.len() / inner,
        inner,
        columns: right.len() / inner,
    };
    let width = left[0].width();
    // A zero factor makes the product free, but the other is still read.
    budget.spend(
        left.iter()
            .chain(right)
            .map(|f| (f.len() * (1 + width)) as f64)
            .sum(),
    )?;
    let (a, b) = (Extent::of(left, width), Extent::of(right, width));
    if a.high
        .iter()
        .zip(&b.high)
        .any(|(a, b)| a.checked_add(*b).is_none())
    {
        return Err(Error::undecided(
            Limit::Fixed,
            "an exponent would pass the limit of 2^64 - 1",
        ));
    }
    let layout = Layout::new(&a, &b, inner);
    let entries = (shape.rows * shape.columns) as f64;
    let term_bytes = (32 + 8 * width + layout.slot_bytes) as f64;
    let term_work = 60.0 + 4.0 * width as f64 + product_work(a.bits as f64, b.bits as f64);
    let sparse_work = entries * inner as f64 * (1.0 + a.terms as f64 * b.terms as f64 * term_work);

    let slot_bits = 8.0 * layout.slot_bytes as f64;
    let (slots_a, slots_b) = (layout.slots(&a), layout.slots(&b));
    let packed_bytes = (slots_a + slots_b) * layout.slot_bytes as f64;
    let dense_work =
        entries * inner as f64 * product_work(slots_a * slot_bits, slots_b * slot_bits)
            + entries * ((slots_a + slots_b) * 40.0 + packed_bytes);
    // A transform holds some eight copies of the packed product.
    let dense_bytes = (8.0 * packed_bytes).max(entries * (slots_a + slots_b) * term_bytes);
    if dense_work < sparse_work && budget.hold_copies(dense_bytes, 2.0).is_ok() {
        budget.spend(dense_work)?;
        return Ok(layout.multiply(left, right, shape));
    }
    budget.spend(sparse_work)?;
    let mut held = 0.0;
    let entry = |pairs: Vec<(usize, usize)>| {
        let pairs = pairs.iter().map(|&(i, j)| (left[i], right[j]));
        let entry = by_terms(pairs, width, |terms| {
            budget.hold(held + terms as f64 * term_bytes)
        })?;
        held += entry.bytes();
        Ok(entry)
    };
    shape.sums().map(entry).collect()
}

/// One product. A factor of one term needs neither packing nor sorting.
pub fn multiply_pair(f: &Poly, g: &Poly, budget: &Budget) -> Result<Poly> {
    let (term, other) = if f.len() == 1 { (f, g) } else { (g, f) };
    let fits = |(_, shift): &(&BigInt, &[u64])| {
        (0..)
            .zip(*shift)
            .all(|(column, e)| e.checked_add(other.degree(column)).is_some())
    };
    let Some((factor, shift)) = term.as_term().filter(fits) else {
        return Ok(multiply(&[f], &[g], 1, budget)?.remove(0));
    };
    let terms = other.len() as f64;
    budget.hold(other.bytes() + terms * factor.bits() as f64 / 8.0)?;
    budget
        .spend(other.bytes() + terms * product_work(factor.bits() as f64, other.bits() as f64))?;
    Ok(other.rewrite(|coefficient, exponents| {
        exponents
            .iter_mut()
            .zip(shift)
            .for_each(|(exponent, shift)| *exponent += shift);
        Some(big_product(coefficient, factor))
    }))
}

#[derive(Clone, Copy)]
pub struct ProductSizes {
    pub rows: usize,
    pub inner: usize,
    pub columns: usize,
}

impl ProductSizes {
    /// For each entry of the product, the places of the factors whose products add up to it.
    pub fn sums(self) -> impl Iterator<Item = Vec<(usize, usize)>> {
        let Self {
            rows,
            inner,
            columns,
        } = self;
        (0..rows * columns).map(move |entry| {
            let (row, column) = (entry / columns, entry % columns);
            (0..inner)
                .map(|k| (row * inner + k, k * columns + column))
                .collect()
        })
    }
}

/// Merges one row of products for each term of a shorter factor, so that only the result takes memory.
fn by_terms<'a>(
    pairs: impl Iterator<Item = (&'a Poly, &'a Poly)>,
    width: usize,
    hold: impl Fn(usize) -> Result<()>,
) -> Result<Poly> {
    let (mut rows, mut heads) = (Vec::new(), BinaryHeap::new());
    for (f, g) in pairs {
        let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        for (a, left) in short.terms() {
            let mut rest = long.terms();
            let Some((b, right)) = rest.next() else { break };
            let monomial: Vec<u64> = left.iter().zip(right).map(|(i, j)| i + j).collect();
            heads.push((monomial, rows.len()));
            rows.push((a, left, b, rest));
        }
    }
    let (mut product, mut monomial, mut sum) = (Poly::zero(width), vec![0; width], BigInt::ZERO);
    while let Some(mut head) = heads.peek_mut() {
        if head.0 != monomial {
            product.push(std::mem::take(&mut sum), &monomial);
            hold(product.len() + 1)?;
            monomial.copy_from_slice(&head.0);
        }
        let (a, left, b, rest) = &mut rows[head.1];
        sum += big_product(a, b);
        let Some((next, right)) = rest.next() else {
            PeekMut::pop(head);
            continue;
        };
        *b = next;
        head.0
            .iter_mut()
            .zip(left.iter().zip(right))
            .for_each(|(e, (i, j))| *e = i + j);
    }
    product.push(sum, &monomial);
    Ok(product)
}

/// Bounds that hold for every entry of a matrix.
struct Extent {
    low: Vec<u64>,
    high: Vec<u64>,
    bits: u64,
    terms: usize,
}

impl Extent {
    fn of(entries: &[&Poly], width: usize) -> Self {
        let column = |column: usize| {
            entries
                .iter()
                .flat_map(|f| f.terms())
                .map(move |(_, e)| e[column])
        };
        Self {
            low: (0..width).map(|c| column(c).min().unwrap_or(0)).collect(),
            high: (0..width).map(|c| column(c).max().unwrap_or(0)).collect(),
            bits: entries.iter().map(|f| f.bits()).max().unwrap_or(0),
            terms: entries.iter().map(|f| f.len()).max().unwrap_or(0),
        }
    }
}

/// Where each monomial goes in a packed integer: a mixed-radix number, first column highest.
struct Layout<'a> {
    left: &'a Extent,
    right: &'a Extent,
    radices: Vec<u64>,
    slot_bytes: usize,
}

impl<'a> Layout<'a> {
    fn new(left: &'a Extent, right: &'a Extent, inner: usize) -> Self {
        let span = |c: usize| (left.high[c] - left.low[c]) + (right.high[c] - right.low[c]);
        let summands = inner as u128 * left.terms.min(right.terms) as u128;
        // One bit more than a coefficient of the product needs, for its sign.
        let bits = left.bits + right.bits + u64::from(u128::BITS - summands.leading_zeros()) + 1;
        let radices = (0..left.low.len())
            .map(|c| span(c).saturating_add(1))
            .collect();
        Self {
            left,
            right,
            radices,
            slot_bytes: bits.div_ceil(8) as usize,
        }
    }

    fn slots(&self, extent: &Extent) -> f64 {
        let columns = self.radices.iter().zip(extent.high.iter().zip(&extent.low));
        1.0 + columns.fold(0.0, |slot, (&radix, (high, low))| {
            slot * radix as f64 + (high - low) as f64
        })
    }

    fn multiply(&self, left: &[&Poly], right: &[&Poly], shape: ProductSizes) -> Vec<Poly> {
        let sides = [(left, &self.left.low), (right, &self.right.low)];
        // Where slots fit a word, a long product needs no packing.
        let are_long = [self.left, self.right]
            .iter()
            .all(|side| LISTED_SLOTS.contains(&self.slots(side)));
        if self.slot_bytes < 8 && left.len() + right.len() == 2 && are_long {
            let [f, g] = sides.map(|(entries, low)| self.words(entries[0], low));
            return vec![self.gather(convolve(f, g).into_iter().map(BigInt::from))];
        }
        let [left, right] = sides.map(|(entries, low)| {
            entries
                .iter()
                .map(|f| self.pack(f, low))
                .collect::<Vec<_>>()
        });
        let entry = |pairs: Vec<(usize, usize)>| {
            let products = pairs.iter().map(|&(i, j)| big_product(&left[i], &right[j]));
            self.unpack(products.sum())
        };
        shape.sums().map(entry).collect()
    }

    fn slot(&self, exponents: &[u64], low: &[u64]) -> usize {
        let columns = self.radices.iter().zip(exponents.iter().zip(low));
        columns.fold(0, |slot, (radix, (e, low))| slot * radix + (e - low)) as usize
    }

    fn words(&self, f: &Poly, low: &[u64]) -> Vec<i64> {
        let mut words = vec![0; f.terms().next().map_or(0, |top| self.slot(top.1, low) + 1)];
        for (coefficient, exponents) in f.terms() {
            words[self.slot(exponents, low)] = coefficient.try_into().expect("a slot fits a word");
        }
        words
    }

    fn pack(&self, f: &Poly, low: &[u64]) -> BigInt {
        let mut signs = [Vec::new(), Vec::new()];
        for (coefficient, exponents) in f.terms() {
            let (sign, digits) = coefficient.to_bytes_le();
            let bytes = &mut signs[usize::from(sign == Sign::Minus)];
            let start = self.slot(exponents, low) * self.slot_bytes;
            bytes.resize(bytes.len().max(start + digits.len()), 0);
            bytes[start..][..digits.len()].copy_from_slice(&digits);
        }
        let [positive, negative] = signs.map(|bytes| BigInt::from_bytes_le(Sign::Plus, &bytes));
        positive - negative
    }

    fn unpack(&self, packed: BigInt) -> Poly {
        // In two's complement a slot reads as its coefficient, less one if the slot below is negative.
        let bytes = packed.to_signed_bytes_le();
        self.gather(
            bytes
                .chunks(self.slot_bytes)
                .enumerate()
                .map(|(slot, digits)| {
                    let below = (slot * self.slot_bytes).checked_sub(1);
                    BigInt::from_signed_bytes_le(digits)
                        + below.map_or(0, |below| bytes[below] >> 7)
                }),
        )
    }

    /// The product with these coefficients in its slots.
    fn gather(&self, slots: impl DoubleEndedIterator<Item = BigInt> + ExactSizeIterator) -> Poly {
        let mut product = Poly::zero(self.radices.len());
        let mut exponents = vec![0; self.radices.len()];
        for (slot, coefficient) in slots.enumerate().rev() {
            let mut rest = slot as u64;
            for (column, radix) in self.radices.iter().enumerate().rev() {
                exponents[column] = rest % radix + self.left.low[column] + self.right.low[column];
                rest /= radix;
            }
            product.push(coefficient, &exponents);
        }
        product
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use quickcheck::{Gen, QuickCheck};

    fn both_ways_agree(f: &Poly, g: &Poly) -> bool {
        let (a, b) = (Extent::of(&[f], 2), Extent::of(&[g], 2));
        let shape = ProductSizes {
            rows: 1,
            inner: 1,
            columns: 1,
        };
        let packed = Layout::new(&a, &b, 1).multiply(&[f], &[g], shape);
        packed == [by_terms([(f, g)].into_iter(), 2, |_| Ok(())).unwrap()]
    }

    #[test]
    fn packing_agrees_with_the_product_by_terms() {
        fn property(f: Vec<(i64, u8, u8)>, g: Vec<(i8, u8, u8)>) -> bool {
            let term = |c: i64, i: u8, j: u8| {
                Poly::term(c.into(), &[u64::from(3 + i % 5), u64::from(j % 3)])
            };
            let f = f
                .iter()
                .fold(Poly::zero(2), |f, &(c, i, j)| f.add(&term(c, i, j)));
            let g = g.iter().fold(Poly::zero(2), |g, &(c, i, j)| {
                g.add(&term((c % 3).into(), i, j))
            });
            both_ways_agree(&f, &g) && both_ways_agree(&g, &g.neg()) && both_ways_agree(&f, &f)
        }
        let mut tests = QuickCheck::new()
            .rng(Gen::from_size_and_seed(12, 1))
            .tests(500);
        tests.quickcheck(property as fn(_, _) -> _);
    }

    #[test]
    fn slots_hold_the_extreme_coefficients() {
        for (bits, length) in (1..=20)
            .flat_map(|bits| [1, 2, 3, 4, 7, 8, 15].map(|n| (bits, n)))
            .chain([(22, 1023), (23, 1023)])
        {
            let mut f = Poly::zero(2);
            (0..length)
                .rev()
                .for_each(|e| f.push(((1 << bits) - 1).into(), &[e, 0]));
            assert!(
                both_ways_agree(&f, &f) && both_ways_agree(&f, &f.neg()),
                "{bits} bits, {length} terms"
            );
        }
    }
}
