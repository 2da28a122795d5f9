//! Manche.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

mod cells;
mod driver;
mod error;
mod evaluator;
mod expected;
mod generated;
mod input;
#[cfg(feature = "alloc")]
mod inspect;
mod lexer;
mod list;
mod parser;
#[cfg(feature = "alloc")]
mod recover;
mod stack;
mod storage;
mod stream;
mod tables;

pub use error::{Error, ErrorKind};
pub use expected::{Expected, Terminal};
pub use input::{IntoToken, Tokens};
#[cfg(feature = "alloc")]
pub use inspect::{Node, Step, Trace, Tree};
pub use manche_macros::grammar;
pub use parser::Parser;
#[cfg(feature = "alloc")]
pub use recover::{Edit, Recovered};
pub use storage::{Fixed, Heap};
pub use stream::Stream;

/// Mentions types without owning them, and lets their lifetimes shrink.
type Marker<Types> = core::marker::PhantomData<fn() -> Types>;

/// What generated code uses. None of it is stable.
#[doc(hidden)]
pub mod __private {
    pub use crate::cells::{Bits, Cells, Strings};
    pub use crate::evaluator::{Failure, Handle};
    pub use crate::generated::{
        Classify, Derivation, Entry, Grammar, Names, Recovery, Syntax, call,
    };
    pub use crate::lexer::Lexer;
    pub use crate::list::{Vec, list_of};
    pub use crate::parser::parser;
    pub use crate::storage::{Stack, Storage, TextStack, out_of_step, present};
    pub use crate::tables::{Layout, Reduced, Tables};
    pub use crate::{__without_alloc as without_alloc, Heap, Parser, Tokens};
    pub use core::convert::Infallible;
    pub use core::marker::PhantomData;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, usize};
    pub use core::result::Result::{self, Ok};
}
