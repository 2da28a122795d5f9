//! Tells the notations that Manche does not read, so that a file in one is refused by name rather
//! than misread.

use super::Notation;
use crate::io::failure::Failure;
use std::path::Path;

/// Fails if the file called `name`, which holds `text`, is in such a notation.
pub(crate) fn refuse(name: &str, text: &str) -> Result<(), Failure> {
    let extension = Path::new(name).extension().unwrap_or_default().to_string_lossy();
    let tool = match (&*extension.to_ascii_lowercase(), Notation::guess(name, text)) {
        ("g4", _) => Some("ANTLR"),
        ("pest", _) => Some("pest"),
        ("lemon", _) => Some("Lemon"),
        ("mly", _) => Some("ocamlyacc or Menhir"),
        ("jison", _) => Some("Jison"),
        ("racc" | "ry", _) => Some("Racc"),
        (_, Notation::Rust | Notation::Lalrpop) => None,
        (_, notation) => by_content(text, notation),
    };
    let Some(tool) = tool else { return Ok(()) };
    Err(Failure::Message(format!(
        "`{name}` is a grammar for {tool}, which Manche does not read: it reads `grammar!`, yacc, Bison, LALRPOP and textbook notation"
    )))
}

/// The tool that `text` is for, which would otherwise be read in this `notation`.
fn by_content(text: &str, notation: Notation) -> Option<&'static str> {
    let has = |test: &dyn Fn(&str) -> bool| text.lines().map(str::trim).any(test);
    let is_name =
        |it: &str| !it.is_empty() && it.chars().all(|it| it.is_alphanumeric() || it == '_');
    let has_sections =
        has(&|line| line.starts_with("%%")) || notation == Notation::Yacc && text.contains("%%");
    let has_arrows = ["->", "→", "::="].iter().any(|it| text.contains(it));
    let names_grammar = |line: &str| {
        let line = line.trim_start_matches("lexer ").trim_start_matches("parser ");
        let name = line.strip_prefix("grammar ").and_then(|it| it.split_once(';'));
        name.is_some_and(|it| is_name(it.0.trim()))
    };
    let is_pest_rule = |line: &str| {
        line.split_once('=').is_some_and(|(name, body)| {
            is_name(name.trim())
                && body.trim_start().trim_start_matches(['_', '@', '$', '!']).starts_with('{')
        })
    };
    let is_lemon_directive = |line: &str| {
        [
            "%include",
            "%token_type",
            "%token_prefix",
            "%syntax_error",
            "%extra_argument",
            "%start_symbol",
        ]
        .iter()
        .any(|it| line.starts_with(it))
            || ["%left ", "%right ", "%nonassoc "].iter().any(|it| line.starts_with(it))
                && line.ends_with('.')
    };
    let first_word = |line: &str, word: &str| line.split_whitespace().next() == Some(word);
    if has_sections {
        let is_jison = has(&|line| line == "%lex") && has(&|line| line == "/lex");
        let is_happy = has(&|line| first_word(line, "%tokentype"));
        return is_jison.then_some("Jison").or(is_happy.then_some("Happy"));
    }
    if has(&|line| {
        line.contains("grammar(")
            && (line.starts_with("module.exports") || line.starts_with("export default"))
    }) || text.trim_start().starts_with('{')
        && text.contains("\"rules\"")
        && text.contains("\"SYMBOL\"")
    {
        Some("tree-sitter")
    } else if has(&names_grammar) {
        Some("ANTLR")
    } else if has(&|line| first_word(line, "class"))
        && has(&|line| first_word(line, "rule"))
        && (notation == Notation::Yacc || !has_arrows)
    {
        Some("Racc")
    } else if text.contains("::=") && (notation == Notation::Yacc || has(&is_lemon_directive)) {
        Some("Lemon")
    } else {
        // Textbook notation can have `=` and braces too, but not `~` or a modifier.
        let is_marked =
            text.contains(" ~ ") || ["_{", "@{", "${"].iter().any(|it| text.contains(it));
        (is_marked && has(&is_pest_rule)).then_some("pest")
    }
}
