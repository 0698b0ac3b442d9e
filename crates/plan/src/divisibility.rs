//! What theorems conclude about GCDs and remainders, with the witnesses that the provers test.
//!
//! A column is a variable, or a constant: algebraic if it has a relation, and otherwise a
//! parameter, like the `t` of `Q(t)`. These theorems bind every column.

use crate::algebra::Poly;
use crate::{DataId, FactId, Proposition, TermId};
use num_bigint::{BigInt, BigUint};

/// `gcd` is a greatest common divisor of the operands, since its cofactors are coprime.
#[derive(Clone, Debug)]
pub struct Greatest {
    /// Where it is one.
    pub form: GcdForm,
    /// State that the operands are coprime. Then `gcd` is `Natural(1)`.
    pub coprime: bool,
    /// The GCD, as stated.
    pub gcd: TermId,
    /// The operands, as stated.
    pub operands: [TermId; 2],
    /// `p` and `q`.
    pub cofactors: [DataId; 2],
    /// `operand = gcd * Data(cofactor)`, for each operand.
    pub equations: [FactId; 2],
    /// The columns of the variables.
    pub variables: Vec<usize>,
    /// The columns of the parameters that occur in a cofactor or a relation.
    pub parameters: Vec<usize>,
    /// Outermost first.
    pub relations: Vec<Vanishing>,
    /// One for each variable, in order.
    pub images: Vec<Image>,
    /// Absent exactly if the constants are a field.
    pub content: Option<Content>,
}

impl Greatest {
    /// What is stated.
    pub fn claim(&self) -> Proposition {
        let [a, b] = self.operands;
        match self.coprime {
            true => Proposition::Coprime(a, b),
            false => Proposition::IsGcd(self.gcd, a, b),
        }
    }

    /// The columns of the algebraic constants, then those of the parameters.
    pub fn constants(&self) -> Vec<usize> {
        let algebraic = self.relations.iter().map(|relation| relation.column);
        algebraic.chain(self.parameters.iter().copied()).collect()
    }
}

/// The rings in which a [`Greatest`] is stated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GcdForm {
    /// Polynomials in the variables, over any field, or with a content any GCD ring, that has the
    /// theorem's characteristic, in which the relations hold and the parameters are independent.
    PolynomialRing,
    /// Every ring of the theorem's structure. There is one variable, no parameter and no content.
    AnyRing,
    /// `Z[x]`, on lists of coefficients. The operands, and a GCD that is stated, are `Term::Data`.
    Lists,
}

/// The relation of an algebraic column.
#[derive(Clone, Copy, Debug)]
pub struct Vanishing {
    /// The column.
    pub column: usize,
    /// What vanishes.
    pub polynomial: DataId,
    /// `Data(polynomial) = Natural(0)`.
    pub fact: FactId,
}

/// Shows that no common divisor of two polynomials holds one variable, `x`.
#[derive(Clone, Debug)]
pub struct Image {
    /// The column of `x`.
    pub column: usize,
    /// At least 2. It is the characteristic, unless that is 0.
    pub prime: BigUint,
    /// For a field with too few points: another variable or a parameter `t`, and a monic
    /// polynomial `M` in `t` alone, of positive degree.
    pub extension: Option<(usize, DataId)>,
    /// The substitution σ. It sends each other variable and each parameter to a numeral, or with an
    /// extension to a polynomial in `t`, and `t` to itself. The other columns have `None`.
    pub point: Vec<Option<DataId>>,
    /// The cofactor whose leading coefficient in `x` becomes a unit.
    pub side: usize,
    /// For `p`, `q` and the relations.
    pub bezout: Unit,
    /// For the leading coefficient of the cofactor `side`, with the relations. Then for that of
    /// each relation in its column, with the later relations.
    pub leads: Vec<Unit>,
}

/// `σ(Σ multiplier * member) = 1 + quotient * M` modulo the prime, as polynomials. Only `x`, `t`
/// and the algebraic columns occur in it.
#[derive(Clone, Debug)]
pub struct Unit {
    /// One for each member of a list.
    pub multipliers: Vec<DataId>,
    /// Zero without an extension.
    pub quotient: DataId,
}

/// Shows that only units divide all the coefficients, in `Z` or `Z[i]`:
/// `Σ weight * coefficient + Σ multiplier * relation = 1`, as polynomials.
#[derive(Clone, Debug)]
pub struct Content {
    /// Each has a cofactor's place, the exponents of the variables in one of its terms, and a weight.
    pub terms: Vec<(usize, Vec<u64>, DataId)>,
    /// One for each relation.
    pub multipliers: Vec<DataId>,
}

/// The real and the imaginary part of a coefficient in `Z` or `Z[i]`.
pub fn gaussian_parts(z: &Poly) -> [BigInt; 2] {
    let mut parts = [BigInt::ZERO; 2];
    for (coefficient, exponents) in z.terms() {
        parts[usize::from(exponents.contains(&1))] = coefficient.clone();
    }
    parts
}

/// A remainder is reduced. The theorem has no characteristic and no hypotheses.
#[derive(Clone, Debug)]
pub struct Reduced {
    /// The columns that monomials are made of.
    pub variables: Vec<usize>,
    /// The others, which belong to the coefficients.
    pub constants: Vec<usize>,
    /// The remainder's numerator.
    pub remainder: Shown,
    /// What it is below.
    pub bound: Bound,
}

impl Reduced {
    /// The terms of the statement, in order.
    pub fn shown(&self) -> impl Iterator<Item = Shown> {
        let tail = match self.bound {
            Bound::Monomials { tail, .. } => Some(tail),
            Bound::Residues(_) | Bound::Norm { .. } => None,
        };
        tail.into_iter().chain([self.remainder])
    }
}

/// A term of a statement, with the polynomial that it is.
#[derive(Clone, Copy, Debug)]
pub struct Shown {
    /// The term.
    pub term: TermId,
    /// The polynomial.
    pub data: DataId,
    /// `term = Data(data)`.
    pub equation: FactId,
}

/// In what sense a remainder is reduced.
#[derive(Clone, Debug)]
pub enum Bound {
    /// The divisor's leading monomial divides none of the remainder's.
    Monomials {
        /// Its exponents, one for each of the variables.
        leading: Vec<u64>,
        /// The divisor's numerator.
        divisor: DataId,
        /// That less its leading term. All its monomials are lexicographically lower.
        tail: Shown,
    },
    /// Each coefficient is a natural number below this one.
    Residues(BigUint),
    /// Each coefficient is a Gaussian integer with a smaller norm than this.
    Norm {
        /// The column of `i`.
        i: usize,
        /// The divisor's norm.
        norm: BigUint,
    },
}
