//! The packed lexer: a deterministic automaton over classes of bytes.
//!
//! An *outcome* is a terminal, or one of the few codes that follow the terminals. With `n`
//! outcomes, a cell below `n` ends the token before this byte, a cell below `2n` ends it after this
//! byte, and any other cell is the next state. A state that matches nothing ends with *invalid*, and
//! only then is the token scanned again for the longest shorter match.

mod condition;
mod effect;
mod longest_match;
mod run;

pub(crate) use condition::Effort;
pub use effect::{Change, Effect, Indentation, Mode};
pub(crate) use longest_match::Longest;
pub(crate) use run::after_spaces;

use super::Cells;
use crate::hints::rarely;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Scanning this far past a token's end is normal, and is not counted as waste.
pub(crate) const FREE_LOOKAHEAD: usize = 256;

/// The tables of the built-in lexer.
pub struct Lexer {
    /// How many terminals there are.
    pub terminal_count: usize,
    /// By mode and first byte: an outcome, or the state after it.
    pub first: Cells,
    /// By byte: its class. Without this, each byte is a class.
    pub classes: Option<&'static [u8; 256]>,
    /// How many classes there are.
    pub class_count: usize,
    /// A row for each state: a cell for each class, its own outcome, and the index of its run, or
    /// one more than that of its branch.
    /// A state is `2n` plus the index of its row's first cell.
    pub rows: Cells,
    /// The states from here up to the chains loop on a run of bytes.
    pub first_run: usize,
    /// The bytes that each run is made of. See `run`.
    pub runs: &'static [u64],
    /// The words in a run.
    pub run_size: usize,
    /// The states after the rows, which make up the trie of a large set of keywords. Each has four
    /// cells: a class, the cell for that class, the state whose row serves all others, and its outcome.
    pub chains: Cells,
    /// The states after the chains, which are inside a character of a large class. Each has eight
    /// cells: where in this array the cells for the next eight of the bytes `0x80..0xC0` are.
    pub tails: Cells,
    /// The start state of each mode's ordinary tokens, and then of each contextual token.
    pub starts: Cells,
    /// The terminal of each contextual token.
    pub contextual: Cells,
    /// The mode of each contextual token, if there are several modes.
    pub contextual_modes: Cells,
    /// By `then` function: the outcome that it leads to.
    pub hooks: Cells,
    /// Four cells for each state that tests a condition: the condition's start state, whether it
    /// looks behind, and the states for yes and for no.
    pub branches: Cells,
    /// Pairs of a state or a hook's outcome, and the labelled terminal that is unfinished there.
    pub unclosed: Cells,
    /// What the outcomes from the first effect on stand for.
    pub effects: &'static [Effect],
    /// The grammar's `indentation`.
    pub indentation: Option<Indentation>,
}

impl Lexer {
    /// The lexer of a grammar that has none.
    pub const NONE: Lexer = {
        let none = Cells { bytes: &[], width: 1 };
        Lexer {
            terminal_count: 0,
            first: none,
            classes: None,
            class_count: 0,
            rows: none,
            first_run: 0,
            runs: &[],
            run_size: 0,
            chains: none,
            tails: none,
            starts: none,
            contextual: none,
            contextual_modes: none,
            hooks: none,
            branches: none,
            unclosed: none,
            effects: &[],
            indentation: None,
        }
    };

    /// One of two forms of a lexer. A program with no heap is taken to be short of flash too.
    pub const fn choose(fast: &'static Self, compact: &'static Self) -> &'static Self {
        if cfg!(feature = "alloc") { fast } else { compact }
    }

    /// The outcome for text that is no token.
    #[inline(always)]
    pub(crate) fn invalid(&self) -> usize {
        self.terminal_count
    }

    /// The outcome for text that is dropped.
    #[inline(always)]
    pub(crate) fn skip(&self) -> usize {
        self.terminal_count + 1
    }

    /// The outcome for a first byte that can be dropped on its own.
    #[inline(always)]
    pub(crate) fn blank(&self) -> usize {
        self.terminal_count + 2
    }

    /// The outcome for a blank line break, after which spaces can be dropped a word at a time.
    #[inline(always)]
    pub(crate) fn line_break(&self) -> usize {
        self.terminal_count + 3
    }

    /// The outcome that stands for the first effect.
    #[inline(always)]
    pub(crate) fn first_effect(&self) -> usize {
        self.terminal_count + 4
    }

    /// The outcome that calls the first `then` function.
    #[inline(always)]
    pub(crate) fn first_hook(&self) -> usize {
        self.first_effect() + self.effects.len()
    }

    /// Whether a token can depend on those before it, through modes or indentation.
    #[inline(always)]
    pub(crate) const fn has_context(&self) -> bool {
        !self.effects.is_empty()
    }

    #[inline(always)]
    pub(crate) const fn has_conditions(&self) -> bool {
        self.branches.count() > 0
    }

    #[inline(always)]
    pub(crate) const fn mode_count(&self) -> usize {
        self.first.count() / 256
    }

    #[inline(always)]
    fn outcome_count(&self) -> usize {
        self.first_hook() + self.hooks.count()
    }

    #[inline(always)]
    pub(crate) fn first_state(&self) -> usize {
        2 * self.outcome_count()
    }

    #[inline(always)]
    fn first_chain(&self) -> usize {
        self.first_state() + self.rows.count() - 256
    }

    #[inline(always)]
    fn first_tail(&self) -> usize {
        self.first_chain() + self.chains.count()
    }

    #[inline(always)]
    fn is_tail(&self, state: usize) -> bool {
        self.tails.count() > 0 && state >= self.first_tail()
    }

    #[inline(always)]
    fn class(&self, byte: u8) -> usize {
        match self.classes {
            Some(classes) => classes[byte as usize] as usize,
            None => byte as usize,
        }
    }

    /// The cell of `state` for `class`. The class after the last gives the state's own outcome.
    #[inline(always)]
    fn cell(&self, state: usize, class: usize) -> usize {
        if self.chains.count() == 0 || state < self.first_chain() {
            return self.rows.get(state - self.first_state() + class);
        }
        let chain = state - self.first_chain();
        if self.chains.get(chain) == class {
            return self.chains.get(chain + 1);
        }
        let cell = self.rows.get(self.chains.get(chain + 2) - self.first_state() + class);
        if cell < self.outcome_count() { self.chains.get(chain + 3) } else { cell }
    }

    /// What has matched on reaching `state`.
    #[inline(always)]
    fn outcome(&self, state: usize) -> usize {
        if self.is_tail(state) { self.invalid() } else { self.cell(state, self.class_count) }
    }

    #[inline(always)]
    fn cell_at(&self, state: usize, bytes: &[u8], position: usize) -> usize {
        if self.is_tail(state) {
            rarely();
            let Some(&byte @ 0x80..0xC0) = bytes.get(position) else { return self.invalid() };
            let block = self.tails.get(state - self.first_tail() + byte as usize / 8 % 8);
            return self.tails.get(block + byte as usize % 8);
        }
        let class = if position < bytes.len() {
            self.class(bytes[position])
        } else {
            rarely();
            self.class_count
        };
        self.cell(state, class)
    }

    /// Runs from the state `cell` until no byte fits, and gives the outcome there and the position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn scan(
        &self,
        mut cell: usize,
        bytes: &[u8],
        mut position: usize,
        is_text: bool,
    ) -> (usize, usize) {
        let first_state = self.first_state();
        loop {
            if cell >= self.first_run && self.has_special_states() {
                if self.has_one_special_state() {
                    cell = self.first_run;
                }
                if !self.runs.is_empty() && (self.is_all_rows() || cell < self.first_chain()) {
                    position = run::end(self.run(cell), bytes, position, is_text);
                }
                cell = self.cell_at(cell, bytes, position);
                position += 1;
                if cell.wrapping_sub(self.outcome_count()) < self.outcome_count() {
                    return (cell - self.outcome_count(), position);
                }
            }
            // One comparison shows both that this is a plain state and that its row is in bounds.
            let mut row = cell.wrapping_sub(first_state);
            while row < self.first_run - first_state {
                // While the state stays the same, no byte's lookup waits for the one before.
                let state = cell;
                while cell == state {
                    if position >= bytes.len() {
                        rarely();
                        return (self.rows.get(row + self.class_count), position);
                    }
                    cell = self.rows.get(row + self.class(bytes[position]));
                    position += 1;
                }
                row = cell.wrapping_sub(first_state);
            }
            if cell < self.outcome_count() {
                return (cell, position - 1);
            }
            if cell < first_state || !self.has_special_states() {
                return (cell - self.outcome_count(), position);
            }
        }
    }

    /// The words of the run on which `state` loops. They are constants if the lexer has only one.
    #[inline(always)]
    fn run(&self, state: usize) -> &[u64] {
        let is_alone = self.runs.len() == self.run_size;
        let index = if is_alone { 0 } else { self.cell(state, self.class_count + 1) };
        &self.runs[index..index + self.run_size]
    }

    #[inline(always)]
    fn has_one_special_state(&self) -> bool {
        self.is_all_rows() && self.first_chain() - self.first_run == self.class_count + 2
    }

    #[inline(always)]
    fn has_special_states(&self) -> bool {
        !self.runs.is_empty() || !self.is_all_rows()
    }

    #[inline(always)]
    fn is_all_rows(&self) -> bool {
        self.chains.count() == 0 && self.tails.count() == 0
    }
}
