//! Lean text that knows which declarations it uses and what it costs to check.

use crate::library::CORE;
use crate::names::Names;
use polycert_plan::modules::{Declaration, Kind};
use std::collections::{BTreeSet, HashMap};
use std::fmt::{self, Display};

// Costs are milliseconds of the WebAssembly build of Lean 4.28, timed on files of each construct.
/// Parsing and elaborating one application or numeral.
const NODE_COST: f64 = 0.8;
pub const DEFINITION_COST: f64 = 5.0;
pub const THEOREM_COST: f64 = 30.0;

/// That build parses a command in quadratic time: 48 s for 10,000 nodes. So a piece that has grown
/// past this many becomes a command of its own.
pub const MOST_NODES: usize = 200;

/// So does one that nests deeper than this, to spare the elaborator's stack.
const DEEPEST: usize = 60;

/// The proof of a `verdict`. If it fails, it tells a false claim from a kernel that gave up.
pub const BY_KERNEL: &str = "(by first | decide +kernel | (apply Polycert.refuted; decide +kernel) \
    | fail \"the kernel gave up\")";

/// A piece of a declaration.
#[derive(Clone, Debug, Default)]
pub struct Code {
    pub text: String,
    /// Places in [`Source::declarations`].
    pub uses: Vec<usize>,
    pub cost: f64,
    /// How deep its applications nest.
    pub depth: usize,
    /// How many applications and leaves it has.
    pub nodes: usize,
}

impl Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

impl Code {
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            cost: NODE_COST,
            nodes: 1,
            ..Self::default()
        }
    }

    /// `(head a b …)`.
    pub fn call(head: &str, arguments: impl IntoIterator<Item = Code>) -> Self {
        let mut code = Self::new(format!("({head}"));
        for argument in arguments {
            code.depth = code.depth.max(argument.depth + 1);
            let is_spaced = argument.text.starts_with('\n');
            code = code.then(if is_spaced { "" } else { " " }).append(argument);
        }
        code.then(")")
    }

    /// `[a, b, …]` or `⟨a, b, …⟩`, in the two `brackets`.
    pub fn list(brackets: &str, items: impl IntoIterator<Item = Code>) -> Self {
        let (open, close) = brackets.split_at(brackets.len() / 2);
        let mut code = Self::new(open);
        for (at, item) in items.into_iter().enumerate() {
            code = code.then(if at == 0 { "" } else { ", " }).append(item);
        }
        code.then(close)
    }

    /// A list of lists.
    pub fn rows<Row: IntoIterator<Item = Code>>(rows: impl Iterator<Item = Row>) -> Self {
        Self::list("[]", rows.map(|row| Self::list("[]", row)))
    }

    /// Whether it should have a name.
    pub fn is_large(&self) -> bool {
        self.depth > DEEPEST || self.nodes > MOST_NODES
    }

    pub fn on_new_line(mut self) -> Self {
        self.text.insert_str(0, "\n    ");
        self
    }

    pub fn then(mut self, text: &str) -> Self {
        self.text.push_str(text);
        self
    }

    pub fn append(mut self, other: Code) -> Self {
        self.uses.extend(other.uses);
        self.cost += other.cost;
        self.nodes += other.nodes;
        self.depth = self.depth.max(other.depth);
        self.then(&other.text)
    }
}

/// An export before it is put into modules, or into one term.
#[derive(Default)]
pub struct Source {
    /// The final module, and the namespace of the theorems.
    pub module: String,
    /// Each declaration is a `let` of one term, and not a command.
    pub is_term: bool,
    pub declarations: Vec<Declaration>,
    /// The names of the theorems for the user.
    pub statements: Vec<String>,
    /// The modules of the library that it needs.
    pub imports: BTreeSet<&'static str>,
    /// The names in the module's namespace.
    pub members: Names,
    /// The rule made from each auxiliary theorem, by its place in the plan.
    pub rules: HashMap<usize, Code>,
    /// What proofs have declared, by its text after the name.
    declared: HashMap<String, Code>,
}

impl Source {
    pub fn new(module: &str, is_term: bool) -> Self {
        Self {
            module: module.to_owned(),
            is_term,
            imports: [CORE].into(),
            ..Self::default()
        }
    }

    /// The namespace of what only proofs use. It lies outside the theorems' namespace, so that
    /// no name of the user's can shadow anything in it, and no module can be called so.
    pub fn proof_namespace(&self) -> String {
        format!("{}_proof", self.module)
    }

    /// The universe of the ring.
    pub fn universe(&self) -> &'static str {
        if self.is_term { "_" } else { "u" }
    }

    /// A new name for proofs. In a term it has a space, so that no variable can shadow it.
    pub fn numbered(&self, prefix: &str) -> String {
        match (self.is_term, self.declarations.len()) {
            (true, number) => format!("«{prefix} {number}»"),
            (false, number) => format!("{prefix}{number}"),
        }
    }

    /// Adds `command name rest`, and gives a use of it.
    pub fn add(&mut self, kind: Kind, command: &str, name: &str, rest: Code) -> Code {
        let text = match self.is_term {
            true => format!("let {name}{};", rest.text),
            false => format!("{command}{name}{}", rest.text),
        };
        let cost = match kind {
            Kind::Definition => rest.cost + NODE_COST + DEFINITION_COST,
            Kind::Rule | Kind::Lemma | Kind::Statement => rest.cost + NODE_COST + THEOREM_COST,
        };
        let (mut code, uses) = (Code::new(name), rest.uses);
        code.uses.push(self.declarations.len());
        self.declarations.push(Declaration {
            kind,
            text,
            cost,
            uses,
        });
        code
    }

    /// The same for proofs, with `prefix` and a number for a name. Theorems that rest on the same
    /// data or the same test share it, so the kernel sees it once.
    pub fn share(&mut self, kind: Kind, command: &str, prefix: &str, rest: Code) -> Code {
        if let Some(name) = self.declared.get(&rest.text) {
            return name.clone();
        }
        let text = rest.text.clone();
        let name = self.add(kind, command, &self.numbered(prefix), rest);
        self.declared.insert(text, name.clone());
        name
    }

    /// Adds a definition for proofs.
    pub fn define(&mut self, prefix: &str, of_type: &str, mut value: Code) -> Code {
        value.text.insert_str(0, &format!(" : {of_type} := "));
        self.share(Kind::Definition, "noncomputable def ", prefix, value)
    }

    /// The same if the value is too long for a part of a command. Otherwise gives it back.
    pub fn shorten(&mut self, prefix: &str, of_type: &str, value: Code) -> Code {
        match value.nodes > MOST_NODES {
            true => self.define(prefix, of_type, value),
            false => value,
        }
    }

    /// Adds a definition that statements mention. Its text is read in the namespace of proofs.
    pub fn publish(&mut self, name: &str, about: &str, of_type: &str, mut value: Code) -> Code {
        value.text.insert_str(0, &format!(" : {of_type} :=\n  "));
        let command = documentation(about) + "noncomputable def _root_.";
        self.add(Kind::Definition, &command, name, value)
    }

    /// Adds a theorem for proofs. `signature` is what stands between its name and `:=`.
    pub fn prove(&mut self, kind: Kind, signature: Code, proof: Code) -> Code {
        let prefix = if kind == Kind::Rule { "rule" } else { "fact" };
        let rest = signature.then(" :=\n  ").append(proof);
        self.share(kind, "theorem ", prefix, rest)
    }

    /// Adds the lemma that a test of the library succeeds, which costs the kernel so much.
    pub fn verdict(&mut self, test: Code, cost: f64) -> Code {
        let mut signature = Code::new(" : verdict ").append(test).then(" = true");
        signature.cost += cost;
        self.prove(Kind::Lemma, signature, Code::new(BY_KERNEL))
    }
}

/// A documentation comment. Nothing in `text` can open or close a comment.
pub fn documentation(text: &str) -> String {
    let mut safe = String::new();
    for c in text.chars() {
        if matches!(
            (safe.chars().next_back(), c),
            (Some('/'), '-') | (Some('-'), '/')
        ) {
            safe.push(' ');
        }
        safe.push(if c.is_control() { ' ' } else { c });
    }
    format!("/-- {safe} -/\n")
}

#[cfg(test)]
mod tests {
    use super::documentation;

    #[test]
    fn text_stays_inside_its_comment() {
        assert_eq!(documentation("1/-x -/-/\n!"), "/-- 1/ -x - / - / ! -/\n");
    }
}
