//! What `grammar!` implements for the type that it defines.
//!
//! Each group of tables is a constant of its own, so a program holds only those that it uses. The
//! input, error and parameter types are arguments of the traits rather than associated types,
//! because they may be more private than the grammar.

use crate::cells::{Bits, Cells, Strings};
use crate::evaluator::{Failure, Handle};
use crate::lexer::Lexer;
use crate::storage::{Storage, out_of_step};
use crate::tables::{Reduced, Tables};

/// A grammar's tables.
pub trait Syntax {
    /// The parse table.
    const TABLES: &'static Tables;
    /// For syntax errors.
    const NAMES: &'static Names;
    /// For `recover`.
    const RECOVERY: &'static Recovery;
    /// For `tree` and `trace`.
    const DERIVATION: &'static Derivation;
    /// The built-in lexer.
    const LEXER: &'static Lexer;
}

/// A grammar's actions, for input `I`, error `E` and parameters `P`.
pub trait Grammar<I, E, P>: Syntax {
    /// Whether actions need spans.
    const SPANS: bool;
    /// What a token carries.
    type Payload;
    /// One stack for each type of value.
    type Values<S: Storage>;

    /// Empty stacks.
    fn values<S: Storage>() -> Self::Values<S>;
    /// Whether some action wants the value of `terminal`.
    fn keeps(terminal: usize) -> bool;
    /// Pushes the value of a terminal that is kept.
    fn shift<S: Storage>(values: &mut Self::Values<S>, payload: Self::Payload);
    /// Runs the action of `production`. The arguments are gone if it fails.
    fn reduce<S: Storage>(
        values: &mut Self::Values<S>,
        arguments: &mut Option<P>,
        production: usize,
        handle: Handle<'_>,
    ) -> Result<Reduced, Failure<E>>;
    /// Drops the top value of the stack numbered `stack`, if there is such a stack.
    fn discard<S: Storage>(_values: &mut Self::Values<S>, _stack: usize) {}
    /// Calls the `then` function numbered `hook`.
    fn extend(_hook: usize, _matched: I, _rest: I) -> Option<usize> {
        out_of_step()
    }
}

/// A grammar that reads the user's tokens of type `Token`.
pub trait Classify<Token, I, E, P>: Grammar<I, E, P> {
    /// The payload of a token that has no value.
    const NOTHING: Self::Payload;

    /// The terminal that `token` is, or the number of terminals if it is none, and its value.
    fn classify(token: Token) -> (usize, Self::Payload);
}

/// A grammar whose `pub` rule number `RULE` has the type `T`.
pub trait Entry<const RULE: usize, T, I, E, P>: Grammar<I, E, P> {
    /// The value of an accepted input.
    fn take<S: Storage>(values: &mut Self::Values<S>) -> T;
}

/// Runs an action that may hold a `return`.
#[inline(always)]
pub fn call<T>(action: impl FnOnce() -> T) -> T {
    action()
}

/// What messages call the terminals.
pub struct Names {
    /// How many terminals there are.
    pub terminal_count: usize,
    /// By terminal, and then by label: its name in a message.
    pub shown: Strings,
    /// By terminal: the text of a literal, and otherwise nothing.
    pub literals: Strings,
    /// The terminal `error`, if the grammar uses it.
    pub error: Option<usize>,
    /// How many rules have a label. Those that start with more terminals come first.
    pub label_count: usize,
    /// By label: the terminals that its rule starts with.
    pub label_terminals: Bits,
    /// By row of the table: the labelled rules that can start there.
    pub row_labels: Bits,
}

/// What recovery needs.
pub struct Recovery {
    /// The terminals that a repair may insert.
    pub insertable: Cells,
    /// The shortest text of each terminal, end to end.
    pub samples: &'static [u8],
    /// Where each sample starts, and where the last one ends.
    pub sample_bounds: Cells,
    /// By row of the table: the stack with the value of the symbol that leads there. Empty unless
    /// the grammar uses `error`.
    pub stacks: Cells,
}

/// What derivation trees need.
pub struct Derivation {
    /// A parse table that leaves out no reduction.
    pub tables: &'static Tables,
    /// By column: the symbol as the grammar writes it.
    pub symbols: Strings,
}
