//! Ownership of a recovery file.

use std::fs::{self, File};
use std::io;
use std::path::PathBuf;

/// The sole right to one recovery file.
pub(super) struct Claim {
    pub(super) path: PathBuf,
    _lock: File,
}

impl Claim {
    pub(super) fn take(path: PathBuf) -> io::Result<Self> {
        let lock = File::create(path.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { path, _lock: lock })
    }

    pub(super) fn delete(self) {
        // A file that stays is only offered once more.
        let _ = fs::remove_file(&self.path);
        let _ = fs::remove_file(self.path.with_extension("lock"));
    }
}
