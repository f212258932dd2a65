//! A runner's temporary folder. Within it is the private folder, where a solution runs.

use std::ffi::OsString;
use std::fs::{self, DirEntry, File};
use std::io::{self, Read, Seek, Write};
use std::path::Path;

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
#[derive(Clone, Serialize, Deserialize)]
pub struct Paths {
    pub private: OsString,
    /// In the private folder, and also standard input.
    pub input: OsString,
    /// In the private folder, if the solution writes it.
    pub output: OsString,
    pub stdout: OsString,
    pub stderr: OsString,
}

pub struct Workplace {
    /// It stays open, since a file system may flush a file that was emptied and is then closed.
    stdout: File,
    folder: TempDir,
    pub paths: Paths,
}

impl Workplace {
    pub fn new(files: Files) -> Result<Workplace> {
        let folder = scratch_folder()?;
        let [private, stdout, stderr] =
            ["run", "stdout", "stderr"].map(|name| folder.path().join(name).into());
        let [input, output] =
            [files.input, files.output].map(|name| Path::new(&private).join(name).into());
        let paths = Paths { private, input, output, stdout, stderr };
        Ok(Workplace { stdout: File::create_new(&paths.stdout)?, folder, paths })
    }

    /// Leaves the test, and nothing else, in the private folder.
    pub fn lay_out(&self, test: &[u8]) -> io::Result<()> {
        let Paths { private, input, .. } = &self.paths;
        // Most runs leave only their test behind, and the next is written over it.
        let write = || {
            let mut file = File::options().write(true).create(true).truncate(false).open(input)?;
            file.write_all(test).and_then(|()| file.set_len(test.len() as u64))
        };
        let is_test = |entry: DirEntry| {
            entry.path() == *input && entry.file_type().is_ok_and(|kind| kind.is_file())
        };
        let is_tidy = fs::read_dir(private).is_ok_and(|entries| entries.flatten().all(is_test));
        if is_tidy && write().is_ok() {
            return Ok(());
        }
        let _ = fs::remove_dir_all(private);
        fs::create_dir(private).and_then(|()| write())
    }

    /// Standard output or, if that is blank, the output file: at most one byte over `limit`.
    pub fn answer(&self, limit: u64) -> Result<Vec<u8>> {
        let read = |mut file: &File| -> io::Result<Vec<u8>> {
            let mut bytes = Vec::new();
            file.rewind()?;
            file.take(limit + 1).read_to_end(&mut bytes)?;
            Ok(bytes)
        };
        let printed = read(&self.stdout)?;
        if !printed.trim_ascii().is_empty() {
            return Ok(printed);
        }
        // On a full disk every solution would seem to print nothing. The file is new each time, since
        // one that is written over would be flushed.
        let room = self.folder.path().join("room");
        let _ = fs::remove_file(&room);
        fs::write(room, " ").context("the temporary folder is full")?;
        let output = Path::new(&self.paths.output);
        Ok(if output.is_file() { read(&File::open(output)?)? } else { printed })
    }

    /// A file that the solution wrote under a name that we do not read.
    pub fn stray_file(&self) -> Option<OsString> {
        let paths = fs::read_dir(&self.paths.private).ok()?.flatten().map(|entry| entry.path());
        let strays = paths.filter(|path| *path != self.paths.input && *path != self.paths.output);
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
