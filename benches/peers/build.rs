//! Generates LALRPOP's parsers. Each file of rules is joined to each of two lexers, so that both
//! forms of LALRPOP parse with the same grammar.

use std::{env, error::Error, fs, path::PathBuf};

const ARITHMETIC_PATTERNS: &str = include_str!("grammars/arithmetic_patterns.lalrpop");
const ARITHMETIC_TOKENS: &str = include_str!("grammars/arithmetic_tokens.lalrpop");
const JSON_PATTERNS: &str = include_str!("grammars/json_patterns.lalrpop");
const COUNT_TOKENS: &str = include_str!("grammars/count_tokens.lalrpop");
const TREE_TOKENS: &str = include_str!("grammars/tree_tokens.lalrpop");

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for (name, patterns, tokens) in [
        ("layered", ARITHMETIC_PATTERNS, ARITHMETIC_TOKENS),
        ("precedence", ARITHMETIC_PATTERNS, ARITHMETIC_TOKENS),
        ("count", JSON_PATTERNS, COUNT_TOKENS),
        ("tree", JSON_PATTERNS, TREE_TOKENS),
    ] {
        let rules = fs::read_to_string(format!("grammars/{name}.lalrpop"))?;
        for (form, lexer) in [("plain", patterns), ("ascent", tokens)] {
            let grammar = out.join(format!("{form}_{name}.lalrpop"));
            fs::write(&grammar, format!("{lexer}\n{rules}"))?;
            lalrpop::Configuration::new().set_out_dir(&out).process_file(&grammar)?;
        }
    }
    Ok(())
}
