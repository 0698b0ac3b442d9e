//! The theorem that a fraction is in lowest terms.

use super::divisibility::{self, Combination};
use super::factored::Factored;
use super::request::Request;
use crate::algebra::{Poly, Rings};
use crate::proving::draft::{Draft, Outcome};
use crate::proving::equation::apply;
use crate::walk::post_order;
use crate::{Conclusion, FactId, Lemma, Plan, Result, Term, TermId, out_of_reach};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use polycert_certificate::{Rule, Statement, Step, StepId};
use polycert_checker::Checked;

/// `coprime` is the step about the numerator and the denominator.
pub fn add(plan: &mut Plan, request: &Request, coprime: StepId) -> Result<()> {
    let (checked, name) = (request.checked, format!("{}_lowest_terms", request.name));
    let step = checked.step(coprime);
    let pair = pair(checked, step)?;
    let factored = &Factored {
        request,
        operands: pair.clone(),
        gcd: request.ring().constant(BigInt::one()),
        cofactors: pair,
        coprime: true,
    };
    divisibility::add(plan, &name, factored, |draft| {
        if step.rule != Rule::LowestSum {
            return combination(&draft.rings, checked, step)?.state(draft, factored);
        }
        let [n, d] = &factored.operands;
        let total = n.len() + d.len();
        let shown = [(n, "f"), (d, "g")].map(|(f, name)| draft.terms.for_statement(f, name, total));
        bezout_chain(draft, checked, coprime, shown)?;
        let fact = apply(draft, Lemma::BezoutCoprime(shown))?;
        let conclusion = Conclusion::Facts(vec![fact]);
        Ok(Outcome::new(factored.summary(), conclusion))
    })
}

/// Proves `Bezout` of two coprime integers.
pub fn of_integers(
    draft: &mut Draft,
    checked: &Checked,
    [n, d]: [&BigInt; 2],
    coprime: Option<StepId>,
) -> Result<FactId> {
    let [a, b] = [n, d].map(|part| draft.terms.integer(part));
    let chain = |draft: &mut Draft, step| bezout_chain(draft, checked, step, [a, b]);
    let by_chain = coprime.and_then(|step| match checked.step(step).rule {
        Rule::LowestSum => draft.by_steps(|draft| chain(draft, step)),
        _ => chain(draft, step).ok(),
    });
    if let Some(fact) = by_chain {
        return Ok(fact);
    }
    let euclid = n.extended_gcd(d);
    let [u, v] = [euclid.x, euclid.y].map(|w| draft.terms.integer(&(w * euclid.gcd.signum())));
    apply(draft, Lemma::BezoutIntro([a, b, u, v]))
}

/// The two polynomials that a step says are coprime.
fn pair(checked: &Checked, step: &Step) -> Result<[Poly; 2]> {
    match step.conclusion.values()[..] {
        [a, b] => Ok([checked.polynomial(a)?, checked.polynomial(b)?]),
        _ => out_of_reach("a coprimality is not of two values"),
    }
}

fn combination(rings: &Rings, checked: &Checked, step: &Step) -> Result<Combination> {
    let [u, v, r] = divisibility::combination(checked, step)?;
    Combination::cleared(rings, rings.parts(&u), rings.parts(&v), &r)
}

/// Proves `Bezout` of the two terms along the Henrici sums that led to them.
fn bezout_chain(
    draft: &mut Draft,
    checked: &Checked,
    root: StepId,
    shown: [TermId; 2],
) -> Result<FactId> {
    let premises = |id| Vec::from_iter(checked.step(id).premises.iter().skip(1).rev().copied());
    let mut steps = post_order(root, premises);
    steps.pop();
    for id in steps {
        let terms = pair(checked, checked.step(id))?.map(|part| draft.terms.for_proof(&part));
        bezout_link(draft, checked, checked.step(id), terms)?;
    }
    bezout_link(draft, checked, checked.step(root), shown)
}

/// Proves `Bezout(n, d)` by one step, whose premises are done.
fn bezout_link(
    draft: &mut Draft,
    checked: &Checked,
    step: &Step,
    [n, d]: [TermId; 2],
) -> Result<FactId> {
    let premises: Vec<&Step> = step.premises.iter().map(|&id| checked.step(id)).collect();
    if let [sum, first, second, _, reduced] = premises[..]
        && let Rule::Henrici(h) = &sum.rule
    {
        let [n1, d1] = pair(checked, first)?.map(|part| draft.terms.for_proof(&part));
        let [mut n2, d2] = pair(checked, second)?.map(|part| draft.terms.for_proof(&part));
        if let Statement::Difference(_) = sum.conclusion {
            apply(draft, Lemma::BezoutNeg([n2, d2]))?;
            n2 = draft.terms.add(Term::Neg(n2));
        }
        let mut term = |id| checked.polynomial(id).map(|f| draft.terms.for_proof(&f));
        let (g, e1, e2) = (term(h.g)?, term(h.d1_reduced)?, term(h.d2_reduced)?);
        let (g1, rest) = (term(h.g1)?, term(h.g_reduced)?);
        // The premise about s' is on its term for proofs, and the statement may spell it out.
        if term(h.s_reduced)? != n {
            bezout_link(draft, checked, reduced, [n, rest])?;
        }
        let arguments = [n1, d1, n2, d2, g, e1, e2, g1, rest, n, d];
        return apply(draft, Lemma::LowestSum(arguments));
    }
    let witness = combination(&draft.rings, checked, step)?;
    if witness.remainder.as_integer() != Some(BigInt::one()) {
        let reason = "a sum in lowest terms rests on a coprimality without a Bézout identity";
        return out_of_reach(reason);
    }
    let [u, v] = witness.multipliers.map(|u| draft.terms.for_proof(&u));
    apply(draft, Lemma::BezoutIntro([n, d, u, v]))
}
