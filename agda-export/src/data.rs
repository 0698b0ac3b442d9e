//! Polynomials as values of the library's `Term`.
//!
//! Agda spends far longer on each literal and operator than on each digit, so all but the
//! smallest polynomials are packed into wide literals. `Polycert/Term.agda` gives their meaning.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use polycert_plan::{Data, Monomial, spell};

use crate::syntax::{LITERAL_DIGITS, natural};

/// Up to this many terms, a polynomial that the user will read is written as a plain sum.
const PLAIN_TERMS: usize = 64;

/// Unpacking a literal is quadratic in its length, which these two keep short.
const ROW_FIELDS: u64 = 1024;
const ROW_DIGITS: u64 = LITERAL_DIGITS as u64;

/// Up to this many zeros in a row cost less than starting a new row.
const ROW_GAP: u64 = 16;

/// Which decider a polynomial's form should suit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    /// A balanced tree of dense rows, which is cheap to evaluate at a huge point.
    Rows,
    /// Whatever is quickest to read and to multiply out.
    Shortest,
}

/// A definition costs Agda as much as this many characters of a literal.
pub(crate) const DEFINITION_COST: usize = 2000;

/// And the rest of a row as much as this many.
const ROW_COST: usize = 600;

/// What the polynomial costs Agda to read, in characters of a literal.
pub(crate) fn size(data: &Data) -> usize {
    let digits = |(coefficient, _)| digit_bound(coefficient) as usize + 1;
    ROW_COST + data.polynomial.terms().map(digits).sum::<usize>()
}

/// The polynomial as a `Term`, not bracketed.
pub(crate) fn print(data: &Data, encoding: Encoding) -> String {
    let terms = data.monomials();
    if terms.is_empty() {
        return "con 0".into();
    }
    if data.name.is_some() && terms.len() <= PLAIN_TERMS {
        let operators = [":- ", " :- ", " :+ ", " :* ", " :^ "];
        let numeral = |n: &_| format!("con {}", natural(n));
        return spell(&data.polynomial, operators, numeral, |v| format!("var {v}"));
    }
    if encoding == Encoding::Shortest && scattered_rows(&terms) > 0 {
        let write = |part: Scattered| format!("monomials {} {:#x}", part.format, part.packed);
        return balanced_sum(&Vec::from_iter(scattered(&terms).into_iter().map(write)));
    }
    let terms = sorted(&terms);
    let rows: Vec<_> = rows(&terms).collect();
    tree(&rows, &vec![0; terms[0].1.len()]).0
}

/// Ascending, with the last variable the most significant, as the decider's keys are.
fn sorted(terms: &[Monomial]) -> Vec<&Monomial> {
    let mut terms = Vec::from_iter(terms);
    terms.sort_by(|a, b| a.1.iter().rev().cmp(b.1.iter().rev()));
    terms
}

/// How many rows the terms make, if those are so short that `monomials` is the better form; else 0.
pub(crate) fn scattered_rows(terms: &[Monomial]) -> usize {
    let terms = sorted(terms);
    let count = rows(&terms).count();
    let is_scattered = terms.len() > 1 && 4 * count > terms.len() && widest(&terms) < ROW_DIGITS;
    if is_scattered { count } else { 0 }
}

fn digit_bound(number: &BigInt) -> u64 {
    number.bits() * 31 / 100 + 1
}

fn widest(terms: &[&Monomial]) -> u64 {
    let widths = terms.iter().map(|term| digit_bound(&term.0));
    widths.max().unwrap_or(1)
}

/// Coefficients as decimal fields of one width, raised by an offset if any is negative.
struct Fields {
    width: usize,
    offset: BigInt,
}

impl Fields {
    fn of(terms: &[&Monomial]) -> Self {
        let greatest = terms.iter().map(|term| term.0.magnitude()).max();
        let greatest = greatest.cloned().unwrap_or_default();
        if terms.iter().all(|term| !term.0.is_negative()) {
            let (width, offset) = (greatest.to_string().len(), BigInt::zero());
            return Self { width, offset };
        }
        let width = (greatest * 2_u8).to_string().len();
        let offset = num_traits::pow(BigInt::from(10), width - 1) * 5;
        Self { width, offset }
    }

    fn field(&self, coefficient: &BigInt) -> String {
        padded(&(coefficient + &self.offset).to_string(), self.width)
    }
}

/// `format!` cannot pad beyond 65,535 characters.
fn padded(digits: &str, width: usize) -> String {
    "0".repeat(width - digits.len()) + digits
}

/// Cuts sorted terms into runs that differ in the first variable alone and fit one literal.
fn rows<'a>(mut terms: &'a [&'a Monomial]) -> impl Iterator<Item = &'a [&'a Monomial]> {
    std::iter::from_fn(move || {
        let first = terms.first()?;
        let mut width = digit_bound(&first.0);
        let continues = |pair: &&[&Monomial]| {
            let (last, next) = (&pair[0].1, &pair[1].1);
            width = width.max(digit_bound(&pair[1].0));
            last[1..] == next[1..]
                && next[0] - last[0] <= ROW_GAP
                && next[0] - first.1[0] < ROW_FIELDS.min(ROW_DIGITS / width)
        };
        let length = 1 + terms.windows(2).take_while(continues).count();
        terms.split_off(..length)
    })
}

/// The row divided by its lowest monomial, but with `zeros` more fields below it.
fn row(terms: &[&Monomial], zeros: u64) -> String {
    if let [(coefficient, _)] = terms {
        let sign = if coefficient.is_negative() { ":- " } else { "" };
        return format!("{sign}con {}", natural(coefficient.magnitude()));
    }
    let format = Fields::of(terms);
    let place = |term: &Monomial| (term.1[0] - terms[0].1[0] + zeros) as usize;
    let mut fields = vec![format.field(&BigInt::zero()); place(terms[terms.len() - 1]) + 1];
    for term in terms {
        fields[place(term)] = format.field(&term.0);
    }
    fields.reverse();
    let Fields { width, offset } = format;
    let (count, fields) = (fields.len(), fields.join("_"));
    format!("row 0 {width} {offset} {count} {fields}")
}

/// The sum of `rows` divided by the monomial `taken`, and whether its root is a sum.
/// Halving at the last variable that differs keeps the operands of each sum of like size.
fn tree(rows: &[&[&Monomial]], taken: &[u64]) -> (String, bool) {
    let (first, last) = (&rows[0][0].1, &rows[rows.len() - 1][0].1);
    let split = (0..first.len()).rev().find(|&at| first[at] != last[at]);
    let settled = split.unwrap_or(0)..first.len();
    // A few zeros in a row of short fields cost less than a factor.
    let zeros = match (rows, first.first()) {
        ([row], Some(lowest)) if row.len() > 1 && widest(row) < 32 => lowest - taken[0],
        _ => 0,
    };
    let zeros = if zeros <= ROW_GAP { zeros } else { 0 };
    let is_factor = |&at: &usize| first[at] > taken[at] && (at > 0 || zeros == 0);
    let factors = settled.clone().filter(is_factor);
    let factors: String = factors
        .map(|at| format!("var {at} :^ {} :* ", first[at] - taken[at]))
        .collect();
    let Some(variable) = split else {
        return (factors + &row(rows[0], zeros), false);
    };
    let mut inner = taken.to_vec();
    inner[settled.clone()].copy_from_slice(&first[settled]);
    let middle = rows[rows.len() / 2][0].1[variable].max(first[variable] + 1);
    let (low, high) = rows.split_at(rows.partition_point(|row| row[0].1[variable] < middle));
    let (low, _) = tree(low, &inner);
    let sum = match tree(high, &inner) {
        (high, true) => format!("{low} :+ ({high})"),
        (high, false) => format!("{low} :+ {high}"),
    };
    if factors.is_empty() {
        (sum, true)
    } else {
        (format!("{factors}({sum})"), false)
    }
}

/// The highest exponent of each variable.
fn degrees(terms: &[&Monomial]) -> Vec<u64> {
    let degree = |at| terms.iter().map(|term| term.1[at]).max().unwrap_or(0);
    (0..terms[0].1.len()).map(degree).collect()
}

/// The arguments of the library's `monomials`.
pub(crate) struct Scattered {
    /// All but the last.
    pub(crate) format: String,
    pub(crate) packed: BigInt,
}

/// The terms, in parts that each fit one literal.
pub(crate) fn scattered(terms: &[Monomial]) -> Vec<Scattered> {
    if terms.is_empty() {
        return Vec::new();
    }
    let terms = sorted(terms);
    let bits = degrees(&terms).into_iter().map(|n| 64 - n.leading_zeros());
    let digits = widest(&terms) + u64::from(bits.sum::<u32>()) / 4;
    let parts = terms.chunks((ROW_DIGITS / digits).clamp(1, ROW_FIELDS) as usize);
    parts.map(monomials).collect()
}

/// The terms as digits in mixed radix, whose bounds tell Agda the degrees and the norm at once.
fn monomials(terms: &[&Monomial]) -> Scattered {
    let bounds = degrees(terms);
    let offset = terms.iter().map(|term| term.0.magnitude()).max();
    let offset = BigInt::from(offset.cloned().unwrap_or_default());
    let base = &offset * 2 + 1;
    let mut packed = BigInt::zero();
    for term in terms.iter().rev() {
        for (exponent, bound) in term.1.iter().zip(&bounds).rev() {
            packed = packed * (u128::from(*bound) + 1) + exponent;
        }
        packed = packed * &base + (&offset + &term.0);
    }
    let width = bounds.iter().max().unwrap_or(&0).to_string().len();
    let fields = bounds.iter().rev().map(|n| padded(&n.to_string(), width));
    let (variables, fields, count) = (bounds.len(), fields.collect::<String>(), terms.len());
    let format = format!("{variables} {width} {fields:0>1} {offset} {count}");
    Scattered { format, packed }
}

fn balanced_sum(summands: &[String]) -> String {
    match summands.split_at(summands.len() / 2) {
        ([], only) => only.concat(),
        (low, high) => format!("({}) :+ ({})", balanced_sum(low), balanced_sum(high)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn data(name: Option<&str>, terms: &[(i64, &[u64])]) -> Data {
        Data::new(name, terms[0].1.len(), terms)
    }

    #[test]
    fn a_small_named_polynomial_is_a_plain_sum() {
        let f = data(Some("f"), &[(-3, &[2, 1]), (1, &[1, 0]), (-1, &[0, 0])]);
        let expected = ":- con 3 :* var 0 :^ 2 :* var 1 :+ var 0 :- con 1";
        assert_eq!(print(&f, Encoding::Rows), expected);
    }

    #[test]
    fn rows_fill_gaps_and_offset_signs() {
        let f = data(None, &[(5, &[4]), (-1, &[2]), (1, &[1])]);
        assert_eq!(print(&f, Encoding::Rows), "row 0 2 50 5 55_50_49_51_50");
    }

    #[test]
    fn a_tree_factors_out_each_power_once() {
        let f = data(None, &[(7, &[100, 2]), (2, &[1, 5]), (3, &[0, 2])]);
        let expected = "var 1 :^ 2 :* (con 3 :+ var 0 :^ 100 :* con 7 \
            :+ var 0 :^ 1 :* var 1 :^ 3 :* con 2)";
        assert_eq!(print(&f, Encoding::Rows), expected);
    }

    #[test]
    fn scattered_terms_are_packed_with_their_exponents() {
        let f = data(None, &[(3, &[2, 1]), (-1, &[0, 5])]);
        // The digits, from the lowest up, are 6, 2, 1 and 2, 0, 5, in the radices 7, 3, 6.
        assert_eq!(print(&f, Encoding::Shortest), "monomials 2 1 52 3 2 0x34d3");
    }
}
