//! Lists the support library's modules, for `src/library.rs` to embed.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn collect(folder: &Path, prefix: &str, found: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            collect(&entry.path(), &format!("{path}/"), found)?;
        } else if path.ends_with(".agda") {
            found.push(path);
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=library");
    let mut paths = Vec::new();
    collect(Path::new("library/Polycert"), "Polycert/", &mut paths)?;
    paths.sort();
    let mut list = String::from("&[\n");
    for path in paths {
        let source = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/library/", {path:?})"#);
        writeln!(list, "({path:?}, include_str!({source})),").expect("a string takes any text");
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("library.rs"), list + "]")
}
