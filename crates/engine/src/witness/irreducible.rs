//! Whether the relation of an extension is irreducible, given that the layers below are a domain.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer as _;
use num_traits::{One, Pow, Signed, Zero};
use polycert_certificate::Rule;
use polycert_poly::Polynomial;
use polycert_ring::{DecidableEq, GcdRing, Ring, Units};

use super::factor::primes_below;
use super::{Effort, PrimeProof, is_probable_prime};
use crate::random::Random;
use crate::record::integer;
use crate::tower::{Element, Extension, Flat, Layer, Tower};
use crate::{Error, Result};

/// How many primes, points or values each search tries.
const TRIES: usize = 400;
/// The work that the search for a specialisation may take.
const SEARCH_WORK: u64 = 5_000_000_000;
/// Roots are found by trying residues, up to this many.
const MOST_RESIDUES: u64 = 4096;

/// A witness that a relation is irreducible.
#[derive(Clone)]
pub(crate) enum Irreducibility {
    Leaf,
    /// The prime is `None` where it is the characteristic.
    Specialise {
        point: Vec<BigInt>,
        prime: Option<PrimeProof>,
    },
    PrimeValue {
        point: BigInt,
        prime: PrimeProof,
    },
}

impl Irreducibility {
    /// The rule, and the prime of its premise unless that is the characteristic.
    pub fn rule(&self) -> (Rule, Option<&PrimeProof>) {
        match self {
            Self::Leaf => (Rule::Leaf, None),
            Self::Specialise { point, prime } => (
                Rule::Specialise {
                    point: point.iter().map(integer).collect(),
                },
                prime.as_ref(),
            ),
            Self::PrimeValue { point, prime } => (
                Rule::PrimeValue {
                    point: integer(point),
                },
                Some(prime),
            ),
        }
    }
}

/// A relation cleared of denominators.
struct Relation {
    column: usize,
    degree: u64,
    polynomial: Flat,
}

/// The outermost layer of `tower` must be an extension. A reducible relation is an input error.
pub(crate) fn irreducibility(tower: &Tower, names: &[String]) -> Result<Irreducibility> {
    let Layer::Extension(extension) = tower.layer() else {
        unreachable!("only an extension has a relation")
    };
    let name = &names[extension.column()];
    let reducible = || Error::input(format!("the relation of `{name}` is reducible"));
    if tower.is_finite() {
        return is_finite_field(extension)?
            .then_some(Irreducibility::Leaf)
            .ok_or_else(reducible);
    }
    if extension.degree() == 1 && tower.modulus().is_none() {
        return Ok(Irreducibility::Leaf);
    }
    let relations = relations(tower)?;
    if has_plain_factor(extension, &relations)? {
        return Err(reducible());
    }
    let specialised = tower
        .budget()
        .attempt(SEARCH_WORK, || specialise(tower, &relations));
    let is_over_rationals = tower.modulus().is_none() && extension.column() + 1 == tower.width();
    let found = specialised.or_else(|| is_over_rationals.then(|| prime_value(&relations[0]))?);
    found.ok_or_else(|| {
        Error::undecided(format!(
            "no proof was found that the relation of `{name}` is irreducible"
        ))
    })
}

/// The relations of a tower, from the innermost.
fn relations(tower: &Tower) -> Result<Vec<Relation>> {
    let mut relations = Vec::new();
    for layer in tower.layers() {
        let (column, degree, polynomial) = match layer {
            Layer::Extension(ring) => {
                let flat = ring
                    .base()
                    .flatten_univariate(ring.column(), ring.modulus().terms())?;
                (ring.column(), ring.degree(), flat.numerator)
            }
            Layer::Gaussian(_, column) => {
                let square = Polynomial::from_dense(
                    &polycert_ring::Integers,
                    [1, 0, 1].map(BigInt::from).into(),
                );
                (
                    *column,
                    2,
                    Flat::from_univariate(tower.width(), *column, square)?,
                )
            }
            _ => continue,
        };
        relations.push(Relation {
            column,
            degree,
            polynomial,
        });
    }
    relations.sort_by_key(|relation| std::cmp::Reverse(relation.column));
    Ok(relations)
}

/// Ben-Or's test: a relation of degree n over GF(q) is irreducible if it is prime to
/// `t^(q^k) - t` for every k up to n/2. Most factors are small, so most failures come early.
fn is_finite_field(ring: &Extension) -> polycert_ring::Result<bool> {
    let mut order = BigUint::one();
    let mut dimension = 1_u32;
    for layer in ring.base().layers() {
        match layer {
            Layer::Extension(below) => {
                dimension = dimension.saturating_mul(below.degree().try_into().unwrap_or(u32::MAX))
            }
            Layer::GaussianResidues(below, _) => {
                order = polycert_ring::Euclidean::size(below.base(), below.modulus());
            }
            _ => order = ring.base().modulus().unwrap_or(order),
        }
    }
    let bits = order.bits() as f64 * f64::from(dimension) * ring.degree() as f64;
    ring.base()
        .budget()
        .foresee(100.0 * bits * ring.degree() as f64)?;
    let order = order.pow(dimension);
    let generator = ring.generator()?;
    let (mut conjugate, mut product) = (generator.clone(), ring.one());
    for k in 1..=ring.degree() / 2 {
        let base = conjugate.clone();
        for bit in (0..order.bits() - 1).rev() {
            conjugate = ring.mul(&conjugate, &conjugate)?;
            if order.bit(bit) {
                conjugate = ring.mul(&conjugate, &base)?;
            }
        }
        product = ring.mul(&product, &ring.sub(&conjugate, &generator)?)?;
        let is_due = k.is_power_of_two() || k == ring.degree() / 2;
        if is_due && ring.polynomials().gcd(&product, ring.modulus())?.degree() != Some(0) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Looks for a root among small rationals and the generators below, and for a repeated factor.
fn has_plain_factor(ring: &Extension, relations: &[Relation]) -> Result<bool> {
    const HIGHEST_DEGREE: u64 = 64;
    let (base, modulus) = (ring.base(), ring.modulus());
    if !(2..=HIGHEST_DEGREE).contains(&ring.degree()) {
        return Ok(false);
    }
    let mut roots = Vec::new();
    for (numerator, denominator) in (0..=30).flat_map(|n| (1..=6).map(move |d| (n, d))) {
        roots.extend(base.try_divide(
            &base.integer(&numerator.into())?,
            &base.integer(&denominator.into())?,
        )?);
    }
    for column in ring.column() + 1..relations[0].polynomial.variables() {
        roots.push(base.unflatten(&Flat::variable(
            &polycert_ring::Integers,
            base.width(),
            column,
        )?)?);
    }
    for root in roots.iter().flat_map(|root| [root.clone(), base.neg(root)]) {
        if base.is_zero(&modulus.evaluate(base, &root)?) {
            return Ok(true);
        }
    }
    let slope = derivative(base, modulus)?;
    Ok(base.may_be_field()
        && !slope.is_zero()
        && ring.polynomials().gcd(modulus, &slope)?.degree() > Some(0))
}

fn derivative(ring: &Tower, f: &Polynomial<Element>) -> polycert_ring::Result<Polynomial<Element>> {
    let terms = f.terms().filter(|term| term.0 > 0);
    let terms = terms
        .map(|(exponent, c)| Ok((exponent - 1, ring.mul(&ring.integer(&exponent.into())?, c)?)));
    Polynomial::from_terms(ring, terms.collect::<polycert_ring::Result<Vec<_>>>()?)
}

fn specialise(tower: &Tower, relations: &[Relation]) -> Option<Irreducibility> {
    let characteristic = tower.modulus();
    let primes: Vec<BigUint> = match &characteristic {
        Some(prime) => vec![prime.clone(); TRIES],
        None => primes_below(MOST_RESIDUES as usize)
            .into_iter()
            .take(TRIES)
            .map(BigUint::from)
            .collect(),
    };
    let mut random = Random::default();
    for prime in primes {
        let field = tower.residues(&prime).ok()?;
        if let Some(point) = irreducible_image(&field, relations, &mut random).ok()? {
            let point = point
                .iter()
                .map(|residue| Some(field.to_ratio(residue)?.0))
                .collect::<Option<_>>()?;
            let prime = characteristic
                .is_none()
                .then(|| PrimeProof::find(&prime, Effort::SLIGHT))
                .flatten();
            return Some(Irreducibility::Specialise { point, prime });
        }
    }
    None
}

/// Picks a point over a prime field, and gives it if the last relation is irreducible there.
fn irreducible_image(
    field: &Tower,
    relations: &[Relation],
    random: &mut Random,
) -> polycert_ring::Result<Option<Vec<Element>>> {
    let (last, below) = relations.split_last().expect("there is a relation");
    let mut point = vec![field.one(); field.width()];
    let image = |relation: &Relation, point: &[Element]| -> polycert_ring::Result<_> {
        let mut terms = Vec::new();
        for (monomial, coefficient) in relation.polynomial.terms() {
            let mut value = field.integer(coefficient)?;
            for (residue, &exponent) in point.iter().zip(monomial).skip(relation.column + 1) {
                value = field.mul(&value, &field.pow(residue, exponent)?)?;
            }
            terms.push((monomial[relation.column], value));
        }
        Ok(Some(Polynomial::from_terms(field, terms)?)
            .filter(|f| f.degree() == Some(relation.degree)))
    };
    let residues = field
        .modulus()
        .and_then(|p| p.try_into().ok())
        .unwrap_or(u64::MAX)
        .min(MOST_RESIDUES);
    'columns: for column in (last.column + 1..field.width()).rev() {
        let start = random.below(residues);
        point[column] = field.integer(&start.into())?;
        let Some(relation) = below.iter().find(|relation| relation.column == column) else {
            continue;
        };
        let Some(f) = image(relation, &point)? else {
            return Ok(None);
        };
        let slope = derivative(field, &f)?;
        for residue in (start..residues).chain(0..start) {
            point[column] = field.integer(&residue.into())?;
            if field.is_zero(&f.evaluate(field, &point[column])?)
                && !field.is_zero(&slope.evaluate(field, &point[column])?)
            {
                continue 'columns;
            }
        }
        return Ok(None);
    }
    let Some(f) = image(last, &point)? else {
        return Ok(None);
    };
    let monic = f.scale(
        field,
        &field.inverse(&f.coefficients()[f.term_count() - 1])?,
    )?;
    let is_irreducible = is_finite_field(&Extension::new(field.clone(), last.column, monic))?;
    Ok(is_irreducible.then(|| point.drain(last.column + 1..).rev().collect()))
}

/// For relations such as `x^4 + 1`, which split modulo every prime.
fn prime_value(relation: &Relation) -> Option<Irreducibility> {
    const LARGEST_COFACTOR: u32 = 1 << 16;
    const MOST_BITS: f64 = 600.0;
    let terms = || {
        relation
            .polynomial
            .terms()
            .map(|(monomial, c)| (monomial[relation.column], c))
    };
    let height = terms().map(|term| term.1.abs()).max()?;
    let nearest = height.div_ceil(&terms().next_back()?.1.abs()) + 1_u8;
    let small_primes = primes_below(200);
    // Each step away from the roots allows a cofactor that is larger by 1.
    let mut distance = 1;
    while distance < LARGEST_COFACTOR {
        let point = &nearest + distance;
        if point.bits() as f64 * relation.degree as f64 > MOST_BITS {
            return None;
        }
        let value: BigInt = terms()
            .map(|(exponent, c)| c * Pow::pow(&point, exponent))
            .sum();
        let (mut prime, mut cofactor) = (value.magnitude().clone(), 1);
        for &small in &small_primes {
            while cofactor * small <= distance.into() && (&prime % small).is_zero() {
                (prime, cofactor) = (prime / small, cofactor * small);
            }
        }
        if is_probable_prime(&prime)
            && let Some(prime) = PrimeProof::find(&prime, Effort::SLIGHT)
        {
            return Some(Irreducibility::PrimeValue { point, prime });
        }
        distance += 1 + distance / TRIES as u32;
    }
    None
}
