//! What can be known from the plain grammar alone: nullable, FIRST and FOLLOW, and which
//! nonterminals are of any use.

mod derivable;
mod digraph;
mod sets;

pub use derivable::{cycles, nullable, productive, reachable};
pub use derivable::{sole_symbols, vanishes};
pub use digraph::components;
pub use digraph::{cyclic_components, propagate};
pub use sets::{First, follow};
