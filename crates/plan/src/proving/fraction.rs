//! Terms with division: each is brought to one fraction, an operation at a time, and
//! the certificate's cancellations keep the fractions small.

use super::draft::{Draft, Part};
use super::equation::{self, apply};
use super::{nonzero, numeral, regroup};
use crate::algebra::{Poly, Rings, cancel_content, content, divide, free, over};
use crate::extent::Extent;
use crate::{
    DataId, FactId, Lemma, Proof, Proposition, Result, Term, TermId, TermTable, out_of_reach,
};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Pow, Zero};
use std::collections::{HashMap, HashSet};

/// Term products that clearing numerals may take beyond reading its term.
const CHEAP_PRODUCTS: f64 = 500.0;

/// What the certificate says about one operation, as `[numerator, denominator]` pairs.
pub struct Hint {
    pub operands: [[Poly; 2]; 2],
    pub result: [Poly; 2],
    pub cancelled: Option<Cancelled>,
}

impl Hint {
    /// Whether the result's denominator has a lower degree than the product of the operands'.
    fn cancels(&self) -> bool {
        let ([[_, d1], [_, d2]], [_, d]) = (&self.operands, &self.result);
        (0..d.width()).any(|at| d.degree(at) < d1.degree(at).saturating_add(d2.degree(at)))
    }
}

pub type Hints = HashMap<TermId, Hint>;

/// How an operation's result comes from the naive one.
#[derive(Clone)]
pub enum Cancelled {
    /// Both of its parts lose this factor.
    Factor(Poly),
    /// By Henrici's `g`, `d1'`, `d2'`, `g1` and `g'`.
    Henrici(Box<[Poly; 5]>),
}

/// Proves an equation that needs no givens.
pub fn equal(draft: &mut Draft, left: TermId, right: TermId) -> Result<FactId> {
    equal_by(draft, left, right, &Hints::new())
}

pub fn equal_by(draft: &mut Draft, left: TermId, right: TermId, hints: &Hints) -> Result<FactId> {
    match of_difference(draft, left, right, hints)? {
        Some([n, d]) => apply(draft, Lemma::QuotientZero([left, right, n.term, d.term])),
        None => equation::decide(draft, left, right, Vec::new()),
    }
}

/// The numerator and denominator of `left - right`, if either side has a division.
pub fn of_difference(
    draft: &mut Draft,
    left: TermId,
    right: TermId,
    hints: &Hints,
) -> Result<Option<[Part; 2]>> {
    if !draft.terms.has_division(left) && !draft.terms.has_division(right) {
        return Ok(None);
    }
    let difference = draft.terms.add(Term::Sub(left, right));
    of(draft, difference, hints).map(Some)
}

/// Brings a term to one fraction, and gives its numerator and its denominator.
pub fn of(draft: &mut Draft, root: TermId, hints: &Hints) -> Result<[Part; 2]> {
    draft.require_field()?;
    // Under a relation that is not monic, one more step may need one more hypothesis.
    let steps = draft.steps && draft.rings.is_monic();
    let (terms, clearable) = (&draft.terms, clearable(&draft.terms, root, hints, steps));
    let is_open = |id| terms.has_division(id) && !draft.fractions.contains_key(&id);
    // Regrouping would lose what the certificate cancels. A last difference is of two large sides.
    let is_regrouped = |id| {
        let is_last = id == root && matches!(terms[id], Term::Sub(..));
        is_open(id) && !is_last && hints.get(&id).is_none_or(|hint| !steps && !hint.cancels())
    };
    let (mut cleared, mut long_sums) = (HashSet::new(), HashMap::new());
    let enter = |id| {
        if is_open(id) && clearable.contains(&id) && is_cheap(terms, id) {
            cleared.insert(id);
        } else if let Some(sums) = regroup::partial_sums(terms, id, is_regrouped) {
            long_sums.insert(id, sums);
        }
        is_open(id) && !cleared.contains(&id) && !long_sums.contains_key(&id)
    };
    for id in terms.uses([root], enter).into_keys() {
        if !draft.fractions.contains_key(&id) {
            draft.require_room()?;
            let fraction = match long_sums.get(&id) {
                Some(sums) => long_sum(draft, sums, hints)?,
                None if cleared.contains(&id) => clear(draft, id)?,
                None => combine(draft, id, hints.get(&id))?,
            };
            draft.fractions.insert(id, fraction);
        }
    }
    Ok(draft.fractions[&root].clone())
}

/// The last of some partial sums.
fn long_sum(draft: &mut Draft, sums: &[TermId], hints: &Hints) -> Result<[Part; 2]> {
    let rest = regroup::balanced(draft, sums)?;
    let regrouped = draft.terms.add(Term::Add(sums[0], rest));
    let fraction = of(draft, regrouped, hints)?;
    let (sum, [_, n, d]) = (sums[sums.len() - 1], draft.quotient(regrouped));
    apply(draft, Lemma::QuotientOfEqual([sum, regrouped, n, d]))?;
    Ok(fraction)
}

/// Whether the sparse normaliser expands a term in about the time that it takes to read it.
pub fn is_cheap(terms: &TermTable, root: TermId) -> bool {
    let data = |id: DataId| Extent::of_polynomial(&terms[id].polynomial);
    let extent = terms.fold(root, |term, of| Ok(Extent::of(term, |id| &of[id], data)));
    extent.is_ok_and(|extent| extent.products <= CHEAP_PRODUCTS + 16.0 * extent.linear)
}

/// The terms whose divisors are all numerals, and that hold no step to follow.
fn clearable(terms: &TermTable, root: TermId, hints: &Hints, steps: bool) -> HashSet<TermId> {
    let mut clearable = HashSet::new();
    for id in terms.uses([root], |id| terms.has_division(id)).into_keys() {
        let cancelled = hints.get(&id).and_then(|hint| hint.cancelled.as_ref());
        let is_step = steps && matches!(cancelled, Some(Cancelled::Henrici(_)));
        let by_numeral = match terms[id] {
            Term::Div(_, divisor) => matches!(terms[divisor], Term::Natural(_)),
            _ => true,
        };
        let inherited = terms[id].operands().iter().all(|a| clearable.contains(a));
        if !terms.has_division(id) || by_numeral && !is_step && inherited {
            clearable.insert(id);
        }
    }
    clearable
}

fn clear(draft: &mut Draft, id: TermId) -> Result<[Part; 2]> {
    let mut field = free(&draft.rings.plain, draft.rings.plain.modulus.clone());
    field.variables = field.width();
    field.field_from = Some(field.width());
    let mut value = cancel_content(draft.terms.value(id, &field, cancel_content)?);
    if !field.modulus.is_zero() {
        let denominator = field.denominator(&value).as_integer();
        let Some(inverse) = denominator.and_then(|d| d.modinv(&field.modulus)) else {
            return out_of_reach("a divisor is not invertible");
        };
        value = field.mul(&value.numerator.into(), &field.integer(inverse)?)?;
    }
    let [d, n] = [field.denominator(&value), value.numerator].map(|f| draft.part(f));
    let common = numeral::prove(draft, &common_denominator(&draft.terms, id, d.term)?)?;
    let quotient = Proposition::Quotient(id, n.term, d.term);
    draft.record(quotient, Proof::Clear(common));
    Ok([n, d])
}

/// A multiple of the numeral `d`, and of what the libraries take for a term's denominator.
fn common_denominator(terms: &TermTable, root: TermId, d: TermId) -> Result<BigInt> {
    let number = |id: TermId| match &terms[id] {
        Term::Natural(n) => BigInt::from(n.clone()),
        _ => BigInt::one(),
    };
    // The remainder first, since num-bigint's GCD is slow on operands of unequal size.
    let lcm = |a: &BigInt, b: &BigInt| a * (b / b.gcd(&(a % b)));
    let common = terms.fold(root, |term, of: &HashMap<TermId, BigInt>| {
        Ok(match term {
            Term::Natural(_) | Term::Variable(_) | Term::Data(_) => BigInt::one(),
            Term::Neg(a) => of[a].clone(),
            Term::Add(a, b) | Term::Sub(a, b) => lcm(&of[a], &of[b]),
            Term::Mul(a, b) => &of[a] * &of[b],
            Term::Div(a, b) => &of[a] * number(*b),
            Term::Pow(a, n) => Pow::pow(&of[a], *n),
        })
    })?;
    Ok(lcm(&common, &number(d)))
}

/// One operation, whose operands are done.
fn combine(draft: &mut Draft, id: TermId, hint: Option<&Hint>) -> Result<[Part; 2]> {
    let term = draft.terms[id].clone();
    Ok(match term {
        _ if !draft.terms.has_division(id) => {
            apply(draft, Lemma::QuotientSelf([id]))?;
            [draft.evaluated(term)?, draft.part(draft.rings.constant(1))]
        }
        Term::Neg(a) => {
            let [n, d] = draft.fractions[&a].clone();
            apply(draft, Lemma::QuotientNeg(draft.quotient(a)))?;
            [draft.evaluated(Term::Neg(n.term))?, d]
        }
        Term::Pow(a, k) => {
            let [a, n, d] = draft.quotient(a);
            apply(draft, Lemma::QuotientPow([a, n, d], k))?;
            let [n, d] = [n, d].map(|part| draft.evaluated(Term::Pow(part, k)));
            [n?, d?]
        }
        _ => binary(draft, &term, hint)?,
    })
}

fn binary(draft: &mut Draft, term: &Term, hint: Option<&Hint>) -> Result<[Part; 2]> {
    let [a, b] = [0, 1].map(|at| term.operands()[at]);
    if let Term::Div(..) = term {
        for factor in nonzero::factors(draft, b) {
            if draft.terms.has_division(factor) {
                of(draft, factor, &Hints::new())?;
            }
        }
        nonzero::divisor(draft, b)?;
    }
    let ([_, n1, d1], [_, n2, d2]) = (draft.quotient(a), draft.quotient(b));
    let values = [a, b].map(|id| draft.fractions[&id].each_ref().map(|part| &part.value));
    let (cancelled, result) = result(&draft.rings, term, values, hint)?;
    let fraction = result.map(|value| draft.part(value));
    let (n, d) = (fraction[0].term, fraction[1].term);
    let lemma = match cancelled {
        Cancelled::Factor(c) => {
            let arguments = [a, b, n1, d1, n2, d2, draft.terms.for_proof(&c), n, d];
            match term {
                Term::Add(..) => Lemma::QuotientAdd(arguments),
                Term::Sub(..) => Lemma::QuotientSub(arguments),
                Term::Mul(..) => Lemma::QuotientMul(arguments),
                _ => Lemma::QuotientDiv(arguments),
            }
        }
        Cancelled::Henrici(parts) => {
            let [g, e1, e2, g1, h] = parts.map(|part| draft.terms.for_proof(&part));
            let arguments = [a, b, n1, d1, n2, d2, g, e1, e2, g1, h, n, d];
            match term {
                Term::Add(..) => Lemma::HenriciAdd(arguments),
                _ => Lemma::HenriciSub(arguments),
            }
        }
    };
    apply(draft, lemma)?;
    Ok(fraction)
}

/// An operation on two fractions: the certificate's, if that is about the same operands.
fn result(
    rings: &Rings,
    term: &Term,
    [[n1, d1], [n2, d2]]: [[&Poly; 2]; 2],
    hint: Option<&Hint>,
) -> Result<(Cancelled, [Poly; 2])> {
    if let Some(hint) = hint
        && let Some(cancelled) = &hint.cancelled
        && hint.operands.iter().flatten().eq([n1, d1, n2, d2])
    {
        return Ok((cancelled.clone(), hint.result.clone()));
    }
    let one = rings.constant(1);
    let sum = |a: &Poly, b: &Poly| match term {
        Term::Sub(..) => rings.times(&a.add(&b.neg()), &one),
        _ => rings.times(&a.add(b), &one),
    };
    let [n, d] = match term {
        Term::Mul(..) => [rings.times(n1, n2)?, rings.times(d1, d2)?],
        Term::Div(..) => [rings.times(n1, d2)?, rings.times(d1, n2)?],
        _ if d1 == d2 => {
            let parts = Box::new([d1, &one, &one, &one, d1].map(Poly::clone));
            return Ok((Cancelled::Henrici(parts), [sum(n1, n2)?, d1.clone()]));
        }
        _ => {
            let numerator = sum(&rings.times(n1, d2)?, &rings.times(n2, d1)?)?;
            [numerator, rings.times(d1, d2)?]
        }
    };
    // Cancel down to the certificate's result if that divides this, or else the integer content.
    if let Some(Hint { result, .. }) = hint
        && let Some((scale, factor)) = divide(&rings.plain, &d, &result[1])?
        && scale.is_one()
        && rings.times(&factor, &result[0])? == n
    {
        return Ok((Cancelled::Factor(factor), result.clone()));
    }
    let is_integral = rings.plain.modulus.is_zero() && !d.is_empty();
    let common = content(&n, content(&d, BigInt::from(u8::from(!is_integral))));
    let result = [n, d].map(|f| over(&f, &common));
    Ok((Cancelled::Factor(rings.constant(common)), result))
}
