//! The ring Z\[i\].

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::{
    Commutative, DecidableEq, Error, Euclidean, GcdRing, IntegralDomain, Result, Ring, Units,
    euclid,
};

/// The Gaussian integer `re + im·i`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gaussian {
    /// The real part.
    pub re: BigInt,
    /// The imaginary part.
    pub im: BigInt,
}

impl Gaussian {
    /// `re + im·i`.
    pub fn new(re: impl Into<BigInt>, im: impl Into<BigInt>) -> Self {
        Self {
            re: re.into(),
            im: im.into(),
        }
    }

    fn norm(&self) -> BigInt {
        &self.re * &self.re + &self.im * &self.im
    }

    fn bits(&self) -> u64 {
        self.re.bits().max(self.im.bits())
    }

    /// Both parts of `2^precision·self/divisor`, rounded down.
    fn scaled_quotient(&self, divisor: &Self, precision: u64) -> [BigInt; 2] {
        let norm = divisor.norm();
        let re = &self.re * &divisor.re + &self.im * &divisor.im;
        let im = &self.im * &divisor.re - &self.re * &divisor.im;
        [re, im].map(|part| (part << precision).div_floor(&norm))
    }

    /// `self/divisor` with each part rounded to the nearest integer, halves upwards.
    fn nearest_quotient(&self, divisor: &Self) -> Self {
        let round = |[re, im]: [BigInt; 2], precision: u64| {
            let nearest = |part: BigInt| ((part >> (precision - 1)) + 1) >> 1;
            Self {
                re: nearest(re),
                im: nearest(im),
            }
        };
        // Euclid's quotients are short. The top bits give them, unless a part is close to a half.
        if divisor.bits() > 256 && self.bits() < divisor.bits() + 32 {
            let shift = divisor.bits() - 128;
            let top = |z: &Self| Self::new(&z.re >> shift, &z.im >> shift);
            let estimate = top(self).scaled_quotient(&top(divisor), 32);
            let [below, above] =
                [-1, 1].map(|error| round(estimate.each_ref().map(|part| part + error), 32));
            if below == above {
                return below;
            }
        }
        round(self.scaled_quotient(divisor, 1), 1)
    }
}

/// The Gaussian integers. A nonzero canonical associate has `re > 0` and `im ≥ 0`.
///
/// ```
/// use polycert_ring::{Gaussian, GaussianIntegers, GcdRing};
///
/// let gcd = GaussianIntegers.gcd(&Gaussian::new(5, 0), &Gaussian::new(1, 3))?;
/// assert_eq!(gcd, Gaussian::new(2, 1));
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GaussianIntegers;

impl Ring for GaussianIntegers {
    type Element = Gaussian;

    fn zero(&self) -> Gaussian {
        Gaussian::default()
    }

    fn one(&self) -> Gaussian {
        Gaussian::new(1, 0)
    }

    fn neg(&self, a: &Gaussian) -> Gaussian {
        Gaussian::new(-&a.re, -&a.im)
    }

    fn add(&self, a: &Gaussian, b: &Gaussian) -> Result<Gaussian> {
        Ok(Gaussian::new(&a.re + &b.re, &a.im + &b.im))
    }

    fn sub(&self, a: &Gaussian, b: &Gaussian) -> Result<Gaussian> {
        Ok(Gaussian::new(&a.re - &b.re, &a.im - &b.im))
    }

    fn mul(&self, a: &Gaussian, b: &Gaussian) -> Result<Gaussian> {
        Ok(Gaussian::new(
            &a.re * &b.re - &a.im * &b.im,
            &a.re * &b.im + &a.im * &b.re,
        ))
    }

    fn integer(&self, n: &BigInt) -> Result<Gaussian> {
        Ok(Gaussian::new(n.clone(), 0))
    }
}

impl DecidableEq for GaussianIntegers {
    fn equal(&self, a: &Gaussian, b: &Gaussian) -> bool {
        a == b
    }
}

impl Units for GaussianIntegers {
    fn try_inverse(&self, a: &Gaussian) -> Result<Option<Gaussian>> {
        Ok((a.bits() == 1 && a.norm().is_one()).then(|| Gaussian::new(a.re.clone(), -&a.im)))
    }

    fn try_divide(&self, a: &Gaussian, b: &Gaussian) -> Result<Option<Gaussian>> {
        euclid::try_divide(self, a, b)
    }
}

impl GcdRing for GaussianIntegers {
    fn canonical_unit(&self, a: &Gaussian) -> Result<Gaussian> {
        Ok(match (a.re.sign(), a.im.sign()) {
            (Sign::Minus | Sign::NoSign, Sign::Plus) => Gaussian::new(0, -1),
            (Sign::Minus, _) => Gaussian::new(-1, 0),
            (_, Sign::Minus) => Gaussian::new(0, 1),
            _ => self.one(),
        })
    }

    fn gcd(&self, a: &Gaussian, b: &Gaussian) -> Result<Gaussian> {
        euclid::gcd(self, a, b)
    }
}

impl Euclidean for GaussianIntegers {
    fn div_rem(&self, a: &Gaussian, b: &Gaussian) -> Result<(Gaussian, Gaussian)> {
        if b.re.is_zero() && b.im.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let quotient = a.nearest_quotient(b);
        let remainder = self.sub(a, &self.mul(&quotient, b)?)?;
        Ok((quotient, remainder))
    }

    fn size(&self, a: &Gaussian) -> BigUint {
        a.norm().into_parts().1
    }
}

impl Commutative for GaussianIntegers {}
impl IntegralDomain for GaussianIntegers {}
