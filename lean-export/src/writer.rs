//! What has been declared for one theorem, which its facts and its statements share.

use crate::code::{Code, Source};
use crate::layout::{Layout, run_variable};
use crate::names::{self, Names};
use polycert_plan::{DataId, FactId, TermId, Theorem};
use std::collections::{BTreeSet, HashMap};

/// Such an expression gets a name: Lean elaborates about 250 nodes a second, and its stack holds a
/// few hundred levels.
pub fn is_too_large(nodes: u64, depth: usize) -> bool {
    nodes > 6000 || depth > 400
}

/// Declares one theorem.
pub struct Writer<'a> {
    pub source: &'a mut Source,
    pub theorem: &'a Theorem,
    pub name: String,
    /// If the definitions that it mentions stand under its name and not beside it: their names.
    own_members: Option<Names>,
    /// The variable that the runs of its polynomials go along.
    pub run_variable: usize,
    /// Polynomials that are laid out already.
    pub layouts: HashMap<DataId, Layout>,
    /// Polynomials and terms that statements refer to by name.
    pub data_names: HashMap<DataId, String>,
    pub term_names: HashMap<TermId, String>,
    /// The text of the terms that its proof writes out.
    pub terms: HashMap<TermId, Code>,
    /// What the theorem assumes, as the library's `Setting`.
    pub setting: Code,
    /// For a goal, the lemma that its chain passes the checker.
    pub checked: Code,
    /// The lemma of each fact that has one.
    pub lemmas: HashMap<FactId, Code>,
}

impl<'a> Writer<'a> {
    pub fn new(source: &'a mut Source, theorem: &'a Theorem, name: String, is_only: bool) -> Self {
        Self {
            source,
            theorem,
            name,
            own_members: (!is_only).then(Names::default),
            run_variable: run_variable(theorem),
            layouts: HashMap::new(),
            data_names: HashMap::new(),
            term_names: HashMap::new(),
            terms: HashMap::new(),
            setting: Code::default(),
            checked: Code::default(),
            lemmas: HashMap::new(),
        }
    }

    pub fn term(&self, id: TermId) -> Code {
        self.terms[&id].clone()
    }

    /// The full name for a definition that the statement mentions.
    pub fn data_name(&mut self, wanted: &str) -> String {
        let source = &mut *self.source;
        match &mut self.own_members {
            _ if source.is_term => {
                let name = source.members.fresh(wanted);
                source.numbered(&name)
            }
            Some(own) => {
                let owner = names::member(&source.module, &self.name);
                names::member(&owner, &own.fresh(wanted))
            }
            None => names::member(&source.module, &source.members.fresh(wanted)),
        }
    }

    /// How a statement writes such a name, where `locals` are bound.
    pub fn mention(&self, name: &str, locals: &Names) -> String {
        let short = name.split_once('.').map_or(name, |(_, short)| short);
        if self.own_members.is_none() && names::bound(short) == short && !locals.contains(short) {
            short.to_owned()
        } else {
            self.source.members.union(locals).global("", name)
        }
    }

    /// Defines the polynomials that the statements mention, and names the terms that are too large.
    pub fn publish(&mut self) {
        let (theorem, variables) = (self.theorem, self.theorem.variables.join(", "));
        let shown = Vec::from_iter(theorem.forms.iter().flat_map(|form| theorem.shown(form)));
        for id in BTreeSet::from_iter(theorem.terms.data_in(shown.iter().copied())) {
            let data = &theorem.terms[id];
            let name = self.data_name(data.name.as_deref().unwrap_or("p"));
            let mut about = "Each term is a coefficient and its exponents.".to_owned();
            let mut layout = Layout::listed(data).unwrap_or_else(|| {
                about = format!("Terms: {}.", data.polynomial.len());
                Layout::new(self.source, data, self.run_variable)
            });
            let about = format!("A polynomial in [{variables}]. {about}");
            layout.code = self.source.publish(&name, &about, "Poly", layout.code);
            self.layouts.insert(id, layout);
            self.data_names.insert(id, name);
        }
        for id in shown {
            let size = theorem.terms.traits(id);
            if is_too_large(size.nodes, size.depth) && !self.term_names.contains_key(&id) {
                let name = self.data_name(&format!("e{}", self.term_names.len() + 1));
                self.term_names.insert(id, name);
            }
        }
    }

    /// Lays out a polynomial under a name, so that the theorem's facts and a witness share it.
    pub fn share(&mut self, id: DataId) -> Code {
        let layout = self.layouts.entry(id).or_insert_with(|| {
            let mut layout = Layout::new(self.source, &self.theorem.terms[id], self.run_variable);
            layout.code = self.source.define("p", "Poly", layout.code);
            layout
        });
        layout.code.clone()
    }
}
