//! The format of the tables that `grammar!` writes, and how a cell is looked up in them.

mod cells;
mod lexer;
mod parse_table;
mod syntax;

pub use cells::{Bits, Cells, Strings};
pub use lexer::Lexer;
pub(crate) use lexer::{Longest, after_spaces};
pub(crate) use parse_table::END;
pub use parse_table::{Layout, Reduced, Tables};
pub use syntax::{Derivation, Names, Recovery, Syntax};
