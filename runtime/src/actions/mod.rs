//! Runs a grammar's actions. [`parse`] is the whole of a plain parse.

mod caught;
#[cfg(feature = "alloc")]
mod doubt;
mod evaluator;
mod generated;
mod list;
mod parse;
#[cfg(feature = "alloc")]
mod positions;
mod setup;
mod span;
mod values;

pub use caught::Caught;
#[cfg(feature = "alloc")]
pub(crate) use evaluator::Halt;
pub(crate) use evaluator::{Evaluator, Failed};
pub use generated::{Classify, Entry, Grammar, call};
pub use list::{ListStack, Vec};
pub(crate) use parse::parse;
#[cfg(feature = "alloc")]
pub(crate) use positions::Numberer;
#[cfg(feature = "alloc")]
pub use positions::{Positioned, Positions};
pub(crate) use setup::{Payload, Setup, Types, ValueStacks};
pub(crate) use span::Extent;
pub use span::Handle;
pub use values::{Stack, TextStack};
