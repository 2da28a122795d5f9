//! Replaces the contents of a file all at once, so that a failure leaves it as it was.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

/// Makes `new` the contents of `path`, which must still hold `old`. A symbolic link is followed.
pub(crate) fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path)?;
    let metadata = fs::metadata(&path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    } else if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    OpenOptions::new().append(true).open(&path)?;
    let temporary = path.with_file_name(format!(".manche-{}.tmp", std::process::id()));
    let mut file = OpenOptions::new().write(true).create_new(true).open(&temporary)?;
    let written = (|| {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only a privileged user can give a file away, and only such a one would need to.
            let _ = fchown(&file, Some(metadata.uid()), Some(metadata.gid()));
        }
        file.set_permissions(metadata.permissions())?;
        file.write_all(new)?;
        file.sync_all()?;
        drop(file);
        if fs::read(&path)? != old {
            return Err(io::Error::other("it was changed in the meantime"));
        }
        fs::rename(&temporary, &path)
    })();
    written.inspect_err(|_| _ = fs::remove_file(&temporary))
}
