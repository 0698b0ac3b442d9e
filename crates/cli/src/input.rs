//! Texts that the user gives: on the command line, in a file, or on standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use polycert_syntax::{Span, decode};

use crate::excerpt::excerpt;
use crate::failure::{Failure, Result, Status};
use crate::limits;

pub struct Input {
    /// What messages call it.
    pub label: String,
    pub text: String,
}

/// Lets an operand start with a minus sign, without taking a mistyped option for one.
pub fn operand(argument: &str) -> std::result::Result<String, String> {
    let name = argument
        .strip_prefix("--")
        .and_then(|option| option.split('=').next());
    match name {
        Some(name)
            if name.len() > 1
                && name
                    .bytes()
                    .all(|byte| byte.is_ascii_lowercase() || byte == b'-') =>
        {
            Err("there is no such option".into())
        }
        _ => Ok(argument.to_owned()),
    }
}

impl Input {
    /// Text, `@FILE`, or `-`. `label` names it if it is text.
    pub fn from_argument(argument: &str, label: &str, max_bytes: u64) -> Result<Self> {
        // A Lean theorem may start with an attribute, such as `@[simp]`.
        let is_path = |rest: &&str| !rest.starts_with('[') || Path::new(rest).exists();
        match argument.strip_prefix('@').filter(is_path) {
            Some(path) => Self::from_path(path.as_ref(), max_bytes),
            None if argument == "-" => Self::from_path(argument.as_ref(), max_bytes),
            None => Ok(Self {
                label: label.to_owned(),
                text: argument.to_owned(),
            }),
        }
    }

    /// A file, or standard input for `-`.
    pub fn from_path(path: &Path, max_bytes: u64) -> Result<Self> {
        static STANDARD_INPUT_IS_READ: AtomicBool = AtomicBool::new(false);
        let unreadable = |error| Failure::file("read", path, &error);
        let (label, source, size): (_, Box<dyn Read>, _) = if path != Path::new("-") {
            let file = File::open(path).map_err(unreadable)?;
            let size = file.metadata().map_err(unreadable)?.len();
            (path.display().to_string(), Box::new(file), size)
        } else if STANDARD_INPUT_IS_READ.swap(true, Ordering::Relaxed) {
            return Err(Failure::usage(
                "only one input can come from standard input",
            ));
        } else {
            ("standard input".into(), Box::new(io::stdin()), 0)
        };
        let mut bytes = Vec::new();
        if size <= max_bytes {
            bytes.reserve_exact(size as usize);
            source
                .take(max_bytes.saturating_add(1))
                .read_to_end(&mut bytes)
                .map_err(unreadable)?;
        }
        if size.max(bytes.len() as u64) > max_bytes {
            let message = format!("{label} is over the limit of {max_bytes} bytes");
            return Err(Failure::new(Status::Undecided, message)
                .with_help(["raise the limit with --max-file-bytes"]));
        }
        let text = decode(&bytes)
            .map_err(|error| Failure::usage(format!("{label}: {error}")).with_help(error.help()))?;
        // Plain UTF-8 is kept where it is, not copied.
        let text = if text.as_ptr() == bytes.as_ptr() {
            String::from_utf8(bytes).map_err(Failure::usage)?
        } else {
            text.into_owned()
        };
        Ok(Self { label, text })
    }

    /// Reads the text with `read`, and points at the place if that fails.
    pub fn parse<T>(
        &self,
        read: impl FnOnce(&str) -> std::result::Result<T, polycert_syntax::Error>,
    ) -> Result<T> {
        read(&self.text).map_err(|error| self.explain(&error))
    }

    /// The failure for an error in this text.
    pub fn explain(&self, error: &polycert_syntax::Error) -> Failure {
        let status = if error.is_limit() {
            Status::Undecided
        } else {
            Status::Usage
        };
        let names_a_file = self.text.len() < 4096 && Path::new(&self.text).is_file();
        self.point(Failure::new(status, error), error.span())
            .with_help(error.help())
            .with_help(
                error
                    .help()
                    .filter(|help| help.contains("declare"))
                    .map(|_| "--variables declares names"),
            )
            .with_help(limits::advice(error.exceeded()))
            .with_help(names_a_file.then(|| format!("to read the file, write @{}", self.text)))
    }

    /// Adds the line of `span` to a failure.
    pub fn point(&self, failure: Failure, span: Span) -> Failure {
        failure.with_lines(excerpt(&self.label, &self.text, span))
    }
}
