//! What the command works out about a grammar, and the macro has no use for.

pub(crate) mod cell;
pub(crate) mod class;
pub mod difference;
pub(crate) mod group;
pub mod ll1;
pub mod rounds;
mod sentence_sets;
