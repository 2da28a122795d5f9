//! Files in, and messages out: all that the command knows of its surroundings.

pub(crate) mod console;
mod decode;
pub mod failure;
pub(crate) mod printable;
pub mod source;
