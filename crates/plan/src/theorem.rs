//! Theorems, as sequences of facts.

use crate::{Data, DataId, Lemma, Term, TermId};
use num_bigint::{BigInt, BigUint};
use polycert_syntax::Expr;

/// Everything that an export says and proves.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The final module and its namespace: an ASCII capital, then letters and digits.
    pub module: String,
    /// The theorems. Each may use earlier ones.
    #[doc(hidden)]
    pub theorems: Vec<Theorem>,
    /// Where the proof could not follow the certificate's steps, in words for the user.
    pub notices: Vec<String>,
    /// What the checker accepted and the theorems do not state, in words for the user.
    pub gaps: Vec<String>,
}

/// The structures that a theorem ranges over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// Every commutative ring; of characteristic [`Theorem::modulus`], unless that is 0.
    Ring,
    /// Every field of characteristic [`Theorem::modulus`], which may be 0.
    Field,
    /// Every commutative ring in which each positive integer has an inverse, such as `Q[x]`.
    RationalAlgebra,
}

/// For all `variables` in the setting, the hypotheses imply the conclusion.
#[derive(Clone, Debug)]
pub struct Theorem {
    /// Unique in the plan, and the user's text: a backend must make it a legal name.
    pub name: String,
    /// Only other proofs use it; users are not promised it.
    pub auxiliary: bool,
    /// What it says, in words for a comment. It may quote the user's text.
    pub summary: String,
    /// What it ranges over.
    pub setting: Setting,
    /// The characteristic.
    pub modulus: BigUint,
    /// The user's names, which may clash with anything. There may be none.
    pub variables: Vec<String>,
    /// The polynomials that terms refer to.
    pub data: Vec<Data>,
    /// The terms that facts refer to. Some may be unused.
    pub terms: Vec<Term>,
    /// Only [`Proposition::Equal`] and [`Proposition::NonZero`].
    pub hypotheses: Vec<Proposition>,
    /// The proof. Each fact uses earlier ones only.
    pub facts: Vec<Fact>,
    /// What follows.
    pub conclusion: Conclusion,
    /// For a product over `Z` or `Z/m`: a second theorem, `<name>_coefficients`.
    pub coefficients: Option<Coefficients>,
}

/// The place of a fact in [`Theorem::facts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FactId(pub usize);

/// A proposition with its proof.
#[derive(Clone, Debug)]
pub struct Fact {
    /// What holds.
    pub proposition: Proposition,
    /// Why.
    pub proof: Proof,
}

/// A proposition about the values of terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Proposition {
    /// `a = b`.
    Equal(TermId, TermId),
    /// `a ≠ 0`, in a field.
    NonZero(TermId),
    /// `Quotient(e, n, d)`: `d ≠ 0` and `e * d = n`, in a field; `n` and `d` do not divide.
    Quotient(TermId, TermId, TermId),
    /// `Divides(d, a)`: `a = d * q` for some `q`.
    Divides(TermId, TermId),
    /// `u * a + v * b = 1` for some `u` and `v`.
    Bezout(TermId, TermId),
    /// Every common divisor divides 1.
    Coprime(TermId, TermId),
    /// `IsGcd(g, a, b)`: `g` divides both, and every common divisor divides `g`.
    IsGcd(TermId, TermId, TermId),
    /// `CommonDivide(a, b, w)`: every common divisor of `a` and `b` divides `w`.
    CommonDivide(TermId, TermId, TermId),
}

/// How a fact is proved.
#[derive(Clone, Debug)]
pub enum Proof {
    /// It is one of [`Theorem::hypotheses`].
    Hypothesis(usize),
    /// An equation without division, decided by reflection.
    Decide(Decision),
    /// By the setting: in a field `NonZero(Natural(n))` for `n` not a multiple of the
    /// characteristic; in a rational algebra `Divides(Natural(n), Natural(1))` for `n > 0`.
    Numeral,
    /// `Quotient(e, n, Natural(d))`, where every divisor in `e` is a numeral, and neither
    /// those nor `d` are multiples of the characteristic. Decided by reflection: clear
    /// `e` to a term `N` over a number `D`, and compare `N * d` with `n * D` by the
    /// sparse normaliser. `e` is cheap to expand, but may be a long sum.
    Clear,
    /// One application of a lemma of the library.
    Lemma {
        /// The lemma.
        lemma: Lemma,
        /// Its variables, in order.
        arguments: Vec<TermId>,
        /// Its hypotheses, in order. Their terms are exactly as the lemma has them.
        premises: Vec<FactId>,
    },
    /// One application of an earlier theorem of the plan that holds in every commutative
    /// ring and concludes [`Conclusion::Facts`] of one fact, without data. The rules for
    /// matrices are such theorems, one for each inner dimension.
    Theorem {
        /// Its place in [`Plan::theorems`].
        theorem: usize,
        /// Its variables, in order.
        arguments: Vec<TermId>,
        /// Its hypotheses, in order.
        premises: Vec<FactId>,
    },
}

/// Decides `lhs = rhs`: modulo the characteristic, `lhs` and
/// `rhs + Σ multiplier * (P - Q)` are the same polynomial.
#[derive(Clone, Debug)]
pub struct Decision {
    /// Facts `P = Q` without division, each with its multiplier. Most often none.
    pub using: Vec<(FactId, TermId)>,
    /// The cheaper decider, by estimate. The sparse one is always sound to use instead.
    pub method: Method,
}

/// A decider for polynomial identities.
#[derive(Clone, Debug)]
pub enum Method {
    /// Expand both sides to sorted terms, reducing coefficients by the characteristic.
    Sparse,
    /// Compare values at powers of two. Over the integers,
    /// `lhs = rhs + Σ multiplier * (P - Q) + modulus * quotient`.
    Kronecker {
        /// Absent when it is zero.
        quotient: Option<DataId>,
    },
}

/// What a theorem concludes.
#[derive(Clone, Debug)]
pub enum Conclusion {
    /// The conjunction of these facts; most often there is one.
    Facts(Vec<FactId>),
    /// `left * right = result` for matrices as lists of rows, by the library's plain
    /// definition. No dimension is zero.
    Matrix {
        /// The first factor.
        left: Vec<Vec<TermId>>,
        /// The second factor.
        right: Vec<Vec<TermId>>,
        /// The product.
        result: Vec<Vec<TermId>>,
        /// For each entry, the fact `a0*b0 + (a1*b1 + (… + Natural(0))) = c`.
        entries: Vec<Vec<FactId>>,
    },
    /// In the prover's own rationals, `expression = numerator / denominator`, in lowest
    /// terms. The theorem has no variables or hypotheses; the backend evaluates the
    /// expression by reflection and keeps its sums and products as binders. No divisor is zero.
    Rational {
        /// The user's expression, without free variables or matrices.
        expression: Expr,
        /// The numerator.
        numerator: BigInt,
        /// The denominator, which may be 1.
        denominator: BigUint,
        /// `Bezout(n, d)` in every commutative ring, so in the integers. `n` is a numeral
        /// or its negation, and `d` is a numeral.
        bezout: FactId,
    },
    /// A GCD or lowest terms in `Z[x]` itself, stated on coefficient lists. The theorem has
    /// one variable and no hypotheses.
    IntegerGcd(Box<IntegerGcd>),
}

/// `gcd` is a GCD of `left` and `right` in `Z[x]`.
#[derive(Clone, Debug)]
pub struct IntegerGcd {
    /// State that `left` and `right` are coprime. Then `gcd` is 1, and they are
    /// their own cofactors.
    pub coprime: bool,
    /// `f`.
    pub left: DataId,
    /// `g`.
    pub right: DataId,
    /// `G`.
    pub gcd: DataId,
    /// `f'` and `g'`.
    pub cofactors: [DataId; 2],
    /// `u` and `v`.
    pub multipliers: [DataId; 2],
    /// `r`, which is positive.
    pub remainder: BigUint,
    /// A weight for each coefficient of `f'` and of `g'`, from degree 0 up to at most
    /// the degree, such that the weighted coefficients add up to 1.
    pub weights: [Vec<BigInt>; 2],
    /// `f = G * f'`, `g = G * g'` and `u * f' + v * g' = Natural(r)`, on [`Term::Data`].
    pub equations: [FactId; 3],
}

/// The schoolbook product of `left` and `right` has the coefficients of `result`,
/// modulo the characteristic. Exponents may be huge, and variables several or none.
#[derive(Clone, Copy, Debug)]
pub struct Coefficients {
    /// The first factor.
    pub left: DataId,
    /// The second factor.
    pub right: DataId,
    /// The product.
    pub result: DataId,
    /// `Data(left) * Data(right) = Data(result)`, which uses no hypothesis.
    pub fact: FactId,
}
