//! Saves a file whole or not at all, and loses nothing that it was not told to replace.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use tempfile::TempPath;

use crate::retry::retry_if_locked;

/// Fails if nothing could be saved as `path`, so that a long job can fail before it starts.
pub fn check_destination(path: &Path) -> Result<()> {
    ensure!(!path.is_dir(), "it is a folder");
    ensure!(parent_folder(path).is_dir(), "its folder does not exist");
    Ok(())
}

/// The same, and also if its folder takes no new file.
pub fn check_writable(path: &Path) -> Result<()> {
    check_destination(path)?;
    Ok(write_temp_file(path, b"").map(drop)?)
}

/// Saves `contents` as `path`, in place of whatever is there.
pub fn overwriting(path: &Path, contents: &[u8]) -> Result<()> {
    check_destination(path)?;
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        // A device or a pipe, such as /dev/null, has nothing to lose.
        return Ok(fs::write(path, contents)?);
    }
    // A link is followed, not replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    let staged = write_temp_file(&path, contents)?;
    Ok(retry_if_locked(|| fs::rename(&staged, &path))?)
}

/// Saves `contents` as `path` or, if that holds anything, as the first free `name-2.ext`,
/// `name-3.ext` and so on. Returns the name that it took.
pub fn without_overwriting(path: &Path, contents: &[u8]) -> Result<PathBuf> {
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() || metadata.len() == 0) {
        return overwriting(path, contents).map(|()| path.into());
    }
    let (mut staged, mut name, mut number) =
        (Some(write_temp_file(path, contents)?), path.to_path_buf(), 1);
    loop {
        match rename_if_free(&mut staged, &name) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            result => return Ok(result.map(|()| name)?),
        }
        number += 1;
        let mut numbered = path.file_stem().unwrap_or_default().to_owned();
        numbered.push(format!("-{number}"));
        numbered
            .extend(path.extension().into_iter().flat_map(|extension| [".".as_ref(), extension]));
        name = path.with_file_name(numbered);
    }
}

/// Renames the `staged` file, unless `path` is taken. After a failure it is still staged.
pub fn rename_if_free(staged: &mut Option<TempPath>, path: &Path) -> io::Result<()> {
    retry_if_locked(|| {
        let file = staged.take().ok_or(ErrorKind::NotFound)?;
        file.persist_noclobber(path).map_err(|failure| {
            *staged = Some(failure.path);
            failure.error
        })
    })
}

/// A temporary file with `contents`, from which `path` is one rename away.
fn write_temp_file(path: &Path, contents: &[u8]) -> io::Result<TempPath> {
    // Unlike the default, `create_new` gives the permissions of an ordinary file.
    let mut file =
        tempfile::Builder::new().make_in(parent_folder(path), |name| File::create_new(name))?;
    file.write_all(contents)?;
    Ok(file.into_temp_path())
}

fn parent_folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
