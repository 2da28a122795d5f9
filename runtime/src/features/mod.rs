//! What a parser can do besides `parse`. No lower layer knows of these.

mod complete;
#[cfg(feature = "alloc")]
pub(crate) mod inspect;
#[cfg(feature = "alloc")]
pub(crate) mod lossless;
#[cfg(feature = "alloc")]
mod outline;
#[cfg(feature = "alloc")]
pub(crate) mod recover;
mod stream;

pub(crate) use complete::complete;
pub use stream::Stream;
