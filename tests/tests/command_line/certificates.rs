//! `check`, and the commands that refuse an unchecked certificate.

use polycert_tests::Sandbox;

use crate::shell;

/// `good.json`, a forged `bad.json`, and `cut.json`, which is half a file.
fn three_files() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .run(&["mul", "x + 5", "x + 7", "-o", "good.json"])
        .succeeds();
    let good = sandbox.read("good.json");
    sandbox.write("bad.json", good.replace("\"35\"", "\"36\""));
    sandbox.write("cut.json", &good[..good.len() / 2]);
    sandbox
}

#[test]
fn many_files_are_reported_in_order() {
    let sandbox = three_files();
    let outcome = sandbox
        .run(&["check", "--json", "cut.json", "good.json", "bad.json"])
        .exits(1);
    let verdict =
        |line| serde_json::from_str::<serde_json::Value>(line).unwrap()["verdict"].clone();
    assert_eq!(
        outcome.stdout.lines().map(verdict).collect::<Vec<_>>(),
        ["unreadable", "accepted", "rejected"]
    );
    sandbox
        .run(&["check", "good.json", "cut.json"])
        .exits(2)
        .says("good.json: accepted");
}

#[test]
fn a_certificate_can_be_held_to_a_claim_and_a_ring() {
    let sandbox = three_files();
    let check = |options: &[&str]| sandbox.run(&[&["check", "good.json"], options].concat());
    check(&["--claim", "(x+5)(x+7) = x² + 12x + 35", "--ring", "ZZ"]).succeeds();
    check(&["--claim", "(x+1)(x+1) = x² + 2x + 1"]).exits(1);
    check(&["--ring", "Z/7"]).exits(1);
    check(&["--claim", "(x+5)(x+7) = x² + 12x + 35 (mod 7)"]).exits(1);
    check(&["--claim", "x +"]).exits(2);
}

#[test]
fn nothing_is_made_from_a_bad_certificate() {
    let sandbox = three_files();
    for command in [
        &["show"][..],
        &["export", "--to", "lean", "-o", "out"],
        &["verify", "--with", "agda"],
    ] {
        sandbox
            .run(&[command, &["bad.json"]].concat())
            .exits(1)
            .says("step 0");
        sandbox
            .run(&[command, &["cut.json"]].concat())
            .exits(2)
            .says("--> cut.json:");
    }
    assert!(!sandbox.path("out").exists());
}

#[test]
fn a_certificate_passes_through_a_pipe() {
    shell(&Sandbox::new(), "polycert mul x x -o - | polycert check -")
        .succeeds()
        .says("x*x = x^2 over Z");
}
