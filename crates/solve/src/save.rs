//! Which files a picture may be saved as.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Result, ensure};
use trajectory_support::save;

use crate::picture::SIGNATURE;

/// Fails if `path` promises another format, since no viewer would then open it.
pub fn check_extension(path: &Path) -> Result<()> {
    const OTHER_FORMATS: [&str; 12] =
        ["png", "jpg", "jpeg", "gif", "bmp", "webp", "avif", "tif", "tiff", "pdf", "eps", "svgz"];
    let extension = path.extension().unwrap_or_default();
    ensure!(
        !OTHER_FORMATS.iter().any(|other| extension.eq_ignore_ascii_case(other)),
        "--svg draws only SVG, so {path:?} would not open; name it {:?}",
        path.with_extension("svg")
    );
    Ok(())
}

/// Replaces `path` only if it is empty or an earlier picture of ours.
pub fn picture(path: &Path, picture: &str) -> Result<()> {
    if path.is_file() {
        let mut start = Vec::new();
        File::open(path)?.take(SIGNATURE.len() as u64).read_to_end(&mut start)?;
        let may_replace = start.is_empty() || start == SIGNATURE.as_bytes();
        ensure!(may_replace, "it exists and solve did not draw it; name another file");
    }
    save::overwriting(path, picture.as_bytes())
}
