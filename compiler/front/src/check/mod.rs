//! Finds mistakes: in the names of the surface grammar, in what the plain grammar derives, and in
//! how the table settled its conflicts.

mod cut_off;
mod derivation;
mod endless;
mod endless_eof;
mod idle_try;
mod names;
mod settlement;
mod unused;

pub use derivation::derivations;
pub use endless::endless_reductions;
pub use endless_eof::endless_eof;
pub use names::names;
pub use settlement::has_unsettled_conflicts;
pub use settlement::settlement;
