//! What the names of a surface grammar mean. Of two definitions, the first token or rule counts.

use super::{EOF, ERROR, Grammar, Spelling};
use std::collections::HashMap;

/// What a name stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// The token declaration at this index.
    Token(usize),
    /// The rule at this index.
    Rule(usize),
    /// The recovery symbol.
    Error,
    /// The end of input.
    End,
}

/// The names that a grammar defines.
pub(crate) struct Scope<'a> {
    meanings: HashMap<&'a str, Meaning>,
}

impl<'a> Scope<'a> {
    pub(crate) fn new(grammar: &'a Grammar) -> Self {
        let mut meanings = HashMap::with_capacity(grammar.tokens.len() + grammar.rules.len() + 1);
        for (index, token) in grammar.tokens.iter().enumerate() {
            if let Spelling::Name(name) = &token.spelling {
                meanings.entry(name.text.as_str()).or_insert(Meaning::Token(index));
            }
        }
        for (index, rule) in grammar.rules.iter().enumerate() {
            meanings.entry(rule.name.text.as_str()).or_insert(Meaning::Rule(index));
        }
        meanings.entry(ERROR).or_insert(Meaning::Error);
        meanings.entry(EOF).or_insert(Meaning::End);
        Self { meanings }
    }

    pub(crate) fn get(&self, name: &str) -> Option<Meaning> {
        self.meanings.get(name).copied()
    }
}
