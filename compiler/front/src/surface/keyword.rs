//! The words that a name in a `grammar!` has to be escaped from.

use manche_lr::grammar::Associativity;

/// Rust's keywords, which cannot name a function or a variable without `r#`, in byte order.
const KEYWORDS: [&str; 53] = [
    "Self", "_", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if",
    "impl", "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub",
    "ref", "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// The keywords that not even `r#` makes into names.
pub const NEVER_NAMES: [&str; 5] = ["_", "Self", "crate", "self", "super"];

/// Whether `word` is a Rust keyword.
pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.binary_search(&word).is_ok()
}

/// A name or a literal as it has to be written in a grammar: a keyword takes `r#`, if it can.
pub fn escaped(text: &str) -> String {
    let is_raw = is_keyword(text) && !NEVER_NAMES.contains(&text);
    format!("{}{text}", if is_raw { "r#" } else { "" })
}

/// The same in a precedence line, where a word that opens a declaration would end the line.
pub fn escaped_member(text: &str) -> String {
    if opens_declaration(text) { format!("r#{text}") } else { escaped(text) }
}

/// Whether `word` starts a declaration, and so ends a precedence line.
pub fn opens_declaration(word: &str) -> bool {
    matches!(word, "pub" | "type" | "token" | "skip")
        || Associativity::ALL.iter().any(|it| it.keyword() == word)
}
