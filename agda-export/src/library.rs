//! The embedded support library.

use std::collections::BTreeSet;
use std::iter::successors;

use polycert_plan::{File, Role};

pub(crate) const FIELD: &str = "Polycert.Field";

/// Each module's path and text.
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// The path of a module's file.
pub(crate) fn path_of(module: &str) -> String {
    module.replace('.', "/") + ".agda"
}

fn source(path: &str) -> Option<&'static str> {
    let found = SOURCES.iter().find(|(known, _)| *known == path);
    found.map(|(_, text)| *text)
}

/// The paths of the library's modules that `text` imports.
fn imports(text: &str) -> Vec<String> {
    let statements = text.lines().filter_map(|line| {
        let line = line.trim_start();
        let line = line.strip_prefix("open ").unwrap_or(line);
        line.strip_prefix("import ")?.split_whitespace().next()
    });
    let mut paths: Vec<String> = statements.map(path_of).collect();
    paths.retain(|path| source(path).is_some());
    paths.sort();
    paths.dedup();
    paths
}

/// The modules that some code needs: those that it opens or takes a qualified name from, and the
/// one of fields if it has a field. Its comments may hold any text.
pub(crate) fn mentioned(code: &str) -> BTreeSet<&str> {
    let lines = code.lines().filter(|line| !line.starts_with("--"));
    let has_field = lines.clone().any(|line| line.contains("(F : Field c ℓ)"));
    let words = lines.flat_map(|line| line.split([' ', '(', ')']));
    let mut names = BTreeSet::from_iter(words.filter(|word| word.starts_with("Polycert.")));
    names.extend(has_field.then_some(FIELD));
    let module = |name| {
        let mut prefixes = successors(Some(name), |name: &&str| Some(name.rsplit_once('.')?.0));
        prefixes.find(|prefix| source(&path_of(prefix)).is_some())
    };
    names.into_iter().filter_map(module).collect()
}

/// Appends the module at `path` after what it imports, leaving out whatever `files` has.
/// A path outside the library adds nothing.
pub(crate) fn include(path: &str, role: Role, files: &mut Vec<File>) {
    let Some(text) = source(path).filter(|_| files.iter().all(|file| file.path != path)) else {
        return;
    };
    let imports = imports(text);
    for import in &imports {
        include(import, role, files);
    }
    files.push(File::new(path.into(), text.into(), role, imports));
}

/// Appends what only a user's own files import: the bridge to the standard library and, beside a
/// theorem about GCD domains, the instances of those.
pub(crate) fn include_extras(files: &mut Vec<File>) {
    let has_gcds = files.iter().any(|f| f.path == "Polycert/Greatest.agda");
    for (path, _) in SOURCES {
        // The macros, in the folders below, come with the command `library`.
        let name = path.strip_prefix("Polycert/Stdlib/");
        let is_instance = has_gcds && path.starts_with("Polycert/GcdDomain/");
        if is_instance || name.is_some_and(|name| !name.contains('/')) {
            include(path, Role::Extra, files);
        }
    }
}

pub(crate) fn all() -> Vec<File> {
    let mut files = Vec::new();
    for (path, _) in SOURCES {
        include(path, Role::Library, &mut files);
    }
    files
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_module_is_safe_and_follows_its_imports() {
        let files = all();
        assert_eq!(files.len(), SOURCES.len());
        for (at, file) in files.iter().enumerate() {
            let options = file.text.lines().next().unwrap();
            assert!(options.contains("--safe"), "{}", file.path);
            for import in &file.imports {
                assert!(files[..at].iter().any(|earlier| earlier.path == *import));
            }
        }
    }

    #[test]
    fn code_needs_the_modules_that_it_names_outside_comments() {
        let code = "-- Polycert.Goal\nf (F : Field c ℓ) = (Polycert.Image.Base.base Polycert.None)";
        assert_eq!(mentioned(code), [FIELD, "Polycert.Image.Base"].into());
    }

    #[test]
    fn only_the_bridge_imports_the_standard_library() {
        for (path, text) in SOURCES {
            let code = text.lines().filter(|line| !line.trim().starts_with("--"));
            let words: Vec<&str> = code.flat_map(str::split_whitespace).collect();
            let mut imported = words.windows(2).filter(|pair| pair[0] == "import");
            let is_own = |module: &str| {
                module.starts_with("Agda.")
                    || module.starts_with("Polycert.") && !module.starts_with("Polycert.Stdlib.")
            };
            let is_bridge = path.starts_with("Polycert/Stdlib/");
            assert_eq!(imported.all(|pair| is_own(pair[1])), !is_bridge, "{path}");
        }
    }
}
