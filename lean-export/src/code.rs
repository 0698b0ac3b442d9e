//! Lean text that knows which declarations it uses and what it costs to check.

use std::collections::BTreeSet;

// Costs are milliseconds of the WebAssembly build of Lean 4.28, timed on files of each construct.
/// Parsing and elaborating one application or numeral.
const NODE_COST: f64 = 0.8;
pub const DEFINITION_COST: f64 = 5.0;
pub const THEOREM_COST: f64 = 30.0;

/// That build parses a command in quadratic time: 48 s for 10,000 nodes. So a piece that has grown
/// past this many becomes a command of its own.
pub const MOST_NODES: usize = 200;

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
            let space = if argument.text.starts_with('\n') {
                ""
            } else {
                " "
            };
            code = code.then(space).append(argument);
        }
        code.then(")")
    }

    /// `[a, b, …]`, or the same in other brackets.
    pub fn list(open: &str, items: impl IntoIterator<Item = Code>, close: &str) -> Self {
        let mut code = Self::new(open);
        for (at, item) in items.into_iter().enumerate() {
            code = code.then(if at == 0 { "" } else { ", " }).append(item);
        }
        code.then(close)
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

/// What a declaration is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A definition.
    Definition,
    /// A cheap theorem that lemmas anywhere may use: a hypothesis or a rule. It uses no `Lemma`.
    Rule,
    /// A theorem that only proofs use.
    Lemma,
    /// A theorem for the user.
    Statement,
}

/// One command of a Lean file.
#[derive(Debug)]
pub struct Declaration {
    pub kind: Kind,
    pub code: Code,
}

/// An export before it is split into modules. Declarations use earlier ones only.
pub struct Source {
    /// The final module, and the namespace of the theorems.
    pub module: String,
    pub declarations: Vec<Declaration>,
    /// The modules of the library that it needs.
    pub imports: BTreeSet<&'static str>,
}

impl Source {
    pub fn new(module: &str) -> Self {
        Self {
            module: module.to_owned(),
            declarations: Vec::new(),
            imports: BTreeSet::new(),
        }
    }

    /// The namespace of what only proofs use. It lies outside the theorems' namespace, so that
    /// no name of the user's can shadow anything in it, and no module can be called so.
    pub fn proof_namespace(&self) -> String {
        format!("{}_proof", self.module)
    }

    /// Adds a command, and gives a use of it by `name`.
    pub fn add(&mut self, kind: Kind, name: &str, mut code: Code) -> Code {
        code.cost += match kind {
            Kind::Definition => DEFINITION_COST,
            Kind::Rule | Kind::Lemma | Kind::Statement => THEOREM_COST,
        };
        let uses = vec![self.declarations.len()];
        self.declarations.push(Declaration { kind, code });
        Code {
            uses,
            ..Code::new(name)
        }
    }

    /// Adds a definition for proofs, named `prefix` and a number.
    pub fn define(&mut self, prefix: &str, of_type: &str, value: Code) -> Code {
        let name = format!("{prefix}{}", self.declarations.len());
        let head = Code::new(format!("noncomputable def {name} : {of_type} := "));
        self.add(Kind::Definition, &name, head.append(value))
    }

    /// Adds a definition that statements mention. Its text is read in the namespace of proofs.
    pub fn publish(&mut self, name: &str, about: &str, of_type: &str, value: Code) -> Code {
        let head = format!(
            "{}noncomputable def _root_.{name} : {of_type} :=\n  ",
            documentation(about)
        );
        self.add(Kind::Definition, name, Code::new(head).append(value))
    }

    /// Adds a theorem for proofs. `signature` is what stands between its name and `:=`.
    pub fn prove(&mut self, kind: Kind, signature: Code, proof: Code) -> Code {
        let prefix = if kind == Kind::Rule { "rule" } else { "fact" };
        let name = format!("{prefix}{}", self.declarations.len());
        let head = Code::new(format!("theorem {name} ")).append(signature);
        self.add(kind, &name, head.then(" :=\n  ").append(proof))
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
