//! Runs the command as a user would, on files in every notation.

mod bison;
mod check;
mod conflicts;
mod corpus;
mod courses;
mod drawings;
mod files;
mod first_fixes;
mod fix;
mod import;
mod lalrpop;
mod lexer;
mod migration;
mod notation;
mod open_cells;
mod parse;
mod report;
mod report_page;
mod sample;
mod streams;
mod transform;
mod tutorial;
mod working;
mod yacc;

use serde_json::Value;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// What one run of the command left.
#[derive(Debug, PartialEq)]
struct Run {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error} in {self:?}"))
    }

    /// The states, the shift/reduce conflicts and the reduce/reduce conflicts.
    fn figures(&self) -> [u64; 3] {
        let figure = |key| self.json()[key].as_u64().unwrap_or_else(|| panic!("{self:?}"));
        ["states", "shift_reduce", "reduce_reduce"].map(figure)
    }

    #[track_caller]
    fn assert_says(&self, text: &str) {
        let Run { stdout, stderr, .. } = self;
        assert!(stdout.contains(text) || stderr.contains(text), "no {text:?} in {stdout}{stderr}");
    }
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_manche"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Runs the command with `input` on its standard input.
fn manche(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    // The command may stop before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    Run {
        code: output.status.code().expect("no signal ended the command"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Checks the grammar in `text`, with JSON and no search.
fn check(text: impl AsRef<[u8]>) -> Run {
    manche(&["check", "-", "--json", "--no-explain"], text)
}

/// A folder of that name under the target directory.
fn scratch(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// Compiles `main` in `folder`, as a crate that depends on Manche, and gives what it prints.
fn run_crate(folder: &std::path::Path, main: &str) -> String {
    let workspace = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
    let name = folder.file_name().unwrap();
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = '2024'\n[[bin]]\nname = {name:?}\npath = 'main.rs'\n\
         [dependencies]\nmanche.path = '{workspace}/runtime'\n[workspace]\n"
    );
    std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    std::fs::write(folder.join("main.rs"), main).unwrap();
    std::fs::copy(format!("{workspace}/Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "run",
        "--offline",
        "--target-dir",
        concat!(env!("CARGO_TARGET_TMPDIR"), "/crates"),
    ]);
    let output = cargo.current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
