//! Goals in fields, which a prover's library checks whole.
//!
//! Facts are numbered as in a certificate's chain: the steps, then the supposition if there is one,
//! then the polynomial of each link. Numerators follow the certificate's rule too. Unlike there, the
//! ring's relations are explicit, and each divisor's numerator is the polynomial of an earlier
//! [`Step::Nonzero`]. Only the modulus stays implicit.

use crate::{Proposition, TermId};
use num_bigint::{BigInt, BigUint};
use num_traits::One;
use std::collections::HashMap;

/// The hypotheses imply the conclusion. Its theorem has no hypotheses or facts of its own.
#[derive(Clone, Debug, Default)]
pub struct Goal {
    /// The field has characteristic 0. Otherwise it is any in which the theorem's modulus is zero,
    /// and every scale is 1.
    pub characteristic_zero: bool,
    /// Equations and inequations, whose terms may divide: the ring's relations, then the user's,
    /// then that some constants of the ring are not zero.
    pub hypotheses: Vec<Proposition>,
    /// One of these holds: any number of equations, or one inequation.
    pub cases: Vec<Proposition>,
    pub steps: Vec<Step>,
    pub links: Vec<Link>,
    /// For each relation that divides by numerals only: what its numerator is over.
    pub denominators: HashMap<Proposition, BigInt>,
}

#[derive(Clone, Debug)]
pub enum Step {
    /// The numerator of the hypothesis at this place.
    Hypothesis(usize),
    /// The links get `1 = 0` from `polynomial = 0`. No two such steps have equal polynomials.
    Nonzero {
        polynomial: TermId,
        links: Vec<Link>,
    },
}

/// `scale * Π fact^exponent * polynomial^power = Σ multiplier * fact`.
#[derive(Clone, Debug)]
pub struct Link {
    /// `Term::Data`, except on a last link, which has its target unexpanded.
    pub polynomial: TermId,
    pub scale: BigUint,
    pub nonzero: Vec<(usize, u64)>,
    pub power: u64,
    /// Each multiplier is `Term::Data`.
    pub multiples: Vec<(usize, TermId)>,
    /// The left side without its scale, then each multiple, as terms.
    pub products: Vec<TermId>,
}

/// A link as the libraries have it. They keep the zero facts apart from the nonzero ones.
pub struct Numbered<'a> {
    pub link: &'a Link,
    /// One for each nonzero fact, from the latest back to the last that occurs.
    pub exponents: Vec<u64>,
    /// How many zero facts come before the link.
    pub zeros: usize,
    /// For each multiple: its fact's place among those, and the multiplier.
    pub multiples: Vec<(usize, TermId)>,
}

/// The facts that a link may use, each with its place among those of its kind.
#[derive(Clone, Default)]
struct Known {
    places: Vec<usize>,
    /// How many are nonzero, and how many zero.
    counts: [usize; 2],
}

impl Known {
    fn push(&mut self, is_zero: bool) {
        let count = &mut self.counts[usize::from(is_zero)];
        self.places.push(*count);
        *count += 1;
    }

    fn links(mut self, links: &[Link]) -> Vec<Numbered<'_>> {
        let mut numbered = Vec::new();
        for link in links {
            let ([nonzeros, zeros], mut exponents) = (self.counts, Vec::new());
            for &(fact, exponent) in &link.nonzero {
                let age = nonzeros - 1 - self.places[fact];
                exponents.resize(exponents.len().max(age + 1), 0_u64);
                exponents[age] = exponents[age].saturating_add(exponent);
            }
            let multiple = |&(at, by): &(usize, _)| (self.places[at], by);
            let multiples = link.multiples.iter().map(multiple).collect();
            numbered.push(Numbered {
                link,
                exponents,
                zeros,
                multiples,
            });
            self.push(true);
        }
        numbered
    }
}

impl Step {
    pub fn links(&self) -> &[Link] {
        match self {
            Self::Hypothesis(_) => &[],
            Self::Nonzero { links, .. } => links,
        }
    }
}

impl Goal {
    /// Whether it concludes an inequation, so that its links suppose the equation.
    pub fn supposes(&self) -> bool {
        self.cases.iter().any(|case| !case.is_equal())
    }

    /// The links of the steps, then its own.
    pub fn all_links(&self) -> impl Iterator<Item = &Link> {
        self.steps.iter().flat_map(Step::links).chain(&self.links)
    }

    /// The links of each step, and those that reach the conclusion. Only the hypotheses that are
    /// `stated` count as facts. With `supposes_zero`, equations are concluded after the fact `0 = 0`.
    pub fn numbered(
        &self,
        stated: impl Fn(usize) -> bool,
        supposes_zero: bool,
    ) -> (Vec<Vec<Numbered<'_>>>, Vec<Numbered<'_>>) {
        let (mut known, mut steps) = (Known::default(), Vec::new());
        for step in &self.steps {
            let mut supposed = known.clone();
            supposed.push(true);
            steps.push(supposed.links(step.links()));
            match *step {
                Step::Hypothesis(at) if !stated(at) => known.places.push(0),
                Step::Hypothesis(at) => known.push(self.hypotheses[at].is_equal()),
                Step::Nonzero { .. } => known.push(false),
            }
        }
        match self.supposes() {
            true => known.push(true),
            false => known.counts[1] += usize::from(supposes_zero),
        }
        (steps, known.links(&self.links))
    }

    /// Whether the proof divides by a numeral that only the characteristic shows to be nonzero.
    pub fn uses_characteristic(&self) -> bool {
        self.all_links().any(|link| !link.scale.is_one())
    }
}
