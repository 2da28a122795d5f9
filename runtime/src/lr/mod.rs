//! The LR loop and its stack of states. Nothing here knows of input, values or errors.

mod driver;
#[cfg(feature = "alloc")]
mod frame;
#[cfg(feature = "alloc")]
mod glr;
#[cfg(feature = "alloc")]
mod packed;
mod stack;
mod stacks;
mod storage;

pub(crate) use driver::{Choices, Counter, Listener, Outcome, States, advance, advance_by};
#[cfg(feature = "alloc")]
pub(crate) use frame::Frame;
#[cfg(feature = "alloc")]
pub use glr::{Doubt, Machine, Move, Verdict};
pub(crate) use stack::StateStack;
pub(crate) use stacks::Stacks;
pub use storage::{Fixed, Heap, Storage};
pub(crate) use storage::{Plain, Slots, Values};
