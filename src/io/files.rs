//! Reads files within the size limit, and writes them whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::{InputError, decode};
use crate::model::limits;

/// `-` is standard input.
pub fn read_text(path: &Path) -> Result<String, InputError> {
    let read = || -> io::Result<Vec<u8>> {
        if path == Path::new("-") {
            return read_capped(io::stdin().lock(), 0);
        }
        if path.is_dir() {
            path.read_dir()?;
            return Err(io::Error::other(
                "it is a folder: either it holds no file of the kind needed, or this takes one file",
            ));
        }
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        read_capped(file, size)
    };
    decode::decode(read().map_err(|error| InputError::new(format!("cannot be read: {error}")))?)
}

fn read_capped(source: impl Read, known_size: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if known_size <= limits::FILE_BYTES {
        bytes.reserve(known_size as usize + 1);
        source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)?;
    }
    if known_size.max(bytes.len() as u64) > limits::FILE_BYTES {
        return Err(io::Error::other("it passes the limit of 1 GiB"));
    }
    Ok(bytes)
}

/// The folder that holds `path`.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A file in `folder` that vanishes unless it is persisted under its final name.
pub fn draft_in(folder: &Path) -> io::Result<NamedTempFile> {
    fs::create_dir_all(folder)?;
    let mut builder = tempfile::Builder::new();
    // The default would be private to the user; this leaves it to the umask, as for any new file.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder.prefix(".packproof-").tempfile_in(folder)
}

/// Better to fail at the start than after an hour's search.
pub fn require_writable(folder: &Path) -> Result<(), String> {
    draft_in(folder)
        .map(drop)
        .map_err(|error| format!("{}: cannot be written: {error}", folder.display()))
}

/// A reader of `path` sees the old content or the new, never a part.
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), InputError> {
    let write_to = |file: &File| {
        let mut buffered = BufWriter::new(file);
        write(&mut buffered)?;
        buffered.flush()
    };
    let attempt = || {
        // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
        if fs::metadata(path).is_ok_and(|target| !target.is_file()) {
            return write_to(&File::create(path)?);
        }
        let draft = draft_in(folder_of(path))?;
        write_to(draft.as_file())?;
        draft.persist(path).map(drop).map_err(|failure| failure.error)
    };
    attempt().map_err(|error| InputError::new(format!("cannot be written: {error}")).in_file(path))
}
