//! Commands that were surely meant otherwise. Each gets one message, which says what to type.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use trajectory_gen::pack::manifest;
use trajectory_support::shell::quote;
use walkdir::WalkDir;

use super::submissions::is_archive;
use super::suite::extension;
use crate::solution::is_source;

pub fn check(tests: &Path, sources: &[PathBuf]) -> Result<()> {
    if let Some(at) = misplaced_tests(tests, sources) {
        let others = sources.iter().enumerate().filter(|(index, _)| *index != at);
        let words = [&*sources[at], tests].into_iter().chain(others.map(|(_, path)| &**path));
        bail!(
            "the tests come first: check grade {}",
            words.map(quote).collect::<Vec<_>>().join(" ")
        );
    }
    for path in sources {
        let is_report = ["xlsx", "csv", "json"].contains(&&*extension(path)) && !path.is_dir();
        ensure!(!is_report, "to save the marks, write --out {}", quote(path));
    }
    if let [only] = sources {
        ensure!(!is_archive(only), "{only:?} is an archive; unpack it, and name its folder");
    }
    Ok(())
}

/// Which of the `sources` is really the tests. A pack may hold sources, and a class may hold inputs.
fn misplaced_tests(tests: &Path, sources: &[PathBuf]) -> Option<usize> {
    let is_pack = |path: &Path| path.join(manifest::FILE).exists();
    let holds = |path: &Path, wanted: fn(&Path) -> bool| {
        WalkDir::new(path).into_iter().flatten().any(|entry| wanted(entry.path()))
    };
    if is_pack(tests) || !holds(tests, |path| is_source(path) || is_archive(path)) {
        return None;
    }
    let has_only_inputs =
        |path| !holds(path, is_source) && holds(path, |file| extension(file) == "in");
    sources.iter().position(|path| is_pack(path) || has_only_inputs(path))
}
