//! Builds grammars from text at run time.

use manche_compiler::grammar::{Grammar, TerminalId};
use manche_compiler::{lower::lower, read::read, surface};

/// Reads the body of a `grammar!`, which must have no syntax error.
pub fn surface(body: &str) -> surface::Grammar {
    let source = read(body.parse().expect("the grammar is made of Rust tokens"));
    assert_eq!(source.diagnostics, [], "in {body}");
    source.surface
}

/// The plain grammar for the body of a `grammar!`.
pub fn plain(body: &str) -> Grammar {
    lower(&surface(body)).grammar
}

/// Turns lines such as `E -> E + n | ε` into the body of a `grammar!`. The first rule is `pub`,
/// symbols without a rule become literals, and a prime becomes `_`.
pub fn from_arrows(lines: &str) -> String {
    let rules: Vec<(&str, &str)> =
        lines.lines().filter_map(|line| line.trim().split_once(" -> ")).collect();
    let symbol = |word: &str| match word {
        "ε" => "()".to_owned(),
        "|" => ",".to_owned(),
        _ if rules.iter().any(|rule| rule.0 == word) => word.replace('\'', "_"),
        _ => format!("{word:?}"),
    };
    let rule = |(name, alternatives): &(&str, &str)| {
        format!(
            "{} {{ {} }}\n",
            symbol(name),
            alternatives.split_whitespace().map(symbol).collect::<Vec<_>>().join(" ")
        )
    };
    format!("grammar G;\npub {}", rules.iter().map(rule).collect::<String>())
}

/// The terminals for `words`: names, or the texts of literals, between spaces.
pub fn terminals(grammar: &Grammar, words: &str) -> Vec<TerminalId> {
    let find = |word: &str| {
        grammar
            .terminals
            .iter()
            .position(|it| it.name == word || it.literal.as_deref() == Some(word.as_bytes()))
    };
    words
        .split_whitespace()
        .map(|word| TerminalId::new(find(word).expect("a terminal of the grammar")))
        .collect()
}
