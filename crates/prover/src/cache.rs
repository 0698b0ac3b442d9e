//! Compiled library modules, shared between runs.
//!
//! An entry is one file that starts with the hash of the rest, put in place by a rename. So a
//! reader sees a whole entry or none, and a damaged one counts as missing. A cache that cannot
//! be read or written only costs time.

use std::fs::{self, File, TryLockError};
use std::io::Write;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

/// A hash of a sequence of texts.
pub(crate) fn key<'a>(parts: impl IntoIterator<Item = &'a str>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update((part.len() as u64).to_le_bytes());
        hasher.update(part);
    }
    format!("{:x}", hasher.finalize())
}

pub(crate) struct Entry(PathBuf);

/// The right to compile an entry. The system releases it even if this process is killed.
pub(crate) struct Lock {
    _file: Option<File>,
}

impl Entry {
    pub(crate) fn new(folder: &Path, key: &str) -> Self {
        Self(folder.join(key))
    }

    /// `None` while another run is compiling this entry.
    pub(crate) fn try_lock(&self) -> Option<Lock> {
        let folder = self.0.parent()?;
        let file = fs::create_dir_all(folder)
            .and_then(|()| File::create(self.0.with_extension("lock")))
            .ok();
        match file.as_ref().map(File::try_lock) {
            Some(Err(TryLockError::WouldBlock)) => None,
            _ => Some(Lock { _file: file }),
        }
    }

    pub(crate) fn exists(&self) -> bool {
        self.0.exists()
    }

    pub(crate) fn read(&self) -> Option<Vec<Vec<u8>>> {
        let bytes = fs::read(&self.0).ok()?;
        let (hash, mut rest) = bytes.split_first_chunk::<32>()?;
        (Sha256::digest(rest)[..] == hash[..]).then_some(())?;
        let mut parts = Vec::new();
        while let Some((length, after)) = rest.split_first_chunk() {
            let part;
            (part, rest) =
                after.split_at_checked(usize::try_from(u64::from_le_bytes(*length)).ok()?)?;
            parts.push(part.to_vec());
        }
        Some(parts)
    }

    pub(crate) fn write(&self, parts: &[Vec<u8>]) -> Option<()> {
        let mut body = Vec::new();
        for part in parts {
            body.extend((part.len() as u64).to_le_bytes());
            body.extend(part);
        }
        let folder = self.0.parent()?;
        fs::create_dir_all(folder).ok()?;
        let mut file = tempfile::NamedTempFile::new_in(folder).ok()?;
        file.write_all(&Sha256::digest(&body))
            .and_then(|()| file.write_all(&body))
            .ok()?;
        file.persist(&self.0).ok().map(drop)
    }

    pub(crate) fn remove(&self) {
        // It may never have been written.
        let _ = fs::remove_file(&self.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_damaged_entry_counts_as_missing() {
        let folder = tempfile::tempdir().unwrap();
        let entry = Entry::new(folder.path(), "k");
        let parts = vec![b"compiled".to_vec(), Vec::new()];
        entry.write(&parts).unwrap();
        assert_eq!(entry.read(), Some(parts));
        let whole = fs::read(&entry.0).unwrap();
        for length in 0..whole.len() {
            fs::write(&entry.0, &whole[..length]).unwrap();
            assert_eq!(entry.read(), None);
        }
    }

    #[test]
    fn one_run_holds_the_lock() {
        let folder = tempfile::tempdir().unwrap();
        let entry = Entry::new(folder.path(), "k");
        let lock = entry.try_lock().unwrap();
        assert!(entry.try_lock().is_none());
        drop(lock);
        assert!(entry.try_lock().is_some());
    }

    #[test]
    fn keys_keep_their_parts_apart() {
        assert_ne!(key(["ab", "c"]), key(["a", "bc"]));
    }
}
