//! The names under which a solution finds the test and leaves its answer.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
pub struct IoFiles {
    /// The test is there under each.
    pub inputs: Vec<OsString>,
    /// These match in any letter case, as they would on Windows.
    pub outputs: Vec<OsString>,
}

impl Default for IoFiles {
    fn default() -> IoFiles {
        IoFiles { inputs: vec!["input.txt".into()], outputs: vec!["output.txt".into()] }
    }
}

impl IoFiles {
    pub fn is_output(&self, name: &OsStr) -> bool {
        let lower = |name: &OsStr| name.to_string_lossy().to_lowercase();
        self.outputs.iter().any(|output| lower(output) == lower(name))
    }

    /// What a solution has added to `folder`, in order: answers, and anything else.
    pub fn written_in(&self, folder: &Path) -> (Vec<PathBuf>, Vec<PathBuf>) {
        let mut names: Vec<_> = fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.file_name())
            .collect();
        names.retain(|name| !self.inputs.contains(name));
        names.sort();
        let is_answer = |path: &PathBuf| {
            path.file_name().is_some_and(|name| self.is_output(name)) && path.is_file()
        };
        names.into_iter().map(|name| folder.join(name)).partition(is_answer)
    }
}
