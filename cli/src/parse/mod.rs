//! Parsers that run a grammar as it stands, with no compile step, and keep a record of what they do.
//!
//! [`input`] cuts text into tokens. [`lr`] follows the plain LR table, [`predictive`] the LL(1)
//! table, and [`forest`] finds every tree, also of a sentential [`form`]. [`tree`] and `trace` lay out the results. Nothing here
//! recurses on the input.

pub mod forest;
pub mod form;
pub mod input;
pub mod lr;
mod machine;
pub mod predictive;
pub(crate) mod trace;
pub mod tree;

use input::Token;
use manche_compiler::grammar::{Grammar, NonterminalId, TerminalId};

/// The most steps that a parser takes without reading, beyond those that its stack accounts for.
/// Only a grammar whose empty sentence has a huge tree gets there.
const MAX_IDLE_STEPS: usize = 1_000_000;

/// The most nodes in a tree, which are a parser's steps, and the most nodes and families in a forest.
const MAX_NODES: usize = 3_000_000;

/// Why a parser gave no tree.
#[derive(Clone, Debug)]
pub enum Stop {
    /// The token cannot stand where it does.
    Rejected {
        /// The token.
        found: Token,
        /// Exactly the terminals that could.
        expected: Vec<TerminalId>,
    },
    /// The LR parser would reduce for ever before this token.
    Endless(Token),
    /// The predictive parser would expand this nonterminal for ever.
    LeftRecursive(NonterminalId),
    /// Only a `then` function knows where this token ends.
    NeedsFunction(Token),
    /// `#[try]` leaves too many readings open at this token.
    TooManyReadings(Token),
    /// The work or the tree would pass a limit.
    TooLarge,
}

/// The terminals that an input can hold and that pass `test`, with the end of input last.
fn terminals_that(grammar: &Grammar, mut test: impl FnMut(TerminalId) -> bool) -> Vec<TerminalId> {
    let all = (1..grammar.terminals.len()).map(TerminalId::new).chain([TerminalId::END]);
    all.filter(|&it| Some(it) != grammar.error && test(it)).collect()
}
