//! The commands that serve the Lean tactic.

use std::fs;

use polycert_tests::{Outcome, Sandbox, checkout};

const CIRCLE: &str = "polycert request 1
ring Z
work 0
kept 2
reading
atom cos t
atom s
atom w
goal #0^4-#1^4 = #0^2-#1^2
given 0 #2 = 1
given 1 #0^2+#1^2 = 1
";

/// Runs the program with the arguments that the tactic's source gives it.
fn ask(request: &str) -> Outcome {
    let source =
        fs::read_to_string(checkout().join("lean-export/library/Polycert/Tactic/Search.lean"))
            .unwrap();
    let (_, call) = source
        .split_once("IO.Process.output { cmd := binary, args := #")
        .unwrap();
    let arguments: Vec<&str> = serde_json::from_str(call.split_once(" }").unwrap().0).unwrap();
    Outcome::of(Sandbox::new().command(&arguments), request.as_bytes())
}

#[test]
fn a_request_on_standard_input_is_answered_on_standard_output() {
    let answer = ask(CIRCLE).succeeds();
    let start =
        "polycert proof 1\nreading 0\nuses 1\nmultipliers [cos t ^ 2 - s ^ 2]\nlast 0\nchain ";
    assert!(answer.stdout.starts_with(start), "{}", answer.stdout);
    assert_eq!(answer.stderr, "");

    let sandbox = Sandbox::new();
    sandbox.write("a.request", CIRCLE);
    sandbox.run(&["answer", "a.request"]).prints("a.answer");
    assert_eq!(sandbox.read("a.answer"), answer.stdout);
    sandbox
        .run(&["answer", "a.answer"])
        .exits(2)
        .says("does not end in .request");
    ask(&CIRCLE.replace("kept 2", "kept 0")).says("uses 0 1\nmultipliers [0, ");
}

#[test]
fn multipliers_are_right_where_two_divisors_are_one_residue() {
    // Modulo 7, 9 is 2. The multiplier is x/2 + y/3, which is 4*x + 5*y.
    let request = "polycert request 1\nfield GF(7)\nreading\natom x\natom y\n\
        goal (#0/2)^2 = #1^2/9\ngiven 0 #0/2 = #1/3\n";
    ask(request).says("multipliers [(10 * x + 2 * y) / 27]");
}

#[test]
fn a_goal_without_a_proof_is_an_answer_in_the_users_terms() {
    let answer = ask(&CIRCLE.replace("#1^2 = 1", "#1^2 = 2")).succeeds();
    assert!(answer.stdout.starts_with("polycert failure 1\n"));
    assert!(!answer.stdout.contains("atom0"), "{}", answer.stdout);
    answer
        .says("does not follow")
        .says("counts as a variable:\n  cos t");
    ask(&CIRCLE.replace("work 0", "work 5"))
        .succeeds()
        .says("the option polycert.maxWork");
}

#[test]
fn a_damaged_request_is_refused_at_its_line() {
    for (from, to, message) in [
        (
            "request 1",
            "request 2",
            "line 1: expected `polycert request 1`",
        ),
        ("kept 2", "kept two", "line 4: expected a whole number"),
        (
            "#2 = 1",
            "#3 = 1",
            "line 10: expected the number of a listed atom",
        ),
        (
            "#2 = 1",
            "w = 1",
            "line 10: expected numbers, operations and atoms",
        ),
        ("reading\n", "", "line 5: `atom` has no meaning here"),
    ] {
        assert_eq!(
            ask(&CIRCLE.replace(from, to)).exits(2).says(message).stdout,
            ""
        );
    }
}

#[test]
fn the_library_is_written_as_the_package_of_the_repository() {
    let sandbox = Sandbox::new();
    sandbox.run(&["library", "out"]).prints("out");
    let package = checkout().join("lean-export/library");
    for file in ["lakefile.toml", "lean-toolchain"] {
        assert_eq!(
            sandbox.read(&format!("out/{file}")),
            fs::read_to_string(package.join(file)).unwrap()
        );
    }
    // A project may import the same modules from either.
    for file in polycert_lean_export::library() {
        assert_eq!(sandbox.read(&format!("out/{}", file.path)), file.text);
        assert!(package.join(&file.path).is_file(), "{}", file.path);
    }

    sandbox.write("out/lakefile.toml", "mine");
    sandbox.run(&["library", "out"]).succeeds();
    assert_eq!(sandbox.read("out/lakefile.toml"), "mine");
    sandbox.write("out/Polycert/Goal.lean", "mine");
    sandbox
        .run(&["library", "out"])
        .exits(2)
        .says("has been edited");
}
