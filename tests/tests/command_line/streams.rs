//! Full disks, closed pipes, links and terminals.

use std::fs;

use polycert_tests::{Sandbox, binary, python};

use crate::{dense, listing, shell, with_certificate};

#[test]
fn a_full_disk_leaves_what_was_there() {
    let sandbox = with_certificate();
    let before = sandbox.read("c.json");
    // A limit on file size fails writes as a full disk does.
    shell(
        &sandbox,
        "ulimit -f 1; polycert mul '(x+1)^200' x -o c.json",
    )
    .exits(2)
    .says("cannot write c.json");
    shell(
        &sandbox,
        "ulimit -f 1; polycert export c.json --to agda -o out",
    )
    .exits(2);
    assert_eq!(listing(&sandbox, "."), ["c.json"]);
    assert_eq!(sandbox.read("c.json"), before);
    for command in ["eval x", "check c.json", "show c.json", "completions bash"] {
        shell(&sandbox, &format!("polycert {command} > /dev/full"))
            .exits(2)
            .says("standard output");
    }
}

#[test]
fn a_closed_pipe_ends_quietly_and_keeps_the_certificate() {
    let sandbox = Sandbox::new();
    sandbox.write("f.txt", dense(30_000));
    let outcome = shell(
        &sandbox,
        "set -o pipefail; polycert mul @f.txt 2 -o c.json | head -c 1",
    )
    .exits(141);
    assert_eq!(outcome.stderr, "");
    sandbox.run(&["check", "c.json"]).succeeds();
}

#[test]
fn a_certificate_is_an_ordinary_file_even_through_a_link() {
    let sandbox = Sandbox::new();
    shell(&sandbox, "umask 022; polycert eval x -o c.json; ln -s c.json link; polycert eval y -o link; stat -c %a c.json").prints("x\ny\n644");
    assert!(
        fs::symlink_metadata(sandbox.path("link"))
            .unwrap()
            .is_symlink()
    );
    sandbox.run(&["check", "c.json"]).says("y = y");
}

#[test]
fn progress_is_drawn_only_on_a_terminal() {
    let sandbox = with_certificate();
    let slow = "(sleep 1.5; cat c.json) | polycert check -";
    assert_eq!(shell(&sandbox, slow).succeeds().stderr, "");
    let on_a_terminal = "import os, pty, sys
folder, script = sys.stdin.read().splitlines()
os.chdir(folder)
os.environ['TERM'] = 'xterm'
pty.spawn(['bash', '-c', script])";
    let script = slow.replace("polycert", binary().to_str().unwrap());
    let screen = python(
        on_a_terminal,
        &format!("{}\n{script}", sandbox.path(".").display()),
    );
    assert!(
        screen.contains("] 0/1") && screen.contains("accepted"),
        "{screen:?}"
    );
}
