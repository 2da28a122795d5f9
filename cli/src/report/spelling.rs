//! How a report writes the things that all its sections mention: states, productions, items, sets
//! and actions, each with its link.

use super::context::Report;
use super::document::{Anchor, Line};
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{NonterminalId, ProductionId, Symbol, TerminalId, TerminalSet};
use manche_compiler::table::Action;

impl Report<'_> {
    pub(super) fn state(&self, prefix: &str, state: StateId) -> Line {
        Line::linked(format!("{prefix}{}", state.0), self.link(Anchor::State(state)))
    }

    pub(super) fn production(&self, prefix: &str, production: ProductionId) -> Line {
        Line::linked(format!("{prefix}{}", production.0), self.link(Anchor::Production(production)))
    }

    /// A nonterminal, as a link to its diagram or else to its productions.
    pub(super) fn nonterminal(&self, nonterminal: NonterminalId) -> Line {
        let rule = self.grammar.nonterminals[nonterminal.index()].rule;
        let link = rule.and_then(|index| self.link(Anchor::Rule(index)));
        let link = link.or_else(|| self.link(Anchor::Definition(nonterminal)));
        Line::linked(self.show.nonterminal(nonterminal).to_owned(), link)
    }

    pub(super) fn symbol(&self, symbol: Symbol) -> Line {
        match symbol {
            Symbol::Terminal(terminal) => self.show.terminal(terminal).into(),
            Symbol::Nonterminal(nonterminal) => self.nonterminal(nonterminal),
        }
    }

    /// Symbols with spaces between them, or `ε` for none.
    pub(super) fn symbols(&self, symbols: &[Symbol]) -> Line {
        if symbols.is_empty() {
            "ε".into()
        } else {
            Line::joined(symbols.iter().map(|&it| self.symbol(it)), " ")
        }
    }

    /// A production, as `E → E + T`.
    pub(super) fn spelled(&self, id: ProductionId) -> Line {
        let left = self.nonterminal(self.grammar.productions[id.index()].left);
        left.then(" → ").then(self.symbols(&self.show.right(id)))
    }

    pub(super) fn item(&self, id: ProductionId, dot: usize) -> Line {
        let left = self.nonterminal(self.grammar.productions[id.index()].left);
        let word = |(text, symbol): (&str, Option<Symbol>)| {
            symbol.map_or(text.into(), |it| self.symbol(it))
        };
        left.then(" → ")
            .then(Line::joined(self.show.item_words(id, dot).into_iter().map(word), " "))
    }

    /// At most `most` of `terminals`, with spaces between them and the end of input last.
    pub(super) fn terminals(
        &self,
        terminals: impl IntoIterator<Item = TerminalId>,
        most: usize,
    ) -> String {
        let mut terminals: Vec<TerminalId> = terminals.into_iter().collect();
        if terminals.first() == Some(&TerminalId::END) {
            terminals.rotate_left(1);
        }
        let names: Vec<&str> =
            terminals.iter().take(most).map(|&it| self.show.terminal(it)).collect();
        match terminals.len() {
            0 => "∅".to_owned(),
            count => names.join(" ") + &rest(count, most),
        }
    }

    pub(super) fn set(&self, set: &TerminalSet) -> String {
        self.terminals(set.iter(), self.limits.members)
    }

    /// The terminals in the order of a table's columns.
    pub(super) fn columns(&self) -> impl Iterator<Item = TerminalId> {
        (1..self.grammar.terminals.len()).chain([0]).map(TerminalId::new)
    }

    /// The nonterminals but for the augmented ones.
    pub(super) fn own_nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> {
        (self.grammar.entries.len()..self.grammar.nonterminals.len()).map(NonterminalId::new)
    }

    /// The same, with the author's own augmented start symbol.
    pub(super) fn written_nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> {
        let first = if self.loaded.conventions.augmentation.is_some() {
            0
        } else {
            self.grammar.entries.len()
        };
        (first..self.grammar.nonterminals.len()).map(NonterminalId::new)
    }

    /// An action as a table has it: `s5`.
    pub(super) fn short_action(&self, action: Action) -> Line {
        match action {
            Action::Shift(state) => self.state("s", state),
            Action::Reduce(production) => self.production("r", production),
            Action::Accept => "acc".into(),
            Action::Error => "err".into(),
        }
    }

    /// An action in words: `shift 5`.
    pub(super) fn action(&self, action: Action) -> Line {
        match action {
            Action::Shift(state) => self.state("shift ", state),
            Action::Reduce(production) => self.production("reduce ", production),
            Action::Accept => "accept".into(),
            Action::Error => "error".into(),
        }
    }

    /// Actions in words, as alternatives.
    pub(super) fn choices(&self, actions: &[Action]) -> Line {
        Line::joined(actions.iter().map(|&it| self.action(it)), " or ")
    }
}

/// What to put after the first `shown` of `count` things.
pub(super) fn rest(count: usize, shown: usize) -> String {
    if count > shown { format!(" … {} more", count - shown) } else { String::new() }
}
