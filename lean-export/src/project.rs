//! The files of an export.

use crate::code::Source;
use crate::library::{SEQUENTIAL, TOOLCHAIN, library, path};
use polycert_plan::modules::{self, Kind, Module};
use polycert_plan::{File, Project, Role};
use std::collections::BTreeSet;

const PREAMBLE: &str = "\
set_option autoImplicit false
set_option linter.unusedVariables false
set_option maxHeartbeats 0
set_option maxRecDepth 100000

@[expose] public section

open Polycert

universe u
";

/// Puts the declarations into the modules `parts`, beside the library and the build files.
pub fn assemble(source: &Source, parts: &[Module]) -> Project {
    let mut proofs = Vec::new();
    for part in parts {
        let is_last = part.name == source.module;
        let needed = source.imports.iter();
        let earlier = part.imports.iter().map(|&at| parts[at].name.clone());
        let imports = Vec::from_iter(needed.map(|name| format!("Polycert.{name}")).chain(earlier));
        let mut text = module_text(source, &imports, &part.declarations);
        if is_last {
            let names = Vec::from_iter(source.statements.iter().map(String::as_str));
            text.insert_str(
                0,
                &modules::contents(&names, |name| format!("theorem {name} "), &text),
            );
        }
        let imports = imports.iter().map(|module| path(module)).collect();
        proofs.push(File::new(path(&part.name), text, Role::Proof, imports));
    }

    // The whole library goes along, so that several exports can share one copy.
    let mut files = library();
    let mut needed = BTreeSet::from_iter(proofs.iter().flat_map(|file| file.imports.clone()));
    for file in files.iter_mut().rev() {
        if needed.contains(&file.path) {
            needed.extend(file.imports.clone());
        } else {
            file.role = Role::Extra;
        }
    }
    files.extend(proofs);
    let build_files = [
        ("Makefile", makefile(&files)),
        ("lakefile.toml", lakefile(&source.module)),
        ("lean-toolchain", TOOLCHAIN.to_owned()),
    ];
    files.extend(
        build_files.map(|(path, text)| File::new(path.to_owned(), text, Role::Extra, Vec::new())),
    );
    Project::new(files)
}

fn module_text(source: &Source, imports: &[String], declarations: &[usize]) -> String {
    let mut text = String::from("module\n\n");
    text.extend(imports.iter().map(|name| format!("public import {name}\n")));
    text.extend([SEQUENTIAL, PREAMBLE]);
    let namespace = source.proof_namespace();
    let is_for_proofs = |at: usize| source.declarations[at].kind != Kind::Statement;
    for group in declarations.chunk_by(|&a, &b| is_for_proofs(a) == is_for_proofs(b)) {
        let texts = group.iter().map(|&at| &source.declarations[at].text);
        let commands = texts.flat_map(|text| ["\n", text, "\n"]);
        if is_for_proofs(group[0]) {
            text += &format!("\nnamespace {namespace}\n");
            text.extend(commands);
            text += &format!("\nend {namespace}\n");
        } else {
            text.extend(commands);
        }
    }
    text
}

fn lakefile(module: &str) -> String {
    format!(
        "name = \"{module}\"
defaultTargets = [\"{module}\"]

[[lean_lib]]
name = \"Polycert\"
globs = [\"Polycert.+\"]

[[lean_lib]]
name = \"{module}\"
"
    )
}

const MAKEFILE: &str = r#"LEAN ?= lean

# Lean reports an admitted goal as an error, but may still write its output and exit with 0.
strictly = sh -c 'text=$$("$$@"); status=$$?; test -z "$$text" || printf "%s\n" "$$text"; \
  case $$text in *": error"*) exit 1;; esac; exit $$status' sh

.DELETE_ON_ERROR:

%.olean: %.lean
	@echo Checking $<
	@LEAN_PATH="$(CURDIR)" $(strictly) $(LEAN) -E hasSorry -o $@ $<

"#;

/// Rules for `make -j`, the first of which builds the theorems.
fn makefile(modules: &[File]) -> String {
    let compiled = |path: &String| path.replace(".lean", ".olean");
    let mut text = String::from(MAKEFILE);
    for file in modules.iter().rev() {
        let imports = file.imports.iter();
        let imports: String = imports.map(|path| format!(" {}", compiled(path))).collect();
        text += &format!("{}:{imports}\n", compiled(&file.path));
    }
    text
}
