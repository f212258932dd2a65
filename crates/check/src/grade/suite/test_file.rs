//! One test on disk. It is verified and solved once, however many solutions are run on it.
//!
//! A whole pack does not fit in memory, so the parsed input is not cached. The cache holds the
//! optimal answer and the verdicts on the outputs seen so far. The input is parsed again only to
//! judge a new output, to show a counterexample or to time the reference solution. Correct
//! solutions usually print the same output, so they rarely need that.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::SystemTime;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;
use trajectory_core::protocol::open;
use trajectory_core::{Answer, InputLimits, Judgement, Problem, Verdict, judge, solve};
use trajectory_gen::Input;
use trajectory_gen::pack::manifest::checksum;
use trajectory_support::program_io::print_to_stderr;

use crate::runner::{TestCase, temporary_folder};
use crate::{reference_timing, text};

const MAX_CACHED_OUTPUT_BYTES: usize = 128;
const MAX_CACHED_OUTPUTS: usize = 64;
const NO_PANIC: &str = "no thread panics while holding the lock";

pub struct TestFile {
    path: PathBuf,
    /// The path within the pack, or the path as the user gave it.
    pub shown_path: String,
    pub name: String,
    /// This is `None` for the user's own inputs and with `--as-is`. The file then has no checksum,
    /// and its numbers may be separated by any whitespace.
    pub manifest_info: Option<TestInfoFromManifest>,
    /// A test that exceeds these limits is still run, after a warning.
    limits: InputLimits,
    /// The result of reading the test for the first time. An error is cached too, because the test
    /// may come from standard input, which cannot be read twice.
    cache: Mutex<Option<Result<Arc<CachedTestData>, String>>>,
}

/// What a pack's manifest records about a test.
pub struct TestInfoFromManifest {
    /// The `gen` command that prints the input, unless the setter wrote the test.
    pub command: Option<String>,
    pub input_sha256: String,
    pub answer: PathBuf,
    pub answer_sha256: String,
}

/// What is kept after a test has been read for the first time.
struct CachedTestData {
    /// The file that solutions get as input. It has the statement's exact layout, because a
    /// solution is not required to accept any other layout.
    file: PathBuf,
    /// If `file` is a converted copy, this folder contains it.
    _copy_folder: Option<TempDir>,
    version: FileVersion,
    answer: Answer,
    longer_length: usize,
    judgements: Mutex<HashMap<Vec<u8>, Judgement>>,
    reference_seconds: OnceLock<Option<f64>>,
}

/// A file's size and modification time, which show whether it has changed.
#[derive(PartialEq)]
struct FileVersion {
    bytes: u64,
    modified: Option<SystemTime>,
}

/// A test that is ready for one run. Its input is parsed only if that turns out to be necessary.
pub struct LoadedTest {
    cache: Arc<CachedTestData>,
    problem: OnceCell<Problem>,
}

impl TestFile {
    pub fn new(shown_path: String, path: PathBuf, limits: InputLimits) -> TestFile {
        let name = shown_path.clone();
        TestFile { path, shown_path, name, manifest_info: None, limits, cache: Mutex::default() }
    }

    /// Returns the file's size, or 0 if that is not known.
    pub fn bytes(&self) -> u64 {
        FileVersion::of(&self.path).map_or(0, |version| version.bytes)
    }

    pub fn load(&self) -> Result<LoadedTest> {
        let problem = OnceCell::new();
        let read_first_time = || {
            let (cache, parsed) = self.read().map_err(|error| format!("{error:#}"))?;
            problem.get_or_init(|| parsed);
            Ok(Arc::new(cache))
        };
        let cache = self.cache.lock().expect(NO_PANIC).get_or_insert_with(read_first_time).clone();
        let cache = cache.map_err(anyhow::Error::msg)?;
        let is_unchanged = FileVersion::of(&cache.file)? == cache.version;
        ensure!(is_unchanged, "{:?} was changed during the grading", self.path);
        Ok(LoadedTest { cache, problem })
    }

    fn read(&self) -> Result<(CachedTestData, Problem)> {
        let path = &self.path;
        let (problem, file, copy_folder) = match &self.manifest_info {
            Some(info) => {
                let problem = Problem::read(&read_verified(path, &info.input_sha256)?[..]);
                (problem.with_context(|| format!("{path:?}"))?, path.clone(), None)
            }
            None => {
                let (problem, note) = read_leniently(path)?;
                if let Some(note) = note {
                    print_to_stderr(format_args!("check: {path:?}: {note}"));
                }
                let folder = temporary_folder()?;
                let copy = folder.path().join("input");
                let written =
                    File::create(&copy).and_then(|file| Input::from(&problem).write(file));
                written.context("cannot write the test in the temporary folder")?;
                (problem, copy, Some(folder))
            }
        };
        let answer = solve(&problem);
        let reached = InputLimits::of(&problem);
        if let Err(reason) = self.limits.check(reached) {
            text::warn(format_args!("{path:?} exceeds the limits: {reason}"));
        }
        if let Some(TestInfoFromManifest { answer: path, answer_sha256, .. }) = &self.manifest_info
        {
            let judgement = judge(&problem, answer.sum, &read_verified(path, answer_sha256)?);
            ensure!(judgement.verdict == Verdict::Accepted, "{path:?}: {}", judgement.reason);
        }
        let cache = CachedTestData {
            version: FileVersion::of(&file)?,
            file,
            _copy_folder: copy_folder,
            answer,
            longer_length: reached.max_size,
            judgements: Mutex::default(),
            reference_seconds: OnceLock::new(),
        };
        Ok((cache, problem))
    }
}

impl LoadedTest {
    pub fn answer(&self) -> Answer {
        self.cache.answer
    }

    /// Returns the greater of n and m.
    pub fn longer_length(&self) -> usize {
        self.cache.longer_length
    }

    pub fn input(&self) -> Result<Input> {
        self.problem().map(Input::from)
    }

    /// Returns the reference solution's time on this test. No verdict depends on it, so a failure
    /// to measure it gives `None`.
    pub fn reference_seconds(&self) -> Option<f64> {
        let measure =
            || self.input().and_then(|input| reference_timing::median_seconds(&input, 1)).ok();
        *self.cache.reference_seconds.get_or_init(measure)
    }

    fn problem(&self) -> Result<&Problem> {
        if let Some(problem) = self.problem.get() {
            return Ok(problem);
        }
        let (problem, _) = read_leniently(&self.cache.file)?;
        Ok(self.problem.get_or_init(|| problem))
    }
}

impl TestCase for LoadedTest {
    fn write_input(&self, file: &mut File) -> io::Result<u64> {
        io::copy(&mut File::open(&self.cache.file)?, file)
    }

    fn judge(&self, output: &[u8]) -> Result<Judgement> {
        let judgements = || self.cache.judgements.lock().expect(NO_PANIC);
        if let Some(judgement) = judgements().get(output) {
            return Ok(judgement.clone());
        }
        let judgement = judge(self.problem()?, self.cache.answer.sum, output);
        let mut judgements = judgements();
        if output.len() <= MAX_CACHED_OUTPUT_BYTES && judgements.len() < MAX_CACHED_OUTPUTS {
            judgements.insert(output.into(), judgement.clone());
        }
        Ok(judgement)
    }
}

impl FileVersion {
    fn of(path: &Path) -> Result<FileVersion> {
        let file = fs::metadata(path).with_context(|| format!("{path:?}"))?;
        Ok(FileVersion { bytes: file.len(), modified: file.modified().ok() })
    }
}

fn read_verified(path: &Path, sha256: &str) -> Result<Vec<u8>> {
    let bytes = fs::read(path).with_context(|| format!("{path:?}"))?;
    ensure!(
        checksum(&bytes) == sha256,
        "{path:?} is damaged: its checksum differs from the manifest's. If it was edited on \
         purpose, pass --as-is"
    );
    Ok(bytes)
}

/// Reads an input, however it is split into lines. If a sample's answer was pasted after the input,
/// also returns a note that says that the answer was ignored.
pub fn read_leniently(path: &Path) -> Result<(Problem, Option<String>)> {
    let read = open(path).map_err(Into::into).and_then(Problem::read_pasted);
    read.with_context(|| format!("{path:?}"))
}
