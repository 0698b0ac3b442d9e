//! Chooses how the kernel decides an equation: which variables it packs, and how wide.
//!
//! The kernel checks every bound again, so a mistake here makes a proof slow or makes it fail.

use crate::code::Code;
use crate::layout::Layout;
use crate::numeral::{log2, log2_sum, small};
use num_bigint::BigUint;
use polycert_plan::{Term, TermId, Theorem};
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

/// Milliseconds for one term to pass through one stage of the normaliser.
const TERM_COST: f64 = 0.2;
/// Milliseconds for one product of 32-bit words.
const WORD_PRODUCT_COST: f64 = 2.5e-6;
/// The kernel keeps each word of each intermediate number. This charges for the memory, at the
/// rate at which its ordinary steps use memory.
const WORD_COST: f64 = 2e-4;
/// Where the library's product starts to split its factors.
const KARATSUBA_WORDS: f64 = 4096.0;
/// A packed variable at least doubles the length of numbers, so more than this never pay.
const MOST_PACKED: usize = 24;
/// From this many terms, the keys of data are counted and not bounded by its degrees.
const COUNTED_TERMS: usize = 32;
/// Above this many milliseconds, it is worth trying each variable at each turn.
const SEARCHED_COST: f64 = 300.0;

/// Bounds on a polynomial, in floating point so that they cannot overflow.
#[derive(Clone)]
struct Shape {
    /// For each variable that occurs, by its place in the theorem.
    degrees: Vec<f64>,
    total_degree: f64,
    terms: f64,
    /// `log2` of the library's `Poly.norm`.
    norm: f64,
    /// For data in several variables, whose terms may fill little of any box.
    support: Option<Rc<Support>>,
}

/// The monomials of a polynomial, and how many keys they have for each set of packed variables.
struct Support {
    monomials: Vec<Vec<u64>>,
    keys: RefCell<HashMap<Vec<usize>, f64>>,
}

impl Support {
    fn keys(&self, packed: Vec<usize>) -> f64 {
        let count = |packed: &Vec<usize>| {
            let key = |monomial: &Vec<u64>| {
                let mut key = monomial.clone();
                packed.iter().for_each(|&variable| key[variable] = 0);
                key
            };
            self.monomials.iter().map(key).collect::<HashSet<_>>().len() as f64
        };
        *self
            .keys
            .borrow_mut()
            .entry(packed)
            .or_insert_with_key(count)
    }
}

impl Shape {
    fn constant(norm: f64) -> Self {
        Self {
            degrees: Vec::new(),
            total_degree: 0.0,
            terms: 1.0,
            norm,
            support: None,
        }
    }

    fn degree(&self, variable: usize) -> f64 {
        self.degrees.get(variable).copied().unwrap_or(0.0)
    }

    fn combine(&self, other: &Self, degree: fn(f64, f64) -> f64, terms: f64, norm: f64) -> Self {
        let variables = 0..self.degrees.len().max(other.degrees.len());
        let mut shape = Self {
            degrees: variables
                .map(|v| degree(self.degree(v), other.degree(v)))
                .collect(),
            total_degree: degree(self.total_degree, other.total_degree),
            terms,
            norm,
            support: None,
        };
        shape.terms = shape.keys(&[]);
        shape
    }

    fn plus(&self, other: &Self) -> Self {
        self.combine(
            other,
            f64::max,
            self.terms + other.terms,
            log2_sum(self.norm, other.norm),
        )
    }

    fn times(&self, other: &Self) -> Self {
        self.combine(
            other,
            |a, b| a + b,
            self.terms * other.terms,
            self.norm + other.norm,
        )
    }

    fn power(&self, n: u64) -> Self {
        if n == 0 {
            return Self::constant(0.0);
        }
        let n = n as f64;
        let mut shape = Self {
            degrees: self.degrees.iter().map(|degree| degree * n).collect(),
            total_degree: self.total_degree * n,
            terms: multisets(n, self.terms - 1.0),
            norm: self.norm * n,
            support: None,
        };
        shape.terms = shape.keys(&[]);
        shape
    }

    /// How many terms are left when these variables are packed.
    fn keys(&self, packed: &[(usize, f64)]) -> f64 {
        if let Some(support) = &self.support {
            return support.keys(packed.iter().map(|&(v, _)| v).collect());
        }
        let (mut count, mut in_box) = (0.0, 1.0);
        for (variable, &degree) in self.degrees.iter().enumerate() {
            if degree > 0.0 && packed.iter().all(|&(v, _)| v != variable) {
                (count, in_box) = (count + 1.0, in_box * (degree + 1.0));
            }
        }
        self.terms
            .min(in_box)
            .min(multisets(self.total_degree, count))
    }

    /// The length in words of a coefficient, given the bits that each packed variable shifts by.
    fn words(&self, packed: &[(usize, f64)], bits: f64) -> f64 {
        let shifts = packed.iter().map(|&(v, shift)| self.degree(v) * shift);
        (bits + if self.terms > 1.0 { shifts.sum() } else { 0.0 }) / 32.0
    }
}

/// `(a + b)! / (a! b!)`, roughly if it is huge.
fn multisets(a: f64, b: f64) -> f64 {
    let factors = 1..=a.min(b).min(64.0) as u32;
    factors.map(|i| a.max(b) / f64::from(i) + 1.0).product()
}

fn product_cost(a: f64, b: f64) -> f64 {
    let splits = (a.min(b) / KARATSUBA_WORDS).max(1.0).log2();
    a * b * 0.75_f64.powf(splits) * WORD_PRODUCT_COST
        + (a + b) * 1.5_f64.powf(splits) * 6.0 * WORD_COST
}

/// What the normaliser has to do for one equation.
#[derive(Default)]
struct Work {
    sums: Vec<Shape>,
    products: Vec<[Shape; 2]>,
    /// Each with its number of runs and its length.
    data: Vec<(Shape, f64, f64)>,
}

/// Chooses deciders for the equations of one theorem.
pub struct Deciders<'a> {
    theorem: &'a Theorem,
    run_variable: usize,
    data: HashMap<usize, (Shape, f64, f64)>,
}

impl<'a> Deciders<'a> {
    pub fn new(theorem: &'a Theorem, run_variable: usize) -> Self {
        Self {
            theorem,
            run_variable,
            data: HashMap::new(),
        }
    }

    /// Notes how a polynomial of the theorem is laid out.
    pub fn add_data(&mut self, index: usize, layout: &Layout) {
        let terms = &self.theorem.data[index].terms;
        let mut shape = Shape::constant(layout.norm);
        shape.terms = terms.len().max(1) as f64;
        shape.degrees = vec![0.0; self.theorem.variables.len()];
        for (_, exponents) in terms {
            for (degree, &exponent) in shape.degrees.iter_mut().zip(exponents) {
                *degree = degree.max(exponent as f64);
            }
            shape.total_degree = shape
                .total_degree
                .max(exponents.iter().map(|&e| e as f64).sum());
        }
        if shape.degrees.len() > 1 && terms.len() >= COUNTED_TERMS {
            let monomials = terms.iter().map(|(_, monomial)| monomial.clone()).collect();
            let keys = RefCell::default();
            shape.support = Some(Rc::new(Support { monomials, keys }));
        }
        self.data
            .insert(index, (shape, layout.runs as f64, layout.length as f64));
    }

    /// The decider for `a = b + Σ k * (p - q)`, where `using` lists each `[k, p, q]`. Its cost is
    /// that of running it.
    pub fn choose(&self, sides: [TermId; 2], using: &[[TermId; 3]]) -> Code {
        let mut work = Work::default();
        let shapes = self.shapes(sides.iter().chain(using.as_flattened()), &mut work);
        let mut whole = shapes[&sides[0]].plus(&shapes[&sides[1]]);
        for [k, p, q] in using {
            let factors = [shapes[k].clone(), shapes[p].plus(&shapes[q])];
            whole = whole.plus(&factors[0].times(&factors[1]));
            work.products.push(factors);
        }

        let modulus = &self.theorem.modulus;
        let sparse_bits = match modulus.bits() {
            0 => whole.norm.max(1.0),
            bits => bits as f64,
        };
        let mut best = Code {
            cost: self.cost(&work, &whole, &[], sparse_bits),
            ..Code::new("sparse")
        };
        let (width, offset) = widths(whole.norm, modulus);
        let mut candidates: Vec<usize> = (0..whole.degrees.len())
            .filter(|&v| whole.degree(v) > 0.0)
            .collect();
        // A variable of huge degree cannot be packed, but need not keep the others from it.
        candidates.retain(|&v| whole.degree(v) * width < 1e9);
        candidates.sort_by(|&u, &v| {
            let along_runs = |v| !work.data.is_empty() && v == self.run_variable;
            along_runs(v)
                .cmp(&along_runs(u))
                .then(whole.degree(v).total_cmp(&whole.degree(u)))
        });
        candidates.truncate(MOST_PACKED);
        let tried = if best.cost > SEARCHED_COST {
            MOST_PACKED
        } else {
            1
        };
        let mut chosen = BTreeSet::new();
        let cost_with = |chosen: &BTreeSet<usize>, variable: usize| {
            let (mut shift, mut packed) = (width, Vec::new());
            for variable in chosen | &BTreeSet::from([variable]) {
                packed.push((variable, shift));
                shift *= whole.degree(variable) + 1.0;
            }
            self.cost(&work, &whole, &packed, width)
        };
        while let Some((cost, at)) = (candidates.iter().take(tried).enumerate())
            .map(|(at, &variable)| (cost_with(&chosen, variable), at))
            .min_by(|a, b| a.0.total_cmp(&b.0))
        {
            chosen.insert(candidates.remove(at));
            if cost < best.cost {
                let set: BigUint = chosen.iter().map(|&v| BigUint::from(1_u8) << v).sum();
                best = Code {
                    cost,
                    ..Code::call("packed", [small(set), small(width), small(offset)])
                };
            }
        }
        // An estimate can be wildly high, as for a power that collapses modulo a prime.
        best.cost = best.cost.min(1e5);
        best
    }

    fn shapes<'t>(
        &self,
        roots: impl Iterator<Item = &'t TermId>,
        work: &mut Work,
    ) -> HashMap<TermId, Shape> {
        let mut shapes: HashMap<TermId, Shape> = HashMap::new();
        for id in crate::terms::subterms(self.theorem, roots.copied()) {
            let shape = match &self.theorem.terms[id.0] {
                Term::Natural(n) => Shape::constant(log2(n)),
                &Term::Variable(variable) => {
                    let degrees = (0..=variable).map(|v| f64::from(v == variable)).collect();
                    Shape {
                        degrees,
                        total_degree: 1.0,
                        ..Shape::constant(0.0)
                    }
                }
                Term::Data(data) => {
                    work.data.push(self.data[&data.0].clone());
                    self.data[&data.0].0.clone()
                }
                Term::Neg(a) | Term::Div(a, _) => shapes[a].clone(),
                Term::Add(a, b) | Term::Sub(a, b) => {
                    let smaller = if shapes[a].terms < shapes[b].terms {
                        a
                    } else {
                        b
                    };
                    work.sums.push(shapes[smaller].clone());
                    shapes[a].plus(&shapes[b])
                }
                Term::Mul(a, b) => {
                    work.products.push([shapes[a].clone(), shapes[b].clone()]);
                    shapes[a].times(&shapes[b])
                }
                &Term::Pow(base, n) => {
                    let base = &shapes[&base];
                    if n > 1 && base.terms > 1.0 {
                        work.products
                            .push([base.power(n / 2), base.power(n - n / 2)]);
                    }
                    base.power(n)
                }
            };
            shapes.insert(id, shape);
        }
        shapes
    }

    fn cost(&self, work: &Work, whole: &Shape, packed: &[(usize, f64)], bits: f64) -> f64 {
        let stages = |terms: f64| 2.0 + terms.log2().min(8.0);
        let pass = |shape: &Shape| {
            shape.keys(packed) * (TERM_COST + shape.words(packed, bits) * 2.0 * WORD_COST)
        };
        let sums: f64 = work.sums.iter().map(|shape| 3.0 * pass(shape)).sum();
        let product = |[a, b]: &[Shape; 2]| {
            let keys = [a.keys(packed), b.keys(packed)];
            let each = TERM_COST * stages(keys[0].min(keys[1]));
            pass(a)
                + pass(b)
                + keys[0]
                    * keys[1]
                    * (each + product_cost(a.words(packed, bits), b.words(packed, bits)))
        };
        let whole_runs = packed.iter().any(|&(v, _)| v == self.run_variable);
        let data = |(shape, runs, length): &(Shape, f64, f64)| {
            let reading = if whole_runs {
                runs * 8.0
            } else {
                length * stages(*runs)
            };
            reading * TERM_COST + pass(shape) * stages(*runs)
        };
        // Each packed variable takes a pass for its degree; the last test sees numbers at full length.
        let nodes = (work.sums.len() + work.products.len() + 4) as f64;
        let bounds = packed.len() as f64 * nodes * TERM_COST / 2.0;
        let last = 3.0
            * pass(&Shape {
                terms: whole.terms.max(2.0),
                ..whole.clone()
            });
        sums + work.products.iter().map(product).sum::<f64>()
            + work.data.iter().map(data).sum::<f64>()
            + bounds
            + last
    }
}

/// The `k` and `t` at which `Poly.packedZero` succeeds on a multiple of `modulus`, given `log2`
/// of its norm.
fn widths(norm: f64, modulus: &BigUint) -> (f64, f64) {
    // The margin covers rounding in `norm`.
    let bits = (norm.max(0.0) + 0.01).ceil();
    let modulus_bits = modulus.bits() as f64;
    let offset = if modulus_bits == 0.0 {
        0.0
    } else {
        (bits - modulus_bits + 1.0).max(0.0)
    };
    // Equal widths let neighbouring equations share their masks.
    let width = ((bits.max(offset + modulus_bits) + 1.0) / 4.0).ceil() * 4.0;
    (width, offset)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn widths_meet_the_conditions_of_the_library() {
        let edges = || {
            (0..70)
                .flat_map(|bits| [(1_u128 << bits) - 1, 1 << bits])
                .map(BigUint::from)
        };
        for (norm, modulus) in edges().flat_map(|norm| edges().map(move |m| (norm.clone(), m))) {
            let (k, t) = widths(log2(&norm), &modulus);
            let offset = &modulus << t as u64;
            assert!(
                t < k && (&norm + &offset).bits() <= k as u64,
                "{norm} {modulus}"
            );
            assert!(norm < offset || modulus.bits() == 0, "{norm} {modulus}");
        }
    }
}
