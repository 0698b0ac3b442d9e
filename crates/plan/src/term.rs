//! Ring expressions, in a table where equal terms have one id, and the walks over them.

use crate::algebra::{Poly, Ring, Scalar};
use crate::options::Result;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed};
use polycert_certificate::SPELLED_TERMS;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::ops::{Index, IndexMut};

/// Even in a large statement, a polynomial this short is spelled out.
const ALWAYS_SPELLED: usize = 12;

/// The place of a term in a [`TermTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(pub usize);

/// The place of a polynomial in a [`TermTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DataId(pub usize);

/// A node of an expression. Its operands are earlier terms.
/// A sum may be thousands of nodes deep, so walk terms in order, not by recursion.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// A numeral.
    Natural(BigUint),
    /// One of [`Theorem::variables`](crate::Theorem::variables).
    Variable(usize),
    /// The value of a polynomial at the theorem's variables.
    Data(DataId),
    /// `-a`.
    Neg(TermId),
    /// `a + b`.
    Add(TermId, TermId),
    /// `a - b`.
    Sub(TermId, TermId),
    /// `a * b`.
    Mul(TermId, TermId),
    /// `a / b`, in a field only.
    Div(TermId, TermId),
    /// `a ^ n`.
    Pow(TermId, u64),
}

impl Term {
    /// The same operation on other operands.
    pub(crate) fn map(&self, mut f: impl FnMut(TermId) -> TermId) -> Self {
        match *self {
            Self::Natural(_) | Self::Variable(_) | Self::Data(_) => self.clone(),
            Self::Neg(a) => Self::Neg(f(a)),
            Self::Add(a, b) => Self::Add(f(a), f(b)),
            Self::Sub(a, b) => Self::Sub(f(a), f(b)),
            Self::Mul(a, b) => Self::Mul(f(a), f(b)),
            Self::Div(a, b) => Self::Div(f(a), f(b)),
            Self::Pow(a, n) => Self::Pow(f(a), n),
        }
    }

    /// The terms that this one is made of.
    pub fn operands(&self) -> Vec<TermId> {
        match *self {
            Self::Natural(_) | Self::Variable(_) | Self::Data(_) => Vec::new(),
            Self::Neg(a) | Self::Pow(a, _) => vec![a],
            Self::Add(a, b) | Self::Sub(a, b) | Self::Mul(a, b) | Self::Div(a, b) => vec![a, b],
        }
    }
}

/// A nonzero coefficient, with one exponent for every variable of the theorem.
pub type Monomial = (BigInt, Vec<u64>);

/// A polynomial with integer coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Data {
    /// Set when a statement mentions it: `f`, `g`, `h`, `a_0_1`. Unique in its theorem.
    pub name: Option<String>,
    /// The polynomial.
    pub polynomial: Poly,
}

impl Data {
    /// A polynomial with these terms, which descend lexicographically.
    pub fn new(name: Option<&str>, variables: usize, terms: &[(i64, &[u64])]) -> Self {
        let (name, mut polynomial) = (name.map(String::from), Poly::zero(variables));
        (terms.iter()).for_each(|&(c, exponents)| polynomial.push(c.into(), exponents));
        Self { name, polynomial }
    }

    /// Its terms, in descending lexicographic order.
    pub fn monomials(&self) -> Vec<Monomial> {
        let terms = self.polynomial.terms();
        terms.map(|(c, e)| (c.clone(), e.to_vec())).collect()
    }

    /// Its coefficients from degree 0 up, if no other column than this occurs in it.
    pub fn coefficients(&self, column: usize) -> Vec<BigInt> {
        let mut list = Vec::new();
        for (coefficient, exponents) in self.polynomial.terms().rev() {
            list.resize(exponents[column] as usize, BigInt::ZERO);
            list.push(coefficient.clone());
        }
        list
    }
}

/// A polynomial as a plain sum, given a prover's sign and its operators, numerals and variables.
pub fn spell(
    f: &Poly,
    [sign, minus, plus, times, power]: [&str; 5],
    numeral: impl Fn(&BigUint) -> String,
    variable: impl Fn(usize) -> String,
) -> String {
    let mut text = String::new();
    for (coefficient, exponents) in f.terms() {
        let factor = |(at, &n): (usize, &u64)| match n {
            0 => None,
            1 => Some(variable(at)),
            _ => Some(format!("{}{power}{n}", variable(at))),
        };
        let mut factors = Vec::from_iter(exponents.iter().enumerate().filter_map(factor));
        if factors.is_empty() || !coefficient.magnitude().is_one() {
            factors.insert(0, numeral(coefficient.magnitude()));
        }
        text += match (text.is_empty(), coefficient.is_negative()) {
            (true, true) => sign,
            (true, false) => "",
            (false, true) => minus,
            (false, false) => plus,
        };
        text += &factors.join(times);
    }
    text
}

/// What is known of a term as a tree, in which each subterm counts as often as it is written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traits {
    /// How many nodes it has, at most `u64::MAX`.
    pub nodes: u64,
    /// How many levels lie below its root.
    pub depth: usize,
    has_division: bool,
    has_variable: bool,
}

/// The terms of one theorem, and the polynomials that they refer to. Some may be unused.
#[derive(Clone, Debug, Default)]
pub struct TermTable {
    list: Vec<Term>,
    traits: Vec<Traits>,
    ids: HashMap<Term, TermId>,
    data: Vec<Data>,
    data_ids: HashMap<Poly, DataId>,
    names: HashSet<String>,
}

/// Indexes the table. Only tests change an entry, to falsify a theorem.
macro_rules! index {
    ($($id:ty => $field:ident: $entry:ty),*) => {$(
        impl Index<$id> for TermTable {
            type Output = $entry;
            fn index(&self, id: $id) -> &$entry { &self.$field[id.0] }
        }
        impl IndexMut<$id> for TermTable {
            fn index_mut(&mut self, id: $id) -> &mut $entry { &mut self.$field[id.0] }
        }
    )*};
}

index!(TermId => list: Term, DataId => data: Data);

/// Adding to the table.
impl TermTable {
    pub(crate) fn add(&mut self, term: Term) -> TermId {
        *self.ids.entry(term).or_insert_with_key(|term| {
            let mut traits = Traits {
                nodes: 1,
                depth: 0,
                has_division: matches!(term, Term::Div(..)),
                has_variable: match term {
                    Term::Data(data) => self.data[data.0].polynomial.as_integer().is_none(),
                    other => matches!(other, Term::Variable(_)),
                },
            };
            for operand in term.operands().iter().map(|a| self.traits[a.0]) {
                traits.nodes = traits.nodes.saturating_add(operand.nodes);
                traits.depth = traits.depth.max(operand.depth + 1);
                traits.has_division |= operand.has_division;
                traits.has_variable |= operand.has_variable;
            }
            self.traits.push(traits);
            self.list.push(term.clone());
            TermId(self.list.len() - 1)
        })
    }

    pub(crate) fn natural(&mut self, value: impl Into<BigUint>) -> TermId {
        self.add(Term::Natural(value.into()))
    }

    pub(crate) fn integer(&mut self, value: &BigInt) -> TermId {
        let magnitude = self.natural(value.magnitude().clone());
        if value.is_negative() {
            self.add(Term::Neg(magnitude))
        } else {
            magnitude
        }
    }

    /// The place of a polynomial, which is added if it is new.
    pub fn data_id(&mut self, polynomial: &Poly) -> DataId {
        if let Some(&id) = self.data_ids.get(polynomial) {
            return id;
        }
        let (id, name) = (DataId(self.data.len()), None);
        let polynomial = polynomial.clone();
        self.data_ids.insert(polynomial.clone(), id);
        self.data.push(Data { name, polynomial });
        id
    }

    pub(crate) fn data(&mut self, polynomial: &Poly) -> TermId {
        let id = self.data_id(polynomial);
        self.add(Term::Data(id))
    }

    /// Names a polynomial for a statement, unless it has a name.
    pub(crate) fn name(&mut self, polynomial: &Poly, wanted: &str) -> DataId {
        let id = self.data_id(polynomial);
        if self[id].name.is_none() {
            let numbered = (2..).map(|number| format!("{wanted}_{number}"));
            let mut names = std::iter::once(wanted.to_owned()).chain(numbered);
            self.data[id.0].name = names.find(|name| self.names.insert(name.clone()));
        }
        id
    }

    /// The term for a polynomial under a name.
    pub(crate) fn named(&mut self, polynomial: &Poly, wanted: &str) -> TermId {
        let id = self.name(polynomial, wanted);
        self.add(Term::Data(id))
    }

    /// The cheapest term for a polynomial that no statement shows.
    pub(crate) fn for_proof(&mut self, polynomial: &Poly) -> TermId {
        if polynomial.len() <= 1 {
            self.spelled(polynomial)
        } else {
            self.data(polynomial)
        }
    }

    /// The term for a polynomial in a statement that has `total` terms in all.
    pub(crate) fn for_statement(&mut self, polynomial: &Poly, name: &str, total: usize) -> TermId {
        let is_short = polynomial.len() <= SPELLED_TERMS && total <= 2 * SPELLED_TERMS;
        if is_short || polynomial.len() <= ALWAYS_SPELLED {
            return self.spelled(polynomial);
        }
        self.named(polynomial, name)
    }

    /// A polynomial written out: `-3*x^2*y + x - 1`.
    pub(crate) fn spelled(&mut self, polynomial: &Poly) -> TermId {
        let columns = Vec::from_iter(0..polynomial.width());
        self.spelled_as(polynomial, &columns, &BigInt::one())
    }

    /// `f / divisor` written out, with each coefficient in lowest terms and the factors of each
    /// term in the order of `columns`.
    pub(crate) fn spelled_as(&mut self, f: &Poly, columns: &[usize], divisor: &BigInt) -> TermId {
        let mut sum = None;
        for (coefficient, exponents) in f.terms() {
            let common = divisor.gcd(&(coefficient % divisor)) * divisor.signum();
            let (coefficient, divisor) = (coefficient / &common, divisor / &common);
            let is_bare = coefficient.magnitude().is_one() && divisor.is_one();
            let mut factors = Vec::new();
            if !is_bare || exponents.iter().all(|&n| n == 0) {
                factors.push(self.natural(coefficient.magnitude().clone()));
            }
            for &column in columns.iter().filter(|&&column| exponents[column] > 0) {
                let variable = self.add(Term::Variable(column));
                factors.push(match exponents[column] {
                    1 => variable,
                    n => self.add(Term::Pow(variable, n)),
                });
            }
            if sum.is_none() && coefficient.is_negative() {
                factors[0] = self.add(Term::Neg(factors[0]));
            }
            if !divisor.is_one() {
                let divisor = self.integer(&divisor);
                factors[0] = self.add(Term::Div(factors[0], divisor));
            }
            let times = |a, &b| self.add(Term::Mul(a, b));
            let term = factors[1..].iter().fold(factors[0], times);
            sum = Some(match sum {
                None => term,
                Some(sum) if coefficient.is_negative() => self.add(Term::Sub(sum, term)),
                Some(sum) => self.add(Term::Add(sum, term)),
            });
        }
        sum.unwrap_or_else(|| self.natural(0_u8))
    }

    /// Keeps the columns that are `used` or that something in the table mentions, and lists them.
    pub(crate) fn narrow(&mut self, mut used: Vec<bool>) -> Vec<usize> {
        for (column, used) in used.iter_mut().enumerate() {
            *used |= self.ids.contains_key(&Term::Variable(column))
                || (self.data.iter()).any(|data| data.polynomial.degree(column) > 0);
        }
        let columns: Vec<usize> = (0..used.len()).filter(|&column| used[column]).collect();
        for term in &mut self.list {
            if let Term::Variable(column) = term {
                *column = columns.partition_point(|kept| kept < column);
            }
        }
        for data in &mut self.data {
            let mut narrow = Poly::zero(columns.len());
            for (coefficient, exponents) in data.polynomial.terms() {
                let kept: Vec<u64> = columns.iter().map(|&column| exponents[column]).collect();
                narrow.push(coefficient.clone(), &kept);
            }
            data.polynomial = narrow;
        }
        (self.ids, self.data_ids) = Default::default();
        columns
    }
}

/// Reading the table.
impl TermTable {
    /// Every term, operands first.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = TermId> + use<> {
        (0..self.list.len()).map(TermId)
    }

    /// Every polynomial, in the order of their ids.
    pub fn polynomials(&self) -> &[Data] {
        &self.data
    }

    /// The polynomial that a term is, if it is a [`Term::Data`].
    pub fn as_data(&self, id: TermId) -> Option<DataId> {
        match self[id] {
            Term::Data(data) => Some(data),
            _ => None,
        }
    }

    /// The same for a term that the plan promises to be one.
    pub fn data_of(&self, id: TermId) -> DataId {
        self.as_data(id).expect("the plan promises a polynomial")
    }

    /// Whether a division occurs in the term.
    pub fn has_division(&self, id: TermId) -> bool {
        self.traits[id.0].has_division
    }

    /// The size of the term.
    pub fn traits(&self, id: TermId) -> Traits {
        self.traits[id.0]
    }

    /// Something for every term, from its own node and the results for all earlier terms.
    pub fn tabulate<T>(&self, mut compute: impl FnMut(&Term, &[T]) -> T) -> Vec<T> {
        let mut results = Vec::with_capacity(self.list.len());
        for term in &self.list {
            results.push(compute(term, &results));
        }
        results
    }

    /// The terms under `roots` that `enter` lets one reach, operands first, each with the
    /// number of times that it is a root or an operand there.
    pub fn uses(
        &self,
        roots: impl IntoIterator<Item = TermId>,
        mut enter: impl FnMut(TermId) -> bool,
    ) -> BTreeMap<TermId, usize> {
        let (mut uses, mut pending) = (BTreeMap::new(), Vec::from_iter(roots));
        while let Some(id) = pending.pop() {
            let count = uses.entry(id).or_insert(0);
            *count += 1;
            if *count == 1 && enter(id) {
                pending.extend(self[id].operands());
            }
        }
        uses
    }

    /// These terms and all that they are made of, operands first.
    pub fn subterms(&self, roots: impl IntoIterator<Item = TermId>) -> BTreeSet<TermId> {
        self.uses(roots, |_| true).into_keys().collect()
    }

    /// The polynomials that occur in these terms.
    pub fn data_in(&self, roots: impl IntoIterator<Item = TermId>) -> Vec<DataId> {
        let all = self.subterms(roots).into_iter();
        all.filter_map(|id| self.as_data(id)).collect()
    }

    /// Whether no variable occurs in the term.
    pub(crate) fn is_closed(&self, id: TermId) -> bool {
        !self.traits[id.0].has_variable
    }

    /// Computes something for a term from its operands' results, holding few at a time.
    pub(crate) fn fold<T>(
        &self,
        root: TermId,
        mut combine: impl FnMut(&Term, &HashMap<TermId, T>) -> Result<T>,
    ) -> Result<T> {
        let mut uses = self.uses([root], |_| true);
        let mut results = HashMap::new();
        for id in Vec::from_iter(uses.keys().copied().filter(|&id| id != root)) {
            results.insert(id, combine(&self[id], &results)?);
            for operand in self[id].operands() {
                if *uses.entry(operand).and_modify(|n| *n -= 1).or_default() == 0 {
                    results.remove(&operand);
                }
            }
        }
        combine(&self[root], &results)
    }

    /// The value of a term in a ring on the same columns, with `tidy` applied to each sum.
    pub(crate) fn value(
        &self,
        root: TermId,
        ring: &Ring,
        tidy: impl Fn(Scalar) -> Scalar,
    ) -> Result<Scalar> {
        self.fold(root, |term, of: &HashMap<TermId, Scalar>| {
            Ok(match term {
                Term::Natural(value) => ring.integer(value.clone())?,
                Term::Variable(column) => ring.reduce(ring.monomial(*column, 1))?,
                Term::Data(id) => ring.reduce(self[*id].polynomial.clone())?,
                Term::Neg(a) => ring.neg(&of[a])?,
                Term::Pow(a, n) => {
                    let power = ring.power(&of[a].clone().into(), &(*n).into())?;
                    power.scalar()?.clone()
                }
                Term::Add(a, b) => tidy(ring.add(&of[a], &of[b])?),
                Term::Sub(a, b) => tidy(ring.sub(&of[a], &of[b])?),
                Term::Mul(a, b) => ring.mul(&of[a], &of[b])?,
                Term::Div(a, b) => ring.mul(&of[a], &ring.inverse(&of[b])?)?,
            })
        })
    }

    /// The value of a term without division, in a ring whose relations are monic.
    pub(crate) fn polynomial(&self, root: TermId, ring: &Ring) -> Result<Poly> {
        Ok(self.value(root, ring, |value| value)?.numerator)
    }
}
