//! Reads a JSON file and prints it on one line: `cargo run --example json -- FILE`.

use manche_examples::{console, json::Json};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: json FILE…  (`-` is standard input)");
        return ExitCode::from(2);
    }
    let failures =
        paths.iter().filter_map(|path| show(path).err()).inspect(|message| eprintln!("{message}"));
    if failures.count() == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn show(path: &Path) -> Result<(), String> {
    let text = console::read_text(path)?;
    let value = Json::value()
        .parse(&text)
        .map_err(|error| format!("{}:{}", path.display(), error.render(&text)))?;
    console::print(value);
    Ok(())
}
