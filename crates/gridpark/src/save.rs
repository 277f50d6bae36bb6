//! Writing a file so that a failure or a kill never damages the one it replaces.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Writes `path` through a temporary file beside it, which takes its place only if `write` succeeds.
///
/// A path that is no regular file, such as a pipe or `/dev/stdout`, is written directly.
pub fn save<T, E: From<io::Error>>(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<T, E>,
) -> Result<T, E> {
    let named = |error: io::Error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
            kind => kind.to_string(),
        };
        io::Error::new(error.kind(), format!("cannot write {}: {cause}", path.display()))
    };
    let fill = |file: &File| -> Result<T, E> {
        let mut out = BufWriter::new(file);
        let result = write(&mut out)?;
        out.flush().map_err(named)?;
        Ok(result)
    };
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fill(&File::create(path).map_err(named)?);
    }
    // Following a link keeps it a link.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    let draft = tempfile::Builder::new()
        .prefix(".gridpark-")
        .make_in(folder.unwrap_or(Path::new(".")), |name| File::create_new(name))
        .map_err(named)?;
    let result = fill(draft.as_file())?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions()).map_err(named)?;
    }
    draft.as_file().sync_all().map_err(named)?;
    draft.persist(&target).map_err(|failure| named(failure.error))?;
    Ok(result)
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
