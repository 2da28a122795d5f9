//! The `manche` command, as a library for its own tests and fuzz targets.
//!
//! [`notation`] turns a file in any notation into a surface grammar, `manche-compiler` takes it from
//! there, and each subcommand prints through the console.
//!
//! **This library is internal.** Only the command line is stable; anything here may change in any
//! release.

pub mod analysis;
mod commands;
mod fix;
mod import;
pub mod io;
pub mod notation;
pub mod parse;
mod report;
mod sample;
pub mod transform;

pub use commands::{run, run_with};
