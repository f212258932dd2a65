//! Runs a solution on an input, under limits, and gives the verdict.
//!
//! Each [`Runner`] keeps a small helper process, the [`launcher`], which starts the solution. That
//! has two reasons. A child inherits its parent's peak memory, and ours is large. And the launcher
//! outlives us, however we end, for just long enough to kill what is running.

mod clock;
mod exam;
mod files;
mod launcher;
mod limits;
mod program;
mod run;
mod stderr;
mod tool;
mod verdict;
mod workplace;

use std::env;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, anyhow, ensure};
use trajectory_support::interrupt;

pub use self::exam::{Exam, InMemory};
pub use self::files::Files;
use self::launcher::{Ending, Setup};
pub use self::launcher::{LAUNCHER, serve};
pub use self::limits::Limits;
pub use self::program::Program;
pub use self::run::{Reading, Run};
pub use self::tool::{ToolEnding, run_tool};
pub use self::verdict::Verdict;
pub use self::workplace::scratch_folder;
use self::workplace::{Workplace, Writer};
use crate::system;
pub use crate::system::Peak;

pub struct Runner {
    program: Program,
    pub limits: Limits,
    peak: Peak,
    // Dropped in this order. The launcher takes closed pipes as the order to kill the solution and
    // leave, and only then can the workplace go.
    replies: BufReader<ChildStdout>,
    launcher: Awaited,
    workplace: Workplace,
}

struct Awaited(Child);

impl Drop for Awaited {
    fn drop(&mut self) {
        let _ = self.0.wait();
    }
}

impl Runner {
    pub fn new(program: &Program, limits: Limits, peak: Peak) -> Result<Runner> {
        let workplace = Workplace::new(program.files.clone().unwrap_or_default())?;
        // Under a low limit, the launcher's own memory could change a verdict.
        let peak = if limits.memory < 64 << 20 { Peak::Exact } else { peak };
        let setup = serde_json::to_string(&Setup {
            program: program.clone(),
            limits,
            peak,
            workplace: workplace.folder.path().into(),
            stdin: workplace.test.clone().into(),
        })?;
        let mut command = Command::new(env::current_exe()?);
        system::detach(command.arg(LAUNCHER).stdin(Stdio::piped()).stdout(Stdio::piped()));
        let mut launcher = Awaited(command.spawn().context("cannot start the launcher")?);
        writeln!(launcher.0.stdin.as_mut().expect("it is piped"), "{setup}")?;
        let replies = BufReader::new(launcher.0.stdout.take().expect("it is piped"));
        Ok(Runner { program: program.clone(), limits, peak, replies, launcher, workplace })
    }

    /// Runs the solution on a test. An error is never the solution's fault.
    pub fn run(&mut self, exam: &dyn Exam) -> Result<Run> {
        let ending = self.launch(&|file| exam.write(file))?;
        let output = self.workplace.answer(self.limits.output)?;
        let has_read_stdin = ending.has_read_stdin;
        let mut run = Run::judge(ending, output, &self.limits, exam)?;
        if !run.passed() && !has_read_stdin {
            run.reading = match self.workplace.was_read() {
                Some(true) => Reading::Read,
                Some(false) => Reading::Unread,
                None => Reading::NotOnStandardInput,
            };
        }
        if run.is_silent()
            && let Some(name) = self.workplace.stray_file()
        {
            run.explain(format!("it wrote {name:?}, so name its files with --files IN OUT"));
        }
        Ok(run)
    }

    fn launch(&mut self, write: Writer) -> Result<Ending> {
        interrupt::check()?;
        if self.workplace.lay_out(write).is_err() {
            // What the last run left may be locked, or held by a virus scanner. It can stay.
            *self = Runner::new(&self.program, self.limits, self.peak)?;
            self.workplace
                .lay_out(write)
                .context("cannot write the test in the temporary folder")?;
        }
        let orders = self.launcher.0.stdin.as_mut().expect("it is piped");
        orders.write_all(b"\n").context("the launcher has gone")?;
        let mut line = String::new();
        while line.trim().is_empty() {
            let count = self.replies.read_line(&mut line)?;
            interrupt::check()?;
            ensure!(count > 0, "the launcher has gone");
        }
        serde_json::from_str::<Result<Ending, String>>(&line)?.map_err(|error| anyhow!(error))
    }
}
