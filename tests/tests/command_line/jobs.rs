//! Results, exit statuses and options of the computing commands.

use polycert_tests::{Outcome, Sandbox, polycert};

#[test]
fn results_stand_alone_on_standard_output() {
    for (arguments, expected) in [
        (&["mul", "x + 1", "-x^2+1"][..], "-x^3 - x^2 + x + 1"),
        (&["mul", "--ring", "Z/7", "-1", "-x"], "x"),
        (&["mul", "x - 1", "x + 1", "--ring=Z/7"], "x^2 + 6"),
        (&["mul", "x^(10^12)", "x^(10^12)"], "x^2000000000000"),
        (&["eval", "-(1/2 + 1/3)"], "-5/6"),
        (&["eval", "1/2 + 1/2", "--fractions", "naive"], "4/4"),
        (&["gcd", "x^2 - 1", "x^2 + 2x + 1"], "x + 1\nx - 1\nx + 1"),
        (&["divide", "x^3 + 2", "x - 1"], "x^2 + x + 1\n3"),
        (&["prove", "-x*x = -x^2"], "true"),
    ] {
        assert_eq!(polycert(arguments).prints(expected).stderr, "");
    }
}

#[test]
fn each_kind_of_failure_has_its_status() {
    for (arguments, status, message) in [
        (&["prove", "(x + y)^2 = x^2 + y^2"][..], 1, "x*y"),
        (&["prove", "x = 1", "--given", "x^2 = 1"], 3, "undecided"),
        (&["eval", "x/(y-y)"], 2, "zero"),
        (&["eval", "x/2", "--ring", "Z/6"], 2, "2"),
        (&["gcd", "x", "2", "--ring", "Z/6"], 2, "Z/6"),
        (&["eval", "x", "--ring", "R"], 2, "rings are written like"),
        (&["eval", "@missing.txt"], 2, "missing.txt"),
        (&["eval", "x", "-o", "no/such/c.json"], 2, "cannot write"),
        (&["eval", "x", "--depth", "deep"], 2, "full"),
        (&["mul", "x", "--rign"], 2, "no such option"),
        (&["mul", "x"], 2, "Usage"),
        (&["mul", "-", "-"], 2, "standard input"),
        (&["check", "missing.json"], 2, "unreadable"),
    ] {
        assert_eq!(polycert(arguments).exits(status).says(message).stdout, "");
    }
}

#[test]
fn statistics_end_standard_error() {
    let outcome = polycert(&[
        "mul",
        "Mod(1, 7)*x",
        "x",
        "--algorithm",
        "schoolbook",
        "--stats",
    ])
    .prints("x^2");
    let stats: serde_json::Value =
        serde_json::from_str(outcome.stderr.lines().last().unwrap()).unwrap();
    assert_eq!(stats["algorithm"], "schoolbook");
    assert!(stats["compute_seconds"].as_f64().unwrap() >= 0.0);
}

#[test]
fn an_operand_comes_from_a_file_or_standard_input() {
    let sandbox = Sandbox::new();
    sandbox.write("f.txt", "x + 1\n");
    Outcome::of(sandbox.command(&["mul", "@f.txt", "-"]), b"x - 1\n").prints("x^2 - 1");
    sandbox
        .run(&["eval", "f.txt"])
        .exits(2)
        .says("write @f.txt");
}

#[test]
fn a_file_of_identities_gives_one_certificate() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "all.txt",
        "square: (x+1)^2 = x^2 + 2x + 1\n\nx*y = y*x\ncube: j^3 = -j given j^2 = -1\n",
    );
    sandbox
        .run(&["prove", "@all.txt", "-o", "c.json"])
        .prints("square: true\nclaim2: true\ncube: true");
    sandbox
        .run(&["check", "c.json"])
        .succeeds()
        .says("cube: j^3 = -j over Z, given j^2 = -1");
    sandbox.write("all.txt", "good: x = x\nbad: x = x + 1\n");
    sandbox
        .run(&["prove", "@all.txt", "-o", "bad.json"])
        .exits(1)
        .says("bad");
    assert!(!sandbox.path("bad.json").exists());
}

#[test]
fn multipliers_are_used_as_given() {
    let prove = |multipliers: &[&str]| {
        polycert(
            &[
                &["prove", "x = y", "--given", "x*y = 1", "--given", "y^2 = 1"],
                multipliers,
            ]
            .concat(),
        )
    };
    prove(&["--multiplier", "y", "--multiplier", "-x"]).prints("true");
    prove(&["--multiplier", "y", "--multiplier", "x"]).exits(3);
    prove(&["--multiplier", "y"])
        .exits(2)
        .says("one multiplier for each");
    polycert(&[
        "prove",
        "x = y given x*y = 1 times y given y^2 = 1 times -x",
    ])
    .prints("true");
}

#[test]
fn completions_cover_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        polycert(&["completions", shell])
            .succeeds()
            .says("verify")
            .says("max-work");
    }
}
