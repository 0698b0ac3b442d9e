//! A certificate's chain as a [`Goal`]: with the ring's relations explicit, and a step for each
//! divisor.

use super::combination;
use super::draft::Draft;
use super::numerator::Ratio;
use crate::algebra::{Poly, Scalar, divide};
use crate::goal::{Goal, Link, Step};
use crate::{Proposition, Result, Term, TermId, out_of_reach};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use polycert_certificate::{self as certificate, Fact, Rule};
use polycert_checker::Checked;
use std::collections::{BTreeMap, HashMap};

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

struct Chainer<'a, 'b> {
    draft: &'a mut Draft<'b>,
    checked: &'a Checked<'a>,
    goal: Goal,
    /// The polynomial of each step, as a term without division.
    facts: Vec<TermId>,
    /// The step of each polynomial that may be a divisor.
    divisors: HashMap<Poly, usize>,
    /// The step of each fact of the certificate, and the denominator that it was cleared of.
    places: Vec<(usize, Poly)>,
    assumed: Vec<String>,
}

/// The goal that a rule proves, and the constants that it assumes to be nonzero. The rule is a
/// chain, or has a multiplier for each of the user's hypotheses.
pub fn prove(
    draft: &mut Draft,
    checked: &Checked,
    rule: &Rule,
    [hypotheses, cases]: [Vec<Proposition>; 2],
) -> Result<(Goal, Vec<String>)> {
    // The ring's relations go before the user's hypotheses.
    let relations = draft.relations.iter().map(|each| draft.proposition(each.0));
    let ring = draft.rings.claimed;
    let goal = Goal {
        characteristic_zero: ring.modulus.is_zero() && ring.field_from.is_some(),
        hypotheses: relations.chain(hypotheses).collect(),
        cases,
        ..Goal::default()
    };
    let mut chainer = Chainer {
        draft,
        checked,
        goal,
        facts: Vec::new(),
        divisors: HashMap::new(),
        places: Vec::new(),
        assumed: Vec::new(),
    };
    (chainer.follow(rule)).or_else(|error| chainer.require_distinct_divisors().and(Err(error)))?;
    Ok((chainer.goal, chainer.assumed))
}

impl Chainer<'_, '_> {
    fn follow(&mut self, rule: &Rule) -> Result<()> {
        let (relations, one) = (self.draft.relations.len(), self.draft.rings.constant(1));
        for place in 0..relations {
            self.hypothesis(place)?;
        }
        let (supposed, sketches) = match rule {
            Rule::Chain(chain) => {
                let target = self.draft.terms.natural(1_u8);
                for fact in &chain.facts {
                    let place = match fact {
                        Fact::Hypothesis(at) => (self.hypothesis(relations + at)?, one.clone()),
                        Fact::Nonzero { polynomial, links } => {
                            let value = self.checked.scalar(*polynomial)?;
                            let [above, below] = self.draft.rings.parts(&value);
                            let sketches = self.sketches(links, Some(below.clone()), target)?;
                            (self.nonzero(above, sketches)?, below)
                        }
                    };
                    self.places.push(place);
                }
                let (supposed, target) = self.conclusion()?;
                let sketches = self.sketches(&chain.links, supposed.and(Some(one)), target)?;
                (supposed, sketches)
            }
            Rule::Expression { multipliers, .. } => {
                let mut multiples = Vec::new();
                for (place, &multiplier) in multipliers.iter().enumerate() {
                    let step = self.hypothesis(relations + place)?;
                    multiples.push((Place::Step(step), self.checked.scalar(multiplier)?));
                }
                let (_, target) = self.conclusion()?;
                (None, vec![self.cleared(target, one.into(), multiples)?])
            }
            _ => return out_of_reach("a goal has an unknown rule"),
        };
        self.goal.links = self.links(supposed, sketches)?;
        Ok(())
    }

    /// The checker takes divisors that are equal in the ring for one, and the libraries only those
    /// that are equal as polynomials. Their numerators may then differ.
    fn require_distinct_divisors(&self) -> Result<()> {
        let (ring, mut seen) = (self.draft.rings.claimed, HashMap::new());
        for (_, divisor) in BTreeMap::from_iter(self.divisors.iter().map(|(f, at)| (at, f))) {
            let Scalar {
                numerator,
                denominator,
            } = ring.reduce(divisor.clone())?;
            if let Some(twin) = seen.insert((numerator, denominator), divisor) {
                let [a, b] = [twin, divisor].map(|f| ring.brief(f));
                return out_of_reach(format!(
                    "the divisors {a} and {b} are equal only by the ring's relations; write them alike"
                ));
            }
        }
        Ok(())
    }

    /// What the last links suppose to be zero, and what they must show to be.
    fn conclusion(&mut self) -> Result<(Option<TermId>, TermId)> {
        let mut factors = Vec::new();
        for case in self.goal.cases.clone() {
            factors.push(self.numerator(case)?);
        }
        let supposed = factors.pop_if(|_| self.goal.supposes());
        let terms = &mut self.draft.terms;
        let product = (factors.into_iter()).reduce(|a, b| terms.add(Term::Mul(a, b)));
        Ok((supposed, product.unwrap_or_else(|| terms.natural(1_u8))))
    }

    fn push(&mut self, step: Step, fact: TermId) -> usize {
        self.goal.steps.push(step);
        self.facts.push(fact);
        self.facts.len() - 1
    }

    fn hypothesis(&mut self, place: usize) -> Result<usize> {
        let numerator = self.numerator(self.goal.hypotheses[place])?;
        Ok(self.push(Step::Hypothesis(place), numerator))
    }

    fn numerator(&mut self, relation: Proposition) -> Result<TermId> {
        let root = combination::difference(self.draft, relation)?;
        let terms = &self.draft.terms;
        let (mut ratios, mut numerals) = (HashMap::<TermId, Ratio>::new(), HashMap::new());
        for id in terms.uses([root], |id| terms.has_division(id)).into_keys() {
            let ratio = match self.draft.terms[id].clone() {
                _ if !self.draft.terms.has_division(id) => Ratio::whole(id),
                Term::Div(a, b) => {
                    let place = self.divisor(ratios[&b].numerator)?;
                    if let Term::Natural(n) = &self.draft.terms[b] {
                        numerals.insert(place, n.clone().into());
                    }
                    ratios[&a].over(&mut self.draft.terms, &self.facts, &ratios[&b], place)
                }
                term => Ratio::of(&mut self.draft.terms, &self.facts, &term, &ratios),
            };
            ratios.insert(id, ratio);
        }
        if let Some(below) = ratios[&root].number(&numerals) {
            self.goal.denominators.insert(relation, below);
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
            let is_nonzero = match self.goal.steps[*place] {
                Step::Hypothesis(at) => !self.goal.hypotheses[at].is_equal(),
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
        let shown = terms.for_statement(constant, "constant", 0);
        let relation = Proposition::Unequal(shown, terms.natural(0_u8));
        let hypotheses = &mut self.goal.hypotheses;
        let place = hypotheses.iter().take_while(|h| **h != relation).count();
        if place == hypotheses.len() {
            hypotheses.push(relation);
            self.assumed.push(self.draft.rings.claimed.brief(constant));
        }
        self.hypothesis(place)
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
        links: &[certificate::Link],
        supposed: Option<Poly>,
        target: TermId,
    ) -> Result<Vec<Sketch>> {
        let (ring, checked, mut sketches) = (self.draft.rings.claimed, self.checked, Vec::new());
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
        let link = |(mut sketch, scale): (Sketch, BigInt)| {
            sketch.multiples.retain(|(_, m)| !m.is_empty());
            let products = self.products(&sketch, &locals);
            let (first, terms) = (self.facts.len(), &mut self.draft.terms);
            let multiples = sketch.multiples.iter().map(|(place, m)| match *place {
                Place::Step(at) => (at, terms.data(m)),
                Place::Local(at) => (first + at, terms.data(m)),
            });
            Link {
                polynomial: sketch.polynomial,
                scale: scale.into_parts().1,
                nonzero: sketch.nonzero,
                power: sketch.power,
                multiples: multiples.collect(),
                products,
            }
        };
        Ok(sketches.into_iter().zip(scales).map(link).collect())
    }

    /// The [`Link::products`].
    fn products(&mut self, sketch: &Sketch, locals: &[TermId]) -> Vec<TermId> {
        let (terms, mut left) = (&mut self.draft.terms, None);
        let nonzero = sketch.nonzero.iter().map(|&(at, e)| (self.facts[at], e));
        for (mut factor, exponent) in nonzero.chain([(sketch.polynomial, sketch.power)]) {
            if exponent != 1 {
                factor = terms.add(Term::Pow(factor, exponent));
            }
            left = Some(left.map_or(factor, |left| terms.add(Term::Mul(left, factor))));
        }
        let multiples = sketch.multiples.iter().map(|(place, multiplier)| {
            let multiplier = terms.data(multiplier);
            terms.add(match *place {
                Place::Step(at) => Term::Mul(multiplier, self.facts[at]),
                Place::Local(at) => Term::Mul(multiplier, locals[at]),
            })
        });
        left.into_iter().chain(multiples).collect()
    }

    fn add_relations(&mut self, sketch: &mut Sketch, locals: &[TermId]) -> Result<()> {
        if self.draft.relations.is_empty() {
            return Ok(());
        }
        let scale = self.draft.terms.for_proof(&sketch.scale);
        let (products, terms) = (self.products(sketch, locals), &mut self.draft.terms);
        let left = terms.add(Term::Mul(scale, products[0]));
        let zero = terms.natural(0_u8);
        let right = (products[1..].iter()).fold(zero, |sum, &m| terms.add(Term::Add(sum, m)));
        let (factor, multiples) = combination::complete(self.draft, left, right, Vec::new())?;
        if let Some(factor) = factor {
            self.multiply(sketch, &factor)?;
        }
        let draft = &self.draft;
        for (fact, multiplier) in multiples {
            let step = draft.relations.iter().take_while(|r| r.0 != fact).count();
            let multiplier = draft.terms.polynomial(multiplier, &draft.rings.plain)?;
            sketch.multiples.push((Place::Step(step), multiplier));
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
            Some(scale) if self.goal.characteristic_zero => Some(scale.signum()),
            Some(scale) if !modulus.is_zero() => scale.modinv(modulus),
            _ => None,
        };
        let Some(factor) = factor else {
            sketch.nonzero.push((self.assume(&sketch.scale)?, 1));
            return Ok(BigInt::one());
        };
        self.multiply(sketch, &self.draft.rings.constant(factor))?;
        // Modulo 1, the scale 1 has been reduced to 0.
        let scale = sketch.scale.as_integer().filter(|scale| !scale.is_zero());
        Ok(scale.unwrap_or_else(BigInt::one))
    }
}
