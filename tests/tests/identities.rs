//! Identities from public reports and projects; each case names its source.

use polycert_tests::Sandbox;

#[test]
fn public_cases_get_their_verdicts() {
    let sandbox = Sandbox::new();
    for line in include_str!("../cases/identities.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let [ring, left, right] = ["ring", "lhs", "rhs"].map(|key| case[key].as_str().unwrap());
        let identity = format!("{left} = {right}");
        let outcome = sandbox.run(&["prove", &identity, "--ring", ring, "-o", "c.json"]);
        if case["may_refuse"] == true && matches!(outcome.code, Some(2 | 3)) {
            continue;
        }
        if case["holds"] == true {
            outcome.succeeds();
            sandbox
                .run(&["check", "c.json", "--claim", &identity])
                .succeeds();
        } else {
            outcome.exits(1).says("on the left");
        }
    }
}
