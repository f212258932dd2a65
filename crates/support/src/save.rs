//! Saves a file whole or not at all, and loses nothing that it was not told to replace.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

/// Fails if nothing could be saved as `path`, so that a long job can fail before it starts.
pub fn check_place(path: &Path) -> Result<()> {
    ensure!(!path.is_dir(), "it is a folder");
    ensure!(folder(path).is_dir(), "its folder does not exist");
    Ok(())
}

/// Saves `contents` as `path`, in place of whatever is there.
pub fn replacing(path: &Path, contents: &[u8]) -> Result<()> {
    check_place(path)?;
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
        // A device or a pipe, such as /dev/null, has nothing to lose.
        return Ok(fs::write(path, contents)?);
    }
    // A link is followed, not replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    stage(&path, contents)?.persist(&path)?;
    Ok(())
}

/// Saves `contents` as `path` or, if that holds anything, as the first free `name-2.ext`,
/// `name-3.ext` and so on. Returns the name that it took.
pub fn beside(path: &Path, contents: &[u8]) -> Result<PathBuf> {
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() || metadata.len() == 0) {
        return replacing(path, contents).map(|()| path.into());
    }
    let (mut file, mut name, mut number) = (stage(path, contents)?, path.to_path_buf(), 1);
    loop {
        match file.persist_noclobber(&name) {
            Ok(_) => return Ok(name),
            Err(refused) if refused.error.kind() == ErrorKind::AlreadyExists => file = refused.file,
            Err(refused) => return Err(refused.error.into()),
        }
        number += 1;
        let mut numbered = path.file_stem().unwrap_or_default().to_owned();
        numbered.push(format!("-{number}"));
        numbered.extend(path.extension().into_iter().flat_map(|ending| [".".as_ref(), ending]));
        name = path.with_file_name(numbered);
    }
}

/// A temporary file with `contents`, from which `path` is one rename away.
fn stage(path: &Path, contents: &[u8]) -> io::Result<tempfile::NamedTempFile> {
    // Unlike the default, `create_new` gives the permissions of an ordinary file.
    let mut file = tempfile::Builder::new().make_in(folder(path), |name| File::create_new(name))?;
    file.write_all(contents)?;
    Ok(file)
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
