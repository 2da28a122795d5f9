//! Look-ahead and anchors. A *branch* is a state that tests a condition, and then stands for one of
//! two other states. A condition is a pattern, with a start state of its own in the same automaton.
//!
//! A branch has a row too, for the fast scan. Its cell is *invalid* where the next byte alone does
//! not settle the test.

use super::{BYTE_ORDER_MARK, FREE_LOOKAHEAD, Lexer};

/// The most bytes in a character.
const LONGEST_CHARACTER: usize = 4;

/// What the tests for one token have taken.
pub(crate) struct Effort {
    /// The bytes that long tests have read.
    pub(crate) spent: usize,
    /// Past this, all tests fail at once.
    pub(crate) limit: usize,
    /// Whether a test failed for lack of input.
    pub(crate) met_end: bool,
}

impl Lexer {
    /// The index of the first cell of `state` in `branches`, if it is one.
    #[inline(always)]
    pub(super) fn branch(&self, state: usize) -> Option<usize> {
        let is_plain = (self.first_state()..self.first_run).contains(&state);
        is_plain.then(|| self.cell(state, self.class_count + 1))?.checked_sub(1)
    }

    /// The state that `state` stands for at `position`.
    #[inline]
    pub(super) fn resolve(
        &self,
        state: usize,
        bytes: &[u8],
        position: usize,
        effort: &mut Effort,
    ) -> usize {
        let before = effort.spent;
        let resolved = self.follow_branches(state, bytes, position, effort);
        if effort.spent - before <= FREE_LOOKAHEAD {
            effort.spent = before;
        }
        resolved
    }

    #[inline]
    fn follow_branches(
        &self,
        mut state: usize,
        bytes: &[u8],
        position: usize,
        effort: &mut Effort,
    ) -> usize {
        while let Some(branch) = self.branch(state) {
            let [condition, looks_behind, yes, no] =
                [0, 1, 2, 3].map(|cell| self.branches.get(branch + cell));
            let holds = if looks_behind == 0 {
                self.shortest(condition, bytes, position, effort).is_some()
            } else {
                bytes[..position] != *BYTE_ORDER_MARK
                    && (position.saturating_sub(LONGEST_CHARACTER)..position).rev().any(|start| {
                        self.shortest(condition, bytes, start, effort) == Some(position)
                    })
            };
            state = if holds { yes } else { no };
        }
        state
    }

    /// Where the shortest match from `state` ends. It recurses as deeply as the conditions nest.
    fn shortest(
        &self,
        mut state: usize,
        bytes: &[u8],
        mut position: usize,
        effort: &mut Effort,
    ) -> Option<usize> {
        while effort.spent <= effort.limit.saturating_add(FREE_LOOKAHEAD) {
            state = self.follow_branches(state, bytes, position, effort);
            if state < self.first_state() || self.outcome(state) != self.invalid() {
                return Some(position);
            }
            state = self.cell_at(state, bytes, position);
            if state < self.outcome_count() {
                effort.met_end |= position == bytes.len();
                break;
            }
            position += 1;
            effort.spent += 1;
        }
        None
    }
}
