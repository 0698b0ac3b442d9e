//! Chains of lemmas, for goals in fields and for identities in rings.
//!
//! Cancelling a nonzero fact and taking a root are sound only in a field. An identity has no
//! nonzero facts, and all its powers are 1.

use super::numerator::{difference, numerator, power, scalar_expression};
use crate::arithmetic::Scalar;
use crate::error::{Result, reject, require};
use crate::machine::evaluate;
use crate::pool::Pool;
use polycert_certificate::{
    Chain, Conclusion, Fact, Goal, Hypothesis, Link, Statement, Step, ValueId,
};

pub fn chain(
    pool: &Pool<'_>,
    conclusion: &Statement,
    premises: &[&Step],
    chain: &Chain,
) -> Result<()> {
    require!(
        pool.ring.matrix.is_none(),
        "a chain does not apply to matrices"
    );
    // The proof may skip a hypothesis, but the statement shows it.
    for id in conclusion.values() {
        scalar_expression(pool, id)?;
    }
    match (conclusion, premises) {
        (Statement::Goal(stated), []) => goal(pool, stated, chain),
        (
            Statement::Identity {
                left,
                right,
                givens,
            },
            [] | [_],
        ) => identity(pool, (*left, *right), givens, premises.first(), chain),
        _ => reject!("the rule gives a goal, or an identity from at most one premise"),
    }
}

fn goal(pool: &Pool<'_>, goal: &Goal, chain: &Chain) -> Result<()> {
    let (ring, mut facts) = (&pool.ring, Facts::new(pool));
    let one = ring.integer(1)?;
    for fact in &chain.facts {
        match fact {
            Fact::Hypothesis(place) => match *hypothesis(&goal.hypotheses, *place)? {
                Hypothesis::Equal(p, q) => facts.push(Kind::Zero, facts.numerator((p, q))?)?,
                Hypothesis::Unequal(p, q) => facts.push(Kind::Nonzero, facts.numerator((p, q))?)?,
            },
            Fact::Nonzero { polynomial, links } => {
                let (place, polynomial) = (facts.list.len(), facts.polynomial(*polynomial)?);
                facts.push(Kind::Zero, polynomial.clone())?;
                facts
                    .reach(links, &one)
                    .map_err(|error| error.at(format!("fact {place}")))?;
                facts.list.truncate(place);
                facts.push(Kind::Nonzero, polynomial)?;
            }
        }
    }
    let mut target = one;
    match &goal.conclusion {
        Conclusion::Any(cases) => {
            for &case in cases {
                target = ring.mul(&target, &facts.numerator(case)?)?;
            }
        }
        &Conclusion::Unequal(p, q) => facts.push(Kind::Zero, facts.numerator((p, q))?)?,
    }
    facts.reach(&chain.links, &target)
}

fn identity(
    pool: &Pool<'_>,
    sides: (ValueId, ValueId),
    givens: &[(ValueId, ValueId)],
    premise: Option<&&Step>,
    chain: &Chain,
) -> Result<()> {
    let mut facts = Facts::new(pool);
    for fact in &chain.facts {
        let Fact::Hypothesis(place) = fact else {
            reject!("an identity holds in rings, where a nonzero fact cannot be cancelled")
        };
        // An identity assumes the divisors of its own givens to be invertible.
        let &(p, q) = hypothesis(givens, *place)?;
        let side = |id| evaluate(&pool.ring, &pool.expression(id)?);
        let given = pool.ring.minus(&side(p)?, &side(q)?)?;
        facts.push(Kind::Zero, given.scalar()?.clone())?;
    }
    require!(
        chain.links.iter().all(|link| link.power.0 == 1),
        "an identity holds in rings, where a power of a nonzero element may be zero"
    );
    let Some(premise) = premise else {
        return facts.reach(&chain.links, &difference(pool, sides)?);
    };
    facts.lemmas(&chain.links)?;
    let Statement::Identity {
        left,
        right,
        givens: needed,
    } = &premise.conclusion
    else {
        reject!("the premise is not an identity")
    };
    require!((*left, *right) == sides, "the premise has other sides");
    for &given in needed {
        require!(
            facts.has(Kind::Zero, &difference(pool, given)?)?,
            "a given of the premise is not a zero fact"
        );
    }
    Ok(())
}

fn hypothesis<T>(hypotheses: &[T], place: usize) -> Result<&T> {
    let Some(hypothesis) = hypotheses.get(place) else {
        reject!("there is no hypothesis {place}")
    };
    Ok(hypothesis)
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Zero,
    Nonzero,
}

struct Facts<'a> {
    pool: &'a Pool<'a>,
    list: Vec<(Kind, Scalar)>,
    /// The size of all that was ever on the list.
    bytes: f64,
}

impl<'a> Facts<'a> {
    fn new(pool: &'a Pool<'a>) -> Self {
        Self {
            pool,
            list: Vec::new(),
            bytes: 0.0,
        }
    }

    fn push(&mut self, kind: Kind, fact: Scalar) -> Result<()> {
        self.bytes += fact.bytes();
        self.list.push((kind, fact));
        self.pool.ring.budget.hold(self.bytes)
    }

    fn get(&self, kind: Kind, place: usize) -> Result<&Scalar> {
        match (self.list.get(place), kind) {
            (Some((found, fact)), _) if *found == kind => Ok(fact),
            (_, Kind::Zero) => reject!("fact {place} is not an earlier zero fact"),
            (_, Kind::Nonzero) => reject!("fact {place} is not an earlier nonzero fact"),
        }
    }

    fn has(&self, kind: Kind, value: &Scalar) -> Result<bool> {
        self.pool.ring.budget.spend(self.list.len() as f64)?;
        for (found, fact) in &self.list {
            if *found == kind && self.pool.ring.equal(fact, value)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether a polynomial is invertible in every algebra over the ring.
    fn is_unit(&self, a: &Scalar) -> Result<bool> {
        let ring = &self.pool.ring;
        let in_field = |from| !a.is_zero() && a.numerator.is_free_of(0..from);
        Ok(ring.field_from.is_some_and(in_field) || ring.equal(a, &ring.integer(1)?)?)
    }

    fn numerator(&self, sides: (ValueId, ValueId)) -> Result<Scalar> {
        numerator(self.pool, sides, &|divisor| {
            Ok(self.is_unit(divisor)? || self.has(Kind::Nonzero, divisor)?)
        })
    }

    fn polynomial(&self, id: ValueId) -> Result<Scalar> {
        let value = self.pool.scalar(id)?;
        require!(
            value.is_polynomial_over(self.pool.ring.field_from),
            "value {} divides by a variable",
            id.0
        );
        Ok(value)
    }

    /// Follows links of which the last shows `target = 0`.
    fn reach(&mut self, links: &[Link], target: &Scalar) -> Result<()> {
        let Some((last, lemmas)) = links.split_last() else {
            reject!("the chain has no link")
        };
        require!(
            last.polynomial.is_none(),
            "the last link states a polynomial"
        );
        self.lemmas(lemmas)?;
        self.link(last, target)
            .map_err(|error| error.at("the last link"))
    }

    fn lemmas(&mut self, links: &[Link]) -> Result<()> {
        for (place, link) in links.iter().enumerate() {
            let Some(lemma) = link.polynomial else {
                reject!("link {place} states no polynomial")
            };
            let lemma = self.polynomial(lemma)?;
            self.link(link, &lemma)
                .map_err(|error| error.at(format!("link {place}")))?;
            self.push(Kind::Zero, lemma)?;
        }
        Ok(())
    }

    fn link(&self, link: &Link, p: &Scalar) -> Result<()> {
        let (ring, scale) = (&self.pool.ring, self.polynomial(link.scale)?);
        require!(self.is_unit(&scale)?, "the scale is not known to be a unit");
        require!(link.power.0 > 0, "the power is 0");
        let mut left = ring.mul(&scale, &power(ring, p, link.power.0)?)?;
        for &(place, exponent) in &link.nonzero {
            let factor = power(ring, self.get(Kind::Nonzero, place)?, exponent.0)?;
            left = ring.mul(&left, &factor)?;
        }
        let mut right = ring.integer(0)?;
        for &(place, multiplier) in &link.multiples {
            let multiple = ring.mul(&self.polynomial(multiplier)?, self.get(Kind::Zero, place)?)?;
            right = ring.add(&right, &multiple)?;
        }
        ring.require_equal(&left, &right, "scale*Π n^e*p^k = Σ m*z")
    }
}
