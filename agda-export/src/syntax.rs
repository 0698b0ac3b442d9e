//! Agda's concrete syntax: brackets by precedence, lists, lines and comments.

use std::fmt::Display;

use num_bigint::{BigInt, BigUint, Sign};

/// Agda's time and memory for one literal are quadratic in its length, which this keeps short.
pub(crate) const LITERAL_DIGITS: usize = 8192;

/// Agda parses a sum in quadratic time, so the start of a longer one gets brackets that change nothing.
const LONGEST_SUM: usize = 30;

/// How tightly an expression binds. The order is that of the library's fixities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Lambda,
    Sum,
    Product,
    Negation,
    Power,
    Numeral,
    Application,
    Atom,
}

/// A piece of an expression whose nodes are `N`.
enum Piece<N> {
    Text(String),
    /// An operand, which is bracketed if it binds less tightly than this.
    Operand(N, Level),
}

/// How one node is written.
pub(crate) struct Phrase<N> {
    pub(crate) level: Level,
    pieces: Vec<Piece<N>>,
}

impl<N> Phrase<N> {
    /// The operands stand in turn for each `□` of the template.
    pub(crate) fn new(
        level: Level,
        template: &str,
        operands: impl IntoIterator<Item = (N, Level)>,
    ) -> Self {
        let (mut operands, mut pieces) = (operands.into_iter(), Vec::new());
        for text in template.split('□') {
            pieces.extend((!text.is_empty()).then(|| Piece::Text(text.into())));
            pieces.extend(operands.next().map(|(node, at)| Piece::Operand(node, at)));
        }
        Self { level, pieces }
    }

    pub(crate) fn atom(text: &str) -> Self {
        Self::new(Level::Atom, text, [])
    }

    /// A function with an argument that is written already.
    pub(crate) fn call(function: &str, argument: impl Display) -> Self {
        Self::new(Level::Application, &format!("{function} {argument}"), [])
    }

    pub(crate) fn negation(operator: &str, operand: N) -> Self {
        let template = format!("{operator} □");
        Self::new(Level::Negation, &template, [(operand, Level::Power)])
    }

    /// A sum or a product, which associate to the left, or a power.
    pub(crate) fn infix(level: Level, left: N, operator: &str, right: N) -> Self {
        let (left_level, right_level) = match level {
            Level::Sum => (Level::Sum, Level::Product),
            Level::Product => (Level::Product, Level::Power),
            _ => (Level::Application, Level::Application),
        };
        let operands = [(left, left_level), (right, right_level)];
        Self::new(level, &format!("□ {operator} □"), operands)
    }

    /// A power whose exponent is a literal.
    pub(crate) fn power(base: N, operator: &str, exponent: impl Display) -> Self {
        let template = format!("□ {operator} {exponent}");
        Self::new(Level::Power, &template, [(base, Level::Application)])
    }
}

/// Writes the expression under `root`, without recursion, since a sum may be very deep.
pub(crate) fn print<N>(root: N, level: Level, mut phrase_of: impl FnMut(N) -> Phrase<N>) -> String {
    let mut text = String::new();
    // Each piece has the number of summands that follow it inside the same brackets.
    let mut pending = vec![(Piece::Operand(root, level), 0)];
    while let Some((piece, mut after)) = pending.pop() {
        match piece {
            Piece::Text(piece) => text += &piece,
            Piece::Operand(node, level) => {
                let phrase = phrase_of(node);
                let is_sum = phrase.level == Level::Sum;
                if phrase.level < level || is_sum && after == LONGEST_SUM {
                    text.push('(');
                    pending.push((Piece::Text(")".into()), 0));
                    after = 0;
                }
                for (at, piece) in phrase.pieces.into_iter().enumerate().rev() {
                    pending.push((piece, if is_sum && at == 0 { after + 1 } else { 0 }));
                }
            }
        }
    }
    text
}

/// A built-in natural number, fit to be an argument.
pub(crate) fn natural(number: &BigUint) -> String {
    let digits = number.to_string();
    if digits.len() <= LITERAL_DIGITS {
        return digits;
    }
    let pieces = digits.as_bytes().rchunks(LITERAL_DIGITS).rev();
    let pieces = list(pieces.map(|piece| String::from_utf8_lossy(piece).into_owned()));
    format!("(numeralOf {LITERAL_DIGITS} {pieces})")
}

/// A natural number in a ring.
pub(crate) fn numeral<N>(number: &BigUint) -> Phrase<N> {
    match u8::try_from(number) {
        Ok(small @ (0 | 1)) => Phrase::atom(&format!("{small}#")),
        _ => Phrase::new(Level::Numeral, &format!("# {}", natural(number)), []),
    }
}

/// A built-in integer, not bracketed.
pub(crate) fn integer(number: &BigInt) -> String {
    match number.sign() {
        Sign::Minus => format!("-ᶻ pos {}", natural(number.magnitude())),
        _ => format!("pos {}", natural(number.magnitude())),
    }
}

/// A bracketed list of items that bind more tightly than `∷`.
pub(crate) fn list(items: impl IntoIterator<Item = String>) -> String {
    let conses: String = items.into_iter().map(|item| item + " ∷ ").collect();
    if conses.is_empty() {
        "[]".into()
    } else {
        format!("({conses}[])")
    }
}

/// A list of lists.
pub(crate) fn rows<T>(rows: &[Vec<T>], mut item: impl FnMut(&T) -> String) -> String {
    list(rows.iter().map(|row| list(row.iter().map(&mut item))))
}

/// A list of natural numbers.
pub(crate) fn numbers(numbers: &[impl ToString]) -> String {
    list(numbers.iter().map(ToString::to_string))
}

/// Fills lines with `pieces`. They start with `first`, and after that with `rest`.
fn wrap(pieces: impl Iterator<Item = String>, first: &str, rest: &str) -> String {
    const WIDTH: usize = 98;
    let mut lines = String::from(first);
    let mut column = first.chars().count();
    for (at, piece) in pieces.enumerate() {
        let length = piece.chars().count();
        if at > 0 && column + length >= WIDTH {
            lines.push('\n');
            lines += rest;
            column = rest.chars().count();
        } else if at > 0 {
            lines.push(' ');
            column += 1;
        }
        lines += &piece;
        column += length;
    }
    lines + "\n"
}

/// Cuts code where a line may break, which is never inside a monomial.
fn unbroken_runs(code: &str) -> impl Iterator<Item = String> {
    let words: Vec<&str> = code.split_whitespace().collect();
    let stay_together = |word: &&str, next: &&str| {
        !(word.ends_with(';')
            || next.starts_with('(')
            || ["+", "-", ":+", ":-", "≈", "≐", "×", "→", "∷", ",", "▹"].contains(next))
    };
    let phrases = words.chunk_by(stay_together).map(|phrase| phrase.join(" "));
    phrases.collect::<Vec<_>>().into_iter()
}

/// One declaration or clause, inside `depth` enclosing blocks.
pub(crate) fn line(depth: usize, text: &str) -> String {
    let [first, rest] = [depth, depth + 2].map(|depth| "  ".repeat(depth));
    wrap(unbroken_runs(text), &first, &rest)
}

/// A signature and its clause, then a blank line.
pub(crate) fn definition(name: &str, signature: &str, body: &str) -> String {
    line(0, &format!("{name} : {signature}")) + &line(0, &format!("{name} = {body}")) + "\n"
}

/// Declarations inside `depth` more blocks.
pub(crate) fn indented(depth: usize, text: &str) -> String {
    let margin = "  ".repeat(depth);
    let indent = |line| [if line == "\n" { "" } else { &*margin }, line];
    text.split_inclusive('\n').flat_map(indent).collect()
}

/// Declarations as the start of an expression.
pub(crate) fn bindings(declarations: &str) -> String {
    match declarations.trim_end() {
        "" => String::new(),
        text => format!("let\n{}\nin\n", indented(1, text)),
    }
}

/// Any text as a comment that it cannot break out of.
pub(crate) fn comment(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    wrap(text.split_whitespace().map(String::from), "-- ", "-- ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comment_stays_a_comment() {
        let text = "a\npostulate\r\u{2028}b\u{85}c\0 -} ".repeat(20);
        let comment = comment(&text);
        assert!(comment.lines().count() > 1);
        assert!(comment.lines().all(|line| line.starts_with("-- ")));
        assert!(!comment.contains(['\r', '\u{2028}', '\u{85}', '\0']));
    }

    #[test]
    fn a_long_sum_is_bracketed_from_the_left() {
        let text = print(62_u32, Level::Sum, |node| match node {
            0 => Phrase::atom("x"),
            _ => Phrase::infix(Level::Sum, node - 1, "+", 0),
        });
        let thirty = " + x".repeat(30);
        assert_eq!(text, format!("((x + x + x){thirty}){thirty}"));
    }

    #[test]
    fn a_deep_expression_needs_no_stack() {
        let text = print(1_000_000_u32, Level::Sum, |node| match node {
            0 => Phrase::atom("x"),
            _ => Phrase::infix(Level::Sum, 0, "-", node - 1),
        });
        assert!(text.starts_with("x - (x - (x"));
        assert_eq!(text.matches(')').count(), 999_999);
    }
}
