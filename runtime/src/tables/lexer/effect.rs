//! What a match does besides making a token: to the stack of modes, and to the indentation.

/// What one outcome of the lexer stands for.
#[derive(Clone, Copy)]
pub struct Effect {
    /// A terminal, or *skip*.
    pub outcome: u32,
    /// What it changes.
    pub change: Change,
    /// 1 for an opening bracket that suspends indentation, and -1 for a closing one.
    pub bracket: i8,
}

/// A change to the lexer's state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    /// None.
    Stay,
    /// Enters a mode, and keeps the present one under it.
    Push(Mode),
    /// Goes back to the mode underneath, if there is one.
    Pop,
    /// Enters a mode in place of the present one.
    Switch(Mode),
    /// Ends a line, for indentation.
    LineBreak,
}

/// A mode, and how it was entered. The default is `main` at the start of the input.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mode {
    /// Its number.
    pub number: u16,
    /// The note that says where an input is that ends here.
    pub note: Option<u16>,
    /// Whether an input may not end here. The parser cannot say so for a mode that a skip entered.
    pub must_end: bool,
}

/// The tokens that are made from the lines, and the notes for their errors.
#[derive(Clone, Copy)]
pub struct Indentation {
    /// The terminal for the end of a line.
    pub newline: usize,
    /// The terminal for the start of a block.
    pub indent: usize,
    /// The terminal for the end of a block.
    pub dedent: usize,
    /// For a line that starts a block where none can start.
    pub unexpected: u16,
    /// For a line that is indented as no open block is.
    pub unaligned: u16,
    /// For a line whose place depends on the width of a tab.
    pub mixed_tabs: u16,
}
