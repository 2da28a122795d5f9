//! What is left of a state once its conflicts are settled.

use super::Reduction;
use crate::grammar::{TerminalId, TerminalSet};

/// The actions of one state. Its sets are disjoint, but for the terminals of open cells.
#[derive(Clone, Debug)]
pub struct Row {
    /// Whether a parse can still get here once conflicts are settled.
    pub reachable: bool,
    /// The terminals that are shifted, with the end of input if the state accepts.
    pub shifts: TerminalSet,
    /// The state's reductions, with the lookaheads that they keep.
    pub reductions: Vec<Reduction>,
    /// The terminals that `nonassoc` refuses. No default reduction may cover them.
    pub errors: Vec<TerminalId>,
}
