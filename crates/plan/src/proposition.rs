//! What facts and hypotheses say.

use crate::term::TermId;

/// The place of a fact in [`Theorem::facts`](crate::Theorem::facts).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FactId(pub usize);

/// A proposition about the values of terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Proposition<T = TermId> {
    /// `a = b`.
    Equal(T, T),
    /// `a ≠ b`, which only a goal has.
    Unequal(T, T),
    /// `a ≠ 0`, in a field.
    NonZero(T),
    /// `Quotient(e, n, d)`: `d ≠ 0` and `e * d = n`, in a field; `n` and `d` have no division.
    Quotient(T, T, T),
    /// `Divides(d, a)`: `a = d * q` for some `q`.
    Divides(T, T),
    /// `u * a + v * b = 1` for some `u` and `v`.
    Bezout(T, T),
    /// Every common divisor divides 1.
    Coprime(T, T),
    /// `IsGcd(g, a, b)`: `g` divides both, and every common divisor divides `g`.
    IsGcd(T, T, T),
    /// `CommonDivide(a, b, w)`: every common divisor of `a` and `b` divides `w`.
    CommonDivide(T, T, T),
}

impl<T> Proposition<T> {
    /// The same proposition about other terms.
    pub fn map<U>(self, mut f: impl FnMut(T) -> U) -> Proposition<U> {
        match self {
            Self::Equal(a, b) => Proposition::Equal(f(a), f(b)),
            Self::Unequal(a, b) => Proposition::Unequal(f(a), f(b)),
            Self::NonZero(a) => Proposition::NonZero(f(a)),
            Self::Quotient(e, n, d) => Proposition::Quotient(f(e), f(n), f(d)),
            Self::Divides(d, a) => Proposition::Divides(f(d), f(a)),
            Self::Bezout(a, b) => Proposition::Bezout(f(a), f(b)),
            Self::Coprime(a, b) => Proposition::Coprime(f(a), f(b)),
            Self::IsGcd(g, a, b) => Proposition::IsGcd(f(g), f(a), f(b)),
            Self::CommonDivide(a, b, w) => Proposition::CommonDivide(f(a), f(b), f(w)),
        }
    }

    /// The terms that it is about, in order.
    pub fn terms(self) -> Vec<T> {
        let mut terms = Vec::new();
        self.map(|term| terms.push(term));
        terms
    }

    /// Whether it is an equation.
    pub fn is_equal(&self) -> bool {
        matches!(self, Self::Equal(..))
    }

    /// The name of its predicate, as the support libraries have it.
    pub fn predicate(&self) -> &'static str {
        match self {
            Self::Equal(..) => "Equal",
            Self::Unequal(..) => "Unequal",
            Self::NonZero(_) => "Nonzero",
            Self::Quotient(..) => "Quotient",
            Self::Divides(..) => "Divides",
            Self::Bezout(..) => "Bezout",
            Self::Coprime(..) => "Coprime",
            Self::IsGcd(..) => "IsGcd",
            Self::CommonDivide(..) => "CommonDivide",
        }
    }
}

/// The hypotheses imply the conclusion.
#[derive(Clone, Debug)]
pub struct Sequent {
    pub hypotheses: Vec<Proposition>,
    pub conclusion: Proposition,
}
