//! How much of a computation a certificate records.

use polycert_engine::{Algorithm, Arithmetic, Depth};

use crate::support::{accept, certified, count_rule, json, over, run};

fn dense_product(terms: u64) -> String {
    let polynomial = |seed: u64| {
        (0..terms)
            .map(|k| format!("{}*x^{k}", 1 + (k + seed).pow(3) % 99_989))
            .collect::<Vec<_>>()
            .join(" + ")
    };
    format!("mul {}; {}", polynomial(1), polynomial(12_345))
}

#[test]
fn depth_counts_levels_of_the_recursion() {
    let mut options = over("Z/99991");
    (options.algorithm, options.threshold) = (Algorithm::KaratsubaDense, Some(5));
    for (depth, splits, is_cut) in [
        (Depth::Levels(0), 0, false),
        (Depth::Levels(2), 4, true),
        (Depth::Full, 13, false),
        (Depth::Auto, 13, false),
    ] {
        options.depth = depth;
        let outcome = run(&dense_product(32), &options);
        assert_eq!(outcome.as_ref().unwrap().notes.len(), usize::from(is_cut));
        assert_eq!(
            count_rule(&accept("a dense product", &options, outcome).1, "split"),
            splits
        );
    }
}

#[test]
fn a_large_tree_is_cut_and_the_cut_is_reported() {
    let (job, mut options) = (dense_product(4097), over("Z/99991"));
    options.algorithm = Algorithm::Karatsuba;
    let outcome = run(&job, &options);
    assert!(outcome.as_ref().unwrap().notes[0].contains("cut at depth"));
    let cut = json(&accept("a large product", &options, outcome).1).len();
    options.depth = Depth::Levels(0);
    let root = json(&certified(&job, &options).1).len();
    assert!(root < cut && cut < root + 512_000, "{root} and {cut} bytes");
}

#[test]
fn a_long_harmonic_sum_is_certified_by_its_result_alone() {
    let (job, options) = ("eval sum(1/k, k, 1, 16000)", over(""));
    let outcome = run(job, &options);
    assert!(outcome.as_ref().unwrap().notes[0].contains("depth 0"));
    assert!(json(&accept(job, &options, outcome).1).len() < 50_000);
}

#[test]
fn each_arithmetic_logs_its_own_steps() {
    let mut options = over("");
    for (arithmetic, value, counts) in [
        (Arithmetic::Henrici, "49/20", [5, 0, 5]),
        (Arithmetic::Reduce, "49/20", [0, 2, 0]),
        (Arithmetic::Naive, "1764/720", [0, 0, 0]),
    ] {
        options.fractions = arithmetic;
        let (found, certificate) = certified("eval sum(1/k, k, 1, 6)", &options);
        assert_eq!(found, value);
        assert_eq!(
            ["henrici", "cancel", "lowest-sum"].map(|rule| count_rule(&certificate, rule)),
            counts
        );
    }
}

#[test]
fn operands_are_kept_as_written_unless_in_normal_form() {
    let written = |job| certified(job, &over("")).1.claims[0].written.is_some();
    assert!(written("mul (x + 1)^2; x") && written("gcd x; (x + 1)^2") && written("mul 1 + x; x"));
    assert!(!written("mul -x^2 + 1; x") && !written(&dense_product(301)));
}

#[test]
fn a_witness_of_coprimality_lists_no_idle_value() {
    let (_, certificate) = certified("gcd 3*x*y - 3*y; 2*y + 2", &over(""));
    let last = certificate
        .steps
        .iter()
        .find(|step| step.rule.name() == "bezout")
        .unwrap();
    assert_eq!(last.conclusion.values().len(), 2);
}
