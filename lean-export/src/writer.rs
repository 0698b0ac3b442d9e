//! What every kind of statement needs: names for its data, its facts, and a place in the source.

use crate::code::{Code, Source, documentation};
use crate::facts::{Facts, Published};
use crate::layout::{Layout, run_variable};
use crate::names::{self, Names};
use crate::notation::wrap;
use polycert_plan::modules::Kind;
use polycert_plan::{DataId, FactId, Form, Theorem};
use std::collections::HashMap;

/// Lean is slow to read a statement, so one of more bytes than this is not written twice.
const LONGEST_REPEAT: usize = 600;

/// Declares one theorem.
pub struct Writer<'a> {
    pub source: &'a mut Source,
    pub theorem: &'a Theorem,
    /// The namespace, inside the module's, of the definitions that its statement mentions.
    pub owner: Option<String>,
    /// The names in the module's namespace, and in the owner's.
    pub members: &'a mut Names,
    pub own_members: Names,
    /// The rule made from each auxiliary theorem, by its place in the plan.
    pub rules: &'a HashMap<usize, Code>,
}

impl<'a> Writer<'a> {
    /// The full name for a definition that the statement mentions.
    pub fn data_name(&mut self, wanted: &str) -> String {
        let module = &self.source.module;
        match &self.owner {
            _ if self.source.is_term => self.source.numbered(&self.members.fresh(wanted)),
            Some(owner) => {
                let name = self.own_members.fresh(wanted);
                names::member(&names::member(module, owner), &name)
            }
            None => names::member(module, &self.members.fresh(wanted)),
        }
    }

    /// How a statement writes such a name, where `locals` are bound.
    pub fn mention(&self, name: &str, locals: &Names) -> String {
        let short = name.split_once('.').map_or(name, |(_, short)| short);
        if self.owner.is_none() && names::bound(short) == short && !locals.contains(short) {
            short.to_owned()
        } else {
            self.members.union(locals).global("", name)
        }
    }

    /// Declares a lemma for each of these facts.
    pub fn prove(&mut self, roots: &[FactId], published: &mut Published) -> Facts<'a> {
        Facts::prove(self.source, self.theorem, self.rules, roots, published)
    }

    /// The name of something that only proofs use, as a statement's proof must write it.
    pub fn hidden(&self, name: &Code, scope: &Names) -> Code {
        let mut code = name.clone();
        if !self.source.is_term {
            let name = format!("{}.{}", self.source.proof_namespace(), name.text);
            code.text = scope.global("", &name);
        }
        code
    }

    /// Lays out a polynomial under a name, so that the theorem's facts and a witness share it.
    pub fn share(&mut self, id: DataId, published: &mut Published) -> Code {
        let layout = published.layouts.entry(id).or_insert_with(|| {
            let run_variable = run_variable(self.theorem);
            let mut layout = Layout::new(self.source, &self.theorem.terms[id], run_variable);
            layout.code = self.source.define("p", "Poly", layout.code);
            layout
        });
        layout.code.clone()
    }

    /// Adds a theorem for the user. `signature` is what stands between its name and `:=`.
    pub fn add(&mut self, name: &str, summary: &str, mut signature: Code, proof: Code) {
        let name = match self.source.is_term {
            true => self.source.numbered("theorem"),
            false => names::member(&self.source.module, name),
        };
        signature.text = wrap(&signature.text);
        let rest = signature.then(" :=\n  ").append(proof);
        let command = documentation(summary) + "theorem ";
        self.source.statements.push(name.clone());
        self.source.add(Kind::Statement, &command, &name, rest);
    }

    /// Adds a form of the theorem `name`. A long one that repeats the first refers to it.
    pub fn add_form(&mut self, name: &str, form: &Form, signature: Code, proof: Code) {
        self.source
            .imports
            .extend(form.expressions().next().map(|_| "Series"));
        let fresh = |suffix| self.members.fresh(&format!("{name}_{suffix}"));
        let own_name = form.suffix.map_or(name.to_owned(), fresh);
        if !form.is_repeat || signature.text.len() <= LONGEST_REPEAT {
            return self.add(&own_name, &form.summary, signature, proof);
        }
        let first = self
            .members
            .global("", &names::member(&self.source.module, name));
        let summary = format!("The same as `{name}`, which assumes only what its proof uses.");
        let signature = Code::new(format!(" : type_of% @{first}.{{u}}"));
        self.add(
            &own_name,
            &summary,
            signature,
            Code::new(format!("@{first}.{{u}}")),
        );
    }
}
