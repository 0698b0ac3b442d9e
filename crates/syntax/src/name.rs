//! Which texts are variable names.

/// Whether `text` can name a variable: a letter or `_`, then letters, digits, subscripts, `_` and `'`.
///
/// Letters come from left-to-right scripts only, and none is invisible, so a name cannot
/// change how the statement around it looks.
pub fn is_name(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next().is_some_and(starts_name) && chars.all(continues_name)
}

pub(crate) fn starts_name(c: char) -> bool {
    match c {
        'a'..='z' | 'A'..='Z' | '_' => true,
        '\u{c0}'..='\u{1bf}' // Latin with accents
        | '\u{386}'..='\u{52f}' // Greek, Cyrillic
        | '\u{2102}'..='\u{2149}' // ℓ, ℏ
        | '\u{3041}'..='\u{30fa}' // kana
        | '\u{4e00}'..='\u{9fff}' // ideographs
        | '\u{1d400}'..='\u{1d7cb}' => c.is_alphabetic(), // 𝕜, 𝔞
        _ => false,
    }
}

pub(crate) fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '\'' | '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}

/// The length in bytes of the name that `text` starts with, or 0.
pub(crate) fn name_length(text: &str) -> usize {
    if text.starts_with(starts_name) {
        text.find(|c| !continues_name(c)).unwrap_or(text.len())
    } else {
        0
    }
}
