//! Saves a picture, unless its name is misleading or it would replace someone else's file.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Result, ensure};
use trajectory_support::save;

use crate::picture::SIGNATURE;

/// Fails if `path` has the extension of another image format, because viewers could not open the
/// file.
pub fn check_extension(path: &Path) -> Result<()> {
    const OTHER_FORMATS: [&str; 12] =
        ["png", "jpg", "jpeg", "gif", "bmp", "webp", "avif", "tif", "tiff", "pdf", "eps", "svgz"];
    let extension = path.extension().unwrap_or_default();
    ensure!(
        !OTHER_FORMATS.iter().any(|other| extension.eq_ignore_ascii_case(other)),
        "--svg draws only SVG, so a viewer could not open {path:?}; name the file {:?}",
        path.with_extension("svg")
    );
    Ok(())
}

/// Saves `picture` as `path`. An existing file is replaced only if it is empty or `solve` drew it.
pub fn picture(path: &Path, picture: &str) -> Result<()> {
    if path.is_file() {
        let mut start = Vec::new();
        File::open(path)?.take(SIGNATURE.len() as u64).read_to_end(&mut start)?;
        let may_replace = start.is_empty() || start == SIGNATURE.as_bytes();
        ensure!(may_replace, "the file exists and solve did not draw it; choose another name");
    }
    save::overwriting(path, picture.as_bytes())
}
