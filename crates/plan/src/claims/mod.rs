//! From claims to theorems. Each kind of claim has one module, whose `add` adds its theorems.

mod divisibility;
mod division;
mod evaluation;
mod factored;
mod gcd;
mod goal;
mod greatest;
mod identity;
mod lemmas;
mod lowest_terms;
mod operands;
mod product;
mod request;

use crate::{Options, Plan, PlanError, Theorem, out_of_reach};
use polycert_certificate::claimed::Claimed;
use polycert_checker::Checked;
use request::Request;

impl Plan {
    /// Plans the theorems of a checked certificate.
    pub fn new(checked: &Checked<'_>, options: &Options) -> Result<Self, PlanError> {
        let (mut plan, mut names) = (Self::empty(options.module_name()?), Vec::new());
        for (claim, claimed) in checked.claims() {
            let name = options.theorem_name(&claim.name, checked.certificate().claims.len())?;
            let request = &Request {
                checked,
                claim,
                name: &name,
                steps: options.steps,
            };
            let first = plan.theorems.len();
            match claimed {
                Claimed::Product(claim) => product::add(&mut plan, request, claim),
                Claimed::Evaluation(claim) => evaluation::add(&mut plan, request, claim),
                Claimed::Identity(claim) => identity::add(&mut plan, request, claim),
                Claimed::Gcd(claim) => gcd::add(&mut plan, request, claim),
                Claimed::Division(claim) => division::add(&mut plan, request, claim),
                Claimed::Goal(claim) => goal::add(&mut plan, request, claim),
            }?;
            for theorem in &mut plan.theorems[first..] {
                let atoms = claim.atoms.iter();
                for (name, text) in atoms.filter(|(name, _)| theorem.variables.contains(name)) {
                    for form in &mut theorem.forms {
                        form.summary += &format!(" `{name}` stands for `{text}`.");
                    }
                }
            }
            names.push(name);
        }
        plan.make_names_unique(&names);
        Ok(plan)
    }
}

impl Theorem {
    /// A certificate's first claim as a [`Conclusion::Goal`](crate::Conclusion::Goal), for a tactic.
    /// It is a goal, or an identity without division.
    pub fn as_goal(checked: &Checked<'_>) -> Result<Self, PlanError> {
        let Some((claim, claimed)) = checked.claims().next() else {
            return out_of_reach("the certificate has no claim");
        };
        let request = &Request {
            checked,
            claim,
            name: &claim.name,
            steps: false,
        };
        match claimed {
            Claimed::Identity(claim) => goal::of_identity(request, claim),
            Claimed::Goal(claim) => Ok(goal::of_goal(request, claim)?.0),
            _ => out_of_reach("the claim is neither a goal nor an identity"),
        }
    }
}
