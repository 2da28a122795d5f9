//! How symbols and productions are shown to the user: as their file spells them, with `$` for the
//! end of input and `ε` for the empty sentence.

use crate::notation::textbook::quoted;
use manche_compiler::grammar::{
    Grammar, NonterminalId, ProductionId, Symbol, Terminal, TerminalId,
};
use std::collections::HashSet;

/// The spelling of each symbol of one grammar.
pub struct Show<'a> {
    grammar: &'a Grammar,
    terminals: Vec<String>,
}

impl<'a> Show<'a> {
    /// With `bare`, which suits textbook files, a literal has quotes only where it would otherwise
    /// look like something else.
    pub fn new(grammar: &'a Grammar, bare: bool) -> Self {
        let rules: HashSet<&str> = grammar.nonterminals.iter().map(|it| &*it.name).collect();
        let spell = |terminal: &Terminal| {
            let text = match &terminal.literal {
                _ if !bare => return terminal.name.clone(),
                Some(bytes) => String::from_utf8_lossy(bytes).into_owned(),
                None => terminal.name.clone(),
            };
            let misleads = rules.contains(&*text)
                || ["$", "ε", "|", "•", "→"].contains(&&*text)
                || text.contains(|it: char| {
                    it.is_control() || it.is_whitespace() && !text.starts_with('<')
                });
            if misleads { quoted(&text) } else { text }
        };
        let own = grammar.terminals.iter().skip(1).map(spell);
        Self { grammar, terminals: ["$".to_owned()].into_iter().chain(own).collect() }
    }

    /// A terminal; the end of input is `$`.
    pub fn terminal(&self, terminal: TerminalId) -> &str {
        &self.terminals[terminal.index()]
    }

    /// A nonterminal.
    pub fn nonterminal(&self, nonterminal: NonterminalId) -> &str {
        &self.grammar.nonterminals[nonterminal.index()].name
    }

    /// Either kind of symbol.
    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal(terminal),
            Symbol::Nonterminal(nonterminal) => self.nonterminal(nonterminal),
        }
    }

    /// Symbols with spaces between them, or `ε` for none.
    pub fn symbols(&self, symbols: &[Symbol]) -> String {
        let words: Vec<&str> = symbols.iter().map(|&it| self.symbol(it)).collect();
        if words.is_empty() { "ε".to_owned() } else { words.join(" ") }
    }

    /// A production, as `E → E + T`.
    pub fn production(&self, production: ProductionId) -> String {
        let production = &self.grammar.productions[production.index()];
        format!("{} → {}", self.nonterminal(production.left), self.symbols(&production.right))
    }
}

/// `1 state` or `2 states`.
pub(crate) fn counted(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    let ending = match count.as_str() {
        "1" => "",
        _ if noun.ends_with(['s', 'x']) => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}
