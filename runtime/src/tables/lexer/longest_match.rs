//! The slow way to scan, which remembers the last match: for tokens that need backing up, for
//! contextual tokens, and for conditions that one byte does not settle.

use super::{Effort, Lexer};

/// The longest match at some position.
#[derive(Clone, Copy)]
pub(crate) struct Longest {
    /// *Invalid* if there is none.
    pub(crate) outcome: usize,
    pub(crate) end: usize,
    /// The first byte that fitted no pattern, or the end of the input.
    pub(crate) scanned: usize,
    /// The state before that byte.
    pub(crate) state: usize,
}

impl Lexer {
    /// The longest match at `start`. A contextual token takes part if the parser can take it, and
    /// then wins a tie.
    #[inline(always)]
    pub(crate) fn longest(
        &self,
        mode: usize,
        bytes: &[u8],
        start: usize,
        can_take: &mut dyn FnMut(usize) -> bool,
        effort: &mut Effort,
    ) -> Longest {
        let mut best = self.longest_from(self.starts.get(mode), bytes, start, effort);
        for index in (0..self.contextual.count()).rev() {
            let state = self.starts.get(self.mode_count() + index);
            if (self.mode_count() == 1 || self.contextual_modes.get(index) == mode)
                && (self.cell_at(state, bytes, start) != self.invalid()
                    || self.has_conditions() && self.branch(state).is_some())
                && can_take(self.contextual.get(index))
            {
                let found = self.longest_from(state, bytes, start, effort);
                let Longest { scanned, state, .. } =
                    if found.scanned > best.scanned { found } else { best };
                best =
                    Longest { scanned, state, ..if found.end >= best.end { found } else { best } };
            }
        }
        best
    }

    #[inline(always)]
    fn longest_from(
        &self,
        state: usize,
        bytes: &[u8],
        start: usize,
        effort: &mut Effort,
    ) -> Longest {
        let mut best = Longest { outcome: self.invalid(), end: start, scanned: start, state };
        if self.has_conditions() {
            best.state = self.resolve(state, bytes, start, effort);
        }
        loop {
            let mut cell = self.cell_at(best.state, bytes, best.scanned);
            if cell < self.outcome_count() {
                return best;
            }
            best.scanned += 1;
            if self.has_conditions() {
                cell = self.resolve(cell, bytes, best.scanned, effort);
            }
            if cell < self.first_state() {
                return Longest { outcome: cell - self.outcome_count(), end: best.scanned, ..best };
            }
            best.state = cell;
            let outcome = self.outcome(cell);
            if outcome != self.invalid() {
                (best.outcome, best.end) = (outcome, best.scanned);
            }
        }
    }

    /// The labelled terminal that the input ends in, if the text from `start` can only be that.
    #[inline(always)]
    pub(crate) fn unclosed_terminal(
        &self,
        mode: usize,
        bytes: &[u8],
        start: usize,
    ) -> Option<usize> {
        let mut effort = Effort { spent: 0, limit: bytes.len(), met_end: false };
        let found = self.longest(mode, bytes, start, &mut |_| true, &mut effort);
        let key = if found.outcome == self.invalid() { found.state } else { found.outcome };
        let index =
            (0..self.unclosed.count()).step_by(2).find(|&it| self.unclosed.get(it) == key)?;
        Some(self.unclosed.get(index + 1))
    }
}
