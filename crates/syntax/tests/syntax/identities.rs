//! Files of identities.

use polycert_syntax::{Identity, Reader};

fn summary(identity: &Identity) -> String {
    let mut text = format!(
        "{}: {}",
        identity.name.as_deref().unwrap_or("?"),
        identity.goal
    );
    for hypothesis in &identity.given {
        text += &format!(" | {}", hypothesis.equation);
        text.extend(
            hypothesis
                .multiplier
                .iter()
                .map(|multiplier| format!(" by {multiplier}")),
        );
    }
    text
}

#[test]
fn lines_labels_and_hypotheses() {
    let text = "# a list\r\n\r\nsquare: (x+1)^{2} = x^{2} +\r\n2x\r\n  + 1\r\n-x = 0 - x;\nlong:\n  foo\n  = foo\n- 0\nx^3 = x given x^2 = 1 times x,\n  y = 0\ngiven z = 0\n";
    let found: Vec<_> = Reader::new()
        .identities(text)
        .unwrap()
        .iter()
        .map(summary)
        .collect();
    assert_eq!(
        found,
        [
            "square: (x + 1)^2 = x^2 + 2*x + 1",
            "?: -x = 0 - x",
            "long: foo = foo - 0",
            "?: x^3 = x | x^2 = 1 by x | y = 0 | z = 0"
        ]
    );
}

#[test]
fn faults_are_located() {
    for (text, offset) in [
        ("a: x = x\na: y = y", 9),
        ("a: x = x\nb: y", 13),
        ("x = x\ny\n", 7),
        ("", 0),
    ] {
        assert_eq!(
            Reader::new().identities(text).unwrap_err().span().start,
            offset,
            "{text}"
        );
    }
}
