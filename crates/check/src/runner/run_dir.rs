//! A runner's temporary folder. Within it is the private folder, where a solution runs.
//!
//! A solution's standard streams are files, as on most judges, so it cannot block on any.

use std::env;
use std::ffi::OsString;
use std::fs::{self, DirEntry, File, FileTimes};
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result};
use tempfile::TempDir;

use super::io_files::IoFiles;

pub const PRIVATE: &str = "run";
pub const STDOUT: &str = "stdout";
pub const STDERR: &str = "stderr";

/// The test is marked as last read so long after 1970, which every file system can hold.
const LONG_AGO: Duration = Duration::from_secs(1_000_000_000);

/// Writes a test, and returns its length.
pub type Writer<'a> = &'a dyn Fn(&mut File) -> io::Result<u64>;

pub struct RunDir {
    /// It stays open, since a file system may flush a file that was emptied and is then closed.
    stdout: File,
    pub folder: TempDir,
    files: IoFiles,
    private: PathBuf,
    /// In the private folder, and also standard input.
    pub test: PathBuf,
}

impl RunDir {
    pub fn new(files: IoFiles) -> Result<RunDir> {
        let folder = temporary_folder()?;
        let (stdout, private) =
            (File::create_new(folder.path().join(STDOUT))?, folder.path().join(PRIVATE));
        Ok(RunDir { stdout, folder, test: private.join(&files.inputs[0]), private, files })
    }

    /// Leaves the test under each of its names, and nothing else, in the private folder.
    pub fn lay_out(&self, test: Writer) -> io::Result<()> {
        // Most runs leave only their test behind, and the next is written over it.
        if self.is_tidy() && self.write(test).is_ok() {
            return Ok(());
        }
        let _ = fs::remove_dir_all(&self.private);
        fs::create_dir(&self.private).and_then(|()| self.write(test))
    }

    fn is_tidy(&self) -> bool {
        let is_test = |entry: DirEntry| {
            self.files.inputs.contains(&entry.file_name())
                && entry.file_type().is_ok_and(|kind| kind.is_file())
        };
        fs::read_dir(&self.private).is_ok_and(|entries| entries.flatten().all(is_test))
    }

    fn write(&self, test: Writer) -> io::Result<()> {
        let mut file = File::options().write(true).create(true).truncate(false).open(&self.test)?;
        test(&mut file).and_then(|length| file.set_len(length))?;
        let _ = file.set_times(FileTimes::new().set_accessed(SystemTime::UNIX_EPOCH + LONG_AGO));
        let file = same_file::Handle::from_file(file)?;
        for alias in self.files.inputs[1..].iter().map(|name| self.private.join(name)) {
            // It may be linked already, or the file system may ignore letter case.
            if !same_file::Handle::from_path(&alias).is_ok_and(|other| other == file) {
                let _ = fs::remove_file(&alias);
                fs::hard_link(&self.test, &alias)
                    .or_else(|_| fs::copy(&self.test, &alias).map(drop))?;
            }
        }
        Ok(())
    }

    /// Whether the test's file has been read, if the file system keeps track of that.
    pub fn was_read(&self) -> Option<bool> {
        let has_moved = || {
            Some(
                fs::metadata(&self.test).ok()?.accessed().ok()?
                    != SystemTime::UNIX_EPOCH + LONG_AGO,
            )
        };
        if has_moved()? {
            return Some(true);
        }
        File::open(&self.test).ok()?.read_exact(&mut [0]).ok()?;
        has_moved()?.then_some(false)
    }

    /// Standard output or, if that is blank, an output file: at most one byte over `limit`.
    pub fn answer(&self, limit: u64) -> Result<Vec<u8>> {
        let read = |mut file: &File| -> io::Result<Vec<u8>> {
            let mut bytes = Vec::new();
            file.rewind()?;
            file.take(limit + 1).read_to_end(&mut bytes)?;
            Ok(bytes)
        };
        let is_answer = |bytes: &[u8]| !bytes.trim_ascii().is_empty() || bytes.len() as u64 > limit;
        let printed = read(&self.stdout)?;
        if is_answer(&printed) {
            return Ok(printed);
        }
        for path in self.files.written_in(&self.private).0 {
            match read(&File::open(path)?)? {
                written if is_answer(&written) => return Ok(written),
                _ => {}
            }
        }
        // On a full disk every solution would seem to print nothing. The file is new each time, since
        // one that is written over would be flushed.
        let room = self.folder.path().join("room");
        let _ = fs::remove_file(&room);
        fs::write(room, " ").context("the temporary folder is full")?;
        Ok(printed)
    }

    /// A file that the solution wrote under a name that we do not read.
    pub fn stray_file(&self) -> Option<OsString> {
        let is_dump = |name: &OsString| {
            ["hs_err_", "mono_crash"].iter().any(|start| name.to_string_lossy().starts_with(start))
        };
        let strays = self.files.written_in(&self.private).1;
        strays
            .iter()
            .filter_map(|path| Some(Path::file_name(path)?.into()))
            .find(|name| !is_dump(name))
    }
}

pub fn temporary_folder() -> Result<TempDir> {
    let folder = tempfile::Builder::new().prefix("trajectory-").tempdir();
    folder.with_context(|| format!("cannot make a temporary folder in {:?}", env::temp_dir()))
}
