//! Seeded inputs. Each generator works out the right answer as it writes, with no parser's help.

pub mod arithmetic;
pub mod formulas;
pub mod java;
pub mod json;
pub mod lua;
pub mod python;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

/// The size of an input, in bytes.
pub const SIZE: usize = 5_000_000;

pub fn seeded() -> fastrand::Rng {
    fastrand::Rng::with_seed(1965)
}

pub fn pick<T: Copy>(random: &mut fastrand::Rng, choices: &[T]) -> T {
    // `usize` would draw differently on a 32-bit machine.
    choices[random.u32(..choices.len() as u32) as usize]
}

/// Adds the text of each file under `directory` that has this extension and is UTF-8.
fn read_all(directory: &Path, extension: &str, sources: &mut Vec<String>) -> Result<()> {
    for entry in fs::read_dir(directory)? {
        let path = entry?.path();
        if path.is_dir() && !path.ends_with("site-packages") {
            read_all(&path, extension, sources)?;
        } else if path.extension().is_some_and(|it| it == extension) {
            let bytes =
                fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
            sources.extend(String::from_utf8(bytes));
        }
    }
    Ok(())
}
