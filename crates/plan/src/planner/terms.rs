//! The table of terms, in which equal terms have one id, and their values.

use super::{Result, out_of_reach};
use crate::{DataId, Term, TermId};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};
use polycert_checker::internals::{Poly, Ring, Scalar};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Index;

/// A statement spells out this many terms at most. Longer sums are slow to elaborate.
pub const MAX_SPELLED: usize = 300;

/// Even in a large statement, a polynomial this short is spelled out.
const ALWAYS_SPELLED: usize = 12;

pub struct Terms {
    width: usize,
    list: Vec<Term>,
    divides: Vec<bool>,
    ids: HashMap<Term, TermId>,
    data: Vec<(Poly, Option<String>)>,
    data_ids: HashMap<Poly, DataId>,
    names: HashSet<String>,
}

impl Index<TermId> for Terms {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.list[id.0]
    }
}

impl Index<DataId> for Terms {
    type Output = Poly;

    fn index(&self, id: DataId) -> &Poly {
        &self.data[id.0].0
    }
}

impl Terms {
    pub fn new(width: usize) -> Self {
        let (list, divides, data) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            width,
            list,
            divides,
            ids: HashMap::new(),
            data,
            data_ids: HashMap::new(),
            names: HashSet::new(),
        }
    }

    pub fn into_parts(self) -> (Vec<Term>, Vec<(Poly, Option<String>)>) {
        (self.list, self.data)
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn add(&mut self, term: Term) -> TermId {
        *self.ids.entry(term).or_insert_with_key(|term| {
            let divides =
                matches!(term, Term::Div(..)) || term.operands().iter().any(|a| self.divides[a.0]);
            self.divides.push(divides);
            self.list.push(term.clone());
            TermId(self.list.len() - 1)
        })
    }

    /// Whether a division occurs in the term.
    pub fn divides(&self, id: TermId) -> bool {
        self.divides[id.0]
    }

    pub fn natural(&mut self, value: impl Into<BigUint>) -> TermId {
        self.add(Term::Natural(value.into()))
    }

    pub fn integer(&mut self, value: &BigInt) -> TermId {
        let magnitude = self.natural(value.magnitude().clone());
        if value.is_negative() {
            self.add(Term::Neg(magnitude))
        } else {
            magnitude
        }
    }

    pub fn data_id(&mut self, polynomial: &Poly) -> DataId {
        if let Some(&id) = self.data_ids.get(polynomial) {
            return id;
        }
        self.data.push((polynomial.clone(), None));
        self.data_ids
            .insert(polynomial.clone(), DataId(self.data.len() - 1));
        DataId(self.data.len() - 1)
    }

    pub fn data(&mut self, polynomial: &Poly) -> TermId {
        let id = self.data_id(polynomial);
        self.add(Term::Data(id))
    }

    /// Names a polynomial for a statement, unless it has a name.
    pub fn name(&mut self, polynomial: &Poly, wanted: &str) -> DataId {
        let id = self.data_id(polynomial);
        if self.data[id.0].1.is_none() {
            let numbered = (2..).map(|number| format!("{wanted}_{number}"));
            self.data[id.0].1 = [wanted.to_owned()]
                .into_iter()
                .chain(numbered)
                .find(|name| !self.names.contains(name));
            self.names.extend(self.data[id.0].1.clone());
        }
        id
    }

    /// The cheapest term for a polynomial that no statement shows.
    pub fn hidden(&mut self, polynomial: &Poly) -> TermId {
        if polynomial.len() <= 1 {
            self.spelled(polynomial)
        } else {
            self.data(polynomial)
        }
    }

    /// The term for a polynomial in a statement that has `total` terms in all.
    pub fn shown(&mut self, polynomial: &Poly, name: &str, total: usize) -> TermId {
        if polynomial.len() <= ALWAYS_SPELLED
            || polynomial.len() <= MAX_SPELLED && total <= 2 * MAX_SPELLED
        {
            return self.spelled(polynomial);
        }
        let id = self.name(polynomial, name);
        self.add(Term::Data(id))
    }

    /// A polynomial as it is printed: `-3*x^2*y + x - 1`.
    pub fn spelled(&mut self, polynomial: &Poly) -> TermId {
        let mut sum = None;
        for (coefficient, exponents) in polynomial.terms() {
            let mut factors = Vec::new();
            if !coefficient.magnitude().is_one() || exponents.iter().all(|&exponent| exponent == 0)
            {
                factors.push(self.natural(coefficient.magnitude().clone()));
            }
            for (column, &exponent) in exponents
                .iter()
                .enumerate()
                .filter(|(_, exponent)| **exponent > 0)
            {
                let variable = self.add(Term::Variable(column));
                factors.push(if exponent == 1 {
                    variable
                } else {
                    self.add(Term::Pow(variable, exponent))
                });
            }
            if sum.is_none() && coefficient.is_negative() {
                factors[0] = self.add(Term::Neg(factors[0]));
            }
            let term = factors[1..]
                .iter()
                .fold(factors[0], |a, &b| self.add(Term::Mul(a, b)));
            sum = Some(match sum {
                None => term,
                Some(sum) if coefficient.is_negative() => self.add(Term::Sub(sum, term)),
                Some(sum) => self.add(Term::Add(sum, term)),
            });
        }
        sum.unwrap_or_else(|| self.natural(0_u8))
    }

    /// A numerator, over its denominator if it has one.
    pub fn fraction(
        &mut self,
        value: &Scalar,
        mut part: impl FnMut(&mut Self, &Poly, bool) -> TermId,
    ) -> TermId {
        let numerator = part(self, &value.numerator, false);
        let Some(denominator) = &value.denominator else {
            return numerator;
        };
        let denominator = part(self, denominator, true);
        self.add(Term::Div(numerator, denominator))
    }

    pub fn shown_fraction(&mut self, value: &Scalar, name: &str, total: usize) -> TermId {
        let denominator_name = format!("{name}_denominator");
        self.fraction(value, |terms, part, is_denominator| {
            terms.shown(
                part,
                if is_denominator {
                    &denominator_name
                } else {
                    name
                },
                total,
            )
        })
    }

    /// The terms under `root` that `enter` lets one reach, operands first, each with the
    /// number of times that it is an operand there.
    pub fn below(
        &self,
        root: TermId,
        mut enter: impl FnMut(TermId) -> bool,
    ) -> BTreeMap<TermId, usize> {
        let mut uses = BTreeMap::from([(root, 0)]);
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            if enter(id) {
                for operand in self[id].operands() {
                    let count = uses.entry(operand).or_insert(0);
                    *count += 1;
                    pending.extend((*count == 1).then_some(operand));
                }
            }
        }
        uses
    }

    /// Whether no variable occurs in the term.
    pub fn is_closed(&self, root: TermId) -> bool {
        self.below(root, |_| true).keys().all(|&id| match self[id] {
            Term::Variable(_) => false,
            Term::Data(data) => self[data].as_integer().is_some(),
            _ => true,
        })
    }

    /// Computes something for a term from its operands' results, holding few at a time.
    pub fn fold<T: Clone>(
        &self,
        root: TermId,
        mut combine: impl FnMut(&Term, Vec<T>) -> Result<T>,
    ) -> Result<T> {
        let mut uses = self.below(root, |_| true);
        let order: Vec<TermId> = uses.keys().copied().collect();
        let mut results: HashMap<TermId, T> = HashMap::new();
        for id in order {
            let take = |operand: TermId| {
                let left = uses.get_mut(&operand)?;
                *left -= 1;
                if *left == 0 {
                    results.remove(&operand)
                } else {
                    results.get(&operand).cloned()
                }
            };
            let operands = self[id].operands().into_iter().filter_map(take).collect();
            results.insert(id, combine(&self[id], operands)?);
        }
        results
            .remove(&root)
            .map_or_else(|| out_of_reach("a term has no value"), Ok)
    }

    /// The value of a term in a ring on the same columns, with `tidy` applied to each sum.
    pub fn value(
        &self,
        root: TermId,
        ring: &Ring,
        tidy: impl Fn(Scalar) -> Scalar,
    ) -> Result<Scalar> {
        self.fold(root, |term, operands: Vec<Scalar>| {
            Ok(match (term, &operands[..]) {
                (Term::Natural(value), _) => ring.integer(value.clone())?,
                (Term::Variable(column), _) => ring.reduce(ring.monomial(*column, 1))?,
                (Term::Data(id), _) => ring.reduce(self[*id].clone())?,
                (Term::Neg(_), [a]) => ring.neg(a)?,
                (Term::Pow(_, exponent), [a]) => ring
                    .power(&a.clone().into(), &(*exponent).into())?
                    .entries
                    .remove(0),
                (Term::Add(..), [a, b]) => tidy(ring.add(a, b)?),
                (Term::Sub(..), [a, b]) => tidy(ring.sub(a, b)?),
                (Term::Mul(..), [a, b]) => ring.mul(a, b)?,
                (Term::Div(..), [a, b]) => ring.mul(a, &ring.inverse(b)?)?,
                _ => return out_of_reach("a term lacks an operand"),
            })
        })
    }

    /// The value of a term without division, in a ring whose relations are monic.
    pub fn polynomial(&self, root: TermId, ring: &Ring) -> Result<Poly> {
        Ok(self.value(root, ring, |value| value)?.numerator)
    }
}
