//! What the graph of stacks needs to know of a parser: its table, and the stack that it has.

/// What a cell of the table says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    /// Push the terminal, and go to this state.
    Shift(u32),
    /// Reduce this production.
    Reduce(u32),
    /// The input is a sentence.
    Accept,
    /// Try each [choice](Machine::choice) of the open cell with this number.
    Open(u32),
    /// The terminal cannot stand here.
    Error,
}

/// A parser that has stopped at an open cell.
pub trait Machine {
    /// How many states lie under its top one.
    fn depth(&self) -> usize;
    /// The state on its stack that has `index` others under it.
    fn state(&self, index: usize) -> u32;
    /// The cell of `state` for `terminal`.
    fn action(&self, state: u32, terminal: usize) -> Move;
    /// The choice of an open cell that is tried after `index` others; an error after the last.
    fn choice(&self, cell: u32, index: u32) -> Move;
    /// The length of the right-hand side of `production`.
    fn length(&self, production: u32) -> u32;
    /// Where `state` goes on the left-hand side of `production`.
    fn goto(&self, state: u32, production: u32) -> u32;
}
