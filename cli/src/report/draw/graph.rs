//! The part of an automaton that one picture shows, and what is written in its boxes.

use crate::analysis::cell::contests_of;
use crate::report::context::Report;
use crate::report::item_sets::StateItem;
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{Symbol, TerminalId};
use manche_compiler::table::Table;
use std::collections::BTreeSet;

/// About how many characters a box gives to a set of lookaheads.
const MAX_SET_WIDTH: usize = 28;

pub struct Graph<'a> {
    report: &'a Report<'a>,
    table: &'a Table,
    /// In ascending order.
    pub states: Vec<StateId>,
    pub edges: Vec<Edge<'a>>,
    /// Transitions that are written in their boxes instead of drawn.
    pub written: Vec<Edge<'a>>,
}

pub struct Edge<'a> {
    pub from: StateId,
    pub to: StateId,
    pub label: &'a str,
    pub is_goto: bool,
}

/// What is written in the box of a state.
pub struct Node {
    pub items: Vec<NodeItem>,
    /// How many items are left out.
    pub hidden: usize,
    /// A line that names the lookaheads with conflicts.
    pub conflict: Option<String>,
    pub accepts: bool,
}

pub struct NodeItem {
    pub text: String,
    pub lookaheads: String,
    pub is_kernel: bool,
}

impl<'a> Graph<'a> {
    /// All the states, or else the chosen ones with all their neighbours.
    pub fn whole(report: &'a Report<'a>, table: &'a Table) -> Self {
        Self::around(report, table, &report.listed, usize::MAX)
    }

    /// The states of `focus`, which is in ascending order, with their transitions to each other,
    /// and with at most `most` transitions from other states and as many to other states.
    pub fn around(report: &'a Report, table: &'a Table, focus: &[StateId], most: usize) -> Self {
        let (mut edges, mut entering, mut leaving) = (Vec::new(), 0, 0);
        let is_focus = |state: StateId| focus.binary_search(&state).is_ok();
        for (from, state) in (0..).map(StateId).zip(&table.automaton.states) {
            let shifts = state.shifts.iter().map(|it| (it.target, Symbol::Terminal(it.terminal)));
            let gotos =
                state.gotos.iter().map(|it| (it.target, Symbol::Nonterminal(it.nonterminal)));
            let mut transitions: Vec<(StateId, Symbol)> = shifts.chain(gotos).collect();
            transitions.sort_unstable();
            for (to, symbol) in transitions {
                let count = match (is_focus(from), is_focus(to)) {
                    (false, false) => continue,
                    (false, true) => &mut entering,
                    (true, false) => &mut leaving,
                    (true, true) => &mut 0,
                };
                *count += 1;
                if *count <= most {
                    let is_goto = matches!(symbol, Symbol::Nonterminal(_));
                    edges.push(Edge { from, to, label: report.show.symbol(symbol), is_goto });
                }
            }
        }
        let ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
        let states: BTreeSet<StateId> = focus.iter().copied().chain(ends).collect();
        Self { report, table, states: states.into_iter().collect(), edges, written: Vec::new() }
    }

    /// Draws only the first transition into each state, which lies on a shortest way to it.
    pub fn keep_first_edges(&mut self) {
        let mut entered = BTreeSet::new();
        let is_first = |edge: &Edge| edge.from != edge.to && entered.insert(edge.to);
        (self.edges, self.written) = self.edges.drain(..).partition(is_first);
    }

    /// The box of `state`. If it has more than `most` items, it keeps to that much of its kernel.
    pub fn node(&self, state: StateId, most: usize) -> Node {
        let Self { report, table, .. } = *self;
        let all = report.item_sets.of(table, state);
        let describe = |item: &StateItem| NodeItem {
            text: report.item(item.production, item.dot),
            lookaheads: (item.lookaheads)
                .map(|set| format!("[{}]", self.briefly(set.iter().collect())))
                .unwrap_or_default(),
            is_kernel: item.is_kernel,
        };
        let shown = all.iter().take(most).filter(|item| item.is_kernel || all.len() <= most);
        let items: Vec<NodeItem> = shown.map(describe).collect();
        let conflicts = contests_of(table, state).iter().filter(|it| it.resolution.is_conflict());
        let on: Vec<_> = conflicts.map(|it| it.lookahead).collect();
        Node {
            hidden: all.len() - items.len(),
            items,
            conflict: (!on.is_empty()).then(|| format!("conflict on {}", self.briefly(on))),
            accepts: table.automaton.states[state.index()].accepts,
        }
    }

    fn briefly(&self, terminals: Vec<TerminalId>) -> String {
        let mut width = 0;
        let fits = |terminal: &&TerminalId| {
            width += self.report.show.terminal(**terminal).chars().count() + 1;
            width <= MAX_SET_WIDTH
        };
        let most = terminals.iter().take_while(fits).count().max(1);
        self.report.terminals(terminals, most)
    }
}
