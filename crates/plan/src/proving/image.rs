//! The search for an [`Image`].
//!
//! A certificate's own images may send an algebraic generator to one root of its relation, which is
//! sound only if the relation is irreducible. These keep the generators, so the provers need not know.

use crate::algebra::{Poly, Relation, Ring, free, lead, reduce_noting, times};
use crate::divisibility::{Image, Unit};
use crate::{Result, TermTable, out_of_reach, pairwise};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use std::collections::HashMap;
use std::collections::hash_map::Entry;

/// So many points are tried in the prime field, and then in extensions of each degree.
const TRIES: u32 = 8;
const HIGHEST_EXTENSION: u32 = 32;

/// An image fails about once in so many, and its residues are short.
const LEAST_PRIME: u64 = 32_000;

/// Two coprime polynomials.
pub struct Pair<'a> {
    pub ring: &'a Ring,
    pub polynomials: &'a [Poly; 2],
    /// The columns without a relation that may occur in them or in a relation.
    pub free: &'a [usize],
}

impl Pair<'_> {
    /// An image for the variable `x`. The search is the same in each run.
    pub fn image(&self, terms: &mut TermTable, x: usize) -> Result<Image> {
        let others: Vec<usize> = self.free.iter().copied().filter(|&c| c != x).collect();
        // This column is its own value, so its powers cost nothing.
        let degree = |&c: &usize| self.polynomials.iter().map(|f| f.degree(c)).max();
        let t = others.iter().copied().max_by_key(degree);
        let is_finite = !self.ring.modulus.is_zero();
        let is_prime = |n: &u64| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        let mut primes = (LEAST_PRIME..).filter(is_prime);
        let mut random = Random(x as u64);
        for attempt in 0..TRIES * HIGHEST_EXTENSION {
            let prime = match is_finite {
                true => self.ring.modulus.clone(),
                false => primes.next().unwrap_or_default().into(),
            };
            let degree = u64::from(1 + attempt / TRIES);
            let t = t.filter(|_| is_finite && degree > 1);
            let plain = free(self.ring, prime);
            // Small values keep the prover's numbers short.
            let bits = 3 + 2 * attempt.min(24);
            let mut point = vec![None; plain.width()];
            for &column in &others {
                point[column] = Some(random.element(&plain, t, degree, bits)?);
            }
            let mut extension = None;
            if let Some(t) = t {
                point[t] = Some(plain.monomial(t, 1));
                let tail = random.element(&plain, Some(t), degree, bits)?;
                extension = Some(monic(t, degree, &plain, tail));
            }
            let at = Point {
                plain,
                values: point,
                extension,
            };
            if let Some(image) = at.image(self, terms, x)? {
                return Ok(image);
            }
        }
        out_of_reach(format!("no image in `{}` was found", self.ring.names[x]))
    }
}

/// SplitMix64.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    /// A residue, or a polynomial in `t` of less than this degree.
    fn element(&mut self, ring: &Ring, t: Option<usize>, degree: u64, bits: u32) -> Result<Poly> {
        let mut sum = Poly::zero(ring.width());
        for power in 0..t.map_or(1, |_| degree) {
            let monomial = t.map_or(ring.constant(BigInt::one()), |t| ring.monomial(t, power));
            let coefficient = self.next() >> (64 - bits);
            sum = sum.add(&monomial.rewrite(|_, _| Some(coefficient.into())));
        }
        Ok(ring.residues(sum)?)
    }
}

fn monic(column: usize, degree: u64, ring: &Ring, tail: Poly) -> Relation {
    Relation::new(ring.monomial(column, degree).add(&tail), column)
}

/// Where an image is taken.
struct Point {
    /// All columns, modulo the prime.
    plain: Ring,
    values: Vec<Option<Poly>>,
    extension: Option<Relation>,
}

/// A relation at the point, and the inverse of its leading coefficient there.
type Mapped = (Poly, Poly);

impl Point {
    /// The value at the point, not reduced by the extension's modulus.
    fn map(&self, f: &Poly) -> Result<Poly> {
        let mut powers = HashMap::new();
        let mut parts = Vec::new();
        for (coefficient, exponents) in f.terms() {
            let kept = |(&n, value): (&u64, &Option<Poly>)| if value.is_some() { 0 } else { n };
            let kept: Vec<u64> = exponents.iter().zip(&self.values).map(kept).collect();
            let mut term = Poly::term(coefficient.clone(), &kept);
            for (column, &n) in exponents.iter().enumerate().filter(|(_, n)| **n > 0) {
                let Some(value) = &self.values[column] else {
                    continue;
                };
                if let Entry::Vacant(entry) = powers.entry((column, n)) {
                    let base = self.plain.reduce(value.clone())?.into();
                    let power = self.plain.power(&base, &n.into())?;
                    entry.insert(power.scalar()?.numerator.clone());
                }
                term = times(&self.plain, &term, &powers[&(column, n)])?;
            }
            parts.push(term);
        }
        let sum = pairwise(parts, |a, b| a.add(&b)).unwrap_or_else(|| Poly::zero(f.width()));
        Ok(self.plain.residues(sum)?)
    }

    fn image(&self, pair: &Pair, terms: &mut TermTable, x: usize) -> Result<Option<Image>> {
        let mut monics = Vec::from_iter(self.extension.clone());
        let (below, base) = (Tower::new(&self.plain, &monics), monics.len());
        let (mut relations, mut leads) = (Vec::new(), Vec::new());
        for relation in &pair.ring.relations {
            let (column, degree) = (relation.column, relation.degree);
            let coefficient = self.map(&lead(&relation.polynomial, column))?;
            let Some(inverse) = below.inverse(&coefficient)? else {
                return Ok(None);
            };
            let tail = times(&below.0, &inverse, &self.map(&relation.tail)?)?;
            leads.push((coefficient, inverse.clone()));
            relations.push((self.map(&relation.polynomial)?, inverse));
            monics.push(monic(column, degree, &self.plain, tail));
        }
        let tower = Tower::new(&self.plain, &monics);
        let mut leading = None;
        for (side, f) in pair.polynomials.iter().enumerate() {
            let coefficient = self.map(&lead(f, x))?;
            if let Some(inverse) = tower.inverse(&coefficient)? {
                leading = Some((side, (coefficient, inverse)));
                break;
            }
        }
        let Some((side, leading)) = leading else {
            return Ok(None);
        };
        let [p, q] = pair.polynomials.each_ref().map(|f| self.map(f));
        let (p, q) = (p?, q?);
        let Some([u, v]) = tower.bezout([tower.reduce(p.clone())?, tower.reduce(q.clone())?], x)?
        else {
            return Ok(None);
        };

        let mut unit = |members: &[Mapped], count: usize| {
            let tower = Tower::new(&self.plain, &monics[..base + count]);
            self.unit(terms, &tower, members, &relations[..count])
        };
        let bezout = unit(&[(p, u), (q, v)], relations.len())?;
        leads.push(leading);
        let leads = leads.into_iter().enumerate().rev();
        let leads = leads.map(|(count, lead)| unit(&[lead], count));
        let leads = leads.collect::<Result<_>>()?;
        let mut data = |f: &Poly| terms.data_id(f);
        Ok(Some(Image {
            column: x,
            prime: self.plain.modulus.magnitude().clone(),
            extension: (self.extension.as_ref()).map(|m| (m.column, data(&m.polynomial))),
            point: Vec::from_iter(self.values.iter().map(|f| f.as_ref().map(&mut data))),
            side,
            bezout,
            leads,
        }))
    }

    /// Completes a combination that is 1 in `tower`, which has these relations, innermost first.
    fn unit(
        &self,
        terms: &mut TermTable,
        tower: &Tower,
        members: &[Mapped],
        relations: &[Mapped],
    ) -> Result<Unit> {
        let mut excess = self.plain.constant(-BigInt::one());
        let mut multipliers = Vec::new();
        for (member, multiplier) in members {
            excess = excess.add(&times(&self.plain, member, multiplier)?);
            multipliers.push(terms.data_id(multiplier));
        }
        let quotients = tower.quotients(excess.clone())?;
        // Each relation is its monic form times a unit, up to a multiple of the modulus.
        for ((relation, inverse), quotient) in relations.iter().rev().zip(quotients.iter().rev()) {
            let multiplier = times(&self.plain, &quotient.neg(), inverse)?;
            excess = excess.add(&times(&self.plain, relation, &multiplier)?);
            multipliers.push(terms.data_id(&multiplier));
        }
        let extension = Tower::new(&self.plain, self.extension.as_slice());
        let quotient = extension.quotients(excess)?.pop();
        let quotient = quotient.unwrap_or_else(|| Poly::zero(self.plain.width()));
        Ok(Unit {
            multipliers,
            quotient: terms.data_id(&quotient),
        })
    }
}

/// `Z/prime` with some monic relations. It is computed in as if it were a field, and a zero divisor
/// gives `None`.
struct Tower(Ring);

impl Tower {
    fn new(like: &Ring, relations: &[Relation]) -> Self {
        let mut ring = free(like, like.modulus.clone());
        ring.relations = relations.to_vec();
        Self(ring)
    }

    /// The multiple of each relation that reducing a polynomial takes away.
    fn quotients(&self, f: Poly) -> Result<Vec<Poly>> {
        let mut quotients = vec![Poly::zero(f.width()); self.0.relations.len()];
        reduce_noting(&self.0, f, &mut quotients)?;
        Ok(quotients)
    }

    fn reduce(&self, f: Poly) -> Result<Poly> {
        Ok(self.0.reduce(f)?.numerator)
    }

    /// `f - g * h`.
    fn less(&self, f: &Poly, g: &Poly, h: &Poly) -> Result<Poly> {
        self.reduce(f.add(&self.0.raw_product(&g.neg(), h)?))
    }

    fn inverse(&self, f: &Poly) -> Result<Option<Poly>> {
        let (ring, f) = (&self.0, self.reduce(f.clone())?);
        let Some((relation, earlier)) = ring.relations.split_last() else {
            let inverse = f.as_integer().and_then(|n| n.modinv(&ring.modulus));
            return Ok(inverse.map(|n| ring.constant(n)));
        };
        let below = Self::new(ring, earlier);
        let pair = [below.reduce(relation.polynomial.clone())?, f];
        Ok(below.bezout(pair, relation.column)?.map(|[_, v]| v))
    }

    /// Multipliers that combine two polynomials in the column `x` to 1, by Euclid's algorithm.
    fn bezout(&self, [f, g]: [Poly; 2], x: usize) -> Result<Option<[Poly; 2]>> {
        let ring = &self.0;
        let [zero, one] = [0, 1].map(|n| ring.constant(n.into()));
        let (mut a, mut b) = ((f, [one.clone(), zero.clone()]), (g, [zero.clone(), one]));
        if b.0.is_empty() || !a.0.is_empty() && a.0.degree(x) < b.0.degree(x) {
            (a, b) = (b, a);
        }
        loop {
            let Some(inverse) = self.inverse(&lead(&b.0, x))? else {
                return Ok(None);
            };
            let degree = b.0.degree(x);
            if degree == 0 {
                let [u, v] = b.1.map(|w| times(ring, &w, &inverse));
                return Ok(Some([u?, v?]));
            }
            let mut quotient = zero.clone();
            while let Some(shift) = a.0.degree(x).checked_sub(degree) {
                let coefficient = times(ring, &lead(&a.0, x), &inverse)?;
                let term = ring.raw_product(&coefficient, &ring.monomial(x, shift))?;
                a.0 = self.less(&a.0, &term, &b.0)?;
                quotient = ring.residues(quotient.add(&term))?;
            }
            for (w, by) in a.1.iter_mut().zip(&b.1) {
                *w = self.less(w, &quotient, by)?;
            }
            (a, b) = (b, a);
        }
    }
}
