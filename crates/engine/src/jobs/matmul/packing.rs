//! Entries of any polynomial ring as polynomials in one variable over Z or Z/m.
//!
//! Denominators are cleared, and the columns become the digits of one exponent (Kronecker's
//! substitution). Both are linear, so they carry every block of Strassen's recursion back too.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;
use polycert_matrix::Matrix;
use polycert_poly::Polynomial;
use polycert_ring::{DecidableEq, Integers, Result};

use super::Factors;
use crate::setting::Setting;
use crate::tower::{Flat, FlatFraction};

pub(super) struct Packing<'a> {
    setting: &'a Setting,
    /// For each column but the first, one more than its degree in the product.
    radices: Vec<u64>,
    /// The common denominators of the left factor, of the right one and of the product.
    denominators: [BigInt; 3],
}

impl<'a> Packing<'a> {
    /// The packing and the flat factors. `None` if a denominator is no integer or the exponents
    /// do not fit, and, if `thrifty`, when a common denominator is far longer than any other.
    pub fn new(
        setting: &'a Setting,
        factors: &Factors,
        thrifty: bool,
    ) -> Result<Option<(Self, [Matrix<FlatFraction>; 2])>> {
        let flatten = |factor: &Matrix<_>| factor.try_map(|entry| setting.flatten(entry));
        let flats = [flatten(&factors[0])?, flatten(&factors[1])?];
        let common = |flat| common_denominator(setting, flat, thrifty);
        let (Some(left), Some(right)) = (common(&flats[0])?, common(&flats[1])?) else {
            return Ok(None);
        };
        let [left_degrees, right_degrees] = flats.each_ref().map(|flat| {
            let all = flat.entries().iter().map(|entry| entry.numerator.degrees());
            all.fold(vec![0; setting.names.len()], |most, each| {
                most.into_iter()
                    .zip(each)
                    .map(|(a, b)| u64::max(a, b))
                    .collect()
            })
        });
        let spans = left_degrees
            .into_iter()
            .zip(right_degrees)
            .map(|(a, b)| u128::from(a) + u128::from(b) + 1);
        let spans: Vec<u128> = spans.collect();
        if spans.len() > 1
            && spans
                .iter()
                .fold(1u128, |all, &span| all.saturating_mul(span))
                > u64::MAX.into()
        {
            return Ok(None);
        }
        let radices = spans.iter().skip(1).map(|&span| span as u64).collect();
        let denominators = [left.clone(), right.clone(), left * right];
        Ok(Some((
            Self {
                setting,
                radices,
                denominators,
            },
            flats,
        )))
    }

    /// Whether packing changes nothing, so that a certificate's values are the packed ones.
    pub fn is_trivial(&self) -> bool {
        self.setting.names.len() <= 1
            && self.setting.core().layers().count() == 1
            && self.is_reduced()
    }

    /// Whether a flat product is in its normal form as it stands: no relation, no denominator.
    fn is_reduced(&self) -> bool {
        self.setting.numerators.columns.len() == self.setting.names.len()
            && self.denominators[2].is_one()
    }

    /// An entry of the factor on this `side`.
    pub fn pack<R: DecidableEq>(
        &self,
        ring: &R,
        side: usize,
        entry: &FlatFraction,
    ) -> Result<Polynomial<R::Element>> {
        let common = &self.denominators[side];
        let scale = entry
            .denominator
            .as_ref()
            .map_or_else(|| common.clone(), |own| common / &own.coefficients()[0]);
        let term = |(monomial, coefficient): (&[u64], &BigInt)| {
            let digits = monomial.iter().skip(1).zip(&self.radices);
            let exponent = digits.fold(
                monomial.first().copied().unwrap_or(0),
                |high, (digit, radix)| high * radix + digit,
            );
            let coefficient = if scale.is_one() {
                ring.integer(coefficient)
            } else {
                ring.integer(&(coefficient * &scale))
            };
            Ok((exponent, coefficient?))
        };
        Polynomial::from_terms(
            ring,
            entry
                .numerator
                .terms()
                .map(term)
                .collect::<Result<Vec<_>>>()?,
        )
    }

    /// An entry of a block of the left factor, the right one or the product: `side` 0, 1 or 2.
    pub fn unpack<E: Into<BigInt>>(
        &self,
        side: usize,
        entry: Polynomial<E>,
    ) -> Result<FlatFraction> {
        let width = self.setting.names.len();
        let mut exponents = vec![0; entry.term_count() * width];
        for (monomial, &exponent) in exponents.chunks_mut(width.max(1)).zip(entry.exponents()) {
            monomial[0] = exponent;
            for (column, &radix) in self.radices.iter().enumerate().rev() {
                (monomial[0], monomial[column + 1]) = monomial[0].div_rem(&radix);
            }
        }
        let coefficients = entry.into_terms().map(|term| term.1.into()).collect();
        let numerator = Flat::from_parts(&Integers, width, exponents, coefficients)?;
        let denominator = &self.denominators[side];
        let denominator =
            (!denominator.is_one()).then(|| Flat::constant(&Integers, width, denominator.clone()));
        let flat = FlatFraction {
            numerator,
            denominator,
        };
        if self.is_reduced() {
            return Ok(flat);
        }
        Ok(self
            .setting
            .print(&self.setting.unflatten(&flat)?)?
            .entries
            .remove(0))
    }
}

fn common_denominator(
    setting: &Setting,
    matrix: &Matrix<FlatFraction>,
    thrifty: bool,
) -> Result<Option<BigInt>> {
    let denominators = || {
        matrix
            .entries()
            .iter()
            .filter_map(|entry| entry.denominator.as_ref())
    };
    if denominators().any(|each| !each.is_constant() || setting.ring().modulus().is_some()) {
        return Ok(None);
    }
    let numbers = || denominators().map(|each| &each.coefficients()[0]);
    // An entry of the product has a denominator about as long as those of a row and a column.
    let longest = numbers().map(BigInt::bits).max().unwrap_or(0);
    let tolerated = 256 + longest * (matrix.rows() + matrix.columns()) as u64 / 2;
    let terms: usize = matrix
        .entries()
        .iter()
        .map(|entry| entry.numerator.term_count())
        .sum();
    let mut common = BigInt::one();
    for number in numbers() {
        setting
            .budget()
            .spend((common.bits() / 64 + 1) * (number.bits() / 8 + 1))?;
        common = number / polycert_ring::GcdRing::gcd(&Integers, &common, number)? * common;
        if thrifty && common.bits() > tolerated {
            return Ok(None);
        }
    }
    setting
        .budget()
        .hold(terms as f64 * common.bits() as f64 / 8.0)?;
    Ok(Some(common))
}
