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

    /// Adds a form of the theorem `name`. `signature` is what stands between its name and `:=`. A long
    /// one that repeats the first form refers to that.
    pub fn add(&mut self, name: &str, form: &Form, mut signature: Code, mut proof: Code) {
        let mut summary = form.summary.clone();
        if form.is_repeat && signature.text.len() > LONGEST_REPEAT {
            let first = self
                .members
                .global("", &names::member(&self.source.module, name));
            summary = format!("The same as `{name}`, which assumes only what its proof uses.");
            signature = Code::new(format!(" : type_of% @{first}.{{u}}"));
            proof = Code::new(format!("@{first}.{{u}}"));
        }
        let fresh = |suffix| self.members.fresh(&format!("{name}_{suffix}"));
        let name = form.suffix.map_or(name.to_owned(), fresh);
        let name = match self.source.is_term {
            true => self.source.numbered("theorem"),
            false => names::member(&self.source.module, &name),
        };
        if self.theorem.expressions(form).next().is_some() {
            self.source.imports.insert("Series");
        }
        signature.text = wrap(&signature.text);
        let rest = signature.then(" :=\n  ").append(proof);
        self.source.add(
            Kind::Statement,
            &(documentation(&summary) + "theorem "),
            &name,
            rest,
        );
        self.source.statements.push(name);
    }
}
