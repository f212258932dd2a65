//! Reads and writes `manifest.json`, which lists a pack's tests.

use std::fs;
use std::path::{Component, Path};

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::contest::{Rules, Subtasks, check_memory_limit, check_time_limit};

/// The manifest's file name.
pub const FILE: &str = "manifest.json";

/// The versions of the manifest's format. Every later release must still read them.
///
/// Version 1 implies the standard subtasks and memory limit, and is written whenever they apply.
/// Version 2 lists them. A release that knows only version 1 refuses such a pack, which it would
/// score wrongly.
const VERSIONS: [u64; 2] = [1, 2];

/// The contents of `manifest.json`.
#[derive(Serialize, Deserialize)]
pub struct Manifest {
    version: u64,
    /// The pack's seed, from which the tests' seeds are derived.
    pub seed: u64,
    /// The time limit in seconds, if the setter chose one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    time_limit: Option<f64>,
    /// The memory limit in MiB. Only version 2 has it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    memory_limit: Option<u64>,
    /// This is present only if it is false.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    show_source: Option<bool>,
    /// Only version 2 has this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    subtasks: Option<Subtasks>,
    /// The length of `tests`, which shows whether an entry was lost.
    count: usize,
    /// The tests, in order of subtask.
    pub tests: Vec<ManifestEntry>,
}

/// One test of a pack.
#[derive(Serialize, Deserialize)]
pub struct ManifestEntry {
    /// The test's name, which is unique within the pack.
    pub name: String,
    /// The test's subtask, or 0 for a sample.
    pub subtask: usize,
    /// The input's path, relative to the pack.
    pub input: String,
    /// The answer's path, relative to the pack.
    pub answer: String,
    /// The `gen` command that prints the input. It is empty for a test that the setter wrote.
    pub command: String,
    /// The input's checksum.
    pub input_sha256: String,
    /// The answer's checksum.
    pub answer_sha256: String,
}

/// Returns the SHA-256 of `bytes`, in hexadecimal.
pub fn checksum(bytes: &[u8]) -> String {
    hex::encode(Sha256::digest(bytes))
}

impl Manifest {
    pub(super) fn new(seed: u64, rules: &Rules, tests: Vec<ManifestEntry>) -> Manifest {
        let lists_rules = !rules.are_standard();
        Manifest {
            version: VERSIONS[usize::from(lists_rules)],
            seed,
            time_limit: rules.time_limit,
            memory_limit: lists_rules.then_some(rules.memory_limit),
            show_source: (!rules.show_source).then_some(false),
            subtasks: lists_rules.then(|| rules.subtasks.clone()),
            count: tests.len(),
            tests,
        }
    }

    /// Returns the pack's subtasks and limits.
    pub fn rules(&self) -> Rules {
        let standard = Rules::default();
        Rules {
            subtasks: self.subtasks.clone().unwrap_or(standard.subtasks),
            time_limit: self.time_limit,
            memory_limit: self.memory_limit.unwrap_or(standard.memory_limit),
            show_source: self.show_source.unwrap_or(standard.show_source),
        }
    }

    /// Reads the manifest of the pack in `folder`. The test files are not opened.
    pub fn open(folder: &Path) -> Result<Manifest> {
        let manifest = Manifest::open_edited(folder)?;
        let path = folder.join(FILE);
        let (listed, count) = (manifest.tests.len(), manifest.count);
        ensure!(
            listed == count,
            "{path:?} lists {listed} tests, but its count is {count}; if it was edited on purpose, pass --as-is"
        );
        Ok(manifest)
    }

    /// Reads the manifest as [`Manifest::open`] does, but allows tests to have been added or
    /// removed.
    pub fn open_edited(folder: &Path) -> Result<Manifest> {
        let path = folder.join(FILE);
        Manifest::read(&path).with_context(|| format!("{path:?}"))
    }

    /// Returns the tests of one subtask.
    pub fn subtask(&self, number: usize) -> impl Iterator<Item = &ManifestEntry> {
        self.tests.iter().filter(move |entry| entry.subtask == number)
    }

    fn read(path: &Path) -> Result<Manifest> {
        let text = fs::read_to_string(path)?;
        let mut json: serde_json::Value =
            serde_json::from_str(text.trim_start_matches('\u{FEFF}'))?;
        let version = json["version"].clone();
        ensure!(
            VERSIONS.iter().any(|&known| version == known),
            "its version is {version}, but this release reads only versions 1 and 2"
        );
        for key in ["memory_limit", "subtasks"] {
            if version == VERSIONS[0] {
                json[key].take();
            } else {
                ensure!(!json[key].is_null(), "its version is {version}, but it has no {key:?}");
            }
        }
        let manifest: Manifest = serde_json::from_value(json)?;
        let Rules { subtasks, time_limit, memory_limit, .. } = manifest.rules();
        time_limit.map_or(Ok(()), check_time_limit)?;
        check_memory_limit(memory_limit)?;
        subtasks.check()?;
        if let Some(empty) = subtasks.iter().find(|s| manifest.subtask(s.number).next().is_none()) {
            bail!("it lists no test for subtask {}", empty.number);
        }
        for ManifestEntry { input, answer, subtask, .. } in &manifest.tests {
            ensure!(
                *subtask < subtasks.len(),
                "{input:?} is in subtask {subtask}, which does not exist"
            );
            for file in [input, answer] {
                let mut parts = Path::new(file).components();
                ensure!(
                    parts.all(|part| matches!(part, Component::Normal(_))),
                    "{file:?} is outside the pack"
                );
            }
        }
        Ok(manifest)
    }
}
