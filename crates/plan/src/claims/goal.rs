//! The theorem of a goal in fields.

use super::request::Request;
use crate::goal::{Consequence, Goal, Relation};
use crate::options::{Result, out_of_reach};
use crate::proving::chain::Chainer;
use crate::proving::draft::Draft;
use crate::proving::theorems::Theorems;
use crate::stating::forms;
use crate::stating::original::Original;
use crate::stating::reader::Reader;
use crate::theorem::{Structure, Theorem};
use polycert_certificate::claimed::Identity;
use polycert_certificate::{self as certificate, Hypothesis, Rule};

pub fn add(theorems: &mut Theorems, request: &Request, claim: &certificate::Goal) -> Result<()> {
    let (theorem, assumed) = of_goal(request, claim)?;
    for constant in assumed {
        let name = request.name;
        let notice = format!("`{name}` also assumes that the constant {constant} is not zero");
        theorems.notices.push(notice);
    }
    theorems.list.push(theorem);
    Ok(())
}

/// The theorem, and the constants that it assumes to be nonzero.
pub fn of_goal(request: &Request, claim: &certificate::Goal) -> Result<(Theorem, Vec<String>)> {
    let Rule::Chain(chain) = &request.step().rule else {
        return out_of_reach("a goal has an unknown rule");
    };
    theorem(request, claim, |chainer, conclusion| {
        chainer.follow(request.checked, chain, conclusion)
    })
}

/// An identity without division, as a goal in rings.
pub fn of_identity(request: &Request, claim: Identity) -> Result<Theorem> {
    let givens = claim.givens.iter();
    let goal = certificate::Goal {
        hypotheses: givens.map(|&(p, q)| Hypothesis::Equal(p, q)).collect(),
        conclusion: certificate::Conclusion::Any(vec![(claim.left, claim.right)]),
    };
    let (checked, step) = (request.checked, request.step());
    let follow = |chainer: Chainer, conclusion| match &step.rule {
        Rule::Chain(chain) if step.premises.is_empty() => {
            chainer.follow(checked, chain, conclusion)
        }
        Rule::Expression { multipliers, .. } => chainer.combine(checked, multipliers, conclusion),
        _ => out_of_reach("an identity that divides is no chain"),
    };
    let (mut theorem, _) = theorem(request, &goal, follow)?;
    theorem.structure = Structure::Ring;
    Ok(theorem)
}

fn theorem(
    request: &Request,
    claim: &certificate::Goal,
    prove: impl FnOnce(Chainer, Consequence) -> Result<(Goal, Vec<String>)>,
) -> Result<(Theorem, Vec<String>)> {
    let mut draft = Draft::new(request.ring(), false);
    let mut reader = Reader::new(request.checked, None);
    reader.is_in_fields = true;
    let mut sides = Vec::new();
    let mut read = |(p, q), name| -> Result<_> {
        let p = reader.original(&mut draft, p, name)?;
        sides.push([p, reader.original(&mut draft, q, name)?]);
        Ok(sides[sides.len() - 1].each_ref().map(Original::term))
    };
    let mut hypotheses = Vec::new();
    for &hypothesis in &claim.hypotheses {
        let [p, q] = read(hypothesis.sides(), "given")?;
        hypotheses.push(match hypothesis {
            Hypothesis::Equal(..) => Relation::Equal(p, q),
            Hypothesis::Unequal(..) => Relation::Unequal(p, q),
        });
    }
    let conclusion = match &claim.conclusion {
        certificate::Conclusion::Any(cases) => {
            let cases = cases.iter().map(|&case| read(case, "p"));
            Consequence::Any(cases.collect::<Result<_>>()?)
        }
        &certificate::Conclusion::Unequal(p, q) => Consequence::Unequal(read((p, q), "p")?),
    };
    let (goal, assumed) = prove(Chainer::new(&mut draft, hypotheses)?, conclusion)?;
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
