//! Finds mistakes: in the names of the surface grammar, in what the plain grammar derives, and in
//! how the table settled its conflicts.

mod derivation;
mod names;
mod unused;

pub use derivation::derivations;
pub use names::names;
pub use unused::unused;
