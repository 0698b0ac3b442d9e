//! The theorem of a goal in fields.

use super::request::Request;
use crate::goal::Relation;
use crate::proving::chain;
use crate::proving::draft::Draft;
use crate::stating::forms;
use crate::stating::original::Original;
use crate::stating::reader::Reader;
use crate::{Plan, Result, Structure, Theorem, out_of_reach};
use polycert_certificate::claimed::Identity;
use polycert_certificate::{self as certificate, Conclusion, Hypothesis, Rule};

pub fn add(plan: &mut Plan, request: &Request, claim: &certificate::Goal) -> Result<()> {
    let (theorem, assumed) = of_goal(request, claim)?;
    let name = request.name;
    let notice =
        |constant| format!("`{name}` also assumes that the constant {constant} is not zero");
    plan.notices.extend(assumed.iter().map(notice));
    plan.theorems.push(theorem);
    Ok(())
}

/// An identity without division, as a goal in rings.
pub fn of_identity(request: &Request, claim: Identity) -> Result<Theorem> {
    let givens = claim.givens.iter();
    let goal = certificate::Goal {
        hypotheses: givens.map(|&(p, q)| Hypothesis::Equal(p, q)).collect(),
        conclusion: Conclusion::Any(vec![(claim.left, claim.right)]),
    };
    if matches!(request.step().rule, Rule::Chain(_)) && !request.step().premises.is_empty() {
        return out_of_reach("an identity that divides is no chain");
    }
    let (mut theorem, _) = of_goal(request, &goal)?;
    theorem.structure = Structure::Ring;
    Ok(theorem)
}

/// The theorem, and the constants that it assumes to be nonzero.
pub fn of_goal(request: &Request, claim: &certificate::Goal) -> Result<(Theorem, Vec<String>)> {
    let mut draft = Draft::new(request.ring(), false);
    let mut reader = Reader::new(request.checked, None);
    reader.is_in_fields = true;
    let cases = match claim.conclusion {
        Conclusion::Any(ref cases) => cases
            .iter()
            .map(|&(p, q)| Hypothesis::Equal(p, q))
            .collect(),
        Conclusion::Unequal(p, q) => vec![Hypothesis::Unequal(p, q)],
    };
    let (mut relations, mut sides) = ([Vec::new(), Vec::new()], Vec::new());
    for (at, list, name) in [(0, &claim.hypotheses, "given"), (1, &cases, "p")] {
        for relation in list {
            let (p, q) = relation.sides();
            let [p, q] = [p, q].map(|side| reader.original(&mut draft, side, name));
            let both = [p?, q?];
            relations[at].push(Relation {
                sides: both.each_ref().map(Original::term),
                is_equal: matches!(relation, Hypothesis::Equal(..)),
            });
            sides.push(both);
        }
    }
    let (goal, assumed) =
        chain::prove(&mut draft, request.checked, &request.step().rule, relations)?;
    let fields = match &request.ring().modulus {
        _ if goal.characteristic_zero => "field of characteristic 0".into(),
        modulus if modulus.bits() > 0 => format!("field in which {modulus} is 0"),
        _ => "field".into(),
    };
    let ring = &request.checked.certificate().ring;
    let summary = format!("A goal over {ring}, in every {fields}.");
    let outcome = forms::of_goal(&mut draft, summary, goal, &sides)?;
    let mut theorem = draft.finish(request.name, outcome);
    theorem.structure = Structure::Field;
    theorem.hypotheses.clear();
    theorem.facts.clear();
    Ok((theorem, assumed))
}
