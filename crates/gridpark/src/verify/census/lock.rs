//! One writer at a time for a census file.

use std::fs::{File, TryLockError};
use std::path::{Path, PathBuf};

use crate::InputError;

/// A lock on `FILE.lock`, since each save replaces the census file itself. The system releases it
/// however the process ends, so a lock file that a kill leaves behind holds nobody up.
pub(super) struct Lock {
    path: PathBuf,
    held: File,
}

impl Lock {
    /// `None` where the folder or its file system allows no lock. Saving reports what is wrong there.
    pub fn on(file: &Path) -> Result<Option<Lock>, InputError> {
        let path = file.with_added_extension("lock");
        loop {
            let Ok(held) = File::options().create(true).append(true).open(&path) else {
                return Ok(None);
            };
            match held.try_lock() {
                Err(TryLockError::WouldBlock) => {
                    return Err(InputError::new(
                        "another census is using this file; wait for it, or give each its own file",
                    ));
                }
                Ok(()) if was_removed(&held) => {}
                _ => return Ok(Some(Lock { path, held })),
            }
        }
    }
}

/// The last holder may remove the file between our opening and locking it.
#[cfg(unix)]
fn was_removed(file: &File) -> bool {
    use std::os::unix::fs::MetadataExt;
    file.metadata().is_ok_and(|metadata| metadata.nlink() == 0)
}

#[cfg(not(unix))]
fn was_removed(_: &File) -> bool {
    false
}

impl Drop for Lock {
    fn drop(&mut self) {
        // A file of that name with something in it is the user's.
        if self.held.metadata().is_ok_and(|metadata| metadata.len() == 0) {
            _ = std::fs::remove_file(&self.path);
        }
    }
}
