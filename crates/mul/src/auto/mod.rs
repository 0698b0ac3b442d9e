//! The `auto` algorithm: finds the kernels for a ring, and packs several variables into one.

mod choice;
mod kernels;
mod merged;
mod packing;
mod sparse;
mod windows;

use std::any::Any;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use polycert_poly::{MultiPolynomial, Polynomial, Strategy, WordKernels};
use polycert_ring::{DecidableEq, Error, Integers, NumberSystem, Result, WordResidues};

use crate::algorithm::TOO_LONG;
use crate::{Algorithm, Options};
pub(crate) use kernels::karatsuba_products;
use kernels::{Big, Generic, Kernels};
pub use merged::merged_product;
pub(crate) use packing::{Packing, degrees};

/// `f·g` by the method that is expected to be fastest.
///
/// A ring gets the kernels for Z or Z/m by saying that it is one, in
/// [`Ring::number_system`](polycert_ring::Ring::number_system).
pub fn product<E: Clone + 'static, R: DecidableEq<Element = E>>(
    ring: &R,
    f: &Polynomial<E>,
    g: &Polynomial<E>,
) -> Result<Polynomial<E>> {
    Ok(univariate(ring, f, g, &Options::default())?.0)
}

/// `f·g` in several variables, by the method that is expected to be fastest.
///
/// ```
/// use polycert_poly::MultiPolynomial;
/// use polycert_ring::WordResidues;
///
/// let ring = WordResidues::new(2)?;
/// let f = MultiPolynomial::from_terms(&ring, 2, [([1, 0], 1), ([0, 1], 1)])?;
/// assert_eq!(polycert_mul::multi_product(&ring, &f, &f)?.exponents(), [0, 2, 2, 0]);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
pub fn multi_product<E: Clone + 'static, R: DecidableEq<Element = E>>(
    ring: &R,
    f: &MultiPolynomial<E>,
    g: &MultiPolynomial<E>,
) -> Result<MultiPolynomial<E>> {
    Ok(multivariate(ring, f, g, &Options::default())?.0)
}

/// Makes a ring of polynomials multiply by [`product`] and [`multi_product`].
///
/// ```
/// use polycert_poly::PolynomialRing;
/// use polycert_ring::{Ring, WordResidues};
///
/// let ring = PolynomialRing::with_strategy(WordResidues::new(2)?, polycert_mul::Fast);
/// let f = ring.add(&ring.variable(), &ring.one())?;
/// assert_eq!(ring.pow(&f, 4095)?.term_count(), 4096);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fast;

impl<E: Clone + 'static, R: DecidableEq<Element = E>> Strategy<R> for Fast {
    fn mul(&self, ring: &R, f: &Polynomial<E>, g: &Polynomial<E>) -> Result<Polynomial<E>> {
        product(ring, f, g)
    }

    fn mul_multi(
        &self,
        ring: &R,
        f: &MultiPolynomial<E>,
        g: &MultiPolynomial<E>,
    ) -> Result<MultiPolynomial<E>> {
        multi_product(ring, f, g)
    }

    fn word_kernels(&self) -> Option<&'static WordKernels> {
        Some(&crate::WORD_KERNELS)
    }
}

/// Up to so many pairs of terms, choosing a method costs more than the schoolbook product.
const FEW_PAIRS: usize = 4;

/// Defines a product of `$Polynomial`s over any ring, from one over words, one over big integers
/// and one for any kernels.
macro_rules! over_any_ring {
    ($name:ident, $Polynomial:ident, $words:ident, $big:ident, $any:ident) => {
        pub(crate) fn $name<E: Clone + 'static, R: DecidableEq<Element = E>>(
            ring: &R,
            f: &$Polynomial<E>,
            g: &$Polynomial<E>,
            options: &Options,
        ) -> Result<($Polynomial<E>, Algorithm)> {
            let pairs = f.term_count().saturating_mul(g.term_count());
            if pairs == 0 {
                return Ok((f.schoolbook(ring, g)?, Algorithm::Schoolbook));
            }
            let sample = &f.coefficients()[0];
            let is_trivial = || ring.as_integer(sample).is_none_or(|n| n.bits() <= 1024);
            if options.algorithm == Algorithm::Auto && pairs <= FEW_PAIRS && is_trivial() {
                return Ok((f.schoolbook(ring, g)?, Algorithm::Schoolbook));
            }
            let modulus = match ring.number_system() {
                Some(NumberSystem::Integers) => None,
                Some(NumberSystem::Residues(modulus)) => Some(BigInt::from(modulus)),
                _ => return $any(ring, &Generic(ring), f, g, options),
            };
            let lift = |a: &E| Ok(ring.as_integer(a).ok_or(NO_RATIO)?.into_owned());
            // Elements that are their own lifts need no conversion either way.
            let is_plain = is_own_lift(sample, &*ring.as_integer(sample).ok_or(NO_RATIO)?)
                && is_own_lift(&ring.one(), &1.into());
            if let Some(modulus) = modulus.as_ref().and_then(BigInt::to_u64) {
                let words = WordResidues::new(modulus)?;
                if let (true, Some(f), Some(g)) = (is_plain, cast_ref(f), cast_ref(g)) {
                    return $words(&words, f, g, options).map(cast);
                }
                let [f, g] = [f, g].map(|f| f.map(&words, |a| Ok(words.residue(&lift(a)?))));
                let (product, ran) = $words(&words, &f?, &g?, options)?;
                return Ok((product.map(ring, |&a| ring.integer(&a.into()))?, ran));
            }
            let kernels = Big { modulus };
            if let (true, Some(f), Some(g)) = (is_plain, cast_ref(f), cast_ref(g)) {
                return $big(&kernels, f, g, options).map(cast);
            }
            let (product, ran) = $big(
                &kernels,
                &f.map(&Integers, lift)?,
                &g.map(&Integers, lift)?,
                options,
            )?;
            Ok((product.map(ring, |a| ring.integer(a))?, ran))
        }

        // These two are not generic, so they are compiled here, once.
        fn $words(
            ring: &WordResidues,
            f: &$Polynomial<u64>,
            g: &$Polynomial<u64>,
            options: &Options,
        ) -> Result<($Polynomial<u64>, Algorithm)> {
            $any(ring, ring, f, g, options)
        }

        fn $big(
            kernels: &Big,
            f: &$Polynomial<BigInt>,
            g: &$Polynomial<BigInt>,
            options: &Options,
        ) -> Result<($Polynomial<BigInt>, Algorithm)> {
            $any(&Integers, kernels, f, g, options)
        }
    };
}

over_any_ring!(
    univariate,
    Polynomial,
    one_over_words,
    one_over_big,
    one_variable
);
over_any_ring!(
    multivariate,
    MultiPolynomial,
    many_over_words,
    many_over_big,
    many_variables
);

const NO_RATIO: Error = Error::Invalid("a ring that names a number system must implement to_ratio");

fn is_own_lift(element: &dyn Any, lift: &BigInt) -> bool {
    element.downcast_ref::<BigInt>() == Some(lift)
        || element
            .downcast_ref::<u64>()
            .is_some_and(|&word| lift.to_u64() == Some(word))
}

fn cast_ref<T: 'static>(value: &dyn Any) -> Option<&T> {
    value.downcast_ref()
}

fn cast<From: 'static, To: 'static>(value: From) -> To {
    let slot: &mut dyn Any = &mut Some(value);
    slot.downcast_mut()
        .and_then(Option::take)
        .expect("the factors had this type")
}

fn one_variable<E: Clone, R: DecidableEq<Element = E>>(
    _: &R,
    kernels: &impl Kernels<E>,
    f: &Polynomial<E>,
    g: &Polynomial<E>,
    options: &Options,
) -> Result<(Polynomial<E>, Algorithm)> {
    f.degree()
        .zip(g.degree())
        .and_then(|(m, n)| m.checked_add(n))
        .ok_or(Error::ExponentOverflow)?;
    let [f, g] = [f, g].map(|f| (f.exponents(), f.coefficients()));
    let ((exponents, coefficients), ran) = choice::product(kernels, f, g, options)?;
    Ok((Polynomial::from_ordered_parts(exponents, coefficients), ran))
}

fn many_variables<E: Clone, R: DecidableEq<Element = E>, C: Kernels<E>>(
    ring: &R,
    kernels: &C,
    f: &MultiPolynomial<E>,
    g: &MultiPolynomial<E>,
    options: &Options,
) -> Result<(MultiPolynomial<E>, Algorithm)> {
    let degrees = degrees(f, g)?;
    let ((exponents, coefficients), ran) = if let Some(packing) = Packing::<u64>::new(&degrees) {
        let (left, right) = (packing.pack(f), packing.pack(g));
        let (left, right) = (
            (&left[..], f.coefficients()),
            (&right[..], g.coefficients()),
        );
        let ((keys, coefficients), ran) = choice::product(kernels, left, right, options)?;
        ((packing.unpack(&keys), coefficients), ran)
    } else if options.algorithm == Algorithm::Ntt {
        return Err(TOO_LONG);
    } else if let Some(packing) = Packing::<u128>::new(&degrees) {
        let (left, right) = (packing.pack(f), packing.pack(g));
        let (left, right) = (
            (&left[..], f.coefficients()),
            (&right[..], g.coefficients()),
        );
        let (keys, coefficients) = choice::sparse(kernels, left, right, options)?;
        ((packing.unpack(&keys), coefficients), Algorithm::Schoolbook)
    } else {
        options.allow(f.term_count() as f64 * g.term_count() as f64 * f.variables() as f64)?;
        let product = f
            .schoolbook(ring, g)?
            .map(ring, |a| Ok(kernels.reduce(a.clone())))?;
        return Ok((product, Algorithm::Schoolbook));
    };
    Ok((
        MultiPolynomial::from_parts(ring, f.variables(), exponents, coefficients)?,
        ran,
    ))
}
