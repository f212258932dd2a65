//! The files and folders that a runner needs for a run. They are the solution's standard output and
//! standard error, a folder for the solution's temporary files, and the *run folder*, which is the
//! solution's working directory. All of them are in one temporary folder.
//!
//! The standard streams are files, as on most judges, so a solution cannot block on them.

use std::env;
use std::ffi::OsString;
use std::fs::{self, File, FileTimes};
use std::io::{self, ErrorKind, Read, Seek};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result};
use tempfile::TempDir;

use super::io_files::IoFiles;

pub const RUN_FOLDER: &str = "run";
pub const TMP_FOLDER: &str = "tmp";
pub const STDOUT_FILE: &str = "stdout";
pub const STDERR_FILE: &str = "stderr";

/// These environment variables tell a program where to put its temporary files.
pub const TMP_VARIABLES: [&str; 3] = ["TMPDIR", "TMP", "TEMP"];

/// The name of every temporary folder that `check` makes starts with this.
pub const TEMPORARY_PREFIX: &str = "trajectory-tmp-";

/// A function that writes an input to a file, and returns the input's length.
pub type InputWriter<'a> = &'a dyn Fn(&mut File) -> io::Result<u64>;

pub struct RunDir {
    /// This stays open between runs. Some file systems flush a file to disk when it is emptied and
    /// then closed, which is slow.
    stdout: File,
    folder: TempDir,
    files: IoFiles,
    run_folder: PathBuf,
    /// The input file in the run folder. It also serves as standard input.
    pub input: PathBuf,
}

impl RunDir {
    pub fn new(files: IoFiles) -> Result<RunDir> {
        let folder = temporary_folder()?;
        let stdout = File::create_new(folder.path().join(STDOUT_FILE))?;
        let run_folder = folder.path().join(RUN_FOLDER);
        fs::create_dir(&run_folder)?;
        fs::create_dir(folder.path().join(TMP_FOLDER))?;
        let input = run_folder.join(&files.inputs[0]);
        Ok(RunDir { stdout, folder, files, run_folder, input })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Removes the last run's files, and puts the new input in the run folder under each of the
    /// input's names.
    pub fn prepare(&self, write_input: InputWriter) -> io::Result<()> {
        empty_folder(&self.path().join(TMP_FOLDER), &[])?;
        // Overwriting the last input is faster than making a new file.
        empty_folder(&self.run_folder, &self.files.inputs)?;
        self.write(write_input)
    }

    fn write(&self, write_input: InputWriter) -> io::Result<()> {
        let mut file =
            File::options().write(true).create(true).truncate(false).open(&self.input)?;
        let length = write_input(&mut file)?;
        file.set_len(length)?;
        let _ = file.set_times(FileTimes::new().set_accessed(old_access_time()));
        let file = same_file::Handle::from_file(file)?;
        for alias in self.files.inputs[1..].iter().map(|name| self.run_folder.join(name)) {
            // The alias may already be the input file: it may be a hard link from the last run, or
            // differ only in letter case on a file system that ignores case.
            if !same_file::Handle::from_path(&alias).is_ok_and(|other| other == file) {
                let _ = fs::remove_file(&alias);
                fs::hard_link(&self.input, &alias)
                    .or_else(|_| fs::copy(&self.input, &alias).map(drop))?;
            }
        }
        Ok(())
    }

    /// Whether the input file has been read. Returns `None` if the file system does not record
    /// access times.
    pub fn was_input_read(&self) -> Option<bool> {
        let access_time_changed = || {
            let accessed = fs::metadata(&self.input).ok()?.accessed().ok()?;
            Some(accessed != old_access_time())
        };
        if access_time_changed()? {
            return Some(true);
        }
        // Read the file ourselves, to see whether reading changes the access time at all.
        File::open(&self.input).ok()?.read_exact(&mut [0]).ok()?;
        access_time_changed()?.then_some(false)
    }

    /// Returns standard output or, if that is blank, an output file. At most `limit + 1` bytes are
    /// read, which is enough to show that the limit was exceeded.
    pub fn read_output(&self, limit: u64) -> Result<Vec<u8>> {
        let is_answer = |bytes: &[u8]| !bytes.trim_ascii().is_empty() || bytes.len() as u64 > limit;
        let printed = read_start(&self.stdout, limit + 1)?;
        if is_answer(&printed) {
            return Ok(printed);
        }
        for path in self.files.outputs_in(&self.run_folder) {
            let written = read_start(&File::open(path)?, limit + 1)?;
            if is_answer(&written) {
                return Ok(written);
            }
        }
        Ok(printed)
    }

    /// Whether one byte can be written. This also notices an exhausted quota.
    pub fn has_space(&self) -> bool {
        let probe = self.path().join("disk-space-probe");
        // Overwriting the last probe would flush it to disk, so it is removed first.
        let _ = fs::remove_file(&probe);
        fs::write(probe, " ").is_ok()
    }

    /// Frees the space that the last run's files and output take.
    pub fn clear(&self) {
        let _ = self.stdout.set_len(0).and(self.prepare(&|_| Ok(0)));
    }

    /// Returns standard output followed by standard error, up to `max_bytes` of each.
    pub fn read_streams(&self, max_bytes: u64) -> Result<String> {
        let stdout = read_start(&self.stdout, max_bytes)?;
        let stderr = read_start(&File::open(self.path().join(STDERR_FILE))?, max_bytes)?;
        Ok(String::from_utf8_lossy(&[stdout, stderr].concat()).into_owned())
    }

    /// Returns the names of the files in the run folder that are neither inputs nor outputs.
    pub fn unexpected_files(&self) -> Vec<OsString> {
        let mut names = self.files.created_in(&self.run_folder);
        names.retain(|name| !self.files.is_output(name));
        names
    }
}

/// Removes everything in `folder` except the regular files named in `kept`. The folder itself must
/// stay, because the sandbox would not recognise a new folder with the same name.
fn empty_folder(folder: &Path, kept: &[OsString]) -> io::Result<()> {
    // A solution may have replaced the folder with a link to someone's files.
    if !folder.symlink_metadata()?.is_dir() {
        return Err(ErrorKind::NotADirectory.into());
    }
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let kind = entry.file_type()?;
        if kind.is_dir() {
            fs::remove_dir_all(entry.path())?;
        } else if !(kind.is_file() && kept.contains(&entry.file_name())) {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}

/// Before each run, the input's access time is set to this date in 2001, which every file system
/// can store. If the access time has changed after the run, the solution read the file.
fn old_access_time() -> SystemTime {
    SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000)
}

fn read_start(mut file: &File, max_bytes: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(max_bytes).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn temporary_folder() -> Result<TempDir> {
    let folder = tempfile::Builder::new().prefix(TEMPORARY_PREFIX).tempdir();
    folder.with_context(|| format!("cannot make a temporary folder in {:?}", env::temp_dir()))
}
