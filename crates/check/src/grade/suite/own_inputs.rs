//! Finds the user's own inputs, when the tests are not a pack.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use trajectory_gen::contest::ANSWER_EXTENSIONS;
use trajectory_gen::pack::manifest;
use trajectory_support::shell::quote;

use super::test_file::read_leniently;
use crate::grade::path_helpers::{extension, file_name, is_archive};
use crate::solution::is_source;
use crate::text;

/// Returns `tests` itself if it is a file, and otherwise the inputs in that folder.
pub fn find(tests: &Path) -> Result<Vec<PathBuf>> {
    if tests.as_os_str() == "-" {
        return Ok(vec![tests.into()]);
    }
    match fs::metadata(tests) {
        Err(error) if error.kind() == ErrorKind::NotFound => bail!(
            "no tests in {tests:?}: there is no such file or folder. To make a pack there, run: \
             gen pack {}",
            quote(tests)
        ),
        Err(error) => Err(error).with_context(|| format!("cannot read the tests in {tests:?}")),
        Ok(found) if found.is_dir() => find_in_folder(tests),
        Ok(_) => {
            ensure!(
                !is_source(tests),
                "{tests:?} is a source file, but the tests must come first: check grade TESTS SOURCE"
            );
            ensure!(!is_archive(tests), "{tests:?} is an archive; unpack it first");
            Ok(vec![tests.into()])
        }
    }
}

/// Returns the inputs in `folder`. Sources and answer files are skipped. A file that ends in `.in`
/// always counts as an input, and any other file counts if it can be parsed as one.
fn find_in_folder(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut inputs = Vec::new();
    let mut skipped = Vec::new();
    for path in files_in(folder)? {
        if is_source(&path) || ANSWER_EXTENSIONS.contains(&&*extension(&path)) {
            continue;
        }
        match (extension(&path) != "in").then(|| read_leniently(&path)) {
            Some(Err(error)) => skipped.push((path, error)),
            _ => inputs.push(path),
        }
    }
    ensure!(
        !inputs.is_empty(),
        "no tests in {folder:?}: the folder has no input files and no {}. To make a pack, run: \
         gen pack NEW_FOLDER",
        manifest::FILE
    );
    match &skipped[..] {
        [] => {}
        [(_, error)] => text::warn(format_args!("skipping {error:#}")),
        _ => {
            let paths: Vec<_> = skipped.iter().map(|(path, _)| path).collect();
            text::warn(format_args!(
                "skipping files that are not inputs: {}",
                text::list_paths(&paths)
            ));
        }
    }
    Ok(inputs)
}

/// Returns the files in `folder` that are not hidden, sorted so that 2 comes before 10.
pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("{folder:?}"))? {
        let entry = entry?;
        if entry.path().is_file() && !entry.file_name().as_encoded_bytes().starts_with(b".") {
            files.push(entry.path());
        }
    }
    files.sort_by_cached_key(|path| text::sort_key(&file_name(path)));
    Ok(files)
}
