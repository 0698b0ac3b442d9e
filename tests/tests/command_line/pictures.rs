//! `show`.

use polycert_tests::{Sandbox, checkout, python};

use crate::{dense, shell};

fn karatsuba(f: &str, g: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .run(&[
            "mul",
            f,
            g,
            "--algorithm",
            "karatsuba-dense",
            "--threshold",
            "2",
            "--depth",
            "full",
            "-o",
            "c.json",
        ])
        .succeeds();
    sandbox
}

#[test]
fn text_has_the_claim_the_counts_and_the_equations() {
    let outcome = karatsuba("2x + 3", "5x + 7")
        .run(&["show", "c.json"])
        .succeeds();
    let outcome = outcome
        .says("claim: (2*x + 3)*(5*x + 7) = 10*x^2 + 29*x + 21 over Z")
        .says("3 leaf, 1 split");
    outcome
        .says("f*g = A*x^2 + (C - A - B)*x + B")
        .says("f*g = 60");
}

#[test]
fn a_large_tree_is_folded_in_every_format() {
    let sandbox = karatsuba(&dense(200), &dense(190));
    for format in ["text", "dot", "svg"] {
        let outcome = sandbox
            .run(&["show", "c.json", "--format", format])
            .succeeds()
            .says("more steps");
        assert!(outcome.stdout.len() < 40_000, "{format}");
    }
    assert!(
        !sandbox
            .run(&["show", "c.json", "--nodes", "1000000"])
            .succeeds()
            .stdout
            .contains("more step")
    );
}

#[test]
fn pictures_are_well_formed_whatever_the_names() {
    let sandbox = karatsuba("α'^3 + 2α' + 1", "α'^2 + 3");
    let text_of_svg = "import sys, xml.etree.ElementTree as xml; print(''.join(xml.parse(sys.stdin.buffer).getroot().itertext()))";
    for script in [
        "polycert show c.json --format svg",
        "polycert show c.json --format dot | dot -Tsvg",
    ] {
        let picture = shell(&sandbox, script).succeeds().stdout;
        assert!(
            python(text_of_svg, &picture).contains("α'^2 + 3"),
            "{script}"
        );
    }
}

#[test]
fn the_picture_in_the_manual_is_what_show_draws() {
    let sandbox = Sandbox::new();
    let script = "polycert mul 'x^3 + 2x^2 + 3x + 4' '5x^3 + 6x^2 + 7x + 8' --algorithm karatsuba-dense --threshold 2 -o c.json > /dev/null
        polycert show c.json --format svg --nodes 10 --width 40";
    let kept = std::fs::read_to_string(checkout().join("docs/images/tree.svg")).unwrap();
    assert!(
        shell(&sandbox, script).succeeds().stdout == kept,
        "draw docs/images/tree.svg again with:\n{script}"
    );
}
