//! Goals in fields, which a prover's library checks whole.
//!
//! Facts are numbered as in a certificate's chain: the steps, then the supposition if there is one,
//! then the polynomial of each link. Numerators follow the certificate's rule too. Unlike there, the
//! ring's relations are explicit, and each divisor's numerator is the polynomial of an earlier
//! [`Step::Nonzero`]. Only the modulus stays implicit.

use crate::term::TermId;
use num_bigint::BigUint;
use num_traits::One;

/// The hypotheses imply the conclusion. Its theorem has no hypotheses or facts of its own.
#[derive(Clone, Debug)]
pub struct Goal {
    /// The field has characteristic 0. Otherwise it is any in which the theorem's modulus is zero,
    /// and every scale is 1.
    pub characteristic_zero: bool,
    /// The ring's relations, then the user's, then that some constants of the ring are not zero.
    pub hypotheses: Vec<Relation>,
    pub conclusion: Consequence,
    pub steps: Vec<Step>,
    /// The polynomial of each step, and of the supposition, as a term without division.
    pub facts: Vec<TermId>,
    pub links: Vec<Link>,
}

/// A hypothesis. Its terms may divide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal(TermId, TermId),
    Unequal(TermId, TermId),
}

#[derive(Clone, Debug)]
pub enum Consequence {
    /// One of these equations holds. There may be none.
    Any(Vec<[TermId; 2]>),
    Unequal([TermId; 2]),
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
}

/// A link as the libraries have it. They keep the zero facts apart from the nonzero ones.
pub struct Numbered<'a> {
    pub link: &'a Link,
    /// One for each nonzero fact, from the latest back to the last that occurs.
    pub exponents: Vec<u64>,
    /// How many zero facts come before the link.
    pub zeros: usize,
    /// For each multiple: its fact's place among those, the fact's polynomial, and the multiplier.
    pub multiples: Vec<(usize, TermId, TermId)>,
}

/// The facts that a link may use, each with its place among those of its kind.
#[derive(Clone, Default)]
struct Known {
    facts: Vec<(usize, TermId)>,
    /// How many are nonzero, and how many zero.
    counts: [usize; 2],
}

impl Known {
    fn push(&mut self, polynomial: TermId, is_zero: bool) {
        let count = &mut self.counts[usize::from(is_zero)];
        self.facts.push((*count, polynomial));
        *count += 1;
    }

    fn links(mut self, links: &[Link]) -> Vec<Numbered<'_>> {
        let mut numbered = Vec::new();
        for link in links {
            let ([nonzeros, zeros], mut exponents) = (self.counts, Vec::new());
            for &(fact, exponent) in &link.nonzero {
                let age = nonzeros - 1 - self.facts[fact].0;
                exponents.resize(exponents.len().max(age + 1), 0_u64);
                exponents[age] = exponents[age].saturating_add(exponent);
            }
            let multiple = |&(at, by): &(usize, _)| (self.facts[at].0, self.facts[at].1, by);
            let multiples = link.multiples.iter().map(multiple).collect();
            numbered.push(Numbered {
                link,
                exponents,
                zeros,
                multiples,
            });
            self.push(link.polynomial, true);
        }
        numbered
    }
}

impl Relation {
    pub fn sides(self) -> [TermId; 2] {
        let (Self::Equal(a, b) | Self::Unequal(a, b)) = self;
        [a, b]
    }
}

impl Goal {
    /// The hypotheses, and the relations of which the conclusion says that one holds.
    pub fn relations(&self) -> [Vec<Relation>; 2] {
        let cases = match self.conclusion {
            Consequence::Any(ref cases) => {
                cases.iter().map(|&[a, b]| Relation::Equal(a, b)).collect()
            }
            Consequence::Unequal([a, b]) => vec![Relation::Unequal(a, b)],
        };
        [self.hypotheses.clone(), cases]
    }

    /// The links of each step, and those that reach the conclusion. Only the hypotheses that are
    /// `stated` count as facts. With `supposes_zero`, equations are concluded after the fact `0 = 0`.
    pub fn numbered(
        &self,
        stated: impl Fn(usize) -> bool,
        supposes_zero: bool,
    ) -> (Vec<Vec<Numbered<'_>>>, Vec<Numbered<'_>>) {
        let (mut known, mut steps) = (Known::default(), Vec::new());
        for (step, &fact) in self.steps.iter().zip(&self.facts) {
            let mut inner = Vec::new();
            match step {
                &Step::Hypothesis(at) if !stated(at) => known.facts.push((0, fact)),
                &Step::Hypothesis(at) => {
                    known.push(fact, matches!(self.hypotheses[at], Relation::Equal(..)))
                }
                Step::Nonzero { links, .. } => {
                    let mut supposed = known.clone();
                    supposed.push(fact, true);
                    inner = supposed.links(links);
                    known.push(fact, false);
                }
            }
            steps.push(inner);
        }
        match self.conclusion {
            Consequence::Unequal(_) => known.push(self.facts[self.steps.len()], true),
            Consequence::Any(_) => known.counts[1] += usize::from(supposes_zero),
        }
        (steps, known.links(&self.links))
    }

    /// Whether the proof divides by a numeral that only the characteristic shows to be nonzero.
    pub fn uses_characteristic(&self) -> bool {
        let inner = self.steps.iter().flat_map(|step| match step {
            Step::Hypothesis(_) => &[][..],
            Step::Nonzero { links, .. } => links,
        });
        inner.chain(&self.links).any(|link| !link.scale.is_one())
    }
}
