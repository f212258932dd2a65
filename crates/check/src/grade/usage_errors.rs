//! Recognises common mistakes in the arguments of `check grade`, and says what to type instead.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use trajectory_gen::pack::manifest;
use trajectory_support::shell::quote;
use walkdir::WalkDir;

use super::path_helpers::{extension, is_archive};
use super::report::ReportFile;
use crate::solution::is_source;
use crate::text::quote_path;

pub fn reject_common_mistakes(tests: &Path, sources: &[PathBuf]) -> Result<()> {
    if let Some(index) = find_misplaced_tests(tests, sources) {
        let mut words: Vec<_> = sources.iter().map(quote).collect();
        let real_tests = words.remove(index);
        words.insert(0, quote(tests));
        bail!("the tests must come first. Try: check grade {real_tests} {}", words.join(" "));
    }
    for path in sources {
        let is_report = ReportFile::has_known_extension(path) && !path.is_dir();
        ensure!(
            !is_report,
            "{0} is not a source file. To save the results there, write --out {0}",
            quote(path)
        );
    }
    if let [only] = sources {
        ensure!(
            !is_archive(only),
            "{} is an archive; unpack it, and grade the folder",
            quote_path(only)
        );
    }
    Ok(())
}

/// If the arguments seem to be in the wrong order, returns the index in `sources` of the path that
/// is really the tests. Both arguments are examined, because a pack may contain sources and a class
/// may contain inputs.
fn find_misplaced_tests(tests: &Path, sources: &[PathBuf]) -> Option<usize> {
    let is_pack = |path: &Path| path.join(manifest::FILE).exists();
    let contains = |path: &Path, is_wanted: fn(&Path) -> bool| {
        WalkDir::new(path).into_iter().flatten().any(|entry| is_wanted(entry.path()))
    };
    if is_pack(tests) || !contains(tests, |path| is_source(path) || is_archive(path)) {
        return None;
    }
    let has_only_inputs =
        |path| !contains(path, is_source) && contains(path, |file| extension(file) == "in");
    sources.iter().position(|path| is_pack(path) || has_only_inputs(path))
}
