//! Chooses how a prover decides each equation, from the costs that its back end supplies.
//!
//! A decider turns some variables into powers of two, so that polynomials in them become integers,
//! and keeps the rest in sorted terms. With none packed it is a sparse normaliser, and with all it is
//! Kronecker substitution. The prover checks every bound again, so a mistake here makes a proof slow
//! or makes it fail.

use crate::algebra::{Poly, Ring, over};
use crate::support::Support;
use crate::{DataId, FactId, Proof, Result, Term, TermId, TermTable, Theorem};
use num_bigint::BigInt;
use num_traits::Zero;
use std::collections::{BTreeMap, BTreeSet, HashMap};

pub use crate::extent::{Extent, log2, log2_sum};

/// A packed variable at least doubles the length of numbers, so more than this never pay.
const MOST_PACKED: usize = 24;

/// What a prover's deciders can do, and what they cost in the back end's own unit.
pub trait Costs {
    /// Where it can pack some variables and not others: the cost of the sparse normaliser from
    /// which it is worth trying each variable at each turn.
    const SEARCHED_COST: Option<f64>;
    /// Whether it packs over the integers, and so must be given the multiple of the characteristic.
    const NEEDS_QUOTIENT: bool;
    /// The cost from which it is worth counting an equation's monomials, and not just bounding them.
    const COUNTED_COST: f64 = f64::INFINITY;

    /// `log2` of the bound that the prover finds for the sum of a polynomial's magnitudes, if that
    /// depends on how it is written.
    fn norm(&self, _: DataId) -> Option<f64> {
        None
    }

    /// The variable along which polynomials are written in packed runs.
    fn run_variable(&self) -> usize {
        0
    }

    /// The bits that a packed coefficient takes, given `log2` of the equation's norm.
    fn width(&self, norm: f64) -> f64;

    fn sparse(&self, work: &Workload) -> f64;

    fn packed(&self, work: &Workload, packing: &Packing) -> f64;
}

/// The operations of one equation. Each distinct subterm counts once.
pub struct Workload {
    /// The difference of its sides.
    pub whole: Extent,
    pub sums: Vec<[Extent; 2]>,
    pub products: Vec<[Extent; 2]>,
    /// The two halves of each power.
    pub powers: Vec<[Extent; 2]>,
    pub data: Vec<Extent>,
}

/// Powers of two for some variables.
#[derive(Clone, Debug)]
pub struct Packing {
    /// The bits of one coefficient.
    pub width: f64,
    /// Ascending variables, each with the bits that it shifts by.
    pub shifts: Vec<(usize, f64)>,
}

impl Packing {
    fn new(whole: &Extent, width: f64, variables: &BTreeSet<usize>) -> Self {
        let (mut shift, mut shifts) = (width, Vec::new());
        for &variable in variables {
            shifts.push((variable, shift));
            shift *= whole.degree(variable) + 1.0;
        }
        Self { width, shifts }
    }

    pub fn packs(&self, variable: usize) -> bool {
        self.shifts.iter().any(|&(packed, _)| packed == variable)
    }

    /// The bits by which a polynomial's highest term is shifted.
    pub fn shift(&self, extent: &Extent) -> f64 {
        let shifts = self.shifts.iter();
        shifts.map(|&(v, shift)| extent.degree(v) * shift).sum()
    }
}

/// How to decide one equation.
#[derive(Clone, Debug)]
pub struct Decider {
    pub cost: f64,
    /// `log2` of the equation's norm.
    pub norm: f64,
    /// `None` for the sparse normaliser.
    pub packing: Option<Packing>,
    /// If it is needed and not zero: over the integers, the sides differ by this times the
    /// characteristic.
    pub quotient: Option<Poly>,
}

impl Decider {
    /// The variables that it packs.
    pub fn packed(&self) -> impl Iterator<Item = usize> {
        (self.packing.iter()).flat_map(|packing| packing.shifts.iter().map(|&(v, _)| v))
    }
}

/// The cheapest decider for each equation that the theorem's statements rest on.
pub fn choose<C: Costs>(theorem: &Theorem, costs: &C) -> BTreeMap<FactId, Decider> {
    let (names, width) = (theorem.variables.clone(), theorem.variables.len());
    let integers = Ring::free(names, width, BigInt::ZERO, theorem.limits);
    let (mut data, mut deciders) = (HashMap::new(), BTreeMap::new());
    for (fact, _) in theorem.needed() {
        if !matches!(theorem.facts[fact.0].proof, Proof::Decide(_)) {
            continue;
        }
        let roots = theorem.decided_terms(fact);
        let (mut work, mut decider) = estimate(theorem, roots.split_at(2), costs, &mut data);
        if C::NEEDS_QUOTIENT && decider.packing.is_some() && !theorem.modulus.is_zero() {
            match quotient(theorem, &roots, &integers) {
                Ok(quotient) if quotient.is_empty() => {}
                Ok(quotient) => {
                    work.data.push(Extent::of_polynomial(&quotient));
                    work.whole = work.whole.plus(&work.data[work.data.len() - 1]);
                    decider = cheapest(&work, costs);
                    decider.quotient = decider.packing.as_ref().map(|_| quotient);
                }
                // Past a limit. The normaliser reduces as it goes, so it needs no quotient.
                Err(_) => (decider.cost, decider.packing) = (costs.sparse(&work), None),
            }
        }
        deciders.insert(fact, decider);
    }
    deciders
}

/// The cheapest decider for a sum of terms, such as a link of a goal's chain.
pub fn for_sum<C: Costs>(theorem: &Theorem, summands: &[TermId], costs: &C) -> Decider {
    estimate(theorem, (summands, &[]), costs, &mut HashMap::new()).1
}

/// Some summands, then `k`, `p` and `q` for each further one `k * (p - q)`.
type Sum<'a> = (&'a [TermId], &'a [TermId]);

/// `measured` keeps the extent of each polynomial for other equations.
fn estimate<C: Costs>(
    theorem: &Theorem,
    sum: Sum,
    costs: &C,
    measured: &mut HashMap<DataId, Extent>,
) -> (Workload, Decider) {
    let mut data = |id: DataId| {
        let measure = || {
            let mut extent = Extent::of_polynomial(&theorem.terms[id].polynomial);
            (extent.data, extent.norm) = (Some(id), costs.norm(id).unwrap_or(extent.norm));
            extent
        };
        measured.entry(id).or_insert_with(measure).clone()
    };
    let mut work = workload(&theorem.terms, sum, None, &mut data);
    let mut decider = cheapest(&work, costs);
    if let bits @ Some(_) = Support::bits(&work.whole.degrees)
        && decider.cost > C::COUNTED_COST
    {
        work = workload(&theorem.terms, sum, bits, &mut data);
        decider = cheapest(&work, costs);
    }
    (work, decider)
}

/// The work of expanding a sum. With the `bits` for an exponent, it counts monomials.
fn workload(
    terms: &TermTable,
    (summands, multiples): Sum,
    bits: Option<usize>,
    mut data: impl FnMut(DataId) -> Extent,
) -> Workload {
    let (mut sums, mut products, mut powers, mut read) = (vec![], vec![], vec![], vec![]);
    let mut of: HashMap<TermId, Extent> = HashMap::new();
    for id in terms.subterms([summands, multiples].concat()) {
        let mut extent = Extent::of(&terms[id], |operand| &of[operand], &mut data);
        if let (Some(bits), Some(data)) = (bits, terms.as_data(id)) {
            let monomials = terms[data].polynomial.terms().map(|term| term.1);
            extent.support = Some(Support::of(bits, monomials));
        } else if let (Some(bits), true) = (bits, terms[id].operands().is_empty()) {
            let monomial = Vec::from_iter(extent.degrees.iter().map(|&degree| degree as u64));
            extent.support = Some(Support::of(bits, [&monomial[..]].into_iter()));
        }
        let pair = |a, b| [a, b].map(|operand| of[&operand].clone());
        match terms[id] {
            Term::Add(a, b) | Term::Sub(a, b) => sums.push(pair(a, b)),
            Term::Mul(a, b) | Term::Div(a, b) => products.push(pair(a, b)),
            Term::Pow(a, n @ 2..) => powers.push([n / 2, n - n / 2].map(|n| of[&a].power(n))),
            Term::Data(_) => read.push(extent.clone()),
            Term::Natural(_) | Term::Variable(_) | Term::Neg(_) | Term::Pow(..) => {}
        }
        of.insert(id, extent);
    }
    let first = of[&summands[0]].clone();
    let mut whole = (summands[1..].iter()).fold(first, |sum, each| sum.plus(&of[each]));
    for [k, p, q] in multiples.as_chunks().0 {
        let factors = [of[k].clone(), of[p].plus(&of[q])];
        whole = whole.plus(&factors[0].times(&factors[1]));
        products.push(factors);
    }
    Workload {
        whole,
        sums,
        products,
        powers,
        data: read,
    }
}

fn cheapest<C: Costs>(work: &Workload, costs: &C) -> Decider {
    let (whole, width) = (&work.whole, costs.width(work.whole.norm));
    let mut best = Decider {
        cost: costs.sparse(work),
        norm: whole.norm,
        packing: None,
        quotient: None,
    };
    let is_searched = C::SEARCHED_COST.is_some_and(|searched| best.cost > searched);
    let mut consider = |variables: &BTreeSet<usize>| {
        let packing = Packing::new(whole, width, variables);
        let cost = costs.packed(work, &packing);
        if cost < best.cost {
            (best.cost, best.packing) = (cost, Some(packing));
        }
        cost
    };
    let present = (0..whole.degrees.len()).filter(|&v| whole.degree(v) > 0.0);
    if C::SEARCHED_COST.is_none() {
        consider(&present.collect());
        return best;
    }
    // A variable of huge degree cannot be packed, but need not keep the others from it.
    let mut candidates: Vec<usize> = present.filter(|&v| whole.degree(v) * width < 1e9).collect();
    let along_runs = |v| !work.data.is_empty() && v == costs.run_variable();
    let by_degree = |u, v| whole.degree(v).total_cmp(&whole.degree(u));
    candidates.sort_by(|&u, &v| along_runs(v).cmp(&along_runs(u)).then(by_degree(u, v)));
    candidates.truncate(MOST_PACKED);
    let tried = if is_searched { MOST_PACKED } else { 1 };
    let mut chosen = BTreeSet::new();
    while let Some((_, at)) = (candidates.iter().take(tried).enumerate())
        .map(|(at, &variable)| (consider(&(&chosen | &[variable].into())), at))
        .min_by(|a, b| a.0.total_cmp(&b.0))
    {
        chosen.insert(candidates.remove(at));
    }
    best
}

fn quotient(theorem: &Theorem, roots: &[TermId], integers: &Ring) -> Result<Poly> {
    let value = |id: &TermId| theorem.terms.polynomial(*id, integers);
    let difference = |a, b| -> Result<Poly> { Ok(value(a)?.add(&value(b)?.neg())) };
    let mut rest = difference(&roots[0], &roots[1])?;
    for [k, p, q] in roots[2..].as_chunks().0 {
        rest = rest.add(&integers.raw_product(&value(k)?, &difference(q, p)?)?);
    }
    Ok(over(&rest, &theorem.modulus.clone().into()))
}
