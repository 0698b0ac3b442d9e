//! Divisions, GCDs and their witnesses over Z and Z/m, computed on residues.
//!
//! Polynomials come and go with integer coefficients, so this is compiled once for all rings.

mod crt;
mod dense;
mod extension;
mod field;
mod integers;
mod lifted;
mod logarithms;
mod zippel;

pub(crate) use lifted::Lifted;
use num_traits::ToPrimitive;
use polycert_ring::{
    BigInt, BigResidues, BigUint, DecidableEq, Integers, NumberSystem, Result, WordResidues,
};
pub(crate) use zippel::Problem;

use self::dense::Dense;
use self::extension::Extension;
use self::field::{FiniteField, Words};
use self::integers::Operands;
use self::logarithms::Logarithms;
use self::zippel::Zippel;
use crate::strategy::Methods;
use crate::{MultiPolynomial, Polynomial};

type Sparse = MultiPolynomial<BigInt>;

/// All the coefficients of a result in one variable, lowest first.
pub(crate) struct Coefficients(Box<dyn ExactSizeIterator<Item = BigInt>>);

impl<T: Into<BigInt> + 'static> From<Vec<T>> for Coefficients {
    fn from(list: Vec<T>) -> Self {
        Self(Box::new(list.into_iter().map(Into::into)))
    }
}

impl Coefficients {
    pub fn over<R: DecidableEq>(self, ring: &R) -> Result<Polynomial<R::Element>> {
        let mut polynomial = Polynomial::with_capacity(self.0.len());
        for (exponent, n) in (0..).zip(self.0) {
            polynomial.push(ring, exponent, ring.integer(&n)?);
        }
        Ok(polynomial)
    }
}

/// Evaluates `$body` with `$field` as Z/`$modulus`.
macro_rules! modulo {
    ($modulus:expr, |$field:ident| $body:expr) => {
        if let Some(word) = $modulus.to_u64() {
            let $field = &Words::new(WordResidues::new(word)?);
            $body
        } else {
            let $field = &BigResidues::new($modulus.clone())?;
            $body
        }
    };
}

/// A field of small characteristic with more points than its prime field.
enum Larger {
    Tabulated(Logarithms),
    Computed(Extension),
}

impl Larger {
    /// For polynomials of so many terms; `None` if the prime field will do. Later attempts pay for
    /// more points.
    fn choose(prime: &BigUint, terms: usize, attempt: usize) -> Result<Option<Self>> {
        let size = 1 << (terms.ilog2().clamp(8, 14) + 2 + 2 * attempt as u32).min(30);
        // The prime field is so much faster that it gets the first chance even if it is rather small.
        let enough = if attempt == 0 { 1 << 10 } else { size };
        let Some(p) = prime.to_u64().filter(|p| (2..enough).contains(p)) else {
            return Ok(None);
        };
        let (ring, most) = (WordResidues::new(p)?, Logarithms::MOST_ORDER);
        let degree = (size - 1).ilog(p) + 1;
        let tabulated = most.ilog(p).min(degree) as usize;
        let is_cheap = p.pow(degree) <= most.min(16 * size);
        Ok(Some(if is_cheap || tabulated > Extension::MOST_DEGREE {
            Self::Tabulated(Logarithms::new(ring, tabulated)?)
        } else {
            Self::Computed(Extension::new(
                ring,
                Extension::MOST_DEGREE.min(degree as usize),
            )?)
        }))
    }
}

/// Evaluates `$body` with `$field` as the field that [`Larger::choose`] asks for.
macro_rules! in_large_field {
    ($prime:expr, $terms:expr, $attempt:expr, |$field:ident| $body:expr) => {
        match &Larger::choose($prime, $terms, $attempt)? {
            None => modulo!($prime, |$field| $body),
            Some(Larger::Tabulated($field)) => $body,
            Some(Larger::Computed($field)) => $body,
        }
    };
}

/// Whether the degrees are low enough to store every coefficient in one variable.
pub(crate) fn fits_densely<E>(f: &MultiPolynomial<E>, g: &MultiPolynomial<E>) -> bool {
    let longest = (8 * (f.term_count() + g.term_count()) as u64).max(1 << 20);
    let highest = |p: &MultiPolynomial<E>| p.exponents().iter().copied().fold(0, u64::max);
    highest(f).max(highest(g)) <= longest
}

/// The quotient and the remainder in one variable, for a divisor whose leading coefficient is a unit.
pub(crate) fn div_rem(
    modulus: &BigUint,
    methods: Methods,
    pair: [&Lifted; 2],
) -> Result<[Coefficients; 2]> {
    modulo!(modulus, |field| {
        let [f, g] = pair.map(|f| f.dense_image(field, 0));
        let mut remainder = f?;
        let quotient = Dense::new(field, methods).divide(&mut remainder, &g?)?;
        Ok([quotient.into(), remainder.into()])
    })
}

/// The GCD and both cofactors of two primitive polynomials in `variable` alone; `None` if it is 1.
pub(crate) fn univariate_gcd(
    system: &NumberSystem,
    methods: Methods,
    pair: [&Lifted; 2],
    variable: usize,
) -> Result<Option<[Coefficients; 3]>> {
    let NumberSystem::Residues(prime) = system else {
        let found = Operands::new(pair, variable, methods)?.gcd()?;
        return Ok(found.map(|parts| parts.map(Into::into)));
    };
    modulo!(prime, |field| {
        let [f, g] = pair.map(|f| f.dense_image(field, variable));
        let (dense, f, g) = (Dense::new(field, methods), f?, g?);
        let gcd = dense.gcd([f.clone(), g.clone()], &FiniteField::one(field))?;
        if gcd.len() == 1 {
            return Ok(None);
        }
        let (left, right) = (
            dense.exact_quotient(f, &gcd)?,
            dense.exact_quotient(g, &gcd)?,
        );
        Ok(Some([gcd, left, right].map(Into::into)))
    })
}

/// `[u, v, r]` with `u·f + v·g = r` and `r` a nonzero constant, unless there is a common factor.
/// Both polynomials are in `variable` alone, and neither may be constant.
pub(crate) fn eliminant(
    system: &NumberSystem,
    methods: Methods,
    pair: [&Lifted; 2],
    variable: usize,
) -> Result<Option<[Coefficients; 3]>> {
    let NumberSystem::Residues(prime) = system else {
        let found = Operands::new(pair, variable, methods)?.eliminant()?;
        return Ok(found.map(|parts| parts.map(Into::into)));
    };
    modulo!(prime, |field| {
        let [f, g] = pair.map(|f| f.dense_image(field, variable));
        let found = Dense::new(field, methods).eliminant(f?, g?)?;
        Ok(found.map(|parts| parts.map(Into::into)))
    })
}

/// Lowers `bounds`, which are upper bounds on the degree of the GCD in each variable.
pub(crate) fn lower_bounds(
    system: &NumberSystem,
    methods: Methods,
    attempt: usize,
    pair: [&Lifted; 2],
    degrees: &[Vec<u64>; 2],
    bounds: &mut [u64],
) -> Result<()> {
    let NumberSystem::Residues(prime) = system else {
        let field = integers::interpolation_field(attempt)?;
        return Zippel::new(&field, methods, attempt).lower_bounds(pair, degrees, bounds);
    };
    // One point is enough here, so the field may be small.
    in_large_field!(prime, 1, attempt, |field| {
        Zippel::new(field, methods, attempt).lower_bounds(pair, degrees, bounds)
    })
}

/// Very likely the associate of the GCD that [`Problem`] describes; `None` after bad luck.
pub(crate) fn guess_gcd(
    system: &NumberSystem,
    methods: Methods,
    attempt: usize,
    problem: &Problem,
) -> Result<Option<Sparse>> {
    let NumberSystem::Residues(prime) = system else {
        return integers::guess_gcd(methods, attempt, problem);
    };
    let terms: usize = problem.parts.iter().map(|part| part.term_count()).sum();
    in_large_field!(prime, terms, attempt, |field| {
        let found = Zippel::new(field, methods, attempt).interpolate(problem)?;
        let lift = |(shape, values): (_, Vec<_>)| {
            let lifts = values.iter().map(|value| field.lift(value)).collect();
            Sparse::from_parts(&Integers, problem.bounds.len(), shape, lifts)
        };
        found.map(lift).transpose()
    })
}
