//! What each format must define.

use anyhow::Result;

use crate::pack::choose::ChosenTest;
use crate::pack::package_writer::PackageWriter;

/// How one format arranges a pack's files.
pub struct Layout {
    /// Returns the paths of a test's input and answer, given the test's index from 0.
    pub paths: fn(usize, &ChosenTest) -> [String; 2],
    /// Writes the files that the judge needs besides the tests, and returns what the user must do
    /// next.
    pub write: fn(&PackageWriter) -> Result<String>,
    /// Whether a zip has the files at its root, and not inside a folder.
    pub zip_is_flat: bool,
}

/// Returns `stem` with the extensions `.in` and `.ans`.
pub fn in_and_ans(stem: &str) -> [String; 2] {
    [format!("{stem}.in"), format!("{stem}.ans")]
}
