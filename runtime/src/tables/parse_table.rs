//! The packed parse table.
//!
//! Its columns are the terminals, one for text that is no token, and then the nonterminals. A cell
//! holds a code from one of these ranges, in this order:
//!
//! | Codes | Meaning |
//! |---|---|
//! | below `state_limit` | Push the symbol and go to this state |
//! | one for each production | Push the symbol and reduce at once: the next state could do nothing else |
//! | one for each production | Reduce |
//! | one | Accept |
//! | one | Error |
//! | the rest | An open cell: the place of its first choice in `choices` |

use super::{Bits, Cells};

/// The column of the end of input.
pub(crate) const END: usize = 0;

/// What the driver runs.
pub struct Tables {
    /// How many terminals there are. This is also the column for text that is no token.
    pub terminal_count: usize,
    /// One more than the highest state.
    pub state_limit: usize,
    /// By entry: its start state.
    pub starts: Cells,
    /// By production: the length of its right-hand side.
    pub lengths: Cells,
    /// By production: the column of its left-hand side.
    pub lefts: Cells,
    /// Whether any production is empty.
    pub has_empty: bool,
    /// The codes of each open cell in the order of trying, ended by that of an error.
    pub choices: Cells,
    /// The cells.
    pub layout: Layout,
}

/// How the cells are stored.
pub enum Layout {
    /// All of them, for a small grammar. A state is the index of its row's first cell.
    Dense {
        /// The rows.
        cells: Cells,
        /// The cells in a row.
        columns: usize,
    },
    /// Only what differs from the usual, for a large grammar. A state is the number of its row.
    Sparse {
        /// By state: where its row is laid over `exceptions`.
        bases: Cells,
        /// The unusual cells of all rows, interleaved.
        exceptions: Cells,
        /// The column that each exception is for.
        checks: Cells,
        /// By column: its usual cell.
        usual: Cells,
        /// By state: its row in `usual_sets`.
        usual_set: Cells,
        /// Sets of terminals whose cell is the usual one.
        usual_sets: Bits,
        /// By state: the cell of all other terminals.
        defaults: Cells,
    },
}

/// What a reduction does to the stack: how many places it frees, and the column of its left-hand
/// side. An action gives these as constants, so that the goto need not wait for two more lookups.
pub struct Reduced(pub usize, pub usize);

impl Tables {
    /// What reducing `production` does. An empty one has had a place pushed for it.
    #[inline(always)]
    pub fn reduced(&self, production: usize) -> Reduced {
        let length = self.lengths.get(production);
        Reduced(
            if self.has_empty { length.saturating_sub(1) } else { length.wrapping_sub(1) },
            self.lefts.get(production),
        )
    }

    /// The code in the cell of a terminal.
    #[inline(always)]
    pub(crate) fn action(&self, state: usize, terminal: usize) -> usize {
        match self.layout {
            Layout::Dense { cells, .. } => cells.get(state + terminal),
            Layout::Sparse {
                bases,
                exceptions,
                checks,
                usual,
                usual_set,
                usual_sets,
                defaults,
            } => {
                let index = bases.get(state) + terminal;
                if checks.get(index) == terminal {
                    exceptions.get(index)
                } else if usual_sets.get(usual_set.get(state), terminal) {
                    usual.get(terminal)
                } else {
                    defaults.get(state)
                }
            }
        }
    }

    /// The code in the cell of a nonterminal that `state` has a goto on.
    #[inline(always)]
    pub(crate) fn goto(&self, state: usize, column: usize) -> usize {
        match self.layout {
            Layout::Dense { cells, .. } => cells.get(state + column),
            Layout::Sparse { bases, exceptions, checks, usual, .. } => {
                let index = bases.get(state) + column;
                if checks.get(index) == column { exceptions.get(index) } else { usual.get(column) }
            }
        }
    }

    /// The first code that reduces without pushing.
    #[inline(always)]
    pub(crate) fn first_reduce(&self) -> usize {
        self.state_limit + self.lengths.count()
    }

    #[inline(always)]
    pub(crate) fn accept(&self) -> usize {
        self.first_reduce() + self.lengths.count()
    }

    #[inline(always)]
    pub(crate) fn is_open(&self, code: usize) -> bool {
        self.choices.count() > 0 && code > self.accept() + 1
    }

    /// The code that the open cell with this `code` tries after `index` others.
    #[inline(always)]
    pub(crate) fn choice(&self, code: usize, index: usize) -> usize {
        self.choices.get(code - (self.accept() + 2) + index)
    }

    /// The codes in a cell: its own, or its choices if it is open.
    #[cfg(feature = "alloc")]
    pub(crate) fn codes(&self, state: usize, terminal: usize) -> impl Iterator<Item = usize> {
        let code = self.action(state, terminal);
        let is_open = self.is_open(code);
        (0..if is_open { usize::MAX } else { 1 })
            .map(move |index| if is_open { self.choice(code, index) } else { code })
            .take_while(|&code| code <= self.accept())
    }

    /// The number of the row of `state`, by which other arrays are indexed.
    #[inline(always)]
    pub(crate) fn row(&self, state: usize) -> usize {
        match self.layout {
            Layout::Dense { columns, .. } => state / columns,
            Layout::Sparse { .. } => state,
        }
    }
}
