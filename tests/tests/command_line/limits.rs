//! Past a limit the status is 3, within 2 GB; below, large input works.

use polycert_tests::{Sandbox, polycert};

use crate::{dense, shell};

#[test]
fn absurd_jobs_are_undecided_without_being_started() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "deep.txt",
        "(".repeat(1_000_000) + "x" + &")".repeat(1_000_000),
    );
    for expression in [
        "(x+1)^1000000000",
        "9^9^9^9",
        "9^9^9",
        "(a+b+c+d+e+f+g+h)^500",
        "sum(1/k, k, 1, 10^15)",
        "1e2000000000",
        "@deep.txt",
    ] {
        for job in ["eval", "mul x", "gcd x"] {
            // The cap on CPU time only stops a job that was started after all.
            shell(
                &sandbox,
                &format!("ulimit -v 2000000 -t 30; polycert {job} '{expression}' -o c.json"),
            )
            .exits(3)
            .says("undecided");
        }
    }
    assert!(!sandbox.path("c.json").exists());
}

#[test]
fn each_limit_names_its_flag_and_moves_with_it() {
    let sandbox = Sandbox::new();
    sandbox.write("f.txt", "((((a + b + c)^12)))*sum(k, k, 1, 9)");
    for flag in [
        "--max-file-bytes",
        "--max-nesting",
        "--max-variables",
        "--max-operations",
        "--max-value-bytes",
        "--max-work",
    ] {
        sandbox
            .run(&["eval", "@f.txt", flag, "2"])
            .exits(3)
            .says(flag);
        sandbox.run(&["eval", "@f.txt", flag, "1e9"]).succeeds();
    }
    polycert(&["eval", "x", "--max-work", "1e30"]).exits(2);
}

#[test]
fn an_export_names_the_divisors_that_must_be_written_alike() {
    let sandbox = Sandbox::new();
    let export = |divisor: &str| {
        let goal = format!("z/({divisor}) = 1/(-i) → z = 1");
        let flags = ["--field", "--ring", "Q[i]", "-o", "c.json"];
        sandbox
            .run(&[&["prove", &goal], &flags[..]].concat())
            .succeeds();
        sandbox.run(&["export", "c.json", "--to", "lean", "--term"])
    };
    export("i^3")
        .exits(3)
        .says("-i and i^3 are equal only by the ring's relations");
    export("-i").succeeds();
}

#[test]
fn a_flat_sum_of_a_million_terms_works() {
    let sandbox = Sandbox::new();
    sandbox.write("ones.txt", "x + ".repeat(999_999) + "(x)");
    shell(&sandbox, "ulimit -v 2000000; polycert eval @ones.txt").prints("1000000*x");
    let long = dense(1_000_000)
        .replace("*x^1 + 1*x^0", "*x + 1")
        .replace(" 1*", " ");
    sandbox.write("long.txt", &long);
    shell(&sandbox, "ulimit -v 2000000; polycert mul @long.txt 1").prints(&long);
}

#[test]
fn a_long_integer_comes_back_unchanged() {
    let sandbox = Sandbox::new();
    let digits = "8675309".repeat(30_000);
    sandbox.write("n.txt", &digits);
    sandbox.run(&["eval", "@n.txt"]).prints(&digits);
}

#[test]
fn the_checker_stops_before_memory_runs_out() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&["prove", "x*y = y*x", "-o", "c.json"])
        .succeeds();
    let large = "sum(x^(k^2), k, 1, 3000)*sum(y^(k^2), k, 1, 3000)";
    sandbox.write("c.json", sandbox.read("c.json").replace("x*y", large));
    shell(
        &sandbox,
        "ulimit -v 400000; RAYON_NUM_THREADS=1 polycert check c.json",
    )
    .exits(3)
    .says("memory");
}
