//! Links in the ring of a job, and their entries in a certificate.

use std::collections::BTreeMap;

use polycert_certificate::{self as certificate, Count};
use polycert_ring::{DecidableEq, Ring};

use crate::Result;
use crate::record::Recorder;
use crate::tower::{Element, Tower};

/// `scale * Π nonzero^exponent * polynomial^power = Σ multiplier * zero`. The zero polynomials are
/// those of a question, and then the lemmas.
#[derive(Clone)]
pub(super) struct Link {
    /// `None` for the goal.
    pub polynomial: Option<Element>,
    pub scale: Element,
    pub nonzero: BTreeMap<usize, u64>,
    pub power: u64,
    pub multiples: BTreeMap<usize, Element>,
}

impl Link {
    /// A link that cancels nothing but its scale, and takes no root.
    pub fn new(
        polynomial: Option<Element>,
        scale: Element,
        multiples: BTreeMap<usize, Element>,
    ) -> Self {
        Self {
            polynomial,
            scale,
            nonzero: BTreeMap::new(),
            power: 1,
            multiples,
        }
    }

    /// `zero` and `nonzero` give the certificate's numbers for the facts.
    pub fn record(
        &self,
        recorder: &mut Recorder<'_>,
        zero: impl Fn(usize) -> usize,
        nonzero: impl Fn(usize) -> usize,
    ) -> Result<certificate::Link> {
        let mut multiples = Vec::new();
        for (&fact, multiplier) in &self.multiples {
            multiples.push((zero(fact), recorder.whole(multiplier)?));
        }
        Ok(certificate::Link {
            polynomial: self
                .polynomial
                .as_ref()
                .map(|p| recorder.whole(p))
                .transpose()?,
            scale: recorder.whole(&self.scale)?,
            nonzero: self
                .nonzero
                .iter()
                .map(|(&index, &e)| (nonzero(index), Count(e)))
                .collect(),
            power: Count(self.power),
            multiples,
        })
    }
}

/// The last link of a chain that holds in rings, in terms of its first `given` facts alone.
pub(super) fn flatten(ring: &Tower, mut links: Vec<Link>, given: usize) -> Result<Link> {
    let mut last = links.pop().expect("a chain has a link");
    while let Some(lemma) = links.pop() {
        let Some(multiplier) = last.multiples.remove(&(given + links.len())) else {
            continue;
        };
        if !ring.is_one(&lemma.scale) {
            for part in last.multiples.values_mut().chain([&mut last.scale]) {
                *part = ring.mul(part, &lemma.scale)?;
            }
        }
        for (fact, inner) in lemma.multiples {
            let sum = last.multiples.entry(fact).or_insert_with(|| ring.zero());
            ring.add_assign(sum, &ring.mul(&multiplier, &inner)?)?;
        }
    }
    Ok(last)
}
