//! Helper functions for file names and extensions.

use std::path::Path;

use crate::text;

const ARCHIVE_EXTENSIONS: [&str; 10] =
    ["zip", "rar", "7z", "tar", "gz", "tgz", "bz2", "xz", "zst", "zipx"];

/// Returns the extension in lower case, or an empty string if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Returns the last component of `path`, or an empty string if there is none.
pub fn file_name(path: &Path) -> String {
    text::decode_path(path.file_name().unwrap_or_default())
}

pub fn is_archive(path: &Path) -> bool {
    ARCHIVE_EXTENSIONS.contains(&&*extension(path)) && path.is_file()
}
