//! Sets out a parse table, LR or LL(1): as a grid if that fits, or else row by row, with the
//! columns that hold the same entry together.

use super::{Put, cut};
use crate::analysis::group::grouped;
use crate::io::failure::Failure;
use crate::report::context::Report;
use crate::report::document::{Block, Line, Row};

/// An entry of a list takes a page about as much as this many cells of a grid.
const CELLS_PER_ENTRY: usize = 10;

/// A table with more columns is listed row by row.
const MAX_COLUMNS: usize = 40;

/// The heading of a row, and its filled cells with the indices of their columns.
pub(super) type SparseRow = (Line, Vec<(usize, Line)>);

pub(super) struct Matrix<'a> {
    /// What the rows are.
    pub corner: &'a str,
    pub columns: Vec<Line>,
    /// Whether its entries are too long to stand side by side.
    pub is_wide: bool,
    /// How many columns stand before the rule between ACTION and GOTO.
    pub divide: usize,
}

impl Matrix<'_> {
    /// Writes `rows`, which are those at hand of `count`.
    pub fn write(
        &self,
        report: &Report,
        put: Put,
        rows: impl ExactSizeIterator<Item = SparseRow>,
        count: usize,
    ) -> Result<(), Failure> {
        let (limits, width) = (&report.limits, self.columns.len());
        let mut shown = 0;
        if width <= MAX_COLUMNS && !self.is_wide {
            let rows: Vec<Row> = rows.take(limits.cells / width).map(|it| self.fill(it)).collect();
            let header = [self.corner.into()].into_iter().chain(self.columns.iter().cloned());
            shown = rows.len();
            put(Block::Grid { header: header.collect(), rows, divide: self.divide + 1 })?;
        } else {
            let why = format!(
                "With {width} columns, the table is too wide for a grid, and is listed row by row."
            );
            put(Block::Paragraph(why.into()))?;
            let mut room = limits.cells / CELLS_PER_ENTRY;
            for (heading, cells) in rows {
                let rows = self.list(cells);
                let Some(left) = room.checked_sub(rows.iter().map(weight).sum::<usize>() + 1)
                else {
                    break;
                };
                let title = Line::from(self.corner).then(" ").then(heading);
                put(Block::Card { anchor: None, title, rows, notes: Vec::new() })?;
                (room, shown) = (left, shown + 1);
            }
        }
        cut(put, shown, count, "rows")
    }

    fn fill(&self, (heading, filled): SparseRow) -> Row {
        let mut cells = vec![Line::default(); self.columns.len() + 1];
        cells[0] = heading;
        for (column, entry) in filled {
            cells[column + 1] = entry;
        }
        cells.into()
    }

    fn list(&self, cells: Vec<(usize, Line)>) -> Vec<Row> {
        let row = |mut group: Vec<(usize, Line)>| {
            let names = Line::joined(group.iter().map(|it| self.columns[it.0].clone()), " ");
            Row::from(vec![group.swap_remove(0).1, Line::from("on ").then(names)])
        };
        grouped(cells.into_iter().map(|it| (it.1.text(), it))).into_iter().map(row).collect()
    }
}

/// How many entries a row of a list counts for: more than one if it spells out productions.
fn weight(row: &Row) -> usize {
    1 + row.cells[0].0.len() / CELLS_PER_ENTRY
}
