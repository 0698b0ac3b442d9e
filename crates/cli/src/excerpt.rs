//! A line of input, with carets under the place of a fault.

use polycert_syntax::Span;
use unicode_width::UnicodeWidthChar;

/// Characters shown on each side of the fault, since one line can be megabytes long.
const CONTEXT: usize = 40;

pub fn excerpt(label: &str, text: &str, span: Span) -> String {
    let start = text.floor_char_boundary(span.start);
    let (before, after) = text.split_at(start);
    let before = &before[before.rfind(['\n', '\r']).map_or(0, |end| end + 1)..];
    let after = &after[..after.find(['\n', '\r']).unwrap_or(after.len())];
    let line = 1 + text[..start].matches('\n').count();
    let column = 1 + before.chars().count();

    let mut lead: String = before
        .chars()
        .skip(column.saturating_sub(CONTEXT + 1))
        .map(visible)
        .collect();
    if column > CONTEXT + 1 {
        lead.insert(0, '…');
    }
    let shown = || after.char_indices().take(CONTEXT);
    let mut tail: String = shown().map(|(_, c)| visible(c)).collect();
    tail.extend(after.chars().nth(CONTEXT).map(|_| '…'));
    let marked = shown()
        .take_while(|&(at, _)| start + at < span.end)
        .map(|(_, c)| visible(c));
    let (indent, carets) = (
        " ".repeat(width(lead.chars())),
        "^".repeat(width(marked).max(1)),
    );
    format!(" --> {label}:{line}:{column}\n  | {lead}{tail}\n  | {indent}{carets}")
}

/// Input must not be able to move the cursor or turn the text around.
pub fn visible(c: char) -> char {
    match c {
        '\t' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() && c != '\n' => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

fn width(chars: impl Iterator<Item = char>) -> usize {
    chars.filter_map(UnicodeWidthChar::width).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carets_count_characters_not_bytes() {
        assert_eq!(
            excerpt("f", "1 +\r\nα² + ?? - 1\n2", Span::new(12, 14)),
            " --> f:2:6\n  | α² + ?? - 1\n  |      ^^"
        );
    }

    #[test]
    fn a_long_line_is_cut() {
        let shown = excerpt("f", &"x".repeat(1_000_000), Span::new(500_000, 900_000));
        assert!(shown.starts_with(" --> f:1:500001") && shown.len() < 250);
    }
}
