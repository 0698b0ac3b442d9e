//! Shares out a plan's polynomials, proofs and statements among Agda files.

use std::collections::{BTreeMap, BTreeSet};

use polycert_plan::{Data, File, Plan, Role};

use crate::block::{Block, DataKey, Needs};
use crate::layout::Layout;
use crate::library::path_of;
use crate::subject::Subject;
use crate::{data, proof, statement, syntax};

/// One file, before its imports are known.
#[derive(Default)]
struct Module {
    name: String,
    data: Vec<DataKey>,
    blocks: Vec<String>,
    proofs: String,
    /// Only the final module has any.
    statements: String,
    needs: Needs,
}

impl Module {
    fn add(&mut self, block: Block) {
        self.blocks.push(block.name);
        self.proofs += &block.text;
        self.needs.extend(block.needs);
    }
}

/// Cuts `items` into runs whose sizes add up to about `budget`.
fn pack<T>(items: Vec<T>, budget: usize, size: impl Fn(&T) -> usize) -> Vec<Vec<T>> {
    let (mut runs, mut room) = (Vec::<Vec<T>>::new(), 0);
    for item in items {
        let size = size(&item);
        match runs.last_mut() {
            Some(run) if size <= room => run.push(item),
            _ => {
                runs.push(vec![item]);
                room = budget;
            }
        }
        room = room.saturating_sub(size);
    }
    runs
}

/// The final module with its statements alone, and the proofs in runs that make a file each.
fn draft(subjects: &[Subject], layouts: &[Layout], budget: usize) -> (Module, Vec<Vec<Block>>) {
    let mut last = Module::default();
    let (mut runs, mut mains) = (Vec::new(), Vec::new());
    for (subject, layout) in subjects.iter().zip(layouts) {
        let (parts, main) = proof::blocks(subject, subjects, layout);
        runs.extend(parts.into_iter().map(|part| vec![part]));
        mains.push(main);
        if !subject.theorem.auxiliary {
            let (text, needs) = statement::print(subject);
            last.statements += &text;
            last.needs.extend(needs);
        }
    }
    runs.extend(pack(mains, budget, |block| block.text.len()));
    (last, runs)
}

/// Finds from a first draft how often each polynomial is mentioned.
fn inline_data(subjects: &mut [Subject], layouts: &[Layout], budget: usize) {
    let (Module { mut needs, .. }, runs) = draft(subjects, layouts, budget);
    for block in runs.into_iter().flatten() {
        needs.extend(block.needs);
    }
    for ((theorem, data), mentions) in needs.data {
        subjects[theorem].consider_inlining(data, mentions);
    }
}

/// The modules of the export, each after those that it imports.
pub(crate) fn print(plan: &Plan, budget: usize) -> Vec<File> {
    let mut subjects = Subject::all(plan);
    let layout = |theorem| Layout::new(theorem, budget);
    let layouts: Vec<Layout> = plan.theorems.iter().map(layout).collect();
    inline_data(&mut subjects, &layouts, budget);
    let (mut last, mut runs) = draft(&subjects, &layouts, budget);
    last.name.clone_from(&plan.module);
    for block in runs.pop().into_iter().flatten() {
        last.add(block);
    }
    let mut modules = Vec::new();
    for (at, run) in runs.into_iter().enumerate() {
        let mut module = Module {
            name: format!("{}.Part{}", plan.module, at + 1),
            ..Module::default()
        };
        run.into_iter().for_each(|block| module.add(block));
        modules.push(module);
    }
    modules.push(last);
    let modules = with_data(plan, modules, budget);

    let mut homes = BTreeMap::new();
    for module in &modules {
        let data = module.data.iter().map(|key| data_name(&subjects, *key));
        let blocks = module.blocks.iter().map(|name| format!("module {name}"));
        homes.extend(data.chain(blocks).map(|name| (name, module.name.as_str())));
    }
    let file = |module| file(plan, &subjects, module, &homes);
    modules.iter().map(file).collect()
}

fn data_of(plan: &Plan, (theorem, data): DataKey) -> &Data {
    &plan.theorems[theorem].data[data.0]
}

fn data_name(subjects: &[Subject], (theorem, data): DataKey) -> String {
    subjects[theorem].data_name(data).to_owned()
}

/// Gives each polynomial to the one module that uses it, or else to a new module of data.
fn with_data(plan: &Plan, mut modules: Vec<Module>, budget: usize) -> Vec<Module> {
    let mut users: BTreeMap<DataKey, Vec<usize>> = BTreeMap::new();
    for (at, module) in modules.iter().enumerate() {
        for key in module.needs.data.keys() {
            users.entry(*key).or_default().push(at);
        }
    }
    let size = |key: &DataKey| data::size(data_of(plan, *key));
    let last = modules.len() - 1;
    let last_is_full = modules[last].needs.data.keys().map(size).sum::<usize>() > 2 * budget;
    let mut shared = Vec::new();
    for (key, users) in users {
        match users[..] {
            [only] if only != last || !last_is_full => modules[only].data.push(key),
            _ => shared.push(key),
        }
    }
    let runs = pack(shared, budget, size).into_iter().enumerate();
    let data_modules = runs.map(|(at, data)| Module {
        name: format!("{}.Data{}", plan.module, at + 1),
        data,
        ..Module::default()
    });
    data_modules.chain(modules).collect()
}

const PRELUDE: &str = "\
open import Polycert.Prelude using (Nat; suc; pos; refl; []; _∷_; _×_; _,_)
open import Polycert.Ring using (CommutativeRing)
open import Polycert.Term using (Term; con; var; row; monomials; numeralOf;
    :-_; _:+_; _:-_; _:*_; _:^_)
";

/// The `import` lines of a module, and the paths that they name.
fn imports(
    plan: &Plan,
    subjects: &[Subject],
    module: &Module,
    homes: &BTreeMap<String, &str>,
) -> (String, Vec<String>) {
    let mut text = String::from(PRELUDE);
    let mut imported = BTreeSet::from(["Polycert.Prelude", "Polycert.Ring", "Polycert.Term"]);
    for &library in &module.needs.library {
        imported.insert(library);
        text += &match library {
            "Polycert.Field" => format!("open import {library} using (Field; Characteristic)\n"),
            _ => format!("import {library}\n"),
        };
    }
    let is_last = module.name == plan.module;
    let data = module.needs.data.keys().map(|key| {
        let is_public = is_last && data_of(plan, *key).name.is_some();
        (data_name(subjects, *key), is_public)
    });
    let blocks = module.needs.blocks.iter();
    let blocks = blocks.map(|name| (format!("module {name}"), false));
    let mut opens: BTreeMap<(&str, bool), Vec<String>> = BTreeMap::new();
    for (name, is_public) in data.chain(blocks) {
        if homes[&name] != module.name {
            let home = homes[&name];
            opens.entry((home, is_public)).or_default().push(name);
        }
    }
    for ((home, is_public), names) in opens {
        imported.insert(home);
        let (public, names) = (if is_public { " public" } else { "" }, names.join("; "));
        text += &syntax::line(0, &format!("open import {home}{public} using ({names})"));
    }
    (text, imported.into_iter().map(path_of).collect())
}

fn file(
    plan: &Plan,
    subjects: &[Subject],
    module: &Module,
    homes: &BTreeMap<String, &str>,
) -> File {
    let is_last = module.name == plan.module;
    let mut text = String::from("{-# OPTIONS --safe --without-K #-}\n\n");
    text += if is_last {
        "-- Written by polycert. The theorems are at the end, after their data and proofs.\n"
    } else {
        "-- Written by polycert.\n"
    };
    let (lines, imports) = imports(plan, subjects, module, homes);
    text += &format!("module {} where\n\n{lines}\n", module.name);
    let mut hidden = String::new();
    for &key in &module.data {
        let (name, data) = (data_name(subjects, key), data_of(plan, key));
        let body = data::print(data, subjects[key.0].forms[key.1.0]);
        if is_last && data.name.is_none() {
            hidden += &syntax::definition(1, &name, "Term", &body);
        } else {
            text += &syntax::definition(0, &name, "Term", &body);
        }
    }
    if !module.proofs.is_empty() {
        text += if is_last {
            "private\n"
        } else {
            "module _ where\n"
        };
    }
    text.extend([hidden.as_str(), &module.proofs, &module.statements]);
    text.truncate(text.trim_end().len() + 1);
    File::new(path_of(&module.name), text, Role::Proof, imports)
}
