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
use crate::facts;
use crate::writer::Writer;
use polycert_plan::divisibility::GcdForm;
use polycert_plan::{Conclusion, Form, Plan};

/// Declares everything in a plan.
pub fn declare(plan: &Plan, is_term: bool) -> Source {
    let mut source = Source::new(&plan.module, is_term);
    let public = plan.theorems.iter().filter(|theorem| !theorem.auxiliary);
    let own = public.clone().filter(|theorem| !theorem.supplement).count();
    let names = public.map(|theorem| theorem.name.as_str());
    let mut names = source.members.take_all(names).into_iter();
    for (index, theorem) in plan.theorems.iter().enumerate() {
        let name = (!theorem.auxiliary).then(|| names.next()).flatten();
        let is_only = own <= 1 && !theorem.supplement;
        let writer = &mut Writer::new(&mut source, theorem, name.unwrap_or_default(), is_only);
        if theorem.auxiliary {
            facts::prove(writer);
            let rule = facts::as_rule(writer);
            source.rules.insert(index, rule);
        } else {
            writer.publish();
            theorem.forms.iter().for_each(|form| state(writer, form));
        }
    }
    source
}

fn state<'w>(writer: &mut Writer<'w>, form: &'w Form) {
    match writer.theorem.concluded(form) {
        Conclusion::Facts(facts) => rings::state(writer, form, facts),
        Conclusion::Coefficients(product) => coefficients::state(writer, form, product),
        Conclusion::Matrix(product) => matrices::product(writer, form, product),
        Conclusion::MatrixEquation(equation) => matrices::equation(writer, form, equation),
        Conclusion::Goal(goal) => goal::state(writer, form, goal),
        Conclusion::Rational(value) => rational::state(writer, form, value),
        Conclusion::Greatest(gcd) => match gcd.form {
            GcdForm::Lists => integer_gcd::state(writer, form, gcd),
            GcdForm::AnyRing | GcdForm::PolynomialRing => greatest::state(writer, form, gcd),
        },
        Conclusion::Reduced(remainder) => reduced::state(writer, form, remainder),
    }
}
