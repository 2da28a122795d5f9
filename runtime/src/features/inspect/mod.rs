//! Records a parse instead of running its actions. The steps and the tree share one array: each
//! step makes one node, and children come before their parent.

mod recorder;
mod trace;
mod tree;

pub(crate) use recorder::trace;
pub use trace::{Step, Trace};
pub use tree::{Node, Tree};

use crate::actions::Extent;
use crate::tables::Derivation;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone)]
struct Records {
    derivation: &'static Derivation,
    nodes: Vec<Record>,
    /// The indices of the children of each rule, end to end.
    children: Vec<usize>,
    /// The text of each token, end to end; `None` if they came from the user's lexer.
    texts: Option<String>,
}

#[derive(Clone)]
struct Record {
    /// Its symbol's column in the table.
    column: usize,
    extent: Extent,
    /// Its part of the `texts` if it is a token, and otherwise of the `children`.
    content: Range<usize>,
}
