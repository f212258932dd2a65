//! What an exporter is given to work with.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::Result;
use trajectory_core::limits::{SUBTASKS, Subtask, TIME_LIMIT_SECONDS};
use trajectory_support::shell::quote;

use super::manifest::{Manifest, checksum};
use super::staging::{StagingDir, is_zip};
use crate::statement::{Language, Sample, Statement};

const EXAMPLE_SOLUTIONS: [(&str, &str); 3] = [
    ("tree.cpp", include_str!("../../assets/solutions/tree.cpp")),
    ("greedy.cpp", include_str!("../../assets/solutions/greedy.cpp")),
    ("quadratic.c", include_str!("../../assets/solutions/quadratic.c")),
];

/// A pack whose tests are written, and that lacks only what a judge needs beside them.
pub struct PackageWriter<'a> {
    pub staging: &'a StagingDir,
    pub manifest: &'a Manifest,
    /// Where it is going, as the user wrote it.
    pub target: &'a Path,
}

impl PackageWriter<'_> {
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        self.staging.write(name, contents)
    }

    /// Writes a right, a wrong and a slow solution, each in its folder.
    pub fn write_solutions(&self, folders: [&str; 3]) -> Result<()> {
        let mut examples = folders.into_iter().zip(EXAMPLE_SOLUTIONS);
        examples
            .try_for_each(|(folder, (name, text))| self.write(&format!("{folder}/{name}"), text))
    }

    /// The time limit.
    pub fn seconds(&self) -> f64 {
        self.manifest.time_limit.unwrap_or(TIME_LIMIT_SECONDS as f64)
    }

    pub fn millis(&self) -> u64 {
        (self.seconds() * 1000.0).round() as u64
    }

    pub fn statement(&self, language: &Language) -> Statement {
        language.statement(self.seconds())
    }

    pub fn samples(&self) -> Result<Vec<Sample>> {
        let read = |name: &str| fs::read_to_string(self.staging.path(name));
        self.manifest.subtask(0).map(|test| Ok([read(&test.input)?, read(&test.answer)?])).collect()
    }

    /// Each subtask, and which of the manifest's tests are its own.
    pub fn groups(&self) -> [(Subtask, Range<usize>); SUBTASKS.len()] {
        let before = |number| self.manifest.tests.partition_point(|test| test.subtask < number);
        SUBTASKS.map(|subtask| (subtask, before(subtask.number)..before(subtask.number + 1)))
    }

    /// For judges that add up tests: a subtask's points go to its last test, and none to the rest.
    pub fn points_by_test(&self) -> Vec<u32> {
        let mut points = vec![0; self.manifest.tests.len()];
        self.groups()
            .into_iter()
            .for_each(|(subtask, tests)| points[tests.end - 1] = subtask.points);
        points
    }

    /// An identifier that stays the same for as long as the tests and their layout do.
    pub fn uuid(&self) -> Result<uuid::Uuid> {
        let mut bytes = [0; 16];
        hex::decode_to_slice(&checksum(&serde_json::to_vec(self.manifest)?)[..32], &mut bytes)?;
        Ok(uuid::Builder::from_custom_bytes(bytes).into_uuid())
    }

    /// The package's folder, once any zip is unpacked.
    pub fn folder(&self) -> PathBuf {
        if is_zip(self.target) { self.target.with_extension("") } else { self.target.into() }
    }

    /// The same, quoted for a command.
    pub fn quoted_folder(&self) -> String {
        quote(self.folder())
    }

    /// What to upload to a judge that takes a zip.
    pub fn zip_to_upload(&self) -> String {
        if is_zip(self.target) {
            return quote(self.target);
        }
        "the package as a zip (gen pack writes one if DIR ends in .zip)".into()
    }
}
