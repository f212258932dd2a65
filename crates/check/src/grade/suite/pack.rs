//! Lists the tests of a pack. With `--as-is`, tests may have been added, changed or deleted by
//! hand.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use trajectory_core::InputLimits;
use trajectory_gen::contest::Subtask;
use trajectory_gen::pack::manifest::{Manifest, ManifestEntry};

use super::group::TestGroup;
use super::own_inputs::files_in;
use super::test_file::{TestFile, TestInfoFromManifest, read_leniently};
use crate::grade::path_helpers::extension;
use crate::text;

/// Returns a group for each subtask of the pack in `folder`. If `only` is set, returns just that
/// subtask's group.
pub fn list_subtasks(
    folder: &Path,
    manifest: &Manifest,
    only: Option<usize>,
    as_is: bool,
) -> Result<Vec<TestGroup>> {
    let subtasks = manifest.rules().subtasks;
    let last = subtasks.len() - 1;
    if let Some(number) = only {
        ensure!(number <= last, "it has no subtask {number}; the subtasks are 0 to {last}");
    }
    let empty_group = |subtask: &Subtask| {
        let label = if subtask.number == 0 { "samples".into() } else { subtask.number.to_string() };
        TestGroup { label, subtask: Some(subtask.clone()), tests: Vec::new() }
    };
    let mut groups: Vec<TestGroup> = subtasks.iter().map(empty_group).collect();
    for entry in &manifest.tests {
        let path = folder.join(&entry.input);
        if as_is && !path.exists() {
            text::warn(format_args!("skipping {path:?}, which has been deleted"));
            continue;
        }
        let mut test = TestFile::new(entry.input.clone(), path, subtasks[entry.subtask].limits);
        test.name = entry.name.clone();
        test.manifest_info = (!as_is).then(|| manifest_info(folder, entry)).transpose()?;
        groups[entry.subtask].tests.push(test);
    }
    for path in unlisted_inputs(folder, manifest) {
        if !as_is {
            text::warn(format_args!("{path:?} is not in the manifest. To run it too, add --as-is"));
            continue;
        }
        let (problem, _) = read_leniently(&path)?;
        let subtask = subtasks.first_fitting(InputLimits::of(&problem)).unwrap_or(&subtasks[last]);
        let shown_path = path.strip_prefix(folder)?.display().to_string();
        groups[subtask.number].tests.push(TestFile::new(shown_path, path, subtask.limits));
    }
    let mut chosen = Vec::new();
    for (number, group) in groups.into_iter().enumerate() {
        if only.is_none_or(|only| only == number) {
            ensure!(
                !group.tests.is_empty(),
                "subtask {number} has no tests left. Restore one, or choose another subtask with --subtask"
            );
            chosen.push(group);
        }
    }
    Ok(chosen)
}

fn manifest_info(folder: &Path, entry: &ManifestEntry) -> Result<TestInfoFromManifest> {
    let answer = folder.join(&entry.answer);
    for path in [&folder.join(&entry.input), &answer] {
        let found = fs::metadata(path).with_context(|| format!("{path:?}"));
        found.context("a file is missing (if it was deleted on purpose, pass --as-is)")?;
    }
    Ok(TestInfoFromManifest {
        command: Some(entry.command.clone()).filter(|command| !command.is_empty()),
        input_sha256: entry.input_sha256.clone(),
        answer,
        answer_sha256: entry.answer_sha256.clone(),
    })
}

/// Returns the files that the manifest does not list, but that are in the same folder as a listed
/// input and have its extension or `.in`. A file with a listed input's name is left out, because a
/// Kattis package repeats a test in each group that needs it.
fn unlisted_inputs(folder: &Path, manifest: &Manifest) -> Vec<PathBuf> {
    let listed: HashSet<_> = manifest.tests.iter().map(|test| folder.join(&test.input)).collect();
    let places: BTreeSet<_> =
        listed.iter().filter_map(|path| Some((path.parent()?, extension(path)))).collect();
    let similar = places.into_iter().flat_map(|(parent, listed_extension)| {
        let files = files_in(parent).unwrap_or_default().into_iter();
        files.filter(move |path| [&*listed_extension, "in"].contains(&&*extension(path)))
    });
    let listed_names: HashSet<_> = listed.iter().map(|path| path.file_name()).collect();
    similar.filter(|path| !listed_names.contains(&path.file_name())).collect()
}
