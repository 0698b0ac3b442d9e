//! What the theorems of GCDs and of lowest terms share: which are exported, and those that rest on
//! a linear combination from the certificate.
//!
//! A Bézout identity makes a divisor greatest in every commutative ring. Without one it is greatest
//! in the polynomial ring, which [`greatest`] states.

use super::factored::Factored;
use super::greatest::{self, Columns};
use crate::algebra::{Poly, Rings, Scalar};
use crate::divisibility::GcdForm;
use crate::proving::draft::{Draft, Outcome};
use crate::proving::equation::apply;
use crate::{
    Conclusion, Lemma, Plan, PlanError, Proof, Proposition, Result, Structure, Term, Theorem,
    out_of_reach,
};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use polycert_certificate::{Rule, Step};
use polycert_checker::Checked;

const PARTIAL: &str = " This form holds in every ring, and says less: every common divisor divides \
    the stated multiple, whose factor r is a constant or lacks a variable.";

/// `u*p + v*q = r`, without denominators.
pub struct Combination {
    pub multipliers: [Poly; 2],
    pub remainder: Poly,
}

/// Adds the theorem `name`, and beside it whatever more can be said. `combined` drafts that theorem
/// from the certificate's own witness.
pub fn add(
    plan: &mut Plan,
    name: &str,
    factored: &Factored,
    combined: impl FnOnce(&mut Draft) -> Result<Outcome>,
) -> Result<()> {
    let ring = factored.request.ring();
    let columns = Columns::new(ring, factored.field());
    let by_images = |form, name: &str| match &columns {
        Some(columns) => greatest::theorem(ring, name, factored, columns, form),
        None => out_of_reach("the ring is not one of polynomials over a field, Z or Z[i]"),
    };
    // In one variable the statement names no witness, so images can stand in for the certificate's.
    let form = columns.as_ref().and_then(Columns::form_in_one_variable);
    let own = match form {
        Some(GcdForm::Lists) => by_images(GcdForm::Lists, name),
        _ => {
            let mut draft = Draft::new(ring, false);
            let own = combined(&mut draft).map(|outcome| draft.finish(name, outcome));
            own.or_else(|error| form.map_or(Err(error), |form| by_images(form, name)))
        }
    };
    let mut is_whole = own.as_ref().is_ok_and(is_whole);

    let mut supplements = Vec::new();
    let general = match form {
        Some(GcdForm::AnyRing) => (!is_whole).then_some(GcdForm::AnyRing),
        _ => Some(GcdForm::PolynomialRing),
    };
    let has_variables = columns.as_ref().is_some_and(|c| !c.variables.is_empty());
    if let Some(form) = general.filter(|_| has_variables || !is_whole) {
        let general = format!("{name}_general");
        match by_images(form, &general) {
            Ok(theorem) => {
                is_whole = true;
                supplements.push(theorem);
            }
            Err(error) => plan.notices.push(left_out(&general, error)),
        }
    }
    if !factored.coprime && (own.is_err() || form == Some(GcdForm::Lists)) {
        supplements.push(divides(name, factored)?);
    }

    match own {
        Ok(own) => plan.theorems.push(own),
        Err(error) if form.is_some() => plan.notices.push(left_out(name, error)),
        Err(_) => {}
    }
    for theorem in supplements {
        plan.add_supplement(theorem);
    }
    if !is_whole {
        plan.add_gap(name, "that no further common divisor is left");
    }
    Ok(())
}

fn left_out(name: &str, error: PlanError) -> String {
    format!("`{name}` is left out: {}", error.reason())
}

fn is_whole(theorem: &Theorem) -> bool {
    let is_partial = |&fact| matches!(theorem.proposition(fact), Proposition::CommonDivide(..));
    !theorem.roots().iter().any(is_partial)
}

/// That the GCD divides both operands, in every ring.
fn divides(name: &str, factored: &Factored) -> Result<Theorem> {
    let mut draft = Draft::new(factored.request.ring(), false);
    let ([g, a, b], cofactors, _) = factored.equations(&mut draft, false)?;
    let [p, q] = cofactors.map(|p| draft.terms.data(&p));
    let facts = [[g, a, p], [g, b, q]].map(|terms| apply(&mut draft, Lemma::DividesIntro(terms)));
    let facts = Conclusion::Facts(facts.into_iter().collect::<Result<_>>()?);
    let outcome = Outcome::new("The GCD divides both operands, in every ring.", facts);
    Ok(draft.finish(&format!("{name}_divides"), outcome))
}

/// The multipliers and the remainder of a step that has them.
pub fn combination(checked: &Checked, step: &Step) -> Result<[Scalar; 3]> {
    if let Rule::Bezout {
        multipliers,
        remainder,
    }
    | Rule::Eliminate {
        multipliers,
        remainder,
        ..
    } = &step.rule
        && let [u, v] = multipliers[..]
    {
        let [u, v, r] = [u, v, *remainder].map(|id| checked.scalar(id));
        return Ok([u?, v?, r?]);
    }
    out_of_reach("a coprimality has no linear combination")
}

impl Combination {
    /// Multiplies `u*p + v*q = r` through by its denominators, and makes an integer `r`
    /// positive, or 1 if it has an inverse.
    pub fn cleared(
        rings: &Rings,
        [u, du]: [Poly; 2],
        [v, dv]: [Poly; 2],
        r: &Scalar,
    ) -> Result<Self> {
        let (modulus, [r, dr]) = (&rings.plain.modulus, rings.parts(r));
        let times = |a: &Poly, b: &Poly, c: &Poly| rings.times(&rings.times(a, b)?, c);
        let remainder = times(&r, &du, &dv)?;
        let unit = match remainder.as_integer() {
            Some(r) if modulus.is_zero() => Some(r.signum()),
            r => r.and_then(|r| r.modinv(modulus)),
        };
        let unit = rings.constant(unit.unwrap_or_else(BigInt::one));
        let scale = rings.times(&dr, &unit)?;
        Ok(Self {
            multipliers: [times(&u, &dv, &scale)?, times(&v, &du, &scale)?],
            remainder: rings.times(&remainder, &unit)?,
        })
    }

    /// States that the GCD is one, or that the operands are coprime, as strongly as this allows.
    pub fn state(self, draft: &mut Draft, factored: &Factored) -> Result<Outcome> {
        let (ring, coprime, terms) = (draft.rings.claimed, factored.coprime, &mut draft.terms);
        let [g, a, b] = factored.shown(terms);
        let [p, q] = match coprime {
            true => [a, b],
            false => factored.cofactors.each_ref().map(|p| terms.for_proof(p)),
        };
        let [u, v] = self.multipliers.map(|u| terms.for_proof(&u));
        let r = terms.for_statement(&self.remainder, "r", factored.term_count());
        let summary = factored.summary();

        let is_rational = ring.modulus.is_zero() && factored.field().is_some();
        let inverts = is_rational && self.remainder.as_integer().is_some();
        if inverts {
            draft.structure = Structure::RationalAlgebra;
            let one = draft.terms.natural(1_u8);
            draft.record(Proposition::Divides(r, one), Proof::Numeral);
            apply(draft, Lemma::BezoutScaled([p, q, u, v, r]))?;
        } else if self.remainder == ring.integer(1)?.numerator {
            apply(draft, Lemma::BezoutIntro([p, q, u, v]))?;
        } else {
            let (mut multiple, mut facts) = (r, Vec::new());
            if !coprime {
                multiple = draft.terms.add(Term::Mul(r, g));
                facts.push(apply(draft, Lemma::DividesIntro([g, a, p]))?);
                facts.push(apply(draft, Lemma::DividesIntro([g, b, q]))?);
            }
            facts.push(apply(draft, Lemma::CommonIntro([a, b, u, v, multiple]))?);
            return Ok(Outcome::new(summary + PARTIAL, Conclusion::Facts(facts)));
        }
        let fact = match coprime {
            true => apply(draft, Lemma::BezoutCoprime([a, b]))?,
            false => apply(draft, Lemma::GcdIntro([g, a, b, p, q]))?,
        };
        if inverts && draft.structure != Structure::RationalAlgebra {
            return out_of_reach("the combination divides by a relation's leading coefficient");
        }
        Ok(Outcome::new(summary, Conclusion::Facts(vec![fact])))
    }
}
