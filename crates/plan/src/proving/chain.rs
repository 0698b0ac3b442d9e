//! A certificate's chain as a [`Goal`]: with the ring's relations explicit, and a step for each
//! divisor.

use super::combination;
use super::draft::Draft;
use super::numerator::Ratio;
use crate::algebra::{Poly, Scalar, divide};
use crate::goal::{Consequence, Goal, Link, Relation, Step};
use crate::options::{Result, out_of_reach};
use crate::proposition::Proposition;
use crate::term::{Term, TermId};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use polycert_certificate::{self as certificate, Chain, Fact, ValueId};
use polycert_checker::Checked;
use std::collections::HashMap;

/// A link may add steps, so what comes after the steps is numbered last.
#[derive(Clone, Copy)]
enum Place {
    Step(usize),
    /// Among the supposition and the polynomials of the links.
    Local(usize),
}

/// A link that holds modulo the ring's relations.
struct Sketch {
    polynomial: TermId,
    scale: Poly,
    nonzero: Vec<(usize, u64)>,
    power: u64,
    multiples: Vec<(Place, Poly)>,
}

pub struct Chainer<'a, 'b> {
    draft: &'a mut Draft<'b>,
    hypotheses: Vec<Relation>,
    steps: Vec<Step>,
    facts: Vec<TermId>,
    /// The step of each polynomial that may be a divisor.
    divisors: HashMap<Poly, usize>,
    /// The step of each fact of the certificate, and the denominator that it was cleared of.
    places: Vec<(usize, Poly)>,
    assumed: Vec<String>,
}

impl<'a, 'b> Chainer<'a, 'b> {
    /// Starts from the ring's relations, which go before the user's hypotheses.
    pub fn new(draft: &'a mut Draft<'b>, own: Vec<Relation>) -> Result<Self> {
        let relation = |&(fact, _): &_| match draft.proposition(fact) {
            Proposition::Equal(p, q) => Ok(Relation::Equal(p, q)),
            other => out_of_reach(format!("{other:?} is no relation")),
        };
        let relations = draft.relations.iter().map(relation);
        let mut chainer = Self {
            hypotheses: relations
                .chain(own.into_iter().map(Ok))
                .collect::<Result<_>>()?,
            draft,
            steps: Vec::new(),
            facts: Vec::new(),
            divisors: HashMap::new(),
            places: Vec::new(),
            assumed: Vec::new(),
        };
        for place in 0..chainer.draft.relations.len() {
            chainer.hypothesis(place)?;
        }
        Ok(chainer)
    }

    /// The goal that a chain proves, and the constants that it assumes to be nonzero.
    pub fn follow(
        mut self,
        checked: &Checked,
        chain: &Chain,
        conclusion: Consequence,
    ) -> Result<(Goal, Vec<String>)> {
        let one = self.draft.terms.natural(1_u8);
        for fact in &chain.facts {
            let place = match fact {
                Fact::Hypothesis(place) => (
                    self.hypothesis(self.draft.relations.len() + place)?,
                    self.draft.rings.constant(1),
                ),
                Fact::Nonzero { polynomial, links } => {
                    let [above, below] = self.draft.rings.parts(&checked.scalar(*polynomial)?);
                    let sketches = self.sketches(checked, links, Some(below.clone()), one)?;
                    (self.nonzero(above, sketches)?, below)
                }
            };
            self.places.push(place);
        }
        let supposes = matches!(conclusion, Consequence::Unequal(_));
        let supposed = supposes.then(|| self.draft.rings.constant(1));
        self.conclude(conclusion, |this, target| {
            this.sketches(checked, &chain.links, supposed, target)
        })
    }

    /// The same for one link, which has a multiplier for each of the user's hypotheses.
    pub fn combine(
        mut self,
        checked: &Checked,
        multipliers: &[ValueId],
        conclusion: Consequence,
    ) -> Result<(Goal, Vec<String>)> {
        let mut multiples = Vec::new();
        for (place, &multiplier) in multipliers.iter().enumerate() {
            let step = self.hypothesis(self.draft.relations.len() + place)?;
            multiples.push((Place::Step(step), checked.scalar(multiplier)?));
        }
        self.conclude(conclusion, |this, target| {
            let one = this.draft.rings.constant(1).into();
            Ok(vec![this.cleared(target, one, multiples)?])
        })
    }

    fn conclude(
        mut self,
        conclusion: Consequence,
        sketches: impl FnOnce(&mut Self, TermId) -> Result<Vec<Sketch>>,
    ) -> Result<(Goal, Vec<String>)> {
        let (mut factors, mut supposed) = (Vec::new(), None);
        match &conclusion {
            Consequence::Any(cases) => {
                for &case in cases {
                    factors.push(self.numerator(case)?);
                }
            }
            Consequence::Unequal(sides) => supposed = Some(self.numerator(*sides)?),
        }
        let terms = &mut self.draft.terms;
        let target = factors
            .into_iter()
            .reduce(|a, b| terms.add(Term::Mul(a, b)));
        let target = target.unwrap_or_else(|| terms.natural(1_u8));
        let sketches = sketches(&mut self, target)?;
        let links = self.links(supposed, sketches)?;
        self.facts.extend(supposed);
        let goal = Goal {
            characteristic_zero: self.is_rational(),
            hypotheses: self.hypotheses,
            conclusion,
            steps: self.steps,
            facts: self.facts,
            links,
        };
        Ok((goal, self.assumed))
    }

    fn is_rational(&self) -> bool {
        let ring = self.draft.rings.claimed;
        ring.modulus.is_zero() && ring.field_from.is_some()
    }

    fn push(&mut self, step: Step, fact: TermId) -> usize {
        self.steps.push(step);
        self.facts.push(fact);
        self.steps.len() - 1
    }

    fn hypothesis(&mut self, place: usize) -> Result<usize> {
        let (Relation::Equal(p, q) | Relation::Unequal(p, q)) = self.hypotheses[place];
        let numerator = self.numerator([p, q])?;
        Ok(self.push(Step::Hypothesis(place), numerator))
    }

    fn numerator(&mut self, [p, q]: [TermId; 2]) -> Result<TermId> {
        let root = self.draft.terms.add(Term::Sub(p, q));
        let terms = &self.draft.terms;
        let mut ratios: HashMap<TermId, Ratio> = HashMap::new();
        for id in terms.uses([root], |id| terms.has_division(id)).into_keys() {
            let ratio = match self.draft.terms[id].clone() {
                _ if !self.draft.terms.has_division(id) => Ratio::whole(id),
                Term::Div(a, b) => {
                    let place = self.divisor(ratios[&b].numerator)?;
                    ratios[&a].over(&mut self.draft.terms, &self.facts, &ratios[&b], place)
                }
                term => Ratio::of(&mut self.draft.terms, &self.facts, &term, |a| {
                    ratios[&a].clone()
                }),
            };
            ratios.insert(id, ratio);
        }
        Ok(ratios[&root].numerator)
    }

    /// The step of a divisor's numerator, which equals a nonzero fact or is a constant.
    fn divisor(&mut self, numerator: TermId) -> Result<usize> {
        let (terms, rings) = (&self.draft.terms, &self.draft.rings);
        let plain = terms.polynomial(numerator, &rings.plain)?;
        if let Some(&place) = self.divisors.get(&plain) {
            return Ok(place);
        }
        let (ring, value) = (rings.claimed, |id| terms.value(id, rings.claimed, |x| x));
        let (reduced, mut known) = (value(numerator)?, None);
        for (place, below) in &self.places {
            let is_nonzero = match self.steps[*place] {
                Step::Hypothesis(at) => matches!(self.hypotheses[at], Relation::Unequal(..)),
                Step::Nonzero { .. } => true,
            };
            let cleared = || ring.mul(&reduced, &below.clone().into());
            if is_nonzero && ring.equal(&value(self.facts[*place])?, &cleared()?)? {
                known = Some((*place, below.clone()));
            }
        }
        let (nonzero, [scale, multiplier]) = match known {
            Some((place, below)) => (vec![(place, 1)], [rings.constant(1), below]),
            None => (Vec::new(), rings.parts(&reduced)),
        };
        let sketch = Sketch {
            polynomial: self.draft.terms.natural(1_u8),
            scale,
            nonzero,
            power: 1,
            multiples: vec![(Place::Local(0), multiplier)],
        };
        self.nonzero(plain, vec![sketch])
    }

    fn nonzero(&mut self, value: Poly, sketches: Vec<Sketch>) -> Result<usize> {
        if let Some(&place) = self.divisors.get(&value) {
            return Ok(place);
        }
        let polynomial = self.draft.terms.data(&value);
        let links = self.links(Some(polynomial), sketches)?;
        let place = self.push(Step::Nonzero { polynomial, links }, polynomial);
        self.divisors.insert(value, place);
        Ok(place)
    }

    /// The step of a new hypothesis, that a constant such as `t` in `Q(t)` is not zero.
    fn assume(&mut self, constant: &Poly) -> Result<usize> {
        let terms = &mut self.draft.terms;
        let relation = Relation::Unequal(
            terms.for_statement(constant, "constant", 0),
            terms.natural(0_u8),
        );
        let place = self.hypotheses.iter().position(|known| *known == relation);
        if place.is_none() {
            self.hypotheses.push(relation);
            self.assumed.push(self.draft.rings.claimed.brief(constant));
        }
        self.hypothesis(place.unwrap_or(self.hypotheses.len() - 1))
    }

    /// A link times the common denominator of its scale and its multipliers.
    fn cleared(
        &self,
        polynomial: TermId,
        scale: Scalar,
        multiples: Vec<(Place, Scalar)>,
    ) -> Result<Sketch> {
        let rings = &self.draft.rings;
        let mut common = rings.constant(1);
        let parts = multiples.iter().map(|(_, m)| m).chain([&scale]);
        for below in parts.flat_map(|part| &part.denominator) {
            let missing = divide(&rings.plain, &common, below)?;
            let missing = missing.map_or_else(|| below.clone(), |(c, _)| rings.constant(c));
            common = rings.plain_times(&common, &missing)?;
        }
        let whole = |part: &Scalar| {
            let [above, below] = rings.parts(part);
            match divide(&rings.plain, &common, &below)? {
                Some((_, factor)) => rings.plain_times(&above, &factor),
                None => out_of_reach("a link has no common denominator"),
            }
        };
        let multiples = multiples.iter().map(|(at, m)| Ok((*at, whole(m)?)));
        Ok(Sketch {
            polynomial,
            scale: whole(&scale)?,
            nonzero: Vec::new(),
            power: 1,
            multiples: multiples.collect::<Result<_>>()?,
        })
    }

    /// The links about numerators, since a polynomial has a denominator wherever a relation that
    /// is not monic has reduced it. `supposed` is that of the supposition, if there is one.
    fn sketches(
        &mut self,
        checked: &Checked,
        links: &[certificate::Link],
        supposed: Option<Poly>,
        target: TermId,
    ) -> Result<Vec<Sketch>> {
        let (ring, mut sketches) = (self.draft.rings.claimed, Vec::new());
        let over = |a: Scalar, below: &Poly, exponent: u64| -> Result<Scalar> {
            if below.as_integer().is_some_and(|n| n.is_one()) {
                return Ok(a);
            }
            let inverse = ring.inverse(&below.clone().into())?;
            Ok(ring.mul(&a, ring.power(&inverse.into(), &exponent.into())?.scalar()?)?)
        };
        let mut locals = Vec::from_iter(supposed);
        for link in links {
            let (polynomial, below) = match link.polynomial {
                Some(id) => {
                    let [above, below] = self.draft.rings.parts(&checked.scalar(id)?);
                    (self.draft.terms.data(&above), below)
                }
                None => (target, self.draft.rings.constant(1)),
            };
            let mut scale = over(checked.scalar(link.scale)?, &below, link.power.0)?;
            let (mut nonzero, mut multiples) = (Vec::new(), Vec::new());
            for &(at, exponent) in &link.nonzero {
                scale = over(scale, &self.places[at].1, exponent.0)?;
                nonzero.push((self.places[at].0, exponent.0));
            }
            for &(at, id) in &link.multiples {
                let (place, below) = match at.checked_sub(self.places.len()) {
                    Some(local) => (Place::Local(local), &locals[local]),
                    None => (Place::Step(self.places[at].0), &self.places[at].1),
                };
                multiples.push((place, over(checked.scalar(id)?, below, 1)?));
            }
            sketches.push(Sketch {
                nonzero,
                power: link.power.0,
                ..self.cleared(polynomial, scale, multiples)?
            });
            locals.push(below);
        }
        Ok(sketches)
    }

    /// Completes links that come after all steps so far, and after any that they add.
    fn links(&mut self, supposed: Option<TermId>, mut sketches: Vec<Sketch>) -> Result<Vec<Link>> {
        let (mut locals, mut scales) = (Vec::from_iter(supposed), Vec::new());
        for sketch in &mut sketches {
            self.add_relations(sketch, &locals)?;
            scales.push(self.settle_scale(sketch)?);
            locals.push(sketch.polynomial);
        }
        let (first, terms) = (self.steps.len(), &mut self.draft.terms);
        let link = |(sketch, scale): (Sketch, BigInt)| {
            let multiples = sketch.multiples.iter().filter(|(_, m)| !m.is_empty());
            let multiples = multiples.map(|(place, multiplier)| match *place {
                Place::Step(at) => (at, terms.data(multiplier)),
                Place::Local(at) => (first + at, terms.data(multiplier)),
            });
            Link {
                polynomial: sketch.polynomial,
                scale: scale.into_parts().1,
                nonzero: sketch.nonzero,
                power: sketch.power,
                multiples: multiples.collect(),
            }
        };
        Ok(sketches.into_iter().zip(scales).map(link).collect())
    }

    fn add_relations(&mut self, sketch: &mut Sketch, locals: &[TermId]) -> Result<()> {
        if self.draft.relations.is_empty() {
            return Ok(());
        }
        let terms = &mut self.draft.terms;
        let mut left = terms.for_proof(&sketch.scale);
        let nonzero = sketch.nonzero.iter().map(|&(at, e)| (self.facts[at], e));
        for (base, exponent) in nonzero.chain([(sketch.polynomial, sketch.power)]) {
            let factor = terms.add(Term::Pow(base, exponent));
            left = terms.add(Term::Mul(left, factor));
        }
        let mut right = terms.natural(0_u8);
        for (place, multiplier) in &sketch.multiples {
            let fact = match *place {
                Place::Step(at) => self.facts[at],
                Place::Local(at) => locals[at],
            };
            let multiplier = terms.data(multiplier);
            let multiple = terms.add(Term::Mul(multiplier, fact));
            right = terms.add(Term::Add(right, multiple));
        }
        let (factor, multiples) = combination::complete(self.draft, left, right, Vec::new())?;
        if let Some(factor) = factor {
            self.multiply(sketch, &factor)?;
        }
        for (fact, multiplier) in multiples {
            let step = self
                .draft
                .relations
                .iter()
                .take_while(|(other, _)| *other != fact);
            let multiplier = self
                .draft
                .terms
                .polynomial(multiplier, &self.draft.rings.plain)?;
            sketch
                .multiples
                .push((Place::Step(step.count()), multiplier));
        }
        Ok(())
    }

    fn multiply(&self, sketch: &mut Sketch, factor: &Poly) -> Result<()> {
        let multipliers = sketch.multiples.iter_mut().map(|(_, m)| m);
        for each in multipliers.chain([&mut sketch.scale]) {
            *each = self.draft.rings.plain_times(each, factor)?;
        }
        Ok(())
    }

    /// Leaves a positive integer in characteristic 0, and otherwise 1.
    fn settle_scale(&mut self, sketch: &mut Sketch) -> Result<BigInt> {
        let modulus = &self.draft.rings.claimed.modulus;
        let factor = match sketch.scale.as_integer() {
            Some(scale) if scale.is_one() => return Ok(scale),
            Some(scale) if self.is_rational() => Some(scale.signum()),
            Some(scale) if !modulus.is_zero() => scale.modinv(modulus),
            _ => None,
        };
        let Some(factor) = factor else {
            sketch.nonzero.push((self.assume(&sketch.scale)?, 1));
            return Ok(BigInt::one());
        };
        self.multiply(sketch, &self.draft.rings.constant(factor))?;
        Ok(sketch.scale.as_integer().unwrap_or_else(BigInt::one))
    }
}
