//! Files in, and messages out: all that the command knows of its surroundings.

pub(crate) mod console;
mod decode;
pub mod encode;
pub mod failure;
pub(crate) mod printable;
pub(crate) mod replace;
pub mod source;
