//! What Lean's kernel takes to decide an equation, in milliseconds of its WebAssembly build.

use crate::code::Code;
use crate::layout::Layout;
use crate::numeral::small;
use num_bigint::BigUint;
use polycert_plan::decider::{Costs, Decider, Extent, Packing, Workload};
use polycert_plan::divisibility::{Greatest, Image};
use polycert_plan::{DataId, Theorem};
use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

/// Milliseconds for one term to pass through one stage of the normaliser.
const TERM_COST: f64 = 0.12;
/// Milliseconds to read one term of a table.
const ENTRY_COST: f64 = 0.4;
/// Milliseconds for one product of 32-bit words.
const WORD_PRODUCT_COST: f64 = 2.5e-6;
/// The kernel keeps each word of each intermediate number. This charges for the memory, at the
/// rate at which its ordinary steps use memory.
const WORD_COST: f64 = 2e-4;
/// Where the library's product starts to split its factors.
const KARATSUBA_WORDS: f64 = 4096.0;
/// The library cuts a table into pieces of about this many terms.
const TABLE_TERMS: f64 = 36.0;
/// From this many terms, the keys of data are counted and not bounded by its degrees.
const COUNTED_TERMS: f64 = 32.0;
/// Milliseconds for a product of two terms in the sparse test of an image.
const TERM_PRODUCT_COST: f64 = 1.0;
/// The library's `Poly.raise` computes powers of numerals up to this exponent.
const HIGHEST_FOLDED: u64 = 4096;

fn product_cost(a: f64, b: f64) -> f64 {
    let splits = (a.min(b) / KARATSUBA_WORDS).max(1.0).log2();
    a * b * 0.75_f64.powf(splits) * WORD_PRODUCT_COST
        + (a + b) * 1.5_f64.powf(splits) * 6.0 * WORD_COST
}

/// The costs for the equations of one theorem.
pub struct Kernel<'a> {
    theorem: &'a Theorem,
    run_variable: usize,
    layouts: &'a HashMap<DataId, Layout>,
    /// How many keys a polynomial has for each set of packed variables.
    keys: RefCell<HashMap<(DataId, Vec<usize>), f64>>,
}

impl<'a> Kernel<'a> {
    pub fn new(
        theorem: &'a Theorem,
        run_variable: usize,
        layouts: &'a HashMap<DataId, Layout>,
    ) -> Self {
        Self {
            theorem,
            run_variable,
            layouts,
            keys: RefCell::default(),
        }
    }

    /// The library's decider, whose cost is that of running it.
    pub fn code(&self, decider: &Decider) -> Code {
        let mut code = Code::new("sparse");
        if decider.packing.is_some() {
            let set: BigUint = decider.packed().map(|v| BigUint::from(1_u8) << v).sum();
            let (width, offset) = widths(decider.norm, &self.theorem.modulus);
            code = Code::call("packed", [small(set), small(width), small(offset)]);
        }
        // An estimate can be wildly high, as for a power that collapses modulo a prime.
        code.cost = decider.cost.min(1e5);
        code
    }

    /// How many terms are left when some variables are packed.
    fn keys(&self, extent: &Extent, packing: &Packing) -> f64 {
        // Data in several variables may fill little of any box.
        let is_counted = self.theorem.variables.len() > 1 && extent.terms >= COUNTED_TERMS;
        let Some(data) = extent.data.filter(|_| is_counted) else {
            return extent.terms_without(|variable| packing.packs(variable));
        };
        let count = |(_, packed): &(DataId, Vec<usize>)| {
            let key = |(_, exponents): (_, &[u64])| {
                let mut key = exponents.to_vec();
                packed.iter().for_each(|&variable| key[variable] = 0);
                key
            };
            let terms = self.theorem.terms[data].polynomial.terms();
            terms.map(key).collect::<HashSet<_>>().len() as f64
        };
        let packed = packing.shifts.iter().map(|&(v, _)| v).collect();
        let mut keys = self.keys.borrow_mut();
        *keys.entry((data, packed)).or_insert_with_key(count)
    }
}

impl Costs for Kernel<'_> {
    const SEARCHED_COST: Option<f64> = Some(300.0);
    const NEEDS_QUOTIENT: bool = false;
    const COUNTED_COST: f64 = 2000.0;

    fn norm(&self, data: DataId) -> Option<f64> {
        Some(self.layouts[&data].norm)
    }

    fn run_variable(&self) -> usize {
        self.run_variable
    }

    fn width(&self, norm: f64) -> f64 {
        widths(norm, &self.theorem.modulus).0
    }

    fn sparse(&self, work: &Workload) -> f64 {
        let width = match self.theorem.modulus.bits() {
            0 => work.whole.norm.max(1.0),
            bits => bits as f64,
        };
        let shifts = Vec::new();
        self.packed(work, &Packing { width, shifts })
    }

    fn packed(&self, work: &Workload, packing: &Packing) -> f64 {
        let stages = |terms: f64| 2.0 + terms.log2().min(8.0);
        let keys = |extent: &Extent| self.keys(extent, packing);
        let words = |extent: &Extent| {
            let shift = (extent.terms > 1.0).then(|| packing.shift(extent));
            (packing.width + shift.unwrap_or(0.0)) / 32.0
        };
        let pass = |extent: &Extent| keys(extent) * (TERM_COST + words(extent) * 2.0 * WORD_COST);
        let sum = |[a, b]: &[Extent; 2]| 3.0 * pass(if a.terms < b.terms { a } else { b });
        let product = |[a, b]: &[Extent; 2]| {
            let each = TERM_COST * stages(keys(a).min(keys(b))) + product_cost(words(a), words(b));
            pass(a) + pass(b) + keys(a) * keys(b) * each
        };
        let data = |extent: &Extent| {
            let layout = extent.data.map(|id| &self.layouts[&id]);
            let (runs, length) = layout.map_or((1.0, 0.0), |l| (l.runs as f64, l.length as f64));
            if runs == 0.0 {
                let rounds = (extent.terms / TABLE_TERMS).max(1.0).log2();
                return length * ENTRY_COST + pass(extent) * (2.0 + rounds / 2.0);
            }
            let reading = match packing.packs(self.run_variable) {
                true => runs * 8.0,
                false => length * stages(runs),
            };
            reading * TERM_COST + pass(extent) * stages(runs)
        };
        let powers = work.powers.iter().filter(|[half, _]| half.terms > 1.0);
        let products = work.products.iter().chain(powers);
        // Each packed variable takes a pass for its degree; the last test sees numbers at full length.
        let nodes = (work.sums.len() + products.clone().count() + 4) as f64;
        let bounds = packing.shifts.len() as f64 * nodes * TERM_COST / 2.0;
        let mut whole = work.whole.clone();
        whole.terms = whole.terms.max(2.0);
        let operations = work.sums.iter().map(sum).chain(products.map(product));
        operations.chain(work.data.iter().map(data)).sum::<f64>() + bounds + 3.0 * pass(&whole)
    }
}

/// A bit for each column that is left in an image, or none if the sparse decider is cheaper.
pub fn packed_columns(theorem: &Theorem, gcd: &Greatest, image: &Image) -> BigUint {
    let of = |id: DataId| &theorem.terms[id].polynomial;
    let cofactors = gcd.cofactors.map(of);
    let multipliers = [0, 1].map(|at| of(image.bezout.multipliers[at]));
    let degree = |c: usize| cofactors.iter().map(|f| f.degree(c)).max().unwrap_or(0);
    let t = image.extension.map(|(t, _)| t);
    let mut bits = (cofactors[0].bits().max(cofactors[1].bits()) + image.prime.bits() + 20) as f64;
    let (mut set, mut slots) = (BigUint::ZERO, 1.0);
    for (column, value) in image.point.iter().enumerate() {
        match value.filter(|_| Some(column) != t) {
            Some(_) if degree(column) > HIGHEST_FOLDED => return BigUint::ZERO,
            Some(value) => {
                bits += degree(column) as f64
                    * (of(value).bits() as f64 + (of(value).len().max(1) as f64).log2())
            }
            None => {
                set.set_bit(column as u64, true);
                let all = multipliers.into_iter().chain([of(image.bezout.quotient)]);
                slots *= 1.0 + all.map(|f| f.degree(column)).fold(degree(column), u64::max) as f64;
            }
        }
    }
    let pairs = |at: usize| (multipliers[at].len() * cofactors[at].len()) as f64;
    let sparse =
        (pairs(0) + pairs(1) + of(image.bezout.quotient).len() as f64 + 10.0) * TERM_PRODUCT_COST;
    match (slots * bits / 32.0).powi(2) * WORD_PRODUCT_COST < sparse {
        true => set,
        false => BigUint::ZERO,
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
    use polycert_plan::decider::log2;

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
