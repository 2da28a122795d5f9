//! The layout for small grammars: every cell is stored, and a lookup is one addition and one load.

use super::Move;
use super::rows::Rows;
use crate::automaton::StateId;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Row {
    /// By column.
    pub(super) moves: Vec<Move>,
    /// The states of the plain table that it stands for.
    pub(super) sources: Vec<StateId>,
}

pub(super) fn matrix(rows: &Rows) -> Vec<Row> {
    let mut cells = Vec::new();
    let row = |index: usize| {
        let mut moves = vec![Move::Error; rows.columns];
        rows.cells(index, None, &mut cells);
        for &(column, step) in &cells {
            moves[column] = step;
        }
        Row { moves, sources: vec![rows.states[index]] }
    };
    (0..rows.states.len()).map(row).collect()
}
