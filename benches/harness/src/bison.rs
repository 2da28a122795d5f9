//! Runs Bison on a grammar file, and reads the size of the tables from the C that it writes.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};

use crate::measure::{Cost, run, scratch};

/// The arrays that choose actions and make reductions. The others serve the lexer's token numbers,
/// destructors and debugging.
const PARSER_TABLES: [&str; 8] =
    ["yypact", "yydefact", "yypgoto", "yydefgoto", "yytable", "yycheck", "yyr1", "yyr2"];

pub fn output_file() -> Result<PathBuf> {
    Ok(scratch()?.join("bison.c"))
}

/// Generates the C, without compiling it. A conflict is an error.
pub fn generate(grammar: &Path) -> Result<Cost> {
    let mut bison = Command::new("bison");
    bison.args(["-Werror=conflicts-sr", "-Werror=conflicts-rr", "-o"]);
    Ok(run(bison.arg(output_file()?).arg(grammar))?.1)
}

pub fn table_bytes(grammar: &Path) -> Result<u64> {
    generate(grammar)?;
    let code = fs::read_to_string(output_file()?)?;
    let sizes = PARSER_TABLES.iter().map(|name| array_bytes(&code, name));
    sizes.sum()
}

fn array_bytes(code: &str, name: &str) -> Result<u64> {
    let declaration = code.split_once(&format!(" {name}[] ="));
    let (before, after) = declaration.with_context(|| format!("Bison wrote no `{name}`"))?;
    let width = match before.rsplit(' ').next() {
        Some("yytype_int8" | "yytype_uint8") => 1,
        Some("yytype_int16" | "yytype_uint16") => 2,
        Some("int") => 4,
        other => bail!("Bison's `{name}` has the unknown type {other:?}"),
    };
    let (entries, _) = after.split_once('}').context("an array has no end")?;
    Ok(width * entries.split(',').count() as u64)
}

#[test]
fn an_array_takes_its_length_times_its_width() {
    let code = "static const int a[] =\n{ 1, -2 };\nstatic const yytype_int16 b[] =\n{ 1,\n2, 3 };";
    assert_eq!(array_bytes(code, "a").unwrap(), 8);
    assert_eq!(array_bytes(code, "b").unwrap(), 6);
    assert!(array_bytes(code, "c").is_err());
}
