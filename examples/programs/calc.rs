//! Evaluates its argument, or each line that it reads: `cargo run --example calc -- "2 * (3 + 4)"`.

use manche_examples::{calc::Calc, console};
use std::process::ExitCode;

fn main() -> ExitCode {
    console::evaluate_lines(|text| Calc::expr().parse(text))
}
