//! Plans from command lines, joined and falsified.

use polycert_certificate::{Certificate, Limits};
use polycert_plan::{Conclusion, Options, Plan, Proof, Proposition, Term, TermId, Theorem};
use polycert_prover::Source;
use polycert_tests::{Sandbox, sources};

/// A theorem's name, and the command that makes its certificate.
pub struct Case {
    pub name: &'static str,
    arguments: Vec<String>,
}

pub fn case(name: &'static str, arguments: &[&str]) -> Case {
    let arguments = arguments.iter().map(|&word| word.to_owned()).collect();
    Case { name, arguments }
}

impl Case {
    pub fn plan(&self, steps: bool) -> Plan {
        let sandbox = Sandbox::new();
        let mut arguments: Vec<&str> = self.arguments.iter().map(String::as_str).collect();
        arguments.extend(["-o", "c.json"]);
        sandbox.run(&arguments).succeeds();
        let certificate = Certificate::from_json(&sandbox.read("c.json")).unwrap();
        let checked = polycert_checker::check(&certificate, &Limits::default()).unwrap();
        let mut options = Options::default();
        options.steps = steps;
        options.name = Some(self.name.into());
        Plan::new(&checked, &options).unwrap_or_else(|error| panic!("{}: {error}", self.name))
    }
}

/// One plan for all the cases, so that Agda starts once.
pub fn joined(cases: &[Case], steps: bool) -> Plan {
    let plans = cases.iter().map(|case| case.plan(steps));
    let join = |mut all: Plan, mut next: Plan| {
        for fact in next.theorems.iter_mut().flat_map(|each| &mut each.facts) {
            if let Proof::Theorem { theorem, .. } = &mut fact.proof {
                *theorem += all.theorems.len();
            }
        }
        all.theorems.append(&mut next.theorems);
        all
    };
    plans.reduce(join).unwrap()
}

pub fn exported(plan: &Plan) -> Vec<Source> {
    sources(&polycert_agda_export::export(plan))
}

/// Changes the last numeral or polynomial under `term`, wherever it occurs.
fn change(theorem: &mut Theorem, term: TermId) {
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        match &mut theorem.terms[term.0] {
            // The lemmas have 0 and 1 in their statements.
            Term::Natural(number) if number.bits() > 1 => return *number += 1_u8,
            Term::Data(data) => return theorem.data[data.0].terms[0].0 += 1,
            other => pending.extend(other.operands()),
        }
    }
    panic!("{} has no number to change", theorem.name);
}

/// Makes the first theorem false by one number, and leaves its proof as it is. So the proof still
/// fits together, and only a computation can find the fault.
pub fn falsify(plan: &mut Plan) {
    let theorem = plan.theorems.iter_mut().find(|each| !each.auxiliary);
    let theorem = theorem.unwrap();
    match &mut theorem.conclusion {
        Conclusion::Facts(facts) => match theorem.facts[facts[0].0].proposition {
            Proposition::Equal(_, term)
            | Proposition::IsGcd(term, ..)
            | Proposition::Divides(term, _) => change(theorem, term),
            other => panic!("cannot falsify {other:?}"),
        },
        Conclusion::Matrix { result, .. } => {
            let entry = result[0][0];
            change(theorem, entry);
        }
        Conclusion::Rational { expression, .. } => {
            *expression = polycert_syntax::Expr::parse(&format!("{expression} + 1")).unwrap();
        }
        Conclusion::IntegerGcd(gcd) => theorem.data[gcd.left.0].terms[0].0 += 1,
    }
}
