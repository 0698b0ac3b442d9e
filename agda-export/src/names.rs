//! Turns the user's names into Agda's.
//!
//! Generated names hold a `·`, which no name from here does, so the two never clash.

use polycert_plan::{FactId, Form};
use std::collections::HashSet;

const KEYWORDS: &str = "abstract coinductive constructor data do eta-equality field forall hiding \
    import in inductive infix infixl infixr instance interleaved let macro module mutual \
    no-eta-equality opaque open overlap pattern postulate primitive private public quote \
    quoteContext quoteGoal quoteTerm record renaming rewrite syntax tactic to unfolding unquote \
    unquoteDecl unquoteDef using variable where with λ";

/// Harmless as names, but a search for escape hatches would stop at them.
const SUSPECT: &str = "trustMe primTrustMe TERMINATING";

/// What a statement may mention under the binders of its variables.
const IN_STATEMENTS: &str = "Carrier Divides Bezout Coprime IsGcd CommonDivide pos negsuc \
    fromInt natural index numeralOf unitPower";

/// What a statement about a ring of polynomials mentions there besides.
const ABOUT_POLYNOMIALS: &str = "K R F Field IsPolynomialRing Independent LowerThan ReducedBy \
    ResiduesBelow NormsBelow";

/// What else is in scope where theorems and polynomials are defined or used. The lemmas are not
/// here: proofs come before the theorems, and the planner's names for polynomials are letters.
const AT_TOP_LEVEL: &str = "c ℓ R F χ ρ Nat suc refl CommutativeRing Field Characteristic Term \
    con var row monomials terms mod LowestTerms coefficientList Inverts";

fn listed(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|word| word == name)
}

/// Agda reads `Set₁`, `Prop2` and `Setω` as universes.
fn is_universe(name: &str) -> bool {
    let mut levels = ["Set", "Prop", "SSet"]
        .iter()
        .filter_map(|sort| name.strip_prefix(sort));
    levels.any(|level| level.chars().all(|c| c.is_numeric() || c == 'ω'))
}

/// Keeps letters, digits and primes, and puts `joiner` for each run of anything else. An
/// underscore cannot stay, since it would make the name an operator.
fn spell(name: &str, joiner: &str) -> String {
    let words = name.split(|c: char| !(c.is_alphanumeric() || c == '\'' || c == '′'));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let spelled = words.join(joiner);
    if spelled.starts_with(char::is_alphabetic) {
        spelled
    } else {
        format!("x{joiner}{spelled}")
    }
}

/// Names that must differ from each other.
#[derive(Default)]
pub(crate) struct Scope(HashSet<String>);

impl Scope {
    fn fresh(&mut self, mut name: String, is_taken: impl Fn(&str) -> bool) -> String {
        while self.0.contains(&name)
            || [KEYWORDS, SUSPECT, IN_STATEMENTS]
                .iter()
                .any(|list| listed(list, &name))
            || is_universe(&name)
            || is_taken(&name)
        {
            name.push('′');
        }
        self.0.insert(name.clone());
        name
    }

    /// A name for a theorem or a polynomial that is none of `variables`.
    pub(crate) fn definition(&mut self, name: &str, variables: &[String]) -> String {
        self.fresh(spell(name, "-"), |name| {
            listed(AT_TOP_LEVEL, name) || variables.iter().any(|variable| variable == name)
        })
    }
}

/// The name of a fact in the module of the facts.
pub(crate) fn fact_name(fact: FactId) -> String {
    format!("fact·{}", fact.0)
}

/// The definition there that has the conclusion of a form. Those with the theorem's own share it.
pub(crate) fn conclusion_name(form: &Form) -> String {
    let suffix = form.conclusion.as_ref().and(form.suffix);
    format!("conclusion·{}", suffix.unwrap_or_default())
}

/// Distinct names for the variables of one statement.
pub(crate) fn variables(names: &[String], about_polynomials: bool) -> Vec<String> {
    let mut scope = Scope::default();
    let is_taken = |name: &str| about_polynomials && listed(ABOUT_POLYNOMIALS, name);
    let fresh = |name: &String| scope.fresh(spell(name, "‿"), is_taken);
    names.iter().map(fresh).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn variables_keep_their_names_where_agda_allows() {
        let cases = [
            ("x", "x"),
            ("c", "c"),
            ("α₁", "α₁"),
            ("y'", "y'"),
            ("a_1", "a‿1"),
            ("a__1", "a‿1′"),
            ("_1", "x‿1"),
            ("λ", "λ′"),
            ("in", "in′"),
            ("Set₁", "Set₁′"),
            ("Carrier", "Carrier′"),
        ];
        let names = cases.map(|(name, _)| name.to_owned());
        assert_eq!(variables(&names, false), cases.map(|(_, spelled)| spelled));
    }

    #[test]
    fn a_definition_is_one_plain_word() {
        let mut scope = Scope::default();
        let mut name = |text| scope.definition(text, &["f".to_owned()]);
        assert_eq!(name("eight_square"), "eight-square");
        assert_eq!(name("eight square"), "eight-square′");
        assert_eq!(name("a\n{-# X #-}; b.c"), "a-X-b-c");
        assert_eq!(name("2"), "x-2");
        assert_eq!(name("refl"), "refl′");
        assert_eq!(name("f"), "f′");
    }
}
