//! Runs a grammar's actions. [`parse`] is the whole of a plain parse.

#[cfg(feature = "alloc")]
mod doubt;
mod evaluator;
mod generated;
mod list;
mod parse;
mod setup;
mod span;
mod values;

pub(crate) use evaluator::Evaluator;
pub use generated::{Classify, Entry, Grammar, call};
pub use list::{ListStack, Vec};
pub(crate) use parse::parse;
pub(crate) use setup::{Payload, Setup, Types, ValueStacks};
pub(crate) use span::Extent;
pub use span::Handle;
pub use values::{Stack, TextStack};
