//! From the cells of an LR table to the actions in them, for reports and traces.

use manche_compiler::automaton::StateId;
use manche_compiler::grammar::{ProductionId, TerminalId};
use manche_compiler::table::{Action, Contest, Table};

/// The contested cells of `state`.
pub fn contests_of(table: &Table, state: StateId) -> &[Contest] {
    let start = table.contests.partition_point(|it| it.state < state);
    let end = table.contests.partition_point(|it| it.state <= state);
    &table.contests[start..end]
}

/// The terminals on which `state` has a conflict.
pub fn conflict_lookaheads(table: &Table, state: StateId) -> Vec<TerminalId> {
    let conflicts = contests_of(table, state).iter().filter(|it| it.resolution.is_conflict());
    conflicts.map(|it| it.lookahead).collect()
}

/// The actions that the automaton has in a contested cell.
pub fn candidates(table: &Table, cell: &Contest) -> Vec<Action> {
    actions(table, cell, cell.shift, &cell.reductions)
}

/// The actions that precedence left in a contested cell. The parser takes the first.
pub fn survivors(table: &Table, cell: &Contest) -> Vec<Action> {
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

/// `s5`, `r6`, `acc` or `error`.
pub fn code(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.0),
        Action::Reduce(production) => format!("r{}", production.0),
        Action::Accept => "acc".to_owned(),
        Action::Error => "error".to_owned(),
    }
}
