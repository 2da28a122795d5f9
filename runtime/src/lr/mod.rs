//! The LR loop and its stack of states. Nothing here knows of input, values or errors.

mod driver;
mod stack;
mod storage;

pub(crate) use driver::{Counter, Listener, Outcome, States, advance};
pub(crate) use stack::StateStack;
pub use storage::{Fixed, Heap, Storage};
pub(crate) use storage::{Slots, Values};
