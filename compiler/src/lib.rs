//! The stages behind Manche's `grammar!` macro and `manche` command.
//!
//! To write a parser, depend on the `manche` crate instead. This one serves those two, and its
//! interface changes with them in any release.

pub mod analysis;
pub mod automaton;
pub mod check;
pub mod diagnostic;
mod emit;
mod expand;
pub mod explain;
pub mod grammar;
pub mod lexer;
pub mod lower;
mod pack;
mod pipeline;
pub mod read;
pub mod surface;
pub mod table;

pub use expand::{Expansion, SpannedError, expand};
pub use pipeline::{Built, build};
