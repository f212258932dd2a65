//! Runs a command on a test, under limits, and gives the verdict.
//!
//! Each [`Runner`] keeps a small helper process, the [`launcher`], which starts the solution. There
//! are two reasons for that. First, a child process inherits its parent's peak memory, and the peak
//! of `check` is large. Second, if `check` is killed, the launcher is still there to kill the
//! solution.

mod command_spec;
mod file_output_limit;
mod io_files;
mod launcher;
mod limits;
mod result;
mod run_dir;
mod stderr;
mod test_case;
mod verdict;
mod wall_clock;

use std::env;
use std::ffi::OsString;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use anyhow::{Context, Result, anyhow, ensure};
use trajectory_support::interrupt;

pub use self::command_spec::CommandSpec;
pub use self::io_files::{DEFAULT_INPUT_FILE, DEFAULT_OUTPUT_FILE, IoFiles};
use self::launcher::LauncherSetup;
pub use self::launcher::{LAUNCHER_ARGUMENT, ProcessResult, run_launcher};
pub use self::limits::Limits;
pub use self::result::{InputReadStatus, RunResult};
use self::run_dir::{InputWriter, RunDir};
pub use self::run_dir::{TEMPORARY_PREFIX, TMP_FOLDER, TMP_VARIABLES, temporary_folder};
pub use self::test_case::{InMemoryTest, TestCase};
pub use self::verdict::Verdict;
use crate::system;
pub use crate::system::MemoryAccuracy;

const LAUNCHER_DIED: &str = "the process that launches solutions has died";

/// Counts the runs that saw a full disk. A solution may fill the disk only for a moment, between two
/// measurements of a parallel run. That run then learns of it from this count.
static RUNS_ON_A_FULL_DISK: AtomicU64 = AtomicU64::new(0);

/// Runs one command any number of times, one run after another.
pub struct Runner {
    command: CommandSpec,
    pub limits: Limits,
    accuracy: MemoryAccuracy,
    // The order of these three fields matters, because it is the order in which they are dropped.
    // Closing the pipe makes the launcher kill the solution and exit. Only after that can the
    // folder be removed.
    replies: BufReader<ChildStdout>,
    launcher: WaitOnDrop,
    run_dir: RunDir,
}

struct WaitOnDrop(Child);

impl Drop for WaitOnDrop {
    fn drop(&mut self) {
        let _ = self.0.wait();
    }
}

impl Runner {
    pub fn new(command: &CommandSpec, limits: Limits, accuracy: MemoryAccuracy) -> Result<Runner> {
        let run_dir = RunDir::new(command.files.clone().unwrap_or_default())?;
        // An approximate measurement includes the launcher's own memory, which could exceed a low
        // limit.
        let accuracy = if limits.memory < 64 << 20 { MemoryAccuracy::Exact } else { accuracy };
        let setup = serde_json::to_string(&LauncherSetup {
            command: command.clone(),
            limits,
            accuracy,
            run_dir: run_dir.path().into(),
            stdin: run_dir.input.clone().into(),
        })?;
        let mut launcher = Command::new(env::current_exe()?);
        launcher.arg(LAUNCHER_ARGUMENT).stdin(Stdio::piped()).stdout(Stdio::piped());
        system::use_new_process_group(&mut launcher);
        let spawned = launcher.spawn().context("cannot start the process that launches solutions");
        let mut launcher = WaitOnDrop(spawned?);
        writeln!(launcher.0.stdin.as_mut().expect("the stream is piped"), "{setup}")?;
        let replies = BufReader::new(launcher.0.stdout.take().expect("the stream is piped"));
        Ok(Runner { command: command.clone(), limits, accuracy, replies, launcher, run_dir })
    }

    /// Runs the command on a test. An error from this function is never the solution's fault.
    ///
    /// If `is_needed` returns false during the run, the result is an error, and this runner must be
    /// dropped, which kills the solution.
    pub fn run_while(
        &mut self,
        test: &dyn TestCase,
        is_needed: &dyn Fn() -> bool,
    ) -> Result<RunResult> {
        let process = self.launch(&|file| test.write_input(file), is_needed)?;
        let output = self.run_dir.read_output(self.limits.output)?;
        let ProcessResult { has_read_stdin, disk_was_full, .. } = process;
        let mut run = RunResult::judge(process, output, &self.limits, test)?;
        if disk_was_full {
            self.run_dir.clear();
        }
        // A full disk can cause any failure, except writing too much.
        if !run.passed() && run.verdict != Verdict::OutputLimit {
            ensure!(!disk_was_full && self.run_dir.has_space(), full_disk_message());
        }
        if !run.passed() && !has_read_stdin {
            run.input_read_status = match self.run_dir.was_input_read() {
                Some(true) => InputReadStatus::Read,
                Some(false) => InputReadStatus::NotRead,
                None => InputReadStatus::Unknown,
            };
        }
        Ok(run)
    }

    /// Runs the command with an empty input, as a compiler is run. Returns how it ended, and what
    /// it printed on standard output and standard error, up to `max_bytes` of each.
    pub fn run_without_test(&mut self, max_bytes: u64) -> Result<(ProcessResult, String)> {
        let process = self.launch(&|_| Ok(0), &|| true)?;
        // Even a compiler that reports success may have written only a part of its output.
        ensure!(!process.disk_was_full, full_disk_message());
        Ok((process, self.run_dir.read_streams(max_bytes)?))
    }

    /// Returns the names of the files that the last run created, other than its output files.
    pub fn unexpected_files(&self) -> Vec<OsString> {
        self.run_dir.unexpected_files()
    }

    fn launch(
        &mut self,
        write_input: InputWriter,
        is_needed: &dyn Fn() -> bool,
    ) -> Result<ProcessResult> {
        interrupt::check()?;
        if self.run_dir.prepare(write_input).is_err() {
            // The last run's files may be locked, for example by a virus scanner. Use a new folder.
            *self = Runner::new(&self.command, self.limits, self.accuracy)?;
            let prepared = self.run_dir.prepare(write_input);
            prepared.context("cannot write the test in the temporary folder")?;
        }
        let full_runs_before = RUNS_ON_A_FULL_DISK.load(Relaxed);
        let requests = self.launcher.0.stdin.as_mut().expect("the stream is piped");
        requests.write_all(b"\n").context(LAUNCHER_DIED)?;
        let mut reply = String::new();
        while reply.trim().is_empty() {
            let bytes_read = self.replies.read_line(&mut reply)?;
            interrupt::check()?;
            ensure!(bytes_read > 0, LAUNCHER_DIED);
            ensure!(is_needed(), "the run was cancelled");
        }
        let result: Result<ProcessResult, String> = serde_json::from_str(&reply)?;
        let mut process = result.map_err(|error| anyhow!(error))?;
        let full_runs = RUNS_ON_A_FULL_DISK.fetch_add(process.disk_was_full.into(), Relaxed);
        process.disk_was_full |= full_runs > full_runs_before;
        Ok(process)
    }
}

fn full_disk_message() -> String {
    let folder = env::temp_dir();
    format!(
        "the temporary folder {folder:?} was full. Free some space, or set TMPDIR to another folder"
    )
}
