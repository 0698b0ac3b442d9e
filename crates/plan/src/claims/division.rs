//! The theorems of a division with remainder: its equation, and that the remainder is reduced.

use super::request::Request;
use crate::algebra::{Poly, free};
use crate::divisibility::{Bound, Reduced, Shown};
use crate::proving::draft::{Draft, Outcome};
use crate::proving::{combination, divisors, fraction};
use crate::stating::original::Original;
use crate::stating::reader::Reader;
use crate::stating::values::{show, term_count};
use crate::stating::{forms, printed};
use crate::{Conclusion, Plan, Result, Term, Theorem, out_of_reach};
use num_bigint::BigInt;
use num_traits::Zero;
use polycert_certificate::claimed::Division;

pub fn add(plan: &mut Plan, request: &Request, claim: Division) -> Result<()> {
    let (checked, mut reader) = (request.checked, Reader::new(request.checked, None));
    let total = term_count(checked, &request.claim.statement.values())?;
    let mut own = Draft::general(request.ring(), false);
    let draft = &mut own;
    let operands = [claim.dividend, claim.divisor];
    let [f, g] = reader.operands(draft, request.claim, operands, total)?;
    let quotient = checked.element(claim.quotient)?;
    let remainder = checked.element(claim.remainder)?;
    let q = show(draft, &quotient, "q", total);
    let r = show(draft, &remainder, "r", total);
    divisors::choose(draft)?;
    let as_printed = [
        printed::original(draft, &quotient, &q, true)?,
        printed::original(draft, &remainder, &r, true)?,
    ];
    let [sum, printed] =
        [[q, r].map(|grid| Original::plain(draft, grid)), as_printed].map(|[q, r]| {
            let multiple = q.times(&mut draft.terms, &g);
            multiple.plus(&mut draft.terms, &r)
        });
    let facts = vec![fraction::equal(draft, f.term(), sum.term())?];
    let what = "The equation of a division with remainder";
    let outcome = forms::conclude(draft, &reader, what, facts, &[[f, printed]], &[])?;
    plan.add(own, request.name, outcome);
    let (divisor, remainder) = (checked.scalar(claim.divisor)?, remainder.scalar()?);
    let theorem = reduced(request, &divisor.numerator, &remainder.numerator, total)?;
    plan.add_supplement(theorem);
    Ok(())
}

/// Denominators are units, so the theorem speaks of numerators.
fn reduced(request: &Request, divisor: &Poly, remainder: &Poly, total: usize) -> Result<Theorem> {
    let ring = request.ring();
    let is_variable = ring.division_variables();
    let (variables, constants): (Vec<_>, _) = (0..ring.width()).partition(|&c| is_variable[c]);
    let Some((leading, lead)) = divisor.coefficients_in(&is_variable).pop_last() else {
        return out_of_reach("the divisor is zero");
    };
    // Which monomials a polynomial has does not depend on a characteristic or a relation.
    let integers = free(ring, BigInt::ZERO);
    let mut draft = Draft::new(&integers, false);
    let shown = |draft: &mut Draft, term, f: &Poly| -> Result<Shown> {
        let (data, right) = (draft.terms.data_id(f), draft.terms.data(f));
        let equation = combination::record(draft, term, right, Vec::new())?;
        Ok(Shown {
            term,
            data,
            equation,
        })
    };
    let term = draft.terms.for_statement(remainder, "r", total);
    let remainder = shown(&mut draft, term, remainder)?;

    let has_sizes =
        ring.field_from.is_none() && ring.modulus.is_zero() && ring.gaussian_modulus.is_none();
    let is_number = has_sizes && leading.iter().all(|&n| n == 0);
    let gaussian = |i| ring.monomial(i, 2).add(&ring.constant(1.into()));
    let (summary, bound) = match (&ring.relations[..], lead.as_integer()) {
        ([], Some(n)) if is_number => (
            "each coefficient is a natural number below the divisor's magnitude",
            Bound::Residues(n.magnitude().clone()),
        ),
        ([only], _) if is_number && only.polynomial == gaussian(only.column) => (
            "each coefficient has a smaller norm than the divisor",
            Bound::Norm {
                i: only.column,
                norm: lead.terms().map(|(c, _)| c.magnitude().pow(2)).sum(),
            },
        ),
        _ => {
            let first = integers.raw_product(&lead, &Poly::term(1.into(), &leading))?;
            let whole = draft.terms.for_statement(divisor, "g", total);
            let part = draft.terms.for_statement(&first, "lead", total);
            let term = draft.terms.add(Term::Sub(whole, part));
            let bound = Bound::Monomials {
                leading: variables.iter().map(|&c| leading[c]).collect(),
                divisor: draft.terms.data_id(divisor),
                tail: shown(&mut draft, term, &divisor.add(&first.neg()))?,
            };
            let summary = "the divisor's leading monomial divides none of its own";
            (summary, bound)
        }
    };
    let conclusion = Conclusion::Reduced(Box::new(Reduced {
        variables,
        constants,
        remainder,
        bound,
    }));
    let outcome = Outcome::new(format!("The remainder is reduced: {summary}."), conclusion);
    Ok(draft.finish(&format!("{}_reduced", request.name), outcome))
}
