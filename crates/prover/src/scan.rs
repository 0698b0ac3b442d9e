//! Reads sources for their imports and for escape hatches.
//!
//! Comments are skipped only while it is certain that the prover sees them as comments too.
//! After anything that could confuse the two, such as a string, the rest counts as code.

use crate::Language;

/// Lean keywords that admit a claim, leave the kernel out, or run code that could.
const LEAN_KEYWORDS: &[&str] = &[
    "sorry",
    "admit",
    "stop",
    "axiom",
    "unsafe",
    "native_decide",
    "bv_decide",
    "bv_decide?",
    "bv_check",
    "implemented_by",
    "extern",
    "csimp",
    "meta",
    "elab",
    "elab_rules",
    "by_elab",
    "macro",
    "macro_rules",
    "simproc",
    "dsimproc",
    "simproc_decl",
    "initialize",
    "builtin_initialize",
    "run_cmd",
    "run_elab",
    "run_meta",
    "run_tac",
    "prelude",
    "#eval",
    "#eval!",
    "#exit",
    "#guard_msgs",
];

/// Lean constants and options to the same effect. Unlike keywords, they still work inside `«»`.
const LEAN_NAMES: &[&str] = &[
    "sorryAx",
    "lcProof",
    "ofReduceBool",
    "ofReduceNat",
    "reduceBool",
    "reduceNat",
    "trustCompiler",
    "init",
    "builtin_init",
    "native",
    "skipKernelTC",
    "byAsSorry",
    "proofAsSorry",
    "terminalTacticsAsSorry",
    "warningAsError",
];

/// Lean commands that can make a statement read as another. Only the support library may use them.
const LEAN_NOTATIONS: &[&str] = &[
    "notation",
    "infix",
    "infixl",
    "infixr",
    "prefix",
    "postfix",
    "binder_predicate",
];

/// Agda's `--safe` refuses these as well; finding them here gives a plainer message.
const AGDA_WORDS: &[&str] = &[
    "postulate",
    "trustMe",
    "primTrustMe",
    "TERMINATING",
    "NON_TERMINATING",
    "NON_COVERING",
    "NO_TERMINATION_CHECK",
    "NO_POSITIVITY_CHECK",
    "NO_UNIVERSE_CHECK",
    "--type-in-type",
    "--allow-unsolved-metas",
    "--allow-incomplete-matches",
    "--no-termination-check",
    "--no-positivity-check",
];

/// Whether a module is refused for using `word`, in either language.
pub fn is_escape_hatch(word: &str) -> bool {
    [LEAN_KEYWORDS, LEAN_NAMES, AGDA_WORDS]
        .iter()
        .any(|words| words.contains(&word))
}

/// What a source holds, each with its offset.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Findings<'a> {
    pub(crate) imports: Vec<(usize, &'a str)>,
    pub(crate) escape_hatch: Option<(usize, &'a str)>,
    pub(crate) notation: Option<(usize, &'a str)>,
}

pub(crate) fn scan(language: Language, text: &str) -> Findings<'_> {
    let mut findings = Findings::default();
    let mut after_import = false;
    for (at, word) in words(language, text) {
        if after_import && word != "all" {
            findings.imports.push((at, word));
        }
        after_import = word == "import" || (after_import && word == "all");
        // A number may run straight into the next token, as in `1axiom`.
        let ends_number = |keyword: &&str| {
            word.starts_with(|c: char| c.is_ascii_digit()) && word.ends_with(keyword)
        };
        let forbidden = match language {
            Language::Agda => AGDA_WORDS.contains(&word),
            Language::Lean => {
                let is_quoted =
                    word.starts_with('«') && word.ends_with('»') && word.matches('«').count() == 1;
                LEAN_KEYWORDS.iter().chain(LEAN_NAMES).any(ends_number)
                    || word.split(['.', '«', '»']).any(|part| {
                        LEAN_NAMES.contains(&part) || (!is_quoted && LEAN_KEYWORDS.contains(&part))
                    })
            }
        };
        let is_command = |name: &&str| word == *name || ends_number(name);
        if language == Language::Lean && LEAN_NOTATIONS.iter().any(is_command) {
            findings.notation.get_or_insert((at, word));
        }
        if forbidden {
            findings.escape_hatch.get_or_insert((at, word));
        }
    }
    findings
}

/// The words outside comments, with their offsets.
fn words(language: Language, text: &str) -> impl Iterator<Item = (usize, &str)> {
    let (open, close) = match language {
        Language::Lean => ("/-", "-/"),
        Language::Agda => ("{-", "-}"),
    };
    let in_word = move |c: char| match language {
        Language::Lean => c.is_ascii_alphanumeric() || "_.!?«»".contains(c) || is_lean_letter(c),
        Language::Agda => !c.is_whitespace() && !"(){};\"@".contains(c),
    };
    let (mut at, mut certain, mut in_pragma) = (0, true, false);
    std::iter::from_fn(move || {
        loop {
            let rest = &text[at..];
            let first = rest.chars().next()?;
            if language == Language::Agda && (rest.starts_with("{-#") || rest.starts_with("#-}")) {
                (at, in_pragma) = (at + 3, first == '{');
                continue;
            }
            if !in_pragma && (rest.starts_with("--") || rest.starts_with(open)) {
                certain &= text[..at]
                    .chars()
                    .next_back()
                    .is_none_or(char::is_whitespace);
                if certain {
                    at += if first == '-' {
                        rest.find('\n').unwrap_or(rest.len())
                    } else {
                        block_comment(language, rest, open, close)
                    };
                    continue;
                }
            }
            if !in_word(first) && first != '#' {
                // A string, or a character such as `'«'`.
                certain &= first != '"' && !rest.starts_with("'«");
                at += first.len_utf8();
                continue;
            }
            let length = rest
                .char_indices()
                .skip(1)
                .find(|&(_, c)| !in_word(c))
                .map_or(rest.len(), |(length, _)| length);
            let word = &rest[..length];
            // A quoted name that does not end here may hold the start of a comment.
            certain &= word.rfind('«') <= word.rfind('»');
            at += length;
            return Some((at - length, word));
        }
    })
}

/// Letters beyond ASCII that Lean allows in a name. `λ`, `Π` and `Σ` end a name.
fn is_lean_letter(c: char) -> bool {
    matches!(c, 'α'..='ω' | 'Α'..='Ω' | '₀'..='₉') && !"λΠΣ".contains(c)
}

/// The length of the nested comment that `text` starts with.
fn block_comment(language: Language, text: &str, open: &str, close: &str) -> usize {
    let bytes = text.as_bytes();
    // Lean takes the character after the outermost `/-` as part of the opening.
    let (mut at, mut depth) = (if language == Language::Lean { 3 } else { 2 }, 1);
    while depth > 0 && at < bytes.len() {
        let (opens, closes) = (
            bytes[at..].starts_with(open.as_bytes()),
            bytes[at..].starts_with(close.as_bytes()),
        );
        depth += i64::from(opens) - i64::from(closes);
        at += if opens || closes { 2 } else { 1 };
    }
    at.min(bytes.len())
}

#[cfg(test)]
mod tests {
    use super::*;
    use Language::{Agda, Lean};

    #[test]
    fn finds_escape_hatches() {
        for (language, text) in [
            (Lean, "theorem t : False := by sorry"),
            (Lean, "theorem t : False :=(sorry)"),
            (Lean, "axiom a : False"),
            (Lean, "def n := 1axiom a : False"),
            (Lean, "example : p := by decide +native"),
            (Lean, "example : p := «sorryAx» _ false"),
            (Lean, "set_option debug.skipKernelTC true"),
            (Lean, "def a := 1\n#exit"),
            (Lean, "@[init run] opaque x : Nat"),
            (Lean, "example : Lean.reduceBool b = true := rfl"),
            (Lean, "def s := \" /- \" axiom a : False def t := \" -/ \""),
            (Lean, "def « /- » := 1 axiom a : False def « -/ » := 2"),
            (Lean, "/--/ -- -/ axiom a : False"),
            (Lean, "def a := x <--sorry"),
            (Agda, "postulate p : ⊥"),
            (Agda, "{-# TERMINATING #-}"),
            (Agda, "{-# OPTIONS --type-in-type #-}"),
        ] {
            assert!(scan(language, text).escape_hatch.is_some(), "{text}");
        }
    }

    #[test]
    fn passes_comments_and_lookalikes() {
        for (language, text) in [
            (
                Lean,
                "-- no sorry\n/- nor /- an -/ axiom -/ theorem sorry_free («axiom» : Nat) : True := trivial",
            ),
            (
                Agda,
                "{-# OPTIONS --safe #-}\n-- postulate\n{- trustMe -}\npostulate′ : Set",
            ),
        ] {
            assert_eq!(scan(language, text), Findings::default());
        }
    }

    #[test]
    fn finds_imports() {
        let names = |language, text| {
            scan(language, text)
                .imports
                .into_iter()
                .map(|(_, name)| name)
                .collect::<Vec<_>>()
        };
        assert_eq!(
            names(Lean, "module\npublic import A.B\n-- import C\nimport all D"),
            ["A.B", "D"]
        );
        assert_eq!(
            names(Agda, "open import A.B using (x)\nimport C as D"),
            ["A.B", "C"]
        );
    }
}
