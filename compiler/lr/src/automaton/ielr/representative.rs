//! Does for a whole set of terminals what is written for one.
//!
//! A conflict between two productions tends to recur on many terminals, and most of those are in the
//! same lookahead sets as each other.

use crate::grammar::{TerminalId, TerminalSet};

/// One terminal, standing for all those that would have got the same answers so far.
pub(super) struct Representative {
    terminal: TerminalId,
    pub alike: TerminalSet,
}

impl Representative {
    /// The steps that it takes to test one reduction.
    pub const STEPS: usize = 4;

    /// The first of `terminals`, if there is one.
    pub fn first(terminals: &TerminalSet) -> Option<Self> {
        Some(Representative { terminal: terminals.iter().next()?, alike: terminals.clone() })
    }

    /// Whether the terminal is in `set`. It no longer stands for those that differ in this.
    pub fn is_in(&mut self, set: &TerminalSet) -> bool {
        let found = set.contains(self.terminal);
        if found {
            self.alike.intersect_with(set);
        } else {
            self.alike.subtract(set);
        }
        found
    }
}
