//! What can be known from the plain grammar alone: nullable, FIRST and FOLLOW, and which
//! nonterminals are of any use.

mod derivable;
pub(crate) mod digraph;
mod sets;

pub use derivable::{cycles, nullable, productive, reachable};
pub use digraph::{cyclic_components, propagate};
pub use sets::{First, follow};
