//! Saves files atomically: a file is written under a temporary name and then renamed.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use tempfile::TempPath;

use crate::retry::retry_if_locked;

/// Fails if `path` is a folder or is in a folder that does not exist. Call it before a long job, so
/// that the job does not fail at its end.
pub fn check_destination(path: &Path) -> Result<()> {
    ensure!(!path.is_dir(), "it is a folder; give the name of a file");
    ensure!(parent_folder(path).is_dir(), "its folder does not exist; create the folder first");
    Ok(())
}

/// Fails if [`check_destination`] does, or if no file can be created in the folder of `path`.
pub fn check_writable(path: &Path) -> Result<()> {
    check_destination(path)?;
    Ok(write_temp_file(path, b"").map(drop)?)
}

/// Saves `contents` as `path`, and replaces any existing file. That file's permissions are kept.
pub fn overwriting(path: &Path, contents: &[u8]) -> Result<()> {
    check_destination(path)?;
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        // A device or a pipe, such as /dev/null, must be written directly and not replaced.
        return Ok(fs::write(path, contents)?);
    }
    // If `path` is a symbolic link, replace its target and keep the link.
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    let staged = write_temp_file(&path, contents)?;
    Ok(retry_if_locked(|| fs::rename(&staged, &path))?)
}

/// Saves `contents` as `path`. If a file that is not empty already has that name, uses the first
/// free name among `name-2.ext`, `name-3.ext` and so on. Returns the path that was used.
pub fn without_overwriting(path: &Path, contents: &[u8]) -> Result<PathBuf> {
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() || metadata.len() == 0) {
        return overwriting(path, contents).map(|()| path.into());
    }
    let mut staged = Some(write_temp_file(path, contents)?);
    let mut name = path.to_path_buf();
    let mut number = 1;
    loop {
        match rename_if_free(&mut staged, &name) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            result => return Ok(result.map(|()| name)?),
        }
        number += 1;
        let mut numbered = path.file_stem().unwrap_or_default().to_owned();
        numbered.push(format!("-{number}"));
        if let Some(extension) = path.extension() {
            numbered.push(".");
            numbered.push(extension);
        }
        name = path.with_file_name(numbered);
    }
}

/// Renames the temporary file `staged` to `path`, unless `path` exists. After a failure the file is
/// still in `staged`, so the caller can try another name.
pub fn rename_if_free(staged: &mut Option<TempPath>, path: &Path) -> io::Result<()> {
    retry_if_locked(|| {
        let file = staged.take().ok_or(ErrorKind::NotFound)?;
        file.persist_noclobber(path).map_err(|failure| {
            *staged = Some(failure.path);
            failure.error
        })
    })
}

/// Writes `contents` to a temporary file in the folder of `path`, so that it can be renamed to
/// `path`.
fn write_temp_file(path: &Path, contents: &[u8]) -> io::Result<TempPath> {
    // tempfile's default makes a file private. `create_new` gives it ordinary permissions.
    let mut file =
        tempfile::Builder::new().make_in(parent_folder(path), |name| File::create_new(name))?;
    // The permissions are copied before the contents are written, because the contents may be
    // private. Some file systems cannot store permissions, so a failure is ignored.
    if let Ok(existing) = fs::metadata(path)
        && existing.is_file()
    {
        let _ = file.as_file().set_permissions(existing.permissions());
    }
    file.write_all(contents)?;
    Ok(file.into_temp_path())
}

fn parent_folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
