//! The theorems that the user gets. Each kind of conclusion has a module that states it, and proves
//! it from the last facts of its derivation.

mod coefficients;
mod goal;
mod greatest;
mod integer_gcd;
mod matrices;
mod rational;
mod reduced;
mod rings;

use crate::code::Source;
use crate::facts::{Facts, Published};
use crate::names::Names;
use crate::writer::Writer;
use polycert_plan::divisibility::GcdForm;
use polycert_plan::{Conclusion, Plan};
use std::collections::HashMap;

/// Declares everything in a plan.
pub fn declare(plan: &Plan, is_term: bool) -> Source {
    let mut source = Source::new(&plan.module, is_term);
    let (mut members, mut rules) = (Names::default(), HashMap::new());
    let public = plan.theorems.iter().filter(|theorem| !theorem.auxiliary);
    let own = public.clone().filter(|theorem| !theorem.supplement).count();
    let names = members.take_all(public.map(|theorem| theorem.name.as_str()));
    let mut unused = names.iter();
    for (index, theorem) in plan.theorems.iter().enumerate() {
        let Some(name) = (!theorem.auxiliary).then(|| unused.next()).flatten() else {
            let roots = theorem.roots();
            let facts = Facts::prove(
                &mut source,
                theorem,
                &rules,
                &roots,
                &mut Published::default(),
            );
            let rule = facts.as_rule(&mut source, roots[0]);
            rules.insert(index, rule);
            continue;
        };
        let writer = &mut Writer {
            source: &mut source,
            theorem,
            // The data of an only theorem stands beside it, and otherwise under its name.
            owner: (own > 1 || theorem.supplement).then(|| name.clone()),
            members: &mut members,
            own_members: Names::default(),
            rules: &rules,
        };
        match &theorem.conclusion {
            Conclusion::Facts(_)
            | Conclusion::Coefficients(_)
            | Conclusion::Matrix(_)
            | Conclusion::MatrixEquation(_) => rings::state(writer, name),
            Conclusion::Goal(claim) => goal::state(writer, name, claim),
            Conclusion::Rational(value) => rational::state(writer, name, value),
            Conclusion::Greatest(gcd) if gcd.form == GcdForm::Lists => {
                integer_gcd::state(writer, name, gcd)
            }
            Conclusion::Greatest(_) | Conclusion::Reduced(_) => rings::state(writer, name),
        }
    }
    source
}
