//! A pack's tests: as its manifest has them, or as someone has left them.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use trajectory_core::limits::SUBTASKS;
use trajectory_gen::pack::manifest::{Entry, Manifest};
use trajectory_support::program::print_to_stderr;

use super::inputs::{extension, files_in};
use super::test::{ManifestInfo, Test, longest, read_leniently};
use super::{TestGroup, TestSuite};

/// The subtasks of the pack in `folder`, or `only` one. No test is read yet.
pub fn open(folder: &Path, only: Option<usize>, as_is: bool) -> Result<TestSuite> {
    let manifest = if as_is { Manifest::open_edited(folder) } else { Manifest::open(folder) }?;
    let mut groups = SUBTASKS.map(|subtask| {
        let label = if subtask.number == 0 { "samples".into() } else { subtask.number.to_string() };
        TestGroup { label, subtask: Some(subtask), tests: Vec::new() }
    });
    for entry in &manifest.tests {
        let path = folder.join(&entry.input);
        if as_is && !path.exists() {
            print_to_stderr(format_args!("check: warning: {path:?} is gone, so it is not run"));
            continue;
        }
        let manifest_info = (!as_is).then(|| manifest_info(folder, entry)).transpose()?;
        let mut test = Test::new(entry.input.clone(), path, SUBTASKS[entry.subtask].max_length);
        (test.name, test.manifest_info) = (entry.name.clone(), manifest_info);
        groups[entry.subtask].tests.push(test);
    }
    for path in unlisted(folder, &manifest) {
        if !as_is {
            print_to_stderr(format_args!(
                "check: warning: {path:?} is not in the manifest; --as-is runs it too"
            ));
            continue;
        }
        // It joins the first subtask that it fits.
        let length = longest(&read_leniently(&path)?.0);
        let fitting = SUBTASKS[1..].iter().find(|subtask| length <= subtask.max_length);
        let subtask = fitting.unwrap_or(&SUBTASKS[SUBTASKS.len() - 1]);
        let input = path.strip_prefix(folder)?.display().to_string();
        groups[subtask.number].tests.push(Test::new(input, path, subtask.max_length));
    }
    let chosen = groups.into_iter().enumerate().filter(|(at, _)| only.is_none_or(|k| k == *at));
    let checked = chosen.map(|(number, group)| {
        ensure!(!group.tests.is_empty(), "no test is left in subtask {number}");
        Ok(group)
    });
    Ok(TestSuite { groups: checked.collect::<Result<_>>()?, time_limit: manifest.time_limit })
}

fn manifest_info(folder: &Path, entry: &Entry) -> Result<ManifestInfo> {
    let [input, answer] = [&entry.input, &entry.answer].map(|file| folder.join(file));
    for path in [&input, &answer] {
        let found = fs::metadata(path).with_context(|| format!("{path:?}"));
        found.context("a file is missing, which only --as-is allows")?;
    }
    Ok(ManifestInfo {
        command: entry.command.clone(),
        input_sha256: entry.input_sha256.clone(),
        answer,
        answer_sha256: entry.answer_sha256.clone(),
    })
}

/// Files that lie beside the listed inputs, and end as they do.
fn unlisted(folder: &Path, manifest: &Manifest) -> Vec<PathBuf> {
    let inputs: HashSet<_> = manifest.tests.iter().map(|test| folder.join(&test.input)).collect();
    let places: BTreeSet<_> =
        inputs.iter().filter_map(|path| Some((path.parent()?, extension(path)))).collect();
    let beside = places.into_iter().flat_map(|(place, ending)| {
        let files = files_in(place).unwrap_or_default().into_iter();
        files.filter(move |path| [&*ending, "in"].contains(&&*extension(path)))
    });
    beside.filter(|path| !inputs.contains(path)).collect()
}
