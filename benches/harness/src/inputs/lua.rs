//! Real Lua: the files of Debian's `lua-penlight` and `luarocks`, read in place.

use std::path::Path;

use anyhow::Result;

use super::read_all;

const DIRECTORIES: [&str; 2] = ["/usr/share/lua/5.1/pl", "/usr/share/lua/5.1/luarocks"];

/// The files, repeated up to about `size` bytes. Empty unless both packages are installed.
pub fn files(size: usize) -> Result<Vec<String>> {
    let mut sources = Vec::new();
    for directory in DIRECTORIES.map(Path::new) {
        if !directory.is_dir() {
            return Ok(Vec::new());
        }
        read_all(directory, "lua", &mut sources)?;
    }
    sources.sort();
    let mut total = 0;
    let repeated = sources.iter().cycle().take_while(|source| {
        total += source.len();
        total <= size
    });
    Ok(repeated.cloned().collect())
}
