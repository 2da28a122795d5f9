//! The stages behind Manche's `grammar!` macro and `manche` command.
//!
//! **This crate is internal.** To write a parser, depend on `manche`. The macro and the command pin
//! its exact version, and anything in it may change in any release.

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
