//! Which files of a folder with no manifest are inputs.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use trajectory_gen::pack::manifest;
use trajectory_support::program::print_to_stderr;

use super::test::read_leniently;
use crate::solution::is_source;
use crate::text;

const ANSWERS: [&str; 5] = ["ans", "a", "out", "ok", "sol"];

/// `tests` itself, or the inputs in it. A file that ends in `.in` must be one. Any other is one if
/// it reads as one.
pub fn find(tests: &Path) -> Result<Vec<PathBuf>> {
    if !tests.is_dir() {
        ensure!(
            !is_source(tests),
            "{tests:?} is a source file; the tests come first: check grade TESTS SOURCE"
        );
        ensure!(extension(tests) != "zip", "{tests:?} is an archive; unpack it first");
        return Ok(vec![tests.into()]);
    }
    let (mut inputs, mut skipped) = (Vec::new(), Vec::new());
    for path in files_in(tests)? {
        if is_source(&path) || ANSWERS.contains(&&*extension(&path)) {
            continue;
        }
        match (extension(&path) != "in").then(|| read_leniently(&path)) {
            Some(Err(error)) => skipped.push((path, error)),
            _ => inputs.push(path),
        }
    }
    if inputs.is_empty() {
        let path = tests.join(manifest::FILE);
        bail!(
            "{tests:?} holds no input, and is no pack: {path:?}: No such file. To make a pack: gen pack DIR"
        );
    }
    match &skipped[..] {
        [] => {}
        [(_, error)] => print_to_stderr(format_args!("check: warning: skipping {error:#}")),
        _ => {
            let paths: Vec<_> = skipped.iter().map(|(path, _)| path).collect();
            print_to_stderr(format_args!(
                "check: warning: skipping what is no input: {}",
                text::some_of(&paths)
            ));
        }
    }
    Ok(inputs)
}

/// The files in `folder` that are not hidden, with 2 before 10.
pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("{folder:?}"))? {
        let entry = entry?;
        if entry.path().is_file() && !entry.file_name().as_encoded_bytes().starts_with(b".") {
            files.push(entry.path());
        }
    }
    files.sort_by_cached_key(|path| {
        let runs = path
            .as_os_str()
            .as_encoded_bytes()
            .chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
        runs.map(|run| (run.len(), run.to_vec())).collect::<Vec<_>>()
    });
    Ok(files)
}

pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
