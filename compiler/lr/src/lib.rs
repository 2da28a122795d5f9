//! From a plain grammar to an LR table, and from that to packed arrays. It has no dependencies, so
//! it builds while syn does.
//!
//! **This crate is internal** to Manche: anything in it may change in any release.

pub mod analysis;
pub mod automaton;
pub mod diagnostic;
pub mod grammar;
pub mod pack;
mod resolution;
pub mod sort;
pub mod table;
