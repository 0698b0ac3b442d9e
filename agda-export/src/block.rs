//! A run of declarations, with what it refers to.

use std::collections::{BTreeMap, BTreeSet};

use polycert_plan::DataId;

use crate::syntax;

/// A polynomial of the plan: its theorem's place, and its own.
pub(crate) type DataKey = (usize, DataId);

#[derive(Default)]
pub(crate) struct Needs {
    /// Other blocks, each with the definitions in it that are mentioned.
    pub(crate) blocks: BTreeMap<String, BTreeSet<String>>,
    /// Polynomials, each with the number of times that its name is written.
    pub(crate) data: BTreeMap<DataKey, usize>,
}

/// An Agda module that can go into any file.
pub(crate) struct Block {
    pub(crate) name: String,
    /// For a theorem of the user's, the comment above it.
    pub(crate) comment: Option<String>,
    /// Parameters with the declarations under them, each inside the one before.
    pub(crate) scopes: Vec<[String; 2]>,
    /// How many facts it proves.
    pub(crate) facts: usize,
    pub(crate) needs: Needs,
}

impl Block {
    /// A theorem stands in an anonymous module at the top, and a proof one level down.
    pub(crate) fn as_module(&self) -> String {
        let mut text = self.comment.clone().unwrap_or_default();
        let top = usize::from(self.comment.is_none());
        for (depth, [parameters, body]) in (top..).zip(&self.scopes) {
            let is_named = top == 1 && depth == 1;
            let name = if is_named { &self.name } else { "_" };
            text += &syntax::line(depth, &format!("module {name} {parameters} where"));
            text += &syntax::indented(depth + 1, body);
        }
        text
    }

    /// Defines `name` in a `let`, as one of its definitions under all its parameters.
    pub(crate) fn as_function(&self, name: &str, member: &str) -> String {
        let mut text = format!("{name} =\n");
        for [parameters, body] in &self.scopes {
            if !parameters.is_empty() {
                text += &syntax::line(1, &format!("λ {parameters} →"));
            }
            text += &syntax::indented(1, &syntax::bindings(body));
        }
        text + &syntax::line(1, member)
    }
}
