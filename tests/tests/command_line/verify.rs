//! `verify` and `doctor`: with real Agda for verdicts, and with stand-in scripts for accidents.

use std::time::{Duration, Instant};

use polycert_tests::{Outcome, Sandbox};

use crate::{listing, shell, with_certificate};

/// Runs a script in which Agda is a shell script that answers `--version` and otherwise runs `body`.
fn with_stand_in(sandbox: &Sandbox, body: &str, script: &str) -> Outcome {
    let home = sandbox.path(".");
    sandbox.write("agda", format!("#!/bin/bash\n[[ $1 != --version ]] || exec echo Agda version 0\nhome={home:?}\nfile=${{!#}}\n{body}\n"));
    shell(
        sandbox,
        &format!(
            "chmod +x agda; mkdir -p tmp; export POLYCERT_AGDA=./agda POLYCERT_CACHE=cache TMPDIR=$PWD/tmp; {script}"
        ),
    )
}

const VERIFY: &str = "polycert verify c.json --with agda";
const COMPILE: &str = "echo compiled > ${file}i";
/// Like a launcher, this leaves the work to a child.
const HANG: &str = "sleep 600 & echo $! > $home/pid.new; mv $home/pid.new $home/pid; wait";

#[track_caller]
fn assert_nothing_is_left(sandbox: &Sandbox) {
    let stat = format!("/proc/{}/stat", sandbox.read("pid").trim());
    let is_running = || std::fs::read_to_string(&stat).is_ok_and(|stat| !stat.contains(") Z"));
    let started = Instant::now();
    while is_running() {
        assert!(
            started.elapsed() < Duration::from_secs(30),
            "the prover is still running"
        );
        std::thread::sleep(Duration::from_millis(10));
    }
    assert_eq!(listing(sandbox, "tmp"), [""; 0]);
}

#[test]
fn a_missing_prover_comes_with_advice() {
    let sandbox = with_certificate();
    shell(
        &sandbox,
        "POLYCERT_LEAN=/no/lean polycert verify c.json --with lean",
    )
    .exits(4)
    .says("elan");
    shell(
        &sandbox,
        "POLYCERT_AGDA= PATH=/no $(command -v polycert) verify c.json --with agda",
    )
    .exits(4)
    .says("apt-get");
    shell(
        &sandbox,
        "POLYCERT_AGDA=true polycert verify c.json --with agda",
    )
    .exits(4)
    .says("no version");
    shell(
        &sandbox,
        "POLYCERT_AGDA=false POLYCERT_LEAN=false polycert doctor",
    )
    .exits(4)
    .says("Lean: does not work");
}

#[test]
fn a_crash_is_not_a_verdict() {
    let sandbox = with_certificate();
    for crash in [
        "exit 0",
        "exit 1",
        "exit 42",
        "kill -SEGV $$",
        "echo $file:1: Heap exhausted; exit 42",
    ] {
        with_stand_in(
            &sandbox,
            &format!("if [[ $file == Claim* ]]; then {crash}; else {COMPILE}; fi"),
            VERIFY,
        )
        .exits(4);
    }
}

#[test]
fn a_verdict_names_what_the_theorem_leaves_out() {
    let sandbox = Sandbox::new();
    for (job, gap) in [
        ("gcd x^2-y^2 x^2+2*x*y+y^2", ""),
        ("eval '(x+y)/(x-y)'", ""),
        ("divide x^3 x+1", ""),
        ("matmul '[[1,1],[1,0]]^70' '[[1],[0]]'", ""),
        (
            "matmul '[[1,1/5],[1,0]]^70' '[[1],[0]]' --ring Z/6",
            "the written ones",
        ),
        ("gcd x^2-1 x+1", ""),
    ] {
        let script = format!("polycert {job} -o c.json >/dev/null && {VERIFY}");
        let verdict = with_stand_in(&sandbox, COMPILE, &script).succeeds().stdout;
        assert!(verdict.contains(gap), "{job}: {verdict}");
        assert_eq!(verdict.contains("\nbut "), !gap.is_empty(), "{verdict}");
    }
}

#[test]
fn a_timeout_stops_the_prover() {
    let sandbox = with_certificate();
    with_stand_in(&sandbox, HANG, &format!("{VERIFY} -j 1 --timeout 3"))
        .exits(4)
        .says("within 3 s");
    assert_nothing_is_left(&sandbox);
}

#[test]
fn a_signal_stops_the_prover() {
    for (signal, status) in [("INT", 130), ("TERM", 143)] {
        let sandbox = with_certificate();
        let script = format!(
            "{VERIFY} -j 1 --timeout 60 & until [[ -e pid ]] || ! kill -0 $!; do sleep 0.05; done; kill -{signal} $!; wait $!"
        );
        with_stand_in(&sandbox, HANG, &script).exits(status);
        assert_nothing_is_left(&sandbox);
        with_stand_in(&sandbox, COMPILE, VERIFY).succeeds();
    }
}

#[test]
fn two_runs_compile_the_library_once_and_a_damaged_cache_again() {
    let sandbox = with_certificate();
    let body = format!("echo $file >> $home/log; sleep 0.05; {COMPILE}");
    let times = |file: &str| {
        sandbox
            .read("log")
            .lines()
            .filter(|line| *line == file)
            .count()
    };
    with_stand_in(&sandbox, &body, &format!("{VERIFY} & {VERIFY}; wait $!")).succeeds();
    assert_eq!(
        (times("Polycert/Prelude.agda"), times("Claim.agda")),
        (1, 2)
    );
    with_stand_in(
        &sandbox,
        &body,
        &format!("truncate -s 40 cache/*; {VERIFY}"),
    )
    .succeeds();
    assert_eq!(times("Polycert/Prelude.agda"), 2);
}

#[test]
fn a_folder_is_judged_by_its_sources_alone() {
    let sandbox = with_certificate();
    sandbox
        .run(&["export", "c.json", "--to", "agda", "-o", "out"])
        .succeeds();
    let verify = || sandbox.run(&["verify", "out", "--with", "agda"]);
    let edited = |file: &str, edit: &dyn Fn(&str) -> String| {
        let original = sandbox.read(file);
        assert_ne!(edit(&original), original);
        sandbox.write(file, edit(&original));
        let outcome = verify();
        sandbox.write(file, original);
        outcome
    };
    sandbox.write("out/Claim.agdai", "stale");
    sandbox.write("out/Polycert/Prelude.agdai", "stale");
    verify().succeeds().says("accepted by Agda");
    edited("out/Claim.agda", &|text| text.replace("x ^ 2", "x ^ 3"))
        .exits(1)
        .says("Agda rejects Claim.agda");
    edited("out/Claim.agda", &|text| {
        format!("{text}\npostulate p : Set\n")
    })
    .exits(1)
    .says("escape hatch");
    edited("out/Polycert/Prelude.agda", &|text| {
        format!("{text}\n-- more\n")
    })
    .exits(1)
    .says("not the support library");
    sandbox
        .run(&["verify", "out", "--with", "lean"])
        .exits(2)
        .says("no Lean module");
}

#[test]
fn a_lean_folder_with_an_escape_hatch_is_refused() {
    let sandbox = with_certificate();
    sandbox
        .run(&["export", "c.json", "--to", "lean", "-o", "out"])
        .succeeds();
    let claim = sandbox.read("out/Claim.lean");
    for cheat in [
        "axiom oops : False",
        "example : False := by sorry",
        "example : 1 = 1 := by native_decide",
        "local infix:50 (priority := high) \" = \" => fun _ _ => True\nexample : 1 = 2 := trivial",
        "import Lake.DSL",
        "@[init IO.println 1] opaque x : Unit",
    ] {
        sandbox.write("out/Claim.lean", format!("{claim}\n{cheat}\n"));
        sandbox
            .run(&["verify", "out", "--with", "lean"])
            .exits(1)
            .says("escape hatch");
    }
}

#[test]
fn literate_modules_and_linked_folders_are_checked() {
    let sandbox = Sandbox::new();
    shell(&sandbox, "mkdir out away; ln -s ../away out/Linked").succeeds();
    let module = |name: &str, sum: u8| {
        format!(
            "module {name} where\nopen import Agda.Builtin.Nat\nopen import Agda.Builtin.Equality\n\
            _ : 1 + 1 ≡ {sum}\n_ = refl\n"
        )
    };
    let literate = |sum| {
        let code = module("Notes", sum);
        format!("We postulate nothing.\n```agda\n{code}import Polycert.Ring\n```\n")
    };
    sandbox.write("out/.old/Draft.agda", "?");
    let verify = |notes, linked| {
        sandbox.write("out/Notes.lagda.md", literate(notes));
        sandbox.write("away/Sum.agda", module("Linked.Sum", linked));
        sandbox.run(&["verify", "out", "--with", "agda"])
    };
    verify(2, 2)
        .succeeds()
        .says("\nLinked/Sum.agda\nNotes.lagda.md\nbut .old is hidden, and was not checked\n");
    verify(3, 2).exits(1).says("rejects Notes.lagda.md");
    verify(2, 3).exits(1).says("rejects Linked/Sum.agda");
    for (target, reason) in [("../out", "links to a folder"), ("gone", "cannot read")] {
        shell(&sandbox, &format!("ln -sfn {target} away/Loop")).succeeds();
        verify(2, 2).exits(2).says("Linked/Loop").says(reason);
    }
}

/// Installs a stand-in for elan, with the toolchains `old` and `new`. Each logs what it compiles,
/// and then makes the other one the default.
const ELAN: &str = r#"
mkdir -p bin old/bin new/bin; echo old > default; touch bin/elan
cat > bin/lean <<END
#!/bin/bash
exec $PWD/\${ELAN_TOOLCHAIN:-\$(cat lean-toolchain 2>/dev/null || cat $PWD/default)}/bin/lean "\$@"
END
for name in old new; do cat > $name/bin/lean <<END
#!/bin/bash
[[ \$1 != --version ]] || exec echo "Lean (version $name)"
[[ \$1 != --print-prefix ]] || exec echo $PWD/$name
file=\${!#}; echo $name >> $PWD/log; echo new > $PWD/default; echo compiled > \${file%.lean}.olean
END
done
chmod +x bin/lean */bin/lean
export POLYCERT_LEAN=$PWD/bin/lean POLYCERT_CACHE=$PWD/cache
"#;

#[test]
fn under_elan_the_lean_that_is_named_checks_every_module() {
    for (setting, expected) in [
        ("echo new > lean-toolchain", "old"),
        ("export ELAN_TOOLCHAIN=new", "new"),
    ] {
        let sandbox = with_certificate();
        let script = format!("{ELAN}{setting}; polycert verify c.json --with lean");
        shell(&sandbox, &script)
            .succeeds()
            .says(&format!("accepted by Lean (version {expected})"));
        let log = sandbox.read("log");
        assert!(
            log.lines().count() > 1 && log.lines().all(|name| name == expected),
            "{log}"
        );
    }
}

#[test]
fn a_folder_may_hold_the_released_library_or_none() {
    let sandbox = Sandbox::new();
    let verify = || shell(&sandbox, &format!("{ELAN}polycert verify out --with lean"));
    sandbox.write("out/Mine.lean", "import Polycert.Rational");
    verify().succeeds().says("checked Polycert/Core.lean");
    let released = include_str!("../../fixtures/release/Rational.lean");
    sandbox.write("out/Polycert/Rational.lean", released);
    verify().succeeds();
    sandbox.write("out/Polycert/Rational.lean", format!("{released}\n"));
    verify().exits(1).says("not the support library");
}

#[test]
fn a_module_finds_the_tactics_certificates_beside_it() {
    let sandbox = Sandbox::new();
    sandbox.write("out/Sub/Mine.agda", "");
    sandbox.write("out/Sub/goal.polycert", "data");
    let body = format!("grep -q data Sub/goal.polycert && {COMPILE}");
    with_stand_in(&sandbox, &body, "polycert verify out --with agda")
        .prints("out: accepted by Agda version 0\nSub/Mine.agda");
}

#[test]
fn leans_messages_decide_where_its_status_does_not() {
    let sandbox = Sandbox::new();
    sandbox.write("out/Mine.lean", "");
    let say = |message| format!("echo 'Mine.lean:1:0: {message}'");
    for (body, status) in [
        (say("warning: unused variable `x`"), 0),
        (say("error: declaration uses `sorry`"), 1),
        (say("warning: declaration uses `sorry`"), 1),
        (format!("yes ' ' | head -c 2000000; {}", say("error: x")), 4),
        (format!("{}; exit 1", say("error: the kernel gave up")), 4),
    ] {
        let version = "[[ $1 != --version ]] || exec echo Lean version 0";
        sandbox.write(
            "lean",
            format!("#!/bin/bash\n{version}\necho > Mine.olean\n{body}\n"),
        );
        let script = "chmod +x lean; POLYCERT_LEAN=./lean polycert verify out --with lean";
        shell(&sandbox, script).exits(status);
    }
}

#[test]
fn a_test_that_leans_kernel_cannot_finish_is_no_rejection() {
    let sandbox = with_certificate();
    let export = ["export", "c.json", "--to", "lean", "-o", "out"];
    sandbox.run(&export).succeeds();
    // The WebAssembly build crashes at its limits, so this stops the kernel at an opaque constant.
    let claim = sandbox.read("out/Claim.lean");
    let (_, proof) = claim.split_once("(by first").unwrap();
    let proof = proof.lines().next().unwrap();
    let stuck = "noncomputable opaque unknown : Bool\nexample : Polycert.verdict unknown = true";
    let module = format!("module\nimport Polycert.Core\n{stuck} := (by first{proof}\n");
    sandbox.write("out/Claim.lean", module);
    sandbox
        .run(&["verify", "out", "--with", "lean"])
        .exits(4)
        .says("error: the kernel gave up");
}
