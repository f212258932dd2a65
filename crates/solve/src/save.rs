//! Which files a picture may replace.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Result, ensure};
use trajectory_support::save;

use crate::picture::SIGNATURE;

/// Replaces `path` only if it is empty or an earlier picture of ours.
pub fn picture(path: &Path, picture: &str) -> Result<()> {
    if path.is_file() {
        let mut start = Vec::new();
        File::open(path)?.take(SIGNATURE.len() as u64).read_to_end(&mut start)?;
        let ours = start.is_empty() || start == SIGNATURE.as_bytes();
        ensure!(ours, "it exists and solve did not draw it; name another file");
    }
    save::replacing(path, picture.as_bytes())
}
