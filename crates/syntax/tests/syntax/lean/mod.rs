//! Lean's text, form by form. Each row of a table is `text ⟹ what is read`.

mod arithmetic;
mod commands;
mod notation;
mod propositions;
mod types;

use polycert_syntax::{Reading, Statement};

use crate::goals::{read, summary};

/// A variable of each kind of type.
const VARIABLES: &str = "example (w : ℂ) (x y z : ℝ) (q : ℚ) (u v : ℝ≥0) (k l : ℤ) (a b n : ℕ) \
    (i j : Fin 5) (f : ℕ → ℝ)";

/// The goals, with each atom's text in `⟦ ⟧`, and a `′` for each other atom of that text before it.
fn goals(reading: &Reading) -> String {
    let mut plain = reading.clone();
    let atoms = std::mem::take(&mut plain.atoms);
    let is_mark = |c| " ()*/^,;".contains(c);
    let spell = |piece: &str| {
        let word = piece.trim_end_matches(is_mark).trim_start_matches('-');
        let Some(place) = atoms.iter().position(|atom| atom.0 == word) else {
            return piece.to_owned();
        };
        let text = &atoms[place].1;
        let twins = atoms[..place].iter().filter(|atom| atom.1 == *text).count();
        piece.replace(word, &format!("⟦{text}⟧{}", "′".repeat(twins)))
    };
    summary(&plain)
        .split_inclusive(is_mark)
        .map(spell)
        .collect()
}

/// Puts each text for the `@` of `frame`. A row may expect `✗` and part of a message.
#[track_caller]
fn assert_rows(frame: &str, show: impl Fn(&[Statement]) -> String, table: &str) {
    let mut wrong = Vec::new();
    for row in table.lines().filter(|row| !row.trim().is_empty()) {
        let (text, expected) = row.split_once(" ⟹ ").expect(row);
        let found = read(&frame.replace('@', text.trim()), true)
            .map_or_else(|error| format!("✗ {error}"), |statements| show(&statements));
        let is_refused = |part| found.starts_with('✗') && found.contains(part);
        if !(expected.strip_prefix("✗ ")).map_or(found == expected, is_refused) {
            wrong.push(format!("{}\n    found {found}", row.trim()));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

/// The first reading of each statement.
#[track_caller]
fn assert_goals(frame: &str, table: &str) {
    let show = |statements: &[Statement]| {
        let each = statements.iter().map(|statement| {
            let name = statement.name.iter().map(|name| format!("{name} "));
            name.collect::<String>() + &goals(&statement.readings[0])
        });
        each.collect::<Vec<_>>().join("  and  ")
    };
    assert_rows(frame, show, table);
}

/// What follows the first `=` of the conclusion.
fn right_side(reading: &Reading) -> String {
    let goals = goals(reading);
    let conclusion = goals.rsplit(['⊢', '⊨']).next().unwrap();
    conclusion.split_once(" = ").unwrap().1.to_owned()
}

#[track_caller]
fn assert_terms(frame: &str, table: &str) {
    assert_rows(frame, |all| right_side(&all[0].readings[0]), table);
}

/// Terms that are said to equal one of `VARIABLES`, and so are cast to its type.
#[track_caller]
fn assert_beside(variable: &str, table: &str) {
    assert_terms(&format!("{VARIABLES} : {variable} = @"), table);
}
