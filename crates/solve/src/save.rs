//! Saves a picture without losing anything.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::Path;

use anyhow::{Result, ensure};

use crate::picture::SIGNATURE;

/// Replaces `path` in one step, and only if it is empty or an earlier picture of ours.
pub fn picture(path: &Path, picture: &str) -> Result<()> {
    let mut path = std::path::absolute(path)?;
    if let Ok(metadata) = fs::metadata(&path) {
        if !metadata.is_file() {
            // A device or a pipe has nothing to lose, and a folder gives the right error.
            return Ok(fs::write(path, picture)?);
        }
        let mut start = Vec::new();
        File::open(&path)?.take(SIGNATURE.len() as u64).read_to_end(&mut start)?;
        let ours = start.is_empty() || start == SIGNATURE.as_bytes();
        ensure!(ours, "it exists and solve did not draw it; name another file");
        path = path.canonicalize()?;
    }
    let folder = path.parent().unwrap_or(&path);
    ensure!(folder.is_dir(), "its folder does not exist");
    // Unlike the default, `create_new` gives the permissions of an ordinary file.
    let mut file = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    file.write_all(picture.as_bytes())?;
    file.persist(path)?;
    Ok(())
}
