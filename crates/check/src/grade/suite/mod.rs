//! The tests to grade on: the subtasks of a pack, or the user's own inputs, which have no score.

mod group;
mod own_inputs;
mod pack;
mod test_file;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use trajectory_core::InputLimits;
use trajectory_gen::contest::{ANSWER_EXTENSIONS, Rules};
use trajectory_gen::pack::manifest::{self, Manifest};

pub use self::group::TestGroup;
pub use self::test_file::{LoadedTest, TestFile};
use super::path_helpers::extension;

pub struct TestSuite {
    pub groups: Vec<TestGroup>,
    /// The pack's rules, or the standard ones if the tests are not a pack.
    pub rules: Rules,
    /// The files and folders that solutions must not read. The folder of tests is not enough, because
    /// what is in it may be symbolic links.
    pub secret_paths: Vec<PathBuf>,
}

impl TestSuite {
    /// Lists the tests at `path`. A pack's tests are not read until they are needed.
    pub fn open(path: &Path, subtask: Option<usize>, as_is: bool) -> Result<TestSuite> {
        if path.join(manifest::FILE).exists() {
            return TestSuite::open_pack(path, subtask, as_is).context("cannot use the pack");
        }
        let to_group = |path: PathBuf| {
            let test = TestFile::new(path.display().to_string(), path, InputLimits::STATEMENT);
            TestGroup { label: test.shown_path.clone(), subtask: None, tests: vec![test] }
        };
        let groups = own_inputs::find(path)?.into_iter().map(to_group).collect();
        let mut secret_paths = own_inputs::files_in(path).unwrap_or_default();
        secret_paths.retain(|file| ANSWER_EXTENSIONS.contains(&&*extension(file)));
        secret_paths.push(path.into());
        ensure!(subtask.is_none(), "--subtask needs a pack, but {path:?} is not a pack");
        Ok(TestSuite { groups, rules: Rules::default(), secret_paths })
    }

    fn open_pack(folder: &Path, subtask: Option<usize>, as_is: bool) -> Result<TestSuite> {
        let manifest = if as_is { Manifest::open_edited(folder) } else { Manifest::open(folder) }?;
        let groups = pack::list_subtasks(folder, &manifest, subtask, as_is)?;
        let files = manifest.tests.iter().flat_map(|test| [&test.input, &test.answer]);
        let with_folders = files.flat_map(|file| Path::new(file).ancestors());
        let secret_paths = with_folders.map(|path| folder.join(path)).collect();
        Ok(TestSuite { groups, rules: manifest.rules(), secret_paths })
    }

    /// Returns all the tests in order, each with the index of its group.
    pub fn tests(&self) -> Vec<(usize, &TestFile)> {
        let groups = self.groups.iter().enumerate();
        groups
            .flat_map(|(index, group)| group.tests.iter().map(move |test| (index, test)))
            .collect()
    }

    /// Returns the indices of the groups that `group` needs. With `--subtask`, there are none.
    pub fn needs(&self, group: &TestGroup) -> Vec<usize> {
        let is_needed = |other: &TestGroup| match (&group.subtask, &other.subtask) {
            (Some(subtask), Some(other)) => subtask.needs.contains(&other.number),
            _ => false,
        };
        (0..self.groups.len()).filter(|&index| is_needed(&self.groups[index])).collect()
    }

    pub fn is_scored(&self) -> bool {
        self.groups[0].subtask.is_some()
    }
}
