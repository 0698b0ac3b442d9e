//! Polynomials as values of the library's `Poly`: packed runs of coefficients in one variable,
//! joined by balanced trees.

use crate::code::{Code, Source};
use crate::numeral::{self, LITERAL_BITS, small};
use num_bigint::{BigInt, BigUint};
use num_traits::Signed;
use polycert_plan::decider::{log2, log2_sum};
use polycert_plan::{Data, Monomial, Theorem};
use std::collections::HashSet;

/// A run goes on through this many zero coefficients, which cost less than starting another.
const LONGEST_GAP: u64 = 64;
const LONGEST_GAP_BITS: u64 = 2048;

/// A polynomial is listed if it has at most this many coefficients and exponents.
const LONGEST_LISTING: usize = 100;

/// A polynomial as Lean gets it.
pub struct Layout {
    pub code: Code,
    /// `log2` of the library's `Poly.norm` of it.
    pub norm: f64,
    /// How many runs it has: none if it is a [table](crate::tables).
    pub runs: usize,
    /// How many coefficients they hold, zeros included.
    pub length: u64,
}

/// The variable that runs go along: the one that leaves the fewest of them. Only the data of the
/// statement has a say, if there is any, so that it reads the same in both forms of the proof.
pub fn run_variable(theorem: &Theorem) -> usize {
    if theorem.variables.len() < 2 {
        return 0;
    }
    let all = theorem.terms.polynomials();
    let any_named = all.iter().any(|data| data.name.is_some());
    let runs = |&variable: &usize| -> usize {
        let rest = |data: &Data| {
            let terms = data.polynomial.terms();
            HashSet::<_>::from_iter(terms.map(|(_, e)| (&e[..variable], &e[variable + 1..]))).len()
        };
        let deciding = all.iter().filter(|data| data.name.is_some() == any_named);
        deciding.map(rest).sum()
    };
    (0..theorem.variables.len()).min_by_key(runs).unwrap_or(0)
}

/// Digits of equal width that hold a list of coefficients.
pub struct Packed {
    pub width: u64,
    pub count: u64,
    pub digits: BigUint,
}

impl Packed {
    /// Packs `count` coefficients, of which those listed by place are nonzero. With `signed`,
    /// each digit is its coefficient plus half the base.
    pub fn new<'a>(
        coefficients: impl Iterator<Item = (u64, &'a BigInt)> + Clone,
        count: u64,
        signed: bool,
    ) -> Self {
        let bits = coefficients
            .clone()
            .map(|(_, c)| c.bits())
            .max()
            .unwrap_or(0);
        // Whole hexadecimal digits, so that a reader can find each coefficient.
        let width = (bits + u64::from(signed)).next_multiple_of(4).max(4);
        let offset = BigInt::from(u8::from(signed)) << (width - 1);
        let size = (width / 4) as usize;
        let nibbles = |digit: &BigInt| {
            let mut nibbles = digit.magnitude().to_radix_le(16);
            nibbles.resize(size, 0);
            nibbles
        };
        let mut all = nibbles(&offset).repeat(count as usize);
        for (place, coefficient) in coefficients {
            all[place as usize * size..][..size]
                .copy_from_slice(&nibbles(&(coefficient + &offset)));
        }
        let digits = BigUint::from_radix_le(&all, 16).unwrap_or_default();
        Self {
            width,
            count,
            digits,
        }
    }

    /// The width, the count and the digits.
    pub fn arguments(&self) -> [Code; 3] {
        let digits = numeral::hexadecimal(&self.digits);
        [small(self.width), small(self.count), digits]
    }

    pub fn layout(&self, variable: usize, signed: bool) -> Layout {
        let head = if signed { ".signed" } else { ".block" };
        Layout {
            code: Code::call(head, [small(variable)].into_iter().chain(self.arguments())),
            norm: (self.count as f64).log2() + (self.width + u64::from(signed)) as f64,
            runs: 1 + usize::from(signed),
            length: self.count,
        }
    }
}

impl Layout {
    /// Lays out a polynomial; the parts of a large one become definitions in `source`.
    pub fn new(source: &mut Source, data: &Data, run_variable: usize) -> Self {
        let terms = data.monomials();
        let Some((_, exponents)) = terms.first() else {
            return Self::constant(&BigInt::ZERO);
        };
        // The last variable weighs most in the normaliser's keys, so this order needs least sorting.
        let mut order: Vec<usize> = (0..exponents.len())
            .rev()
            .filter(|&v| v != run_variable)
            .collect();
        order.extend((run_variable < exponents.len()).then_some(run_variable));
        let mut terms: Vec<&Monomial> = terms.iter().collect();
        terms
            .sort_by(|(_, a), (_, b)| order.iter().map(|&v| a[v]).cmp(order.iter().map(|&v| b[v])));
        Self::nest(source, &terms, &order)
    }

    /// A polynomial that the user may read, as the list of its terms, if it is that short.
    pub fn listed(data: &Data) -> Option<Self> {
        let f = &data.polynomial;
        if f.len() * (f.width() + 1) > LONGEST_LISTING || f.bits() > LITERAL_BITS {
            return None;
        }
        let terms = f.terms().map(|(c, e)| Code::new(format!("({c}, {e:?})")));
        Some(Self {
            code: Code::call(".ofTerms", [Code::list("[]", terms)]),
            norm: log2(&f.terms().map(|(c, _)| c.magnitude()).sum()),
            runs: f.len().max(1),
            length: f.len() as u64,
        })
    }

    fn constant(value: &BigInt) -> Self {
        let mut code = Code::call(".num", [numeral::raw(value.magnitude())]);
        if value.is_negative() {
            code = Code::call(".neg", [code]);
        }
        Self {
            code,
            norm: log2(value.magnitude()),
            runs: 1,
            length: 1,
        }
    }

    /// Lays out terms that ascend in the variables `order` and agree in all others.
    fn nest(source: &mut Source, terms: &[&Monomial], order: &[usize]) -> Self {
        let absent = order
            .iter()
            .take_while(|&&v| terms.iter().all(|(_, e)| e[v] == 0));
        let Some((&variable, inner)) = order[absent.count()..].split_first() else {
            return Self::constant(&terms[0].0);
        };
        let parts = if inner.is_empty() {
            Self::runs(terms, variable)
        } else {
            let groups = terms.chunk_by(|a, b| a.1[variable] == b.1[variable]);
            groups
                .map(|group| (group[0].1[variable], Self::nest(source, group, inner)))
                .collect()
        };
        let (lowest, mut layout) = Self::join(source, parts, variable);
        if lowest > 0 {
            layout.code = Code::call(".shift", [small(variable), small(lowest), layout.code]);
        }
        layout
    }

    /// Cuts terms into runs, each with its lowest exponent.
    fn runs(mut terms: &[&Monomial], variable: usize) -> Vec<(u64, Self)> {
        let mut runs = Vec::new();
        while let Some((first, exponents)) = terms.first() {
            // Starting at the constant term, if it is near, saves a shift.
            let lowest = exponents[variable];
            let near = runs.is_empty() && terms.len() > 1 && lowest <= 4 && first.bits() <= 64;
            let start = if near { 0 } else { lowest };
            let (mut last, mut bits) = (lowest, first.bits());
            let joins = |(coefficient, exponents): &&Monomial| {
                let (exponent, width) = (exponents[variable], bits.max(coefficient.bits()) + 4);
                let gap = exponent - last - 1;
                let fits = gap <= LONGEST_GAP
                    && gap * width <= LONGEST_GAP_BITS
                    && (exponent - start + 1) * width <= LITERAL_BITS;
                if fits {
                    (last, bits) = (exponent, width - 4);
                }
                fits
            };
            let taken = 1 + terms[1..].iter().copied().take_while(joins).count();
            let (run, rest) = terms.split_at(taken);
            runs.push(if taken == 1 {
                (lowest, Self::constant(first))
            } else {
                let signed = run.iter().any(|(coefficient, _)| coefficient.is_negative());
                let places = run.iter().map(|(c, e)| (e[variable] - start, c));
                (
                    start,
                    Packed::new(places, last - start + 1, signed).layout(variable, signed),
                )
            });
            terms = rest;
        }
        runs
    }

    /// Adds up parts that are each to be multiplied by a power of the variable, and gives the
    /// power that the sum is to be multiplied by.
    fn join(source: &mut Source, mut parts: Vec<(u64, Self)>, variable: usize) -> (u64, Self) {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let (above, high) = Self::join(source, parts.split_off(parts.len() / 2), variable);
        let (below, low) = Self::join(source, parts, variable);
        let low_line = low.code.on_new_line();
        let arguments = [small(variable), small(above - below), high.code, low_line];
        let joined = Self {
            code: source.shorten("p", "Poly", Code::call(".join", arguments)),
            norm: log2_sum(high.norm, low.norm),
            runs: high.runs + low.runs,
            length: high.length + low.length,
        };
        (below, joined)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(terms: &[(i64, &[u64])], run_variable: usize) -> String {
        let data = Data::new(None, terms.first().map_or(0, |term| term.1.len()), terms);
        let text = Layout::new(&mut Source::default(), &data, run_variable)
            .code
            .text;
        text.replace("nat_lit ", "")
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    }

    #[test]
    fn hexadecimal_digits_are_the_coefficients() {
        assert_eq!(
            text(&[(5, &[2]), (255, &[0])], 0),
            "(.block (0) (8) (3) (0x500ff))"
        );
        assert_eq!(
            text(&[(1, &[2]), (-7, &[0])], 0),
            "(.signed (0) (4) (3) (0x981))"
        );
    }

    #[test]
    fn far_terms_are_joined() {
        assert_eq!(
            text(&[(-1, &[u64::MAX]), (2, &[7])], 0),
            "(.shift (0) (7) (.join (0) (18446744073709551608) (.neg (.num (1))) (.num (2))))"
        );
    }

    #[test]
    fn runs_follow_the_chosen_variable() {
        assert_eq!(
            text(&[(1, &[1, 3]), (2, &[0, 3]), (3, &[0, 0])], 0),
            "(.join (1) (3) (.block (0) (4) (2) (0x12)) (.num (3)))"
        );
        assert_eq!(text(&[(4, &[])], 0), "(.num (4))");
        assert_eq!(text(&[], 0), "(.num (0))");
    }
}
