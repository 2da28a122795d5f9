//! Real Python: the library of the CPython that `MANCHE_PYTHON` names, read in place.

use std::env;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::read_all;
use crate::measure::run;

/// The files, but for installed packages. Empty unless the variable is set.
pub fn files() -> Result<Vec<String>> {
    let mut sources = Vec::new();
    if let Some(python) = env::var_os("MANCHE_PYTHON") {
        let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
        let (folder, _) = run(Command::new(python).args(["-c", script]))?;
        read_all(Path::new(folder.trim()), "py", &mut sources)?;
    }
    sources.sort();
    Ok(sources)
}
