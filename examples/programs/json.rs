//! Reads a JSON file and prints it on one line: `cargo run --example json -- FILE`.

use manche_examples::{console, json::Json};
use std::path::Path;
use std::process::ExitCode;

fn main() -> ExitCode {
    console::for_each_file("json", show)
}

fn show(path: &Path) -> Result<(), String> {
    let text = console::read_text(path)?;
    let value = Json::value()
        .parse(&text)
        .map_err(|error| format!("{}:{}", path.display(), error.render(&text)))?;
    console::print(value);
    Ok(())
}
