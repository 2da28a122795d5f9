//! Checks the syntax of Lua files, and reports every error: `cargo run --example lua -- FILE…`.

use manche_examples::{console, lua};
use std::path::Path;
use std::process::ExitCode;

/// How many of a file's errors are shown.
const MOST_SHOWN: usize = 20;

fn main() -> ExitCode {
    console::for_each_file("lua", check)
}

fn check(path: &Path) -> Result<(), String> {
    let (source, name) = (console::read_bytes(path)?, path.display());
    if let Ok(tree) = lua::parse(&source) {
        let (blocks, expressions) = (tree.nodes.blocks().len(), tree.nodes.expressions().len());
        console::print(format_args!("{name}: ok (blocks: {blocks}, expressions: {expressions})"));
        return Ok(());
    }
    let errors = lua::recover(&source).errors;
    let shown = errors.iter().take(MOST_SHOWN);
    let mut report: Vec<_> =
        shown.map(|error| format!("{name}:{}", error.render(&source))).collect();
    if errors.len() > MOST_SHOWN {
        report.push(format!("{name}: and {} more", errors.len() - MOST_SHOWN));
    }
    Err(report.join("\n"))
}
