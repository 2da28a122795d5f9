//! How symbols and productions are shown to the user: as their file spells them, with `$` for the
//! end of input and `ε` for the empty sentence.

use crate::notation::textbook::{Conventions, quoted};
use manche_compiler::grammar::{
    Grammar, NonterminalId, ProductionId, Symbol, Terminal, TerminalId,
};
use std::borrow::Cow;
use std::collections::HashSet;

/// The most symbols that an item shows on each side of its dot. A production has as many items as
/// symbols, so a long one would otherwise fill a report.
const MAX_CONTEXT: usize = 30;

/// The spelling of each symbol of one grammar.
pub struct Show<'a> {
    grammar: &'a Grammar,
    terminals: Vec<String>,
    /// Whether the author ends the augmented production with the end marker.
    has_marked_start: bool,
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
        Self {
            grammar,
            terminals: ["$".to_owned()].into_iter().chain(own).collect(),
            has_marked_start: false,
        }
    }

    /// The same, with the author's own end marker.
    pub(crate) fn following(mut self, conventions: &Conventions) -> Self {
        if let Some(marker) = conventions.end_marker {
            self.terminals.iter_mut().filter(|it| *it == marker).for_each(|it| *it = quoted(it));
            self.terminals[TerminalId::END.index()] = marker.to_owned();
            let start = self.grammar.nonterminals.first().map(|it| &it.name);
            self.has_marked_start =
                conventions.augmentation.as_ref().is_some_and(|it| Some(&it.name.text) == start);
        }
        self
    }

    /// The right-hand side of a production, as its author wrote it.
    pub(crate) fn right(&self, production: ProductionId) -> Cow<'a, [Symbol]> {
        let right = &self.grammar.productions[production.index()].right[..];
        match self.has_marked_start && self.grammar.is_augmented(production) {
            true => [right, &[Symbol::Terminal(TerminalId::END)]].concat().into(),
            false => right.into(),
        }
    }

    /// A terminal; the end of input is `$`, or the author's own marker.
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

    /// An item, as `E → E • + T`.
    pub(crate) fn item(&self, production: ProductionId, dot: usize) -> String {
        let left = self.nonterminal(self.grammar.productions[production.index()].left);
        let words: Vec<&str> =
            self.item_words(production, dot).into_iter().map(|it| it.0).collect();
        format!("{left} → {}", words.join(" "))
    }

    /// What stands after the arrow of an item: each word, with its symbol if it is one.
    pub(crate) fn item_words(
        &self,
        production: ProductionId,
        dot: usize,
    ) -> Vec<(&str, Option<Symbol>)> {
        let right = self.right(production);
        let (before, after) = right.split_at(dot);
        let word = |&symbol: &Symbol| (self.symbol(symbol), Some(symbol));
        let mut words = Vec::from_iter((before.len() > MAX_CONTEXT).then_some(("…", None)));
        words.extend(before[dot.saturating_sub(MAX_CONTEXT)..].iter().map(word));
        words.push(("•", None));
        words.extend(after.iter().take(MAX_CONTEXT).map(word));
        words.extend((after.len() > MAX_CONTEXT).then_some(("…", None)));
        words
    }

    /// A production, as `E → E + T`.
    pub fn production(&self, production: ProductionId) -> String {
        let left = self.grammar.productions[production.index()].left;
        format!("{} → {}", self.nonterminal(left), self.symbols(&self.right(production)))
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
