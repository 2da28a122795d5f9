//! Plays a lamp controller: `cargo run --example device -- "set level 2 75; get level 2"`.
//! With no argument it reads lines.

use manche_examples::{console, device::Device};
use std::process::ExitCode;

fn main() -> ExitCode {
    let mut device = Device::default();
    console::evaluate_lines(|line| {
        let answer = device.execute(line.as_bytes())?;
        Ok(answer.map_or_else(|| "OK".to_owned(), |level| level.to_string()))
    })
}
