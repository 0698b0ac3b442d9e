//! Plans from command lines, joined and falsified.

use polycert_certificate::{Certificate, Limits};
use polycert_plan::{Conclusion, DataId, Options, Plan, Proof, Proposition, Term, TermId, Theorem};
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

/// Adds 1 to the first coefficient.
pub fn change_data(theorem: &mut Theorem, data: DataId) {
    let (polynomial, mut added) = (&mut theorem.terms[data].polynomial, 1);
    *polynomial = polynomial.rewrite(|c, _| Some(c + std::mem::take(&mut added)));
}

/// `x^3 = x`, which holds at every point of Z/3.
pub fn fermat() -> Plan {
    let mut plan = case("fermat", &["prove", "x^3 = x^2*x", "--ring", "Z/3"]).plan(false);
    let terms = &mut plan.theorems[0].terms;
    for id in terms.ids() {
        if let Term::Pow(_, exponent @ 2) = &mut terms[id] {
            *exponent = 0;
        }
    }
    plan
}

/// A rational expression that divides by zero.
pub fn pole() -> Plan {
    let mut plan = case("pole", &["eval", "1/2"]).plan(false);
    let Conclusion::Rational(value) = &mut plan.theorems[0].conclusion else {
        panic!("a closed fraction is a rational claim");
    };
    value.expression = polycert_syntax::Expr::parse("1/2 + 1/(1/0)").unwrap();
    plan
}

/// Changes the last numeral or polynomial under `term`, wherever it occurs.
fn change(theorem: &mut Theorem, term: TermId) {
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        match &mut theorem.terms[term] {
            // The lemmas have 0 and 1 in their statements.
            Term::Natural(number) if number.bits() > 1 => return *number += 1_u8,
            &mut Term::Data(data) => return change_data(theorem, data),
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
        Conclusion::Coefficients(_) => unreachable!("only a further form concludes it"),
        Conclusion::Goal(goal) => {
            let side = goal.hypotheses[0].terms()[1];
            change(theorem, side);
        }
        Conclusion::Matrix(product) => {
            let entry = product.matrices[2][0][0];
            change(theorem, entry);
        }
        Conclusion::MatrixEquation(equation) => {
            let entry = *equation.sides[1].terms.values().next().unwrap();
            change(theorem, entry);
        }
        Conclusion::Rational(value) => {
            let expression = &mut value.expression;
            *expression = polycert_syntax::Expr::parse(&format!("{expression} + 1")).unwrap();
        }
        Conclusion::Greatest(gcd) => {
            let left = gcd.operands[0];
            change(theorem, left);
        }
        Conclusion::Reduced(reduced) => {
            let remainder = reduced.remainder.data;
            change_data(theorem, remainder);
        }
    }
}

/// Ends a range from 1 to 4 at 3 in the general form, and leaves the proof as it is.
pub fn shortened(case: &Case) -> Plan {
    let mut plan = case.plan(false);
    plan.theorems.truncate(1);
    let form = &mut plan.theorems[0].forms[1];
    let written = match &mut form.conclusion {
        Some(Conclusion::MatrixEquation(equation)) => &mut equation.sides[0],
        _ => form.written.values_mut().next().unwrap(),
    };
    let text = written.expression.to_string().replace(", 1, 4)", ", 1, 3)");
    written.expression = polycert_syntax::Expr::parse(&text).unwrap();
    plan
}

/// Each line that the opening comment names starts the theorem that it says.
pub fn assert_contents(text: &str, start: impl Fn(&str) -> String) {
    let lines: Vec<&str> = text.lines().collect();
    let entries = lines
        .iter()
        .filter_map(|line| line.strip_prefix("--   ")?.split_once(", on line "));
    assert!(entries.clone().count() > 8, "{text:.2000}");
    for (name, number) in entries {
        let line = lines[number.parse::<usize>().unwrap() - 1];
        assert!(line.starts_with(&start(name)), "{name}: {line}");
    }
}
