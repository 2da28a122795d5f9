//! The format of the tables that `grammar!` writes, and how a cell is looked up in them.

mod cells;
mod lexer;
mod maybe;
mod parse_table;
mod syntax;
#[cfg(feature = "alloc")]
mod unskipped;

pub use cells::{Bits, Cells, Strings};
pub(crate) use lexer::{BYTE_ORDER_MARK, Effort, FREE_LOOKAHEAD, Longest, after_spaces};
pub use lexer::{Change, Effect, Indentation, Lexer, Mode};
pub use maybe::Maybe;
pub(crate) use parse_table::END;
pub use parse_table::{Layout, Reduced, Tables};
pub use syntax::{Derivation, Names, Recovery, Syntax};
#[cfg(feature = "alloc")]
pub(crate) use unskipped::Unskipped;
