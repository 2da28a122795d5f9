//! The stages behind Manche's `grammar!` macro and `manche` command.
//!
//! **This crate is internal.** To write a parser, depend on `manche`. The macro and the command pin
//! its exact version, and anything in it may change in any release.

mod emit;
mod expand;
mod pipeline;
pub mod read;

#[cfg(feature = "explain")]
pub use expand::expand;
pub use expand::{Conflicts, Expansion, SpannedError, expand_for_editor, expand_with};
#[cfg(feature = "explain")]
pub use manche_explain as explain;
pub use manche_front::{check, lower, surface};
pub use manche_lexer as lexer;
pub use manche_lr::{analysis, automaton, diagnostic, grammar, table};
pub use pipeline::{Built, build};
