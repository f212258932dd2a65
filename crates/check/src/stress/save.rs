//! Saves a counterexample without losing an earlier one.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

/// Fails now, rather than after the search, if there is nowhere to save.
pub fn check_folder(path: &Path) -> Result<()> {
    ensure!(path != Path::new("-"), "--out needs a file: standard output carries the report");
    ensure!(!path.is_dir(), "--out needs a file, and {path:?} is a folder");
    ensure!(folder(path).is_dir(), "cannot save {path:?}: its folder does not exist");
    Ok(())
}

/// Saves `text` whole, at `path` or else at the first free `name-2.in`, `name-3.in` and so on.
pub fn save(path: &Path, overwrite: bool, text: &[u8]) -> Result<PathBuf> {
    try_save(path, overwrite, text).with_context(|| format!("cannot save {path:?}"))
}

fn try_save(path: &Path, overwrite: bool, text: &[u8]) -> Result<PathBuf> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device, such as /dev/null.
        fs::write(path, text)?;
        return Ok(path.into());
    }
    let mut file = tempfile::Builder::new().make_in(folder(path), |name| File::create_new(name))?;
    file.write_all(text)?;
    if overwrite || existing.is_some_and(|metadata| metadata.len() == 0) {
        file.persist(path)?;
        return Ok(path.into());
    }
    let (mut name, mut number) = (path.to_path_buf(), 1);
    loop {
        match file.persist_noclobber(&name) {
            Ok(_) => return Ok(name),
            Err(refused) if refused.error.kind() == ErrorKind::AlreadyExists => file = refused.file,
            Err(refused) => return Err(refused.error.into()),
        }
        number += 1;
        let mut numbered = path.file_stem().unwrap_or_default().to_owned();
        numbered.push(format!("-{number}"));
        numbered
            .extend(path.extension().into_iter().flat_map(|extension| [".".as_ref(), extension]));
        name = path.with_file_name(numbered);
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
