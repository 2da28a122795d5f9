//! The `manche` command, as a library for its own tests and fuzz targets.
//!
//! [`load`] turns a file in any notation into a surface grammar, `manche-compiler` takes it from
//! there, and each subcommand prints through the [`console`]. This interface changes in any release.

pub mod class;
mod commands;
pub mod console;
pub mod failure;
pub mod import;
pub mod ll1;
pub mod load;
pub mod parse;
mod report;
pub mod sample;
pub mod show;
pub mod textbook;
pub mod transform;
pub mod yacc;

pub use commands::{run, run_with};
