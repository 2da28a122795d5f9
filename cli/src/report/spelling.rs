//! How a report writes the things that all its sections mention: states, productions, items, sets
//! and actions, each with its link.

use super::Report;
use super::document::{Anchor, Line};
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{NonterminalId, ProductionId, TerminalId, TerminalSet};
use manche_compiler::table::{Action, Contest, Table};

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
        if before.len().max(after.len()) <= MAX_CONTEXT {
            return self.show.item(id, dot);
        }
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

/// The contested cells of `state`.
pub(super) fn contests_of(table: &Table, state: StateId) -> &[Contest] {
    let start = table.contests.partition_point(|it| it.state < state);
    let end = table.contests.partition_point(|it| it.state <= state);
    &table.contests[start..end]
}

/// The actions that the automaton has in a contested cell.
pub(super) fn candidates(table: &Table, cell: &Contest) -> Vec<Action> {
    actions(table, cell, cell.shift, &cell.reductions)
}

/// The actions that precedence left in a contested cell. The parser takes the first.
pub(super) fn survivors(table: &Table, cell: &Contest) -> Vec<Action> {
    let left = actions(table, cell, cell.resolution.shift, &cell.resolution.reductions);
    cell.resolution.error.then_some(Action::Error).into_iter().chain(left).collect()
}

fn actions(table: &Table, cell: &Contest, shift: bool, reductions: &[ProductionId]) -> Vec<Action> {
    let state = &table.automaton.states[cell.state.index()];
    let accepts = state.accepts && cell.lookahead == TerminalId::END;
    let target = state.shift(cell.lookahead).filter(|_| !accepts);
    let shift = shift.then_some(target.map_or(Action::Accept, Action::Shift));
    shift.into_iter().chain(reductions.iter().map(|&it| Action::Reduce(it))).collect()
}
