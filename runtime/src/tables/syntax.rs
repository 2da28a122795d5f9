//! All the tables of a grammar. Each group is a constant of its own, so a program holds only those
//! that it uses.

use super::{Bits, Cells, Lexer, Maybe, Strings, Tables};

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
    /// Whether `#[try]` has left a cell open.
    const IS_OPEN: bool = Self::TABLES.choices.count() > 0;
    /// Has room for a `T` only if it has.
    type IfOpen<T>: Maybe<T>;
}

/// What messages call the terminals.
pub struct Names {
    /// How many terminals there are.
    pub terminal_count: usize,
    /// By terminal, then by label, and then by note of the lexer: its text in a message.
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

impl Names {
    /// The index in `shown` of one of the lexer's notes.
    #[inline(always)]
    pub(crate) fn note(&self, note: u16) -> u32 {
        (self.terminal_count + self.label_count) as u32 + u32::from(note)
    }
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
    /// The productions that add to a list, and whose action can fail. The list is then still there.
    pub appends: Cells,
    /// Triples of a mode, a terminal, and the index of the lexer's effect that inserting it has.
    pub effects: Cells,
}

/// What derivation trees need.
pub struct Derivation {
    /// A parse table that leaves out no reduction.
    pub tables: &'static Tables,
    /// As in [`Names`], for the rows of that table.
    pub row_labels: Bits,
    /// By column: the symbol as the grammar writes it.
    pub symbols: Strings,
}
