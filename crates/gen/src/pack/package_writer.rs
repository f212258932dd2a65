//! The interface through which a format writes its files.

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

/// A pack whose tests are already written. A format uses it to add the judge's other files.
pub struct PackageWriter<'a> {
    pub staging: &'a StagingDir,
    pub manifest: &'a Manifest,
    /// The folder or zip to create, as the user typed it.
    pub target: &'a Path,
}

impl PackageWriter<'_> {
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        self.staging.write(name, contents)
    }

    /// Writes a correct, a wrong and a slow solution into the three `folders`, in that order.
    pub fn write_solutions(&self, folders: [&str; 3]) -> Result<()> {
        for (folder, (name, text)) in folders.into_iter().zip(EXAMPLE_SOLUTIONS) {
            self.write(&format!("{folder}/{name}"), text)?;
        }
        Ok(())
    }

    /// Returns the time limit in seconds.
    pub fn seconds(&self) -> f64 {
        self.manifest.time_limit.unwrap_or(TIME_LIMIT_SECONDS as f64)
    }

    /// Returns the time limit in milliseconds.
    pub fn millis(&self) -> u64 {
        (self.seconds() * 1000.0).round() as u64
    }

    pub fn statement(&self, language: &Language) -> Statement {
        language.statement(self.seconds())
    }

    pub fn samples(&self) -> Result<Vec<Sample>> {
        let read = |name: &str| fs::read_to_string(self.staging.path(name));
        self.manifest
            .subtask(0)
            .map(|test| Ok(Sample { input: read(&test.input)?, answer: read(&test.answer)? }))
            .collect()
    }

    /// Returns each subtask with the indices of its tests in the manifest.
    pub fn groups(&self) -> [(Subtask, Range<usize>); SUBTASKS.len()] {
        let before = |number| self.manifest.tests.partition_point(|test| test.subtask < number);
        SUBTASKS.map(|subtask| (subtask, before(subtask.number)..before(subtask.number + 1)))
    }

    /// Returns each test's points, for judges that add up points by test. A subtask's last test
    /// gets all the subtask's points.
    pub fn points_by_test(&self) -> Vec<u32> {
        let mut points = vec![0; self.manifest.tests.len()];
        for (subtask, tests) in self.groups() {
            points[tests.end - 1] = subtask.points;
        }
        points
    }

    /// Returns an identifier that changes only when the manifest changes.
    pub fn uuid(&self) -> Result<uuid::Uuid> {
        let mut bytes = [0; 16];
        hex::decode_to_slice(&checksum(&serde_json::to_vec(self.manifest)?)[..32], &mut bytes)?;
        Ok(uuid::Builder::from_custom_bytes(bytes).into_uuid())
    }

    /// Returns the package's folder. For a zip, this is the folder that it unpacks to.
    pub fn folder(&self) -> PathBuf {
        if is_zip(self.target) { self.target.with_extension("") } else { self.target.into() }
    }

    /// Returns the package's folder, quoted for a shell command.
    pub fn quoted_folder(&self) -> String {
        quote(self.folder())
    }

    /// Returns the words that name the zip in an instruction to upload it.
    pub fn zip_to_upload(&self) -> String {
        if is_zip(self.target) {
            return quote(self.target);
        }
        "the package as a zip (gen pack writes one if DIR ends in .zip)".into()
    }
}
