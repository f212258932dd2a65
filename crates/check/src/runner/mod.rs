//! Runs a solution on an input, under limits, and gives the verdict.
//!
//! Each [`Runner`] keeps a small helper process, the [`launcher`], which starts the solution. That
//! has two reasons. A child inherits its parent's peak memory, and ours is large. And the launcher
//! outlives us, however we end, for just long enough to kill what is running.

mod command_spec;
mod compiler;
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
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, anyhow, ensure};
use trajectory_support::interrupt;

pub use self::command_spec::CommandSpec;
pub use self::compiler::{ToolEnding, run_tool};
pub use self::io_files::IoFiles;
pub use self::launcher::{LAUNCHER_ARGUMENT, serve};
use self::launcher::{LauncherSetup, ProcessResult};
pub use self::limits::Limits;
pub use self::result::{InputUse, RunResult};
pub use self::run_dir::temporary_folder;
use self::run_dir::{RunDir, Writer};
pub use self::test_case::{InMemoryTest, TestCase};
pub use self::verdict::Verdict;
use crate::system;
pub use crate::system::MemoryAccuracy;

pub struct Runner {
    program: CommandSpec,
    pub limits: Limits,
    peak: MemoryAccuracy,
    // Dropped in this order. The launcher takes closed pipes as the order to kill the solution and
    // leave, and only then can the run_dir go.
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
    pub fn new(program: &CommandSpec, limits: Limits, peak: MemoryAccuracy) -> Result<Runner> {
        let run_dir = RunDir::new(program.files.clone().unwrap_or_default())?;
        // Under a low limit, the launcher's own memory could change a verdict.
        let peak = if limits.memory < 64 << 20 { MemoryAccuracy::Exact } else { peak };
        let setup = serde_json::to_string(&LauncherSetup {
            program: program.clone(),
            limits,
            peak,
            run_dir: run_dir.folder.path().into(),
            stdin: run_dir.test.clone().into(),
        })?;
        let mut command = Command::new(env::current_exe()?);
        system::use_new_process_group(
            command.arg(LAUNCHER_ARGUMENT).stdin(Stdio::piped()).stdout(Stdio::piped()),
        );
        let mut launcher = WaitOnDrop(command.spawn().context("cannot start the launcher")?);
        writeln!(launcher.0.stdin.as_mut().expect("it is piped"), "{setup}")?;
        let replies = BufReader::new(launcher.0.stdout.take().expect("it is piped"));
        Ok(Runner { program: program.clone(), limits, peak, replies, launcher, run_dir })
    }

    /// Runs the solution on a test. An error is never the solution's fault.
    pub fn run(&mut self, test: &dyn TestCase) -> Result<RunResult> {
        let ending = self.launch(&|file| test.write(file))?;
        let output = self.run_dir.answer(self.limits.output)?;
        let has_read_stdin = ending.has_read_stdin;
        let mut run = RunResult::judge(ending, output, &self.limits, test)?;
        if !run.passed() && !has_read_stdin {
            run.reading = match self.run_dir.was_read() {
                Some(true) => InputUse::Read,
                Some(false) => InputUse::Unread,
                None => InputUse::NotOnStandardInput,
            };
        }
        if run.is_silent()
            && let Some(name) = self.run_dir.stray_file()
        {
            run.explain(format!("it wrote {name:?}, so name its files with --files IN OUT"));
        }
        Ok(run)
    }

    fn launch(&mut self, write: Writer) -> Result<ProcessResult> {
        interrupt::check()?;
        if self.run_dir.lay_out(write).is_err() {
            // What the last run left may be locked, or held by a virus scanner. It can stay.
            *self = Runner::new(&self.program, self.limits, self.peak)?;
            self.run_dir.lay_out(write).context("cannot write the test in the temporary folder")?;
        }
        let orders = self.launcher.0.stdin.as_mut().expect("it is piped");
        orders.write_all(b"\n").context("the launcher has gone")?;
        let mut line = String::new();
        while line.trim().is_empty() {
            let count = self.replies.read_line(&mut line)?;
            interrupt::check()?;
            ensure!(count > 0, "the launcher has gone");
        }
        serde_json::from_str::<Result<ProcessResult, String>>(&line)?
            .map_err(|error| anyhow!(error))
    }
}
