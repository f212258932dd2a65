//! The interface through which a format writes its files.

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::Result;
use trajectory_support::shell::quote;

use super::manifest::{Manifest, ManifestEntry, checksum};
use super::staging::{StagingDir, is_zip};
use crate::contest::{Rules, Subtask};
use crate::statement::{ENGLISH, Language, RUSSIAN, SOURCE, Statement, html_page};

/// A correct, a wrong and a slow solution.
const EXAMPLE_SOLUTIONS: [(&str, &str); 3] = [
    ("tree.cpp", include_str!("../../assets/solutions/tree.cpp")),
    ("greedy.cpp", include_str!("../../assets/solutions/greedy.cpp")),
    ("quadratic.c", include_str!("../../assets/solutions/quadratic.c")),
];

/// A pack whose tests are already written. A format uses it to add the judge's other files.
pub struct PackageWriter<'a> {
    pub staging: &'a StagingDir,
    pub manifest: &'a Manifest,
    /// The manifest's subtasks and limits.
    pub rules: Rules,
    /// The folder or zip to create, as the user typed it.
    pub target: &'a Path,
}

impl<'a> PackageWriter<'a> {
    pub fn new(staging: &'a StagingDir, manifest: &'a Manifest, target: &'a Path) -> Self {
        PackageWriter { staging, manifest, rules: manifest.rules(), target }
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        self.staging.write(name, contents)
    }

    /// Returns how many example solutions the package has. Under other subtasks than the standard
    /// ones, the wrong and the slow solution might pass, so it has only the correct one.
    pub fn solution_count(&self) -> usize {
        if self.rules.subtasks.are_standard() { EXAMPLE_SOLUTIONS.len() } else { 1 }
    }

    /// Writes the correct, the wrong and the slow solution into the three `folders`, in that order.
    pub fn write_solutions(&self, folders: [&str; 3]) -> Result<()> {
        for (folder, (name, text)) in
            folders.iter().zip(&EXAMPLE_SOLUTIONS[..self.solution_count()])
        {
            self.write(&format!("{folder}/{name}"), text)?;
        }
        Ok(())
    }

    /// Returns the time limit in seconds.
    pub fn seconds(&self) -> f64 {
        self.rules.seconds()
    }

    /// Returns the time limit in milliseconds.
    pub fn millis(&self) -> u64 {
        (self.seconds() * 1000.0).round() as u64
    }

    pub fn statement(&self, language: &Language) -> Statement {
        language.statement(&self.rules)
    }

    /// Returns whether the PDFs that were rendered in advance describe this pack. They state no time
    /// limit, so they suit any.
    pub fn matches_stored_pdfs(&self) -> bool {
        self.rules.are_standard() && self.rules.show_source
    }

    /// Writes the statement in both languages, for printing, and returns the file's extension. The
    /// file is `stored_pdf` if that matches the pack, and otherwise HTML that `edit` has changed.
    pub fn write_printable_statement(
        &self,
        stem: &str,
        stored_pdf: &[u8],
        edit: fn(Statement) -> Statement,
    ) -> Result<&'static str> {
        let (extension, contents) = if self.matches_stored_pdfs() {
            ("pdf", stored_pdf.to_vec())
        } else {
            ("html", html_page(&[ENGLISH, RUSSIAN].map(|it| edit(self.statement(&it)))).into())
        };
        self.write(&format!("{stem}.{extension}"), contents)?;
        Ok(extension)
    }

    /// Returns the line of a Kattis `problem.yaml` that names the olympiad, unless that is hidden.
    pub fn source_line(&self) -> String {
        if self.rules.show_source { format!("source: {SOURCE}\n") } else { String::new() }
    }

    /// Returns the indices in the manifest of the tests of subtask `number`.
    pub fn test_indices(&self, number: usize) -> Range<usize> {
        let before = |number| self.manifest.tests.partition_point(|test| test.subtask < number);
        before(number)..before(number + 1)
    }

    /// Returns each subtask with the indices of its tests in the manifest.
    pub fn groups(&self) -> impl Iterator<Item = (&Subtask, Range<usize>)> {
        self.rules.subtasks.iter().map(|subtask| (subtask, self.test_indices(subtask.number)))
    }

    /// Returns a subtask's tests for a judge that can have no group for the samples. The samples
    /// join each subtask that needs them, unless it needs another subtask that has them.
    pub fn tests_with_samples(&self, subtask: &Subtask) -> Vec<&ManifestEntry> {
        let has_samples = self.rules.subtasks.direct_needs(subtask).contains(&0);
        let samples = self.manifest.subtask(0).filter(|_| has_samples);
        samples.chain(self.manifest.subtask(subtask.number)).collect()
    }

    /// Returns the size in bytes of each test's input.
    pub fn input_sizes(&self) -> Result<Vec<u64>> {
        let size = |test: &ManifestEntry| Ok(self.staging.path(&test.input).metadata()?.len());
        self.manifest.tests.iter().map(size).collect()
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
