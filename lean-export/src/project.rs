//! The files of an export.

use crate::code::{Kind, Source};
use crate::library::{CORE, SEQUENTIAL, library, path};
use polycert_plan::{File, Project, Role};
use std::collections::BTreeSet;

/// The first release that has everything the library uses.
const TOOLCHAIN: &str = "leanprover/lean4:v4.28.0\n";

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
pub fn assemble(source: &Source, parts: &[Vec<usize>]) -> Project {
    let name = |part: usize| match part + 1 {
        number if number < parts.len() => format!("{}.Part{number}", source.module),
        _ => source.module.clone(),
    };
    let mut homes = vec![0; source.declarations.len()];
    for (part, declarations) in parts.iter().enumerate() {
        declarations.iter().for_each(|&at| homes[at] = part);
    }

    let mut proofs = Vec::new();
    for (part, declarations) in parts.iter().enumerate() {
        let is_last = part + 1 == parts.len();
        let used = declarations
            .iter()
            .flat_map(|&at| &source.declarations[at].code.uses);
        let mut earlier: BTreeSet<usize> = used
            .map(|&at| homes[at])
            .filter(|&home| home != part)
            .collect();
        earlier.extend((0..part).filter(|_| is_last));
        let needed = source
            .imports
            .iter()
            .filter(|&&module| is_last || module == CORE);
        let imports: Vec<String> = needed
            .map(|module| format!("Polycert.{module}"))
            .chain(earlier.into_iter().map(name))
            .collect();
        let text = module_text(source, &imports, declarations);
        proofs.push(File::new(
            path(&name(part)),
            text,
            Role::Proof,
            imports.iter().map(|module| path(module)).collect(),
        ));
    }

    // The whole library goes along, so that several exports can share one copy.
    let mut files = library();
    let mut needed: BTreeSet<String> = proofs
        .iter()
        .flat_map(|file| file.imports.clone())
        .collect();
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
    text.extend(
        imports
            .iter()
            .map(|module| format!("public import {module}\n")),
    );
    text.extend([SEQUENTIAL, PREAMBLE]);
    let namespace = source.proof_namespace();
    let is_hidden = |at: usize| source.declarations[at].kind != Kind::Statement;
    for group in declarations.chunk_by(|&a, &b| is_hidden(a) == is_hidden(b)) {
        let commands = group
            .iter()
            .flat_map(|&at| ["\n", &source.declarations[at].code.text, "\n"]);
        if is_hidden(group[0]) {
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

/// Rules for `make -j`, the first of which builds the theorems.
fn makefile(modules: &[File]) -> String {
    let compiled = |path: &String| path.replace(".lean", ".olean");
    let mut text = String::from(
        "LEAN ?= lean\n\n%.olean: %.lean\n\tLEAN_PATH=\"$(CURDIR)\" $(LEAN) -DwarningAsError=true -Dlinter.deprecated=false -o $@ $<\n\n",
    );
    for file in modules.iter().rev() {
        let imports: String = file
            .imports
            .iter()
            .map(|path| format!(" {}", compiled(path)))
            .collect();
        text += &format!("{}:{imports}\n", compiled(&file.path));
    }
    text
}
