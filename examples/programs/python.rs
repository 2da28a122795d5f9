//! Checks the syntax of Python files, and reports every error: `cargo run --example python -- FILE…`.

use manche_examples::{console, python};
use std::path::Path;
use std::process::ExitCode;

fn main() -> ExitCode {
    console::for_each_file("python", check)
}

fn check(path: &Path) -> Result<(), String> {
    let (source, name) = (console::read_text(path)?, path.display());
    let Ok(module) = python::parse(&source) else {
        return Err(console::report(path, source.as_bytes(), &python::recover(&source).errors));
    };
    let (statements, expressions) =
        (module.nodes.statements().len(), module.nodes.expressions().len());
    console::print(format_args!(
        "{name}: ok (statements: {statements}, expressions: {expressions})"
    ));
    Ok(())
}
