//! The residue ring of a Euclidean ring.

use num_bigint::BigInt;

use crate::{Commutative, DecidableEq, Error, Euclidean, Result, Ring, Units};

/// E/(b) for a Euclidean ring E. An element is an element of E that is its own remainder by b.
///
/// If b is irreducible this is a field, such as GF(p^k) or a number field; wrap it in
/// [`AsField`](crate::AsField) to use it as one.
///
/// ```
/// use polycert_ring::{Gaussian, GaussianIntegers, Quotient, Ring};
///
/// let nine_elements = Quotient::new(GaussianIntegers, Gaussian::new(3, 0))?;
/// let a = nine_elements.reduce(&Gaussian::new(4, 1))?;
/// assert_eq!(nine_elements.pow(&a, 8)?, nine_elements.one());
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quotient<R: Ring> {
    base: R,
    modulus: R::Element,
    zero: R::Element,
    one: R::Element,
}

impl<R: Euclidean> Quotient<R> {
    /// `base/(modulus)`. The modulus 0 is an error; a unit gives the ring with one element.
    pub fn new(base: R, modulus: R::Element) -> Result<Self> {
        if base.is_zero(&modulus) {
            return Err(Error::Invalid("the modulus must not be zero"));
        }
        let zero = base.div_rem(&base.zero(), &modulus)?.1;
        let one = base.div_rem(&base.one(), &modulus)?.1;
        Ok(Self {
            base,
            modulus,
            zero,
            one,
        })
    }

    /// The ring E.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The modulus b.
    pub fn modulus(&self) -> &R::Element {
        &self.modulus
    }

    /// The class of an element of E.
    pub fn reduce(&self, a: &R::Element) -> Result<R::Element> {
        Ok(self.base.div_rem(a, &self.modulus)?.1)
    }
}

impl<R: Euclidean> Ring for Quotient<R> {
    type Element = R::Element;

    fn zero(&self) -> R::Element {
        self.zero.clone()
    }

    fn one(&self) -> R::Element {
        self.one.clone()
    }

    fn neg(&self, a: &R::Element) -> R::Element {
        // Only a limit on work can stop this division; the unreduced value is in the same class.
        let negative = self.base.neg(a);
        self.reduce(&negative).unwrap_or(negative)
    }

    fn add(&self, a: &R::Element, b: &R::Element) -> Result<R::Element> {
        self.reduce(&self.base.add(a, b)?)
    }

    fn sub(&self, a: &R::Element, b: &R::Element) -> Result<R::Element> {
        self.reduce(&self.base.sub(a, b)?)
    }

    fn mul(&self, a: &R::Element, b: &R::Element) -> Result<R::Element> {
        self.reduce(&self.base.mul(a, b)?)
    }

    fn add_product(&self, sum: &mut R::Element, a: &R::Element, b: &R::Element) -> Result<()> {
        self.add_assign(sum, &self.base.mul(a, b)?)
    }

    fn integer(&self, n: &BigInt) -> Result<R::Element> {
        self.reduce(&self.base.integer(n)?)
    }
}

impl<R: Euclidean> DecidableEq for Quotient<R> {
    fn equal(&self, a: &R::Element, b: &R::Element) -> bool {
        self.base.equal(a, b)
    }

    fn is_zero(&self, a: &R::Element) -> bool {
        self.base.equal(a, &self.zero)
    }
}

impl<R: Euclidean> Units for Quotient<R> {
    fn try_inverse(&self, a: &R::Element) -> Result<Option<R::Element>> {
        let bezout = self.base.bezout(a, &self.modulus)?;
        self.base
            .is_one(&bezout.gcd)
            .then(|| self.reduce(&bezout.u))
            .transpose()
    }

    fn is_nilpotent(&self, a: &R::Element) -> Result<bool> {
        // It is if removing the prime factors of `a` from the modulus leaves a unit.
        let mut split = self.base.gcd_cofactors(a, &self.modulus)?;
        while !self.base.is_one(&split.gcd) {
            split = self.base.gcd_cofactors(&split.gcd, &split.right)?;
        }
        Ok(self.base.try_inverse(&split.right)?.is_some())
    }
}

impl<R: Euclidean> Commutative for Quotient<R> {}
