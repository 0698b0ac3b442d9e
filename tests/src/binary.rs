//! Building and running `polycert`.

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{env, fs};

use crate::tools::{checkout, tool_variables};

/// The path of `polycert`: `POLYCERT_BINARY`, or else a build that is brought up to date once.
pub fn binary() -> &'static Path {
    static BINARY: OnceLock<PathBuf> = OnceLock::new();
    BINARY.get_or_init(|| env::var_os("POLYCERT_BINARY").map_or_else(build, PathBuf::from))
}

fn build() -> PathBuf {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(checkout()).args([
        "build",
        "-p",
        "polycert",
        "--message-format=json-render-diagnostics",
    ]);
    let built = Outcome::of(cargo, b"").succeeds();
    let messages = built
        .stdout
        .lines()
        .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok());
    let executables =
        messages.filter_map(|message| message["executable"].as_str().map(PathBuf::from));
    executables
        .into_iter()
        .next_back()
        .expect("cargo names the binary")
}

/// Runs `polycert` in an empty folder.
pub fn polycert(arguments: &[&str]) -> Outcome {
    Sandbox::new().run(arguments)
}

/// How a program ended.
#[derive(Debug)]
pub struct Outcome {
    /// The exit status, or `None` after a signal.
    pub code: Option<i32>,
    /// Standard output.
    pub stdout: String,
    /// Standard error.
    pub stderr: String,
    command: String,
}

impl Outcome {
    /// Runs a command to its end, with `input` as its standard input.
    pub fn of(mut command: Command, input: &[u8]) -> Self {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin
            .write_all(input)
            .and_then(|()| stdin.rewind())
            .unwrap();
        let shown = format!(
            "{:?} {:?}",
            command.get_program(),
            command.get_args().collect::<Vec<_>>()
        );
        let output = command
            .stdin(stdin)
            .output()
            .unwrap_or_else(|error| panic!("cannot run {shown}: {error}; run tests/run --setup"));
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
            command: shown,
        }
    }

    /// Asserts the exit status.
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        let holds = self.code == Some(code);
        self.require(holds, &format!("exit {code}"))
    }

    /// Asserts exit status 0.
    #[track_caller]
    pub fn succeeds(self) -> Self {
        self.exits(0)
    }

    /// Asserts exit status 0, and that standard output is `expected` and a newline.
    #[track_caller]
    pub fn prints(self, expected: &str) -> Self {
        let holds = self.stdout.strip_suffix('\n') == Some(expected);
        self.succeeds()
            .require(holds, &format!("print {expected:?}"))
    }

    /// Asserts that standard output or standard error contains `text`.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        let holds = self.stdout.contains(text) || self.stderr.contains(text);
        self.require(holds, &format!("say {text:?}"))
    }

    #[track_caller]
    fn require(self, holds: bool, expectation: &str) -> Self {
        let Self {
            code,
            stdout,
            stderr,
            command,
        } = &self;
        assert!(
            holds,
            "{command:.600} should {expectation}\nexit: {code:?}\nstdout: {stdout:.2000}\nstderr: {stderr:.4000}"
        );
        self
    }
}

/// A temporary folder to run `polycert` in.
#[derive(Debug)]
pub struct Sandbox(tempfile::TempDir);

impl Default for Sandbox {
    fn default() -> Self {
        Self::new()
    }
}

impl Sandbox {
    /// An empty folder.
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// The path of a file in the folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file, and the folders above it.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap())
            .and_then(|()| fs::write(&path, contents))
            .unwrap();
    }

    /// Reads a file.
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// Any program, set to run here and to find the provers.
    pub fn program(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.0.path()).envs(tool_variables());
        command
    }

    /// `polycert` with these arguments, for a test that changes its environment or its streams.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.program(binary());
        command.args(arguments);
        command
    }

    /// Runs `polycert` here.
    pub fn run(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(self.command(arguments), b"")
    }
}
