//! Real Java: the files of Debian's `openjdk-17-source`.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::read_all;
use crate::measure::{run, scratch};

const ARCHIVE: &str = "/usr/lib/jvm/openjdk-17/lib/src.zip";

/// The files. Empty unless the package is installed.
pub fn files() -> Result<Vec<String>> {
    let (folder, mut sources) = (scratch()?.join("java"), Vec::new());
    if Path::new(ARCHIVE).is_file() {
        run(Command::new("unzip").args(["-qn", ARCHIVE, "-d"]).arg(&folder))?;
        read_all(&folder, "java", &mut sources)?;
    }
    sources.sort();
    Ok(sources)
}
