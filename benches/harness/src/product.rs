//! Finds what the benchmarks need outside this crate: the repository, Cargo, the `manche` command
//! and the corpus of grammars.

use std::env;
use std::path::{self, Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::measure::{run, scratch};
use crate::options::{Options, Tool};
use crate::table;

pub fn repository() -> &'static Path {
    let harness = Path::new(env!("CARGO_MANIFEST_DIR"));
    harness.ancestors().nth(2).expect("in benches/harness")
}

/// Cargo, without the environment's settings for profiles, flags and caches.
pub fn cargo(directory: &Path, target: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    for (name, _) in env::vars_os() {
        if name.to_string_lossy().starts_with("CARGO_PROFILE_") {
            cargo.env_remove(name);
        }
    }
    cargo.env_remove("CARGO_INCREMENTAL");
    cargo.env("CARGO_ENCODED_RUSTFLAGS", "");
    cargo.env("RUSTC_WRAPPER", "");
    cargo.env("CARGO_TARGET_DIR", target).current_dir(directory);
    cargo
}

/// Builds the `manche` command in release, and returns its path.
pub fn command() -> Result<PathBuf> {
    let target = scratch()?.join("target-command");
    run(cargo(repository(), &target).args(["build", "--release", "--package", "manche-cli"]))?;
    Ok(target.join("release/manche"))
}

/// The directory of real grammars, for a comparison of Manche with Bison. If that cannot be made,
/// prints why under the title.
pub fn corpus(title: &str, options: &Options) -> Result<Option<PathBuf>> {
    let Some(corpus) = env::var_os("MANCHE_CORPUS") else {
        table::skipped(title, "MANCHE_CORPUS is not set");
        return Ok(None);
    };
    if !options.includes(Tool::Manche) && !options.includes(Tool::Bison) {
        table::skipped(title, "Manche and Bison are left out");
        return Ok(None);
    }
    let grammars = path::absolute(corpus)?.join("grammars");
    ensure!(grammars.is_dir(), "MANCHE_CORPUS has no `grammars` directory");
    Ok(Some(grammars))
}
