//! The statements that jobs turn into, and that their plans hold no false fact.

mod audit;
mod general;
mod witnesses;

use audit::{audit, statement};
use polycert_certificate::{Certificate, Limits};
use polycert_engine::{Algorithm, Arithmetic, Depth, Goal};
use polycert_plan::decider::{self, Costs, Packing, Workload};
use polycert_plan::{Options, Plan, Proof};
use polycert_syntax::{Equation, Expr, Operand, RingName};

/// Runs `command ring [option] | operand | operand …`.
fn run(job: &str) -> Result<polycert_engine::Outcome, polycert_engine::Error> {
    let fields: Vec<&str> = job.split('|').map(str::trim).collect();
    let words: Vec<&str> = fields[0].split(' ').collect();
    let mut options = polycert_engine::Options::default();
    (options.ring, options.certificate) = (Some(RingName::parse(words[1]).unwrap()), true);
    (options.depth, options.threshold) = (Depth::Full, Some(2));
    match words.get(2).copied() {
        Some("sparse") => options.algorithm = Algorithm::Karatsuba,
        Some("dense") => options.algorithm = Algorithm::KaratsubaDense,
        Some("even-odd") => options.algorithm = Algorithm::KaratsubaEvenOdd,
        Some("naive") => options.fractions = Arithmetic::Naive,
        Some("reduce") => options.fractions = Arithmetic::Reduce,
        Some("0") => options.depth = Depth::Levels(0),
        Some("1") => options.depth = Depth::Levels(1),
        _ => {}
    }
    let operand = |index: usize| Operand::parse(fields[index]).unwrap();
    match words[0] {
        "mul" => polycert_engine::mul(operand(1), operand(2), &options),
        "gcd" => polycert_engine::gcd(operand(1), operand(2), &options),
        "divide" => polycert_engine::divide(operand(1), operand(2), &options),
        "eval" => polycert_engine::eval(&Expr::parse(fields[1]).unwrap(), &options),
        "strassen" => {
            let mut method: polycert_matrix::Options = polycert_matrix::Algorithm::Strassen.into();
            method.cutoff = Some(1);
            let matrix = |index: usize| Expr::parse(fields[index]).unwrap().into();
            polycert_engine::matmul(matrix(1), matrix(2), method, &options)
        }
        _ => {
            let mut goal = Goal::new("claim", Equation::parse(fields[1]).unwrap());
            goal.givens = fields[2..]
                .iter()
                .map(|given| Equation::parse(given).unwrap())
                .collect();
            polycert_engine::prove(&[goal], &options)
        }
    }
}

fn certificate(job: &str) -> Certificate {
    run(job)
        .unwrap_or_else(|error| panic!("{job}: {error}"))
        .certificate
        .unwrap()
}

/// The statements, which must not depend on the form, and the plan that follows the steps.
fn plan(job: &str) -> (Vec<String>, Plan) {
    let certificate = certificate(job);
    let checked = polycert_checker::check(&certificate, &Limits::default())
        .unwrap_or_else(|error| panic!("{job}: {error}"));
    let [(compact, _), (stepwise, plan)] = [false, true].map(|steps| {
        let mut options = Options::default();
        options.steps = steps;
        let plan = Plan::new(&checked, &options).unwrap_or_else(|error| panic!("{job}: {error}"));
        assert!(plan.notices.is_empty(), "{job}: {:?}", plan.notices);
        plan.theorems.iter().for_each(audit);
        let promised = plan
            .theorems
            .iter()
            .filter(|theorem| !theorem.auxiliary && theorem.name != "claim_steps");
        (
            promised
                .map(|theorem| statement(theorem, &theorem.forms[0]))
                .collect::<Vec<_>>(),
            plan,
        )
    });
    assert_eq!(compact, stepwise, "{job}");
    assert!(!compact.concat().contains("UNNAMED"), "{job}: {compact:?}");
    (compact, plan)
}

fn uses(plan: &Plan, wanted: &str) -> bool {
    let mut facts = plan.theorems.iter().flat_map(|theorem| &theorem.facts);
    facts.any(|fact| matches!(&fact.proof, Proof::Lemma(lemma, _) if lemma.name() == wanted))
}

#[test]
fn a_long_combination_is_proved_in_slices() {
    let power = "(1 + x + y + z)^28";
    let (_, plan) = plan(&format!("prove Z | x^2*{power} = y^2*{power} | x^2 = y^2"));
    let facts = plan.theorems[0].facts.iter();
    let using = facts.filter_map(|fact| match &fact.proof {
        Proof::Decide(multiples) => Some(multiples.len()),
        _ => None,
    });
    assert_eq!(using.collect::<Vec<_>>(), [1, 1, 2]);
}

#[test]
fn written_matrices_are_tied_to_their_entries() {
    let (statements, plan) = plan("strassen Z | [[1, 1], [1, 0]]^2 | [[(x + 1)^2], [3]]");
    assert!(plan.gaps.is_empty(), "{:?}", plan.gaps);
    assert_eq!(
        plan.theorems.iter().rev().nth(1).unwrap().name,
        "claim_operands"
    );
    assert!(
        statements[1].ends_with("(x + 1)^2 = x^2 + 2*x + 1"),
        "{statements:?}"
    );
    assert!(statements[1].contains("1*1 + 1*1 = 2"), "{statements:?}");
}

#[test]
fn statements_say_what_was_asked() {
    let cases: &[(&str, &[&str])] = &[
        (
            "mul Z/7 | x + 1 | x - 1",
            &["Ring 7 [x]: (x + 1)*(x - 1) = x^2 + 6"],
        ),
        (
            "mul Z | (x+1)^2 | -3*x*y",
            &["Ring 0 [x, y]: (x + 1)^2*(-3*x*y) = -3*x^3*y - 6*x^2*y - 3*x*y"],
        ),
        (
            "mul Z[i] | x + i | x - i",
            &["Ring 0 [x, i]: i^2 + 1 = 0 → (x + i)*(x - i) = x^2 + 1"],
        ),
        (
            "mul Z[i]/(3+2i) | 2*x + i | x - i",
            &["Ring 0 [x, i]: i^2 + 1 = 0 → 2*i + 3 = 0 → (2*x + i)*(x - i) = 2*x^2 - x*i + 1"],
        ),
        (
            "mul Q | x/2 + 1 | x/3",
            &["Field 0 [x]: (x/2 + 1)*(x/3) = (x^2 + 2*x)/6"],
        ),
        (
            "mul Q[a]/(2a^2-1) | x + a | x - a",
            &["Field 0 [x, a]: 2*a^2 - 1 = 0 → (x + a)*(x - a) = (2*x^2 - 1)/2"],
        ),
        (
            "mul Mat(2,Z) | [[0,1],[0,0]]*x | [[0,0],[1,0]]",
            &[
                "Ring 0 [x]: 0*0 + (x*1 + 0) = x ∧ 0*0 + (x*0 + 0) = 0 ∧ 0*0 + (0*1 + 0) = 0 ∧ 0*0 + (0*0 + 0) = 0",
                "Ring 0 [x]: 0*x = 0 ∧ 1*x = x",
            ],
        ),
        (
            "eval Z | sum(k*x^k, k, 1, 3)",
            &["Ring 0 [x]: 1*x^1 + 2*x^2 + 3*x^3 = 3*x^3 + 2*x^2 + x"],
        ),
        (
            "eval Z | (x+y+z+1)^12",
            &["Ring 0 [x, y, z]: (x + y + z + 1)^12 = value"],
        ),
        ("eval Z/6 | x/5", &["Ring 6 [x]: 5*5 = 1 ∧ x*5 = 5*x"]),
        (
            "eval Z/4 | 1/(1+2x)",
            &["Ring 4 [x]: (1 + 2*x)*(2*x + 1) = 1 ∧ 1*(2*x + 1) = 2*x + 1"],
        ),
        (
            "eval Q | sum(1/k, k, 1, 6)",
            &["Ring 0 []: Rational(sum(1/k, k, 1, 6), 49, 20)"],
        ),
        (
            "eval Q naive | 1/6 + 1/10",
            &["Field 0 []: 1/6 + 1/10 = 16/60"],
        ),
        (
            "eval Q | 1/(x-1) - 1/(x+1)",
            &[
                "Field 0 [x]: x - 1 ≠ 0 → x + 1 ≠ 0 → 1/(x - 1) - 1/(x + 1) = 2/(x^2 - 1)",
                "Ring 0 [x]: Coprime in Z[x]",
                "Ring 0 [x]: Coprime(2, x^2 - 1) in D[0]",
            ],
        ),
        (
            "eval Q | 1/x + 1/y",
            &[
                "Field 0 [x, y]: x ≠ 0 → y ≠ 0 → 1/x + 1/y = (x + y)/(x*y)",
                "Ring 0 [x, y]: CommonDivide(x + y, x*y, -y^2)",
                "Ring 0 [x, y]: Coprime(x + y, x*y) in D[0, 1]",
            ],
        ),
        (
            "eval GF(7) | 1/x + 1/(x+3) - 2/x^2",
            &[
                "Field 7 [x]: x ≠ 0 → x + 3 ≠ 0 → x^2 ≠ 0 → 1/x + 1/(x + 3) - 2/x^2 = (2*x^2 + x + 1)/(x^3 + 3*x^2)",
                "Ring 7 [x]: Coprime(2*x^2 + x + 1, x^3 + 3*x^2)",
            ],
        ),
        (
            "eval GF(2)[a]/(a^2+a+1) | 1/(a+1)",
            &["Ring 2 [a]: a^2 + a + 1 = 0 → (a + 1)*a = 1 ∧ 1*a = a"],
        ),
        (
            "eval Q[a]/(a^2-2) | 1/(x-a) + 1/(x+a)",
            &[
                "Field 0 [x, a]: a^2 - 2 = 0 → x - a ≠ 0 → x + a ≠ 0 → 1/(x - a) + 1/(x + a) = 2*x/(x^2 - 2)",
                "RationalAlgebra 0 [x, a]: a^2 - 2 = 0 → Coprime(2*x, x^2 - 2)",
            ],
        ),
        (
            "eval Mat(2,Z) | [[1,x],[0,1]]^2 + 1",
            &[
                "Ring 0 [x]: 1*1 + x*0 + 1 = 2 ∧ 1*x + x*1 + 0 = 2*x ∧ 0*1 + 1*0 + 0 = 0 ∧ 0*x + 1*1 + 1 = 2",
            ],
        ),
        (
            "prove Z/2 | (x+y)^2 = x^2 + y^2",
            &["Ring 2 [x, y]: (x + y)^2 = x^2 + y^2"],
        ),
        ("prove Z/1 | x = 1", &["Ring 1 [x]: x = 1"]),
        (
            "prove Q | 1/(1/x + 1/y) = x*y/(x+y)",
            &[
                "Field 0 [x, y]: x ≠ 0 → y ≠ 0 → 1/x + 1/y ≠ 0 → x + y ≠ 0 → 1/(1/x + 1/y) = x*y/(x + y)",
            ],
        ),
        (
            "prove Q | 1/(1/2 - 1/3) = 6",
            &["Field 0 []: 1/(1/2 - 1/3) = 6"],
        ),
        (
            "prove Z | x^2 = y^2 | x = y",
            &["Ring 0 [x, y]: x = y → x^2 = y^2"],
        ),
        (
            "prove Q | x = 0 | 2*x = 0",
            &["Field 0 [x]: 2*x = 0 → x = 0"],
        ),
        (
            "prove Q(t) | x = 0 | t*x = 0",
            &["Field 0 [x, t]: t*x = 0 → t ≠ 0 → x = 0"],
        ),
        (
            "prove Q | y/x + x/y = 1/(x*y) | x^2 + y^2 = 1",
            &["Field 0 [x, y]: x ≠ 0 → y ≠ 0 → x*y ≠ 0 → x^2 + y^2 = 1 → y/x + x/y = 1/(x*y)"],
        ),
        (
            "prove Q | y^2 = 4*x^2 | y/x = 2",
            &["Field 0 [x, y]: x ≠ 0 → y/x = 2 → y^2 = 4*x^2"],
        ),
        ("gcd Z | 12 | -18", &["Ring 0 []: IsGcd(6, 12, -18)"]),
        ("gcd Z | 0 | 0", &["Ring 0 []: IsGcd(0, 0, 0)"]),
        (
            "gcd Z | 2*x^2 - 2 | 4*x + 4",
            &[
                "Ring 0 [x]: IsGcd in Z[x]",
                "Ring 0 [x]: IsGcd(2*x + 2, 2*x^2 - 2, 4*x + 4) in D[0]",
                "Ring 0 [x]: Divides(2*x + 2, 2*x^2 - 2) ∧ Divides(2*x + 2, 4*x + 4)",
            ],
        ),
        (
            "gcd Z | (x+1)^2 | 0",
            &[
                "Ring 0 [x]: IsGcd in Z[x]",
                "Ring 0 [x]: IsGcd(x^2 + 2*x + 1, x^2 + 2*x + 1, 0) in D[0]",
                "Ring 0 [x]: Divides(x^2 + 2*x + 1, x^2 + 2*x + 1) ∧ Divides(x^2 + 2*x + 1, 0)",
                "Ring 0 [x]: (x + 1)^2 = x^2 + 2*x + 1 ∧ 0 = 0",
            ],
        ),
        (
            "gcd Z[i] | 5 | i + 3",
            &["Ring 0 [i]: i^2 + 1 = 0 → IsGcd(2*i + 1, 5, i + 3)"],
        ),
        (
            "gcd Q | 4*x^2 - 1 | x^2/3 + x/6",
            &[
                "RationalAlgebra 0 [x]: IsGcd(2*x + 1, 4*x^2 - 1, 2*x^2 + x)",
                "Field 0 [x]: 4*x^2 - 1 = 4*x^2 - 1 ∧ x^2/3 + x/6 = (2*x^2 + x)/6",
            ],
        ),
        (
            "gcd GF(7) | x^2 - 1 | 3*x + 3",
            &[
                "Ring 7 [x]: IsGcd(x + 1, x^2 + 6, 3*x + 3)",
                "Ring 7 [x]: x^2 - 1 = x^2 + 6 ∧ 3*x + 3 = 3*x + 3",
            ],
        ),
        (
            "gcd GF(2)[a]/(a^2+a+1) | x^2 + x + 1 | x*a + 1",
            &[
                "Ring 2 [x, a]: a^2 + a + 1 = 0 → IsGcd(x + a + 1, x^2 + x + 1, x*a + 1)",
                "Ring 2 [x, a]: a^2 + a + 1 = 0 → x^2 + x + 1 = x^2 + x + 1 ∧ x*a + 1 = x*a + 1",
            ],
        ),
        (
            "gcd Q[a]/(a^2-2) | x^2 - 2 | (x+a)^2",
            &[
                "RationalAlgebra 0 [x, a]: a^2 - 2 = 0 → IsGcd(x + a, x^2 - 2, x^2 + 2*x*a + 2)",
                "Ring 0 [x, a]: a^2 - 2 = 0 → x^2 - 2 = x^2 - 2 ∧ (x + a)^2 = x^2 + 2*x*a + 2",
            ],
        ),
        (
            "gcd Z | x^2 - y^2 | x^2 + x*y",
            &[
                "Ring 0 [x, y]: Divides(x + y, x^2 - y^2) ∧ Divides(x + y, x^2 + x*y) ∧ CommonDivide(x^2 - y^2, x^2 + x*y, x*(x + y))",
                "Ring 0 [x, y]: IsGcd(x + y, x^2 - y^2, x^2 + x*y) in D[0, 1]",
            ],
        ),
        (
            "gcd Q | x^2 - y^2 | x^2/2 + x*y/2",
            &[
                "Ring 0 [x, y]: Divides(x + y, x^2 - y^2) ∧ Divides(x + y, x^2 + x*y) ∧ CommonDivide(x^2 - y^2, x^2 + x*y, 2*x*(x + y))",
                "Ring 0 [x, y]: IsGcd(x + y, x^2 - y^2, x^2 + x*y) in K[0, 1]",
                "Field 0 [x, y]: x^2 - y^2 = x^2 - y^2 ∧ x^2/2 + x*y/2 = (x^2 + x*y)/2",
            ],
        ),
        (
            "divide Q | x^2 + 1 | 2*x",
            &[
                "Field 0 [x]: x^2 + 1 = x/2*(2*x) + 1",
                "Ring 0 [x]: 1 is below [1]",
            ],
        ),
    ];
    for (job, expected) in cases {
        assert_eq!(plan(job).0, *expected, "{job}");
    }
}

#[test]
fn steps_become_lemmas() {
    let (f, g) = (
        "3*x^9 + x^7 - 2*x^6 + 5*x^3 + x^2 + 4",
        "x^6 + 2*x^5 - x^2 + x + 6",
    );
    let cases = [
        (
            format!("mul Z/7 sparse | {f} | {g}"),
            &["karatsuba_split", "pad_left", "peel_right"][..],
        ),
        (
            format!("mul Z even-odd | {f} | {g}"),
            &["karatsuba_even_odd"],
        ),
        (format!("mul Z dense | {f} | x^2 + x + 1"), &["cut_left"]),
        (
            format!("mul Z[i] sparse | {f} + i*x*y | {g} - i"),
            &["karatsuba_split"],
        ),
        (
            "mul Q[a]/(2a^2-1) sparse | a*x^3 + x^2 + a*x + 1 | 2*a*x^3 + 2*x".into(),
            &["karatsuba_split"],
        ),
        (
            "eval Q | 1/6 + 1/10 - 1/15".into(),
            &["henrici_add", "henrici_sub", "fsum_lowest"],
        ),
        (
            "eval GF(5) | 1/x - 1/(x^2+x)".into(),
            &["henrici_sub", "fsum_lowest", "bezout_neg"],
        ),
    ];
    for (job, lemmas) in cases {
        let (_, plan) = plan(&job);
        lemmas
            .iter()
            .for_each(|&lemma| assert!(uses(&plan, lemma), "{job}: no {lemma:?}"));
    }
}

#[test]
fn steps_give_way_where_they_would_add_a_hypothesis() {
    // One of the seven products has a square of `a`, which only a field can reduce.
    let certificate = certificate("strassen Q[a]/(2a^2-1) | [[a, 0], [0, 1]] | [[1, 0], [0, a]]");
    let checked = polycert_checker::check(&certificate, &Limits::default()).unwrap();
    let [compact, stepwise] = [false, true].map(|steps| {
        let mut options = Options::default();
        options.steps = steps;
        Plan::new(&checked, &options).unwrap()
    });
    let stated = |plan: &Plan| {
        let theorem = plan.theorems.last().unwrap();
        audit(theorem);
        Vec::from_iter(theorem.forms.iter().map(|form| statement(theorem, form)))
    };
    assert_eq!(stated(&compact), stated(&stepwise));
    assert!(stepwise.notices[0].ends_with("would add a hypothesis"));
}

#[test]
fn rules_beyond_the_library_become_theorems() {
    let (a, b) = ("[[1,2],[3,4]]", "[[0,1],[5,-1]]");
    let mut jobs = vec![
        "strassen Z/12 | [[x,1,2],[3,x^2,5],[7,8,x]] | [[1,x],[x+1,0],[2,3]]".to_owned(),
        "strassen Q | [[x/2,1],[3,1/5]] | [[1,x],[x+1,1/7]]".to_owned(),
    ];
    for algorithm in ["sparse", "dense", "even-odd"] {
        jobs.push(format!(
            "mul Mat(2,Z) {algorithm} | {a}*x^5 + {b}*x^2 + x + {a} | {b}*x^2 + {a}*x + 2"
        ));
        jobs.push(format!(
            "mul Q {algorithm} | x^4/2 + x^3/3 + x + 1/5 | x^3 + x^2/7 + x + 1"
        ));
        jobs.push(format!(
            "mul Q(t) {algorithm} | x^3/t + x^2 + x/(t+1) + 1 | x^3 + x^2/t + x + 1"
        ));
    }
    for job in jobs {
        assert!(
            plan(&job)
                .1
                .theorems
                .iter()
                .any(|theorem| theorem.auxiliary),
            "{job}"
        );
    }
}

#[test]
fn every_depth_and_arithmetic_gives_the_same_identity() {
    let identity = "((x/(x+y))^2 - (y/(x+y))^2)/(1/x - 1/y) + (x/2)^(-1) = 2/x + -(x*y/(x+y))";
    let statements = ["", "0", "1", "naive", "reduce"]
        .map(|option| plan(&format!("prove Q {option} | {identity}")).0);
    assert!(
        statements
            .iter()
            .all(|statement| *statement == statements[0])
    );
}

#[test]
fn names_are_checked() {
    let certificate = certificate("eval Q | 1/x + 1");
    let checked = polycert_checker::check(&certificate, &Limits::default()).unwrap();
    let plan = |name: &str, module: &str| {
        let mut options = Options::default();
        (options.name, options.module) = (Some(name.into()), Some(module.into()));
        Plan::new(&checked, &options).map(|plan| {
            plan.theorems
                .into_iter()
                .map(|theorem| theorem.name)
                .collect::<Vec<_>>()
        })
    };
    assert_eq!(
        plan("mine", "Mine").unwrap(),
        ["mine", "mine_lowest_terms", "mine_lowest_terms_general"]
    );
    for (name, module) in [
        ("a b", "Mine"),
        ("", "Mine"),
        ("mine", "mine"),
        ("mine", "Polycert"),
        ("mine", "A/B"),
    ] {
        assert_eq!(plan(name, module).unwrap_err().exit_code(), 2);
    }
}

/// A prover that packs whatever it is given, and over the integers.
struct Packer;

impl Costs for Packer {
    const SEARCHED_COST: Option<f64> = None;
    const NEEDS_QUOTIENT: bool = true;

    fn width(&self, norm: f64) -> f64 {
        norm + 2.0
    }

    fn sparse(&self, _: &Workload) -> f64 {
        1.0
    }

    fn packed(&self, work: &Workload, _: &Packing) -> f64 {
        work.whole.degree(0) / 100.0
    }
}

#[test]
fn a_back_ends_costs_choose_the_decider() {
    let choose = |job: &str| {
        let theorem = &plan(job).1.theorems[0];
        let mut deciders = decider::choose(theorem, &Packer);
        deciders.pop_first().unwrap().1
    };
    // Over the integers the sides differ by 3*(x^2 + x), and then by 3*(1 - x^2).
    let terms = |decider: decider::Decider| {
        let quotient = decider.quotient.unwrap();
        Vec::from_iter(quotient.terms().map(|(c, e)| (c.to_string(), e[0])))
    };
    let cube = choose("prove Z/3 | (x + 1)^3 = x^3 + 1");
    assert_eq!(terms(cube), [("1".into(), 2), ("1".into(), 1)]);
    let given = choose("prove Z/3 | 2 = 2*x^2 | x^2 = 1");
    assert_eq!(terms(given), [("-1".into(), 2), ("1".into(), 0)]);
    let sparse = choose("prove Z/3 | (x^100 + 1)^3 = x^300 + 1");
    assert!(sparse.packing.is_none() && sparse.quotient.is_none());
}
