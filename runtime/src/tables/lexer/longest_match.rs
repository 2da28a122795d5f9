//! The slow way to scan, which remembers the last match: for tokens that need backing up, and for
//! contextual tokens.

use super::Lexer;

/// The longest match at some position.
#[derive(Clone, Copy)]
pub(crate) struct Longest {
    /// *Invalid* if there is none.
    pub(crate) outcome: usize,
    pub(crate) end: usize,
    /// The first byte that fitted no pattern, or the end of the input.
    pub(crate) scanned: usize,
}

impl Lexer {
    /// The longest match at `start`. A contextual token takes part if the parser can take it, and
    /// then wins a tie.
    #[inline]
    pub(crate) fn longest(
        &self,
        bytes: &[u8],
        start: usize,
        can_take: &mut dyn FnMut(usize) -> bool,
    ) -> Longest {
        let mut best = self.longest_from(self.starts.get(0), bytes, start);
        for index in (0..self.contextual.count()).rev() {
            let state = self.starts.get(index + 1);
            if self.cell_at(state, bytes, start) != self.invalid()
                && can_take(self.contextual.get(index))
            {
                let found = self.longest_from(state, bytes, start);
                let scanned = best.scanned.max(found.scanned);
                best = Longest { scanned, ..if found.end >= best.end { found } else { best } };
            }
        }
        best
    }

    #[inline]
    fn longest_from(&self, mut state: usize, bytes: &[u8], start: usize) -> Longest {
        let mut best = Longest { outcome: self.invalid(), end: start, scanned: start };
        loop {
            let cell = self.cell_at(state, bytes, best.scanned);
            if cell < self.outcome_count() {
                return best;
            }
            best.scanned += 1;
            if cell < self.first_state() {
                return Longest { outcome: cell - self.outcome_count(), end: best.scanned, ..best };
            }
            state = cell;
            let outcome = self.cell(state, self.class_count);
            if outcome != self.invalid() {
                (best.outcome, best.end) = (outcome, best.scanned);
            }
        }
    }
}
