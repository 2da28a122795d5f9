//! The item sets: for each state its items, their lookaheads and what they lead to.
//!
//! A long set of lookaheads recurs in many items, so it gets a name and is spelled out once.

use super::{Put, conflicts, tabulate};
use crate::analysis::cell::{conflict_lookaheads, contests_of};
use crate::io::failure::Failure;
use crate::notation::show::counted;
use crate::report::context::Report;
use crate::report::document::{Anchor, Block, Line, Row, Tone};
use crate::report::item_sets::StateItem;
use manche_compiler::automaton::{Algorithm, StateId};
use manche_compiler::grammar::{Symbol, TerminalId, TerminalSet};
use manche_compiler::table::{Action, Table};
use std::collections::HashMap;

/// A set with more lookaheads than this is named.
const MAX_SPELLED: usize = 8;

/// This many states with conflicts show all their items, however little room a page has.
const MAX_WHOLE: usize = 20;

pub(super) fn write(report: &Report, table: &Table, put: Put) -> Result<(), Failure> {
    let lookaheads = match table.algorithm {
        Algorithm::Lr0 => "LR(0) items have no lookaheads",
        Algorithm::Slr => "a completed item has FOLLOW of its left side in brackets",
        _ => "lookaheads stand in brackets",
    };
    put(Block::Paragraph(format!("A dash marks the closure items, and {lookaheads}.").into()))?;
    let wanted = report.request.state_count(table);
    let share = share(report, table);
    if report.listed.len() < wanted {
        put(Block::Omission(format!(
            "This page lists {} of {wanted} states: those with conflicts, then the earliest. \
             Choose others with `--state`. The text report has them all.",
            report.listed.len(),
        )))?;
    }
    if share < usize::MAX {
        put(Block::Omission(format!(
            "A state shows at most {share} items here. Choose fewer states with `--state` to see \
             the rest."
        )))?;
    }
    let mut lister =
        Lister { report, table, numbers: HashMap::new(), named: Vec::new(), whole: 0..MAX_WHOLE };
    for &state in &report.listed {
        put(lister.card(state, share))?;
    }
    if lister.named.is_empty() {
        return Ok(());
    }
    put(Block::Heading("Long sets of lookaheads".to_owned()))?;
    let rows = lister.named.iter().enumerate().map(|(index, set)| Row {
        anchor: Some(Anchor::Set(index + 1)),
        ..vec![format!("L{}", index + 1).into(), report.set(set).into()].into()
    });
    tabulate(report, put, &["Name", "Lookaheads"], rows)
}

/// The most items that each state can show, if all together are to stay within the limit.
fn share(report: &Report, table: &Table) -> usize {
    let automaton = &table.automaton;
    let size = |it: &StateId| automaton.items.closure(&automaton.states[it.index()].kernel).len();
    let mut sizes: Vec<usize> = report.listed.iter().map(size).collect();
    sizes.sort_unstable();
    let mut room = report.limits.items;
    for (index, &size) in sizes.iter().enumerate() {
        let share = room / (sizes.len() - index);
        if size > share {
            return share;
        }
        room -= size;
    }
    usize::MAX
}

struct Lister<'a> {
    report: &'a Report<'a>,
    table: &'a Table,
    numbers: HashMap<&'a TerminalSet, usize>,
    /// The named sets, from `L1` on.
    named: Vec<&'a TerminalSet>,
    /// Counts the states with conflicts that have been shown whole.
    whole: std::ops::Range<usize>,
}

impl<'a> Lister<'a> {
    fn card(&mut self, state: StateId, share: usize) -> Block {
        let Self { report, table, .. } = *self;
        let items = report.item_sets.of(table, state);
        let is_whole = !conflict_lookaheads(table, state).is_empty() && self.whole.next().is_some();
        let share = if is_whole { usize::MAX } else { share };
        let rows = items.iter().take(share).map(|item| self.row(state, item)).collect();
        let mut notes = Vec::new();
        if items.len() > share {
            let more = format!("… {} not shown", counted(items.len() - share, "item"));
            notes.push(Line::from(more).toned(Tone::Faint));
        }
        notes.extend(conflicts::notes(report, table, contests_of(table, state)));
        let mut title = Line::from(format!("State {}", state.0));
        if !table.rows[state.index()].reachable {
            title = title.then(Line::from(" (cut off by precedence)").toned(Tone::Faint));
        }
        Block::Card { anchor: Some(Anchor::State(state)), title, rows, notes }
    }

    fn row(&mut self, id: StateId, item: &StateItem<'a>) -> Row {
        let Self { report, table, .. } = *self;
        let state = &table.automaton.states[id.index()];
        let action = match item.next {
            None if report.grammar.is_augmented(item.production) => report.action(Action::Accept),
            None => report.action(Action::Reduce(item.production)),
            Some(Symbol::Terminal(TerminalId::END)) if state.accepts => "accept".into(),
            Some(next) => {
                let verb = if matches!(next, Symbol::Terminal(_)) { "shift " } else { "goto " };
                state.transition(next).map(|it| report.state(verb, it)).unwrap_or_default()
            }
        };
        let (mark, tone) = if item.is_kernel { ("  ", Tone::Plain) } else { ("- ", Tone::Faint) };
        let text = Line::from(mark).then(report.item(item.production, item.dot));
        let lookaheads = item.lookaheads.map(|set| self.lookaheads(id, set)).unwrap_or_default();
        Row { anchor: None, tone, cells: vec![text, lookaheads, action] }
    }

    fn lookaheads(&mut self, state: StateId, set: &'a TerminalSet) -> Line {
        if set.len() <= MAX_SPELLED {
            return format!("[{}]", self.report.set(set)).into();
        }
        let number = *self.numbers.entry(set).or_insert_with(|| {
            self.named.push(set);
            self.named.len()
        });
        let name = Line::linked(format!("L{number}"), self.report.link(Anchor::Set(number)));
        let mut contested = conflict_lookaheads(self.table, state);
        contested.retain(|&it| set.contains(it));
        match contested.len() {
            1..=MAX_SPELLED => {
                name.then(format!(", with {}", self.report.terminals(contested, MAX_SPELLED)))
            }
            _ => name,
        }
    }
}
