//! Checks the syntax of Lua files, and reports every error: `cargo run --example lua -- FILE…`.

use manche_examples::{console, lua};
use std::path::Path;
use std::process::ExitCode;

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
    Err(console::report(path, &source, &lua::recover(&source).errors))
}
