//! Prints a plan's polynomials, proofs and statements as Agda files, or as one term.

use std::collections::{BTreeMap, BTreeSet};

use polycert_plan::modules::{self, Declaration, Kind, Module};
use polycert_plan::{Conclusion, File, Plan, ProofTerm, Role};

use crate::block::{Block, DataKey};
use crate::library::{FIELD, mentioned, path_of};
use crate::named::NamedTheorem;
use crate::placement::{FACT_COST, Placement};
use crate::{claims, data, proof, syntax};

const OPTIONS: &str = "{-# OPTIONS --safe --without-K #-}";

/// What every module opens, unless it is `Polycert.Field` and has no field.
const OPENED: [(&str, &str); 4] = [
    ("Polycert.Prelude", "Nat; suc; pos; refl; []; _∷_; _×_; _,_"),
    ("Polycert.Ring", "CommutativeRing"),
    (
        "Polycert.Term",
        "Term; con; var; row; monomials; numeralOf; :-_; _:+_; _:-_; _:*_; _:^_",
    ),
    (FIELD, "Field; Characteristic"),
];

/// A declaration's name as `using` lists it, and whether the user may mention it, so that the final
/// module hands it on.
type Header = (String, bool);

/// Every block of the export, each after those that it uses.
fn blocks(theorems: &[NamedTheorem], placements: &[Placement]) -> Vec<Block> {
    let mut blocks = Vec::new();
    for (named, placement) in theorems.iter().zip(placements) {
        match &named.theorem.conclusion {
            Conclusion::Goal(goal) => blocks.push(claims::goal::certificate(named, goal)),
            _ => blocks.extend(proof::blocks(named, theorems, placement)),
        }
        if !named.theorem.auxiliary {
            blocks.extend(claims::statements(named));
        }
    }
    blocks
}

/// How often the blocks mention each polynomial by name.
fn mentions<'a>(blocks: impl IntoIterator<Item = &'a Block>) -> BTreeMap<DataKey, usize> {
    let mut mentions = BTreeMap::new();
    for (&key, count) in blocks.into_iter().flat_map(|block| &block.needs.data) {
        *mentions.entry(key).or_default() += count;
    }
    mentions
}

/// The same blocks, once each polynomial is named or written out.
fn settled(theorems: &mut [NamedTheorem], budget: usize) -> Vec<Block> {
    let placements = Vec::from_iter(theorems.iter().map(|named| Placement::new(named, budget)));
    // Only a first printing can tell how often each polynomial is mentioned.
    for ((theorem, data), count) in mentions(&blocks(theorems, &placements)) {
        theorems[theorem].consider_inlining(data, count);
    }
    blocks(theorems, &placements)
}

fn define(theorems: &[NamedTheorem], (theorem, id): DataKey) -> String {
    let named = &theorems[theorem];
    syntax::definition(&named.data[id.0].name, "Term", &named.data_text(id))
}

/// The first theorem that is stated, with all that it uses in `let`s.
pub(crate) fn term(plan: &Plan) -> Option<ProofTerm> {
    let mut theorems = NamedTheorem::all(plan);
    theorems.iter_mut().for_each(|named| named.is_term = true);
    let first = theorems.iter().find(|named| !named.theorem.auxiliary)?;
    let name = first.name.clone();
    let blocks = settled(&mut theorems, usize::MAX / 4);
    let mut wanted = BTreeMap::from([(&name, BTreeSet::new())]);
    // Agda would take the bare name for an application to levels that it cannot find.
    let last = match blocks.iter().find(|block| block.name == name)?.scopes[0][0].is_empty() {
        true => format!("{name}\n"),
        false => format!("λ {{c ℓ}} → {name} {{c}} {{ℓ}}\n"),
    };
    let (mut used, mut term) = (Vec::new(), last);
    for block in blocks.iter().rev() {
        let Some(members) = wanted.remove(&block.name) else {
            continue;
        };
        let member =
            |member: &&String| block.as_function(&format!("{}·{member}", block.name), member);
        let definitions = match (&block.comment, &block.scopes[..]) {
            (Some(_), _) => block.as_function(&block.name, &block.name),
            (None, [[_, body]]) => body.clone(),
            (None, _) => members.iter().map(member).collect(),
        };
        term.insert_str(0, &syntax::bindings(&definitions));
        for (other, members) in &block.needs.blocks {
            wanted.entry(other).or_default().extend(members);
        }
        used.push(block);
    }
    let data = mentions(used).into_keys().map(|key| define(&theorems, key));
    let (mut imports, mut opens) = (String::new(), String::new());
    for module in library(&term) {
        imports += &format!("import {module}\n");
        opens.extend(using(module).map(|names| syntax::line(0, &format!("open {module} {names}"))));
    }
    opens.extend(data);
    let term = syntax::bindings(&opens) + &term;
    Some(ProofTerm { imports, term })
}

/// The modules of the library that some code needs.
fn library(code: &str) -> BTreeSet<&str> {
    let always = OPENED[..3].iter().map(|&(module, _)| module);
    always.chain(mentioned(code)).collect()
}

fn using(module: &str) -> Option<String> {
    let (_, names) = OPENED.iter().find(|(opened, _)| *opened == module)?;
    Some(format!("using ({names})"))
}

fn declare(plan: &Plan, budget: usize) -> (Vec<Declaration>, Vec<Header>) {
    let mut theorems = NamedTheorem::all(plan);
    let blocks = settled(&mut theorems, budget);
    let (mut declarations, mut headers) = (Vec::new(), Vec::new());
    let (mut data_places, mut block_places) = (BTreeMap::new(), BTreeMap::new());
    for key @ (theorem, id) in mentions(&blocks).into_keys() {
        let (named, data) = (&theorems[theorem], &theorems[theorem].theorem.terms[id]);
        let (name, is_public) = (named.data[id.0].name.clone(), data.name.is_some());
        data_places.insert(key, declarations.len());
        declarations.push(Declaration {
            kind: Kind::Definition,
            text: syntax::indented(usize::from(!is_public), &define(&theorems, key)),
            cost: data::size(data) as f64,
            uses: Vec::new(),
        });
        headers.push((name, is_public));
    }
    for block in blocks {
        let (text, is_public) = (block.as_module(), block.comment.is_some());
        let data = block.needs.data.keys().map(|key| data_places[key]);
        let others = block.needs.blocks.keys().map(|name| block_places[name]);
        let (kind, keyword) = match is_public {
            true => (Kind::Statement, ""),
            false => (Kind::Lemma, "module "),
        };
        declarations.push(Declaration {
            kind,
            cost: (text.len() + block.facts * FACT_COST) as f64,
            text,
            uses: data.chain(others).collect(),
        });
        headers.push((format!("{keyword}{}", block.name), is_public));
        block_places.insert(block.name, headers.len() - 1);
    }
    (declarations, headers)
}

/// The modules of the export, each after those that it imports.
pub(crate) fn print(plan: &Plan, budget: usize) -> Vec<File> {
    let (all, headers) = &declare(plan, budget);
    let modules = modules::split(&plan.module, all, budget as f64);
    let mut homes = vec![""; all.len()];
    for module in &modules {
        (module.declarations.iter()).for_each(|&at| homes[at] = &module.name);
    }
    let file = |module: &Module| {
        let (is_last, own) = (module.name == plan.module, &module.declarations);
        let (name, is_public) = (|at: usize| &*headers[at].0, |at: usize| headers[at].1);
        let of_kind = |kind| (own.iter().copied()).filter(move |&at| all[at].kind == kind);
        let texts = |kind, public| -> String {
            let chosen = of_kind(kind).filter(|&at| is_public(at) == public);
            chosen.map(|at| &*all[at].text).collect()
        };
        let mut body = texts(Kind::Definition, true);
        let proofs = texts(Kind::Definition, false) + &texts(Kind::Lemma, false);
        if !proofs.is_empty() {
            body += if is_last {
                "private\n"
            } else {
                "module _ where\n"
            };
        }
        body.extend([proofs, texts(Kind::Statement, true)]);

        // The names that it takes from each module of the export, and whether it hands them on.
        let mut opens: BTreeMap<(&str, bool), Vec<&str>> = BTreeMap::new();
        let mut used = BTreeSet::from_iter(own.iter().flat_map(|&at| &all[at].uses).copied());
        used.extend((0..all.len()).filter(|&at| is_last && is_public(at)));
        for at in used.into_iter().filter(|&at| homes[at] != module.name) {
            let key = (homes[at], is_last && is_public(at));
            opens.entry(key).or_default().push(name(at));
        }
        let mut text = format!("{OPTIONS}\n\nmodule {} where\n\n", module.name);
        let mut imports = library(&body);
        text.extend(imports.iter().map(|module| match using(module) {
            Some(names) => syntax::line(0, &format!("open import {module} {names}")),
            None => format!("import {module}\n"),
        }));
        for ((home, is_public), names) in opens {
            imports.insert(home);
            let (public, names) = (if is_public { " public" } else { "" }, names.join("; "));
            text += &syntax::line(0, &format!("open import {home}{public} using ({names})"));
        }
        text = format!("{text}\n{body}").trim_end().to_owned() + "\n";
        if is_last {
            let names = Vec::from_iter(of_kind(Kind::Statement).map(name));
            text = modules::contents(&names, |name| format!("  {name} :"), &text) + &text;
        }
        let imports = imports.into_iter().map(path_of).collect();
        File::new(path_of(&module.name), text, Role::Proof, imports)
    };
    modules.iter().map(file).collect()
}
