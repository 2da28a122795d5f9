//! The part of an automaton that one picture shows, and what is written in its boxes.

use crate::analysis::cell::conflict_lookaheads;
use crate::report::context::Report;
use crate::report::item_sets::StateItem;
use crate::report::markup::legible;
use crate::report::spelling::rest;
use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{ProductionId, Symbol, TerminalId};
use manche_compiler::table::Table;
use std::collections::BTreeSet;

/// About how many characters a box gives to a line of lookaheads.
const MAX_SET_WIDTH: usize = 28;
/// The most characters of a symbol in a picture. Graphviz refuses a string of more than 16 kB.
const MAX_SYMBOL: usize = 40;

pub struct Graph<'a> {
    report: &'a Report<'a>,
    table: &'a Table,
    /// In ascending order.
    pub states: Vec<StateId>,
    /// In the order of their sources. One whose target is not among the states is a stub.
    pub edges: Vec<Edge>,
}

pub struct Edge {
    pub from: StateId,
    pub to: StateId,
    pub symbol: Symbol,
}

/// What is written in the box of a state.
pub struct Node {
    pub items: Vec<NodeItem>,
    /// How many items are left out.
    pub hidden: usize,
    /// Lines that name the lookaheads with conflicts.
    pub conflict: Vec<String>,
    pub accepts: bool,
}

pub struct NodeItem {
    pub text: String,
    /// One line, unless those with conflicts take more.
    pub lookaheads: Vec<String>,
    pub is_kernel: bool,
}

/// A symbol, cut short if it is very long.
pub fn symbol_label(report: &Report, symbol: Symbol) -> String {
    shortened(report.show.symbol(symbol))
}

/// An item, with each very long symbol cut short.
pub fn item_label(report: &Report, production: ProductionId, dot: usize) -> String {
    let left = Symbol::Nonterminal(report.grammar.productions[production.index()].left);
    let words = report.show.item_words(production, dot).into_iter().map(|it| shortened(it.0));
    format!("{} → {}", symbol_label(report, left), words.collect::<Vec<_>>().join(" "))
}

fn shortened(name: &str) -> String {
    let name = legible(name);
    name.char_indices()
        .nth(MAX_SYMBOL)
        .map_or(name.clone(), |(end, _)| format!("{}…", &name[..end]))
}

/// The transitions of `from`, in the order of their targets.
pub fn transitions(table: &Table, from: StateId) -> Vec<Edge> {
    let state = &table.automaton.states[from.index()];
    let shifts = state.shifts.iter().map(|it| (it.target, Symbol::Terminal(it.terminal)));
    let gotos = state.gotos.iter().map(|it| (it.target, Symbol::Nonterminal(it.nonterminal)));
    let mut edges: Vec<Edge> =
        shifts.chain(gotos).map(|(to, symbol)| Edge { from, to, symbol }).collect();
    edges.sort_by_key(|edge| edge.to);
    edges
}

impl<'a> Graph<'a> {
    /// All the states, or else the chosen ones with all their neighbours.
    pub fn whole(report: &'a Report<'a>, table: &'a Table) -> Self {
        let is_chosen = |state: StateId| report.listed.binary_search(&state).is_ok();
        let all = (0..table.rows.len()).flat_map(|it| transitions(table, StateId::new(it)));
        let edges: Vec<Edge> =
            all.filter(|edge| is_chosen(edge.from) || is_chosen(edge.to)).collect();
        let ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
        let states: BTreeSet<StateId> = report.listed.iter().copied().chain(ends).collect();
        Self { report, table, states: states.into_iter().collect(), edges }
    }

    /// Just `states`, which are in ascending order, each with its transitions that have conflicts
    /// and at most `most` others.
    pub fn only(report: &'a Report, table: &'a Table, states: &[StateId], most: usize) -> Self {
        let mut edges = Vec::new();
        for &state in states {
            let (on, mut others) = (conflict_lookaheads(table, state), 0..most);
            let is_contested =
                |edge: &Edge| matches!(edge.symbol, Symbol::Terminal(it) if on.contains(&it));
            edges.extend(
                transitions(table, state)
                    .into_iter()
                    .filter(|it| is_contested(it) || others.next().is_some()),
            );
        }
        Self { report, table, states: states.to_vec(), edges }
    }

    /// The box of `state`. With more than `most` items it keeps to that much of its kernel, and to
    /// the items that take part in a conflict.
    pub fn node(&self, state: StateId, most: usize) -> Node {
        let Self { report, table, .. } = *self;
        let (all, on) = (report.item_sets.of(table, state), conflict_lookaheads(table, state));
        let describe = |item: &StateItem| NodeItem {
            text: item_label(report, item.production, item.dot),
            lookaheads: item
                .lookaheads
                .map_or(Vec::new(), |set| self.lines("[", set.iter().collect(), &on, "]")),
            is_kernel: item.is_kernel,
        };
        let is_shown = |&(index, item): &(usize, &StateItem)| {
            all.len() <= most || item.is_kernel && index < most || item.takes_part(&on)
        };
        let items: Vec<NodeItem> =
            all.iter().enumerate().filter(is_shown).map(|it| describe(it.1)).collect();
        Node {
            hidden: all.len() - items.len(),
            items,
            conflict: if on.is_empty() {
                Vec::new()
            } else {
                self.lines("conflict on ", on.clone(), &on, "")
            },
            accepts: table.automaton.states[state.index()].accepts,
        }
    }

    /// As many of `terminals` as fit a line, and all that are `vital`, in lines.
    fn lines(
        &self,
        opening: &str,
        mut terminals: Vec<TerminalId>,
        vital: &[TerminalId],
        closing: &str,
    ) -> Vec<String> {
        let name = |terminal: TerminalId| symbol_label(self.report, Symbol::Terminal(terminal));
        let count = terminals.len();
        terminals.sort_by_key(|it| (!vital.contains(it), *it == TerminalId::END));
        let mut width = 0;
        terminals.retain(|&terminal| {
            let is_first = width == 0;
            width += name(terminal).chars().count() + 1;
            is_first || width <= MAX_SET_WIDTH || vital.contains(&terminal)
        });
        terminals.sort_by_key(|&it| (it == TerminalId::END, it));
        let (mut lines, mut line) = (Vec::new(), opening.to_owned());
        for (index, &terminal) in terminals.iter().enumerate() {
            if index > 0 && line.chars().count() > 2 * MAX_SET_WIDTH {
                lines.push(std::mem::take(&mut line));
            } else if index > 0 {
                line.push(' ');
            }
            line += &name(terminal);
        }
        lines.push(line + &rest(count, terminals.len()) + closing);
        lines
    }
}
