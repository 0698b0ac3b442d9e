//! Theorems, as sequences of facts.

use crate::divisibility::{GcdForm, Greatest, Reduced};
use crate::goal::Goal;
use crate::hypothesis::{Hypothesis, Reason};
use crate::lemma::Lemma;
use crate::matrix::{MatrixEquation, MatrixProduct};
use crate::proposition::FactId;
use crate::proposition::Proposition;
use crate::term::{Term, TermId, TermTable};
use crate::walk::pairwise;
use crate::written::Written;
use num_bigint::{BigInt, BigUint};
use polycert_certificate::Limits;
use polycert_syntax::Expr;
use std::collections::BTreeMap;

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
    /// Where each rule that the libraries lack is, by its name and its sizes.
    pub(crate) rules: BTreeMap<(&'static str, Vec<usize>), usize>,
}

/// The structures that a theorem ranges over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Structure {
    /// Every commutative ring; of characteristic [`Theorem::modulus`], unless that is 0.
    Ring,
    /// Every field of characteristic [`Theorem::modulus`], which may be 0.
    Field,
    /// Every field in which [`Theorem::modulus`] is zero.
    AnyField,
    /// Every commutative ring in which each positive integer has an inverse, such as `Q[x]`.
    RationalAlgebra,
}

impl Structure {
    /// Whether terms may have divisions.
    pub fn is_field(self) -> bool {
        matches!(self, Self::Field | Self::AnyField)
    }
}

/// For all `variables` in the structure, the hypotheses imply the conclusion.
#[derive(Clone, Debug)]
pub struct Theorem {
    /// Unique in the plan, and the user's text: a back end must make it a legal name.
    pub name: String,
    /// Only other proofs use it; users are not promised it.
    pub auxiliary: bool,
    /// It says more than its claim's own theorem. Its data is named after it, and the names of other
    /// theorems' data are as they would be without it.
    pub supplement: bool,
    /// What it ranges over.
    pub structure: Structure,
    /// The characteristic.
    pub modulus: BigUint,
    /// The user's names, which may clash with anything. There may be none.
    pub variables: Vec<String>,
    /// The terms that facts refer to.
    pub terms: TermTable,
    /// Only [`Proposition::Equal`] and [`Proposition::NonZero`].
    pub hypotheses: Vec<Proposition>,
    /// The proof. Each fact uses earlier ones only.
    pub facts: Vec<Fact>,
    /// What follows.
    pub conclusion: Conclusion,
    /// Its statements. The first has its name and its conclusion.
    pub forms: Vec<Form>,
    /// Bounds the arithmetic that is left until a back end is known.
    pub(crate) limits: Limits,
}

impl Theorem {
    /// What one of its forms concludes.
    pub fn concluded<'a>(&'a self, form: &'a Form) -> &'a Conclusion {
        form.conclusion.as_ref().unwrap_or(&self.conclusion)
    }

    /// All the expressions that one of its forms shows with their sums and products.
    pub fn expressions<'a>(&'a self, form: &'a Form) -> impl Iterator<Item = &'a Written> {
        let ranges = form.hypotheses.iter().filter_map(|each| match each {
            Hypothesis::Plain(_) => None,
            Hypothesis::EachNonZero(written, _) => Some(written),
        });
        let matrices = match self.concluded(form) {
            Conclusion::MatrixEquation(equation) => &equation.sides[..],
            _ => &[],
        };
        form.written.values().chain(ranges).chain(matrices)
    }

    /// The terms that one of its forms shows as they are, or inside an expression.
    pub fn shown(&self, form: &Form) -> Vec<TermId> {
        let (mut shown, mut facts) = (Vec::new(), &[][..]);
        match self.concluded(form) {
            Conclusion::Facts(all) => facts = all,
            Conclusion::Coefficients(product) => shown.extend(product.polynomials),
            Conclusion::Goal(goal) => {
                let relations = goal.hypotheses.iter().chain(&goal.cases);
                shown.extend(relations.flat_map(|each| each.terms()));
            }
            Conclusion::Matrix(product) => shown = product.matrices.concat().concat(),
            Conclusion::Greatest(gcd) if gcd.form == GcdForm::Lists => {}
            Conclusion::Greatest(gcd) => shown = gcd.claim().terms(),
            Conclusion::Reduced(reduced) => shown.extend(reduced.shown().map(|each| each.term)),
            Conclusion::MatrixEquation(_) | Conclusion::Rational(_) => {}
        }
        let concluded = facts.iter().map(|&fact| self.proposition(fact));
        for proposition in concluded.chain(form.plain_hypotheses()) {
            let sides = proposition.terms().into_iter().enumerate();
            let plain = sides.filter(|&(side, _)| !form.written.contains_key(&(proposition, side)));
            shown.extend(plain.map(|(_, term)| term));
        }
        shown.extend(self.expressions(form).flat_map(|each| each.terms.values()));
        shown
    }

    /// What a fact says.
    pub fn proposition(&self, fact: FactId) -> Proposition {
        self.facts[fact.0].proposition
    }

    /// What a proof takes for its hypotheses, given something for each. Many of them are joined into
    /// one balanced tree by `pair`, since provers are slow with a long list, or overflow their stack.
    pub fn bundle<T>(&self, hypotheses: Vec<T>, pair: impl Fn(T, T) -> T) -> Vec<T> {
        match self.is_bundled() {
            true => Vec::from_iter(pairwise(hypotheses, pair)),
            false => hypotheses,
        }
    }

    /// Where a hypothesis is: its place in the [`bundle`](Self::bundle), and from the outside in,
    /// whether it is in the second of each pair.
    pub fn unbundle(&self, mut place: usize) -> (usize, Vec<bool>) {
        let (mut count, mut path) = (self.hypotheses.len(), Vec::new());
        while self.is_bundled() && count > 1 {
            path.splice(..0, (place ^ 1 < count).then_some(place % 2 == 1));
            (place, count) = (place / 2, count.div_ceil(2));
        }
        (place, path)
    }

    fn is_bundled(&self) -> bool {
        !self.auxiliary && self.hypotheses.len() > 24
    }

    /// A term that the plan promises to be a numeral.
    pub fn numeral(&self, term: TermId) -> &BigUint {
        match &self.terms[term] {
            Term::Natural(number) => number,
            other => unreachable!("the plan promises a numeral, not {other:?}"),
        }
    }

    /// The facts that its statements rest on.
    pub fn roots(&self) -> Vec<FactId> {
        let conclusions = self.forms.iter().map(|form| self.concluded(form));
        conclusions.flat_map(Conclusion::facts).collect()
    }

    /// All the facts that those rest on, in order, each with the number of facts that use it.
    pub fn needed(&self) -> Vec<(FactId, usize)> {
        needed(&self.facts, &self.roots())
    }

    /// The terms of a fact, and if it is decided, those of its equations and their multipliers.
    pub fn decided_terms(&self, fact: FactId) -> Vec<TermId> {
        let mut terms = self.proposition(fact).terms();
        if let Proof::Decide(multiples) = &self.facts[fact.0].proof {
            for &(equation, multiplier) in multiples {
                terms.push(multiplier);
                terms.extend(self.proposition(equation).terms());
            }
        }
        terms
    }
}

/// One statement of a theorem about every ring of some structure.
#[derive(Clone, Debug)]
pub struct Form {
    /// What follows the theorem's name, such as `general`. The first form has none.
    pub suffix: Option<&'static str>,
    /// What it says, in words for a comment. It may quote the user's text.
    pub summary: String,
    /// What it ranges over.
    pub structure: Structure,
    /// It assumes that the modulus is zero, and not that it is the characteristic.
    pub is_general: bool,
    /// It says what the first form says, in the same way.
    pub is_repeat: bool,
    /// What it assumes.
    pub hypotheses: Vec<Hypothesis>,
    /// How each of [`Theorem::hypotheses`] follows.
    pub reasons: Vec<Reason>,
    /// What it concludes, unless that is [`Theorem::conclusion`].
    pub conclusion: Option<Conclusion>,
    /// The sides that it shows with their sums and products, by their proposition and their place
    /// in it. One term may be written in two ways.
    pub written: BTreeMap<(Proposition, usize), Written>,
}

impl Form {
    /// The form that assumes just what a proof does.
    pub(crate) fn direct(summary: &str, structure: Structure, hypotheses: &[Proposition]) -> Self {
        let reason = |at| Reason::Hypothesis(at, Vec::new());
        Self {
            suffix: None,
            summary: summary.to_owned(),
            structure,
            is_general: false,
            is_repeat: false,
            hypotheses: hypotheses.iter().copied().map(Hypothesis::Plain).collect(),
            reasons: (0..hypotheses.len()).map(reason).collect(),
            conclusion: None,
            written: BTreeMap::new(),
        }
    }

    /// A further form, which assumes that the modulus is zero.
    pub(crate) fn beside(
        suffix: &'static str,
        summary: &str,
        structure: Structure,
        conclusion: Option<Conclusion>,
    ) -> Self {
        Self {
            suffix: Some(suffix),
            is_general: true,
            conclusion,
            ..Self::direct(summary, structure, &[])
        }
    }

    /// Whether it divides by units, in a ring that need not be a field.
    pub fn inverts(&self) -> bool {
        self.written.values().any(|side| !side.inverses.is_empty())
    }

    /// Its hypotheses that are plain propositions.
    pub fn plain_hypotheses(&self) -> impl Iterator<Item = Proposition> {
        self.hypotheses.iter().filter_map(|each| match each {
            Hypothesis::Plain(proposition) => Some(*proposition),
            Hypothesis::EachNonZero(..) => None,
        })
    }
}

pub(crate) fn needed(facts: &[Fact], roots: &[FactId]) -> Vec<(FactId, usize)> {
    let mut uses = vec![None; facts.len()];
    roots.iter().for_each(|root| uses[root.0] = Some(0));
    for (at, fact) in facts.iter().enumerate().rev() {
        for premise in uses[at].map_or(Vec::new(), |_| fact.proof.premises()) {
            *uses[premise.0].get_or_insert(0) += 1;
        }
    }
    let needed = |(at, uses): (usize, Option<usize>)| Some((FactId(at), uses?));
    uses.into_iter().enumerate().filter_map(needed).collect()
}

/// A proposition with its proof.
#[derive(Clone, Debug)]
pub struct Fact {
    /// What holds.
    pub proposition: Proposition,
    /// Why.
    pub proof: Proof,
}

/// How a fact is proved.
#[derive(Clone, Debug)]
pub enum Proof {
    /// It is one of [`Theorem::hypotheses`].
    Hypothesis(usize),
    /// `lhs = rhs`, without division: modulo the characteristic, `lhs` and
    /// `rhs + Σ multiplier * (P - Q)` are the same polynomial. Lists the facts `P = Q`, each with
    /// its multiplier; most often none. The [`decider`](crate::decider) says how to find that out.
    Decide(Vec<(FactId, TermId)>),
    /// By the structure: in a [`Structure::Field`], `NonZero(Natural(n))` for `n` not a multiple of the
    /// characteristic; in a rational algebra `Divides(Natural(n), Natural(1))` for `n > 0`.
    Numeral,
    /// `Quotient(e, n, Natural(d))`, where every divisor in `e` is a numeral, from the fact that a
    /// common denominator is nonzero. Decided by reflection: multiply through by that numeral, and
    /// compare by the sparse normaliser. `e` is cheap to expand, but may be a long sum.
    Clear(FactId),
    /// One application of a lemma of the library, to the facts that are its hypotheses.
    Lemma(Lemma, Vec<FactId>),
    /// One application of an earlier auxiliary theorem. Those hold in every commutative ring and
    /// conclude one fact, without data. The rules for matrices are such theorems.
    Theorem {
        /// Its place in [`Plan::theorems`].
        theorem: usize,
        /// Its variables, in order.
        arguments: Vec<TermId>,
        /// Its hypotheses, in order.
        premises: Vec<FactId>,
    },
}

impl Proof {
    /// The facts that it uses, in order.
    pub fn premises(&self) -> Vec<FactId> {
        match self {
            Self::Hypothesis(_) | Self::Numeral => Vec::new(),
            Self::Clear(common) => vec![*common],
            Self::Decide(multiples) => multiples.iter().map(|&(fact, _)| fact).collect(),
            Self::Lemma(_, premises) | Self::Theorem { premises, .. } => premises.clone(),
        }
    }
}

/// What a theorem concludes.
#[derive(Clone, Debug)]
pub enum Conclusion {
    /// The conjunction of these facts; most often there is one.
    Facts(Vec<FactId>),
    /// A product over `Z` or `Z/m`, coefficient by coefficient.
    Coefficients(Coefficients),
    /// A goal in fields, with its hypotheses and its proof.
    Goal(Box<Goal>),
    /// A product of matrices.
    Matrix(MatrixProduct),
    /// An equation between expressions in matrices.
    MatrixEquation(Box<MatrixEquation>),
    /// The value of a closed expression. The theorem has no variables or hypotheses.
    Rational(RationalValue),
    /// A GCD or lowest terms, from images.
    Greatest(Box<Greatest>),
    /// A remainder is reduced.
    Reduced(Box<Reduced>),
}

impl Conclusion {
    /// The facts that it rests on.
    pub fn facts(&self) -> Vec<FactId> {
        match self {
            Self::Facts(facts) => facts.clone(),
            Self::Coefficients(product) => vec![product.fact],
            Self::Goal(_) => Vec::new(),
            Self::Matrix(product) => product.entries.concat(),
            Self::MatrixEquation(equation) => {
                let steps = equation.products.iter().flat_map(|p| p.entries.concat());
                steps.chain(equation.entries.concat()).collect()
            }
            Self::Rational(value) => vec![value.bezout],
            Self::Greatest(gcd) => {
                let relations = gcd.relations.iter().map(|relation| relation.fact);
                gcd.equations.into_iter().chain(relations).collect()
            }
            Self::Reduced(reduced) => reduced.shown().map(|each| each.equation).collect(),
        }
    }

    /// Whether it is about a ring of polynomials, whose variables it names by their places.
    pub fn is_about_polynomials(&self) -> bool {
        matches!(self, Self::Greatest(_) | Self::Reduced(_))
    }

    /// The entries of the products of matrices that are decided whole.
    pub fn decided_terms(&self) -> Vec<TermId> {
        let Self::MatrixEquation(equation) = self else {
            return Vec::new();
        };
        let decided = equation.products.iter().filter(|p| p.entries.is_empty());
        decided.flat_map(|p| p.matrices[2].concat()).collect()
    }
}

/// In the prover's own rationals, `expression = numerator / denominator`, in lowest terms. The back
/// end evaluates the expression by reflection and keeps its sums and products as binders.
#[derive(Clone, Debug)]
pub struct RationalValue {
    /// The user's expression, without free variables or matrices. No divisor is zero.
    pub expression: Expr,
    /// The numerator.
    pub numerator: BigInt,
    /// The denominator, which may be 1.
    pub denominator: BigUint,
    /// `Bezout(n, d)` in every commutative ring, so in the integers. `n` is a numeral
    /// or its negation, and `d` is a numeral.
    pub bezout: FactId,
}

/// The schoolbook product of two polynomials has the coefficients of a third, modulo the
/// characteristic. Exponents may be huge, and variables several or none.
#[derive(Clone, Copy, Debug)]
pub struct Coefficients {
    /// `f`, `g` and `h`, each a [`Term::Data`] with a name.
    pub polynomials: [TermId; 3],
    /// `f * g = h`, which uses no hypothesis.
    pub fact: FactId,
}
