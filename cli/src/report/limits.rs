//! How much a report holds. The bounds of a page keep it quick to open; text has none here.

use manche_compiler::automaton::StateId;
use manche_compiler::table::Table;

/// The most of each kind of thing.
pub(super) struct Limits {
    /// States whose items and actions are listed.
    pub states: usize,
    /// Items of all states together. Past this, each state shows its share.
    pub items: usize,
    /// Rows of one table.
    pub rows: usize,
    /// Terminals or states in one set.
    pub members: usize,
    /// Cells of a parse table: all those of a grid, or the filled ones of a list.
    pub cells: usize,
    /// Causes of conflicts that are explained.
    pub causes: usize,
}

impl Limits {
    pub const PAGE: Self = Self {
        states: 2_000,
        items: 25_000,
        rows: 5_000,
        members: 120,
        cells: 100_000,
        causes: 100,
    };

    pub const NONE: Self = Self {
        states: usize::MAX,
        items: usize::MAX,
        rows: usize::MAX,
        members: usize::MAX,
        cells: usize::MAX,
        causes: usize::MAX,
    };

    /// As many as fit of the `chosen` states, or of all. Those with conflicts are the last to go.
    pub fn states(&self, table: &Table, chosen: &[StateId]) -> Vec<StateId> {
        let mut states = match chosen {
            [] => (0..table.rows.len()).map(StateId::new).collect(),
            _ => chosen.to_vec(),
        };
        let conflicted = conflicted(table);
        states.sort_by_key(|state| conflicted.binary_search(state).is_err());
        states.truncate(self.states);
        states.sort();
        states
    }
}

/// The states that have a conflict, in ascending order.
pub(super) fn conflicted(table: &Table) -> Vec<StateId> {
    let mut states: Vec<StateId> = table.conflicts().map(|it| it.state).collect();
    states.dedup();
    states
}
