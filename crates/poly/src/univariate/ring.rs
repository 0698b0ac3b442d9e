//! The ring of polynomials in one variable.

use polycert_ring::{
    Bezout, BigInt, BigUint, Commutative, DecidableEq, Error, Euclidean, Field, Gcd, GcdRing,
    IntegralDomain, Result, Ring, Units, euclid,
};

use super::Polynomial;
use crate::{Eliminant, MultiPolynomial, MultiPolynomialRing, Schoolbook, Strategy};

/// R\[x\]. It is a GCD ring if R is, and Euclidean if R is a field; a canonical associate has a
/// canonical leading coefficient.
///
/// ```
/// use polycert_poly::{Polynomial, PolynomialRing};
/// use polycert_ring::{AsField, Quotient, Units, WordResidues};
///
/// // GF(4) is GF(2)[a]/(a^2 + a + 1).
/// let bits = AsField(WordResidues::new(2)?);
/// let polynomial = |coefficients: &[u64]| Polynomial::from_dense(&bits, coefficients.to_vec());
/// let field = Quotient::new(PolynomialRing::new(bits), polynomial(&[1, 1, 1]))?;
/// assert_eq!(field.inverse(&polynomial(&[0, 1]))?, polynomial(&[1, 1]));
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PolynomialRing<R, S = Schoolbook> {
    /// The same ring with flat elements, where inverses and GCDs are implemented.
    flat: MultiPolynomialRing<R, S>,
}

type Element<R> = Polynomial<<R as Ring>::Element>;

impl<R: DecidableEq> PolynomialRing<R> {
    /// The polynomials over `base`, with the schoolbook product.
    pub fn new(base: R) -> Self {
        Self::with_strategy(base, Schoolbook)
    }
}

impl<R: DecidableEq, S: Strategy<R>> PolynomialRing<R, S> {
    /// The polynomials over `base`, with the algorithms of `strategy`.
    pub fn with_strategy(base: R, strategy: S) -> Self {
        Self {
            flat: MultiPolynomialRing::with_strategy(base, 1, strategy),
        }
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        self.flat.base()
    }

    /// The strategy.
    pub fn strategy(&self) -> &S {
        self.flat.strategy()
    }

    /// The polynomial x.
    pub fn variable(&self) -> Element<R> {
        Polynomial::monomial(self.base(), 1, self.base().one())
    }

    /// The constant `value`.
    pub fn constant(&self, value: R::Element) -> Element<R> {
        Polynomial::monomial(self.base(), 0, value)
    }

    fn unflatten(&self, f: MultiPolynomial<R::Element>) -> Element<R> {
        f.only_in(self.base(), 0)
    }
}

impl<R: Units, S: Strategy<R>> PolynomialRing<R, S> {
    /// `(q, r)` with `f = q·g + r` and `r` of lower degree than `g`.
    /// The leading coefficient of `g` must be a unit.
    pub fn div_rem_unit(&self, f: &Element<R>, g: &Element<R>) -> Result<(Element<R>, Element<R>)> {
        let lead = g.leading_coefficient().ok_or(Error::DivisionByZero)?;
        if !self.base().is_one(lead) {
            self.base().inverse(lead)?;
        }
        f.div_rem(self.base(), self.strategy(), g)
    }
}

impl<R: GcdRing, S: Strategy<R>> PolynomialRing<R, S> {
    /// `u·f + v·g = r` with `r` a nonzero constant, which shows that every common divisor of `f`
    /// and `g` is constant. It is an error if they have another.
    pub fn eliminant(&self, f: &Element<R>, g: &Element<R>) -> Result<Eliminant<Element<R>>> {
        let found = self
            .flat
            .eliminant(&MultiPolynomial::wrap(f), &MultiPolynomial::wrap(g), 0)?;
        Ok(Eliminant {
            u: self.unflatten(found.u),
            v: self.unflatten(found.v),
            r: self.unflatten(found.r),
        })
    }
}

impl<R: DecidableEq, S: Strategy<R>> Ring for PolynomialRing<R, S> {
    type Element = Element<R>;

    fn zero(&self) -> Element<R> {
        Polynomial::zero()
    }

    fn one(&self) -> Element<R> {
        self.constant(self.base().one())
    }

    fn neg(&self, f: &Element<R>) -> Element<R> {
        f.neg(self.base())
    }

    fn add(&self, f: &Element<R>, g: &Element<R>) -> Result<Element<R>> {
        f.add(self.base(), g)
    }

    fn sub(&self, f: &Element<R>, g: &Element<R>) -> Result<Element<R>> {
        f.sub(self.base(), g)
    }

    fn mul(&self, f: &Element<R>, g: &Element<R>) -> Result<Element<R>> {
        self.strategy().mul(self.base(), f, g)
    }

    fn integer(&self, n: &BigInt) -> Result<Element<R>> {
        Ok(self.constant(self.base().integer(n)?))
    }
}

impl<R: DecidableEq, S: Strategy<R>> DecidableEq for PolynomialRing<R, S> {
    fn equal(&self, f: &Element<R>, g: &Element<R>) -> bool {
        f.equal(self.base(), g)
    }

    fn is_zero(&self, f: &Element<R>) -> bool {
        f.is_zero()
    }

    fn is_one(&self, f: &Element<R>) -> bool {
        f.degree() <= Some(0)
            && self
                .base()
                .is_one(f.coefficient(0).unwrap_or(&self.base().zero()))
    }
}

impl<R: Commutative + Units, S: Strategy<R>> Units for PolynomialRing<R, S> {
    fn try_inverse(&self, f: &Element<R>) -> Result<Option<Element<R>>> {
        let inverse = self.flat.try_inverse(&MultiPolynomial::wrap(f))?;
        Ok(inverse.map(|inverse| self.unflatten(inverse)))
    }

    fn try_divide(&self, f: &Element<R>, g: &Element<R>) -> Result<Option<Element<R>>> {
        if let Some(inverse) = self.try_inverse(g)? {
            return self.mul(f, &inverse).map(Some);
        }
        if g.is_zero() {
            return Ok(None);
        }
        let (quotient, remainder) = f.div_rem(self.base(), self.strategy(), g)?;
        Ok(remainder.is_zero().then_some(quotient))
    }

    fn is_nilpotent(&self, f: &Element<R>) -> Result<bool> {
        self.flat.is_nilpotent(&MultiPolynomial::wrap(f))
    }
}

impl<R: GcdRing, S: Strategy<R>> GcdRing for PolynomialRing<R, S> {
    fn canonical_unit(&self, f: &Element<R>) -> Result<Element<R>> {
        let Some(lead) = f.leading_coefficient() else {
            return Ok(self.one());
        };
        Ok(self.constant(self.base().canonical_unit(lead)?))
    }

    fn gcd(&self, f: &Element<R>, g: &Element<R>) -> Result<Element<R>> {
        Ok(self.gcd_cofactors(f, g)?.gcd)
    }

    fn gcd_cofactors(&self, f: &Element<R>, g: &Element<R>) -> Result<Gcd<Element<R>>> {
        let found = self
            .flat
            .gcd_cofactors(&MultiPolynomial::wrap(f), &MultiPolynomial::wrap(g))?;
        Ok(found.map(|part| self.unflatten(part)))
    }
}

impl<R: Field, S: Strategy<R>> Euclidean for PolynomialRing<R, S> {
    fn div_rem(&self, f: &Element<R>, g: &Element<R>) -> Result<(Element<R>, Element<R>)> {
        self.div_rem_unit(f, g)
    }

    fn size(&self, f: &Element<R>) -> BigUint {
        f.degree()
            .map_or(BigUint::ZERO, |degree| BigUint::from(degree) + 1u8)
    }

    fn bezout(&self, f: &Element<R>, g: &Element<R>) -> Result<Bezout<Element<R>>> {
        let base = self.base();
        if base.number_system().is_none() {
            return euclid::bezout(self, f, g);
        }
        let found = self.gcd_cofactors(f, g)?;
        let Eliminant { u, v, r } = self.eliminant(&found.left, &found.right)?;
        let inverse = base.inverse(r.leading_coefficient().ok_or(Error::DivisionByZero)?)?;
        Ok(Bezout {
            gcd: found.gcd,
            u: u.scale(base, &inverse)?,
            v: v.scale(base, &inverse)?,
        })
    }
}

impl<R: Commutative + DecidableEq, S: Strategy<R>> Commutative for PolynomialRing<R, S> {}
impl<R: IntegralDomain, S: Strategy<R>> IntegralDomain for PolynomialRing<R, S> {}
