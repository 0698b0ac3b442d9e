//! The elements of a ring chosen at run time.

use std::sync::Arc;

use num_bigint::BigInt;
use polycert_fraction::Fraction;
use polycert_poly::{MultiPolynomial, Polynomial};
use polycert_ring::Gaussian;

/// An element of a [`Tower`](super::Tower), whose outermost layer fixes the variant.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Element {
    Word(u64),
    Integer(BigInt),
    Gaussian(Box<Gaussian>),
    /// Shared, since a long polynomial is copied far more often than it is changed.
    Polynomial(Arc<MultiPolynomial<Element>>),
    Residue(Box<Polynomial<Element>>),
    Fraction(Box<Fraction<Element>>),
}

/// What one variant of [`Element`] holds.
pub(crate) trait Part: Into<Element> {
    fn of(element: &Element) -> &Self;
    fn of_mut(element: &mut Element) -> &mut Self;
}

macro_rules! parts {
    ($($variant:ident($part:ty) $(by $own:path)?),*) => {$(
        impl From<$part> for Element {
            #[inline]
            fn from(part: $part) -> Self {
                Self::$variant(part.into())
            }
        }

        impl Part for $part {
            #[inline]
            fn of(element: &Element) -> &Self {
                match element {
                    Element::$variant(part) => part,
                    _ => unreachable!("the element belongs to another ring"),
                }
            }

            #[inline]
            fn of_mut(element: &mut Element) -> &mut Self {
                match element {
                    Element::$variant(part) => $($own)?(part),
                    _ => unreachable!("the element belongs to another ring"),
                }
            }
        }
    )*};
}

parts!(
    Word(u64),
    Integer(BigInt),
    Gaussian(Gaussian),
    Polynomial(MultiPolynomial<Element>) by Arc::make_mut,
    Residue(Polynomial<Element>),
    Fraction(Fraction<Element>)
);

impl Element {
    #[inline]
    pub fn get<T: Part>(&self) -> &T {
        T::of(self)
    }

    #[inline]
    pub fn get_mut<T: Part>(&mut self) -> &mut T {
        T::of_mut(self)
    }

    /// About how many words of memory it takes.
    pub fn words(&self) -> u64 {
        let all = |coefficients: &[Self]| coefficients.iter().map(Self::words).sum::<u64>();
        4 + match self {
            Self::Word(_) => 0,
            Self::Integer(n) => n.bits() / 64,
            Self::Gaussian(z) => 8 + (z.re.bits() + z.im.bits()) / 64,
            Self::Polynomial(f) => f.exponents().len() as u64 + all(f.coefficients()),
            Self::Residue(f) => f.term_count() as u64 + all(f.coefficients()),
            Self::Fraction(a) => a.numerator().words() + a.denominator().words(),
        }
    }

    pub fn bytes(&self) -> f64 {
        8.0 * self.words() as f64
    }
}
