//! Writing a file so that a failure or a kill never damages the one it replaces.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

/// As many links as Linux follows in one path.
const MOST_LINKS: usize = 40;

/// Writes `path` through a temporary file beside it, which takes its place only if `write` succeeds.
///
/// A pipe, a device or an open descriptor such as `/dev/stdout` is added to, never replaced.
pub fn save<T, E: From<io::Error>>(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<T, E>,
) -> Result<T, E> {
    let named = |error: io::Error| unwritable(path, &error);
    let fill = |stream: &mut dyn Write| -> Result<T, E> {
        let mut out = BufWriter::new(Named { stream, path });
        let result = write(&mut out)?;
        out.flush()?;
        Ok(result)
    };
    let target = match Destination::of(path) {
        // Opened anew, these would keep a position of their own, and later prints would overwrite.
        Destination::Descriptor(1) => return fill(&mut io::stdout()),
        Destination::Descriptor(2) => return fill(&mut io::stderr()),
        Destination::File(target) => target,
        _ => return fill(&mut File::options().append(true).open(path).map_err(named)?),
    };
    let (draft, _listed) = start_draft(folder_of(&target)).map_err(named)?;
    let result = fill(&mut draft.as_file())?;
    if let Ok(metadata) = fs::metadata(&target) {
        draft.as_file().set_permissions(metadata.permissions()).map_err(named)?;
    }
    draft.as_file().sync_all().map_err(named)?;
    draft.persist(&target).map_err(|failure| named(failure.error))?;
    Ok(result)
}

fn unwritable(path: &Path, error: &io::Error) -> io::Error {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
        kind => kind.to_string(),
    };
    io::Error::new(error.kind(), format!("cannot write {}: {cause}", path.display()))
}

/// A stream whose errors say where it leads.
pub struct Named<'a, Stream> {
    /// What is written to.
    pub stream: Stream,
    /// What messages call it.
    pub path: &'a Path,
}

impl<Stream: Write> Write for Named<'_, Stream> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes).map_err(|error| unwritable(self.path, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush().map_err(|error| unwritable(self.path, &error))
    }
}

/// What [`save`] does with a path.
#[derive(Debug, PartialEq, Eq)]
pub enum Destination {
    /// It makes or replaces this file, whose path has no link left in it.
    File(PathBuf),
    /// It adds to a descriptor that this process was given.
    Descriptor(u32),
    /// It adds to a pipe or a device.
    Stream,
}

impl Destination {
    /// Follows links one at a time, since the last may name a descriptor or a file yet to be made.
    pub fn of(path: &Path) -> Destination {
        let (mut path, descriptors) = (path.to_owned(), fs::canonicalize("/dev/fd").ok());
        for _ in 0..MOST_LINKS {
            let Ok(folder) = fs::canonicalize(folder_of(&path)) else { break };
            let name = path.file_name().unwrap_or_default();
            if descriptors.as_ref() == Some(&folder) {
                let number = name.to_str().and_then(|name| name.parse().ok());
                return number.map_or(Destination::Stream, Destination::Descriptor);
            }
            if folder.starts_with("/proc") {
                // Another process's descriptor, whose link may name no path at all.
                return Destination::Stream;
            }
            match fs::read_link(&path) {
                Ok(next) => path = folder.join(next),
                Err(_) if path.exists() && !path.is_file() => return Destination::Stream,
                Err(_) => return Destination::File(folder.join(name)),
            }
        }
        Destination::File(path)
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The temporary files that exist now.
fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps a path among the [`drafts`] while it lives.
struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        drafts().retain(|path| *path != self.0);
    }
}

fn start_draft(folder: &Path) -> io::Result<(NamedTempFile, Listed)> {
    let mut drafts = drafts();
    let draft = tempfile::Builder::new()
        .prefix(".gridpark-")
        .make_in(folder, |name| File::create_new(name))?;
    let listed = Listed(drafts.push_mut(draft.path().to_owned()).clone());
    Ok((draft, listed))
}

/// Removes every half-written file, for a process about to exit. No [`save`] returns after this.
pub fn abandon_drafts() {
    let drafts = drafts();
    drafts.iter().for_each(|path| _ = fs::remove_file(path));
    std::mem::forget(drafts);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_keeps_the_old_file_and_leaves_nothing_behind() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("kept.txt");
        save(&path, |out| out.write_all(b"good")).unwrap();
        let failed: io::Result<()> = save(&path, |out| {
            out.write_all(b"half")?;
            Err(io::Error::other("stopped"))
        });
        assert!(failed.is_err());
        assert_eq!(fs::read(&path).unwrap(), b"good");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
