//! The names of a solution's input and output files.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

pub const DEFAULT_INPUT_FILE: &str = "input.txt";
pub const DEFAULT_OUTPUT_FILE: &str = "output.txt";

#[derive(Clone, Serialize, Deserialize)]
pub struct IoFiles {
    /// The input is provided under each of these names.
    pub inputs: Vec<OsString>,
    /// The answer may be in any of these files. Letter case is ignored, as it is on Windows.
    pub outputs: Vec<OsString>,
}

impl Default for IoFiles {
    fn default() -> IoFiles {
        IoFiles {
            inputs: vec![DEFAULT_INPUT_FILE.into()],
            outputs: vec![DEFAULT_OUTPUT_FILE.into()],
        }
    }
}

impl IoFiles {
    pub fn is_input(&self, name: &str) -> bool {
        self.inputs.iter().any(|input| input.eq_ignore_ascii_case(name))
    }

    pub fn is_output(&self, name: &OsStr) -> bool {
        let lower = |name: &OsStr| name.to_string_lossy().to_lowercase();
        self.outputs.iter().any(|output| lower(output) == lower(name))
    }

    /// Returns the output files that exist in `folder`, sorted by name.
    pub fn outputs_in(&self, folder: &Path) -> Vec<PathBuf> {
        let names = self.created_in(folder).into_iter().filter(|name| self.is_output(name));
        names.map(|name| folder.join(name)).filter(|path| path.is_file()).collect()
    }

    /// Returns the sorted names of everything in `folder` except the inputs.
    pub fn created_in(&self, folder: &Path) -> Vec<OsString> {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let mut names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
        names.retain(|name| !self.inputs.contains(name));
        names.sort();
        names
    }
}
