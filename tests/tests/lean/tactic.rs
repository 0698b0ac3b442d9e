//! The tactic, as a user meets it: in a file, through `tests/lean` and `verify`.

use std::fs;

use polycert_tests::{Outcome, Sandbox, checkout};

const HEADER: &str = "module\nimport Polycert.Tactic\n";

/// Goals for `polycert?`, each with the start of the call that it should suggest.
const SUGGESTED: [(&str, &str); 8] = [
    (
        "(x y z w : Int) (_ : w = 1) (h : x * y = 1) (k : y * z = 1) : x = z := by polycert?",
        "polycert [h, k] using [",
    ),
    (
        "(f : Nat → Rat) (h : 2 * f 0 = 1) : f 0 ^ 2 = 1 / 4 := by polycert?",
        "polycert [h] using [",
    ),
    (
        "(x : Int) (h : ∀ a : Int, a * a = a) : x ^ 3 = x := by polycert? [h x] using \"stale\"",
        "polycert [h x] using [",
    ),
    (
        "(x : Int) (_ : x = 1) : x + x = 2 * x := by polycert?",
        "polycert []",
    ),
    (
        "(w x y : Rat) (_ : w = 1) (h : x * y = 0) : y ≠ 0 → x = 0 := by polycert?",
        "polycert [h] using \"User-",
    ),
    (
        "(w x : Rat) (_ : w = 1) (_ : x ^ 2 = 0) : x = 0 := by polycert?",
        "polycert using \"User-",
    ),
    (
        "(w x y : Rat) (_ : 1 / w = 3) (h : x / y = 2) : y / y = 1 := by polycert?",
        "polycert [h] using \"User-",
    ),
    (
        "(x y : Int) (h : 2 * x = 2 * y) : x = y := by polycert?",
        "polycert [h] using \"User-",
    ),
];

/// What goes wrong with files and with the program, in the notation of `Refusals.lean`.
const TROUBLE: &str = r#"
example (x : Rat) (h : x ^ 2 = 0) : x = 0 := by polycert [h] using "root.polycert"
example (x : Rat) (h : x ^ 2 = 1) : x = 0 := by polycert [h] using "root.polycert" -- does not prove this goal
example (x : UInt8) (h : x ^ 2 = 0) : x = 0 := by polycert [h] using "root.polycert" -- does not prove this goal
example (x : Rat) (h : x ^ 2 = 0) : x = 0 := by polycert [h] using "cut.polycert" -- is damaged
example (x : Rat) (h : x ^ 2 = 0) : x = 0 := by polycert [h] using "mixed.polycert" -- is damaged
set_option polycert.requests "left" in set_option polycert.binary "absent" in
example (x : Rat) (h : x ^ 2 = 0) : x = 0 := by polycert -- absent answer "left/
"#;

const ROOT: &str = "polycert request 1\nfield Q\nreading\natom x\ngoal #0 = 0\ngiven 0 #0^2 = 0\n";

fn body(text: &str) -> &str {
    text.split_once("import Polycert.Tactic\n")
        .map_or(text, |(_, body)| body)
}

/// The Lean examples of the pages that show the tactic.
fn examples() -> String {
    let mut text = String::new();
    for page in ["README.md", "docs/lean-tutorial.md"] {
        let page = fs::read_to_string(checkout().join(page)).unwrap();
        let blocks = page
            .split("\n```lean\n")
            .skip(1)
            .map(|rest| rest.split_once("```").unwrap().0);
        text += "section\n";
        text.extend(blocks.filter(|block| block.contains("polycert")).map(body));
        text += "end\n";
    }
    text
}

fn run_lean(sandbox: &Sandbox, file: &str, text: &str) -> Outcome {
    sandbox.write(file, text);
    let mut command = sandbox.program(env!("CARGO_BIN_EXE_lean-file"));
    command.arg(file);
    Outcome::of(command, b"")
}

/// Each error with its line, and its text with single spaces.
fn errors(output: &str) -> Vec<(usize, String)> {
    let error = |message: &str| {
        let (line, rest) = message.split_once(':')?;
        let words = Vec::from_iter(rest.split_whitespace());
        words[1]
            .starts_with("error")
            .then(|| (line.parse().unwrap(), words.join(" ")))
    };
    output
        .split("User.lean:")
        .skip(1)
        .filter_map(error)
        .collect()
}

#[test]
fn goals_are_closed_or_refused_and_suggestions_need_no_program() {
    let sandbox = Sandbox::new();
    let root = Outcome::of(sandbox.command(&["answer", "-"]), ROOT.as_bytes())
        .succeeds()
        .stdout;
    sandbox.write("root.polycert", root.replace('\n', "\r\n"));
    sandbox.write("cut.polycert", &root[..root.len() - 12]);
    sandbox.write(
        "mixed.polycert",
        root.replace("no-multiples", "no-divisors"),
    );

    let mut text = HEADER.to_owned();
    text.extend(SUGGESTED.map(|(goal, _)| format!("example {goal}\n")));
    let files = [
        include_str!("Tactic.lean"),
        include_str!("Mirror.lean"),
        include_str!("Refusals.lean"),
    ];
    text.extend(files.map(body));
    text.extend([TROUBLE, &examples()]);
    let outcome = run_lean(&sandbox, "User.lean", &text).exits(1);
    let output = outcome.says("Try this").stdout;

    let refusals = text
        .lines()
        .zip(1..)
        .filter(|(line, _)| line.starts_with("example"));
    let refusals =
        Vec::from_iter(refusals.filter_map(|(line, at)| Some((at, line.split_once(" -- ")?.1))));
    let errors = errors(&output);
    let lines = Vec::from_iter(errors.iter().map(|error| error.0));
    assert_eq!(
        lines,
        Vec::from_iter(refusals.iter().map(|refusal| refusal.0)),
        "{output}"
    );
    for ((_, message), (_, expected)) in errors.iter().zip(refusals) {
        assert!(
            message.contains(expected),
            "`{expected}` is not in: {message}"
        );
        assert!(
            !message.contains("(kernel)") && !message.contains(" --"),
            "{message}"
        );
    }

    // Requests go where nothing answers them.
    let mut pasted = format!(
        "{HEADER}set_option polycert.requests \"left\"\nset_option polycert.binary \"absent\"\n"
    );
    let calls = Vec::from_iter(
        output
            .lines()
            .filter_map(|line| line.split_once("[apply] "))
            .map(|(_, call)| call),
    );
    for (at, (goal, expected)) in SUGGESTED.iter().enumerate() {
        assert!(calls[at].starts_with(expected), "{goal}: {}", calls[at]);
        pasted += &format!(
            "example {}{}\n",
            goal.split_once("polycert?").unwrap().0,
            calls[at]
        );
    }
    assert!(
        calls
            .iter()
            .any(|call| call.contains("[circle]") && examples().contains(call)),
        "{calls:?}"
    );
    run_lean(&sandbox, "Pasted.lean", &pasted).succeeds();

    // `verify` brings the library, takes the certificates along, and answers requests.
    let project = Sandbox::new();
    for call in calls.iter().filter_map(|call| call.split('"').nth(1)) {
        project.write(&format!("proofs/{call}"), sandbox.read(call));
    }
    let proofs = pasted.lines().filter(|line| line.starts_with("example"));
    let searched = "theorem root (x : Rat) (_ : x ^ 2 = 0) : x = 0 := by polycert\n";
    project.write(
        "proofs/User.lean",
        proofs.fold(format!("{HEADER}{searched}"), |text, line| {
            text + line + "\n"
        }),
    );
    project
        .run(&["verify", "proofs", "--with", "lean"])
        .succeeds()
        .says("accepted");
}
