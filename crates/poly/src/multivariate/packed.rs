//! Exact division with each monomial packed into one word.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::collections::hash_map::Entry;

use polycert_ring::{Result, Units};
use rustc_hash::FxHashMap;

use super::MultiPolynomial;
use super::division::{Lead, divides};
use crate::strategy::Meter;

/// A field of bits for each exponent, the first highest, so that keys are ordered as monomials are.
pub(super) struct Packing {
    widths: Vec<u32>,
}

impl Packing {
    /// For monomials up to these degrees, if they fit.
    pub fn new(degrees: &[u64]) -> Option<Self> {
        let widths: Vec<u32> = degrees
            .iter()
            .map(|d| u64::BITS - d.leading_zeros())
            .collect();
        let total: u64 = widths.iter().map(|&width| u64::from(width)).sum();
        (total < 64).then_some(Self { widths })
    }

    fn pack(&self, monomial: &[u64]) -> u64 {
        let fields = monomial.iter().zip(&self.widths);
        fields.fold(0, |key, (exponent, width)| key << width | exponent)
    }

    fn unpack(&self, mut key: u64, monomial: &mut [u64]) {
        for (exponent, width) in monomial.iter_mut().zip(&self.widths).rev() {
            (*exponent, key) = (key & ((1 << width) - 1), key >> width);
        }
    }

    /// `f/g` if that leaves no remainder and has at most the degrees of `room`, which are those of
    /// `f` less those of `g`. No product then overflows a field.
    pub fn exact_quotient<R: Units>(
        &self,
        ring: &R,
        meter: Meter,
        [f, g]: [&MultiPolynomial<R::Element>; 2],
        room: &[u64],
    ) -> Result<Option<MultiPolynomial<R::Element>>> {
        let (lead, top) = (
            Lead::new(ring, g.coefficients.last())?,
            g.monomial(g.term_count() - 1),
        );
        let lower: Vec<_> = g
            .terms()
            .rev()
            .skip(1)
            .map(|(m, c)| (self.pack(m), c))
            .collect();
        let mut terms = f.terms().rev().map(|(m, c)| (self.pack(m), c)).peekable();
        // The quotient so far times the lower terms of `g`, as far as `f` has not met it yet.
        let (mut sums, mut keys) = (FxHashMap::<u64, R::Element>::default(), BinaryHeap::new());
        let (mut quotient, mut monomial) = (MultiPolynomial::zero(f.variables), top.to_vec());
        while let Some(key) = keys.peek().copied().max(terms.peek().map(|term| term.0)) {
            let given = terms.next_if(|term| term.0 == key).map(|term| term.1);
            let popped = keys.peek_mut().filter(|top| **top == key).map(PeekMut::pop);
            let taken = popped.and_then(|key| sums.remove(&key));
            let rest = match (given, taken) {
                (Some(a), Some(b)) if ring.equal(a, &b) => continue,
                (Some(a), Some(b)) => ring.sub(a, &b)?,
                (Some(a), None) => a.clone(),
                (None, Some(b)) if !ring.is_zero(&b) => ring.neg(&b),
                (None, _) => continue,
            };
            self.unpack(key, &mut monomial);
            if !divides(top, &monomial) {
                return Ok(None);
            }
            monomial
                .iter_mut()
                .zip(top)
                .for_each(|(exponent, top)| *exponent -= top);
            let Some(factor) = lead
                .quotient(ring, &rest)?
                .filter(|_| divides(&monomial, room))
            else {
                return Ok(None);
            };
            meter.charge(g.term_count(), 1)?;
            let shift = self.pack(&monomial);
            for &(key, c) in &lower {
                match sums.entry(key + shift) {
                    Entry::Occupied(mut sum) => ring.add_product(sum.get_mut(), &factor, c)?,
                    Entry::Vacant(place) => {
                        place.insert(ring.mul(&factor, c)?);
                        keys.push(key + shift);
                    }
                }
            }
            quotient.push_backwards(&monomial, factor);
        }
        quotient.reverse();
        Ok(Some(quotient))
    }
}
