//! Comments and prompts, which are replaced by spaces so that offsets stay as they were.

use std::borrow::Cow;

/// These are operators in the middle of a line, and comments only at its start.
const LINE_COMMENTS: [&str; 4] = ["//", "-- ", "% ", "%%"];
const BLOCK_COMMENTS: [(&str, &str); 2] = [("/*", "*/"), ("(*", "*)")];
// Not a bare `>`, which may be the middle of an inequality, nor `sage:`, which may be a label.
const PROMPTS: [&str; 4] = [">>>", "gp >", "? ", "\u{feff}"];

pub(super) fn blank_out(text: &str) -> Cow<'_, str> {
    let mut blanked: Option<Vec<u8>> = None;
    let bytes = text.as_bytes();
    let (mut at, mut starts_line) = (0, true);
    // After one search has failed, all later ones would.
    let mut unclosed = [false; BLOCK_COMMENTS.len()];
    while let Some(&byte) = bytes.get(at) {
        if byte.is_ascii_whitespace() {
            starts_line |= matches!(byte, b'\n' | b'\r');
            at += 1;
            continue;
        }
        let mut length = 0;
        if starts_line || matches!(byte, b'#' | b'/' | b'(') {
            let rest = &text[at..];
            if byte == b'#'
                || (starts_line && LINE_COMMENTS.iter().any(|start| rest.starts_with(start)))
            {
                length = rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else if let Some(kind) = BLOCK_COMMENTS
                .iter()
                .position(|(open, _)| rest.starts_with(open))
            {
                let end = (!unclosed[kind])
                    .then(|| rest[2..].find(BLOCK_COMMENTS[kind].1))
                    .flatten();
                (unclosed[kind], length) = (end.is_none(), end.map_or(0, |end| end + 4));
            } else if starts_line {
                length = prompt_length(rest);
            }
        }
        if length == 0 {
            (at, starts_line) = (at + 1, false);
            continue;
        }
        for byte in &mut blanked.get_or_insert_with(|| bytes.to_vec())[at..at + length] {
            if *byte != b'\n' {
                *byte = b' ';
            }
        }
        at += length;
    }
    blanked.map_or(text.into(), |bytes| {
        String::from_utf8(bytes)
            .expect("whole characters were blanked")
            .into()
    })
}

/// The length of a prompt such as `>>>`, `%3 =` or `Out[3]=` at the start of `line`, or 0.
fn prompt_length(line: &str) -> usize {
    let numbered = |open: &str, closers: &[&str]| {
        let digits = line.strip_prefix(open)?;
        let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        closers
            .iter()
            .find_map(|close| rest.strip_prefix(close))
            .filter(|_| rest.len() < digits.len())
    };
    let rest = PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt));
    let rest = rest
        .or_else(|| numbered("%", &[" ="]))
        .or_else(|| numbered("Out[", &["]=", "]:", "]//InputForm="]));
    rest.map_or(0, |rest| line.len() - rest.len())
}
