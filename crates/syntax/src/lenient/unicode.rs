//! The characters that word processors and PDFs put in place of plain ones.

const GREEK: [(&str, char); 41] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("epsilon", 'ϵ'),
    ("varepsilon", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("vartheta", 'ϑ'),
    ("iota", 'ι'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("varrho", 'ϱ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("upsilon", 'υ'),
    ("phi", 'ϕ'),
    ("varphi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
    ("Gamma", 'Γ'),
    ("Delta", 'Δ'),
    ("Theta", 'Θ'),
    ("Lambda", 'Λ'),
    ("Xi", 'Ξ'),
    ("Pi", 'Π'),
    ("Sigma", 'Σ'),
    ("Upsilon", 'Υ'),
    ("Phi", 'Φ'),
    ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
    ("ell", 'ℓ'),
    ("hbar", 'ℏ'),
    ("omicron", 'ο'),
];

/// The letter that LaTeX writes as `\word`.
pub(super) fn letter_named(word: &str) -> Option<char> {
    GREEK
        .iter()
        .find(|(name, _)| *name == word)
        .map(|&(_, letter)| letter)
}

fn shift(c: char, from: char, to: char) -> char {
    char::from_u32(c as u32 - from as u32 + to as u32).unwrap_or(c)
}

/// The plain character that `c` stands for.
pub(super) fn plain(c: char) -> char {
    match c {
        '\0'..='\x7f' => c,
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' | '➖' => '-',
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '⨯' | '✕' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '′' | '’' => '\'',
        '≡' | '⩵' => '=',
        'µ' => 'μ',
        'ⅈ' => 'I',
        '！'..='～' => shift(c, '！', '!'),
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => ' ',
        '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        _ => italic(c).unwrap_or(c),
    }
}

/// The upright form of a mathematical italic, which is always a one-letter name.
pub(super) fn italic(c: char) -> Option<char> {
    Some(match c {
        '𝐴'..='𝑍' => shift(c, '𝐴', 'A'),
        '𝑎'..='𝑧' => shift(c, '𝑎', 'a'),
        '𝛼'..='𝜔' => shift(c, '𝛼', 'α'),
        'ℎ' => 'h',
        _ => return None,
    })
}

fn translate(c: char, from: &str, to: &str) -> Option<char> {
    from.chars()
        .zip(to.chars())
        .find_map(|(raised, level)| (raised == c).then_some(level))
}

/// What a superscript character is when it is not raised.
pub(super) fn superscript(c: char) -> Option<char> {
    (!c.is_ascii())
        .then(|| translate(c, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁱʲᵏˡᵐⁿ", "0123456789+-()ijklmn"))
        .flatten()
}

/// What a subscript character is when it is not lowered.
pub(super) fn subscript(c: char) -> Option<char> {
    (!c.is_ascii())
        .then(|| translate(c, "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₗₘₙ", "0123456789ijklmn"))
        .flatten()
}

/// The numerator and denominator of a character such as `½`.
pub(super) fn vulgar_fraction(c: char) -> Option<(u32, u32)> {
    const FRACTIONS: &str = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑";
    let part = |digits| translate(c, FRACTIONS, digits)?.to_digit(10);
    Some((part("11213123415113571")?, part("23344555566788889")?))
}
