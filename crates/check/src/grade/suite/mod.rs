//! The tests to grade on: a pack's subtasks, or plain inputs with no score.

mod inputs;
mod pack;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use trajectory_core::limits::{MAX_LENGTH, Subtask};
use trajectory_core::protocol::open;
use trajectory_core::{Answer, Problem, Verdict, judge, solve};
use trajectory_gen::Input;
use trajectory_gen::pack::manifest::{self, checksum};
use trajectory_support::program::say;

pub struct Suite {
    pub groups: Vec<Group>,
    /// In seconds, if the pack has one of its own.
    pub time_limit: Option<f64>,
}

/// A subtask, or one plain input.
pub struct Group {
    pub label: String,
    pub subtask: Option<Subtask>,
    pub tests: Vec<Test>,
}

pub struct Test {
    path: PathBuf,
    /// Its path in the pack, or as the user gave it.
    pub input: String,
    pub name: String,
    /// What the manifest vouches for. Without it, the file is read leniently.
    pub seal: Option<Seal>,
    /// A longer programme draws a warning.
    max_length: usize,
}

pub struct Seal {
    /// The `gen` command that prints the input.
    pub command: String,
    input_sha256: String,
    answer: PathBuf,
    answer_sha256: String,
}

/// A test that is ready to be run.
pub struct Loaded {
    /// In the statement's layout, whatever the file's: a solution need read no other.
    pub text: Vec<u8>,
    pub problem: Problem,
    pub answer: Answer,
    /// The tree method's time, once a timeout has called for it.
    pub reference_seconds: Option<f64>,
}

impl Suite {
    pub fn open(tests: &Path, subtask: Option<usize>, as_is: bool) -> Result<Suite> {
        if tests.join(manifest::FILE).exists() {
            return pack::open(tests, subtask, as_is).context("cannot use the pack");
        }
        if tests.as_os_str() != "-" {
            fs::metadata(tests).with_context(|| format!("{tests:?}"))?;
        }
        let group = |path: PathBuf| {
            let test = Test::unsealed(path.display().to_string(), path, MAX_LENGTH);
            Group { label: test.input.clone(), subtask: None, tests: vec![test] }
        };
        let groups = inputs::find(tests)?.into_iter().map(group).collect();
        ensure!(subtask.is_none(), "--subtask needs a pack, and {tests:?} is none");
        Ok(Suite { groups, time_limit: None })
    }

    pub fn is_scored(&self) -> bool {
        self.groups[0].subtask.is_some()
    }
}

impl Test {
    fn unsealed(input: String, path: PathBuf, max_length: usize) -> Test {
        Test { path, name: input.clone(), input, seal: None, max_length }
    }

    pub fn load(&self) -> Result<Loaded> {
        let path = &self.path;
        let (text, problem) = match &self.seal {
            Some(seal) => {
                let text = read_sealed(path, &seal.input_sha256)?;
                let problem = Problem::read(&text[..]).with_context(|| format!("{path:?}"))?;
                (text, problem)
            }
            None => {
                let (problem, ignored) = read_leniently(path)?;
                ignored.into_iter().for_each(|note| say(format_args!("check: {path:?}: {note}")));
                (Input::from(&problem).text(), problem)
            }
        };
        if longest(&problem) > self.max_length {
            let limit = self.max_length;
            say(format_args!("check: warning: {path:?} is beyond its limit of {limit} on n and m"));
        }
        let answer = solve(&problem);
        if let Some(Seal { answer: path, answer_sha256, .. }) = &self.seal {
            let jury = judge(&problem, answer.sum, &read_sealed(path, answer_sha256)?);
            ensure!(jury.verdict == Verdict::Accepted, "{path:?}: {}", jury.reason);
        }
        Ok(Loaded { text, problem, answer, reference_seconds: None })
    }
}

fn read_sealed(path: &Path, sha256: &str) -> Result<Vec<u8>> {
    let bytes = fs::read(path).with_context(|| format!("{path:?}"))?;
    ensure!(
        checksum(&bytes) == sha256,
        "{path:?} is damaged: its checksum differs. If it was edited on purpose, pass --as-is"
    );
    Ok(bytes)
}

fn read_leniently(path: &Path) -> Result<(Problem, Option<String>)> {
    let read = open(path).map_err(Into::into).and_then(Problem::read_pasted);
    read.with_context(|| format!("{path:?}"))
}

fn longest(problem: &Problem) -> usize {
    let [first, second] = problem.programmes();
    first.length().max(second.length())
}
