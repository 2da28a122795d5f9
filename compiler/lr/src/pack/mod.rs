//! From the plain table to the arrays that the runtime reads. The runtime's `tables` module
//! describes their layout.
//!
//! A packed table runs the same actions in the same order as the plain one, and refuses the same
//! token. It only leaves out states and reductions that make no difference.

mod dense;
mod rows;
mod sparse;
mod units;

pub use rows::END_PRODUCTION;
pub use sparse::Sparse;

use crate::automaton::StateId;
use crate::grammar::{Grammar, ProductionId};
use crate::table::Table;
use rows::Rows;

/// The most cells that a table may have and still be stored whole. Skipping unit productions may
/// take it to twice as many, whose indices still fit the driver's 16 bits.
const MAX_DENSE_CELLS: usize = 30_000;

/// What a cell says.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Move {
    /// Push the symbol and go to this row.
    Shift(u32),
    /// Push the symbol and reduce at once.
    ShiftReduce(ProductionId),
    Reduce(ProductionId),
    Accept,
    Error,
    /// Try the moves that stand at this place in the list of choices.
    Open(u32),
}

/// How moves are numbered in one table.
#[derive(Clone, Copy)]
struct Codes {
    /// What a row's number is multiplied by to make its state.
    stride: u32,
    state_limit: u32,
    production_count: u32,
}

impl Codes {
    #[inline(always)]
    fn of(self, step: Move) -> u32 {
        match step {
            Move::Shift(row) => row * self.stride,
            Move::ShiftReduce(production) => self.state_limit + production.0,
            Move::Reduce(production) => self.state_limit + self.production_count + production.0,
            Move::Accept => self.state_limit + 2 * self.production_count,
            Move::Error => self.state_limit + 2 * self.production_count + 1,
            Move::Open(place) => self.state_limit + 2 * self.production_count + 2 + place,
        }
    }
}

/// A packed parse table.
pub struct Packed {
    /// One more than the highest state.
    pub state_limit: usize,
    /// By entry: its start state.
    pub starts: Vec<u32>,
    /// By production: the length of its right-hand side.
    pub lengths: Vec<u32>,
    /// By production: the column of its left-hand side.
    pub lefts: Vec<u32>,
    /// The cells.
    pub layout: Layout,
    /// The codes of each open cell in the order of trying, ended by that of an error.
    pub choices: Vec<u32>,
    /// By row: the states of the plain table that it stands for.
    pub sources: Vec<Vec<StateId>>,
    /// Whether some reductions are left out.
    pub skips_units: bool,
}

/// How the cells are stored.
pub enum Layout {
    /// All of them.
    Dense {
        /// The rows.
        cells: Vec<u32>,
        /// The cells in a row.
        columns: usize,
    },
    /// Only what differs from the usual.
    Sparse(Sparse),
}

impl Packed {
    /// Packs `table`. The productions that are `silent` run no code, so reducing them can be skipped.
    /// Those that are `patient` are reduced only on their lookaheads.
    pub fn new(grammar: &Grammar, table: &Table, silent: &[bool], patient: &[bool]) -> Packed {
        let rows = Rows::new(grammar, table, patient);
        let mut packed = Packed {
            state_limit: 0,
            starts: Vec::new(),
            lengths: grammar.productions.iter().map(|it| it.right.len() as u32).collect(),
            lefts: grammar
                .productions
                .iter()
                .map(|it| rows.first_goto as u32 + it.left.0)
                .collect(),
            layout: Layout::Dense { cells: Vec::new(), columns: rows.columns },
            sources: rows.states.iter().map(|&state| vec![state]).collect(),
            choices: Vec::new(),
            skips_units: false,
        };
        if grammar.matches_end() {
            packed.lengths[END_PRODUCTION.index()] = 0;
        }
        let mut codes = Codes {
            stride: 1,
            state_limit: rows.states.len() as u32,
            production_count: grammar.productions.len() as u32,
        };
        let mut choices = rows.choices.clone();
        if rows.states.len() * rows.columns <= MAX_DENSE_CELLS {
            let mut matrix = dense::matrix(&rows);
            // Recovery pops one state at a time, and has to meet the states that yacc would.
            if grammar.error.is_none()
                && let Some(skipped) =
                    units::skip(grammar, &matrix, &choices, rows.first_goto, silent)
            {
                ((matrix, choices), packed.skips_units) = (skipped, true);
            }
            codes.stride = rows.columns as u32;
            codes.state_limit = (matrix.len() as u32 - 1) * codes.stride + 1;
            let cells =
                matrix.iter().flat_map(|row| &row.moves).map(|&step| codes.of(step)).collect();
            packed.layout = Layout::Dense { cells, columns: rows.columns };
            packed.sources = matrix.into_iter().map(|row| row.sources).collect();
        } else {
            packed.layout = Layout::Sparse(Sparse::new(&rows, codes));
        }
        packed.choices = choices.into_iter().map(|step| codes.of(step)).collect();
        packed.state_limit = codes.state_limit as usize;
        packed.starts =
            (0..grammar.entries.len() as u32).map(|entry| codes.of(Move::Shift(entry))).collect();
        packed
    }

    /// The bytes that it takes in a program.
    pub fn size(&self) -> usize {
        let mut arrays = vec![&self.starts, &self.lengths, &self.lefts, &self.choices];
        let mut bits = 0;
        match &self.layout {
            Layout::Dense { cells, .. } => arrays.push(cells),
            Layout::Sparse(it) => {
                arrays.extend([
                    &it.bases,
                    &it.exceptions,
                    &it.checks,
                    &it.usual,
                    &it.usual_set,
                    &it.defaults,
                ]);
                bits = it.usual_sets.len();
            }
        }
        bits + arrays.iter().map(|array| array.len() * cell_width(array)).sum::<usize>()
    }
}

/// The bytes that each of `cells` needs.
pub fn cell_width(cells: &[u32]) -> usize {
    let (mut bits, mut index) = (0, 0);
    while index < cells.len() {
        bits |= cells[index];
        index += 1;
    }
    match bits {
        ..0x100 => 1,
        0x100..0x1_0000 => 2,
        _ => 4,
    }
}
