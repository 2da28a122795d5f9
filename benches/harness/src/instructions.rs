//! Counts the instructions of a call, which no other load on the machine can move. The command runs
//! again under callgrind, which counts only inside [`counted_call`], and writes a file after each.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::measure::scratch;

/// Runs this command again, with `--counts`.
pub fn run_under_callgrind() -> Result<()> {
    let folder = scratch()?.join(format!("counts-{}", std::process::id()));
    fs::create_dir_all(&folder)?;
    let function = concat!(module_path!(), "::counted_call");
    let status = Command::new("valgrind")
        .args(["--quiet", "--tool=callgrind"])
        .args([format!("--toggle-collect={function}"), format!("--dump-after={function}")])
        .arg(format!("--callgrind-out-file={}", folder.join("count").display()))
        .arg(env::current_exe()?)
        .args(env::args_os().skip(1))
        .arg("--counts")
        .arg(&folder)
        .status();
    fs::remove_dir_all(folder)?;
    ensure!(status.context("cannot run valgrind")?.success(), "the run under callgrind failed");
    Ok(())
}

/// The call's result, and its instructions as callgrind has written them to `folder`.
pub fn counted<T>(folder: &Path, call: impl Fn() -> T) -> Result<(T, f64)> {
    let mut result = None;
    counted_call(&mut || result = Some(call()));
    let mut count = None;
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.extension().is_some() {
            let dump = fs::read_to_string(&path)?;
            count = dump.lines().find_map(|line| line.strip_prefix("totals: ")?.parse().ok());
            fs::remove_file(path)?;
        }
    }
    result.zip(count).context("callgrind wrote no count")
}

#[inline(never)]
fn counted_call(call: &mut dyn FnMut()) {
    std::hint::black_box(call)();
    // A tail call would leave the function before the call is made.
    std::hint::black_box(());
}
