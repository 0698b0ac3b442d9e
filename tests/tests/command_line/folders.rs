//! `export` and the files that are there already.

use polycert_tests::{Outcome, Sandbox};

use crate::{listing, shell, with_certificate};

fn export(sandbox: &Sandbox, options: &[&str]) -> Outcome {
    sandbox.run(&[&["export", "c.json", "--to", "agda", "-o", "out"], options].concat())
}

#[test]
fn an_export_replaces_its_own_files_and_keeps_others() {
    let sandbox = with_certificate();
    sandbox.write("out/Mine.agda", "module Mine where");
    export(&sandbox, &["--name", "first"]).prints("out/Claim.agda");
    export(&sandbox, &["--module", "Other"]).prints("out/Other.agda");
    export(&sandbox, &["--name", "second"]).succeeds();
    assert!(sandbox.read("out/Claim.agda").contains("second"));
    assert!(sandbox.read("out/Other.agda").contains("module Other"));
    assert_eq!(sandbox.read("out/Mine.agda"), "module Mine where");
}

#[test]
fn an_export_never_replaces_the_users_work() {
    let sandbox = with_certificate();
    sandbox.write("out/Claim.agda", "mine");
    export(&sandbox, &[])
        .exits(2)
        .says("out/Claim.agda was not written by polycert");
    assert_eq!(listing(&sandbox, "out"), ["Claim.agda"]);

    shell(
        &sandbox,
        "mv out/Claim.agda mine; ln -s ../mine out/Claim.agda",
    )
    .succeeds();
    export(&sandbox, &[]).exits(2);
    assert_eq!(sandbox.read("mine"), "mine");

    shell(
        &sandbox,
        "rm -r out; polycert export c.json --to agda -o out; echo '-- note' >> out/Claim.agda",
    )
    .succeeds();
    export(&sandbox, &[]).exits(2).says("has been edited");
    assert!(sandbox.read("out/Claim.agda").ends_with("-- note\n"));
}

#[test]
fn names_cannot_leave_the_folder_or_inject_code() {
    let sandbox = with_certificate();
    export(&sandbox, &["--module", "../Up"]).exits(2);
    export(&sandbox, &["--name", "a\npostulate b"]).exits(2);
    assert_eq!(listing(&sandbox, "."), ["c.json"]);
}
