//! Reads and writes `manifest.json`, which lists a pack's tests.

use std::fs;
use std::path::{Component, Path};

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use trajectory_core::limits::SUBTASKS;

/// The manifest's file name.
pub const FILE: &str = "manifest.json";

/// The version of the manifest's format. Every later release must still read this version.
const VERSION: u64 = 1;

/// The contents of `manifest.json`.
#[derive(Serialize, Deserialize)]
pub struct Manifest {
    version: u64,
    /// The pack's seed, from which the tests' seeds are derived.
    pub seed: u64,
    /// The time limit in seconds, if the pack was written with `--time-limit`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time_limit: Option<f64>,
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
    /// The `gen` command that prints the input.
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

/// Fails unless `seconds` is a time limit that every judge's format can express.
pub fn check_time_limit(seconds: f64) -> Result<()> {
    let is_whole = (seconds * 1000.0).round() / 1000.0 == seconds;
    ensure!(
        is_whole && (0.001..=3600.0).contains(&seconds),
        "the time limit is {seconds}, expected 0.001 to 3600 seconds, in whole milliseconds"
    );
    Ok(())
}

impl Manifest {
    pub(super) fn new(seed: u64, time_limit: Option<f64>, tests: Vec<ManifestEntry>) -> Manifest {
        Manifest { version: VERSION, seed, time_limit, count: tests.len(), tests }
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
        let json: serde_json::Value = serde_json::from_str(text.trim_start_matches('\u{FEFF}'))?;
        let version = &json["version"];
        ensure!(
            *version == VERSION,
            "its version is {version}, but this release reads only version {VERSION}"
        );
        let manifest: Manifest = serde_json::from_value(json)?;
        manifest.time_limit.map_or(Ok(()), check_time_limit)?;
        if let Some(empty) = SUBTASKS.iter().find(|s| manifest.subtask(s.number).next().is_none()) {
            bail!("it lists no test for subtask {}", empty.number);
        }
        for ManifestEntry { input, answer, subtask, .. } in &manifest.tests {
            ensure!(
                *subtask < SUBTASKS.len(),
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
