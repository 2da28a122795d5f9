//! How a report writes the things that all its sections mention: states, productions, items, sets
//! and actions, each with its link.

use super::context::Report;
use super::document::{Anchor, Line};
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{NonterminalId, ProductionId, TerminalId, TerminalSet};
use manche_compiler::table::Action;

/// The most symbols that an item shows on each side of its dot. A production has as many items as
/// symbols, so a long one would otherwise fill the report.
const MAX_CONTEXT: usize = 30;

impl Report<'_> {
    pub(super) fn state(&self, prefix: &str, state: StateId) -> Line {
        Line::linked(format!("{prefix}{}", state.0), self.link(Anchor::State(state)))
    }

    pub(super) fn production(&self, prefix: &str, production: ProductionId) -> Line {
        Line::linked(format!("{prefix}{}", production.0), self.link(Anchor::Production(production)))
    }

    pub(super) fn nonterminal(&self, nonterminal: NonterminalId) -> Line {
        let rule = self.grammar.nonterminals[nonterminal.index()].rule;
        let link = rule.and_then(|index| self.link(Anchor::Rule(index)));
        Line::linked(self.show.nonterminal(nonterminal).to_owned(), link)
    }

    pub(super) fn item(&self, id: ProductionId, dot: usize) -> String {
        let production = &self.grammar.productions[id.index()];
        let (before, after) = production.right.split_at(dot);
        let mut words = vec![self.show.nonterminal(production.left), "→"];
        words.extend((before.len() > MAX_CONTEXT).then_some("…"));
        let near = &before[dot.saturating_sub(MAX_CONTEXT)..];
        words.extend(near.iter().map(|&it| self.show.symbol(it)));
        words.push("•");
        words.extend(after.iter().take(MAX_CONTEXT).map(|&it| self.show.symbol(it)));
        words.extend((after.len() > MAX_CONTEXT).then_some("…"));
        words.join(" ")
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
