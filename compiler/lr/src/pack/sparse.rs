//! The layout for large grammars.
//!
//! Most states that shift a keyword shift it to the same place. So each column has a usual move,
//! and a row is a shared set of the terminals that take theirs, a default reduction for the rest,
//! and a few exceptions. The exceptions of all rows are interleaved by row displacement (Tarjan
//! and Yao, 1979).

use super::rows::Rows;
use super::{Codes, Move};
use std::collections::HashMap;

/// A row's exceptions, as columns and codes.
type Exceptions = Vec<(u32, u32)>;

/// The arrays of the layout.
#[derive(Default)]
pub struct Sparse {
    /// By state: where its row is laid over `exceptions`.
    pub bases: Vec<u32>,
    /// The unusual cells of all rows, interleaved.
    pub exceptions: Vec<u32>,
    /// The column that each exception is for.
    pub checks: Vec<u32>,
    /// By column: its usual cell.
    pub usual: Vec<u32>,
    /// By state: its row in `usual_sets`.
    pub usual_set: Vec<u32>,
    /// Sets of terminals whose cell is the usual one.
    pub usual_sets: Vec<u8>,
    /// The bytes in one of `usual_sets`.
    pub stride: usize,
    /// By state: the cell of all other terminals.
    pub defaults: Vec<u32>,
}

impl Sparse {
    pub(super) fn new(rows: &Rows, codes: Codes) -> Sparse {
        let mut sparse = Sparse {
            usual: usual_moves(rows, codes),
            stride: rows.first_goto.div_ceil(8),
            ..Sparse::default()
        };
        let mut sets: HashMap<Vec<u8>, u32> = HashMap::new();
        let (mut all_exceptions, mut cells) = (Vec::new(), Vec::new());
        for row in 0..rows.states.len() {
            let default = rows.default(row);
            rows.cells(row, default, &mut cells);
            let (mut set, mut exceptions) = (vec![0_u8; sparse.stride], Vec::new());
            let (cells, usual, bits, mut next): (&[_], &[u32], &mut [u8], usize) =
                (&cells, &sparse.usual, &mut set, 0);
            while next < cells.len() {
                let (column, code) = (cells[next].0, codes.of(cells[next].1));
                next += 1;
                if code != usual[column] {
                    exceptions.push((column as u32, code));
                } else if column < rows.first_goto {
                    bits[column / 8] |= 1 << (column % 8);
                }
            }
            let count = sets.len() as u32;
            sparse.usual_set.push(*sets.entry(set).or_insert_with_key(|set| {
                sparse.usual_sets.extend_from_slice(set);
                count
            }));
            sparse.defaults.push(codes.of(default.map_or(Move::Error, Move::Reduce)));
            all_exceptions.push(exceptions);
        }
        sparse.interleave(&all_exceptions, rows.columns);
        sparse
    }

    /// Lays the rows over each other, the fullest first, each at the first base where it fits.
    /// Distinct rows get distinct bases, so a cell's column is enough to tell whose it is.
    fn interleave(&mut self, rows: &[Exceptions], columns: usize) {
        let mut by_size: Vec<Vec<usize>> = vec![Vec::new(); columns + 1];
        for (index, row) in rows.iter().enumerate() {
            by_size[row.len()].push(index);
        }
        let free = columns as u32;
        let mut placed: HashMap<&Exceptions, u32> = HashMap::new();
        let mut is_base = Vec::new();
        self.bases = vec![0; rows.len()];
        for group in by_size.iter().rev() {
            // Where one row did not fit, another of its size seldom does: the search stays linear.
            let mut base = 0;
            for &index in group {
                let row: &[(u32, u32)] = &rows[index];
                self.bases[index] = *placed.entry(&rows[index]).or_insert_with(|| {
                    base = first_fit(row, base, &self.checks, &is_base, free);
                    let length = self.checks.len().max(base + columns);
                    self.checks.resize(length, free);
                    self.exceptions.resize(length, 0);
                    is_base.resize(length, false);
                    is_base[base] = true;
                    for &(column, code) in row {
                        self.checks[base + column as usize] = column;
                        self.exceptions[base + column as usize] = code;
                    }
                    base as u32
                });
            }
        }
    }
}

fn first_fit(
    row: &[(u32, u32)],
    mut base: usize,
    checks: &[u32],
    is_base: &[bool],
    free: u32,
) -> usize {
    while base < is_base.len() {
        let mut fitted = 0;
        while fitted < row.len() && {
            let cell = base + row[fitted].0 as usize;
            cell >= checks.len() || checks[cell] == free
        } {
            fitted += 1;
        }
        if fitted == row.len() && !is_base[base] {
            break;
        }
        base += 1;
    }
    base
}

/// By column: the code that most of its cells have, if there is one (Boyer and Moore's majority vote).
fn usual_moves(rows: &Rows, codes: Codes) -> Vec<u32> {
    let mut usual = vec![codes.of(Move::Error); rows.columns];
    let (candidates, leads): (&mut [u32], &mut [u32]) = (&mut usual, &mut vec![0; rows.columns]);
    let mut cells = Vec::new();
    for row in 0..rows.states.len() {
        rows.cells(row, rows.default(row), &mut cells);
        let (cells, mut next): (&[_], usize) = (&cells, 0);
        while next < cells.len() {
            let (column, code) = (cells[next].0, codes.of(cells[next].1));
            next += 1;
            if leads[column] == 0 {
                candidates[column] = code;
            }
            leads[column] =
                if candidates[column] == code { leads[column] + 1 } else { leads[column] - 1 };
        }
    }
    usual
}
