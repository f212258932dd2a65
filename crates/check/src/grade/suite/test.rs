//! One test, which a whole class takes for the price of one reading.
//!
//! A pack does not fit in memory, so little is kept: that the file was sound, its optimum, and the
//! verdicts on the outputs seen so far. Right solutions mostly print the same thing, and then the
//! input is only copied.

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
use trajectory_core::{Answer, Judgement, Problem, Verdict, judge, solve};
use trajectory_gen::Input;
use trajectory_gen::pack::manifest::checksum;
use trajectory_support::program::print_to_stderr;

use crate::reference;
use crate::runner::{TestCase, temporary_folder};

/// A longer output is not remembered, and nor are more than so many.
const LONGEST_REMEMBERED: usize = 128;
const MOST_REMEMBERED: usize = 64;

pub struct Test {
    path: PathBuf,
    /// Its path in the pack, or as the user gave it.
    pub input: String,
    pub name: String,
    /// What the manifest vouches for. Without it, the file is read leniently.
    pub manifest_info: Option<ManifestInfo>,
    /// A longer programme draws a warning.
    max_length: usize,
    /// An error is kept too, since standard input cannot be read twice.
    known: Mutex<Option<Result<Arc<TestCache>, String>>>,
}

pub struct ManifestInfo {
    /// The `gen` command that prints the input.
    pub command: String,
    pub input_sha256: String,
    pub answer: PathBuf,
    pub answer_sha256: String,
}

/// What the first reading showed.
struct TestCache {
    /// In the statement's layout, whatever the test's: a solution need read no other.
    file: PathBuf,
    /// Holds that file, unless it is the test's own.
    _folder: Option<TempDir>,
    stamp: Stamp,
    answer: Answer,
    longest: usize,
    judgements: Mutex<HashMap<Vec<u8>, Judgement>>,
    reference_seconds: OnceLock<Option<f64>>,
}

/// A file's length and age, which tell if it has changed.
type Stamp = (u64, Option<SystemTime>);

/// A test that is ready for one run.
pub struct OpenTest {
    known: Arc<TestCache>,
    problem: OnceCell<Problem>,
}

impl Test {
    pub fn new(input: String, path: PathBuf, max_length: usize) -> Test {
        Test {
            path,
            name: input.clone(),
            input,
            manifest_info: None,
            max_length,
            known: Mutex::default(),
        }
    }

    /// 0 if that is not known.
    pub fn bytes(&self) -> u64 {
        stamp(&self.path).map_or(0, |stamp| stamp.0)
    }

    pub fn open(&self) -> Result<OpenTest> {
        let problem = OnceCell::new();
        let read = || {
            let (known, read) = self.read().map_err(|error| format!("{error:#}"))?;
            problem.get_or_init(|| read);
            Ok(Arc::new(known))
        };
        let known =
            self.known.lock().expect("nothing panics with it").get_or_insert_with(read).clone();
        let known = known.map_err(anyhow::Error::msg)?;
        ensure!(
            stamp(&known.file)? == known.stamp,
            "{:?} was changed during the grading",
            self.path
        );
        Ok(OpenTest { known, problem })
    }

    fn read(&self) -> Result<(TestCache, Problem)> {
        let path = &self.path;
        let (file, folder, problem) = match &self.manifest_info {
            Some(manifest_info) => {
                let problem = Problem::read(&read_sealed(path, &manifest_info.input_sha256)?[..]);
                (path.clone(), None, problem.with_context(|| format!("{path:?}"))?)
            }
            None => {
                let (problem, ignored) = read_leniently(path)?;
                ignored
                    .into_iter()
                    .for_each(|note| print_to_stderr(format_args!("check: {path:?}: {note}")));
                let folder = temporary_folder()?;
                let file = folder.path().join("input");
                let written =
                    File::create(&file).and_then(|copy| Input::from(&problem).write(copy));
                written.context("cannot write the test in the temporary folder")?;
                (file, Some(folder), problem)
            }
        };
        let (answer, longest) = (solve(&problem), longest(&problem));
        if longest > self.max_length {
            let limit = self.max_length;
            print_to_stderr(format_args!(
                "check: warning: {path:?} is beyond its limit of {limit} on n and m"
            ));
        }
        if let Some(ManifestInfo { answer: path, answer_sha256, .. }) = &self.manifest_info {
            let jury = judge(&problem, answer.sum, &read_sealed(path, answer_sha256)?);
            ensure!(jury.verdict == Verdict::Accepted, "{path:?}: {}", jury.reason);
        }
        let (stamp, judgements, reference_seconds) =
            (stamp(&file)?, Mutex::default(), OnceLock::new());
        Ok((
            TestCache {
                file,
                _folder: folder,
                stamp,
                answer,
                longest,
                judgements,
                reference_seconds,
            },
            problem,
        ))
    }
}

impl OpenTest {
    pub fn answer(&self) -> Answer {
        self.known.answer
    }

    /// The length of the longer programme.
    pub fn longest(&self) -> usize {
        self.known.longest
    }

    pub fn input(&self) -> Result<Input> {
        self.problem().map(Input::from)
    }

    /// The tree method's time. It is only a comparison, and a verdict stands without it.
    pub fn reference_seconds(&self) -> Option<f64> {
        let measure = || self.input().and_then(|input| reference::seconds(&input, 1)).ok();
        *self.known.reference_seconds.get_or_init(measure)
    }

    fn problem(&self) -> Result<&Problem> {
        if let Some(problem) = self.problem.get() {
            return Ok(problem);
        }
        let problem = read_leniently(&self.known.file)?.0;
        Ok(self.problem.get_or_init(|| problem))
    }
}

impl TestCase for OpenTest {
    fn write(&self, file: &mut File) -> io::Result<u64> {
        io::copy(&mut File::open(&self.known.file)?, file)
    }

    fn judge(&self, output: &[u8]) -> Result<Judgement> {
        let remembered = || self.known.judgements.lock().expect("nothing panics with it");
        if let Some(judgement) = remembered().get(output) {
            return Ok(judgement.clone());
        }
        let judgement = judge(self.problem()?, self.known.answer.sum, output);
        let mut remembered = remembered();
        if output.len() <= LONGEST_REMEMBERED && remembered.len() < MOST_REMEMBERED {
            remembered.insert(output.into(), judgement.clone());
        }
        Ok(judgement)
    }
}

fn stamp(path: &Path) -> Result<Stamp> {
    let file = fs::metadata(path).with_context(|| format!("{path:?}"))?;
    Ok((file.len(), file.modified().ok()))
}

fn read_sealed(path: &Path, sha256: &str) -> Result<Vec<u8>> {
    let bytes = fs::read(path).with_context(|| format!("{path:?}"))?;
    ensure!(
        checksum(&bytes) == sha256,
        "{path:?} is damaged: its checksum differs. If it was edited on purpose, pass --as-is"
    );
    Ok(bytes)
}

pub fn read_leniently(path: &Path) -> Result<(Problem, Option<String>)> {
    let read = open(path).map_err(Into::into).and_then(Problem::read_pasted);
    read.with_context(|| format!("{path:?}"))
}

pub fn longest(problem: &Problem) -> usize {
    let [first, second] = problem.programmes();
    first.length().max(second.length())
}
