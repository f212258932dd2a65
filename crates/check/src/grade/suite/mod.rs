//! The tests to grade on: a pack's subtasks, or plain inputs with no score.

mod inputs;
mod pack;
mod test;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use trajectory_core::limits::{MAX_LENGTH, Subtask};
use trajectory_gen::pack::manifest;

pub use self::inputs::extension;
pub use self::test::{OpenTest, Test};

pub struct TestSuite {
    pub groups: Vec<TestGroup>,
    /// In seconds, if the pack has one of its own.
    pub time_limit: Option<f64>,
}

/// A subtask, or one plain input.
pub struct TestGroup {
    pub label: String,
    pub subtask: Option<Subtask>,
    pub tests: Vec<Test>,
}

impl TestSuite {
    pub fn open(tests: &Path, subtask: Option<usize>, as_is: bool) -> Result<TestSuite> {
        if tests.join(manifest::FILE).exists() {
            return pack::open(tests, subtask, as_is).context("cannot use the pack");
        }
        if tests.as_os_str() != "-" {
            fs::metadata(tests).with_context(|| format!("{tests:?}"))?;
        }
        let group = |path: PathBuf| {
            let test = Test::new(path.display().to_string(), path, MAX_LENGTH);
            TestGroup { label: test.input.clone(), subtask: None, tests: vec![test] }
        };
        let groups = inputs::find(tests)?.into_iter().map(group).collect();
        ensure!(subtask.is_none(), "--subtask needs a pack, and {tests:?} is none");
        Ok(TestSuite { groups, time_limit: None })
    }

    /// All the tests in order, each with the index of its group.
    pub fn tests(&self) -> Vec<(usize, &Test)> {
        let groups = self.groups.iter().enumerate();
        groups
            .flat_map(|(index, group)| group.tests.iter().map(move |test| (index, test)))
            .collect()
    }

    pub fn is_scored(&self) -> bool {
        self.groups[0].subtask.is_some()
    }
}
