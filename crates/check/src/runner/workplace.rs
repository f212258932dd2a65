//! A runner's temporary folder. Within it is the private folder, where a solution runs.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use tempfile::TempDir;

/// The names under which a solution may find the test and leave its answer.
#[derive(Clone, Serialize, Deserialize)]
pub struct Files {
    pub input: OsString,
    pub output: OsString,
}

impl Default for Files {
    fn default() -> Files {
        Files { input: "input.txt".into(), output: "output.txt".into() }
    }
}

/// A solution's standard streams are files, as on most judges, so it cannot block on any.
pub struct Paths {
    pub private: PathBuf,
    /// In the private folder, and also standard input.
    pub input: PathBuf,
    /// In the private folder, if the solution writes it.
    pub output: PathBuf,
    pub stdout: PathBuf,
    pub stderr: PathBuf,
}

impl Paths {
    pub fn new(folder: &Path, files: Option<&Files>) -> Paths {
        let (private, files) = (folder.join("run"), files.cloned().unwrap_or_default());
        let [input, output] = [files.input, files.output].map(|name| private.join(name));
        let [stdout, stderr] = ["stdout", "stderr"].map(|name| folder.join(name));
        Paths { private, input, output, stdout, stderr }
    }
}

pub struct Workplace {
    pub folder: TempDir,
    paths: Paths,
}

impl Workplace {
    pub fn new(files: Option<&Files>) -> Result<Workplace> {
        let folder = scratch_folder()?;
        Ok(Workplace { paths: Paths::new(folder.path(), files), folder })
    }

    /// Leaves the test, and nothing else, in the private folder.
    pub fn lay_out(&self, test: &[u8]) -> io::Result<()> {
        let private = &self.paths.private;
        let _ = fs::remove_file(&self.paths.input);
        if !fs::read_dir(private).is_ok_and(|mut entries| entries.next().is_none()) {
            let _ = fs::remove_dir_all(private);
            fs::create_dir(private)?;
        }
        fs::write(&self.paths.input, test)
    }

    /// Standard output or, if that is blank, the output file: at most one byte over `limit`.
    pub fn answer(&self, limit: u64) -> Result<Vec<u8>> {
        let read = |path: &Path| -> io::Result<Vec<u8>> {
            let mut bytes = Vec::new();
            File::open(path)?.take(limit + 1).read_to_end(&mut bytes)?;
            Ok(bytes)
        };
        let printed = read(&self.paths.stdout)?;
        if !printed.trim_ascii().is_empty() {
            return Ok(printed);
        }
        // On a full disk every solution would seem to print nothing.
        fs::write(self.folder.path().join("room"), " ").context("the temporary folder is full")?;
        Ok(if self.paths.output.is_file() { read(&self.paths.output)? } else { printed })
    }

    /// A file that the solution wrote under a name that we do not read.
    pub fn stray_file(&self) -> Option<OsString> {
        let paths = fs::read_dir(&self.paths.private).ok()?.flatten().map(|entry| entry.path());
        let strays = paths.filter(|path| ![&self.paths.input, &self.paths.output].contains(&path));
        let is_dump = |name: &OsString| {
            ["hs_err_", "mono_crash"].iter().any(|start| name.to_string_lossy().starts_with(start))
        };
        strays.filter_map(|path| Some(path.file_name()?.into())).filter(|n| !is_dump(n)).min()
    }
}

pub fn scratch_folder() -> Result<TempDir> {
    let folder = tempfile::Builder::new().prefix("trajectory-").tempdir();
    folder.context("cannot make a temporary folder")
}
