//! The theorem of a goal in fields.

use super::request::Request;
use crate::proving::chain;
use crate::proving::draft::Draft;
use crate::stating::forms;
use crate::stating::reader::Reader;
use crate::{Plan, Proposition, Result, Structure, Theorem, out_of_reach};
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
    let equal = |&(p, q): &_| Hypothesis::Equal(p, q);
    let cases = match claim.conclusion {
        Conclusion::Any(ref cases) => cases.iter().map(equal).collect(),
        Conclusion::Unequal(p, q) => vec![Hypothesis::Unequal(p, q)],
    };
    let mut written = Vec::new();
    let mut read = |relation: &Hypothesis, name| -> Result<_> {
        let p = reader.original(&mut draft, relation.sides().0, name)?;
        let q = reader.original(&mut draft, relation.sides().1, name)?;
        let proposition = match relation {
            Hypothesis::Equal(..) => Proposition::Equal(p.term(), q.term()),
            Hypothesis::Unequal(..) => Proposition::Unequal(p.term(), q.term()),
        };
        written.push((proposition, [p, q]));
        Ok(proposition)
    };
    let [hypotheses, cases]: [Result<_>; 2] = [(&claim.hypotheses, "given"), (&cases, "p")]
        .map(|(all, name)| all.iter().map(|each| read(each, name)).collect());
    let (checked, rule) = (request.checked, &request.step().rule);
    let (goal, assumed) = chain::prove(&mut draft, checked, rule, [hypotheses?, cases?])?;
    let fields = match &request.ring().modulus {
        _ if goal.characteristic_zero => "field of characteristic 0".into(),
        modulus if modulus.bits() > 0 => format!("field in which {modulus} is 0"),
        _ => "field".into(),
    };
    let ring = &request.checked.certificate().ring;
    let summary = format!("A goal over {ring}, in every {fields}.");
    let outcome = forms::of_goal(&mut draft, summary, goal, &written)?;
    let mut theorem = draft.finish(request.name, outcome);
    theorem.structure = Structure::Field;
    theorem.hypotheses.clear();
    theorem.facts.clear();
    Ok((theorem, assumed))
}
