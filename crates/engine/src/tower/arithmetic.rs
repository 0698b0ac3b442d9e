//! The ring traits for a tower: charge the budget, then pass the call to the outermost layer.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};
use polycert_mul::big_product;
use polycert_poly::MultiPolynomial;
use polycert_ring::{
    AsField, Bezout, Commutative, DecidableEq, Error, Euclidean, Field, Gcd, GcdRing,
    IntegralDomain, NumberSystem, Result, Ring, Units,
};

use super::{Element, Layer, Tower};
use crate::budget::product_work;
use crate::decimal::WORK_FOR_EACH_WORD;

/// The work that any one call stands for, with the handling of the term that it belongs to.
const CALL: u64 = 30;

macro_rules! each {
    ($tower:expr, $ring:ident => $body:expr) => {
        each!($tower, $ring => $body, $body, $body)
    };
    // Residue rings take the second body, and rings of polynomials the third.
    ($tower:expr, $ring:ident => $body:expr, $residues:expr, $polynomials:expr) => {
        match $tower.layer() {
            Layer::Integers($ring) => $body,
            Layer::Gaussian($ring, _) => $body,
            Layer::Fractions($ring) => $body,
            Layer::Words($ring) => $residues,
            Layer::Residues($ring) => $residues,
            Layer::GaussianResidues($ring, _) => $residues,
            Layer::Extension($ring) => $residues,
            Layer::Polynomials($ring, _) => $polynomials,
        }
    };
}

/// Residue rings have GCDs only as fields.
macro_rules! each_gcd_ring {
    ($tower:expr, $ring:ident => $body:expr) => {
        each!($tower, $ring => $body, { let $ring = AsField($ring); $body }, $body)
    };
}

macro_rules! each_euclidean {
    ($tower:expr, $ring:ident => $body:expr, $otherwise:expr) => {
        each!($tower, $ring => $body, { let $ring = AsField($ring); $body }, { let _ = $ring; $otherwise })
    };
}

const NOT_EUCLIDEAN: Error = Error::Unsupported("division with remainder");

/// The words of a number. Other elements pay through their coefficients.
#[inline]
fn limbs(a: &Element) -> u64 {
    1 + match a {
        Element::Integer(n) => n.bits() / 64,
        Element::Gaussian(z) => (z.re.bits() + z.im.bits()) / 64,
        _ => 0,
    }
}

impl Tower {
    #[inline]
    fn charge_sum(&self, a: &Element, b: &Element) -> Result<()> {
        // Terms that meet no like term are copied without a call on the coefficients.
        let work = |a: &Element| match a {
            Element::Polynomial(_) | Element::Residue(_) => 4 * a.words(),
            _ => limbs(a),
        };
        self.budget.spend(CALL + work(a) + work(b))
    }

    #[inline]
    fn charge_product(&self, a: &Element, b: &Element) -> Result<()> {
        let (a, b) = (limbs(a), limbs(b));
        self.budget.hold(8.0 * (a + b) as f64)?;
        self.budget.spend(CALL + product_work(a, b))
    }

    fn charge_gcd(&self, a: &Element, b: &Element) -> Result<()> {
        let (a, b) = (limbs(a), limbs(b));
        self.budget
            .spend(CALL + a.max(b).saturating_mul(3 * a.min(b).min(4096)))
    }

    /// The inverse of a unit plus nilpotent terms holds every power of those terms that is not zero.
    fn foresee_inverse(&self, a: &Element) -> Result<()> {
        let (Layer::Polynomials(ring, _), Element::Polynomial(f)) = (self.layer(), a) else {
            return Ok(());
        };
        let (base, is_constant) = (ring.base(), |monomial: &[u64]| {
            monomial.iter().all(|&e| e == 0)
        });
        let others = || {
            f.terms()
                .filter(|term| !is_constant(term.0))
                .map(|term| term.1)
        };
        if !base.is_finite() || others().count() == f.term_count() {
            return Ok(());
        }
        for coefficient in others() {
            if !base.is_nilpotent(coefficient)? {
                return Ok(());
            }
        }
        let (mut exponent, mut bytes) = (f64::INFINITY, 0.0_f64);
        for coefficient in others() {
            let (mut power, mut reached) = (coefficient.clone(), 0.5);
            while !base.is_zero(&power) {
                bytes = bytes.max(power.bytes());
                (power, reached) = (base.mul(&power, &power)?, 2.0 * reached);
            }
            exponent = exponent.min(reached);
        }
        let products = (1..f.term_count()).map(|k| (exponent + k as f64) / k as f64);
        let degrees = f.degrees().into_iter().map(|d| exponent * d as f64 + 1.0);
        let terms = f64::min(products.product(), degrees.product());
        self.budget.hold(terms * bytes)
    }

    /// Where a degree is too high for a dense polynomial, a GCD comes quickly or not at all.
    fn limit_gcd<T>(&self, a: &Element, b: &Element, gcd: impl FnOnce() -> Result<T>) -> Result<T> {
        const SPARSE_WORK: u64 = 50_000_000;
        self.charge_gcd(a, b)?;
        let is_too_long = |&exponent: &u64| exponent > self.budget.limits.value_bytes / 64;
        match (a, b) {
            (Element::Polynomial(f), Element::Polynomial(g))
                if f.exponents().iter().chain(g.exponents()).any(is_too_long) =>
            {
                self.budget
                    .attempt(SPARSE_WORK + 100 * (a.words() + b.words()), gcd)
            }
            _ => gcd(),
        }
    }
}

impl Ring for Tower {
    type Element = Element;

    fn zero(&self) -> Element {
        each!(self, ring => ring.zero().into())
    }

    fn one(&self) -> Element {
        each!(self, ring => ring.one().into())
    }

    fn neg(&self, a: &Element) -> Element {
        each!(self, ring => ring.neg(a.get()).into())
    }

    fn add(&self, a: &Element, b: &Element) -> Result<Element> {
        self.charge_sum(a, b)?;
        each!(self, ring => ring.add(a.get(), b.get()).map(Into::into))
    }

    fn sub(&self, a: &Element, b: &Element) -> Result<Element> {
        self.charge_sum(a, b)?;
        each!(self, ring => ring.sub(a.get(), b.get()).map(Into::into))
    }

    fn add_assign(&self, sum: &mut Element, a: &Element) -> Result<()> {
        self.charge_sum(sum, a)?;
        each!(self, ring => ring.add_assign(sum.get_mut(), a.get()))
    }

    fn sub_assign(&self, sum: &mut Element, a: &Element) -> Result<()> {
        self.charge_sum(sum, a)?;
        each!(self, ring => ring.sub_assign(sum.get_mut(), a.get()))
    }

    fn mul(&self, a: &Element, b: &Element) -> Result<Element> {
        self.charge_product(a, b)?;
        if let Layer::Integers(_) = self.layer() {
            return Ok(big_product(a.get(), b.get()).into());
        }
        each!(self, ring => ring.mul(a.get(), b.get()).map(Into::into))
    }

    fn pow(&self, base: &Element, exponent: u64) -> Result<Element> {
        if exponent == 0 {
            return Ok(self.one());
        }
        if let (Layer::Polynomials(ring, _), Element::Polynomial(f)) = (self.layer(), base)
            && let ([coefficient], monomial) = (f.coefficients(), f.exponents())
        {
            let monomial: Option<_> = monomial.iter().map(|e| e.checked_mul(exponent)).collect();
            let monomial = monomial.ok_or(Error::ExponentOverflow)?;
            let coefficient = vec![ring.base().pow(coefficient, exponent)?];
            return MultiPolynomial::from_parts(ring.base(), f.variables(), monomial, coefficient)
                .map(Into::into);
        }
        if self.is_one(base) {
            return Ok(self.one());
        }
        if let (Layer::Integers(_), Element::Integer(n)) = (self.layer(), base) {
            let words = n.bits().saturating_sub(1) as f64 * exponent as f64 / 64.0;
            self.budget.foresee(words * WORK_FOR_EACH_WORD)?;
        }
        let grows = !self.is_finite();
        let bytes = |a: &Element| if grows { a.bytes() } else { 0.0 };
        self.budget
            .power(base, exponent, |a, b| self.mul(a, b), bytes)
    }

    fn integer(&self, n: &BigInt) -> Result<Element> {
        each!(self, ring => ring.integer(n).map(Into::into))
    }

    fn number_system(&self) -> Option<NumberSystem> {
        each!(self, ring => ring.number_system())
    }

    fn to_ratio(&self, a: &Element) -> Option<(BigInt, BigInt)> {
        each!(self, ring => ring.to_ratio(a.get()))
    }

    fn as_integer<'a>(&self, a: &'a Element) -> Option<Cow<'a, BigInt>> {
        each!(self, ring => ring.as_integer(a.get()))
    }
}

impl DecidableEq for Tower {
    /// Every layer keeps its elements in a normal form.
    fn equal(&self, a: &Element, b: &Element) -> bool {
        a == b
    }

    fn is_zero(&self, a: &Element) -> bool {
        each!(self, ring => ring.is_zero(a.get()))
    }

    fn is_one(&self, a: &Element) -> bool {
        each!(self, ring => ring.is_one(a.get()))
    }
}

impl Units for Tower {
    fn try_inverse(&self, a: &Element) -> Result<Option<Element>> {
        self.foresee_inverse(a)?;
        each!(self, ring => Ok(ring.try_inverse(a.get())?.map(Into::into)))
    }

    fn try_divide(&self, a: &Element, b: &Element) -> Result<Option<Element>> {
        self.charge_product(a, b)?;
        self.foresee_inverse(b)?;
        each!(self, ring => Ok(ring.try_divide(a.get(), b.get())?.map(Into::into)))
    }

    fn is_nilpotent(&self, a: &Element) -> Result<bool> {
        each!(self, ring => ring.is_nilpotent(a.get()))
    }
}

impl GcdRing for Tower {
    fn canonical_unit(&self, a: &Element) -> Result<Element> {
        each_gcd_ring!(self, ring => ring.canonical_unit(a.get()).map(Into::into))
    }

    fn gcd(&self, a: &Element, b: &Element) -> Result<Element> {
        self.limit_gcd(
            a,
            b,
            || each_gcd_ring!(self, ring => ring.gcd(a.get(), b.get()).map(Into::into)),
        )
    }

    fn gcd_cofactors(&self, a: &Element, b: &Element) -> Result<Gcd<Element>> {
        self.limit_gcd(a, b, || match self.layer() {
            Layer::Polynomials(ring, _) => match ring.common_factor(a.get(), b.get())? {
                Some(found) => Ok(found.map(Into::into)),
                None => Gcd::by_division(self, self.one(), a, b),
            },
            _ => each_gcd_ring!(self, ring => Ok(ring.gcd_cofactors(a.get(), b.get())?.map(Into::into))),
        })
    }
}

impl Euclidean for Tower {
    fn div_rem(&self, a: &Element, b: &Element) -> Result<(Element, Element)> {
        self.charge_product(a, b)?;
        each_euclidean!(
            self,
            ring => ring.div_rem(a.get(), b.get()).map(|(q, r)| (q.into(), r.into())),
            Err(NOT_EUCLIDEAN)
        )
    }

    fn size(&self, a: &Element) -> BigUint {
        each_euclidean!(self, ring => ring.size(a.get()), u8::from(!self.is_zero(a)).into())
    }

    fn bezout(&self, a: &Element, b: &Element) -> Result<Bezout<Element>> {
        self.charge_gcd(a, b)?;
        each_euclidean!(
            self,
            ring => {
                let Bezout { gcd, u, v } = ring.bezout(a.get(), b.get())?;
                Ok(Bezout { gcd: gcd.into(), u: u.into(), v: v.into() })
            },
            Err(NOT_EUCLIDEAN)
        )
    }
}

impl Commutative for Tower {}
impl IntegralDomain for Tower {}
impl Field for Tower {}
