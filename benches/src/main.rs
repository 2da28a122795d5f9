//! Manche's side of the benchmarks, and the command that runs them all:
//!
//! ```sh
//! cargo run --release --manifest-path benches/Cargo.toml -- --help
//! ```

#[cfg(feature = "manche")]
mod parsers;
#[cfg(feature = "manche")]
mod statements;

use std::process::ExitCode;

use manche_bench_harness::{Subject, run};

fn main() -> ExitCode {
    let subject = Subject {
        #[cfg(feature = "manche")]
        parsers: Some(&parsers::MANCHE),
        #[cfg(feature = "manche")]
        scaled: &statements::CALLS,
        #[cfg(feature = "lua")]
        lua: Some(|source| {
            std::hint::black_box(manche_examples::lua::parse(source.as_bytes())).is_ok()
        }),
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
