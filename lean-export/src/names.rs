//! The user's names as Lean identifiers.

use polycert_prover::is_escape_hatch;
use std::collections::HashSet;

/// Words that no version of Lean reserves, though they have several letters.
const GREEK: [&str; 24] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi",
    "psi", "omega",
];

fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || matches!(c, 'α'..='κ' | 'μ'..='ω' | 'Α'..='Ο' | 'Ρ' | 'Τ'..='Ω')
}

fn continues(c: char) -> bool {
    is_letter(c) || matches!(c, '0'..='9' | '_' | '\'' | '₀'..='₉')
}

/// Whether a name is sure not to be a keyword. Lean's keywords change with its version, so this
/// goes by shape: one letter, then nothing but an index.
fn is_plain(name: &str) -> bool {
    let (stem, index) = name.split_at(name.find(|c| !is_letter(c)).unwrap_or(name.len()));
    (stem.chars().count() == 1 || GREEK.contains(&stem)) && index.chars().all(continues)
}

/// Hands out names that differ from each other.
#[derive(Clone, Default)]
pub struct Names(HashSet<String>);

impl Names {
    /// Takes each of these names, changing one only if it cannot be had. They come back unquoted.
    pub fn take_all<'a>(&mut self, wanted: impl IntoIterator<Item = &'a str>) -> Vec<String> {
        let wanted: Vec<&str> = wanted.into_iter().collect();
        let exact: Vec<bool> = wanted
            .iter()
            .map(|&name| legal(name) == name && self.0.insert(name.to_owned()))
            .collect();
        let take = |(name, exact): (&str, bool)| {
            if exact {
                name.to_owned()
            } else {
                self.fresh(name)
            }
        };
        wanted.into_iter().zip(exact).map(take).collect()
    }

    /// Takes `wanted`, or else that with primes.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let mut name = legal(wanted);
        while !self.0.insert(name.clone()) {
            name.push('\'');
        }
        name
    }

    /// How to write a global name where these names may shadow it. `namespace` is open.
    pub fn global(&self, namespace: &str, name: &str) -> String {
        let head = name.split('.').next().unwrap_or(name);
        match (self.0.contains(head), namespace) {
            (false, _) => name.to_owned(),
            (true, "") => format!("_root_.{name}"),
            (true, _) => format!("_root_.{namespace}.{name}"),
        }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    pub fn union(&self, other: &Self) -> Self {
        Self(&self.0 | &other.0)
    }
}

/// The nearest name that is safe between `«` and `»`.
fn legal(name: &str) -> String {
    let keep = |c: char| {
        if c.is_alphanumeric() || c == '\'' {
            c
        } else {
            '_'
        }
    };
    let name: String = name.chars().map(keep).collect();
    let is_special = matches!(&*name, "" | "_" | "_root_") || name.starts_with("__");
    // A reader of the sources, and `verify`, would take these for ways round the kernel.
    let looks_unsafe = |at| name.is_char_boundary(at) && is_escape_hatch(&name[at..]);
    let last_start = if name.starts_with(|c: char| c.is_ascii_digit()) {
        name.len()
    } else {
        0
    };
    if is_special {
        format!("v{name}")
    } else if (0..=last_start).any(looks_unsafe) {
        format!("{name}_")
    } else {
        name
    }
}

/// A name that stands by itself, as a variable does.
pub fn bound(name: &str) -> String {
    if is_plain(name) {
        name.to_owned()
    } else {
        format!("«{name}»")
    }
}

/// `namespace.name`. After a dot, keywords need no quotes.
pub fn member(namespace: &str, name: &str) -> String {
    if name.starts_with(is_letter) && name.chars().all(continues) {
        format!("{namespace}.{name}")
    } else {
        format!("{namespace}.«{name}»")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_short_names_go_unquoted() {
        let quoted = ["x", "a_1'", "θ₂", "alpha", "fun", "λ", "Σ", "ж", "at"].map(bound);
        assert_eq!(
            quoted,
            [
                "x", "a_1'", "θ₂", "alpha", "«fun»", "«λ»", "«Σ»", "«ж»", "«at»"
            ]
        );
    }

    #[test]
    fn a_changed_name_gives_way_to_one_that_was_asked_for() {
        let names =
            Names::default().take_all(["a-b", "a_b", "sorry", "sorry_", "_root_", "x» := 1"]);
        assert_eq!(
            names,
            ["a_b'", "a_b", "sorry_'", "sorry_", "v_root_", "x_____1"]
        );
    }
}
