//! Manche's side of the benchmarks, and the command that runs them all:
//!
//! ```sh
//! cargo run --release --manifest-path benches/Cargo.toml -- --help
//! ```

mod parsers;
mod statements;

use std::process::ExitCode;

use manche_bench_harness::{Subject, run};

fn main() -> ExitCode {
    let subject = Subject {
        parsers: Some(&parsers::MANCHE),
        scaled: &statements::CALLS,
        ..Subject::default()
    };
    match run(&subject) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
