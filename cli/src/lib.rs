//! The `manche` command, as a library for its own tests and fuzz targets.
//!
//! [`load`] turns a file in any notation into a surface grammar, `manche-compiler` takes it from
//! there, and each subcommand prints through the console.
//!
//! **This library is internal.** Only the command line is stable; anything here may change in any
//! release.

mod cell;
mod class;
mod commands;
mod console;
pub mod failure;
mod group;
mod import;
pub mod ll1;
pub mod load;
pub mod parse;
mod printable;
mod report;
mod sample;
pub mod show;
pub mod textbook;
pub mod transform;
pub mod yacc;

pub use commands::{run, run_with};
