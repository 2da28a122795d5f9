//! Takes measurements: of a call by the thread's CPU clock, of a command by GNU time, and of several
//! contenders in interleaved rounds, so that a change in the machine's load falls on all of them.

use std::path::PathBuf;
use std::process::{Command, Output};
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use cpu_time::ThreadTime;

/// Measures each contender once a round, starting each round one further on. Returns the samples
/// of each.
pub fn interleave<C, Sample>(
    contenders: &[C],
    rounds: usize,
    mut measure: impl FnMut(&C) -> Result<Sample>,
) -> Result<Vec<Vec<Sample>>> {
    let mut samples: Vec<_> = contenders.iter().map(|_| Vec::new()).collect();
    for round in 0..rounds {
        for turn in 0..contenders.len() {
            let index = (round + turn) % contenders.len();
            samples[index].push(measure(&contenders[index])?);
        }
    }
    Ok(samples)
}

pub fn median(samples: impl IntoIterator<Item = f64>) -> f64 {
    let mut sorted: Vec<f64> = samples.into_iter().collect();
    sorted.sort_by(f64::total_cmp);
    sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
}

/// The call's result and its CPU time in seconds.
pub fn timed<T>(call: impl FnOnce() -> T) -> (T, f64) {
    let start = ThreadTime::now();
    let result = call();
    (result, start.elapsed().as_secs_f64())
}

/// What a command and its children cost.
#[derive(Clone, Copy)]
pub struct Cost {
    pub wall_seconds: f64,
    pub cpu_seconds: f64,
    /// The peak resident memory of the largest process.
    pub megabytes: f64,
}

impl Cost {
    pub fn median(samples: &[Cost]) -> Cost {
        Cost {
            wall_seconds: median(samples.iter().map(|cost| cost.wall_seconds)),
            cpu_seconds: median(samples.iter().map(|cost| cost.cpu_seconds)),
            megabytes: median(samples.iter().map(|cost| cost.megabytes)),
        }
    }
}

/// Runs a command under GNU time, whatever its exit status.
pub fn observe(command: &Command) -> Result<(Output, Cost)> {
    let report = scratch()?.join(format!("time-{}", std::process::id()));
    let mut time = Command::new("time");
    time.args(["--quiet", "--format=%U %S %M", "--output"]);
    time.arg(&report);
    time.arg(command.get_program()).args(command.get_args());
    for (name, value) in command.get_envs() {
        match value {
            Some(value) => time.env(name, value),
            None => time.env_remove(name),
        };
    }
    if let Some(directory) = command.get_current_dir() {
        time.current_dir(directory);
    }

    let start = Instant::now();
    let output = time.output().context("cannot run GNU time")?;
    let wall_seconds = start.elapsed().as_secs_f64();

    let text = fs::read_to_string(&report).context("`time` on the path is not GNU time")?;
    fs::remove_file(report)?;
    let figures: Result<Vec<f64>, _> = text.split_whitespace().map(str::parse).collect();
    let Ok(&[user, system, kibibytes]) = figures.as_deref() else {
        anyhow::bail!("cannot read GNU time's report: {text}");
    };
    let cost =
        Cost { wall_seconds, cpu_seconds: user + system, megabytes: kibibytes * 1024.0 / 1e6 };
    Ok((output, cost))
}

/// Runs a command that must succeed. Returns its standard output and its cost.
pub fn run(command: &Command) -> Result<(String, Cost)> {
    let (output, cost) = observe(command)?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{errors}");
    Ok((String::from_utf8(output.stdout)?, cost))
}

/// The directory for generated files, inside the target directory that holds this program.
pub fn scratch() -> Result<PathBuf> {
    let program = env::current_exe()?;
    let target = program.ancestors().nth(2).context("no target directory")?;
    let directory = target.join("scratch");
    fs::create_dir_all(&directory)?;
    Ok(directory)
}

#[test]
fn the_median_of_an_even_count_lies_between_the_middle_two() {
    assert_eq!(median([9.0, 1.0, 2.0]), 2.0);
    assert_eq!(median([9.0, 1.0, 2.0, 4.0]), 3.0);
}
