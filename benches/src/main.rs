//! Manche's side of the benchmarks, and the command that runs them all:
//!
//! ```sh
//! cargo run --release --manifest-path benches/Cargo.toml -- --help
//! ```

mod doubts;
mod java {
    include!(concat!(env!("OUT_DIR"), "/java.rs"));
}
mod parsers;
mod statements;

use std::process::ExitCode;

use manche_bench_harness::{Subject, run};
use manche_examples::python::{self, Nodes, Python};

fn main() -> ExitCode {
    let subject = Subject {
        parsers: Some(&parsers::MANCHE),
        twins: &doubts::PARSERS,
        java: java::TREE,
        python: Some(|source| std::hint::black_box(python::parse(source)).is_ok()),
        lossless: Some(|source| {
            let tree = Python::file(&mut Nodes::new("")).lossless(source);
            std::hint::black_box(tree).errors().is_empty()
        }),
        scaled: &statements::CALLS,
        lua: Some(|source| {
            std::hint::black_box(manche_examples::lua::parse(source.as_bytes())).is_ok()
        }),
    };
    match run(&subject) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
