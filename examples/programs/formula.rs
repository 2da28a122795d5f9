//! Evaluates its argument, or each line that it reads, and keeps the variables:
//! `cargo run --example formula -- 'r = 2; "area {3.14 * r ^ 2}"'`.

use manche_examples::console;
use manche_examples::formula::{Environment, evaluate};
use std::process::ExitCode;

fn main() -> ExitCode {
    let mut variables = Environment::new();
    console::evaluate_lines(|line| evaluate(&mut variables, line))
}
