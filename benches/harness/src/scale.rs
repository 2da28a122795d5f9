//! How time and memory grow from 5 MB of input to 50 MB. Each run has a process of its own, which
//! is this program again, so that its peak memory can be read.

use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::inputs::{SIZE, arithmetic::statements};
use crate::measure::{self, interleave, median, scratch, timed};
use crate::options::Options;
use crate::table;

const TITLE: &str = "Growth from 5 MB to 50 MB (memory includes the input)";
const ERROR_INTERVAL: usize = 4000;

/// A call of a parser for lines of the form `expression;`.
pub struct Scaled {
    /// What the table calls it.
    pub name: &'static str,
    /// Whether its input has a stray token every few kilobytes.
    pub recovers: bool,
    /// The call.
    pub call: fn(&str) -> Outcome,
}

/// What a [`Scaled`] call found.
#[derive(Debug)]
pub struct Outcome {
    /// The number of statements, mended ones included.
    pub statements: Option<usize>,
    /// Where each error starts.
    pub errors: Vec<usize>,
}

pub fn run(calls: &[Scaled], options: &Options) -> Result<()> {
    if calls.is_empty() {
        table::skipped(TITLE, "Manche is left out");
        return Ok(());
    }
    let rows: Result<Vec<_>> = calls.iter().map(|call| row(call, options)).collect();
    let header = [
        "Call",
        "ms at 5",
        "ms at 50",
        "Time ratio",
        "Peak MB at 5",
        "Peak MB at 50",
        "Memory ratio",
    ];
    table::print(TITLE, &header, rows?);
    Ok(())
}

fn row(call: &Scaled, options: &Options) -> Result<Vec<String>> {
    let mut inputs = Vec::new();
    for size in [SIZE, 10 * SIZE] {
        let input = statements(size, call.recovers.then_some(ERROR_INTERVAL));
        let path = scratch()?.join(format!("statements-{size}.txt"));
        fs::write(&path, input.text)?;
        let expected = Outcome { statements: Some(input.count), errors: input.errors };
        inputs.push((path, format!("{expected:?}")));
    }
    let samples = interleave(&inputs, options.rounds_or(3), |(path, expected)| {
        let mut command = Command::new(env::current_exe()?);
        let (output, cost) = measure::run(command.args(["--scale-run", call.name]).arg(path))?;
        let (seconds, outcome) = output.trim().split_once(' ').context("no outcome")?;
        ensure!(outcome == expected, "{} gave a wrong answer", call.name);
        Ok([seconds.parse::<f64>()? * 1e3, cost.megabytes])
    })?;

    let mut row = vec![call.name.to_owned()];
    for figure in 0..2 {
        let [small, large] = [0, 1].map(|size| median(samples[size].iter().map(|s| s[figure])));
        row.extend([small, large].map(|value| format!("{value:.1}")));
        row.push(table::ratio(large, small));
    }
    Ok(row)
}

/// The measured process: makes the named call on a file, and prints its time and outcome.
pub fn run_one(calls: &[Scaled], name_and_file: &[String]) -> Result<()> {
    let scaled = calls.iter().find(|call| call.name == name_and_file[0]);
    let call = scaled.context("no such call")?.call;
    let text = fs::read_to_string(&name_and_file[1])?;
    let (outcome, seconds) = timed(|| call(&text));
    println!("{seconds} {outcome:?}");
    Ok(())
}
