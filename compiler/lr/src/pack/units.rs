//! Skips unit productions that run no code, such as `sum → product`.
//!
//! Reducing one only replaces the top state by a goto of the state under it. So a move from that
//! lower state can lead straight to a new row, which does on each lookahead what the top state
//! would do after all such reductions.

use super::dense::Row;
use super::{MAX_DENSE_CELLS, Move};
use crate::grammar::{Grammar, ProductionId};
use std::collections::{HashMap, HashSet};

/// The most nonterminals with such a production, which bounds the recursion along a chain of them.
const MAX_CHAIN: usize = 200;

/// The rows that remain once silent unit productions are skipped, and the `choices` of open cells
/// for them; `None` if none can be.
pub(super) fn skip(
    grammar: &Grammar,
    matrix: &[Row],
    choices: &[Move],
    first_goto: usize,
    silent: &[bool],
) -> Option<(Vec<Row>, Vec<Move>)> {
    let unit_column = |index: usize| {
        let production = &grammar.productions[index];
        (production.right.len() == 1 && silent.get(index) == Some(&true))
            .then(|| first_goto + production.left.index())
    };
    let unit_columns: Vec<Option<usize>> =
        (0..grammar.productions.len()).map(unit_column).collect();
    let lefts: HashSet<&usize> = unit_columns.iter().flatten().collect();
    if lefts.is_empty() || lefts.len() > MAX_CHAIN {
        return None;
    }
    let mut skipper = Skipper {
        rows: matrix.to_vec(),
        units: Vec::new(),
        unit_columns,
        first_goto,
        merged: HashMap::new(),
    };
    skipper.units = matrix.iter().map(|row| skipper.units_of(row)).collect();

    // Numbers the rows that can still be reached, in the order in which they are found.
    let mut order: Vec<usize> = (0..grammar.entries.len()).collect();
    let mut numbers: HashMap<usize, u32> = order.iter().map(|&row| (row, row as u32)).collect();
    let (mut result, mut renumbered) = (Vec::new(), vec![Move::Error; choices.len()]);
    while let Some(&source) = order.get(result.len()) {
        let mut row = skipper.rows[source].clone();
        let mut shortcuts = vec![None; row.moves.len()];
        let mut renumber = |step: Move| match step {
            Move::Shift(target) => {
                Move::Shift(*numbers.entry(target as usize).or_insert_with(|| {
                    order.push(target as usize);
                    order.len() as u32 - 1
                }))
            }
            other => other,
        };
        for column in 0..row.moves.len() {
            match row.moves[column] {
                Move::Shift(_) | Move::ShiftReduce(_) => {
                    row.moves[column] = renumber(skipper.shortcut(source, column, &mut shortcuts));
                }
                // Rows share these, so they take no shortcut.
                Move::Open(place) => {
                    for at in (place as usize..).take_while(|&at| choices[at] != Move::Error) {
                        renumbered[at] = renumber(choices[at]);
                    }
                }
                _ => {}
            }
        }
        result.push(row);
    }
    (result != matrix).then_some((result, renumbered))
}

struct Skipper {
    /// The original rows, then the merged ones. Their own moves are not yet shortened.
    rows: Vec<Row>,
    /// By row: the silent unit productions that it reduces.
    units: Vec<Vec<ProductionId>>,
    /// By production: the column of its left-hand side, if it is a silent unit production.
    unit_columns: Vec<Option<usize>>,
    first_goto: usize,
    /// By row and by where each of its unit reductions leads: the row that replaces it.
    merged: HashMap<(usize, Vec<Move>), usize>,
}

impl Skipper {
    fn units_of(&self, row: &Row) -> Vec<ProductionId> {
        let mut units = Vec::new();
        for step in &row.moves[..self.first_goto] {
            if let Move::Reduce(production) = *step
                && self.unit_columns[production.index()].is_some()
                && !units.contains(&production)
            {
                units.push(production);
            }
        }
        units
    }

    /// The move of row `source` on `column`, with the unit reductions after it skipped. The
    /// recursion ends because the grammar has no cycle.
    fn shortcut(&mut self, source: usize, column: usize, known: &mut [Option<Move>]) -> Move {
        if let Some(step) = known[column] {
            return step;
        }
        let step = match self.rows[source].moves[column] {
            step @ Move::ShiftReduce(production) => self.unit_columns[production.index()]
                .map_or(step, |left| self.shortcut(source, left, known)),
            Move::Shift(target) if !self.units[target as usize].is_empty() => {
                let lefts: Vec<usize> = self.units[target as usize]
                    .iter()
                    .filter_map(|it| self.unit_columns[it.index()])
                    .collect();
                let after =
                    lefts.into_iter().map(|left| self.shortcut(source, left, known)).collect();
                Move::Shift(self.merged(target as usize, after) as u32)
            }
            step => step,
        };
        known[column] = Some(step);
        step
    }

    fn merged(&mut self, target: usize, after: Vec<Move>) -> usize {
        let key = (target, after);
        if let Some(&known) = self.merged.get(&key) {
            return known;
        }
        let has_room = (self.rows.len() + 1) * self.rows[0].moves.len() <= 2 * MAX_DENSE_CELLS;
        let index = match has_room.then(|| self.merge(target, &key.1)).flatten() {
            None => target,
            Some(row) => self
                .rows
                .iter()
                .position(|known| known.sources == row.sources && *known == row)
                .unwrap_or_else(|| {
                    self.units.push(self.units_of(&row));
                    self.rows.push(row);
                    self.rows.len() - 1
                }),
        };
        self.merged.insert(key, index);
        index
    }

    /// `target`, with each unit reduction replaced by what happens `after` it. `None` if the rows
    /// disagree on a goto.
    fn merge(&self, target: usize, after: &[Move]) -> Option<Row> {
        let (original, mut row) = (&self.rows[target], self.rows[target].clone());
        for (&unit, &after) in self.units[target].iter().zip(after) {
            let columns =
                (0..self.first_goto).filter(|&column| original.moves[column] == Move::Reduce(unit));
            match after {
                Move::ShiftReduce(production) => {
                    columns.for_each(|column| row.moves[column] = Move::Reduce(production))
                }
                Move::Shift(next) => {
                    let next = &self.rows[next as usize];
                    columns.for_each(|column| row.moves[column] = next.moves[column]);
                    for column in self.first_goto..row.moves.len() {
                        match (row.moves[column], next.moves[column]) {
                            (_, Move::Error) => {}
                            (Move::Error, goto) => row.moves[column] = goto,
                            (ours, theirs) if ours == theirs => {}
                            _ => return None,
                        }
                    }
                    row.sources.extend(&next.sources);
                }
                _ => return None,
            }
        }
        Some(row)
    }
}
