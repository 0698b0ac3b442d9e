//! Sources, and the order in which they can be compiled.

use std::collections::HashMap;
use std::path::{Component, Path};

use polycert_plan::{File, Role};

use crate::scan::scan;
use crate::{Error, Language, cache};

/// One file for a prover.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    pub(crate) path: String,
    pub(crate) text: String,
    pub(crate) is_library: bool,
}

impl Source {
    /// A module to check afresh. `path` is relative, with `/` between folders: `Claim/Data.lean`.
    pub fn new(path: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            path: path.into(),
            text: text.into(),
            is_library: false,
        }
    }

    /// A library module: checked only if something imports it, and then kept in the cache.
    pub fn library(path: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            is_library: true,
            ..Self::new(path, text)
        }
    }

    fn refuse(&self, at: usize, reason: String) -> Error {
        Error::Refused {
            path: self.path.clone(),
            line: 1 + self.text[..at].matches('\n').count(),
            reason,
        }
    }
}

impl From<File> for Source {
    fn from(file: File) -> Self {
        Self {
            is_library: file.role != Role::Proof,
            ..Self::new(file.path, file.text)
        }
    }
}

/// A source that has to be compiled.
pub(crate) struct Module<'a> {
    pub(crate) source: &'a Source,
    /// Places in the list that [`in_order`] gives, all before this module's own.
    pub(crate) imports: Vec<usize>,
    /// A hash of this source and of all that it imports.
    pub(crate) key: String,
}

/// The modules outside the library and all that they import, imports first.
///
/// Files in another language, such as a lakefile, are left out.
pub(crate) fn in_order(language: Language, sources: &[Source]) -> Result<Vec<Module<'_>>, Error> {
    let suffix = format!(".{}", language.program());
    let by_name: HashMap<String, &Source> = sources
        .iter()
        .filter_map(|source| Some((source.path.strip_suffix(&suffix)?.replace('/', "."), source)))
        .collect();
    let mut modules: Vec<Module> = Vec::new();
    // `None` marks a module whose imports are still being placed.
    let mut places: HashMap<&str, Option<usize>> = HashMap::new();
    let roots = sources
        .iter()
        .filter(|source| !source.is_library && source.path.ends_with(&suffix));
    let mut stack: Vec<(&Source, Option<Vec<&Source>>)> =
        roots.rev().map(|source| (source, None)).collect();
    while let Some((source, imports)) = stack.pop() {
        match (imports, places.get(&*source.path)) {
            (Some(imports), _) => {
                let imports: Vec<usize> = imports
                    .iter()
                    .filter_map(|import| places[&*import.path])
                    .collect();
                let import_keys = imports.iter().map(|&import| &*modules[import].key);
                let key = cache::key(
                    [&*source.path, &*source.text]
                        .into_iter()
                        .chain(import_keys),
                );
                places.insert(&source.path, Some(modules.len()));
                modules.push(Module {
                    source,
                    imports,
                    key,
                });
            }
            (None, Some(Some(_))) => {}
            (None, Some(None)) => return Err(source.refuse(0, "the module imports itself".into())),
            (None, None) => {
                let imports = vet(language, source, &by_name)?;
                places.insert(&source.path, None);
                stack.push((source, Some(imports.clone())));
                stack.extend(imports.into_iter().map(|import| (import, None)));
            }
        }
    }
    Ok(modules)
}

/// Refuses a source that could cheat, and gives the sources that it imports.
fn vet<'a>(
    language: Language,
    source: &Source,
    by_name: &HashMap<String, &'a Source>,
) -> Result<Vec<&'a Source>, Error> {
    let is_plain = |part| matches!(part, Component::Normal(_));
    if source.path.starts_with(['-', '+']) || !Path::new(&source.path).components().all(is_plain) {
        return Err(source.refuse(0, "this is not the path of a module".into()));
    }
    // The working folder is searched first, so such a module would stand in for the prover's own.
    if matches!(
        source.path.split(['/', '.']).next(),
        Some("Init" | "Std" | "Lean" | "Agda")
    ) {
        return Err(source.refuse(0, format!("this would replace a part of {language} itself")));
    }
    let findings = scan(language, &source.text);
    if let Some((at, word)) = findings.escape_hatch {
        return Err(source.refuse(
            at,
            format!("`{word}` is an escape hatch, so this is not a proof"),
        ));
    }
    if let Some((at, word)) = findings.notation.filter(|_| !source.is_library) {
        let reason = format!("`{word}` can make a statement read as another, an escape hatch");
        return Err(source.refuse(at, reason));
    }
    let mut imports = Vec::new();
    for (at, name) in findings.imports {
        let name = name.replace(['«', '»'], "");
        let root = name.split('.').next();
        match by_name.get(&name) {
            Some(&import) => imports.push(import),
            None if language == Language::Lean && root == Some("Lean") => {
                return Err(source.refuse(
                    at,
                    format!("`import {name}` gives access to Lean's internals, an escape hatch"),
                ));
            }
            None => {}
        }
    }
    Ok(imports)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn project(base: &str) -> [Source; 5] {
        [
            Source::new("Claim.lean", "import L.Top\nimport L.Base"),
            Source::library("L/Top.lean", "import L.Base"),
            Source::library("L/Base.lean", base),
            Source::library("L/Unused.lean", ""),
            Source::new("lakefile.toml", ""),
        ]
    }

    #[test]
    fn imports_come_first_and_the_unused_are_left_out() {
        let sources = project("");
        let modules = in_order(Language::Lean, &sources).unwrap();
        let paths: Vec<_> = modules.iter().map(|module| &module.source.path).collect();
        assert_eq!(paths, ["L/Base.lean", "L/Top.lean", "Claim.lean"]);
    }

    #[test]
    fn a_key_depends_on_imports() {
        let key_of_top = |base| {
            in_order(Language::Lean, &project(base))
                .unwrap()
                .remove(1)
                .key
        };
        assert_ne!(key_of_top("def a := 1"), key_of_top("def a := 2"));
    }

    #[test]
    fn cycles_and_internals_are_refused() {
        for base in ["import L.Top", "import Lean.Elab"] {
            assert!(
                in_order(Language::Lean, &project(base)).is_err_and(|error| error.is_rejection())
            );
        }
    }
}
